"""Age replacement: change a unit at a set age or on failure, whichever comes first."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..errors import not_negative, positive, whole
from ..fitting.estimate import Estimate
from ..life import Life
from ..numerics import FloatArray, Numbers, rising_roots
from ..summary import OneLine
from .uncertain import Ranged, UncertainModel


@dataclass(frozen=True, repr=False)
class Replacement(OneLine):
    age: float | None  # None: run to failure
    cost_rate: float
    saving: float  # A fraction of the cost of running to failure.


@dataclass(frozen=True)
class Savings:
    """Of one policy against another, over some running time of a fleet. Each is a long-run mean."""

    failures_prevented: Ranged
    more_planned_changes: Ranged
    money_saved: Ranged


@dataclass(frozen=True)
class ReplacementCosts:
    planned: float
    failure: float

    def __post_init__(self) -> None:
        object.__setattr__(self, "planned", positive("The planned cost", self.planned))
        object.__setattr__(self, "failure", not_negative("The failure cost", self.failure))

    def fleet_savings(
        self,
        model: Life | Estimate,
        age: float | None,
        against: float | None = None,
        *,
        units: int,
        running_time: float,
        confidence: float = 0.95,
    ) -> Savings:
        """Of replacing at `age`, while each unit runs for `running_time`.

        An age of None is run to failure.
        """
        ages = np.array([np.inf if each is None else positive("The age", each) for each in (against, age)])
        total = whole("The number of units", units) * positive("The running time", running_time)

        def changes(lives: Life) -> FloatArray:
            cycles, failed = total / lives.time_alive(ages), lives.cdf(ages)
            planned = cycles * (1 - failed)
            return np.hstack(
                [-np.diff(cycles * failed), np.diff(planned), -np.diff(total * self.rate(lives, ages))]
            )

        found = UncertainModel(model, confidence).ranged(changes)
        return Savings(found.at(0), found.at(1), found.at(2))

    def rate(self, lives: Life, age: Numbers) -> FloatArray:
        """Long-run cost for each unit of running time. An infinite age is run to failure."""
        failed = lives.cdf(age)
        return (self.planned * (1 - failed) + self.failure * failed) / lives.time_alive(age)

    def saving(self, lives: Life, age: Numbers) -> FloatArray:
        return 1 - self.rate(lives, age) / np.maximum(self.rate(lives, np.inf), 1e-300)

    @np.errstate(all="ignore")
    def best_age(self, lives: Life) -> FloatArray:
        """The cheapest root of h(T)·∫₀ᵀR − F(T) = Cp / (Cf − Cp), or inf where none gains anything."""
        if self.failure <= self.planned:
            return np.full((lives.model_count, 1), np.inf)
        target = np.log(self.planned) - np.log(self.failure - self.planned)

        def excess(age: FloatArray) -> FloatArray:
            left = np.nan_to_num(lives.hazard(age) * lives.time_alive(age) - lives.cdf(age))
            return np.asarray(np.log(np.maximum(left, 1e-300)) - target)

        # The cost has a dip wherever the excess turns positive. Each part of a model can make one.
        ages = _ages_to_scan(lives)
        is_past, rates = excess(ages) >= 0, self.rate(lives, ages)
        depths = np.where(~is_past[:, :-1] & is_past[:, 1:], np.minimum(rates[:, :-1], rates[:, 1:]), np.inf)
        dips = np.argsort(depths, axis=1)[:, : min(len(lives.parts), 2)]
        before, after = (np.take_along_axis(ages, dips + step, axis=1) for step in (0, 1))
        has_dip = np.isfinite(np.take_along_axis(depths, dips, axis=1))
        found = _crossing(excess, before, np.where(has_dip, after, before))
        # Without wear, only the end of a failure-free period can be worth planning for.
        found = np.where(lives.hazard_rises, found, lives.start)
        savings = np.where(has_dip & (found > 0), self.saving(lives, found), 0)
        best = np.take_along_axis(found, savings.argmax(axis=1)[:, None], axis=1)
        return np.where(savings.max(axis=1, keepdims=True) > 1e-12, best, np.inf)

    @np.errstate(all="ignore")
    def nearly_best(self, lives: Life, margin: float) -> FloatArray:
        """For one model, the ages on either side of the best that cost `margin` more than it."""
        best = self.best_age(lives)
        limit = (1 + margin) * self.rate(lives, best)
        # The rate is at least the smaller cost over the age, which brackets the early side.
        ages = np.append(min(self.planned, self.failure) / limit / 2, _ages_to_scan(lives))
        dear = ages[(self.rate(lives, ages) > limit)[0]]
        early, late = (
            _crossing(lambda age: np.log(self.rate(lives, age) / limit), best, np.array([[end]])).item()
            if np.isfinite(end)
            else np.inf
            for end in (dear[dear < best.item()].max(), dear[dear > best.item()].min(initial=np.inf))
        )
        return np.array([[early, late]])


def _ages_to_scan(lives: Life) -> FloatArray:
    """From before any failure to when none is left. Ranges make do with fewer."""
    step = 0.1 if lives.model_count == 1 else 1.0 if len(lives.parts) == 1 else 0.5
    heights = np.append([-600, -200, -60, -30, -20, -14], np.arange(-10, 4.01, step))
    ages = np.clip(lives.landmarks(heights), 1e-300, 1e300)
    return np.hstack([ages[:, :1] / 2, ages])


def _crossing(
    function: Callable[[FloatArray], FloatArray], below: FloatArray, above: FloatArray
) -> FloatArray:
    """The age at which a function is 0, between ages at which it is below and above that."""
    reach = np.log(above) - np.log(below)

    def along(share: FloatArray) -> tuple[FloatArray, FloatArray]:
        here, ahead = (function(below * np.exp(reach * (share + step))) for step in (0, 1e-6))
        return np.where(reach == 0, 0, here), np.where(reach == 0, 1, (ahead - here) / 1e-6)

    ones = np.ones_like(reach)
    return np.asarray(below * np.exp(reach * rising_roots(along, ones / 2, 0 * ones, ones)))


def optimal_replacement(
    life: Life | Estimate, planned_cost: float, failure_cost: float, min_saving: float = 0.0
) -> Replacement:
    """The age with the lowest long-run cost. A saving below `min_saving` counts as none."""
    costs = ReplacementCosts(planned_cost, failure_cost)
    lives = UncertainModel(life).best
    age = costs.best_age(lives).item()
    saving = costs.saving(lives, age).item()
    if np.isinf(age) or saving < not_negative("min_saving", min_saving):
        return Replacement(None, costs.rate(lives, np.inf).item(), 0.0)
    return Replacement(age, costs.rate(lives, age).item(), saving)
