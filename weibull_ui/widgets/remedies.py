"""An answer, with the way out of each doubt that it carries."""

from functools import partial

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from weibull_core.doubts import Kind

from ..display.blocks import Block
from ..display.formats import plain
from ..display.screen import show
from ..session import remedies
from ..session.analysis import Recipe
from ..session.chosen import data_input
from ..session.models import Model
from ..session.work import Work
from .actions import button


def show_with_remedies(work: Work, model: Model, *blocks: Block) -> None:
    """The search for a better model comes last, so that the result does not wait for it."""
    with (under_answer := st.container(gap="xsmall")):
        show(blocks[0])
    show(*blocks[1:])
    offer(under_answer, work, model, work.recipe)


def offer(place: DeltaGenerator, work: Work, model: Model, recipe: Recipe, then_show: bool = False) -> None:
    if replies := remedies.reading_replies(model):
        with place.container(horizontal=True, gap="xsmall"):
            for label, reply in replies.items():
                button(plain(label), reply)
    if replies := remedies.rounding_replies(model):
        with place.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.markdown("The ages are:", width="content")
            for label, reply in replies.items():
                button(label, reply)
    if recipe.maker != "fit" or not remedies.has(model, Kind.POOR_FIT):
        return

    def look(better: Recipe | None = None) -> None:
        if better:
            work.use(better)
        work.form().set(data_input(work, "mode"), "loaded")

    name, better = remedies.better_model(work) or ("", None)
    with place.container(horizontal=True, gap="xsmall"):
        if better:
            button(
                f"Use {name}", partial(look, better), "failure_modes" if then_show else None, type="primary"
            )
        button("Look for two modes or populations", look, "failure_modes", icon=":material/call_split:")
