"""A visitor's data: the bytes, their answers and edits, and the reading, each worked out once."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

import streamlit as st

from weibull_core import WeibullError
from weibull_reader import Reading
from weibull_reader.answers import PARSING, ROLES, Answers
from weibull_reader.chooser import Contest
from weibull_reader.revisions import role_replies, with_replies
from weibull_reader.tables.source import load_table
from weibull_reader.tables.table import Table

from . import state
from .analysis import Study
from .examples import EXAMPLES, FIRST_EXAMPLES
from .formats import percent
from .wording import Words, words_for

T = TypeVar("T")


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
        return cls(
            name, example.content(), owner, example.about, example.words, answers=dict(example.answers)
        )

    def answer(self, **replies: Any) -> None:
        if replies.keys() & set(PARSING) - {"encoding"}:  # Another table: its lines are not these.
            self.changes, self.left_out = {}, frozenset()
        self.answers = with_replies(self.answers, replies)

    def assign(self, name: str, role: str) -> None:
        self.answer(**role_replies(self.roles(), self.reading_if_any() is not None, name, role))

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

    def contest(self) -> Contest:
        table = self.table()
        return self.once(
            "contest", (table, self.answers), lambda: Contest.of(table, Answers.of(self.answers))
        )

    def roles(self) -> dict[str, str]:
        """As far as they are settled."""
        if (reading := self.reading_if_any()) is not None:
            return {role: name for role, name in reading.columns.items() if name in self.table().names}
        try:
            return {role: column.name for role, column in self.contest().agreed_roles().items()}
        except WeibullError:
            return {role: name for role, name in self.answers.items() if role in ROLES}

    def reading(self) -> Reading:
        table = self.table()

        def read() -> Reading:
            with st.spinner("Reading the rows…", show_time=True):
                reading = self.contest().reading()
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
