"""One chart type for the whole app: rows of data for the marks of `vega`, on two axes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import ArrayLike

from weibull_core.paper import WEIBULL_PAPER, Paper

from .formats import rounded
from .vega import COLUMNS, LIVE_MARKS, MARKS, ROWS, template

_PERCENT_TICKS = np.array([*10.0 ** np.arange(-7, 0), 0.5, 1, 2, 5, 10, 20, 30, 50, 63.2, 80, 90, 99, 99.9])
_PAPER_LABELS = [f"{np.format_float_positional(tick, 8, trim='-')}%" for tick in _PERCENT_TICKS]


@dataclass(frozen=True)
class Axis:
    title: str
    low: float
    high: float
    style: str = "plain"  # or "log", "percent", "paper", "hidden"
    paper: Paper = WEIBULL_PAPER

    @property
    def labelled(self) -> str:
        """The style, with "powers" added where all its numbers are written as powers of ten."""
        least = self.low if self.style == "log" else max(abs(self.low), abs(self.high)) / 10
        is_extreme = self.style in ("plain", "log") and (self.high > 2e9 or least < 5e-6)
        return f"{self.style} powers" if is_extreme else self.style

    def ticks(self) -> list[float]:
        """Where they are not left to Vega. They are short, so that JSON keeps them exact."""
        if self.style == "paper":
            return list(self.paper.height(_PERCENT_TICKS / 100).round(6).tolist())
        return _log_ticks(self.low, self.high) if self.style == "log" else []


def _log_ticks(low: float, high: float) -> list[float]:
    decades = math.log10(high) - math.log10(low)
    if decades < 0.9:
        decade = 10.0 ** math.floor(math.log10((high - low) / 8))
        step = next(m * decade for m in (1, 2, 5, 10) if m * decade >= (high - low) / 8)
        return [k * step for k in range(math.ceil(low / step), math.floor(high / step) + 1)]
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)), math.ceil(decades / 9))
    ticks = [m * 10.0**power for power in powers for m in ((1, 2, 5) if decades < 3.5 else (1,))]
    return [tick for tick in ticks if low <= tick <= high]


def span_axis(title: str, values: ArrayLike, style: str = "plain") -> Axis:
    """An axis that holds the finite `values` with room to spare; from 0 unless it is logarithmic."""
    data = np.asarray(values, float)
    data = data[np.isfinite(data) & (data > 0)]
    low, high = np.clip([data.min(), data.max()], 1e-290, 1e290).tolist() if data.size else (1.0, 1.0)
    if style == "log":
        room = min(max(high / low, 1.0001) ** 0.06, 1e6) if high > low else 2
        return Axis(title, low / room, high * room, style)
    return Axis(title, 0, min(rounded(high * 1.15), 1 if style == "percent" else math.inf), style)


def paper_axis(title: str, fractions: ArrayLike, paper: Paper = WEIBULL_PAPER) -> Axis:
    """A paper's percent axis: from 1% to 99%, and further where the points need it."""
    heights = paper.height(np.clip(np.append(fractions, [0.01, 0.99]), 1e-15, 1 - 1e-15))
    return Axis(title, float(heights.min()) - 0.3, float(heights.max()) + 0.15, "paper", paper)


def paper_grid(axis: Axis, points: int = 25) -> np.ndarray:
    """Fractions failed that are evenly spaced up the paper."""
    return np.clip(axis.paper.fraction(np.linspace(axis.low, axis.high, points)), 1e-300, 1 - 1e-16)


@dataclass
class Chart:
    title: str
    x: Axis
    y: Axis
    height: int = 340
    legend: bool = True
    caption: str = ""  # What an image needs to stand alone.
    name: str = ""  # By which a slider's frames know it. Only a chart that has one follows them.
    moving: tuple[str, ...] = LIVE_MARKS  # The marks that they move.
    last_move: float = 0
    tells_series_apart: bool = False  # By dash and marker as well as by colour.
    series: list[str] = field(default_factory=list)
    _rows: list[tuple[str, str, np.ndarray, Sequence[str]]] = field(default_factory=list)

    def add(
        self,
        mark: str,
        series: str,
        x: ArrayLike,
        y: ArrayLike,
        x2: ArrayLike = 0,
        y2: ArrayLike = 0,
        tips: Sequence[str] = (),
    ) -> "Chart":
        """Add rows for one of the marks. On paper, y is the fraction failed.

        With a first axis for the positions of a slider, the chart holds its frames.
        """
        columns = np.array(np.broadcast_arrays(*map(np.atleast_1d, (x, y, x2, y2))), float)
        if self.y.style == "paper" and mark != "ticks":
            columns[1::2] = self.y.paper.height(columns[1::2])
        # Values far off the chart are drawn just off it: browsers drop a path with a huge coordinate.
        for axis, pair in ((self.x, columns[0::2]), (self.y, columns[1::2])):
            reach = 50 * (axis.high - axis.low)
            low, high = (
                (axis.low / 1e9, axis.high * 1e9)
                if axis.style == "log"
                else (axis.low - reach, axis.high + reach)
            )
            np.clip(pair, low, high, out=pair)
        if series and series not in self.series:
            self.series.append(series)
        self._rows.append((mark, series, columns, tips or [""] * columns.shape[-1]))
        return self

    def mark(
        self, series: str, x: ArrayLike, y: ArrayLike, tip: str, label: str = "", mark: str = "marker"
    ) -> None:
        """One point with a tooltip and a guide down to the axis."""
        floor = self.y.paper.fraction(self.y.low) if self.y.style == "paper" else self.y.low
        self.add("guide", "", x, y, x, floor).add(mark, series, x, y, tips=[tip])
        if label:
            self.add("label", "", x, y, tips=[label])

    def with_moving(self, parts: Iterator[np.ndarray]) -> "Chart":
        """With the next of `parts` in place of the columns of each mark that moves."""
        rows = [
            (mark, name, next(parts) if mark in self.moving else columns, tips)
            for mark, name, columns, tips in self._rows
        ]
        return replace(self, _rows=rows)

    @property
    def curves(self) -> int:
        """The number of series that have a line."""
        return len({series for mark, series, *_ in self._rows if MARKS[mark]["type"] == "line"})

    def marked(self) -> list[str]:
        return [
            tip for mark, *_, tips in self._rows if mark in ("marker", "diamond", "rings") for tip in tips
        ]

    def parts(self) -> Iterator[tuple[str, int, np.ndarray]]:
        """Each mark that was added, with its first row and its four columns."""
        row = 0
        for mark, _, columns, _ in self._rows:
            yield mark, row, columns
            row += columns.shape[-1]

    def table(self) -> pa.Table:
        """The first row holds the limits of the axes, so that changing them does not rebuild the chart."""
        limits = np.array([[self.x.low], [self.y.low], [self.x.high], [self.y.high]], float)
        rows = [("axes", "", limits, [""]), *self._rows]
        numbers = np.concatenate([columns for _, _, columns, _ in rows], axis=1)
        return pa.table(
            dict(zip(COLUMNS, numbers, strict=True))
            | {
                "mark": [mark for mark, _, _, tips in rows for _ in tips],
                "series": [series for _, series, _, tips in rows for _ in tips],
                "tip": [tip for *_, tips in rows for tip in tips],
                "order": np.append(float(self.last_move), np.arange(numbers.shape[1] - 1)),
            }
        )

    def spec(self, rows: Any = None) -> dict[str, Any]:
        used, has_legend = {mark for mark, *_ in self._rows}, self.legend and len(self.series) > 1
        dotted = {series for mark, series, *_ in self._rows if mark == "dots"}
        kind = template(
            tuple(mark for mark in MARKS if mark in used),
            self.x.labelled,
            self.y.labelled,
            has_legend,
            self.moving if self.name else (),
            ("marker" if len(dotted) > 1 else "dash") if self.tells_series_apart else "",
        )
        values = {
            "title": self.title,
            "name": self.name,
            "series": self.series,
            "xStill": self.x.ticks(),
            "yStill": self.y.ticks(),
            "paperLabels": _PAPER_LABELS,
        }
        return kind | {
            "params": [*({"name": name, "value": value} for name, value in values.items()), *kind["params"]],
            "encoding": {
                name: kind["encoding"][name] | {"title": axis.title}
                for name, axis in (("x", self.x), ("y", self.y))
            },
            "height": self.height + (9 * max(0, len(self.series) - 4) if self.legend else 0),
            "datasets": {ROWS: self.table() if rows is None else rows},
        }
