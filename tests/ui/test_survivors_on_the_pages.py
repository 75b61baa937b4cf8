"""Adding survivors on Fit data, the question before a decision, and what is saved and updated."""

import datetime as dt

import pytest

from tests.support import path_of
from tests.ui.pages import App

CLAIMS, SALES = (path_of(f"survivors/kettle_{name}.csv").read_bytes() for name in ("claims", "sales"))


def kettles():
    app = App("fit_data").upload("claims.csv", CLAIMS).upload("sales.csv", SALES, "Sales, or a list")
    return app.set("Or still running on", dt.date(2024, 6, 30)).click("Use this")


def test_claims_alone_warn_before_any_talk_of_modes_and_no_sum_is_named():
    app = App("fit_data").upload("claims.csv", path_of("survivors/dryer_claims.csv").read_bytes())
    app.click("From “Sold date”")
    assert app.answer.startswith("The survivors seem to be missing") and "failure mode" not in app.answer
    assert app.report.index("survivors seem to be missing") < app.report.index("Shape")
    for page in ("warranty", "maintenance"):
        assert "Were those all the units?" in app.go(page).answer and not app.at.metric


def test_a_lab_test_is_asked_once_and_the_answer_is_saved():
    app = App("fit_data").set("Or paste", "410 980 1320 1500 1730 2100")
    assert "Are others still running?" in app.text and "survivors" not in " ".join(
        each.value for each in app.at.warning
    )
    app.go("warranty").set("Units sold", 50)
    assert "If others are still running" in app.report
    unsure = app.reopened("warranty").click("Not sure")
    assert "If others are still running" in unsure.answer and "Set aside" in unsure.answer
    assert "Set aside" in app.click("Yes, those were all").answer
    assert "If others are still running" not in app.report
    assert app.reopened("maintenance").at.metric
    assert "Were those all" in app.go("fit_data").set("Or paste", "7 9 13 15 29").go("warranty").answer


def test_two_tables_are_saved_and_give_the_cost_of_a_claim():
    app = kettles().reopened("fit_data")
    assert "400 units: 54 failed" in app.text and "54 of 54 events are matched" in app.text
    assert float(app.figure("Shape")) == pytest.approx(1.212, abs=1e-3)
    assert app.go("warranty").number("Cost per failure") == pytest.approx(56.35)
    assert "Set aside" in app.answer and "sales.csv" in app.report
    assert "54 units" in app.go("fit_data").click("Remove sales.csv").text


def test_both_tables_are_updated_in_turn():
    app = kettles().upload(
        "claims2.csv", CLAIMS + b"C9,KT9,2024-07-01,2024-07-09,8,lid,50\n", "A later export of the"
    )
    assert "still sales.csv" in app.text
    app.upload("sales2.csv", SALES + b"KT9,2024-07-01,N\n", "A later export of sales")
    assert "401 units: 55 failed" in app.click("2024-07-09").text
    assert "Before: claims.csv" in app.text


def test_survivors_are_typed_and_taken_back():
    app = App("fit_data").set("Or paste", "410 980 620").set("More units are running", 2900)
    assert "2,903 units: 3 failed" in app.set("At the age of", 800).click("Add them").text
    assert app.session.data().reading().data.lower[-1] == 800
    assert "3 units: 3 failed" in app.click("Undo this answer").text


def test_a_workbook_offers_its_sheets_together():
    app = App("fit_data").upload("lifts.xlsx", path_of("survivors/lifts_register.xlsx").read_bytes())
    app.click("Both: Scrapped with In use").set("Or still running on", dt.date(2021, 12, 31)).click(
        "Use this"
    )
    assert "260 units: 87 failed" in app.reopened("fit_data").text


def test_a_log_asks_about_parts_with_no_row_and_takes_them_one_by_one():
    app = App("fit_data").upload("pumps.csv", path_of("plant/pumps_august.csv").read_bytes())
    app.session.perform(
        lambda: app.session.data().answer(
            failed_value=["CM"], event_date="Reported Date", as_of="2026-08-31", where=["Component = Motor"]
        )
    )
    assert "Does every asset have every part?" in app.run().answer
    assert app.click("Every asset has every part").figure("Scale") == "5,281 days"
    assert app.set("Parts that every asset has", ["Bearing"]).figure("Scale") == "2,443 days"


def test_the_example_leads_to_a_forecast_under_its_own_warranty():
    app = App("fit_data").set("Or pick", "Sales and claims (simulated)").go("warranty")
    assert app.number("Warranty period") == 365
    assert "Set aside" in app.answer and "example" not in app.answer
