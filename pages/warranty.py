import streamlit as st

from weibull_ui.decisions.returns import ReturnsForecast
from weibull_ui.decisions.warranty import WarrantyCost
from weibull_ui.display.screen import csv_button, show
from weibull_ui.session import inputs
from weibull_ui.widgets import inputs as widgets
from weibull_ui.widgets import model_picker, navigation
from weibull_ui.widgets.fleet import ages_box
from weibull_ui.widgets.frames import Followed
from weibull_ui.widgets.remedies import show_with_remedies
from weibull_ui.widgets.slider import Track, slider
from weibull_ui.widgets.spans import span_slider, usage_box
from weibull_ui.widgets.survivors import ask_if_all_units

session = navigation.open_page(__file__, "Warranty")
model_picker.lifetimes_only(session)
model = model_picker.model_line(session)
cost, returns = WarrantyCost(session), ReturnsForecast(session)
form = cost.form
question = widgets.question(form.field(returns.question_input()))

controls, results = navigation.controls_and_results()
with controls:
    if question == "cost":
        span_slider(cost.usage, inputs.PERIOD, 0.04)
        usage_box(cost)
        widgets.box(form.field(inputs.UNITS_SOLD))
        widgets.show(st.toggle, form.field(inputs.REPLACEMENTS))
    else:
        if not returns.is_of_a_chart:
            usage_box(returns)
        if not widgets.has_bad_input():
            span_slider(returns.usage, returns.period_input(), 0.04)
            slider(form.field(returns.ahead_input()), Track(1, 60, is_whole=True))
        widgets.show(st.text_input, form.field(returns.shipments_input()), placeholder="None")
        if not returns.is_of_a_chart or returns.has_typed_fleet:
            ages_box(returns)
    widgets.box(form.field(inputs.CLAIM_COST))
    widgets.show(st.text_input, form.field(inputs.CURRENCY), max_chars=8)
    widgets.box(form.field(inputs.CONFIDENCE))
    model_picker.what_if(session, model)

with results, widgets.explained():
    ask_if_all_units(model)
    widgets.stop_if_invalid()
    answer = Followed(
        session,
        lambda session: (ReturnsForecast if question == "returns" else WarrantyCost)(session).blocks(),
    )
    show_with_remedies(session, model, *answer.blocks)
    if question == "returns":
        csv_button("Download as CSV", lambda: ReturnsForecast(session.snapshot()).csv(), "returns.csv")
    else:
        st.subheader("How long a warranty can you afford?", anchor=False)
        with st.container(horizontal=True):
            widgets.show(st.radio, form.field(inputs.TARGET), horizontal=True)
            with st.container(width=240):
                widgets.box(form.field(cost.target_input()))
        widgets.stop_if_invalid()
        show(*cost.affordable())
answer.send_frames()
