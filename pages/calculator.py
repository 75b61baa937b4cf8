import math
from dataclasses import replace

import streamlit as st

from weibull_reader.spreadsheet import csv_text
from weibull_ui.display.blocks import Text
from weibull_ui.display.screen import csv_button, show, side_by_side
from weibull_ui.display.wording import beyond_data, life_reading
from weibull_ui.results import link, models
from weibull_ui.session import inputs, store
from weibull_ui.views import calculator as view
from weibull_ui.views import curves, strength
from weibull_ui.views.bathtub import bathtub_svg
from weibull_ui.views.decisions import qualified
from weibull_ui.widgets import address, model_picker, navigation, remedies, take_away
from weibull_ui.widgets.frames import live, send_frames
from weibull_ui.widgets.inputs import box, stop_if_invalid, usable
from weibull_ui.widgets.pins import pin_button, pin_list
from weibull_ui.widgets.slider import Track, slider
from weibull_ui.widgets.turbine import site_inputs

session = navigation.open_page(__file__, "Calculator")
address.keep_in_step(session, link.follow_to_calculator, link.to_calculator)
model = model_picker.model_line(session, points_to_data=True)
form, life, words, pins = (
    models.form_for(session, model),
    model.life,
    model.units.words,
    models.pins(session, model),
)
marks = [
    usable(form.field(inputs.TIME), model.start.median),
    life.quantile(usable(form.field(inputs.PERCENTILE), 50) / 100),
]
screen = store.screen()
limits = screen["limits"] = curves.limits_for([life, *pins.values()], marks, screen.get("limits"))

controls, results = navigation.controls_and_results()
with controls:
    with st.container(gap="xsmall"):
        model_picker.model_sliders(session, model)
        slider(form.field(inputs.TIME), Track(limits.start, limits.end))
        slider(form.field(inputs.PERCENTILE), Track(0.5, 99.5, is_percent=True))
    if words.is_time:
        with st.container(horizontal=True, wrap=False, vertical_alignment="bottom", gap="xsmall"):
            age, further = box(form.field(inputs.AGE_NOW)), box(form.field(inputs.FURTHER))
        with st.container(gap="xsmall", key="from_here"):
            if age is not None and further is not None:
                show(*view.from_here(life, age, further, words))
    site = site_inputs(session, model) if words.kind == "wind" else None
    if words.kind == "strength" and life.weibull and (size := box(form.field(inputs.PART_SIZE))):
        with st.container(key="from_here"):
            show(Text(strength.size_effect(life, size, words)))
    with st.container(horizontal=True, gap="xsmall"):
        pin_button(session, model)
        if life.weibull:
            address.copy_button()
    if life.weibull and (left_out := link.left_out_of_calculator(session)):
        show(Text(left_out, "note"))
    with st.container(gap="xsmall"):
        pin_list(session, model)
    with st.expander("More inputs", expanded=life.earliest != 0):
        if life.weibull:
            box(models.parameter(session, model, inputs.LOCATION))
        if life.weibull and words.kind != "wind":  # Calms are with the site.
            box(models.parameter(session, model, inputs.ZEROS))
        box(form.field(inputs.UNTIL))

with results:
    stop_if_invalid()
    now = models.calculation(session, model)
    reading = (
        "these are the curves of the ages as given."
        if model.has_false_wear_out
        else life_reading(life, words)
    )
    reading += beyond_data(
        "A marked value", max(each for each in marks if each < math.inf), model.oldest, words
    )
    under_answer = st.container(gap="xsmall")
    with under_answer.container(horizontal=True, vertical_alignment="center", key="reading"):
        show(qualified([Text(reading, "answer")], model.diagnostics, [])[0])
        if words.kind == "life" and life.weibull and not model.has_false_wear_out:
            st.container(key="bathtub", width=180).markdown(
                bathtub_svg(life.weibull.shape), unsafe_allow_html=True
            )
    with st.container(key="headline"):
        show(now.headlines()[0])
        if site:
            with st.container(key="wind"):
                show(*site.figures(life))
    charts = list(map(live, now.full_charts(pins, limits)))
    side_by_side(*charts[:2])
    side_by_side(*charts[2:])
    st.html(curves.key_html(pins, words))
    if site:
        with st.container(key="energy_notes"):
            show(*site.account(life))
    if pins:
        show(view.pin_table(now, pins))

first, second, third = st.columns([1, 1.3, 1], gap="medium")
with first:
    show(view.summary(life, words))
with second:
    show(view.at_time(life, now.time, form[inputs.UNTIL], words))
with third:
    show(view.b_lives(life, words))
    csv_button("Download as CSV", lambda: csv_text(view.b_life_rows(life, words)), "b-lives.csv")
with st.expander("Formulas", key="formulas", on_change="rerun") as formulas:
    if formulas.open:
        st.markdown(view.FORMULAS)
with st.expander("For Excel or scipy", key="to_copy", on_change="rerun") as to_copy:
    if to_copy.open:
        take_away.formulas_to_copy(life)
with st.expander("Draw a random sample", key="sample", on_change="rerun") as sample:
    if sample.open:
        take_away.random_sample(session, model)

remedies.offer(under_answer, session, model, session.choice)
send_frames(
    {
        "shape": lambda shapes: now.moved(shape=shapes).frames(limits, site),
        "scale": lambda scales: now.moved(scale=scales).frames(limits, site),
        "time": lambda times: replace(now, time=times).frames(limits),
        "percent": lambda percents: replace(now, fraction=percents / 100).frames(limits),
    },
    but=() if life.weibull else ("shape", "scale"),
)
