import streamlit as st

from weibull_core.errors import not_negative
from weibull_reader.spreadsheet import csv_text
from weibull_ui import inputs, link, navigation, notebook, state
from weibull_ui.blocks import Text
from weibull_ui.inputs import Track
from weibull_ui.screen import show, side_by_side
from weibull_ui.views import calculator as view
from weibull_ui.wording import shape_reading

arrived = navigation.open_page(__file__, "Calculator")
problems = link.restore() if arrived else []
with st.container():
    if problems:
        show(Text(f"Part of this link was not usable and is at its default. {' '.join(problems)}", "warning"))
words = state.wording_inputs("model")
quantity = words.terms.quantity
pins = st.session_state.setdefault("pins", [])

controls, results = navigation.controls_and_results()
with controls:
    model = inputs.model_sliders(words)
    life = model.life
    start = st.session_state["model_start"]
    frame = st.session_state.get("frame")
    if frame is None or not inputs.dragging():
        frame = view.frame_for([life, *pins], [life.median], frame)
    time = inputs.slider(
        words.axis, "time", state.typical_age(start, 0.44), Track(frame.start, frame.end), not_negative
    )
    fraction = (
        inputs.slider("Percentile (%)", "percent", 10, Track(0.25, 99.75), inputs.percentage, step=1.0) / 100
    )
    if words.kind == "wind":
        cut_in = inputs.box(words.titled("Cut-in speed"), "cut_in", view.usual_speed(3, words), not_negative)
        cut_out = inputs.box(
            words.titled("Cut-out speed"), "cut_out", view.usual_speed(25, words), not_negative
        )
        if not view.knows_speed_unit(words):
            show(Text("The unit of speed is unknown, so check these two. Name it in the sidebar.", "warning"))
        if cut_out <= cut_in:
            inputs.reject("The cut-out speed must be above the cut-in speed.")
    inputs.model_source(model)
    with st.container(horizontal=True):
        full = len(pins) >= link.MOST_PINS
        reason = f"At most {link.MOST_PINS} curves can be pinned." if full else None
        st.button(
            "Pin this curve",
            icon=":material/keep:",
            on_click=pins.append,
            args=(life,),
            disabled=full or life in pins,
            help=reason,
        )
        if pins:
            st.button("Clear pins", on_click=pins.clear)
    with st.expander("More inputs", expanded=life.location != 0):
        inputs.box(
            words.titled("Location γ"),
            "location",
            0,
            not_negative,
            help="The value below which the probability is zero.",
        )
        other = inputs.box(
            words.titled(f"Second {quantity.lower()}"),
            "until",
            state.typical_age(start, 0.8),
            not_negative,
            help="For the figures between two values, under the charts.",
        )

with results:
    inputs.stop_if_invalid()
    if not inputs.dragging():
        frame = view.frame_for([life, *pins], [time, life.quantile(fraction)], st.session_state.get("frame"))
        st.session_state["frame"] = frame
        link.store(life, words, pins)
    with st.container(horizontal=True, vertical_alignment="center", key="reading"):
        show(Text(shape_reading(life.shape, words), "answer"))
        if words.kind == "life":
            st.markdown(view.bathtub_svg(life.shape), unsafe_allow_html=True, width=180)
    show(view.headline(life, time, fraction, words))
    if words.kind == "wind":
        show(view.wind_figures(life, cut_in, cut_out, words))
    charts = view.curves(life, pins, time, fraction, frame, words, tips=not inputs.dragging())
    side_by_side(*charts[:2])
    side_by_side(*charts[2:])
    st.html(view.key_html(pins, words))

first, second, third = st.columns([1, 1.3, 1], gap="medium")
with first:
    show(view.summary(life, words))
with second:
    show(view.at_time(life, time, other, words))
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
if model.source != state.EXAMPLE or pins:
    notebook.keep("Calculator", lambda: view.for_report(life, model.source, time, fraction, charts, words))
