"""Failures in one column and survivors in another."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...answers import quoted
from ...recipe import TwoLists
from ...tables.cells import blank_cells
from ...tables.table import Column
from ...words import normal
from .. import evidence as ev
from ..codes import is_flag
from ..counts import count_claims
from ..headers import SURVIVING, tagged
from ..measures import leaders
from ..outcomes import claims_on, settled_codes, status_columns
from ..proposal import Claim, Proposal, Roles, whole_readings
from ..survey import Survey
from ..traits import has_blanks, is_dated, is_sequence, share_above

_LABEL = "Both: failures, then survivors"


def propose(survey: Survey) -> Iterator[Proposal]:
    if survey.ages_are_given:
        roles = survey.first("failures", tagged(survey.numbers, "failed"))
        roles |= survey.first("suspensions", tagged(survey.numbers, "seen", *SURVIVING))
        if roles and not any(map(is_dated, survey.given.values())):
            yield from readings(survey, Claim(_LABEL, roles, evidence=[ev.NAMED_PAIR]))
        return
    rivals = leaders(survey.measures)
    columns = list(rivals)
    is_named = all(ev.NAMED_MEASURE in evidence for evidence in rivals.values())
    if is_named and (roles := _named_lists(survey, columns)):
        yield from readings(survey, Claim(_LABEL, roles, evidence=[ev.NAMED_PAIR]))
    elif survey.is_logged or tagged(columns, "wind", "strength", "group"):
        return
    elif is_named and (pairs := [(c, limit) for c in columns[:2] for limit in _filling_the_gaps(survey, c)]):
        failed, limit = pairs[0]
        label = f"Failures in {quoted(failed.name)}, and survivors in {quoted(limit.name)}"
        roles = {"failures": failed, "suspensions": limit}
        yield from readings(survey, Claim(label, roles, evidence=[*rivals[failed], ev.HINT]))
    elif len(columns) == 2 and any(map(has_blanks, columns)):
        roles = dict(zip(("failures", "suspensions"), columns, strict=True))
        yield from readings(survey, Claim(_LABEL, roles, evidence=rivals[columns[0]]))


def _filling_the_gaps(survey: Survey, column: Column) -> list[Column]:
    """The columns that have a number in just the rows where this one has none, or the limit of every row."""
    gaps = np.isnan(column.rough_rows)

    def fills(other: Column) -> bool:
        is_the_rest = np.array_equal(other.rough_rows > 0, gaps) and not is_flag(other)
        return "stress" not in other.tags and (is_the_rest or _limits_every_row(other, column))

    return [each for each in survey.numbers if gaps.any() and each.kind == "number" and fills(each)]


def _limits_every_row(limits: Column, failures: Column) -> bool:
    is_named = "limit" in limits.hints and not limits.tags & SURVIVING
    return is_named and not has_blanks(limits) and has_blanks(failures) and not share_above(failures, limits)


def _named_lists(survey: Survey, columns: list[Column]) -> Roles:
    if len(columns) == 1 and tagged(columns, "censored", "censor") and not survey.statuses:
        return {"suspensions": columns[0]}
    running = tagged(columns, "not", *SURVIVING)
    failed = [column for column in tagged(columns, "failed") if column not in running]
    if len(columns) != 2 or len(failed) != 1:
        return {}
    [other] = (column for column in columns if column not in failed)
    never_both = (blank_cells(failed[0].cells) | blank_cells(other.cells)).all()
    names_survivors = other in running and not normal(other.name).startswith(
        ("operating", "running ", "working")
    )
    is_pair = never_both or (names_survivors and not survey.statuses)
    return {"failures": failed[0], "suspensions": other} if is_pair else {}


def completed(layout: TwoLists, roles: Roles) -> TwoLists:
    lists, identity = [roles[role] for role in ("suspensions", "failures") if role in roles], roles.get("id")
    has_limits = len(lists) == 2 and _limits_every_row(*lists)
    return replace(layout, one_unit_a_row=has_limits or bool(identity and not is_sequence(identity)))


def readings(survey: Survey, ages: Claim, fixed: Roles | None = None) -> Iterator[Proposal]:
    """The two lists tell failed from running by themselves, so a status only has to agree."""
    used = list(ages.roles.values())
    statuses = [
        c for c in status_columns(survey, used) if "status" in survey.given or settled_codes(survey, c)
    ]
    details = claims_on(survey, statuses[:1]) if statuses else [], count_claims(survey, used)
    return whole_readings(TwoLists(), ages, *details, fixed=survey.origin | (fixed or {}))
