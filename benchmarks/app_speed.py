"""The app in Chromium, on loopback: start-up, live sliders, many visitors, and memory."""

import statistics
import sys
import tempfile
import time
from pathlib import Path

import pandas as pd
import psutil

import weibull_core as wb
from tests.browser.driver import (
    ROOT,
    choose,
    chromium,
    drag,
    enter,
    figure,
    go_to,
    server,
    settle,
    sweep,
    wait_for_frames,
    watch,
)
from weibull_ui.display.formats import number

from .timing import header, row, simulated

SCREEN = {"width": 1400, "height": 1000}


def csv_of(rows, factor=1, with_labels=False):
    lower, upper, _ = simulated("right-censored", rows)
    table = pd.DataFrame({"hours": (factor * lower).round(2) + 1, "failed": (lower == upper).astype(int)})
    if with_labels:
        table["supplier"], table["temperature (°C)"] = table.index % 2, 80 + 20 * (table.index % 3)
        table["hours"] *= 2 ** ((100 - table["temperature (°C)"]) / 80)
    return table.round(2).to_csv(index=False).encode()


def visitor(browser, url, screen=SCREEN):
    page = browser.new_page(viewport=screen)
    page.set_default_timeout(300_000)
    page.goto(url)
    return page


def upload(page, content):
    page.get_by_test_id("stMain").locator("input[type=file]").set_input_files(
        {"name": "fleet.csv", "mimeType": "text/csv", "buffer": content}
    )


def megabytes(process):
    return round(psutil.Process(process.pid).memory_info().rss / 2**20)


def cold_start(browser):
    def first_chart(script):
        began = time.perf_counter()
        with server(script) as (url, _):
            page = visitor(browser, url)
            page.wait_for_function("document.querySelector('.mark-line path')")
            seconds = time.perf_counter() - began
            page.close()
        return seconds

    with tempfile.TemporaryDirectory() as folder:  # Away from the app's pages and settings.
        bare = Path(folder) / "bare.py"
        bare.write_bytes((ROOT / "benchmarks/bare_page.py").read_bytes())
        own, theirs = map(
            statistics.median,
            zip(*((first_chart(ROOT / "app.py"), first_chart(bare)) for _ in range(5)), strict=True),
        )
    header("First chart on a cold start", "Bare page", "Ratio")
    row(f"{own:.2f} s", f"{theirs:.2f} s", f"{own / theirs:.2f}")


def idle_moves(page, label):
    """The pointer moves that the page takes in 3 s with no button held."""
    return sweep(page, watch(page, label), 0.1, 0.9, seconds=3)


def redraws(page, label):
    """In the worse of two 3 s drags. It counts only where chart, box and figures all changed."""
    drags = [drag(page, label, *ends) for ends in ((0.1, 0.9), (0.9, 0.1))]
    return min(counts[part] for counts in drags for part in ("charts", "box", "figures"))


def calculator_drags(browser):
    sliders = ("Shape", "Scale", "Time", "Percentile")
    header("Calculator", "Idle moves", *sliders)
    with server() as (url, _):
        for pins, slowdown in ((0, 1), (5, 1), (0, 2), (5, 2)):
            page = visitor(browser, url)
            settle(page)
            for pin in range(pins):
                enter(page, "Shape", 1.5 + pin)
                page.get_by_role("button", name="Pin this curve").click()
                settle(page)
            page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": slowdown})
            moves, counts = idle_moves(page, "Shape"), [redraws(page, label) for label in sliders]
            name = f"{pins} pins" + (", CPU slowed twofold" if slowdown > 1 else "")
            row(name, moves, *(f"{count} ({count / moves:.0%})" for count in counts))
            page.close()


def other_drags(browser):
    def measure(where):
        """Every slider on the page. The wait is for all of their frames, from when the page is at rest."""
        began = time.perf_counter()
        wait_for_frames(page)
        waited, moves = time.perf_counter() - began, None
        labels = [
            each.get_attribute("aria-label") for each in page.get_by_role("slider").all() if each.is_visible()
        ]
        shares = []
        for label in labels[-2:] if where.endswith("what if") else labels:
            moves = moves or idle_moves(page, label)
            box = page.get_by_role("textbox", name=label.removesuffix(" slider")).first
            before = box.input_value()
            counts = drag(page, label, 0.1, 0.9)
            share = min(counts[part] for part in ("charts", "box", "figures")) / moves
            shares.append(f"{label.split(' (')[0].removesuffix(' slider')} {share:.0%}")
            box.fill(before)
            box.press("Enter")
            settle(page)
        row(where, f"{waited:.1f} s", "; ".join(shares))

    def ask(question):
        page.get_by_role("radio", name=question).click()
        settle(page)

    def what_if(where):
        page.get_by_text("What if: try").click()
        settle(page)
        measure(f"{where}, what if")
        page.get_by_text("What if: try").click()
        settle(page)
        choose(page, "Model", "Fit of fleet.csv")

    header("Page", "Wait for frames", "Redraws, as a share of the pointer's moves")
    with server() as (url, _):
        for address, where in (
            ("two_points", "Two points"),
            ("test_plan", "Test plan"),
            ("?kind=wind", "Calculator, wind"),
        ):
            settle(page := visitor(browser, f"{url}/{address}"))
            measure(where)
            page.close()
        settle(page := visitor(browser, f"{url}/fit_data"))
        upload(page, csv_of(100_000, with_labels=True))
        page.get_by_text("100,000 units").wait_for()
        settle(page)
        measure("Fit data")
        page.get_by_text("Method and bounds").click()
        page.get_by_text("Known shape").click()
        settle(page)
        measure("Fit data, assumed shape")
        page.get_by_text("Known shape").click()
        settle(page)
        go_to(page, "Warranty")
        measure("Warranty")
        page.get_by_text("Replacements are covered").click()
        settle(page)
        measure("Warranty with replacements")
        what_if("Warranty")
        ask("Returns by month")
        measure("Returns by month")
        go_to(page, "Maintenance")
        enter(page, "Your present interval", 500)
        for question in ("Replacement age", "Fleet forecast", "Spares", "Retrofit"):
            ask(question)
            measure(question)
        ask("Replacement age")
        what_if("Replacement age")
        for title in ("Compare groups", "Stress"):
            go_to(page, title)
            measure(title)
        page.close()


def million_rows(browser):
    with server() as (url, _):
        page, content = visitor(browser, f"{url}/fit_data"), csv_of(1_000_000)
        settle(page)
        began = time.perf_counter()
        upload(page, content)
        page.get_by_text("thinned for drawing").wait_for()
        fitted = time.perf_counter() - began
        settle(page)
        began = time.perf_counter()
        page.get_by_role("textbox", name="Confidence").fill("90")
        page.keyboard.press("Enter")
        page.get_by_text("90% two-sided").wait_for()
        header("A million rows: upload to plot", "A new confidence level")
        row(f"{fitted:.1f} s", f"{time.perf_counter() - began:.2f} s")
        page.close()


def visitors(browser):
    header(
        "Wave of 20 visitors, 100,000 rows each",
        "Own result",
        "Errors",
        "Server before",
        "With them",
        "After they left",
    )
    with server(ROOT / "app.py", "--server.disconnectedSessionTTL=2") as (url, process):
        stay = visitor(browser, f"{url}/fit_data")
        settle(stay)
        files = [csv_of(100_000, factor) for factor in range(1, 21)]
        for wave in (1, 2, 3):
            before, pages = megabytes(process), [visitor(browser, f"{url}/fit_data") for _ in files]
            for page in pages:
                page.get_by_text("85 units").wait_for()
            for page, content in zip(pages, files, strict=True):
                upload(page, content)
            right = 0
            for page, content in zip(pages, files, strict=True):
                page.get_by_text("thinned for drawing").wait_for()
                right += (
                    figure(page, "Scale")
                    == f"{number(wb.fit(wb.read_life_data(content).data).distribution.scale)} hours"
                )
            errors, peak = (
                sum(page.get_by_test_id("stException").count() for page in pages),
                megabytes(process),
            )
            for page in pages:
                page.close()
            time.sleep(25)
            row(wave, f"{right} of 20", errors, f"{before} MB", f"{peak} MB", f"{megabytes(process)} MB")
        stay.close()


def typed_values(browser):
    """From Enter to the redrawn curve, with and without the work on the frames."""
    time_one = """async (box) => {
        const curve = () => document.querySelector('.mark-line path')?.getAttribute('d');
        const [before, began] = [curve(), performance.now()];
        box.dispatchEvent(new KeyboardEvent('keydown', { key: 'Enter', bubbles: true }));
        box.blur();
        while (!curve() || curve() === before) await new Promise(requestAnimationFrame);
        return performance.now() - began;
    }"""
    without = "from weibull_ui.widgets import frames\nframes.send_frames = lambda makers, but: None\n"
    medians = []
    with tempfile.TemporaryDirectory() as folder:
        (Path(folder) / "pages").symlink_to(ROOT / "pages")
        (bare := Path(folder) / "app.py").write_text(without + (ROOT / "app.py").read_text(encoding="utf-8"))
        for script in (ROOT / "app.py", bare):
            with server(script) as (url, _):
                page, times = visitor(browser, url), []
                for step in range(15):
                    settle(page)
                    box = page.get_by_role("textbox", name="Shape")
                    box.fill(str(2 + step / 16))
                    times.append(box.evaluate(time_one))
                medians.append(statistics.median(times))
                page.close()
    header("A typed value, to the redrawn chart", "Without frames", "Ratio")
    row(f"{medians[0]:.0f} ms", f"{medians[1]:.0f} ms", f"{medians[0] / medians[1]:.2f}")


def reruns(browser):
    with server() as (url, process):
        page, sizes = visitor(browser, url, {"width": 900, "height": 500}), []
        settle(page)
        for _ in range(5):
            for step in range(60):
                shape = 1 + step / 32
                page.get_by_role("textbox", name="Shape").fill(str(shape))
                page.keyboard.press("Enter")
                page.get_by_text(f"β {number(shape)}, η").wait_for()
            sizes.append(f"{megabytes(process)} MB")
        header("Calculator reruns", *(f"{60 * count:,}" for count in range(1, 6)))
        row("Server memory", *sizes)


if __name__ == "__main__":
    with chromium() as browser:
        for part in (cold_start, typed_values, calculator_drags, other_drags, million_rows, visitors, reruns):
            if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
                part(browser)
