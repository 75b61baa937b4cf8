"""The choice of estimator and bounds, and the acts that a fit's warnings call for."""

from contextlib import suppress
from functools import partial

import streamlit as st

from weibull_core import WeibullError

from ..display.blocks import Text
from ..display.formats import plain
from ..display.screen import show as show_blocks
from ..results import fitting
from ..session import inputs
from ..session.dataset import Dataset
from ..session.session import Session
from ..views.sample import BOUNDS_NAMES, TAKE_A_SHAPE, Outlier
from .actions import button
from .inputs import show
from .slider import LEVELS, Track, slider

_MOST_UNDO_BUTTONS = 3


def fit_options(session: Session) -> None:
    form = session.form()
    method = show(st.selectbox, form.field(inputs.METHOD))
    if method in ("rrx", "rry"):
        show(st.selectbox, form.field(inputs.MEDIAN_RANKS))
    if method in TAKE_A_SHAPE and show(st.toggle, form.field(inputs.SHAPE_KNOWN)):
        st.caption("Set it beside the plot: one number, or a range such as 2 to 4.")
        for name, shapes in fitting.shapes_at_hand(session).items():
            button(
                plain(f"{shapes}, from {name}"),
                partial(fitting.assume_shape, session, shapes),
                type="tertiary",
                wrap=True,
            )
    with suppress(WeibullError), st.spinner("Fitting…"):  # The results say why there is no fit.
        methods = form.field(fitting.bounds_input(session))
        show(st.selectbox, form.field(inputs.BOUND_SIDES))
        allowed = list(methods.spec.choices or {})[1:]
        if len(allowed) == 1:
            st.caption(f"The bounds that go with this method: {BOUNDS_NAMES[allowed[0]]}.")
        else:
            show(st.selectbox, methods)


def plot_sliders(session: Session) -> None:
    form = session.form()
    slider(form.field(inputs.CONFIDENCE), LEVELS)
    if form[inputs.METHOD] in TAKE_A_SHAPE and form[inputs.SHAPE_KNOWN]:
        slider(form.field(inputs.ASSUMED_SHAPE), Track(0.2, 8.2))
    slider(form.field(inputs.FIT_PERCENTILE), Track(0.5, 99.5, log=True, is_percent=True))


def outlier_warning(dataset: Dataset, outlier: Outlier, text: str) -> None:
    show_blocks(Text(text, "warning"))
    if outlier.can_be_left_out:
        button(
            f"Leave out line {outlier.line}",
            partial(dataset.leave_out, outlier.line, outlier.column),
            key=f"outlier_{outlier.line}_{outlier.age}",
            icon=":material/playlist_remove:",
        )


def undo_buttons(dataset: Dataset) -> None:
    if lines := dataset.lines_left_out()[-_MOST_UNDO_BUTTONS:]:
        with st.container(horizontal=True):
            for line in lines:
                button(f"Undo: put line {line} back", partial(dataset.put_back, line), icon=":material/undo:")
