"""Where a file has dates: when it ends, and the failures of past periods."""

import datetime as dt
from dataclasses import dataclass

import numpy as np

from weibull_core.numerics import BoolArray, FloatArray

from ..answers import DAYS_IN
from ..tables.dates import as_of_day
from .reading import Reading

_MOST_PERIODS = 36


@dataclass(frozen=True, eq=False)
class PastReturns:
    counts: FloatArray  # For each period, ending with the latest.
    last_month: int | None = None  # Months since the year 0, if the periods are calendar months.

    def name_of(self, period: int) -> str | None:
        """The month that lies this many after the latest."""
        if self.last_month is None:
            return None
        year, month = divmod(self.last_month + period, 12)
        return f"{year}-{month + 1:02}"


def past_returns(reading: Reading, among: BoolArray | bool = True) -> PastReturns | None:
    """By the periods of a returns chart, or by the month in a file with dates."""
    ago = _periods_ago(reading)
    counted = reading.data.is_failed & among
    if ago is None or not counted.any():
        return None
    periods = min(int(ago[counted].max()) + 1, _MOST_PERIODS)
    counted &= ago < periods
    counts = np.bincount(ago[counted].astype(int), reading.data.count[counted], periods)
    return PastReturns(counts[::-1].astype(float), reading.found.last_month)


def last_day(reading: Reading) -> dt.date | None:
    """That on which the units in service had their present ages."""
    found, step = reading.found, DAYS_IN.get(reading.values.unit or "")
    if as_of := reading.recipe.this_file.as_of:
        return dt.date.fromordinal(int(as_of_day(as_of)))
    day = (
        np.fmax.reduce(found.born + found.ages_now * step, initial=0)
        if step and found.born is not None
        else 0
    )
    return dt.date.fromordinal(int(day + 1e-6)) if day >= 1 else None


def _periods_ago(reading: Reading) -> FloatArray | None:
    """How long before the end of the record each row of the data failed, or was last seen."""
    found, kept = reading.found, slice(None) if reading.kept is None else reading.kept
    if found.periods_ago is not None:
        return found.periods_ago[kept]
    if found.born is None or reading.is_log or reading.values.unit not in DAYS_IN:
        return None
    days = (found.born + np.fmax(found.last_seen, found.ages_now) * DAYS_IN[reading.values.unit])[kept]
    return None if np.isnan(days).any() else (days.max() - days) // DAYS_IN["months"]
