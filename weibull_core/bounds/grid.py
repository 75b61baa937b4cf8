"""Weights on a grid of lines, for a family or data in which the height has no distribution in closed form."""

from collections.abc import Callable

import numpy as np

from ..fitting.likelihood import Surface
from ..numerics import FloatArray
from .conditional import ShapeWeights
from .uncertainty import Draws, Quantity, lattice

_DRAWS = 12_000
_STEPS = 2.6 * np.sinh(np.linspace(-2.3, 2.3, 41))  # In standard errors of the height, closest near its peak.
_FINER = 8


class Grid:
    """The likelihood times a weight on each log shape, and flat in the height."""

    def __init__(
        self,
        surface: Surface,
        log_likelihood: Callable[[Draws], FloatArray],
        log_shapes: FloatArray,
        log_prior: FloatArray,
        log_spacing: FloatArray,
    ) -> None:
        self.centre, self._log_shapes, shapes = surface.centre, log_shapes, np.exp(log_shapes)
        peaks = [surface.at(shape).peak() for shape in shapes]
        errors = np.array([min(peak.information**-0.5, 3) for peak in peaks])
        heights = np.array([peak.height for peak in peaks])[:, None] + errors[:, None] * _STEPS
        lines = Draws(np.repeat(shapes, _STEPS.size), (self.centre - heights / shapes[:, None]).ravel())
        with np.errstate(all="ignore"):
            logs = np.nan_to_num(log_likelihood(lines), nan=-1e300, neginf=-1e300).reshape(heights.shape)
        tops = logs.max(axis=1)
        fine = np.linspace(_STEPS[0], _STEPS[-1], _FINER * _STEPS.size * 2)
        # Less a normal curve, the log weight is smooth enough to join its points by straight lines.
        bends = np.maximum(logs - tops[:, None], -60) + _STEPS**2 / 2
        density = np.exp([np.interp(fine, _STEPS, each) - fine**2 / 2 for each in bends]) + 1e-300
        self._below = (np.cumsum(density, axis=1) - density / 2) / density.sum(axis=1, keepdims=True)
        self._heights = heights[:, [_STEPS.size // 2]] + errors[:, None] * fine
        log_weight = tops + np.log(density.sum(axis=1) * errors) + log_prior + log_spacing
        self.of_shapes = ShapeWeights(log_shapes, np.maximum(log_weight - log_weight.max(), -200))
        self._many = self.draws(_DRAWS)

    def shape_limits(self, tail: float) -> tuple[float, float]:
        return self.of_shapes.limits(tail)

    def draws(self, size: int) -> Draws:
        return self.at(*lattice(size))

    def at(self, by_shape: FloatArray, by_height: FloatArray) -> Draws:
        """The lines at these percentiles of the shape, and of the height given the shape."""
        shape, shapes = self.of_shapes.at(by_shape), np.exp(self._log_shapes)
        place = np.interp(shape, shapes, np.arange(shapes.size))
        before, height = np.minimum(place.astype(int), shapes.size - 2), np.zeros(shape.size)
        for node in np.unique(before):
            rows = before == node
            low, high = (
                np.interp(by_height[rows], self._below[k], self._heights[k]) for k in (node, node + 1)
            )
            height[rows] = low + (place[rows] - node) * (high - low)
        return Draws(shape, self.centre - height / shape)

    def limits(self, quantity: Quantity, tail: float) -> tuple[FloatArray, FloatArray]:
        values = quantity(self._many.shape[:, None], self._many.log_scale[:, None])
        low, high = np.quantile(values, [tail, 1 - tail], axis=0)
        return low, high
