"""The ages of the units in service, wherever they move an answer."""

import streamlit as st

from weibull_core import WeibullError

from ..decisions.decision import Decision
from ..session import inputs
from ..session.form import Input
from .inputs import reject, show


def ages_box(decisions: Decision, spec: Input = inputs.FLEET_AGES) -> bool:
    """Whether the ages can be used. If not, the box says why."""
    without = "The survivors in your data" if decisions.model.reading else "None"
    show(st.text_area, decisions.form.field(spec), height=72, placeholder=without)
    try:
        decisions.known_fleet()
    except WeibullError as error:
        reject(str(error))
        return False
    return True
