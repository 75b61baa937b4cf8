"""A length of time, given in running time or, with a usage rate, by the calendar."""

import streamlit as st

from weibull_core.errors import or_none

from ..decisions.decision import Decision
from ..results.parts import in_service_input, usage_inputs
from ..results.usage import Usage
from ..session.form import Input
from .inputs import box, show
from .slider import Track, slider

_CALENDAR_TRACKS = {"months": Track(1, 60, is_whole=True), "weeks": Track(1, 52, is_whole=True)}


def span_slider(usage: Usage, span: Input, fraction: float) -> None:
    """In running time, the track starts near the age by which `fraction` has failed."""
    if (spec := or_none(usage.input_of, span)) is None:  # The box for the usage says what is wrong with it.
        return
    is_by_calendar = spec.key != span.key or usage.form.units.shown == span.calendar
    track = _CALENDAR_TRACKS[span.calendar] if is_by_calendar else Track.for_ages(usage.form, fraction)
    slider(usage.form.field(spec), track)


def usage_box(question: Decision, usage: Usage | None = None) -> None:
    dataset, form = question.model.dataset, question.form
    for spec in (usage or question.usage).inputs:
        box(form.field(spec), placeholder="For calendar time")
    in_service = filter(None, [in_service_input(question.model.reading)])
    for spec in [*(usage_inputs(dataset, form) if dataset else ()), *in_service]:
        show(st.selectbox, form.field(spec))
