"""Excel workbooks from before 2007. xlrd loads one sheet at a time, and no empty space."""

import io
from functools import cache
from typing import Any

import xlrd

from .number_formats import NumberFormat, number_format
from .sheet import Merged, Sheet, check_span, error_text

_EMPTY = (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK)


class OldExcel:
    def __init__(self, content: bytes) -> None:
        self._book = xlrd.open_workbook(
            file_contents=content,
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            ignore_workbook_corruption=True,
        )
        self.names = self._book.sheet_names()
        # The public way to a sheet's visibility loads the sheet.
        self.visible = [
            name for name, hidden in zip(self.names, self._book._sheet_visibility, strict=False) if not hidden
        ]
        self._formats = cache(self._format)
        self._stripped = cache(str.strip)  # So that a shared string stays one string.

    def sheet(self, name: str) -> Sheet:
        sheet = self._book.sheet_by_name(name)
        self._book.unload_sheet(name)
        widths, filled = {}, 0
        for row in range(sheet.nrows):
            kinds = bytes(sheet.row_types(row)).rstrip(bytes(_EMPTY))
            if kinds:
                widths[row], filled = len(kinds), filled + len(kinds.translate(None, bytes(_EMPTY)))
        check_span(len(widths), max(widths.values(), default=0), filled)
        rows = [(row + 1, list(map(self._text, sheet.row_slice(row, 0, end)))) for row, end in widths.items()]
        return Sheet(
            lambda: rows,
            [Merged(top + 1, bottom, left, right - 1) for top, bottom, left, right in sheet.merged_cells],
            [range(row + 1, row + 2) for row, look in sheet.rowinfo_map.items() if look.hidden],
        )

    def _text(self, cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return error_text(xlrd.error_text_from_code.get(cell.value, ""))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        if isinstance(cell.value, str):
            return self._stripped(cell.value)
        return self._formats(cell.xf_index)(cell.value)

    def _format(self, style: int) -> NumberFormat:
        key = self._book.xf_list[style].format_key if style < len(self._book.xf_list) else 0
        known = self._book.format_map.get(key)
        return number_format(key, known and known.format_str, bool(self._book.datemode))
