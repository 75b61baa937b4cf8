"""Samples simulated under the same censoring as the data, and what refitting them shows."""

import math
from collections.abc import Callable

import numpy as np

from ..data import LifeData, coarse, pool, tally
from ..distribution import Weibull
from ..errors import NoEstimateError, WeibullError
from ..fitting.positions import binned
from ..numerics import FloatArray
from .uncertainty import Draws, Quantity

MOST_INTERVALS = 20_000
_MOST_FAILURES, _MOST_AGES = 500, 200  # A larger sample is thinned, and its errors are scaled down to suit.
_MOST_HAZARD = 1e200
Estimator = Callable[[LifeData], Weibull]
Sampler = Callable[[np.random.Generator], LifeData]


def sampler(data: LifeData, life: Weibull) -> Sampler:
    data = tally(data)
    if data.has_intervals:
        # The inspections that a unit would have had are not on record, so whole units are redrawn.
        return lambda rng: LifeData(
            data.lower, data.upper, rng.multinomial(data.units, data.count / data.units), data.entry
        )
    if not data.has_late_entry and np.all(data.lower[~data.is_failed] == data.lower[data.is_failed].max()):
        return lambda rng: _stopped_at_a_failure(data, life, rng)
    return _with_the_same_ages(data, life)


@np.errstate(divide="ignore")
def _age_at(life: Weibull, total_hazard: FloatArray) -> FloatArray:
    return np.asarray(life.age_at(np.log(total_hazard)))


def _stopped_at_a_failure(data: LifeData, life: Weibull, rng: np.random.Generator) -> LifeData:
    r = data.failures
    times = _age_at(life, np.cumsum(rng.exponential(size=r) / (data.units - np.arange(r))))
    return LifeData(
        np.append(times, times[-1]), np.append(times, np.inf), np.append(np.ones(r), data.suspensions)
    )


def _with_the_same_ages(data: LifeData, life: Weibull) -> Sampler:
    """A survivor keeps its age, and a failed unit draws one from the units that outlasted it.

    All those ages are then stretched until as many units fail as did in the data.
    """
    running, failed = (
        ~data.is_failed,
        np.repeat(np.flatnonzero(data.is_failed), data.count[data.is_failed].astype(int)),
    )
    ages, which = np.unique(data.lower[running], return_inverse=True)
    ended = np.bincount(which, data.count[running])

    def units_up_to(values: FloatArray) -> np.ndarray:
        return np.cumsum(np.bincount(np.searchsorted(ages, values), data.count, ages.size + 1))[:-1]

    watched = units_up_to(data.entry) - units_up_to(data.lower) + ended
    with np.errstate(divide="ignore"):
        ending = np.cumsum(np.minimum(-np.log1p(-ended / watched), 50))
    passed = np.append(0, ending)[np.searchsorted(ages, data.lower[failed])]
    entry = np.append(data.entry[running], data.entry[failed])
    count = np.append(data.count[running], np.ones(failed.size)).astype(np.int64)
    before, ends, r = life.cumulative_hazard(entry), np.append(ages, np.inf), failed.size
    # Of a row of many survivors, only the first few can ever be among the failures.
    # A regression line ignores how old they are, so their hazard can overflow.
    reached = np.minimum(life.cumulative_hazard(data.lower[running]), _MOST_HAZARD)
    exposed = data.count[running] * (reached - before[:-r])
    few = np.append(np.ceil(12 + 3 * r * exposed / max(exposed.sum(), 1e-300)), np.ones(r))
    sizes = np.minimum(count, np.minimum(few, r + 1)).astype(int)
    rows, firsts = np.repeat(np.arange(count.size), sizes), np.cumsum(sizes) - sizes
    left_in_row = count[rows] - (np.arange(rows.size) - firsts[rows])

    @np.errstate(divide="ignore", invalid="ignore")
    def sample(rng: np.random.Generator) -> LifeData:
        end = np.append(data.lower[running], ends[np.searchsorted(ending, passed + rng.exponential(size=r))])
        totals = np.cumsum(rng.exponential(size=rows.size) / left_in_row)
        endured = totals - np.append(0, totals)[firsts[rows]]
        needed = endured / (life.cumulative_hazard(end) - before)[rows]  # To be a failure.
        order = np.argsort(needed)[: r + 1]
        has_choice = order.size > r and np.isfinite(needed[order[r]])
        factor = rng.uniform(*needed[order[r - 1 :]]) if has_choice else max(1, needed[order[r - 1]])
        failing, stretch = rows[order[:r]], factor ** (1 / life.shape)
        times = np.maximum(
            _age_at(life, factor * before[failing] + endured[order[:r]]), stretch * entry[failing]
        )
        surviving = count - np.bincount(failing, minlength=count.size)
        left = surviving > 0
        return LifeData(
            np.append(times, stretch * end[left]),
            np.append(times, np.full(left.sum(), np.inf)),
            np.append(np.ones(r), surviving[left]),
            stretch * np.append(entry[failing], entry[left]) if data.has_late_entry else None,
        )

    return sample


def _refits(data: LifeData, life: Weibull, estimator: Estimator, size: int, seed: int = 0) -> Draws:
    """The estimates from `size` simulated samples, less those that have none."""
    if data.has_intervals and len(tally(data)) > MOST_INTERVALS:
        raise NoEstimateError(
            f"The bootstrap refits the data thousands of times and takes up to {MOST_INTERVALS:,} intervals. "
            "Use the default bounds: at this size the methods agree."
        )
    sample, rng, found = sampler(data, life), np.random.default_rng(seed), []
    for _ in range(size):
        try:
            with np.errstate(over="ignore"):
                found.append(estimator(sample(rng)))
        except WeibullError:
            continue
    if len(found) < size / 2:
        raise NoEstimateError(
            "Most simulated samples have too few failures to fit, so the bootstrap has no bounds. "
            "Use maximum likelihood with its default bounds."
        )
    return Draws(np.array([each.shape for each in found]), np.log([each.scale for each in found]))


def _thinned(data: LifeData, life: Weibull) -> LifeData:
    """A sample like this one that is quick to simulate."""
    if data.has_intervals:
        return data
    data = coarse(data, life.shape)
    share, parts = min(1, _MOST_FAILURES / data.failures), []
    for rows in (data.is_failed, ~data.is_failed):
        part = data.take(rows) if rows.any() else None
        if part is not None and len(part) > _MOST_AGES and not (data.has_late_entry or part.failures):
            ages, count = binned(part.lower, part.count, _MOST_AGES)
            part = LifeData.from_times(ages, False, count)
        if part is not None and round(share * part.units):
            count = np.diff(np.rint(share * np.cumsum(part.count)), prepend=0)
            parts.append(LifeData(part.lower, part.upper, count, part.entry))
    return tally(pool(parts))


class Bootstrap:
    """Pivotal: each refit's error is turned round to say where the truth may lie."""

    def __init__(self, data: LifeData, life: Weibull, estimator: Estimator, seed: int) -> None:
        if not isinstance(seed, int | np.integer) or seed < 0:
            raise WeibullError("The seed must be a whole number, 0 or more.")
        like = _thinned(data, life)
        shape, log_scale, _ = _refits(like, life, estimator, 2000 if len(like) < 200 else 1500, seed)
        shrink, middle = math.sqrt(like.failures / data.failures), math.log(life.scale)
        ratio = (shape / life.shape) ** shrink
        self.pivots = Draws(life.shape / ratio, middle - shrink * (log_scale - middle) * ratio)

    def shape_limits(self, tail: float) -> tuple[float, float]:
        low, high = np.quantile(self.pivots.shape, [tail, 1 - tail])
        return low, high

    def limits(self, quantity: Quantity, tail: float) -> tuple[FloatArray, FloatArray]:
        values = quantity(self.pivots.shape[:, None], self.pivots.log_scale[:, None])
        low, high = np.quantile(values, [tail, 1 - tail], axis=0)
        return low, high

    def draws(self, size: int) -> Draws:
        picks = np.argsort(self.pivots.shape)[
            ((np.arange(size) + 0.5) / size * self.pivots.shape.size).astype(int)
        ]
        return Draws(self.pivots.shape[picks], self.pivots.log_scale[picks])
