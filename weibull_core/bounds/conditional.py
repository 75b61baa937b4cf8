"""Lawless's conditional bounds, for exact and right-censored data. See docs/methods.md."""

import math
from collections.abc import Callable

import numpy as np
from scipy import special

from ..data import LifeData
from ..fitting.likelihood import Likelihood, Peak
from ..numerics import FloatArray, IntArray, Numbers, rising_roots
from .uncertainty import Draws, Quantity, lattice


def censoring_by_time(
    data: LifeData, cumulative_hazard: Callable[[FloatArray], FloatArray], level: IntArray | None = None
) -> float:
    """The c of the weights: 0 for a complete sample or a test stopped at a failure, and at most 1.

    A survivor that is tied to the last failure, of its `level` if there are several, adds nothing.
    """
    is_counted = data.count > 0
    failed_at = np.where(data.is_exact & is_counted, data.upper, 0)
    if level is None:
        last = failed_at.max()
    else:
        last = np.zeros(level.max() + 1)
        np.maximum.at(last, level, failed_at)
        last = last[level]
    # Late entry cuts by time too, so the hazard that a failed unit had behind it counts as well.
    ages = np.where(~data.is_failed & (data.lower != last), data.lower, data.entry) * is_counted
    return min(1.0, float(cumulative_hazard(ages) @ data.count) / data.failures)


def hazard_at(likelihood: Likelihood, peak: Peak) -> Callable[[FloatArray], FloatArray]:
    """The cumulative hazard at a peak, up to the oldest age. It holds where the scale itself overflows."""
    oldest, top = math.exp(likelihood.centre), math.exp(min(peak.height, 600))
    return lambda ages: top * np.minimum(ages / oldest, 1) ** peak.shape


def shape_grid(peak: Peak, failures: float, shape_power: float, size: int) -> tuple[FloatArray, FloatArray]:
    """Log shapes that cover a profile likelihood × shape ** shape_power, and the log of their spacing."""
    spread, widest = 3 / (peak.shape * math.sqrt(-peak.curvature)), 1 / math.sqrt(failures)
    below, above = (
        6 * widest + 18 / max(failures + shape_power, 0.5),
        math.log1p(6.5 * widest + 21 * widest**2),
    )
    steps = np.linspace(-math.asinh(below / spread), math.asinh(above / spread), size)
    return math.log(peak.shape) + spread * np.sinh(steps), np.log(np.cosh(steps))


class ShapeWeights:
    """The weights of a grid of log shapes, joined up finely enough for percentiles."""

    def __init__(self, log_shapes: FloatArray, log_weight: FloatArray) -> None:
        nodes = np.arange(log_shapes.size)
        fine = np.linspace(0, nodes[-1], 16 * nodes[-1] + 1)
        density = np.exp(np.interp(fine, nodes, log_weight))
        self._below = (np.cumsum(density) - density / 2) / density.sum()
        self._log_shapes = np.interp(fine, nodes, log_shapes)

    def at(self, share: FloatArray) -> FloatArray:
        return np.exp(np.interp(share, self._below, self._log_shapes))

    def limits(self, tail: float) -> tuple[float, float]:
        low, high = self.at(np.array([tail, 1 - tail]))
        return low, high


class Conditional:
    """Weights on a grid of shapes. Given the shape, the total cumulative hazard has a gamma distribution.

    `order` is that gamma's. The prior is a weight on each log shape, beside a flat one on the height.
    """

    def __init__(
        self,
        likelihood: Likelihood,
        order: float,
        log_shapes: FloatArray,
        log_prior: Numbers,
        log_spacing: Numbers,
    ) -> None:
        r, self.order = likelihood.failures, order
        self.shapes, self.centre = np.exp(log_shapes), likelihood.centre
        self.log_exposure = likelihood.log_exposure(self.shapes)
        log_weight = r * (log_shapes - self.log_exposure) + self.shapes * likelihood.failed_sum
        log_weight += log_prior + log_spacing
        self.weights = special.softmax(log_weight)
        self.of_shapes = ShapeWeights(log_shapes, log_weight - log_weight.max())
        self._rough = self.draws(200)

    @classmethod
    def of(cls, data: LifeData, likelihood: Likelihood, peak: Peak, shape_known: bool) -> "Conditional":
        r, share = data.failures, censoring_by_time(data, hazard_at(likelihood, peak))
        if shape_known:
            return cls(likelihood, r + share / 2, np.log([peak.shape]), 0, 0)
        log_shapes, log_spacing = shape_grid(peak, r, share - 1, 129)
        return cls(likelihood, r, log_shapes, (share - 1) * log_shapes, log_spacing)

    def shape_limits(self, tail: float) -> tuple[float, float]:
        return self.of_shapes.limits(tail)

    def draws(self, size: int) -> Draws:
        return self.at(*lattice(size))

    def at(self, by_shape: FloatArray, by_height: FloatArray) -> Draws:
        """The lines at these percentiles of the shape, and of the height given the shape."""
        shape = self.of_shapes.at(by_shape)
        log_exposure = np.interp(shape, self.shapes, self.log_exposure)
        return Draws(
            shape, self.centre - (np.log(special.gammaincinv(self.order, by_height)) - log_exposure) / shape
        )

    def limits(self, quantity: Quantity, tail: float) -> tuple[FloatArray, FloatArray]:
        # At each shape the quantity is base + slope · ln G, with G the gamma variable.
        kept, r = self.weights > 1e-7 * tail, self.order
        shapes, weights = self.shapes[kept, None], self.weights[kept]
        log_scale = self.centre + self.log_exposure[kept, None] / shapes
        base = quantity(shapes, log_scale)
        slope = quantity(shapes, log_scale - 1 / shapes) - base
        sign = np.sign(slope[0, 0])
        base, slope = np.tile(sign * base, 2), np.tile(sign * slope, 2)
        share = np.repeat([tail, 1 - tail], base.shape[1] // 2)

        def excess(value: FloatArray) -> tuple[FloatArray, FloatArray]:
            log_total = np.minimum((value - base) / slope, 100)
            total = np.exp(log_total)
            density = np.exp(r * log_total - total - math.lgamma(r)) / slope
            return weights @ special.gammainc(r, total) - share, weights @ density

        each = base + slope * np.log(special.gammaincinv(r, share))
        rough = np.sort(sign * quantity(self._rough.shape[:, None], self._rough.log_scale[:, None]), axis=0)
        start = rough[[int(tail * len(rough)), -1 - int(tail * len(rough))]].ravel()
        tolerance = 1e-3 * slope[weights.argmax()] / math.sqrt(r)
        low, high = np.split(
            sign * rising_roots(excess, start, each.min(axis=0), each.max(axis=0), tolerance), 2
        )
        return (low, high) if sign > 0 else (high, low)
