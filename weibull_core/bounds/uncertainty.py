"""What every method of bounds provides, and Fisher's, the simplest of them."""

import math
from collections.abc import Callable
from typing import NamedTuple, Protocol

import numpy as np
from scipy import special

from ..distribution import Weibull
from ..fitting.likelihood import Peak
from ..numerics import FloatArray, Numbers

# Maps columns of shapes and log scales to one column for each quantity wanted. Linear in the log scale.
Quantity = Callable[[FloatArray, FloatArray], FloatArray]


class Draws(NamedTuple):
    """Equally plausible lines on probability paper. The shape is the slope."""

    shape: FloatArray
    log_scale: FloatArray
    location: Numbers = 0.0

    def within_floats(self, typical_age: float) -> tuple[FloatArray, FloatArray]:
        """Columns of slopes and scales.

        A nearly flat line can have a scale beyond any float. It is turned about a typical age until it has
        one.
        """
        middle = np.clip(math.log(typical_age), -650, 650)
        log_scale = np.clip(self.log_scale, -700, 700)
        with np.errstate(invalid="ignore"):
            turn = np.where(log_scale == self.log_scale, 1, (self.log_scale - middle) / (log_scale - middle))
        return (self.shape * turn)[:, None], np.exp(log_scale)[:, None]

    def lives(self, typical_age: float) -> Weibull:
        """One Weibull with a row for each set."""
        location = np.reshape(self.location, (-1, 1)) if np.ndim(self.location) else self.location
        return Weibull(*self.within_floats(typical_age), location)


class Uncertainty(Protocol):
    """`tail` is the chance that is left beyond each of the two limits."""

    def shape_limits(self, tail: float) -> tuple[float, float]: ...

    def limits(self, quantity: Quantity, tail: float) -> tuple[FloatArray, FloatArray]: ...

    def draws(self, size: int) -> Draws: ...


def lattice(size: int) -> tuple[FloatArray, FloatArray]:
    """Points spread evenly over the unit square. Unlike random ones, they never change between runs."""
    index = np.arange(size)
    ranks = np.argsort(np.argsort((index + 0.5) * (math.sqrt(5) - 1) / 2 % 1))
    return (index + 0.5) / size, (ranks + 0.5) / size


def error_loadings(peak: Peak, shape_known: bool) -> FloatArray:
    """How ln shape and ln scale move with two independent standard normal errors."""
    b, error = peak.shape, 0.0 if shape_known else 1 / math.sqrt(-peak.curvature)
    by_shape = (peak.height / b - peak.height_slope) / b
    return np.array([[error / b, 0], [error * by_shape, -1 / (b * math.sqrt(peak.information))]])


class Fisher:
    """Normal approximation on the log scale, as most other tools give by default."""

    def __init__(self, centre: float, peak: Peak, shape_known: bool) -> None:
        self.middle = np.array([math.log(peak.shape), centre - peak.height / peak.shape])
        self.loadings = error_loadings(peak, shape_known)

    def shape_limits(self, tail: float) -> tuple[float, float]:
        reach = special.ndtri(tail) * np.linalg.norm(self.loadings[0])
        low, high = np.exp(self.middle[0] + np.clip([reach, -reach], -690, 690))
        return low, high

    def limits(self, quantity: Quantity, tail: float) -> tuple[FloatArray, FloatArray]:
        step = 1e-4 / max(1, np.abs(self.loadings[0]).max())
        points = self.middle[:, None] + step * np.hstack([np.zeros((2, 1)), self.loadings, -self.loadings])
        values = quantity(np.exp(points[0, :, None]), points[1, :, None])
        ahead, behind = np.split(values[1:], 2)
        reach = special.ndtri(tail) * np.linalg.norm(ahead - behind, axis=0) / (2 * step)
        return values[0] + reach, values[0] - reach

    def draws(self, size: int) -> Draws:
        log_shape, log_scale = self.middle[:2, None] + self.loadings[:2, :2] @ special.ndtri(lattice(size))
        return Draws(np.exp(np.clip(log_shape, -30, 30)), log_scale)
