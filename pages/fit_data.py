from functools import partial

import streamlit as st

import weibull_core as wb
from weibull_core.errors import not_negative
from weibull_ui import data_panel, fit_inputs, inputs, navigation, notebook, state
from weibull_ui.analysis import Analysis
from weibull_ui.blocks import Text
from weibull_ui.corrections import corrections
from weibull_ui.questions import read_or_ask
from weibull_ui.screen import show, side_by_side
from weibull_ui.views import checks, fit_report
from weibull_ui.views import fit as view
from weibull_ui.wording import tally_sentence

PAGE = "Fit data"
navigation.open_page(__file__, PAGE)
notebook.drop([PAGE])
controls, results = navigation.controls_and_results(answer_first=False)
with controls:
    dataset = data_panel.source_inputs()
    options = st.expander("Method and bounds", expanded=bool(st.session_state.get("shape_known")))
heading = results.container(gap="xsmall")
with heading:
    reading = read_or_ask(dataset)
words = state.wording_inputs("data")
with options:
    choice, confidence = fit_inputs.estimator(), fit_inputs.confidence()

analysis = model = None
with results:
    if reading is not None:
        with heading:
            st.subheader(tally_sentence(reading.data, words), anchor=False)
            borrowed = reading.unit is None and words.unit and not dataset.about
            remark = (
                (f"The data name no unit, so “{words.unit}” is only the sidebar's setting.")
                if borrowed
                else ""
            )
            show(*view.reading_notes(reading, remark))
        inputs.stop_if_invalid()
        study, for_report = dataset.study(), partial(fit_report.section, dataset.name, dataset.about, reading)
        try:
            if choice.shape is not None and not reading.data.failures:
                bound = wb.weibayes(reading.data, choice.shape, confidence)
                blocks = view.weibayes(study, bound, confidence, words)
                model = state.Model(
                    bound, dataset.source("at the Weibayes lower bound for"), None, reading, page=PAGE
                )
                notebook.keep(PAGE, partial(for_report, blocks, words))
                show(*blocks)
            else:
                with st.spinner("Fitting…"):
                    allowed = study.fitted(choice)[0]._bounds_methods()
                    with options:
                        sides, method = fit_inputs.sides(), fit_inputs.bounds_method(allowed)
                    analysis = Analysis.of(study, choice, method, confidence, sides)
                result = analysis.result
                model = state.Model(
                    result.distribution,
                    dataset.source("fitted to"),
                    result if analysis.bounds else None,
                    reading,
                    page=PAGE,
                )
                notebook.keep(PAGE, partial(for_report, analysis, words))
        except wb.WeibullError as error:
            show(Text(str(error), "warning"))
            if isinstance(error, wb.NoEstimateError) and choice.shape is None:
                st.button("Assume a shape (Weibayes)", type="primary", on_click=fit_inputs.assume_shape)
    state.offer(PAGE, model, words)
    if analysis:
        show(view.verdict(analysis, words), view.figures(analysis, words), view.paper(analysis, words))
        with st.container():
            show(view.method_note(analysis), *view.remarks(analysis, words))
            with st.spinner("Checking the fit…"):
                warnings = checks.warnings(analysis, words)
            show(
                *(
                    Text(warning, "warning")
                    for warning in warnings
                    if warning not in view.verdict(analysis, words).text
                )
            )
            if checks.is_bent(analysis) and st.button(
                "Look for two modes or populations", icon=":material/call_split:"
            ):
                st.session_state["modes_data"] = "loaded"
                st.switch_page("pages/failure_modes.py")
    if model:
        state.open_buttons(model, words)

# Losing the fit changes the key, which brings the data back into view.
tabs = ["Data as read", "B-lives and reliability", "Is Weibull right?"]
data_tab, figures_tab, checks_tab = st.tabs(tabs, key=f"fit_tab_{bool(model)}", on_change="rerun")
if data_tab.open:
    with data_tab:
        corrections(dataset, reading)
elif figures_tab.open and model:
    left, right = figures_tab.columns(2, gap="large")
    with left:
        with st.container(horizontal=True):
            time = inputs.box(words.axis, "fit_time", state.typical_age(model.life, 0.2), not_negative)
            fraction = inputs.box("Percentile (%)", "fit_percent", 2, inputs.percentage) / 100
        inputs.stop_if_invalid()
        if analysis is None:
            show(view.weibayes_chosen(model.life, time, fraction, words))
            st.stop()
        show(*view.chosen(analysis, time, fraction, words), view.b_lives(analysis, words))
    with right:
        show(checks.reliability_chart(analysis, words))
elif analysis:
    with checks_tab, inputs.explained(), st.spinner("Checking the fit…"):
        show(checks.goodness(study), *checks.ranking(study))
        against_data = checks.histogram_chart(analysis, words) or checks.reliability_chart(analysis, words)
        side_by_side(checks.alternatives_paper(study, words), against_data)
else:
    st.caption("This needs a fit first.")
