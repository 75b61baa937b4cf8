"""One module for each kind of table. Each has `propose(survey)`, which yields whole readings of it."""

from . import (
    curve,
    dates,
    event_log,
    frequencies,
    intervals,
    lifetimes,
    logger,
    periods,
    returns,
    side_by_side,
    tidy,
    two_lists,
    wind_rose,
)

# Among readings with equal scores, the earlier layout is offered first.
LAYOUTS = (
    tidy,
    event_log,
    returns,
    wind_rose,
    frequencies,
    periods,
    intervals,
    two_lists,
    dates,
    logger,
    lifetimes,
    side_by_side,
    curve,
)
