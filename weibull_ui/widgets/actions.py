"""The one way from a widget to the analysis: edits first, then clicks, at the start of a run.

The browser sends every widget's value with every rerun, whether the user touched it or not. So no value is
ever written into a widget. A widget lives only as long as it agrees with the analysis, and then gives way
to one with a new key: whatever else a widget sends, the user has entered.

That also covers a widget that forgets its value while hidden, and one in a closed popover that misses an
update. A new request can stop a callback halfway, so a button's callback only notes its name.
"""

import logging
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass
from functools import partial
from typing import Any
from uuid import uuid4

import streamlit as st

from weibull_core import WeibullError

from ..display.formats import plain
from ..internals import memory
from ..session import store

UNFORESEEN = "An unexpected error occurred."


@dataclass
class _Watched:
    take: Callable[[Any], object]
    sent: Any  # The last value that the widget was known to hold.
    edition: str | None  # That of the data which it is about, if it is about any.


@dataclass
class _Mirrored:
    key: str
    value: Any
    labels: list[str]


@dataclass(frozen=True)
class _Button:
    act: Callable[[], object] | None
    page: str | None


def watch(key: str, take: Callable[[Any], object], is_about_data: bool = False) -> None:
    """Hand each later change in the widget that was just drawn to `take`."""
    watched = store.screen().setdefault("watched", {})
    sent = watched[key].sent if key in watched else deepcopy(store.widget_value(key))
    watched[key] = _Watched(take, sent, store.session().edition if is_about_data else None)


def mirror(
    widget: Callable[..., Any],
    label: str,
    name: str,
    value: Any,
    take: Callable[[Any], object],
    *,
    unit: str = "",
    owner: object = None,
    **options: Any,
) -> None:
    """A widget that shows `value`, and hands an edit to `take`. `label` is Markdown.

    With an `owner` it is about the data, and what is typed into it never reaches other data.
    """
    screen, start = store.screen(), {"value": value}
    choices = options["options"] = list(options.get("options", ()))
    if widget in (st.multiselect, st.segmented_control):
        start = {"default": value}
    elif widget in (st.selectbox, st.radio):
        start = {"index": choices.index(value) if value in choices else None}
    else:
        del options["options"]
    about = repr((name, unit, owner, owner and store.session().edition))
    name = f"input_{zlib.crc32(about.encode(errors='replace')):x}"
    labels = list(map(options.get("format_func", str), choices))
    mirrored = screen.setdefault("mirrored", {})
    shown = mirrored.get(name)
    if shown is None or (shown.value, shown.labels) != (value, labels):
        shown = mirrored[name] = _Mirrored(f"{name}__{uuid4().hex[:8]}", value, labels)  # page.js reads this.

    def take_edit(new: Any) -> None:
        shown.value = new
        take(new)

    widget(label, key=shown.key, **start, **options)
    watch(shown.key, take_edit, is_about_data=owner is not None)


def draft_key(name: str) -> str:
    """For a widget that holds no part of the analysis, only a choice about these data that a button takes."""
    return f"{name}_{store.session().edition}"


def button(
    label: str, act: Callable[[], object] | None = None, page: str | None = None, **options: Any
) -> None:
    """`act` runs after all that was typed is taken in. Then `page` opens. `label` is Markdown."""
    screen, edition, name = store.screen(), store.session().edition, options.get("key", label)
    screen.setdefault("buttons", {})[name, edition] = _Button(act, page)
    # Streamlit keeps a callback for as long as the session, so it must not refer to any data.
    st.button(label, on_click=screen.setdefault("clicks", []).append, args=((name, edition),), **options)


def uploader(label: str, name: str, take: Callable[[str, bytes], object], **options: Any) -> None:
    """It hands each file to `take`, and is then empty again."""
    keys = store.visit().setdefault("uploaders", {})
    key = keys.setdefault(name, f"{name}_{uuid4().hex}")

    def take_files(given: Any) -> None:
        if not (files := memory.files_in(given)):
            return
        for file in files:
            _perform(partial(take, file.name[:120], file.getvalue()))  # One bad file stops no other.
        keys.pop(name, None)
        memory.release(files)

    given = st.file_uploader(label, key=key, **options)
    store.screen().setdefault("watched", {})[key] = _Watched(take_files, None, None)  # It starts empty.
    if memory.files_in(given):  # They came while the analysis was being replaced.
        st.rerun()


def take_in() -> None:
    """Carry out what the browser has sent. What a newer request interrupts is done in the next run."""
    screen = store.screen()

    def is_current(edition: str | None) -> bool:
        return store.screen() is screen and edition in (None, store.session().edition)

    watched: dict[str, _Watched] = screen.setdefault("watched", {})
    for key, widget in watched.items():
        if store.has_widget(key) and (value := store.widget_value(key)) != widget.sent:
            if is_current(widget.edition):
                _perform(partial(widget.take, value))
            widget.sent = value
    buttons: dict[tuple[str, str], _Button] = screen.setdefault("buttons", {})
    clicks, page = screen.setdefault("clicks", []), None
    while clicks:
        clicked = buttons.get(clicks[0]) if is_current(clicks[0][1]) else None
        if clicked and (not clicked.act or _perform(clicked.act)):
            page = clicked.page or page
        del clicks[0]
    # What has left the page, or is about data that have, is forgotten.
    watched = {
        key: each for key, each in watched.items() if store.has_widget(key) and is_current(each.edition)
    }
    screen["watched"] = watched
    screen["mirrored"] = {
        name: each for name, each in screen.get("mirrored", {}).items() if each.key in watched
    }
    screen["buttons"] = {key: each for key, each in buttons.items() if is_current(key[1])}
    if page:
        st.switch_page(f"pages/{page}.py")


def _perform(action: Callable[[], object]) -> bool:
    visit, session = store.visit(), store.session()
    edition = session.edition
    try:
        session.perform(action)
    except Exception as error:
        visit["notice"] = f"{_explain(error)} Your work is as it was."
        return False
    if session.edition != edition:
        memory.give_back_soon()
    return True


def _explain(error: Exception) -> str:
    if isinstance(error, WeibullError):
        return str(error)
    logging.getLogger(__name__).error(UNFORESEEN, exc_info=error)
    return f"{UNFORESEEN} The server's console has the details."


@contextmanager
def guarded() -> Iterator[None]:
    """An error ends only this part of the page."""
    try:
        yield
    except Exception as error:
        way_out = "Nothing you entered is lost: you can change it, save it, or load other data."
        st.error(plain(f"{_explain(error)} {way_out}"))
