"""The zip archive of .xlsx and .xlsb: its parts, and the links between them."""

import io
import posixpath
import zipfile
from collections.abc import Iterable, Iterator
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, XMLPullParser

from .limits import check_size

# XML forbids these, and some exporters write them all the same.
_CONTROLS = bytes(set(range(1, 32)) - set(b"\t\n\r"))
_AS_SPACES = bytes.maketrans(_CONTROLS, b" " * len(_CONTROLS))
_CHUNK = 2**11  # Bytes. More make so many elements at once that collecting garbage slows the reading.


class SheetLink(NamedTuple):
    name: str
    link: str
    is_visible: bool


class Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._members = {each.filename.lower().replace("\\", "/"): each for each in archive.infolist()}
        links = self._links("").values()
        found = [part for kind, part in links if kind == "officedocument"]
        found += [part for part in self._members if part.endswith(("/workbook.xml", "/workbook.bin"))]
        self.workbook = next(part for part in found if part in self._members)
        self._targets = self._links(self.workbook)

    def _links(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the part that each of this part's links leads to."""
        folder, file = posixpath.split(part)
        return {
            link.get("Id", ""): (
                posixpath.basename(link.get("Type", "")).lower(),
                posixpath.normpath(posixpath.join("/", folder, link.get("Target", "").lower())).lstrip("/"),
            )
            for link in self.elements(posixpath.join(folder, "_rels", f"{file}.rels"), "Relationship")
        }

    def part(self, kind: str) -> str:
        """The workbook's one part of this kind. Where no link names it, it has its usual name."""
        usual = self.workbook.replace("/workbook.", f"/{kind}.")
        return next((part for each, part in self._targets.values() if each == kind), usual)

    def worksheets(self, sheets: Iterable[SheetLink]) -> tuple[dict[str, str], list[str]]:
        """The part of each sheet of cells, and the names of those that are visible."""
        parts, visible = {}, []
        for name, link, is_visible in sheets:
            kind, part = self._targets.get(link, ("", ""))
            if kind == "worksheet" and part in self._members:
                parts[name] = part
                visible += [name] * is_visible
        check_size(sum(self._members[part].file_size for part in parts.values()), "Unpacked, the workbook")
        return parts, visible

    def read(self, part: str) -> bytes:
        """Nothing, for a part that the workbook does without."""
        return self._archive.read(self._members[part]) if part in self._members else b""

    def elements(self, part: str, *names: str) -> Iterator[Element]:
        """The XML elements of these names, in any namespace. Each is emptied once it has been seen."""
        parser: Any = XMLPullParser()
        stream = self._archive.open(self._members[part]) if part in self._members else io.BytesIO()
        wanted: dict[str, bool] = {}
        chunk = stream.read(_CHUNK).lstrip()
        while chunk:
            parser.feed(chunk.translate(_AS_SPACES))
            for _, element in parser.read_events():
                if (is_wanted := wanted.get(element.tag)) is None:
                    is_wanted = wanted[element.tag] = local_name(element.tag) in names
                if is_wanted:
                    yield element
                    element.clear()
            chunk = stream.read(_CHUNK)
        if stream.tell():
            parser.close()  # A part that breaks off is damaged, and not merely short.


def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]
