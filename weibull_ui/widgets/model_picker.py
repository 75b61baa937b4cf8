"""Which model a page works from: the line under its title, the sliders that move it, and the way onward."""

from functools import partial

import streamlit as st

from weibull_core import WeibullError

from ..display.formats import plain
from ..results import models, parts
from ..results.models import Model
from ..session import inputs
from ..session.analysis import FROM_DATA, ModelChoice
from ..session.session import Session
from . import sidebar
from .actions import button, mirror
from .inputs import box, show
from .slider import Track, slider

_PAGES = {
    "fit": "fit_data",
    "part": "fit_data",
    "points": "two_points",
    "group": "compare_groups",
    "mode": "failure_modes",
    "stress": "stress",
}


def model_line(session: Session, points_to_data: bool = False) -> Model:
    """A model with no result stops the page: no other is put in its place unasked."""
    names, choice = models.at_hand(session), session.choice
    with st.container(horizontal=True, vertical_alignment="center", key="model_line"):
        st.markdown("Model", width="content")
        choices = {name: each for each, name in names.items()}
        mirror(
            st.selectbox,
            "Model",
            "model",
            names[choice],
            lambda name: session.use(choices[name]),
            options=choices,
            label_visibility="collapsed",
            width=290,
        )
        try:
            with st.spinner("Fitting…"):
                model = models.current(session)
        except WeibullError as error:
            failure = str(error)
        else:
            with st.container(key="parameters", width="content"):
                st.markdown(plain(model.units.words.parameters(model.life)))
            if points_to_data and session.space.data is None:
                with st.container(horizontal_alignment="right", key="to_data"):
                    st.page_link(
                        "pages/fit_data.py", label="Or fit your own data", icon=":material/upload_file:"
                    )
            sidebar.values_and_unit(session, model.units, choice)
            return model
    sidebar.values_and_unit(session)
    st.warning(plain(f"This model has no result, so choose another, or correct its data. {failure}"))
    if choice.model_source == "part":
        with st.container(width=300):
            part_options(session)
    with st.container(horizontal=True):
        page = _PAGES.get(choice.model_source, "calculator")
        st.page_link(
            f"pages/{page}.py",
            label=f"Go to {page.replace('_', ' ').capitalize()}",
            icon=":material/arrow_forward:",
        )
        button("Use a worked example", partial(session.use, ModelChoice("example")))
    st.stop()


def part_options(session: Session) -> None:
    form = session.form(of=session.choice)
    if box(form.field(inputs.PART_SHAPE), placeholder="Such as 2 to 4") is None:
        show(st.selectbox, form.field(parts.family_input(form)))


def model_sliders(session: Session, model: Model, is_followed: bool = True) -> None:
    if model.life.weibull is None:
        st.caption("To move, pin or link a curve, pick a model that is one Weibull.")
        return
    slider(models.parameter(session, model, inputs.SHAPE), Track(0.2, 8.2), is_followed)
    slider(
        models.parameter(session, model, inputs.SCALE),
        Track(0, 0, log=True).around(model.start.nominal_scale),
        is_followed,
    )


def what_if(session: Session, model: Model) -> None:
    """On a page that only uses the model, its sliders come last."""
    if model.life.weibull is None:
        return
    with st.expander("What if: try another shape or scale", key="what_if", on_change="rerun") as folded:
        kept = " The fit stays in the list of models." if session.choice.model_source in FROM_DATA else ""
        st.caption(f"A model that you set by hand has no ranges.{kept}")
        model_sliders(session, model, bool(folded.open))


def lifetimes_only(session: Session) -> None:
    if session.kind != "life":
        sidebar.values_and_unit(session)
        st.info("This page is for lifetimes. Your work on these other values is kept while you use it.")
        button("Switch to lifetimes", partial(setattr, session.analysis, "kind", "life"), type="primary")
        st.stop()


def open_buttons(session: Session, choice: ModelChoice) -> None:
    """One click puts a model in use and opens a page on it."""
    with st.container(horizontal=True):
        for page in ["Calculator", "Warranty", "Maintenance"] if session.kind == "life" else ["Calculator"]:
            label = "Open in Calculator" if page == "Calculator" else page
            label += " for annual energy" if session.kind == "wind" else ""
            button(
                label,
                partial(session.use, choice),
                page.lower(),
                icon=":material/arrow_forward:",
                icon_position="right",
            )
