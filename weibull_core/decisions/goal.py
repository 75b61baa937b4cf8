"""A life that a design has to reach, and whether data show that it does."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from ..distribution import Weibull
from ..errors import WeibullError, positive, probability
from ..fitting.estimate import Estimate
from ..life import Life
from ..numerics import Numbers, checked_each
from .uncertain import Ranged


@dataclass(frozen=True)
class GoalCheck:
    """Each end of a range is a one-sided bound."""

    verdict: str  # "met", "missed" or "not shown"
    life: Ranged  # The B-life, or the mean.
    reliability: Ranged | None  # At the goal's age.


@dataclass(frozen=True, kw_only=True)
class Goal:
    """A `reliability` `at` an age, or a `mean` life. A B10 of 1,000 is a reliability of 0.9 at 1,000."""

    reliability: Numbers = None
    at: Numbers = None
    mean: Numbers = None

    def __post_init__(self) -> None:
        given = [name for name in ("reliability", "at", "mean") if getattr(self, name) is not None]
        if given not in (["reliability", "at"], ["mean"]):
            raise WeibullError("Give the goal as reliability and at (0.9 at 1000 for that B10), or as mean.")
        for name in given:
            label, check = (
                ("The reliability", probability) if name == "reliability" else ("The goal", positive)
            )
            object.__setattr__(self, name, checked_each(check, label, getattr(self, name)))

    @property
    def life(self) -> Numbers:
        return self.at if self.mean is None else self.mean

    def reached_by(self, life: Life) -> Numbers:
        """The B-life, or the mean, that is to be at least `self.life`."""
        return life.quantile(1 - self.reliability) if self.mean is None else life.mean

    @np.errstate(over="ignore")
    def just_met(self, shape: Numbers) -> Weibull:
        log_ratio = (
            np.log(-np.log(self.reliability)) / shape if self.mean is None else special.gammaln(1 + 1 / shape)
        )
        return Weibull(shape, np.exp(np.log(self.life) - log_ratio))

    def check(self, result: Estimate, confidence: float = 0.95) -> GoalCheck:
        """Met if the lower bound reaches the goal, and missed if the upper bound does not."""
        if not isinstance(result, Estimate):
            raise WeibullError("A goal is checked against a fit, since the check needs confidence bounds.")
        if probability("The confidence", confidence) <= 0.5:
            raise WeibullError("A one-sided bound needs a confidence above 50%.")
        bounds, life = result.bounds(2 * confidence - 1), result.distribution
        if self.mean is None:
            low, high = bounds.quantile(1 - self.reliability)
            surviving = Ranged(float(life.reliability(self.at)), *bounds.reliability(self.at))
        else:
            (low, high), surviving = bounds.mean, None
        verdict = "met" if low >= self.life else "missed" if high < self.life else "not shown"
        return GoalCheck(verdict, Ranged(float(self.reached_by(life)), low, high), surviving)
