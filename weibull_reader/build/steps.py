"""The steps of a recipe, each of which gives another table."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weibull_core.errors import WeibullError

from ..answers import listed, quoted
from ..recipe import DateFromParts, FillDown, LongToWide, OpenLastBin, Step, WideToLong
from ..tables.calendars import calendar_of
from ..tables.cells import coded, key_of, month_in
from ..tables.limits import MOST_COLUMNS, check_extent
from ..tables.table import Column, SourceTable

_MOST_RESHAPED = 500_000  # Rows.


def after_steps(table: SourceTable, steps: Iterable[Step]) -> SourceTable:
    """A step that the table has been through is not done again."""
    for step in steps:
        if table.second and isinstance(step, LongToWide | WideToLong):
            raise WeibullError("A table with a second one beside it cannot be reshaped. Undo one of the two.")
        if step not in table.steps:
            changed, note = _STEPS[type(step)](table, step)
            table = replace(changed, notes=[*table.notes, note], steps=(*table.steps, step))
    return table


def _text(cells: Sequence[str | None]) -> pa.ChunkedArray:
    return pa.chunked_array([pa.array(cells, pa.string())])


def _with_cells(table: SourceTable, column: Column, cells: pa.ChunkedArray) -> SourceTable:
    return replace(table, columns=[replace(c, cells=cells) if c is column else c for c in table.columns])


def _fill_down(table: SourceTable, step: FillDown) -> tuple[SourceTable, str]:
    column = table.column(step.column)
    note = f"An empty cell in {quoted(column.name)} stands for the name above it."
    return _with_cells(table, column, pc.fill_null_forward(column.cells)), note


def _open_last_bin(table: SourceTable, step: OpenLastBin) -> tuple[SourceTable, str]:
    column = table.column(step.column)
    cells = column.cells.to_pylist()
    last = max((row for row, cell in enumerate(cells) if cell), default=0)
    if not (start := re.search(r"\d+(?:[.,]\d+)*", cells[last] or "")):
        raise WeibullError(
            f"The last cell of {quoted(column.name)} has no number at which a bin could start."
        )
    note = f"{quoted(cells[last])} is read as a last bin from {start[0]} on, with no upper end."
    cells[last] = f"{start[0]}+"
    return _with_cells(table, column, _text(cells)), note


def _date_from_parts(table: SourceTable, step: DateFromParts) -> tuple[SourceTable, str]:
    parts = list(map(table.column, step.parts))
    if not 1 <= len(parts) <= 3:
        raise WeibullError("A date is made of a year, then a month and a day if there are any. Name 1 to 3.")

    def date(joined: str) -> str | None:
        """What is no date stays as it stands, so that its row is named."""
        year, *rest = map(key_of, joined.split("\t"))
        month, day = [*rest, "15"][:2] if rest else ("7", "1")
        month = str(month_in(month) or month)
        if not (re.fullmatch(r"\d{4}", year) and month.isdecimal() and day.isdecimal()):
            return joined.replace("\t", " ").strip() or None
        return f"{year}-{month:0>2}-{day:0>2}"

    distinct, codes = coded(pc.binary_join_element_wise(*(each.cells.fill_null("") for each in parts), "\t"))
    made = Column(step.name, _text(list(map(date, distinct))).take(codes), block=parts[0].block)
    columns = [made if each is parts[0] else each for each in table.columns if each not in parts[1:]]
    taken = ["as 1 July of its year", "as the 15th of its month", "from them"][len(parts) - 1]
    return replace(table, columns=columns), f"{listed(step.parts)}: each date is taken {taken}."


def _long_to_wide(table: SourceTable, step: LongToWide) -> tuple[SourceTable, str]:
    keys, values = table.column(step.key), table.column(step.value)
    by = list(map(table.column, step.by))
    if len(table) > _MOST_RESHAPED or len(keys.coded[0]) > MOST_COLUMNS:
        raise WeibullError(f"{quoted(keys.name)} has too many rows or values to become columns. Check it.")
    calendar = calendar_of(*filter(None, keys.coded[0]))
    place_of = calendar.place_of if calendar else _number_in
    names: dict[int, str] = {}
    groups: dict[tuple[str, ...], dict[int, list[int]]] = defaultdict(lambda: defaultdict(list))
    for row, key in enumerate(keys.cells.to_pylist()):
        if (place := place_of(key or "")) is None:
            raise WeibullError(
                f"Line {table.lines[row]}: {quoted(key or '')} in {quoted(keys.name)} names no period. "
                "Correct it, or leave the line out."
            )
        names.setdefault(place, key)
        groups[tuple(column.cell(row) for column in by)][place].append(row)

    def total(rows: Sequence[int], place: int) -> str | None:
        cells = [cell for row in rows if (cell := values.cell(row))]
        if not cells:  # By the calendar every lot is seen to the end. By age it may not have come so far.
            return "0" if calendar and place == max(names) else None
        return str(sum(map(int, cells))) if all(map(str.isdecimal, cells)) else " + ".join(cells)

    places = range(min(names), max(names) + 1)
    check_extent(len(groups), len(places))
    first_rows = [min(rows[0] for rows in group.values()) for group in groups.values()]
    columns = [replace(column, cells=column.cells.take(first_rows)) for column in by]
    for place in places:
        name = calendar.name_of(place) if calendar else re.sub(r"\d+", str(place), names[min(names)], count=1)
        columns.append(Column(name, _text([total(group.get(place, ()), place) for group in groups.values()])))
    note = f"Each value of {quoted(keys.name)} has become a column, with the sums of {quoted(values.name)}."
    return replace(table, columns=columns, lines=table.lines[first_rows]), note


def _number_in(cell: str) -> int | None:
    found = re.fullmatch(r"\D*(\d{1,3})\D*", cell)
    return int(found[1]) if found else None


def _wide_to_long(table: SourceTable, step: WideToLong) -> tuple[SourceTable, str]:
    stacked = list(map(table.column, step.columns))
    if not stacked or len(stacked) != len(step.labels):
        raise WeibullError("Name the columns that are to become rows, each with its label.")
    rows, places = np.nonzero(np.column_stack([column.cells.is_valid().to_numpy() for column in stacked]))
    if not rows.size:
        raise WeibullError(f"{listed(step.columns)} are empty. Choose other columns to become rows.")
    check_extent(rows.size, len(table.columns) - len(stacked) + 2)
    cells = pa.chunked_array([chunk for column in stacked for chunk in column.cells.chunks], pa.string())
    columns = [replace(each, cells=each.cells.take(rows)) for each in table.columns if each not in stacked]
    columns.append(Column(step.key, _text(step.labels).take(places)))
    columns.append(Column(step.value, cells.take(places * len(table) + rows)))
    note = f"Each filled cell of {listed(step.columns, 4)} has become a row."
    return replace(table, columns=columns, lines=table.lines[rows]), note


_STEPS: dict[type, Any] = {
    FillDown: _fill_down,
    OpenLastBin: _open_last_bin,
    DateFromParts: _date_from_parts,
    LongToWide: _long_to_wide,
    WideToLong: _wide_to_long,
}
