"""Charts as pictures: inside the report, or standing alone on a slide."""

import math
import textwrap
from dataclasses import replace
from typing import Any

from .charts import Chart

_LOOK = {"font": "sans-serif", "axis": {"gridColor": "#e3e6ea", "titleFontWeight": "normal"}}
_SLIDE = {"axis": {"labelFontSize": 13, "titleFontSize": 14}, "legend": {"labelFontSize": 13}}


def _still(chart: Chart, width: int, height: int) -> dict[str, Any]:
    rows = [
        row
        for row in chart.table().to_pylist()
        if row["mark"] != "hover" and not math.isnan(row["x"] + row["y"])
    ]
    return replace(chart, name="").spec(rows) | {"width": width, "height": height, "config": _LOOK}


def svg(chart: Chart) -> str:
    import vl_convert

    return vl_convert.vegalite_to_svg(_still(chart, 620, min(chart.height - 90, 250)), allowed_base_urls=[])


def slide_spec(chart: Chart) -> dict[str, Any]:
    """With its legend, its model and the values that are marked on it."""
    spec = _still(replace(chart, legend=True), 880, 420)
    lines = [
        line for text in (chart.caption, " · ".join(chart.marked())) for line in textwrap.wrap(text, 125)
    ]
    title = spec["title"] | {
        "fontSize": 20,
        "subtitle": lines,
        "subtitleFontSize": 14,
        "subtitlePadding": 8,
        "offset": 14,
    }
    look = _LOOK | {part: {**_LOOK.get(part, {}), **more} for part, more in _SLIDE.items()}  # type: ignore[dict-item]
    return spec | {"title": title, "padding": 20, "config": look, "background": "white"}


def png(chart: Chart) -> bytes:
    import vl_convert

    return vl_convert.vegalite_to_png(slide_spec(chart), scale=2, allowed_base_urls=[])
