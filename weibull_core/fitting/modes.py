"""Failure modes that compete: a unit fails by whichever comes first."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..data import LifeData
from ..distribution import Weibull, paper_height
from ..errors import NoEstimateError
from ..numerics import BoolArray, FloatArray, Numbers, rising_roots
from .fit import Fit, fit


def mode_data(data: LifeData, rows: BoolArray) -> LifeData:
    """The data as one mode sees them: a unit that failed otherwise had survived this mode until then."""
    other = data.is_failed & ~rows
    # Of another mode's failure within an interval, the middle is taken.
    lower = np.where(other, data.lower + (data.upper - data.lower) / 2, data.lower)
    return LifeData(lower, np.where(other, np.inf, data.upper), data.count, data.entry)


def fit_modes(data: LifeData, modes: Mapping[str, BoolArray]) -> dict[str, Fit]:
    """A fit for each mode that has failures. One too rare for a shape of its own is given shape 1."""
    fits = {}
    for name, rows in modes.items():
        seen = mode_data(data, rows)
        if seen.failures:
            try:
                fits[name] = fit(seen, shape=1 if seen.failures == 1 else None)
            except NoEstimateError:
                fits[name] = fit(seen, shape=1)
    return fits


@dataclass(frozen=True)
class Competing:
    """Independent modes in series, whose hazards add."""

    lives: Sequence[Weibull]

    def cdf(self, t: ArrayLike) -> Numbers:
        return -np.expm1(-sum(life.cumulative_hazard(t) for life in self.lives))

    def reliability(self, t: ArrayLike) -> Numbers:
        return np.exp(-sum(life.cumulative_hazard(t) for life in self.lives))

    def hazard(self, t: ArrayLike) -> Numbers:
        return sum(life.hazard(t) for life in self.lives)

    def _at_heights(self, heights: FloatArray) -> tuple[FloatArray, FloatArray]:
        """The log ages at which ln H reaches `heights`, and each mode's share of the hazard there."""
        shapes, log_scales = np.array([(life.shape, np.log(life.scale)) for life in self.lives]).T[:, :, None]

        def parts(log_age: FloatArray) -> tuple[FloatArray, FloatArray]:
            each = shapes * (log_age - log_scales)
            total = special.logsumexp(each, axis=0)
            return total - heights, shapes * np.exp(each - total)

        def excess(log_age: FloatArray) -> tuple[FloatArray, FloatArray]:
            value, slopes = parts(log_age)
            return value, slopes.sum(axis=0)

        low, high = (
            (log_scales + (heights - less) / shapes).min(axis=0) for less in (np.log(len(shapes)) + 1, 0)
        )
        log_age = rising_roots(excess, high, low, high + 1e-9)
        slopes = parts(log_age)[1]
        return log_age, slopes / slopes.sum(axis=0)

    @np.errstate(over="ignore")
    def quantile(self, fraction: float) -> float:
        return float(np.exp(self._at_heights(np.array([paper_height(fraction)]))[0][0]))

    @property
    @np.errstate(over="ignore")
    def mean(self) -> float:
        heights, step = np.linspace(-25, 6, 621, retstep=True)
        return float(np.exp(self._at_heights(heights)[0] + heights - np.exp(heights)).sum() * step)

    def shares(self, age: float) -> FloatArray:
        """Each mode's share of the failures that happen by `age`."""
        total = sum(life.cumulative_hazard(age) for life in self.lives)
        nodes, weights = special.roots_legendre(160)
        heights = np.log(np.clip(total, 1e-250, 40)) - 12 * (1 - nodes)
        weights = weights * np.exp(heights - heights.max() - np.exp(heights))
        return np.asarray(self._at_heights(heights)[1] @ weights / weights.sum())

    def without(self, place: int) -> "Competing":
        return Competing([life for other, life in enumerate(self.lives) if other != place])
