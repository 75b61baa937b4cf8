"""All that a slider changes, worked out ahead for each of its positions. The browser only shows one."""

import base64
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..internals import dom
from .blocks import Figures
from .charts import Axis, Chart
from .vega import COLUMNS

# Coordinates travel as 16-bit steps across this many lengths of their axis, from before its start.
_BEFORE, _LENGTHS, _STEPS = 2, 5, 65_535

ANSWER = dom.within("reading", dom.ALERT_TEXT)  # The sentence at the head of a page.


@dataclass(frozen=True)
class Frames:
    charts: Sequence[Chart]  # Drawn for all positions at once.
    texts: Mapping[str, Sequence[str]]  # "CSS selector#which match@attribute" → text at each position
    axes: Mapping[str, Sequence[tuple[Axis, Axis]]] = field(default_factory=dict)  # By chart, if they move.
    rough: Sequence[int] = ()  # The positions that are shown dimmed.

    def packed(self) -> dict[str, Any]:
        """Only what moves. Charts that share a run of coordinates share its bytes."""
        blocks: dict[bytes, int] = {}
        runs = []
        reaches = {}
        for chart in self.charts:
            axes = self.axes.get(chart.name, [(chart.x, chart.y)])
            reaches[chart.name] = reach = [dict(zip("xy", map(_reach, pair), strict=True)) for pair in axes]
            for mark, row, columns in chart.parts():
                for name, values in zip(COLUMNS, columns, strict=True):
                    if mark in chart.moving and values.ndim == 2 and (values != values[0]).any():
                        steps = _in_steps(values, [each[name[0]] for each in reach])
                        block = blocks.setdefault(steps.tobytes(), len(blocks))
                        runs.append(
                            {
                                "chart": chart.name,
                                "column": name,
                                "row": row,
                                "size": values.shape[1],
                                "block": block,
                            }
                        )
        return {
            "runs": runs,
            "reaches": reaches,  # Of each chart's steps: one for all positions, or one for each.
            "blocks": [base64.b64encode(block).decode() for block in blocks],
            "texts": {
                selector: texts for selector, texts in self.texts.items() if self.axes or len(set(texts)) > 1
            },
            "axes": {
                name: [_ends(x, "x") | _ends(y, "y") for x, y in each] for name, each in self.axes.items()
            },
            "rough": list(self.rough),
        }


def _ends(axis: Axis, name: str) -> dict[str, list[float]]:
    return {f"{name}Limits": [axis.low, axis.high], f"{name}Ticks": axis.ticks()}


def _reach(axis: Axis) -> dict[str, Any]:
    low, high = np.log([axis.low, axis.high]).tolist() if axis.style == "log" else (axis.low, axis.high)
    return {
        "start": low - _BEFORE * (high - low),
        "step": _LENGTHS * (high - low) / _STEPS,
        "isLog": axis.style == "log",
    }


@np.errstate(all="ignore")
def _in_steps(values: np.ndarray, reaches: Sequence[Mapping[str, Any]]) -> np.ndarray:
    """What does not exist lies far off the chart."""
    start, step = (np.array([[each[name]] for each in reaches]) for name in ("start", "step"))
    steps = ((np.log(values) if reaches[0]["isLog"] else values) - start) / step
    return np.rint(np.clip(np.nan_to_num(steps), 0, _STEPS)).astype("<u2")


def figure_texts(key: str, figures: Sequence[Figures]) -> dict[str, list[str]]:
    """The labels and values of the figures that are shown in the container with this key."""
    return {
        f"{dom.within(key, part)}#{place}": [each.items[place][field] for each in figures]
        for place in range(len(figures[0].items))
        for field, part in enumerate((dom.FIGURE_LABEL, dom.FIGURE_VALUE))
    }


def rows_of(*columns: ArrayLike) -> Iterator[tuple[float, ...]]:
    """The values at each position, where each argument is one number or a column of them."""
    return zip(*(column.ravel().tolist() for column in np.broadcast_arrays(*columns)), strict=True)
