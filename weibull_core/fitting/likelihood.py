"""The likelihood of any life, for every mix of censoring and late entry, and the Weibull's fast form.

That is written in the shape b and the *height* m, the log cumulative hazard at a reference age, so
that ln H(t) = m + b·x with x = ln(t / reference). A row then adds up to three terms:

    −(H(lower) − H(entry))                   it was seen to survive that far
    ln h(t)                                  it failed at t
    ln(1 − exp(−(H(upper) − H(lower))))      it failed within an interval

At a given shape the sum is concave in the height, which makes every search one-dimensional.
"""

import math
from typing import NamedTuple, Protocol

import numpy as np

from ..data import LifeData
from ..life import Life
from ..numerics import BoolArray, FloatArray, IntArray, Numbers, falling_root

_BLOCK = 1 << 14  # Rows per pass: temporaries stay in the processor's cache.
_OPEN = 1e100  # The log width of an interval that starts at 0. Finite, so that 0 × width is 0.


@np.errstate(divide="ignore", invalid="ignore")
def log_likelihoods(lives: Life, data: LifeData) -> FloatArray:
    """For each of many models. Their parameters may also differ from row to row of the data."""
    terms = np.where(data.lower > 0, -lives.cumulative_hazard(data.lower), 0)
    if data.has_intervals:
        within = np.log(lives.conditional_failure(data.lower, data.upper - data.lower))
        terms += np.where(data.is_failed & ~data.is_exact, within, 0)
    if data.is_exact.any():
        terms += np.where(data.is_exact, np.log(lives.hazard(data.lower)), 0)
    if data.has_late_entry:
        terms += lives.cumulative_hazard(data.entry)
    return np.asarray((np.where(data.count > 0, terms, 0) if data.has_counts else terms) @ data.count)


class Peak(NamedTuple):
    """The highest point of the likelihood at one shape."""

    shape: float
    height: float
    value: float
    slope: float  # of the profile likelihood, by shape
    curvature: float
    height_slope: float  # of the best height, by shape
    information: float  # about the height, at this shape


class Section(Protocol):
    """A likelihood at one shape, as a function of the height."""

    def by_height(self, height: float) -> tuple[float, float, float]: ...

    def peak(self, guess: float | None = None) -> Peak: ...


class Surface(Protocol):
    """A likelihood in shape and height: what the solver and the bounds work on."""

    centre: Numbers  # ln of the reference age

    def at(self, shape: float) -> Section: ...


class _Rows:
    """Log ages that enter one kind of term, with their weights and the level that each adds to."""

    def __init__(self, x: FloatArray, weight: FloatArray | None, level: IntArray | None, levels: int) -> None:
        self.x, self.weight, self.level, self.levels = x, weight, level, levels

    def blocks(self) -> list[slice]:
        if self.level is not None:
            return [slice(None)]
        return [slice(start, start + _BLOCK) for start in range(0, self.x.size, _BLOCK)]

    def total(self, values: FloatArray, part: slice = slice(None)) -> Numbers:
        if self.level is None:
            return float(values.sum() if self.weight is None else np.einsum("i,i", values, self.weight[part]))
        return np.bincount(self.level, values if self.weight is None else values * self.weight, self.levels)

    def moments(self, shape: float) -> tuple[Numbers, Numbers, Numbers]:
        """Σ w·exp(shape·x) and its first two derivatives by shape."""
        if self.level is not None:
            power = np.exp(shape * self.x)
            return self.total(power), self.total(power * self.x), self.total(power * self.x**2)
        plain = first = second = 0.0
        for part in self.blocks():
            x = self.x[part]
            power = x * shape
            np.exp(power, out=power)
            if self.weight is not None:
                power *= self.weight[part]
            plain += float(np.add.reduce(power))
            power *= x
            first += float(np.add.reduce(power))
            power *= x
            second += float(np.add.reduce(power))
        return plain, first, second


class Likelihood:
    """With `level`, each row belongs to a level with a height of its own, and sums come per level."""

    def __init__(self, data: LifeData, level: IntArray | None = None) -> None:
        levels = 1 if level is None else int(level.max()) + 1
        weight = data.count if data.has_counts else None

        def used(rows: BoolArray) -> BoolArray:
            return rows if weight is None else rows & (weight > 0)

        def terms(ages: FloatArray, rows: BoolArray) -> _Rows:
            pick = slice(None) if rows.all() else np.flatnonzero(rows)
            where = None if level is None else level[pick]
            x = np.log(ages[pick])
            x -= self.centre if where is None else self.centre[where]
            return _Rows(x, None if weight is None else weight[pick], where, levels)

        # The reference is the oldest age survived, so that no power of an age overflows.
        exposed = used(data.lower > data.entry if data.has_late_entry else data.lower > 0)
        if level is None:
            oldest = data.lower.max() if exposed.all() else data.lower.max(where=exposed, initial=0)
            self.centre: Numbers = math.log(oldest or data.last_seen.max() or 1.0)
        else:
            survived, seen = np.zeros(levels), np.full(levels, np.finfo(float).tiny)
            np.maximum.at(survived, level[exposed], data.lower[exposed])
            np.maximum.at(seen, level, data.last_seen)
            self.centre = np.log(np.where(survived > 0, survived, seen))

        self.survived = terms(data.lower, exposed)
        self.entered = terms(data.entry, exposed & (data.entry > 0)) if data.has_late_entry else None
        self.failed = terms(data.lower, used(data.is_exact))
        self.failures = self.failed.total(np.ones(self.failed.x.size))
        self.failed_sum = self.failed.total(self.failed.x)
        self.intervals = None
        if data.has_intervals:
            rows = used(data.is_failed & ~data.is_exact)
            self.intervals = terms(data.upper, rows)
            lower = data.lower[rows]
            with np.errstate(divide="ignore", over="ignore"):
                self.width = np.minimum(np.log1p((data.upper[rows] - lower) / lower), _OPEN)

    def at(self, shape: float) -> "Slice":
        return Slice(self, shape)

    def log_exposure(self, shapes: FloatArray) -> FloatArray:
        """ln Σ (age survived / reference) ** shape, for many shapes at once. Late entry is not counted."""
        rows, total = self.survived, np.zeros(shapes.size)
        for start in range(0, rows.x.size, _BLOCK // 32):
            part = slice(start, start + _BLOCK // 32)
            power = np.multiply.outer(shapes, rows.x[part])
            np.exp(power, out=power)
            total += power.sum(axis=1) if rows.weight is None else power @ rows.weight[part]
        return np.log(total)

    def profile(self, shapes: FloatArray) -> FloatArray:
        """The value at each shape's peak."""
        if self.intervals is not None or self.entered is not None:
            return np.array([self.at(shape).peak().value for shape in shapes])
        height = math.log(self.failures) - self.log_exposure(shapes)
        return self.failures * (np.log(shapes) + height - self.centre - 1) + (shapes - 1) * self.failed_sum

    def rough_shape(self) -> float:
        """A start for the search, from the spread of the log failure ages."""
        rows = self.failed
        if self.intervals is not None and self.intervals.x.size > rows.x.size:
            rows = self.intervals
        x = rows.x[:: max(1, rows.x.size // 4000)]
        spread = x - np.add.reduce(x) / x.size
        variance = float(spread @ spread) / x.size
        return 1.2 / math.sqrt(variance) if variance > 1e-24 else 1.0


class Slice:
    """The likelihood at one shape. The pass over exact and running rows is made once, here."""

    def __init__(self, likelihood: Likelihood, shape: float) -> None:
        self.of, self.shape = likelihood, shape
        self.exposure = likelihood.survived.moments(shape)
        if likelihood.entered is not None:
            (a, b, c), (d, e, f) = self.exposure, likelihood.entered.moments(shape)
            self.exposure = a - d, b - e, c - f
        if (rows := likelihood.intervals) is not None:
            self._share, self._log_gain = np.empty((2, rows.x.size))
            for part in rows.blocks():
                self._share[part] = -np.expm1(-shape * likelihood.width[part])  # of H(upper), in the interval
                self._log_gain[part] = shape * rows.x[part] + np.log(self._share[part])

    def _interval_terms(self, rows: _Rows, part: slice, height: Numbers, by_shape: bool) -> FloatArray:
        """The sums of ln(1 − exp(−D)) and its derivatives, where D is the hazard gained in each interval."""
        log_gain = self._log_gain[part] + (height if rows.level is None else height[rows.level])
        gain = np.exp(np.clip(log_gain, -40, 6.5))
        grown = np.expm1(gain)
        first = gain / grown
        second = first * (1 - first - gain)
        terms = [np.minimum(log_gain + 40, 0) - np.log1p(1 / grown), first, second]
        if by_shape:
            width, share = self.of.width[part], self._share[part]
            lead = width * (1 - share) / share
            gain_b = rows.x[part] + lead
            terms += [first * gain_b, second * gain_b, second * gain_b**2 - first * lead * (lead + width)]
        return np.array([rows.total(term, part) for term in terms])

    def derivatives(self, height: Numbers, by_shape: bool = True) -> tuple[Numbers, ...]:
        """The value and its derivatives by m and mm; then, with `by_shape`, by b, bm and bb."""
        of, b = self.of, self.shape
        rate = math.exp(min(height, 600)) if of.failed.level is None else np.exp(np.minimum(height, 600))
        hazard, hazard_b, hazard_bb = (rate * moment for moment in self.exposure)
        value = of.failures * (math.log(b) + height - of.centre) + (b - 1) * of.failed_sum - hazard
        d_m, d_mm = of.failures - hazard, -hazard
        d_b, d_bm = of.failures / b + of.failed_sum - hazard_b, -hazard_b
        d_bb = -of.failures / b**2 - hazard_bb
        found = (value, d_m, d_mm, d_b, d_bm, d_bb) if by_shape else (value, d_m, d_mm)
        if (rows := of.intervals) is None:
            return found
        sums = np.array(found) + sum(
            self._interval_terms(rows, part, height, by_shape) for part in rows.blocks()
        )
        return tuple(sums.tolist() if rows.level is None else sums)

    def by_height(self, height: float) -> tuple[float, float, float]:
        value, d_m, d_mm = self.derivatives(height, by_shape=False)
        return value, d_m, d_mm

    def rough_height(self) -> Numbers:
        """Failures over exposure, which is the best height itself where there are no intervals."""
        failures, exposure = self.of.failures, self.exposure[0]
        if (rows := self.of.intervals) is not None:
            failures = failures + rows.total(np.ones(rows.x.size))
            exposure = exposure + rows.total(np.exp(np.minimum(self._log_gain, 0))) / 2
        if self.of.failed.level is None:
            return math.log(failures / max(exposure, 1e-250))
        return np.log(np.maximum(failures, 0.3) / np.maximum(exposure, 1e-250))

    def peak(self, guess: float | None = None) -> Peak:
        if self.of.intervals is None:
            height = self.rough_height()
        else:
            start = self.rough_height() if guess is None else guess
            height = falling_root(lambda m: self.by_height(m)[1:], start, tolerance=1e-5)
        return profile_peak(self.shape, height, *self.derivatives(height))


def profile_peak(
    shape: float, height: float, value: float, d_m: float, d_mm: float, d_b: float, d_bm: float, d_bb: float
) -> Peak:
    """The peak of a section, from the derivatives at a height that is all but there."""
    information = max(-d_mm, 1e-300)
    step, height_slope = d_m / information, d_bm / information
    slope, curvature = d_b + d_bm * step, d_bb + d_bm * height_slope
    return Peak(shape, height + step, value, slope, curvature, height_slope, information)
