"""The choice of data on the pages for groups, modes and stress."""

from functools import partial

import streamlit as st

from ..display.formats import plain
from ..results.page_data import PageData, data_input
from ..session.analysis import ModelChoice
from ..session.form import choice
from ..session.session import Session
from . import model_picker, sidebar
from .actions import button, uploader
from .inputs import show
from .questions import read_or_ask


def choose_data(session: Session, model_source: str) -> PageData:
    show(st.radio, session.form().field(data_input(session, model_source)))
    page_data = PageData.on_page(session, model_source)
    if page_data.data == "files":
        _group_files(session)
    else:
        st.caption(plain(page_data.dataset.about or f"Showing {page_data.dataset.name}."))
    return page_data


def read_or_stop(page_data: PageData) -> None:
    unread = [dataset for dataset in page_data.datasets if dataset.reading_if_any() is None]
    sidebar.values_and_unit(page_data.session, page_data.units(), page_data.choice)
    for dataset in unread:
        st.markdown(plain(f"About {dataset.name}:"))
        read_or_ask(dataset)
    if unread:
        st.stop()


def go_on(
    page_data: PageData, column: str = "", labels: dict[str, str] | None = None, advised: str = ""
) -> None:
    """Buttons that put one of the page's fits in use. An example of lifetimes is no model of the wind."""
    if page_data.units().words.kind != page_data.session.kind or labels == {}:
        return
    label = ""
    if labels:
        spec = choice(f"{page_data.model_source}_taken", "On other pages, use the fit of", labels, advised)
        label = show(st.selectbox, page_data.form().field(spec), width=260)
    model_picker.open_buttons(
        page_data.session, ModelChoice(page_data.model_source, page_data.data, column, label)
    )


def _group_files(session: Session) -> None:
    uploader("Add files", "group_files", session.add_group_file, accept_multiple_files=True)
    for source in session.space.group_files:
        button(
            plain(source.name),
            partial(session.remove_group_file, source.name),
            key=f"remove_{source.name}",
            icon=":material/close:",
            type="tertiary",
            help="Remove",
        )
