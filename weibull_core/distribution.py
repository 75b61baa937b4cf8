"""The Weibull distribution, worked in logs so that it holds far into both tails."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .errors import WeibullError, finite, positive
from .life import INSTANT, Life, checked_horizon, checked_times
from .numerics import FloatArray, Numbers, checked_each, exp, falling_root
from .paper import paper_height

Point = tuple[float, float]


@dataclass(frozen=True)
class Weibull(Life):
    """R(t) = exp(−((t − location) / scale) ** shape)."""

    shape: Numbers
    scale: Numbers
    location: Numbers = 0.0

    def __post_init__(self) -> None:
        for name, check in (("shape", positive), ("scale", positive), ("location", finite)):
            object.__setattr__(self, name, checked_each(check, f"The {name}", getattr(self, name)))

    @classmethod
    def from_two_points(cls, first: Point, second: Point) -> "Weibull":
        """The Weibull through two (time, fraction failed) points, given in either order."""
        (t1, f1), (t2, f2) = sorted(map(checked_point, (first, second)))
        if t1 == t2:
            raise WeibullError("The two times are equal, so they fix no slope. Give two different times.")
        if f1 == f2:
            raise WeibullError(
                "The two percents are equal: nothing would fail between the two times, which no "
                "Weibull allows. Give two different percents."
            )
        if f1 > f2:
            raise WeibullError(
                "The fraction failed falls as time goes on, which cannot happen. Check whether the "
                "percents are failed or surviving, and that each is paired with its own time."
            )
        y1, y2 = paper_height(f1), paper_height(f2)
        shape = positive("The shape", (y2 - y1) / math.log1p((t2 - t1) / t1))
        return from_log_scale(shape, math.log(t1) - y1 / shape)

    @classmethod
    def from_mean_and_std(cls, mean: float, std: float) -> "Weibull":
        """The Weibull with exactly this mean and standard deviation."""
        mean, std = positive("The mean", mean), positive("The standard deviation", std)
        if not 1e-9 <= std / mean <= 1e9:
            raise WeibullError(
                "The mean and the standard deviation are more than a billion times apart. "
                "Check that both are in the same unit."
            )
        target = math.log(math.log1p((std / mean) ** 2))

        def gap(log_shape: float) -> tuple[float, float]:
            x = math.exp(-log_shape)
            spread = _log_moment_ratio(x)
            slope = 2 * x * (special.digamma(1 + x) - special.digamma(1 + 2 * x)) / spread
            return math.log(spread) - target, slope

        shape = math.exp(falling_root(gap, math.log(mean / std), limits=(-5, 25)))
        return from_log_scale(shape, math.log(mean) - math.lgamma(1 + 1 / shape))

    @np.errstate(all="ignore")
    def _log_age(self, t: ArrayLike) -> FloatArray:
        """ln((t − location) / scale), and −inf up to the location."""
        time = checked_times(t)
        age = np.maximum(time - self.location, 0)
        if np.ndim(self.scale):  # Many models need speed more than the last digits.
            return np.asarray(np.log(age) - np.log(self.scale))
        # Near the scale a large shape magnifies the rounding of the ratio, so work from the difference.
        excess = (age - self.scale) + ((time - age) - self.location)
        near = np.abs(age - self.scale) < 0.5 * self.scale
        return np.where(near, np.log1p(excess / self.scale), np.log(age) - np.log(self.scale))

    def _log_hazard(self, t: ArrayLike) -> FloatArray:
        log_age = self._log_age(t)
        growth = (self.shape - 1) * np.where(self.shape == 1, 0.0, log_age)
        log_hazard = np.log(self.shape) - np.log(self.scale) + growth
        return np.where(checked_times(t) < self.location, -np.inf, log_hazard)

    @np.errstate(over="ignore")
    def cumulative_hazard(self, t: ArrayLike) -> Numbers:
        return np.exp(self.shape * self._log_age(t))

    @np.errstate(over="ignore")
    def hazard(self, t: ArrayLike) -> Numbers:
        return np.exp(self._log_hazard(t))

    @np.errstate(over="ignore", invalid="ignore")
    def pdf(self, t: ArrayLike) -> Numbers:
        total = self.cumulative_hazard(t)
        return np.where(np.isinf(total), 0.0, np.exp(self._log_hazard(t) - total))[()]

    def quantile(self, fraction: ArrayLike) -> Numbers:
        return self.age_at(paper_height(fraction))

    @np.errstate(over="ignore")
    def age_at(self, height: ArrayLike) -> Numbers:
        return self.location + np.exp(np.log(self.scale) + np.divide(height, self.shape))

    def time_alive(self, t: ArrayLike) -> Numbers:
        total, power = self.cumulative_hazard(t), 1 / self.shape
        usual = self.location + np.exp(np.minimum(self._log_mean, 650)) * special.gammainc(power, total)
        # Where the incomplete gamma function underflows, the first terms of its series are exact.
        early = ((total < 1e-9) | (self.shape < 0.02)) & (total < 500)
        if np.any(early):
            with np.errstate(all="ignore"):
                series = np.exp(-total) * special.hyp1f1(1, 1 + power, np.where(early, total, 0))
                near = np.minimum(t, self.location) + np.maximum(np.subtract(t, self.location), 0) * series
            usual = np.where(early, near, usual)
        return np.maximum(usual, INSTANT)

    @property
    def start(self) -> Numbers:
        return self.location

    @property
    def hazard_rises(self) -> Numbers:
        return self.shape > 1

    @property
    def starts_infinite(self) -> bool:
        return bool(self.shape < 1)

    @property
    def nominal_scale(self) -> Numbers:
        return self.scale

    @property
    def weibull(self) -> "Weibull":
        return self

    @np.errstate(all="ignore")
    def hazard_ahead(self, age: ArrayLike, horizon: ArrayLike) -> FloatArray:
        """H(age + horizon) − H(age), without the subtraction, which cancels for a short horizon."""
        start, span = checked_times(age), checked_horizon(horizon)
        growth = self.shape * np.log1p(span / (start - self.location))
        ahead = np.exp(self.shape * self._log_age(start) + growth + np.log(-np.expm1(-growth)))
        fresh = (start <= self.location) | ~np.isfinite(growth) | np.isinf(start)
        return np.where(span == 0, 0.0, np.where(fresh, self.cumulative_hazard(start + span), ahead))

    @np.errstate(all="ignore")
    def mean_remaining_life(self, age: ArrayLike) -> Numbers:
        total, power = self.cumulative_hazard(age), 1 / self.shape
        usual = np.exp(self._log_mean + total) * special.gammaincc(power, total)
        # The incomplete gamma function underflows for old units; there, integrate from the age onward.
        nodes, weights = np.polynomial.laguerre.laggauss(24)
        old = (1 + np.divide.outer(nodes, total).T) ** (power - 1) @ weights
        remaining = np.where(total > 100 + 3 * power, old.T / self.hazard(age), usual)
        return np.where(total < 1e-18, self.mean - checked_times(age), remaining)[()]

    @property
    def _log_mean(self) -> Numbers:
        return np.log(self.scale) + special.gammaln(1 + 1 / self.shape)

    @property
    def mean(self) -> Numbers:
        return self.location + exp(self._log_mean)

    @property
    def std(self) -> float:
        spread = _log_moment_ratio(1 / self.shape)
        if not 0 < spread < math.inf:
            return 0.0 if spread == 0 else math.inf
        return exp(self._log_mean + (spread + math.log(-math.expm1(-spread))) / 2)

    def moment(self, power: int) -> Numbers:
        return sum(
            math.comb(power, k)
            * self.location ** (power - k)
            * exp(k * np.log(self.scale) + special.gammaln(1 + k / self.shape))
            for k in (range(power + 1) if np.any(self.location) else [power])
        )

    @property
    def mode(self) -> float:
        peak = ((self.shape - 1) / self.shape) ** (1 / self.shape) if self.shape > 1 else 0.0
        return self.location + self.scale * peak


def from_log_scale(shape: float, log_scale: float) -> Weibull:
    if not abs(log_scale) < 708:
        raise WeibullError(
            f"The shape comes out at {shape:.3g} and the scale lies beyond any number that can be "
            "stored. Check the values."
        )
    return Weibull(shape, math.exp(log_scale))


def _log_moment_ratio(x: float) -> float:
    """ln Γ(1 + 2x) − 2 ln Γ(1 + x), by its series where the two terms cancel."""
    if x > 0.05:
        return float(special.gammaln(1 + 2 * x)) - 2 * float(special.gammaln(1 + x))
    k = np.arange(2.0, 20.0)
    return float(np.sum(special.zeta(k) * (2**k - 2) / k * (-x) ** k))


def checked_point(point: Point) -> Point:
    try:
        time, fraction = point
    except (TypeError, ValueError):
        raise WeibullError("Each point is a pair: (time, fraction failed).") from None
    fraction = finite("The fraction failed", fraction)
    if fraction == 0:
        raise WeibullError(
            "A point with 0% failed (100% surviving) lies off the bottom of Weibull paper. "
            "Use a time by which some have failed."
        )
    if fraction == 1:
        raise WeibullError(
            "A point with 100% failed (0% surviving) lies off the top of Weibull paper: the curve "
            "never gets there. Use a time at which some still survive."
        )
    if not 0 < fraction < 1:
        raise WeibullError("The fraction failed must lie between 0 and 1, that is between 0% and 100%.")
    return positive("Each time", time), fraction
