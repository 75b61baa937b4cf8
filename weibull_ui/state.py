"""What one visitor's pages share: the current model, the wording, and results worth keeping."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any, TypeVar, cast

import streamlit as st

from weibull_core import Weibull, WeibullError
from weibull_core.fitting.fit import Fit
from weibull_core.numerics import BoolArray
from weibull_core.reading import Reading

from . import notebook
from .formats import rounded
from .wording import KINDS, Words

T = TypeVar("T")

EXAMPLE, BY_HAND = "a worked example", "set by hand"


@dataclass(frozen=True, eq=False)
class Model:
    life: Weibull
    source: str
    fit: Fit | None = None
    reading: Reading | None = None  # Its survivors are the fleet, as far as they are true in `among`.
    among: BoolArray | bool = True
    chosen: bool = True  # False while it merely follows the Fit data page.


def remember(slot: str, key: Any, compute: Callable[[], T], memory: dict[str, Any] | None = None) -> T:
    """`compute()`, or its error, kept for this visitor alone until `key` changes."""
    if memory is None:
        memory = st.session_state.setdefault("memory", {})
    if slot not in memory or memory[slot][0] != key:
        memory.pop(slot, None)
        try:
            memory[slot] = key, compute()
        except WeibullError as error:
            memory[slot] = key, error
    result = memory[slot][1]
    if isinstance(result, WeibullError):
        raise result.with_traceback(None)
    return cast(T, result)


def example(key: str, value: Any) -> None:
    """Start an input at `value`, and keep it following `value` until the user changes it."""
    offered = st.session_state.setdefault("examples", {})
    if key not in st.session_state or st.session_state[key] == offered.get(key):
        st.session_state[key] = offered[key] = value


def current_model() -> Model:
    model = st.session_state.get("model")
    if model is None:
        return Model(Weibull(*words_of("model").terms.example), EXAMPLE, chosen=False)
    return cast(Model, model)


def adopt(model: Model, words: Words) -> None:
    if model.life != current_model().life or model.fit is not current_model().fit:
        notebook.drop(notebook.FROM_MODEL)
    st.session_state["model"] = model
    set_words("model", words)


def offer(model: Model | None, words: Words) -> None:
    """A new fit becomes the current model, unless that would overwrite one the user chose."""
    before = st.session_state.get("offered", (None,))[0]
    st.session_state["offered"] = model, words
    current = current_model()
    if not current.chosen or (before is not None and current.fit is before.fit):
        if model is None:
            if st.session_state.pop("model", None):
                notebook.drop(notebook.FROM_MODEL)
        else:
            adopt(replace(model, chosen=False), words)


def open_buttons(model: Model, words: Words, decisions: bool = True) -> None:
    """One click makes `model` the current model and opens a page on it."""
    with st.container(horizontal=True):
        for page in ("Calculator", "Warranty", "Maintenance")[
            : 3 if decisions and words.kind == "life" else 1
        ]:
            label = "Open in Calculator" if page == "Calculator" else page
            if st.button(label, icon=":material/arrow_forward:", icon_position="right"):
                adopt(model, words)
                # The Calculator's marks move to where this model's curve is.
                st.session_state.setdefault("examples", {}).update(
                    {key: st.session_state.get(key) for key in ("time", "until")}
                )
                st.switch_page(f"pages/{page.lower()}.py")


def typical_age(life: Weibull, fraction: float) -> float:
    """A round age near a quantile, for an input to start from."""
    age = min(max(float(life.quantile(fraction)), 1e-300), 1e300)
    return rounded(age, 2 if life.shape < 15 and not life.location else 6)


def words_of(owner: str) -> Words:
    """The user's wording, unless the data or model named `owner` came with its own."""
    own = st.session_state.get("own_words", {}).get(owner)
    return cast(Words, own or st.session_state.get("words", Words()))


def set_words(owner: str, words: Words | None) -> None:
    st.session_state.setdefault("own_words", {})[owner] = words


def wording_inputs(owner: str) -> Words:
    """The sidebar's choice of what the values are. A change applies to every page."""

    def choose(new_kind: bool) -> None:
        kind = st.session_state["kind"]
        unit = KINDS[kind].unit if new_kind else st.session_state["unit"].strip()
        st.session_state.update(words=Words(kind, unit), own_words={})

    words = words_of(owner)
    st.session_state.update(kind=words.kind, unit=words.unit)
    with st.session_state["sidebar"]:
        st.selectbox(
            "The values are",
            KINDS,
            key="kind",
            format_func=lambda kind: KINDS[kind].label,
            on_change=choose,
            args=(True,),
        )
        st.text_input(
            "Unit",
            key="unit",
            max_chars=30,
            on_change=choose,
            args=(False,),
            help="A label only: the numbers are not converted.",
        )
    return words
