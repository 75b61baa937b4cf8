import json

import pytest

import weibull_core as wb
from tests.support import path_of
from weibull_ui.command import main

from .pages import PAGES, App, seen


def loaded(name):
    return App("fit_data").upload(f"{name}.csv", path_of(f"models/{name}.csv").read_bytes())


def offers(app):
    return [
        seen(each.label)
        for each in app.at.main.button
        if each.label.startswith(("Use the l", "Use two", "Allow"))
    ]


def test_the_best_model_is_offered_first_and_then_serves_every_page():
    app = loaded("fatigue_lognormal")
    assert offers(app) == ["Use the lognormal", "Use two populations"]
    assert "lognormal fits better still" in app.go("failure_modes").answer
    assert offers(app.go("fit_data").click("Use the lognormal")) == []
    assert (app.figure("Median"), app.figure("Sigma")) == ("197,200 cycles", "0.6429")  # Those of the logs.
    app.go("warranty").click("Yes")
    for page in ("calculator", "warranty", "maintenance"):
        assert "lognormal with median 197,200" in app.go(page).text.replace(
            "Lognormal, with a median of", "lognormal with median"
        )
    assert "Lognormal (MLE)" in app.reopened("fit_data").report


def test_an_answer_that_depends_on_the_family_says_so_and_one_click_allows_for_both():
    app = loaded("lognormal_fleet").go("maintenance").set("Question", "Fleet forecast").set("Horizon", 536)
    assert "about 1,200; about 620 if lives are lognormal" in app.answer
    low, high = (
        int(end.replace(",", "")) for end in app.click("Allow for both").figure("95% pred").split(" to ")
    )
    assert low < 686 < high  # What happened in that simulated fleet.
    assert "both families" in app.reopened("warranty").text
    for page in PAGES:
        app.go(page)


def test_few_failures_are_offered_a_range_which_reaches_the_decisions():
    app = loaded("three_in_400").set("Range of the shape", "2 to 4")
    assert app.figure("Shape") == "2.691"
    for page in ("fit_data", "warranty", "maintenance"):
        assert "your range of 2 to 4" in app.go(page).answer
    assert app.reopened("fit_data").figure("Shape") == "2.691"
    assert "contradict" in app.go("fit_data").set("Assumed shape", "8-12").answer


def test_an_earlier_fit_supplies_the_range():
    app = App("fit_data").upload("pumps.csv", path_of("examples/simulated_pumps.csv").read_bytes())
    app.upload("new.csv", path_of("models/three_in_400.csv").read_bytes()).set("Range of the shape", "1 to 5")
    assert "your range of 2.4 to 4.12" in app.click("2.4 to 4.12, from the fit of pumps").answer


def test_one_failure_leads_with_ranges():
    app = loaded("one_failure_fleet")
    assert "51" not in app.answer
    assert " to " in app.go("warranty").figure("Total cost")
    for question in ("Replacement age", "Fleet forecast", "Spares"):
        answer = app.go("maintenance").set("Question", question).answer
        assert "Only 1 failure" in answer
        assert "are expected" not in answer


def test_a_trend_stops_spares_and_replacement_until_the_user_goes_on():
    rows = [
        f"M{asset},{round(3000 * (step + 0.3 * asset) ** 0.45)},failure"
        for asset in range(3)
        for step in range(1, 16)
    ]
    app = App("fit_data").upload("log.csv", "\n".join(["machine,meter hours,event", *rows]).encode())
    app.click("Between readings").click("new at 0").go("maintenance").click("Yes")
    for question in ("Replacement age", "Spares"):
        assert "No figure is given" in app.set("Question", question).answer
        assert not app.at.metric
    assert app.click("Continue anyway").figure("Stock")


def test_groups_have_their_own_lognormal_fits():
    app = App("compare_groups").set("Each group's own fit", "lognormal")
    assert "Sigma σ" in app.text
    assert "lognormal with median" in app.click("Warranty").go("warranty").text


@pytest.mark.parametrize(
    ("flags", "fit"),
    [
        (["--method", "lognormal"], wb.fit_lognormal),
        (["--method", "both"], wb.fit_averaged),
        (["--shape", "2 to 4"], lambda data: wb.fit(data, shape=(2, 4))),
    ],
)
def test_the_command_agrees_with_the_library(flags, fit, capsys, tmp_path):
    path = str(path_of("models/three_in_400.csv"))
    main(["fit", path, *flags, "--json", "--report", str(tmp_path / "out.html")])
    found, result = json.loads(capsys.readouterr().out), fit(wb.read_life_data(path).data)
    assert found["b10"] == pytest.approx(result.distribution.quantile(0.1))
    assert found["bounds"]["b10"] == pytest.approx(list(result.bounds().quantile(0.1)))
    main(["fit", path, *flags])
    assert "B10" in capsys.readouterr().out
