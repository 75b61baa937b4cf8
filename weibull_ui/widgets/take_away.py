"""The Calculator's model outside the app: as formulas to copy, or as a random sample."""

from functools import partial

import streamlit as st

from weibull_core import Life, WeibullError, simulate
from weibull_reader.spreadsheet import csv_text

from ..display.screen import csv_button
from ..results import models
from ..results.models import Model
from ..session import inputs
from ..session.analysis import Source
from ..session.session import Session
from ..views import formulas
from .actions import button
from .inputs import box, has_bad_input

_SAMPLE = inputs.SAMPLE_SIZE, inputs.SAMPLE_SEED, inputs.SAMPLE_END


def formulas_to_copy(life: Life) -> None:
    found = formulas.spreadsheet(life)
    st.caption(
        "For Excel in English. Put an age in A2, and a fraction such as 0.1 in B2."
        if found
        else "This model has no formula."
    )
    for name, formula in found.items():
        with st.container(horizontal=True, vertical_alignment="center"):
            st.markdown(name, width=140)
            st.code(formula, None, wrap_lines=True)
    if line := formulas.scipy_line(life):
        st.code(line, "python", wrap_lines=True)


def _sample_csv(session: Session) -> str:
    model = models.current(session)
    units, seed, end = (models.form_for(session, model)[spec] for spec in _SAMPLE)
    ages, failed = simulate(model.life, int(units), int(seed), end)
    rows = (
        (float(f"{age:.7g}"), "failed" if each else "running") for age, each in zip(ages, failed, strict=True)
    )
    return csv_text([[model.units.words.axis, "Status"], *rows])


def _fit_sample(session: Session) -> None:
    words = models.current(session).units.words
    answers = {"time": "1", "status": "2"}
    content = _sample_csv(session).encode(errors="replace")
    session.load(
        Source("simulated sample.csv", content, answers=answers, unit=words.unit, kind_is_settled=True)
    )
    if session.data().reading_if_any() is not None and session.data().reading().may_lack_survivors:
        session.data().answer(survivors=0)


def random_sample(session: Session, model: Model) -> None:
    form = models.form_for(session, model)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        for spec in _SAMPLE:
            box(form.field(spec), width=200, placeholder="Never" if spec is inputs.SAMPLE_END else None)
    if has_bad_input():
        return
    try:
        simulate(model.life, 1, 0, form[inputs.SAMPLE_END])
    except WeibullError as error:
        st.warning(str(error))
        return
    with st.container(horizontal=True):
        csv_button("Download the sample", lambda: _sample_csv(session.snapshot()), "simulated-sample.csv")
        button(
            "Fit this sample",
            partial(_fit_sample, session),
            "fit_data",
            icon=":material/arrow_forward:",
            icon_position="right",
        )
