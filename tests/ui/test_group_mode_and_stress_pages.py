"""The pages Compare groups, Failure modes and Stress."""

from tests.support import path_of
from tests.ui.pages import App


def with_file(name, page):
    return App("fit_data").upload("mine.csv", path_of(name).read_bytes()).go(page)


def test_the_verdict_follows_the_reference_and_the_threshold():
    app = App("compare_groups")
    assert "Switch to B" in app.text
    assert "Stay with A" in app.set("Smallest gain", 150).text
    assert "A is clearly worse" in app.set("Smallest gain", 10).set("The group in use", "B").text
    assert (
        "among the 16 units"
        in app.set("On other pages", "B")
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
    assert "No other group is clearly better" in app.run().go("calculator").go("compare_groups").text
    assert "evidence is not enough" in app.set("Recommend the best group", True).text


def test_a_modes_fit_becomes_the_model_and_its_fleet_is_the_true_survivors():
    app = App("failure_modes")
    assert "Fix bearing first" in app.text
    running = path_of("examples/simulated_gearboxes.csv").read_text().count("running")
    app.set("On other pages", "seal").click("Maintenance").go("maintenance").set("Question", "Fleet forecast")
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


def test_the_mode_to_fix_is_the_one_whose_removal_helps_most():
    app = with_file("published/armature_bars.csv", "failure_modes")
    assert "Fix D first" in app.text


def test_the_example_of_a_page_keeps_its_own_unit():
    app = App("fit_data").set("Or paste", "miles\n5\n9\n14").go("compare_groups")
    app.set("Data", "example").set("Unit", "days")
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
        app.go("compare_groups").set("On other pages", group).click("Warranty").go("warranty").set(
            "Shape β", 3
        )
        assert f"among the {running}" in app.go("maintenance").set("Question", "Fleet forecast").text
        assert "<span>line " in app.text
