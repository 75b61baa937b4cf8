"""A box and a slider kept in step."""

from dataclasses import dataclass
from pathlib import Path
from typing import cast

import streamlit as st

from ..display.charts import Axis
from ..display.formats import rounded, typed
from ..session import store
from ..session.form import Field, Form
from .inputs import box

_RANGE = {
    "html": '<input type="range"><p aria-hidden="true"><span></span><span></span></p>',
    "css": """
        input { display: block; width: 100%; height: 22px; margin: 0; cursor: pointer;
                accent-color: var(--st-primary-color); touch-action: pan-y; }
        p { display: flex; margin: 0; justify-content: space-between; font: 0.72rem/1 var(--st-font);
              color: var(--st-text-color); opacity: 0.7; }""",
    "js": Path(__file__).with_suffix(".js").read_text(encoding="utf-8"),
}


@dataclass(frozen=True)
class Track:
    low: float
    high: float
    log: bool = False

    @classmethod
    def for_ages(cls, form: Form, fraction: float) -> "Track":
        """For a length of time that starts near this quantile."""
        age, end = form.example_age(fraction), form.example_age(min(0.95, 5 * fraction))
        return cls(rounded(age / 20, 1), rounded(max(end, 1.5 * age)))

    def around(self, value: float) -> "Track":
        """This track, or the nearest that holds `value`."""
        if self.low <= value <= self.high or (self.log and value <= 0):
            return self
        if self.log:
            return Track(rounded(max(value / 10, 5e-324), 1), rounded(min(value * 10, 1e308), 1), log=True)
        return Track(min(self.low, value), max(self.high, rounded(min(2 * value, 1e308))))


def dragging() -> bool:
    return bool(store.screen().get("dragging"))


def steady(key: str, axis: Axis) -> Axis:
    """`axis`, except during a drag: axes then hold still, so that the curve is seen to move."""
    axes = store.screen().setdefault("axes", {})
    if not dragging() or key not in axes:
        axes[key] = axis
    return cast(Axis, axes[key])


def slider(field: Field, track: Track, **options: str) -> float | None:
    key, screen = f"slider_{field.spec.key}", store.screen()

    def take_move() -> None:
        move = (store.widget_value(key) or {}).get("move")
        if move and move["stamp"] != screen.get(f"{key} stamp"):
            screen.update({f"{key} stamp": move["stamp"], "dragging": move["held"]})
            field.set(float(move["value"]))

    with st.container(gap="xxsmall"):
        value = box(field, **options)
        if field.value is None:
            return None
        base, shown = screen.get(f"{key} track", (track, track))
        if base != track and not dragging():
            base = shown = track
        shown = shown if value is None else shown.around(value)
        screen[f"{key} track"] = base, shown
        data = vars(shown) | {
            "label": f"{field.label} slider",
            "value": min(max(value or 0, shown.low), shown.high),
            "ends": [typed(shown.low), typed(shown.high)],
            "stamp": screen.get(f"{key} stamp"),
        }
        mount = st.components.v2.component("live_slider", **_RANGE)  # type: ignore[arg-type]
        mount(key=key, data=data, height=36, on_move_change=take_move)
    return value
