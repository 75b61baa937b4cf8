from dataclasses import replace
from functools import partial

import streamlit as st

from weibull_core import WeibullError
from weibull_ui.display.blocks import Text
from weibull_ui.display.charts import span_axis
from weibull_ui.display.screen import show
from weibull_ui.results import link, points
from weibull_ui.session import inputs, store
from weibull_ui.session.analysis import ModelChoice
from weibull_ui.views import two_points as view
from weibull_ui.widgets import address, model_picker, navigation, sidebar
from weibull_ui.widgets import inputs as widgets
from weibull_ui.widgets.actions import button
from weibull_ui.widgets.frames import live, send_frames
from weibull_ui.widgets.slider import Track, slider

session = navigation.open_page(__file__, "Two points")
address.keep_in_step(session, link.follow_to_two_points, link.to_two_points)
form, screen = session.form(), store.screen()
words = form.units.words
sidebar.values_and_unit(session, form.units, ModelChoice("points"))
try:
    screen["points axis"] = points.given(session).time_axis(screen.get("points axis"))
except WeibullError:  # A box says what is wrong, and the sliders stay as they were.
    screen.setdefault("points axis", span_axis("", [form.life.nominal_scale], "log"))
x = screen["points axis"]
TRACKS = {"time": Track(x.low, x.high, log=True), "percent": Track(1, 99, is_percent=True)}

controls, results = navigation.controls_and_results()
with controls:
    paste = replace(form.field(inputs.POINTS_PASTE), set=partial(points.take_paste, session))
    with st.container(gap="xsmall", key="first_on_a_phone"):
        widgets.show(
            st.text_area, paste, height=72, placeholder="B10=500 B50=1200, or B10 5000 h, MTTF 12000 h"
        )
        button("Read the points")  # A click sends what was typed, which is all that it takes.
        try:
            show(*points.paste_notes(session))
        except WeibullError as error:
            widgets.reject(str(error))
    start = widgets.show(st.selectbox, form.field(inputs.START_FROM))
    sliding = {spec.key: TRACKS.get(spec.key.split("_")[0]) for spec in points.BOXES[start]}
    with st.container(gap="xsmall", key="points"):
        for spec in points.BOXES[start]:
            if track := sliding[spec.key]:
                slider(form.field(spec), track)
            else:
                widgets.box(form.field(spec))
    if start != "moments":
        widgets.show(
            st.radio, form.field(inputs.PERCENT_IS), horizontal=True, format_func=view.meanings(words).get
        )
    address.copy_button()

with results, widgets.explained():
    widgets.stop_if_invalid()
    given = points.given(session)
    with st.container(key="reading"):
        show(given.answer())
    with st.container(key="headline"):
        show(view.figures(given.life(), words))
    show(live(given.paper(x)))
    if both := given.both_shapes():
        show(*both)
        widgets.show(st.radio, form.field(inputs.WHICH_SHAPE), horizontal=True)
    model_picker.open_buttons(session, ModelChoice("points"))
    show(
        Text(
            "There are no confidence bounds, because two values carry no sample size. For bounds, fit "
            "the data.",
            "note",
        )
    )

working, firmness = st.columns(2, gap="medium")
working.container(key="working").markdown(given.working())
if start == "points":
    with firmness:
        show(view.sensitivity(given))
send_frames({key: partial(given.frames, x, key) for key, track in sliding.items() if track})
