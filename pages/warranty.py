import streamlit as st

from weibull_core.errors import not_negative, whole
from weibull_ui import decision_inputs, inputs, navigation, notebook
from weibull_ui.formats import rounded
from weibull_ui.screen import show
from weibull_ui.views import warranty as view

navigation.open_page(__file__, "Warranty")
words = decision_inputs.lifetime_words()

controls, results = navigation.controls_and_results()
offer = controls.container()
with controls.container(border=True):
    model, confidence = decision_inputs.model_and_confidence(words)
with offer:
    period = decision_inputs.age_slider("Warranty period", "period", words, 0.04)
    units = inputs.box("Units sold", "units", 10_000, whole, step=100.0)
    cost = inputs.box("Cost per failure", "claim_cost", 450, not_negative, step=10.0)
    decision_inputs.currency()
    replacements = inputs.kept(
        st.toggle,
        "Replacements are covered too",
        "replacements",
        False,
        help="Until the original period ends.",
    )

with results:
    notebook.drop(["Warranty"])
    inputs.stop_if_invalid()
    case, terms = (
        decision_inputs.case_of(model, confidence, words),
        view.Terms(period, int(units), cost, replacements, confidence),
    )
    with inputs.explained():
        blocks = view.outcome(case, terms, inputs.steady)
    show(*blocks)
    notebook.keep("Warranty", lambda: blocks)

    st.subheader("How long a warranty can you afford?", anchor=False)
    with st.container(horizontal=True):
        is_budget = (
            inputs.kept(
                st.radio, "Target", "target", "Claim rate", options=["Claim rate", "Budget"], horizontal=True
            )
            == "Budget"
        )
        with st.container(width=240):
            if is_budget:
                target = inputs.box(
                    "Budget for all units", "budget", rounded(units * cost / 50) or 1000, step=1000.0
                )
            else:
                target = inputs.box("Claim rate (%)", "claim_rate", 2, step=0.5)
    inputs.stop_if_invalid()
    with inputs.explained():
        affordable = view.reverse(case, terms, target, is_budget)
    show(*affordable)
    blocks += affordable
