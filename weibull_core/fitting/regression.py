"""Rank regression: a straight line through the points on Weibull paper."""

import math

import numpy as np

from ..data import LifeData
from ..distribution import Weibull, from_log_scale
from ..errors import NoEstimateError, WeibullError
from ..paper import paper_height
from .mle import require_estimate
from .positions import median_ranks


def rank_regression(
    data: LifeData, on_x: bool, exact: bool, shape: float | None
) -> tuple[Weibull, float | None]:
    """The line, and the share of the points' variation that it explains (R²)."""
    if data.has_intervals or data.has_late_entry:
        raise WeibullError(
            "Rank regression needs the exact age of each failure and units watched from new. These data have "
            f"{'failures known only to an interval' if data.has_intervals else 'late entry'}. "
            "Use maximum likelihood."
        )
    if data.failures > 10_000_000:
        raise WeibullError("Rank regression takes up to 10 million failures. Use maximum likelihood.")
    require_estimate(data, shape_known=True)
    points = median_ranks(data, exact)
    x, y = np.log(points.time), paper_height(points.fraction)
    if points.time[0] == points.time[-1]:
        if shape is None:
            raise NoEstimateError(
                "A line needs failures at two different ages. Use maximum likelihood, or assume a shape."
            )
        return from_log_scale(shape, x[0] - y.mean() / shape), None
    dx, dy = x - x.mean(), y - y.mean()
    slope = shape or (dy @ dy / (dx @ dy) if on_x else dx @ dy / (dx @ dx))
    missed = math.fsum((dy - slope * dx) ** 2) / (slope**2 * (dx @ dx) if on_x else dy @ dy)
    return from_log_scale(slope, x.mean() - y.mean() / slope), float(1 - missed)
