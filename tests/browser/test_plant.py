import io

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.support import answers, path_of

from .driver import download_bytes, press, settle, upload, visit


def ages(page):
    sheet = openpyxl.load_workbook(io.BytesIO(download_bytes(page, "Download the workbook")))["Plan"]
    return {row[0]: row[2] for row in sheet.iter_rows(min_row=2, values_only=True)}


def in_the_key(name):
    parts = answers(name)["parts"]
    return {
        label: part["best_age_at_the_estimate"] if part["true_shape"] > 2 else None
        for label, part in parts.items()
    }


def type_date(page, label, day):
    page.get_by_test_id("stDateInput").filter(has_text=label).get_by_role("spinbutton").first.click()
    page.keyboard.type(day.replace("-", ""))
    page.keyboard.press("Enter")
    settle(page)


def open_the_plan(page, url):
    visit(page, f"{url}/fit_data")
    upload(page, "august.csv", path_of("plant/pumps_august.csv").read_bytes())
    for reply in (
        "for each “Asset” and",
        "planned: “PM”;",
        "Every asset has every part",
        "Plan for every part",
    ):
        press(page, reply)


def test_from_the_august_export_to_the_plan_and_on_to_november(page, url):
    open_the_plan(page, url)
    type_date(page, "The units were running on", "2026-08-31")
    page.get_by_role("textbox", name="Paste costs").fill("Coupling\t300\nMotor\t4000\nWear ring\t700")
    press(page, "Use these costs")
    assert ages(page) == pytest.approx(in_the_key("plant/pumps_august.csv"), abs=0.06)

    upload(page, "november.csv", path_of("plant/pumps_november.csv").read_bytes())
    assert page.get_by_text("Since august.csv, no part's advice has changed").is_visible()
    type_date(page, "The units were running on", "2026-11-30")
    assert ages(page) == pytest.approx(in_the_key("plant/pumps_november.csv"), abs=0.06)


def cell(page, row, x):
    page.get_by_test_id(f"glide-cell-0-{row}").first.wait_for(state="attached")
    grid = page.get_by_test_id("stDataFrame").first.bounding_box()
    page.mouse.click(grid["x"] + x, grid["y"] + 53 + 35 * row)


def test_a_cost_is_typed_in_the_table_and_its_part_opened(page, url):
    open_the_plan(page, url)
    cell(page, 5, 40)
    for column in range(5):  # The grid takes a key only once it has moved the focus for the one before.
        expect(page.get_by_test_id(f"glide-cell-{column}-5").first).to_be_focused()
        page.keyboard.press("ArrowRight")
    expect(page.get_by_test_id("glide-cell-5-5").first).to_be_focused()
    page.keyboard.press("Enter")
    page.locator("#portal input").fill("700")
    assert ages(page)["Wear ring"] == pytest.approx(1140, rel=0.01)  # With no Enter before the click.
    cell(page, 4, 150)
    page.get_by_text("Replace at 1,1").wait_for()
    assert page.get_by_role("textbox", name="Cost of a planned change").input_value() == "700"
