"""Correcting what the reader made of a file: roles, meanings, options and filters."""

import datetime as dt
from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from weibull_core import WeibullError
from weibull_reader import Reading
from weibull_reader.answers import DATE_ORDERS, DAYS_IN, DELIMITERS, ROLES
from weibull_reader.result import TEMPLATE
from weibull_reader.status import Status
from weibull_reader.tables.table import Table

from ..display.formats import plain
from ..display.screen import csv_button
from ..session.dataset import Dataset
from ..session.remedies import ROUNDINGS
from .actions import button, draft_key, mirror
from .grid import edit_grid
from .questions import meaning_labels

_MOST_PICKERS, _MOST_VALUES = 24, 500
_ENCODINGS = {
    "utf-8": "UTF-8",
    "cp1252": "Western, Nordic (Windows)",
    "cp1250": "Central European (Windows)",
    "iso8859-2": "Central European (ISO)",
    "cp1257": "Baltic (Windows)",
    "cp1254": "Turkish (Windows)",
    "cp1251": "Cyrillic (Windows)",
    "cp1253": "Greek (Windows)",
    "cp850": "Western (DOS)",
    "cp865": "Nordic (DOS)",
    "cp852": "Central European (DOS)",
    "mac_roman": "Western (Mac)",
    "gb18030": "Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
    "utf-16": "UTF-16",
}
# The options that only some layouts have: the roles that call for one, its label and its choices.
_LAYOUT_OPTIONS = {
    "failed_when": (
        {"shipped", "failed_count"},
        "Counted failures happened",
        {"within": "Within the period", "at": "At its end"},
    ),
    "returns": (
        {"shipped"},
        "The returns are",
        {"each_period": "Those of each period", "running_total": "Running totals"},
    ),
    "bins": (
        {"share", "count"},
        "Each value is",
        {
            "centre": "The centre of a bin",
            "lower": "A bin's lower end",
            "upper": "A bin's upper end",
            "exact": "Exact",
        },
    ),
    "rounded": ({"time", "lower", "failures"}, "Ages of failure are", ROUNDINGS),
    "first_life": (
        {"meter"},
        "Before an asset's first row",
        {"dropped": "Nothing is known", "from_zero": "It was new at 0"},
    ),
}


def _setting(
    widget: Callable[..., Any], label: str, key: str, value: Any, take: Callable[[Any], None], **options: Any
) -> None:
    options.setdefault("width", 210)
    mirror(widget, plain(label), key, value, take, owner="data", **options)


def corrections(dataset: Dataset, reading: Reading | None) -> None:
    try:
        table = dataset.table()
    except WeibullError:
        table = None
    with st.container(horizontal=True):
        if table is not None:
            with st.popover("Filter rows", icon=":material/filter_alt:"):
                _new_filter(dataset, table)
        with st.popover("Reading options", icon=":material/settings:"):
            _options(dataset, table)
        _downloads(reading)
        if dataset.source.answers or dataset.source.changes or dataset.source.left_out:
            button("Undo my answers and edits", dataset.start_over, icon=":material/undo:")
    if conditions := dataset.source.answers.get("where"):
        _filters(dataset, conditions)
    if table is None:
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        _role_pickers(dataset, table)
    if reading is not None and reading.status is not None:
        _meanings(dataset, reading.status)
    if reading is not None and (lives := reading.lives()):
        some = (
            f"The first {len(lives['Life']):,} lives"
            if len(lives["Life"]) < len(reading.data)
            else "The lives"
        )
        st.markdown(plain(f"{some} that the log gives{f', in {reading.unit}' if reading.unit else ''}:"))
        st.dataframe(lives, hide_index=True, height=min(250, 38 + 35 * len(lives["Life"])))
        st.markdown("The log itself:")
    edit_grid(dataset)


def _downloads(reading: Reading | None) -> None:
    if reading is not None:
        csv_button("Data as read", reading.to_csv, "life-data.csv")
    hint = "One row for each unit. Status is F for failed or S for still running; only time is required."
    csv_button("Blank template", lambda: TEMPLATE, "template.csv", hint)


def _role_pickers(dataset: Dataset, table: Table) -> None:
    roles, shown = dataset.roles(), table.names[:_MOST_PICKERS]
    if len(table.names) > _MOST_PICKERS:
        extra = st.selectbox(
            "Another column", table.names[_MOST_PICKERS:], index=None, key=draft_key("column"), width=210
        )
        shown += [name for name in table.names[_MOST_PICKERS:] if name == extra or name in roles.values()]
    reading = dataset.reading_if_any()
    # Groups side by side, the periods of a chart and times of day are read with no role.
    used = {column.name for column in reading.values.used} - set(roles.values()) if reading else set()
    for name in shown:
        labels = {"": "Used as read" if name in used else "Not used"} | ROLES
        _setting(
            st.selectbox,
            f"Column “{name}”",
            f"role of {name}",
            next((role for role in ROLES if roles.get(role) == name), ""),
            partial(dataset.assign, name),
            options=list(labels),
            format_func=labels.get,
        )


def _meanings(dataset: Dataset, status: Status) -> None:
    meanings = status.meanings()
    rest = "ignored_value" if status.in_a_log else "suspended_value"

    def move(keyword: str, chosen: list[str]) -> None:
        """A value has one meaning. One that loses its own takes the most cautious that is left."""
        new = {name: [cell for cell in cells if cell not in chosen] for name, cells in meanings.items()}
        heir = rest if keyword != rest else "suspended_value" if status.in_a_log else "ignored_value"
        dataset.answer(**new | {keyword: chosen, heir: [*new[heir], *new[keyword]]})

    with st.container(horizontal=True):
        for keyword, label in meaning_labels(status).items():
            _setting(
                st.multiselect,
                label,
                f"meaning_{keyword}",
                meanings[keyword],
                partial(move, keyword),
                options=sorted(status.states),
                format_func=lambda cell: cell or "(blank)",
                placeholder="None",
                width=300,
            )


def _new_filter(dataset: Dataset, table: Table) -> None:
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


def _filters(dataset: Dataset, conditions: list[str]) -> None:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption("Only rows with", width="content")
        for condition in conditions:
            others = [each for each in conditions if each != condition] or None
            remove = partial(dataset.answer, where=others)
            button(plain(condition), remove, icon=":material/close:", help="Remove this filter")


def _options(dataset: Dataset, table: Table | None) -> None:
    def option(
        widget: Callable[..., Any], label: str, name: str, default: Any = None, **options: Any
    ) -> None:
        value = dataset.source.answers.get(name, default)
        _setting(
            widget,
            label,
            f"option_{name}",
            value,
            lambda reply: dataset.answer(**{name: reply or (0 if reply == 0 else None)}),
            width=260,
            **options,
        )

    def select(label: str, name: str, choices: dict[str, str]) -> None:
        option(
            st.selectbox, label, name, options=choices, format_func=choices.get, placeholder="From the file"
        )

    roles = dataset.roles() if table else {}
    if table and len(table.sheets) > 1:
        option(st.selectbox, "Sheet", "sheet", table.sheet, options=table.sheets)
    if not (table and table.sheets):
        select("Encoding", "encoding", _ENCODINGS)
        select("Delimiter", "delimiter", {name: name for name in DELIMITERS})
    option(
        st.number_input,
        "Line of the header (0: none)",
        "header_line",
        min_value=0,
        step=1,
        placeholder="From the file",
    )
    select("Decimal mark", "decimal", {"point": "point", "comma": "comma"})
    for name, (needs, label, choices) in _LAYOUT_OPTIONS.items():
        if needs & roles.keys():
            select(label, name, choices)
    if table and len(table.columns) > 1:
        option(
            st.multiselect,
            "Columns that are each a group",
            "side_by_side",
            [],
            options=table.names,
            placeholder="None",
        )
    if "time" in roles or "side_by_side" in dataset.source.answers:
        option(st.text_input, "Run-outs: still intact from", "runout_at", "", placeholder="No limit")
    if "survivors" in dataset.source.answers:
        option(st.number_input, "Units still running at the end", "survivors", min_value=0, step=1)
    if table is None or roles.keys() & {"start", "event_date"} or "date_order" in dataset.source.answers:
        select("Dates", "date_order", DATE_ORDERS)
        option(st.selectbox, "Ages from dates are in", "date_unit", "days", options=DAYS_IN)
        day = dataset.source.answers.get("as_of")
        _setting(
            st.date_input,
            "Still running on",
            "option_as_of",
            day and dt.date.fromisoformat(day[:10]),
            lambda day: dataset.answer(as_of=day and day.isoformat()),
            min_value=dt.date(1800, 1, 1),
            max_value=dt.date.max,
            format="YYYY-MM-DD",
            width=260,
        )
