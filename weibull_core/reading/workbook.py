"""Excel and OpenDocument workbooks as rows of text."""

import datetime as dt
import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..errors import WeibullError
from .cells import AMBIGUOUS
from .limits import MOST_CELLS, check_size
from .text import Row

SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d{1,9})"')
_REPEAT = re.compile(rb"<table:table-row\b([^>]*)>|<table:(?:covered-)?table-cell\b([^>]*)>")


@contextmanager
def _guarded() -> Iterator[None]:
    try:
        yield
    except (WeibullError, KeyboardInterrupt, SystemExit, GeneratorExit):
        raise
    except BaseException:  # The parser reports some damage as a Rust panic, which is no Exception.
        raise WeibullError(
            "This file is not a workbook that can be opened: it may be damaged, password-protected or "
            "another kind of document. Save the sheet again as .xlsx or CSV."
        ) from None


class Workbook:
    def __init__(self, content: bytes) -> None:
        from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

        with _guarded():
            if content.startswith(b"PK"):
                _check_unpacked(content)
            self._book = CalamineWorkbook.from_filelike(io.BytesIO(content))
            sheets = [each for each in self._book.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
            self.names = [each.name for each in sheets]
            self.visible = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
        self._sheets: dict[str, Any] = {}

    def rows(self, name: str) -> Iterator[Row]:
        with _guarded():
            if name not in self._sheets:
                self._sheets[name] = self._book.get_sheet_by_name(name)
            if self._sheets[name].height:
                for line, cells in enumerate(self._sheets[name].iter_rows(), 1):
                    yield line, [_text(cell) for cell in cells]


def _text(cell: Any) -> str:
    if isinstance(cell, float):
        text = repr(cell).removesuffix(".0")
        # A true number must not be mistaken for text with a thousands point.
        return f"{text}0" if re.match(AMBIGUOUS, text) else text
    if isinstance(cell, dt.timedelta):
        return f"{_text(cell / dt.timedelta(hours=1))} h"
    return str(cell).strip()


def _check_unpacked(content: bytes) -> None:
    """The parser holds a sheet as a full grid, so one far-off cell in a tiny file could exhaust memory."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        check_size(sum(member.file_size for member in archive.infolist()), "Unpacked, the workbook")
        for member in archive.infolist():
            if member.filename.endswith(".xml"):
                xml = archive.read(member)
                rows, columns = (_ods_extent if member.filename == "content.xml" else _xlsx_extent)(xml)
                if rows * columns > MOST_CELLS // 2:
                    raise WeibullError(
                        f"A sheet reaches to row {rows:,} and column {columns:,}, which is too large. "
                        "Delete stray cells far from the table, or save the table as CSV."
                    )


def _xlsx_extent(xml: bytes) -> tuple[int, int]:
    rows, letters = 0, set()
    for found in _CELL.finditer(xml):
        letters.add(found[1])
        rows = max(rows, int(found[2]))
    widths = (sum((letter - 64) * 26**place for place, letter in enumerate(name[::-1])) for name in letters)
    return rows, max(widths, default=0)


def _ods_extent(xml: bytes) -> tuple[int, int]:
    row = column = rows = columns = 0
    for found in _REPEAT.finditer(xml):
        repeated = re.search(rb'-repeated="(\d{1,12})"', found[0])
        times = int(repeated[1]) if repeated else 1
        if found[1] is not None:
            row, column = row + times, 0
        else:
            column += times
            if b"value-type" in found[2]:
                rows, columns = row, max(columns, column)
    return rows, columns
