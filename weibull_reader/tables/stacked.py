"""Several tables, one under another. Only one of them is read, unless they have the same columns."""

from dataclasses import replace

import numpy as np

from ..answers import Question, quoted
from ..words import normal, status_word
from .cells import is_value, kind_of
from .table import Column, SourceTable, TableBelow

_MOST_TABLES = 100
_MOST_TITLES = 3  # Lines above a header.
_LEAST_ROWS = 3  # Under a single heading. Fewer could follow any stray word.


def with_tables_below(table: SourceTable, is_chosen: bool) -> SourceTable:
    """Where the user has chosen the table by its header, it ends at the next one."""
    below = _tables_below(table)
    if not below:
        return table
    if is_chosen:
        note = f"Another table starts on line {below[0].first_line}, and is not read."
        return replace(table, notes=[*table.notes, note]).keeping(table.lines < below[0].first_line)
    faults = dict(table.faults)
    if other := next((each for each in below if not each.has_same_columns), None):
        reason = f"it belongs to a second table, which starts on line {other.first_line}"
        faults |= dict.fromkeys(table.lines[table.lines >= other.first_line].tolist(), reason)
    return replace(table, below=below, faults=faults)


def which_table(table: SourceTable) -> Question:
    first = ", ".join(table.names[:4])
    choices: dict[str, dict] = {f"The first: {quoted(first)}": {"header_line": table.header_line}}
    for each in table.below:
        choices[f"From line {each.first_line}: {quoted(each.title)}"] = {"header_line": each.header_line}
    if all(each.has_same_columns for each in table.below):
        choices["All as one, leaving out the rows that cannot be used"] = {"skip_bad_rows": True}
    return Question(
        "The file has several tables, one under another. Which one holds the data?", "header_line", choices
    )


def _tables_below(table: SourceTable) -> list[TableBelow]:
    """Each starts after a blank line, with words where the numbers were."""
    filled = np.flatnonzero(table.filled_rows)
    if not filled.size or table.lines[filled[-1]] - table.lines[filled[0]] < filled.size:
        return []
    starts = (np.flatnonzero(np.diff(table.lines[filled]) > 1) + 1)[:_MOST_TABLES].tolist()
    first = filled[: starts[0]]
    numeric = [
        c for c in table.columns if Column(c.name, c.cells.take(first[:100])).kind in ("number", "date")
    ]
    found = (
        _table_at(table, numeric, filled[start:][: _MOST_TITLES + 1 + _LEAST_ROWS].tolist())
        for start in starts
    )
    return [each for each in found if each] if numeric else []


def _table_at(table: SourceTable, numeric: list[Column], rows: list[int]) -> TableBelow | None:
    def words(row: int) -> list[str]:
        return [cell for column in table.columns if (cell := column.cell(row))]

    def is_header(row: int) -> bool:
        cells = [column.cell(row) for column in numeric]
        named = sum(kind_of(cell) == "text" and not cell[0].isdigit() for cell in cells)
        return named >= min(2, len(numeric)) and not any(map(is_value, words(row)))

    def is_data(row: int) -> bool:
        return any(map(is_value, words(row)))

    headers = [
        place
        for place, row in enumerate(rows[:-1][: _MOST_TITLES + 1])
        if is_header(row) and is_data(rows[place + 1])
    ]
    if not headers or (len(numeric) == 1 and sum(map(is_data, rows[headers[0] :])) < _LEAST_ROWS):
        return None
    header, title = rows[headers[0]], words(rows[0])
    is_repeated = all(
        normal(column.name).startswith(normal(column.cell(header)) or "-") for column in numeric
    )
    if (is_repeated and header == rows[0]) or (len(title) == 1 and status_word(title[0]) == "running"):
        return None  # A new page of the same table, or the heading of its survivors.
    return TableBelow(
        first_line=int(table.lines[rows[0]]),
        header_line=int(table.lines[header]),
        title=", ".join(title[:4]),
        has_same_columns=is_repeated or len(table.columns) == 1,
    )
