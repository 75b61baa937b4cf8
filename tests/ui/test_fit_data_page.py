"""The Fit data page."""

import pytest

from tests.support import path_of
from tests.ui.pages import App
from weibull_ui.examples import EXAMPLES
from weibull_ui.session import dataset
from weibull_ui.views import sample


def fit_page(name):
    return App("fit_data").upload(name.split("/")[1], path_of(name).read_bytes())


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_fits_and_is_checked(name):
    app = App("fit_data").set("Or pick an example", name)
    if "frequency" in name:
        assert (app.range("Shape"), "no sample size" in app.text) == ("", True)
        assert "cannot be tested" in app.tab("Is Weibull right?").text
        assert "Speed at percentile 50" in app.tab("B-lives and reliability").text
        return
    assert " to " in app.range("Weibull modulus" if "strengths" in name else "Shape")
    assert "AICc" in app.tab("Is Weibull right?").text
    assert "95% bounds" in app.tab("B-lives and reliability").text


def test_a_question_comes_before_any_number():
    app = fit_page("layouts/censor_noun.csv")
    assert not app.at.metric
    assert app.click("1 means failed").figure("Shape") == "2.485"
    assert "6 failed" in app.click("Swap").text
    assert "14 failed" in app.set("Column “Censor”", "").text
    assert not app.click("Undo my answers").at.metric


def test_unusable_rows_go_only_on_the_users_say():
    app = fit_page("layouts/bad_cells.csv")
    assert list(app.at.dataframe[0].value["Line"]) == ["4", "5", "7"]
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
    for module, name in ((dataset, "load_table"), (dataset.Candidates, "of"), (sample.wb, "fit")):
        monkeypatch.setattr(module, name, lambda *_: pytest.fail("worked out again"))
    app.set("Confidence", 80).set("Sides", "lower").set("Bounds", "fisher").go("warranty").go("fit_data")
    assert app.range("B10").startswith("at least")


def test_a_unit_that_the_file_does_not_name_is_pointed_out():
    assert "have no unit" in fit_page("hard/late_entry.csv").text
    assert "have no unit" not in fit_page("layouts/clean.csv").text


def test_leaving_rows_out_outlasts_a_change_of_role():
    app = App("fit_data").set("Or paste", "hours,site\n5,a\nsoon,b\n9,a\n14,b").click("Leave them out")
    assert "3 units" in app.set("Column “site”", "mode").text


def test_the_meaning_of_each_value_can_be_changed():
    app = fit_page("field_files/removal_reasons.csv")
    assert "17 failed, 7 still running" in app.text
    assert "19 units: 17 failed" in app.set("“Upgrade” means", "ignored_value").text
    app = App("fit_data").set("Or pick an example", "Maintenance log (simulated)")
    assert (
        "“Inspection”, “Planned change” = neither" in app.set("“Planned change” means", "ignored_value").text
    )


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


def test_the_periods_of_a_chart_are_not_called_unused():
    chart = "lot,shipped,M1,M2,M3,note\na,100,1,0,4,x\nb,200,2,3,,y\nc,300,3,,,z"
    first = {box.label: box.options[0] for box in App("fit_data").set("Or paste", chart).at.selectbox}
    assert (first["Column “M2”"], first["Column “note”"]) == ("Used as read", "Not used")
