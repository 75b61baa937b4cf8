from dataclasses import replace

import streamlit as st

from weibull_ui.display.screen import show_paired
from weibull_ui.results import stress
from weibull_ui.session import inputs
from weibull_ui.widgets import data_choice, navigation
from weibull_ui.widgets import inputs as widgets
from weibull_ui.widgets.frames import Followed
from weibull_ui.widgets.slider import LEVELS, Track, slider

session = navigation.open_page(__file__, "Stress")
controls, results = navigation.controls_and_results()
with controls:
    page_data = data_choice.choose_data(session, "stress")

with results, widgets.explained():
    data_choice.read_or_stop(page_data)
    form = page_data.form()
    with controls:
        for each in stress.stress_inputs(page_data):
            widgets.show(st.selectbox, form.field(each.column))
            if each.law and each.use:
                widgets.show(st.selectbox, form.field(each.law))
                slider(form.field(each.use), Track(*each.reach))
        slider(form.field(inputs.CONFIDENCE), LEVELS)
    widgets.stop_if_invalid()
    with st.spinner("Fitting…"):
        answer = Followed(session, lambda session: stress.outcome(replace(page_data, session=session)))
    show_paired(*answer.blocks)
    data_choice.go_on(page_data)
answer.send_frames()
