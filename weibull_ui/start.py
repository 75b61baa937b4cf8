"""The start of every run of the app."""

import sys
from importlib import import_module
from pathlib import Path

import streamlit as st


def run(home: Path) -> None:
    is_cold = "altair" not in sys.modules
    if is_cold:  # An empty chart has the browser load its chart code while Python imports its own.
        st.text_input(
            "Loading", disabled=True, label_visibility="collapsed", width=1
        )  # The inputs come first.
        st.vega_lite_chart({"mark": "point", "height": 1})
    from .widgets import actions, navigation

    page = navigation.build(home)
    if is_cold:
        import_module("altair")
        st.rerun()  # So that no page is drawn one place lower than on its next run.
    with actions.guarded():
        page.run()
