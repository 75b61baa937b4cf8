import streamlit as st

from weibull_core.fitting.mixture import fit_populations
from weibull_core.fitting.mle import require_estimate
from weibull_core.fitting.modes import fit_modes
from weibull_ui import fit_inputs, inputs, layer_inputs, navigation, notebook, state
from weibull_ui.formats import rounded
from weibull_ui.views import modes as view
from weibull_ui.views.fit import data_summary

navigation.open_page(__file__, "Failure modes")
notebook.drop(["Failure modes"])
controls, results = navigation.controls_and_results()
with controls:
    dataset = layer_inputs.choose_data("modes", "Gearboxes by mode (simulated)", lambda reading: True)
    assert dataset is not None
with results:
    reading, words = layer_inputs.read_or_stop(dataset)
study, fits = dataset.study(), {}
with controls:
    column = layer_inputs.column_input(
        "Mode column", "mode", dataset, reading, "None: look for two populations"
    )
    if column:
        age = inputs.box(words.titled("Failures by age"), "mode_age", rounded(0.7 * study.oldest) or 1)
        confidence = fit_inputs.confidence()

with results:
    inputs.stop_if_invalid()
    with inputs.explained(), st.spinner("Fitting…"):
        require_estimate(reading.data, shape_known=True)
        if column:
            fits = dataset.once(
                "modes",
                (reading, column),
                lambda: fit_modes(
                    reading.data, reading.split(column or "", "(no mode given)", reading.data.is_failed)
                ),
            )
            fits = view.by_weight(fits, age)
            blocks = view.competing(fits, age, study.oldest, confidence, words)
        else:
            blocks = view.populations(
                study, dataset.once("populations", reading, lambda: fit_populations(reading.data)), words
            )
    layer_inputs.present("Failure modes", blocks, data_summary(dataset.name, reading, words), dataset)
    if fits:
        name = inputs.kept(
            st.selectbox,
            "Go on with the fit of",
            "mode_taken",
            next(iter(fits)),
            options=list(fits),
            width=260,
        )
        state.open_buttons(
            state.Model(
                fits[name].distribution, dataset.source(f"fitted to mode {name} of"), fits[name], reading
            ),
            words,
        )
