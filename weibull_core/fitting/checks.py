"""Is a Weibull right for these data? A test of fit, outliers, and the bias of the shape."""

import math
from dataclasses import dataclass
from functools import cache
from typing import ClassVar

import numpy as np
from scipy import special

from ..bounds.conditional import Conditional
from ..data import LifeData, coarse
from ..errors import WeibullError
from ..numerics import FloatArray
from ..summary import OneLine
from .estimate import Estimate
from .fit import Fit, fit
from .likelihood import Likelihood
from .positions import binned

_LEAST_FOR_AN_OUTLIER = 6  # Failures.
_BARELY_MOVED = 500  # Among more failures, one barely moves the fit.
_SMALL_SAMPLE = 2.2  # With few failures the test's statistic runs small. See docs/validation.md.
_SIMULATIONS, _MOST_SIMULATED = 100, 100  # Samples, and their units. Larger ones hardly differ in their bias.


@dataclass(frozen=True, repr=False)
class GoodnessOfFit(OneLine):
    p_value: float
    bend: str  # "steeper" or "flatter" with age, or "S"
    LEAST_FAILURES: ClassVar[int] = 8


def goodness_of_fit(result: Estimate) -> GoodnessOfFit | None:
    """Likelihood-ratio test of the line on its paper against a curve; None if the data cannot tell.

    The curve is the same family in a warped log age, whose slope may differ early and late. It is fitted by
    the same likelihood, so censoring, late entry and the estimated parameters are all allowed for.
    """
    from scipy.optimize import minimize

    data, shape = result.data, _steepness(result)
    if data.failures < GoodnessOfFit.LEAST_FAILURES:
        return None
    rows = coarse(data, shape)
    ages = np.unique(np.append(rows.lower[rows.is_failed], rows.upper))
    freedom = min(2, int(np.count_nonzero((ages > 0) & (ages < np.inf))) - 2)
    if freedom < 1:
        return None
    seen, weight = np.log(rows.upper[rows.is_failed]), rows.count[rows.is_failed]
    middle = np.average(seen, weights=weight)
    spread = max(0.8 * math.sqrt(np.average((seen - middle) ** 2, weights=weight)), 0.3 / shape)
    columns = np.array([rows.lower, rows.upper, rows.entry])
    inner = (columns > 0) & (columns < np.inf)
    # Each distinct age is warped once, so that rounding cannot part the two ends of an exact failure.
    distinct, which = np.unique(columns[inner], return_inverse=True)
    v = (np.log(distinct) - middle) / spread
    tanh, log_cosh = np.tanh(v), np.logaddexp(v, -v) - math.log(2)
    # Three slopes, for early, middle and late ages, that add up to 1; and their integrals.
    slopes = np.array([(1 - tanh) ** 2, 2 * (1 - tanh**2), (1 + tanh) ** 2]) / 4
    warps = np.array([2 * v - 2 * log_cosh - tanh, 2 * tanh, 2 * v + 2 * log_cosh - tanh]) / 4
    exact = np.searchsorted(distinct, rows.lower[rows.is_exact])
    counts, shrink = rows.count[rows.is_exact], min(1, 100 / np.abs(v).max())

    def warped_likelihood(log_slopes: FloatArray) -> float:
        mix = np.exp([log_slopes[0], 0, log_slopes[1]])
        mix *= shrink / mix.max()
        warped, log_age = columns.copy(), mix @ warps
        warped[inner] = np.maximum.accumulate(np.exp(log_age))[which]
        stretch = counts @ (np.log(mix @ slopes[:, exact]) + log_age[exact])
        return float(
            result.refit(LifeData(warped[0], warped[1], rows.count, warped[2])).log_likelihood + stretch
        )

    straight, root = warped_likelihood(np.zeros(2)), math.sqrt(rows.failures)

    def loss(scaled: FloatArray) -> float:
        try:
            return straight - warped_likelihood(scaled / root)
        except WeibullError:
            return 1e3

    best = minimize(
        loss,
        np.zeros(2),
        method="L-BFGS-B",
        bounds=[(-5 * root, 5 * root)] * 2,
        options={"eps": 1e-4, "ftol": 1e-5, "gtol": 1e-4},
    )
    early, late = best.x / root
    bend = (
        "S"
        if early * late > 0 and abs(early - late) < 0.25 * abs(early + late) / 2
        else "steeper"
        if late > early
        else "flatter"
    )
    statistic = max(0, -2 * best.fun) * (1 + _SMALL_SAMPLE / rows.failures)
    return GoodnessOfFit(float(special.chdtrc(freedom, statistic)), bend)


def _steepness(result: Estimate) -> float:
    """The slope of its line, which for a Weibull is the shape."""
    life = result.distribution.parts[0]
    early, late = life.quantile(life.paper.fraction(np.array([-0.5, 0.5]))) - life.earliest
    return float(life.weibull.shape if life.weibull else 1 / math.log(late / early))


def find_outliers(result: Estimate, chance: float = 0.005) -> list[float]:
    """The ages of a first or last failure that the other units make less likely than `chance`."""
    data, found = result.data, []
    used = data.count > 0
    entries, entered = (
        binned(data.entry[used], data.count[used], 200) if data.has_late_entry else ([0.0], [data.units])
    )
    first, last = data.upper[used].min(), data.lower[used].max()
    for early, age, rows in ((True, first, data.upper == first), (False, last, data.lower == last)):
        is_lone_failure = data.units_in(rows) == 1 and data.is_failed[rows & used].all()
        if data.failures < _LEAST_FOR_AN_OUTLIER or not is_lone_failure:
            continue
        try:
            others = (
                result
                if data.failures > _BARELY_MOVED
                else result.refit(coarse(data.take(~rows), _steepness(result)))
            )
            lives = others.plausible(400)
        except WeibullError:
            continue
        totals = np.minimum(lives.cumulative_hazard(np.append(age, entries)), 1e130)
        gained = np.maximum(totals[:, :1] - totals[:, 1:], 0)
        expected = (gained if early else np.exp(-gained)) @ entered
        if np.mean(-np.expm1(-expected)) < chance:
            found.append(float(data.upper[rows & used][0]))
    return found


def shape_bias(result: Fit) -> float | None:
    """The factor by which maximum likelihood overstates the shape on average, in samples like this one."""
    data, life = result.data, result.distribution
    is_plain = (
        result.top and isinstance(result.top[0], Likelihood) and not (result.shape_known or life.location)
    )
    if not is_plain or data.has_intervals or data.failures < 3:  # Below three, the estimate has no mean.
        return None
    if data.suspensions or data.has_late_entry or data.failures > _MOST_SIMULATED:
        return _conditional_bias(result)
    return _bias_of_complete_samples(data.failures)


def _conditional_bias(result: Fit) -> float:
    """The mean of estimate over truth, by the weights of the conditional bounds."""
    assert result.top and isinstance(result.top[0], Likelihood)
    weighted = Conditional.of(result.data, result.top[0], result.top[1], shape_known=False)
    return float(weighted.weights @ (result.distribution.shape / weighted.shapes))


@cache
def _bias_of_complete_samples(units: int) -> float:
    """It depends on the size alone. Each simulated sample gives it to about 1%, and their mean to 0.1%."""
    samples = np.random.default_rng(0).exponential(size=(_SIMULATIONS, units))
    return float(np.mean([_conditional_bias(fit(LifeData.from_times(each))) for each in samples]))
