"""Confidence bounds on any figure of a fit, whichever method is behind them."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..errors import WeibullError, probability
from ..life import Life
from ..numerics import FloatArray, Numbers, floats
from ..summary import summary
from .uncertainty import Quantity, Uncertainty

SIDES = ("two", "lower", "upper")


class Interval(NamedTuple):
    """A bound that does not exist is the end of its range: 0, 1 or inf."""

    lower: Numbers
    upper: Numbers


class Bounds(ABC):
    def __init__(self, method: str, confidence: float, sides: str) -> None:
        if sides not in SIDES:
            raise WeibullError(f"sides must be one of: {', '.join(SIDES)}.")
        self.method, self.confidence, self.sides = method, probability("The confidence", confidence), sides
        self.tail = (1 - self.confidence) / (2 if sides == "two" else 1)
        if self.tail >= 0.5:
            raise WeibullError("A one-sided bound needs a confidence above 50%.")

    def __repr__(self) -> str:
        figures = {"B10": self.quantile(0.1), "mean": self.mean}
        with suppress(WeibullError):  # A model of several parts has no one shape.
            figures = {"shape": self.shape, "scale": self.scale} | figures
        sides = "two-sided" if self.sides == "two" else self.sides
        return summary(f"{100 * self.confidence:.6g}% {sides} bounds, by the {self.method} method", figures)

    def one_or_both_sides(
        self, low: ArrayLike, high: ArrayLike, top: float = np.inf, bottom: float = 0.0
    ) -> Interval:
        ends = np.where(self.sides == "upper", bottom, low), np.where(self.sides == "lower", top, high)
        return Interval(*(float(end) if end.ndim == 0 else end for end in ends))

    @property
    @abstractmethod
    def shape_limits(self) -> tuple[float, float]:
        """Both limits, even where only one side was asked for."""

    @property
    def shape_limits_if_any(self) -> tuple[float, float] | None:
        with suppress(WeibullError):
            return self.shape_limits
        return None

    @property
    def shape(self) -> Interval:
        return self.one_or_both_sides(*self.shape_limits)

    @property
    @abstractmethod
    def scale(self) -> Interval: ...

    @property
    def location(self) -> Interval:
        return Interval(0.0, 0.0)

    @property
    @abstractmethod
    def mean(self) -> Interval: ...

    @abstractmethod
    def quantile(self, fraction: ArrayLike) -> Interval:
        """Bounds on the age by which `fraction` has failed."""

    @abstractmethod
    def hazard_limits(self, t: ArrayLike) -> tuple[FloatArray, FloatArray]:
        """Limits on the cumulative hazard."""

    def reliability(self, t: ArrayLike) -> Interval:
        low, high = self.hazard_limits(t)
        return self.one_or_both_sides(np.exp(-high), np.exp(-low), top=1.0)


class DrawnBounds(Bounds):
    """The central part of a figure's values over equally plausible models. It always holds the estimate."""

    def __init__(self, life: Life, plausible: Life, method: str, confidence: float, sides: str) -> None:
        super().__init__(method, confidence, sides)
        self.life, self._plausible = life, plausible

    def _limits(
        self, figure: Callable[[Life], Numbers], shape: tuple[int, ...] = ()
    ) -> tuple[Numbers, Numbers]:
        best = figure(self.life)
        values = np.atleast_2d(figure(self._plausible))
        low, high = np.quantile(values, [self.tail, 1 - self.tail], axis=0, method="inverted_cdf")
        return np.minimum(low, best).reshape(shape), np.maximum(high, best).reshape(shape)

    def _parameter(self, name: str) -> tuple[float, float]:
        if self._plausible.weibull is None:
            raise WeibullError(f"This model has several parts or families, and so no one {name}.")
        low, high = self._limits(lambda life: getattr(life.weibull, name))
        return float(low), float(high)

    @cached_property
    def shape_limits(self) -> tuple[float, float]:
        return self._parameter("shape")

    @cached_property
    def scale(self) -> Interval:
        return self.one_or_both_sides(*self._parameter("scale"))

    @cached_property
    def location(self) -> Interval:
        return self.one_or_both_sides(*self._parameter("location"), bottom=-np.inf)

    @cached_property
    def mean(self) -> Interval:
        return self.one_or_both_sides(*self._limits(lambda life: life.mean))

    def quantile(self, fraction: ArrayLike) -> Interval:
        fractions = floats("The fraction failed", fraction)
        return self.one_or_both_sides(
            *self._limits(lambda life: life.quantile(fractions.ravel()), fractions.shape)
        )

    def hazard_limits(self, t: ArrayLike) -> tuple[FloatArray, FloatArray]:
        times = floats("A time", t)
        return self._limits(lambda life: life.cumulative_hazard(times.ravel()), times.shape)


class LineBounds(Bounds):
    """Of a straight line on its paper, by a method that works out the limits of each figure."""

    def __init__(self, life: Life, source: Uncertainty, method: str, confidence: float, sides: str) -> None:
        super().__init__(method, confidence, sides)
        self.life, self.source = life, source

    def _need_a_weibull(self, name: str) -> None:
        if self.life.weibull is None:
            raise WeibullError(f"A lognormal has no {name}. Its bounds have median and sigma.")

    @np.errstate(over="ignore")
    def _ages(self, log_age: Quantity) -> tuple[FloatArray, FloatArray]:
        low, high = self.source.limits(log_age, self.tail)
        return np.exp(low), np.exp(high)

    @cached_property
    def shape_limits(self) -> tuple[float, float]:
        self._need_a_weibull("shape")
        return self.source.shape_limits(self.tail)

    @cached_property
    def scale(self) -> Interval:
        self._need_a_weibull("scale")
        low, high = self._ages(lambda shape, log_scale: log_scale)
        return self.one_or_both_sides(low[0], high[0])

    @cached_property
    def mean(self) -> Interval:
        low, high = self.life_age_limits(lambda shape, log_scale: log_scale + self.life.paper.log_mean(shape))
        return self.one_or_both_sides(low[0], high[0])

    def life_age_limits(self, log_age: Quantity) -> tuple[FloatArray, FloatArray]:
        """Limits on an age that the location shifts."""
        return self._ages(log_age)

    def quantile(self, fraction: ArrayLike) -> Interval:
        heights = np.asarray(self.life.paper.height(fraction))
        low, high = (np.array(self.life.quantile(fraction)) for _ in range(2))
        if (inner := np.isfinite(heights)).any():
            low[inner], high[inner] = self.life_age_limits(
                lambda shape, log_scale: log_scale + heights[inner] / shape
            )
        return self.one_or_both_sides(low, high)

    def hazard_limits(self, t: ArrayLike) -> tuple[FloatArray, FloatArray]:
        times = floats("A time", t)
        low, high = (np.array(self.life.cumulative_hazard(times)) for _ in range(2))
        if (inner := (times > 0) & (times < np.inf)).any():
            heights = self.source.limits(
                lambda shape, log_scale: shape * (np.log(times[inner]) - log_scale), self.tail
            )
            with np.errstate(over="ignore"):
                low[inner], high[inner] = map(self.life.paper.cumulative_hazard, heights)
        return low, high
