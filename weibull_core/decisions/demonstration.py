"""A demonstration test: how many units must run for how long to show that a goal is met."""

from dataclasses import dataclass

import numpy as np
from scipy import special

from ..distribution import Weibull
from ..errors import WeibullError, positive, probability, whole
from ..numerics import Numbers, checked_each
from ..paper import paper_height
from ..summary import summary
from .goal import Goal

_MOST_UNITS = 1e12


@dataclass(frozen=True, kw_only=True, repr=False)
class Plan:
    """Each unit runs for `duration`, and the test is passed if at most `failures` fail."""

    units: Numbers
    duration: Numbers
    failures: int
    confidence: Numbers
    goal: Goal
    required: Weibull  # The design of the assumed shape that just meets the goal.

    def __repr__(self) -> str:
        return summary(
            "Test plan",
            {
                "units": self.units,
                "duration of each": self.duration,
                "failures allowed": self.failures,
                "confidence": self.confidence,
                "chance of passing with twice the life needed": self.chance_of_passing(2.0),
            },
        )

    def chance_of_passing(self, margin: Numbers) -> Numbers:
        """If the true scale is `margin` times the one required."""
        failing = self.required.cdf(self.duration / checked_each(positive, "The margin", margin))
        return _chance_of_passing(self.units, self.failures, failing)

    def margin_to_pass(self, chance: float) -> Numbers:
        """How many times the required life a design needs, to pass with this chance."""
        rejected = 1 - probability("The chance", chance)
        return self.duration / self.required.quantile(_failing_at(self.units, self.failures, rejected))

    def proves(self, shape: Numbers) -> Weibull:
        """The least that a pass shows, if this is the true shape."""
        height = paper_height(_failing_at(self.units, self.failures, self.confidence))
        shape = checked_each(positive, "The shape", shape)
        return Weibull(shape, np.exp(np.clip(np.log(self.duration) - height / shape, -700, 700)))


def _chance_of_passing(units: Numbers, failures: int, failing: Numbers) -> Numbers:
    """The binomial CDF."""
    return 1 - special.betainc(failures + 1, units - failures, failing)


def _failing_at(units: Numbers, failures: int, rejected: Numbers) -> Numbers:
    """The chance that a unit fails, at which the test is failed with the chance `rejected`."""
    return special.betaincinv(failures + 1, units - failures, rejected)


def _fewest_units(required: Weibull, duration: Numbers, failures: int, confidence: Numbers) -> Numbers:
    # Poisson's answer is too low, and by no more than the failures allowed.
    hazard = np.maximum(required.cumulative_hazard(duration), 1e-100)
    poisson = special.gammaincinv(failures + 1, confidence) / hazard
    too_few, enough = np.maximum(np.floor(poisson) - 1, failures), np.ceil(poisson) + failures + 1
    for _ in range((failures + 3).bit_length()):
        middle = np.ceil((too_few + enough) / 2)
        passing = _chance_of_passing(middle, failures, required.cdf(duration))
        is_enough = passing <= (1 - confidence) * (1 + 1e-9)
        too_few, enough = np.where(is_enough, too_few, middle), np.where(is_enough, middle, enough)
    if np.ndim(enough):
        return enough
    if enough > _MOST_UNITS:
        raise WeibullError("So short a test would take over a trillion units. Test for longer.")
    return int(enough)


def plan_test(
    shape: Numbers,
    reliability: Numbers = None,
    at: Numbers = None,
    confidence: Numbers = 0.95,
    duration: Numbers = None,
    failures: int = 0,
    *,
    units: Numbers = None,
    mean: Numbers = None,
) -> Plan:
    """The units for a given `duration`, or the duration for given `units`. Arrays give many plans at once."""
    goal = Goal(reliability=reliability, at=at, mean=mean)
    required = goal.just_met(checked_each(positive, "The shape", shape))
    confidence = checked_each(probability, "The confidence", confidence)
    failures = whole("The failures allowed", failures, least=0)
    if (duration is None) == (units is None):
        raise WeibullError("Give either the duration or the number of units. The plan gives the other.")
    if units is None:
        duration = checked_each(positive, "The duration", duration)
        units = _fewest_units(required, duration, failures, confidence)
    else:
        units = checked_each(whole, "The number of units", units)
        if np.any(units <= failures):
            raise WeibullError("The test needs more units than the failures that it allows.")
        duration = required.quantile(_failing_at(units, failures, confidence))
    return Plan(
        units=units, duration=duration, failures=failures, confidence=confidence, goal=goal, required=required
    )
