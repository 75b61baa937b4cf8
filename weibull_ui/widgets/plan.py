"""The plan on Maintenance: its table, in which costs are typed and parts opened, and its inputs and files."""

import datetime as dt
from functools import partial
from typing import Any
from uuid import uuid4

import pandas as pd
import streamlit as st

from ..decisions import update
from ..decisions.due_list import PlanWithDates
from ..decisions.plan import PlantPlan
from ..display.blocks import Text
from ..display.screen import csv_button, show
from ..results import parts
from ..session import inputs, store
from ..session.session import Session
from . import inputs as widgets
from .actions import button, draft_key, uploader, watch
from .reading_options import date_option, select, setting
from .remedies import reading_buttons
from .spans import usage_box
from .survivors import ask_if_all_units

_MOST_REMARKS, _MOST_DUE = 8, 2000
_COST_COLUMNS = {"c4": "planned", "c5": "failure"}
_WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def plan_page(session: Session) -> None:
    bar = st.empty()

    def progress(done: int, of: int) -> None:
        if of > 20 and done % 10 == 0:
            bar.progress(done / of, f"Part {done + 1:,} of {of:,}")

    plan = PlanWithDates(session, progress)
    ask_if_all_units(plan.model)
    head, table = st.container(gap="xsmall"), st.container(gap="xsmall")
    controls, results = st.columns([1, 2.9], gap="medium")
    with controls:
        _inputs(plan)
    widgets.stop_if_invalid()
    with head:
        show(plan.answer())
        bar.empty()
        reading_buttons(st.container(), plan.model)
        with st.container(key="update"):
            show(*update.changed_advice(session, plan))
    with table:
        _grid(plan)
        _files(session, plan)
        remarks = [f"{row.name}: {row.remark}" for row in plan.rows if row.remark]
        more = ["The table has the others in its last column."] if len(remarks) > _MOST_REMARKS else []
        if remarks:
            show(Text(f"⚠ {' '.join([*remarks[:_MOST_REMARKS], *more])}", "note"))
    with results:
        show(*plan.chart(), *plan.notes(), *plan.month_blocks())
    for due in plan.due_blocks(_MOST_DUE):
        st.subheader("What is due", anchor=False)
        st.dataframe(pd.DataFrame(due.rows, columns=due.header), hide_index=True)
        st.caption(due.title)


def _grid(plan: PlantPlan) -> None:
    """It reports edits by the place of their row, so it gives way to a new one whenever the rows change."""
    table, screen = plan.table(), store.screen()
    rows = pd.DataFrame(table.rows, columns=[f"c{place}" for place in range(len(table.header))])
    for column, kind in _COST_COLUMNS.items():
        rows[column] = pd.Series([getattr(row, kind) for row in plan.rows], dtype=float)
    rows["c1"] = [f"{row.action} ⚠" if row.warnings else row.action for row in plan.rows]
    rows.insert(1, "open", False)
    if (shown := screen.get("plan grid")) is None or shown[1] != table:
        shown = screen["plan grid"] = f"plan_{uuid4().hex}", table

    def take(edits: dict[str, Any]) -> None:
        screen["plan grid"] = None
        for place, cells in edits["edited_rows"].items():
            name = table.rows[int(place)][0]
            for column in cells.keys() & _COST_COLUMNS.keys():
                plan.set_cost(name, _COST_COLUMNS[column], cells[column])
            if cells.get("open"):
                plan.open_part(name)

    config: dict[str, Any] = {
        column: st.column_config.NumberColumn(
            title.replace(" cost", ""),
            format="localized",
            min_value=0,
            step=0.01,
            help="Type or paste a cost. Clear it to go back to the file's.",
        )
        if column in _COST_COLUMNS
        else st.column_config.TextColumn(title, disabled=True, pinned=column == "c0")
        for column, title in zip(rows.columns.drop("open"), table.header, strict=True)
    }
    config["open"] = st.column_config.CheckboxColumn(
        "Open", help="This part's own fit and replacement age.", width=75
    )
    height = min(38 + 35 * len(rows), 460)
    st.data_editor(rows, key=shown[0], hide_index=True, placeholder="", column_config=config, height=height)
    watch(shown[0], take, is_about_data=True)


def _files(session: Session, plan: PlantPlan) -> None:
    def later() -> PlanWithDates:
        return PlanWithDates(session.snapshot())

    with st.container(horizontal=True, gap="xsmall"):
        st.download_button(
            "Download the workbook",
            lambda: later().as_workbook(),
            "plan.xlsx",
            _WORKBOOK,
            on_click="ignore",
            type="primary",
            icon=":material/download:",
        )
        csv_button("Plan as CSV", lambda: later().plan_csv(), "plan.csv")
        csv_button("Due list as CSV", lambda: later().due_csv(), "due-list.csv")


def _inputs(plan: PlanWithDates) -> None:
    form, dataset, screen = plan.form, plan.dataset, store.screen()
    key = draft_key(f"pasted costs {screen.get('pastes', 0)}")
    hint = "Part, planned cost, failure cost\nSeal, 900, 6800"
    st.text_area("Paste costs", key=key, height=72, placeholder=hint)

    def take_costs() -> None:
        plan.paste_costs((store.widget_value(key) or "").encode(errors="replace"))
        screen["pastes"] = screen.get("pastes", 0) + 1

    button("Use these costs", take_costs)
    if not dataset.source.is_example:
        uploader("Update with a new export", "plan_update", partial(update.take, plan.session))
    if plan.day_in_file:
        date_option(dataset, "The units were running on", "as_of", str(plan.day_in_file))
    else:
        field = form.field(inputs.AGES_ON)
        day = dt.date.fromisoformat(field.value) if field.value else None
        setting(
            st.date_input,
            "The ages are those of",
            "ages_on",
            day,
            lambda new: field.set(new and str(new)),
            format="YYYY-MM-DD",
            help="Today, if it is empty.",
        )
    usage_box(plan)
    widgets.box(form.field(inputs.MONTHS))
    with st.expander("Costs and downtime", expanded=bool(form.field(inputs.DOWNTIME_PRICE).is_set)):
        reading = dataset.reading()
        names = [
            name
            for name in reading.values.table.names
            if name not in reading.columns.values() or name == reading.columns.get("cost")
        ]
        select(
            dataset,
            "Column of costs",
            "cost",
            {"none": "None"} | {name: name for name in names},
            reading.columns.get("cost", "none"),
        )
        widgets.show(st.selectbox, form.field(parts.downtime_input(dataset)))
        widgets.box(form.field(inputs.DOWNTIME_PRICE))
        widgets.show(st.text_input, form.field(inputs.CURRENCY), max_chars=8)
    widgets.box(form.field(inputs.CONFIDENCE))
