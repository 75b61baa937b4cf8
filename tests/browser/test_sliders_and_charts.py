import math
import re
import struct

import pytest
from playwright.sync_api import expect

from tests.browser.driver import (
    box,
    changes,
    download_bytes,
    drag,
    drawn,
    enter,
    figure,
    go_to,
    hold_and_move,
    press,
    settle,
    visit,
    watch,
)


def b10(shape, scale=1000):
    return f"{scale * (-math.log(0.9)) ** (1 / shape):.1f} hours"


def marker(page):
    """Where the last chart draws its round marker."""
    dot = (
        page.get_by_test_id("stVegaLiteChart").last.locator(".mark-symbol.role-mark").nth(-2).locator("path")
    )
    found = dot.bounding_box()
    return found["x"], found["y"]


@pytest.mark.parametrize("label", ["Shape", "Scale", "Time", "Percentile"])
def test_a_drag_redraws_without_the_server(page, url, label):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", sent.append))
    visit(page, url)
    before = len(sent)
    hold_and_move(page, label, 0.2, 0.6, seconds=0.7)
    counts = changes(page)
    assert (len(sent), counts.pop("axes")) == (before, 0)
    assert min(counts.values()) > 1  # How many is a matter for the benchmark.


def test_nothing_jumps_on_release_and_the_figures_are_exact(page, url):
    visit(page, url)
    hold_and_move(page, "Shape", 0.2, 0.33, seconds=0.5)  # So near that the axes still serve.
    drawn(page)
    shape, place, before = box(page, "Shape"), marker(page), changes(page)
    assert figure(page, "B10") == b10(shape) != b10(2.5)
    page.mouse.up()
    settle(page)
    after = changes(page)
    assert (after["box"], after["figures"], after["axes"]) == (before["box"], before["figures"], 0)
    # Each goes from the frame to the data, and a busy browser paints them one by one.
    assert after["charts"] - before["charts"] <= page.get_by_test_id("stVegaLiteChart").count()
    assert marker(page) == pytest.approx(place, abs=0.5)
    assert f"shape={shape:g}&" in page.url
    enter(page, "Shape", 1.5)
    assert figure(page, "B10") == b10(1.5)
    assert marker(page) != pytest.approx(place, abs=2)


def test_the_slider_follows_the_box_and_takes_held_keys_and_touch(page, url):
    visit(page, url)
    slider = page.get_by_role("slider", name="Scale")
    enter(page, "Scale", 5e6)
    expect(slider).to_have_attribute("aria-valuetext", "5000000")
    slider.focus()
    watch(page, "Scale")
    for _ in range(3):
        page.keyboard.down("ArrowRight")
        drawn(page)
    assert changes(page) == {"charts": 3, "axes": 0, "box": 3, "figures": 3}
    page.keyboard.up("ArrowRight")
    settle(page)
    assert box(page, "Scale") == pytest.approx(5e6 * 100 ** (3 / 160), rel=0.002)

    track, browser = watch(page, "Scale"), page.context.new_cdp_session(page)
    for kind, share in (("touchStart", 0.52), *(("touchMove", share) for share in (0.4, 0.25, 0.1))):
        finger = {"x": track["x"] + share * track["width"], "y": track["y"] + 10}
        browser.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [finger]})
        drawn(page)
    assert changes(page)["charts"] > 1
    browser.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settle(page)
    assert box(page, "Scale") < 1e6
    assert f"scale={box(page, 'Scale'):.0f}&" in page.url


def test_the_line_follows_a_point_and_the_address_holds_it(page, url):
    visit(page, f"{url}/two_points")
    assert min(drag(page, "Percent 2", 0.5, 0.8, seconds=0.7)[part] for part in ("charts", "figures")) > 1
    moved, shape = box(page, "Percent 2"), figure(page, "Shape")
    other = page.context.new_page()
    visit(other, page.url)
    assert (box(other, "Percent 2"), figure(other, "Shape")) == (moved, shape)
    assert moved > 70


def test_on_a_phone_the_sliders_and_a_chart_share_the_screen(page, url):
    page.set_viewport_size({"width": 390, "height": 740})
    visit(page, url)
    top = page.get_by_test_id("stVegaLiteChart").nth(1).bounding_box()["y"]
    last = page.get_by_role("slider", name="Percentile").bounding_box()
    assert 0 < last["y"] + last["height"] - top < 740 - 60  # The header takes 60.


def test_every_tooltip_is_ours_or_absent(page, url):
    visit(page, f"{url}/fit_data")
    tip = page.locator("#vg-tooltip-element.visible")
    page.locator(".mark-symbol.role-mark path").last.hover(force=True)
    expect(tip).to_contain_text("hours")
    band = page.locator(".mark-area path").first
    area = band.bounding_box()
    for across in range(8, 60, 8):
        page.mouse.move(area["x"] + area["width"] * 0.1 + across, area["y"] + area["height"] * 0.75)
        assert not any(word in text for text in tip.all_inner_texts() for word in ("x2", "series", "order"))
    band.dispatch_event("pointermove")
    expect(tip).to_have_count(0)


@pytest.mark.parametrize("unit", ["h%5C", "%22%2Bdatum.x%2B%27"])
def test_no_unit_blanks_a_chart(page, url, unit):
    visit(page, f"{url}/?shape=2&scale=9&unit={unit}")
    expect(page.locator(".mark-line path")).to_have_count(4)
    go_to(page, "Warranty")
    expect(page.locator(".mark-line path")).to_have_count(1)


def test_an_image_and_the_link_can_be_taken_away(page, url):
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    visit(page, url)
    press(page, "Image")
    page.get_by_role("textbox", name="Title").fill("Seals & <more>")
    assert b">Seals &amp; &lt;more&gt;<" in download_bytes(page, "SVG")
    picture = download_bytes(page, "PNG")
    page.keyboard.press("Escape")
    assert picture[1:4] == b"PNG"
    assert struct.unpack(">I", picture[16:20])[0] > 1600
    page.get_by_role("button", name="Copy link").click()
    expect(page.get_by_role("button", name="Copied")).to_be_visible()
    assert page.evaluate("navigator.clipboard.readText()") == page.url


def test_a_test_plan_and_the_annual_energy_follow_a_drag(page, url):
    cases = ("test_plan", "Test duration", "Units"), ("?kind=wind", "Scale c", "Annual")
    for address, slider, label in cases:
        visit(page, f"{url}/{address}")
        before = figure(page, label)
        hold_and_move(page, slider, 0.5, 0.42, seconds=0.5)
        drawn(page)
        held = figure(page, label)
        page.mouse.up()
        settle(page)
        assert figure(page, label) == held != before


@pytest.mark.parametrize(
    ("address", "slider", "label"),
    [
        ("fit_data", "Percentile", "life"),
        ("warranty", "Warranty period", "Total cost"),
        ("stress", "Stress in", "B10"),
    ],
)
def test_a_sampled_result_follows_a_drag_and_is_exact_on_release(page, url, address, slider, label):
    def shown():
        metric = page.get_by_test_id("stMetric").filter(has_text=label).last
        return float(re.sub(r"[^\d.]", "", metric.get_by_test_id("stMetricValue").inner_text()))

    visit(page, f"{url}/{address}")
    before, answer = shown(), page.get_by_test_id("stAlert").first
    hold_and_move(page, slider, 0.5, 0.71, seconds=0.5)
    expect(answer).to_have_css("opacity", "0.35")
    assert changes(page)["charts"] > 1
    drawn(page)
    held = shown()
    page.mouse.up()
    settle(page)
    assert held == pytest.approx(shown(), rel=0.02)
    assert held != pytest.approx(before, rel=0.05)
    expect(answer).to_have_css("opacity", "1")


def test_back_leaves_a_page_in_one_press(page, url):
    visit(page, f"{url}/fit_data")
    go_to(page, "Calculator")
    for shape in (3, 4):
        enter(page, "Shape", shape)
    page.go_back()
    page.get_by_role("heading", name="Fit data").wait_for()
    assert page.url.startswith(f"{url}/fit_data")


def test_on_a_phone_the_menu_closes_and_the_paste_comes_first(page, url):
    page.set_viewport_size({"width": 390, "height": 740})
    visit(page, url)
    page.get_by_role("button", name="Expand sidebar").click()
    go_to(page, "Two points")
    expect(page.get_by_test_id("stSidebar")).to_have_attribute("data-collapsed", "true")
    page.get_by_role("textbox", name="Paste two").fill("B10=30 B80=90")
    assert page.get_by_role("button", name="Read the points").bounding_box()["y"] < 400
    press(page, "Read the points")
    assert figure(page, "Shape") == "2.482"


def test_no_frames_are_asked_for_behind_a_change_of_page(page, url):
    """Such a request blanks the new page. A busy browser looks idle for a while after the click."""
    menu = page.get_by_test_id("stSidebarNav")
    visit(page, f"{url}/two_points")
    menu.get_by_role("link", name="Maintenance").click()
    page.get_by_role("textbox", name="Confidence").focus()  # So that the frames are still to come.
    page.wait_for_function("window.weibullFrames?.pending.length > 0")
    settle(page)
    stall = "event => { event.preventDefault(); event.stopPropagation(); }"
    page.evaluate(f"document.body.addEventListener('click', {stall}, {{capture: true, once: true}})")
    menu.get_by_role("link", name="Calculator").click()
    asked = page.evaluate("weibullFrames.asked")
    page.wait_for_function("performance.now() - weibullFrames.restingSince > 1500")
    assert page.evaluate("weibullFrames.asked") == asked
    enter(page, "Confidence", 90)  # Any rerun lets the frames come.
    page.evaluate("document.activeElement.blur()")
    page.wait_for_function("asked => weibullFrames.asked > asked", arg=asked, timeout=15_000)
