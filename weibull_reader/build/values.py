"""The columns that have a role, as numbers, with a record of each cell that would not read."""

import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_core.errors import WeibullError
from weibull_core.numerics import BoolArray, FloatArray, IntArray
from weibull_core.units import conversion

from ..answers import AGES, DAYS_IN, LOG_CLOCKS, Question, UnusableRows, listed, quoted
from ..recipe import Format, ImportRecipe, Lifetimes, State
from ..tables.cells import (
    ERROR,
    NO_STORED_VALUE,
    RANGE,
    YEAR_AND_MONTH,
    Numbers,
    blank_cells,
    decimal_clues,
    is_known_unit,
    kind_of,
    mask,
    parse_numbers,
    says_running,
)
from ..tables.dates import as_of_day, date_order, day_of, days_of, has_open_order, iso
from ..tables.decimal_mark import decimal_mark
from ..tables.table import Column, SourceTable, line_list
from .filters import Selection
from .join import columns_of_units
from .status import Status

_MOST_LISTED = 1000  # Unusable rows.
_FAR_ABOVE = 20  # A 9999 that is so many times the next value is a code.


@dataclass
class Observations:
    """`rows` says which row of the table each came from; None where they match one to one."""

    lower: FloatArray
    upper: FloatArray
    count: FloatArray | None = None
    rows: IntArray | None = None
    are_shares: bool = False  # Then `count` gives no sample size.
    labels: dict[str, Column] = field(default_factory=dict)  # role → a label that no column holds
    lives: Callable[[IntArray | None], dict[str, list]] | None = None  # Some or all of a log's, as a table.
    events: np.ndarray | None = None  # In a log, the kind of event that each row of the table counts as.
    trend: Callable[[IntArray], list[Diagnostic]] | None = None  # In a log, that of some of its lives.
    new_parts: IntArray | None = None  # In a log, the rows that put in a part which has yet to run.
    age_now: FloatArray | None = None  # As in LifeData, where not every survivor is in service at `lower`.
    born: FloatArray | None = None  # The day on which each was new.
    periods_ago: FloatArray | None = None  # In a returns chart, before its latest period.
    last_month: int | None = None  # That period, in months since the year 0, if the chart names it.
    warranty: float | None = None  # The age at which observation ends.

    @property
    def last_seen(self) -> FloatArray:
        return np.where(np.isinf(self.upper), self.lower, self.upper)

    @property
    def ages_now(self) -> FloatArray:
        return np.where(np.isinf(self.upper), self.lower, np.nan) if self.age_now is None else self.age_now


class Values:
    def __init__(self, table: SourceTable, recipe: ImportRecipe, selection: Selection) -> None:
        self.table, self.recipe, self.selection = table, recipe, selection
        self.roles = roles = {role: table.column(name) for role, name in recipe.roles.items()}
        self.notes: list[str] = []
        self.diagnostics: list[Diagnostic] = []
        self.remedies: dict[str, dict[str, Any]] = {}  # label → keywords that end one of the warnings
        self.status: Status | None = None
        self._any_numbers: dict[str, FloatArray] = {}
        self.of_units = columns_of_units(table, recipe.population)
        self.used = list(dict.fromkeys([*roles.values(), *self.of_units.values()]))
        self.dropped = np.zeros(len(table), bool)  # Rows that are left out with a note, and no question.
        self.dropped_for: list[tuple[BoolArray, str]] = []
        self.unit: str | None = None
        self._faults: list[tuple[BoolArray, Callable[[int], str]]] = []
        self.is_own = ~table.is_added
        if table.faults:
            self.reject_any(
                np.isin(table.lines, list(table.faults)), lambda row: table.faults[table.lines[row]]
            )
        self.dated = "event_date" in roles or any(
            self.is_dated(roles[role]) for role in roles.keys() & {"start", *AGES}
        )
        self.start: FloatArray | None = None  # The day or meter reading at which each row was new.
        if self.dated:
            if not roles.keys() & {"start", "event_date"}:
                raise WeibullError(
                    "Dates give ages only with a start. Choose the column of install dates too."
                )
            self.unit = recipe.date_unit
        if "start" in roles and not roles.keys() & LOG_CLOCKS:
            start = self.days(roles["start"]) if self.dated else self.numbers(roles["start"])
            self.require(start, roles["start"])
            self.start = start.values
            if self.dated:
                self.notes.append(f"Ages are in {self.unit}, counted from {quoted(roles['start'].name)}.")

    def any_numbers(self, name: str) -> FloatArray:
        """Of a column that has no part in the ages, for each row of the table.

        No cell is held against a row.
        """
        if name not in self._any_numbers:
            apart = Values(self.table, replace(self.recipe, layout=Lifetimes(), labels={}), self.selection)
            self._any_numbers[name] = apart.numbers(self.table.column(name)).values
        return self._any_numbers[name]

    def format_of(self, column: Column) -> Format:
        return self.recipe.formats.get(column.name, Format())

    def is_dated(self, column: Column) -> bool:
        return self.format_of(column).cells == "dates"

    def settle(self, choice: str, by_the_numbers: Any) -> Any:
        """The layout's choice. One that was left open is made now, and goes into the reading's recipe."""
        if getattr(self.recipe.layout, choice) is None:
            self.recipe = replace(self.recipe, layout=replace(self.recipe.layout, **{choice: by_the_numbers}))
        return getattr(self.recipe.layout, choice)

    def _settle_format(self, column: Column, **found: Any) -> None:
        formats = {**self.recipe.formats, column.name: replace(self.format_of(column), **found)}
        self.recipe = replace(self.recipe, formats=formats)

    def _order_of(self, column: Column) -> str:
        """Two tables may come from two locales, so there a column's own dates count first."""
        if self.recipe.population and has_open_order(column.sample):
            with suppress(Question):
                order = self.format_of(column).date_order or date_order([column.cells])
                self._settle_format(column, date_order=order)
                return order
        return self._order

    @cached_property
    def _order(self) -> str:
        """One for all the dates. Where none could be read in two ways, the recipe does not fix it."""
        dates = [column for column in self.used if self.is_dated(column)]
        given = next(filter(None, (self.format_of(column).date_order for column in dates)), None)
        order = given or date_order([column.cells for column in dates])
        for column in dates:
            if not given and has_open_order(column.sample):
                self._settle_format(column, date_order=order)
        return order

    def reject(self, rows: BoolArray, reason: str | Callable[[int], str]) -> None:
        """A layout judges only the table's own rows."""
        self.reject_any(rows & self.is_own if self.table.added else rows, reason)

    def reject_any(self, rows: BoolArray, reason: str | Callable[[int], str]) -> None:
        if rows.any():
            self._faults.append((rows, reason if callable(reason) else lambda row: reason))

    def reject_cells(self, rows: BoolArray, column: Column, fault: str) -> None:
        def reason(row: int) -> str:
            cell = column.cell(row)
            if cell == NO_STORED_VALUE:
                return (
                    f"{quoted(column.name)} holds a formula with no stored value. Open the workbook and "
                    "save it again"
                )
            cause = "is a spreadsheet error" if re.match(ERROR, cell) else fault
            if fault == "is not a number" and says_running(cell):
                cause += ". Write a unit that is still running as its age with a +"
            return f"{quoted(cell)} in {quoted(column.name)} {cause}"

        (self.reject_any if column in self.of_units.values() else self.reject)(rows, reason)

    def require(self, numbers: Numbers, column: Column) -> None:
        if codes := self.format_of(column).missing:
            self.drop(mask(pc.is_in(column.cells, pa.array(codes))), f"Rows with no {quoted(column.name)}")
        self.reject(numbers.blank, f"{quoted(column.name)} is empty")

    @property
    def counted(self) -> BoolArray:
        """The table's own rows that no filter leaves out."""
        return self.selection.rows & self.is_own

    def faulty(self) -> BoolArray:
        return np.logical_or.reduce([np.zeros(len(self.table), bool), *(rows for rows, _ in self._faults)])

    def drop(self, rows: BoolArray, what: str, weight: Severity = Severity.SCOPE) -> None:
        """Leave rows out with no question, and say so."""
        rows = rows & ~self.dropped & self.selection.rows
        if rows.any():
            self.dropped |= rows
            self.dropped_for.append((rows, what))
            text = f"{what} ({rows.sum():,}), left out: line {line_list(self.table.lines[rows], 5)}."
            self.diagnostics.append(Diagnostic(Kind.LEFT_OUT, weight, text))

    def unusable(self) -> tuple[BoolArray, UnusableRows] | None:
        if not self._faults or not (bad := self.faulty() & ~self.dropped & self.selection.rows).any():
            return None
        first = np.flatnonzero(bad)[:_MOST_LISTED].tolist()
        reasons = [next(reason(row) for rows, reason in self._faults if rows[row]) for row in first]
        return bad, UnusableRows(
            list(zip(self.table.lines[first].tolist(), reasons, strict=True)), int(bad.sum())
        )

    def numbers(self, column: Column, cells: pa.ChunkedArray | None = None) -> Numbers:
        form, cells = self.format_of(column), self._known(column, column.cells if cells is None else cells)
        told = form.decimal if "decimal" in self.recipe.confirmed else None
        decimal = told or decimal_mark(self.table, column, cells, self.notes, form.decimal)
        if decimal != form.decimal and any(re.search(r"\d[.,]\d", cell) for cell in column.sample):
            self._settle_format(column, decimal=decimal)
        numbers = parse_numbers(cells, decimal, form.unit)
        if numbers.other_unit is not None:
            fault = f"is not in {numbers.unit} like the rest" if numbers.unit else "is not a number"
            self.reject_cells(numbers.other_unit, column, fault)
        self._account_for_text(numbers, column, "is not a number")
        return numbers

    def _known(self, column: Column, cells: pa.ChunkedArray) -> pa.ChunkedArray:
        """Without the codes for a missing value."""
        codes = self.format_of(column).missing
        return pc.if_else(pc.is_in(column.cells, pa.array(codes)), None, cells) if codes else cells

    def _account_for_text(self, numbers: Numbers, column: Column, fault: str) -> None:
        unread = np.isnan(numbers.values) & ~numbers.blank
        if unread.any() and column in (self.roles.get("failures"), self.roles.get("upper")):
            cells, codes = column.coded  # "Still running" in place of a time of failure.
            words = [cell[:1].isalpha() and says_running(cell) for cell in cells]
            numbers.blank = numbers.blank | np.array(words)[codes]
        self.reject_cells(unread & ~numbers.blank, column, fault)

    def days(self, column: Column) -> Numbers:
        if (
            column.sample
            and kind_of(column.sample[0]) == "number"
            and column.rough_values.max(initial=0) < 1e6
        ):
            self.notes.append("Numbers such as 43831 are read as a spreadsheet's dates, which count days.")
        if column.sample and re.match(YEAR_AND_MONTH, column.sample[0]):
            self.notes.append(f"A month such as {column.sample[0]} is read as its first day.")
        cells = self._known(column, column.cells)
        days = Numbers(days_of(cells, self._order_of(column)), blank_cells(cells))
        self._account_for_text(days, column, "is not a date")
        if (never := days.values >= day_of("2099-01-01", "ymd")).any():
            self.notes.append(f"Dates from 2099 on in {quoted(column.name)} stand for no date.")
            days.values, days.blank = np.where(never, np.nan, days.values), days.blank | never
        return days

    def ages(self, role: str, cells: pa.ChunkedArray | None = None) -> Numbers:
        return self.ages_in(self.roles[role], role, cells)

    def ages_in(self, column: Column, role: str, cells: pa.ChunkedArray | None = None) -> Numbers:
        """Ages from numbers, from meter readings or from dates. NaN where blank."""
        form, dated = self.format_of(column), self.dated and (role != "entry" or self.is_dated(column))
        ages = self.days(column) if dated else self.numbers(column, cells)
        if self.start is not None and dated == self.dated:
            ages.values = (ages.values - self.start) / (DAYS_IN[self.recipe.date_unit] if dated else 1)
            if role == "entry":
                ages.values = np.maximum(ages.values, 0)
            self.reject_cells(ages.values < 0, column, f"lies before {quoted(self.roles['start'].name)}")
        if role == "upper" and not dated:
            ages.values = np.where(ages.values == -1, np.inf, ages.values)  # WeibullR's mark for a survivor.
        self.reject_cells(ages.values < 0, column, "is negative")
        self._reject_nines(ages.values, column)
        counted = "failed_count" in self.roles and form.cells != "ranges"
        if ages.plus is not None and (role in ("failures", "upper") or (role == "time" and counted)):
            self.reject_cells(ages.plus, column, "is marked as still running, where failures are expected")
        if role != "time" and ages.under is not None:
            self.reject_cells(ages.under, column, "has a < sign, which only a single time column can take")
        if role != "upper":
            self.reject_cells(np.isinf(ages.values), column, "is not a finite number")
        unit = ages.unit or form.unit if not dated else None
        if not (unit or dated) and kind_of(next(iter(column.sample), "")) == "clock":
            unit = "hours"
        if form.cells == "clock" and column.sample:
            self.notes.append(
                f"{quoted(column.sample[0])} is read as a length of time, in hours and minutes."
            )
            unit = "hours"
        if unit and self.unit and unit != self.unit and is_known_unit(unit) and is_known_unit(self.unit):
            raise WeibullError(
                f"{quoted(column.name)} is in {unit}, but the other ages are in {self.unit}. "
                "Convert them to one unit."
            )
        self.unit = self.unit or unit
        return ages

    def _reject_nines(self, values: FloatArray, column: Column) -> None:
        top = np.fmax.reduce(values)
        if (
            re.fullmatch(r"9{3,}\.(0|9+)", str(top))
            and 0 < _FAR_ABOVE * np.max(values, where=values < top, initial=0) < top
        ):
            self.reject_cells(values == top, column, "looks like a code for a missing value")

    def ends(self) -> tuple[FloatArray, FloatArray]:
        """Both ends of each interval, NaN where open."""
        roles = self.roles
        if not roles.keys() & {"lower", "upper"}:
            lower, upper = (end.values for end in self._ranges())
        else:
            upper = self.ages("upper" if "upper" in roles else "time").values
            lower = self.ages("lower").values if "lower" in roles else np.full(upper.size, np.nan)
        upper = np.where(np.isinf(upper), np.nan, upper)
        empty = np.isnan(lower) & np.isnan(upper)
        if self.dated and empty.any():
            lower = np.where(empty, self.age_today(empty, [lower, upper]), lower)
        else:
            self.reject(empty, "it has no time")
        self.reject(upper < lower, "its interval ends before it starts")
        return lower, upper

    def _ranges(self) -> tuple[Numbers, Numbers]:
        """Both ends of a time column whose cells are like "100-200"."""
        cells = self.roles["time"].cells
        ends = pc.extract_regex(cells, RANGE)
        lower, upper = (self.ages("time", pc.coalesce(pc.struct_field(ends, end), cells)) for end in (0, 1))
        if lower.plus is not None:
            upper.values = np.where(lower.plus, np.inf, upper.values)
        if lower.under is not None:
            lower.values = np.where(lower.under, 0, lower.values)
        return lower, upper

    def counts(self, role: str) -> Numbers:
        return self.counts_in(self.roles[role])

    def counts_in(self, column: Column) -> Numbers:
        counts = self.numbers(column)
        whole = (counts.values >= 0) & (counts.values == np.floor(counts.values)) & (counts.values < 1e15)
        self.reject_cells(~whole & ~counts.blank, column, "is not a whole number of units")
        return counts

    def with_counts(self, found: Observations) -> Observations:
        if "count" in self.roles:
            counts = self.counts("count")
            self.require(counts, self.roles["count"])
            found.count = counts.values if found.rows is None else counts.values[found.rows]
        return found

    def status_of(self, column: Column, in_a_log: bool = False) -> Status:
        """A value with no meaning draws a question, unless no row that has it is used."""
        status = Status.of(column, self.recipe.status.get(column.name), in_a_log)
        if self.table.added:  # Their cells are no statuses.
            own = Status.of(self.table.without_added().column(column.name), None).states
            states = {cell: state if cell in own else State.UNUSABLE for cell, state in status.states.items()}
            status = replace(status, states=states)
        if status.cells_for(State.OPEN) and np.any(self.counted & (status.codes() == State.OPEN)):
            raise status.question()
        return status

    def states(self) -> np.ndarray | None:
        """Each row's state, or None where no column gives it."""
        column = self.roles.get("status")
        if column is None:
            return None
        status = self.status_of(column)
        states = status.codes()
        if self.dated and "time" in self.roles:  # With no status and no end date, a unit is still running.
            states[blank_cells(column.cells) & blank_cells(self.roles["time"].cells)] = State.RUNNING
        if status.cells_for(State.UNUSABLE):
            unusable = states == State.UNUSABLE
            empty = unusable & blank_cells(column.cells)
            self.reject(empty, f"{quoted(column.name)} is empty")
            self.reject_cells(unusable & ~empty, column, "means neither failed nor still running")
        if ignored := status.cells_for(State.IGNORED):
            self.drop((states == State.IGNORED) & self.is_own, f"Rows with {listed(ignored)}")
        if self.is_dated(column):
            self.notes.append(
                f"A row counts as failed where {quoted(column.name)} has a date, and otherwise as "
                "still running."
            )
        else:
            self.status = status
            self.notes.append(status.note())
        return states

    def age_today(self, rows: BoolArray, ages: list[FloatArray]) -> FloatArray:
        """The age of every unit on the "as of" date, for the `rows` that have no date of their own."""
        assert self.start is not None
        rows = rows & self.counted & ~self.faulty()
        if not rows.any():
            return np.zeros(rows.size)
        scale = DAYS_IN[self.recipe.date_unit]
        days = np.nan_to_num([self.start, *(self.start + age * scale for age in ages)])
        today = (
            self.as_of(f"Units with no end date ({rows.sum():,})", days.max(initial=1)) - self.start
        ) / scale
        self.reject(rows & (today < 0), "it was installed after the “as of” date")
        return today

    def as_of(self, units: str, latest: float) -> float:
        """The day on which the units with no end date were running. `latest` is the last day in the file."""
        as_of, latest = self.recipe.this_file.as_of, latest + 1e-6
        if as_of is None:
            raise Question(
                f"{units} are still running. As of which date? The latest in the file is {iso(latest)}.",
                "as_of",
                {f"{iso(latest)}, the latest date in the file": {"as_of": iso(latest)}},
            )
        self.notes.append(f"{units} count as running on {as_of}.")
        if latest >= as_of_day(as_of) + 1:
            self.notes.append(
                f"The file has dates up to {iso(latest)}, after the “as of” date. Check that date."
            )
        return as_of_day(as_of)

    def typed_age(self, what: str, text: str) -> float:
        """An age that the user gave, in the unit of the others unless it names its own."""
        cells = pa.chunked_array([[text.strip()]])
        points, commas, _ = decimal_clues(cells)
        typed = parse_numbers(cells, "comma" if commas > points else "point")
        if not 0 < typed.values[0] < np.inf:
            raise WeibullError(
                f"{what} {quoted(text)} cannot be read. Write a number above 0, and a unit if you like."
            )
        return float(typed.values[0]) * self.into_own_unit(typed.unit, what)

    def into_own_unit(self, unit: str | None, what: str) -> float:
        """The factor for ages in another unit. Ages that have named none take that one."""
        self.unit = self.unit or unit
        if not (times := conversion(unit, self.unit) if unit and self.unit else 1.0):
            raise WeibullError(
                f"{what} is in {unit}, and the other ages are in {self.unit}. Give both in one unit."
            )
        return times
