"""Choosing rows by a condition on a column."""

from functools import partial

import streamlit as st

from weibull_reader.tables.table import SourceTable

from ..display.formats import plain
from ..session.dataset import Dataset
from .actions import button, draft_key

_MOST_VALUES = 500


def new_filter(dataset: Dataset, table: SourceTable) -> None:
    name = st.selectbox("Column to filter by", table.names, index=None, key=draft_key("filter"), width=300)
    if name is None:
        return
    column, key = (
        table.column(name),
        draft_key(f"filter_{len(dataset.source.answers.get('where', ()))}_{name}"),
    )
    signs = {"=": "Only these values", "!=": "All but these values"}
    if column.kind in ("number", "date", "clock"):
        signs = {"range": "A range"} | signs
    sign = st.radio("Keep", signs, format_func=signs.__getitem__, key=f"{key}_sign")
    if sign == "range":
        example = "2024-12-31" if column.kind == "date" else None
        ends = {
            each: st.text_input(label, key=key + each, placeholder=example).strip()
            for each, label in ((">=", "From"), ("<=", "Up to"))
        }
        conditions = [f"{name} {each} {end}" for each, end in ends.items() if end]
    else:
        cells = sorted(column.coded[0][:_MOST_VALUES])
        chosen = st.multiselect(
            "Values", cells, key=key, format_func=lambda cell: cell or "(blank)", accept_new_options=True
        )
        conditions = [f"{name} {sign} {cell}" for cell in chosen]
    where = list(dict.fromkeys([*dataset.source.answers.get("where", ()), *conditions]))
    # Never disabled: a box may hold a limit that is not yet sent.
    button("Apply the filter", partial(dataset.answer, where=where) if conditions else None, type="primary")


def filter_list(dataset: Dataset) -> None:
    if not (conditions := dataset.source.answers.get("where")):
        return
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption("Only rows with", width="content")
        for condition in conditions:
            others = [each for each in conditions if each != condition] or None
            remove = partial(dataset.answer, where=others)
            button(plain(condition), remove, icon=":material/close:", help="Remove this filter")
