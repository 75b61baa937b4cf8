from dataclasses import replace
from functools import partial

import streamlit as st

from weibull_ui.display.formats import plain
from weibull_ui.display.screen import show_paired
from weibull_ui.results import groups
from weibull_ui.session import inputs
from weibull_ui.widgets import data_choice, navigation
from weibull_ui.widgets import inputs as widgets
from weibull_ui.widgets.actions import button
from weibull_ui.widgets.frames import Followed
from weibull_ui.widgets.slider import LEVELS, slider

session = navigation.open_page(__file__, "Compare groups")
controls, results = navigation.controls_and_results()
with controls:
    page_data = data_choice.choose_data(session, "group")

with results, widgets.explained():
    data_choice.read_or_stop(page_data)
    form = page_data.form()
    with controls:
        if page_data.data != "files":
            column = form.field(groups.group_column(page_data))
            if not widgets.show(st.selectbox, column):
                for name in groups.likely_groups(page_data)[:6]:
                    button(plain(f"Compare by “{name}”"), partial(column.set, name))
    with st.spinner("Comparing…"):
        found = groups.chosen_fits(page_data)
    with controls:
        if page_data.units().words.kind in ("life", "strength"):
            widgets.show(st.toggle, form.field(groups.alternatives_input(page_data)))
        widgets.show(st.selectbox, form.field(groups.reference_input(page_data)))
        if prices := groups.price_inputs(page_data):
            with st.expander("Prices: which costs less to run?"):
                for spec in (*prices.values(), inputs.COST_BESIDES_PART):
                    widgets.box(form.field(spec))
                widgets.show(st.text_input, form.field(inputs.CURRENCY), max_chars=8)
                widgets.show(st.checkbox, form.field(inputs.PRICES_ARE_COSTS))
        widgets.show(st.selectbox, form.field(inputs.FAMILY))
        slider(form.field(inputs.CONFIDENCE), LEVELS)
        widgets.show(st.toggle, form.field(groups.bounds_input(page_data)))
        widgets.box(form.field(inputs.THRESHOLD))
    widgets.stop_if_invalid()
    answer = Followed(session, lambda session: groups.outcome(replace(page_data, session=session)))
    show_paired(*answer.blocks)
    names = {name: name for name in found.fits}
    data_choice.go_on(page_data, groups.chosen_column(page_data), names, groups.group_to_use(page_data))
answer.send_frames()
