import pytest

from tests.support import path_of
from tests.ui.pages import App


def with_file(name, page):
    return App("fit_data").upload("mine.csv", path_of(name).read_bytes()).go(page)


def test_warranty_check_value_and_its_reverse():
    app = App("warranty").set("Shape β", 2.8).set("Scale η", 2400).set("Warranty period", 1000)
    assert (app.figure("Total cost"), app.range("Total cost")) == ("$371,600", "")
    assert "have no range" in app.text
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
    assert "Run to failure: with a shape of at most 1" in app.set("Shape β", 0.9).text
    assert "would save less than 1%" in app.set("Shape β", 1.01).text
    assert "no more than a planned change" in app.set("Cost of a failure", 200).text


def test_maintenance_warns_where_wear_out_is_not_shown():
    assert "do not show wear-out" in with_file("examples/nelson_fans.csv", "maintenance").text


def test_the_forecast_names_units_and_needs_survivors():
    assert "P-36" in App("fit_data").go("maintenance").set("Question", "Fleet forecast").text
    app = with_file("examples/lieblein_zelen_bearings.csv", "maintenance").set("Question", "Fleet forecast")
    assert "nothing to forecast" in app.at.error[0].value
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


def test_the_verdict_follows_the_reference_and_the_threshold():
    app = App("compare_groups")
    assert "Switch to B" in app.text
    assert "Stay with A" in app.set("Gain worth", 150).text
    assert "A is clearly worse" in app.set("Gain worth", 10).set("The group in use", "B").text
    assert (
        "among the 16 units"
        in app.set("Go on with", "B")
        .click("Maintenance")
        .go("maintenance")
        .set("Question", "Fleet forecast")
        .text
    )


def test_loaded_data_are_compared_and_an_id_is_refused():
    app = (
        with_file("examples/motorettes.csv", "compare_groups")
        .set("Data", "loaded")
        .set("Group column", "stress")
    )
    assert "150 is not fitted or tested. It has no failures" in app.text
    assert "probably an ID" in App("compare_groups").set("Data", "loaded").set("Group column", "pump id").text


def test_groups_from_separate_files():
    app = App("compare_groups").set("Data", "files")
    app.at.file_uploader[0].set_value(
        [(name, path_of("layouts/clean.csv").read_bytes(), "text/csv") for name in ("a.csv", "b.csv")]
    )
    assert "evidence is not enough" in app.run().go("calculator").go("compare_groups").text


def test_a_modes_fit_becomes_the_model_and_its_fleet_is_the_true_survivors():
    app = App("failure_modes")
    assert "Fix bearing first" in app.text
    running = path_of("examples/simulated_gearboxes.csv").read_text().count("running")
    app.set("Go on with", "seal").click("Maintenance").go("maintenance").set("Question", "Fleet forecast")
    assert "mode seal" in app.text
    assert f"among the {running} units" in app.text


def test_the_bend_warning_leads_to_two_populations():
    lines = path_of("examples/simulated_gearboxes.csv").read_text().splitlines()
    app = App("fit_data").set("Or paste", "\n".join(line.rsplit(",", 1)[0] for line in lines))
    assert "bend upward" in app.text
    assert "Two populations fit clearly better" in app.click("Look for two").text


def test_stress_check_value_becomes_the_model():
    app = App("stress")
    assert app.figure("B10") == "22,800 hours"
    assert " to " in app.click("Warranty").range("Total cost")
    assert "at 130 °C" in app.text


def test_the_law_is_asked_where_the_file_does_not_say():
    app = with_file("examples/insulating_fluid.csv", "stress")
    assert not app.at.metric
    assert "65.3039 − 17.8697" in app.set("Life-stress law", "power").text
    assert "above 0" in app.set("Stress in normal use", 0).text


def test_a_nudged_model_keeps_the_fleet():
    app = with_file("layouts/clean.csv", "maintenance").set("Question", "Fleet forecast").set("Shape β", 2.6)
    assert "among the 6 units" in app.text
    assert "-0 to" not in app.text


def test_the_mode_to_fix_is_the_one_whose_removal_helps_most():
    app = with_file("published/armature_bars.csv", "failure_modes")
    assert "Fix D first" in app.text


def test_the_example_of_a_page_keeps_its_own_unit():
    app = App("fit_data").set("Or paste", "miles\n5\n9\n14").go("compare_groups").set("Unit", "days")
    assert app.go("fit_data").figure("Scale").endswith("miles")
    assert app.go("calculator").set("The values are", "wind").go("stress").figure("Scale").endswith("hours")


def test_a_model_follows_its_own_page():
    app = App("two_points").click("Open in Calculator").go("two_points").set("Time 1", 300)
    assert app.go("calculator").figure("B10") == "300.0 hours"
    app = (
        App("fit_data")
        .upload("new.csv", path_of("hard/no_failures.csv").read_bytes())
        .click("Assume a shape")
    )
    assert app.tab("B-lives and reliability").figure("Reliability at")
    assert "Weibayes lower bound" in app.go("warranty").text


def test_pooled_stress_levels_are_pointed_out():
    assert "use the Stress page" in with_file("examples/insulating_fluid.csv", "fit_data").text


def test_two_stresses():
    rows = [
        f"{life * 1e4 / volts**2 * 2 ** (-load):.12g},{volts},{load}"
        for volts in (10, 20)
        for load in (1, 2)
        for life in (3, 5, 8)
    ]
    app = App("fit_data").set("Or paste", "\n".join(["hours,volts,load", *rows])).go("stress")
    [each for each in app.at.selectbox if each.label == "Life-stress law"][1].set_value("linear")
    assert "− 2 × ln(volts) − 0.693147 × load" in app.run().text


def test_a_nudged_groups_fleet_is_its_own():
    app = App()
    for group, running in (("A", "1 unit "), ("B", "16 units")):
        app.go("compare_groups").set("Go on with", group).click("Warranty").go("warranty").set("Shape β", 3)
        assert f"among the {running}" in app.go("maintenance").set("Question", "Fleet forecast").text
        assert "<span>line " in app.text
