"""The editor reaches every reading, a saved analysis follows its recipe, and an update keeps the rest."""

import json

import pytest

from tests.support import ROOT, answers, path_of
from tests.ui.pages import App, seen
from weibull_reader.guess.chooser import Candidates
from weibull_ui.session import saved
from weibull_ui.views.decisions import Case
from weibull_ui.views.prices import Prices

SAVED = ROOT / "tests" / "data" / "saved"
FIGURES = json.loads((SAVED / "b420acc_figures.json").read_text(encoding="utf-8"))
JUNE = "unit,part,hours,state\n" + "".join(
    f"U{n},{'seal' if n % 4 else 'fan'},{300 + 97 * n},{'kaputt' if n % 3 else 'geht'}\n"
    for n in range(1, 21)
)


def act(app, step):
    return app.click(step) if isinstance(step, str) else app.set(*step)


@pytest.mark.parametrize(
    ("name", "steps"),
    [
        (
            "pole_changes.csv",
            [("Columns of years", ["year set"]), "From “year set”", ("Ages from dates", "years")],
        ),
        ("loom_stops.csv", [("Make one date", ["year", "month", "day"])]),
        ("notices_dairy.csv", ["failure: “N2”; neither", ("Column “Created on”", "")]),
        (
            "breaker_years.csv",
            [("Kind of table", "log"), ("Column “faults_that_year”", "status"), "failure: “1”; neither"],
        ),
        ("coupon_tests.csv", []),
        ("sn_laminate.csv", [("Column “stress_peak”", "stress")]),
        ("meters_bilingual.xlsx", ["From “Column 2” to “Column 3”", "Leave them out"]),
        ("bearings_b10.csv", ["Count line 11"]),
        ("none_yet.xlsx", ["“None yet”: still running"]),
        ("ticks.xlsx", ["Make “OK?” the status", ("“✗” means", "failed_value")]),
    ],
)
def test_each_file_reaches_its_reading_in_a_few_actions(name, steps):
    app, right = (
        App("fit_data").upload(name, path_of(f"recipes/{name}").read_bytes()),
        answers(f"recipes/{name}"),
    )
    for step in steps:
        act(app, step)
    assert app.session.data().reading_if_any(), [app.text, *(each.label for each in app.at.button)]
    assert app.session.data().reading().data.failures == right["failures"]
    if "shape" in right:
        assert float(app.figure("Shape")) == pytest.approx(right["shape"], right.get("tolerance", 5e-4))


@pytest.mark.parametrize(
    ("text", "steps", "tally"),
    [
        (
            "unit,100,200,300 / A,ok,ok,cracked / B,ok,ok,ok / C,cracked,, / D,ok,cracked,",
            [
                "Load it anyway",
                ("Line of the header", 1),
                ("Unpivot", ["100", "200", "300"]),
                "Between readings",
                "failure: “cracked”; neither",
                ("A failure happened", True),
            ],
            "4 units: 3 failed",
        ),
        (
            "lot,sold,month,back / 2025-01,100,2025-02,1 / 2025-01,100,2025-03,2 / 2025-02,200,2025-03,2",
            [
                ("Column of periods", "month"),
                ("Column of returns", "back"),
                "Make a returns chart",
                ("Kind of table", "returns"),
                ("Column “sold”", "shipped"),
            ],
            "300 units: 5 failed",
        ),
        (
            "system,first,second / S1,10,25 / S2,40, / S3,7,30",
            [("Unpivot", ["first", "second"]), ("Column “Value”", "meter")],
            "5 units",
        ),
        (
            "hours,count / 0-1000,3 / 1000-2500,4 / over 2500,5",
            [("The last bin", ["hours"])],
            "12 units: 7 failed",
        ),
        (
            "hours,status / 5,failed / 9, / 12,running / 14,",
            [("Fill empty cells", ["status"])],
            "4 units: 2 failed",
        ),
    ],
)
def test_tables_that_need_reshaping_are_reached(text, steps, tally):
    app = App("fit_data").set("Or paste", text.replace(" / ", "\n"))
    for step in steps:
        act(app, step)
    assert tally in app.text, [app.text, *(each.label for each in app.at.button)]


def test_a_chart_of_two_periods_is_forced_in_two_actions():
    app = App("fit_data").set("Or paste", "a,b,c,d\nx,100,1,2\ny,200,2,")
    assert "300 units: 5 failed" in app.set("Kind of table", "returns").set("Column “b”", "shipped").text
    assert "300 units: 4 failed" in app.set("The failures counted", True).text


def test_codes_under_censored_stand_beside_the_counts_and_swap():
    app = App("fit_data").set("Or paste", "hours,Censored\n5,0\n9,1\n14,0\n22,0")
    assert ("3 failed" in app.text, "0 = failed, 1 = still running" in app.text) == (True, True)
    assert ("1 failed" in app.click("Swap").text, "1 = failed, 0 = still running" in app.text) == (True, True)


def test_the_grid_says_why_a_row_is_not_used():
    app = App("fit_data").set("Or paste", "hours,site\n5,a\nsoon,b\n9,a\n14,c").click("Leave them out")
    app.session.perform(lambda: app.session.data().answer(where=["site != c"]))
    reasons = app.run().at.session_state["screen"]["grid"].rows["problem"].tolist()
    assert reasons == ["", "“soon” in “hours” is not a number", "", "Filtered out"]


def june():
    app = App("fit_data").upload("june.csv", JUNE.encode()).set("“geht” means", "suspended_value")
    app.session.perform(lambda: app.session.data().answer(where=["part = seal"]))
    return app.run()


def test_a_saved_analysis_is_never_guessed_again(monkeypatch):
    app = june()
    content, shape = saved.save(app.session.pinned()), app.figure("Shape")
    monkeypatch.setattr(Candidates, "_winner", lambda self: pytest.fail("guessed again"))
    app.open(content)
    assert (app.figure("Shape"), "differ from" in app.text) == (shape, False)
    assert "20 units" in app.click("part = seal").text


def test_a_saved_analysis_says_if_its_data_differ():
    analysis = june().session.pinned()
    analysis.spaces["life"].data.fingerprint = "0" * 16
    app = App("warranty").open(saved.save(analysis))
    assert "differ from those that were saved" in app.answer
    assert "differ from" not in app.click("I have checked them").text


@pytest.mark.parametrize("name", FIGURES)
def test_what_b420acc_saved_opens_with_the_figures_that_it_showed(name, monkeypatch):
    # Rounded as that release rounded them.
    monkeypatch.setattr(Case, "digits", 4)
    monkeypatch.setattr(Prices, "digits", 4)
    app = App("maintenance").open((SAVED / f"{name}.weibull").read_bytes())
    for page, figures in FIGURES[name].items():
        shown = [(each.label, each.value, each.delta or "") for each in app.go(page).at.metric]
        # With few failures the range leads, and the estimate stands under it.
        now = [seen(f"{label}: {under.partition('estimate ')[2] or value}") for label, value, under in shown]
        figures = [each.replace("Reliability then", "Reliability by then") for each in figures]
        assert [each for each in now if each in figures] == figures  # Others have joined them.


@pytest.mark.parametrize(
    ("name", "tally"), [("fractional_count", "30 units: 20 failed"), ("bearings_b10", "9 units")]
)
def test_version_1_opens_to_the_data_that_it_gave(name, tally):
    assert tally in App("fit_data").open((SAVED / f"b420acc_{name}.weibull").read_bytes()).text


def test_an_update_keeps_the_reading_the_filter_and_the_inputs_and_says_what_changed():
    app = june().go("maintenance").set("Cost of a failure", 999).go("fit_data")
    app.session.perform(lambda: app.session.data().leave_out(2, None))
    rows = [line.split(",") for line in f"{JUNE}U21,seal,2500,kaputt\nU22,seal,90,verkauft".splitlines()]
    july = "\n".join(",".join(row[::-1]) for row in rows).replace("hours", "Laufzeit")
    app.run().upload("july.csv", july.encode(), "A later export").click("It is “Laufzeit” now")
    assert "17 units: 11 failed" in app.click("“verkauft”: still running").text
    table = next(each.proto.body for each in app.at.get("html") if "What the update" in each.proto.body)
    assert all(
        words in table for words in ("june.csv", ">19<", ">22<", ">9<", ">11<", "Shape", "Replacement age")
    )
    assert app.go("maintenance").number("Cost of a failure") == 999
    assert app.click("Undo").widget("Model").value == "Fit of june.csv"
