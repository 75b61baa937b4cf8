"""Getting data in, answering the reader's questions, and correcting what it made of the file."""

import datetime as dt
from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from weibull_core import Question, WeibullError
from weibull_core.reading import Reading, UnusableRows
from weibull_core.reading.answers import DATE_ORDERS, DAYS_IN, DELIMITERS, ROLES
from weibull_core.reading.result import TEMPLATE
from weibull_core.reading.status import value_choices

from . import inputs, notebook, state
from .dataset import Dataset, loaded
from .examples import EXAMPLES
from .formats import plain
from .grid import edit_grid

PASTED = "pasted values"
_MOST_PICKERS = 24
_REPLACES = {
    "time": ("upper", "failures", "suspensions"),
    "upper": ("time",),
    "failures": ("time", "lower", "upper"),
}


def source_inputs() -> Dataset:
    """Upload, paste or example. Whichever was used last is the data."""

    def load(dataset: Dataset) -> None:
        st.session_state["dataset"] = dataset
        st.session_state["shape_known"] = False  # An assumption about other data must not carry over.
        state.set_words("data", None)
        notebook.drop(notebook.FROM_DATA)

    def upload() -> None:
        if (file := st.session_state["upload"]) is not None:
            load(Dataset(file.name[:120], file.getvalue()))

    def pick() -> None:
        if (name := st.session_state["example"]) is not None:
            load(Dataset.example(name))

    st.file_uploader(
        "Drop in your spreadsheet",
        key="upload",
        on_change=upload,
        help="CSV, text, Excel or OpenDocument, up to 200 MB and 5 million rows. It is not kept.",
    )
    text = inputs.kept(
        st.text_area,
        "Or paste values",
        "paste",
        "",
        height=72,
        placeholder="410 980+ 1320, with + for still running",
    )
    set_aside = text.strip() and loaded().name != PASTED and text == st.session_state.get("paste_loaded")
    if (set_aside and st.button("Use the pasted values")) or (
        text.strip() and text != st.session_state.get("paste_loaded")
    ):
        load(Dataset(PASTED, text.encode(errors="replace")))
    st.session_state["paste_loaded"] = text
    dataset = loaded()
    st.session_state["example"] = dataset.name if dataset.about else None
    st.selectbox("Or pick an example", EXAMPLES, index=None, key="example", on_change=pick)
    st.caption(plain(dataset.about or f"Showing {dataset.name}."))
    return dataset


def read_or_ask(dataset: Dataset) -> Reading | None:
    """The reading, or else the reader's question or message on the screen."""
    try:
        return dataset.reading()
    except UnusableRows as question:
        st.warning(
            plain(
                f"{question.total:,} of the rows of {dataset.name} cannot be used. "
                "Correct them in the grid on Fit data, or leave them out."
            )
        )
        st.dataframe(
            {"Line": [line for line, _ in question.rows], "Why": [why for _, why in question.rows]},
            hide_index=True,
            height="content" if question.total < 7 else 250,
            column_config={"Line": st.column_config.NumberColumn(width=60, pinned=True)},
        )
        _reply_buttons(dataset, question)
    except Question as question:
        st.warning(plain(str(question)), icon=":material/help:")
        _own_reply(dataset, question)
        _reply_buttons(dataset, question)
    except WeibullError as error:
        st.error(plain(f"{dataset.name}: {error}"))
    return None


def _reply_buttons(dataset: Dataset, question: Question) -> None:
    with st.container(horizontal=True):
        for place, (label, reply) in enumerate(list(question.choices.items())[:30]):
            st.button(
                plain(label),
                key=f"reply_{id(dataset)}_{question.option}_{place}",
                on_click=partial(dataset.answer, **reply),
            )


def _own_reply(dataset: Dataset, question: Question) -> None:
    reply: Any
    key = f"own_{id(dataset)}_{question.option}"
    if question.option == "as_of":
        reply = st.date_input(
            "Still running on", None, dt.date(1900, 1, 1), key=key, format="YYYY-MM-DD", width=220
        )
    elif question.option == "survivors":
        reply = st.number_input("Units still running", 0, value=None, key=key, width=220)
    elif question.option == "failed_value" and not question.choices:
        status = dataset.roles()[0]["status"]
        reply = st.multiselect("These mean failed", value_choices(status), key=key) or None
    else:
        return
    st.button(
        "Use this",
        key=f"use_{key}",
        type="primary",
        disabled=reply is None,
        on_click=partial(dataset.answer, **{question.option: reply}),
    )


def _setting(
    widget: Callable[..., Any], label: str, key: str, value: Any, take: Callable[[Any], None], **options: Any
) -> None:
    """A widget that always shows the reader's present state, and reports a change to it."""
    st.session_state[key] = value
    widget(plain(label), key=key, on_change=lambda: take(st.session_state[key]), width=210, **options)


def corrections(dataset: Dataset, reading: Reading | None) -> None:
    """Each column's role, the options of the reader, the grid, and the downloads."""
    try:
        table = dataset.table()
    except WeibullError:
        table = None
    if table is not None:
        with st.container(horizontal=True, vertical_alignment="bottom"):
            _role_pickers(dataset)
            if reading is not None and (status := reading._status) is not None:
                cells = status.column.coded[0]
                failed = status.cells_for("failed", "left", "interval")
                _setting(
                    st.multiselect,
                    "Values that mean failed",
                    "failed_values",
                    failed,
                    lambda chosen: dataset.answer(failed_value=chosen),
                    options=sorted(cells),
                    format_func=lambda cell: cell or "(blank)",
                )
        edit_grid(dataset)
    with st.container(horizontal=True):
        with st.popover("Reading options", icon=":material/settings:"):
            _options(dataset, table.sheets if table else [], table.sheet if table else None)
        if reading is not None:
            st.download_button(
                "Data as read",
                reading.to_csv,
                "life-data.csv",
                "text/csv",
                on_click="ignore",
                icon=":material/download:",
            )
        st.download_button(
            "Blank template",
            TEMPLATE,
            "template.csv",
            "text/csv",
            on_click="ignore",
            icon=":material/download:",
            help="One row for each unit. Status is F for failed or S for still running; "
            "only time is required.",
        )
        if dataset.answers or dataset.changes or dataset.left_out:
            st.button("Undo my answers and edits", icon=":material/undo:", on_click=dataset.start_over)


def _role_pickers(dataset: Dataset) -> None:
    table = dataset.table()
    found, unsettled = dataset.roles()
    roles = {role: found[role].name for role in ROLES if role in found}

    def assign(name: str, role: str) -> None:
        # Once all is settled, one correction must not set off new guesses about the other columns.
        replies: dict[str, Any] = {} if unsettled else dict.fromkeys(ROLES, "none") | roles
        replies |= {old: "none" for old in roles if roles[old] == name or old in _REPLACES.get(role, ())}
        if role == "status" or roles.get("status") == name:
            replies["failed_value"] = None
        dataset.answer(**replies | ({role: name} if role else {}))

    shown = table.names[:_MOST_PICKERS]
    if len(table.names) > _MOST_PICKERS:
        extra = st.selectbox("Another column", table.names[_MOST_PICKERS:], index=None, width=210)
        shown += [name for name in table.names[_MOST_PICKERS:] if name == extra or name in roles.values()]
    for name in shown:
        role = next((role for role in roles if roles[role] == name), "")
        _setting(
            st.selectbox,
            f"Column “{name}”",
            f"role_{table.names.index(name)}",
            role,
            partial(assign, name),
            options=["", *ROLES],
            format_func=lambda role: ROLES.get(role, "Not used"),
        )


def _options(dataset: Dataset, sheets: list[str], sheet: str | None) -> None:
    def option(
        widget: Callable[..., Any], label: str, name: str, default: Any = None, **options: Any
    ) -> None:
        value = dataset.answers.get(name, default)
        _setting(
            widget, label, f"option_{name}", value, lambda reply: dataset.answer(**{name: reply}), **options
        )

    automatic: dict[str, Any] = {"index": None, "placeholder": "From the file"}
    if len(sheets) > 1:
        option(st.selectbox, "Sheet", "sheet", sheet, options=sheets)
    if not sheets:
        option(st.selectbox, "Columns are parted by", "delimiter", options=DELIMITERS, **automatic)
    option(
        st.number_input,
        "Line of the header (0: none)",
        "header_line",
        min_value=0,
        step=1,
        placeholder="From the file",
    )
    option(st.selectbox, "Decimal mark", "decimal", options=["point", "comma"], **automatic)
    option(st.selectbox, "Dates", "date_order", options=DATE_ORDERS, format_func=DATE_ORDERS.get, **automatic)
    option(st.selectbox, "Ages from dates are in", "date_unit", "days", options=DAYS_IN)
    if "as_of" in dataset.answers:
        _setting(
            st.date_input,
            "Still running on",
            "option_as_of",
            dt.date.fromisoformat(str(dataset.answers["as_of"])),
            lambda day: dataset.answer(as_of=day),
            min_value=dt.date(1800, 1, 1),
            max_value=dt.date.max,
            format="YYYY-MM-DD",
        )
