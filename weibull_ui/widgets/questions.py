"""The reader's question on the screen, with its choices and a way to give another reply."""

import datetime as dt
from functools import partial
from typing import Any

import streamlit as st

from weibull_core.errors import attempt
from weibull_reader import Question, Reading, UnusableRows
from weibull_reader.answers import ROLES, line_name

from ..display.formats import plain
from ..session.dataset import Dataset
from .actions import button, draft_key

_MOST_BUTTONS = 4
_DATES = {"as_of": "Or still running on", "records_from": "Or records began on"}


def read_or_ask(dataset: Dataset, has_editor: bool = False) -> Reading | None:
    """The reading, or else the reader's question or message on the screen."""
    with st.spinner("Reading the rows…", show_time=True):
        outcome = attempt(dataset.reading)
    if isinstance(outcome, Reading):
        return outcome
    if isinstance(question := outcome, UnusableRows):
        st.warning(
            plain(
                f"{question.total:,} of the rows of {dataset.name} cannot be used. "
                "Correct them in the grid on Fit data, or leave them out."
            )
        )
        st.dataframe(
            {
                "Line": [line_name(line) for line, _ in question.rows],
                "Why": [why for _, why in question.rows],
            },
            hide_index=True,
            height="content" if question.total < 7 else 250,
            column_config={"Line": st.column_config.TextColumn(pinned=True)},
        )
        _choices(dataset, question)
    elif isinstance(question, Question):
        st.warning(plain(str(question)), icon=":material/help:")
        # The editor reaches every reading of a table, but it cannot choose the table.
        is_about_roles = has_editor and question.option in (*ROLES, "failed_value")
        _choices(dataset, question, only_the_likeliest=is_about_roles)
        _own_reply(dataset, question)
        if is_about_roles:
            st.caption("Or set the columns yourself, under “Data as read” below.")
    else:
        st.error(plain(f"{dataset.name}: {outcome}"))
    return None


def _choices(dataset: Dataset, question: Question, only_the_likeliest: bool = False) -> None:
    more = None
    for place, (label, reply) in enumerate(question.choices.items()):
        if place == _MOST_BUTTONS:
            if only_the_likeliest:
                return
            more = st.expander(f"{len(question.choices) - place} more")
        with (more or st).container(gap="xxsmall"):
            key = f"reply_{dataset.name}_{question.option}_{label}"
            button(plain(label), partial(dataset.answer, **reply), key=key, wrap=True)
            if outcome := question.outcomes.get(label):
                st.caption(plain(outcome))


def _own_reply(dataset: Dataset, question: Question) -> None:
    reply: dict[str, Any]
    key = draft_key(f"own_{dataset.name}_{question.option}")
    if label := _DATES.get(question.option):
        day = st.date_input(label, None, dt.date(1900, 1, 1), key=key, format="YYYY-MM-DD", width=220)
        reply = {question.option: day.isoformat()} if day else {}
    elif question.option == "warranty":
        age = st.text_input(
            "Or the warranty ends at", key=key, placeholder="Such as 18 months", width=220
        ).strip()
        reply = {"warranty": age} if age else {}
    elif question.option == "survivors":
        count = st.number_input("Units still running", 0, value=None, key=key, width=220)
        reply = {} if count is None else {"survivors": count}
    else:
        return
    # Never disabled: a box may hold a reply that is not yet sent.
    button("Use this", partial(dataset.answer, **reply) if reply else None, key=f"use_{key}", type="primary")
