import streamlit as st

from weibull_ui.display.screen import show
from weibull_ui.session import inputs
from weibull_ui.session.decisions import Decisions
from weibull_ui.widgets import inputs as widgets
from weibull_ui.widgets import model_picker, navigation
from weibull_ui.widgets.remedies import show_with_remedies
from weibull_ui.widgets.slider import Track, slider, steady

work = navigation.open_page(__file__, "Warranty")
model_picker.lifetimes_only(work)
model = model_picker.model_line(work)
decisions = Decisions(work)
form = decisions.form

controls, results = navigation.controls_and_results()
with controls:
    slider(form.field(inputs.PERIOD), Track.for_ages(form, 0.04))
    widgets.box(form.field(inputs.UNITS_SOLD))
    widgets.box(form.field(inputs.CLAIM_COST))
    widgets.show(st.text_input, form.field(inputs.CURRENCY), max_chars=8)
    widgets.show(st.toggle, form.field(inputs.REPLACEMENTS))
    widgets.box(form.field(inputs.CONFIDENCE))
    model_picker.what_if(work, model)

with results, widgets.explained():
    widgets.stop_if_invalid()
    show_with_remedies(work, model, *decisions.warranty(steady))
    st.subheader("How long a warranty can you afford?", anchor=False)
    with st.container(horizontal=True):
        widgets.show(st.radio, form.field(inputs.TARGET), horizontal=True)
        with st.container(width=240):
            widgets.box(form.field(decisions.target_input()))
    widgets.stop_if_invalid()
    show(*decisions.affordable())
