import streamlit as st

from weibull_core.errors import or_none
from weibull_ui.decisions.forecast import MOST_LISTED, FleetForecast
from weibull_ui.decisions.questions import maintenance_question
from weibull_ui.decisions.replacement import ReplacementAge
from weibull_ui.decisions.retrofit import RetrofitQuestion
from weibull_ui.decisions.spares import SpareParts
from weibull_ui.display.screen import csv_button, show
from weibull_ui.session import inputs
from weibull_ui.session.analysis import ModelChoice
from weibull_ui.widgets import inputs as widgets
from weibull_ui.widgets import model_picker, navigation, sidebar
from weibull_ui.widgets.fleet import ages_box
from weibull_ui.widgets.frames import Followed
from weibull_ui.widgets.plan import plan_page
from weibull_ui.widgets.remedies import show_with_remedies
from weibull_ui.widgets.slider import Track, slider
from weibull_ui.widgets.spans import span_slider, usage_box
from weibull_ui.widgets.survivors import ask_if_all_units

session = navigation.open_page(__file__, "Maintenance")
model_picker.lifetimes_only(session)
asked = session.form().field(maintenance_question(session))
if asked.value == "Plan":
    widgets.question(asked)
    sidebar.values_and_unit(session, session.data().units(), ModelChoice("fit"))
    with widgets.explained():
        plan_page(session)
    st.stop()
model = model_picker.model_line(session)
widgets.question(asked)
question = {each.title: each for each in (ReplacementAge, FleetForecast, SpareParts, RetrofitQuestion)}[
    asked.value
](session)
form = question.form

controls, results = navigation.controls_and_results()
with controls:
    if isinstance(question, ReplacementAge | RetrofitQuestion):
        slider(form.field(question.cost_inputs[0]), Track(10, 10_000, log=True))
        slider(form.field(question.cost_inputs[1]), Track(100, 100_000, log=True))
    if isinstance(question, ReplacementAge):
        slider(form.field(inputs.PRESENT_INTERVAL), Track.for_ages(form, 0.3), placeholder="If you have one")
        widgets.show(st.text_input, form.field(inputs.CURRENCY), max_chars=8)
    elif isinstance(question, RetrofitQuestion):
        number = st.container()
        widgets.box(form.field(inputs.MONTHS))
        usage_box(question, question.yearly)
        ages_box(question, question.fleet_input())
        if spec := or_none(question.number_input):  # Or else the result says what is wrong.
            with number:
                slider(form.field(spec), Track(0, question.fleet()[0].units, is_whole=True))
    elif isinstance(question, FleetForecast):
        span_slider(question.usage, inputs.HORIZON, 0.03)
        usage_box(question)
        widgets.show(st.selectbox, form.field(inputs.PERIODS))
        ages_box(question, question.fleet_input())
    elif isinstance(question, SpareParts):
        if not question.has_typed_fleet or ages_box(question):
            widgets.show(st.selectbox, form.field(question.fleet_state_input()))
            widgets.box(form.field(question.positions_input()))
        span_slider(question.usage, inputs.LEAD_TIME, 0.01)
        usage_box(question)
        slider(form.field(inputs.SERVICE_LEVEL), Track(59.9, 99.9, is_percent=True))
        widgets.box(form.field(question.replace_at_input()), placeholder="None is advised")
    if model.choice.model_source == "part":
        model_picker.part_options(session)
    widgets.box(form.field(inputs.CONFIDENCE))
    model_picker.what_if(session, model)

with results, widgets.explained():
    ask_if_all_units(model)
    widgets.stop_if_invalid()
    answer = Followed(session, lambda session: type(question)(session).blocks())
    show_with_remedies(session, model, *answer.blocks)
    if isinstance(question, ReplacementAge):
        show(*question.own_fit())
    if isinstance(question, ReplacementAge) and question.has_savings:
        st.subheader("What does it save the fleet?", anchor=False)
        if question.has_typed_fleet:  # They give the number of units.
            ages_box(question)
            widgets.stop_if_invalid()
        with st.container(horizontal=True):
            for spec in question.savings_inputs():
                widgets.box(form.field(spec), width=200)
        widgets.stop_if_invalid()
        show(*question.savings())
    elif isinstance(question, FleetForecast):
        csv_button(
            "Download the units at risk",
            lambda: FleetForecast(session.snapshot()).units_at_risk(),
            "units-at-risk.csv",
            hint=f"Up to {MOST_LISTED:,}, most likely to fail first.",
        )
answer.send_frames()
