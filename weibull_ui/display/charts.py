"""One chart type for the whole app: rows of data under a Vega-Lite spec that seldom changes.

The spec is a plain dict, because building it through Altair costs more than a slider can afford.
Field names are fixed and users' words go into titles, since Vega reads dots and brackets in a field.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import ArrayLike

from weibull_core.distribution import paper_fraction, paper_height

from .formats import rounded

# After Okabe and Ito's colour-blind-safe set, at a lightness that suits both themes.
COLOURS = ["#2B8CCB", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#8C7AE6", "#56B4E9", "#999933"]
GREY = "#868B94"

_PERCENT_TICKS = [
    1e-7,
    1e-6,
    1e-5,
    1e-4,
    1e-3,
    0.01,
    0.1,
    0.5,
    1,
    2,
    5,
    10,
    20,
    30,
    50,
    63.2,
    80,
    90,
    99,
    99.9,
]
_PLAIN = (
    "datum.value != 0 && (abs(datum.value) >= 1e7 || abs(datum.value) < 1e-4)"
    " ? format(datum.value, '.4~e') : format(datum.value, ',.8~r')"
)
_MARKS: dict[str, dict[str, Any]] = {
    "band": {"type": "area", "opacity": 0.18},
    "band across": {"type": "area", "opacity": 0.18, "orient": "horizontal"},
    "bars": {"type": "rect", "opacity": 0.35},
    "guide": {"type": "rule", "strokeDash": [3, 3], "color": GREY},
    "dashed": {"type": "line", "strokeWidth": 1.8, "strokeDash": [6, 4]},
    "steps": {"type": "line", "strokeWidth": 1.8, "interpolate": "step-after"},
    "line": {"type": "line", "strokeWidth": 2.4},
    "ticks": {"type": "point", "shape": "triangle-up", "size": 45, "filled": True, "opacity": 0.75},
    "dots": {"type": "point", "size": 42, "filled": True, "opacity": 0.9},
    "hover": {"type": "point", "size": 250, "filled": True, "opacity": 0},
    "rings": {"type": "point", "size": 220, "strokeWidth": 2},
    "marker": {"type": "point", "size": 110, "filled": True, "opacity": 1},
    "diamond": {"type": "point", "shape": "diamond", "size": 150, "filled": True, "opacity": 1},
    "label": {"type": "text", "align": "right", "dx": -7, "dy": -10, "color": GREY, "fontSize": 12},
}


@dataclass(frozen=True)
class Axis:
    title: str
    low: float
    high: float
    style: str = "plain"  # or "log", "percent", "paper"

    def encoding(self, name: str) -> dict[str, Any]:
        scale: dict[str, Any] = {"domain": [self.low, self.high], "nice": False, "zero": False}
        axis: dict[str, Any] = {
            "labelExpr": _PLAIN,
            "labelOverlap": "greedy",
            "labelSeparation": 6 * (name == "x"),
            "grid": True,
            "labelPadding": 5,
            "titlePadding": 6,
        }
        if self.style == "log":
            scale = {"domain": scale["domain"], "nice": False, "type": "log"}
            axis["values"] = _log_ticks(self.low, self.high)
        elif self.style == "paper":
            heights = paper_height(np.array(_PERCENT_TICKS) / 100)
            axis["values"] = [float(y) for y in heights if self.low <= y <= self.high]
            axis["labelExpr"] = "format(100 * (1 - exp(-exp(datum.value))), '.3~r') + '%'"
        else:
            axis["tickCount"] = 5
            if self.style == "percent":
                axis["labelExpr"] = "format(100 * datum.value, '.4~r') + '%'"
        return {"field": name, "type": "quantitative", "title": self.title, "scale": scale, "axis": axis}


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


def paper_axis(title: str, fractions: ArrayLike) -> Axis:
    """Weibull paper's percent axis: from 1% to 99%, and further where the points need it."""
    heights = paper_height(np.clip(np.append(fractions, [0.01, 0.99]), 1e-15, 1 - 1e-15))
    return Axis(title, float(heights.min()) - 0.3, float(heights.max()) + 0.15, "paper")


def paper_grid(axis: Axis, points: int = 25) -> np.ndarray:
    """Fractions failed that are evenly spaced up the paper."""
    return np.clip(paper_fraction(np.linspace(axis.low, axis.high, points)), 1e-300, 1 - 1e-16)


Hold = Callable[[str, Axis], Axis]  # Lets a page keep a named axis as it was.


def as_it_is(name: str, axis: Axis) -> Axis:
    return axis


@dataclass
class Chart:
    title: str
    x: Axis
    y: Axis
    height: int = 340
    legend: bool = True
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
        """Add rows for one of the marks above. On Weibull paper, y is the fraction failed."""
        columns = np.array(np.broadcast_arrays(*map(np.atleast_1d, (x, y, x2, y2))), float)
        if self.y.style == "paper" and mark != "ticks":
            columns[1::2] = paper_height(columns[1::2])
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
        self._rows.append((mark, series, columns, tips or [""] * columns.shape[1]))
        return self

    def mark(self, series: str, x: float, y: float, tip: str, label: str = "", mark: str = "marker") -> None:
        """One point with a tooltip and a guide down to the axis."""
        floor = paper_fraction(self.y.low) if self.y.style == "paper" else self.y.low
        self.add("guide", "", x, y, x, floor).add(mark, series, x, y, tips=[tip])
        if label:
            self.add("label", "", x, y, tips=[label])

    def table(self) -> pa.Table:
        numbers = np.concatenate([columns for _, _, columns, _ in self._rows], axis=1)
        return pa.table(
            dict(zip(("x", "y", "x2", "y2"), numbers, strict=True))
            | {
                "mark": [mark for mark, _, _, tips in self._rows for _ in tips],
                "series": [series for _, series, _, tips in self._rows for _ in tips],
                "tip": [tip for *_, tips in self._rows for tip in tips],
                "order": np.arange(numbers.shape[1], dtype=float),
            }
        )

    def spec(self) -> dict[str, Any]:
        legend = {
            "orient": "bottom",
            "title": None,
            "columns": {"expr": "max(2, floor(width / 135))"},
            "symbolOpacity": 1,
            "labelLimit": 160,
            "symbolType": "circle",
            "offset": 8,
        }
        colour = {
            "field": "series",
            "type": "nominal",
            "scale": {"domain": self.series, "range": COLOURS},
            "legend": legend if self.legend and len(self.series) > 1 else None,
        }
        used = {mark for mark, *_ in self._rows}
        return {
            "title": {"text": self.title, "fontSize": 14, "anchor": "start", "offset": 8},
            "height": self.height + 9 * max(0, len(self.series) - 4) * self.legend,
            "padding": {"left": 0, "top": 2, "right": 8, "bottom": 2},
            "encoding": {"x": self.x.encoding("x"), "y": self.y.encoding("y")},
            "layer": [_layer(mark, colour) for mark in _MARKS if mark in used],
        }


def _layer(mark: str, colour: dict[str, Any]) -> dict[str, Any]:
    style = _MARKS[mark]
    encoding: dict[str, Any] = {} if "color" in style else {"color": colour}
    if mark in ("band", "bars", "guide"):
        encoding["y2"] = {"field": "y2"}
    if mark in ("band across", "bars", "guide"):
        encoding["x2"] = {"field": "x2"}
    if style["type"] == "line":
        encoding["order"] = {"field": "order", "type": "quantitative"}
    if style["type"] in ("point", "rect", "text"):
        encoding["text" if mark == "label" else "tooltip"] = {"field": "tip", "type": "nominal"}
    return {
        "transform": [{"filter": {"field": "mark", "equal": mark}}],
        "mark": style | {"clip": mark not in ("marker", "diamond", "label"), "aria": False},
        "encoding": encoding,
    }
