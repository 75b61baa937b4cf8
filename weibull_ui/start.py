"""The start of every run of the app."""

import sys
from importlib import import_module
from pathlib import Path

import streamlit as st


def run(home: Path) -> None:
    # On a cold start, an empty chart has the browser load its chart code while Python imports its own.
    slot = st.empty()
    if "altair" not in sys.modules:
        slot.vega_lite_chart({"mark": "point", "height": 1})
    from .widgets import navigation

    import_module("altair")
    slot.empty()
    navigation.build(home).run()
