"""The Calculator, and its links."""

import pytest

from tests.ui.pages import App


def test_the_calculator_gives_the_check_values():
    app = App().set("Time", 800)
    assert (app.figure("Failed by 800"), app.figure("Mean life")) == ("43.58%", "887.3 hours")
    assert app.set("Scale η", 1200).figure("B10") == "487.8 hours"
    assert app.widget("Model").value == "Set by hand"


@pytest.mark.parametrize(
    ("shape", "words"),
    [(0.5, "early failures"), (1, "exponential"), (2, "Rayleigh"), (3.4, "normal"), (6, "rapid wear-out")],
)
def test_the_reading_of_the_shape(shape, words):
    assert words in App().set("Shape β", shape).at.info[0].value


@pytest.mark.parametrize("shape", [0.001, 0.05, 1, 20_000, 1e12])
@pytest.mark.parametrize("scale", [1e-200, 1e-9, 1e15, 1e300])
def test_the_boxes_take_any_valid_value(shape, scale):
    app = App().set("Shape β", shape).set("Scale η", scale).set("Time", 0)
    assert app.figure("Reliability at 0") == "100%"
    assert not app.at.error
    for page in ("warranty", "maintenance"):
        assert app.go(page).at.info or app.at.error


def test_a_bad_value_is_named_and_stays_in_its_box():
    app = App().set("Shape β", -2)
    assert "must be above 0" in app.text
    assert (app.number("Shape β"), list(app.at.metric)) == (-2, [])
    assert app.set("Shape β", 2).at.metric


def test_a_link_restores_the_view():
    first = (
        App()
        .set("The values are", "strength")
        .set("Shape β", 7.25)
        .click("Pin this curve")
        .set("Scale η", 333.125)
        .set("Percentile", 1)
    )
    second = App(**first.at.query_params)
    assert second.text == first.text
    assert "β 7.25, η 400" in second.text


def test_links_of_the_first_release_still_open():
    link = {
        "shape": "2",
        "scale": "8",
        "location": "1",
        "time": "9",
        "until": "12",
        "percent": "50",
        "cut_in": "1",
        "cut_out": "9",
    }
    app = App(**link, kind="wind", unit="m/s", pins="3_7_0 1.5_6_0")
    assert app.figure("Time between cut-in") == app.figure("Share of time below 9") == "63.21%"
    assert "β 1.5, η 6" in app.text


def test_junk_in_a_link_is_told():
    app = App(shape="abc", scale="50", pins="x", kind="?")
    assert "shape must be a number" in app.text
    assert app.number("Scale η") == 50


def test_age_now_gives_the_remaining_life_and_what_a_burn_in_buys():
    app = App(shape="0.5", scale="100000", age="48", further="1000")
    assert "92.27% chance of lasting a further 1,000 hours" in app.text
    assert "from 9.516% to 7.731%, and loses 2.167%" in app.text
    app.set("Shape", 1)
    assert "mean remaining life is 100,000 hours" in app.text
    assert "burn-in of" not in app.text


def test_pins_are_named_compared_linked_and_removed_one_by_one():
    app = App().click("Pin this").set("Shape", "1,8").click("Pin this").set("Name of pin 2", "Supplier <B>")
    assert app.number("Shape") == 1.8
    app = App(**app.at.query_params)
    assert all(
        words in app.text for words in ("β 2.5, η 1,000</span></th>", "Supplier &lt;B&gt;</span></th>")
    )
    app.at.button("unpin_1").click()
    assert "β 2.5, η 1,000</span></th>" not in app.run().text
    assert app.widget("Name of pin 1").value == "Supplier <B>"


def test_a_percentile_beyond_the_sliders_track():
    assert App().set("Percentile", 99.9).figure("B99.9") == "2,166 hours"  # 1,000 × (ln 1000)^0.4
