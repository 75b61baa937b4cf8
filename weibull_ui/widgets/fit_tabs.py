"""The tabs under a fit: its data, more of its figures, its checks and a requirement."""

from functools import partial

import streamlit as st

from weibull_reader import Reading

from ..decisions import requirement
from ..display.screen import show, side_by_side
from ..results import models
from ..results.models import Model
from ..session import inputs, store
from ..session.session import Session
from ..views import checks, strength
from ..views import fit as view
from ..views import weibayes as weibayes_view
from ..views.sample import BoundedFit
from . import inputs as widgets
from .actions import button
from .editor import editor

_DATA = "Data as read"
_EXAMPLES = {"life": "B10 of at least 1,000 h", "strength": "B10 of at least 300 MPa"}


def fit_tabs(
    session: Session, reading: Reading | None, model: Model | None, fitted: BoundedFit | None
) -> None:
    """A model with no fit is a Weibayes bound."""
    later = {
        "Percentiles and survival" if session.kind == "survival" else "B-lives and reliability": _figures,
        "Is Weibull right?": _checks,
    }
    later |= {"Requirement met?": _requirement} if session.kind in _EXAMPLES else {}
    later |= {"A part of another size": _part} if session.kind == "strength" else {}
    screen = store.screen()
    key, had_model = screen.get("tabs", ("fit_tab", False))
    if had_model and not model and store.widget_value(key) not in (None, _DATA):
        key = f"{key}_again"  # Losing the fit brings the data back into view. An open editor stays as it is.
    screen["tabs"] = key, bool(model)
    data_tab, *tabs = st.tabs([_DATA, *later], key=key, on_change="rerun")
    if data_tab.open:
        with data_tab:
            editor(session.data(), session.data().as_read() if reading else None)
    for tab, draw in zip(tabs, later.values(), strict=True):
        if tab.open:
            with tab, widgets.explained():
                if model is None:
                    st.caption("This needs a fit first.")
                else:
                    draw(session, model, fitted)


def _figures(session: Session, model: Model, fitted: BoundedFit | None) -> None:
    left, right = st.columns(2, gap="large")
    form, words = models.form_for(session, model), model.units.words
    with left:
        widgets.box(form.field(inputs.FIT_TIME), width=240)
        widgets.stop_if_invalid()
        time, fraction = form[inputs.FIT_TIME], form[inputs.FIT_PERCENTILE] / 100
        if fitted is None:
            show(weibayes_view.chosen(model.start, time, fraction, words))
            return
        show(*view.chosen(fitted, time, fraction, words), view.b_lives(fitted, words))
    with right:
        show(checks.reliability_chart(fitted, words))


def _checks(session: Session, model: Model, fitted: BoundedFit | None) -> None:
    if fitted is None:
        st.caption("This needs failures.")
        return
    words = model.units.words
    with st.spinner("Checking the fit…"):
        show(checks.goodness(fitted.sample), *checks.ranking(fitted.sample))
        # For wind, the histogram is already the first chart.
        histogram = None if words.kind == "wind" else checks.histogram_chart(fitted, words)
        side_by_side(
            checks.alternatives_paper(fitted.sample, words),
            histogram or checks.reliability_chart(fitted, words),
        )


def _requirement(session: Session, model: Model, fitted: BoundedFit | None) -> None:
    field = models.form_for(session, model).field(inputs.REQUIREMENT)
    if widgets.show(st.text_input, field, placeholder=_EXAMPLES[session.kind], max_chars=200, width=480):
        show(*requirement.outcome(session))
        if session.kind == "life":
            button(
                "Plan a test for it",
                partial(requirement.take_as_goal, session),
                "test_plan",
                icon=":material/arrow_forward:",
                icon_position="right",
            )
    else:
        st.caption(
            "Type a B-life, a reliability at some value, or a mean. The answer is met, missed or not "
            "yet shown."
        )


def _part(session: Session, model: Model, fitted: BoundedFit | None) -> None:
    size = widgets.box(models.form_for(session, model).field(inputs.PART_SIZE), width=300)
    if size is not None:
        show(*strength.of_a_part(model.fit or model.life, size, model.units.words))
