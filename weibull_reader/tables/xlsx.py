"""Excel workbooks in XML: .xlsx and .xlsm.

Read here, because other parsers lay out a sheet's empty space, copy a shared string into every cell that
uses it, or drop a cell's error or format.
"""

import datetime as dt
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from xml.etree.ElementTree import Element

from .cells import NO_STORED_VALUE
from .number_formats import NumberFormat, number_format
from .package import Package, SheetLink, local_name
from .sheet import Cell, Merged, Sheet, cell_text, error_text, laid_out, number_text

_TRUE, _DIGITS = ("1", "true"), "0123456789"
_RANGE = re.compile(r"\$?([A-Z]+)\$?(\d+):\$?([A-Z]+)\$?(\d+)")
_ESCAPE = re.compile(r"_x((?![Dd][89A-Fa-f])[0-9A-Fa-f]{4})_")  # Half of a surrogate pair is no text.


class XmlExcel:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._parts, self.visible = package.worksheets(
            SheetLink(
                sheet.get("name", ""),
                next((value for key, value in sheet.items() if local_name(key) == "id"), ""),
                sheet.get("state", "visible") == "visible",
            )
            for sheet in package.elements(package.workbook, "sheet")
        )
        self.names = list(self._parts)
        self._strings = list(map(_string, package.elements(package.part("sharedstrings"), "si")))
        self._formats = _formats(package)

    def sheet(self, name: str) -> Sheet:
        merged: list[Merged] = []
        hidden: list[range] = []
        return laid_out(self._cells(self._parts[name], merged, hidden), merged, hidden)

    def _cells(self, part: str, merged: list[Merged], hidden: list[range]) -> Iterator[Cell]:
        """A row or a cell with no address follows the one before it."""
        line, places, formats = 0, dict[str, int](), self._formats
        for element in self._package.elements(part, "row", "mergeCell"):
            if not element.tag.endswith("row"):
                if ends := _RANGE.fullmatch(element.get("ref", "")):
                    merged.append(Merged(int(ends[2]), int(ends[4]), _place(ends[1]), _place(ends[3])))
                continue
            line, place, space = int(element.get("r") or line + 1), -1, element.tag.removesuffix("row")
            digits, value_tag = str(line), space + "v"
            for cell in element:
                if not (address := cell.get("r")):
                    place += 1
                elif (place := places.get(address.removesuffix(digits), -1)) < 0:
                    letters = address.rstrip(_DIGITS)
                    digits = address[len(letters) :]
                    line, place = int(digits), places.setdefault(letters, _place(letters))
                kind, value = cell.get("t", "n"), cell.findtext(value_tag)
                if value and kind == "n":  # The two common kinds are read in place, which is much faster.
                    try:
                        text = formats.get(cell.get("s", "0"), number_text)(float(value))
                    except ValueError:
                        text = value.strip()
                    yield line, place, text
                elif value and kind == "s":
                    yield line, place, self._strings[int(value)]
                elif len(cell) and (other := _text(cell, kind, value, space)) is not None:
                    yield line, place, other
            if element.get("hidden") in _TRUE:
                hidden.append(range(line, line + 1))


def _text(cell: Element, kind: str, value: str | None, space: str) -> str | None:
    if (kind == "inlineStr" or not value) and (inline := cell.find(space + "is")) is not None:
        return _string(inline)
    if kind == "e":
        return error_text(value or "")
    if value is None or not (value or kind == "str"):  # A formula may well give empty text.
        return None if cell.find(space + "f") is None else NO_STORED_VALUE
    if kind == "b":
        return str(value.strip() in _TRUE)
    return _iso_date(value) if kind == "d" else _unescaped(value)


def _formats(package: Package) -> dict[str, NumberFormat]:
    """By the number of the style."""
    from_1904 = any(
        each.get("date1904") in _TRUE for each in package.elements(package.workbook, "workbookPr")
    )
    codes: dict[int, str | None] = {}
    keys: list[int] = []
    for group in package.elements(package.part("styles"), "numFmts", "cellXfs"):
        if group.tag.endswith("numFmts"):
            codes = {int(each.get("numFmtId") or 0): each.get("formatCode") for each in group}
        else:
            keys = [int(each.get("numFmtId") or 0) for each in group]
    formats = {key: number_format(key, codes.get(key), from_1904) for key in set(keys)}
    return {str(style): formats[key] for style, key in enumerate(keys)}


def _string(item: Element) -> str:
    """Plain text or runs of styled text, without the phonetic guide."""
    if len(item) == 1 and not len(item[0]):
        return _unescaped(item[0].text or "")
    runs = (each for each in item if not each.tag.endswith("rPh"))
    return _unescaped("".join([t.text or "" for run in runs for t in run.iter(item.tag[:-2] + "t")]))


@lru_cache(2**10)  # So that the cells of a label share one text.
def _unescaped(text: str) -> str:
    return (_ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text).strip()


def _iso_date(text: str) -> str:
    with suppress(ValueError):
        if "T" in text:
            return str(dt.datetime.fromisoformat(text).replace(tzinfo=None))
        return cell_text(dt.time.fromisoformat(text)) if ":" in text else text
    return text


def _place(letters: str) -> int:
    if not re.fullmatch("[A-Za-z]{1,3}", letters):
        raise ValueError(f"No column is named {letters}")
    return sum((ord(letter) - ord("@")) * 26**power for power, letter in enumerate(letters.upper()[::-1])) - 1
