import streamlit as st

from weibull_ui.display.screen import show_paired
from weibull_ui.results import modes
from weibull_ui.session import inputs
from weibull_ui.views.modes import ALL
from weibull_ui.widgets import data_choice, navigation
from weibull_ui.widgets import inputs as widgets

session = navigation.open_page(__file__, "Failure modes")
controls, results = navigation.controls_and_results()
with controls:
    page_data = data_choice.choose_data(session, "mode")

with results, widgets.explained():
    data_choice.read_or_stop(page_data)
    form = page_data.form()
    with controls:
        if column := widgets.show(st.selectbox, form.field(modes.mode_column(page_data))):
            widgets.box(form.field(modes.mode_age(page_data)))
        widgets.box(form.field(inputs.CONFIDENCE))
    widgets.stop_if_invalid()
    with st.spinner("Fitting…"):
        blocks = modes.outcome(page_data)
    show_paired(*blocks)
    if column:
        names = modes.mode_fits(page_data, column).fits
        data_choice.go_on(page_data, column, {"": ALL} | {name: name for name in names})
    elif modes.populations(page_data).clearly_best:
        data_choice.go_on(page_data)
