"""Two percentile points: the working, and how firm the shape is."""

import math

from .distribution import Point, Weibull, paper_height
from .errors import WeibullError


def as_failed(pair: Point, surviving: bool) -> Point:
    """A (time, percent) pair as (time, fraction failed)."""
    time, percent = pair
    return time, (100 - percent if surviving else percent) / 100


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
