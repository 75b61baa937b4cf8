from functools import partial

import streamlit as st

from weibull_ui.decisions.test_plan import Demonstration
from weibull_ui.display.screen import show, side_by_side
from weibull_ui.session import inputs
from weibull_ui.widgets import inputs as widgets
from weibull_ui.widgets import model_picker, navigation
from weibull_ui.widgets.actions import button
from weibull_ui.widgets.frames import live, send_frames
from weibull_ui.widgets.slider import Track, slider

session = navigation.open_page(__file__, "Test plan")
model_picker.lifetimes_only(session)
model = model_picker.model_line(session)
test = Demonstration(session)
form = test.form
ages = Track(0, 0, log=True).around(form.example_age(0.2))
failures = widgets.usable(form.field(inputs.FAILURES_ALLOWED), 0)
TRACKS = {
    inputs.GOAL_RELIABILITY.key: Track(59.9, 99.9, is_percent=True),
    inputs.GOAL_PERCENT.key: Track(0.1, 50, log=True, is_percent=True),
    inputs.TEST_UNITS.key: Track(failures + 1, failures + 100, is_whole=True),
    inputs.TEST_SHAPE.key: Track(0.2, 8.2),
}

controls, results = navigation.controls_and_results()
with controls, st.container(gap="xsmall"):
    widgets.show(st.selectbox, form.field(inputs.GOAL))
    for spec in test.goal_inputs:
        slider(form.field(spec), TRACKS.get(spec.key, ages))
    widgets.show(st.radio, form.field(inputs.SOLVE_FOR), horizontal=True)
    slider(form.field(test.given_input), TRACKS.get(test.given_input.key, ages))
    slider(form.field(test.shape_input), TRACKS[inputs.TEST_SHAPE.key])
    if model.life.weibull and not test.has_the_models_shape:
        button("Use the model's shape", partial(form.set, inputs.TEST_SHAPE, None), type="tertiary")
    with st.container(horizontal=True, wrap=False, vertical_alignment="bottom", gap="xsmall"):
        widgets.box(form.field(inputs.FAILURES_ALLOWED))
        widgets.box(form.field(inputs.TEST_CONFIDENCE))

with results, widgets.explained():
    widgets.stop_if_invalid()
    planning = test.planning()
    [(answer, figures)] = planning.headlines()
    with st.container(key="reading"):
        show(answer)
    with st.container(key="headline"):
        show(figures)
    side_by_side(*map(live, planning.charts(*planning.axes())))
    show(*planning.if_the_shape_is_off())

send_frames({key: partial(planning.frames, key) for key in planning.values})
