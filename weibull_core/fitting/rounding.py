"""Ages that were rounded to whole weeks or months, which can fake wear-out."""

import math
from dataclasses import dataclass

import numpy as np

from ..data import LifeData, tally
from ..errors import WeibullError
from ..summary import OneLine
from .fit import Fit, fit

# How far before a recorded age the failure may lie, in steps. It lies within one step from there.
ROUNDINGS = {"up": 1.0, "nearest": 0.5, "down": 0.0}
_LEAST_FAILURES = 8
_LEAST_TIED = 0.5  # The share of failures that repeat an age.
_MOST_AGES = 1000  # With more, the steps are not coarse.
_SHIFT_THAT_MATTERS = 0.8  # Of the shape, in standard errors.
_SHIFT_THAT_SHOWS = 0.03  # And as a share of the shape, since a large sample has hardly any error.


@dataclass(frozen=True, repr=False)
class Rounding(OneLine):
    step: float
    ages: int  # How many different ones the failures have.
    shapes: dict[str, float]  # If the ages were rounded up, or to the nearest step.
    fakes_wear_out: bool


def age_step(data: LifeData) -> float | None:
    """The step of which every exact age of failure is a whole multiple."""
    ages = np.unique(data.lower[data.is_exact & (data.count > 0) & (data.lower > 0)])
    if not ages.size:
        return None
    gap = np.diff(ages, prepend=0).min()
    for step in gap / np.arange(1, 7):
        if step > 0 and np.abs(ages / step - np.rint(ages / step)).max() < 0.02:
            return float(ages[-1] / np.rint(ages[-1] / step))
    return None


def as_intervals(data: LifeData, rounding: str) -> LifeData:
    """Each exact failure as the interval that rounds to its age."""
    step = age_step(data)
    if step is None:
        raise WeibullError("The failure ages are not on even steps, so they cannot be read as rounded.")
    start = data.lower - ROUNDINGS[rounding] * step
    lower = np.where(data.is_exact, np.where(start < 0.1 * step, 0, start), data.lower)
    upper = np.where(
        data.is_exact, np.maximum(start + step, (data.entry + step / 2) * (data.entry > 0)), data.upper
    )
    return LifeData(lower, upper, data.count, data.entry)


def check_rounding(result: Fit) -> Rounding | None:
    """None unless the ages are coarse and heavily tied, and reading them as intervals moves the shape."""
    data, shape = result.data, result.distribution.shape
    exact = data.units_in(data.is_exact)
    if exact < _LEAST_FAILURES:
        return None
    ages = np.unique(data.lower[data.is_exact & (data.count > 0)]).size
    step = age_step(data) if ages <= min((1 - _LEAST_TIED) * exact, _MOST_AGES) else None
    if step is None:
        return None
    try:
        fits = {name: fit(as_intervals(tally(data), name)) for name in ("up", "nearest")}
    except WeibullError:
        return None
    low, high = result.bounds(0.95, "fisher").shape
    error = math.log(high / low) / 4
    shift = max(abs(math.log(each.distribution.shape / shape)) for each in fits.values())
    fakes_wear_out = low > 1 and any(each.bounds(0.95, "fisher").shape.lower <= 1 for each in fits.values())
    if shift < max(_SHIFT_THAT_MATTERS * error, _SHIFT_THAT_SHOWS):
        return None
    return Rounding(
        step, ages, {name: each.distribution.shape for name, each in fits.items()}, fakes_wear_out
    )
