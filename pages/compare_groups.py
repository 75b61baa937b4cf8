import streamlit as st

from weibull_ui.display.screen import show_paired
from weibull_ui.session import comparisons, inputs
from weibull_ui.widgets import data_choice, navigation
from weibull_ui.widgets import inputs as widgets

work = navigation.open_page(__file__, "Compare groups")
controls, results = navigation.controls_and_results()
with controls:
    chosen = data_choice.choose_data(work, "group")

with results, widgets.explained():
    data_choice.read_or_stop(chosen)
    form = chosen.form()
    with controls:
        column = (
            ""
            if chosen.data == "files"
            else widgets.show(st.selectbox, form.field(comparisons.group_column(chosen)))
        )
    with st.spinner("Comparing…"):
        groups = comparisons.groups(chosen, column)
    with controls:
        widgets.show(st.selectbox, form.field(comparisons.reference_input(chosen)))
        widgets.box(form.field(inputs.THRESHOLD))
        widgets.box(form.field(inputs.CONFIDENCE))
    widgets.stop_if_invalid()
    show_paired(*comparisons.comparison(chosen))
    data_choice.go_on(chosen, column, {name: name for name in groups.fits})
