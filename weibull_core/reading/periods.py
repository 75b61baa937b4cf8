"""Tables that count failures, or survivors, for each age or period."""

import numpy as np

from ..errors import WeibullError
from ..numerics import FloatArray
from .answers import Question, quoted
from .traits import is_sequence
from .values import Observations, Values


def counted(values: Values) -> Observations:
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
