"""A seeded random walk through the app. For a long one: python -m tests.browser.walk STEPS SEED

It holds two rules: an action that is no edit leaves the saved analysis the same, and no page shows an error.
"""

import difflib
import io
import random
import re
import sys
import zipfile
from collections import Counter
from contextlib import suppress

from playwright.sync_api import Error as BrowserError

from tests.browser import driver
from tests.support import path_of
from weibull_ui.widgets.navigation import PAGES

TITLES = [title for pages in PAGES.values() for _, title, _ in pages]
FILES = [
    "faults/log_in_days.csv",
    "faults/ages_in_months.csv",
    "faults/fleet_in_hours.csv",
    "faults/control_character.csv",
    "faults/oven_fahrenheit.csv",
    "faults/error_in_unused_column.xlsx",
    "field_files/hour_meter.csv",
    "layouts/censor_noun.csv",
    "examples/simulated_returns.csv",
    "examples/simulated_gearboxes.csv",
    "examples/simulated_suppliers.csv",
    "examples/simulated_wind.csv",
]
NO_TABLE = b"%PDF-1.4\nDear all,\nthe figures follow.\n"
PASTES = [
    "410 980+ 1320 1500",
    "410 980+ 1320 1500 2100",
    "km\n81000\n97000\n118000",
    "B10=500 B50=1200",
    "?",
]
TYPED = ["2", "1,8", "90%", "1,000", "35", "400", "0", "-1", "", "days", "km", "B10 of at least 100 h"]
MENUS = [
    "Report",
    "Open",
    "Start afresh",
    "Rename",
    "Reading options",
    "Filter rows",
    "Reshape",
    "Update with",
]
SHOWN = ":visible:not([disabled])"


class NotOffered(Exception):
    """The page has nothing of the kind just now."""


class Walker:
    def __init__(self, page, seed):
        self.page, self.rng, self.log, self.files = page, random.Random(seed), [], []

    def analysis(self):
        """As the tab keeps it, which `save` shows to be what Save gives."""
        return self.page.wait_for_function("sessionStorage['weibull.index']").json_value()

    def one_of(self, selector):
        menu = self.page.locator("[data-testid=stPopoverBody]:visible")
        found = (menu if menu.count() else self.page).locator(selector).all()
        if not found:
            raise NotOffered
        chosen = self.rng.choice(found)
        self.log[-1] += " " + chosen.evaluate("each => each.ariaLabel || each.innerText")[:50]
        chosen.evaluate("each => each.scrollIntoView({block: 'center'})")
        self.page.wait_for_timeout(80)  # A list that opens during a scroll closes again.
        return chosen

    def close_menu(self):
        for _ in range(2):
            if self.page.locator("[data-testid=stPopoverBody]:visible, [role=listbox]:visible").count():
                self.page.locator("h1").click(force=True, position={"x": 2, "y": 2})
                driver.settle(self.page)

    def arrive(self, title):
        self.close_menu()
        self.log[-1] += f" {title}"
        driver.go_to(self.page, title)

    # No edits

    def change_page(self):
        self.arrive(self.rng.choice(TITLES))

    def open_menu(self):
        self.close_menu()
        self.one_of(
            ", ".join(f"[data-testid=stPopoverButton]:has-text('{name}'):visible" for name in MENUS)
        ).click()
        driver.settle(self.page)
        if self.rng.random() < 0.5:
            self.page.keyboard.press("Escape")

    def unfold(self):
        self.close_menu()
        self.one_of("[role=tab]:visible, summary:visible").click()

    def touch_a_box(self):
        self.one_of(f"[data-testid=stTextInput] input{SHOWN}").click()
        self.page.keyboard.press(self.rng.choice(["Enter", "Tab"]))

    def reload(self):
        driver.reload(self.page)

    def save(self):
        self.close_menu()
        self.files.append(driver.download_bytes(self.page, "Save"))
        assert zipfile.ZipFile(io.BytesIO(self.files[-1])).read("analysis.json").decode() == self.analysis()

    def save_clear_and_open(self):
        self.save()
        driver.start_afresh(self.page)
        driver.open_saved(self.page, self.files[-1])

    def download(self):
        button = self.one_of(f"[data-testid=stDownloadButton] button{SHOWN}")
        started = []
        self.page.once("download", started.append)
        element = button.element_handle()
        element.click()
        for _ in range(600):  # What was typed before may turn out wrong, and take the button off the page.
            if started or not element.evaluate("each => each.isConnected"):
                return
            self.page.wait_for_timeout(100)
        raise AssertionError("Nothing was downloaded.")

    def drop_no_table(self):
        self.arrive("Fit data")
        driver.upload(self.page, "letter.pdf", NO_TABLE)

    # Edits

    def upload(self):
        self.arrive("Fit data")
        name = self.rng.choice(FILES)
        self.log[-1] += f" {name}"
        driver.upload(self.page, name.split("/")[1], path_of(name).read_bytes())

    def paste(self):
        self.one_of(f"[data-testid=stTextArea] textarea{SHOWN}").fill(text := self.rng.choice(PASTES))
        self.log[-1] += f" {text!r}"
        self.page.keyboard.press("Control+Enter")

    def type(self):
        self.one_of(f":is([data-testid=stTextInput], [data-testid=stNumberInput]) input{SHOWN}").click()
        self.page.keyboard.press("Control+a")
        self.page.keyboard.press("Delete")
        self.page.keyboard.type(text := self.rng.choice(TYPED))
        self.log[-1] += f" {text!r}"
        if self.rng.random() < 0.4:
            self.page.keyboard.press("Enter")
            return
        with suppress(NotOffered):
            self.rng.choice([self.click, self.change_page, self.download, self.unfold])()
        self.page.evaluate("document.activeElement.blur()")

    def click(self):
        button = self.one_of(f"[data-testid=stButton] button{SHOWN}")
        button.click(click_count=self.rng.choice([1, 1, 2]))

    def choose(self):
        driver.open_list(self.one_of(f"input[role=combobox]{SHOWN}"))
        options = self.page.get_by_role("option")
        options.first.wait_for()
        option = options.nth(self.rng.randrange(min(7, options.count() or 1)))
        self.log[-1] += f" = {option.inner_text()}"
        option.click()

    def switch(self):
        kinds = "[data-testid=stCheckbox] label, [role=radiogroup] label, [data-testid=stButtonGroup] button"
        self.one_of(f":is({kinds}):visible").click()

    def slide(self):
        slider = self.one_of("input[type=range]:visible")
        for _ in range(self.rng.randint(1, 4)):
            slider.press(self.rng.choice(["ArrowRight", "ArrowLeft", "PageUp"]))

    def open_earlier(self):
        if not self.files:
            raise NotOffered
        self.close_menu()
        driver.open_saved(self.page, self.rng.choice(self.files))

    def start_afresh(self):
        self.close_menu()
        driver.start_afresh(self.page)


NO_EDITS = {"change_page": 12, "open_menu": 12, "unfold": 9, "touch_a_box": 4, "reload": 3, "save": 2}
NO_EDITS |= {"save_clear_and_open": 1, "download": 2, "drop_no_table": 1}
EDITS = {"upload": 7, "paste": 5, "type": 14, "click": 11, "choose": 10, "switch": 5, "slide": 3}
EDITS |= {"open_earlier": 1, "start_afresh": 1}


def walk(page, url, steps, seed):
    """Returns how often each action was taken."""
    walker, counts, weights = Walker(page, seed), Counter(), NO_EDITS | EDITS
    page.set_default_timeout(20_000)
    driver.visit(page, url)
    while counts["edits"] + counts["no edits"] < steps:
        [action] = walker.rng.choices(list(weights), list(weights.values()))
        walker.log.append(action)
        try:
            before = walker.analysis()
            getattr(walker, action)()
            driver.settle(page)
            assert driver.errors_on(page) == []
            if action in NO_EDITS:
                lines = before.splitlines(), walker.analysis().splitlines()
                assert lines[0] == lines[1], "\n".join(difflib.unified_diff(*lines, lineterm=""))
        except NotOffered:
            walker.log.pop()
            continue
        except (AssertionError, BrowserError) as error:
            story = "\n".join(re.sub(r"\s+", " ", line) for line in walker.log[-12:])
            raise AssertionError(f"Seed {seed}, step {len(walker.log)}, after:\n{story}\n{error}") from error
        counts.update([action, "no edits" if action in NO_EDITS else "edits"])
    return counts


if __name__ == "__main__":
    with driver.server() as (address, _), driver.chromium() as browser:
        tab = browser.new_page(viewport={"width": 1400, "height": 1500})
        print(dict(walk(tab, address, *map(int, sys.argv[1:3]))))
