"""Two columns of ages: the ends of the interval in which each unit failed."""

import numpy as np

from ..recipe import Intervals, State
from .values import Observations, Values


def observe(values: Values, layout: Intervals) -> Observations:
    states, (lower, upper) = values.states(), values.ends()
    if states is None:
        return values.with_counts(
            Observations(np.nan_to_num(lower), np.where(np.isnan(upper), np.inf, upper))
        )
    last, running = np.where(np.isnan(upper), lower, upper), states == State.RUNNING
    values.reject(
        (states == State.INTERVAL) & ~(np.nan_to_num(lower) < upper), "an interval needs two different times"
    )
    if "upper" in values.roles:
        # "Right" beside two different times leaves open which of them the unit survived to.
        values.reject(
            running & (lower > 0) & (lower < upper), "it is still running, yet has two different times"
        )
    # Beside a time column, an empty "last inspected" means that the failure time is known.
    start = np.where(np.isnan(lower), 0.0 if "upper" in values.roles else last, lower)
    start = np.select([running, states == State.LEFT], [last, 0.0], start)
    return values.with_counts(Observations(start, np.where(running, np.inf, last)))
