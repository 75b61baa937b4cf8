"""What one click can do about a serious warning on a model."""

import math
from collections.abc import Callable
from functools import partial

from weibull_core.diagnosis import aicc_of, family_name, is_unstable, rival
from weibull_core.diagnostics import Kind, Severity
from weibull_core.errors import or_none

from ..session.analysis import ModelChoice
from ..session.session import Session
from ..views.diagnosis import ROUNDED
from . import modes
from .models import Model
from .page_data import PageData

HAVE_A_FAMILY = ("fit", "part", "group")
ROUNDINGS = {
    "up": "Rounded up",
    "nearest": "Rounded to the nearest",
    "down": "Rounded down",
    "exact": "Exact",
}


def has(model: Model, *kinds: Kind) -> bool:
    return any(
        diagnostic.kind in kinds and diagnostic.severity == Severity.SERIOUS
        for diagnostic in model.diagnostics
    )


def rounding_replies(model: Model) -> dict[str, Callable[[], None]]:
    if model.dataset is None or not has(model, *ROUNDED):
        return {}
    return {label: partial(model.dataset.answer, rounded=name) for name, label in ROUNDINGS.items()}


def reading_replies(model: Model) -> dict[str, Callable[[], None]]:
    """Where the file may mean something else than it was read as."""
    if model.dataset is None:
        return {}
    return {
        label: partial(model.dataset.answer, **reply)
        for label, reply in model.dataset.reading().remedies.items()
    }


def wants_a_range(model: Model) -> bool:
    fit, is_life = model.fit, model.units.words.kind == "life"
    return (
        is_life
        and model.choice.model_source == "fit"
        and fit is not None
        and fit.method == "mle"
        and is_unstable(fit)
    )


def better_models(session: Session, model: Model) -> list[tuple[str, ModelChoice | str]]:
    """Those that the data support where the model's own family fails, the best by AICc first.

    Each is a choice of model, or the method of the other family.
    """
    found: list[tuple[float, str, ModelChoice | str]] = []
    fit = model.fit.above_zero if model.fit else None
    is_beaten = any(diagnostic.kind == Kind.OTHER_FAMILY for diagnostic in model.diagnostics)
    if fit and is_beaten and model.choice.model_source in HAVE_A_FAMILY and (other := rival(fit)):
        found.append((aicc_of(other), f"the {family_name(other)}", other.method))
    if model.choice.model_source == "fit" and has(model, Kind.POOR_FIT):
        page_data = PageData(session, "mode", "loaded")
        column = model.reading.columns.get("mode") if model.reading else None
        by_mode = or_none(modes.mode_fits, page_data, column) if column else None
        if column and by_mode and len(by_mode.fits) > 1:
            found.append((aicc_of(by_mode), "all modes together", ModelChoice("mode", column=column)))
        elif best := or_none(lambda: modes.populations(page_data).clearly_best):
            name = "two populations" if best.distribution.second else "a defective fraction"
            found.append((aicc_of(best), name, ModelChoice("mode")))
    present = aicc_of(fit) if fit else math.inf
    return [(name, what) for score, name, what in sorted(found, key=lambda each: each[0]) if score < present]
