import numpy as np
import streamlit as st

from weibull_core.errors import finite
from weibull_core.fitting.stress import StressFit
from weibull_ui import fit_inputs, inputs, layer_inputs, navigation, notebook, state
from weibull_ui.blocks import Text
from weibull_ui.screen import show
from weibull_ui.views import stress as view
from weibull_ui.views.fit import data_summary

navigation.open_page(__file__, "Stress")
notebook.drop(["Stress"])
controls, results = navigation.controls_and_results()
with controls:
    dataset = layer_inputs.choose_data(
        "stress", "Motorettes (four temperatures)", lambda reading: "stress" in reading.columns
    )
    assert dataset is not None
with results:
    reading, words = layer_inputs.read_or_stop(dataset)

columns: list[str] = []
laws, use, values = [], [], []
with controls:
    for role, label in (("stress", "Stress column"), ("stress2", "Second stress column")):
        column = layer_inputs.column_input(label, role, dataset, reading, "None", numeric=True)
        if column is None:
            break
        if column in columns:
            inputs.reject("The two stresses must be different columns.")
        with inputs.explained():
            values.append(dataset.once(role, (reading, column), lambda name=column: reading.numbers(name)))  # type: ignore[misc]
        law, start = view.suggestion(dataset.name, column, values[-1])
        key = f"{role} of {dataset.name}: {column}"
        columns.append(column)
        laws.append(
            inputs.kept(
                st.selectbox,
                "Life-stress law",
                f"law for {key}",
                law,
                options=["", *view.LAWS],
                format_func=lambda name: view.LAWS.get(name, "Choose one"),
            )
        )
        use.append(inputs.box("Stress in normal use", f"use {key}", start, finite))
    confidence = fit_inputs.confidence()

with results:
    inputs.stop_if_invalid()
    if not columns or not all(laws):
        what = (
            "the law: Arrhenius for temperature, inverse power for voltage or load"
            if columns
            else "the column that holds each unit's stress, as a number"
        )
        show(Text(f"Choose {what}.", "answer"))
        st.stop()
    with inputs.explained(), st.spinner("Fitting…"):
        test = dataset.once(
            "stress fit",
            (reading, columns, laws),
            lambda: view.Test(StressFit(reading.data, np.column_stack(values), laws), columns),
        )
        result = dataset.once("at use", (test, use), lambda: test.model.at(use))
        blocks = view.outcome(test, use, result, confidence, words)
    layer_inputs.present("Stress", blocks, data_summary(dataset.name, reading, words), dataset)
    state.open_buttons(
        state.Model(result.distribution, f"fitted to {dataset.name} at {test.name(use)}", result), words
    )
