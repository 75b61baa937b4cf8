"""Excel workbooks in binary records: .xlsb, as [MS-XLSB] describes it."""

import struct
from collections.abc import Iterator

from .number_formats import NumberFormat, number_format
from .package import Package, SheetLink
from .sheet import Cell, Merged, Sheet, cell_text, error_text, laid_out

# Types of record. A formula's stored value has a type of its own, and the layout of a plain value.
_ROW, _PACKED_NUMBER, _SHARED_STRING, _STYLED_STRING = 0, 2, 7, 62
_ERRORS, _BOOLEANS, _NUMBERS, _STRINGS = (3, 11), (4, 10), (5, 9), (6, 8)
_STRING_ITEM, _FORMAT, _STYLE, _PROPERTIES, _SHEET, _MERGED_RANGE = 19, 44, 47, 153, 156, 176
_CELL_STYLES = 617
_HIDDEN_BIT = 0x10


class BinaryExcel:
    def __init__(self, package: Package) -> None:
        self._package = package
        book = list(_records(package.read(package.workbook)))
        self._parts, self.visible = package.worksheets(_link(body) for kind, body in book if kind == _SHEET)
        self.names = list(self._parts)
        items = _records(package.read(package.part("sharedstrings")))
        self._strings = [_string(body, 1).strip() for kind, body in items if kind == _STRING_ITEM]
        from_1904 = any(body[0] & 1 for kind, body in book if kind == _PROPERTIES and body)
        self._formats = _formats(package.read(package.part("styles")), from_1904)

    def sheet(self, name: str) -> Sheet:
        merged: list[Merged] = []
        hidden: list[range] = []
        return laid_out(self._cells(self._parts[name], merged, hidden), merged, hidden)

    def _cells(self, part: str, merged: list[Merged], hidden: list[range]) -> Iterator[Cell]:
        line = 0
        for kind, body in _records(self._package.read(part)):
            if kind == _ROW:
                line = _integer(body) + 1
                if body[11] & _HIDDEN_BIT:
                    hidden.append(range(line, line + 1))
            elif kind == _MERGED_RANGE:
                top, bottom, left, right = struct.unpack_from("<4I", body)
                merged.append(Merged(top + 1, bottom + 1, left, right))
            elif (text := self._text(kind, body)) is not None:
                yield line, _integer(body), text

    def _text(self, kind: int, body: bytes) -> str | None:
        """A cell's record holds its column, its style, and from byte 8 its value."""
        if kind == _PACKED_NUMBER or kind in _NUMBERS:
            number = _unpacked(body[8:12]) if kind == _PACKED_NUMBER else struct.unpack_from("<d", body, 8)[0]
            return self._formats.get(_integer(body, 4) & 0xFFFFFF, cell_text)(number)
        if kind == _SHARED_STRING:
            return self._strings[_integer(body, 8)]
        if kind in _STRINGS or kind == _STYLED_STRING:
            return _string(body, 8 + (kind == _STYLED_STRING)).strip()
        if kind in _BOOLEANS:
            return str(bool(body[8]))
        return error_text("") if kind in _ERRORS else None


def _formats(styles: bytes, from_1904: bool) -> dict[int, NumberFormat]:
    """By the number of the style."""
    codes: dict[int, str] = {}
    keys: list[int] = []
    for kind, body in _records(styles):
        if kind == _FORMAT:
            codes[struct.unpack_from("<H", body)[0]] = _string(body, 2)
        elif kind == _CELL_STYLES:  # Those before it are named styles, which no cell refers to.
            keys = []
        elif kind == _STYLE:
            keys.append(struct.unpack_from("<H", body, 2)[0])
    return {style: number_format(key, codes.get(key), from_1904) for style, key in enumerate(keys)}


def _link(body: bytes) -> SheetLink:
    if (length := _integer(body, 8)) == 0xFFFFFFFF:  # A sheet of macros may have no part.
        return SheetLink("", "", False)
    return SheetLink(_string(body, 12 + 2 * length), _string(body, 8), _integer(body) == 0)


def _integer(body: bytes, start: int = 0) -> int:
    return struct.unpack_from("<I", body, start)[0]


def _string(body: bytes, start: int) -> str:
    return body[start + 4 : start + 4 + 2 * _integer(body, start)].decode("utf-16-le", "replace")


def _unpacked(packed: bytes) -> float:
    """Thirty bits of an integer or of a float, a bit that says which, and a bit for hundredths."""
    bits = int.from_bytes(packed, "little", signed=True)
    number = bits >> 2 if bits & 2 else struct.unpack("<d", struct.pack("<ii", 0, bits & ~3))[0]
    return number / (100 if bits & 1 else 1)


def _records(content: bytes) -> Iterator[tuple[int, bytes]]:
    place = 0

    def number() -> int:
        """Seven bits a byte, for as long as the eighth is set."""
        nonlocal place
        value = shift = 0
        while (byte := content[place]) & 0x80 and shift < 21:
            value, shift, place = value | (byte & 0x7F) << shift, shift + 7, place + 1
        place += 1
        return value | byte << shift

    while place < len(content):
        kind, size = number(), number()
        yield kind, content[place : place + size]
        place += size
