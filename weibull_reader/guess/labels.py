"""The columns that label the rows of any layout: mode, stress, group, part and ID."""

import re
from collections.abc import Iterable

from ..answers import LABELS, LOG_CLOCKS
from ..tables.table import Column
from ..words import normal
from .headers import MEASURES, hinted, tagged
from .proposal import Roles
from .status_signs import STATUS_TAGS
from .survey import Survey
from .traits import repeats

_NOT_PARTS = MEASURES | STATUS_TAGS | {"count"}
_NEARLY_ALL = 0.9
_NO_AMOUNT = r"cent[er]|code|type|categor|element|stelle"  # As in "cost centre".


def with_labels(survey: Survey, roles: Roles) -> Roles:
    roles = roles | {role: column for role, column in survey.given.items() if role in LABELS}

    def is_open(role: str) -> bool:
        return role not in roles and role not in survey.refused

    groups = list(map(survey.table.column, survey.answers.side_by_side or ()))

    def take(role: str, candidates: Iterable[Column]) -> None:
        if is_open(role):
            roles.update(survey.first(role, (c for c in candidates if c not in (*roles.values(), *groups))))

    labels = [column for column in (*survey.free, *survey.looked_up) if column.kind in ("text", "number")]
    modes = [column for column in tagged(survey.free, "mode") if column.kind != "blank"]
    take("mode", sorted(modes, key=lambda column: "failed" not in column.tags))
    if is_open("mode") and "status" in roles and "mode" in roles["status"].tags:
        roles["mode"] = roles["status"]
    for role in ("stress", "stress2"):
        take(role, (column for column in tagged(labels, "stress") if column.kind == "number"))
    take("group", (column for column in survey.free if normal(column.name) == "group"))
    take("group", tagged(labels, "group"))
    is_log = roles.keys() & LOG_CLOCKS
    if is_log or survey.table.population or hinted(survey.table.columns, "claim"):
        costs = [c for c in hinted(survey.unassigned, "cost") if not re.search(_NO_AMOUNT, normal(c.name))]
        take("cost", [c for c in costs if len(costs) == 1 or "total" in normal(c.name)])
    if is_log:
        return roles  # In a log the part and the ID decide the lives, so only the layout names them.
    if "entry" in roles and "time" in roles:
        take("id", (c for c in labels if _links_rows(c, roles["entry"], roles["time"])))
    take("part", (c for c in hinted(labels, "part") if not c.tags & _NOT_PARTS and repeats(c)))
    take("id", (c for c in tagged(labels, "id") if not c.tags & MEASURES and not c.units))
    take("id", (c for c in survey.table.columns[:1] if c in labels and _names_each_row(c)))
    if is_open("id") and "part" in roles and "id" in roles["part"].tags:
        roles["id"] = roles["part"]
    return roles


def _links_rows(column: Column, entry: Column, time: Column) -> bool:
    """Whether rows of one label start where others end, as those of one unit do."""
    labels = column.head.coded[1].tolist()
    starts, ends = (list(zip(labels, each.rough_rows.tolist(), strict=True)) for each in (entry, time))
    later = {start for start in starts if start[1] > 0}
    return len(set(starts)) == len(starts) and 2 * len(later.intersection(ends)) > len(later)


def _names_each_row(column: Column) -> bool:
    return column.kind == "text" and len(set(column.sample)) > _NEARLY_ALL * len(column.sample)
