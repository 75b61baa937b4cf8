"""Probability paper: the heights on which a family's curve is a straight line in the log of age."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .errors import WeibullError
from .numerics import FloatArray, Numbers, floats


def checked_fractions(fraction: ArrayLike) -> FloatArray:
    failed = floats("The fraction failed", fraction)
    if not np.all((failed >= 0) & (failed <= 1)):
        raise WeibullError("The fraction failed must lie between 0 and 1: use 0.10 for B10.")
    return failed


@np.errstate(divide="ignore")
def paper_height(fraction: ArrayLike) -> Numbers:
    """ln(−ln(1 − F)): the height of a fraction failed on Weibull paper."""
    return np.log(-np.log1p(-checked_fractions(fraction)))


@np.errstate(over="ignore")
def paper_fraction(height: ArrayLike) -> Numbers:
    """The fraction failed at a height on Weibull paper."""
    return -np.expm1(-np.exp(height))


class Paper(NamedTuple):
    """A line on it has a slope, and crosses height 0 at its scale."""

    name: str
    height: Callable[[ArrayLike], Numbers]  # Of a fraction failed.
    fraction: Callable[[Numbers], Numbers]  # These two are at a height.
    cumulative_hazard: Callable[[Numbers], Numbers]
    log_mean: Callable[[Numbers], Numbers]  # Of a line of this slope, with scale 1.


WEIBULL_PAPER = Paper(
    "Weibull", paper_height, paper_fraction, np.exp, lambda slope: special.gammaln(1 + 1 / slope)
)
LOGNORMAL_PAPER = Paper(
    "Lognormal",
    lambda fraction: special.ndtri(checked_fractions(fraction)),
    special.ndtr,
    lambda height: -special.log_ndtr(-height),
    lambda slope: 0.5 / slope**2,
)
