"""A server on loopback and Chromium to look at it, for the browser tests and the benchmarks."""

import os
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CHROMIUM = os.environ.get("WEIBULL_CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


@contextmanager
def server(script=ROOT / "app.py", *flags):
    """Yields the address of a freshly started server, and its process."""
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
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


def settle(page):
    """Wait until the app has been idle for a moment."""
    page.wait_for_selector("h1", timeout=60_000)
    page.evaluate("window.idleSince = performance.now()")
    page.wait_for_function(
        """() => {
            if (document.querySelector('[data-testid=stApp]').dataset.testScriptState !== 'notRunning')
                window.idleSince = performance.now();
            return performance.now() - window.idleSince > 450;
        }""",
        timeout=120_000,
    )


def go_to(page, title):
    page.get_by_test_id("stSidebarNav").get_by_role("link", name=title).click()
    page.get_by_role("heading", name=title, exact=True).wait_for()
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


def drag(page, label, start=0.2, end=0.8, seconds=3.0):
    """Drag a slider. Returns, for the last chart, the curves and the sets of axis labels seen meanwhile."""
    slider = page.get_by_role("slider", name=label)
    slider.scroll_into_view_if_needed()
    box = slider.bounding_box()
    page.evaluate(
        """() => {
            const seen = (window.seen = { curves: new Set(), axes: new Set(), on: true });
            (function look() {
                const chart = [...document.querySelectorAll('[data-testid=stVegaLiteChart]')].at(-1);
                const line = [...chart.querySelectorAll('.mark-line path, .mark-rule.role-mark line')]
                    .map(p => p.getAttribute('d') + p.getAttribute('transform')).join();
                if (line) {
                    seen.curves.add(line);
                    const labels = [...chart.querySelectorAll('.role-axis-label')];
                    seen.axes.add(labels.map(label => label.textContent).join());
                }
                if (seen.on) requestAnimationFrame(look);
            })();
        }"""
    )
    y = box["y"] + box["height"] / 2
    page.mouse.move(box["x"] + start * box["width"], y)
    page.mouse.down()
    began = time.monotonic()
    while (share := (time.monotonic() - began) / seconds) < 1:
        page.mouse.move(box["x"] + (start + share * (end - start)) * box["width"], y)
        time.sleep(0.012)
    page.mouse.move(box["x"] + end * box["width"], y)
    seen = page.evaluate("() => { seen.on = false; return [seen.curves.size - 1, seen.axes.size]; }")
    page.mouse.up()
    settle(page)
    return seen
