import streamlit as st

import weibull_core as wb
from weibull_core.doubts import Kind, Weight
from weibull_ui.display.blocks import Text
from weibull_ui.display.formats import plain
from weibull_ui.display.screen import show, side_by_side
from weibull_ui.display.wording import tally_sentence
from weibull_ui.session import fitting, inputs, models
from weibull_ui.session.analysis import Recipe
from weibull_ui.views import checks
from weibull_ui.views import doubts as doubts_view
from weibull_ui.views import fit as view
from weibull_ui.widgets import data_panel, fit_options, model_picker, navigation, remedies, sidebar
from weibull_ui.widgets.corrections import corrections
from weibull_ui.widgets.inputs import box, explained, stop_if_invalid
from weibull_ui.widgets.questions import read_or_ask

work = navigation.open_page(__file__, "Fit data")
if not work.space.recipes:
    work.use(Recipe("fit"))  # The first model that a new user meets is the one to go on with.
    st.rerun()
dataset = work.data()
controls, results = navigation.controls_and_results(answer_first=False)
with controls:
    data_panel.source_inputs(work)
heading = results.container(gap="xsmall", key="tally")
with heading:
    reading = read_or_ask(dataset)
units = dataset.units()
words = units.words
sidebar.values_and_unit(work, units, [dataset.source])
with controls.expander("Method and bounds", expanded=bool(work.form()[inputs.SHAPE_KNOWN])):
    fit_options.fit_options(work)

fitted = model = None
if reading is not None:
    with heading:
        st.subheader(tally_sentence(reading.data, words), anchor=False)
        line, account = view.account(
            reading, words.unit if units.is_assumed else None, len(dataset.lines_left_out())
        )
        with st.expander(plain(line), type="compact"):
            show(*account)
    with results.container(gap="xsmall"):
        stop_if_invalid()
        try:
            with st.spinner("Fitting…"):
                model, bound = models.resolve(work, Recipe("fit")), fitting.weibayes_bound(work)
                fitted = None if bound else fitting.bounded_fit(work)
        except wb.WeibullError as error:
            model = None
            show(Text(str(error), "warning"))
            if isinstance(error, wb.NoEstimateError) and not work.form()[inputs.SHAPE_KNOWN]:
                st.button(
                    "Assume a shape (Weibayes)",
                    type="primary",
                    on_click=fit_options.assume_shape,
                    args=(work,),
                )
        if fitted and model:
            with (under_answer := st.container(gap="xsmall")):
                show(view.verdict(fitted, model.doubts, words))
            show(view.figures(fitted, words), view.paper(fitted, words))
            remedies.offer(under_answer, work, model, Recipe("fit"), then_show=True)
            for outlier in fitted.outliers:
                fit_options.outlier_warning(dataset, outlier, doubts_view.outlier_text(outlier, words))
            cautions = [
                doubt
                for doubt in model.doubts
                if doubt.weight == Weight.CAUTION and doubt.kind != Kind.OUTLIER
            ]
            show(*doubts_view.as_warnings(cautions), view.method_note(fitted), *view.remarks(fitted, words))
        elif model:
            show(
                *view.weibayes(dataset.sample(), model.start, fitting.confidence(work), words),
                *doubts_view.as_warnings(model.doubts),
            )
        fit_options.undo_buttons(dataset)
        if model:
            model_picker.open_buttons(work, Recipe("fit"))

# Losing the fit changes the key, which brings the data back into view.
tabs = ["Data as read", "B-lives and reliability", "Is Weibull right?"]
data_tab, figures_tab, checks_tab = st.tabs(tabs, key=f"fit_tab_{bool(model)}", on_change="rerun")
if data_tab.open:
    with data_tab:
        corrections(dataset, dataset.as_read() if reading else None)
elif figures_tab.open and model:
    left, right = figures_tab.columns(2, gap="large")
    form = models.form_for(work, model)
    with left:
        with st.container(horizontal=True):
            box(form.field(inputs.FIT_TIME))
            box(form.field(inputs.FIT_PERCENTILE))
        stop_if_invalid()
        time, fraction = form[inputs.FIT_TIME], form[inputs.FIT_PERCENTILE] / 100
        if fitted is None:
            show(view.weibayes_chosen(model.start, time, fraction, words))
            st.stop()
        show(*view.chosen(fitted, time, fraction, words), view.b_lives(fitted, words))
    with right:
        show(checks.reliability_chart(fitted, words))
elif fitted:
    with checks_tab, explained(), st.spinner("Checking the fit…"):
        show(checks.goodness(fitted.sample), *checks.ranking(fitted.sample))
        against_data = checks.histogram_chart(fitted, words) or checks.reliability_chart(fitted, words)
        side_by_side(checks.alternatives_paper(fitted.sample, words), against_data)
else:
    st.caption("This needs a fit first.")
