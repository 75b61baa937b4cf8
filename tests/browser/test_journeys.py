import csv
import math
import time

import psutil
from playwright.sync_api import expect

from tests.browser.driver import ROOT, drag, enter, figure, go_to, server, settle
from tests.support import path_of


def visit(page, url):
    page.goto(url)
    settle(page)


def upload(page, name, content):
    page.locator("input[type=file]").set_input_files(
        {"name": name, "mimeType": "text/csv", "buffer": content}
    )
    page.get_by_text("Showing").wait_for()
    settle(page)


def download(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).click()
    return started.value.path().read_text(encoding="utf-8")


def box(page, label):
    return float(page.get_by_role("spinbutton", name=label).input_value())


def test_dragging_redraws_on_still_axes_and_ends_on_the_final_value(page, url):
    visit(page, url)
    redraws, axes = drag(page, "Shape")
    assert redraws > 1  # How many is a matter for the benchmark.
    assert axes == 1
    shape = float(page.get_by_role("slider", name="Shape").get_attribute("aria-valuetext"))
    assert box(page, "Shape") == shape > 6
    assert figure(page, "B10") == f"{1000 * (-math.log(0.9)) ** (1 / shape):.1f} hours"
    visit(page, page.url)
    assert box(page, "Shape") == shape
    rows = list(csv.reader(download(page, "Download as CSV").splitlines()))
    assert [row[0] for row in rows[1:]] == ["B1", "B5", "B10", "B50", "B90"]


def test_the_slider_follows_the_box_and_takes_keys_and_touch(page, url):
    visit(page, url)
    slider = page.get_by_role("slider", name="Scale")
    enter(page, "Scale", 5e6)
    expect(slider).to_have_attribute("aria-valuetext", "5000000")
    for _ in range(3):
        slider.press("ArrowRight")
    settle(page)
    assert 5.1e6 < box(page, "Scale") < 5.3e6
    slider.tap(position={"x": 12, "y": 10})
    settle(page)
    assert box(page, "Scale") < 1e6
    assert f"scale={box(page, 'Scale'):.0f}" in page.url


def test_two_points_open_in_the_calculator(page, url):
    visit(page, f"{url}/two_points")
    page.get_by_role("textbox", name="Paste two points").fill("B10=500 B50=1200")
    page.keyboard.press("Control+Enter")
    page.get_by_text("Read as: 10% failed by 500 hours").wait_for()
    settle(page)
    page.get_by_role("button", name="Open in Calculator").click()
    page.get_by_text("from two points").wait_for()
    settle(page)
    assert figure(page, "B10") == "500.0 hours"


def test_an_upload_is_fitted_edited_and_kept(page, url):
    visit(page, f"{url}/fit_data")
    upload(page, "clean.csv", path_of("layouts/clean.csv").read_bytes())
    assert (figure(page, "Shape"), page.locator(".mark-symbol.role-mark path").count()) == ("2.485", 14)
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
    expect(page.get_by_text("changed line 3; left out line 2")).to_be_visible()
    assert len(download(page, "Data as read").splitlines()) == 14


def test_a_maintenance_log_goes_from_upload_to_weibull_paper(page, url):
    visit(page, f"{url}/fit_data")
    upload(page, "hour_meter.csv", path_of("field_files/hour_meter.csv").read_bytes())
    expect(page.get_by_text("12 failed and 4 still running")).to_be_visible()
    page.get_by_role("button", name="failure: “corrective”; planned: “installed”, “preventive”").click()
    page.get_by_text("The lives that the log gives").wait_for()
    settle(page)
    assert (figure(page, "Shape"), page.locator(".mark-symbol.role-mark path").count()) == ("3.786", 16)


def test_from_the_pumps_to_a_decision_and_a_report(page, url):
    visit(page, f"{url}/fit_data")
    expect(page.get_by_text("85 units: 32 failed, 53 still running")).to_be_visible()
    go_to(page, "Warranty")
    expect(page.get_by_text("Current model: fitted to Pump fleet")).to_be_visible()
    assert box(page, "Confidence") == 95
    enter(page, "Units sold", 500)
    assert drag(page, "Warranty period", seconds=1)[0] > 1
    go_to(page, "Maintenance")
    expect(page.get_by_text("Replace at 1,229 hours")).to_be_visible()
    page.get_by_text("Fleet forecast", exact=True).click()
    assert download(page, "Download the units at risk").splitlines()[1].startswith('"P-36"')
    report = download(page, "Download report")
    assert all(
        words in report
        for words in ("85 units", "500 units", "Replace at 1,229 hours", "Most at risk", "<svg")
    )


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


def test_a_visitors_data_leave_memory_with_them(browser):
    content = b"hours,note\n" + b"".join(b"%d,%s\n" % (row + 1, b"x" * 2000) for row in range(20_000))
    with server(ROOT / "app.py", "--server.disconnectedSessionTTL=1") as (url, process):
        page = browser.new_page()
        visit(page, f"{url}/fit_data")
        upload(page, "large.csv", content)
        in_use = psutil.Process(process.pid).memory_info().rss
        page.close()
        for _ in range(120):
            if (freed := in_use - psutil.Process(process.pid).memory_info().rss) > 1.5 * len(content):
                break
            time.sleep(0.5)
    assert freed > 1.5 * len(content)
