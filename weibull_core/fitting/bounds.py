"""Confidence bounds on any figure of a fit, whichever method is behind them."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..distribution import Weibull, paper_height
from ..errors import WeibullError, probability
from ..numerics import FloatArray, Numbers, floats
from .uncertainty import Quantity, Uncertainty

SIDES = ("two", "lower", "upper")


class Interval(NamedTuple):
    """A bound that does not exist is the end of its range: 0, 1 or inf."""

    lower: Numbers
    upper: Numbers


class Bounds:
    def __init__(
        self, life: Weibull, source: Uncertainty, method: str, confidence: float, sides: str
    ) -> None:
        if sides not in SIDES:
            raise WeibullError(f"sides must be one of: {', '.join(SIDES)}.")
        self.method, self.confidence, self.sides = method, probability("The confidence", confidence), sides
        self._life, self._source = life, source
        self._tail = (1 - self.confidence) / (2 if sides == "two" else 1)
        if self._tail >= 0.5:
            raise WeibullError("A one-sided bound needs a confidence above 50%.")

    def __repr__(self) -> str:
        return f"Bounds(method={self.method!r}, confidence={self.confidence}, sides={self.sides!r})"

    def _interval(
        self, low: ArrayLike, high: ArrayLike, top: float = np.inf, bottom: float = 0.0
    ) -> Interval:
        ends = np.where(self.sides == "upper", bottom, low), np.where(self.sides == "lower", top, high)
        return Interval(*(float(end) if end.ndim == 0 else end for end in ends))

    @np.errstate(over="ignore")
    def _ages(self, log_age: Quantity) -> tuple[FloatArray, FloatArray]:
        low, high = self._source.limits(log_age, self._tail)
        return np.exp(low), np.exp(high)

    @cached_property
    def shape_limits(self) -> tuple[float, float]:
        """Both limits, even where only one side was asked for."""
        return self._source.shape_limits(self._tail)

    @property
    def shape(self) -> Interval:
        return self._interval(*self.shape_limits)

    @cached_property
    def scale(self) -> Interval:
        low, high = self._ages(lambda shape, log_scale: log_scale)
        return self._interval(low[0], high[0])

    @cached_property
    def mean(self) -> Interval:
        low, high = self._life_ages(lambda shape, log_scale: log_scale + special.gammaln(1 + 1 / shape))
        return self._interval(low[0], high[0])

    def _life_ages(self, log_age: Quantity) -> tuple[FloatArray, FloatArray]:
        """Limits on an age that the location shifts."""
        return self._ages(log_age)

    def quantile(self, fraction: ArrayLike) -> Interval:
        """Bounds on the age by which `fraction` has failed."""
        heights = np.asarray(paper_height(fraction))
        low, high = (np.array(self._life.quantile(fraction)) for _ in range(2))
        if (inner := np.isfinite(heights)).any():
            low[inner], high[inner] = self._life_ages(
                lambda shape, log_scale: log_scale + heights[inner] / shape
            )
        return self._interval(low, high)

    def _hazards(self, t: ArrayLike) -> tuple[FloatArray, FloatArray]:
        """Limits on the cumulative hazard."""
        times = floats("A time", t)
        low, high = (np.array(self._life.cumulative_hazard(times)) for _ in range(2))
        if (inner := (times > 0) & (times < np.inf)).any():
            low[inner], high[inner] = self._ages(
                lambda shape, log_scale: shape * (np.log(times[inner]) - log_scale)
            )
        return low, high

    def reliability(self, t: ArrayLike) -> Interval:
        low, high = self._hazards(t)
        return self._interval(np.exp(-high), np.exp(-low), top=1.0)
