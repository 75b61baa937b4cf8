import streamlit as st

from weibull_core.decisions.replacement import Costs
from weibull_core.decisions.spares import Spares
from weibull_core.errors import not_negative, whole
from weibull_ui import decision_inputs, inputs, navigation, notebook, state
from weibull_ui.formats import rounded
from weibull_ui.inputs import Track
from weibull_ui.screen import show
from weibull_ui.views import forecast, replacement, spares

navigation.open_page(__file__, "Maintenance")
words = decision_inputs.lifetime_words()
QUESTIONS = ["Replacement age", "Fleet forecast", "Spares"]
question = inputs.kept(
    st.segmented_control,
    "Question",
    "question",
    QUESTIONS[0],
    options=QUESTIONS,
    required=True,
    label_visibility="collapsed",
)

controls, results = navigation.controls_and_results()
plan = controls.container()
with controls.container(border=True):
    model, confidence = decision_inputs.model_and_confidence(words)
with plan:
    if question == "Replacement age":
        planned = inputs.slider("Cost of a planned change", "planned_cost", 200, Track(10, 10_000, log=True))
        failure = inputs.slider(
            "Cost of a failure",
            "failure_cost",
            3500,
            Track(100, 100_000, log=True),
            not_negative,
            help="Everything: the part, the labour, the downtime and the damage.",
        )
        present = decision_inputs.age_slider("Your present interval", "present_interval", words, 0.3)
        decision_inputs.currency()
    elif question == "Fleet forecast":
        horizon = decision_inputs.age_slider("Horizon", "horizon", words, 0.03)
        periods = inputs.kept(st.selectbox, "Split into periods", "periods", 6, options=[1, 2, 3, 4, 6, 12])
        fleet = decision_inputs.fleet_input(model, words)
    else:
        positions = inputs.box("Units in service", "positions", 85, whole)
        lead_time = decision_inputs.age_slider("Lead time", "lead_time", words, 0.01)
        service = (
            inputs.slider("Service level (%)", "service", 95, Track(59.9, 99.9), inputs.percentage, step=1.0)
            / 100
        )
        advised = st.session_state.get("advised_age", (None, None))
        start = (
            advised[1]
            if advised[0] == model.life and advised[1]
            else state.typical_age(st.session_state["model_start"], 0.1)
        )
        replace_at = inputs.box(
            words.titled("Planned replacement at"),
            "replace_at",
            rounded(start, 4),
            help="It starts at the best replacement age, if there is one.",
        )
        if advised == (model.life, None):
            st.caption("At your costs, Replacement age advises running to failure.")

with results:
    notebook.drop([question])
    inputs.stop_if_invalid()
    case = decision_inputs.case_of(model, confidence, words)
    with inputs.explained():
        if question == "Replacement age":
            blocks = replacement.outcome(case, Costs(planned, failure), present, inputs.steady)
            st.session_state["advised_age"] = model.life, replacement.best_age(case, Costs(planned, failure))
        elif question == "Fleet forecast" and fleet:
            blocks = forecast.outcome(case, *fleet, horizon, periods, inputs.steady)
        else:
            plans = state.remember(
                "spares",
                (model, confidence, positions, lead_time, replace_at),
                lambda: {
                    "Run to failure": Spares(case.outlook, int(positions), lead_time),
                    "Planned replacement": Spares(case.outlook, int(positions), lead_time, replace_at),
                },
            )
            blocks = spares.outcome(
                case, plans, int(positions), lead_time, replace_at, service, inputs.steady
            )
    show(*blocks)
    notebook.keep(question, lambda: blocks)
    if question == "Fleet forecast" and fleet:
        listed = fleet
        st.download_button(
            "Download the units at risk",
            lambda: forecast.risk_csv(case, *listed, horizon),
            "units-at-risk.csv",
            "text/csv",
            on_click="ignore",
            icon=":material/download:",
            help=f"Up to {forecast.MOST_LISTED:,}, likeliest to fail first.",
        )
