"""Two populations in one: a mixture of two Weibulls, or a fraction that alone can fail."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..distribution import Weibull
from ..life import Life, checked_times
from ..numerics import Numbers
from ..paper import checked_fractions

_HALVINGS = 56  # Of a bracket on the log of an age.


@dataclass(frozen=True)
class Mixture(Life):
    """A `fraction` of units follows `first`. The rest follow `second`, or never fail if that is None."""

    fraction: Numbers
    first: Weibull
    second: Weibull | None

    @property
    def parts(self) -> tuple[Weibull, ...]:
        return (self.first, self.second) if self.second else (self.first,)

    def _log_survivors(self, t: ArrayLike) -> tuple[Numbers, Numbers]:
        """The log of the share of all units that is alive in each population."""
        totals = [np.minimum(part.cumulative_hazard(t), 1e300) for part in self.parts]
        return np.log(self.fraction) - totals[0], np.log1p(-self.fraction) - (totals[1] if self.second else 0)

    @np.errstate(invalid="ignore")
    def _among_survivors(self, t: ArrayLike, first: Numbers, second: Numbers) -> Numbers:
        """The mean of a value that each population has, over the units alive at `t`."""
        odds = np.subtract(*self._log_survivors(t))
        shares = special.expit(odds), special.expit(-odds)
        return sum(
            np.where(share > 0, share * each, 0) for share, each in zip(shares, (first, second), strict=True)
        )

    def cdf(self, t: ArrayLike) -> Numbers:
        return self.fraction * self.first.cdf(t) + (
            (1 - self.fraction) * self.second.cdf(t) if self.second else 0
        )

    @np.errstate(divide="ignore", invalid="ignore")
    def cumulative_hazard(self, t: ArrayLike) -> Numbers:
        total = -np.logaddexp(*self._log_survivors(t))
        # A small total is lost beside the logs of the fractions.
        return np.where(total < 1e-4, -np.log1p(-self.cdf(t)), total)[()] if np.any(total < 1e-4) else total

    def hazard(self, t: ArrayLike) -> Numbers:
        return self._among_survivors(t, self.first.hazard(t), self.second.hazard(t) if self.second else 0)

    def mean_remaining_life(self, age: ArrayLike) -> Numbers:
        rest = self.second.mean_remaining_life(age) if self.second else np.inf
        return self._among_survivors(age, self.first.mean_remaining_life(age), rest)

    def time_alive(self, t: ArrayLike) -> Numbers:
        rest = self.second.time_alive(t) if self.second else checked_times(t)
        return self.fraction * self.first.time_alive(t) + (1 - self.fraction) * rest

    def moment(self, power: int) -> Numbers:
        rest = self.second.moment(power) if self.second else np.inf
        return self.fraction * self.first.moment(power) + (1 - self.fraction) * rest

    def quantile(self, fraction: ArrayLike) -> Numbers:
        wanted = checked_fractions(fraction)
        if self.second is None:
            return self.first.quantile(np.minimum(wanted / self.fraction, 1))
        ends = np.log(np.clip([part.quantile(wanted) for part in self.parts], 1e-307, 1e307))
        low, high = ends.min(axis=0), ends.max(axis=0)
        for _ in range(_HALVINGS):
            middle = (low + high) / 2
            is_early = self.cdf(np.exp(middle)) < wanted
            low, high = np.where(is_early, middle, low), np.where(is_early, high, middle)
        return np.where((wanted > 0) & (wanted < 1), np.exp(high), self.first.quantile(wanted))[()]
