from functools import partial

import streamlit as st

import weibull_core as wb
from weibull_core.diagnostics import Kind, Severity
from weibull_ui.decisions import update
from weibull_ui.display.blocks import Text
from weibull_ui.display.formats import plain
from weibull_ui.display.screen import show
from weibull_ui.display.wording import tally_sentence
from weibull_ui.results import fitting, models
from weibull_ui.session import editing, inputs
from weibull_ui.session.analysis import ModelChoice
from weibull_ui.views import checks, weibayes
from weibull_ui.views import diagnosis as diagnosis_view
from weibull_ui.views import fit as view
from weibull_ui.widgets import data_panel, fit_options, model_picker, navigation, remedies, sidebar, survivors
from weibull_ui.widgets.actions import button
from weibull_ui.widgets.fit_tabs import fit_tabs
from weibull_ui.widgets.frames import Followed
from weibull_ui.widgets.inputs import stop_if_invalid
from weibull_ui.widgets.questions import read_or_ask

session = navigation.open_page(__file__, "Fit data")
session.opening[session.kind] = ModelChoice("fit")  # The example on show is the one to go on with.
dataset = session.data()
with st.container(gap="xsmall", key="refusal"):
    data_panel.refusal(session)
controls, results = navigation.controls_and_results(answer_first=False)
with controls:
    data_panel.source_inputs(session)
heading = results.container(gap="xsmall", key="tally")
with heading:
    reading = read_or_ask(dataset, has_editor=True)
    if reading is None and survivors.is_called_for(dataset, None):
        survivors.line(dataset, None)
units = dataset.units()
words = units.words
sidebar.values_and_unit(session, units, ModelChoice("fit"))
with controls.expander("Method and bounds", expanded=bool(session.form()[inputs.SHAPE_KNOWN])):
    fit_options.fit_options(session)

fitted = model = followed = None
if reading is not None:
    with heading:
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.subheader(tally_sentence(reading.data, words), anchor=False, width="content")
            if meanings := view.two_meanings(reading):
                st.caption(plain(meanings), width="content")
                button(
                    "Swap",
                    partial(editing.swap_meanings, dataset),
                    icon=":material/swap_horiz:",
                    type="tertiary",
                )
            if survivors.is_called_for(dataset, reading):
                survivors.line(dataset, reading)
        line, account = view.account(
            reading, words.unit if units.is_assumed else None, len(dataset.lines_left_out())
        )
        with st.expander(plain(line), type="compact"):
            show(*account)
        with st.container(key="update"):
            show(*update.changes(session))
    with results.container(gap="xsmall"):
        under_answer, above_plot = st.container(gap="xsmall"), st.container()
        plot, beside = st.columns([3.4, 1], gap="small")
        with beside.container(gap="xsmall", key="beside_plot"):
            fit_options.plot_sliders(session)
        with under_answer:
            stop_if_invalid()
            try:
                with st.spinner("Fitting…"):
                    model, bound = (
                        models.resolve(session, ModelChoice("fit")),
                        fitting.weibayes_bound(session),
                    )
                    fitted = None if bound else fitting.bounded_fit(session)
                    followed = Followed(session, fitting.beside_the_sliders)
            except wb.WeibullError as error:
                model = fitted = None
                show(Text(str(error), "warning"))
                if isinstance(error, wb.NoEstimateError) and not session.form()[inputs.SHAPE_KNOWN]:
                    button(
                        "Assume a shape (Weibayes)",
                        partial(fitting.assume_shape, session),
                        key="no_plot",
                        type="primary",
                    )
            if fitted and model:
                show(verdict := view.verdict(fitted, model.diagnostics, words))
            elif model:
                show(weibayes.outcome(dataset.sample(), model.start, fitting.confidence(session), words)[0])
        for place, block in zip(
            (above_plot, plot, beside), followed.blocks if followed else (), strict=False
        ):
            with place:
                show(block)
        if fitted and model:
            remedies.offer(under_answer, session, model, ModelChoice("fit"), verdict.offer, then_show=True)
            for outlier in fitted.outliers:
                fit_options.outlier_warning(dataset, outlier, diagnosis_view.outlier_text(outlier, words))
            cautions = [
                diagnostic
                for diagnostic in model.diagnostics
                if diagnostic.severity == Severity.CAUTION
                and diagnostic.kind != Kind.OUTLIER
                and diagnostic.text not in verdict.text
            ]
            show(
                *diagnosis_view.as_warnings(cautions), view.method_note(fitted), *view.remarks(fitted, words)
            )
            if words.kind == "wind":
                show(*checks.main_charts(fitted, words)[1:])
        elif model:
            show(*diagnosis_view.as_warnings(model.diagnostics))
        fit_options.undo_buttons(dataset)
        if model:
            model_picker.open_buttons(session, ModelChoice("fit"))

fit_tabs(session, reading, model, fitted)
if followed:
    followed.send_frames()
