"""Each kind of chart in Altair, built once. What changes reaches it as data and parameters.

Users' text goes only into data, parameter values and axis titles, and never into an expression.
"""

from functools import cache
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:  # Its import takes half a second, which `weibull fit` need not wait for.
    import altair as alt

# After Okabe and Ito's colour-blind-safe set, at a lightness that suits both themes.
COLOURS = ["#2B8CCB", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#8C7AE6", "#56B4E9", "#999933"]
GREY = "#868B94"
ROWS = "rows"  # The one data set. Its first row holds the limits of the axes.
COLUMNS = ("x", "y", "x2", "y2")
LIVE_MARKS = ("line", "guide", "marker", "diamond")  # Those that a slider's frames can move.
SAMPLED_MARKS = (*LIVE_MARKS, "band", "band across", "dashed", "steps", "label")  # If the axes move too.

MARKS: dict[str, dict[str, Any]] = {
    "band": {"type": "area", "opacity": 0.18},
    "band across": {"type": "area", "opacity": 0.18, "orient": "horizontal"},
    "bars": {"type": "rect", "opacity": 0.35},
    "guide": {"type": "rule", "strokeDash": [3, 3], "color": GREY},
    "dashed": {"type": "line", "strokeWidth": 1.8, "strokeDash": [6, 4]},
    "steps": {"type": "line", "strokeWidth": 1.8, "interpolate": "step-after"},
    "thin": {"type": "line", "strokeWidth": 1, "opacity": 0.8},
    "line": {"type": "line", "strokeWidth": 2.4},
    "ticks": {"type": "point", "shape": "triangle-up", "size": 45, "filled": True, "opacity": 0.75},
    "dots": {"type": "point", "size": 42, "filled": True, "opacity": 0.9},
    "hover": {"type": "point", "size": 250, "filled": True, "opacity": 1, "fillOpacity": 0},
    "rings": {"type": "point", "size": 220, "strokeWidth": 2},
    "marker": {"type": "point", "size": 110, "filled": True, "opacity": 1},
    "diamond": {"type": "point", "shape": "diamond", "size": 150, "filled": True, "opacity": 1},
    "name": {"type": "text", "align": "left", "baseline": "bottom", "dx": 3, "color": GREY, "fontSize": 13},
    "label": {"type": "text", "align": "right", "dx": -7, "dy": -10, "color": GREY, "fontSize": 12},
}
_SECOND_ENDS = {"band": ["y2"], "band across": ["x2"], "bars": ["x2", "y2"], "guide": ["x2", "y2"]}
# Three short names fit beside one another under any chart.
LEGEND_COLUMNS = "length(series) == 3 && length(join(series, '')) < 30 ? 3 : max(2, floor(width / 135))"
PAPER_LABEL = "paperLabels[indexof(yTicks, datum.value)]"
_LABELS = {
    "plain": "format(datum.value, ',.10~r')",
    "powers": "datum.value == 0 ? '0' : format(datum.value, '.4~e')",
    "percent": "format(100 * datum.value, '.4~r') + '%'",
}
_DASHES = [[1, 0], [7, 4], [2, 3], [10, 3, 2, 3], [14, 5], [4, 4], [7, 3, 2, 3, 2, 3], [1, 5]]
_MARKERS = [
    "circle",
    "square",
    "triangle-up",
    "diamond",
    "cross",
    "triangle-down",
    "triangle-right",
    "triangle-left",
]


@cache
def template(
    marks: tuple[str, ...],
    x_style: str,
    y_style: str,
    has_legend: bool,
    moving: tuple[str, ...],
    tells_apart: str,
) -> dict[str, Any]:
    """The spec of one kind of chart, without the values of its parameters. It must not be changed.

    With `tells_apart`, series differ in dash and marker too. The legend shows their "dash" or their "marker".
    """
    import altair as alt

    first = f"data('{ROWS}')[0]"
    params = []
    if moving:
        # A slider's frame stands in for the data until these have caught up with its last move.
        params += [
            alt.param(name="frame", value=None, bind=alt.BindDirect(element="body", event="frame")),
            alt.param(
                name="live",
                expr=f"frame && {first} && {first}.order < frame.move ? frame.charts[name] : null",
            ),
        ]
    for name in "xy":
        now = f"live && live.axes ? live.axes.{name}{{}} : " if moving else ""
        params += [
            alt.param(name=f"{name}Ends", expr=f"{first} ? [{first}.{name}, {first}.{name}2] : [1, 2]"),
            alt.param(name=f"{name}Limits", expr=f"{now.format('Limits')}{name}Ends"),
            alt.param(name=f"{name}Ticks", expr=f"{now.format('Ticks')}{name}Still"),
        ]
    chart = alt.LayerChart(
        data=alt.NamedData(ROWS),
        layer=[_layer(mark, has_legend, moving, tells_apart) for mark in marks],
        encoding=alt.SharedEncoding(
            x=_axis("x", x_style),
            y=_axis("y", y_style, {"plain": 52, "log": 76}.get(y_style, 0) * (moving == SAMPLED_MARKS)),
        ),
        params=[each.param for each in params],
        title=alt.TitleParams(alt.ExprRef("title"), fontSize=14, anchor="start", offset=8),
        padding={"left": 0, "top": 2, "right": 8, "bottom": 2},
    )
    spec = alt.SchemaBase.to_dict(chart, validate=False)  # A test validates it; here that would cost 0.2 s.
    return dict(spec)


def _axis(name: str, labelled: str, room: int = 0) -> dict[str, Any]:
    import altair as alt

    style = labelled.split()[0]
    axis = alt.Axis(
        labelExpr=_LABELS.get(labelled.split()[-1], _LABELS["plain"]),
        labelOverlap="greedy",
        labelSeparation=6 if name == "x" else 0,
        minExtent=room,  # For labels that grow during a drag.
        grid=True,
        labelPadding=5,
        titlePadding=6,
    )
    if style in ("log", "paper"):
        axis.values = alt.ExprRef(f"{name}Ticks")
    else:
        axis.tickCount = 5
    if style == "paper":
        axis.labelExpr = PAPER_LABEL
    scale = alt.Scale(
        domain=alt.ExprRef(f"{name}Limits"), nice=False, type="log" if style == "log" else "linear"
    )
    if style != "log":
        scale.zero = False
    return {
        "field": name,
        "type": "quantitative",
        "scale": scale,
        "axis": None if style == "hidden" else axis,
    }


def _layer(mark: str, has_legend: bool, moving: tuple[str, ...], tells_apart: str) -> "alt.UnitSpec":
    import altair as alt

    style, ends, is_live = MARKS[mark], _SECOND_ENDS.get(mark, []), mark in moving
    channels: dict[str, Any] = {end: alt.SecondaryFieldDef(field=end) for end in ends}
    if "color" not in style:
        legend = alt.Legend(
            orient="bottom",
            title=None,
            columns=alt.ExprRef(LEGEND_COLUMNS),
            symbolOpacity=1,
            labelLimit=160,
            symbolType="stroke" if tells_apart == "dash" else alt.Undefined if tells_apart else "circle",
            symbolStrokeWidth={"dash": 2.4, "marker": 0}.get(tells_apart, 1.5),
            symbolSize=600 if tells_apart == "dash" else 100,
            offset=8,
        )
        colours = alt.Scale(domain=alt.ExprRef("series"), range=COLOURS)
        channels["color"] = alt.FieldOrDatumDefWithConditionMarkPropFieldDefGradientstringnull(
            field="series", type="nominal", scale=colours, legend=legend if has_legend else None
        )
        if tells_apart and (style["type"] == "line" or mark == "dots"):
            channel, kinds = ("shape", _MARKERS) if mark == "dots" else ("strokeDash", _DASHES)
            style = {key: each for key, each in style.items() if key != channel}
            scale = alt.Scale(domain=alt.ExprRef("series"), range=kinds)
            channels[channel] = {
                "field": "series",
                "type": "nominal",
                "scale": scale,
                "legend": legend if has_legend and (mark == "dots") == (tells_apart == "marker") else None,
            }
    if style["type"] == "line":
        channels["order"] = alt.OrderFieldDef(field="order", type="quantitative")
    if style["type"] in ("point", "rect", "text"):
        channels["text" if style["type"] == "text" else "tooltip"] = alt.StringFieldDef(
            field="tip", type="nominal"
        )
    moves = [
        alt.CalculateTransform(
            f"live && isDefined(live.{name}[datum.order]) ? live.{name}[datum.order] : datum.{name}",
            **{"as": f"{name}Now"},
        )
        for name in ("x", "y", *ends)
        if is_live
    ]
    if is_live:
        channels |= {end: alt.SecondaryFieldDef(field=f"{end}Now") for end in ends}
        channels |= {name: alt.PositionFieldDef(field=f"{name}Now", type="quantitative") for name in "xy"}
    # Each clipped layer slows a redraw, and the guides of a live chart stay within its axes.
    is_clipped = mark not in ("marker", "diamond", "label") and not (is_live and mark == "guide")
    is_clipped |= moving == SAMPLED_MARKS  # There a mark can go off the chart, and would push the title away.
    # Streamlit's theme gives every mark without a tooltip one of raw fields, unless it is turned off.
    look = alt.MarkDef(**style, clip=is_clipped, aria=False, tooltip=None)
    return alt.UnitSpec(
        mark=look,
        encoding=alt.Encoding(**channels),
        transform=[alt.FilterTransform(alt.FieldEqualPredicate(field="mark", equal=mark)), *moves],
    )
