"""Two tables as one: the rows of the events, and under them a row for each unit or lot."""

from contextlib import suppress
from dataclasses import replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weibull_core.numerics import IntArray

from ..answers import quoted
from ..recipe import Population
from ..tables.calendars import CALENDARS, MONTHS_IN, Calendar, first_day, month_of
from ..tables.cells import coded, kind_of
from ..tables.limits import check_extent
from ..tables.table import Column, SourceTable


def events_and_units(table: SourceTable, is_first: bool) -> tuple[SourceTable, SourceTable]:
    assert table.second is not None
    faults = {-line: fault for line, fault in table.second.faults.items()}
    second = replace(table.second, lines=-table.second.lines, faults=faults)
    return (second, table) if is_first else (table, second)


def name_when_joined(name: str, population: Population, taken: list[str]) -> str:
    """Of a column of the units. `taken` are the headers of the events."""
    is_taken = name.casefold() in map(str.casefold, taken)
    return population.joined.get(name, f"{name} (all units)" if is_taken else name)


def columns_of_units(table: SourceTable, population: Population | None) -> dict[str, Column]:
    """By role, the columns of the joined table that describe the units."""
    if population is None:
        return {}
    names = {role: getattr(population, role) for role in ("id", "start", "end", "count")}
    own = {name: f"{name} (all units)" for name in names.values() if f"{name} (all units)" in table.names}
    return {
        role: table.column((own | dict(population.joined)).get(name, name))
        for role, name in names.items()
        if name
    }


def joined(table: SourceTable, population: Population) -> SourceTable:
    """An event takes what the other table says of its unit. Only a date of its own outranks a lot's."""
    events, units = events_and_units(table, population.is_first)
    check_extent(len(events) + len(units), len(events.columns) + len(units.columns))
    for name in filter(None, (population.id, population.start, population.end, population.count)):
        units.column(name)
    for name in population.joined.values():
        events.column(name)
    unit_rows = np.append(np.full(len(events), -1), np.arange(len(units)))
    if population.id:
        unit_rows = _match(
            events.column(population.joined.get(population.id, population.id)), units.column(population.id)
        )
    matches = unit_rows[: len(events)]
    places, columns, below = pa.array(matches, mask=matches < 0), {c.name: c for c in events.columns}, {}
    for column in units.columns:
        name, cells = name_when_joined(column.name, population, events.names), column.cells
        if column.name == population.start and population.start_month:
            cells = pc.binary_join_element_wise(cells, units.column(population.start_month).cells, " ")
        if name not in columns:
            looked_up = cells.take(
                places if column.name != population.count else pa.nulls(len(events), pa.int64())
            )
            columns[name] = replace(column, name=name, cells=looked_up, block=events.columns[0].block)
        elif population.holds in ("units", "lots") and column.name != population.id:
            own, listed = columns[name].cells, cells.take(places)
            is_exact = column.name == population.start and (population.holds == "lots" or population.calendar)
            columns[name] = replace(
                columns[name], cells=pc.coalesce(*((own, listed) if is_exact else (listed, own)))
            )
        if column.name == population.start and population.calendar:
            calendar = CALENDARS[population.calendar]
            columns[name] = replace(
                columns[name], cells=_as_dates(columns[name].cells, calendar, keeps_days=True)
            )
            cells = _as_dates(cells, calendar, keeps_days=False)
        below[name] = cells
    assert table.second is not None
    roles = {
        "ID": population.id,
        "start": population.start,
        "end": population.end,
        "number": population.count,
    }
    told = "; ".join(f"{role} = {quoted(name)}" for role, name in roles.items() if name)
    period = (
        f" Each start stands for one of the calendar's {population.calendar}." if population.calendar else ""
    )
    whole = replace(
        table,
        columns=list(columns.values()),
        lines=events.lines,
        faults=events.faults | units.faults,
        notes=[
            f"Columns of the table of units: {told}.{period}",
            *table.notes,
            *(f"In the second table: {note[0].lower()}{note[1:]}" for note in table.second.notes),
        ],
        as_in_file=table.as_in_file or [column.cells for column in table.columns],
        population=population,
        event_names=() if population.holds == "more" else events.names,
        unit_rows=unit_rows,
    ).with_added(below, units.lines)
    return replace(whole, added=0) if population.holds == "more" else whole


def _match(events: Column, units: Column) -> IntArray:
    """For each event and then each unit, the first unit with its ID. A unit with no ID is its own."""
    size = len(units.cells)
    codes = id_codes(pa.chunked_array([*units.ids.chunks, *events.ids.chunks]))
    first = np.full(codes.max() + 2, -1)
    first[codes[:size][::-1]], first[-1] = np.arange(size)[::-1], -1
    return np.append(first[codes[size:]], np.where(codes[:size] < 0, np.arange(size), first[codes[:size]]))


def id_codes(ids: pa.ChunkedArray) -> IntArray:
    """A number for each, and -1 for an empty cell."""
    return pc.dictionary_encode(ids).combine_chunks().indices.fill_null(-1).to_numpy()


def _as_dates(cells: pa.ChunkedArray, calendar: Calendar, keeps_days: bool) -> pa.ChunkedArray:
    """Each period by its first day. What names none stays, so that its row can be named."""

    def date(cell: str) -> str | None:
        place = calendar.place_of(cell)
        if place is None and calendar.unit in MONTHS_IN and (month := month_of(cell)):
            place = month // MONTHS_IN[calendar.unit]
        if place is not None and not (keeps_days and kind_of(cell) == "date"):
            with suppress(ValueError, OverflowError):
                return first_day(calendar, place).isoformat()
        return cell or None

    distinct, codes = coded(cells)
    return pa.chunked_array([pa.array(list(map(date, distinct)), pa.string()).take(codes)])
