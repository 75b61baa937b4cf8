"""Beside every page's title: Save, Open, Report and Start afresh."""

from functools import partial

import streamlit as st

from weibull_core import WeibullError

from ..session import inputs, report, saved, store
from ..session.analysis import Analysis
from ..session.work import Work
from .inputs import show


def toolbar(work: Work) -> None:
    _save(work)
    edition = store.edition()
    menu = partial(st.popover, type="tertiary", on_change="rerun")
    with menu("Open", icon=":material/folder_open:", key=f"open_menu_{edition}") as opening:
        if opening.open:
            key = f"open_{edition}"
            st.file_uploader("A saved analysis", key=key, on_change=_open_upload, args=(key,))
            st.caption("It replaces the work in this tab.")
    with menu("Report", icon=":material/description:", key="report") as reporting:
        if reporting.open:
            _report(work)
    with st.popover("Start afresh", type="tertiary", icon=":material/restart_alt:", key=f"afresh_{edition}"):
        st.markdown("This clears the data and every input in this tab.")
        st.button("Clear everything", type="primary", on_click=_start_afresh)


def _save(work: Work) -> None:
    try:
        saved.check_savable(work.analysis)
    except WeibullError as error:
        st.button("Save", type="tertiary", icon=":material/save:", disabled=True, help=str(error))
        return
    st.download_button(
        "Save",
        lambda: saved.save(work.snapshot().analysis),
        "analysis.weibull",
        "application/octet-stream",
        on_click="ignore",
        type="tertiary",
        icon=":material/save:",
        help="One file with your data, answers, edits and inputs.",
    )


def _open_upload(key: str) -> None:
    if (file := store.widget_value(key)) is not None:
        open_analysis(file.getvalue())


def open_analysis(content: bytes) -> None:
    try:
        store.start_from(saved.open_saved(content))
    except WeibullError as error:
        store.visit()["notice"] = f"{error} Your work is as it was."
    else:
        st.query_params.clear()  # The address is that of the work that has just been replaced.


def _start_afresh() -> None:
    store.start_from(Analysis())
    st.query_params.clear()


def _report(work: Work) -> None:
    form = work.form()
    show(
        st.text_input,
        form.field(inputs.REPORT_TITLE),
        placeholder=report.default_title(work),
        max_chars=120,
        width=300,
    )
    st.caption("Page one has the decision, the model and its doubts. Then:")
    for section in report.sections(work):
        show(st.checkbox, form.field(section.tick))
    download = partial(st.download_button, type="primary", on_click="ignore", icon=":material/download:")
    download("Download report", lambda: report.report(work.snapshot()), "weibull-report.html", "text/html")
