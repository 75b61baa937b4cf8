"""Groups side by side, a column for each."""

from collections.abc import Iterator
from dataclasses import replace

from ...recipe import Groups
from ...tables.table import Column
from ...words import unit_in_header
from .. import evidence as ev
from ..codes import is_flag
from ..headers import hinted, numbered_alike, tagged
from ..measures import leaders
from ..outcomes import all_failed
from ..proposal import Claim, Proposal, whole_readings
from ..runouts import runout_claims
from ..survey import Survey

_MOST_GROUPS = 50


def propose(survey: Survey) -> Iterator[Proposal]:
    if survey.answers.side_by_side:
        columns, evidence = list(map(survey.table.column, survey.answers.side_by_side)), [ev.AS_ANSWERED]
    else:
        rivals = leaders(survey.measures, _MOST_GROUPS)
        columns, evidence = numbered_alike(list(rivals)) or list(rivals), next(iter(rivals.values()), [])
        if survey.ages_are_given or not _could_be_groups(survey, columns):
            return
        evidence = ev.level_with(evidence)  # The objections are to one column alone.
        evidence += [ev.HINT] if numbered_alike(tagged(columns, "id", "group")) else []
    names = [column.name for column in columns]
    what = "each column is a group" if any(column.headed for column in columns) else "it is one list"
    ages = Claim(f"All of them: {what}", settings={"side_by_side": names}, evidence=evidence)
    is_settled = (
        survey.answers.runout_at or "status" in survey.refused or _own_statuses(survey.table.columns, columns)
    )
    runouts = [] if is_settled else runout_claims(columns)
    yield from whole_readings(
        Groups(), ages, runouts and [*runouts, all_failed(runouts[0].question, "runout_at")]
    )


def completed(survey: Survey, layout: Groups) -> Groups:
    columns = list(map(survey.table.column, layout.side_by_side))
    statuses = _own_statuses(survey.table.columns, columns)
    return replace(
        layout,
        statuses=tuple(each.name for each in statuses),
        are_readings=tagged(columns, "wind") == columns,
    )


def _could_be_groups(survey: Survey, columns: list[Column]) -> bool:
    """Groups measure one thing, so they have one unit and values of like size."""
    if len(columns) < 2 or survey.stamps or any(column.kind != "number" for column in columns):
        return False
    if survey.statuses and not _own_statuses(survey.table.columns, columns):
        return False
    if hinted(tagged(columns, "wind"), "extreme"):
        return False  # The mean speed and the peak are two things.
    units = {unit_in_header(column.name) for column in columns if not tagged([column], "stress")}
    return len(units - {None}) <= 1


def _own_statuses(everything: list[Column], columns: list[Column]) -> list[Column]:
    """The status that stands to the right of each group, if each has one."""
    following = [everything[place + 1] for place, column in enumerate(everything[:-1]) if column in columns]
    statuses = [each for each in following if each not in columns and (is_flag(each) or each.kind == "text")]
    return statuses if len(statuses) == len(columns) else []
