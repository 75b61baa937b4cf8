"""The fraction failed as the data alone show it: median ranks, Kaplan–Meier and Turnbull."""

from dataclasses import dataclass, replace

import numpy as np
from scipy import special

from ..data import LifeData, tally
from ..life import Life
from ..numerics import FloatArray, spread_ranks
from ..summary import table

_TURNBULL_CELLS = 400
_ROWS_PRINTED = 12


@dataclass(frozen=True, repr=False)
class Positions:
    """Failure ages, rising, with the fraction failed at each."""

    time: FloatArray
    fraction: FloatArray
    method: str

    def __repr__(self) -> str:
        some = self.thinned(_ROWS_PRINTED)
        title = f"{self.time.size:,} points, by {self.method}"
        return table(title, [("time", "fraction failed"), *zip(some.time, some.fraction, strict=True)])

    def thinned(self, most: int) -> "Positions":
        rows = spread_ranks(self.time.size, most)
        return replace(self, time=self.time[rows], fraction=self.fraction[rows])

    def largest_gap(self, life: Life) -> float:
        """How far a model strays from this step curve, as a share of all that fail."""
        fitted, before = life.cdf(self.time), np.append(0, self.fraction[:-1])
        gaps = np.maximum(fitted - self.fraction, before - fitted)
        return float(gaps.max(initial=0) / self.fraction.max(initial=1e-300))


def binned(ages: FloatArray, count: FloatArray, most: int) -> tuple[FloatArray, FloatArray]:
    """Mean ages and counts in at most `most` classes, narrowest at both ends."""
    order = np.argsort(ages, kind="stable")
    ages, count = ages[order], count[order]
    firsts = np.flatnonzero(np.diff(ages, prepend=-1))
    firsts = firsts[spread_ranks(firsts.size, most)]
    totals = np.add.reduceat(count, firsts)
    return np.add.reduceat(ages * count, firsts) / totals, totals


def plotting_positions(data: LifeData, most: int = 600, exact: bool = False) -> Positions:
    """The points for Weibull paper, by the method that suits the data, thinned to `most`."""
    if not (data.has_intervals or data.has_late_entry):
        return median_ranks(data, exact, most)
    curve = nonparametric_cdf(data)
    fraction = curve.fraction
    if not data.has_intervals:  # Halfway up each step, which also keeps a last step to 100% on the paper.
        fraction = (fraction + np.append(0, fraction[:-1])) / 2
    shown = (fraction > 0) & (fraction < 1 - 1e-9)
    return Positions(curve.time[shown], fraction[shown], curve.method).thinned(most)


def nonparametric_cdf(data: LifeData) -> Positions:
    """The step curve of the fraction failed, with no distribution assumed."""
    return _turnbull(tally(data)) if data.has_intervals else _kaplan_meier(tally(data))


def histogram(data: LifeData) -> tuple[FloatArray, FloatArray] | None:
    """Bin edges and densities of a complete sample or of a frequency table. None for other data."""
    rows = tally(data)
    if rows.has_late_entry or (rows.suspensions and not rows.has_intervals):
        return None
    if rows.has_intervals:
        return _own_bins(rows)
    ages, span = rows.lower, np.ptp(rows.lower) or rows.lower[0]
    width = span / min(40, max(4, round(2 * data.units ** (1 / 3))))
    # Readings rounded to a grain would otherwise fall unevenly into the bins.
    grain = float(np.median(np.diff(ages))) if 2 < ages.size < data.units / 3 else 0.0
    width = max(1, round(width / grain)) * grain if grain else width
    edges = ages[0] - grain / 2 + width * np.arange(int((span + grain / 2) / width + 1 - 1e-9) + 1)
    edges[-1] = max(edges[-1], ages[-1])
    return edges, np.histogram(ages, edges, weights=rows.count, density=True)[0]


def _own_bins(rows: LifeData) -> tuple[FloatArray, FloatArray] | None:
    """Intervals that do not overlap. An open one at the top counts in the whole, but has no bar."""
    if rows.is_exact.any() or np.any(rows.lower[1:] < rows.upper[:-1] * (1 - 1e-9)):
        return None
    lower, upper, count = (column[rows.is_failed] for column in (rows.lower, rows.upper, rows.count))
    ends = np.unique(np.append(lower, upper))
    edges = ends[np.diff(ends, prepend=-1) > 1e-9 * ends]
    return edges, np.histogram((lower + upper) / 2, edges, weights=count)[0] / rows.units / np.diff(edges)


def median_ranks(data: LifeData, exact: bool = False, most: int | None = None) -> Positions:
    """One point for each failed unit, at Johnson's adjusted rank. Failures come first in a tie."""
    rows, units = tally(data), data.units
    at_risk = (units - np.cumsum(rows.count) + rows.count)[rows.is_failed]
    failed = rows.count[rows.is_failed]
    # Each failure takes an equal share of the ranks that are left.
    log_left = np.append(0, np.cumsum(np.log1p(-failed / (at_risk + 1)))[:-1])
    before, step = -(units + 1) * np.expm1(log_left), (units + 1) * np.exp(log_left) / (at_risk + 1)
    unit, ends = spread_ranks(data.failures, most or data.failures), np.cumsum(failed)
    row = np.searchsorted(ends, unit, side="right")
    rank = before[row] + step[row] * (unit + 1 - (ends - failed)[row])
    time = rows.lower[rows.is_failed][row]
    if exact:
        return Positions(time, special.betaincinv(rank, units + 1 - rank, 0.5), "exact median ranks")
    return Positions(time, (rank - 0.3) / (units + 0.4), "adjusted median ranks (Benard)")


def failures_by_age(data: LifeData) -> tuple[FloatArray, FloatArray]:
    failed = data.is_failed & (data.count > 0)
    time, which = np.unique(data.lower[failed], return_inverse=True)
    return time, np.bincount(which, data.count[failed], time.size).astype(float)


def at_risk(data: LifeData, time: FloatArray) -> FloatArray:
    """At each of some rising ages.

    A unit is at risk after its entry age, or at it if it fails right there.
    """

    def units_before(ages: FloatArray) -> np.ndarray:
        passed = np.bincount(np.searchsorted(time, ages, side="right"), data.count, time.size + 1)
        return np.cumsum(passed)[:-1]

    entry = np.where(data.is_failed & (data.entry == data.lower), np.nextafter(data.entry, 0), data.entry)
    return np.asarray(units_before(entry) - units_before(data.lower), float)


def _kaplan_meier(rows: LifeData) -> Positions:
    time, failed = failures_by_age(rows)
    with np.errstate(divide="ignore"):
        return Positions(time, -np.expm1(np.cumsum(np.log1p(-failed / at_risk(rows, time)))), "Kaplan–Meier")


def _turnbull(rows: LifeData) -> Positions:
    """Self-consistent estimate, iterated on the hazard of each cell so that late entry fits in."""
    failed = rows.is_failed
    opens = np.where(rows.is_exact, np.nextafter(rows.lower, 0), rows.lower)
    # Probability can only sit where an opening is directly followed by a closing. An entry closes too.
    seen = np.unique(rows.upper[failed])
    ends = np.union1d(seen, rows.entry[(rows.entry > 0) & (rows.entry < seen.max(initial=0))])
    opened = np.searchsorted(np.sort(opens), ends)
    ends = ends[np.diff(opened, prepend=0) > 0]
    if ends.size > _TURNBULL_CELLS:
        ends = ends[spread_ranks(ends.size, _TURNBULL_CELLS)]
        last = np.minimum(np.searchsorted(ends, rows.upper[failed]), ends.size - 1) + 1
    else:
        last = np.searchsorted(ends, rows.upper[failed], side="right")
    cells = ends.size
    first = np.searchsorted(ends, opens, side="right")
    first[failed] = np.minimum(first[failed], last - 1)
    entered = np.minimum(np.searchsorted(ends, rows.entry, side="right"), first)
    known_alive = np.cumsum(
        np.bincount(entered, rows.count, cells + 1) - np.bincount(first, rows.count, cells + 1)
    )[:-1]
    spans, which = np.unique(first[failed] * (cells + 1) + last, return_inverse=True)
    (first, last), count = np.divmod(spans, cells + 1), np.bincount(which, rows.count[failed])

    hazard = np.full(cells, min(0.5, rows.failures / rows.units / cells))
    for _ in range(min(5000, 20_000_000 // spans.size)):
        alive = np.append(1, np.cumprod(1 - np.minimum(hazard, 1 - 1e-9)))
        share = count / np.maximum(alive[first] - alive[last], 1e-250)
        density, beyond = (
            np.cumsum(np.bincount(first, part, cells + 1) - np.bincount(last, part, cells + 1))[:-1]
            for part in (share, share * alive[last])
        )
        deaths = density * alive[:-1] * hazard
        at_risk = known_alive + density * alive[:-1] - beyond
        hazard, before = np.clip(deaths / np.maximum(at_risk, 1e-250), 0, 1), hazard
        if np.abs(hazard - before).max() < 1e-9 * hazard.max():
            break
    fraction = 1 - np.cumprod(1 - hazard)
    steps = np.diff(fraction, prepend=0) > 1e-4 / rows.units
    # A step that an entry closes is shown at the next age by which a unit had failed.
    time, fraction = seen[np.searchsorted(seen, ends[steps])], fraction[steps]
    is_last = np.diff(time, append=np.inf) > 0
    return Positions(time[is_last], fraction[is_last], "Turnbull")
