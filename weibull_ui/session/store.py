"""The visitor's work, and the passing state of their screen. Nothing else touches `st.session_state`."""

from typing import Any, cast

import streamlit as st

from .analysis import Analysis
from .work import Work


def work() -> Work:
    if "work" not in st.session_state:
        st.session_state["work"] = Work()
    return cast(Work, st.session_state["work"])


def start_from(analysis: Analysis) -> None:
    """Replace the whole analysis. The screen starts afresh with it."""
    st.session_state["work"] = Work(analysis)
    st.session_state["screen"] = {}
    visit().pop("notice", None)
    st.session_state["edition"] = edition() + 1


def edition() -> int:
    """Goes up whenever the analysis is replaced, for widgets that can only be emptied by a new key."""
    return int(st.session_state.get("edition", 0))


def screen() -> dict[str, Any]:
    """What only concerns the look of the page, such as axes during a drag. No figure may depend on it."""
    return cast(dict[str, Any], st.session_state.setdefault("screen", {}))


def visit() -> dict[str, Any]:
    """What outlasts a new analysis: the page that is open, and what the tab has been sent."""
    return cast(dict[str, Any], st.session_state.setdefault("visit", {}))


def widget_value(key: str) -> Any:
    return st.session_state.get(key)


def show_in_widget(key: str, value: Any) -> None:
    """Make a widget show `value`, if it shows another."""
    if key in st.session_state and st.session_state[key] != value:
        st.session_state[key] = value
