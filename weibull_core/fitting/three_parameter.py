"""A Weibull with a location, accepted only at an interior peak of the likelihood."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..bounds.conditional import censoring_by_time
from ..bounds.intervals import Bounds, Interval, LineBounds
from ..bounds.sampling import MOST_ROWS, Sampled
from ..bounds.uncertainty import Draws, Fisher, Quantity, error_loadings, lattice
from ..data import LifeData, tally
from ..distribution import Weibull
from ..errors import NoEstimateError, WeibullError
from ..numerics import FloatArray, floats
from .estimate import Estimate
from .fit import Fit, fit
from .likelihood import log_likelihoods

_NO_PEAK = (
    "The likelihood has no peak in the location: it keeps rising {}, so these data give no "
    "three-parameter estimate. Keep the two-parameter fit."
)


class _FisherWithLocation(Fisher):
    """A third row and column: the location, and how the other two follow it."""

    def __init__(self, inner: Fit, location: float, error: float, follow: FloatArray) -> None:
        assert inner.top is not None
        surface, peak = inner.top
        super().__init__(surface.centre, peak, False)
        self.location, self.error = location, error
        self.loadings = np.column_stack([error_loadings(peak, False), follow * error])

    def shifted_limits(self, log_age: Quantity, tail: float) -> tuple[FloatArray, FloatArray]:
        """Limits on location + exp(log_age), normal in the log of the age above min(location, 0)."""
        step, origin = 1e-5, min(self.location, 0.0)
        points = self.middle[:, None] + step * np.hstack([np.zeros((2, 1)), self.loadings])
        locations = self.location - origin + step * np.array([0, 0, 0, self.error])[:, None]
        ages = locations + np.exp(log_age(np.exp(points[0, :, None]), points[1, :, None]))
        reach = special.ndtri(tail) * np.linalg.norm(ages[1:] - ages[0], axis=0) / (step * ages[0])
        with np.errstate(over="ignore"):
            return origin + ages[0] * np.exp(reach), origin + ages[0] * np.exp(-reach)


class _FisherBounds(LineBounds):
    life: Weibull
    source: _FisherWithLocation
    first_failure: float

    @cached_property
    def location(self) -> Interval:
        reach, middle = special.ndtri(self.tail) * self.source.error, self.life.location
        return self.one_or_both_sides(
            middle + reach, min(middle - reach, self.first_failure), self.first_failure, -np.inf
        )

    def life_age_limits(self, log_age: Quantity) -> tuple[FloatArray, FloatArray]:
        return self.source.shifted_limits(log_age, self.tail)

    def hazard_limits(self, t: ArrayLike) -> tuple[FloatArray, FloatArray]:
        # Read off the band on the B-lives, which alone allows for a location below its estimate.
        heights = np.linspace(-30, 4, 1400)
        early, late = self.life_age_limits(lambda shape, log_scale: log_scale + heights / shape)
        early, late = np.minimum.accumulate(early[::-1])[::-1], np.maximum.accumulate(late)
        times, middle = floats("A time", t), self.life.cumulative_hazard(t)
        low = np.exp(np.interp(times, late, heights, left=-np.inf))
        high = np.exp(np.interp(times, early, heights, left=-np.inf, right=np.inf))
        return np.minimum(low, middle), np.maximum(high, middle)


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class ThreeParameterFit(Fit):
    p_value: float  # Of the likelihood-ratio test that the location is 0.
    _fisher: _FisherWithLocation = field(repr=False)

    def bounds_methods(self) -> tuple[str, ...]:
        return ("conditional", "fisher") if len(self._rows) <= MOST_ROWS else ("fisher",)

    def bounds(
        self, confidence: float = 0.95, method: str = "auto", sides: str = "two", seed: int = 0
    ) -> Bounds:
        if self.bounds_method(method) == "conditional":
            return Estimate.bounds(self, confidence, method, sides)
        bounds = _FisherBounds(self.distribution, self._fisher, "fisher", confidence, sides)
        bounds.first_failure = float(self._rows.upper.min())
        return bounds

    @cached_property
    def _rows(self) -> LifeData:
        return tally(self.data)

    @cached_property
    def _sampled(self) -> tuple[Sampled, Callable[[FloatArray], Draws]]:
        """The conditional weights, with a flat weight on the location from 0 up to the first failure.

        The coordinates are the log shape, the height of the line at a typical age, and the logit of
        the location's place in its range.
        """
        life, rows, fisher = self.distribution, self._rows, self._fisher
        first = float(rows.upper.min())
        earliest = 0.0 if life.location >= 0 else life.location - 3 * fisher.error
        typical = max(life.quantile(min(0.6, 0.9 * rows.failures / rows.units)), 2 * first - life.location)
        place = float(np.clip(special.logit((life.location - earliest) / (first - earliest)), -1, 30))
        by_time = censoring_by_time(rows, life.cumulative_hazard)

        def parameters(points: FloatArray) -> Draws:
            shape = np.exp(np.clip(points[:, 0], -30, 30))
            location = earliest + (first - earliest) * special.expit(points[:, 2])
            return Draws(shape, np.log(typical - location) - points[:, 1] / shape, location)

        def log_weight(points: FloatArray) -> FloatArray:
            flat = (
                (by_time - 1) * points[:, 0]
                + special.log_expit(points[:, 2])
                + special.log_expit(-points[:, 2])
            )
            # Tied first failures can give the location's upper end an infinite weight.
            flat[points[:, 2] > place + 6] = -np.inf
            return log_likelihoods(parameters(points).lives(life.scale), rows) + flat

        centre = np.array([math.log(life.shape), math.log(life.cumulative_hazard(typical)), place])
        errors = [min(math.hypot(*fisher.loadings[0]), 0.6), 1.5 / math.sqrt(rows.failures), 1.3]
        return Sampled(log_weight, centre, np.diag(errors), len(rows)), parameters

    def draws(self, size: int, method: str = "auto") -> Draws:
        if self.bounds_method(method) == "conditional":
            sampled, parameters = self._sampled
            return parameters(sampled.draws(size))
        third = np.random.default_rng(0).permutation(lattice(size)[0])
        errors, source = special.ndtri([*lattice(size), third]), self._fisher
        log_shape, log_scale = source.middle[:, None] + source.loadings @ errors
        location = np.clip(
            source.location + source.error * errors[2], min(0, source.location), self.data.upper.min()
        )
        return Draws(np.exp(log_shape), log_scale, location)


def _shifted(data: LifeData, location: float) -> LifeData:
    """Ages counted from the location. "From new" stays so, whatever the location."""
    lower, entry = (
        np.where(ages > 0, np.maximum(ages - location, 0), 0) for ages in (data.lower, data.entry)
    )
    return LifeData(lower, data.upper - location, data.count, entry)


def fit_three_parameter(data: LifeData) -> ThreeParameterFit:
    """Maximum likelihood with a location. Raises NoEstimateError unless there is an interior peak."""
    from scipy.optimize import minimize_scalar

    plain, rows = fit(data), tally(data)
    first = float(rows.upper.min())
    span = float(rows.last_seen[rows.is_failed].max() - first) or first

    def shifted_fit(log_gap: float) -> Fit:
        return fit(_shifted(rows, first - span * math.exp(log_gap)))

    def profile(log_gap: float) -> float:
        try:
            return shifted_fit(log_gap).log_likelihood
        except WeibullError:
            return -math.inf

    # The gap below the first failure. The likelihood may be infinite at a gap of 0, which is no estimate.
    gaps = np.linspace(-17, 6, 93 if len(rows) < 50_000 else 24)
    values = np.array([profile(gap) for gap in gaps])
    noise = 1e-9 * (1 + rows.failures)
    peaks = [
        i
        for i in range(1, gaps.size - 1)
        if np.isfinite(values[i - 1 : i + 2]).all() and values[i] > max(values[i - 1], values[i + 1]) + noise
    ]
    if not peaks:
        early = values.argmax() < gaps.size // 2
        raise NoEstimateError(
            _NO_PEAK.format("towards the first failure" if early else "as the location goes far below zero")
        )
    best = max(peaks, key=values.__getitem__)
    log_gap = minimize_scalar(
        lambda gap: -profile(gap),
        bounds=(gaps[best - 1], gaps[best + 1]),
        method="bounded",
        options={"xatol": 1e-8},
    ).x
    gap = span * math.exp(log_gap)
    near, inner, far = (shifted_fit(log_gap + math.log1p(step)) for step in (-0.003, 0, 0.003))
    bend = (2 * inner.log_likelihood - near.log_likelihood - far.log_likelihood) / (0.003 * gap) ** 2
    if not bend > 0:
        raise NoEstimateError(_NO_PEAK.format("or stays level"))
    follow = np.log(
        [near.distribution.shape / far.distribution.shape, near.distribution.scale / far.distribution.scale]
    ) / (0.006 * gap)
    return ThreeParameterFit(
        Weibull(inner.distribution.shape, inner.distribution.scale, first - gap),
        inner.log_likelihood,
        "mle",
        data,
        top=inner.top,
        p_value=float(special.chdtrc(1, max(0, 2 * (inner.log_likelihood - plain.log_likelihood)))),
        _fisher=_FisherWithLocation(inner, first - gap, 1 / math.sqrt(bend), follow),
    )
