"""What one visitor's pages share: the current model, the wording, and results worth keeping."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar, cast

import streamlit as st

from weibull_core import Weibull, WeibullError
from weibull_core.fitting.fit import Fit
from weibull_core.numerics import BoolArray
from weibull_reader import Reading

from . import notebook
from .formats import rounded
from .wording import KINDS, Words

T = TypeVar("T")

_AGES = ("time", "until", "period", "present_interval", "horizon", "lead_time", "replace_at", "fit_time")
EXAMPLE, BY_HAND = "a worked example", "set by hand"


@dataclass(frozen=True, eq=False)
class Model:
    life: Weibull
    source: str
    fit: Fit | None = None
    reading: Reading | None = None  # Its survivors are the fleet, as far as they are true in `among`.
    among: BoolArray | bool = True
    page: str = ""  # The page whose result this is. The model then follows changes made there.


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
        return Model(Weibull(*words_of("model").terms.example), EXAMPLE, page="Fit data")
    return cast(Model, model)


def adopt(model: Model, words: Words) -> None:
    before = current_model()
    if model.life != before.life or model.fit is not before.fit:
        notebook.drop(notebook.FROM_MODEL)
    if words != words_of("model"):
        follow_examples(*_AGES)
    st.session_state["model"] = model
    set_words("model", words)


def offer(page: str, model: Model | None, words: Words) -> None:
    """A page's latest result. It replaces the current model only where that came from the same page."""
    if page == "Fit data":
        st.session_state["offered"] = model, words
    if current_model().page == page:
        if model is not None:
            adopt(model, words)
        elif page == "Fit data" and st.session_state.pop("model", None):
            notebook.drop(notebook.FROM_MODEL)


def follow_examples(*keys: str) -> None:
    """Let these inputs start afresh, since what the user entered was meant for something else."""
    st.session_state.setdefault("examples", {}).update({key: st.session_state.get(key) for key in keys})


def open_buttons(model: Model, words: Words) -> None:
    """One click makes `model` the current model and opens a page on it."""
    with st.container(horizontal=True):
        for page in ["Calculator", "Warranty", "Maintenance"] if words.kind == "life" else ["Calculator"]:
            label = "Open in Calculator" if page == "Calculator" else page
            if st.button(label, icon=":material/arrow_forward:", icon_position="right"):
                adopt(model, words)
                follow_examples("time", "until")
                st.switch_page(f"pages/{page.lower()}.py")


def typical_age(life: Weibull, fraction: float) -> float:
    """A round age near a quantile, for an input to start from."""
    age = min(max(float(life.quantile(fraction)), 1e-300), 1e300)
    steepness = (
        life.shape * (1 + life.location / life.scale) / 1.5
    )  # A narrow distribution needs more digits.
    return rounded(age, 2 + int(math.log10(min(max(steepness, 1), 1e12))))


def words_of(owner: str) -> Words:
    """The user's wording, unless the data or model named `owner` came with its own."""
    own = st.session_state.get("own_words", {}).get(owner)
    return cast(Words, own or st.session_state.get("words", Words()))


def set_words(owner: str, words: Words | None) -> None:
    st.session_state.setdefault("own_words", {})[owner] = words


def _reword(owner: str, words: Words) -> None:
    """The user's new wording, for the page they are on and for whatever shows the same values."""
    dataset, model, owners = st.session_state.get("dataset"), current_model(), {owner}
    if owner in ("model", "data", "two points"):
        untouched = dataset is None or dataset.is_default
        if untouched and model.page == "Fit data" and words.kind != words_of("model").kind:
            st.session_state.update(model=None, offered=(None, None))  # Back to an example of the new kind.
        st.session_state["words"] = words
        owners |= {"model", "data", "two points"} if untouched else {"two points"}
        owners |= {"model", "data"} if model.page == "Fit data" and owner != "two points" else set()
    for each in owners:
        set_words(each, words)
    notebook.drop([*notebook.FROM_MODEL * ("model" in owners), *notebook.FROM_DATA * ("data" in owners)])


def wording_inputs(owner: str) -> Words:
    """The sidebar's choice of what the values are."""

    def choose(new_kind: bool) -> None:
        kind = st.session_state["kind"]
        _reword(owner, Words(kind, KINDS[kind].unit if new_kind else st.session_state["unit"].strip()))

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
