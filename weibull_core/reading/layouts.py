"""Each layout that people use, turned into (lower, upper, count) for each row."""

from dataclasses import dataclass

import numpy as np

from ..errors import WeibullError
from ..numerics import FloatArray, IntArray
from .answers import Question, listed, quoted
from .cells import blank_cells
from .status import FAILED, INTERVAL, LEFT, RUNNING, UNKNOWN, Status, read_status
from .table import line_list
from .traits import is_dated, is_sequence
from .values import Values
from .words import status_word


@dataclass
class Observations:
    """`rows` says which row of the table each came from; None where they match one to one."""

    lower: FloatArray
    upper: FloatArray
    count: FloatArray | None = None
    rows: IntArray | None = None
    status: Status | None = None


def observe(values: Values) -> Observations:
    roles = values.roles
    if not roles.keys() & {"time", "upper", "failures", "suspensions"}:
        raise WeibullError(
            "No column has the times. Choose one for the time, or a pair of columns for an interval."
        )
    if roles.keys() & {"failed_count", "running_count"}:
        return _counted(values)
    states, status = _states(values)
    if roles.keys() & {"failures", "suspensions"} and "time" not in roles:
        found = _two_columns(values, states)
    elif roles.keys() & {"lower", "upper"} or roles["time"].kind == "range":
        found = _intervals(values, states)
    else:
        found = _times(values, states)
    found.status = status
    if "count" in roles:
        counts = values.counts("count")
        values.require(counts, roles["count"])
        found.count = counts.values if found.rows is None else counts.values[found.rows]
    return found


def _states(values: Values) -> tuple[np.ndarray | None, Status | None]:
    column, chosen = values.roles.get("status"), values.answers.failed_value
    if column is None:
        return None, None
    if chosen is None and "remark" in column.tags:
        cells, codes = column.coded
        marks = [cell for cell in cells if len(cell) > 1 and status_word(cell) == "running"]
        values.notes.append(f"In {quoted(column.name)}: {listed(marks)} = still running; all else = failed.")
        return np.where(np.isin(cells, marks)[codes], RUNNING, FAILED), None
    if chosen is None and (is_dated(column) or "mode" in column.tags):
        running = blank_cells(column.cells)
        if not is_dated(column):
            cells, codes = column.coded
            running = (
                running
                | np.array(
                    [cell == "0" or (len(cell) > 1 and status_word(cell) == "running") for cell in cells]
                )[codes]
            )
        values.notes.append(
            f"A row counts as failed where {quoted(column.name)} records a failure, "
            "and otherwise as still running."
        )
        return np.where(running, RUNNING, FAILED), None
    status = read_status(column, chosen)
    states = status.codes()
    values.reject(
        (states == UNKNOWN) & blank_cells(column.cells)
        if "unknown" in status.states.values()
        else states == UNKNOWN,
        f"{quoted(column.name)} is empty",
    )
    values.reject_cells(states == UNKNOWN, column, "means neither failed nor still running")
    values.notes.append(status.note())
    return states, status


def _times(values: Values, states: np.ndarray | None) -> Observations:
    column, times = values.roles["time"], values.ages("time")
    running = np.zeros(len(values.table), bool) if states is None else states == RUNNING
    if values.dated and (waiting := times.blank & running).any():
        times.values = np.where(waiting, values.age_today(waiting, [times.values]), times.values)
        times.blank = times.blank & ~waiting
    values.require(times, column)
    if times.plus is not None:
        if states is not None:
            values.reject_cells(
                times.plus & ~running, column, "is marked as still running, but its status says failed"
            )
        running = running | times.plus
        values.notes.append("Values marked with +, *, > or a word for survival count as still running.")
    elif states is None and "wind" not in column.tags:
        values.notes.append("No column tells failed from still running, so every value counts as a failure.")
    lower = times.values
    if times.under is not None:
        values.reject_cells(
            times.under & running, column, "is marked as failed, but its status says still running"
        )
        values.notes.append("Values marked with < count as found failed by then.")
        lower = np.where(times.under, 0.0, lower)
    if states is not None and states.max() >= LEFT:
        values.reject(states == INTERVAL, "an interval needs two times, and there is only one")
        lower = np.where(states == LEFT, 0.0, lower)
    return Observations(lower, np.where(running, np.inf, times.values))


def _ends(values: Values) -> tuple[FloatArray, FloatArray]:
    """Both ends of each interval, NaN where open."""
    roles = values.roles
    if not roles.keys() & {"lower", "upper"}:
        lower, upper = (end.values for end in values.ranges())
    else:
        upper = values.ages("upper" if "upper" in roles else "time").values
        lower = values.ages("lower").values if "lower" in roles else np.full(upper.size, np.nan)
    upper = np.where(np.isinf(upper), np.nan, upper)
    empty = np.isnan(lower) & np.isnan(upper)
    if values.dated and empty.any():
        lower = np.where(empty, values.age_today(empty, [lower, upper]), lower)
    else:
        values.reject(empty, "it has no time")
    values.reject(upper < lower, "its interval ends before it starts")
    return lower, upper


def _intervals(values: Values, states: np.ndarray | None) -> Observations:
    lower, upper = _ends(values)
    if states is None:
        return Observations(np.nan_to_num(lower), np.where(np.isnan(upper), np.inf, upper))
    last = np.where(np.isnan(upper), lower, upper)
    values.reject(
        (states == INTERVAL) & ~(np.nan_to_num(lower) < upper), "an interval needs two different times"
    )
    if "upper" in values.roles:
        # "Right" beside two different times leaves open which of them the unit survived to.
        values.reject(
            (states == RUNNING) & (lower > 0) & (lower < upper),
            "it is still running, yet has two different times",
        )
    # Beside a time column, an empty "last inspected" means that the failure time is known.
    start = np.where(np.isnan(lower), 0.0 if "upper" in values.roles else last, lower)
    start = np.select([states == RUNNING, states == LEFT], [last, 0.0], start)
    return Observations(start, np.where(states == RUNNING, np.inf, last))


def _two_columns(values: Values, states: np.ndarray | None) -> Observations:
    size = len(values.table)
    failed, running = (
        values.ages(role).values if role in values.roles else np.full(size, np.nan)
        for role in ("failures", "suspensions")
    )
    has_failed, has_running = ~np.isnan(failed), ~np.isnan(running)
    identity = values.roles.get("id")
    by_unit = values.dated or states is not None or (identity is not None and not is_sequence(identity))
    if not by_unit:
        if "count" in values.roles:
            values.reject(has_failed & has_running, "it has two times but only one count")
        values.reject(~has_failed & ~has_running, "it has no time")
        for role, filled in (("failures", has_failed), ("suspensions", has_running)):
            gaps = np.flatnonzero(~filled[: np.flatnonzero(filled).max(initial=0)])
            if gaps.size and (has_failed & has_running).any():
                lines = line_list(values.table.lines[gaps])
                values.notes.append(f"{quoted(values.roles[role].name)} has no value on line {lines}.")
        rows = np.concatenate([np.flatnonzero(has_failed), np.flatnonzero(has_running)])
        upper = np.concatenate([failed[has_failed], np.full(has_running.sum(), np.inf)])
        return Observations(np.concatenate([failed[has_failed], running[has_running]]), upper, rows=rows)
    if states is not None:
        values.reject(
            (states >= FAILED) & ~has_failed, "its status says failed, but it has no time of failure"
        )
        values.reject(
            (states == RUNNING) & has_failed, "its status says still running, but it has a time of failure"
        )
    waiting = ~has_failed & ~has_running
    if values.dated and waiting.any():
        running = np.where(waiting, values.age_today(waiting, [failed, running]), running)
    else:
        values.reject(waiting, "it has no time")
    if (has_failed & has_running).any():
        values.notes.append(
            "Each row is one unit. Where it has both a failure and a last sighting, the failure counts."
        )
    return Observations(np.where(has_failed, failed, running), np.where(has_failed, failed, np.inf))


def _counted(values: Values) -> Observations:
    """A number failed, or still running, or both, for each age or period."""
    roles = values.roles
    lower, upper, end = _periods(values)
    order = np.argsort(end, kind="stable")
    counts: dict[str, FloatArray] = {
        role: np.nan_to_num(values.counts(role).values)[order]
        for role in ("failed_count", "running_count", "at_risk", "count")
        if role in roles
    }
    failed, running = _failed_and_running(values, counts)
    if "count" in counts and "at_risk" not in counts and running is not None and running[:-1].any():
        lower = np.zeros_like(lower)
        values.notes.append("Each row counts as a batch of its own, looked at once at that age.")
    elif upper is lower and _within_periods(values):
        ends = np.unique(end[~np.isnan(end)])
        lower = np.append(0.0, ends)[np.searchsorted(ends, np.nan_to_num(end))]
        values.notes.append("Failures count as having happened within the period that ends at their time.")
    if running is None and not np.isinf(upper).any() and values.answers.survivors is None:
        raise Question(
            f"The table counts {failed.sum():,.0f} failures and no survivors. "
            "How many units were still running at its end?",
            "survivors",
            {"None: every unit failed": {"survivors": 0}},
        )
    running = np.zeros(end.size) if running is None else running
    running[-1] += values.answers.survivors or 0
    values.reject(
        np.isin(np.arange(end.size), order[(failed < 0) | (running < 0)]),
        "its counts do not add up with the other rows",
    )
    return Observations(
        np.concatenate([lower[order], end[order]]),
        np.concatenate([upper[order], np.full(end.size, np.inf)]),
        np.concatenate([failed, running]),
        np.tile(order, 2),
    )


def _periods(values: Values) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Where each row's failures lie, and the age of its survivors. One array, if there is only one time."""
    roles = values.roles
    role = "time" if "time" in roles else "upper"
    if role not in roles:
        raise WeibullError(
            "Counts for each period need a column with the time, or with the end of the period."
        )
    if "lower" in roles or roles[role].kind == "range":
        lower, upper = _ends(values)
        return (
            np.nan_to_num(lower),
            np.where(np.isnan(upper), np.inf, upper),
            np.where(np.isnan(upper), lower, upper),
        )
    times = values.ages(role)
    values.require(times, roles[role])
    return times.values, times.values, times.values


def _failed_and_running(
    values: Values, counts: dict[str, FloatArray]
) -> tuple[FloatArray, FloatArray | None]:
    """In order of age: the number that failed in each row, and the number that were last seen there."""
    left = counts.get("running_count")
    if "failed_count" not in counts and left is not None:
        values.notes.append(
            f"The {left[0]:,.0f} units of the first row count as the whole fleet, and each fall as failures."
        )
        failed = -np.diff(left, prepend=left[0])
    else:
        failed = counts["failed_count"]
        if "cumulative" in values.roles["failed_count"].tags:
            failed = np.diff(failed, prepend=0)
    if "at_risk" in counts:
        return failed, counts["at_risk"] - failed - np.append(counts["at_risk"][1:], 0)
    left = counts["count"] - failed if "count" in counts else left
    if left is not None and left.size > 2 and left[1:-1].all() and np.array_equal(-np.diff(left), failed[1:]):
        values.notes.append(
            "The survivors are the number left after each period, so only the last count is used."
        )
        left = np.append(np.zeros(left.size - 1), left[-1])
    return failed, left


def _within_periods(values: Values) -> bool:
    roles = values.roles
    if values.answers.failed_when:
        return values.answers.failed_when == "within"
    if (
        "time" not in roles
        or "failed_count" not in roles
        or "period" in roles["time"].tags
        or is_sequence(roles["time"])
    ):
        return True
    raise Question(
        f"Did the units in {quoted(roles['failed_count'].name)} fail at the age in "
        f"{quoted(roles['time'].name)}, or some time since the row before?",
        "failed_when",
        {"At that age": {"failed_when": "at"}, "Within the period that ends then": {"failed_when": "within"}},
    )
