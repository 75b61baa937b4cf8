"""One analysis: results follow it, it outlasts saving, and the report is made from it."""

import io
import json
import random
import re
import zipfile
from contextlib import suppress

import pytest

import weibull_core as wb
from tests.support import ROOT, path_of
from tests.ui.pages import PAGES, App
from weibull_ui.decisions import report
from weibull_ui.results import models
from weibull_ui.session import saved
from weibull_ui.session.session import Session

SEALS = [("A", t) for t in (610, 820, 940, 1100, 1230, 1390, 1500, 1720, 90_000)]
SEALS += [("B", t) for t in (1300, 1750, 2100, 2400, 2900, 3300)]
SEALS_CSV = "supplier,hours\n" + "".join(f"{name},{hours}\n" for name, hours in SEALS)
SAVED_BY_VERSION_1 = ROOT / "tests" / "data" / "saved" / "version_1.weibull"


def with_seals():
    return App("fit_data").upload("seals.csv", SEALS_CSV.encode())


def words_of(html):
    return re.sub(r"<svg.*?</svg>|<style.*?</style>|<[^>]+>", " ", html, flags=re.S)


def test_a_groups_model_follows_an_outlier_being_left_out_and_put_back():
    def best_age(ages):
        life = wb.fit(wb.LifeData.from_times(ages)).distribution
        return wb.optimal_replacement(life, 200, 3500).age

    app = with_seals().go("compare_groups").set("On other pages", "A").click("Maintenance").go("maintenance")
    assert "Run to failure" in app.click("Yes, those were all").text
    assert "Outlier at 90,000 hours on line 10" in app.go("fit_data").text
    app.click("Leave out line 10").go("maintenance")
    assert app.widget("Model").value == "Group A of seals.csv"
    assert app.figure("Best age") == f"{best_age([t for _, t in SEALS[:8]]):.0f} hours"
    assert "Run to failure" in app.go("fit_data").click("Undo: put line 10 back").go("maintenance").text


def test_an_outlier_that_shares_its_line_goes_alone():
    rows = zip((610, 820, 940, 1100, 1230, 1390, 1500, 90_000), range(700, 1500, 100), strict=True)
    app = App("fit_data").set("Or paste", "failures,suspensions\n" + "".join(f"{a},{b}\n" for a, b in rows))
    assert "15 units: 7 failed" in app.click("Leave out line 9").text
    assert "16 units" in app.click("Undo: put line 9").text


def test_the_model_that_was_made_last_is_in_use():
    app = (
        App().set("Shape β", 4).go("fit_data").upload("fleet.csv", path_of("layouts/clean.csv").read_bytes())
    )
    assert (app.go("warranty").widget("Model").value, "β 2.485, η 1,733 hours" in app.text) == (
        "Fit of fleet.csv",
        True,
    )
    assert "β 4.000, η 1,000 hours" in app.set("Model", "Set by hand").text
    assert app.go("two_points").set("Time 1", 300).go("warranty").widget("Model").value == "From Two points"


def test_a_model_with_no_result_gives_no_advice():
    app = App("fit_data").upload("open.csv", path_of("layouts/censor_noun.csv").read_bytes()).go("warranty")
    assert ("has no result" in app.text, list(app.at.metric)) == (True, [])
    assert app.click("Use a worked example").at.metric


def test_choosing_wind_relabels_no_lifetimes():
    app = with_seals().go("calculator").set("Time", 700).click("Pin this curve").set("The values are", "wind")
    assert (app.figure("Mean speed"), app.number("Wind speed"), "╍" in app.text) == ("7.090 m/s", 6.1, False)
    assert "365 readings" in app.go("fit_data").text
    app.set("The values are", "life").go("calculator")
    assert (app.widget("Model").value, app.number("Time"), "╍" in app.text) == ("Fit of seals.csv", 700, True)


def test_a_file_goes_to_the_kind_that_its_header_names():
    app = with_seals().upload("mast.csv", b"wind speed (mph)\n3\n9\n14\n")
    assert (app.widget("The values are").value, app.figure("Scale")[-3:]) == ("wind", "mph")
    assert "15 units" in app.set("The values are", "life").text
    chart = path_of("examples/simulated_returns.csv").read_bytes()
    assert (
        app.set("The values are", "wind").upload("chart.csv", chart).widget("The values are").value == "life"
    )
    app.upload("bare.csv", b"3\n9\n14\n").set("The values are", "strength")
    assert "3 specimens" in app.click("Take bare.csv as strengths").text


def test_a_known_unit_converts_and_renaming_does_not():
    app = App("fit_data").upload("fleet.csv", path_of("layouts/clean.csv").read_bytes())
    cost = app.go("warranty").set("Warranty period", 480).figure("Total cost")
    assert (app.set("Unit", "days").number("Warranty period"), app.figure("Total cost")) == (20, cost)
    assert app.go("fit_data").figure("Scale") == "72.19 days"  # 1,732.5 hours
    assert app.set("The numbers in the data", "cycles").figure("Scale") == "1,733 cycles"
    assert app.go("warranty").number("Warranty period") == 480
    assert App().set("The values are", "wind").set("Unit", "knots").number("Scale") == pytest.approx(
        8 * 3600 / 1852
    )


def test_a_unit_that_was_only_assumed_is_named_and_not_converted():
    app = App("fit_data").set("Or paste", "5 9 14")
    scale = app.figure("Scale")
    assert app.set("Unit", "days").figure("Scale") == scale.replace("hours", "days")


def test_what_the_user_has_not_set_is_an_example_or_empty():
    app = App("maintenance")
    assert ("Your interval" in app.text, app.widget("Your present").value) == (False, "")
    assert "Example values" in app.text
    assert "example" in app.widget("Cost of a failure").label
    app.set("Cost of a failure", 3000).set("Cost of a planned", 250).set("Your present", 600)
    assert "Your interval of 600 hours" in app.text
    assert "Example values" not in app.at.info[0].value


def test_a_poor_fit_is_in_the_answer_of_every_page():
    lines = path_of("examples/simulated_gearboxes.csv").read_text().splitlines()
    app = App("fit_data").set("Or paste", "\n".join(line.rsplit(",", 1)[0] for line in lines))
    for page in ("fit_data", "calculator", "warranty", "maintenance"):
        assert app.go(page).at.warning[0].value.startswith("One Weibull fits poorly")
        assert not app.at.info


def test_the_report_is_of_one_model_whatever_pages_were_visited():
    app = App("fit_data").set("Or pick", "Pump fleet (simulated)").go("warranty").set("Units sold", 500)
    pumps = report.report(app.session)
    for page in PAGES:
        app.go(page)
    assert words_of(report.report(app.session)) == words_of(pumps)
    front = words_of(pumps.split("</header>")[0])
    assert re.search(
        r"Pump fleet.*Decision.*Warranty: Set aside.*500 units.*Shape.*2\.\d+ to 4\.\d+.*Warnings",
        front,
        re.S,
    )
    assert pumps.split("</header>")[0].count("<svg") == 1
    ceramics = words_of(
        report.report(app.go("fit_data").set("Or pick", "Ceramic strengths (simulated)").session)
    )
    assert ("30 specimens" in ceramics, re.search("Pump|Warranty|hours", ceramics)) == (True, None)


def test_the_user_titles_the_report_and_ticks_its_sections():
    app = with_seals()
    for label, value in (("Title", "Seals <b>2026</b>"), ("Spares", True)):
        app.at.session_state["report"] = True
        app.run()
        app.at.session_state["report"] = True
        app.set(label, value)
    html = report.report(app.session)
    assert "<h1>Seals &lt;b&gt;2026&lt;/b&gt;</h1>" in html
    assert re.findall("<section><h2>(.*?)</h2>", html) == ["Spares", "Appendix: data and method"]


def test_a_file_saved_by_version_1_opens_whole():
    app = App("maintenance").open(SAVED_BY_VERSION_1.read_bytes())
    life = wb.fit(wb.LifeData.from_times([t / 24 for _, t in SEALS[:8]])).distribution
    assert app.widget("Model").value == "Group A of seals.csv"
    assert app.figure("Best age") == f"{wb.optimal_replacement(life, 150, 3500).age:.1f} days"
    assert (app.number("Your present"), app.number("Confidence")) == (25, 90)
    assert "14 units" in app.go("fit_data").text
    assert "β 3, η" in app.go("calculator").text
    assert app.set("The values are", "wind").number("Shape k") == 1.7
    assert report.contents(app.set("The values are", "life").session).title == "Seals"


def test_the_inputs_of_returns_plans_prices_and_energy_open_as_they_were_saved():
    app = App("warranty").open(SAVED_BY_VERSION_1.with_stem("version_1_decisions").read_bytes())
    assert "in the next 9 months from 300 units" in app.answer
    assert "A warranty of 6 months (1,000 hours)" in app.text
    assert app.go("test_plan").figure("Units") == "136"
    assert app.go("compare_groups").figure("Break-even") == "$600"
    assert "against the 100 hours required" in app.report
    assert app.go("calculator").set("The values are", "wind").figure("Annual energy") == "4,293 MWh"


def altered(change):
    archive, out = zipfile.ZipFile(SAVED_BY_VERSION_1), io.BytesIO()
    index = json.loads(archive.read("analysis.json"))
    change(index, index["analysis"]["spaces"]["life"])
    with zipfile.ZipFile(out, "w") as copy:
        for name in archive.namelist():
            copy.writestr(name, json.dumps(index) if name == "analysis.json" else archive.read(name))
    return out.getvalue()


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda index, life: index.update(version=saved.VERSION + 1), "newer"),
        (lambda index, life: index.pop("format"), "damaged"),
        (
            lambda index, life: life.update(pins=[{"shape": -1, "scale": 1, "location": 0, "unit": ""}]),
            "damaged",
        ),
        (lambda index, life: life["data"].update(content="files/absent"), "damaged"),
        (lambda index, life: life["data"].update(answers={"header_line": "x"}), "damaged"),
        (lambda index, life: life["inputs"].update(units=[1]), "damaged"),
        (lambda index, life: life["recipes"].append({"maker": "eval"}), "damaged"),
    ],
)
def test_a_damaged_or_newer_file_is_refused_and_loses_nothing(change, words):
    app = App().set("Shape β", 3.3).open(altered(change))
    assert (words in app.at.error[0].value, app.number("Shape β")) == (True, 3.3)


@pytest.mark.parametrize("seed", range(60))
def test_damaged_bytes_open_whole_or_not_at_all(seed):
    rng, content = random.Random(seed), bytearray(SAVED_BY_VERSION_1.read_bytes())
    whole = saved.open_saved(bytes(content))
    content[rng.randrange(len(content))] ^= 1 << rng.randrange(8)
    with suppress(wb.WeibullError):
        assert saved.open_saved(bytes(content[: None if seed % 4 else rng.randrange(len(content))])) == whole


def test_a_saved_file_keeps_to_the_upload_limit():
    with pytest.raises(wb.WeibullError, match="200 MB"):
        saved.open_saved(saved.packed({"analysis.json": b"{}", "files/0": bytes(230 * 2**20)}))


def test_start_afresh():
    app = with_seals().go("calculator").click("Clear everything")
    assert models.current(app.session).source == "a worked example"
    assert app.session.analysis == Session().analysis


def pick(label):
    """An act: choose any option of a list."""

    def act(app, rng):
        widget = app.widget(label)
        options = [each for each in getattr(widget, "options", ()) if widget.format_func(each) == each]
        return app.set(label, rng.choice(options or ["shifts"]))

    return act


def enter(label, *values):
    return lambda app, rng: app.set(label, rng.choice(values))


def click(label):
    return lambda app, rng: app.click(label)


ACTS = {
    "calculator": [
        enter("Shape β", 0.8, 3.1, -1),
        enter("Time", 5, 900),
        click("Pin this"),
        pick("Model"),
        pick("Unit"),
    ],
    "two_points": [
        enter("Time 1", 120, 300),
        enter("Paste two", "B10=500 km B50=1200 km"),
        click("Warranty"),
    ],
    "fit_data": [
        lambda app, rng: app.upload("seals.csv", SEALS_CSV.encode()),
        lambda app, rng: app.upload("log.csv", path_of("field_files/hour_meter.csv").read_bytes()).click(
            "failure"
        ),
        *map(click, ["Leave out line", "Undo"]),
        *map(pick, ["Or pick", "Unit"]),
        enter("Method", "mle", "rrx", "mle3"),
        enter("The values are", "life", "life", "wind"),
        enter("Confidence", 80, 90),
        enter("The numbers", "days", "shots"),
    ],
    "warranty": [
        enter("Warranty period", 30, 400),
        enter("Units sold", 50),
        enter("Question", "cost", "returns"),
        enter("Use in a year", 2000),
        enter("Scale η", 700),
        pick("Model"),
    ],
    "maintenance": [
        enter("Question", "Fleet forecast", "Spares"),
        enter("Your present", 250),
        enter("Ages of", "10 90"),
    ],
    "test_plan": [
        enter("Solve for", "units", "duration"),
        enter("Assumed shape", 1.5),
        enter("Goal age", 80),
    ],
    "compare_groups": [pick("On other pages"), click("Maintenance"), enter("Price of", 40)],
    "failure_modes": [pick("On other pages"), click("Warranty")],
    "stress": [enter("Stress in normal", 100, 140), click("Warranty")],
}


@pytest.mark.parametrize("seed", range(6))
def test_after_any_acts_every_page_equals_the_same_analysis_opened_afresh(seed):
    rng, app, done = random.Random(seed), with_seals(), 0
    while done < 14:
        page = rng.choice([*PAGES, "fit_data", "fit_data"])
        with suppress(StopIteration):  # The page does not offer that just now.
            rng.choice(ACTS[page])(app.go(page), rng)
            done += 1
    app.go("fit_data")
    fresh = App("fit_data").open(saved.save(app.session.pinned()))
    assert fresh.session.analysis == app.session.pinned()
    for page in PAGES:
        assert fresh.go(page).text == app.go(page).text
    assert words_of(report.report(fresh.session)) == words_of(report.report(app.session))
