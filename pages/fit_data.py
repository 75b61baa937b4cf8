from functools import partial

import streamlit as st

import weibull_core as wb
from weibull_core.errors import not_negative
from weibull_ui import data_panel, fit_inputs, inputs, navigation, notebook, state
from weibull_ui.analysis import Analysis
from weibull_ui.blocks import Text
from weibull_ui.screen import show, side_by_side
from weibull_ui.views import checks, fit_report
from weibull_ui.views import fit as view
from weibull_ui.wording import tally_sentence

navigation.open_page(__file__, "Fit data")
notebook.drop(["Fit data"])
controls, results = st.columns([1, 2.9], gap="medium")
with controls:
    dataset = data_panel.source_inputs()
    options = st.expander("Method and bounds", expanded=bool(st.session_state.get("shape_known")))
with results:
    heading = st.container()
    with heading:
        reading = data_panel.read_or_ask(dataset)
words = state.wording_inputs("data")
with options:
    choice, confidence, sides = fit_inputs.estimator(), fit_inputs.confidence(), fit_inputs.sides()

analysis = None
with results:
    if reading is not None:
        heading.subheader(tally_sentence(reading.data, words), anchor=False)
        with heading:
            show(*view.reading_notes(reading))
        inputs.stop_if_invalid()
        study = dataset.study()
        try:
            if choice.shape is not None and not reading.data.failures:
                bound = wb.weibayes(reading.data, choice.shape, confidence)
                blocks = [
                    *view.weibayes(study, bound, confidence, words),
                    view.weibayes_paper(study, bound, words),
                ]
                show(*blocks)
                notebook.keep(
                    "Fit data",
                    partial(fit_report.section, dataset.name, dataset.about, reading, blocks, words),
                )
                state.open_buttons(state.Model(bound, f"the Weibayes lower bound from {dataset.name}"), words)
            else:
                with st.spinner("Fitting…"):
                    allowed = study.fitted(choice)[0]._bounds_methods()
                    with options:
                        method = fit_inputs.bounds_method(allowed)
                    analysis = Analysis.of(study, choice, method, confidence, sides)
        except wb.WeibullError as error:
            show(Text(str(error), "warning"))
            if isinstance(error, wb.NoEstimateError) and choice.shape is None:
                st.button("Assume a shape (Weibayes)", type="primary", on_click=fit_inputs.assume_shape)
    model = (
        state.Model(
            analysis.result.distribution, f"fitted to {dataset.name}", analysis.result, reading=reading
        )
        if analysis
        else None
    )
    state.offer(model, words)
    if analysis and model:
        show(
            view.verdict(analysis, words),
            view.figures(analysis, words),
            view.paper(analysis, words),
            view.method_note(analysis),
        )
        with st.container():
            show(*view.remarks(analysis, words))
            with st.spinner("Checking the fit…"):
                warnings = checks.warnings(analysis, words)
            show(*(Text(warning, "warning") for warning in warnings))
            if checks.is_bent(analysis) and st.button(
                "Look for two modes or populations", icon=":material/call_split:"
            ):
                st.session_state["modes_data"] = "loaded"
                st.switch_page("pages/failure_modes.py")
        state.open_buttons(model, words)
        notebook.keep(
            "Fit data",
            partial(fit_report.section, dataset.name, dataset.about, analysis.study.reading, analysis, words),
        )

data_tab, figures_tab, checks_tab = st.tabs(
    ["Data as read", "B-lives and reliability", "Is Weibull right?"],
    key=f"fit_tab_{bool(analysis)}",
    on_change="rerun",
)
if data_tab.open:
    with data_tab:
        data_panel.corrections(dataset, reading)
elif analysis is None:
    st.caption("This needs a fit first.")
elif figures_tab.open:
    left, right = figures_tab.columns(2, gap="large")
    with left:
        with st.container(horizontal=True):
            time = inputs.box(
                words.axis, "fit_time", state.typical_age(analysis.result.distribution, 0.2), not_negative
            )
            fraction = inputs.box("Percentile (%)", "fit_percent", 2, inputs.percentage) / 100
        inputs.stop_if_invalid()
        show(*view.chosen(analysis, time, fraction, words), view.b_lives(analysis, words))
    with right:
        show(checks.reliability_chart(analysis, words))
else:
    with checks_tab, inputs.explained(), st.spinner("Checking the fit…"):
        show(checks.goodness(study), *checks.ranking(study))
        side_by_side(
            checks.alternatives_paper(study, words),
            checks.histogram_chart(analysis, words) or checks.reliability_chart(analysis, words),
        )
