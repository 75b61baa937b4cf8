"""The options of a reading: those of the file, the steps that reshape it, and the choices of its layout."""

import datetime as dt
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import streamlit as st

from weibull_reader import Reading
from weibull_reader.answers import DATE_ORDERS, DAYS_IN, DELIMITERS
from weibull_reader.recipe import LAYOUTS, EventLog, choices_of
from weibull_reader.tables.table import SourceTable

from ..display.formats import plain
from ..results.remedies import ROUNDINGS
from ..session import editing
from ..session.dataset import Dataset
from .actions import button, draft_key, mirror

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
_STEPS = {
    "fill_down": "Fill empty cells from above in",
    "year_only": "Columns of years that stand for dates",
    "open_last_bin": "The last bin has no upper end in",
    "wide_to_long": "Unpivot these columns into rows",
}
_SWITCH = {False: "No", True: "Yes"}
# The choices that a layout may have, by their keywords: the label, and what can be chosen.
_CHOICES: dict[str, tuple[str, Mapping[Any, str]]] = {
    "inspected": ("A failure happened", {False: "At that age", True: "Before that inspection"}),
    "one_unit_a_row": ("Two times in a row are", {False: "Two units", True: "One unit"}),
    "cumulative": ("The failures counted are", {False: "Those of each period", True: "Running totals"}),
    "failed_when": ("Counted failures happened", {"within": "Within the period", "at": "At its end"}),
    "survivors_are": (
        "The survivors counted were",
        {"withdrawn": "Last seen then", "remaining": "Left after it"},
    ),
    "periods_by": ("The periods are", {"calendar": "By the calendar", "age": "By time in service"}),
    "bins": (
        "Each value is",
        {
            "centre": "The centre of a bin",
            "lower": "A bin's lower end",
            "upper": "A bin's upper end",
            "exact": "Exact",
        },
    ),
    "first_life": (
        "Before an asset's first row",
        {"dropped": "Nothing is known", "from_zero": "It was new at 0"},
    ),
    "sold_through": ("Each lot enters service", {False: "On one day", True: "Sold through its period"}),
    "silent_assets": (
        "Assets whose records stop early",
        {"running": "Are still running", "ended": "Ended at their last row"},
    ),
    "sampled": ("Most rows only show that it ran", _SWITCH),
}
_NEEDS = {
    "first_life": "meter",
    "survivors_are": "running_count",
    "silent_assets": "event_date",
}  # The role without which a choice is idle.
_COLUMN_LISTS = {
    "side_by_side": "Columns that are each a group",
    "periods": "Columns of periods",
    "frequencies": "Columns of frequencies",
}


def setting(
    widget: Callable[..., Any],
    label: str,
    key: str,
    value: Any,
    take: Callable[[Any], object],
    **options: Any,
) -> None:
    options.setdefault("width", 210)
    mirror(widget, plain(label), key, value, take, owner="data", **options)


def option(
    dataset: Dataset, widget: Callable[..., Any], label: str, name: str, default: Any = None, **options: Any
) -> None:
    def take(reply: Any) -> None:
        dataset.answer(**{name: None if reply in ("", []) else reply})

    options.setdefault("width", 260)
    setting(widget, label, f"option_{name}", dataset.source.answers.get(name, default), take, **options)


def select(
    dataset: Dataset, label: str, name: str, choices: Mapping[Any, str], default: Any = None, **options: Any
) -> None:
    options |= {"options": choices, "format_func": choices.get, "placeholder": "From the file"}
    option(dataset, st.selectbox, label, name, default, **options)


def _columns(
    dataset: Dataset, label: str, name: str, table: SourceTable, default: list[str] | None = None
) -> None:
    chosen = dataset.source.answers.get(name, default or [])
    options = dict.fromkeys([*table.names, *chosen])
    option(dataset, st.multiselect, label, name, chosen, options=options, placeholder="None", width=330)


def of_the_file(dataset: Dataset) -> None:
    table, answers, roles = dataset.parsed_if_any(), dataset.source.answers, dataset.roles()
    if table and len(table.sheets) > 1:
        option(dataset, st.selectbox, "Sheet", "sheet", table.sheet, options=table.sheets)
    if not (table and table.sheets):
        select(dataset, "Encoding", "encoding", _ENCODINGS)
        select(dataset, "Delimiter", "delimiter", {name: name for name in DELIMITERS})
    label = "Line of the header (0: none)"
    option(dataset, st.number_input, label, "header_line", min_value=0, step=1, placeholder="From the file")
    select(dataset, "The table is transposed", "transposed", _SWITCH)
    option(dataset, st.checkbox, "Every cell is one value of a list", "as_list", False)
    select(dataset, "Decimal mark", "decimal", {"point": "point", "comma": "comma"})
    codes = answers.get("missing", [])
    options = {"options": codes, "accept_new_options": True, "placeholder": "Type one, such as -999"}
    option(dataset, st.multiselect, "Codes for a missing value", "missing", [], **options)
    if roles.keys() & {"time", "lower", "failures"}:
        select(dataset, "Failure ages are", "rounded", ROUNDINGS)
    if "time" in roles or "side_by_side" in answers:
        option(dataset, st.text_input, "Run-outs: still intact from", "runout_at", "", placeholder="No limit")
    if table is None or roles.keys() & {"start", "event_date"} or "date_order" in answers:
        select(dataset, "Dates", "date_order", DATE_ORDERS)
        reading = dataset.reading_if_any()
        unit = reading.recipe.date_unit if reading else "days"
        option(dataset, st.selectbox, "Ages from dates are in", "date_unit", unit, options=DAYS_IN)
        date_option(dataset, "Still running on", "as_of")


def date_option(dataset: Dataset, label: str, name: str, default: str = "") -> None:
    day = dataset.source.answers.get(name, default)
    setting(
        st.date_input,
        label,
        f"option_{label}",
        dt.date.fromisoformat(day[:10]) if day not in ("", "none") else None,
        lambda day: dataset.answer(**{name: day and day.isoformat()}),
        min_value=dt.date(1800, 1, 1),
        max_value=dt.date.max,
        format="YYYY-MM-DD",
        width=260,
    )


def steps(dataset: Dataset, table: SourceTable) -> None:
    for name, label in _STEPS.items():
        _columns(dataset, label, name, table)
    _columns(dataset, "Make one date of: year, month, day", "date_parts", table)
    if dataset.source.answers.get("long_to_wide"):
        button("Undo the returns chart", lambda: dataset.answer(long_to_wide=None))
        return
    st.caption("Returns with a row for each lot and period:")

    def column(label: str) -> str | None:
        return st.selectbox(label, table.names, index=None, key=draft_key(label), width=330)

    period, returns = column("Column of periods"), column("Column of returns")
    lots = [name for name in table.names if name not in (period, returns)]
    by = st.multiselect(
        "Columns that tell the lots apart",
        lots,
        lots[:2],
        key=draft_key(f"lots {period} {returns}"),
        width=330,
    )
    if period and returns and by:
        button(
            "Make a returns chart",
            lambda: dataset.answer(long_to_wide=[period, returns, *by]),
            type="primary",
        )


def of_the_layout(dataset: Dataset, table: SourceTable, kind: str, reading: Reading | None) -> None:
    """Each shows what the reading takes it to be."""
    layout = reading.recipe.layout if reading and reading.recipe.layout.kind == kind else LAYOUTS[kind]()
    if isinstance(layout, EventLog) and dataset.roles().keys() >= {"id", "part", "start"}:
        _parts_on_every_asset(dataset, table, layout)
    for name in choices_of(layout):
        if name in _COLUMN_LISTS:
            _columns(dataset, _COLUMN_LISTS[name], name, table, list(getattr(layout, name)))
        elif name in _CHOICES and (name not in _NEEDS or _NEEDS[name] in dataset.roles()):
            select(dataset, _CHOICES[name][0], name, _CHOICES[name][1], getattr(layout, name), width=210)


def _parts_on_every_asset(dataset: Dataset, table: SourceTable, layout: EventLog) -> None:
    parts = sorted(filter(None, table.column(layout_part := dataset.roles()["part"]).coded[0]))
    held = [*layout.on_every_asset] or (parts if layout.unlisted_parts == "running" else [])
    setting(
        st.multiselect,
        "Parts that every asset has, even with no row",
        f"on every asset {layout_part}",
        held,
        lambda chosen: dataset.answer(unlisted_parts="absent", on_every_asset=chosen),
        options=dict.fromkeys([*parts, *held]),
        placeholder="None",
        width=430,
    )


def lines_set_aside(dataset: Dataset) -> None:
    """Totals and notes, which are not in the grid."""
    aside, kept = dataset.parsed().set_aside, dataset.source.answers.get("keep_lines", [])
    labels = {line: f"Line {line}" for line in kept}
    labels |= {
        line: f"Line {line}: {', '.join(row.cells.values())[:60]}" for line, row in list(aside.items())[:100]
    }
    if not labels:
        return
    reasons = "; ".join(dict.fromkeys(row.why.lower() for row in aside.values()))
    setting(
        st.multiselect,
        f"Lines set aside ({reasons}). Count as data:" if reasons else "Lines counted as data",
        "keep_lines",
        kept,
        partial(editing.keep_lines, dataset),
        options=sorted(labels),
        format_func=labels.get,
        placeholder="None of them",
        width=560,
    )
