"""A box and a slider kept in step."""

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import streamlit as st

from ..display.formats import rounded, typed
from ..internals import dom
from ..session import store
from ..session.form import Field, Form
from .actions import watch
from .inputs import box, box_text

POSITIONS = 161
_RANGE = {
    "html": '<input type="range"><p aria-hidden="true"><span></span><span></span></p>',
    "css": """
        input { display: block; width: 100%; height: 22px; margin: 0; cursor: pointer;
                accent-color: var(--st-primary-color); touch-action: pan-y; }
        p { display: flex; margin: 0; justify-content: space-between; font: 0.72rem/1 var(--st-font);
              color: var(--st-text-color); opacity: 0.7; }""",
    "js": dom.script_beside(__file__, "slider.js"),
}


@dataclass(frozen=True)
class Track:
    low: float
    high: float
    log: bool = False
    is_whole: bool = False
    is_percent: bool = False

    @classmethod
    def for_ages(cls, form: Form, fraction: float) -> "Track":
        """For a length of time that starts near this quantile."""
        age, end = form.example_age(fraction), form.example_age(min(0.95, 5 * fraction))
        return cls(rounded(age / 20, 1), rounded(max(end, 1.5 * age)))

    def around(self, value: float) -> "Track":
        """This track, or the nearest that holds `value`."""
        if self.low <= value <= self.high or (self.log and value <= 0):
            return self
        if self.is_percent:  # It must not reach 0 or 100.
            return replace(self, low=min(self.low, value), high=max(self.high, value))
        if self.log:
            return Track(rounded(max(value / 10, 5e-324), 1), rounded(min(value * 10, 1e308), 1), log=True)
        return replace(
            self,
            low=min(self.low, value),
            high=self.high if value < self.low else rounded(min(2 * value, 1e308)),
        )

    def values(self) -> list[float]:
        """A round number for each position."""
        if self.is_whole:
            return np.unique(np.ceil(np.linspace(self.low, self.high, POSITIONS))).tolist()
        if self.log:
            digits = 3 + max(0, -math.floor(math.log10(max(math.log(self.high) - math.log(self.low), 1e-9))))
            return [rounded(value, digits) for value in np.geomspace(self.low, self.high, POSITIONS)]
        step = max((self.high - self.low) / (POSITIONS - 1), 1e-300)
        decade = 10.0 ** math.floor(math.log10(1.001 * step))
        grain = decade * max(each for each in (1, 2, 5) if each * decade <= 1.001 * step)
        values = np.rint(np.linspace(self.low, self.high, POSITIONS) / grain) * grain
        return [rounded(value, 13) for value in np.clip(values, self.low, self.high)]


LEVELS = Track(60, 99.9, is_percent=True)  # Of confidence.


def _dragging() -> bool:
    return bool(store.screen().get("dragging"))


def slider(field: Field, track: Track, is_followed: bool = True, **options: str) -> None:
    name, screen, visit = field.spec.key, store.screen(), store.visit()
    key, tracks = f"slider_{name}_{visit['id']}", screen.setdefault("tracks", {})

    def take_move(state: Any) -> None:
        move = (state or {}).get("move")
        if move and move["number"] > visit.get(f"{key} move", 0):
            visit[f"{key} move"], visit["seen"] = move["number"], max(move["number"], visit.get("seen", 0))
            screen["dragging"] = move["held"]
            field.set(float(move["value"]))

    with st.container(gap="xxsmall", key=f"slide_{name}"):
        value = box(field, **options)
        if field.value is None or isinstance(value, tuple):  # A range has no one position.
            return
        base, shown = tracks.get(name, (track, track))
        if base != track and not _dragging():
            base = shown = track
        shown = shown if value is None else shown.around(value)
        tracks[name], values = (base, shown), shown.values()
        if is_followed:
            screen["sliders"][name] = field
        data = {
            "key": name,
            "label": f"{field.label} slider",
            "track": str(shown),
            "values": values,
            "texts": list(map(box_text, values)),
            "value": value,
            "position": int(np.abs(np.subtract(values, value or 0)).argmin()),
            "ends": [typed(shown.low), typed(shown.high)],
            "seen": visit.get("seen", 0),
        }
        mount = st.components.v2.component("live_slider", **_RANGE)  # type: ignore[arg-type]
        mount(key=key, data=data, height=36, on_move_change=lambda: None)
        watch(key, take_move)
