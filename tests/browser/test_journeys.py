import csv
import random
import re

import pytest
from playwright.sync_api import expect

from tests.browser.driver import (
    box,
    choose,
    download,
    drag,
    enter,
    figure,
    go_to,
    press,
    reload,
    server,
    settle,
    upload,
    visit,
)
from tests.support import path_of


def test_the_calculators_address_and_table(page, url):
    visit(page, url)
    enter(page, "Shape", "1,8")
    visit(page, page.url)
    assert box(page, "Shape") == 1.8
    rows = list(csv.reader(download(page, "Download as CSV").splitlines()))
    assert [row[0] for row in rows[1:]] == ["B1", "B5", "B10", "B50", "B90"]


def test_two_points_open_in_the_calculator(page, url):
    visit(page, f"{url}/two_points")
    page.get_by_role("textbox", name="Paste two points").fill("B10=500 B50=1200")
    page.keyboard.press("Control+Enter")
    page.get_by_text("Read as: 10% failed by 500 hours").wait_for()
    settle(page)
    page.get_by_role("button", name="Open in Calculator").click()
    page.get_by_role("heading", name="Calculator").wait_for()
    settle(page)
    assert figure(page, "B10") == "500.0 hours"


def test_an_upload_is_fitted_edited_and_kept(page, url):
    visit(page, f"{url}/fit_data")
    upload(page, "clean.csv", path_of("layouts/clean.csv").read_bytes())
    assert (figure(page, "Shape"), page.locator(".mark-symbol.role-mark path").count()) == (
        "2.485",
        14 + 1,
    )  # And the marked percentile.
    grid = page.get_by_test_id("stDataFrame")
    grid.click(position={"x": 32, "y": 53})
    page.get_by_text("13 units: 8 failed, 5 still running").wait_for()
    settle(page)
    grid.dblclick(position={"x": grid.bounding_box()["width"] - 60, "y": 88})
    page.locator("#portal textarea").fill("0")
    page.keyboard.press("Enter")
    page.get_by_text("13 units: 7 failed, 6 still running").wait_for()
    go_to(page, "Calculator")
    go_to(page, "Fit data")
    page.get_by_text("1 line left out by you").click()
    expect(page.get_by_text("changed line 3; left out line 2")).to_be_visible()
    assert len(download(page, "Data as read").splitlines()) == 14


def test_a_maintenance_log_goes_from_upload_to_weibull_paper(page, url):
    visit(page, f"{url}/fit_data")
    upload(page, "hour_meter.csv", path_of("field_files/hour_meter.csv").read_bytes())
    expect(page.get_by_text("12 failed and 4 still running")).to_be_visible()
    page.get_by_role("button", name="failure: “corrective”; planned: “installed”, “preventive”").click()
    page.get_by_text("The lives that the log gives").wait_for()
    settle(page)
    assert (figure(page, "Shape"), page.locator(".mark-symbol.role-mark path").count()) == ("3.786", 16 + 1)


def test_the_editor_reaches_three_readings_and_an_update_follows_the_last(page, url):
    def load(name):
        upload(page, name, path_of(f"recipes/{name}").read_bytes())

    visit(page, f"{url}/fit_data")
    load("ticks.xlsx")
    choose(page, "Column “OK?”", "Status (failed or running)")
    choose(page, "“✗” means", "Failed")
    expect(page.get_by_text("15 units: 9 failed, 6 still running")).to_be_visible()
    load("breaker_years.csv")
    choose(page, "Kind of table", "Maintenance log")
    choose(page, "Column “faults", "Status (failed or running)")
    choose(page, "“1” means", "Failure")
    assert figure(page, "Shape") == "4.497"
    load("loom_stops.csv")
    press(page, "Reshape")
    choose(page, "Make one date", "year", "month", "day")
    page.locator("h1").click()
    assert figure(page, "Shape") == "1.145"
    press(page, "Update with a new export")
    later = path_of("recipes/loom_stops.csv").read_bytes() + b"2026,1,5,Loom 6,breakdown,40\r\n"
    upload(page, "later.csv", later, page.get_by_test_id("stPopoverBody"))
    expect(page.get_by_role("row", name="Failures")).to_have_text("Failures7980")


def test_from_the_pumps_to_a_decision_and_a_report(page, url):
    visit(page, f"{url}/fit_data")
    expect(page.get_by_text("85 units: 32 failed, 53 still running")).to_be_visible()
    go_to(page, "Warranty")
    expect(page.get_by_text("β 3.255, η 3,729 hours", exact=True)).to_be_visible()
    assert box(page, "Confidence") == 95
    enter(page, "Units sold", 500)
    assert drag(page, "Warranty period", seconds=1)["charts"] > 1
    go_to(page, "Maintenance")
    enter(page, "Cost of a failure", 3501)
    expect(page.get_by_text("Replace at 1,230 hours")).to_be_visible()
    page.get_by_text("Fleet forecast", exact=True).click()
    settle(page)
    assert download(page, "Download the units at risk").splitlines()[1].startswith('"P-36"')
    press(page, "Report")
    page.get_by_test_id("stPopoverBody").get_by_text("Fleet forecast").click()
    settle(page)
    report = download(page, "Download report")
    assert all(
        words in report
        for words in ("85 units", "500 units", "Replace at 1,230 hours", "Most at risk", "<svg")
    )


def test_an_analysis_is_saved_reloaded_and_reopened(page, url, tmp_path):
    rows = (
        f"{100 + row * 7919 % 5000}.5,{row % 3 > 0:d},{random.Random(row).randbytes(24).hex()}"
        for row in range(36_000)
    )
    content = "\n".join(["hours,failed,note", *rows]).encode()
    assert len(content) > 2 * 10**6
    visit(page, f"{url}/fit_data")
    upload(page, "fleet.csv", content)
    go_to(page, "Warranty")
    enter(page, "Units sold", 500)
    cost = figure(page, "Total cost")
    reload(page)
    assert (box(page, "Units sold"), figure(page, "Total cost")) == (500, cost)
    go_to(page, "Calculator")
    reload(page)  # The address holds the fit's own numbers, and must not turn it into a model by hand.
    expect(page.get_by_role("combobox", name="Model")).to_have_value("Fit of fleet.csv")
    with page.expect_download() as started:
        page.get_by_role("button", name="Save").click()
    started.value.save_as(tmp_path / "analysis.weibull")

    page.get_by_role("button", name="Start afresh").click()
    page.get_by_role("button", name="Clear everything").click()
    page.get_by_text("β 2.500, η 1,000 hours").wait_for()
    reload(page)
    assert box(page, "Shape") == 2.5
    page.locator(".st-key-toolbar").get_by_role("button", name="Open").click()
    page.get_by_test_id("stPopoverBody").locator("input[type=file]").set_input_files(
        tmp_path / "analysis.weibull"
    )
    expect(page.get_by_role("combobox", name="Model")).to_have_value("Fit of fleet.csv")
    page.keyboard.press("Escape")
    go_to(page, "Warranty")
    assert (box(page, "Units sold"), figure(page, "Total cost")) == (500, cost)


def test_a_link_wins_over_stored_work_and_loses_none_of_it(page, url):
    visit(page, f"{url}/fit_data")
    upload(page, "clean.csv", path_of("layouts/clean.csv").read_bytes())
    visit(page, f"{url}/calculator?shape=4&scale=77")
    page.wait_for_function("!document.body.hasAttribute('data-restoring')")
    expect(page.get_by_text("β 4.000, η 77.00 hours")).to_be_visible()
    expect(page.get_by_test_id("stSidebarNav").get_by_role("link", name="Calculator")).to_have_attribute(
        "aria-current", "page"
    )
    go_to(page, "Fit data")
    expect(page.get_by_text("14 units: 8 failed")).to_be_visible()


def test_work_too_large_for_the_tab_says_to_save(page, url):
    rows = (f"{row + 1},{random.Random(row).randbytes(400).hex()}" for row in range(8000))
    visit(page, f"{url}/fit_data")
    upload(page, "large.csv", "\n".join(["hours,note", *rows]).encode())
    expect(page.get_by_text("will not outlast a reload")).to_be_visible()
    reload(page)
    expect(page.get_by_text("could not be restored")).to_be_visible()


def test_a_deep_link_to_a_cold_server(page):
    with server() as (url, _):
        visit(page, f"{url}/fit_data")
        expect(page.get_by_role("heading", name="Fit data")).to_be_visible()
        expect(page.get_by_test_id("stSidebarNav").get_by_role("link").first).to_contain_text("Calculator")


def test_users_text_stays_text(page, url):
    bait = (
        f"![x]({url}/bait.png) {url}/bait www.example.org a@example.org <img src={url}/bait> **b** "
        ":red[c] $d$ :smile:"
    )
    rows = "".join(f'{10 + 7 * row},"{bait}{row % 2}",{20 + row % 3}\n' for row in range(12))
    visit(page, f"{url}/fit_data")
    upload(page, "**a** www.example.org.csv", f'hours [`*i*`],"group {bait}","volts {bait}"\n{rows}'.encode())
    for title in ("Fit data", "Compare groups", "Stress", "Warranty", "Calculator"):
        go_to(page, title)
        main = page.get_by_test_id("stMain")
        assert main.locator("a[href], img, em, strong, code, .katex").count() == 0
        assert "`*i*`" in main.inner_text() or title == "Stress"


def test_from_two_files_to_a_reserve(page, url):
    visit(page, f"{url}/fit_data")
    upload(page, "claims.csv", path_of("survivors/dryer_claims.csv").read_bytes())
    press(page, "Add the survivors")
    sales = path_of("survivors/dryer_sales.csv").read_bytes()
    upload(page, "sales.csv", sales, page.get_by_test_id("stPopoverBody"))
    press(page, "2026-06-30, the latest date")
    press(page, "The warranty ends at 365 days")
    assert float(figure(page, "Shape")) == pytest.approx(1.551, abs=0.005)
    go_to(page, "Warranty")
    reload(page)
    assert box(page, "Cost per failure") == pytest.approx(102.6)
    # By the true model 167 claims are to come, so a reserve at 95% is for somewhat more.
    reserve = re.search(r"Set aside \$([\d,]+)", page.get_by_test_id("stAlert").first.inner_text())[1]
    assert 180 < int(reserve.replace(",", "")) / 102.6 < 205
