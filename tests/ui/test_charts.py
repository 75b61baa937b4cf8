import altair as alt
import numpy as np

from weibull_ui.display.charts import _MARKS, Chart, paper_axis, span_axis


def test_a_chart_with_every_mark_is_valid_vega_lite():
    chart = Chart("t.h [h] it's", span_axis("x", [1, 50], "log"), paper_axis("y", [0.001]))
    for mark in _MARKS:
        chart.add(mark, mark, [2, 3], [0.1, 0.2], 4, 0.3)
    assert len(alt.LayerChart.from_dict(chart.spec() | {"data": {"values": []}}).layer) == len(_MARKS)


def test_weibull_paper_puts_63_percent_at_height_0():
    chart = Chart("", span_axis("x", [1, 50], "log"), paper_axis("y", [])).add("dots", "a", 5, 1 - np.exp(-1))
    assert abs(chart.table()["y"][0].as_py()) < 1e-12
