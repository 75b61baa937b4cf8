"""A page's address as a link to the same view."""

from collections.abc import Callable, Mapping

import streamlit as st

from ..session import store
from ..session.work import Work
from .navigation import has_just_arrived


def follow(work: Work, take: Callable[[Work, Mapping[str, str]], list[str]]) -> None:
    """On arrival, a link wins over the work so far. An address that this visit wrote itself is no link."""
    visit, given = store.visit(), st.query_params.to_dict()
    if not (has_just_arrived() and given) or given == visit.get("link_written"):
        return
    if problems := " ".join(take(work, given)):
        visit["notice"] = f"Part of this link was not usable and is at its default. {problems}"
    visit["came_by_link"] = True
    st.rerun()  # So that the sidebar and the tab's storage have it too.


def write(link: dict[str, str]) -> None:
    if link != st.query_params.to_dict():
        st.query_params.from_dict(link)
    store.visit()["link_written"] = link
