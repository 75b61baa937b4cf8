"""CSV and workbooks in which no cell can run as a formula."""

import csv
import datetime as dt
import io
import re
from collections.abc import Iterable, Mapping, Sequence

from weibull_core.errors import WeibullError

Cell = str | float | dt.date | None
_MOST_ROWS = 1_048_576

# Text that already starts with apostrophes gets one more, so that reading can take exactly one off.
FORMULA = r"'*[\s]*[=+\-@＝＋－＠]"


def inert(text: str) -> str:
    return f"'{text}" if re.match(FORMULA, text) else text


def csv_text(rows: Iterable[Sequence[Cell]]) -> str:
    """Text is always quoted, so that a semicolon in it cannot start a new cell in another locale."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC).writerows(
        [inert(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return out.getvalue()


def workbook(sheets: Mapping[str, Sequence[Sequence[Cell]]]) -> bytes:
    """As .xlsx. The first row of each sheet is its header."""
    import xlsxwriter

    if max(map(len, sheets.values())) > _MOST_ROWS:
        raise WeibullError("A sheet of a workbook holds about a million rows. Take the CSV files instead.")
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True, "default_date_format": "yyyy-mm-dd"}) as book:
        bold = book.add_format({"bold": True, "text_wrap": True, "valign": "top"})
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    write = sheet.write_string if isinstance(cell, str) else sheet.write
                    write(row, column, cell, None if row else bold)
            for column, cells in enumerate(zip(*rows[1:200], strict=True)):
                sheet.set_column(column, column, min(max(13, *(len(str(each)) + 2 for each in cells)), 100))
            sheet.freeze_panes(1, 0)
    return out.getvalue()
