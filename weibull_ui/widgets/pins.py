"""Pinned curves: adding, naming and removing them."""

from functools import partial

import streamlit as st

from ..results import fitting, models
from ..results.link import MOST_PINS
from ..results.models import Model
from ..session.analysis import Pin
from ..session.session import Session
from ..views.curves import parameters
from .actions import button, mirror


def pin_button(session: Session, model: Model) -> None:
    """It stays enabled for a curve that is pinned, since a box may hold a value that is not yet sent."""
    if model.life.weibull is None:
        return
    is_full = len(model.units.pinned(session.space)) >= MOST_PINS
    button(
        "Pin this curve",
        partial(_pin, session),
        icon=":material/keep:",
        disabled=is_full,
        help=f"At most {MOST_PINS} curves can be pinned." if is_full else None,
    )


def _pin(session: Session) -> None:
    model = models.current(session)
    pinned = model.units.pinned(session.space).values()
    if model.life.weibull and model.life not in pinned and len(pinned) < MOST_PINS:
        data_set, shapes = session.space.owner_of(model.choice).data_set, fitting.shape_bounds(model.fit)
        session.pin(model.units.curve_of(model.life), data_set=data_set, shapes=shapes)


def pin_list(session: Session, model: Model) -> None:
    def rename(pin: Pin, name: str) -> None:
        session.rename_pin(pin, name.strip())

    for number, (pin, life) in enumerate(model.units.pinned(session.space).items(), 1):
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", wrap=False):
            mirror(
                st.text_input,
                f"Name of pin {number}",
                f"{session.kind} pin {pin.id}",
                pin.name,
                partial(rename, pin),
                placeholder=parameters(life),
                max_chars=30,
                label_visibility="collapsed",
            )
            button(
                f"Remove pin {number}",
                partial(session.unpin, pin),
                key=f"unpin_{pin.id}",
                icon=":material/close:",
                type="tertiary",
                help=f"Remove pin {number}",
            )
