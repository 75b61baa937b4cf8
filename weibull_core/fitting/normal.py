"""The lognormal's likelihood with its derivatives, in the slope and height of its line.

As for the Weibull, a unit of log age x from the centre stands at z = m + b·x, so the same solver and the same
contours serve. Here z is normal, and the slope b is 1 / sigma. Exact failures enter by three sums.
"""

import math

import numpy as np
from scipy import special

from ..data import LifeData
from ..errors import NoEstimateError
from ..lognormal import LOG_ROOT_TWO_PI
from ..numerics import BoolArray, FloatArray, falling_root
from .likelihood import Peak, profile_peak
from .mle import shared_peaks

_BLOCK = 1 << 14  # Rows per pass: temporaries stay in the processor's cache.
_CLASSES = 256  # Many survivors stand in so many, until the peak is all but found.
_HIGHEST = 1e4


class NormalLikelihood:
    def __init__(self, data: LifeData) -> None:
        def terms(ages: FloatArray, rows: BoolArray) -> tuple[FloatArray, FloatArray | None]:
            pick = np.flatnonzero(rows & (data.count > 0) if data.has_counts else rows)
            return np.log(ages[pick]), data.count[pick] if data.has_counts else None

        x, weight = terms(data.lower, data.is_exact)
        self.exact = x.size if weight is None else float(weight.sum())
        seen, seen_weight = (x, weight) if self.exact == data.failures else terms(data.upper, data.is_failed)
        self.centre = float(_total(seen, seen_weight)) / data.failures
        self.spread = math.sqrt(_total((seen - self.centre) ** 2, seen_weight) / data.failures)
        self.exact_sum, self.exact_squares = 0.0, self.spread**2 * self.exact
        if seen is not x:
            self.exact_sum, self.exact_squares = (_total((x - self.centre) ** k, weight) for k in (1, 2))
        self.share_failed = data.failures / data.units
        # Late entry divides by a reliability, so it is a survivor with a negative count.
        self.x, self.weight = terms(data.lower, ~data.is_failed & (data.lower > 0))
        if data.has_late_entry:
            entered, count = terms(data.entry, data.entry > 0)
            ones = np.ones(self.x.size + entered.size)
            self.weight = ones if count is None or self.weight is None else np.append(self.weight, count)
            self.weight[self.x.size :] *= -1
            self.x = np.append(self.x, entered)
        self.x -= self.centre
        self.intervals = None
        if self.exact < data.failures:
            rows = data.is_failed & ~data.is_exact
            with np.errstate(divide="ignore"):
                (lower, count), (upper, _) = terms(data.lower, rows), terms(data.upper, rows)
            self.intervals = lower - self.centre, upper - self.centre, count

    def at(self, shape: float) -> "NormalSection":
        return NormalSection(self, shape)

    def derivatives(
        self, m: float, b: float, survivors: tuple[FloatArray, FloatArray | None] | None = None
    ) -> tuple[float, ...]:
        """The value and its derivatives by m, mm, b, bm and bb."""
        r, first, second = self.exact, self.exact_sum, self.exact_squares
        value = (
            r * (math.log(b) - LOG_ROOT_TWO_PI - self.centre - m * m / 2)
            - first * (1 + m * b)
            - b * b * second / 2
        )
        d_m, d_mm, d_b = -r * m - b * first, -r, r / b - m * first - b * second
        d_bm, d_bb = -first, -r / b**2 - second
        every, weights = survivors or (self.x, self.weight)
        for start in range(0, every.size, _BLOCK):
            x, weight = (
                every[start : start + _BLOCK],
                None if weights is None else weights[start : start + _BLOCK],
            )
            below = x * -b
            below -= m
            log_left = special.log_ndtr(below)
            hazard = np.exp(-0.5 * below * below - log_left - LOG_ROOT_TWO_PI)
            growth = hazard + below
            if weight is not None:
                hazard *= weight
            growth *= hazard
            value, d_m, d_b = (
                value + _total(log_left, weight),
                d_m - np.add.reduce(hazard),
                d_b - _total(hazard, x),
            )
            d_mm -= np.add.reduce(growth)
            growth *= x
            d_bm, d_bb = d_bm - np.add.reduce(growth), d_bb - _total(growth, x)
        found = value, d_m, d_mm, d_b, d_bm, d_bb
        return found if self.intervals is None else tuple((found + _within(m, b, *self.intervals)).tolist())

    def maximum(self) -> Peak:
        """Newton's steps in both parameters. Where late entry makes a valley, the profile is searched."""
        start = float(special.ndtri(self.share_failed / 2)), 1 / max(self.spread, 0.05)
        with np.errstate(all="ignore"):
            if self.x.size > 4 * _CLASSES and (rough := self._climb(*start, self._in_classes())):
                start = rough.height, rough.shape
            peak = self._climb(*start) or shared_peaks([self], start[1])[0]
        if abs(peak.height) > _HIGHEST / 2 or not peak.curvature < 0:
            raise NoEstimateError(
                "Failures hardly grow with age in these data, so no lognormal fits. Check the ages."
            )
        return peak

    def _in_classes(self) -> tuple[FloatArray, FloatArray]:
        low = self.x.min()
        place = ((self.x - low) * (_CLASSES / (self.x.max() - low + 1e-9))).astype(np.intp)
        if self.weight is not None:
            place += (self.weight < 0) * (_CLASSES + 1)
        count = np.bincount(place, self.weight)
        sums = np.bincount(place, self.x if self.weight is None else self.x * self.weight)
        return sums[count != 0] / count[count != 0], count[count != 0]

    def _climb(
        self, m: float, b: float, survivors: tuple[FloatArray, FloatArray] | None = None
    ) -> Peak | None:
        last, step_m, step_b = -math.inf, 0.0, 0.0
        for _ in range(60):
            value, d_m, d_mm, d_b, d_bm, d_bb = self.derivatives(m, b, survivors)
            if not value >= last - 1e-9 * abs(last):  # The step went too far.
                step_m, step_b = step_m / 2, step_b / 2
                m, b = m - step_m, b - step_b
                continue
            determinant = d_mm * d_bb - d_bm * d_bm
            if not (determinant > 0 > d_mm):
                return None
            step_m, step_b = (d_b * d_bm - d_m * d_bb) / determinant, (d_m * d_bm - d_b * d_mm) / determinant
            if abs(step_b) < 1e-4 * b and abs(step_m) < 1e-4:  # The error after it is about its square.
                top = float(value + (step_m * d_m + step_b * d_b) / 2)
                return Peak(
                    float(b + step_b), float(m + step_m), top, 0.0, determinant / d_mm, -d_bm / d_mm, -d_mm
                )
            shrink = min(1, -0.7 * b / step_b) if step_b < 0 else 1
            last, step_m, step_b = value, shrink * step_m, shrink * step_b
            m, b = m + step_m, b + step_b
        return None


class NormalSection:
    def __init__(self, likelihood: NormalLikelihood, shape: float) -> None:
        self.of, self.shape = likelihood, shape

    @np.errstate(all="ignore")
    def by_height(self, height: float) -> tuple[float, float, float]:
        value, d_m, d_mm, *_ = self.of.derivatives(height, self.shape)
        return value, d_m, d_mm

    @np.errstate(all="ignore")
    def peak(self, guess: float | None = None) -> Peak:
        root = falling_root(lambda m: self.by_height(m)[1:], guess or 0.0, (-_HIGHEST, _HIGHEST), 1e-5)
        height = min(max(root, -_HIGHEST), _HIGHEST)
        return profile_peak(self.shape, height, *self.of.derivatives(height, self.shape))


def _total(values: FloatArray, weight: FloatArray | None) -> float:
    return float(np.add.reduce(values) if weight is None else np.einsum("i,i", values, weight))


def _within(m: float, b: float, lower: FloatArray, upper: FloatArray, count: FloatArray | None) -> FloatArray:
    """The terms of the intervals. Each probability is taken from its nearer tail."""
    low, high = m + b * lower, m + b * upper
    near, far = (
        special.log_ndtr(np.where(low > 0, -one, other)) for one, other in ((low, high), (high, low))
    )
    log_chance = near + np.log(-np.expm1(far - near))
    at_low, at_high = (np.exp(-0.5 * z * z - LOG_ROOT_TWO_PI - log_chance) for z in (low, high))
    low, lower = (np.where(at_low > 0, each, 0) for each in (low, lower))
    by_m, by_b = at_high - at_low, at_high * upper - at_low * lower
    mm, bm, bb = (low * at_low * lower**k - high * at_high * upper**k for k in range(3))
    terms = log_chance, by_m, mm - by_m**2, by_b, bm - by_m * by_b, bb - by_b**2
    return np.array([_total(term, count) for term in terms])
