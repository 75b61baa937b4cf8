"""The Calculator's inputs for a wind turbine and its site."""

import streamlit as st

from weibull_core import WeibullError

from ..display.blocks import Text
from ..display.screen import show as show_blocks
from ..results import models, wind
from ..results.models import Model
from ..session import inputs
from ..session.form import Form
from ..session.session import Session
from ..views.wind import Site, knows_speed_unit
from .actions import uploader
from .inputs import box, has_bad_input, reject, show


def site_inputs(session: Session, model: Model) -> Site | None:
    """None while one of them is wrong."""
    form = models.form_for(session, model)
    with st.expander("Turbine and site"):
        show(st.text_area, form.field(inputs.POWER_CURVE), height=100, placeholder="4  55\n5  185\n6  369")
        _curve_file(form)
        for pair in (
            (inputs.CUT_IN, inputs.CUT_OUT),
            (inputs.MAST_HEIGHT, inputs.HUB_HEIGHT),
            (inputs.SHEAR, inputs.AIR_DENSITY),
        ):
            with st.container(horizontal=True, wrap=False, vertical_alignment="bottom", gap="xsmall"):
                for spec in pair:
                    box(form.field(spec))
        if model.life.weibull:
            box(models.parameter(session, model, inputs.CALMS))
    if not knows_speed_unit(form.units.words):
        show_blocks(
            Text(
                "The unit of speed is unknown, so check the cut-in and cut-out. Name it in the sidebar.",
                "warning",
            )
        )
    try:
        return None if has_bad_input() else wind.site(form)
    except WeibullError as error:
        reject(str(error))
        return None


def _curve_file(form: Form) -> None:
    def take(name: str, content: bytes) -> None:
        try:
            wind.take_curve_file(form, content)
        except WeibullError as error:
            raise WeibullError(f"{name} was not loaded. {error}") from None

    uploader("Or upload the curve", "power_curve", take)
