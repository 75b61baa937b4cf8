"""A Weibull from points on it: with a mean or a shape, the working, and how firm the shape is."""

import math

from scipy import special

from .distribution import Point, Weibull, checked_point, from_log_scale
from .errors import WeibullError, positive
from .numerics import falling_root
from .paper import paper_height

PERCENT_AT_SCALE = round(-100 * math.expm1(-1), 8)  # Failed by the scale, whatever the shape.


def through_point(point: Point, shape: float) -> Weibull:
    """The Weibull of a known shape through one (time, fraction failed) point."""
    time, fraction = checked_point(point)
    return from_log_scale(
        positive("The shape", shape), math.log(time) - paper_height(fraction) / positive("The shape", shape)
    )


def through_point_and_mean(point: Point, mean: float) -> list[Weibull]:
    """Every Weibull through a point that has this mean, steepest first.

    A point beyond the mean may allow two.
    """
    time, fraction = checked_point(point)
    height, log_ratio = float(paper_height(fraction)), math.log(positive("The mean", mean)) - math.log(time)

    def excess(x: float) -> tuple[float, float]:
        """ln(mean / time) at shape 1/x, less what it should be, and its slope.

        It is convex, and 0 − log_ratio at 0.
        """
        return math.lgamma(1 + x) - x * height - log_ratio, float(special.digamma(1 + x)) - height

    def root(sign: int, start: float, limits: tuple[float, float]) -> float:
        return falling_root(
            lambda x: (sign * excess(x)[0], sign * excess(x)[1]), start, limits, tolerance=1e-10
        )

    lowest = 0.0
    if excess(0)[1] < 0:
        lowest = falling_root(
            lambda x: (-excess(x)[1], -float(special.polygamma(1, 1 + x))), 1.0, (0, math.inf)
        )
    if excess(lowest)[0] >= 0:
        least = time * math.exp(excess(lowest)[0] + log_ratio)
        raise WeibullError(
            f"No Weibull through that point has so low a mean: it must be above {least:.4g}. "
            "Check both, and whether the percent is failed or surviving."
        )
    roots = [root(1, lowest / 2, (0, lowest))] if log_ratio < 0 else []
    return [through_point(point, 1 / x) for x in (*roots, root(-1, lowest + 1, (lowest, math.inf)))]


def as_failed(pair: Point, surviving: bool) -> Point:
    """A (time, percent) pair as (time, fraction failed)."""
    time, percent = pair
    return time, (100 - percent if surviving else percent) / 100


def other_side(percent: float) -> float:
    """A percent failed as one surviving, or the other way round, free of rounding error."""
    return round(100 - percent, 12)


def paper_point(point: Point) -> Point:
    """Where a (time, fraction failed) point lies on Weibull paper: ln t and ln(−ln(1 − F))."""
    return math.log(point[0]), float(paper_height(point[1]))


def shape_if_off(pairs: tuple[Point, Point], surviving: bool, error: float) -> list[float | None]:
    """The shape with time 1, percent 1, time 2 and percent 2 each moved by the relative `error`."""
    shapes: list[float | None] = []
    for place in range(4):
        v = [value * (1 + error * (i == place)) for i, value in enumerate((*pairs[0], *pairs[1]))]
        try:
            points = as_failed((v[0], v[1]), surviving), as_failed((v[2], v[3]), surviving)
            shapes.append(Weibull.from_two_points(*points).shape)
        except WeibullError:
            shapes.append(None)
    return shapes
