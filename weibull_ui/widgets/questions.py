"""The reader's question on the screen, with its choices and a way to give another reply."""

import datetime as dt
from functools import partial
from typing import Any

import streamlit as st

from weibull_core import WeibullError
from weibull_reader import Question, Reading, UnusableRows
from weibull_reader.status import State, Status

from ..display.formats import plain
from ..session.dataset import Dataset
from .actions import button, draft_key

_MOST_BUTTONS = 6


def read_or_ask(dataset: Dataset) -> Reading | None:
    """The reading, or else the reader's question or message on the screen."""
    try:
        with st.spinner("Reading the rows…", show_time=True):
            return dataset.reading()
    except UnusableRows as question:
        st.warning(
            plain(
                f"{question.total:,} of the rows of {dataset.name} cannot be used. "
                "Correct them in the grid on Fit data, or leave them out."
            )
        )
        st.dataframe(
            {"Line": [line for line, _ in question.rows], "Why": [why for _, why in question.rows]},
            hide_index=True,
            height="content" if question.total < 7 else 250,
            column_config={"Line": st.column_config.NumberColumn(width=60, pinned=True)},
        )
        _choices(dataset, question)
    except Question as question:
        st.warning(plain(str(question)), icon=":material/help:")
        _choices(dataset, question)
        _own_reply(dataset, question)
    except WeibullError as error:
        st.error(plain(f"{dataset.name}: {error}"))
    return None


def _choices(dataset: Dataset, question: Question) -> None:
    more = None
    for place, (label, reply) in enumerate(question.choices.items()):
        if place == _MOST_BUTTONS:
            more = st.expander(f"{len(question.choices) - place} more")
        with (more or st).container(gap="xxsmall"):
            key = f"reply_{dataset.name}_{question.option}_{label}"
            button(plain(label), partial(dataset.answer, **reply), key=key, wrap=True)
            if outcome := question.outcomes.get(label):
                st.caption(plain(outcome))


def _own_reply(dataset: Dataset, question: Question) -> None:
    reply: dict[str, Any]
    key = draft_key(f"own_{dataset.name}_{question.option}")
    if question.option == "as_of":
        day = st.date_input(
            "Or still running on", None, dt.date(1900, 1, 1), key=key, format="YYYY-MM-DD", width=220
        )
        reply = {"as_of": day.isoformat()} if day else {}
    elif question.option == "survivors":
        count = st.number_input("Units still running", 0, value=None, key=key, width=220)
        reply = {} if count is None else {"survivors": count}
    elif question.option == "failed_value" and (status := dataset.contest().open_status()):
        if len(status.states) < 3:
            return
        reply = _own_meanings(status, key)
    else:
        if question.outcomes:
            st.caption("None of these? Give each column its role under “Data as read” on Fit data.")
        return
    # Never disabled: a box may hold a reply that is not yet sent.
    button("Use this", partial(dataset.answer, **reply) if reply else None, key=f"use_{key}", type="primary")


def meaning_labels(status: Status) -> dict[str, str]:
    names = (
        ("failures", "planned changes", "neither")
        if status.in_a_log
        else ("failed", "still running", "leave the row out")
    )
    return {
        keyword: f"Values that mean {name}" for keyword, name in zip(status.meanings(), names, strict=True)
    }


def _own_meanings(status: Status, key: str) -> dict[str, Any]:
    """A log has three kinds of event, and the rest are neither. Elsewhere the rest are still running."""
    reply: dict[str, Any] = {}
    cells, labels = sorted(status.states), meaning_labels(status)
    st.caption(f"Or say it yourself. The rest count as {'neither' if status.in_a_log else 'still running'}.")
    with st.container(horizontal=True):
        for keyword in list(labels)[: 1 + status.in_a_log]:
            known = status.meanings()[keyword]
            reply[keyword] = st.multiselect(
                labels[keyword],
                cells,
                known,
                key=f"{key}_{keyword}",
                format_func=lambda cell: cell or "(blank)",
                width=330,
            )
    if status.in_a_log:
        named = [cell for values in reply.values() for cell in values]
        reply["ignored_value"] = [
            cell for cell in cells if cell not in named and status.states[cell] != State.UNUSABLE
        ]
    return reply if reply["failed_value"] else {}
