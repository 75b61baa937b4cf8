"""Failure modes that compete: a unit fails by whichever comes first."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..data import LifeData, check_group_count
from ..distribution import Weibull
from ..errors import NoEstimateError, WeibullError
from ..fitting.estimate import Estimate
from ..fitting.fit import Fit, fit, require_life_data
from ..fitting.mle import require_estimate
from ..life import Life, checked_times
from ..numerics import BoolArray, FloatArray, Numbers, rising_roots
from ..paper import paper_height
from ..summary import shape_and_scale

_HEIGHTS, _HEIGHT_STEP = np.linspace(-25, 6, 311, retstep=True)  # For means over the whole of life.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(6)


def mode_data(data: LifeData, rows: BoolArray) -> LifeData:
    """The data as one mode sees them: a unit that failed otherwise had survived this mode until then."""
    other = data.is_failed & ~rows
    # Of another mode's failure within an interval, the middle is taken.
    lower = np.where(other, data.lower + (data.upper - data.lower) / 2, data.lower)
    return LifeData(lower, np.where(other, np.inf, data.upper), data.count, data.entry)


@dataclass(frozen=True)
class CompetingModes(Life):
    """Independent modes in series, whose hazards add. None has a location."""

    lives: tuple[Weibull, ...]

    @property
    def parts(self) -> tuple[Weibull, ...]:
        return self.lives

    def cumulative_hazard(self, t: ArrayLike) -> Numbers:
        return sum(life.cumulative_hazard(t) for life in self.lives)

    def hazard(self, t: ArrayLike) -> Numbers:
        return sum(life.hazard(t) for life in self.lives)

    def hazard_ahead(self, age: ArrayLike, horizon: ArrayLike) -> FloatArray:
        return np.asarray(sum(life.hazard_ahead(age, horizon) for life in self.lives))

    def _at_heights(self, heights: ArrayLike) -> tuple[FloatArray, FloatArray]:
        """The log ages at which ln H reaches `heights`, and each mode's share of the hazard there."""
        wanted, *columns = np.broadcast_arrays(
            heights, *(each for life in self.lives for each in (life.shape, np.log(life.scale)))
        )
        shapes, log_scales = np.array(columns[0::2]), np.array(columns[1::2])

        def parts(log_age: FloatArray) -> tuple[FloatArray, FloatArray]:
            each = shapes * (log_age - log_scales)
            total = np.logaddexp.reduce(each)
            return total - wanted, shapes * np.exp(each - total)

        def excess(log_age: FloatArray) -> tuple[FloatArray, FloatArray]:
            value, slopes = parts(log_age)
            return value, slopes.sum(axis=0)

        low, high = (
            (log_scales + (wanted - less) / shapes).min(axis=0) for less in (np.log(len(shapes)) + 1, 0)
        )
        log_age = rising_roots(excess, np.asarray(high), low, high + 1e-9)
        slopes = parts(log_age)[1]
        return log_age, slopes / slopes.sum(axis=0)

    @np.errstate(over="ignore")
    def landmarks(self, heights: ArrayLike) -> FloatArray:
        return np.exp(self._at_heights(heights)[0])

    def quantile(self, fraction: ArrayLike) -> Numbers:
        height = paper_height(fraction)
        is_inner = np.isfinite(height)
        return np.where(is_inner, self.landmarks(np.where(is_inner, height, 0)), np.exp(height))[()]

    @np.errstate(over="ignore")
    def moment(self, power: int) -> Numbers:
        heights = _HEIGHTS if self.model_count == 1 else np.linspace(-8, 4, 31)  # Ranges make do with fewer.
        terms = np.exp(power * self._at_heights(heights)[0] + heights - np.exp(heights))
        return terms.sum(axis=-1, keepdims=terms.ndim > 1) * (heights[1] - heights[0])

    @np.errstate(all="ignore")
    def mean_remaining_life(self, age: ArrayLike) -> Numbers:
        start = np.maximum(checked_times(age), 0)[..., None]
        so_far = np.log(np.minimum(self.cumulative_hazard(start), 1e300))
        further = np.maximum(self.landmarks(np.logaddexp(so_far, _HEIGHTS)) - start, 0)
        return further @ np.exp(_HEIGHTS - np.exp(_HEIGHTS)) * _HEIGHT_STEP

    def _alive_between(self, start: FloatArray, end: FloatArray) -> FloatArray:
        """∫R over a short stretch, by Gauss's rule in the log of the age."""
        middle, reach = (np.log(end) + np.log(start)) / 2, (np.log(end) - np.log(start)) / 2
        ages = (np.exp(middle + reach * node) for node in _NODES)
        return np.asarray(
            reach * sum(w * age * self.reliability(age) for w, age in zip(_WEIGHTS, ages, strict=True))
        )

    @cached_property
    def _alive_table(self) -> tuple[FloatArray, FloatArray]:
        """Ages, and ∫R up to each. Ranges make do with fewer."""
        step = 0.05 if self.model_count == 1 else 0.5
        ages = np.clip(
            self.landmarks(np.arange(-30 if self.model_count == 1 else -15, 4.6, step)), 1e-300, 1e300
        )
        pieces = self._alive_between(ages[..., :-1], ages[..., 1:])
        return ages, np.cumsum(np.concatenate([ages[..., :1], pieces], axis=-1), axis=-1)

    def time_alive(self, t: ArrayLike) -> Numbers:
        if not np.ndim(self.lives[0].shape):
            return self.as_columns().time_alive(np.ravel(t)).reshape(np.shape(t))[()]
        ages, alive = self._alive_table
        ends = np.clip(checked_times(t), 1e-300, ages[:, -1:])
        before = np.array([np.maximum(np.searchsorted(*row) - 1, 0) for row in zip(ages, ends, strict=True)])
        start, so_far = (np.take_along_axis(table, before, axis=1) for table in (ages, alive))
        return np.where(ends < start, ends, so_far + self._alive_between(start, np.maximum(ends, start)))

    def shares(self, age: float) -> FloatArray:
        """Each mode's share of the failures that happen by `age`."""
        nodes, weights = special.roots_legendre(160)
        heights = np.log(np.clip(self.cumulative_hazard(age), 1e-250, 40)) - 12 * (1 - nodes)
        weights = weights * np.exp(heights - heights.max() - np.exp(heights))
        return np.asarray(self._at_heights(heights)[1] @ weights / weights.sum())

    def without(self, place: int) -> "CompetingModes":
        return CompetingModes(tuple(life for other, life in enumerate(self.lives) if other != place))


class ModesFit(Estimate):
    """A fit for each mode that has failures. One too rare for a shape of its own is given shape 1."""

    distribution: CompetingModes
    NO_LABEL = "(no mode given)"

    def __init__(self, data: LifeData, modes: Mapping[Any, BoolArray]) -> None:
        require_estimate(data, shape_known=True)
        self.data, self.fits = data, dict[Any, Fit]()
        for name, rows in modes.items():
            seen = mode_data(data, rows).with_age_now(data.age_now)
            if seen.failures:
                try:
                    self.fits[name] = fit(seen, shape=1 if seen.failures == 1 else None)
                except NoEstimateError:
                    self.fits[name] = fit(seen, shape=1)
        self.distribution = CompetingModes(tuple(each.distribution for each in self.fits.values()))

    def parameters(self) -> dict[str, Any]:
        return {f"mode {name}": shape_and_scale(each.distribution) for name, each in self.fits.items()}

    def bounds_methods(self) -> tuple[str, ...]:
        return next(iter(self.fits.values())).bounds_methods()[:1]

    def draw_plausible(self, size: int, method: str) -> Life:
        # The likelihood is a product over the modes, so their draws are independent.
        rng = np.random.default_rng(0)
        return CompetingModes(
            tuple(
                each.draw_plausible(size, each.bounds_method()).rows(rng.permutation(size))
                for each in self.fits.values()
            )
        )


def fit_modes(data: LifeData, modes: ArrayLike) -> ModesFit:
    """`modes` has a label for each row of the data. Those of survivors do not matter."""
    require_life_data(data)
    labels = np.array(modes, object)
    if labels.shape != (len(data),):
        raise WeibullError(f"Give a mode for each of the {len(data):,} rows of the data.")
    labels[[each is None or str(each) in ("", "nan", "<NA>") for each in labels]] = ModesFit.NO_LABEL
    names = sorted(set(labels[data.is_failed]), key=str)
    check_group_count(len(names))
    return ModesFit(data, {name: labels == name for name in names})
