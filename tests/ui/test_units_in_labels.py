"""A unit or a meaning in a label reaches the answer: temperatures, pasted points and planned shipments."""

import math

import numpy as np
import pytest

import weibull_core as wb
from tests.support import ROOT
from tests.ui.pages import App
from weibull_reader.text.label_units import stress_unit
from weibull_ui.display.charts import Chart
from weibull_ui.display.wording import Words
from weibull_ui.views import stress

OVEN = ROOT / "tests/data/faults/oven_fahrenheit.csv"


def oven():
    reading = wb.read_life_data(OVEN)
    return reading.data, reading.numbers("Temperature (°F)")


def test_fahrenheit_is_the_same_law_as_celsius():
    data, degrees = oven()
    model, celsius = wb.fit_stress(data, degrees, "arrhenius_f"), wb.fit_stress(data, (degrees - 32) * 5 / 9)
    assert model.life([131]).quantile(0.1) == pytest.approx(15_740, abs=5)
    assert (*model.slopes, model.life([131]).scale) == pytest.approx(
        (*celsius.slopes, celsius.life([55]).scale)
    )
    with pytest.raises(wb.WeibullError, match="absolute zero"):
        model.life([-460])


@pytest.mark.parametrize(
    ("unit", "headers"),
    [
        (
            "°F",
            [
                "Temperature (°F)",
                "Temp ºF",
                "T [℉]",
                "degF",
                "Temp (deg. F)",
                "Fahrenheit",
                "temp_f",
                "TempF",
                "Oven (F)",
            ],
        ),
        (
            "°C",
            ["Temperature (°C)", "Temp C", "T/°C", "degrees Celsius", "temp_degC", "Stress (C)", "Temp ℃"],
        ),
        ("K", ["Temperature (K)", "T_K", "Kelvin", "Temp in K", "Temp °K", "T/K", "TempK"]),
        ("°R", ["Temperature (°R)"]),
        ("kV", ["Voltage (kV)"]),
        (None, ["Temperature", "stress", "Force F", "Load (k)", "Temp (set point)"]),
    ],
)
def test_the_unit_in_a_stress_header(unit, headers):
    assert {header: stress_unit(header) for header in headers} == dict.fromkeys(headers, unit)


@pytest.mark.parametrize("header", ["T (°F)", "Oven (°F)", "°F", "TempF", "T_degF", "Temperature F (oven)"])
def test_a_column_of_temperatures_is_found_by_its_scale(header):
    reading = wb.read_life_data(OVEN.read_bytes().replace("Temperature (°F)".encode(), header.encode()))
    assert (reading.columns["stress"], stress_unit(header)) == (header, "°F")


@pytest.mark.parametrize(("column", "title"), [("Temp (°F)", "Temp (°F)"), ("Temp", "Temp (°F)")])
def test_the_axis_names_its_scale_once(column, title):
    data, degrees = oven()
    test = stress.StressTest(wb.StressFit(data, np.c_[degrees], ["arrhenius_f"]), [column])
    blocks = stress.outcome(test, [131], test.model.at(131), 0.9, Words("life", "hours"))
    assert [block for block in blocks if isinstance(block, Chart)][-1].x.title == title


def test_a_column_in_fahrenheit_is_fitted_in_fahrenheit():
    app = App("fit_data").upload("oven.csv", OVEN.read_bytes()).go("stress").set("Stress in normal use", 131)
    assert app.figure("B10") == "15,740 hours"
    assert "At 131 °F" in app.answer
    assert "assumed" not in app.answer
    assert "is in °F, but the chosen law reads it as K" in app.set("Life-stress law", "arrhenius_k").answer


def test_a_temperature_with_no_scale_says_which_is_assumed():
    app = App("fit_data").upload("oven.csv", OVEN.read_bytes().replace(" (°F)".encode(), b"")).go("stress")
    assert "so °C is assumed" in app.set("Life-stress law", "arrhenius_c").answer


def test_a_failed_and_a_surviving_point():
    app = App("two_points").set("Paste two points", "1% failed at 500 h, 90% survive 3000 h")
    assert app.figure("Shape") == f"{math.log(math.log(0.9) / math.log(0.99)) / math.log(6):.3f}" == "1.311"


def test_shipments_are_shown_as_read_and_against_the_forecast():
    app = App("warranty").set("Question", "returns").set("Use in a year", 600).set("Months ahead", 3)
    assert "read as: 1,000 units in every month" in app.set("Planned shipments", "1000").text
    assert "one number or a list" in app.set("Planned shipments", "1 200").text
    assert "read as: 1,200; 900 units" in app.set("Planned shipments", "1 200; 900").text
    assert "shorter than the forecast: it covers 2 of the 3 months" in app.answer
    longer = app.set("Planned shipments", "10 20 30 40").answer
    assert "60 units to be shipped" in longer
    assert "longer than the forecast" in longer
