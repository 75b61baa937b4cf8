"""What a warranty costs, and how long a one can be afforded."""

from dataclasses import dataclass

import numpy as np

from ..distribution import Weibull
from ..errors import WeibullError, not_negative, positive, probability, whole
from ..fitting.fit import Fit
from ..numerics import FloatArray
from .counts import count_quantile, renewals
from .lives import Lives, Outlook, Ranged


@dataclass(frozen=True)
class Warranty:
    failure_probability: float
    expected_failures: float
    total_cost: float
    cost_per_unit: float


def warranty_cost(
    life: Weibull | Fit, period: float, units: int, cost_per_failure: float, replacements: bool = False
) -> Warranty:
    """Expected claims and cost. With `replacements`, a replacement that fails in the period claims too."""
    model = Outlook(life).life
    period, units = not_negative("The period", period), whole("The number of units", units)
    cost, failed = not_negative("The cost per failure", cost_per_failure), float(model.cdf(period))
    each = (
        Cover(Outlook(model), replacements).claims(np.array([period])).at(0).value
        if replacements and period
        else failed
    )
    return Warranty(failed, each * units, each * units * cost, each * cost)


class Cover:
    """Claims for each unit sold, under one kind of warranty."""

    def __init__(self, outlook: Outlook, replacements: bool) -> None:
        self.outlook, self.replacements = outlook, replacements
        self._draws = 200 if replacements else 1000

    def _steps(self, lives: Lives, span: float) -> int:
        """Enough for a fraction of the spread of life in each step. Ranges make do with fewer."""
        if len(lives) > 1:
            return 128
        life = self.outlook.life
        return 1 << int(np.clip(np.log2(1 + 200 * span / max(min(life.std, life.scale), 1e-300)), 12, 16))

    def _moments(self, lives: Lives, periods: FloatArray) -> tuple[FloatArray, FloatArray]:
        first = lives.cdf(periods)
        if not self.replacements:
            return first, first * (1 - first)
        span = float(periods.max())
        if span > 1e6 * self.outlook.life.median:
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

    def claims(self, periods: FloatArray) -> Ranged:
        return self.outlook.ranged(lambda lives: self._moments(lives, periods)[0], self._draws)

    def claims_covered(self, period: float, units: int, confidence: float) -> int:
        """The number of claims not exceeded with this confidence, given chance and the fit's uncertainty."""
        mean, variance = self._moments(self.outlook.plausible(self._draws), np.array([period]))
        return int(
            count_quantile(units * mean, units * variance, probability("The confidence", confidence))[0]
        )

    def _longest(self, lives: Lives, claims: float) -> FloatArray:
        if not self.replacements:
            return lives.quantile(claims) if claims < 1 else np.full((len(lives), 1), np.inf)
        # Both are upper limits: repeats only add claims, and Wald's identity.
        span = np.minimum(
            (claims + 1) * lives.time_alive(np.inf), lives.quantile(claims) if claims < 1 else np.inf
        )
        steps = self._steps(lives, float(span[0, 0]))
        grid = span * np.linspace(0, 1, steps + 1)
        totals = lives.cdf(grid) + renewals(lives, span, steps)[0]
        return np.array([[np.interp(claims, total, ages)] for total, ages in zip(totals, grid, strict=True)])

    def longest_period(self, claims: float, wanted: float) -> tuple[Ranged, Ranged]:
        """The longest period within `claims` for each unit, and the scale that would allow `wanted`."""
        claims = positive("The target", claims)

        def both(lives: Lives) -> FloatArray:
            period = self._longest(lives, claims)
            return np.hstack([period, wanted * np.exp(np.minimum(lives.log_scale - np.log(period), 600))])

        found = self.outlook.ranged(both, self._draws)
        return found.at(0), found.at(1)
