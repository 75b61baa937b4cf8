"""What is known of the shape before the data: nothing, its value, or a range."""

import math
from typing import Any, NamedTuple

from ..errors import WeibullError, positive
from ..numerics import Numbers

_CENTRAL_95 = 1.959963984540054


class ShapeRange(NamedTuple):
    """A normal belief in ln shape, whose central 95% runs from `low` to `high`."""

    low: float
    high: float

    @property
    def middle(self) -> float:
        return (math.log(self.low) + math.log(self.high)) / 2

    @property
    def spread(self) -> float:
        return math.log(self.high / self.low) / (2 * _CENTRAL_95)

    def log_belief(self, log_shape: Numbers) -> Numbers:
        return -(((log_shape - self.middle) / self.spread) ** 2) / 2


AssumedShape = float | ShapeRange | None


def assumed_shape(given: Any) -> AssumedShape:
    if (
        given is None
        or isinstance(given, str)
        or not hasattr(given, "__len__")
        or getattr(given, "ndim", 1) == 0
    ):
        return None if given is None else positive("The shape", given)
    if len(given) != 2:
        raise WeibullError("The shape is one number, or a range of two, such as (2, 4).")
    low, high = (positive("Each end of the shape's range", end) for end in given)
    if low > high:
        raise WeibullError("The range of the shape runs from its lower end to its higher. Swap them.")
    if not 1e-2 <= low <= high <= 1e4:
        raise WeibullError("The range of the shape must lie between 0.01 and 10,000.")
    return ShapeRange(low, high) if high > low * (1 + 1e-6) else low
