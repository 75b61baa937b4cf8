"""The choice of data on the pages for groups, modes and stress."""

from collections.abc import Callable

import streamlit as st

from weibull_core.data import require_sample_size
from weibull_reader import Reading
from weibull_reader.answers import LABELS

from . import inputs, notebook, state
from .blocks import Block
from .dataset import Dataset, loaded
from .formats import plain
from .questions import read_or_ask
from .screen import show_paired
from .wording import Words

_SOURCES = {"loaded": "From Fit data", "example": "Example", "files": "One file for each group"}


def choose_data(
    page: str, example: str, suits: Callable[[Reading], bool], files: bool = False
) -> Dataset | None:
    """The loaded data where they suit the page, and otherwise its example. None stands for separate files."""
    own = loaded()
    reading = own.reading_if_any()
    usual = "loaded" if not own.is_default and reading is not None and suits(reading) else "example"
    source = inputs.kept(
        st.radio, "Data", f"{page}_data", usual, options=list(_SOURCES)[: 2 + files], format_func=_SOURCES.get
    )
    if source == "files":
        return None
    if f"{page}_example" not in st.session_state:
        st.session_state[f"{page}_example"] = Dataset.example(example, owner=page)
    dataset: Dataset = own if source == "loaded" else st.session_state[f"{page}_example"]
    st.caption(plain(dataset.about or f"Showing {dataset.name}."))
    return dataset


def read_or_stop(dataset: Dataset) -> tuple[Reading, Words]:
    reading = read_or_ask(dataset)
    words = state.wording_inputs(dataset.owner)
    if reading is None:
        st.stop()
    with inputs.explained():
        require_sample_size(reading.data)
    return reading, words


def present(title: str, blocks: list[Block], summary: list[Block], dataset: Dataset | None) -> None:
    """Show a result under the name of its data. An example stays out of a report on the user's own file."""
    blocks = [blocks[0], *summary, *blocks[1:]]
    show_paired(*blocks)
    if not (dataset and dataset.about and not loaded().about):
        notebook.keep(title, lambda: blocks)


def column_input(
    label: str, role: str, dataset: Dataset, reading: Reading, none: str, numeric: bool = False
) -> str | None:
    """A column that plays no part in the ages, starting at the one that the reader gave this role."""
    busy = {name for each, name in reading.columns.items() if each not in LABELS}
    names = [
        column.name
        for column in dataset.table().columns
        if (column.name not in busy and (column.kind == "number" or not numeric))
        or column.name == reading.columns.get(role)
    ]
    names += [name for each, name in reading.columns.items() if each == role and name not in names]
    chosen = inputs.kept(
        st.selectbox,
        label,
        f"{role}_column",
        reading.columns.get(role, ""),
        options=["", *names],
        format_func=lambda name: name or none,
    )
    return chosen or None


def group_files() -> list[Dataset]:
    """The uploader forgets its files on a change of page, so they are taken out of it as they arrive."""
    kept: dict[str, Dataset] = st.session_state.setdefault("group_files", {})
    key = f"group_upload_{st.session_state.setdefault('group_uploads', 0)}"

    def take() -> None:
        for file in st.session_state[key]:
            name = file.name[:120]
            while name in kept:
                name += " (again)"
            kept[name] = Dataset(name, file.getvalue(), owner="group files")
        st.session_state["group_uploads"] += 1

    st.file_uploader("Add files", accept_multiple_files=True, key=key, on_change=take)
    for place, name in enumerate(kept):
        st.button(
            plain(name),
            key=f"remove_{place}",
            icon=":material/close:",
            type="tertiary",
            help="Remove",
            on_click=kept.__delitem__,
            args=(name,),
        )
    return list(kept.values())


def read_files(datasets: list[Dataset]) -> tuple[dict[str, Reading], Words]:
    readings = {}
    for dataset in datasets:
        if dataset.reading_if_any() is None:
            st.markdown(plain(f"About {dataset.name}:"))
        readings[dataset.name] = read_or_ask(dataset)
    words = state.wording_inputs("group files")
    found = {name: reading for name, reading in readings.items() if reading is not None}
    if len(units := {reading.unit for reading in found.values() if reading.unit}) > 1:
        st.error(plain(f"The files are in different units: {', '.join(sorted(units))}. Convert them to one."))
    elif len(datasets) < 2:
        st.info("Add two files or more: one for each group.")
    elif len(found) == len(datasets):
        return found, words
    st.stop()
