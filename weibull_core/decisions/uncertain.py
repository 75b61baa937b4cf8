"""A model with the others that its data allow, which give each figure its range."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..errors import WeibullError, probability
from ..fitting.estimate import Estimate
from ..life import Life
from ..numerics import FloatArray, Numbers
from ..summary import short


class Ranged(NamedTuple):
    """A figure at the best estimate. `low` and `high` are None unless the model was fitted."""

    value: Numbers
    low: Numbers = None
    high: Numbers = None

    def __repr__(self) -> str:
        return short(self.value) + ("" if self.low is None else f" ({short((self.low, self.high))})")

    def times(self, factor: float) -> "Ranged":
        return Ranged(*(None if part is None else part * factor for part in self))

    def plus(self, amount: float) -> "Ranged":
        return Ranged(*(None if part is None else part + amount for part in self))

    def part(self, places: slice) -> "Ranged":
        return Ranged(*(None if part is None else part[places] for part in self))

    def at(self, place: int) -> "Ranged":
        return Ranged(*(None if part is None else float(part[place]) for part in self))


def life_of(model: Life | Estimate) -> Life:
    life = model.distribution if isinstance(model, Estimate) else model
    if not isinstance(life, Life):
        raise WeibullError("The model must be a distribution, such as a Weibull, or the result of a fit.")
    return life


class UncertainModel:
    """`best` and `plausible` have columns for parameters, so a figure has a row for each model."""

    def __init__(self, model: Life | Estimate, confidence: float = 0.95) -> None:
        self.fit, self.life = model if isinstance(model, Estimate) else None, life_of(model)
        self.confidence = probability("The confidence", confidence)
        if self.life.earliest < 0:
            raise WeibullError(
                "A negative location has units failing before they are new. Use a two-parameter fit."
            )
        self.best = self.life.as_columns()

    def plausible(self, size: int) -> Life:
        return self.fit.plausible(size) if self.fit else self.best

    def spread(self, best: FloatArray, others: FloatArray) -> Ranged:
        if self.fit is None:
            return Ranged(best[0])
        tail = (1 - self.confidence) / 2
        low, high = np.quantile(others, [tail, 1 - tail], axis=0, method="inverted_cdf")
        return Ranged(best[0], np.minimum(low, best[0]), np.maximum(high, best[0]))

    def ranged(self, figure: Callable[[Life], FloatArray], size: int = 1000) -> Ranged:
        """Each column of `figure`, with the range that the plausible models give it."""
        best = figure(self.best)
        return self.spread(best, figure(self.plausible(size)) if self.fit else best)
