"""Charts as pictures: inside the report, on a slide, or in a notebook."""

import json
import math
import re
import textwrap
from dataclasses import replace
from typing import Any

from .charts import Chart
from .vega import COLUMNS, LEGEND_COLUMNS, PAPER_LABEL

_LOOK = {"font": "sans-serif", "axis": {"gridColor": "#e3e6ea", "titleFontWeight": "normal"}}
_LEGEND_COLUMNS = 4
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_SLIDE = {"axis": {"labelFontSize": 13, "titleFontSize": 14}, "legend": {"labelFontSize": 13}}


def _drawable(part: Any) -> Any:
    """Without the characters that XML forbids, on which vl-convert aborts the whole process."""
    if isinstance(part, dict):
        return {key: _drawable(each) for key, each in part.items()}
    if isinstance(part, list | tuple):
        return list(map(_drawable, part))
    return _NOT_IN_XML.sub(" ", part) if isinstance(part, str) else part


def _rows(chart: Chart) -> list[dict[str, Any]]:
    return [
        row
        for row in chart.table().to_pylist()
        if row["mark"] != "hover" and not any(math.isnan(row[column]) for column in COLUMNS)
    ]


def _still(chart: Chart, width: int, height: int) -> dict[str, Any]:
    return replace(chart, name="").spec(_rows(chart)) | {"width": width, "height": height, "config": _LOOK}


def standalone(chart: Chart) -> dict[str, Any]:
    """With values in place of its named data and parameters, so that it can be joined to other charts."""
    spec = replace(chart, name="").spec(rows=[])
    values = {each["name"]: each.get("value") for each in spec["params"]}
    values |= {"xLimits": [chart.x.low, chart.x.high], "yLimits": [chart.y.low, chart.y.high]}
    values |= {"xTicks": values["xStill"], "yTicks": values["yStill"]}
    values[LEGEND_COLUMNS] = _LEGEND_COLUMNS

    def filled(part: Any) -> Any:
        if isinstance(part, list):
            return list(map(filled, part))
        if part == PAPER_LABEL:  # Both lists are our own constants.
            return re.sub("paperLabels|yTicks", lambda name: json.dumps(values[name[0]]), part)
        if not isinstance(part, dict):
            return part
        return values[part["expr"]] if "expr" in part else {key: filled(each) for key, each in part.items()}

    kept = {key: filled(spec[key]) for key in ("layer", "encoding", "title")}
    return _drawable(kept | {"data": {"values": _rows(chart)[1:]}, "width": 520, "height": 320})


def svg(chart: Chart) -> str:
    import vl_convert

    spec = _still(chart, 620, min(chart.height - 90, 250))
    return vl_convert.vegalite_to_svg(_drawable(spec), allowed_base_urls=[])


def slide_spec(chart: Chart) -> dict[str, Any]:
    """With its legend, its model and the values that are marked on it."""
    spec = _still(replace(chart, legend=True, tells_series_apart=chart.curves > 1), 880, 420)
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


def picture(chart: Chart, kind: str = "png") -> bytes:
    """As "png", "svg" or "pdf"."""
    import vl_convert

    spec = _drawable(slide_spec(chart))
    if kind == "svg":
        return vl_convert.vegalite_to_svg(spec, allowed_base_urls=[]).encode()
    if kind == "pdf":
        return vl_convert.vegalite_to_pdf(spec, allowed_base_urls=[])
    return vl_convert.vegalite_to_png(spec, scale=2, allowed_base_urls=[])
