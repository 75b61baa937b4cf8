"""An answer, with the way out of each warning that it carries."""

from dataclasses import replace
from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from weibull_core.diagnostics import Kind

from ..display.blocks import Block, Text
from ..display.formats import plain
from ..display.screen import show
from ..results import fitting, models, remedies
from ..results.models import Model
from ..results.page_data import data_input
from ..session import inputs
from ..session.analysis import ModelChoice
from ..session.session import Session
from . import inputs as widgets
from .actions import button


def show_with_remedies(session: Session, model: Model, *blocks: Block) -> None:
    """The search for a better model comes last, so that the result does not wait for it."""
    with (under_answer := st.container(gap="xsmall")):
        show(blocks[0])
    show(*blocks[1:])
    offer(
        under_answer, session, model, session.choice, blocks[0].offer if isinstance(blocks[0], Text) else ""
    )


def reading_buttons(place: DeltaGenerator, model: Model) -> None:
    if replies := remedies.reading_replies(model):
        with place.container(horizontal=True, gap="xsmall"):
            for label, reply in replies.items():
                button(plain(label), reply)


def _open_plan(session: Session) -> None:
    session.use(ModelChoice("fit"))
    session.form().set(inputs.PLANT_QUESTION, "Plan")


def offer(
    place: DeltaGenerator,
    session: Session,
    model: Model,
    choice: ModelChoice,
    asked: str = "",
    then_show: bool = False,
) -> None:
    """`asked` is what the answer itself offers."""
    reading_buttons(place, model)
    if replies := remedies.rounding_replies(model):
        with place.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.markdown("The ages are:", width="content")
            for label, reply in replies.items():
                button(label, reply)
    is_pooled = session.kind == "life" and any(
        diagnostic.kind == Kind.POOLED for diagnostic in model.diagnostics
    )
    if is_pooled or asked == "go on":
        with place.container(horizontal=True, gap="xsmall"):
            if is_pooled:
                button("Plan for every part", partial(_open_plan, session), "maintenance", type="primary")
            if asked == "go on":
                button("Continue anyway", partial(models.form_for(session, model).set, inputs.GOES_ON, True))
    if is_pooled:  # No other model of the pooled parts would describe them either.
        return
    better = remedies.better_models(session, model)
    is_poor = choice.model_source == "fit" and remedies.has(model, Kind.POOR_FIT)
    offers_both = asked == "both" and choice.model_source in remedies.HAVE_A_FAMILY
    offers_a_range = remedies.wants_a_range(model)
    if not (better or is_poor or offers_both or offers_a_range):
        return

    def look(found: ModelChoice | None = None) -> None:
        if found:
            session.use(found)
        session.form().set(data_input(session, "mode"), "loaded")

    with place.container(horizontal=True, gap="xsmall", vertical_alignment="center"):
        for rank, (name, found) in enumerate(better):
            act = (
                partial(look, found)
                if isinstance(found, ModelChoice)
                else partial(fitting.use_family, session, choice, found)
            )
            page = "failure_modes" if then_show and isinstance(found, ModelChoice) else None
            button(f"Use {name}", act, page, type="secondary" if rank else "primary")
        if offers_both:
            button("Allow for both families", partial(fitting.use_family, session, choice, "both"))
        if is_poor:
            button("Look for two modes or populations", look, "failure_modes", icon=":material/call_split:")
        if offers_a_range:
            field = replace(
                session.form().field(inputs.OFFERED_RANGE), set=partial(fitting.assume_shape, session)
            )
            with st.container(horizontal=True, gap="xsmall", vertical_alignment="center", width=345):
                st.caption("Do you know the shape's range?", width="content")
                widgets.show(
                    st.text_input,
                    field,
                    placeholder="Such as 2 to 4",
                    label_visibility="collapsed",
                    width=130,
                )
