"""Advice where one plain Weibull does not hold. The right answers are those of simulated truths."""

import json
import re

import pytest

from tests.support import path_of
from tests.ui.pages import PAGES, App
from weibull_ui.command import main
from weibull_ui.decisions import report
from weibull_ui.session import saved


def opened(name):
    app = App("fit_data").upload(f"{name}.csv", path_of(f"advice/{name}.csv").read_bytes())
    return app.click("There are none") if name == "bathtub" else app


def value(text):
    return float(re.search(r"[\d,.]+", text)[0].replace(",", ""))


def answer(app):
    return (app.at.warning or app.at.info)[0].value


def test_a_bathtub_is_one_click_from_its_replacement_age():
    app = opened("bathtub").go("maintenance").set("Cost of a failure", 3500)
    assert "One Weibull fits poorly" in answer(app)
    app.click("Use two populations")
    assert "poorly" not in app.text
    assert value(app.figure("Best age")) == pytest.approx(657, rel=0.02)
    assert value(app.figure("Saving")) == pytest.approx(51, abs=1)
    assert " to " in app.range("Best age")


def test_a_defective_fraction_forecasts_hardly_any_failures():
    app = opened("defective_small").go("maintenance").click("Use a defective fraction")
    assert "only defective units fail" in app.text
    app.set("Question", "Fleet forecast").set("Horizon", 1000)
    assert float(app.figure("Expected failures")) < 0.01


@pytest.mark.parametrize("name", ["bathtub", "defective_small", "dead_on_arrival", "modes"])
def test_every_page_and_the_report_take_every_kind_of_model(name):
    app = App("failure_modes").click("Warranty") if name == "modes" else opened(name).go("warranty")
    if name in ("bathtub", "defective_small"):
        app.click("Use ")
    life = app.at.markdown[1].value
    assert " to " in app.range("Expected claims")
    app.set("Replacements", True).go("maintenance").set("Your present", 300)
    for question in ("Fleet forecast", "Spares"):
        app.set("Question", question)
    assert "Hold " in app.set("The fleet is", "new").text
    for page in PAGES:
        app.go(page)
    app.go("calculator").set("Percentile", 99)
    assert app.at.markdown[1].value == life
    assert not re.search(r"No result|\bnan\b", report.report(app.session))
    assert App().open(saved.save(app.session.analysis)).at.markdown[1].value == life


def test_units_dead_on_arrival_are_claims():
    app = opened("dead_on_arrival").go("warranty").set("Warranty period", 1000).set("Units sold", 10_000)
    assert value(app.figure("Expected claims")) == pytest.approx(720, rel=0.01)
    assert value(app.range("Reserve")) > 720


def test_a_group_has_its_own_zeros():
    rows = [
        f"{age},{group}"
        for group, zeros in (("A", 5), ("B", 0))
        for age in [0] * zeros + [*range(50, 200, 10)]
    ]
    app = App("fit_data").upload("lots.csv", "\n".join(["hours,supplier", *rows]).encode())
    assert "25.00% dead on arrival" in app.go("compare_groups").click("Warranty").text
    assert "dead on arrival" not in app.set("Model", "Group B of lots.csv").text


def test_calms_lower_the_wind_and_stay_when_the_model_is_moved_or_linked():
    app = opened("wind_calms")
    for page in ("fit_data", "calculator"):
        app.go(page)
        assert (value(app.figure("Mean speed")), value(app.figure("Power"))) == pytest.approx(
            (4.339, 193.9), rel=0.01
        )
    assert value(app.figure("Time between")) == pytest.approx(58.5, rel=0.01)
    app.set("Shape", 1).set("Scale", 10)
    assert app.figure("Mean speed") == App(**app.at.query_params).figure("Mean speed") == "7.000 m/s"


def test_the_command_adds_the_whole_population(capsys):
    assert main(["fit", str(path_of("advice/wind_calms.csv")), "--json"]) == 0
    facts = json.loads(capsys.readouterr().out)
    assert (facts["mean"], facts["whole_population"]["mean"]) == pytest.approx((6.199, 4.339), rel=0.01)


def test_rounded_ages_claim_no_wear_out_and_are_one_click_from_intervals():
    app = opened("months_as_exact")
    for page in ("fit_data", "calculator", "warranty", "maintenance"):
        assert "The ages look rounded: 233 failures lie on 12 ages" in answer(app.go(page))
        assert not re.search("means wear-out|Replace at|two populations", app.text)
    assert app.click("Rounded up").go("fit_data").figure("Shape") == "0.9958"
    assert "look rounded" not in app.text + opened("months_as_exact").click("Exact").text


def test_a_new_fleet_needs_more_spares():
    app = App(shape="0.5", scale="1000").go("maintenance").set("Question", "Spares").set("Lead time", 100)
    assert "A new fleet would need 39" in app.text
    assert app.set("The fleet is", "new").figure("Stock: run") == "39"


@pytest.mark.parametrize(
    ("name", "law", "words"),
    [
        ("stress_law_bends", "power", "do not follow the life-stress law"),
        ("stress_wrong_way", "arrhenius_c", "Life rises"),
    ],
)
def test_a_doubt_on_the_law_goes_with_the_model(name, law, words):
    app = opened(name).go("stress").set("Life-stress law", law)
    assert words in answer(app)
    assert words in answer(app.click("Warranty"))


def test_extrapolation_is_in_the_answer():
    app = App("fit_data").go("warranty").set("Warranty period", 9000)
    assert "The period lies beyond the data" in answer(app)


def test_a_comparison_owns_up_to_a_group_that_fits_poorly():
    ages = [line.split(",")[0] for line in path_of("advice/bathtub.csv").read_text().splitlines()[1:]]
    rows = [*(f"{age},A" for age in ages), *(f"{age},B" for age in (310, 480, 560, 700, 820, 1100))]
    app = App("fit_data").upload("lots.csv", "\n".join(["hours,supplier", *rows]).encode())
    assert answer(app.go("compare_groups")).startswith("One Weibull fits A poorly")
