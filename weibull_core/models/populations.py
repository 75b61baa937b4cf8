"""Two populations without labels: the search for them, and whether they are clear."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from ..bounds.sampling import Sampled
from ..bounds.uncertainty import Draws
from ..data import LifeData, coarse, require_sample_size
from ..fitting.estimate import Estimate
from ..fitting.fit import fit
from ..fitting.likelihood import Likelihood, log_likelihoods
from ..life import Life
from ..numerics import FloatArray
from ..summary import shape_and_scale
from .mixture import Mixture

LEAST_FAILURES = 3  # For each population. With fewer, a spike on one or two failures always wins.
# Gains that chance gives one true Weibull once or twice in 100. A gain must beat these, and the BIC's price.
_CHANCE_GAIN_OF_DEFECTIVE, _CHANCE_GAIN_OF_MIXTURE = 8, 17
# The limits of the search, in the parameters of `_Search`.
_FRACTION_LIMITS, _SHAPE_LIMITS, _SCALE_LIMITS = (-25, 12), (-3, math.log(60)), (-10, 60)


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class PopulationsFit(Estimate):
    distribution: Mixture
    data: LifeData
    log_likelihood: float
    gain: float  # Twice the log-likelihood over one Weibull.
    needed: float  # The gain that counts as clear.
    _search: "_Search" = field(repr=False)
    _peak: FloatArray = field(repr=False)

    def parameters(self) -> dict[str, Any]:
        life = self.distribution
        rest = shape_and_scale(life.second) if life.second else "never fail"
        return {"fraction": life.fraction, "that fraction": shape_and_scale(life.first), "the rest": rest}

    @cached_property
    def _sampled(self) -> Sampled:
        require_sample_size(self.data)
        return self._search.sampled(self._peak)

    def draw_plausible(self, size: int, method: str) -> Life:
        return self._search.mixtures(self._sampled.draws(size))


class _Search:
    """Parameters: the logit of the fraction, then ln shape and a standardised ln scale of each."""

    def __init__(self, data: LifeData) -> None:
        self.single = single = fit(data)
        self.rows = rows = coarse(
            data, single.distribution.shape * (1 if data.has_intervals or data.has_late_entry else 4)
        )
        self.base = fit(rows).log_likelihood
        # Late entry divides by the chance of having survived to it: a survivor with a negative count.
        late = rows.entry > 0
        plain = LifeData(
            np.append(rows.lower, rows.entry[late]), np.append(rows.upper, np.full(late.sum(), np.inf))
        )
        self.count, self.failed = np.append(rows.count, -rows.count[late]), plain.is_failed
        self.likelihood = Likelihood(plain, np.arange(len(plain)))
        seen = np.log(np.where(rows.lower > 0, (rows.lower + rows.upper) / 2, rows.upper / 2)[rows.is_failed])
        order = np.argsort(seen)
        self.ages, self.weights = seen[order], rows.count[rows.is_failed][order]
        self.middle, self.spread = self._moments(slice(None))
        self.spread = self.spread or 1 / single.distribution.shape

    def _moments(self, part: slice) -> tuple[float, float]:
        mean = np.average(self.ages[part], weights=self.weights[part])
        return mean, math.sqrt(np.average((self.ages[part] - mean) ** 2, weights=self.weights[part]))

    def guess(self, part: slice) -> list[float]:
        mean, spread = self._moments(part)
        spread = max(spread, 0.15 * self.spread)
        return [math.log(1.2 * self.spread / spread), (mean + 0.45 * spread - self.middle) / self.spread]

    def _populations(self, x: FloatArray) -> list[tuple[float, float]]:
        return [(math.exp(u) / self.spread, self.middle + v * self.spread) for u, v in x[1:].reshape(-1, 2)]

    def _terms(self, x: FloatArray) -> tuple[float, FloatArray, FloatArray]:
        """The log-likelihood, its gradient, and each population's share of each row."""
        values, slopes = np.array([np.where(self.failed, -np.inf, 0.0)] * 2), []
        for place, (shape, log_scale) in enumerate(self._populations(x)):
            height = np.minimum(shape * (self.likelihood.centre - log_scale), 200)
            values[place], d_m, _, d_b, _, _ = self.likelihood.at(shape).derivatives(height)
            slopes.append(np.array([shape * d_b + height * d_m, -shape * self.spread * d_m]))
        values += special.log_expit([[x[0]], [-x[0]]])
        total = np.logaddexp(*values)
        shares = np.exp(values - total)
        by_fraction = (shares[0] - special.expit(x[0])) @ self.count
        return (
            total @ self.count,
            np.hstack(
                [
                    by_fraction,
                    *(slope @ (share * self.count) for slope, share in zip(slopes, shares, strict=False)),
                ]
            ),
            shares,
        )

    def mixtures(self, points: FloatArray) -> Mixture:
        """One for each row of parameters."""
        points = np.clip(points, *self._limits(points.shape[1]).T)
        first, *rest = (
            Draws(np.exp(u) / self.spread, self.middle + v * self.spread).lives(math.exp(self.middle))
            for u, v in zip(points.T[1::2], points.T[2::2], strict=True)
        )
        return Mixture(special.expit(points[:, :1]), first, rest[0] if rest else None)

    @staticmethod
    def _limits(parameters: int) -> FloatArray:
        return np.array([_FRACTION_LIMITS, *[_SHAPE_LIMITS, _SCALE_LIMITS] * (parameters // 2)])

    def sampled(self, peak: FloatArray) -> Sampled:
        """Flat weights on the logs of shapes and scales, and Jeffreys's on the fraction."""
        low, high = self._limits(peak.size).T

        def log_weight(points: FloatArray) -> FloatArray:
            jeffreys = (special.log_expit(points[:, 0]) + special.log_expit(-points[:, 0])) / 2
            is_inside = np.all((low < points) & (points < high), axis=1)
            return np.where(is_inside, log_likelihoods(self.mixtures(points), self.rows) + jeffreys, -np.inf)

        steps = 1e-5 * np.eye(peak.size)
        hessian = (
            np.array([self._terms(peak + step)[1] - self._terms(peak - step)[1] for step in steps]) / 2e-5
        )
        firmness, axes = np.linalg.eigh(-(hessian + hessian.T) / 2)
        root = np.linalg.cholesky(axes / np.maximum(firmness, 0.05) @ axes.T)
        return Sampled(log_weight, peak, root, 2 * len(self.rows))

    def best(self, starts: list[list[float]], needed: float) -> PopulationsFit | None:
        from scipy.optimize import minimize

        def loss(x: FloatArray) -> tuple[float, FloatArray]:
            value, gradient, _ = self._terms(x)
            return (self.base - value) / self.rows.failures, -gradient / self.rows.failures

        found = []
        for start in starts:
            limits = self._limits(len(start))
            top = minimize(
                loss,
                np.clip(start, *limits.T),
                jac=True,
                method="L-BFGS-B",
                bounds=limits,
                options={"ftol": 1e-14, "gtol": 1e-8, "maxiter": 300},
            )
            value, gradient, shares = self._terms(top.x)
            failures = shares[: len(start) // 2, self.failed] @ self.count[self.failed]
            inside = np.all(np.abs(top.x[:, None] - limits) > 1e-3) and all(
                abs(v) < 700 for _, v in self._populations(top.x)
            )
            if (
                inside
                and np.abs(gradient).max() < 1e-4 * self.rows.failures
                and failures.min() > LEAST_FAILURES - 0.5
            ):
                found.append((value, top.x))
        if not found:
            return None
        value, x = max(found, key=lambda each: each[0])
        life = self.mixtures(x[None]).row(0)
        if life.second and life.second.median < life.first.median:
            x = np.array([-x[0], *x[3:], *x[1:3]])
        gain = float(value - self.base)
        return PopulationsFit(
            distribution=self.mixtures(x[None]).row(0),
            data=self.single.data,
            log_likelihood=self.single.log_likelihood + gain,
            gain=2 * gain,
            needed=needed,
            _search=self,
            _peak=x,
        )


def _defective(search: _Search) -> PopulationsFit | None:
    data, whole = search.single.data, search.guess(slice(None))
    starts = [
        [special.logit(min(0.95, more * data.failures / data.units)), whole[0], whole[1] + later]
        for more, later in ((1.05, 0), (2, 1))
    ]
    needed = max(math.log(data.failures), _CHANCE_GAIN_OF_DEFECTIVE)
    return search.best(starts, needed) if data.suspensions else None


class Populations(NamedTuple):
    """Each is None if it has no sound peak."""

    defective: PopulationsFit | None
    mixture: PopulationsFit | None

    def __repr__(self) -> str:
        return f"Defective fraction: {self.defective}\nMixture: {self.mixture}"

    @property
    def clearly_best(self) -> PopulationsFit | None:
        """The model that clears its bar by the most, if either does."""
        clear = [model for model in self if model and model.gain > model.needed]
        return max(clear, key=lambda model: model.gain - model.needed, default=None)


def search_populations(data: LifeData) -> Populations:
    """The best defective fraction and the best mixture of two Weibulls, clear or not."""
    search = _Search(data)
    failures, failed_share, size = data.failures, data.failures / data.units, search.ages.size
    whole = search.guess(slice(None))
    starts = [[0.0, whole[0] - 0.5, whole[1], whole[0] + 1, whole[1] + shift] for shift in (-0.7, 0, 0.5)]
    so_far = np.cumsum(search.weights) / failures
    cuts = np.clip(np.searchsorted(so_far, [0.1, 0.25, 0.5, 0.75, 0.9]) + 1, 1, size - 1)
    for cut in np.unique(cuts) if size > 1 else ():
        early, late = search.guess(slice(cut)), search.guess(slice(cut, None))
        logit = special.logit(so_far[cut - 1] * failed_share)
        starts += [
            [logit, *early, *late],
            [logit, *early, late[0] - 0.5, late[1] + 1 - math.log(failed_share)],
        ]
    needed = max(3 * math.log(failures), _CHANCE_GAIN_OF_MIXTURE)
    mixture = search.best(starts, needed) if failures >= 2 * LEAST_FAILURES else None
    return Populations(defective=_defective(search), mixture=mixture)


def fit_populations(data: LifeData) -> PopulationsFit | None:
    """The mixture or defective fraction that fits clearly better than one Weibull, if either does."""
    return search_populations(data).clearly_best
