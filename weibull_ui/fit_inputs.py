"""The choice of estimator and bounds. The confidence level is shared by every page."""

import streamlit as st

from weibull_core import WeibullError

from . import inputs
from .analysis import BOUNDS, METHODS, RANKS, SIDES, Choice


def _level(name: str, value: float) -> float:
    if not 50 < value <= 99.99:
        raise WeibullError(f"{name} must be above 50% and at most 99.99%.")
    return value


def confidence() -> float:
    return inputs.box("Confidence (%)", "confidence", 95, _level) / 100


def select(label: str, key: str, names: dict[str, str], **options: object) -> str:
    return str(
        inputs.kept(
            st.selectbox, label, key, next(iter(names)), options=list(names), format_func=names.get, **options
        )
    )


def estimator() -> Choice:
    method = select(
        "Method",
        "method",
        METHODS,
        help="Rank regression takes exact failures and survivors only: no intervals and no late entry.",
    )
    ranks = select("Median ranks", "ranks", RANKS) if method in ("rrx", "rry") else "benard"
    if method != "mle3" and inputs.kept(st.toggle, "Known shape (Weibayes)", "shape_known", False):
        return Choice(
            method,
            inputs.box(
                "Assumed shape β (k)",
                "assumed_shape",
                2,
                step=0.1,
                help="From earlier data on the same failure mode.",
            ),
            ranks,
        )
    return Choice(method, None, ranks)


def bounds_method(allowed: tuple[str, ...]) -> str:
    if len(allowed) == 1:
        st.caption(f"The bounds that go with this method: {BOUNDS[allowed[0]]}.")
        return "auto"
    return select("Bounds", "bounds", {name: BOUNDS[name] for name in ("auto", *allowed)})


def sides() -> str:
    return select("Sides", "sides", SIDES)


def assume_shape() -> None:
    st.session_state.update(shape_known=True, method="mle")
