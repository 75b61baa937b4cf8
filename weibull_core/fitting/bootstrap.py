"""Samples simulated under the same censoring as the data, and what refitting them shows."""

import math
from collections.abc import Callable

import numpy as np

from ..data import LifeData, tally
from ..distribution import Weibull
from ..errors import NoEstimateError, WeibullError
from ..numerics import FloatArray
from .uncertainty import Draws, Quantity

REFITS = 2000
MOST_ROWS = 20_000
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


def _age_at(life: Weibull, total_hazard: FloatArray) -> FloatArray:
    return life.scale * total_hazard ** (1 / life.shape)


def _stopped_at_a_failure(data: LifeData, life: Weibull, rng: np.random.Generator) -> LifeData:
    r = data.failures
    times = _age_at(life, np.cumsum(rng.exponential(size=r) / (data.units - np.arange(r))))
    return LifeData(
        np.append(times, times[-1]), np.append(times, np.inf), np.append(np.ones(r), data.suspensions)
    )


def _with_the_same_ages(data: LifeData, life: Weibull) -> Sampler:
    """A survivor keeps its age. A failed unit draws one from the units that outlasted it."""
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
    before, ends = life.cumulative_hazard(entry), np.append(ages, np.inf)

    def sample(rng: np.random.Generator) -> LifeData:
        end = np.append(
            data.lower[running], ends[np.searchsorted(ending, passed + rng.exponential(size=failed.size))]
        )
        chance = -np.expm1(before - life.cumulative_hazard(end))
        fails = rng.binomial(count, chance)
        rows, left = np.repeat(np.arange(count.size), fails), count > fails
        times = np.maximum(
            _age_at(life, before[rows] - np.log1p(-chance[rows] * rng.random(rows.size))), entry[rows]
        )
        return LifeData(
            np.append(times, end[left]),
            np.append(times, np.full(left.sum(), np.inf)),
            np.append(np.ones(rows.size), (count - fails)[left]),
            np.append(entry[rows], entry[left]) if data.has_late_entry else None,
        )

    return sample


def refits(data: LifeData, life: Weibull, estimator: Estimator, size: int, seed: int = 0) -> Draws:
    """The estimates from `size` simulated samples, less those that have none."""
    data = tally(data)
    if max(len(data), 0 if data.has_intervals else data.failures) > MOST_ROWS:
        raise WeibullError(
            f"The bootstrap refits the data thousands of times and takes up to {MOST_ROWS:,} rows or "
            "failures. Use maximum likelihood with the default bounds: at this size the methods agree."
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
            "Use the default bounds."
        )
    return Draws(np.array([each.shape for each in found]), np.log([each.scale for each in found]))


class Bootstrap:
    """Pivotal: each refit's error is turned round to say where the truth may lie."""

    def __init__(self, data: LifeData, life: Weibull, estimator: Estimator, seed: int) -> None:
        if not isinstance(seed, int | np.integer) or seed < 0:
            raise WeibullError("The seed must be a whole number, 0 or more.")
        shape, log_scale, _ = refits(data, life, estimator, REFITS, seed)
        ratio, middle = shape / life.shape, math.log(life.scale)
        self.pivots = Draws(life.shape / ratio, middle - (log_scale - middle) * ratio)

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
