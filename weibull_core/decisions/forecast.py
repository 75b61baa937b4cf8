"""How many of the units still running will fail, and when."""

from dataclasses import dataclass

import numpy as np

from ..data import LifeData
from ..errors import WeibullError, not_negative
from ..fitting.estimate import Estimate
from ..fitting.positions import binned
from ..numerics import BoolArray, FloatArray, IntArray
from .counts import count_quantile
from .outlook import Outlook, Ranged

_DRAWS = 300


@dataclass(frozen=True)
class Forecast:
    expected: float
    lower: int
    upper: int


class Fleet:
    """The survivors of some data, or of its rows that are true in `among`, oldest last."""

    def __init__(self, data: LifeData, among: BoolArray | bool = True) -> None:
        rows = np.flatnonzero(~data.is_failed & (data.count > 0) & among)
        if not rows.size:
            raise WeibullError(
                "No unit in these data is still running, so there is nothing to forecast. "
                "Give the ages of the units in service."
            )
        self.rows = rows[np.argsort(data.lower[rows], kind="stable")]
        self.ages, self.count = data.lower[self.rows], data.count[self.rows]
        self.units = int(self.count.sum())
        self.fine, self.rough = binned(self.ages, self.count, 3000), binned(self.ages, self.count, 120)


def forecast(outlook: Outlook, fleet: Fleet, horizon: float, periods: int = 1) -> tuple[Ranged, Ranged]:
    """First failures in each period, and in total by its end, with prediction intervals."""
    ends = not_negative("The horizon", horizon) * np.arange(1, periods + 1) / periods
    ages, count = fleet.fine
    expected = np.array([outlook.life.conditional_failure(ages, end) @ count for end in ends])
    ages, count = fleet.rough
    lives = outlook.plausible(_DRAWS)
    by_end = np.stack([lives.conditional_failure(ages, end) for end in ends], axis=1)
    tail = (1 - outlook.confidence) / 2

    def predicted(values: FloatArray, chances: FloatArray) -> Ranged:
        mean, variance = chances @ count, (chances * (1 - chances)) @ count
        return Ranged(
            values,
            *(np.minimum(count_quantile(mean, variance, share), fleet.units) for share in (tail, 1 - tail)),
        )

    total = predicted(expected, by_end)
    if periods == 1:
        return total, total
    return predicted(np.diff(expected, prepend=0), np.diff(by_end, axis=1, prepend=0)), total


def forecast_failures(result: Estimate, horizon: float, confidence: float = 0.90) -> Forecast:
    """Failures among a fit's survivors. The interval carries both chance and the fit's uncertainty."""
    if not isinstance(result, Estimate):
        raise WeibullError("A forecast needs the result of fit(), which holds the ages of the survivors.")
    fleet = result.once("fleet", lambda: Fleet(result.data))
    total = forecast(Outlook(result, confidence), fleet, horizon)[1].at(0)
    expected = result.distribution.conditional_failure(fleet.ages, horizon) @ fleet.count
    return Forecast(float(expected), int(total.low), int(total.high))


def most_at_risk(outlook: Outlook, fleet: Fleet, horizon: float, most: int) -> tuple[IntArray, Ranged]:
    """Places in the fleet, likeliest to fail first, and their chances."""
    order = np.argsort(-outlook.life.conditional_failure(fleet.ages, horizon), kind="stable")[:most]
    parts = [
        outlook.ranged(lambda lives, ages=ages: lives.conditional_failure(ages, horizon), _DRAWS)  # type: ignore[misc]
        for ages in np.array_split(fleet.ages[order], 1 + order.size // 2000)
    ]
    return order, Ranged(
        *(None if part[0] is None else np.concatenate(part) for part in zip(*parts, strict=True))
    )
