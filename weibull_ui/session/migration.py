"""Saved analyses of earlier versions, brought up to the present one."""

from typing import Any

from . import inputs
from .analysis import LOADED, DataInputs, Owner, Recipe, Workspace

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


def inputs_from_version_1(space: Workspace) -> None:
    """All inputs stood together and applied to every model, so each model at hand gets a copy.

    Those of one page's data had its name before their key.
    """
    entries, space.inputs = space.inputs, {}
    recipes = [*space.recipes, Recipe("fit"), Recipe("example")]
    if space.group_files:
        recipes.append(Recipe("group", "files"))
    for key, entry in entries.items():
        page_data, _, own_key = key.partition(".")
        spec = inputs.declared(key)
        owners = [space.owner_of(recipe) for recipe in recipes]
        if own_key and page_data in _PAGE_DATA_SETS:
            key, spec, owners = own_key, None, list(map(Owner, _PAGE_DATA_SETS[page_data]))
        elif spec and spec.owner == "visitor":
            space.inputs[key], owners = entry, []
        for owner in owners:
            held = space.by_data_set.setdefault(owner.data_set, DataInputs())
            is_a_parts = spec and spec.owner == "part"
            (held.parts.setdefault(owner.part, {}) if is_a_parts else held.inputs)[key] = entry
