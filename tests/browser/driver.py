"""A server on loopback and Chromium to look at it, for the browser tests and the benchmarks."""

import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CHROMIUM = os.environ.get("WEIBULL_CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
MOVES_A_SECOND = 30
FLAGS = [
    "--disable-gpu",
    "--disable-software-rasterizer",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
]


@contextmanager
def server(script=ROOT / "app.py", *flags, port=0):
    """Yields the address of a freshly started server, and its process."""
    with socket.socket() as probe:
        probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, bool(port))
        probe.bind(("127.0.0.1", port))
        port = probe.getsockname()[1]
    command = [sys.executable, "-m", "streamlit", "run", str(script), "--server.headless=true"]
    command += ["--server.address=127.0.0.1", f"--server.port={port}", "--browser.gatherUsageStats=false"]
    process = subprocess.Popen(
        [*command, *flags], stdout=subprocess.DEVNULL, env=os.environ | {"PYTHONPATH": str(ROOT)}
    )
    try:
        for _ in range(3000):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0 or process.poll() is not None:
                    break
            time.sleep(0.02)
        yield f"http://127.0.0.1:{port}", process
    finally:
        process.kill()
        process.wait()


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=FLAGS)
        yield browser
        browser.close()


_SETTLED = """() => {
    if (!window.waiting) {
        window.waiting = {};
        const send = WebSocket.prototype.send;
        WebSocket.prototype.send = function (message) {
            waiting.isUnanswered = true;
            this.addEventListener('message', () => (waiting.isUnanswered = false), {once: true});
            send.call(this, message);
        };
    }
    const has = (selector) => document.querySelector(selector);
    const isBusy = waiting.isUnanswered
        || !has('[data-testid=stApp][data-test-script-state=notRunning] h1')
        || has('[data-testid=stSkeleton], body[data-waiting], body[data-restoring]')
        || (has('.st-key-tab_storage') && !window.weibullIsCurrent);
    window.quietFrames = isBusy ? 0 : (window.quietFrames ?? 0) + 1;
    return quietFrames > 15;
}"""


def settle(page):
    """Until every request is answered and drawn.

    Quiet is counted in frames, which a busy machine slows too.
    """
    page.evaluate("window.quietFrames = 0")
    page.wait_for_function(_SETTLED, timeout=120_000)


def visit(page, url):
    page.goto(url)
    settle(page)


def reload(page):
    page.reload()
    settle(page)


def errors_on(page):
    """Those that no input can excuse."""
    found = page.locator("[data-testid=stException], [data-testid=stDownloadButtonError]")
    return found.or_(page.get_by_text(re.compile("unexpected error|Connection error"))).all_inner_texts()


def upload(page, name, content, within=None):
    """The uploader gives way to an empty one once its file is taken in."""
    field = (within or page.get_by_test_id("stMain")).locator("input[type=file]").first.element_handle()
    with tempfile.TemporaryDirectory() as folder:  # Playwright is slow to pass bytes on.
        (path := Path(folder, name)).write_bytes(content)
        field.set_input_files(path)
        page.wait_for_function("field => !field.isConnected", arg=field, timeout=120_000)
    settle(page)


def press(page, label, **how):
    page.get_by_role("button", name=label, **how).first.click()
    settle(page)


def open_list(field):
    """A list that opens during a scroll closes again, so the scroll is let finish first."""
    field.evaluate(
        """each => new Promise(done => {
            each.scrollIntoView({block: 'center'});
            requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(done, 100)));
        })"""
    )
    field.click()


def choose(page, label, *options):
    """One option of a list, or several of a list that stays open."""
    open_list(page.get_by_role("combobox", name=label).first)
    for option in options:
        page.get_by_role("option", name=option, exact=True).click()
        settle(page)


def download_bytes(page, label):
    with page.expect_download() as started:
        page.get_by_role("button", name=label).first.click()
    settle(page)
    return started.value.path().read_bytes()


def download(page, label):
    return download_bytes(page, label).decode("utf-8-sig")


def open_saved(page, content):
    page.locator(".st-key-toolbar").get_by_role("button", name="Open").click()
    upload(page, "analysis.weibull", content, page.get_by_test_id("stPopoverBody"))


def start_afresh(page):
    page.get_by_role("button", name="Start afresh").click()
    press(page, "Clear everything")


def box(page, label):
    return float(page.get_by_role("textbox", name=label).input_value())


def go_to(page, title):
    page.get_by_test_id("stSidebarNav").get_by_role("link", name=title).click()
    page.get_by_role("heading", name=title, exact=True).first.wait_for()
    settle(page)


def enter(page, label, value):
    field = page.get_by_role("textbox", name=label)
    field.fill(str(value))
    field.press("Enter")
    settle(page)


def figure(page, label):
    return (
        page.get_by_test_id("stMetric")
        .filter(has_text=label)
        .first.get_by_test_id("stMetricValue")
        .inner_text()
    )


_WATCH = """(slider) => {
    const all = (selector, within = document) => [...within.querySelectorAll(selector)];
    const shapes = (selector) => all('[data-testid=stVegaLiteChart]')
        .flatMap((chart) => all(selector, chart))
        .map((each) => each.getAttribute('d') + each.getAttribute('transform') + each.textContent).join();
    const pair = slider.getRootNode().host.closest('[class*=st-key-slide_]');
    const looks = {
        charts: () => shapes(':is(.mark-line, .mark-area, .mark-rule, .mark-symbol).role-mark > *'),
        axes: () => shapes('.role-axis-label text'),
        box: () => pair.querySelector('input')?.value,
        figures: () => all('[data-testid=stMetric], [class*=st-key-live_] p')
            .map((each) => each.textContent).join(),
    };
    const seen = (window.seen = Object.fromEntries(Object.keys(looks).map((name) => [name, []])));
    (function look() {
        for (const [name, read] of Object.entries(looks)) {
            const now = read();
            if (now && now !== seen[name].at(-1)) seen[name].push(now);
        }
        if (window.seen === seen) requestAnimationFrame(look);
    })();
}"""


def changes(page):
    """How often the charts, their axes, the box and the figures have changed since `watch`."""
    return page.evaluate("Object.fromEntries(Object.entries(seen).map(([k, v]) => [k, v.length - 1]))")


def watch(page, label):
    slider = page.get_by_role("slider", name=label)
    slider.scroll_into_view_if_needed()
    slider.evaluate(_WATCH)
    return slider.bounding_box()


def sweep(page, track, start, end, seconds, held=False):
    """Move the pointer along a track for this long. Returns the number of moves that the page took.

    Playwright's own mouse is slower with a button held, so the moves go straight to the browser.
    """
    browser, y = page.context.new_cdp_session(page), track["y"] + track["height"] / 2
    button = {"button": "left", "buttons": 1} if held else {}
    began, moves, share = time.monotonic(), 0, 0
    while share < 1:
        share = min((time.monotonic() - began) / seconds, 1)
        x = track["x"] + (start + share * (end - start)) * track["width"]
        browser.send("Input.dispatchMouseEvent", {"type": "mouseMoved", "x": x, "y": y, **button})
        moves += 1
        time.sleep(-(time.monotonic() - began) % (1 / MOVES_A_SECOND))
    page.mouse.move(x, y)
    return moves


def drawn(page):
    """Until the browser has painted what the last event called for: the frame, then its charts, then a look
    at both.
    """
    page.evaluate("async () => { for (let i = 0; i < 4; i++) await new Promise(requestAnimationFrame); }")


def wait_for_frames(page):
    page.evaluate("document.activeElement.blur()")
    page.wait_for_function("window.weibullFrames?.pending.length === 0", timeout=120_000)


def hold_and_move(page, label, start, end, seconds):
    wait_for_frames(page)
    track = watch(page, label)
    page.mouse.move(track["x"] + start * track["width"], track["y"] + track["height"] / 2)
    page.mouse.down()
    sweep(page, track, start, end, seconds, held=True)


def drag(page, label, start=0.2, end=0.8, seconds=3.0):
    """Drag a slider. Returns the `changes` before its release."""
    hold_and_move(page, label, start, end, seconds)
    counts = changes(page)
    page.evaluate("window.seen = null")
    page.mouse.up()
    settle(page)
    return counts
