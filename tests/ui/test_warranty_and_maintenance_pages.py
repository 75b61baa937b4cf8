"""The Warranty and Maintenance pages."""

import pytest

from tests.support import path_of
from tests.ui.pages import App, seen


def with_file(name, page):
    return App("fit_data").upload("mine.csv", path_of(name).read_bytes()).go(page)


def test_warranty_check_value_and_its_reverse():
    app = App("warranty").set("Shape β", 2.8).set("Scale η", 2400).set("Warranty period", 1000)
    assert (app.figure("Total cost"), app.range("Total cost")) == ("$371,600", "")
    assert "uncertainty is unknown" in app.text
    assert app.set("Target", "budget").set("Budget", 55_341.73).figure("Longest period") == "500.0 hours"


def test_a_fit_gives_ranges_and_the_same_figures_every_time():
    app = App("fit_data").go("warranty").set("Replacements", True)
    assert all(
        app.range(label)
        for label in (
            "Failure probability",
            "Expected claims",
            "Total cost",
            "Cost per unit",
            "Longest period",
        )
    )
    assert app.text == App("fit_data").go("warranty").set("Replacements", True).text


@pytest.mark.parametrize(
    ("page", "label", "value"),
    [
        ("warranty", "Cost per failure", -5),
        ("warranty", "Units sold", 0),
        ("maintenance", "Cost of a planned", -1),
    ],
)
def test_bad_input_gets_a_message_and_clears_nothing(page, label, value):
    app = App(page).set("Scale η", 777).set(label, value)
    assert label in app.at.error[0].value
    assert (app.number(label), app.number("Scale η"), list(app.at.metric)) == (value, 777, [])


def test_replacement_check_value_and_run_to_failure():
    app = App("maintenance").set("Shape β", 3.2).set("Scale η", 3500)
    assert (app.figure("Best age"), app.figure("Saving")) == ("1,140 hours", "77.08%")
    assert "cause of the early failures" in app.set("Shape β", 0.9).answer
    assert "Run to failure: with a shape of at most 1" in app.set("Shape β", 1).text
    assert "would save less than 1%" in app.set("Shape β", 1.01).text
    assert "no more than a planned change" in app.set("Cost of a failure", 200).text


def test_maintenance_warns_where_wear_out_is_not_shown():
    assert "do not show wear-out" in with_file("examples/nelson_fans.csv", "maintenance").text


def test_the_forecast_names_units_and_needs_survivors():
    assert "P-36" in App("fit_data").go("maintenance").set("Question", "Fleet forecast").text
    app = with_file("examples/lieblein_zelen_bearings.csv", "maintenance").set("Question", "Fleet forecast")
    assert "nothing to forecast" in app.click("Yes, those were all").at.error[0].value
    assert "among the 2 units" in app.set("Ages of the units", "pump,hours\nnorth,20\nsouth,60").text
    assert "south" in app.text


def test_spares_without_wear_follow_poisson():
    app = (
        App("maintenance")
        .set("Question", "Spares")
        .set("Shape β", 1)
        .set("Units in service", 10)
        .set("Lead time", 500)
    )
    assert app.figure("Stock: run to failure") == "9"  # Poisson(5): 93.2% up to 8, 96.8% up to 9


def test_a_nudged_model_keeps_the_fleet():
    app = with_file("layouts/clean.csv", "maintenance").set("Question", "Fleet forecast").set("Shape β", 2.6)
    assert "among the 6 units" in app.text
    assert "-0 to" not in app.text


def test_the_fleet_of_a_log_is_the_parts_in_place():
    app = App("fit_data").set("Or pick", "Maintenance log (simulated)").go("maintenance")
    assert "among the 12 units" in app.set("Question", "Fleet forecast").answer


@pytest.mark.parametrize("question", ["Replacement age", "Fleet forecast", "Spares", "Retrofit"])
def test_every_box_of_a_question_can_be_wrong_and_then_corrected(question):
    app = App("fit_data").set("Or pick", "Generator fans").go("maintenance").set("Question", question)
    for label in [seen(each.label).split(" :gray")[0] for each in app.at.main.text_input]:
        before = app.widget(label).value
        assert app.set(label, "soon").at.error or label == "Currency"
        assert not app.set(label, before).at.error
