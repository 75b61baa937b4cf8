"""Wind and strength on the pages. The energy is WAsP's; the core's tests check the basis values."""

import json

import pytest

import weibull_core as wb
from tests.core.test_wind_and_strength import POWER, SPEEDS, STRENGTHS
from tests.ui.pages import App

CURVE = "".join(f"{speed}\t{power}\n" for speed, power in zip(SPEEDS, POWER, strict=True))


def site():
    return App(kind="wind", unit="m/s", shape="1.845703", scale="6.082033")


def test_wind_data_show_their_histogram_first_and_say_that_bounds_are_narrow():
    app = App("fit_data").set("The values are", "wind")
    first = json.loads(app.at.get("vega_lite_chart")[0].proto.spec)
    assert {"name": "title", "value": "Density and histogram"} in first["params"]
    assert "too narrow" in app.text


def test_energy_from_a_pasted_curve_with_calms_and_a_hub():
    app = site()
    assert "not a real turbine" in app.text
    app.set("Power curve", CURVE)
    assert (app.figure("Annual energy"), app.figure("Capacity")) == ("4,293 MWh", "17.81%")
    assert "generic" not in app.text
    assert app.set("Unit", "knots").figure("Annual energy") == "4,293 MWh"
    assert app.set("Calms", 10).figure("Annual energy") == "3,864 MWh"
    app.set("Unit", "m/s").set("Scale c", 3.0410165).set("Mast", 10)
    assert "both heights" in app.text
    assert app.set("Hub", 40).set("Shear", 0.5).figure("Annual energy") == "3,864 MWh"
    assert app.reopened("calculator").text == app.text
    assert "Annual energy: The turbine gives 3,864 MWh" in app.report


def test_an_uploaded_curve_lands_in_the_box_and_a_bad_one_loses_nothing():
    rows = "".join(f"{speed};{1000 * power}\n" for speed, power in zip(SPEEDS, POWER, strict=True))
    app = site().upload("turbine.csv", f"Wind speed (m/s);Power (W)\n{rows}".encode())
    assert app.figure("Annual energy") == "4,293 MWh"
    app.upload("notes.csv", b"no numbers here")
    assert ("notes.csv was not loaded" in app.text, app.figure("Annual energy")) == (True, "4,293 MWh")


def test_design_values_and_a_part_of_another_size():
    app = App("fit_data").upload("bars.csv", "\n".join(["strength (MPa)", *STRENGTHS.split()]).encode())

    def value(label):
        return float(app.figure(label).removesuffix(" MPa"))

    exact = wb.strength_values(wb.fit(wb.LifeData.from_times(list(map(float, STRENGTHS.split())))))
    assert (value("B-basis"), value("A-basis")) == (round(exact.b_basis, 1), round(exact.a_basis, 1))
    assert value("Unbiased") / value("Weibull modulus") == pytest.approx(0.923, abs=0.003)
    app.tab("A part of another size").widget("Part size").set_value("100")
    app.tab("A part of another size")
    expected = value("Characteristic strength") * 100 ** (-1 / value("Weibull modulus"))
    assert value("Characteristic strength of the part") == pytest.approx(expected, rel=1e-3)
    written = app.reopened("fit_data").report
    assert ("A part of 100 times" in written, app.figure("B-basis") in written) == (True, True)


def test_lifetimes_are_shown_none_of_this():
    app = App()
    for text in (app.text, app.go("fit_data").text):
        assert not any(word in text for word in ("Turbine", "basis", "specimen", "energy"))
