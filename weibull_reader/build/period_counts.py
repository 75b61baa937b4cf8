"""Tables that count failures, or survivors, for each age or period."""

import numpy as np

from weibull_core.errors import WeibullError
from weibull_core.numerics import FloatArray

from ..answers import AGES, Question, quoted
from ..recipe import PeriodCounts
from .values import Observations, Values


def observe(values: Values, layout: PeriodCounts) -> Observations:
    roles, survivors = values.roles, values.recipe.this_file.survivors
    lower, upper, end = _periods(values)
    order = np.argsort(end, kind="stable")
    order = order[values.selection.apart_from(*(roles.get(role) for role in AGES)).rows[order]]
    counts: dict[str, FloatArray] = {
        role: np.nan_to_num(values.counts(role).values)[order]
        for role in ("failed_count", "running_count", "at_risk", "count")
        if role in roles
    }
    failed, running = _failed_and_running(values, layout, counts)
    if "count" in counts and values.settle(
        "batches", "at_risk" not in counts and running is not None and bool(running[:-1].any())
    ):
        lower = np.zeros_like(lower)
        values.notes.append("Each row counts as a batch of its own, looked at once at that age.")
    elif upper is lower and layout.failed_when != "at":
        ends = np.unique(end[order][~np.isnan(end[order])])
        lower = np.append(0.0, ends)[np.searchsorted(ends, np.nan_to_num(end))]
        values.notes.append("Failures count as having happened within the period that ends at their time.")
    if running is None and not np.isinf(upper).any() and survivors is None:
        raise Question(
            f"The table counts {failed.sum():,.0f} failures and no survivors. "
            "How many units were still running at its end?",
            "survivors",
            {"None: every unit failed": {"survivors": 0}},
        )
    running = np.zeros(order.size) if running is None else running
    last = np.argmax(np.where(np.isnan(end[order]), -1, np.arange(order.size)))
    running[last] += survivors or _left_after(values, layout, order[last])
    values.reject(
        np.isin(np.arange(end.size), order[(failed < 0) | (running < 0)]),
        "its counts do not add up with the other rows",
    )
    return Observations(
        np.concatenate([lower[order], end[order]]),
        np.concatenate([upper[order], np.full(order.size, np.inf)]),
        np.concatenate([failed, running]),
        np.tile(order, 2),
    )


def _left_after(values: Values, layout: PeriodCounts, row: int) -> float:
    """Beside failures and withdrawals, a life table lists those that are left."""
    if layout.left is None:
        return 0
    left = values.table.column(layout.left)
    values.used.append(left)
    values.notes.append(f"{quoted(left.name)} gives the units that are still running at the end.")
    gone = [
        values.roles[role]
        for role in ("failed_count", "running_count")
        if role in values.roles and layout.left_at == "start"
    ]
    first, *others = (float(np.nan_to_num(values.counts_in(column).values[row])) for column in (left, *gone))
    return first - sum(others)


def _periods(values: Values) -> tuple[FloatArray, FloatArray, FloatArray]:
    """Where each row's failures lie, and the age of its survivors. One array, if there is only one time."""
    roles = values.roles
    role = "time" if "time" in roles else "upper"
    if role not in roles:
        raise WeibullError(
            "Counts for each period need a column with the time, or with the end of the period."
        )
    if "lower" in roles or values.format_of(roles[role]).cells == "ranges":
        lower, upper = values.ends()
        return (
            np.nan_to_num(lower),
            np.where(np.isnan(upper), np.inf, upper),
            np.where(np.isnan(upper), lower, upper),
        )
    times = values.ages(role)
    values.require(times, roles[role])
    return times.values, times.values, times.values


def _failed_and_running(
    values: Values, layout: PeriodCounts, counts: dict[str, FloatArray]
) -> tuple[FloatArray, FloatArray | None]:
    """In order of age: the number that failed in each row, and the number that were last seen there."""
    left = counts.get("running_count")
    is_cumulative = "failed_count" in counts and layout.cumulative
    if "failed_count" not in counts and left is not None:
        values.notes.append(
            f"The {left[0]:,.0f} units of the first row count as the whole fleet, and each fall as failures."
        )
        failed = -np.diff(left, prepend=left[0])
    else:
        failed = counts["failed_count"]
        if is_cumulative:
            failed = np.diff(failed, prepend=0)
    fleet = counts.get("at_risk", counts.get("count") if is_cumulative else None)
    is_constant = (
        fleet is not None and fleet.size > 1 and not np.ptp(fleet) and (left is None or not left.any())
    )
    if fleet is not None and values.settle("one_fleet", is_constant):
        return failed, np.append(np.zeros(failed.size - 1), fleet[0] - failed.sum())  # Its size at the start.
    if "at_risk" in counts:
        return failed, counts["at_risk"] - failed - np.append(counts["at_risk"][1:], 0)
    left = counts["count"] - failed if "count" in counts else left
    if left is None:
        return failed, None
    falls_by_the_failures = left.size > 2 and left[1:-1].all() and np.array_equal(-np.diff(left), failed[1:])
    if values.settle("survivors_are", "remaining" if falls_by_the_failures else "withdrawn") == "remaining":
        values.notes.append(
            "The survivors are the number left after each period, so only the last count is used."
        )
        # Whatever else it falls by was withdrawn.
        left = np.append(-np.diff(left) - failed[1:], left[-1])
    return failed, left
