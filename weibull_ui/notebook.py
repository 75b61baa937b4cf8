"""What a visitor has worked out so far, kept for the report."""

from collections.abc import Callable, Iterable, Sequence

import streamlit as st

from .blocks import Block
from .report import report_html

FROM_DATA = ("Fit data", "Compare groups", "Failure modes", "Stress")
FROM_MODEL = ("Calculator", "Warranty", "Replacement age", "Fleet forecast", "Spares")
_ORDER = (*FROM_DATA, "Two points", *FROM_MODEL)


def _sections() -> dict[str, Callable[[], Sequence[Block]]]:
    sections: dict[str, Callable[[], Sequence[Block]]] = st.session_state.setdefault("report", {})
    return sections


def keep(title: str, blocks: Callable[[], Sequence[Block]]) -> None:
    """`blocks` runs only when the report is made, on another thread, so it may not touch the screen."""
    _sections()[title] = blocks
    _list_contents()


def drop(titles: Iterable[str]) -> None:
    """Forget results that no longer follow from the data or the model."""
    for title in titles:
        _sections().pop(title, None)


def sidebar_button() -> None:
    sections = _sections()

    def report() -> str:
        kept = dict(sections)
        return report_html({title: kept[title]() for title in _ORDER if title in kept})

    with st.sidebar:
        st.download_button(
            "Download report",
            report,
            "weibull-report.html",
            "text/html",
            on_click="ignore",
            icon=":material/description:",
        )
        st.session_state["report_contents"] = st.empty()
        if len(sections) > 1:
            st.button("Start the report afresh", type="tertiary", on_click=sections.clear)
    _list_contents()


def _list_contents() -> None:
    titles = [title for title in _ORDER if title in _sections()]
    st.session_state["report_contents"].caption(f"In the report: {', '.join(titles) or 'nothing yet'}.")
