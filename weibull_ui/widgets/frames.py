"""The frames that let a slider redraw without a rerun.

They come last on a page, so nothing waits for them.
"""

import time
from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import partial
from typing import Any
from uuid import uuid4

import numpy as np
import streamlit as st

from weibull_core import WeibullError
from weibull_core.numerics import FloatArray

from ..display.blocks import Block
from ..display.charts import Chart
from ..display.frames import Frames
from ..display.sampled import SampledFrames, following
from ..internals import dom
from ..results import models
from ..session import store
from ..session.form import Field
from ..session.session import Session

_SCRIPT = dom.script_beside(__file__, "frames.js")
_SLICE = 0.12  # Seconds of work between two looks at what the user is doing.
_FIRST_SAMPLES, _MORE_SAMPLES = 5, 2  # Frames are sent from so many on, and again at this multiple.


def live(chart: Chart) -> Chart:
    """The chart, marked with the last move of a slider that its data include."""
    return replace(chart, last_move=store.visit().get("seen", 0))


def _mount(**data: Any) -> None:
    asked = (store.widget_value("frames") or {}).get("ask") or {}
    data = {
        "run": store.screen()["run"],
        "pending": [],
        "exact": {},
        "seen": store.visit().get("seen", 0),
        "answered": asked.get("number", 0),
    } | data
    st.components.v2.component("frames", js=_SCRIPT)(key="frames", data=data, on_ask_change=lambda: None)


def send_frames(makers: Mapping[str, Callable[[FloatArray], Frames]], but: Collection[str] = ()) -> None:
    """Each maker takes all of a slider's values as a column.

    Where a position has no result, that slider gets no frames, and reruns the page.
    """
    sliders = {}
    for name in makers.keys() - but:
        _, track = store.screen()["tracks"][name]
        with np.errstate(all="ignore"), suppress(WeibullError):
            sliders[name] = makers[name](np.array(track.values())[:, None]).packed() | {"track": str(track)}
    with st.container(key="unseen_frames"):
        _mount(edition=uuid4().hex, sliders=sliders)


@dataclass(frozen=True)
class _Sampling:
    of: object  # The page and the analysis.
    edition: str
    sliders: dict[str, SampledFrames]
    tracks: dict[str, str]


class Followed:
    """A result whose figures and charts follow every slider of its page."""

    def __init__(self, session: Session, result: Callable[[Session], Sequence[Block]]) -> None:
        self._session, self._result = session, result
        self.blocks = [live(each) if isinstance(each, Chart) else each for each in following(result(session))]

    def send_frames(self) -> None:
        screen, session = store.screen(), self._session
        tracks = {name: screen["tracks"][name][1] for name in screen["sliders"]}
        of = store.visit()["page"], session.analysis, session.choice, session.edition, tracks
        if (kept := screen.get("sampling")) is None or kept.of != of or screen["has_arrived"]:
            sliders = {
                name: SampledFrames(
                    self.blocks, tracks[name].values(), partial(_result_at, session, self._result, field)
                )
                for name, field in screen["sliders"].items()
            }
            screen["sampling"] = _Sampling(
                deepcopy(of), uuid4().hex, sliders, {name: str(each) for name, each in tracks.items()}
            )
        screen["is_asked_for_frames"] = False
        with st.container(key="unseen_frames"):
            _sample()


def _result_at(
    session: Session, result: Callable[[Session], Sequence[Block]], field: Field, value: float
) -> Sequence[Block]:
    trial = session.snapshot()
    models.set_as_in(trial, field, value)
    return result(trial)


@st.fragment
def _sample() -> None:
    """The browser reruns this alone, for a slice of the work at a time."""
    screen = store.screen()
    if (sampling := screen.get("sampling")) is None:
        return
    asked = (store.widget_value("frames") or {}).get("ask") or {}
    asked = asked if asked.get("edition") == sampling.edition else {}
    is_asked, screen["is_asked_for_frames"] = screen["is_asked_for_frames"], True
    end = time.perf_counter() + _SLICE * is_asked
    while time.perf_counter() < end and (
        left := {name: each for name, each in sampling.sliders.items() if not each.is_done}
    ):
        (left.get(asked.get("wanted")) or min(left.values(), key=lambda each: each.samples)).refine()
        store.screen()  # Here a rerun of the page can break in.
    sliders, have = {}, asked.get("have", {})
    for name, each in sampling.sliders.items() if is_asked else ():
        sent = have.get(name, 0)
        if each.samples > sent and (
            each.is_done or each.samples >= max(_FIRST_SAMPLES, _MORE_SAMPLES * sent)
        ):
            sliders[name] = each.frames().packed() | {"track": sampling.tracks[name], "samples": each.samples}
    _mount(
        edition=sampling.edition,
        sliders=sliders,
        pending=[
            name
            for name, each in sampling.sliders.items()
            if not (each.is_done and (name in sliders or have.get(name) == each.samples))
        ],
        exact=next((each.exact for each in sampling.sliders.values()), {}),
    )
