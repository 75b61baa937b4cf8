import base64
import json
from dataclasses import replace

import altair as alt
import numpy as np
import pytest
from scipy import stats

from weibull_core import Weibull
from weibull_ui.display.charts import Axis, Chart, paper_axis, span_axis
from weibull_ui.display.image import slide_spec
from weibull_ui.display.vega import MARKS
from weibull_ui.display.wording import Words
from weibull_ui.views.curves import Calculation, Limits

NOW = Calculation(Weibull(2.5, 1000), 800, 0.1, Words("life", "hours"))
FRAME = Limits(0, 2400, 0.004, 0.01)


def expressions(spec):
    if isinstance(spec, dict):
        for key, part in spec.items():
            yield from [part] if key in ("expr", "labelExpr", "calculate", "signal") else expressions(part)
    elif isinstance(spec, list):
        for part in spec:
            yield from expressions(part)


@pytest.mark.parametrize("name", ["", "live"])
def test_a_chart_with_every_mark_is_valid_and_keeps_users_text_out_of_expressions(name):
    chart = Chart("bait", span_axis("bait", [1, 50], "log"), paper_axis("bait", [0.001]), name=name)
    for mark in MARKS:
        chart.add(mark, f"bait {mark}", [2, 3], [0.1, 0.2], 4, 0.3, tips=["bait"] * 2)
    spec = chart.spec([])
    alt.LayerChart.validate(spec)
    assert len(spec["layer"]) == len(MARKS)
    assert all(layer["mark"]["tooltip"] is None for layer in spec["layer"])
    assert "bait" not in json.dumps(list(expressions(spec)))


def test_weibull_paper_puts_63_percent_at_height_0():
    chart = Chart("", Axis("x", 1, 50, "log"), paper_axis("y", [])).add("dots", "a", 5, 1 - np.exp(-1))
    assert abs(chart.table()["y"][1].as_py()) < 1e-12


def test_frames_hold_the_curve_and_the_figures_of_each_position():
    shapes = np.array([[0.5], [1.0], [4.0]])
    with np.errstate(all="ignore"):
        packed = replace(NOW, life=Weibull(shapes, 1000)).frames(FRAME).packed()

    def line(column):
        run = next(each for each in packed["runs"] if (each["chart"], each["column"]) == ("cdf", column))
        steps = np.frombuffer(base64.b64decode(packed["blocks"][run["block"]]), "<u2")
        reach = packed["reaches"]["cdf"][0][column]
        return (reach["start"] + reach["step"] * steps).reshape(3, -1)

    far = line("x") > 10  # Nearer 0 the flattest curve rises faster than a step can show.
    assert line("y")[far] == pytest.approx(
        stats.weibull_min.cdf(line("x"), shapes, scale=1000)[far], abs=1e-3
    )
    assert ["2,000 hours", "1,000 hours", "906.4 hours"] in packed["texts"].values()


def test_an_image_stands_alone():
    spec = slide_spec(NOW.full_charts({"Supplier B": Weibull(4, 1500)}, FRAME)[1])
    words = " ".join(spec["title"]["subtitle"])
    for part in ("β 2.500", "η 1,000 hours", "Supplier B: β 4, η 1,500", "800 hours: 43.58%", "406.5 hours"):
        assert part in words
    assert spec["layer"][1]["encoding"]["color"]["legend"]
