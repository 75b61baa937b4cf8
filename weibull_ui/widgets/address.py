"""A page's address as a link to the same view."""

from collections import deque
from collections.abc import Callable, Mapping
from pathlib import Path

import streamlit as st

from weibull_core.errors import or_none

from ..session import store
from ..session.session import Session
from .navigation import has_just_arrived

_MOST_REMEMBERED = 1000
_COPY = {
    "html": '<button data-export aria-live="polite">Copy link</button>',
    "css": """
        button { height: 2.5rem; padding: 0 0.75rem; border: 1px solid var(--st-border-color);
                 cursor: pointer;
                 border-radius: var(--st-button-radius); background: none; color: var(--st-text-color);
                 font: 0.875rem var(--st-font); white-space: nowrap; }
        button:hover { background: var(--st-secondary-background-color); }""",
    "js": Path(__file__).with_name("copy_link.js").read_text(encoding="utf-8"),
}


def keep_in_step(
    session: Session,
    take: Callable[[Session, Mapping[str, str]], list[str]],
    make: Callable[[Session], dict[str, str]],
) -> None:
    """On arrival, a link wins over the work so far. From then on the address follows the work."""
    visit = store.visit()
    written = visit.setdefault("links_written", deque(maxlen=_MOST_REMEMBERED))  # Back leads to these.
    given = visit.pop("link_to_follow", None) or st.query_params.to_dict()
    is_link = has_just_arrived() and given and given not in written
    if is_link:
        visit["link_followed"] = given
    if is_link and given != _own(session, make):  # Its own address must not turn a fit into two numbers.
        problems: list[str] = []
        session.perform(lambda: problems.extend(take(session, given)))
        if problems:
            visit["notice"] = f"Part of this link was not usable and is at its default. {' '.join(problems)}"
        st.rerun()  # So that the sidebar and the tab's storage have it too.
    own = _own(session, make)
    if own not in written:
        written.append(own)
    if own != st.query_params.to_dict():
        st.query_params.from_dict(own)


def _own(session: Session, make: Callable[[Session], dict[str, str]]) -> dict[str, str]:
    """Empty while an input is wrong: after a reload, an earlier address would pass for a new link."""
    return or_none(make, session) or {}


def copy_button() -> None:
    mount = st.components.v2.component("copy_link", **_COPY)  # type: ignore[arg-type]
    mount(key="copy_link", width="content")
