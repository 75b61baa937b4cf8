"""What a warranty costs, and how long a one can be afforded."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..errors import WeibullError, not_negative, positive, whole
from ..fitting.estimate import Estimate
from ..life import Life, checked_horizon
from ..numerics import FloatArray
from ..summary import OneLine
from .counts import count_quantile, renewals
from .uncertain import Ranged, UncertainModel, life_of


@dataclass(frozen=True, repr=False)
class Warranty(OneLine):
    failure_probability: float
    expected_failures: float
    total_cost: float
    cost_per_unit: float


def warranty_cost(
    life: Life | Estimate, period: float, units: int, cost_per_failure: float, replacements: bool = False
) -> Warranty:
    """Expected claims and cost. With `replacements`, a replacement that fails in the period claims too."""
    period, units = not_negative("The period", period), whole("The number of units", units)
    cost, claims = (
        not_negative("The cost per failure", cost_per_failure),
        WarrantyClaims(life_of(life), replacements),
    )
    failed = float(claims.model.life.cdf(period))
    each = claims.per_unit([period]).at(0).value if replacements and period else failed
    return Warranty(failed, each * units, each * units * cost, each * cost)


class WarrantyClaims:
    """Claims under one kind of warranty, with the ranges that a fit gives them."""

    def __init__(self, model: Life | Estimate, replacements: bool = False, confidence: float = 0.95) -> None:
        self.model, self.replacements = UncertainModel(model, confidence), replacements
        self._draws = 200 if replacements else 1000

    def _steps(self, lives: Life, span: float) -> int:
        """Enough for a fraction of the spread of life in each step. Ranges make do with fewer."""
        if lives.model_count > 1:
            return 128
        spread = min(min(part.std, part.age_at(0) - part.start) for part in self.model.life.parts)
        return 1 << int(np.clip(np.log2(1 + 200 * span / max(spread, 1e-300)), 12, 16))

    def _moments(self, lives: Life, periods: FloatArray) -> tuple[FloatArray, FloatArray]:
        first = lives.cdf(periods)
        if not self.replacements:
            return first, first * (1 - first)
        span = float(periods.max())
        if span > 1e6 * max(part.median for part in self.model.life.parts):
            raise WeibullError(
                "The period is over a million lives of the unit. Check that both are in the same unit."
            )
        steps = self._steps(lives, span)
        place = periods / span * steps
        before = np.minimum(place.astype(int), steps - 1)
        repeats, variance = (
            part[:, before] + (place - before) * (part[:, before + 1] - part[:, before])
            for part in renewals(lives, span, steps)
        )
        return first + repeats, variance

    def per_unit(self, periods: ArrayLike) -> Ranged:
        """The expected claims for each unit sold, for each of these warranty periods."""
        ages = np.atleast_1d(checked_horizon(periods))
        return self.model.ranged(lambda lives: self._moments(lives, ages)[0], self._draws)

    def reserve(self, period: float, units: int) -> int:
        """The number of claims not exceeded with the confidence, given chance and the fit's uncertainty."""
        periods, units = np.array([positive("The period", period)]), whole("The number of units", units)
        mean, variance = self._moments(self.model.plausible(self._draws), periods)
        return int(count_quantile(units * mean, units * variance, self.model.confidence)[0])

    def _longest(self, lives: Life, claims: float) -> FloatArray:
        if not self.replacements:
            return lives.quantile(claims) if claims < 1 else np.full((lives.model_count, 1), np.inf)
        # Both are upper limits: repeats only add claims, and Wald's identity.
        span = np.minimum((claims + 1) * lives.time_alive(np.inf), lives.quantile(min(claims, 1)))
        # Where most units never fail, neither is finite, and the claims may never reach the target.
        is_endless = np.isinf(span)
        span = np.clip(
            np.where(is_endless, (claims + 3) * lives.landmarks([3.0])[:, -1:], span), 1e-200, 1e290
        )
        steps = self._steps(lives, float(span[0, 0]))
        grid = span * np.linspace(0, 1, steps + 1)
        totals = lives.cdf(grid) + renewals(lives, span, steps)[0]
        periods = np.array(
            [[np.interp(claims, total, ages)] for total, ages in zip(totals, grid, strict=True)]
        )
        return np.where(is_endless & (totals[:, -1:] < claims), np.inf, periods)

    def longest_period(self, claims: float, wanted: float = 1.0) -> tuple[Ranged, Ranged]:
        """The longest period within `claims` for each unit, and the scale that would allow `wanted`.

        For a model of several parts, the second is the factor by which all its lives must grow.
        """
        claims = positive("The target", claims)

        def both(lives: Life) -> FloatArray:
            period = self._longest(lives, claims)
            with np.errstate(divide="ignore", over="ignore"):
                return np.hstack([period, wanted * (lives.nominal_scale / period)])

        found = self.model.ranged(both, self._draws)
        return found.at(0), found.at(1)
