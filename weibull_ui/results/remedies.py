"""What one click can do about a serious doubt on a model."""

import math
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from weibull_core import WeibullError
from weibull_core.diagnostics import aicc_of, family_name, is_unstable, rival
from weibull_core.doubts import Kind, Weight

from ..session.analysis import Recipe
from ..session.work import Work
from ..views.doubts import ROUNDED
from . import modes
from .chosen import Chosen
from .models import Model

HAVE_A_FAMILY = ("fit", "part", "group")
ROUNDINGS = {
    "up": "Rounded up",
    "nearest": "Rounded to the nearest",
    "down": "Rounded down",
    "exact": "Exact",
}


def has(model: Model, *kinds: Kind) -> bool:
    return any(doubt.kind in kinds and doubt.weight == Weight.SERIOUS for doubt in model.doubts)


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
        and model.recipe.maker == "fit"
        and fit is not None
        and fit.method == "mle"
        and is_unstable(fit)
    )


def better_models(work: Work, model: Model) -> list[tuple[str, Recipe | str]]:
    """Those that the data support where the model's own family fails, the best by AICc first.

    Each is a recipe, or the method of the other family.
    """
    found: list[tuple[float, str, Recipe | str]] = []
    fit = model.fit.above_zero if model.fit else None
    is_beaten = any(doubt.kind == Kind.OTHER_FAMILY for doubt in model.doubts)
    if fit and is_beaten and model.recipe.maker in HAVE_A_FAMILY and (other := rival(fit)):
        found.append((aicc_of(other), f"the {family_name(other)}", other.method))
    if model.recipe.maker == "fit" and has(model, Kind.POOR_FIT):
        chosen = Chosen(work, "mode", "loaded")
        with suppress(WeibullError):
            column = chosen.reading().columns.get("mode")
            if column and len((by_mode := modes.mode_fits(chosen, column)).fits) > 1:
                found.append((aicc_of(by_mode), "all modes together", Recipe("mode", column=column)))
            elif best := modes.populations(chosen).clearly_best:
                name = "two populations" if best.distribution.second else "a defective fraction"
                found.append((aicc_of(best), name, Recipe("mode")))
    present = aicc_of(fit) if fit else math.inf
    return [(name, what) for score, name, what in sorted(found, key=lambda each: each[0]) if score < present]
