"""Array types and the root finders that the rest of the core shares."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from .errors import NoEstimateError, WeibullError

FloatArray = NDArray[np.float64]
BoolArray = NDArray[np.bool_]
IntArray = NDArray[np.intp]
Numbers = Any  # A float where the argument was a number, an array where it was an array.

NOT_CONVERGED = (
    "The calculation did not converge, so no answer is given. Look for a mistyped value, or assume a shape."
)


def floats(name: str, values: ArrayLike) -> FloatArray:
    try:
        return np.asarray(values, dtype=float)
    except (TypeError, ValueError):
        raise WeibullError(f"{name} must be a number or an array of numbers.") from None


def checked_each(check: Callable[[str, float], float], name: str, values: Numbers) -> Numbers:
    """A number that passes `check`, or an array whose extremes do."""
    if not (isinstance(values, np.ndarray) and values.ndim):
        return check(name, values)
    for extreme in (values.min(), values.max()):
        check(name, extreme)
    return values


@np.errstate(over="ignore")
def exp(power: Numbers) -> Numbers:
    return np.exp(power) if np.ndim(power) else float(np.exp(power))


def spread_ranks(size: int, most: int) -> IntArray:
    """At most `most` of the indices below `size`: every one at both ends, sparser between."""
    if size <= most:
        return np.arange(size)
    tail = np.geomspace(1, size / 2, most // 3).astype(np.intp) - 1
    ends = np.arange(most // 20)
    middle = np.linspace(0, size - 1, most - 2 * (tail.size + ends.size)).astype(np.intp)
    return np.unique(np.concatenate([ends, tail, middle, size - 1 - tail, size - 1 - ends]))


def falling_root(
    function: Callable[[float], tuple[float, float]],
    start: float,
    limits: tuple[float, float] = (-math.inf, math.inf),
    tolerance: float = 1e-7,
) -> float:
    """Where a falling function, given as x -> (value, slope), crosses zero; ±inf if beyond `limits`.

    Newton steps, with bisection whenever they leave the bracket or stop shrinking. The last Newton
    step is below `tolerance`, so the error that remains is about its square.
    """
    low, high, x = -math.inf, math.inf, min(max(start, limits[0]), limits[1])
    reach, last = 1.0, math.inf
    for _ in range(300):
        value, slope = function(x)
        if math.isnan(value):
            break
        step = -value / slope if -math.inf < slope < 0 else math.copysign(math.inf, value)
        if abs(step) <= tolerance:
            return x + step
        low, high = (x, high) if value > 0 else (low, x)
        if low >= limits[1] or high <= limits[0]:
            return math.copysign(math.inf, value)
        if high - low <= 1e-13 * max(1.0, abs(x)):
            return x
        slow = abs(step) > 0.7 * last
        if math.isinf(high - low):
            if slow or abs(step) > reach:
                step, reach = math.copysign(reach, value), 2 * reach
        elif slow or not low < x + step < high:
            step = (low + high) / 2 - x
        x, last = min(max(x + step, limits[0]), limits[1]), abs(step)
    raise NoEstimateError(NOT_CONVERGED)


def rising_roots(
    function: Callable[[FloatArray], tuple[FloatArray, FloatArray]],
    start: FloatArray,
    low: FloatArray,
    high: FloatArray,
    tolerance: Numbers = 1e-7,
) -> FloatArray:
    """The same for many rising functions at once, each with a known bracket."""
    x, last = np.clip(start, low, high), np.full_like(start, np.inf)
    for _ in range(300):
        value, slope = function(x)
        low, high = np.where(value < 0, x, low), np.where(value < 0, high, x)
        with np.errstate(all="ignore"):
            step = -value / slope
        done = np.abs(step) <= tolerance
        newton = done | ((low < x + step) & (x + step < high) & (np.abs(step) < 0.7 * last))
        step = np.where(newton, step, (low + high) / 2 - x)
        x, last = x + step, np.abs(step)
        if np.all(done | (high - low <= 1e-13 * np.maximum(1, np.abs(x)))):
            return x
    raise NoEstimateError(NOT_CONVERGED)
