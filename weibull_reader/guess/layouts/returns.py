"""A Nevada chart: a row for each lot shipped, and its returns by the calendar or by time in service."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby

import numpy as np

from weibull_core.numerics import FloatArray

from ...answers import quoted
from ...recipe import ReturnsChart
from ...tables.calendars import MONTHS, WEEKS, Calendar, calendar_of, period_numbers
from ...tables.table import Column, SourceTable
from ...words import is_summary, unit_in_header
from .. import evidence as ev
from ..headers import hinted
from ..proposal import Claim, Proposal, whole_readings
from ..survey import Survey
from ..traits import is_sequence, is_whole

_MOST_LOTS = 2000
_NEARLY_ALL, _MANY_ONES = 0.8, 0.25


def propose(survey: Survey) -> Iterator[Proposal]:
    periods = _period_columns(survey.unassigned) if len(survey.table) <= _MOST_LOTS else []
    if not periods:
        return
    returns = np.column_stack([column.rough_rows for column in periods])
    others = [column for column in survey.unassigned if column not in periods]
    calendar = calendar_of(*(column.name for column in periods))
    lots = _lots_among(others, calendar)
    if calendar not in (None, MONTHS, WEEKS) and lots is None and not np.isnan(returns).any():
        return  # Figures for each year, with nothing to say when the units were new.
    others = [column for column in others if column is not lots]
    sizes = [
        column
        for column in others
        if is_whole(column)
        and not is_sequence(column)
        and not (is_summary(column.name.split("(")[0]) or column.tags & {"claims", "time"})
        and np.mean(column.rough_rows >= np.nanmax(returns, axis=1, initial=0)) > _NEARLY_ALL
    ]
    sizes += [
        column
        for column in hinted(others, "shipped")
        if is_whole(column) and column not in sizes and column not in survey.dates
    ]
    are_flags = np.nanmax(returns, initial=0) == 1 and np.nanmean(returns) > _MANY_ONES  # On or off.
    is_triangle = (np.isnan(returns).any() and not are_flags) or calendar in (MONTHS, WEEKS)
    for shipped in survey.pick("shipped", hinted(sizes, "shipped") or (sizes if is_triangle else [])):
        label = f"Returns of the lots in {quoted(shipped.name)}"
        question = "Which column holds the number of units in each lot?"
        ages = Claim(
            label, {"shipped": shipped}, evidence=[ev.RETURNS_TRIANGLE], question=question, option="shipped"
        )
        layout = ReturnsChart(
            periods=tuple(column.name for column in periods), lots=lots.name if lots else None
        )
        yield from whole_readings(layout, ages, _totals(survey, returns))


def _lots_among(columns: list[Column], calendar: Calendar | None) -> Column | None:
    place_of = (calendar or MONTHS).place_of
    return next((c for c in columns if all(place_of(cell) is not None for cell in c.sample or ["-"])), None)


def completed(table: SourceTable, layout: ReturnsChart) -> ReturnsChart:
    """Where nobody has named the periods, they are the columns of numbers after that of the units shipped."""
    if not layout.periods and layout.shipped:
        later = table.columns[table.names.index(layout.shipped) + 1 :]
        names = [c.name for c in later if c.kind in ("number", "blank") and not is_summary(c.name)]
        layout = replace(layout, periods=tuple(names))
    if not layout.periods:
        return layout
    if not period_numbers(layout.periods) and period_numbers(layout.periods[::-1]):  # Newest first.
        layout = replace(layout, periods=layout.periods[::-1])
    numbers = period_numbers(layout.periods)
    calendar = calendar_of(*layout.periods) if numbers and layout.periods_by != "age" else None
    if layout.lots is None:
        others = [c for c in table.columns if c.name not in (layout.shipped, *layout.periods)]
        lots = _lots_among(others, calendar)
        layout = replace(layout, lots=lots.name if lots else None)
    unit = unit_in_header(re.sub(r"\d+", " ", layout.periods[0]))
    return replace(
        layout,
        calendar=calendar and calendar.unit,  # type: ignore[arg-type]
        first_period=numbers[0] if calendar and numbers else 1,
        unit=unit or (calendar.unit if calendar else MONTHS.unit if layout.lots else None),
    )


def with_later_periods(
    table: SourceTable, layout: ReturnsChart, new: list[str], is_told: bool
) -> ReturnsChart:
    """Next month's chart has one more period, and may have lost its first."""
    found = tuple(column.name for column in _period_columns(table.columns))
    is_the_same_run = set(found).intersection(layout.periods) and found[-1] in set(new) - set(layout.periods)
    if not (is_told or is_the_same_run):
        return layout
    return completed(table, layout if is_told else replace(layout, periods=found))


def _period_columns(columns: list[Column]) -> list[Column]:
    """The longest run of whole-number columns whose headers count periods."""

    def pattern(column: Column) -> str | None:
        if not (column.headed and (column.kind == "blank" or is_whole(column))):
            return None
        calendar = calendar_of(column.name)
        return calendar.unit if calendar else re.sub(r"\d.*", "0", column.name)

    runs = [list(run) for key, run in groupby(columns, pattern) if key]
    runs += [run[::-1] for run in runs if calendar_of(run[0].name)]
    named = [run for run in runs if len(run) > 2 and period_numbers([column.name for column in run])]
    return max((run for run in named if not run[0].tags & {"group", "id"}), key=len, default=[])


def _totals(survey: Survey, returns: FloatArray) -> list[Claim]:
    steps = np.diff(returns, axis=1)
    if survey.answers.cumulative is not None or (steps < 0).any() or (steps > 0).sum() < 3:
        return []
    question = "The returns of a lot never fall. Are they those of each period, or running totals?"
    labels = {"each_period": "Those of each period", "running_total": "Running totals"}
    return [
        Claim(label, settings={"returns": way}, question=question, option="returns")
        for way, label in labels.items()
    ]
