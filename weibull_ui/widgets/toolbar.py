"""Beside every page's title: Undo, Save, Open, Report and Start afresh."""

from functools import partial

import streamlit as st

from weibull_core import WeibullError

from ..decisions import report
from ..display.formats import plain
from ..internals import memory
from ..session import inputs, saved, store
from ..session.session import Session
from .actions import button, guarded, uploader
from .inputs import show


def toolbar(session: Session) -> None:
    with st.container(width="content", key="undo"):
        _undo(session)
    _save(session)
    analysis = store.screen()["id"]  # A new key closes a menu once it has replaced the analysis.
    menu = partial(st.popover, type="tertiary", on_change="rerun")
    with menu("Open", icon=":material/folder_open:", key=f"open_menu_{analysis}") as opening:
        if opening.open:
            uploader("A saved analysis", "open", lambda name, content: open_analysis(session, content))
            st.caption("It replaces the work in this tab. Undo brings that back.")
    with menu("Report", icon=":material/description:", key="report") as reporting, guarded():
        if reporting.open:
            _report(session)
    with st.popover("Start afresh", type="tertiary", icon=":material/restart_alt:", key=f"afresh_{analysis}"):
        st.markdown("This clears the data and every input in this tab, and cannot be undone.")
        button("Clear everything", _start_afresh, type="primary")


def _undo(session: Session) -> None:
    if undo := session.undo:
        button(
            "Redo" if undo.is_redo else "Undo",
            partial(session.take_back, undo),
            key="undo_button",
            type="tertiary",
            icon=":material/redo:" if undo.is_redo else ":material/undo:",
            help=plain(f"Go back to the work as it was before {'Undo' if undo.is_redo else undo.action}."),
        )


def _save(session: Session) -> None:
    try:
        saved.check_savable(session.analysis)
    except WeibullError as error:
        st.button("Save", type="tertiary", icon=":material/save:", disabled=True, help=str(error))
        return
    st.download_button(
        "Save",
        lambda: saved.save(session.snapshot().pinned()),
        "analysis.weibull",
        "application/octet-stream",
        key="save",
        on_click="ignore",
        type="tertiary",
        icon=":material/save:",
        help="One file with your data, answers, edits and inputs.",
    )


def open_analysis(session: Session, content: bytes) -> None:
    analysis = saved.open_saved(content)
    store.visit().pop("notice", None)
    session.open(analysis)


def _start_afresh() -> None:
    store.visit().pop("notice", None)
    store.start_afresh()
    memory.give_back_soon()


def _report(session: Session) -> None:
    form = report.report_form(session)
    show(
        st.text_input,
        form.field(inputs.REPORT_TITLE),
        placeholder=report.default_title(session),
        max_chars=120,
        width=300,
    )
    st.caption("Page one has the decision, the model and its warnings. Then:")
    for section in report.sections(session):
        show(st.checkbox, form.field(section.tick))
    download = partial(st.download_button, type="primary", on_click="ignore", icon=":material/download:")
    download("Download report", lambda: report.report(session.snapshot()), "weibull-report.html", "text/html")
