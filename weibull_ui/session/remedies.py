"""What one click can do about a serious doubt on a model."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial

from weibull_core import WeibullError
from weibull_core.doubts import Kind, Weight

from ..views.doubts import ROUNDED
from . import modes
from .analysis import Recipe
from .chosen import Chosen
from .models import Model
from .work import Work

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


def better_model(work: Work) -> tuple[str, Recipe] | None:
    """The model that the loaded data support where one Weibull does not, with its name."""
    chosen = Chosen(work, "mode", "loaded")
    with suppress(WeibullError):
        column = chosen.reading().columns.get("mode")
        if column and len(modes.mode_fits(chosen, column).fits) > 1:
            return "all modes together", Recipe("mode", column=column)
        if best := modes.populations(chosen).clearly_best:
            return "two populations" if best.distribution.second else "a defective fraction", Recipe("mode")
    return None
