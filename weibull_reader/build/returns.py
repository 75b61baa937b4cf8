"""A Nevada chart: a row for each lot shipped, and its returns by the calendar or by time in service."""

import numpy as np

from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_core.numerics import BoolArray, FloatArray, IntArray

from ..answers import quoted
from ..recipe import ReturnsChart
from ..tables.calendars import CALENDARS, Calendar, month_of
from ..tables.table import Column, line_list
from .values import Observations, Values


def observe(values: Values, layout: ReturnsChart) -> Observations:
    periods = list(map(values.table.column, layout.periods))
    lots = values.table.column(layout.lots) if layout.lots else None
    values.used += [*periods, *filter(None, [lots])]
    shipped = values.counts_in(values.roles["shipped"])
    returns = np.column_stack([values.counts_in(column).values for column in periods])
    is_a_total = _sum_up_the_rows_above(np.column_stack([shipped.values, returns]))
    values.drop(is_a_total, "Totals")
    returns[is_a_total] = np.nan
    ages, reached = _ages(values, layout, lots, returns)
    if layout.cumulative:
        returns = np.diff(np.fmax.accumulate(np.nan_to_num(returns), axis=1), axis=1, prepend=0)
    returns = np.nan_to_num(returns)
    left = np.nan_to_num(shipped.values) - returns.sum(axis=1)
    values.reject(shipped.blank & returns.any(axis=1), f"{quoted(values.roles['shipped'].name)} is empty")
    values.reject(left < 0, "it has more returns than units shipped")
    values.reject(np.sum(returns * (ages < 1), axis=1) > 0, "it has returns from before it was shipped")
    if (early := (ages[:, 0] > 1) & ~is_a_total & (shipped.values > 0) & values.selection.rows).any():
        text = (
            f"Some lots were in service before the chart's first period: line "
            f"{line_list(values.table.lines[early], 5)}. They count as having had no returns until then. "
            "If they had some, add those periods."
        )
        values.diagnostics.append(Diagnostic(Kind.MISREAD, Severity.SERIOUS, text))
    starts, are_months = _starts(layout, lots, ages, reached)
    is_newest = _is_newest(reached, ages, layout) & ~is_a_total
    values.drop((reached < 1) & ~is_newest, "Lots with no period in service yet")
    is_exact = layout.failed_when == "at"
    when = "at age j" if is_exact else "between the ages j − 1 and j"
    values.notes.append(
        f"A returns chart: a return in a lot's j-th period failed {when}. The rest of the lot is "
        "still running."
    )
    if is_newest.any():
        values.notes.append(
            "The newest lot has no period yet. It adds nothing to the fit, and counts in forecasts."
        )
    rows, places = np.nonzero(returns)
    failed = ages[rows, places].astype(float)
    now = (starts + reached)[reached > 0].max(initial=0)
    found = Observations(
        lower=np.concatenate([failed if is_exact else failed - 1, reached]),
        upper=np.concatenate([failed, np.full(reached.size, np.inf)]),
        count=np.concatenate([returns[rows, places], left]),
        rows=np.concatenate([rows, np.arange(reached.size)]),
        periods_ago=now - np.concatenate([starts[rows] + failed, starts + reached]),
        last_month=int(now) if are_months else None,
    )
    if layout.sold_through:
        _from_the_middle(values, found, _first_period(layout, lots, ages))
    elif values.recipe.layout.periods_by == "calendar":  # type: ignore[union-attr]
        values.notes.append(
            "Each lot is taken to enter service on one day, and not to be sold through its period."
        )
    return found


def _is_newest(reached: IntArray, ages: IntArray, layout: ReturnsChart) -> BoolArray:
    """The lots that enter service as the chart ends. Any after them are only planned."""
    unseen = reached < 1
    if layout.calendar and layout.lots:
        return unseen & (ages[:, -1] >= 0)
    beside_the_youngest = np.convolve(reached == 1, [1, 1, 1])[1:-1] > 0
    return unseen & beside_the_youngest


def _first_period(layout: ReturnsChart, lots: Column | None, ages: IntArray) -> int:
    """0 if a lot's first period is that of its sale, and 1 if it is the next."""
    if not (layout.calendar and lots) or (sold := CALENDARS[layout.calendar].place_of(lots.cell(0))) is None:
        return 0
    return int(layout.first_period - ages[0, 0] + 1 - sold) % 12


def _from_the_middle(values: Values, found: Observations, first_period: int) -> None:
    """Units that are sold all through a period are, on average, as old as those sold in its middle."""
    shift = first_period - 0.5
    found.age_now = np.where(np.isinf(found.upper), np.maximum(found.lower + shift, 0), np.nan)
    found.lower, found.upper = np.where(found.lower > 0, found.lower + shift, 0), found.upper + shift
    early = " Returns in the period of sale count with the next." if first_period else ""
    values.notes.append(
        f"Each lot is sold all through its period, so ages count from the middle of that.{early}"
    )


def _sum_up_the_rows_above(figures: FloatArray) -> BoolArray:
    """Whatever their labels. The second of two lots may happen to be like the first."""
    figures = np.nan_to_num(figures)
    above = np.cumsum(figures, axis=0) - figures
    return (figures == above).all(axis=1) & (np.cumsum(figures[:, 0] > 0) > 2)


def _starts(
    layout: ReturnsChart, lots: Column | None, ages: IntArray, reached: IntArray
) -> tuple[IntArray, bool]:
    """The period before each lot's first, and whether that is a calendar month with its year."""
    first = layout.first_period if layout.calendar == "months" else 0
    if layout.calendar or np.ptp(ages[:, 0]) > 0:
        return first - ages[:, 0], first >= 12
    shipped = np.array([month_of(lots.cell(row)) or 0 for row in range(reached.size)] if lots else [0])
    if shipped.min() >= 12:
        return shipped, False  # Its first period may be that month or the next.
    if np.count_nonzero(reached == reached.max()) == 1:
        return reached.max() - reached, False
    # The chart is cut off at an age, so only the order of the lots tells the oldest apart.
    places = np.arange(reached.size)
    return places if reached[0] >= reached[-1] else places[::-1], False


def _ages(
    values: Values, layout: ReturnsChart, lots: Column | None, returns: FloatArray
) -> tuple[IntArray, IntArray]:
    """Which period of its lot each cell is, and the age that each lot has reached."""
    seen, places = ~np.isnan(returns), np.arange(len(layout.periods))
    calendar = CALENDARS[layout.calendar] if layout.calendar else None
    is_staggered = not seen[seen.any(axis=1), 0].all() and seen[:, -1].mean() > 0.5
    by_calendar = values.settle("periods_by", "calendar" if calendar or is_staggered else "age") == "calendar"
    values.unit = layout.unit
    if not by_calendar:
        ages = np.tile(places + 1, (len(returns), 1))
        unborn = np.add.outer(np.arange(len(returns)), places) >= max(returns.shape)
        if values.settle(
            "zeros_are_unseen", bool(seen.all() and unborn.sum() > 2 and not returns[unborn].any())
        ):
            values.notes.append("The zeros in the chart's lower right are taken as periods not yet seen.")
            seen = ~unborn | (np.nan_to_num(returns) > 0)
    elif lots and calendar:
        ages = _periods_since(lots, calendar, layout.first_period + places, returns)
    else:
        ages = places + 1 - np.argmax(seen, axis=1)[:, None]
    reached = np.where(seen, ages, 0).max(axis=1)
    if (~seen & (ages >= 1) & (ages < reached[:, None])).any():
        values.notes.append("Blanks between returns count as none.")
        steps = np.arange(len(returns))[::-1] if lots or by_calendar else reached
        longest = reached.max()
        reached = (
            np.minimum(ages[:, -1], longest)
            if by_calendar
            else np.maximum(reached, np.minimum(steps + (reached - steps).max(), longest))
        )
    return ages, reached


def _periods_since(lots: Column, calendar: Calendar, periods: IntArray, returns: FloatArray) -> IntArray:
    """A lot's first period is the one after shipping, unless the chart also lists that same period."""
    shipped = np.array([calendar.place_of(lots.cell(row)) or 0 for row in range(len(returns))])
    if min(shipped.max(), periods[0]) < 12:  # Months without a year.
        first = periods[0] - (periods[0] - shipped[0]) % 12
        shipped = first + np.cumsum(np.diff(shipped, prepend=shipped[0]) % 12)
    since = periods - shipped[:, None]
    zeros_are_filler = not np.isnan(returns[since < 0]).all()
    at_once = returns[since == 0]
    return since + int((at_once > 0).any() if zeros_are_filler else not np.isnan(at_once).all())
