"""The errors that bad input raises, and the checks on single numbers that raise them."""

import math
from collections.abc import Callable
from typing import Any, TypeVar

T = TypeVar("T")


class WeibullError(ValueError):
    """Input that cannot be used. The message names the cause and the way out."""


class NoEstimateError(WeibullError):
    """Valid data for which no finite estimate exists."""


def attempt(compute: Callable[..., T], *arguments: Any) -> T | WeibullError:
    """The result, or else the reason why there is none, as a value."""
    try:
        return compute(*arguments)
    except WeibullError as error:
        return error


def or_none(compute: Callable[..., T], *arguments: Any) -> T | None:
    """For a result that is optional, or whose absence is explained elsewhere."""
    outcome = attempt(compute, *arguments)
    return None if isinstance(outcome, WeibullError) else outcome


def finite(name: str, value: float | str) -> float:
    try:
        number = float(value)
    except (TypeError, ValueError):
        raise WeibullError(f"{name} must be a number, not {value!r}.") from None
    if not math.isfinite(number):
        raise WeibullError(f"{name} must be a finite number.")
    return number


def positive(name: str, value: float) -> float:
    number = finite(name, value)
    if number <= 0:
        raise WeibullError(f"{name} must be above 0, not {number:g}.")
    return number


def not_negative(name: str, value: float) -> float:
    number = finite(name, value)
    if number < 0:
        raise WeibullError(f"{name} cannot be negative. Enter 0 or more, not {number:g}.")
    return number


def whole(name: str, value: float, least: int = 1) -> int:
    number = finite(name, value)
    if number < least or not number.is_integer():
        raise WeibullError(f"{name} must be a whole number, {least} or more, not {number:g}.")
    return int(number)


def probability(name: str, value: float) -> float:
    number = finite(name, value)
    if not 1e-12 < number < 1 - 1e-12:
        raise WeibullError(f"{name} must lie between 0 and 1 (0.9 for 90%), not {number:g}.")
    return number
