"""Signs that a record is incomplete: stretches in which failures were to be expected, and none is seen."""

from itertools import pairwise

import numpy as np
from scipy import special

from .data import LifeData
from .numerics import BoolArray, FloatArray, IntArray

_AGE_CLASSES = 5
_PRIOR_GAPS = 5  # An asset's own pace is mixed with so many of the fleet's gaps.
_MOST_REGULAR = 3  # The gamma shape of the gaps is taken no higher, so that a short log cannot overstate it.
_FALSE_ALARMS = 0.002  # In a whole log.
_LEAST_GAPS, _MOST_LONE_DATES, _LONE_GAP, _LONE_SHARE = 8, 3, 4, 0.1


def _exposure(start: FloatArray, end: FloatArray, count: FloatArray, low: float, high: float) -> float:
    """The time that units spent between two ages."""
    return float(np.maximum(np.minimum(end, high) - np.maximum(start, low), 0) @ count)


def chance_of_none_later(data: LifeData) -> float:
    """That no unit fails beyond the oldest failure, if the rate of the ages just before it held on."""
    ages, failed = data.last_seen, data.is_failed
    oldest = float(ages[failed].max())
    before, beyond = (
        _exposure(data.entry, ages, data.count, *span) for span in ((oldest / 2, oldest), (oldest, np.inf))
    )
    return float((before / (before + beyond)) ** data.units_in(failed & (ages > oldest / 2))) if before else 1


def chance_of_none_earlier(data: LifeData, age_then: FloatArray) -> float:
    """That no unit failed before the first failure on record, when each row was `age_then` old.

    The rates are those seen since, in a few classes of age.
    """
    ages, failed = data.last_seen, data.is_failed
    then = np.clip(age_then, data.entry, ages)
    edges = np.unique(np.quantile(ages[failed], np.linspace(0, 1, _AGE_CLASSES + 1)))
    chance = 1.0
    for low, high in pairwise(edges):
        before = _exposure(data.entry, then, data.count, low, high)
        if since := _exposure(then, ages, data.count, low, high):
            chance *= (since / (since + before)) ** data.units_in(failed & (ages > low) & (ages <= high))
    return chance


def silent_assets(asset: IntArray, moments: FloatArray, until: FloatArray) -> BoolArray:
    """For each asset, whether its events stop far sooner before `until` than their pace makes likely.

    `asset` and `moments` have a value for each event. The gaps are taken as gamma, with the spread that they
    show and a mean for each asset, so a further gap over that mean follows Fisher's F.
    """
    order = np.lexsort((moments, asset))
    steps, asset = np.diff(moments[order]), asset[order]
    is_a_gap = (np.diff(asset) == 0) & (steps > 0)
    gaps, owner = steps[is_a_gap], asset[1:][is_a_gap]
    if gaps.size < _LEAST_GAPS:
        return np.zeros(until.size, bool)
    last, longest = np.full(until.size, np.nan), np.full(until.size, np.quantile(gaps, 0.95))
    np.fmax.at(last, asset, moments[order])
    np.maximum.at(longest, owner, gaps)
    seen = np.bincount(owner, minlength=until.size) + _PRIOR_GAPS
    mean = (np.bincount(owner, gaps, until.size) + _PRIOR_GAPS * gaps.mean()) / seen
    shape = 1 / max(float(np.var(gaps / mean[owner])), 1 / _MOST_REGULAR)
    silence = np.nan_to_num(until - last).clip(0)
    chance = special.fdtrc(2 * shape, 2 * shape * seen, silence / mean)
    return (chance < _FALSE_ALARMS / np.count_nonzero(~np.isnan(last))) & (silence > longest)


def last_before_lone_dates(moments: FloatArray) -> float | None:
    """Where a log's last few dates stand far from all others, as mistyped ones do: the last of the rest."""
    days = np.unique(moments)
    gaps = np.diff(days)
    for lone in range(_MOST_LONE_DATES, 0, -1):
        rest = gaps[:-lone]
        if rest.size >= _LEAST_GAPS and gaps[-lone] > max(_LONE_GAP * rest.max(), _LONE_SHARE * rest.sum()):
            return float(days[-lone - 1])
    return None


def share_out(total: float, weights: FloatArray) -> FloatArray:
    """A whole number in whole parts, in proportion to the weights."""
    return np.diff(np.rint(total * np.cumsum(weights) / weights.sum()), prepend=0)
