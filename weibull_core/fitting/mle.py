"""Maximum likelihood: decide whether an estimate exists, then find it."""

import math
from collections.abc import Sequence

import numpy as np

from ..data import LifeData, tally
from ..distribution import Weibull
from ..errors import NoEstimateError
from ..numerics import NOT_CONVERGED, falling_root
from .likelihood import Likelihood, Peak, Surface

LOG_SHAPE_LIMITS = (math.log(1e-4), math.log(1e12))

_FLAT = (
    "The share that has failed does not grow with age in these data, so the shape runs to 0 and no "
    "Weibull fits. Check the ages and which rows are failures, or assume a shape."
)
_STEEP = (
    "Every failure could have happened at one and the same age, and no unit is known to have lived "
    "past it. A steeper line always fits better, so the shape has no finite estimate. "
    "Add failures at other ages or units that ran longer, or assume a shape (Weibayes)."
)


def require_estimate(data: LifeData, shape_known: bool = False) -> None:
    """Raise for the data whose likelihood has no peak."""
    lower, upper, entry = data.lower, data.upper, data.entry
    if data.has_counts:
        lower, upper, entry = (column[data.count > 0] for column in (lower, upper, entry))
    first_failure = upper.min()
    if first_failure == 0:
        raise NoEstimateError(
            f"{data.units_in(data.upper == 0):,} of {data.units:,} values are exactly zero (calm wind, "
            "dead on arrival), and a Weibull cannot fail at age 0. Set the zeros aside, report their "
            "share, and fit the rest."
        )
    if first_failure == np.inf:
        raise NoEstimateError(
            "No unit has failed, so the data cannot say how long life is, only how long it is at least. "
            "Assume a shape (Weibayes) to get that lower bound."
        )
    survived = lower.max(where=lower > entry, initial=0) if data.has_late_entry else lower.max()
    if survived == 0:
        raise NoEstimateError(
            "Every unit had already failed when it was first looked at, so life could be any amount "
            "shorter. Add units that were seen working, or inspect earlier."
        )
    # With late entry, intervals that merely touch can still have a peak: the search decides.
    undecided = (
        data.has_late_entry
        and survived == first_failure
        and not np.any((lower == upper) & (lower == survived))
    )
    if survived <= first_failure and not (shape_known or undecided):
        raise NoEstimateError(_STEEP)


def shared_peaks(surfaces: Sequence[Surface], start: float) -> list[Peak]:
    """The maximum of several likelihoods that share one shape, each with its own height."""
    peaks: list[Peak] = []

    def score(log_shape: float) -> tuple[float, float]:
        shape = math.exp(log_shape)
        guesses: list[float | None] = [None] * len(surfaces)
        if peaks and abs(shape / peaks[0].shape - 1) < 0.5:
            guesses = [peak.height + peak.height_slope * (shape - peak.shape) for peak in peaks]
        peaks[:] = [surface.at(shape).peak(guess) for surface, guess in zip(surfaces, guesses, strict=True)]
        return sum(peak.slope for peak in peaks), shape * sum(peak.curvature for peak in peaks)

    root = falling_root(score, math.log(start), LOG_SHAPE_LIMITS, tolerance=1e-6)
    if math.isinf(root):
        raise NoEstimateError(_FLAT if root < 0 else _STEEP)
    shape, last = math.exp(root), peaks[0].shape
    slope, curvature = sum(peak.slope for peak in peaks), sum(peak.curvature for peak in peaks)
    if curvature * last**2 > -1e-9:  # A plateau, not a peak.
        raise NoEstimateError(_STEEP)
    if not abs(slope) <= -2e-6 * last * curvature:
        raise NoEstimateError(NOT_CONVERGED)
    # The last step is under a millionth, so its effect is known without another pass over the rows.
    step = shape - last
    return [
        Peak(shape, peak.height + peak.height_slope * step, peak.value + peak.slope * step, *peak[3:])
        for peak in peaks
    ]


def maximise(data: LifeData, shape: float | None = None) -> tuple[Likelihood, Peak]:
    require_estimate(data, shape_known=shape is not None)
    likelihood = Likelihood(data)
    if shape is not None:
        return likelihood, likelihood.at(shape).peak()
    starts = (
        _starting_shapes(data) if data.has_late_entry and data.has_intervals else [likelihood.rough_shape()]
    )
    peaks = [shared_peaks([likelihood], start)[0] for start in starts]
    return likelihood, max(peaks, key=lambda peak: peak.value)


def _starting_shapes(data: LifeData) -> list[float]:
    """Shapes near each peak. Intervals with late entry are the one case that can have several."""
    data = tally(data)
    if len(data) > 4000:
        stride = len(data) // 1000
        data = data.take(np.append(np.flatnonzero(data.is_failed)[0], np.arange(0, len(data), stride)))
    likelihood = Likelihood(data)
    ages = np.concatenate([data.lower, data.upper, data.entry])
    span = np.ptp(np.log(ages[(ages > 0) & (ages < np.inf)]))
    rough = max(likelihood.rough_shape(), 1 / span)
    shapes = np.geomspace(0.003 / span, 150 * rough, 22)
    values = likelihood.profile(shapes)
    if values[-1] > values.max() - 1e-9:
        if values[-1] < values[-2] + 1e-6:
            raise NoEstimateError(_STEEP)
        return [shapes[-1]]
    higher = (values >= np.append(-np.inf, values[:-1])) & (values > np.append(values[1:], np.inf))
    higher[0] &= values.argmax() == 0
    return list(shapes[higher & (values > values[-1] + 1e-9)])


def distribution_at(surface: Surface, peak: Peak) -> Weibull:
    log_scale = surface.centre - peak.height / peak.shape
    if not abs(log_scale) < 708:
        raise NoEstimateError(
            f"With a shape of {peak.shape:.3g} the scale lies beyond any number that can be stored: "
            "failures hardly grow with age. Check the ages, or assume a larger shape."
        )
    return Weibull(peak.shape, math.exp(log_scale))


def log_likelihood(likelihood: Likelihood, life: Weibull) -> float:
    height = life.shape * (likelihood.centre - math.log(life.scale))
    return likelihood.at(life.shape).by_height(height)[0]
