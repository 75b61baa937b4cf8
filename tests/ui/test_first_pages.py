import pytest

from tests.support import FOLDERS, names_in, path_of
from tests.ui.pages import PAGES, App
from weibull_ui.examples import EXAMPLES
from weibull_ui.session import dataset
from weibull_ui.views import sample


def fit_page(name):
    return App("fit_data").upload(name.split("/")[1], path_of(name).read_bytes())


@pytest.mark.parametrize("page", PAGES)
def test_every_page_opens_on_a_worked_example(page):
    app = App(page)
    assert app.at.info and app.at.metric and app.at.get("vega_lite_chart")
    assert not app.at.error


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


def test_wind_wording_follows_on_all_three_pages():
    app = App().set("The values are", "wind")
    assert app.figure("Power density") == "416.9 W/m²"
    for page in PAGES[:3]:
        assert app.go(page).figure("Mean speed").endswith("m/s")
        assert "wear" not in app.text
    assert "for lifetimes" in app.go("warranty").text


def test_two_points_typed_pasted_and_opened():
    app = App("two_points").set("Paste two points", "80% 90, 10% 30")
    assert "Read as: 80% failed by 90 hours; 10% failed by 30 hours" in app.text
    assert (app.figure("Shape"), app.figure("Scale")) == ("2.482", "74.29 hours")
    assert "failed or surviving" in app.set("The percents are", "surviving").text
    app.set("Percent 1", 20).set("Percent 2", 90).click("Open in Calculator")
    assert (app.figure("B10"), app.widget("Model").value) == ("30.00 hours", "From Two points")


def test_a_datasheets_point_and_mean():
    app = App("two_points").set("Paste two points", "B10 5000 h, MTTF 12000 h")
    assert (app.figure("B10"), app.figure("Mean")) == ("5,000 hours", "12,000 hours")
    app.set("Paste two points", "90% failed by 2302.585 h, mean 1000 h")
    assert "Two shapes fit this point and mean: 1.000, which is shown, and 0.3747" in app.text
    flatter = app.set("Go on with", "flatter").figure("Shape")
    assert f"{app.click('Open in Calculator').number('Shape'):.4g}" == flatter


def test_a_pasted_unit_and_size_reach_the_result():
    app = App("two_points").set("Paste two points", "B10 = 2 million cycles, B50 = 5 million cycles")
    assert app.figure("B10") == "2,000,000 cycles"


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
    app.at.button("unpin_0").click()
    assert "β 2.5, η 1,000</span></th>" not in app.run().text
    assert app.widget("Name of pin 1").value == "Supplier <B>"


def test_mean_and_standard_deviation():
    app = App("two_points").set("Start from", "moments").set("Mean", 50).set("Standard deviation", 50)
    assert (app.figure("Shape"), app.figure("Scale")) == ("1.000", "50.00 hours")


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_fits_and_is_checked(name):
    app = App("fit_data").set("Or pick an example", name)
    if "frequency" in name:
        assert (app.range("Shape"), "no sample size" in app.text) == ("", True)
        assert "cannot be tested" in app.tab("Is Weibull right?").text
        assert "Speed at percentile 50" in app.tab("B-lives and reliability").text
        return
    assert " to " in app.range("Shape")
    assert "AICc" in app.tab("Is Weibull right?").text
    assert "95% bounds" in app.tab("B-lives and reliability").text


@pytest.mark.parametrize("name", names_in("hard"))
def test_hard_files_give_a_result_or_a_reason_on_every_page(name):
    app = fit_page(name)
    assert app.at.metric or "ssume a shape" in app.text
    for tab in ("Is Weibull right?", "B-lives and reliability"):
        app.tab(tab)
    if "has no result" not in app.go("calculator").text:
        app.go("warranty").set("Replacements", True).go("maintenance")
        app.set("Question", "Fleet forecast").set("Question", "Spares")
    assert app.go("failure_modes").at.info or app.at.error


def test_an_upload_and_every_setting_outlast_a_change_of_page():
    app = (
        App()
        .set("Shape β", 3.3)
        .go("fit_data")
        .upload("fleet.csv", (FOLDERS["layouts"] / "clean.csv").read_bytes())
    )
    app.set("Confidence", 90).go("two_points").set("Time 1", 77).go("calculator")
    assert app.set("Model", "Set by hand").number("Shape β") == 3.3
    assert app.set("Model", "Fit of fleet.csv").number("Shape β") == pytest.approx(2.4854287612)
    assert app.go("two_points").number("Time 1") == 77
    assert "14 units: 8 failed, 6 still running" in app.go("fit_data").text
    assert "90% two-sided" in app.text


def test_a_question_comes_before_any_number():
    app = fit_page("layouts/censor_noun.csv")
    assert not app.at.metric
    assert app.click("1 means failed").figure("Shape") == "2.485"
    assert "6 failed" in app.set("Values that mean failed", ["0"]).text
    assert "14 failed" in app.set("Column “Censor”", "").text
    assert not app.click("Undo my answers").at.metric


def test_unusable_rows_go_only_on_the_users_say():
    app = fit_page("layouts/bad_cells.csv")
    assert list(app.at.dataframe[0].value["Line"]) == [4, 5, 7]
    assert "left out at your request: line 4, 5, 7" in app.click("Leave them out").text


def test_with_no_estimate_weibayes_is_the_way_on():
    app = fit_page("hard/no_failures.csv").click("Assume a shape")
    assert app.figure("Scale η (λ), at least") == "1,543 hours"  # √(7,130,000 / 2.9957)


@pytest.mark.parametrize(
    ("method", "words"), [("rrx", "R² 0.9"), ("rry", "Bootstrap"), ("mle3", "two-parameter fit is shown")]
)
def test_other_methods(method, words):
    assert words in App("fit_data").set("Method", method).text


def test_warnings_appear_only_when_they_apply():
    assert not App("fit_data").at.warning
    few = fit_page("hard/heavy_censoring.csv").text
    assert all(
        words in few
        for words in ("Only 4 failures", "Heavy censoring", "extrapolated", "wear-out is not shown")
    )
    assert "repairs of one system" in App("fit_data").set("Or paste", "id,hours\na,5\na,9\nb,7").text


def test_no_control_rereads_or_refits_without_need(monkeypatch):
    app = App("fit_data")
    for module, name in ((dataset, "load_table"), (dataset.Contest, "of"), (sample.wb, "fit")):
        monkeypatch.setattr(module, name, lambda *_: pytest.fail("worked out again"))
    app.set("Confidence", 80).set("Sides", "lower").set("Bounds", "fisher").go("warranty").go("fit_data")
    assert app.range("B10").startswith("at least")


def test_a_visitor_never_sees_anothers_file():
    App("fit_data").upload("secret.csv", b"hours\n5\n9\n")
    assert "85 units" in App("fit_data").text


def test_a_unit_that_the_file_does_not_name_is_pointed_out():
    assert "name no unit" in fit_page("hard/late_entry.csv").text
    assert "name no unit" not in fit_page("layouts/clean.csv").text


def test_leaving_rows_out_outlasts_a_change_of_role():
    app = App("fit_data").set("Or paste", "hours,site\n5,a\nsoon,b\n9,a\n14,b").click("Leave them out")
    assert "3 units" in app.set("Column “site”", "mode").text


def test_the_meaning_of_each_value_can_be_changed():
    app = fit_page("field_files/removal_reasons.csv")
    assert "17 failed, 7 still running" in app.text
    assert "19 units: 17 failed" in app.set("Values that mean leave", ["Upgrade"]).text
    app = App("fit_data").set("Or pick an example", "Maintenance log (simulated)")
    assert "“Inspection”, “Planned change” = neither" in app.set("Values that mean planned", []).text


def test_rows_are_filtered_on_the_page():
    app = App("fit_data").set("Or pick an example", "Two suppliers (simulated)")
    app.set("Column to filter by", "supplier")
    next(each for each in app.at.multiselect if each.label == "Values").set_value(["B"])
    assert "only the 30 of 60 rows with “supplier” = “B”" in app.run().click("Apply the filter").text
    assert "60 units" in app.click("supplier = B").text


def test_groups_in_columns_reach_the_comparison():
    app = fit_page("field_files/side_by_side.csv").click("All of them").go("compare_groups")
    assert "Against Supplier A" in app.text


def test_the_encoding_can_be_chosen():
    app = App("fit_data").upload("a.csv", "hours,Řez\n5,1.5\n9,7.5\n".encode("cp1250"))
    assert "“Øez”" in app.set("Encoding", "cp1252").text
    assert "“Řez”" in app.set("Encoding", "cp1250").text
