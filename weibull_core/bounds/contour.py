"""Likelihood-ratio bounds: the extremes of a quantity along one contour of the likelihood."""

import math

import numpy as np
from scipy import special

from ..fitting.likelihood import Peak, Section, Surface
from ..numerics import FloatArray, falling_root
from .uncertainty import Draws, Quantity, lattice


class Contours:
    """Distances are signed roots: √(2 × the fall in log-likelihood), which is about standard normal.

    A shape below exp(−`deepest`) of the estimate counts as 0.
    """

    def __init__(self, surface: Surface, peak: Peak, shape_known: bool, deepest: float = 13.0) -> None:
        self._deepest = deepest
        self.surface, self.peak, self.shape_known = surface, peak, shape_known
        self._edges: dict[float, tuple[float, float]] = {}
        self._outlines: dict[float, Draws] = {}

    def _section(self, log_shape: float) -> tuple[Section, Peak]:
        section, change = self.surface.at(math.exp(log_shape)), math.exp(log_shape) - self.peak.shape
        near = abs(change) < 0.5 * self.peak.shape
        return section, section.peak(self.peak.height + self.peak.height_slope * change if near else None)

    def _log_shape_edges(self, distance: float) -> tuple[float, float]:
        middle = math.log(self.peak.shape)

        def edge(side: int) -> float:
            def remaining(away: float) -> tuple[float, float]:
                peak = self._section(middle + side * away)[1]
                gone = _distance(self.peak.value - peak.value)
                return distance - gone, side * peak.shape * peak.slope / gone

            start = min(1.0, distance / (self.peak.shape * math.sqrt(-self.peak.curvature)))
            return middle + side * max(0, falling_root(remaining, start, (0, self._deepest), 1e-5 * start))

        if distance not in self._edges:
            self._edges[distance] = (middle, middle) if self.shape_known else (edge(-1), edge(1))
        return self._edges[distance]

    def _log_shapes(self, distance: float, size: int) -> FloatArray:
        """From edge to edge, spaced so that the points go evenly round the contour."""
        middle = math.log(self.peak.shape)
        low, high = np.clip(self._log_shape_edges(distance), middle - self._deepest, middle + self._deepest)
        size = 1 if self.shape_known else size if high - low < 5 else 3 * size
        return low + (high - low) * (1 - np.cos(np.linspace(0, math.pi, size))) / 2

    def shape_limits(self, tail: float) -> tuple[float, float]:
        low, high = self._log_shape_edges(-float(special.ndtri(tail)))
        return math.exp(low), math.exp(high)

    def outline(self, distance: float) -> Draws:
        """Points once round the contour."""
        if distance not in self._outlines:
            log_shapes, sides = self._log_shapes(distance, 33), []
            for log_shape in log_shapes:
                section, peak = self._section(log_shape)
                left = math.sqrt(max(0, distance**2 - 2 * (self.peak.value - peak.value)))
                sides.append([_height_at(section, peak, -left), _height_at(section, peak, left)])
            below, above = np.transpose(sides)
            closed = (
                slice(-2, 0, -1)
                if np.isfinite(self._log_shape_edges(distance)).all() and below.size > 1
                else slice(None, None, -1)
            )
            shape = np.exp(np.append(log_shapes, log_shapes[closed]))
            self._outlines[distance] = Draws(
                shape, self.surface.centre - np.append(below, above[closed]) / shape
            )
        return self._outlines[distance]

    def limits(self, quantity: Quantity, tail: float) -> tuple[FloatArray, FloatArray]:
        outline = self.outline(-float(special.ndtri(tail)))
        values = quantity(outline.shape[:, None], outline.log_scale[:, None])
        return -_top(-values), _top(values)

    def draws(self, size: int) -> Draws:
        by_shape, by_height = special.ndtri(lattice(size))
        log_shapes, levels = self._log_shapes(4.0, 25), np.linspace(-4, 4, 9)
        sections = [self._section(log_shape) for log_shape in log_shapes]
        heights = np.array(
            [[_height_at(section, peak, level) for level in levels] for section, peak in sections]
        )
        away = [
            math.copysign(_distance(self.peak.value - peak.value), peak.shape - self.peak.shape)
            for _, peak in sections
        ]
        shape = np.exp(np.interp(by_shape, np.maximum.accumulate(away), log_shapes))
        across = np.array([np.interp(shape, np.exp(log_shapes), column) for column in heights.T])
        place = np.clip(by_height + 4, 0, 7.999)
        index, each = place.astype(int), np.arange(size)
        height = across[index, each] + (place - index) * (across[index + 1, each] - across[index, each])
        return Draws(shape, self.surface.centre - height / shape)


def _distance(fall: float) -> float:
    return math.sqrt(2 * max(fall, 1e-20))


def _height_at(section: Section, peak: Peak, distance: float) -> float:
    """The height that lies a signed distance from the peak of one section."""
    side, start = math.copysign(1, distance), abs(distance) / math.sqrt(peak.information)
    if abs(distance) < 1e-2:
        return peak.height + side * min(start, 1)

    def remaining(away: float) -> tuple[float, float]:
        value, slope, _ = section.by_height(peak.height + side * away)
        gone = _distance(peak.value - value)
        return abs(distance) - gone, side * slope / gone

    start = min(start, 5.0)
    return peak.height + side * float(np.clip(falling_root(remaining, start, (0, 1e4), 1e-4 * start), 0, 1e4))


def _top(values: FloatArray) -> FloatArray:
    """The maximum of each column, through a parabola between the points of the ring where it is smooth."""
    best, each = values.argmax(axis=0), np.arange(values.shape[1])
    before, top, after = (values[(best + step) % len(values), each] for step in (-1, 0, 1))
    bend = 2 * top - before - after
    smooth = (bend > 0) & (bend < 0.2 * (top - np.median(values, axis=0)))
    return top + np.where(smooth, (after - before) ** 2 / (8 * np.where(smooth, bend, 1)), 0)
