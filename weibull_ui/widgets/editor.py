"""The editor of a reading: what kind of table it is, each column's role, and each status value's meaning."""

from functools import partial

import streamlit as st

from weibull_reader import Reading
from weibull_reader.answers import LABELS, LAYOUT_NAMES, ROLES
from weibull_reader.build.reading import TEMPLATE
from weibull_reader.build.status import Status
from weibull_reader.recipe import LAYOUTS, State, choices_of
from weibull_reader.tables.table import SourceTable

from ..display.formats import plain
from ..display.screen import csv_button, show
from ..session import editing
from ..session.dataset import Dataset
from ..views import layouts
from . import reading_options, survivors
from .actions import button, draft_key
from .filters import filter_list, new_filter
from .grid import edit_grid
from .reading_options import setting

_MOST_PICKERS, _MOST_LISTED_VALUES, _SAMPLE = 24, 8, 3


def editor(dataset: Dataset, reading: Reading | None) -> None:
    table = dataset.shaped()
    with st.container(horizontal=True):
        if table is not None:
            with st.popover("Filter rows", icon=":material/filter_alt:"):
                new_filter(dataset, table)
        with st.popover("Reading options", icon=":material/settings:"):
            reading_options.of_the_file(dataset)
        if (as_parsed := dataset.parsed_if_any()) is not None:
            with st.popover("Reshape", icon=":material/pivot_table_chart:"):
                reading_options.steps(dataset, as_parsed)
        if dataset.units().words.is_time and as_parsed and not survivors.is_called_for(dataset, reading):
            survivors.options(dataset, reading, "Survivors")
        _downloads(reading)
        if dataset.is_corrected:
            button("Undo my answers and edits", dataset.start_over, icon=":material/undo:")
    filter_list(dataset)
    if table is not None:
        _layout(dataset, table, reading)
        with st.container(horizontal=True):
            _role_pickers(dataset, table, reading)
        if status := dataset.status():
            _meanings(dataset, status)
    if reading is not None and (lives := reading.lives()):
        count = len(lives["Life"])
        some = f"The first {count:,} lives" if count < len(reading.data) else "The lives"
        st.markdown(plain(f"{some} that the log gives{f', in {reading.unit}' if reading.unit else ''}:"))
        st.dataframe(lives, hide_index=True, height=min(250, 38 + 35 * count))
        st.markdown("The log itself:")
    if dataset.parsed_if_any() is not None:
        edit_grid(dataset)
        reading_options.lines_set_aside(dataset)
    if reading is not None and (unused := reading.unused_in_second_table()):
        st.markdown("Rows of the second table that are not used:")
        st.dataframe(unused, hide_index=True, height=min(250, 38 + 35 * len(unused["Line"])))


def _downloads(reading: Reading | None) -> None:
    if reading is not None:
        csv_button("Data as read", reading.to_csv, "life-data.csv")
        st.download_button(
            "Recipe",
            lambda: reading.recipe.to_json(),
            "recipe.json",
            "application/json",
            on_click="ignore",
            icon=":material/download:",
            help="How this file is read, for a script: weibull fit FILE --recipe recipe.json",
        )
    hint = "One row for each unit. Status is F for failed or S for still running; only time is required."
    csv_button("Blank template", lambda: TEMPLATE, "template.csv", hint)


def _layout(dataset: Dataset, table: SourceTable, reading: Reading | None) -> None:
    kind = dataset.layout()
    with st.container(horizontal=True, vertical_alignment="bottom"):
        setting(
            st.selectbox,
            "Kind of table",
            "layout",
            kind,
            partial(editing.choose_layout, dataset),
            options=LAYOUT_NAMES,
            format_func=LAYOUT_NAMES.get,
            placeholder="Choose one",
            width=300,
        )
        with st.popover("Show the kinds", type="tertiary", icon=":material/table_view:"):
            show(*map(layouts.picture, LAYOUT_NAMES))
        if kind:
            reading_options.of_the_layout(dataset, table, kind, reading)
    if reading is not None:
        st.markdown(plain(f"This gives {reading.summary()}."))
    elif kind:
        with st.container(width=400):
            show(layouts.picture(kind, "Such a table looks like this"))


def _role_pickers(dataset: Dataset, table: SourceTable, reading: Reading | None) -> None:
    roles, shown = dataset.roles(), table.names[:_MOST_PICKERS]
    if len(table.names) > _MOST_PICKERS:
        others = table.names[_MOST_PICKERS:]
        extra = st.selectbox("Another column", others, index=None, key=draft_key("column"), width=210)
        shown += [name for name in others if name == extra or name in roles.values()]
    # Groups side by side, the periods of a chart and times of day are read with no role.
    used = {column.name for column in reading.values.used} - set(roles.values()) if reading else set()
    told = dataset.source.answers.get("layout")
    offered = {
        role: label
        for role, label in ROLES.items()
        if not told or role in (*LABELS, *choices_of(LAYOUTS[told]))
    }
    for name in shown:
        labels = {"": "Used as read" if name in used else "Not used"} | offered
        with st.container(width=210, gap="xxsmall"):
            setting(
                st.selectbox,
                f"Column “{name}”",
                f"role of {name}",
                next((role for role in offered if roles.get(role) == name), ""),
                partial(editing.assign, dataset, name),
                options=list(labels),
                format_func=labels.get,
            )
            st.caption(
                plain(
                    " · ".join(cell[:24] for cell in list(dict.fromkeys(table.column(name).sample))[:_SAMPLE])
                    or "(empty)"
                )
            )


def _meaning_labels(status: Status) -> dict[str, str]:
    in_a_log, in_a_list = (
        ("Failure", "Planned change", "Neither"),
        ("Failed", "Still running", "Leave the row out"),
    )
    return dict(zip(status.meanings(), in_a_log if status.in_a_log else in_a_list, strict=True))


def _meanings(dataset: Dataset, status: Status) -> None:
    """A few values each have a box of their own. Many are sorted into a box for each meaning."""
    meanings, labels = status.meanings(), _meaning_labels(status)
    cells = [cell for cell in sorted(status.states) if status.states[cell] != State.UNUSABLE or cell]

    def shown(cell: str) -> str:
        return cell or "(blank)"

    def add(cell: str, keyword: str | None) -> None:
        if keyword:
            editing.give_meaning(dataset, keyword, [*meanings[keyword], cell])

    with st.container(horizontal=True, vertical_alignment="bottom"):
        for cell in cells if len(cells) <= _MOST_LISTED_VALUES else ():
            setting(
                st.selectbox,
                f"“{shown(cell)}” means",
                f"meaning of {cell}",
                next((keyword for keyword, named in meanings.items() if cell in named), None),
                partial(add, cell),
                options=labels,
                format_func=labels.get,
                placeholder="Choose one",
            )
        for keyword, label in labels.items() if len(cells) > _MOST_LISTED_VALUES else ():
            setting(
                st.multiselect,
                f"Values that mean: {label.lower()}",
                f"meaning_{keyword}",
                meanings[keyword],
                partial(editing.give_meaning, dataset, keyword),
                options=sorted(status.states),
                format_func=shown,
                placeholder="None",
                width=300,
            )
