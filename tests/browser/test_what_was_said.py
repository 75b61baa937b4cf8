"""Only an edit changes the analysis, and an act sees what was typed. The browser is part of each cause."""

import codecs
import io
import math
import struct

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.browser.driver import (
    ROOT,
    box,
    choose,
    download,
    download_bytes,
    enter,
    figure,
    go_to,
    open_saved,
    press,
    reload,
    server,
    settle,
    start_afresh,
    upload,
    visit,
)
from tests.browser.walk import walk
from tests.support import path_of
from weibull_ui.session import saved

KM = b"Distance (km),Status\n81000,F\n97000,F\n104000,S\n118000,F\n126000,F\n140000,S\n151000,F\n"


def fault(name):
    return name, path_of(f"faults/{name}").read_bytes()


def type_into(page, label, text):
    """Without Enter."""
    field = page.get_by_role("textbox", name=label).first
    field.click()
    field.press("Control+a")
    page.keyboard.type(str(text))


def paste(page, text):
    page.get_by_role("textbox", name="Or paste").fill(text)
    page.keyboard.press("Control+Enter")
    settle(page)


def click_twice_more(page):
    for tab in ("B-lives and reliability", "Data as read"):
        page.get_by_role("tab", name=tab).click()
        settle(page)


def test_a_files_unit_outlasts_the_next_clicks(page, url):
    visit(page, f"{url}/fit_data")
    paste(page, "410 980+ 1320 1500")
    upload(page, "trucks.csv", KM)
    scale = figure(page, "Scale")
    click_twice_more(page)
    assert (figure(page, "Scale"), scale[-3:]) == (scale, " km")


def test_a_log_stays_in_days_from_its_question_to_the_report(page, url):
    visit(page, f"{url}/fit_data")
    upload(page, *fault("log_in_days.csv"))
    press(page, "failure: “Breakdown”, “Emergency”; planned: “Planned replacement”")
    click_twice_more(page)
    assert figure(page, "Scale") == "323.9 days"
    analysis = download_bytes(page, "Save")
    start_afresh(page)
    open_saved(page, analysis)
    click_twice_more(page)
    assert figure(page, "Scale") == "323.9 days"
    press(page, "Report")
    report = download(page, "Download report")
    assert ("323.9 days" in report, "hours" in report) == (True, False)


def test_an_untidy_workbook_goes_to_a_report_in_its_own_unit(page, url):
    book, content = openpyxl.Workbook(), io.BytesIO()
    rows = [line.split(",") for line in KM.decode().splitlines()]
    for row in (["Fleet review"], [], [None, *rows[0], "Note"]):
        book.active.append(row)
    for distance, status in rows[1:]:
        book.active.append([None, int(distance), status, "#N/A" if status == "S" else None])
    book.save(content)
    visit(page, f"{url}/fit_data")
    paste(page, "5 9 14")
    upload(page, "review.xlsx", content.getvalue())
    click_twice_more(page)
    press(page, "Maintenance")
    enter(page, "Cost of a failure", 4000)
    press(page, "Report")
    report = download(page, "Download report")
    assert ("7 units: 5 failed" in report, " km" in report, "hours" in report) == (True, True, False)


def test_a_closed_rename_box_renames_nothing(page, url):
    visit(page, url)
    press(page, "Rename")
    page.keyboard.press("Escape")
    choose(page, "Unit", "days")
    enter(page, "Shape", 3)
    enter(page, "Shape", 4)
    expect(page.get_by_text("β 4.000, η 41.67 days")).to_be_visible()


def test_reading_options_stay_with_their_file(page, url):
    visit(page, f"{url}/fit_data")
    upload(page, *fault("fleet_in_hours.csv"))
    whole = download_bytes(page, "Save")
    upload(page, *fault("ages_in_months.csv"))
    press(page, "Reading options")
    enter(page, "Run-outs", 30)
    page.get_by_role("spinbutton", name="Line of the header").fill("1")
    page.keyboard.press("Enter")
    settle(page)
    choose(page, "Delimiter", "comma")
    page.keyboard.press("Escape")
    limited = download_bytes(page, "Save")
    answers = saved.open_saved(limited).spaces["life"].data.answers
    assert answers == {"runout_at": "30", "header_line": 1, "delimiter": "comma"}
    for load in (lambda: upload(page, *fault("fleet_in_hours.csv")), lambda: open_saved(page, whole)):
        load()
        click_twice_more(page)
        expect(page.get_by_text("200 units: 49 failed, 151 still running")).to_be_visible()
        assert saved.open_saved(download_bytes(page, "Save")).spaces["life"].data.answers == {}
        press(page, "Undo", exact=False)
        assert download(page, "Data as read").count("\n") == 7


def test_a_box_keeps_the_focus_when_its_text_is_tidied(page, url):
    visit(page, url)
    for typed, shown in (("1,8", "1.8"), ("3", "3")):
        enter(page, "Shape", typed)
        expect(page.get_by_role("textbox", name="Shape")).to_have_value(shown)
        expect(page.get_by_role("textbox", name="Shape")).to_be_focused()


def test_pin_link_and_downloads_see_what_was_typed(page, url):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    visit(page, f"{url}/?shape=2&scale=500&pins=1_500_0")
    type_into(page, "Shape", 3.5)
    press(page, "Pin this curve")
    assert (box(page, "Shape"), "pins=1_500_0+3.5_500_0" in page.url) == (3.5, True)
    type_into(page, "Shape", 4)
    page.get_by_role("button", name="Copy link").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    assert "shape=4&" in page.evaluate("navigator.clipboard.readText()")
    type_into(page, "Shape", 1)
    table = download_bytes(page, "Download as CSV")
    assert table.startswith(codecs.BOM_UTF8)
    assert float(table.splitlines()[3].split(b",")[-2]) == pytest.approx(-500 * math.log(0.9))
    type_into(page, "Scale", 77)
    assert saved.open_saved(download_bytes(page, "Save")).spaces["life"].by_hand.curve.scale == 77
    press(page, "Report")
    type_into(page, "Title", "Seals of June")
    assert "<h1>Seals of June</h1>" in download(page, "Download report")
    page.keyboard.press("Escape")
    type_into(page, "Scale", 88)
    go_to(page, "Warranty")
    expect(page.get_by_text("β 1.000, η 88.00 hours", exact=True)).to_be_visible()


@pytest.mark.parametrize("pause", [0, 350])
def test_a_double_click_removes_one_pin(page, url, pause):
    visit(page, f"{url}/?pins=1_500_0+2_500_0+3_500_0&name1=a&name2=b&name3=c")
    page.locator(".st-key-unpin_1 button").first.hover()
    for count in (1, 2):
        page.mouse.down(click_count=count)
        page.mouse.up(click_count=count)
        page.wait_for_timeout(pause)
    settle(page)
    assert [each.input_value() for each in page.get_by_role("textbox", name="Name of pin").all()] == [
        "b",
        "c",
    ]


def test_back_is_no_edit_and_escape_keeps_a_title(page, url):
    visit(page, url)
    go_to(page, "Fit data")
    upload(page, "trucks.csv", KM)
    press(page, "Open in Calculator")
    press(page, "Pin this curve")
    press(page, "Report")
    type_into(page, "Title", "Trucks")
    page.keyboard.press("Escape")
    settle(page)
    before = page.evaluate("sessionStorage['weibull.index']")
    assert '"Trucks"' in before
    for _ in range(2):
        page.go_back()
        settle(page)
        assert page.evaluate("sessionStorage['weibull.index']") == before


def test_quick_taps_on_a_slider(page, url):
    visit(page, url)
    enter(page, "Shape", 2)
    page.get_by_role("slider", name="Shape").focus()
    for _ in range(10):
        page.keyboard.press("ArrowRight")
        page.wait_for_timeout(120)
    settle(page)
    assert (box(page, "Shape"), "shape=2.5&" in page.url) == (2.5, True)


def test_a_wrong_input_and_a_reload_leave_the_fit_in_use(page, url):
    visit(page, f"{url}/fit_data")
    upload(page, "trucks.csv", KM)
    go_to(page, "Calculator")
    enter(page, "Age now", "soon")
    reload(page)
    expect(page.get_by_role("combobox", name="Model")).to_have_value("Fit of trucks.csv")
    expect(page.get_by_role("textbox", name="Age now")).to_have_value("soon")


def test_a_control_character_leaves_the_server_standing(page, url):
    visit(page, f"{url}/?shape=2&scale=9&unit=a%0Bb")
    press(page, "Image")
    assert struct.unpack(">I", download_bytes(page, "PNG")[16:20])[0] > 1600
    page.keyboard.press("Escape")
    go_to(page, "Fit data")
    upload(page, *fault("control_character.csv"))
    go_to(page, "Compare groups")
    press(page, "Warranty")
    press(page, "Report")
    assert download(page, "Download report").count("<svg") > 1


def test_an_open_tab_works_on_after_a_restart(page):
    with server() as (url, _):
        visit(page, f"{url}/fit_data")
        upload(page, "trucks.csv", KM)
        go_to(page, "Calculator")
        page.get_by_role("slider", name="Time").press("ArrowRight")
        settle(page)
        before, first_visit = download_bytes(page, "Save"), page.evaluate("sessionStorage['weibull.visit']")
    with server(port=int(url.rsplit(":", 1)[1])):
        page.wait_for_function(
            "id => sessionStorage['weibull.visit'] !== id", arg=first_visit, timeout=90_000
        )
        settle(page)
        assert saved.open_saved(download_bytes(page, "Save")) == saved.open_saved(before)
        go_to(page, "Fit data")
        upload(page, *fault("ages_in_months.csv"))
        assert figure(page, "Scale") == "37.23 months"
        page.goto("about:blank")


FAULTY_APP = """
from pathlib import Path
from weibull_ui import start
from weibull_ui.results import fitting

def faulty(work, sound=fitting.__dict__.setdefault("sound", fitting.bounded_fit)):
    return 1 / 0 if work.data().name == "trucks.csv" else sound(work)

fitting.bounded_fit = faulty
start.run(Path({root!r}))
"""


def test_an_unforeseen_error_leaves_save_and_the_uploader(page, tmp_path):
    (tmp_path / "app.py").write_text(FAULTY_APP.format(root=str(ROOT)), encoding="utf-8")
    with server(tmp_path / "app.py") as (url, _):
        visit(page, f"{url}/fit_data")
        upload(page, "trucks.csv", KM)
        expect(page.get_by_text("unexpected error")).to_be_visible()
        assert saved.open_saved(download_bytes(page, "Save")).spaces["life"].data.content == KM
        upload(page, *fault("ages_in_months.csv"))
        assert figure(page, "Scale") == "37.23 months"
        page.goto("about:blank")


def test_a_short_random_walk(page, url):
    counts = walk(page, url, steps=45, seed=1)
    assert min(counts["edits"], counts["no edits"]) > 10
