"""Driving the pages through AppTest, by the labels that a user sees."""

import re

from streamlit.testing.v1 import AppTest

from tests.support import ROOT
from weibull_ui.decisions import report
from weibull_ui.session import saved
from weibull_ui.widgets.actions import UNFORESEEN

PAGES = [
    "calculator",
    "two_points",
    "fit_data",
    "warranty",
    "maintenance",
    "test_plan",
    "compare_groups",
    "failure_modes",
    "stress",
]


def seen(text):
    return re.sub(r"\\(.)", r"\1", text).replace("\u2060", "")


class App:
    def __init__(self, page="calculator", **link):
        self.at = AppTest.from_file(str(ROOT / "app.py"), default_timeout=120)
        self.at.query_params.update(link)
        if page != "calculator":
            self.at.switch_page(f"pages/{page}.py")
        self.run()

    def run(self):
        self.at.run()
        assert not self.at.exception, "\n".join(
            [self.at.exception[0].message, *self.at.exception[0].stack_trace]
        )
        text = self.text
        assert UNFORESEEN not in text
        assert not re.search(r"\b(nan|inf)\b|100\.0%(?! more)", text), text
        return self

    def go(self, page):
        self.at.query_params.clear()  # As a browser does.
        self.at.switch_page(f"pages/{page}.py")
        return self.run()

    def widget(self, label):
        kinds = (
            "number_input",
            "selectbox",
            "radio",
            "toggle",
            "text_area",
            "text_input",
            "multiselect",
            "button_group",
            "checkbox",
            "date_input",
            "button",
        )
        found = [each for kind in kinds for each in self.at.get(kind) if seen(each.label).startswith(label)]
        return next(iter(sorted(found, key=lambda each: seen(each.label) != label)))

    def set(self, label, value):
        widget = self.widget(label)
        widget.set_value(str(value) if widget.type == "text_input" else value)
        return self.run()

    def click(self, label):
        next(each for each in self.at.button if seen(each.label).startswith(label)).click()
        return self.run()

    def upload(self, name, content, label=""):
        next(each for each in self.at.file_uploader if each.label.startswith(label)).set_value(
            (name, content, "text/csv")
        )
        return self.run()

    def number(self, label):
        return float(self.widget(label).value)

    @property
    def session(self):
        return self.at.session_state["session"]

    def open(self, content):
        menu = f"open_menu_{self.at.session_state['screen']['id']}"
        self.at.session_state[menu] = True
        self.run()
        self.at.file_uploader[0].set_value(("analysis.weibull", content, "application/octet-stream"))
        return self.run()

    def tab(self, name):
        self.at.session_state[self.at.session_state["screen"]["tabs"][0]] = name
        return self.run()

    @property
    def answer(self):
        """The sentence at the head of the results."""
        return seen([*self.at.info, *self.at.warning][0].value)

    def reopened(self, page):
        """A new visit, on this analysis as saved."""
        return App("maintenance").open(saved.save(self.session.pinned())).go(page)

    @property
    def report(self):
        html = report.report(self.session)
        return " ".join(re.sub(r"<svg.*?</svg>|<style.*?</style>|<[^>]+>", " ", html, flags=re.S).split())

    def figure(self, label):
        return next(seen(each.value) for each in self.at.metric if seen(each.label).startswith(label))

    def range(self, label):
        return next(seen(each.delta or "") for each in self.at.metric if seen(each.label).startswith(label))

    @property
    def text(self):
        at = self.at
        parts = [
            each.value
            for kind in (at.subheader, at.info, at.warning, at.error, at.markdown, at.caption)
            for each in kind
        ]
        parts += [f"{each.label} {each.value} {each.delta}" for each in at.metric]
        parts += [each.label for each in at.expander]
        return seen(
            "\n".join(parts + [each.proto.body for each in at.get("html") if "<style" not in each.proto.body])
        )
