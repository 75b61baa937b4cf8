"""Getting data in: an upload, a paste or an example. Whichever was used last is the data."""

from dataclasses import replace
from functools import partial

import streamlit as st

from ..decisions import update
from ..display.formats import plain
from ..display.wording import KINDS
from ..examples import EXAMPLES
from ..results import fitting
from ..session import inputs, saved, store
from ..session.analysis import Source
from ..session.session import PASTED, Session
from .actions import button, draft_key, mirror, uploader
from .inputs import show
from .toolbar import open_analysis


def source_inputs(session: Session) -> None:
    screen = store.screen()

    def take(source: Source) -> None:
        """What holds no table does not take the place of the work, unless the user insists."""
        problem = _read(session, source)
        screen["refused"] = (source, problem) if problem else None
        if not problem and not (source.name == PASTED and session.revise_paste(source.content)):
            fitting.remember_shape(session)
            session.load(source)

    def upload(name: str, content: bytes) -> None:
        if saved.is_saved(content):
            open_analysis(session, content)
        else:
            take(Source(name, content))

    def paste(text: str) -> None:
        if text.strip():
            take(Source(PASTED, text.encode(errors="replace")))
        session.form().set(inputs.PASTE, text)

    def pick(name: str | None) -> None:
        if name is not None:
            take(Source.example(name))

    hint = "CSV, text, Excel or OpenDocument, up to 200 MB and 5 million rows. The server does not keep it."
    uploader("Drop in your spreadsheet", "upload", upload, help=hint)
    dataset = session.data()
    beside = f", with {dataset.source.second.name}" if dataset.source.second else ""
    st.caption(plain(dataset.about or f"Showing {dataset.name}{beside}."))
    if session.space.data and not session.space.data.is_example and dataset.pinned().recipe:
        with st.popover(
            "Update with a new export", icon=":material/update:", type="tertiary", key=draft_key("update")
        ):
            uploader("A later export of the same data", "update", partial(update.take, session))
            if second := dataset.source.second:
                uploader(
                    plain(f"A later export of {second.name}"),
                    "update_second",
                    partial(update.take, session, is_second=True),
                )
            st.caption("It is read the same way, and your filters, inputs and model stay.")
    _offer_other_data(session)
    field = replace(session.form().field(inputs.PASTE), set=paste)
    text = show(st.text_area, field, height=72, placeholder=KINDS[session.kind].paste_hint)
    if text.strip() and dataset.name != PASTED:
        button("Use the pasted values", partial(paste, text))
    shown = dataset.name if dataset.about else None
    mirror(st.selectbox, "Or pick an example", "example", shown, pick, options=EXAMPLES)


def _read(session: Session, source: Source) -> str:
    counter = st.empty()

    def progress(rows: int) -> None:
        counter.caption(f"{rows:,} rows read")

    with st.spinner("Reading the file…", show_time=True):
        problem = session.why_no_table(source, progress)
    counter.empty()
    return problem


def refusal(session: Session) -> None:
    """Why the last file or paste was not loaded."""
    screen = store.screen()
    if not screen.get("refused"):
        return
    source, problem = screen["refused"]

    def insist() -> None:
        screen["refused"] = None
        session.load(source)

    st.error(plain(f"Could not load “{source.name}”. {problem} The page still shows {session.data().name}."))
    with st.container(horizontal=True):
        button("Load it anyway", insist, help="To set its delimiter, header or columns by hand.")
        button("Dismiss", partial(screen.pop, "refused", None), key="dismiss_refusal")


def _offer_other_data(session: Session) -> None:
    """A file that was loaded as another kind of values is never relabelled unasked."""
    if session.space.data is not None and not session.space.data.is_example:
        return
    for kind, space in session.analysis.spaces.items():
        if kind != session.kind and space.data is not None and not space.data.is_example:
            label = plain(f"Take {space.data.name} as {KINDS[session.kind].label.lower()}")
            button(label, partial(session.move_data, space.data, session.kind), key=f"move_{kind}", wrap=True)
