from dataclasses import replace

import streamlit as st

from weibull_ui.session import inputs
from weibull_ui.session.decisions import Decisions
from weibull_ui.views.forecast import MOST_LISTED
from weibull_ui.widgets import inputs as widgets
from weibull_ui.widgets import model_picker, navigation
from weibull_ui.widgets.remedies import show_with_remedies
from weibull_ui.widgets.slider import Track, slider, steady

work = navigation.open_page(__file__, "Maintenance")
model_picker.lifetimes_only(work)
model = model_picker.model_line(work)
decisions = Decisions(work)
form = decisions.form
question = widgets.show(
    st.segmented_control, form.field(inputs.QUESTION), required=True, label_visibility="collapsed"
)

controls, results = navigation.controls_and_results()
with controls:
    if question == "Replacement age":
        slider(form.field(inputs.PLANNED_COST), Track(10, 10_000, log=True))
        slider(form.field(inputs.FAILURE_COST), Track(100, 100_000, log=True))
        slider(form.field(inputs.PRESENT_INTERVAL), Track.for_ages(form, 0.3), placeholder="If you have one")
        widgets.show(st.text_input, form.field(inputs.CURRENCY), max_chars=8)
    elif question == "Fleet forecast":
        slider(form.field(inputs.HORIZON), Track.for_ages(form, 0.03))
        widgets.show(st.selectbox, form.field(inputs.PERIODS))
        ages = replace(form.field(decisions.fleet_input()), set=decisions.set_fleet)
        widgets.show(st.text_area, ages, height=72, placeholder="The survivors in your data")
    else:
        widgets.show(st.selectbox, form.field(decisions.fleet_state_input()))
        widgets.box(form.field(decisions.positions_input()))
        slider(form.field(inputs.LEAD_TIME), Track.for_ages(form, 0.01))
        slider(form.field(inputs.SERVICE_LEVEL), Track(59.9, 99.9))
        widgets.box(form.field(decisions.replace_at_input()))
    widgets.box(form.field(inputs.CONFIDENCE))
    model_picker.what_if(work, model)

with results, widgets.explained():
    widgets.stop_if_invalid()
    if question == "Replacement age":
        show_with_remedies(work, model, *decisions.replacement(steady))
    elif question == "Spares":
        show_with_remedies(work, model, *decisions.spares(steady))
    else:
        show_with_remedies(work, model, *decisions.forecast(steady))
        st.download_button(
            "Download the units at risk",
            lambda: Decisions(work.snapshot()).units_at_risk(),
            "units-at-risk.csv",
            "text/csv",
            on_click="ignore",
            icon=":material/download:",
            help=f"Up to {MOST_LISTED:,}, likeliest to fail first.",
        )
