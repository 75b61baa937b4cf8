"""Inputs that outlive a change of page, show their own errors, and slide live."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any, cast

import streamlit as st

from weibull_core import Weibull, WeibullError
from weibull_core.errors import finite, positive

from . import state
from .charts import Axis
from .formats import plain, rounded, typed
from .wording import Words

Check = Callable[[str, float], float]

_RANGE = {
    "html": '<input type="range"><p aria-hidden="true"><span></span><span></span></p>',
    "css": """
        input { display: block; width: 100%; height: 22px; margin: 0; cursor: pointer;
                accent-color: var(--st-primary-color); touch-action: pan-y; }
        p { display: flex; margin: 0; justify-content: space-between; font: 0.72rem/1 var(--st-font);
              color: var(--st-text-color); opacity: 0.7; }""",
    "js": Path(__file__).with_name("slider.js").read_text(encoding="utf-8"),
}


@dataclass(frozen=True)
class Track:
    low: float
    high: float
    log: bool = False

    def around(self, value: float) -> "Track":
        """This track, or the nearest that holds `value`."""
        if self.low <= value <= self.high or (self.log and value <= 0):
            return self
        if self.log:
            return Track(rounded(max(value / 10, 5e-324), 1), rounded(min(value * 10, 1e308), 1), log=True)
        return Track(min(self.low, value), max(self.high, rounded(min(2 * value, 1e308))))


def percentage(name: str, value: float) -> float:
    if not 0 < finite(name, value) < 100:
        raise WeibullError(f"{name} must lie above 0% and below 100%.")
    return value


def kept(widget: Callable[..., Any], label: str, key: str, default: Any, **options: Any) -> Any:
    """A widget whose value lives in `st.session_state[key]`, shown or not, and may be set from code."""
    shown = f"{key}_input"

    def copy() -> None:
        st.session_state[key] = st.session_state[shown]

    state.example(key, default)
    if "options" in options and st.session_state[key] not in options["options"]:
        st.session_state[key] = default
    value = st.session_state[key]
    if st.session_state.get(shown, value) != value:
        st.session_state[shown] = value
    # The browser falls back on the widget's default whenever it mounts it anew, so that is kept current.
    start = {"index": options["options"].index(value)} if "options" in options else {"value": value}
    widget(
        plain(label),
        key=shown,
        on_change=copy,
        **{"default": value} if "required" in options else start,
        **options,
    )
    return value


def box(label: str, key: str, default: float, check: Check = positive, **options: Any) -> float:
    """A box for an exact number, with its error right under it."""
    options = {"format": "%.10g", "step": 1.0} | options
    value = float(kept(st.number_input, label, key, float(default), **options))
    try:
        check(label.split(" (")[0], value)
    except WeibullError as error:
        reject(str(error))
    return value


def reject(message: str) -> None:
    st.error(plain(message))
    st.session_state["inputs_valid"] = False


def stop_if_invalid() -> None:
    if not st.session_state["inputs_valid"]:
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


def _take_move(key: str) -> None:
    move = (st.session_state.get(f"{key}_range") or {}).get("move")
    if move and move["stamp"] != st.session_state.get(f"{key}_stamp"):
        st.session_state.update({key: float(move["value"]), f"{key}_stamp": move["stamp"]})
        st.session_state["dragging"] = move["held"]


def dragging() -> bool:
    return bool(st.session_state.get("dragging"))


def steady(key: str, axis: Axis) -> Axis:
    """`axis`, except during a drag: axes then hold still, so that the curve is seen to move."""
    if not dragging() or f"{key}_axis" not in st.session_state:
        st.session_state[f"{key}_axis"] = axis
    return cast(Axis, st.session_state[f"{key}_axis"])


def slider(
    label: str, key: str, default: float, track: Track, check: Check = positive, **options: Any
) -> float:
    """A box and a slider kept in step. Unlike `st.slider`, it reruns the page during a drag."""
    _take_move(key)
    with st.container(gap="xxsmall"):
        step = rounded((track.high - track.low) / (1000 if track.log else 100), 1)
        value = box(label, key, default, check, **{"step": step} | options)
        base, shown = st.session_state.get(f"{key}_track", (track, track))
        if base != track and not dragging():
            base = shown = track
        shown = shown.around(value)
        st.session_state[f"{key}_track"] = base, shown
        data = vars(shown) | {
            "label": f"{label} slider",
            "value": min(max(value, shown.low), shown.high),
            "ends": [typed(shown.low), typed(shown.high)],
            "stamp": st.session_state.get(f"{key}_stamp"),
        }
        mount = st.components.v2.component("live_slider", **_RANGE)  # type: ignore[arg-type]
        mount(key=f"{key}_range", data=data, height=36, on_move_change=lambda: _take_move(key))
    return value


def model_sliders(words: Words) -> state.Model:
    """Sliders on the current model. Moving one makes it a model set by hand.

    `model_start` keeps the model as it arrived: other inputs take their first values from it, and
    so stay put while these sliders move.
    """
    model = state.current_model()
    life = model.life
    if st.session_state.get("model_shown") != life:
        st.session_state.update(shape=life.shape, scale=life.scale, location=life.location, model_start=life)
    for key in ("shape", "scale", "location"):
        st.session_state.setdefault("examples", {}).pop(key, None)
    shape = slider("Shape β (k)", "shape", life.shape, Track(0.2, 8.2), step=0.1, format="%.6g")
    track = Track(0, 0, log=True).around(st.session_state["model_start"].scale)
    scale = slider(words.titled("Scale η (λ)"), "scale", life.scale, track, format="%.7g")
    shift = st.session_state["location"]
    if shape > 0 and scale > 0 and shift >= 0 and Weibull(shape, scale, shift) != life:
        model = state.Model(Weibull(shape, scale, shift), state.BY_HAND, None, model.reading, model.among)
        state.adopt(model, words)
    st.session_state["model_shown"] = model.life
    return model


def model_source(model: state.Model) -> None:
    """Where the current model came from, and the way back to the latest fit."""
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption(plain(f"Current model: {model.source}."), width="content")
        fitted, words = st.session_state.get("offered", (None, None))
        if fitted is not None and model.page != fitted.page:
            label = plain(f"Use the model {fitted.source}")
            st.button(
                label,
                type="tertiary",
                icon=":material/undo:",
                wrap=True,
                on_click=state.adopt,
                args=(fitted, words),
            )
