"""Inputs that the Warranty and Maintenance pages share."""

from collections.abc import Sequence

import numpy as np
import streamlit as st

import weibull_core as wb
from weibull_core.data import last_seen
from weibull_core.decisions.forecast import Fleet
from weibull_core.decisions.lives import Outlook
from weibull_core.numerics import IntArray
from weibull_reader import Reading

from . import fit_inputs, inputs, state
from .formats import plain, rounded
from .inputs import Track
from .views.decisions import Case
from .views.forecast import Names
from .wording import Words


def lifetime_words() -> Words:
    words = state.wording_inputs("model")
    if words.kind != "life":
        st.info(
            plain(
                f"This page is for lifetimes, and the current model is of {words.terms.label.lower()}. "
                "Change that in the sidebar, under “The values are”."
            )
        )
        st.stop()
    return words


def model_and_confidence(words: Words) -> tuple[state.Model, float]:
    model = inputs.model_sliders(words)
    inputs.model_source(model)
    return model, fit_inputs.confidence()


def age_slider(label: str, key: str, words: Words, fraction: float) -> float:
    """A slider for a length of time, starting at a quantile of the model as it arrived."""
    start = st.session_state["model_start"]
    age, end = state.typical_age(start, fraction), state.typical_age(start, min(0.95, 5 * fraction))
    return inputs.slider(words.titled(label), key, age, Track(rounded(age / 20, 1), max(end, 1.5 * age)))


def currency() -> str:
    return str(inputs.kept(st.text_input, "Currency", "currency", "$", max_chars=8)).strip()


def case_of(model: state.Model, confidence: float, words: Words) -> Case:
    result = model.fit
    oldest = result._once("oldest", lambda: float(last_seen(result.data).max())) if result else None
    return Case(
        Outlook(result or model.life, confidence),
        model.source,
        words,
        st.session_state.get("currency", "$").strip(),
        oldest,
    )


def fleet_input(model: state.Model, words: Words) -> tuple[Fleet, Names] | None:
    """The survivors behind the model, or the ages that the user types."""
    start, reading = st.session_state["model_start"], model.reading
    sample = (
        "" if reading else " ".join(f"{state.typical_age(start, share):g}" for share in np.arange(1, 21) / 40)
    )
    hint = "Ages in a list, or rows of ID and age. Leave it empty to use the survivors in your data."
    text = inputs.kept(
        st.text_area,
        words.titled("Ages of the units in service"),
        "fleet_ages",
        sample,
        height=72,
        help=hint,
        placeholder="The survivors in your data",
    )

    if sample and text == sample:
        st.caption("These 20 ages are only an example. Put in your own.")

    def build() -> tuple[Fleet, Names]:
        if text.strip():
            typed = wb.read_life_data(text.encode(errors="replace"))
            if typed.zeros:
                raise wb.WeibullError("Write a new unit's age as 0+, so that it counts as running.")
            running = (
                typed.data
                if "status" in typed.columns
                else wb.LifeData.from_times(typed.data.lower, False, typed.data.count)
            )
            return Fleet(running), _names(typed)
        if reading is None:
            raise wb.WeibullError(
                "This model comes with no survivors. Type the ages of the units in service."
            )
        return Fleet(reading.data, model.among), _names(reading)

    try:
        return state.remember("fleet", (text, reading, np.asarray(model.among).tobytes()), build)
    except wb.WeibullError as error:
        inputs.reject(str(error))
        return None


def _names(reading: Reading) -> Names:
    def names(rows: IntArray) -> Sequence[str]:
        lines = [f"line {line}" for line in reading.lines[rows]]
        if "id" not in reading.columns:
            return lines
        return [
            name or line
            for name, line in zip(reading.cells(reading.columns["id"], rows).to_pylist(), lines, strict=True)
        ]

    return names
