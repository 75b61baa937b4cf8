"""A visitor's data: the bytes, their answers and edits, and the reading, each worked out once."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import streamlit as st

from weibull_core import WeibullError
from weibull_core.reading import Reading
from weibull_core.reading.answers import Answers
from weibull_core.reading.roles import find_roles
from weibull_core.reading.rows import interpret
from weibull_core.reading.search import Roles
from weibull_core.reading.source import load_table
from weibull_core.reading.table import Table

from . import state
from .analysis import Study
from .examples import EXAMPLES, FIRST_EXAMPLES
from .formats import percent
from .wording import Words, words_for

T = TypeVar("T")

PARSING = ("sheet", "encoding", "delimiter", "header_line", "as_list")


@dataclass(eq=False)
class Dataset:
    name: str
    content: bytes
    owner: str = "data"  # The name under which its wording and its results are kept.
    about: str = ""
    words: Words | None = None
    is_default: bool = False
    answers: dict[str, Any] = field(default_factory=dict)
    changes: dict[int, dict[str, str]] = field(default_factory=dict)
    left_out: frozenset[int] = frozenset()
    memory: dict[str, Any] = field(default_factory=dict)

    @classmethod
    def example(cls, name: str, owner: str = "data") -> "Dataset":
        example = EXAMPLES[name]
        return cls(name, example.content(), owner, example.about, example.words)

    def answer(self, **replies: Any) -> None:
        """Take replies. Consent to leave rows out lapses with any other change, since the rows may differ."""
        kept = self.answers
        if replies.keys() & set(PARSING):  # Another table: its columns and lines are not these.
            kept = {name: kept[name] for name in PARSING if name in kept and "sheet" not in replies}
            self.changes, self.left_out = {}, frozenset()
        self.answers = {
            name: value
            for name, value in (kept | {"skip_bad_rows": None} | replies).items()
            if value is not None
        }

    def start_over(self) -> None:
        self.answers, self.changes, self.left_out = {}, {}, frozenset()
        self.memory.pop("grid", None)

    def once(self, slot: str, key: Any, compute: Callable[[], T]) -> T:
        return state.remember(slot, key, compute, self.memory)

    def parsed(self) -> Table:
        def parse() -> Table:
            counter = st.empty()

            def progress(rows: int) -> None:
                counter.caption(f"{rows:,} rows read")

            try:
                with st.spinner("Reading the file…", show_time=True):
                    return load_table(self.content, Answers.of(self.answers), progress)
            finally:
                counter.empty()

        return self.once("parsed", [self.answers.get(name) for name in PARSING], parse)

    def table(self) -> Table:
        parsed = self.parsed()
        return self.once(
            "table", (parsed, self.changes, self.left_out), lambda: parsed.edited(self.changes, self.left_out)
        )

    def roles(self) -> tuple[Roles, WeibullError | None]:
        table = self.table()
        return self.once("roles", (table, self.answers), lambda: find_roles(table, Answers.of(self.answers)))

    def reading(self) -> Reading:
        table = self.table()

        def read() -> Reading:
            with st.spinner("Reading the rows…", show_time=True):
                reading = interpret(table, Answers.of(self.answers))
            named = self.words or words_for(reading, st.session_state.get("words", Words()))
            if "named" not in self.memory or self.memory["named"] != named:
                self.memory["named"] = named
                state.set_words(self.owner, named)
            return reading

        return self.once("reading", (table, self.answers), read)

    def study(self) -> Study:
        reading = self.reading()
        return self.once("study", reading, lambda: Study(reading))

    def source(self, prefix: str) -> str:
        """Where a model came from. Zeros that were set aside go with it, since its figures leave them out."""
        reading = self.reading()
        share = percent(reading.zeros / (reading.zeros + reading.data.units))
        return f"{prefix} {self.name}" + (f", without its {share} of zeros" if reading.zeros else "")

    def reading_if_any(self) -> Reading | None:
        try:
            return self.reading()
        except WeibullError:
            return None


def loaded() -> Dataset:
    """The data of the Fit data page. Until the user chooses some, an example of their kind of values."""
    dataset: Dataset | None = st.session_state.get("dataset")
    words = st.session_state.get("words", Words())
    if dataset is None or (dataset.is_default and dataset.name != FIRST_EXAMPLES[words.kind]):
        dataset = st.session_state["dataset"] = Dataset.example(FIRST_EXAMPLES[words.kind])
        dataset.is_default, dataset.words = True, words
    return dataset
