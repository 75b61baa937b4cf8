"""Getting data in."""

import streamlit as st

from . import inputs, notebook, state
from .dataset import Dataset, loaded
from .examples import EXAMPLES
from .formats import plain

PASTED = "pasted values"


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
