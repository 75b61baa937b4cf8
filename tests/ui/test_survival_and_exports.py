import re
from dataclasses import replace

import pytest
from scipy import stats

import weibull_core as wb
from tests.support import path_of
from weibull_ui.display.charts import Axis, Chart
from weibull_ui.display.image import picture
from weibull_ui.views import formulas

from .pages import PAGES, App


def trial():
    return App("fit_data").upload("trial.csv", path_of("models/two_arms.csv").read_bytes())


def test_deaths_get_their_own_words_and_no_maintenance_advice():
    app = trial()
    assert "160 subjects: 111 events, 49 censored" in app.text
    assert app.figure("Median survival") == "14.78 months"
    for page in PAGES:
        assert not re.search(r"replac|wear-out|burn-in", app.go(page).text), page
    assert "Survival or churn" not in app.report
    assert app.reopened("fit_data").figure("Median survival") == "14.78 months"


def test_two_arms_are_compared_at_once():
    app = trial().go("compare_groups")
    assert "Against Placebo, the hazard ratio is 0.531" in app.answer
    assert app.figure("Log-rank") == "p = 0.0011"
    assert "Numbers at risk" in app.text


def test_one_hazard_ratio_is_not_given_for_unlike_shapes():
    rows = [
        f"{name},{age:.2f},1"
        for name, shape in (("x", 0.7), ("y", 4))
        for age in wb.simulate(wb.Weibull(shape, 20), 60)[0] + 0.01
    ]
    app = App("fit_data").upload("churn.csv", "\n".join(["shop,months,churned", *rows]).encode())
    app = app.click("1") if "Which" in app.text else app
    assert "one hazard ratio does not describe" in app.go("compare_groups").click("Compare by “shop”").answer


def test_unlike_parts_get_no_contrasts():
    app = App("fit_data").set("Or pick", "Plant's work orders (simulated)").go("compare_groups")
    assert "not compared pair by pair" in app.answer
    assert "ratio" not in app.text


@pytest.mark.parametrize(("kind", "start"), [("png", b"\x89PNG"), ("svg", b"<svg"), ("pdf", b"%PDF")])
def test_a_chart_as_a_file(kind, start):
    chart = Chart("Mine <b>", Axis("x", 0, 2e7), Axis("y", 0, 1)).add("line", "a", [0, 2e7], [0, 1])
    assert picture(chart, kind).startswith(start)


@pytest.mark.parametrize(
    ("high", "style"), [(2e7, "plain"), (5e9, "plain"), (3e7, "log"), (3e11, "log"), (3e-4, "plain")]
)
def test_an_axis_keeps_to_one_way_of_writing(high, style):
    chart = Chart("", Axis("", high / 1e3 * (style == "log"), high, style), Axis("", 0, 1, "percent"))
    labels = re.findall(
        r">([\d,.e+−-]{2,})</text>", picture(replace(chart).add("line", "a", high, 1), "svg").decode()
    )
    assert len(labels) > 2
    assert len({"e" in each for each in labels}) == 1


def test_the_formulas_to_copy():
    life = wb.Weibull(2.5, 1000, 100)
    assert formulas.spreadsheet(life)["Fraction failed"] == "=WEIBULL.DIST(MAX(A2-100,0),2.5,1000,TRUE)"
    for each in (life, wb.Lognormal(700, 0.6)):
        names = {}
        exec(formulas.scipy_line(each), names)
        assert isinstance(names["life"].dist, stats.rv_continuous)
        assert names["life"].cdf(800) == pytest.approx(each.cdf(800))


def test_a_random_sample_goes_to_fit_data():
    app = App()
    for label, value in (("Units in the sample", 2000), ("Censor at", 1000)):
        app.at.session_state["sample"] = True
        app.run().at.session_state["sample"] = True
        app.set(label, value)
    app.at.session_state["sample"] = True
    app.click("Fit this sample").go("fit_data")
    assert "2,000 units" in app.text
    assert float(app.figure("Shape")) == pytest.approx(2.5, rel=0.08)
