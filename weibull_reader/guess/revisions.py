"""Changing one answer without losing the others."""

from collections.abc import Mapping
from typing import Any

from ..answers import LABELS, MEANINGS, ROLES
from ..recipe import LAYOUTS, choices_of

# The roles that work together. A role that fits no set with the present ones starts a new layout.
_COMPANIONS = (
    {"time", "status", "count", "start", "entry"},
    {"lower", "upper", "status", "count", "start", "entry"},
    {"lower", "time", "status", "count", "start", "entry"},
    {"failures", "suspensions", "status", "count", "start", "entry"},
    *(
        {*ages, "failed_count", "running_count", "at_risk", "count", "entry"}
        for ages in (["time"], ["lower", "upper"])
    ),
    {"time", "share"},
    {"lower", "upper", "share"},
    {"event_date", "repair_end", "status", "start"},
    {"meter", "status", "start"},
    {"shipped"},
)


def with_replies(answers: Mapping[str, Any], replies: Mapping[str, Any]) -> dict[str, Any]:
    """A reply of None withdraws an answer."""
    kept = dict(answers)
    if replies.get("side_by_side"):
        kept = {name: value for name, value in kept.items() if name not in ROLES or name in LABELS}
    return {name: value for name, value in (kept | dict(replies)).items() if value is not None}


def layout_replies(answers: Mapping[str, Any], kind: str | None) -> dict[str, Any]:
    """The replies that choose a kind of table. Idle roles are withdrawn, as is "none"."""
    own = choices_of(LAYOUTS[kind]) if kind else []
    idle = [name for name in (*ROLES, "side_by_side") if name in answers and name not in LABELS]
    return {"layout": kind} | {name: None for name in idle if name not in own or answers[name] == "none"}


def role_replies(
    roles: Mapping[str, str], is_settled: bool, name: str, role: str, is_layout_told: bool = False
) -> dict[str, Any]:
    """The replies that give a column a role, or none if `role` is empty. `roles` are the present ones."""
    others = {each: column for each, column in roles.items() if column != name and each != role}
    # A column of modes may stay the status too.
    lost = {
        each: "none"
        for each, column in roles.items()
        if column == name and {each, role} != {"status", "mode"}
    }
    others |= {each: name for each, column in roles.items() if column == name and each not in lost}
    core = others.keys() - LABELS
    replies: dict[str, Any]
    if not role or role in LABELS or is_layout_told or any(core | {role} <= each for each in _COMPANIONS):
        # Once all is settled, one correction must not set off new guesses about the other columns.
        keeps_layout = is_settled and not lost.keys() & {"time", "meter", "event_date", "shipped"} - {role}
        replies = dict.fromkeys(ROLES.keys() - LABELS, "none") | others if keeps_layout else {}
    else:
        allowed = max((each for each in _COMPANIONS if role in each), key=lambda each: len(each & core))
        replies = dict.fromkeys(ROLES.keys() - LABELS - (allowed & core))
    replies |= lost | ({role: name} if role else {})
    if role and role not in LABELS:
        replies["side_by_side"] = None
    if replies.get("status", roles.get("status")) != roles.get("status"):
        replies |= dict.fromkeys(MEANINGS)
    return replies
