"""CSV output in which no cell can run as a spreadsheet formula."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

# Text that already starts with apostrophes gets one more, so that reading can take exactly one off.
FORMULA = r"'*[\s]*[=+\-@＝＋－＠]"


def inert(text: str) -> str:
    return f"'{text}" if re.match(FORMULA, text) else text


def csv_text(rows: Iterable[Sequence[str | float]]) -> str:
    """Text is always quoted, so that a semicolon in it cannot start a new cell in another locale."""
    out = io.StringIO()
    csv.writer(out, lineterminator="\n", quoting=csv.QUOTE_NONNUMERIC).writerows(
        [inert(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return out.getvalue()
