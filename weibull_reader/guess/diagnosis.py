"""Signs that a table may mean something else than it was read as. They warn, and change no data."""

import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np
import pyarrow as pa

from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_core.errors import WeibullError

from ..answers import AGES, Answers, listed, quoted
from ..build.reading import Reading
from ..recipe import Lifetimes, PeriodCounts, ReturnsChart, State
from ..tables.cells import key_of, parse_numbers
from ..tables.table import Column, SourceTable, line_list
from ..tables.trim import SKIPPED
from ..words import could_name_a_survivor, is_summary, unit_in_header
from .headers import tagged
from .meter_signs import only_looks_like_a_clock
from .sign import Sign
from .survey import Survey
from .survivor_signs import missing_survivors, unheeded_status, unseen_failures
from .traits import has_blanks, is_sequence, is_whole

_MOST_STATES, _LEAST_ROWS, _MANY_ROWS, _MOST_MODES = 3, 4, 10, 60
_ROUNDING, _OF_LIKE_SIZE = 0.005, 3


def with_diagnostics(reading: Reading, survey: Survey | None = None, new: Collection[str] = ()) -> Reading:
    """`new` are the columns that the recipe has not seen before."""
    checks = (_set_aside, _unused_status, _modes, _censored, _inspected, _running_counts, _totals, _stresses)
    signs = [
        *missing_survivors(reading),
        *unseen_failures(reading),
        *unheeded_status(reading),
        *_running_total(reading, survey),
        *_unread_numbers(reading, new),
        *(sign for check in checks for sign in check(reading)),
    ]
    return replace(
        reading,
        diagnostics=(
            *reading.diagnostics,
            *(Diagnostic(sign.kind, sign.severity, sign.text) for sign in signs),
        ),
        remedies=dict(reading.remedies)
        | {label: reply for sign in signs for label, reply in sign.remedies.items()},
    )


def _is_open(reading: Reading, *keywords: str) -> bool:
    return set(keywords).isdisjoint(reading.values.recipe.confirmed)


def _unused(reading: Reading) -> list[Column]:
    return [column for column in reading.values.table.columns if column not in reading.values.used]


def _running_total(reading: Reading, survey: Survey | None) -> Iterator[Sign]:
    time, data = reading.values.roles.get("time"), reading.data
    if time is None or not _is_open(reading, "time") or data.suspensions or data.has_counts:
        return
    with suppress(WeibullError):
        survey = survey or Survey(reading.values.table, Answers())
        if only_looks_like_a_clock(survey, time) or _rises_beside_a_numbering(reading, time):
            text = (
                f"The values in {quoted(time.name)} rise steadily to the last row. They are read as "
                "sorted lives. If they are one machine's running time at each failure, give that column as "
                "the meter."
            )
            yield Sign(text, {"They are lives": {"time": time.name}}, kind=Kind.RUNNING_TOTAL)


def _rises_beside_a_numbering(reading: Reading, time: Column) -> bool:
    is_unexplained = time.headed and not time.tags and time.rough_values.size >= _MANY_ROWS
    return bool(
        is_unexplained and np.all(np.diff(time.rough_values) >= 0) and any(map(is_sequence, _unused(reading)))
    )


def _unread_numbers(reading: Reading, new: Collection[str]) -> Iterator[Sign]:
    """A column that may be one more period, group or count."""
    layout, names = reading.values.recipe.layout, reading.values.table.names
    unused = [c.name for c in _unused(reading) if c.kind == "number" and not is_summary(c.name.split("(")[0])]
    if added := [name for name in unused if name in new]:
        text = f"The numbers in {listed(added)} are new in this export, and are not used."
        yield Sign(text, {"Leave them unused": {}})
    elif isinstance(layout, ReturnsChart) and _is_open(reading, "periods"):
        first = names.index(layout.periods[0])
        if later := [name for name in unused if names.index(name) > first and re.search(r"\d", name)]:
            yield Sign(
                f"{listed(later)} may hold the returns of a later period, and is not used.",
                {
                    "Count it": {"periods": [*layout.periods, *later]},
                    "Leave it unused": {"periods": list(layout.periods)},
                },
            )


def _set_aside(reading: Reading) -> Iterator[Sign]:
    """A row that was taken for a total or a result, and whose figure the others do not bear out."""
    values, lines = reading.values, []
    ages = [values.roles[role] for role in values.roles if role in AGES]
    for line, row in values.table.set_aside.items():
        if row.why != SKIPPED and any(
            _could_be_a_life(row.cells.get(column.name), column) for column in ages
        ):
            lines.append(line)
    if lines:
        label, which = (
            next(iter(values.table.set_aside[lines[0]].cells.values())),
            f"line {line_list(lines, 5)}",
        )
        this_file = values.recipe.this_file
        yield Sign(
            f"What looks like a total or a result is left out, though it could be a unit: "
            f"{which} ({quoted(label)}).",
            {
                f"Count {which}": {"keep_lines": [*this_file.keep_lines, *lines]},
                f"Leave {which} out": {"skip_lines": [*this_file.skip_lines, *lines]},
            },
        )


def _could_be_a_life(cell: str | None, column: Column) -> bool:
    if cell is None or not (ages := column.rough_rows[np.isfinite(column.rough_rows)]).size:
        return False
    value = np.fmax.reduce(
        [parse_numbers(pa.chunked_array([[cell]]), mark).values[0] for mark in ("point", "comma")]
    )
    statistics = [ages.sum(), ages.mean(), np.median(ages), ages.min(), ages.max(), ages.size, ages.std()]
    statistics.append(ages.std(ddof=1) if ages.size > 1 else 0)
    is_borne_out = np.isclose(statistics, value, rtol=_ROUNDING, atol=0.5 * cell.isdecimal()).any()
    return bool(ages.min() / _OF_LIKE_SIZE <= value <= ages.max() * _OF_LIKE_SIZE and not is_borne_out)


def _unused_status(reading: Reading) -> Iterator[Sign]:
    layout = reading.values.recipe.layout
    if not isinstance(layout, Lifetimes) or layout.status or layout.are_readings or reading.data.suspensions:
        return
    if not _is_open(reading, "status") or len(reading.values.table) < _LEAST_ROWS:
        return
    for column in _unused(reading):
        if len(set(column.sample)) <= _MOST_STATES and 2 <= len(cells := column.coded[0]) <= _MOST_STATES:
            yield Sign(
                f"Every row counts as a failure, and {quoted(column.name)}, which holds only "
                f"{listed(cells)}, is not used. If it says which units failed, make it the status.",
                {
                    f"Make {quoted(column.name)} the status": {"status": column.name},
                    "Every row is a failure": {"status": "none"},
                },
            )
            return


def _modes(reading: Reading) -> Iterator[Sign]:
    """A word under "Failure mode" that may be no mode."""
    mode = reading.values.roles.get("mode")
    if mode is None or len(set(mode.sample)) > _MOST_MODES or not _is_open(reading, "failed_value"):
        return
    if reading.is_log or reading.values.roles.get("status", mode) is not mode:
        return
    if not isinstance(reading.values.recipe.layout, Lifetimes) or (
        not reading.status and not _is_open(reading, "status")
    ):
        return
    cells = reading.status.cells_for(State.FAILED) if reading.status else sorted(set(mode.sample))
    if odd := [cell for cell in cells if could_name_a_survivor(cell)]:
        modes = [
            cell
            for cell in mode.coded[0]
            if key_of(cell) and cell not in odd and (cell in cells or not reading.status)
        ]
        yield Sign(
            f"Rows with {listed(odd)} in {quoted(mode.name)} count as failures, though that may mean "
            "a survivor.",
            {
                f"{listed(odd, 2)}: still running": {"status": mode.name, "failed_value": modes or [""]},
                f"{listed(odd, 2)}: failed": {"status": mode.name, "failed_value": modes + odd},
            },
        )


def _censored(reading: Reading) -> Iterator[Sign]:
    status = reading.status
    if status is None or "censored" not in status.column.tags or not _is_open(reading, "failed_value"):
        return
    if status.values_for(State.RUNNING) == ["1"] and set(status.values_for(State.FAILED)) <= {"0"}:
        text = (
            f"1 under {quoted(status.column.name)} is read as still running. Some programs write 1 there "
            "for a failure, so check the number of failures."
        )
        yield Sign(text, {}, Severity.CAUTION)


def _inspected(reading: Reading) -> Iterator[Sign]:
    layout, time = reading.values.recipe.layout, reading.values.roles.get("time")
    if not (isinstance(layout, Lifetimes) and layout.status and time and _is_open(reading, "inspected")):
        return
    if "inspected" in time.tags and not layout.inspected and not reading.data.has_intervals:
        yield Sign(
            f"Each failure is taken to have happened at the age in {quoted(time.name)}. If the unit was only "
            "found failed then, it failed earlier.",
            {
                "Found failed at an inspection": {"inspected": True},
                "Failed at that age": {"inspected": False},
            },
        )


def _running_counts(reading: Reading) -> Iterator[Sign]:
    layout, failed = reading.values.recipe.layout, reading.values.roles.get("failed_count")
    if not (isinstance(layout, PeriodCounts) and failed and _is_open(reading, "cumulative")):
        return
    steps = np.diff(failed.rough_values)
    if (
        not (layout.cumulative or layout.batches or layout.at_risk)
        and (steps > 0).sum() >= 3
        and steps.min() >= 0
    ):
        yield Sign(
            f"The numbers in {quoted(failed.name)} never fall, and are read as those of each period. They "
            "may be running totals.",
            {
                "They are running totals": {"cumulative": True},
                "They are those of each period": {"cumulative": False},
            },
        )


def _totals(reading: Reading) -> Iterator[Sign]:
    if not (reading.status or reading.has_population) and (
        text := mean_time_between_failures(reading.values.table)
    ):
        yield Sign(text, {})


def mean_time_between_failures(table: SourceTable) -> str:
    """For a table with a row for each asset, its time observed and its number of failures. Otherwise ""."""
    first, numbers = table.columns[0], [column for column in table.columns[1:] if column.kind == "number"]
    counts = [c for c in tagged(numbers, "failed") if is_whole(c) and "time" not in c.tags]
    times = [c for c in tagged(numbers, "time") if c not in counts and "mtbf" not in c.name.casefold()]
    if first.kind != "text" or not (counts and times) or len(set(first.sample)) < len(table):
        return ""
    failures, time = counts[0].rough_rows, times[0].rough_rows
    if (
        has_blanks(counts[0])
        or np.isnan(time + failures).any()
        or failures.max() < 2
        or np.any(failures >= time)
    ):
        return ""
    mtbf = f"{float(f'{time.sum() / failures.sum():.4g}'):,g} {unit_in_header(times[0].name) or ''}".strip()
    return (
        f"If each row gives how long one asset was watched and how often it failed, the table holds no "
        f"lives, and no shape can be fitted. Its MTBF is {mtbf}."
    )


def _stresses(reading: Reading) -> Iterator[Sign]:
    used = [reading.columns[role] for role in ("stress", "stress2") if role in reading.columns]
    others = [column.name for column in tagged(_unused(reading), "stress") if column.kind == "number"]
    if used and others and _is_open(reading, "stress"):
        text = f"The stresses are taken from {listed(used)}, and not from {listed(others, 3)}. Check that."
        yield Sign(text, {}, Severity.CAUTION)
