import streamlit as st

from weibull_ui.display.screen import csv_button, show
from weibull_ui.session import inputs
from weibull_ui.session.maintenance import Maintenance
from weibull_ui.views.forecast import MOST_LISTED
from weibull_ui.widgets import inputs as widgets
from weibull_ui.widgets import model_picker, navigation
from weibull_ui.widgets.fleet import ages_box
from weibull_ui.widgets.remedies import show_with_remedies
from weibull_ui.widgets.slider import Track, slider, steady
from weibull_ui.widgets.spans import span_slider, usage_box
from weibull_ui.widgets.survivors import ask_if_all_units

work = navigation.open_page(__file__, "Maintenance")
model_picker.lifetimes_only(work)
model = model_picker.model_line(work)
maintenance = Maintenance(work)
form, usage = maintenance.form, maintenance.usage
question = widgets.question(form.field(inputs.QUESTION))

controls, results = navigation.controls_and_results()
with controls:
    if question == "Replacement age":
        slider(form.field(inputs.PLANNED_COST), Track(10, 10_000, log=True))
        slider(form.field(inputs.FAILURE_COST), Track(100, 100_000, log=True))
        slider(form.field(inputs.PRESENT_INTERVAL), Track.for_ages(form, 0.3), placeholder="If you have one")
        widgets.show(st.text_input, form.field(inputs.CURRENCY), max_chars=8)
    elif question == "Fleet forecast":
        span_slider(usage, inputs.HORIZON, 0.03)
        usage_box(usage)
        widgets.show(st.selectbox, form.field(inputs.PERIODS))
        ages_box(maintenance, maintenance.fleet_input())
    else:
        if not maintenance.has_typed_fleet or ages_box(maintenance):
            widgets.show(st.selectbox, form.field(maintenance.fleet_state_input()))
            widgets.box(form.field(maintenance.positions_input()))
        span_slider(usage, inputs.LEAD_TIME, 0.01)
        usage_box(usage)
        slider(form.field(inputs.SERVICE_LEVEL), Track(59.9, 99.9, is_percent=True))
        widgets.box(form.field(maintenance.replace_at_input()))
    widgets.box(form.field(inputs.CONFIDENCE))
    model_picker.what_if(work, model)

with results, widgets.explained():
    ask_if_all_units(model)
    widgets.stop_if_invalid()
    if question == "Replacement age":
        show_with_remedies(work, model, *maintenance.replacement(steady))
        if maintenance.has_savings:
            st.subheader("What does it save the fleet?", anchor=False)
            if maintenance.has_typed_fleet:  # They give the number of units.
                ages_box(maintenance)
                widgets.stop_if_invalid()
            with st.container(horizontal=True):
                for spec in maintenance.savings_inputs():
                    widgets.box(form.field(spec), width=240)
            widgets.stop_if_invalid()
            show(*maintenance.savings())
    elif question == "Spares":
        show_with_remedies(work, model, *maintenance.spares(steady))
    else:
        show_with_remedies(work, model, *maintenance.forecast(steady))
        csv_button(
            "Download the units at risk",
            lambda: Maintenance(work.snapshot()).units_at_risk(),
            "units-at-risk.csv",
            hint=f"Up to {MOST_LISTED:,}, likeliest to fail first.",
        )
