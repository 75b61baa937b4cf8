"""Failures in one column and survivors in another."""

import numpy as np

from ..answers import quoted
from ..recipe import State, TwoLists
from ..tables.table import line_list
from .values import Observations, Values


def observe(values: Values, layout: TwoLists) -> Observations:
    states = values.states()
    failed, running = (
        values.ages(role).values if role in values.roles else np.full(len(values.table), np.nan)
        for role in ("failures", "suspensions")
    )
    if values.dated or states is not None or layout.one_unit_a_row:
        return values.with_counts(_one_unit_a_row(values, states, failed, running))
    has_failed, has_running = ~np.isnan(failed), ~np.isnan(running)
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
    return values.with_counts(
        Observations(np.concatenate([failed[has_failed], running[has_running]]), upper, rows=rows)
    )


def _one_unit_a_row(
    values: Values, states: np.ndarray | None, failed: np.ndarray, running: np.ndarray
) -> Observations:
    has_failed, has_running = ~np.isnan(failed), ~np.isnan(running)
    if states is not None:
        values.reject(
            (states >= State.FAILED) & ~has_failed, "its status says failed, but it has no time of failure"
        )
        values.reject(
            (states == State.RUNNING) & has_failed,
            "its status says still running, but it has a time of failure",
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
