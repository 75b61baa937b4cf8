"""Zipped Excel workbooks. calamine gives the values; a scan of the sheet gives what it leaves out."""

import io
import posixpath
import re
import struct
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any
from xml.etree import ElementTree

from .cells import NO_STORED_VALUE
from .limits import MOST_COLUMNS
from .sheet import Merged, Sheet, cell_text, check_span, error_text
from .text import Row

_CELL = rb'<(?:\w+:)?c\b(?=[^>]*?\br="([A-Z]{1,3})(\d{1,9})")'
_FILLED = re.compile(_CELL + rb"[^>]*(?<!/)>(?!\s*</)")
_ERROR = re.compile(_CELL + rb'[^>]*\bt="e"[^>]*(?<!/)>(?:(?!</(?:\w+:)?c>).)*?<(?:\w+:)?v>([^<]*)', re.S)
_FORMULA_ONLY = re.compile(
    _CELL + rb'(?![^>]*\bt="(?:str|e)"[^>]*><[^>]*>[^<]*(?:</[^>]*>)?<(?:\w+:)?v)[^>]*>\s*<(?:\w+:)?f\b'
    rb"(?:[^>]*/>|[^>]*>[^<]*</(?:\w+:)?f>)\s*(?:<(?:\w+:)?v ?/>|<(?:\w+:)?v></(?:\w+:)?v>)?\s*</(?:\w+:)?c>"
)
_HIDDEN = re.compile(rb'<(?:\w+:)?row\b(?=[^>]*\bhidden="(?:1|true)")[^>]*?\br="(\d{1,9})"')
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell [^>]*?ref="([A-Z]{1,3})(\d{1,9}):([A-Z]{1,3})(\d{1,9})"')

# Record types of the binary form, .xlsb.
_ROW, _LAST_CELL_TYPE, _ERROR_TYPES, _SHEET_NAME, _MERGED_RANGE = 0, 11, (3, 11), 156, 176
_BLANK_CELL, _HIDDEN_BIT = 1, 0x10


@dataclass
class _Scan:
    lines: int = 0
    places: int = 0
    filled: int = 0
    faulty: dict[int, dict[int, str]] = field(default_factory=dict)  # line → place → text
    merged: list[Merged] = field(default_factory=list)
    hidden_lines: list[int] = field(default_factory=list)


class ZippedExcel:
    def __init__(self, content: bytes, archive: zipfile.ZipFile) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        self._archive, self._parts = archive, _sheet_parts(archive)
        self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        sheets = [each for each in self._book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        self.names = [each.name for each in sheets]
        self.visible = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]

    def sheet(self, name: str) -> Sheet:
        part = self._parts[[each.name for each in self._book.sheets_metadata].index(name)]
        scan = (_scan_binary if part.endswith(".bin") else _scan_xml)(self._archive.read(part))
        check_span(scan.lines, scan.places, scan.filled)  # calamine lays out the whole rectangle.
        return Sheet(_Rows(self._book.get_sheet_by_name(name), scan.faulty), scan.merged, scan.hidden_lines)


@dataclass
class _Rows:
    grid: Any
    faulty: dict[int, dict[int, str]]

    def __iter__(self) -> Iterator[Row]:
        line, margin = 0, [""] * self.grid.start[1] if self.grid.height else []
        for line, cells in enumerate(self.grid.iter_rows() if self.grid.height else (), 1):
            if line in self.faulty or cells.count("") < len(cells):
                yield self._row(line, margin + [cell_text(cell) for cell in cells])
        yield from (self._row(later, []) for later in sorted(self.faulty) if later > line)

    def _row(self, line: int, cells: list[str]) -> Row:
        for place, text in self.faulty.get(line, {}).items():
            if place <= MOST_COLUMNS:
                cells += [""] * (place + 1 - len(cells))
                cells[place] = text
        return line, cells


def _sheet_parts(archive: zipfile.ZipFile) -> list[str]:
    """The member of the archive that holds each sheet, in the workbook's order."""
    members = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    book = next(name for name in members if name.endswith(("/workbook.xml", "/workbook.bin")))
    folder, file = posixpath.split(book)
    links = ElementTree.fromstring(archive.read(members[f"{folder}/_rels/{file}.rels"]))
    targets = {link.get("Id"): link.get("Target", "").lower() for link in links}
    content = archive.read(members[book])
    if file.endswith(".bin"):
        records = (body for kind, body in _records(content) if kind == _SHEET_NAME)
        ids = [
            body[12 : 12 + 2 * struct.unpack_from("<I", body, 8)[0]].decode("utf-16-le") for body in records
        ]
    else:
        sheets = ElementTree.fromstring(content).iterfind("{*}sheets/{*}sheet")
        ids = [next(value for key, value in each.items() if key.endswith("}id")) for each in sheets]
    paths = (targets[each] for each in ids)
    return [
        members.get(path.lstrip("/")) or members.get(posixpath.normpath(f"{folder}/{path}"), "")
        for path in paths
    ]


def _place(letters: bytes) -> int:
    return sum((letter - ord("@")) * 26**power for power, letter in enumerate(letters[::-1])) - 1


def _scan_xml(xml: bytes) -> _Scan:
    scan, letters = _Scan(), set()
    for found in _FILLED.finditer(xml):
        letters.add(found[1])
        scan.lines, scan.filled = max(scan.lines, int(found[2])), scan.filled + 1
    scan.places = max(map(_place, letters), default=0) + 1
    for column, line, code in _ERROR.findall(xml) if b't="e"' in xml else ():
        scan.faulty.setdefault(int(line), {})[_place(column)] = error_text(code.decode())
    for column, line in _FORMULA_ONLY.findall(xml) if re.search(rb"[<:]f[ >]", xml) else ():
        scan.faulty.setdefault(int(line), {})[_place(column)] = NO_STORED_VALUE
    if b"hidden=" in xml:
        scan.hidden_lines = list(map(int, _HIDDEN.findall(xml)))
    if b"mergeCell" in xml:
        scan.merged = [Merged(int(b), int(d), _place(a), _place(c)) for a, b, c, d in _MERGED.findall(xml)]
    return scan


def _scan_binary(content: bytes) -> _Scan:
    scan, line = _Scan(), 0
    for kind, body in _records(content):
        if kind == _ROW:
            line = struct.unpack_from("<I", body)[0] + 1
            if body[11] & _HIDDEN_BIT:
                scan.hidden_lines.append(line)
        elif _BLANK_CELL < kind <= _LAST_CELL_TYPE:
            place = struct.unpack_from("<I", body)[0]
            scan.lines, scan.places = max(scan.lines, line), max(scan.places, place + 1)
            scan.filled += 1
            if kind in _ERROR_TYPES:
                scan.faulty.setdefault(line, {})[place] = error_text("")
        elif kind == _MERGED_RANGE:
            top, bottom, left, right = struct.unpack_from("<4I", body)
            scan.merged.append(Merged(top + 1, bottom + 1, left, right))
    return scan


def _records(content: bytes) -> Iterator[tuple[int, bytes]]:
    stream = io.BytesIO(content)

    def number() -> int:
        """Seven bits a byte, for as long as the eighth is set."""
        value = shift = 0
        while (byte := stream.read(1)[0]) & 0x80 and shift < 21:
            value, shift = value | (byte & 0x7F) << shift, shift + 7
        return value | byte << shift

    while stream.tell() < len(content):
        yield number(), stream.read(number())
