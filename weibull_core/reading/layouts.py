"""Each layout that people use, turned into (lower, upper, count) for each row."""

import numpy as np

from ..errors import WeibullError
from .answers import listed, quoted
from .cells import blank_cells
from .periods import counted
from .status import FAILED, INTERVAL, LEFT, RUNNING, UNKNOWN, Status, read_status
from .table import line_list
from .traits import is_dated, is_sequence
from .values import Observations, Values
from .words import status_word


def observe(values: Values) -> Observations:
    roles = values.roles
    if not roles.keys() & {"time", "upper", "failures", "suspensions"}:
        raise WeibullError(
            "No column has the times. Choose one for the time, or a pair of columns for an interval."
        )
    if roles.keys() & {"failed_count", "running_count"}:
        return counted(values)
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


def _intervals(values: Values, states: np.ndarray | None) -> Observations:
    lower, upper = values.ends()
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
