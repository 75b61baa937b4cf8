"""How many of the units in service, and of those yet to be shipped, will fail, and when."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..errors import WeibullError, not_negative, positive, whole
from ..fitting.estimate import Estimate
from ..life import Life
from ..numerics import FloatArray, IntArray, floats
from ..summary import OneLine, table
from .counts import count_quantile
from .fleet import Classes, Fleet
from .uncertain import Ranged, UncertainModel

_DRAWS, _DRAWS_FOR_A_MEAN = 300, 1000
_MOST_PERIODS = 600


@dataclass(frozen=True, repr=False)
class Forecast(OneLine):
    expected: float
    lower: int
    upper: int


@dataclass(frozen=True, repr=False)
class Returns:
    """Arrays with a value for each period, and their prediction intervals."""

    each: Ranged
    total: Ranged
    covered: int  # The units in service whose warranty has not ended.
    reserve: int  # The returns of all periods stay within it, with the confidence asked for.

    @property
    def expected(self) -> FloatArray:
        return np.asarray(self.total.value)

    @property
    def lower(self) -> IntArray:
        return np.asarray(self.total.low, np.intp)

    @property
    def upper(self) -> IntArray:
        return np.asarray(self.total.high, np.intp)

    def __repr__(self) -> str:
        rows = zip(range(1, self.expected.size + 1), *self.total, strict=True)
        return table("Returns, as running totals", [("period", "expected", "lower", "upper"), *rows])


def _own_fleet(result: Estimate) -> Fleet:
    return result.cache.once("fleet", (), lambda: Fleet(result.data))


def forecast_returns(
    result: Life | Estimate,
    periods: int = 5,
    warranty: float | None = None,
    shipments: ArrayLike = (),
    confidence: float = 0.90,
    *,
    period_length: float = 1.0,
    fleet: Fleet | bool = True,
) -> Returns:
    """First failures within the warranty. The intervals carry both chance and the fit's uncertainty.

    `shipments[k]` enters service after k periods. `fleet` is True for the fit's survivors.
    """
    model, periods = UncertainModel(result, confidence), whole("The number of periods", periods)
    length = not_negative("The length of a period", period_length)
    warranty = np.inf if warranty is None else positive("The warranty", warranty)
    shipped = np.atleast_1d(floats("The shipments", shipments))[:periods]
    if periods > _MOST_PERIODS:
        raise WeibullError(f"A forecast takes up to {_MOST_PERIODS} periods. Make them longer.")
    if shipped.ndim > 1 or not np.all((shipped >= 0) & (shipped < np.inf)):
        raise WeibullError("The shipments are a list with a number of units, 0 or more, for each period.")
    if fleet is True:
        has_own = model.fit and (model.fit.data.in_service.any() or not shipped.any())
        fleet = _own_fleet(model.fit) if model.fit and has_own else False
    if not fleet and not shipped.any():
        raise WeibullError("No unit is in service or to be shipped. Give a fit with survivors, or shipments.")
    fine, rough = (
        fleet.classes_below(warranty) if isinstance(fleet, Fleet) else [Classes(*np.zeros((3, 0)))] * 2
    )

    def moments(lives: Life, ages: FloatArray, count: FloatArray, usage: FloatArray) -> FloatArray:
        """For each model and period: the mean and variance of its failures, and of the total so far."""
        units, before, found = np.append(count, shipped), np.zeros(1), []
        for period in range(1, periods + 1):
            run = length * (period - np.arange(shipped.size))
            in_service = lives.conditional_failure(ages, np.clip(warranty - ages, 0, length * period * usage))
            by_now = np.hstack([in_service, lives.cdf(np.clip(run, 0, warranty)) * (run > 0)])
            chances, before = np.stack([np.maximum(by_now - before, 0), by_now]), by_now
            found.append([chances @ units, (chances * (1 - chances)) @ units])
        return np.transpose(found, (2, 1, 3, 0))

    tail, most = (1 - model.confidence) / 2, np.ceil(fine.count.sum() + shipped.sum())
    averages = bool(model.fit and model.fit.averages_forecasts)
    plausible = moments(model.plausible(_DRAWS_FOR_A_MEAN if averages else _DRAWS), *rough)
    each, total = (
        Ranged(
            mean.mean(axis=0) if averages else best[0, 0],
            *(np.minimum(count_quantile(mean, variance, share), most) for share in (tail, 1 - tail)),
        )
        for best, (mean, variance) in zip(moments(model.best, *fine), plausible, strict=True)
    )
    mean, variance = plausible[1, :, :, -1:]
    reserve = min(count_quantile(mean, variance, model.confidence)[0], most)
    return Returns(each, total, int(fine.count.sum()), int(reserve))


def forecast_failures(result: Estimate, horizon: float, confidence: float = 0.90) -> Forecast:
    """Failures among a fit's survivors. The interval carries both chance and the fit's uncertainty."""
    if not isinstance(result, Estimate):
        raise WeibullError("A forecast needs the result of fit(), which holds the ages of the survivors.")
    fleet, horizon = _own_fleet(result), not_negative("The horizon", horizon)
    total = forecast_returns(result, 1, confidence=confidence, period_length=horizon).total.at(0)
    expected = result.distribution.conditional_failure(fleet.ages, horizon) @ fleet.count
    expected = total.value if result.averages_forecasts else expected
    return Forecast(float(expected), int(total.low), int(total.high))
