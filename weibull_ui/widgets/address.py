"""A page's address as a link to the same view."""

from collections.abc import Callable, Mapping
from pathlib import Path

import streamlit as st

from ..session import store
from ..session.work import Work
from .navigation import has_just_arrived

_COPY = {
    "html": '<button aria-live="polite">Copy link</button>',
    "css": """
        button { height: 2.5rem; padding: 0 0.75rem; border: 1px solid var(--st-border-color);
                 cursor: pointer;
                 border-radius: var(--st-button-radius); background: none; color: var(--st-text-color);
                 font: 0.875rem var(--st-font); white-space: nowrap; }
        button:hover { background: var(--st-secondary-background-color); }""",
    "js": Path(__file__).with_name("copy_link.js").read_text(encoding="utf-8"),
}


def follow(work: Work, take: Callable[[Work, Mapping[str, str]], list[str]]) -> None:
    """On arrival, a link wins over the work so far. An address that this visit wrote itself is no link."""
    visit, given = store.visit(), st.query_params.to_dict()
    if not (has_just_arrived() and given) or given == visit.get("link_written"):
        return
    if problems := " ".join(take(work, given)):
        visit["notice"] = f"Part of this link was not usable and is at its default. {problems}"
    visit["came_by_link"] = True
    st.rerun()  # So that the sidebar and the tab's storage have it too.


def copy_button() -> None:
    mount = st.components.v2.component("copy_link", **_COPY)  # type: ignore[arg-type]
    mount(key="copy_link", width="content")


def write(link: dict[str, str]) -> None:
    if link != st.query_params.to_dict():
        st.query_params.from_dict(link)
    store.visit()["link_written"] = link
