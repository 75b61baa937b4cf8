"""The zip archive of .xlsx and .xlsb: its parts, and the links between them."""

import posixpath
import re
import zipfile
from collections.abc import Callable, Iterable, Iterator
from functools import cache
from typing import NamedTuple
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser

from .limits import check_size

# XML forbids these, and some exporters write them all the same.
_CONTROLS = bytes(set(range(1, 32)) - set(b"\t\n\r"))
_AS_SPACES = bytes.maketrans(_CONTROLS, b" " * len(_CONTROLS))
_CONTROL_CODE = re.compile(rb"&#(?:x0*(?:[0-8bcef]|1[0-9a-f])|0*(?:[0-8]|1[124-9]|2[0-9]|3[01]));", re.I)
_CHUNK = 2**12  # Bytes. More make so many elements at once that the reading slows.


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
        named = (part for each, part in self._targets.values() if each == kind and part in self._members)
        return next(named, usual)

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
        """The XML elements of these names, in any namespace. The tree is pruned as it grows."""
        if part not in self._members or not self._members[part].file_size:
            return
        builder, is_wanted = TreeBuilder(), cache(lambda tag: local_name(tag) in names)
        top, parser = builder.start("", {}), XMLParser(target=builder)
        stream = self._archive.open(self._members[part])
        chunk = stream.read(_CHUNK).lstrip()
        while chunk:
            while chunk.rfind(b"&", -10, _CHUNK) > chunk.rfind(b";", -10) and (rest := stream.read(1)):
                chunk += rest  # Keep a character's code in one piece.
            parser.feed(_CONTROL_CODE.sub(b" ", chunk.translate(_AS_SPACES)))
            yield from _pruned(top, is_wanted, is_growing=True)
            chunk = stream.read(_CHUNK)
        parser.close()  # A part that breaks off is damaged, and not merely short.
        yield from _pruned(top, is_wanted, is_growing=False)


def _pruned(parent: Element, is_wanted: Callable[[str], bool], is_growing: bool) -> Iterator[Element]:
    """Take out what is complete. Of an element that is still growing, that is all but the last child."""
    children = parent[:]
    del parent[: -1 if is_growing else None]
    for child in children:
        is_open = is_growing and child is children[-1]
        if not is_wanted(child.tag):
            yield from _pruned(child, is_wanted, is_open)
        elif not is_open:
            yield child


def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]
