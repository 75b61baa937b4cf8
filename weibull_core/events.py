"""Lives from the events in a maintenance log, and whether those lives show a trend."""

import math
from dataclasses import dataclass
from enum import IntEnum

import numpy as np
from scipy import special

from .numerics import BoolArray, FloatArray, IntArray

LEAST_FAILURES = 8


class Event(IntEnum):
    """Of two events at once, the higher one counts."""

    NEITHER = 0  # An inspection renews nothing.
    PLANNED = 1  # Ends a life as a suspension and starts the next. So does an installation.
    RETIRED = 2  # Ends a life as a suspension, and none follows.
    FAILURE = 3


@dataclass(frozen=True)
class LoggedLives:
    """One entry for each life, by position and then by time."""

    start: FloatArray
    end: FloatArray
    failed: BoolArray
    running: BoolArray  # Not ended by any event.
    event: IntArray  # The event that ended it, or that began it if it is still running.
    merged: int  # Events that fell on or within an earlier one.
    unknown_starts: int  # First stretches that were dropped.
    just_renewed: IntArray  # Events at the very end of observation. Their new parts have no life yet.

    @property
    def length(self) -> FloatArray:
        return self.end - self.start

    def take(self, rows: IntArray) -> "LoggedLives":
        arrays = (self.start[rows], self.end[rows], self.failed[rows], self.running[rows], self.event[rows])
        return LoggedLives(*arrays, merged=0, unknown_starts=0, just_renewed=rows[:0])


def lives_between(
    position: IntArray,
    kind: np.ndarray,
    start: FloatArray,
    end: FloatArray,
    installed: FloatArray,
    observed_until: FloatArray,
) -> LoggedLives:
    """Each life runs from the end of one renewal of a position to the start of the next.

    Every argument has one value for each event. `installed` is when the position's first life began,
    or NaN: a first stretch of unknown start is dropped, since any use of it biases the fit.
    """
    # A position that was only ever inspected has one life, from its installation on.
    is_untouched = ~np.isin(position, position[kind != Event.NEITHER]) & ~np.isnan(installed)
    first_rows = np.flatnonzero(is_untouched)[np.unique(position[is_untouched], return_index=True)[1]]
    kind, start, end = kind.copy(), start.astype(float), end.astype(float)
    kind[first_rows] = Event.PLANNED
    start[first_rows] = end[first_rows] = installed[first_rows]

    events = np.flatnonzero(kind != Event.NEITHER)
    events = events[np.lexsort((-kind[events], start[events], position[events]))]
    is_first = np.diff(position[events], prepend=-1) != 0
    back_up = _running_maximum(end[events], np.cumsum(is_first))
    apart = np.flatnonzero(is_first | (start[events] > np.roll(back_up, 1)))
    merged = events.size - apart.size
    back_up = back_up[np.append(apart[1:], events.size)[: apart.size] - 1]
    events, is_first = events[apart], is_first[apart]

    renewed = np.where(kind[events] == Event.RETIRED, np.nan, back_up)
    began = np.where(is_first, installed[events], np.roll(renewed, 1))
    is_last = np.roll(is_first, -1)
    starts = np.column_stack([began, np.where(is_last, renewed, np.nan)]).ravel()
    ends = np.column_stack([start[events], observed_until[events]]).ravel()
    real = np.flatnonzero(ends > starts)
    event, running = events[real // 2], real % 2 == 1
    return LoggedLives(
        start=starts[real],
        end=ends[real],
        failed=(kind[event] == Event.FAILURE) & ~running,
        running=running,
        event=event,
        merged=merged,
        just_renewed=events[is_last & (renewed >= observed_until[events])],
        unknown_starts=int(np.count_nonzero(is_first & np.isnan(began) & (kind[events] == Event.FAILURE))),
    )


def moment_before(position: IntArray, moments: FloatArray) -> FloatArray:
    """For each event, the latest earlier moment of its position, or NaN."""
    order = np.lexsort((moments, position))
    position, moments = position[order], moments[order]
    is_new = (np.diff(position, prepend=-1) != 0) | (np.diff(moments, prepend=np.nan) != 0)
    before = np.flatnonzero(is_new)[np.cumsum(is_new) - 1] - 1
    found = np.empty(order.size)
    found[order] = np.where((before >= 0) & (position[before] == position), moments[before], np.nan)
    return found


def _running_maximum(values: FloatArray, run: IntArray) -> FloatArray:
    """The largest value so far, starting afresh in each of the rising `run` numbers."""
    distinct, rank = np.unique(values, return_inverse=True)
    offset = run * distinct.size
    return distinct[np.maximum.accumulate(rank + offset) - offset]


@dataclass(frozen=True)
class Trend:
    p_value: float
    worsening: bool


def trend(lives: LoggedLives, position: IntArray, part: IntArray) -> Trend | None:
    """Whether lives that begin later in their position's history fail sooner, or later. None if too few.

    A log-rank test for trend within each kind of part. Unlike Laplace's test it holds for any shape,
    and takes planned changes as the suspensions that they are.
    """
    if np.count_nonzero(lives.failed) < LEAST_FAILURES:
        return None
    is_first = np.diff(position, prepend=-1) != 0
    history = lives.start - lives.start[is_first][np.cumsum(is_first) - 1]
    if not history.any():
        return None
    order = np.lexsort((-lives.length, part))
    history, length, part = history[order] / history.max(), lives.length[order], part[order]
    # The lives at risk when one fails are those of its part that are at least as long.
    opens = np.diff(part, prepend=-1) != 0
    ties = opens | (np.diff(length, prepend=np.inf) != 0)
    first = np.flatnonzero(opens)[np.cumsum(opens) - 1]
    last = np.append(np.flatnonzero(ties)[1:], length.size)[np.cumsum(ties) - 1]

    def mean_at_risk(values: FloatArray) -> FloatArray:
        totals = np.append(0, np.cumsum(values))
        return (totals[last] - totals[first]) / (last - first)

    failed, mean = lives.failed[order], mean_at_risk(history)
    score, variance = (history - mean)[failed].sum(), (mean_at_risk(history**2) - mean**2)[failed].sum()
    if variance < 1e-9:
        return None
    variance *= 1 + 1.5 / failed.sum()  # A small-sample factor, set by simulation: see docs/validation.md.
    return Trend(float(special.erfc(abs(score) / math.sqrt(2 * variance))), bool(score > 0))
