"""The list of pages, and the frame around each."""

from pathlib import Path
from typing import Any
from uuid import uuid4

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ..display.formats import plain
from ..display.wording import NAME
from ..internals import dom, memory
from ..session import store, tab_storage
from ..session.session import Session
from .actions import button, take_in
from .toolbar import toolbar

PAGES = {
    "": [
        ("calculator", "Calculator", "tune"),
        ("two_points", "Two points", "timeline"),
        ("fit_data", "Fit data", "upload_file"),
    ],
    "Decide": [
        ("warranty", "Warranty", "verified_user"),
        ("maintenance", "Maintenance", "build"),
        ("test_plan", "Test plan", "science"),
    ],
    "Go further": [
        ("compare_groups", "Compare groups", "compare_arrows"),
        ("failure_modes", "Failure modes", "call_split"),
        ("stress", "Stress", "thermostat"),
    ],
}
_STYLE = f"<style>{dom.STYLE}</style>"
_SCRIPT = dom.script_beside(__file__, "page.js")
_SVG = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} 28" width="{0}" height="28">{1}</svg>'
_CURVE = (
    '<path d="M1 24C8 24 7 4 13 4s6 20 15 20" fill="none" stroke="#2B8CCB" stroke-width="3" '
    'stroke-linecap="round"/>'
)
_LETTERS = (
    '<text x="35" y="21" textLength="153" lengthAdjust="spacingAndGlyphs" font-family="sans-serif" '
    f'font-size="17" font-weight="600" fill="#2B8CCB">{NAME}</text>'
)
_ICON, _LOGO = _SVG.format(29, _CURVE), _SVG.format(190, _CURVE + _LETTERS)


def build(home: Path) -> Any:
    """Register the pages below `home` and return the one that was asked for."""
    store.visit()["has_navigation"] = True
    memory.start()
    st.set_page_config(layout="wide", page_icon=_ICON)
    menu = {
        section: [
            st.Page(
                home / f"pages/{name}.py",
                title=title,
                icon=f":material/{icon}:",
                url_path="home" if name == "calculator" else name,
                default=name == "calculator",
            )
            for name, title, icon in pages
        ]
        for section, pages in PAGES.items()
    }
    # The landing page answers at "/". Its own name leads there too, so that the sidebar marks it.
    alias = st.Page(home / "pages/calculator.py", title="Calculator", visibility="hidden")
    page = st.navigation(menu | {"": [*menu[""], alias]})
    if page.url_path == alias.url_path:
        st.switch_page(menu[""][0], query_params=st.query_params.to_dict())
    return page


def open_page(script: str, title: str) -> Session:
    """Begin a page."""
    visit = store.visit()
    if "has_navigation" not in visit:
        # A deep link to a cold server runs the page without app.py, because its folder is named "pages".
        build(Path(script).resolve().parent.parent)
        st.rerun()
    st.set_page_config(page_title=f"{title} · {NAME}")
    st.logo(_LOGO, size="medium")
    st.html(_STYLE)
    unseen = st.container(key="unseen")
    with st.container(
        horizontal=True, vertical_alignment="center", horizontal_alignment="distribute", gap="xxsmall"
    ):
        st.title(title, anchor=False, width="content")
        progress = st.container(key="progress", width="stretch")
        tools = st.container(horizontal=True, width="content", key="toolbar")
    if visit.get("page") not in (None, title):
        if (
            visit.get("notice_shown") == store.session().notice
        ):  # Not one that came with the click that led here.
            _dismiss_notices()
        visit.pop("link_followed", None)
    with progress:
        take_in()
    session, screen = store.session(), store.screen()
    screen["has_arrived"], screen["has_bad_input"], visit["page"] = visit.get("page") != title, False, title
    screen["sliders"], screen["run"] = {}, uuid4().hex
    screen["sidebar"] = st.sidebar.container()
    with unseen:
        is_kept = tab_storage.keep()
        asked = (store.widget_value("page") or {}).get("asked", 0)
        mount = st.components.v2.component("page", js=_SCRIPT)
        mount(key="page", data={"answered": asked or 0}, on_asked_change=lambda: None)
    with tools:
        toolbar(session)
    with st.container(key="notice"):
        for write, notice in ((st.error, visit.get("notice")), (st.warning, session.notice)):
            if notice:
                with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                    write(plain(notice))
                    button("Dismiss", _dismiss_notices, key=f"dismiss_{write.__name__}", type="tertiary")
        visit["notice_shown"] = session.notice
        if not is_kept:
            st.caption(":material/warning: This much data will not outlast a reload. Save your work.")
    return session


def _dismiss_notices() -> None:
    store.visit().pop("notice", None)
    store.session().notice = ""


def has_just_arrived() -> bool:
    return bool(store.screen()["has_arrived"])


def controls_and_results(answer_first: bool = True) -> list[DeltaGenerator]:
    """Two columns. On a phone, page.css lifts the head of the results above the controls."""
    return list(st.container(key="split" if answer_first else None).columns([1, 2.9], gap="medium"))
