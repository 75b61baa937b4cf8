"""Returns by month, and lengths of time by the calendar. Figures are Minitab's, or by hand."""

import csv
import math

import pytest

from tests.core.test_returns import FAILED, RUNNING
from tests.ui.pages import App
from weibull_ui.decisions.returns import ReturnsForecast

COMPRESSORS = "lower (months),upper (months),count\n" + "".join(
    f"{age - 1},{age},{failed}\n{age},,{running}\n"
    for age, (failed, running) in enumerate(zip(FAILED, RUNNING, strict=True), 1)
)


def compressors():
    app = App("fit_data").upload("compressors.csv", COMPRESSORS.encode()).go("warranty")
    return app.set("Question", "returns").set("Months ahead", 5).set("Planned shipments", "1000")


def test_minitabs_example_on_the_page_in_the_csv_and_in_the_report():
    app = compressors().set("Cost per failure", 100)
    assert app.set("Warranty period", 60).figure("Returns in 5 months") == "78.5"
    assert app.set("Warranty period", 12).figure("Cost of the returns") == "$5,920"
    rows = list(csv.DictReader(ReturnsForecast(app.session).csv().splitlines()))
    totals = [float(row["returns so far"]) for row in rows]
    assert totals == pytest.approx([11.8379, 23.6618, 35.4996, 47.3355, 59.1759], abs=2e-4)
    assert app.reopened("warranty").text == app.text
    assert "Returns by month: Expect 59.2 returns in the next 5 months" in app.report


def test_a_returns_chart_opens_on_its_forecast_beside_its_past():
    app = App("fit_data").set("Or pick", "Warranty returns (simulated)").go("warranty")
    assert "8,762 units under warranty" in app.answer
    assert "2025-11" in app.text
    chart = next(block for block in ReturnsForecast(app.session).blocks() if hasattr(block, "series"))
    rows = chart.table().to_pydict()
    assert sum(y for y, mark in zip(rows["y"], rows["mark"], strict=True) if mark == "bars") == 138


@pytest.mark.parametrize("typed", ["1000 many", "-5", "10.5"])
def test_bad_shipments_are_named_and_kept(typed):
    app = compressors().set("Planned shipments", typed)
    assert ("shipment" in app.at.error[0].value, app.widget("Planned shipments").value) == (True, typed)


def test_shipments_of_a_model_with_no_fleet():
    app = App("warranty").set("Question", "returns").set("Use in a year", 600).set("Months ahead", 6)
    expected = 2000 * -math.expm1(-(0.3**2.5)) + 500 * -math.expm1(-(0.25**2.5))
    assert app.set("Planned shipments", "2,000 500").figure("Returns in 6") == f"{expected:.1f}"
    assert "No unit is in service" in app.set("Planned shipments", "0").text


def test_a_usage_rate_puts_every_length_of_time_in_the_calendar():
    app = App("warranty").set("Warranty period", 500).set("Use in a year", 2000)
    assert app.number("Warranty period (months)") == 3
    assert app.set("Warranty period", 6).figure("Failure probability") == "63.21%"
    assert "6 months (1,000 hours)" in app.text
    assert app.set("Unit", "days").figure("Failure probability") == "63.21%"
    app.go("maintenance").set("Question", "Fleet forecast").set("Ages of", "0+").set("Horizon (months)", 6)
    assert app.figure("Expected") == "0.6321"
    assert "(weeks)" in app.set("Question", "Spares").widget("Lead time").label


def test_a_year_has_only_so_many_hours():
    assert "only 8,766 hours" in App("warranty").set("Use in a year", 9000).text


def test_a_period_has_one_value_whichever_time_it_was_typed_in():
    app = App("warranty").set("Use in a year", 2000).set("Warranty period", 36).set("Use in a year", "")
    assert app.set("Warranty period", 1000).set("Use in a year", 2000).number("Warranty period") == 6
    assert app.set("Question", "returns").number("Warranty period") == 6
    assert app.set("Warranty period", 24).set("Use in a year", 1000).number("Warranty period") == 24


def test_running_hours_are_not_carried_over_to_lives_in_months():
    app = App("warranty").set("Warranty period", 1000).go("fit_data")
    app.set("Or pick", "Warranty returns (simulated)").go("warranty")
    assert (app.number("Warranty period"), "example" in app.widget("Warranty period").label) == (12, True)
    assert app.set("Model", "A worked example").number("Warranty period") == 1000


def test_past_returns_are_those_under_warranty():
    app = App("fit_data").set("Or pick", "Warranty returns (simulated)").go("warranty")
    data = app.set("Warranty period", 3).session.data().reading().data
    chart = next(block for block in ReturnsForecast(app.session).blocks() if hasattr(block, "series"))
    bars = [row["y"] for row in chart.table().to_pylist() if row["mark"] == "bars"]
    assert sum(bars) == data.count[data.upper <= 3].sum() < 138
