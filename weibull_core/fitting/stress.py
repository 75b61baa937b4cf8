"""Accelerated life: one shape, and a log scale that is linear in one or two transformed stresses."""

import math
from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from ..data import LifeData
from ..distribution import Weibull, from_log_scale
from ..errors import NoEstimateError, WeibullError
from ..numerics import NOT_CONVERGED, FloatArray
from .fit import Fit
from .likelihood import Likelihood, Peak, summit
from .mle import distribution_at, require_estimate, shared_peaks

KELVIN_PER_EV = 11604.518  # 1 / Boltzmann's constant, so that the Arrhenius slope is in eV.
LAWS = ("arrhenius_c", "arrhenius_k", "power", "linear")


def transformed(law: str, stress: ArrayLike) -> FloatArray:
    values = np.asarray(stress, float) + 273.15 * (law == "arrhenius_c")
    if not np.isfinite(values).all():
        raise WeibullError("Some rows have no number for the stress. Fill them in, or leave those rows out.")
    if law == "linear":
        return values
    if np.any(values <= 0):
        raise WeibullError(
            "The inverse power law needs stresses above 0. Try the log-linear law."
            if law == "power"
            else "A temperature lies at or below absolute zero. Check whether it is in °C or K."
        )
    return np.log(values) if law == "power" else KELVIN_PER_EV / values


class StressFit:
    """ln scale = intercept + slopes · transformed stresses. `stresses` has a column for each law."""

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
                "These data do not pin down both the shape and the effect of stress: a steeper line always "
                "fits at least as well. That happens when a level had wholly failed by its first "
                "inspection, or when one curve passes through every failure. Inspect more often, or add "
                "units or levels."
            )
        self.shape, self.log_likelihood = peak.shape, float(peak.value)
        self.slopes = section.best[1:] / peak.shape / self._spread
        self.intercept = float(surface.centre - peak.height / peak.shape - self.slopes @ self._middle)

    def _design(self, stresses: ArrayLike) -> FloatArray:
        return np.stack(
            [transformed(law, column) for law, column in zip(self.laws, np.transpose(stresses), strict=True)],
            axis=-1,
        )

    def _surface(self, terms: FloatArray) -> "_Surface":
        return _Surface(self._likelihood, (self._terms - terms) / self._spread, self.failures)

    def life(self, stress: Sequence[float]) -> Weibull:
        return from_log_scale(self.shape, self.intercept + self.slopes @ self._design(stress))

    def at(self, use: Sequence[float]) -> Fit:
        """The fit at one condition, whose bounds carry the uncertainty of the slopes too."""
        surface = self._surface(self._design(use))
        peak = surface.at(self.shape).peak()
        return Fit(
            distribution_at(surface, peak), self.log_likelihood, "mle", self.data, _top=(surface, peak)
        )

    def acceleration(self, stress: Sequence[float], use: Sequence[float]) -> float:
        return self.life(use).scale / self.life(stress).scale

    def reach(self, use: Sequence[float]) -> FloatArray:
        """How far each use stress lies outside the levels with failures, in widths of their range."""
        tested, terms = self._terms[self.failures > 0], self._design(use)
        return np.asarray(
            np.maximum(np.maximum(tested.min(axis=0) - terms, terms - tested.max(axis=0)), 0)
            / np.ptp(tested, axis=0)
        )


class _Surface:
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

    def __init__(self, surface: _Surface, shape: float) -> None:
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
        return summit(self.shape, self.best[0], value.sum(), 0.0, mm, d_b.sum() + d_m @ lead, bm, bb)


def _solve(hessian: FloatArray, right: FloatArray) -> FloatArray:
    if not math.isfinite(hessian.sum()):
        raise NoEstimateError(NOT_CONVERGED)
    return np.asarray(
        np.linalg.solve(hessian - 1e-13 * (1e-100 + np.abs(hessian).max()) * np.eye(len(hessian)), right)
    )
