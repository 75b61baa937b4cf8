from functools import partial

import streamlit as st

from weibull_core.data import take
from weibull_core.errors import not_negative
from weibull_ui import fit_inputs, inputs, layer_inputs, navigation, notebook, state
from weibull_ui.blocks import Text
from weibull_ui.screen import show
from weibull_ui.views import groups as view
from weibull_ui.views.fit import data_summary

navigation.open_page(__file__, "Compare groups")
notebook.drop(["Compare groups"])
controls, results = navigation.controls_and_results()
with controls:
    dataset = layer_inputs.choose_data(
        "groups", "Two suppliers (simulated)", lambda reading: "group" in reading.columns, files=True
    )
    files = [] if dataset else layer_inputs.group_files()

with results, inputs.explained():
    if dataset:
        reading, words = layer_inputs.read_or_stop(dataset)
        with controls:
            column = layer_inputs.column_input("Group column", "group", dataset, reading, "Choose one")
        if column is None:
            show(Text("Choose the column that names each unit's group, such as its supplier.", "answer"))
            st.stop()
        rows = dataset.once("group rows", (reading, column), partial(reading.split, column, "(blank)"))
        groups = dataset.once(
            "groups",
            (reading, column),
            lambda: view.Groups({name: take(reading.data, among) for name, among in rows.items()}),
        )
        readings, summary = dict.fromkeys(rows, reading), data_summary(dataset.name, reading, words)
    else:
        readings, words = layer_inputs.read_files(files)
        rows, summary = (
            {},
            [block for name, each in readings.items() for block in data_summary(name, each, words)],
        )
        groups = state.remember(
            "groups", readings, lambda: view.Groups({name: each.data for name, each in readings.items()})
        )

names = list(groups.fits) or [""]
with controls:
    reference = inputs.kept(st.selectbox, "The group in use now", "reference", names[0], options=names)
    threshold = inputs.box("Gain worth a switch (%)", "threshold", 10, not_negative) / 100
    confidence = fit_inputs.confidence()

with results:
    inputs.stop_if_invalid()
    with inputs.explained(), st.spinner("Comparing…"):
        asked = groups, reference, threshold, confidence, words
        blocks = state.remember("comparison", asked, lambda: view.outcome(*asked))
    layer_inputs.present("Compare groups", blocks, summary, dataset)
    if groups.fits:
        name = inputs.kept(
            st.selectbox, "Go on with the fit of", "group_taken", names[0], options=names, width=260
        )
        source = dataset.source(f"fitted to group {name} of") if dataset else f"fitted to {name}"
        result = groups.fits[name]
        state.open_buttons(
            state.Model(result.distribution, source, result, readings[name], rows.get(name, True)), words
        )
