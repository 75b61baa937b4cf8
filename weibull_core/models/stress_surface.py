"""The likelihood of a life-stress model, seen from one condition."""

import math

import numpy as np

from ..errors import NoEstimateError
from ..fitting.likelihood import Likelihood, Peak, profile_peak
from ..numerics import NOT_CONVERGED, FloatArray


class StressSurface:
    """The likelihood in the shape and the height at one condition, with the slopes at their best."""

    def __init__(self, likelihood: Likelihood, offsets: FloatArray, failures: FloatArray) -> None:
        self.likelihood, self.weights = likelihood, np.sqrt(failures)
        self.centre = float(np.average(likelihood.centre, weights=failures))
        self.lead = likelihood.centre - self.centre
        self.design = np.column_stack([np.ones(len(offsets)), -offsets])

    def at(self, shape: float) -> "_Section":
        return _Section(self, shape)


class _Section:
    """A level's height is shape · lead + design · (height, slopes). The likelihood is concave in those."""

    def __init__(self, surface: StressSurface, shape: float) -> None:
        self.of, self.shape, self.slice = surface, shape, surface.likelihood.at(shape)
        rough = (self.slice.rough_height() - shape * surface.lead) * surface.weights
        start = np.linalg.lstsq(surface.design * surface.weights[:, None], rough)[0]
        self.best, _, _, hessian = self._climb(start, 0)
        self.firmness = float(np.linalg.eigvalsh(-hessian).min())
        self._follow = np.append(1, -_solve(hessian[1:, 1:], hessian[1:, 0]))

    def _heights(self, point: FloatArray) -> FloatArray:
        return np.asarray(self.shape * self.of.lead + self.of.design @ point)

    @np.errstate(over="ignore", invalid="ignore")
    def _terms(self, point: FloatArray) -> tuple[FloatArray, float, FloatArray, FloatArray]:
        value, d_m, d_mm = self.slice.derivatives(self._heights(point), by_shape=False)
        design = self.of.design
        return point, value.sum(), d_m @ design, design.T @ (d_mm[:, None] * design)

    def _climb(self, start: FloatArray, held: int) -> tuple[FloatArray, float, FloatArray, FloatArray]:
        """Newton's method on all but the first `held` parameters, halving any step that does not rise."""
        here = self._terms(start)
        for _ in range(700):
            point, value, gradient, hessian = here
            step = np.append(np.zeros(held), -_solve(hessian[held:, held:], gradient[held:]))
            if step @ gradient < 1e-11 * (1 + abs(value)):
                return self._terms(point + step)
            step /= max(1, np.abs(self.of.design @ step).max() / 30)
            while not (here := self._terms(point + step))[1] >= value and np.abs(step).max() > 1e-14:
                step /= 2
        raise NoEstimateError(NOT_CONVERGED)

    def by_height(self, height: float) -> tuple[float, float, float]:
        _, value, gradient, hessian = self._climb(self.best + (height - self.best[0]) * self._follow, 1)
        return value, gradient[0], hessian[0, 0] - hessian[0, 1:] @ _solve(hessian[1:, 1:], hessian[1:, 0])

    def peak(self, guess: float | None = None) -> Peak:
        value, d_m, d_mm, d_b, d_bm, d_bb = self.slice.derivatives(self._heights(self.best))
        lead, design = self.of.lead, self.of.design
        # Chain rule into (shape, height, slopes); then the slopes are eliminated.
        along = np.column_stack([lead, design])
        hessian = along.T @ (d_mm[:, None] * along)
        hessian[0] += d_bm @ along
        hessian[:, 0] += d_bm @ along
        hessian[0, 0] += d_bb.sum()
        (bb, bm), (_, mm) = hessian[:2, :2] - hessian[:2, 2:] @ _solve(hessian[2:, 2:], hessian[2:, :2])
        return profile_peak(self.shape, self.best[0], value.sum(), 0.0, mm, d_b.sum() + d_m @ lead, bm, bb)


def _solve(hessian: FloatArray, right: FloatArray) -> FloatArray:
    if not math.isfinite(hessian.sum()):
        raise NoEstimateError(NOT_CONVERGED)
    return np.asarray(
        np.linalg.solve(hessian - 1e-13 * (1e-100 + np.abs(hessian).max()) * np.eye(len(hessian)), right)
    )
