from dataclasses import replace

import streamlit as st

from weibull_ui.display.screen import show_paired
from weibull_ui.results import stress
from weibull_ui.session import inputs
from weibull_ui.widgets import data_choice, navigation
from weibull_ui.widgets import inputs as widgets
from weibull_ui.widgets.frames import Followed
from weibull_ui.widgets.slider import LEVELS, Track, slider

work = navigation.open_page(__file__, "Stress")
controls, results = navigation.controls_and_results()
with controls:
    chosen = data_choice.choose_data(work, "stress")

with results, widgets.explained():
    data_choice.read_or_stop(chosen)
    form = chosen.form()
    with controls:
        for each in stress.stress_inputs(chosen):
            widgets.show(st.selectbox, form.field(each.column))
            if each.law and each.use:
                widgets.show(st.selectbox, form.field(each.law))
                slider(form.field(each.use), Track(*each.reach))
        slider(form.field(inputs.CONFIDENCE), LEVELS)
    widgets.stop_if_invalid()
    with st.spinner("Fitting…"):
        answer = Followed(work, lambda work: stress.outcome(replace(chosen, work=work)))
    show_paired(*answer.blocks)
    data_choice.go_on(chosen)
answer.send_frames()
