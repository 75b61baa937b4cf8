"""The list of pages, and the frame around each."""

from pathlib import Path
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from . import notebook, sweeper

PAGES = {
    "": [
        ("calculator", "Calculator", "tune"),
        ("two_points", "Two points", "timeline"),
        ("fit_data", "Fit data", "upload_file"),
    ],
    "Decide": [("warranty", "Warranty", "verified_user"), ("maintenance", "Maintenance", "build")],
    "Go further": [
        ("compare_groups", "Compare groups", "compare_arrows"),
        ("failure_modes", "Failure modes", "call_split"),
        ("stress", "Stress", "thermostat"),
    ],
}
_STYLE = f"<style>{Path(__file__).with_name('page.css').read_text(encoding='utf-8')}</style>"


def build(home: Path) -> Any:
    """Register the pages below `home` and return the one that was asked for."""
    st.session_state["navigation_built"] = True
    sweeper.start()
    st.set_page_config(layout="wide", page_icon="📈")
    menu = {
        section: [
            st.Page(home / f"pages/{name}.py", title=title, icon=f":material/{icon}:", url_path=name)
            if name != "calculator"
            else st.Page(
                home / f"pages/{name}.py",
                title=title,
                icon=f":material/{icon}:",
                url_path="home",
                default=True,
            )
            for name, title, icon in pages
        ]
        for section, pages in PAGES.items()
    }
    # The landing page answers at "/". This lets it answer under its own name too.
    menu[""].append(st.Page(home / "pages/calculator.py", title="Calculator", visibility="hidden"))
    return st.navigation(menu)


def open_page(script: str, title: str) -> bool:
    """Begin a page. True on the run in which the user arrives at it."""
    if "navigation_built" not in st.session_state:
        # A deep link to a cold server runs the page without app.py, because its folder is named "pages".
        build(Path(script).resolve().parent.parent)
        st.rerun()
    arrived = st.session_state.get("page") != title
    st.session_state["page"] = title
    st.session_state["inputs_valid"] = True
    st.html(_STYLE)
    st.title(title, anchor=False)
    st.session_state["sidebar"] = st.sidebar.container()
    notebook.sidebar_button()
    return arrived


def controls_and_results(answer_first: bool = True) -> list[DeltaGenerator]:
    """Two columns. On a phone, page.css lifts the head of the results above the controls."""
    return list(st.container(key="split" if answer_first else None).columns([1, 2.9], gap="medium"))
