import streamlit as st

from weibull_reader.spreadsheet import csv_text
from weibull_ui.display.blocks import Text
from weibull_ui.display.screen import show, side_by_side
from weibull_ui.display.wording import shape_reading
from weibull_ui.session import inputs, link, models, store
from weibull_ui.views import calculator as view
from weibull_ui.views.decisions import qualified
from weibull_ui.widgets import address, model_picker, navigation
from weibull_ui.widgets.inputs import box, reject, stop_if_invalid
from weibull_ui.widgets.slider import Track, dragging, slider

work = navigation.open_page(__file__, "Calculator")
address.follow(work, link.follow)
model = model_picker.model_line(work)
form, life, words = models.form_for(work, model), model.life, model.units.words
pins = list(model.units.pinned(work.space).values())

controls, results = navigation.controls_and_results()
with controls:
    model_picker.model_sliders(work, model)
    frame = store.screen().get("frame")
    if frame is None or not dragging():
        frame = view.frame_for([life, *pins], [life.median], frame)
    slider(form.field(inputs.TIME), Track(frame.start, frame.end))
    slider(form.field(inputs.PERCENTILE), Track(0.25, 99.75))
    if words.kind == "wind":
        cut_in, cut_out = box(form.field(inputs.CUT_IN)), box(form.field(inputs.CUT_OUT))
        if not view.knows_speed_unit(words):
            show(Text("The unit of speed is unknown, so check these two. Name it in the sidebar.", "warning"))
        if cut_in is not None and cut_out is not None and cut_out <= cut_in:
            reject("The cut-out speed must be above the cut-in speed.")
    with st.container(horizontal=True):
        full = len(pins) >= link.MOST_PINS
        reason = f"At most {link.MOST_PINS} curves can be pinned." if full else None
        st.button(
            "Pin this curve",
            icon=":material/keep:",
            on_click=work.space.pins.append,
            args=(model.units.curve_of(life),),
            disabled=full or life in pins,
            help=reason,
        )
        if pins:
            st.button("Clear pins", on_click=work.space.pins.clear)
    with st.expander("More inputs", expanded=life.location != 0):
        box(models.parameter(work, model, inputs.LOCATION))
        box(form.field(inputs.UNTIL))

with results:
    stop_if_invalid()
    time, fraction = form[inputs.TIME], form[inputs.PERCENTILE] / 100
    if not dragging():
        frame = view.frame_for([life, *pins], [time, life.quantile(fraction)], store.screen().get("frame"))
        store.screen()["frame"] = frame
        address.write(link.link_to(work))
    with st.container(horizontal=True, vertical_alignment="center", key="reading"):
        show(qualified([Text(shape_reading(life.shape, words), "answer")], model.doubts, [])[0])
        if words.kind == "life":
            st.markdown(view.bathtub_svg(life.shape), unsafe_allow_html=True, width=180)
    show(view.headline(life, time, fraction, words))
    if words.kind == "wind":
        show(view.wind_figures(life, form[inputs.CUT_IN], form[inputs.CUT_OUT], words))
    charts = view.curves(life, pins, time, fraction, frame, words, tips=not dragging())
    side_by_side(*charts[:2])
    side_by_side(*charts[2:])
    st.html(view.key_html(pins, words))

first, second, third = st.columns([1, 1.3, 1], gap="medium")
with first:
    show(view.summary(life, words))
with second:
    show(view.at_time(life, time, form[inputs.UNTIL], words))
with third:
    show(view.b_lives(life, words))
    st.download_button(
        "Download as CSV",
        lambda: csv_text(view.b_life_rows(life, words)),
        "b-lives.csv",
        "text/csv",
        on_click="ignore",
        icon=":material/download:",
    )
with st.expander("Formulas", key="formulas", on_change="rerun") as formulas:
    if formulas.open:
        st.markdown(view.FORMULAS)
