"""Many Weibulls at once, so that one formula gives both a figure and its range."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from ..distribution import Weibull, paper_height
from ..errors import WeibullError, probability
from ..fitting.fit import Fit
from ..numerics import BoolArray, FloatArray, Numbers

_INSTANT = 1e-250  # Late entry can allow models whose units die at once. Their rates must stay finite.


@dataclass(frozen=True)
class Lives:
    """Parameters are columns, one row for each model. Ages broadcast along the rows."""

    shape: FloatArray
    log_scale: FloatArray
    location: FloatArray

    def __getitem__(self, rows: BoolArray) -> "Lives":
        return Lives(self.shape[rows], self.log_scale[rows], self.location[rows])

    def __len__(self) -> int:
        return len(self.shape)

    @np.errstate(divide="ignore")
    def log_total(self, t: Numbers) -> FloatArray:
        """ln of the cumulative hazard."""
        return self.shape * (np.log(np.maximum(t - self.location, 0)) - self.log_scale)

    def cumulative_hazard(self, t: Numbers) -> FloatArray:
        return np.exp(np.minimum(self.log_total(t), 600))

    def cdf(self, t: Numbers) -> FloatArray:
        return -np.expm1(-self.cumulative_hazard(t))

    def age_at(self, log_total: Numbers) -> FloatArray:
        return self.location + np.exp(np.clip(self.log_scale + log_total / self.shape, -650, 650))

    def quantile(self, fraction: float) -> FloatArray:
        return self.age_at(paper_height(fraction))

    def time_alive(self, t: Numbers) -> FloatArray:
        """∫₀ᵗR: the mean time in service of a unit that is taken out at age t."""
        total = self.cumulative_hazard(t)
        log_mean = self.log_scale + special.gammaln(1 + 1 / self.shape)
        usual = self.location + np.exp(np.minimum(log_mean, 650)) * special.gammainc(1 / self.shape, total)
        # Where the incomplete gamma function underflows, the first terms of its series are exact.
        early = (total < 1e-9) | (self.shape < 0.02)
        usual = np.maximum(usual, _INSTANT)
        if not (early & np.isfinite(t)).any():
            return usual
        with np.errstate(all="ignore"):
            series = np.exp(-total) * special.hyp1f1(
                1, 1 + 1 / self.shape, np.where(early, np.minimum(total, 500), 0)
            )
            near = np.minimum(t, self.location) + np.maximum(t - self.location, 0) * series
        return np.where(early & (total < 500), np.maximum(near, _INSTANT), usual)


class Ranged(NamedTuple):
    """A figure at the best estimate. `low` and `high` are None unless the model was fitted."""

    value: Numbers
    low: Numbers = None
    high: Numbers = None

    def times(self, factor: float) -> "Ranged":
        return Ranged(*(None if part is None else part * factor for part in self))

    def part(self, places: slice) -> "Ranged":
        return Ranged(*(None if part is None else part[places] for part in self))

    def at(self, place: int) -> "Ranged":
        return Ranged(*(None if part is None else float(part[place]) for part in self))


class Outlook:
    """A model and, if it was fitted, the other models that its data allow."""

    def __init__(self, model: Weibull | Fit, confidence: float = 0.95) -> None:
        self.fit, self.confidence = (
            model if isinstance(model, Fit) else None,
            probability("The confidence", confidence),
        )
        self.life = model.distribution if isinstance(model, Fit) else model
        if not isinstance(self.life, Weibull):
            raise WeibullError("The model must be a Weibull or the result of fit().")
        if self.life.location < 0:
            raise WeibullError(
                "A negative location has units failing before they are new. Use a two-parameter fit."
            )
        self.best = Lives(
            *np.array([self.life.shape, math.log(self.life.scale), self.life.location])[:, None, None]
        )

    def plausible(self, size: int) -> Lives:
        if self.fit is None:
            return self.best
        return Lives(*np.array(np.broadcast_arrays(*self.fit._draws(size)))[:, :, None])

    def spread(self, best: FloatArray, others: FloatArray) -> Ranged:
        if self.fit is None:
            return Ranged(best[0])
        tail = (1 - self.confidence) / 2
        low, high = np.quantile(others, [tail, 1 - tail], axis=0, method="inverted_cdf")
        return Ranged(best[0], np.minimum(low, best[0]), np.maximum(high, best[0]))

    def ranged(self, figure: Callable[[Lives], FloatArray], size: int = 1000) -> Ranged:
        """Each column of `figure`, with the range that the plausible models give it."""
        best = figure(self.best)
        return self.spread(best, figure(self.plausible(size)) if self.fit else best)
