"""A share of values that are exactly zero: units dead on arrival, or calms."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..bounds.uncertainty import lattice
from ..distribution import Weibull
from ..errors import WeibullError, finite, not_negative
from ..fitting.estimate import Estimate
from ..life import Life, checked_times
from ..numerics import FloatArray, Numbers
from ..paper import Paper, checked_fractions


@dataclass(frozen=True)
class WithZeros(Life):
    share: Numbers
    rest: Life

    @property
    def parts(self) -> tuple[Life, ...]:
        return self.rest.parts

    @property
    def weibull(self) -> Weibull | None:
        return self.rest.weibull

    @property
    def paper(self) -> Paper:
        return self.rest.paper

    @property
    def nominal_scale(self) -> Numbers:
        return self.rest.nominal_scale

    @property
    def zero_share(self) -> Numbers:
        return self.share

    @property
    def above_zero(self) -> Life:
        return self.rest

    def landmarks(self, heights: ArrayLike) -> FloatArray:
        return self.rest.landmarks(heights)

    def cumulative_hazard(self, t: ArrayLike) -> Numbers:
        return self.rest.cumulative_hazard(t) - np.log1p(-self.share) * (checked_times(t) >= 0)

    def hazard(self, t: ArrayLike) -> Numbers:
        return self.rest.hazard(t)

    def hazard_ahead(self, age: ArrayLike, horizon: ArrayLike) -> FloatArray:
        return self.rest.hazard_ahead(age, horizon)

    def quantile(self, fraction: ArrayLike) -> Numbers:
        beyond = (checked_fractions(fraction) - self.share) / (1 - self.share)
        return np.where(beyond > 0, self.rest.quantile(np.clip(beyond, 0, 1)), 0.0)[()]

    def time_alive(self, t: ArrayLike) -> Numbers:
        return (1 - self.share) * self.rest.time_alive(t)

    def mean_remaining_life(self, age: ArrayLike) -> Numbers:
        return self.rest.mean_remaining_life(age)

    def moment(self, power: int) -> Numbers:
        return (1 - self.share) * self.rest.moment(power)


def with_zeros(life: Life, share: float) -> Life:
    """`life` for the values above zero, and this share of values at exactly zero."""
    if not 0 <= finite("The share", share) < 1:
        raise WeibullError("The share at zero must be at least 0 and below 1: use 0.05 for 5%.")
    return WithZeros(share, life) if share else life


class ZerosFit(Estimate):
    """The fit of the values above zero, and the zeros that were set aside for it."""

    def __init__(self, rest: Estimate, zeros: float) -> None:
        self.rest, self.zeros, self.data = rest, zeros, rest.data
        self.assumed, self.describes_its_data = rest.assumed, rest.describes_its_data
        self.method, self.averages_forecasts = rest.method, rest.averages_forecasts
        self.distribution = WithZeros(zeros / (zeros + rest.data.units), rest.distribution)

    @property
    def above_zero(self) -> Estimate:
        return self.rest

    def parameters(self) -> dict[str, Any]:
        return self.rest.parameters() | {"share at zero": self.distribution.zero_share}

    def bounds_methods(self) -> tuple[str, ...]:
        return self.rest.bounds_methods()

    def draw_plausible(self, size: int, method: str) -> Life:
        levels = np.random.default_rng(1).permutation(lattice(size)[0])
        shares = special.betaincinv(self.zeros + 0.5, self.data.units + 0.5, levels)  # Jeffreys's weights.
        return WithZeros(shares[:, None], self.rest.plausible(size, method))


def whole_population(result: Estimate, zeros: float) -> Estimate:
    """The fit, with the number of exact zeros that were set aside for it counted in."""
    zeros = not_negative("The number of zeros", zeros)
    return result.cache.once("zeros", zeros, lambda: ZerosFit(result, zeros)) if zeros else result
