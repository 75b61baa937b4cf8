"""Frames for a result that is too slow to work out at every position of its slider.

It is worked out at some, and interpolated. A stretch is halved until its middle is predicted well.
"""

import math
import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import cast

import numpy as np

from weibull_core import WeibullError

from ..internals import dom
from .blocks import Block, Figures
from .charts import Axis, Chart
from .formats import number, typed
from .frames import Frames
from .vega import SAMPLED_MARKS

_NUMBER = re.compile(r"((?:(?<!\w)-)?\d+(?:,\d{3})*(?:\.\d+)?(?:e[-+]?\d+)?)")
_TOLERANCE = 0.01  # At the middle of a stretch. That is then worked out too, so the rest is closer still.
_SMALL_COUNT = 70
_WIDEST = 0.26  # The share of the track that one stretch may be.
_ABSENT = "–"


def following(blocks: Sequence[Block]) -> list[Block]:
    """With their figures and charts named, so that frames can reach them."""
    return [
        replace(block, name=f"live_{place}", moving=SAMPLED_MARKS)
        if isinstance(block, Chart)
        else replace(block, name=f"live_{place}")
        if isinstance(block, Figures)
        else block
        for place, block in enumerate(blocks)
    ]


@dataclass(frozen=True)
class _Still:
    """A result at one position, laid out as the one on the screen is."""

    texts: list[str]
    parts: list[np.ndarray]  # Of each chart: its limits, then the rows of each mark that moves.


def _keyed(keys: Sequence[str]) -> list[tuple[str, int]]:
    seen = Counter[str]()
    found = []
    for key in keys:
        seen[key] += 1
        found.append((key, seen[key]))
    return found


def _texts(shown: Figures, found: Figures | None) -> dict[str, str]:
    """By their place on the page."""
    items = found.items if found else []
    names = (
        _keyed([_NUMBER.sub("", item.label).removesuffix("s") for item in each])
        for each in (shown.items, items)
    )
    wanted, by_name = next(names), dict(zip(next(names), items, strict=True))
    texts, ranges = dict[str, str](), 0
    for place, (item, name) in enumerate(zip(shown.items, wanted, strict=True)):
        label, value, span = by_name.get(name, (item.label, _ABSENT, ""))
        texts |= {f"{dom.FIGURE_LABEL}#{place}": label, f"{dom.FIGURE_VALUE}#{place}": value}
        if item.range:
            texts[f"{dom.FIGURE_RANGE}#{ranges}"], ranges = span or _ABSENT, ranges + 1
    if shown.key:
        texts[dom.CAPTION] = (found and found.key) or _ABSENT
    return {dom.within(shown.name, target): text for target, text in texts.items()}


def _limits(chart: Chart) -> np.ndarray:
    return np.array([[chart.x.low, chart.x.high], [chart.y.low, chart.y.high]] * 2, float)


def _parts(shown: Chart, found: Chart | None) -> list[np.ndarray]:
    """A curve with another number of points is resampled, and a mark that is gone is NaN."""
    own = [(mark, columns) for mark, _, columns in shown.parts() if mark in shown.moving]
    theirs = [(mark, columns) for mark, _, columns in found.parts()] if found else []
    by_name = dict(zip(_keyed([mark for mark, _ in theirs]), (columns for _, columns in theirs), strict=True))
    parts = [_limits(found or shown)]
    for name, (_, columns) in zip(_keyed([mark for mark, _ in own]), own, strict=True):
        new = by_name.get(name, np.full((4, 1), np.nan))
        parts.append(new[:, np.linspace(0, new.shape[1] - 1, columns.shape[1]).round().astype(int)])
    return parts


def _written_like(value: float, ends: Sequence[str]) -> str:
    digits = max(len(re.sub(r"e.*|\D", "", each).lstrip("0")) for each in ends)
    if all(re.fullmatch(r"-?[\d,]+", each) for each in ends):
        zeros = min(len(each.replace(",", "")) - len(each.replace(",", "").rstrip("0")) for each in ends)
        return f"{round(value, -min(zeros, max(digits - 3, 0))):z,.0f}"
    return number(value, max(digits, 2))


def _numbers(text: str) -> list[float]:
    return [float(each.replace(",", "")) for each in _NUMBER.findall(text)]


def _text_between(first: str, last: str, low: float, value: float, high: float) -> str:
    """The texts are for the slider at `low` and at `high`.

    A number follows a power law where there is one.
    """
    before, after, share = _NUMBER.split(first), _NUMBER.split(last), (value - low) / (high - low or 1)
    if first == last or before[::2] != after[::2]:
        return first if share < 0.5 else last
    for place, start, end in zip(range(1, len(before), 2), _numbers(first), _numbers(last), strict=True):
        if (start, end) == (low, high):
            before[place] = typed(value)
        elif start != end:
            is_power = min(start, end, low) > 0 and low < high
            found = (
                start * (value / low) ** math.log(end / start, high / low)
                if is_power
                else start + share * (end - start)
            )
            before[place] = _written_like(found, (before[place], after[place]))
    return "".join(before)


def _wording(still: _Still | None) -> list[str] | None:
    return [_NUMBER.sub("", text) for text in still.texts] if still else None


def _is_close(guess: str, exact: str) -> bool:
    return np.allclose(_numbers(guess), _numbers(exact), rtol=_TOLERANCE, atol=0)


class SampledFrames:
    def __init__(
        self, shown: Sequence[Block], values: list[float], result_at: Callable[[float], Sequence[Block]]
    ) -> None:
        self._figures = [block for block in shown if isinstance(block, Figures)]
        self._charts = [block for block in shown if isinstance(block, Chart)]
        self._values, self._result_at = values, result_at
        self.exact = {place: text for each in self._figures for place, text in _texts(each, each).items()}
        self._known: dict[int, _Still | None] = {}  # None where there is no result.
        self._open = [(0, len(values) - 1)]  # The stretches whose interpolation is yet to be checked.

    @property
    def samples(self) -> int:
        return len(self._known)

    @property
    def is_done(self) -> bool:
        return not self._open

    def _still(self, position: int) -> _Still | None:
        try:
            with np.errstate(all="ignore"):
                blocks = self._result_at(self._values[position])
        except WeibullError:
            return None
        figures, charts = (
            iter([each for each in blocks if isinstance(each, kind)]) for kind in (Figures, Chart)
        )
        texts = [
            text
            for each in self._figures
            for text in _texts(each, cast(Figures | None, next(figures, None))).values()
        ]
        parts = [
            part for each in self._charts for part in _parts(each, cast(Chart | None, next(charts, None)))
        ]
        return _Still(texts, parts)

    def refine(self) -> None:
        """Work out one more position, in the widest open stretch."""
        first, last = stretch = max(self._open, key=lambda each: each[1] - each[0])
        if ends := [end for end in stretch if end not in self._known]:
            self._known[ends[0]] = self._still(ends[0])
            return
        middle = (first + last) // 2
        guess, exact = self._between(first, last, middle), self._known.get(middle) or self._still(middle)
        self._known[middle] = exact
        self._open.remove(stretch)
        holds = _wording(self._known[first]) == _wording(exact) == _wording(self._known[last])
        holds = holds and (not (guess and exact) or all(map(_is_close, guess.texts, exact.texts)))
        for low, high in ((first, middle), (middle, last)):
            if high - low > 1 and (
                not holds or self._steps_a_count(low, high) or high - low > _WIDEST * len(self._values) / 2
            ):
                self._open.append((low, high))

    def _steps_a_count(self, first: int, last: int) -> bool:
        """In a small count, one more or less is over the tolerance."""
        ends = [
            _NUMBER.findall(" ".join(still.texts)) if (still := self._known[each]) else []
            for each in (first, last)
        ]
        return any(
            low != high
            and min(int(low), int(high)) < _SMALL_COUNT
            and (int(low), int(high)) != (self._values[first], self._values[last])
            for low, high in zip(*ends, strict=False)
            if low.isdigit() and high.isdigit()
        )

    @np.errstate(all="ignore")
    def _between(self, first: int, last: int, position: int) -> _Still | None:
        before, after = self._known[first], self._known[last]
        if position in (first, last) or before is None or after is None:
            return self._known.get(position)
        low, value, high = (self._values[each] for each in (first, position, last))
        share = (value - low) / (high - low or 1)
        texts = [
            _text_between(*pair, low, value, high) for pair in zip(before.texts, after.texts, strict=True)
        ]
        parts = []
        for logs, start, end in zip(self._log_rows(), before.parts, after.parts, strict=True):
            mixed = np.where(logs, start ** (1 - share) * end**share, start + share * (end - start))
            parts.append(np.where(np.isnan(mixed), start if share < 0.5 else end, mixed))
        return _Still(texts, parts)

    def _log_rows(self) -> list[np.ndarray]:
        return [
            np.array([[chart.x.style == "log"], [chart.y.style == "log"]] * 2)
            for chart in self._charts
            for _ in range(1 + sum(mark in chart.moving for mark, *_ in chart.parts()))
        ]

    def frames(self) -> Frames:
        """A position that is unchecked so far, or has no result, is marked as rough."""
        known = sorted(self._known)
        found = [self._between(low, high, each) for low, high in pairwise(known) for each in range(low, high)]
        found.append(self._known[known[-1]])
        rough = [each for low, high in self._open for each in range(low + 1, high)]
        rough += [place for place, still in enumerate(found) if still is None]
        blank = _Still(
            [_ABSENT] * len(self.exact), [part for each in self._charts for part in _parts(each, None)]
        )
        stills = [still or blank for still in found]
        parts = (np.stack(each, axis=1) for each in zip(*(still.parts for still in stills), strict=True))
        charts, axes = [], {}
        for chart in self._charts:
            x, y = next(parts)[:2]
            axes[chart.name] = [
                (_within(chart.x, *across), _within(chart.y, *up)) for across, up in zip(x, y, strict=True)
            ]
            charts.append(chart.with_moving(parts))
        texts = dict(zip(self.exact, zip(*(still.texts for still in stills), strict=True), strict=True))
        return Frames(charts, texts, axes, rough)


def _within(axis: Axis, low: float, high: float) -> Axis:
    return replace(axis, low=float(low), high=float(high))
