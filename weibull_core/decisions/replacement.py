"""Age replacement: change a unit at a set age or on failure, whichever comes first."""

from dataclasses import dataclass

import numpy as np

from ..distribution import Weibull
from ..errors import not_negative, positive
from ..fitting.fit import Fit
from ..numerics import FloatArray, Numbers, rising_roots
from .lives import Lives, Outlook


@dataclass(frozen=True)
class Replacement:
    age: float | None  # None: run to failure
    cost_rate: float
    saving: float  # A fraction of the cost of running to failure.


@dataclass(frozen=True)
class Costs:
    planned: float
    failure: float

    def rate(self, lives: Lives, age: Numbers) -> FloatArray:
        """Long-run cost for each unit of running time. An infinite age is run to failure."""
        failed = lives.cdf(age)
        return (self.planned * (1 - failed) + self.failure * failed) / lives.time_alive(age)

    def saving(self, lives: Lives, age: Numbers) -> FloatArray:
        return 1 - self.rate(lives, age) / np.maximum(self.rate(lives, np.inf), 1e-300)

    def best_age(self, lives: Lives) -> FloatArray:
        """The root of h(T)·∫₀ᵀR − F(T) = Cp / (Cf − Cp), or inf where planned changes gain nothing."""
        if self.failure <= self.planned:
            return np.full((len(lives), 1), np.inf)
        wears = lives.shape > 1
        # In units of the scale, so that the time scale cannot matter.
        unit = Lives(np.where(wears, lives.shape, 2), np.zeros_like(lives.shape), np.zeros_like(lives.shape))
        head_start = lives.location * np.exp(np.minimum(-lives.log_scale, 600))
        target = np.log(self.planned) - np.log(self.failure - self.planned)

        def excess(log_total: FloatArray) -> tuple[FloatArray, FloatArray]:
            age = np.exp(log_total / unit.shape)
            gain = unit.shape * np.exp(log_total) * ((head_start + unit.time_alive(age)) / age)
            left = np.maximum(gain + np.expm1(-np.exp(log_total)), 1e-300)
            return np.log(left) - target, (1 - 1 / unit.shape) * gain / left

        ends = np.ones_like(unit.shape)
        age = lives.age_at(rising_roots(excess, target - np.log(unit.shape - 1), -600 * ends, 4 * ends))
        # Without wear, only the end of a failure-free period can be worth planning for.
        age = np.where(wears, age, np.where(lives.location > 0, lives.location, np.inf))
        return np.where(self.saving(lives, age) > 1e-12, age, np.inf)

    def nearly_best(self, lives: Lives, margin: float) -> FloatArray:
        """The earliest and latest ages that cost at most `margin` more than the best."""
        best = self.best_age(lives)
        limit = (1 + margin) * self.rate(lives, best)
        oldest = lives.age_at(4.0)
        middle, side = np.log(np.minimum(best, oldest)), np.array([-1.0, 1.0])

        def excess(log_age: FloatArray) -> tuple[FloatArray, FloatArray]:
            here, ahead = (np.log(self.rate(lives, np.exp(log_age + step)) / limit) for step in (0, 1e-7))
            return side * here, side * (ahead - here) / 1e-7

        # The rate is at least the smaller cost over the age, which brackets the early side.
        low = np.hstack([np.minimum(np.log(min(self.planned, self.failure) / limit), middle), middle])
        high = np.hstack([middle, np.log(oldest)])
        ages = np.exp(rising_roots(excess, middle + side * 0.3 / lives.shape, low, high, 1e-6))
        return np.where((side > 0) & (self.rate(lives, np.inf) <= limit), np.inf, ages)


def optimal_replacement(
    life: Weibull | Fit, planned_cost: float, failure_cost: float, min_saving: float = 0.0
) -> Replacement:
    """The age with the lowest long-run cost. A saving below `min_saving` counts as none."""
    costs = Costs(positive("The planned cost", planned_cost), not_negative("The failure cost", failure_cost))
    lives = Outlook(life).best
    age = costs.best_age(lives).item()
    saving = costs.saving(lives, age).item()
    if np.isinf(age) or saving < not_negative("min_saving", min_saving):
        return Replacement(None, costs.rate(lives, np.inf).item(), 0.0)
    return Replacement(age, costs.rate(lives, age).item(), saving)
