"""The choice of data on the pages for groups, modes and stress."""

from functools import partial

import streamlit as st

from ..display.formats import plain
from ..results.chosen import Chosen, data_input
from ..session.analysis import Recipe
from ..session.form import choice
from ..session.work import Work
from . import model_picker, sidebar
from .actions import button, uploader
from .inputs import show
from .questions import read_or_ask


def choose_data(work: Work, maker: str) -> Chosen:
    show(st.radio, work.form().field(data_input(work, maker)))
    chosen = Chosen.on_page(work, maker)
    if chosen.data == "files":
        _group_files(work)
    else:
        st.caption(plain(chosen.dataset.about or f"Showing {chosen.dataset.name}."))
    return chosen


def read_or_stop(chosen: Chosen) -> None:
    unread = [dataset for dataset in chosen.datasets if dataset.reading_if_any() is None]
    sidebar.values_and_unit(chosen.work, chosen.units(), chosen.recipe)
    for dataset in unread:
        st.markdown(plain(f"About {dataset.name}:"))
        read_or_ask(dataset)
    if unread:
        st.stop()


def go_on(chosen: Chosen, column: str = "", labels: dict[str, str] | None = None, advised: str = "") -> None:
    """Buttons that put one of the page's fits in use. An example of lifetimes is no model of the wind."""
    if chosen.units().words.kind != chosen.work.kind or labels == {}:
        return
    label = ""
    if labels:
        spec = choice(f"{chosen.maker}_taken", "Go on with the fit of", labels, advised)
        label = show(st.selectbox, chosen.form().field(spec), width=260)
    model_picker.open_buttons(chosen.work, Recipe(chosen.maker, chosen.data, column, label))


def _group_files(work: Work) -> None:
    uploader("Add files", "group_files", work.add_group_file, accept_multiple_files=True)
    for source in work.space.group_files:
        button(
            plain(source.name),
            partial(work.remove_group_file, source.name),
            key=f"remove_{source.name}",
            icon=":material/close:",
            type="tertiary",
            help="Remove",
        )
