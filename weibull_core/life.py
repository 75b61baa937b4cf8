"""What every distribution of life offers. Most of it follows from the cumulative hazard."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import fields, replace
from functools import cached_property, reduce
from typing import TYPE_CHECKING, Any, Self

import numpy as np
from numpy.typing import ArrayLike

from .errors import WeibullError
from .numerics import BoolArray, FloatArray, IntArray, Numbers, floats
from .paper import WEIBULL_PAPER, Paper, paper_fraction

if TYPE_CHECKING:
    from .distribution import Weibull

INSTANT = 1e-250  # Late entry can allow models whose units die at once. Their rates must stay finite.


class Life(ABC):
    """Methods take numbers or arrays.

    Parameters may be columns, with a row for each of many models. Ages then run along the rows, so one
    formula gives both a figure and its range.
    """

    @abstractmethod
    def cumulative_hazard(self, t: ArrayLike) -> Numbers: ...

    @abstractmethod
    def hazard(self, t: ArrayLike) -> Numbers: ...

    @abstractmethod
    def quantile(self, fraction: ArrayLike) -> Numbers:
        """The age by which `fraction` has FAILED: 0.10 gives B10."""

    @abstractmethod
    def time_alive(self, t: ArrayLike) -> Numbers:
        """∫₀ᵗR: the mean time in service of a unit that is taken out at age t."""

    @abstractmethod
    def mean_remaining_life(self, age: ArrayLike) -> Numbers:
        """Mean further life of a unit which has survived to `age`."""

    @abstractmethod
    def moment(self, power: int) -> Numbers:
        """The mean of life to this power."""

    @property
    def parts(self) -> tuple["Life", ...]:
        """The curves of one family each that it is made of."""
        return (self,)

    @property
    def _inner(self) -> list["Life"]:
        return [part for part in self.parts if part is not self]

    @property
    def paper(self) -> Paper:
        """That on which it is best drawn."""
        return WEIBULL_PAPER

    @property
    def start(self) -> Numbers:
        """For each model, the age at which failures in service can begin."""
        return reduce(np.minimum, [part.start for part in self._inner] or [0.0])

    @property
    def hazard_rises(self) -> Numbers:
        """For each model, whether it may, at some age."""
        return reduce(np.logical_or, [part.hazard_rises for part in self._inner] or [True])

    @property
    def starts_infinite(self) -> bool:
        """Whether the density and the hazard rise without limit towards the start."""
        return any(part.starts_infinite for part in self._inner)

    @property
    def nominal_scale(self) -> Numbers:
        """The parameter that stretches every life, or 1 where there is no single one."""
        return 1.0

    def age_at(self, height: ArrayLike) -> Numbers:
        """The age at which ln H reaches a height."""
        return self.quantile(paper_fraction(height))

    @property
    def weibull(self) -> "Weibull | None":
        """The one Weibull that the values above zero follow, if they do. Only that has sliders and a link."""
        return None

    @property
    def zero_share(self) -> Numbers:
        """The share of values that are exactly zero: units dead on arrival, or calms."""
        return 0.0

    @property
    def above_zero(self) -> "Life":
        return self

    @property
    def earliest(self) -> float:
        return float(self.start)

    def landmarks(self, heights: ArrayLike) -> FloatArray:
        """Rising ages that trace every bend of the curve, from heights on Weibull paper."""
        return np.sort(np.concatenate([part.age_at(heights) for part in self.parts], axis=-1))

    def cdf(self, t: ArrayLike) -> Numbers:
        return -np.expm1(-self.cumulative_hazard(t))

    def reliability(self, t: ArrayLike) -> Numbers:
        return np.exp(-self.cumulative_hazard(t))

    @np.errstate(invalid="ignore")
    def pdf(self, t: ArrayLike) -> Numbers:
        surviving = self.reliability(t)
        return np.where(surviving > 0, self.hazard(t) * surviving, 0.0)[()]

    @np.errstate(invalid="ignore")
    def hazard_ahead(self, age: ArrayLike, horizon: ArrayLike) -> FloatArray:
        """H(age + horizon) − H(age)."""
        start, span = checked_times(age), checked_horizon(horizon)
        ahead = self.cumulative_hazard(start + span) - self.cumulative_hazard(start)
        return np.where(span == 0, 0.0, np.where(np.isnan(ahead), np.inf, np.maximum(ahead, 0)))

    def conditional_reliability(self, age: ArrayLike, horizon: ArrayLike) -> Numbers:
        """Probability that a unit which has survived to `age` lasts a further `horizon`."""
        return np.exp(-self.hazard_ahead(age, horizon))

    def conditional_failure(self, age: ArrayLike, horizon: ArrayLike) -> Numbers:
        """Probability that a unit which has survived to `age` fails within `horizon`."""
        return -np.expm1(-self.hazard_ahead(age, horizon))

    @np.errstate(invalid="ignore")
    def probability_between(self, start: ArrayLike, end: ArrayLike) -> Numbers:
        """Probability that a new unit fails after `start` and by `end`."""
        if np.any(checked_times(end) < checked_times(start)):
            raise WeibullError("The second time lies before the first. Swap them.")
        first, last = np.maximum(start, self.earliest), np.maximum(end, self.earliest)
        span = np.where(first == last, 0.0, last - first)
        return self.reliability(first) * self.conditional_failure(first, span)

    @property
    def mean(self) -> Numbers:
        """Mean time to failure."""
        return self.moment(1)

    @property
    def std(self) -> float:
        square = self.moment(2)
        return math.sqrt(max(square - self.mean**2, 0)) if square < math.inf else math.inf

    @property
    def variance(self) -> float:
        return self.std * self.std

    @cached_property
    def median(self) -> float:
        return float(self.quantile(0.5))

    def as_columns(self) -> Self:
        """This one model, in the form of many."""
        return self._with_each(lambda value: np.reshape(value, (-1, 1)))

    def rows(self, which: BoolArray | IntArray) -> Self:
        return self._with_each(lambda value: value[which] if np.ndim(value) else value)

    def row(self, place: int) -> Self:
        return self._with_each(lambda value: float(value[place, 0]) if np.ndim(value) else value)

    @property
    def model_count(self) -> int:
        own: Any = self
        values = (getattr(own, field.name) for field in fields(own))
        flat = [each for value in values for each in (value if isinstance(value, tuple) else [value])]
        return max(each.model_count if isinstance(each, Life) else np.size(each) for each in flat)

    def _with_each(self, change: Callable[[Numbers], Numbers]) -> Self:
        def changed(value: Any) -> Any:
            if isinstance(value, tuple):
                return tuple(map(changed, value))
            return value._with_each(change) if isinstance(value, Life) else change(value)

        own: Any = self  # Every kind of life is a dataclass of its parameters.
        values = {field.name: getattr(own, field.name) for field in fields(own)}
        new: Self = replace(own, **{name: changed(each) for name, each in values.items() if each is not None})
        return new


def checked_times(t: ArrayLike) -> FloatArray:
    times = floats("A time", t)
    if np.isnan(times).any():
        raise WeibullError("A time is missing (NaN). Fill it in or leave it out.")
    return times


def checked_horizon(horizon: ArrayLike) -> FloatArray:
    span = checked_times(horizon)
    if np.any(span < 0):
        raise WeibullError("The horizon cannot be negative: it counts forward from the age.")
    return span
