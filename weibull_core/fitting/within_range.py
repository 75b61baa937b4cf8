"""A Weibull whose shape is believed to lie in a range. See docs/methods.md."""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from ..bounds.conditional import Conditional
from ..bounds.grid import Grid
from ..data import LifeData, coarse, require_sample_size
from ..distribution import Weibull
from ..life import Life
from ..numerics import FloatArray, Numbers, falling_root
from .likelihood import Likelihood, log_likelihoods
from .shape import ShapeRange


def weights_within(data: LifeData, believed: ShapeRange) -> Conditional | Grid:
    """The range takes the place of the conditional method's power of the shape. The log scale is flat."""
    require_sample_size(data)
    is_plain = not (data.has_intervals or data.has_late_entry)
    rows = data if is_plain else coarse(data, believed.high)
    likelihood = Likelihood(rows)

    def slopes(log_shape: float) -> tuple[float, float]:
        peak = likelihood.at(math.exp(log_shape)).peak()
        slope = peak.shape * peak.slope - 1 - (log_shape - believed.middle) / believed.spread**2
        return slope, min(peak.shape**2 * peak.curvature, 0) - believed.spread**-2

    middle = float(np.clip(falling_root(slopes, believed.middle, (-9, 12), 1e-4), -9, 12))
    steps = np.linspace(-2.2, 2.2, 129 if is_plain else 41)
    log_shapes = middle + 2 * np.sinh(steps) / math.sqrt(-slopes(middle)[1])
    log_prior, log_spacing = believed.log_belief(log_shapes) - log_shapes, np.log(np.cosh(steps))
    if is_plain:
        return Conditional(likelihood, data.failures, log_shapes, log_prior, log_spacing)
    typical = math.exp(likelihood.centre)
    return Grid(
        likelihood,
        lambda lines: log_likelihoods(lines.lives(typical), rows),
        log_shapes,
        log_prior,
        log_spacing,
    )


@dataclass(frozen=True)
class WorstOf(Life):
    """At each age, the least reliable of some Weibulls with rising shapes. Each takes over from the last."""

    lives: tuple[Weibull, ...]

    @property
    def parts(self) -> tuple[Weibull, ...]:
        return self.lives

    def cumulative_hazard(self, t: ArrayLike) -> Numbers:
        return np.max([life.cumulative_hazard(t) for life in self.lives], axis=0)

    def hazard(self, t: ArrayLike) -> Numbers:
        place = sum(np.greater(t, age) for age in self._turns[1:-1])
        return np.choose(place, [life.hazard(t) for life in self.lives])

    def quantile(self, fraction: ArrayLike) -> Numbers:
        return np.min([life.quantile(fraction) for life in self.lives], axis=0)

    def landmarks(self, heights: ArrayLike) -> FloatArray:
        return np.min([life.age_at(heights) for life in self.lives], axis=0)

    @property
    def _turns(self) -> list[Numbers]:
        """From 0 to infinity, the ages at which the next takes over."""
        lines = [(life.shape, life.shape * np.log(life.scale)) for life in self.lives]
        inner = [np.exp((d - b) / (c - a)) for (a, b), (c, d) in pairwise(lines)]
        return [0.0, *inner, np.inf]

    def time_alive(self, t: ArrayLike) -> Numbers:
        turns = self._turns
        return sum(
            life.time_alive(np.minimum(t, end)) - life.time_alive(np.minimum(t, start))
            for life, start, end in zip(self.lives, turns, turns[1:], strict=False)
        )

    def mean_remaining_life(self, age: ArrayLike) -> Numbers:
        with np.errstate(all="ignore"):
            ahead = (self.time_alive(np.inf) - self.time_alive(age)) / self.reliability(age)
        return np.where(self.reliability(age) > 1e-9, ahead, 1 / self.hazard(age))[()]

    def moment(self, power: int) -> Numbers:
        """The mean of life to a power is that of a life whose shapes are divided by it."""
        raised = WorstOf(tuple(Weibull(life.shape / power, life.scale**power) for life in self.lives))
        return raised.time_alive(np.inf)
