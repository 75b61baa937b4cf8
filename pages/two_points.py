from dataclasses import replace
from functools import partial

import streamlit as st

from weibull_core import WeibullError
from weibull_ui.display.blocks import Text
from weibull_ui.display.screen import show
from weibull_ui.display.wording import shape_reading
from weibull_ui.session import inputs, points
from weibull_ui.session.analysis import Recipe
from weibull_ui.views import two_points as view
from weibull_ui.widgets import inputs as widgets
from weibull_ui.widgets import model_picker, navigation, sidebar

work = navigation.open_page(__file__, "Two points")
form = work.form()
words = form.units.words
sidebar.values_and_unit(work, form.units, [])

controls, results = navigation.controls_and_results(answer_first=False)
with controls:
    if widgets.show(st.radio, form.field(inputs.START_FROM)) == "points":
        paste = replace(form.field(inputs.POINTS_PASTE), set=partial(points.take_paste, work))
        widgets.show(st.text_area, paste, height=72, placeholder="B10=500 B50=1200, or two spreadsheet rows")
        with st.container():
            try:
                show(*(Text(" ".join(notes)) for notes in [points.paste_notes(work)] if notes))
            except WeibullError as error:
                widgets.reject(str(error))
        widgets.show(
            st.radio, form.field(inputs.PERCENT_IS), horizontal=True, format_func=view.meanings(words).get
        )
        for time, share in inputs.POINTS:
            with st.container(horizontal=True, wrap=False, vertical_alignment="bottom"):
                widgets.box(form.field(time))
                widgets.box(form.field(share))
    else:
        widgets.box(form.field(inputs.MEAN))
        widgets.box(form.field(inputs.DEVIATION))

with results:
    widgets.stop_if_invalid()
    with widgets.explained():
        (life, _), given = points.life(work), points.points(work)
    show(
        Text(shape_reading(life.shape, words), "answer"),
        view.figures(life, words),
        view.paper(life, given, words),
    )
    model_picker.open_buttons(work, Recipe("points"))
    show(
        Text(
            "There are no confidence bounds, because two values carry no sample size. For bounds, fit "
            "the data.",
            "note",
        )
    )

working, firmness = st.columns(2, gap="medium")
working.markdown(view.steps(life, given) if given else view.moment_steps(life))
if given:
    with firmness:
        show(view.sensitivity(life, points.typed_pairs(work), points.are_surviving(work), words))
