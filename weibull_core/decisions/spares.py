"""The stock of spares that sees a fleet through the lead time of an order."""

import math

import numpy as np

from ..errors import WeibullError, positive, probability, whole
from ..numerics import FloatArray
from .counts import fleet_total, steady_demand
from .lives import Lives, Outlook, Ranged

_UNBOUNDED = (
    "No stock can be promised at this service level: the model, or the uncertainty of its fit, "
    "allows parts that "
    "fail almost at once. Lower the service level, assume a shape, or add units that were watched from new."
)


class Spares:
    """Demand within one lead time, with the fleet's ages well mixed and each part reordered at once."""

    def __init__(
        self, outlook: Outlook, positions: int, lead_time: float, replace_at: float | None = None
    ) -> None:
        positions, lead_time = whole("The fleet size", positions), positive("The lead time", lead_time)
        limit = math.inf if replace_at is None else positive("The replacement age", replace_at)
        self.outlook = outlook
        self.demand = outlook.ranged(lambda lives: positions * lead_time / lives.time_alive(limit)).at(0)
        if self.demand.value > 50 * positions:
            raise WeibullError(
                "The lead time is over 50 lives of the part. Check that both are in the same unit."
            )
        if self.demand.value > 1e6:
            raise WeibullError(
                "Demand would run to millions of parts in one lead time. Plan for a part of the fleet, "
                "and scale up."
            )

        def totals(lives: Lives, steps: int) -> tuple[FloatArray, FloatArray]:
            """As `fleet_total`. A model with demand out of all proportion starts at infinity."""
            ceiling = min(100, 100 * self.demand.value / positions + 1, 1e7 / positions)
            sane = (lead_time / lives.time_alive(limit) <= ceiling)[:, 0]
            if sane.any():
                chances = steady_demand(lives[sane], lead_time, limit, steps)
                sane[sane] = whole_rows = chances.sum(axis=1) > 1 - 1e-6
            if not sane.any():
                raise WeibullError(_UNBOUNDED)
            first, cdf = fleet_total(chances[whole_rows], positions)
            lost = len(lives) - first.size
            return np.append(first, np.full(lost, np.inf)), np.vstack([cdf, np.zeros((lost, cdf.shape[1]))])

        self._best = totals(outlook.best, 2047)
        self._plausible = totals(outlook.plausible(200), 127) if outlook.fit else self._best

    def risk(self, stocks: FloatArray) -> FloatArray:
        """The chance of running out with each stock, given chance and the fit's uncertainty."""
        start, cdf = self._plausible
        place = np.maximum(stocks - start[:, None], -1).astype(int)
        covered = np.take_along_axis(cdf, np.clip(place, 0, cdf.shape[1] - 1), axis=1)
        return np.asarray(1 - np.where(place < 0, 0, covered).mean(axis=0))

    def stock(self, service: float) -> int:
        """The least stock whose risk is within 1 − `service`."""
        each = self._stocks(self._plausible, service)
        start, cdf = self._plausible
        high = int(start[np.isfinite(start)].max()) + cdf.shape[1]
        if self.risk(np.array([high]))[0] > 1 - service + 1e-9:
            raise WeibullError(_UNBOUNDED)
        low = int(each.min())
        while low < high:
            middle = (low + high) // 2
            low, high = (
                (low, middle) if self.risk(np.array([middle]))[0] <= 1 - service else (middle + 1, high)
            )
        return low

    def stock_if_known(self, service: float) -> Ranged:
        """The stock if the model were known to be right, over the models that the data allow."""
        return self.outlook.spread(
            self._stocks(self._best, service), self._stocks(self._plausible, service)
        ).at(0)

    @staticmethod
    def _stocks(totals: tuple[FloatArray, FloatArray], service: float) -> FloatArray:
        start, cdf = totals
        return np.asarray(start + (cdf < probability("The service level", service)).sum(axis=1))[:, None]
