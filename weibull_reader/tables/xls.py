"""Excel workbooks from before 2007. xlrd loads one sheet at a time, and no empty space."""

import datetime as dt
import io
from typing import Any

import xlrd

from .sheet import Merged, Sheet, cell_text, check_span, error_text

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

    def sheet(self, name: str) -> Sheet:
        sheet = self._book.sheet_by_name(name)
        self._book.unload_sheet(name)
        widths, filled = {}, 0
        for row in range(sheet.nrows):
            kinds = bytes(sheet.row_types(row)).rstrip(bytes(_EMPTY))
            if kinds:
                widths[row], filled = len(kinds), filled + len(kinds.translate(None, bytes(_EMPTY)))
        check_span(len(widths), max(widths.values(), default=0), filled)
        return Sheet(
            [
                (row + 1, list(map(self._text, sheet.row_slice(row, 0, width))))
                for row, width in widths.items()
            ],
            [Merged(top + 1, bottom, left, right - 1) for top, bottom, left, right in sheet.merged_cells],
            [row + 1 for row, look in sheet.rowinfo_map.items() if look.hidden],
        )

    def _text(self, cell: Any) -> str:
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return error_text(xlrd.error_text_from_code.get(cell.value, ""))
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        if cell.ctype != xlrd.XL_CELL_DATE or not 0 <= cell.value < 1e6:
            return cell_text(cell.value)
        style = self._book.format_map[self._book.xf_list[cell.xf_index].format_key].format_str
        if style.lower().startswith(("[h", "[m", "[s")):
            return cell_text(dt.timedelta(cell.value))
        moment = xlrd.xldate_as_datetime(cell.value, self._book.datemode)
        return cell_text(moment.time() if cell.value < 1 else moment if cell.value % 1 else moment.date())
