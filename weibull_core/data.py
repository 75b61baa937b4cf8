"""LifeData: the one validated form of observations."""

from copy import copy
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from .errors import WeibullError, positive
from .numerics import BoolArray, FloatArray, floats

MOST_GROUPS = 50
_PARTS_OF_A_WHOLE = 1_000_000
_ONE, _ZERO = np.ones(1), np.zeros(1)
_MOST_EXACT_ROWS = 5000  # For the checks that refit many times.


class LifeData:
    """Rows of units, each known to have failed between `lower` and `upper`.

    lower == upper: failed at that age. upper == inf: still running at `lower`. lower == 0: found
    failed by `upper`. `count` is the number of units in a row; `entry` is the age at which their
    observation began. An interval that starts before entry starts at entry.
    """

    has_sample_size = True  # False where the counts only stand for shares, and so allow no bounds.
    _age_now: FloatArray | None = None

    def __init__(
        self,
        lower: ArrayLike,
        upper: ArrayLike,
        count: ArrayLike | None = None,
        entry: ArrayLike | None = None,
    ) -> None:
        start = _column("lower", lower).copy()
        self._keep(start, _column("upper", upper, start.size).copy(), count, entry)

    @classmethod
    def from_times(
        cls,
        times: ArrayLike,
        failed: ArrayLike | None = None,
        count: ArrayLike | None = None,
        entry: ArrayLike | None = None,
    ) -> "LifeData":
        """Units that failed at `times`, or were still running then where `failed` is false."""
        lower = upper = _column("times", times).copy()
        if failed is not None:
            flags = np.asarray(failed) if getattr(failed, "dtype", None) == np.bool_ else None
            if flags is None or flags.shape != lower.shape:
                codes = _column("failed", failed, lower.size)
                _require((codes == 0) | (codes == 1), "`failed` must be true or false (1 or 0)")
                flags = codes == 1
            # np.where(flags, lower, inf), several times as fast: t / 0 is inf, and fmin mends 0 / 0.
            with np.errstate(divide="ignore", invalid="ignore"):
                upper = np.abs(lower)
                upper /= flags
            np.fmin(upper, np.inf, out=upper)
        return cls.without_copy(lower, upper, count, entry)

    @classmethod
    def from_shares(cls, lower: FloatArray, upper: FloatArray, shares: FloatArray) -> "LifeData":
        """Rows that each hold a share of the whole, as percents or hours in a frequency table do."""
        data = cls(lower, upper, np.rint(shares / shares.sum() * _PARTS_OF_A_WHOLE))
        data.has_sample_size = False
        return data

    @classmethod
    def without_copy(
        cls, lower: FloatArray, upper: FloatArray, count: ArrayLike | None, entry: ArrayLike | None
    ) -> "LifeData":
        """From arrays that nobody else will change, and so need no copy."""
        data = cls.__new__(cls)
        data._keep(lower, upper, count, entry)
        return data

    def _keep(
        self, lower: FloatArray, upper: FloatArray, count: ArrayLike | None, entry: ArrayLike | None
    ) -> None:
        rows = lower.size
        if rows == 0:
            raise WeibullError("There are no rows of data. Give at least one time.")
        if not (lower.min() >= 0 and lower.max() < np.inf and (upper >= lower).all()):
            _require(np.isfinite(lower), "the time is missing or infinite. Fill it in or leave the row out")
            _require(lower >= 0, "the time is negative. Times are ages, counted from 0")
            _require(~np.isnan(upper), "`upper` is missing. Use inf for a unit that is still running")
            _require(upper >= lower, "`upper` lies before `lower`. Swap them")
        self.count, self.entry = _constant(_ONE, rows), _constant(_ZERO, rows)
        self.has_counts = self.has_late_entry = False
        if count is not None:
            counts = _column("count", count, rows)
            valid = np.isfinite(counts) & (counts >= 0) & (counts == np.floor(counts))
            _require(valid, "the count must be a whole number of units, 0 or more")
            if not counts.any():
                raise WeibullError("Every count is 0, so there are no units. Check the counts.")
            if (counts != 1).any():
                self.count, self.has_counts = counts.copy(), True
        if entry is not None:
            ages = _column("entry", entry, rows)
            _require(np.isfinite(ages) & (ages >= 0), "the entry age must be 0 or more. Use 0 for new")
            _require(~ends_before_entry(lower, upper, ages), "it ends before its entry age. Check both")
            if ages.any():
                # Nothing is known of a failure whose interval opens before observation does.
                lower, self.entry, self.has_late_entry = np.maximum(lower, ages), ages.copy(), True
        self.lower, self.upper = lower, upper
        for column in (lower, upper, self.count, self.entry):
            column.flags.writeable = False

    def __len__(self) -> int:
        return self.lower.size

    def __repr__(self) -> str:
        if not self.has_sample_size:
            return f"LifeData({len(self)} rows of shares, without a sample size)"
        return f"LifeData({self.units} units: {self.failures} failed, {self.suspensions} still running)"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, LifeData) and all(
            np.array_equal(getattr(self, name), getattr(other, name))
            for name in ("lower", "upper", "count", "entry")
        )

    def __hash__(self) -> int:
        return hash((len(self), self.units, self.failures))

    @cached_property
    def is_failed(self) -> BoolArray:
        return self.upper < np.inf

    @cached_property
    def is_exact(self) -> BoolArray:
        return self.lower == self.upper

    @cached_property
    def has_intervals(self) -> bool:
        return self.units_in(self.is_exact) < self.failures

    def units_in(self, rows: BoolArray) -> int:
        return int(self.count[rows].sum()) if self.has_counts else int(np.count_nonzero(rows))

    @cached_property
    def units(self) -> int:
        return int(self.count.sum()) if self.has_counts else len(self)

    @cached_property
    def failures(self) -> int:
        return self.units_in(self.is_failed)

    @property
    def suspensions(self) -> int:
        return self.units - self.failures

    @property
    def last_seen(self) -> FloatArray:
        """For each row, the last age at which anything was recorded."""
        return np.where(self.is_failed, self.upper, self.lower)

    @property
    def age_now(self) -> FloatArray:
        """NaN for a row that has left service. A unit may be older than it was when last observed."""
        return np.where(self.is_failed, np.nan, self.lower) if self._age_now is None else self._age_now

    @property
    def in_service(self) -> BoolArray:
        return ~self.is_failed if self._age_now is None else ~np.isnan(self._age_now)

    def with_age_now(self, ages: FloatArray | None) -> "LifeData":
        """The same observations, where not every survivor is in service at its last age."""
        data = copy(self)
        data._age_now = ages
        return data

    def take(self, rows: ArrayLike) -> "LifeData":
        """The rows at these places, or those where a mask is true."""
        which = np.asarray(rows)
        data = self._alike(self.lower[which], self.upper[which], self.count[which], self.entry[which])
        return data if self._age_now is None else data.with_age_now(self._age_now[which])

    def scaled(self, factor: float) -> "LifeData":
        """The same units, with their ages in another unit."""
        if positive("The factor", factor) == 1:
            return self
        data = self._alike(self.lower * factor, self.upper * factor, self.count, self.entry * factor)
        return data if self._age_now is None else data.with_age_now(self._age_now * factor)

    def _alike(self, *columns: FloatArray) -> "LifeData":
        data = LifeData(*columns)
        data.has_sample_size = self.has_sample_size
        return data


def require_sample_size(data: LifeData) -> None:
    if not data.has_sample_size:
        raise WeibullError(
            "These data are shares with no sample size, so there are no bounds and no tests. "
            "For those, give the number of readings or units in each row."
        )


def check_group_count(count: int) -> None:
    if count > MOST_GROUPS:
        raise WeibullError(
            f"There are {count:,} different labels, so this column is probably an ID. "
            f"Choose one with at most {MOST_GROUPS}."
        )


def pool(parts: list[LifeData]) -> LifeData:
    names = ("lower", "upper", "count", "entry")
    return LifeData(*(np.concatenate([getattr(part, name) for part in parts]) for name in names))


def tally(data: LifeData) -> LifeData:
    """The same units in sorted rows with equal rows merged, whatever order and grouping they came in."""
    order = np.lexsort(
        (data.entry, data.upper, data.lower) if data.has_late_entry else (data.upper, data.lower)
    )
    order = order[data.count[order] > 0]
    lower, upper, entry = data.lower[order], data.upper[order], data.entry[order]
    differs = (lower[1:] != lower[:-1]) | (upper[1:] != upper[:-1]) | (entry[1:] != entry[:-1])
    first = np.flatnonzero(np.append(True, differs))
    return LifeData(lower[first], upper[first], np.add.reduceat(data.count[order], first), entry[first])


def coarse(data: LifeData, shape: float) -> LifeData:
    """A large sample in a few thousand rows, with ages rounded finer than this shape can tell."""
    if len(data) <= _MOST_EXACT_ROWS:
        return tally(data)
    step = (0.05 if data.has_intervals or data.has_late_entry else 0.004) / shape

    @np.errstate(divide="ignore", invalid="ignore")
    def rounded(ages: FloatArray, start: FloatArray, new_start: FloatArray) -> FloatArray:
        """Each age's distance from an earlier one is rounded, so that a short span stays short."""
        span = np.log(ages / start)
        span = np.where(
            span < 20 * step, np.exp(np.rint(20 * np.log(span)) / 20), np.rint(span / step) * step
        )
        return np.where(start > 0, new_start * np.exp(span), np.exp(np.rint(np.log(ages) / step) * step))

    new = np.zeros(1)
    entry = rounded(data.entry, new, new) if data.has_late_entry else data.entry
    lower = rounded(data.lower, data.entry, entry) if data.has_late_entry else rounded(data.lower, new, new)
    upper = (
        rounded(data.upper, data.lower, lower)
        if data.has_intervals
        else np.where(data.is_failed, lower, np.inf)
    )
    return tally(LifeData(lower, upper, data.count, entry))


def ends_before_entry(lower: FloatArray, upper: FloatArray, entry: FloatArray) -> BoolArray:
    interval = (lower < upper) & (upper < np.inf)
    return np.where(interval, upper <= entry, lower < entry)


def _constant(value: FloatArray, rows: int) -> FloatArray:
    """A column of one repeated value that takes no memory."""
    return np.ndarray((rows,), float, value, 0, (0,))


def _column(name: str, values: ArrayLike, rows: int | None = None) -> FloatArray:
    if getattr(getattr(values, "dtype", None), "kind", "f") in "mM":
        raise WeibullError(f"`{name}` holds dates or durations. Convert them to ages in one unit first.")
    column = floats(f"`{name}`", values)
    if column.ndim == 0:
        return np.full(rows or 1, column)
    if column.ndim > 1:
        raise WeibullError(f"`{name}` must be a flat list, with one value for each row.")
    if rows is not None and column.size != rows:
        raise WeibullError(f"`{name}` has {column.size} values for {rows} rows. Give one for each row.")
    return column


def _require(valid: BoolArray, problem: str) -> None:
    if not valid.all():
        bad = np.flatnonzero(~valid)
        others = f" (and {bad.size - 1} more)" if bad.size > 1 else ""
        raise WeibullError(f"Row {bad[0] + 1}{others}: {problem}.")
