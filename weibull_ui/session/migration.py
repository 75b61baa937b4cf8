"""Saved analyses of earlier versions, brought up to the present one."""

from collections.abc import Iterable
from typing import Any

from weibull_core.cache import Cache
from weibull_reader.guess.drafting import FractionalCounts

from . import inputs
from .analysis import LOADED, NO_DATA, DataInputs, Source, Workspace
from .dataset import Dataset

_PAGE_DATA_SETS = {
    "loaded": [LOADED],
    "files": ["files"],
    "example": ["group example", "mode example", "stress example"],
}


def pins_from_version_1(space: dict[str, Any]) -> None:
    """On the JSON. A pin was a curve, and every curve had a name."""
    for part in ("curve", "start") if space.get("by_hand") else ():
        space["by_hand"][part].pop("name", None)
    space["pins"] = [
        {"id": number, "name": curve.pop("name", ""), "curve": curve}
        for number, curve in enumerate(space.get("pins", []), 1)
    ]


def renamed_keys(space: dict[str, Any]) -> None:
    """On the JSON. Earlier files call the choices of model "recipes", and a model's source its "maker"."""
    if "recipes" in space:
        space["choices"] = space.pop("recipes")
    for choice in [*space.get("choices", []), (space.get("by_hand") or {}).get("origin") or {}]:
        if "maker" in choice:
            choice["model_source"] = choice.pop("maker")


def reading_from_version_1(source: Source) -> None:
    """It has no recipe, and is read by the guess. That passed over a column of fractional counts.

    Its advice was given without a question about survivors, and stays on show.
    """
    source.goes_on_unsure = source.kind_is_settled = True
    if isinstance(Dataset(source, "life", Workspace(""), Cache()).outcome(), FractionalCounts):
        source.answers = source.answers | {"count": "none"}


def inputs_from_version_1(space: Workspace) -> None:
    """All inputs stood together and applied to every model, so each model at hand gets a copy.

    Those of one page's data had its name before their key.
    """
    entries, space.inputs = space.inputs, {}
    data_sets = {LOADED, NO_DATA, *(choice.data_set for choice in space.choices)}
    data_sets |= {name for key in entries for name in _PAGE_DATA_SETS.get(key.partition(".")[0], ())}
    data_sets |= {"files"} if space.group_files else set()

    def put(names: Iterable[str], key: str, entry: Any) -> None:
        for name in sorted(names):
            space.by_data_set.setdefault(name, DataInputs()).inputs.setdefault(key, entry)

    for key, entry in entries.items():
        page_data, _, own_key = key.partition(".")
        spec = inputs.declared(key)
        if own_key and page_data in _PAGE_DATA_SETS:
            put(_PAGE_DATA_SETS[page_data], own_key, entry)
        elif spec and spec.owner == "visitor":
            space.inputs[key] = entry
        else:
            put(data_sets, key, entry)
    for name, held in list(space.by_data_set.items()):
        if any(key.startswith("price of ") for key in held.inputs):  # Prices were no costs.
            held.inputs[inputs.PRICES_ARE_COSTS.key] = False
            if name == "group example":  # It was shown, though other data were loaded.
                put([LOADED], "group_data", "example")
    if space.data:  # Its advice stays on show, with its warnings.
        put([LOADED], inputs.GOES_ON.key, True)
    for choice in space.choices:
        if choice.data == "example":
            put([LOADED], f"{choice.model_source}_data", "example")
