"""The visitor's work, and the passing state of their screen. Nothing else touches `st.session_state`."""

from typing import Any, cast
from uuid import uuid4

import streamlit as st

from .session import Session


def session() -> Session:
    if "session" not in st.session_state:
        st.session_state["session"] = Session()
    return cast(Session, st.session_state["session"])


def start_afresh() -> None:
    st.session_state["session"] = Session()


def visit() -> dict[str, Any]:
    """What outlasts a new analysis: the page that is open, and what the tab has been sent."""
    if "visit" not in st.session_state:
        st.session_state["visit"] = {"id": uuid4().hex}
    return cast(dict[str, Any], st.session_state["visit"])


def screen() -> dict[str, Any]:
    """The widgets and the look of the page, such as axes during a drag. No figure may depend on it.

    It starts empty with each analysis that takes another's place.
    """
    analysis, kept = session().analysis, st.session_state.get("screen")
    if kept is None or kept["analysis"] is not analysis:
        kept = st.session_state["screen"] = {"analysis": analysis, "id": uuid4().hex}
    return cast(dict[str, Any], kept)


def has_widget(key: str) -> bool:
    return key in st.session_state


def widget_value(key: str) -> Any:
    return st.session_state.get(key)
