"""The page Test plan, and a requirement typed on Fit data. Figures are by hand, from the binomial."""

import pytest

from tests.support import path_of
from tests.ui.pages import App


def planned():
    app = App("test_plan").set("Reliability", 90).set("Goal age", 100).set("Assumed shape", 1.5)
    return app.set("Test duration", 48)


def test_units_for_a_duration_and_duration_for_units():
    app = planned()
    assert (app.figure("Units"), app.figure("Chance to pass")) == ("86", "34.46%")
    assert app.set("Failures allowed", 2).figure("Units") == "181"
    app.set("Solve for", "duration").set("Units on test", 20)
    assert app.figure("Duration") == "215.0 hours"
    assert "too high an assumed shape overstates" in app.text
    assert app.reopened("test_plan").text == app.text
    assert "Test plan: Run 20 units for 215.0 hours with at most 2 failures" in app.report


def test_a_b_life_or_a_mean_is_a_goal_too():
    assert planned().set("The goal is", "b_life").set("B-life needed", 100).figure("Units") == "86"
    app = planned().set("The goal is", "mean").set("Assumed shape", 1).set("Mean life needed", 1000)
    assert app.set("Test duration", 100).figure("Units") == "30"  # 1,000 ln 20 hours in all.


def test_the_model_offers_its_shape():
    app = App("fit_data").go("test_plan")
    assert (app.number("Assumed shape"), "a bound of the fit" in app.text) == (3.255, True)
    assert app.set("Assumed shape", 2).click("Use the model's").number("Assumed shape") == 3.255


def test_too_few_units_for_the_failures_allowed():
    app = planned().set("Solve for", "duration").set("Units on test", 2).set("Failures allowed", 2)
    assert (len(app.at.error), list(app.at.metric)) == (1, [])


def required(text, data="1000 " * 20):
    """With the shape 1, the mean's one-sided 95% bounds are 40,000 over χ²(40): 717.4 and 1,509."""
    app = App("fit_data").set("Or paste", data).set("Known shape", True).set("Assumed shape", 1)
    app.tab("Requirement met?").widget("Requirement").set_value(text)
    return app.tab("Requirement met?")


@pytest.mark.parametrize(
    ("text", "verdict"),
    [
        ("MTTF of at least 700 h", "Met: with 95% confidence, the mean life (MTTF) is at least 717.4 hours"),
        ("MTTF of at least 730 h", "Not yet shown: the estimate of 1,000 hours meets"),
        ("MTTF 730 h at 80% confidence", "Met: with 80% confidence"),
        ("B10 of at least 160 h", "Missed: with 95% confidence, the B10 life is at most 159.0 hours"),
        ("90% reliability at 3 days", "Met: with 95% confidence, the reliability at 72 hours"),
        ("B10 of 500 km", "The requirement is in km"),
    ],
)
def test_a_requirement_is_met_missed_or_not_yet_shown(text, verdict):
    app = required(text)
    assert verdict in app.text
    assert verdict in app.reopened("fit_data").report


def test_a_requirement_with_no_failures():
    assert "Met: if the shape is 1" in required("MTTF 1,000 h", "100+ " * 30).text
    assert "Not yet shown" in required("MTTF 1,002 h", "100+ " * 30).text


@pytest.mark.parametrize(
    ("label", "value"),
    [("Reliability", 99.9999), ("Test duration", 1), ("Test duration", 1e-6), ("Assumed shape", 500)],
)
def test_values_beyond_a_sliders_track_give_a_plan_or_a_message(label, value):
    app = planned().set(label, value)
    assert app.at.metric or app.at.error
    assert app.set(label, {"Reliability": 90, "Assumed shape": 1.5}.get(label, 48)).figure("Units") == "86"


def test_a_requirement_becomes_the_goal_of_a_plan():
    app = required("B10 100 h at 90% confidence")
    app.at.session_state["fit_tab"] = "Requirement met?"
    app.click("Plan a test").go("test_plan").set("Test duration", 100)
    assert app.answer.startswith("Run 22 units for 100 hours with no failure. That shows a B10 life of 100")


def test_a_requirement_is_judged_by_the_populations_once_they_are_in_use():
    lines = path_of("examples/simulated_gearboxes.csv").read_text().splitlines()
    app = App("fit_data").set("Or paste", "\n".join(line.rsplit(",", 1)[0] for line in lines))
    app.go("failure_modes").click("Open in Calculator").go("calculator")
    b10 = app.figure("B10")
    app.go("fit_data").tab("Requirement met?").widget("Requirement").set_value("B10 500")
    assert (app.tab("Requirement met?").figure("Estimate"), "the populations in" in app.text) == (b10, True)


def test_a_plan_says_that_it_leaves_out_the_dead_on_arrival():
    app = App("fit_data").set("Or paste", "0 0 410 620 980 1320 1500").go("test_plan")
    assert "dead on arrival is not counted" in app.answer
