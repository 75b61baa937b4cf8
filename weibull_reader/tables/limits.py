"""How much the reader takes, checked before the work is done."""

from weibull_core.errors import WeibullError

MOST_BYTES = 200 * 2**20
MOST_ROWS = 5_000_000
MOST_COLUMNS = 1_000
MOST_CELLS = 100_000_000
HEAD_ROWS = 1_000  # Read first, to find the delimiter and the header.


def check_size(size: int, what: str = "The file") -> None:
    if size > MOST_BYTES:
        raise WeibullError(
            f"{what} is over the limit of 200 MB. Keep only the columns that you need, "
            "or merge equal rows with a count column."
        )


def check_extent(rows: int, columns: int = 1) -> None:
    if rows > MOST_ROWS:
        raise WeibullError(
            "The table is over the limit of 5 million rows. Merge equal rows with a count column, "
            "or split it."
        )
    if columns > MOST_COLUMNS or rows * columns > MOST_CELLS:
        raise WeibullError(
            f"The table is too wide: {columns:,} columns, with a limit of 1,000 columns and 100 million "
            "cells. Copy the columns that you need into a new file."
        )
