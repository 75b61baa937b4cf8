"""Accelerated life: one shape, and a log scale that is linear in one or two transformed stresses."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..bounds.conditional import censoring_by_time
from ..bounds.intervals import Bounds
from ..bounds.sampling import MOST_ROWS, Sampled
from ..bounds.uncertainty import Draws
from ..data import LifeData, pool, require_sample_size, tally
from ..distribution import Weibull, from_log_scale
from ..errors import NoEstimateError, WeibullError
from ..fitting.estimate import Estimate
from ..fitting.fit import Fit, require_life_data
from ..fitting.likelihood import Likelihood, log_likelihoods
from ..fitting.mle import distribution_at, require_estimate, shared_peaks
from ..numerics import BoolArray, FloatArray, IntArray, floats
from ..summary import summary
from ..units import ARRHENIUS_SCALES, TEMPERATURE_SCALES
from .stress_surface import StressSurface

KELVIN_PER_EV = 11604.518  # 1 / Boltzmann's constant, so that the Arrhenius slope is in eV.
LAWS = (*ARRHENIUS_SCALES, "power", "linear")
_LAW_NAMES = {"arrhenius": "arrhenius_c", "inverse_power": "power"} | {law: law for law in LAWS}


def transformed(law: str, stress: ArrayLike) -> FloatArray:
    values = np.asarray(stress, float)
    if not np.isfinite(values).all():
        raise WeibullError("Some rows have no number for the stress. Fill them in, or leave those rows out.")
    if law == "linear":
        return values
    if law == "power":
        if np.any(values <= 0):
            raise WeibullError("The inverse power law needs stresses above 0. Try the log-linear law.")
        return np.log(values)
    zero, degrees = TEMPERATURE_SCALES[ARRHENIUS_SCALES[law]]
    if np.any(values <= -zero):
        raise WeibullError(
            "A temperature lies at or below absolute zero. Check whether it is in °C, °F or K."
        )
    return KELVIN_PER_EV * degrees / (values + zero)


class StressFit:
    """ln scale = intercept + slopes · transformed stresses. `stresses` has a column for each law."""

    MOST_LEVELS = 20  # With more, the stress counts as continuous, and levels are not looked at one by one.

    def __init__(self, data: LifeData, stresses: FloatArray, laws: Sequence[str]) -> None:
        self.data, self.laws = data, laws
        self._design(stresses)
        key = np.zeros(len(data), np.intp)
        for column in stresses.T:
            values, codes = np.unique(column, return_inverse=True)
            key = key * values.size + codes
        _, first, self.level = np.unique(key, return_index=True, return_inverse=True)
        self.levels, self._terms = stresses[first], self._design(stresses[first])
        self.failures = np.bincount(self.level, data.count * data.is_failed).astype(float)
        require_estimate(data)
        self._middle, self._spread = self._terms.mean(axis=0), self._terms.std(axis=0)
        failing = (self._terms[self.failures > 0] - self._middle) / np.where(
            self._spread > 0, self._spread, 1
        )
        if np.linalg.matrix_rank(np.column_stack([np.ones(len(failing)), failing]), 1e-8) <= len(laws):
            raise NoEstimateError(
                "The effect of stress needs failures at two levels or more. Test longer, or at another level."
                if len(laws) == 1
                else "The effects of two stresses need failures at three or more conditions in which they do "
                "not move together. Use one stress."
            )
        self._likelihood = Likelihood(data, self.level)
        surface = self._surface(self._middle)
        try:
            peak = shared_peaks([surface], self._likelihood.rough_shape())[0]
            section = surface.at(peak.shape)
            flat = section.firmness < 1e-6 or surface.at(2 * peak.shape).peak().value > peak.value - 1e-6
        except NoEstimateError:
            flat = True
        if flat:  # The search ended on a plateau, which is no estimate.
            raise NoEstimateError(
                "These data do not determine both the shape and the effect of stress: a steeper line always "
                "fits at least as well. That happens when a level had wholly failed by its first inspection, "
                "or when one curve passes through every failure. Inspect more often, or add units or levels."
            )
        self.shape, self.log_likelihood = peak.shape, float(peak.value)
        self.slopes = section.best[1:] / peak.shape / self._spread
        self.intercept = float(surface.centre - peak.height / peak.shape - self.slopes @ self._middle)

    def __repr__(self) -> str:
        slopes = [f"slope {place} ({law})" for place, law in enumerate(self.laws, 1)]
        figures = {
            "shape": self.shape,
            "intercept": self.intercept,
            **dict(zip(slopes, self.slopes, strict=True)),
        }
        return summary(f"StressFit of {self.data}", figures | {"p-value of the law": self.law_p_value})

    @property
    def has_few_levels(self) -> bool:
        return len(self.levels) <= self.MOST_LEVELS

    def _design(self, stresses: ArrayLike) -> FloatArray:
        return np.stack(
            [transformed(law, column) for law, column in zip(self.laws, np.transpose(stresses), strict=True)],
            axis=-1,
        )

    def _terms_at(self, condition: ArrayLike) -> FloatArray:
        stresses = np.atleast_1d(floats("The stress", condition))
        if stresses.shape != (len(self.laws),):
            raise WeibullError(f"Give one value for each stress of the model, which has {len(self.laws)}.")
        return self._design(stresses)

    def _surface(self, terms: FloatArray) -> StressSurface:
        return StressSurface(self._likelihood, (self._terms - terms) / self._spread, self.failures)

    def life(self, stress: ArrayLike) -> Weibull:
        return from_log_scale(self.shape, self.intercept + self.slopes @ self._terms_at(stress))

    def at(self, use: float | Sequence[float]) -> Fit:
        """The fit at one condition, whose bounds carry the uncertainty of the slopes too."""
        terms = self._terms_at(use)
        surface = self._surface(terms)
        peak = surface.at(self.shape).peak()
        life = distribution_at(surface, peak)
        return FitAtStress(
            life,
            self.log_likelihood,
            method="mle",
            data=self.data,
            top=(surface, peak),
            model=self,
            terms=terms,
        )

    @property
    def life_rises(self) -> BoolArray:
        """For each stress, whether more of it lengthens life."""
        return np.asarray(self.slopes * [-1 if law in ARRHENIUS_SCALES else 1 for law in self.laws] > 0)

    @property
    def _spare_levels(self) -> int:
        return len(self.levels) - len(self.laws) - 1

    @cached_property
    def law_statistic(self) -> float | None:
        """Twice the log-likelihood that a scale for each level gains over the law, with one shape in both."""
        if self._spare_levels < 1 or not self.has_few_levels:
            return None
        parts = [self.data.take(self.level == place) for place in np.flatnonzero(self.failures)]
        # A level with no failure, or with no unit ever seen working, is fitted perfectly by some scale.
        parts = [part for part in parts if np.any((part.lower > part.entry) & (part.count > 0))]
        try:
            peaks = shared_peaks([Likelihood(part) for part in parts], self.shape)
        except NoEstimateError:
            return None
        return max(0.0, 2 * (sum(peak.value for peak in peaks) - self.log_likelihood))

    @property
    def law_p_value(self) -> float | None:
        """Of the test that the law holds. None with too few levels to tell, or too many."""
        if self.law_statistic is None:
            return None
        # Bartlett's correction, as in a linear model: the plain test is too eager on small samples.
        used = len(self.levels) - self._spare_levels / 2 + 1
        factor = max(1 - used / self.data.failures, 1 / 3)
        return float(special.chdtrc(self._spare_levels, factor * self.law_statistic))

    @cached_property
    def _tallied(self) -> tuple[LifeData, IntArray]:
        """The data with equal rows of a level merged, and the level of each row."""
        if not self.has_few_levels:
            rows = np.flatnonzero(self.data.count > 0)
            return self.data.take(rows), self.level[rows]
        used = np.unique(self.level[self.data.count > 0])
        parts = [tally(self.data.take(self.level == place)) for place in used]
        return pool(parts), np.repeat(used, [len(part) for part in parts])

    @property
    def is_small(self) -> bool:
        """Whether it is small enough for the conditional bounds."""
        return len(self._tallied[0]) <= MOST_ROWS

    @cached_property
    def censoring_by_time(self) -> float:
        rows, level = self._tallied
        scales = np.exp(np.clip(self.intercept + self._terms[level] @ self.slopes, -700, 700))
        return censoring_by_time(rows, Weibull(self.shape, scales).cumulative_hazard, level)

    @cached_property
    def _sampled(self) -> tuple[Sampled, FloatArray, float]:
        """The conditional weights, with flat weights on the slopes.

        The coordinates are the log shape, the height of the line where the failures have their middle, and
        the slopes times the shape. That middle is returned too: its stresses, and its log age.
        """
        require_sample_size(self.data)
        rows, level = self._tallied
        middle = np.average(self._terms, axis=0, weights=self.failures)
        offsets = (self._terms[level] - middle) / self._spread
        shifts = offsets @ (self.slopes * self._spread)
        log_ages = np.log(np.where(rows.is_failed, (rows.lower + rows.upper) / 2, 1)) - shifts
        weights, by_time = rows.count * rows.is_failed, self.censoring_by_time
        log_age = float(np.average(log_ages, weights=weights))

        def log_weight(points: FloatArray) -> FloatArray:
            shape = np.exp(np.clip(points[:, :1], -30, 30))
            log_scale = log_age + (points[:, 2:] @ offsets.T - points[:, 1:2]) / shape
            lives = Weibull(shape, np.exp(np.clip(log_scale, -700, 700)))
            return log_likelihoods(lives, rows) + (by_time - 1 - len(self.laws)) * points[:, 0]

        height = self.shape * (log_age - self.intercept - self.slopes @ middle)
        centre = np.array([math.log(self.shape), height, *(self.shape * self.slopes * self._spread)])
        # A steeper line moves the height and the slopes too, since the data fix ages and not heights.
        design = np.column_stack([np.ones(len(rows)), offsets])
        root = np.zeros((centre.size, centre.size))
        root[1:, 1:] = np.linalg.cholesky(np.linalg.inv(design.T @ (weights[:, None] * design)))
        root[:, 0] = np.array([1, 0, *centre[2:]]) / math.sqrt(rows.failures)
        return Sampled(log_weight, centre, root, len(rows)), middle, log_age

    def draws(self, size: int, terms: FloatArray) -> Draws:
        """Plausible parameters at these transformed stresses."""
        sampled, middle, log_age = self._sampled
        points = sampled.draws(size)
        shape = np.exp(points[:, 0])
        return Draws(
            shape, log_age + (points[:, 2:] @ ((terms - middle) / self._spread) - points[:, 1]) / shape
        )

    def acceleration(self, stress: ArrayLike, use: ArrayLike) -> float:
        """How many times as fast a unit ages at `stress` as at `use`."""
        return self.life(use).scale / self.life(stress).scale

    def reach(self, use: Sequence[float]) -> FloatArray:
        """How far each use stress lies outside the levels with failures, in widths of their range."""
        tested, terms = self._terms[self.failures > 0], self._design(use)
        return np.asarray(
            np.maximum(np.maximum(tested.min(axis=0) - terms, terms - tested.max(axis=0)), 0)
            / np.ptp(tested, axis=0)
        )


def fit_stress(data: LifeData, stress: ArrayLike, law: str | Sequence[str] = "arrhenius") -> StressFit:
    """`stress` has a value for each row of the data.

    For two stresses it has two columns, and `law` two names.
    """
    require_life_data(data)
    stresses, laws = floats("The stress", stress), [law] if isinstance(law, str) else list(law)
    if not 1 <= len(laws) <= 2 or any(each not in _LAW_NAMES for each in laws):
        raise WeibullError(
            "The law must be arrhenius (in °C), arrhenius_f, arrhenius_k, power or linear: one for "
            "each stress."
        )
    stresses = stresses[:, None] if stresses.ndim == 1 else stresses
    if stresses.shape != (len(data), len(laws)):
        raise WeibullError(f"Give a stress for each of the {len(data):,} rows, and one law for each stress.")
    return StressFit(data, stresses, [_LAW_NAMES[each] for each in laws])


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class FitAtStress(Fit):
    model: StressFit = field(repr=False)
    terms: FloatArray = field(repr=False)
    describes_its_data = False

    def bounds_methods(self) -> tuple[str, ...]:
        return (*(["conditional"] if self.model.is_small else []), "likelihood", "fisher")

    def bounds(
        self, confidence: float = 0.95, method: str = "auto", sides: str = "two", seed: int = 0
    ) -> Bounds:
        kind = Estimate if self.bounds_method(method) == "conditional" else Fit
        return kind.bounds(self, confidence, method, sides)

    def draws(self, size: int, method: str = "auto") -> Draws:
        if self.bounds_method(method) == "conditional":
            return self.model.draws(size, self.terms)
        return super().draws(size, method)
