"""A list of times or values, with a status or a count beside it if there is one."""

import numpy as np

from weibull_core.errors import positive

from ..recipe import Groups, Lifetimes, Series, State
from ..tables.table import Column
from .values import Observations, Values


def observe(values: Values, layout: Lifetimes) -> Observations:
    found = values.with_counts(times_in(values, layout, values.roles["time"], values.states()))
    if layout.inspected:
        values.notes.append(
            "Each unit was inspected once, so a failure happened at some time before its age."
        )
        found.lower = np.where(np.isinf(found.upper), found.lower, 0.0)
    return found


def times_in(
    values: Values,
    layout: Lifetimes | Groups | Series,
    column: Column,
    states: np.ndarray | None,
    gaps: bool = False,
) -> Observations:
    """With `gaps`, an empty cell is no fault, and gives NaN."""
    times = values.ages_in(column, "time")
    running = np.zeros(len(values.table), bool) if states is None else states == State.RUNNING
    if values.dated and (waiting := times.blank & running).any():
        times.values = np.where(waiting, values.age_today(waiting, [times.values]), times.values)
        times.blank = times.blank & ~waiting
    if not gaps:
        values.require(times, column)
    if times.plus is not None:
        if states is not None:
            values.reject_cells(
                times.plus & ~running, column, "is marked as still running, but its status says failed"
            )
        running = running | times.plus
        values.notes.append("Values marked with +, *, > or a word for survival count as still running.")
    if layout.runout_at is not None:
        limit = positive("The run-out limit", layout.runout_at)  # type: ignore[arg-type]
        running = running | (times.values >= limit)
        values.notes.append(f"Values of {limit:,.10g} or more are run-outs, and count as still running.")
    elif states is None and values.table.added:
        values.notes.append("Each event counts as a failure.")
    elif states is None and times.plus is None and not layout.are_readings:
        values.notes.append("No column tells failed from still running, so every value counts as a failure.")
    lower = times.values
    if times.under is not None:
        values.reject_cells(
            times.under & running, column, "is marked as failed, but its status says still running"
        )
        values.notes.append("Values marked with < count as found failed by then.")
        lower = np.where(times.under, 0.0, lower)
    if states is not None and states.max() >= State.LEFT:
        values.reject(states == State.INTERVAL, "an interval needs two times, and there is only one")
        lower = np.where(states == State.LEFT, 0.0, lower)
    return Observations(lower, np.where(running, np.inf, times.values))
