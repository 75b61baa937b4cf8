"""The Calculator's inputs in the URL. Shared links must keep working: add names, never change one."""

import streamlit as st

from weibull_core import Weibull, WeibullError
from weibull_core.errors import finite, not_negative, positive

from . import state
from .inputs import percentage
from .wording import KINDS, Words

MOST_PINS = 5
_INPUTS = {
    "time": not_negative,
    "until": not_negative,
    "percent": percentage,
    "cut_in": not_negative,
    "cut_out": not_negative,
}
_MODEL = {"shape": positive, "scale": positive, "location": not_negative}


def restore() -> list[str]:
    """Take the inputs from the URL, and return what was wrong with it."""
    given, problems, values = st.query_params.to_dict(), [], {}
    if not given or given == st.session_state.get("link_written"):
        return []
    for name, check in (_MODEL | _INPUTS).items():
        if name in given:
            try:
                values[name] = check(name, finite(name, given[name][:40]))  # type: ignore[arg-type]
            except WeibullError as error:
                problems.append(str(error))
    kind = given.get("kind", "life")
    if kind not in KINDS:
        problems.append(f"kind must be one of {', '.join(KINDS)}.")
        kind = "life"
    words = Words(kind, given.get("unit", KINDS[kind].unit)[:30])
    pins = []
    for text in given.get("pins", "").split()[:MOST_PINS]:
        try:
            pins.append(Weibull(*map(float, text.split("_"))))
        except (ValueError, TypeError):
            problems.append("A pinned curve could not be read.")
    st.session_state.update(
        {name: values[name] for name in _INPUTS if name in values}, pins=pins, words=words
    )
    st.session_state["examples"] = {}
    shape, scale = words.terms.example
    life = Weibull(values.get("shape", shape), values.get("scale", scale), values.get("location", 0))
    if life != Weibull(shape, scale):
        state.adopt(state.Model(life, "from a link"), words)
    return problems


def store(life: Weibull, words: Words, pins: list[Weibull]) -> None:
    def short(value: float) -> str:
        return repr(value).removesuffix(".0").replace("+", "")

    values = {"shape": life.shape, "scale": life.scale} | (
        {"location": life.location} if life.location else {}
    )
    values |= {name: st.session_state[name] for name in _INPUTS if words.kind == "wind" or "cut" not in name}
    link = {name: short(value) for name, value in values.items()} | {"kind": words.kind, "unit": words.unit}
    if pins:
        link["pins"] = " ".join("_".join(map(short, (pin.shape, pin.scale, pin.location))) for pin in pins)
    if link != st.query_params.to_dict():
        st.query_params.from_dict(link)
    st.session_state["link_written"] = link
