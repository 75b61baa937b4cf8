"""The lognormal distribution. Its hazard rises and then falls."""

import math
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from .errors import positive
from .life import INSTANT, Life, checked_times
from .numerics import FloatArray, Numbers, checked_each, exp
from .paper import LOGNORMAL_PAPER, Paper

LOG_ROOT_TWO_PI = math.log(2 * math.pi) / 2


@dataclass(frozen=True)
class Lognormal(Life):
    """ln t is normal, with mean ln(median) and standard deviation sigma."""

    median: Numbers = field()
    sigma: Numbers = field()

    def __post_init__(self) -> None:
        for name, label in (("median", "The median"), ("sigma", "Sigma")):
            object.__setattr__(self, name, checked_each(positive, label, getattr(self, name)))

    @classmethod
    def from_line(cls, slope: Numbers, scale: Numbers) -> "Lognormal":
        return cls(scale, 1 / slope)

    @property
    def paper(self) -> Paper:
        return LOGNORMAL_PAPER

    @property
    def nominal_scale(self) -> Numbers:
        return self.median

    @np.errstate(divide="ignore")
    def _height(self, t: ArrayLike) -> FloatArray:
        return (np.log(np.maximum(checked_times(t), 0)) - np.log(self.median)) / self.sigma

    def cumulative_hazard(self, t: ArrayLike) -> Numbers:
        return 0.0 - special.log_ndtr(-self._height(t))

    @np.errstate(all="ignore")
    def hazard(self, t: ArrayLike) -> Numbers:
        height = self._height(t)
        # The density over the reliability, as one function that holds in both tails.
        rate = math.sqrt(2 / math.pi) / special.erfcx(height / math.sqrt(2)) / self.sigma / checked_times(t)
        return np.where(np.isfinite(height), rate, 0.0)[()]

    @np.errstate(over="ignore")
    def _age(self, height: Numbers) -> Numbers:
        return np.exp(np.log(self.median) + self.sigma * height)

    def quantile(self, fraction: ArrayLike) -> Numbers:
        return self._age(self.paper.height(fraction))

    def age_at(self, height: ArrayLike) -> Numbers:
        return self._age(-special.ndtri_exp(-np.exp(height)))

    @np.errstate(all="ignore")
    def time_alive(self, t: ArrayLike) -> Numbers:
        height, age = self._height(t), checked_times(t)
        of_the_failed = np.exp(np.minimum(self._log_moment(1) + special.log_ndtr(height - self.sigma), 650))
        return np.maximum(of_the_failed + np.where(age < np.inf, age * special.ndtr(-height), 0), INSTANT)

    @np.errstate(all="ignore")
    def mean_remaining_life(self, age: ArrayLike) -> Numbers:
        height, now = self._height(age), checked_times(age)
        log_life = self._log_moment(1) + special.log_ndtr(self.sigma - height) - special.log_ndtr(-height)
        return np.where(now > 0, now * np.expm1(log_life - np.log(now)), self.mean - now)[()]

    def _log_moment(self, power: int) -> Numbers:
        return power * np.log(self.median) + (power * self.sigma) ** 2 / 2

    def moment(self, power: int) -> Numbers:
        return exp(self._log_moment(power))

    @property
    def std(self) -> float:
        spread = self.sigma**2
        return exp(self._log_moment(1) + (spread + math.log(-math.expm1(-spread))) / 2)

    @property
    def mode(self) -> float:
        return self.median * math.exp(-(self.sigma**2))
