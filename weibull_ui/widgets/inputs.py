"""Inputs that show a field of the analysis, report a change to it, and carry their own errors."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import streamlit as st

from weibull_core import WeibullError
from weibull_core.errors import attempt
from weibull_reader.answers import quoted

from ..display.formats import plain
from ..session import store
from ..session.form import Field
from .actions import mirror

_SHOWN_DIGITS = 7
_THOUSANDS_OR_DECIMAL = r"\s*[1-9]\d?\d?,(?!000)\d{3}(?![\d,.])"


def label_of(field: Field) -> str:
    return plain(field.label) + (" :gray[· example]" if field.is_example else "")


def _mirror(
    widget: Callable[..., Any], field: Field, value: Any, take: Callable[[Any], None], **options: Any
) -> None:
    name = f"{store.session().kind} {field.spec.key}"
    options |= {"unit": field.unit, "owner": field.owner, "help": field.spec.help}
    mirror(widget, label_of(field), name, value, take, **options)


def show(widget: Callable[..., Any], field: Field, **options: Any) -> Any:
    """Text, a switch or a choice."""
    if field.spec.choices is not None:
        options = {"options": field.spec.choices, "format_func": field.spec.choices.get} | options
    _mirror(widget, field, field.value, field.set, **options)
    return field.value


def question(field: Field) -> str:
    """Which of a page's questions is being asked."""
    return str(show(st.segmented_control, field, required=True, label_visibility="collapsed"))


def box_text(value: float | str | None) -> str:
    if not isinstance(value, int | float):
        return value or ""
    return f"{value:.15g}" if float(f"{value:.12g}") == value else f"{value:.{_SHOWN_DIGITS}g}"


def box(field: Field, **options: Any) -> Any:
    """A box for an exact number, with its error right under it. None if it is empty or wrong.

    It is a text box, since a browser's number box drops the comma of "1,8" and gives 18.
    """

    ambiguous = store.screen().setdefault("ambiguous", {})

    def take(text: str) -> None:
        read = attempt(field.read, text)
        value = (text.strip() or None) if isinstance(read, WeibullError) else read
        is_thousands = isinstance(value, float) and value >= 1000 and re.match(_THOUSANDS_OR_DECIMAL, text)
        ambiguous[field.label] = (value, text) if is_thousands else (None, "")
        field.set(value)

    _mirror(st.text_input, field, box_text(field.value), take, autocomplete="off", **options)
    value, text = ambiguous.get(field.label, (None, ""))
    if text and value == field.value:
        st.caption(plain(f"{quoted(text)} is read as {box_text(value)}. For decimals, use a point."))
    try:
        checked = None if field.value is None else field.checked()
        return checked if checked is None or isinstance(checked, tuple) else float(checked)
    except WeibullError as error:
        reject(str(error))
        return None


def usable(field: Field, otherwise: float) -> float:
    """For laying out a page before the field's box has said what is wrong with it."""
    try:
        return float(field.checked())
    except WeibullError:
        return otherwise


def reject(message: str) -> None:
    st.error(plain(message))
    store.screen()["has_bad_input"] = True


def has_bad_input() -> bool:
    return bool(store.screen().get("has_bad_input"))


def stop_if_invalid() -> None:
    if has_bad_input():
        st.info("The results return once the marked input is corrected. Nothing you entered is lost.")
        st.stop()


@contextmanager
def explained() -> Iterator[None]:
    """Show the core's message in place of the results that it refuses to give."""
    try:
        yield
    except WeibullError as error:
        st.error(plain(str(error)))
        st.stop()
