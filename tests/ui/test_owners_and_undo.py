"""Every input has an owner, and what an action discards can be brought back."""

import json
import math
import random
import zipfile
from copy import deepcopy

import pytest

import weibull_core as wb
from tests.support import ROOT, path_of
from tests.ui.pages import PAGES, App, seen
from weibull_ui.display.image import picture
from weibull_ui.results import modes
from weibull_ui.results.page_data import PageData
from weibull_ui.session import saved
from weibull_ui.widgets.actions import UNFORESEEN

SEALS = [("A", t) for t in (610, 820, 940, 1100, 1230, 1390, 1500, 1720, 90_000)]
SEALS += [("B", t) for t in (2300, 2750, 3100, 3400, 3900, 4300)]
SEALS_CSV = ("supplier,hours\n" + "".join(f"{name},{hours}\n" for name, hours in SEALS)).encode()


def load(app, name):
    return app.go("fit_data").upload(name.split("/")[1], path_of(name).read_bytes())


def seals():
    return App("fit_data").upload("seals.csv", SEALS_CSV)


def filtered(app, condition):
    app.session.perform(lambda: app.session.data().answer(where=[condition]))
    return app.run()


def is_example(app, label):
    return "example" in app.widget(label).label


def test_looking_at_every_page_leaves_the_analysis_as_it_was():
    for app in (App(), App().set("Time", 70), seals()):
        before = deepcopy(app.session.analysis)
        for page in PAGES:
            assert app.go(page).session.analysis == before


def test_typed_ages_are_on_show_where_they_count_and_go_with_their_data():
    app = App("maintenance").set("Question", "Fleet forecast").set("Ages of", "10 20 30")
    assert app.set("Question", "Spares").widget("Ages of").value == "10 20 30"
    assert app.number("Units in service") == 3
    assert "“Ages of the units in service”" in load(app, "faults/fleet_in_hours.csv").at.warning[0].value
    assert app.go("maintenance").number("Units in service") == 151


@pytest.mark.parametrize("ages", ["soon", "10 km\n20 km"])
def test_ages_that_cannot_be_used_give_no_advice(ages):
    app = App("maintenance").set("Question", "Fleet forecast").set("Ages of", ages).set("Question", "Spares")
    assert ("cannot be used" in app.at.error[0].value, list(app.at.metric)) == (True, [])


def test_a_warranty_belongs_to_its_file():
    app = load(App(), "examples/simulated_returns.csv").go("warranty").set("Warranty period", 6)
    assert is_example(load(app, "faults/fleet_in_hours.csv").go("warranty"), "Warranty period")
    assert not is_example(app.click("Undo"), "Warranty period")
    assert (app.widget("Model").value, app.number("Warranty period")) == ("Fit of simulated_returns.csv", 6)
    assert app.click("Redo").widget("Model").value == "Fit of fleet_in_hours.csv"


def test_costs_belong_to_their_part():
    app = (
        filtered(seals(), "supplier = A").go("maintenance").set("Cost of a failure", 999).set("Currency", "€")
    )
    assert is_example(filtered(app, "supplier = B"), "Cost of a failure")
    assert app.widget("Currency").value == "€"
    assert filtered(app, "supplier = A").set("Shape", 2).number("Cost of a failure") == 999


@pytest.mark.parametrize(
    ("page", "words"), [("compare_groups", "recognised as a group"), ("stress", "recognised as a stress")]
)
def test_a_page_says_what_the_loaded_data_lack(page, words):
    app = load(App(page), "faults/fleet_in_hours.csv").go(page)
    assert (words in app.at.error[0].value, list(app.at.metric)) == (True, [])
    assert "not from fleet_in_hours.csv" in app.set("Data", "example").answer


def test_an_open_question_is_put_on_the_page_for_modes():
    app = load(App(), "faults/log_in_days.csv").go("failure_modes")
    assert ("About log_in_days.csv" in app.text, list(app.at.metric)) == (True, [])


def test_the_advised_group_goes_on_with_its_price():
    app = App("compare_groups")
    assert (app.answer[:11], app.widget("On other pages").value) == ("Switch to B", "B")
    app.set("Price of A", 100).set("Price of B", 150).set("Cost of a failure", 400)
    assert app.click("Maintenance").go("maintenance").widget("Model").value.startswith("Group B")
    assert (app.number("Cost of a planned"), app.number("Cost of a failure")) == (150, 550)
    assert "costs come from Compare groups" in app.answer
    assert app.go("compare_groups").set("Price of B", 5000).widget("On other pages").value == "A"


def test_one_mode_and_an_example_stress_say_so_in_later_answers():
    app = App("failure_modes")
    app.set("On other pages", app.widget("On other pages").options[1]).click("Warranty").go("warranty")
    assert "other modes" in app.answer
    assert "other modes" in app.set("Shape", 2).answer
    assert "(130 °C) is an example" in app.go("stress").click("Warranty").go("warranty").answer
    assert "stress in use" not in app.go("stress").set("Stress in normal", 120).go("warranty").answer


def test_page_one_names_the_method_what_was_left_out_and_a_model_set_by_hand():
    def front():
        return app.report.split("Appendix")[0]

    app = seals().click("Leave out line 10").set("Method", "rrx")
    app.tab("Requirement met?").at.session_state["fit_tab"] = "Requirement met?"
    app.set("Requirement", "B10 of at least 100 h")
    wanted = [
        "Rank regression on X",
        "1 with a failure",
        "line 10 (hours 90000)",
        "Only 14 failures",
        "Requirement:",
    ]
    assert [words for words in wanted if words not in front()] == []
    app.go("calculator").set("Shape", 3)
    assert [words for words in [*wanted, "The model was set by hand"] if words not in front()] == []
    assert "No check raised one" not in App().set("Shape", 3).report


def test_page_one_names_a_changed_cell():
    app = seals()
    app.session.perform(lambda: app.session.data().edit({3: {"hours": "5000"}}, frozenset()))
    assert "line 3 (hours 820 → 5000)" in app.report.split("Appendix")[0]


def test_ages_and_lead_time_stay_with_their_part_and_the_page_says_so():
    app = filtered(seals(), "supplier != B").go("maintenance").set("Question", "Fleet forecast")
    app.set("Ages of", "10 20").set("Question", "Spares").set("Lead time", 90)
    assert is_example(filtered(app, "supplier != A"), "Lead time")
    assert "“Ages of the units in service” and “Lead time”" in app.at.warning[0].value


def test_times_on_the_calculator_belong_to_the_data():
    app = load(App(), "faults/ages_in_months.csv").go("calculator").set("Time", 12)
    assert is_example(load(app, "faults/fleet_in_hours.csv").go("calculator"), "Time")
    assert app.set("Time", 700).set("The numbers in", "km").number("Time") == 700


def test_group_files_stay_on_their_page_whatever_fit_data_loads():
    app = App("compare_groups").set("Data", "files")
    app.at.file_uploader[0].set_value([(name, SEALS_CSV, "text/csv") for name in ("a.csv", "b.csv")])
    assert (
        app.run().go("fit_data").set("Or pick", "Ball bearings").go("compare_groups").widget("Data").value
        == "files"
    )


def test_undo_is_for_the_last_load_and_not_for_something_before_it():
    app = App().click("Pin this")
    app.at.button("unpin_1").click()
    assert load(app.run(), "faults/ages_in_months.csv").click("Undo").session.space.pins == []


def test_a_paste_of_other_data_or_in_another_unit_is_no_revision():
    app = App("fit_data").set("Or paste", "3 5 6 8 9 12 14").set("Unit", "months")
    assert app.set("Or paste", "2 3 5 7 8 12 17 21 25 30").figure("Scale").endswith("hours")
    app.set("Or paste", "Life\n5\n9\n14").set("Unit", "cycles").set("Or paste", "Distance (km)\n5\n9\n14")
    assert (app.figure("Scale")[-2:], "the unit “cycles”" in app.text) == ("km", True)


def test_a_cost_may_have_its_currency():
    assert App("maintenance").set("Cost of a failure", "$3,600").number("Cost of a failure") == 3600


def test_a_test_plan_has_its_own_confidence():
    app = App("fit_data").set("Confidence", 90).go("test_plan")
    assert app.number("Confidence") == 90
    assert app.set("Confidence", 60).go("fit_data").number("Confidence") == 90


def test_a_longer_paste_keeps_its_edits_its_unit_and_its_inputs():
    ages = "610 820 940 1100 1230 1390 1500 1720 90000"
    app = App("fit_data").set("Or paste", ages).click("Leave out line 9").set("Unit", "km")
    app.go("warranty").set("Units sold", 7).go("fit_data").set("Or paste", f"450 {ages} 1800")
    assert (sorted(app.session.data().reading().data.lower)[-1], app.figure("Scale")[-2:]) == (1800, "km")
    assert app.go("warranty").number("Units sold") == 7
    app.go("fit_data").set("Or paste", "5 9 14")
    assert ("3 units" in app.text, "the edits to line 10, the unit “km” and “Units sold”" in app.text) == (
        True,
        True,
    )


def test_a_delimiter_keeps_what_still_applies_and_names_the_rest():
    app = filtered(seals().click("Leave out line 10"), "supplier = A")
    before = deepcopy(app.set("Delimiter", "comma").session.analysis)
    assert ("8 units" in app.text, "No longer applied" in app.text) == (True, False)
    assert "No longer applied: the filter “supplier = A”" in app.set("Delimiter", "semicolon").text
    assert app.click("Undo").session.analysis == before


@pytest.mark.parametrize(
    "content", [b"", b"Dear all,\nsee below.\n", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", b"PK\3\4"]
)
def test_a_file_that_is_no_table_replaces_nothing(content):
    app = seals()
    before = deepcopy(app.session.analysis)
    assert seen(app.upload("letter.txt", content).at.error[0].value).startswith("Could not load “letter.txt”")
    assert (app.session.analysis, "15 units" in app.text) == (before, True)
    assert app.click("Load it anyway").session.space.data.name == "letter.txt"
    assert app.click("Undo").session.analysis == before


def test_a_refused_file_does_not_even_choose_a_model():
    app = App().set("The values are", "strength").go("fit_data").upload("letter.txt", b"Dear all")
    assert app.session.space.choices == []


def test_opening_an_analysis_or_removing_a_pin_can_be_undone():
    app = App().set("Shape", 3.3).click("Pin this")
    before = deepcopy(app.session.analysis)
    assert app.open(saved.save(seals().session.analysis)).click("Undo").session.analysis == before
    app.at.button("unpin_1").click()
    assert app.run().session.space.pins == []
    assert app.click("Undo").session.analysis == before


def test_renaming_a_files_unit_leaves_other_things_in_theirs():
    app = App().click("Pin this").go("two_points").set("Time 1", 77)
    load(app, "faults/fleet_in_hours.csv").go("calculator").click("Pin this").set("The numbers in", "days")
    assert [pin.curve.unit for pin in app.session.space.pins] == ["hours", "days"]
    assert (app.go("two_points").widget("Time 1").label, app.number("Time 1")) == ("Time 1 (hours)", 77)


def test_a_wind_link_says_that_it_leaves_the_power_curve_out():
    app = App(kind="wind")
    assert "leaves out" not in app.text
    assert "leaves out your power curve" in app.set("Power curve", "4 55\n5 185\n6 369").text


@pytest.mark.parametrize(
    ("label", "text", "value"),
    [
        ("Percentile", "90%", 90),
        ("Percentile", "2,5 %", 2.5),
        ("Scale", "1,000", 1000),
        ("Scale", "1,250 hours", 1250),
        ("Scale", "2 days", 48),
        ("Scale", "1e3", 1000),
    ],
)
def test_a_box_takes_a_number_as_the_app_prints_it(label, text, value):
    app = App().set(label, text)
    assert (app.number(label), "is read as 1250" in app.text) == (value, value == 1250)


@pytest.mark.parametrize(("label", "text"), [("Shape", "1,250"), ("Scale", "90%"), ("Scale", "5 km")])
def test_a_box_refuses_what_it_could_misread(label, text):
    assert text in seen(App().set(label, text).at.error[0].value)


def test_an_unforeseen_error_in_an_upload_leaves_the_work(monkeypatch):
    app = seals()
    before = deepcopy(app.session.analysis)
    monkeypatch.setattr(type(app.session), "use", lambda *_: 1 / 0)
    app.at.file_uploader[0].set_value(("next.csv", b"hours\n5\n9\n14\n", "text/csv")).run()
    assert (UNFORESEEN in app.text, "15 units" in app.text, app.session.analysis) == (True, True, before)


def test_no_character_in_a_label_stops_a_picture():
    odd = "".join(map(chr, [*range(1, 9), 11, 12, *range(14, 32), 0xFFFE, 0xFFFF]))
    rows = "".join(f'{100 + 37 * row},"m{odd}{row % 2}"\n' for row in range(12))
    app = (
        App("fit_data")
        .upload(f"a{odd}.csv", f"hours,mode\n{rows}".encode())
        .set("The numbers in", f"a{odd}\0b")
    )
    charts = [
        each for each in modes.outcome(PageData(app.session, "mode", "loaded")) if hasattr(each, "series")
    ]
    assert {picture(chart)[1:4] for chart in charts} == {b"PNG"}


def leaves(node):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        yield node, key
        if isinstance(value, dict | list):
            yield from leaves(value)


@pytest.mark.parametrize("name", ["version_1", "version_1_decisions"])
@pytest.mark.parametrize("is_saved_again", [False, True])
def test_a_value_of_the_wrong_type_is_damage_or_harmless(name, is_saved_again, tmp_path):
    path = ROOT / "tests" / "data" / "saved" / f"{name}.weibull"
    content = saved.save(saved.open_saved(path.read_bytes())) if is_saved_again else path.read_bytes()
    (tmp_path / "copy").write_bytes(content)
    index, rng = json.loads(zipfile.ZipFile(tmp_path / "copy").read("analysis.json")), random.Random(0)
    for node, key in list(leaves(index)):
        right = node[key]
        for node[key] in (5, True, [5], rng.choice(["x", {"value": 5, "unit": "hours"}, math.inf])):
            try:
                analysis = saved.open_saved(content, json.dumps(index))
            except wb.WeibullError:
                continue
            is_unused = key == "name" and "shape" in node  # Version 1 gave a model by hand a name.
            assert not isinstance(right, str) or isinstance(node[key], str) or is_unused, key
            assert analysis.kind == "life"
        node[key] = right
