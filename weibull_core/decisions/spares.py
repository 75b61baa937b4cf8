"""The stock of spares that sees a fleet through the lead time of an order."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ..errors import WeibullError, positive, probability, whole
from ..fitting.estimate import Estimate
from ..fitting.positions import binned
from ..life import Life
from ..numerics import FloatArray
from ..summary import summary
from .counts import demand, fleet_total
from .fleet import Fleet
from .uncertain import Ranged, UncertainModel

_UNBOUNDED = (
    "No stock can be promised at this service level: the model, or the uncertainty of its fit, allows parts "
    "that fail almost at once. Lower the service level, assume a shape, or add units that were watched from "
    "new."
)


def _classes(
    fleet: Fleet | str, positions: int, lead_time: float, limit: float, most: int
) -> tuple[FloatArray | None, FloatArray]:
    """A few ages, and the positions that have each. A fleet of another size lends its spread of ages."""
    if isinstance(fleet, str):
        return np.zeros(1) if fleet == "new" else None, np.array([float(positions)])
    # Planned changes fall due at sharp ages, across which no class may reach.
    due = np.floor(np.maximum((fleet.ages + lead_time) / limit, 0)) + (fleet.ages >= limit)
    parts = [np.minimum(due, 3) == each for each in np.unique(np.minimum(due, 3))]
    ages, counts = np.hstack(
        [binned(fleet.ages[part], fleet.count[part], most // len(parts)) for part in parts]
    )
    counts = np.diff(np.rint(np.cumsum(counts) * positions / fleet.units), prepend=0)
    return np.maximum(ages[counts > 0], 1e-300), counts[counts > 0]  # A part that is running has been tried.


class Spares:
    """Demand within one lead time, with each part reordered at once.

    The fleet is "new", "mature" (its ages are well mixed), or one of known ages.
    """

    def __init__(
        self,
        life: Life | Estimate,
        positions: int,
        lead_time: float,
        replace_at: float | None = None,
        fleet: Fleet | str = "mature",
        confidence: float = 0.95,
    ) -> None:
        if fleet not in ("new", "mature") and not isinstance(fleet, Fleet):
            raise WeibullError('The fleet is "new", "mature", or Fleet(data) for the ages of its survivors.')
        positions, lead_time = whole("The fleet size", positions), positive("The lead time", lead_time)
        limit = math.inf if replace_at is None else positive("The replacement age", replace_at)
        self.model = model = UncertainModel(life, confidence)
        long_run = model.ranged(lambda lives: positions * lead_time / lives.time_alive(limit)).at(0)
        if long_run.value > 50 * positions:
            raise WeibullError(
                "The lead time is over 50 lives of the part. Check that both are in the same unit."
            )
        if long_run.value > 1e6:
            raise WeibullError(
                "Demand would run to millions of parts in one lead time. Plan for a part of the fleet, "
                "and scale up."
            )

        def totals(lives: Life, steps: int, classes: int) -> tuple[FloatArray, FloatArray]:
            """As `fleet_total`. A model with demand out of all proportion starts at infinity."""
            ceiling = min(100, 100 * long_run.value / positions + 1, 1e7 / positions)
            sane = (lead_time / lives.time_alive(limit) <= ceiling)[:, 0]
            ages, counts = _classes(fleet, positions, lead_time, limit, classes)
            if sane.any():
                chances = demand(lives.rows(sane), lead_time, limit, steps, ages)
                sane[sane] = whole_rows = chances.sum(axis=-1).min(axis=1) > 1 - 1e-6
            if not sane.any():
                raise WeibullError(_UNBOUNDED)
            first, cdf = fleet_total(chances[whole_rows], counts)
            lost = lives.model_count - first.size
            return np.append(first, np.full(lost, np.inf)), np.vstack([cdf, np.zeros((lost, cdf.shape[1]))])

        ages, counts = _classes(fleet, positions, lead_time, limit, 90)
        self.backlog = 0 if ages is None else int(counts[ages >= limit].sum())  # It is part of the demand.
        self._best = totals(model.best, 2047, classes=90)
        self._plausible = totals(model.plausible(200), 127, classes=16) if model.fit else self._best
        means = [(start + (1 - cdf).sum(axis=1))[:, None] for start, cdf in (self._best, self._plausible)]
        self.demand = long_run if fleet == "mature" else model.spread(*means).at(0)

    def __repr__(self) -> str:
        return summary("Spares", {"demand in a lead time": self.demand})

    def risk(self, stocks: ArrayLike) -> FloatArray:
        """The chance of running out with each stock, given chance and the fit's uncertainty."""
        start, cdf = self._plausible
        place = np.maximum(np.atleast_1d(stocks) - start[:, None], -1).astype(int)
        covered = np.take_along_axis(cdf, np.clip(place, 0, cdf.shape[1] - 1), axis=1)
        return np.asarray(1 - np.where(place < 0, 0, covered).mean(axis=0))

    def stock(self, service: float = 0.95) -> int:
        """The least stock whose risk is within 1 − `service`."""
        each = self._stocks(self._plausible, service)
        start, cdf = self._plausible
        high = int(start[np.isfinite(start)].max()) + cdf.shape[1]
        if self.risk(high)[0] > 1 - service + 1e-9:
            raise WeibullError(_UNBOUNDED)
        low = int(each.min())
        while low < high:
            middle = (low + high) // 2
            low, high = (low, middle) if self.risk(middle)[0] <= 1 - service else (middle + 1, high)
        return low

    def stock_if_known(self, service: float) -> Ranged:
        """The stock if the model were known to be right, over the models that the data allow."""
        return self.model.spread(
            self._stocks(self._best, service), self._stocks(self._plausible, service)
        ).at(0)

    @staticmethod
    def _stocks(totals: tuple[FloatArray, FloatArray], service: float) -> FloatArray:
        start, cdf = totals
        return np.asarray(start + (cdf < probability("The service level", service)).sum(axis=1))[:, None]
