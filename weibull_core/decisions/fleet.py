"""The units in service: their ages, how hard each is used, and which are most at risk."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..data import LifeData
from ..errors import WeibullError
from ..fitting.estimate import Estimate
from ..fitting.positions import binned
from ..life import Life
from ..numerics import BoolArray, FloatArray, IntArray, floats
from .uncertain import Ranged, UncertainModel

_DRAWS, _AGES_AT_ONCE = 300, 2000
_CLASSES_FOR_THE_MEAN, _CLASSES_FOR_THE_BAND = 3000, 120


class Classes(NamedTuple):
    """Units that are alike enough to be counted together."""

    ages: FloatArray
    count: FloatArray  # type: ignore[assignment]
    usage: FloatArray


def classes_of(ages: FloatArray, count: FloatArray, usage: FloatArray, most: int) -> Classes:
    """About `most` of them, by usage and then by age."""
    if ages.size <= most and (not ages.size or np.ptp(usage)):
        return Classes(ages, count, usage)
    rates = binned(usage, count, round(most**0.5))[0]
    nearest = np.searchsorted((rates[1:] + rates[:-1]) / 2, usage)
    parts = []
    for rows in (nearest == each for each in np.unique(nearest)):
        middles, totals = binned(ages[rows], count[rows], most if rates.size == 1 else 2 * most // rates.size)
        parts.append([middles, totals, np.full(totals.size, np.average(usage[rows], weights=count[rows]))])
    return Classes(*np.hstack(parts))


class Fleet:
    """The units in service in some data, or in its rows that are true in `among`, oldest last.

    `usage` is for each row of the data: the running time that it gains in one unit of a horizon.
    """

    def __init__(self, data: LifeData, among: BoolArray | bool = True, usage: ArrayLike = 1.0) -> None:
        rows = np.flatnonzero(data.in_service & (data.count > 0) & among)
        if not rows.size:
            raise WeibullError(
                "No unit in these data is still running, so there is nothing to forecast. "
                "Give the ages of the units in service."
            )
        self.rows = rows[np.argsort(data.age_now[rows], kind="stable")]
        self.ages, self.count = data.age_now[self.rows], data.count[self.rows]
        self.units, rates = int(self.count.sum()), floats("The usage", usage)
        if rates.shape not in ((), (len(data),)):
            raise WeibullError("The usage is one number, or one for each row of the data.")
        self.usage = np.broadcast_to(rates, len(data))[self.rows]
        if not np.all((self.usage >= 0) & (self.usage < np.inf)):
            raise WeibullError("Each unit in service needs a usage of 0 or more.")

    def __repr__(self) -> str:
        return f"Fleet({self.units} units, aged {self.ages[0]:g} to {self.ages[-1]:g})"

    def backlog(self, age: float | None) -> int:
        """The units that are at or past an age of planned replacement."""
        return 0 if age is None else int(self.count[self.ages >= age].sum())

    def oldest_after(self, horizon: float) -> float:
        return float(np.max(self.ages + self.usage * horizon))

    def _classes(self, rows: slice) -> tuple[Classes, Classes]:
        given = self.ages[rows], self.count[rows], self.usage[rows]
        return classes_of(*given, _CLASSES_FOR_THE_MEAN), classes_of(*given, _CLASSES_FOR_THE_BAND)

    @cached_property
    def _all_classes(self) -> tuple[Classes, Classes]:
        return self._classes(slice(None))

    def classes_below(self, age: float) -> tuple[Classes, Classes]:
        """The younger units in fine classes, and in rough ones."""
        return (
            self._all_classes
            if age > self.ages[-1]
            else self._classes(slice(np.searchsorted(self.ages, age)))
        )

    def by_risk(self, life: Life, horizon: float) -> IntArray:
        return np.argsort(-life.conditional_failure(self.ages, horizon * self.usage), kind="stable")

    def most_at_risk(
        self, model: Life | Estimate, horizon: float, most: int = 10, confidence: float = 0.95
    ) -> tuple[IntArray, Ranged]:
        """Places in the fleet, most likely to fail first, and their chances."""
        uncertain = UncertainModel(model, confidence)
        order = self.by_risk(uncertain.life, horizon)[:most]

        def chances(places: IntArray) -> Ranged:
            ages, ahead = self.ages[places], horizon * self.usage[places]
            return uncertain.ranged(lambda lives: lives.conditional_failure(ages, ahead), _DRAWS)

        parts = map(chances, np.array_split(order, 1 + order.size // _AGES_AT_ONCE))
        return order, Ranged(
            *(None if part[0] is None else np.concatenate(part) for part in zip(*parts, strict=True))
        )

    def due(self, life: Life, age: float) -> tuple[FloatArray, FloatArray]:
        """For each unit, the time until it reaches `age`, and its chance of failing before.

        Overdue is below 0.
        """
        left = age - self.ages
        with np.errstate(divide="ignore", invalid="ignore"):
            until = np.where(self.usage > 0, left / self.usage, np.where(left > 0, np.inf, 0))
        return until, life.conditional_failure(self.ages, np.maximum(left, 0)) * (self.usage > 0)
