"""Tables that count failures, or survivors, for each age or period."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...answers import quoted
from ...recipe import PeriodCounts
from ...tables.table import Column
from ...words import normal
from .. import evidence as ev
from ..headers import SURVIVING, hinted, tagged
from ..life_table import balance_of
from ..measures import leaders
from ..proposal import WHICH_READING, Claim, Proposal, Roles, whole_readings
from ..status_signs import STATUS_TAGS, clearest_statuses
from ..survey import Survey
from ..traits import is_sequence, is_serial, is_whole, share_above
from .intervals import interval_ends

_MOST_ROWS, _MOST_COLUMNS = 3000, 12  # That are searched for counts which add up.
_LARGEST_HAZARD = 10
_NOT_COUNTS = {"time", "date", "mode", "stress", "upper", "lower", "wind", "strength"}


def propose(survey: Survey) -> Iterator[Proposal]:
    counts, evidence = _named_counts(survey), ev.NAMED_COUNTS
    adding_up = _counts_that_add_up(survey) if len(counts) < 2 else {}
    if adding_up and set(counts.values()) <= set(adding_up.values()):
        counts, evidence = adding_up, ev.COUNTS_ADD_UP
    balance = (
        balance_of(survey.table, counts["failed_count"])
        if counts.keys() & {"failed_count", "at_risk"} == {"failed_count"}
        else None
    )
    if balance and "running_count" not in survey.given.keys() | survey.refused:
        counts["running_count"] = balance.withdrawn
    taken = [*counts.values(), *([balance.left] if balance else [])]
    if not counts.keys() & {"failed_count", "running_count"}:
        yield from _inspections(survey)
        return
    measures = {column: each for column, each in survey.measures.items() if column not in taken}
    if "at_risk" in counts and "time" not in survey.given:
        measures = {
            c: each for c, each in measures.items() if not _is_worked_out(survey, c, counts["at_risk"])
        }
    ends = interval_ends(survey, without=taken)
    for ages in [ends] if ends else [{"time": column} for column in leaders(measures)]:
        claim = Claim(next(iter(ages.values())).name, ages, evidence=[evidence])
        yield from whole_readings(
            PeriodCounts(), claim, _timing(survey, ages | counts), fixed=survey.origin | counts
        )


def completed(survey: Survey, layout: PeriodCounts, roles: Roles) -> PeriodCounts:
    failed = roles.get("failed_count")
    layout = replace(layout, cumulative=failed is not None and "cumulative" in failed.tags)
    balance = failed and balance_of(survey.table, failed)
    if not balance or balance.withdrawn is not roles.get("running_count"):
        return layout
    return replace(layout, left=balance.left.name, left_at=balance.left_at)


def ends_at_zero(survey: Survey, layout: PeriodCounts) -> Column | None:
    """In a table that counts no survivors, its own reliability if that falls to 0."""
    if layout.running_count or layout.at_risk or layout.count or survey.answers.where:
        return None
    falling = (c for c in hinted(survey.table.columns, "reliability") if c.rough_values.size > 2)
    return next((c for c in falling if c.rough_values[0] > c.rough_values[-1] == 0), None)


def _inspections(survey: Survey) -> Iterator[Proposal]:
    """A number inspected, and a smaller one under a header that is not understood."""
    counts = [c for c in survey.free if is_whole(c) and not c.tags & {*_NOT_COUNTS, "id", "number"}]
    ages = [c for c in survey.pick("time", filter(_is_age, survey.free)) if "tested" not in c.tags]
    if not ages or survey.statuses or survey.refused & {"count", "failed_count"} or "count" in survey.given:
        return
    for tested in tagged(counts, "tested")[:1]:
        for failed in counts:
            if failed is tested or share_above(failed, tested) or is_sequence(failed):
                continue
            roles = {"time": ages[0], "failed_count": failed, "count": tested}
            label = f"Of those in {quoted(tested.name)}, the number in {quoted(failed.name)} had failed"
            is_named = "failed" in failed.tags and "not" not in failed.tags
            if is_named or "time" not in survey.given:
                claim = Claim(
                    label, roles, evidence=[ev.NAMED_PAIR], question=WHICH_READING, unsure=not is_named
                )
                yield from whole_readings(PeriodCounts(), claim, _timing(survey, roles))


def _is_worked_out(survey: Survey, column: Column, at_risk: Column) -> bool:
    """A life table starts with its ages, and goes on to its survivors, probabilities and hazards."""
    columns = survey.table.columns
    if columns[0] in (column, at_risk) or columns[0].kind != "number" or columns[0].tags & STATUS_TAGS:
        return False
    if is_whole(column):
        return bool(column.tags & SURVIVING) and "time" not in column.tags
    is_worded = "time" in column.tags and column.is_understood and len(column.name) > 1  # H is the hazard.
    is_small = column.rough_values.max(initial=0) < _LARGEST_HAZARD
    return bool(is_small and columns.index(column) > columns.index(at_risk) and not is_worded)


def _is_age(column: Column) -> bool:
    is_time = "time" in column.tags and (
        not column.tags & (STATUS_TAGS - {"running"}) or normal(column.name) == "event at"
    )
    is_end = (
        column.tags & {"upper", "to", "end", "period"}
        and column.is_understood
        and not column.tags & STATUS_TAGS
    )
    return column.kind == "range" or (
        column.kind == "number" and bool(is_time or (is_end and normal(column.name) != "removed"))
    )


def _named_counts(survey: Survey) -> Roles:
    """The columns whose headers say that they count the failed, the survivors or those at risk."""

    def could_count(column: Column) -> bool:
        numbers_rows = is_serial(column) and (column.tags & {"number", "id"} or len(survey.table) > 4)
        return (
            is_whole(column) and column.is_understood and not column.tags & _NOT_COUNTS and not numbers_rows
        )

    def counts_survivors(column: Column) -> bool:
        is_named = (
            column.tags & {"running", "censored", "remaining", "not"} or {"censor", "count"} <= column.tags
        )
        return bool(is_named) or normal(column.name) == "removed"

    is_given = bool(survey.given.keys() & {"failed_count", "running_count"})
    if not is_given and (
        "status" in survey.given
        or _holds_statuses(survey)
        or not (survey.ages_are_given or any(map(_is_age, survey.free)))
    ):
        return {}
    counts = list(filter(could_count, survey.free))
    failed = [
        c
        for c in tagged(counts, "failed", "event", "claims")
        if "not" not in c.tags and normal(c.name) != "event"
    ]
    running = [column for column in counts if column not in failed and counts_survivors(column)]
    at_risk, tested = list(filter(is_whole, _at_risk(survey))), tagged(counts, "tested")
    named = [*failed, *running, *at_risk, *tested]
    # A status that the user has refused does not become a count.
    statuses = clearest_statuses(survey.free) if "status" in survey.refused else survey.statuses
    are_flags = set(named) <= set(statuses) and (
        len(failed + running) == 1 or all(column.rough_values.max(initial=0) <= 1 for column in named)
    )
    if not is_given and (are_flags or not set(survey.statuses) <= {*failed, *running}):
        return {}
    roles = survey.first("failed_count", sorted(failed, key=lambda column: "cumulative" in column.tags))
    if roles:
        roles |= survey.first("at_risk", at_risk) | survey.first("count", tested)
    falling = [column for column in running if np.all(np.diff(column.rough_values[:150]) <= 0)]
    return roles | survey.first("running_count", [] if "at_risk" in roles else running if roles else falling)


def _at_risk(survey: Survey) -> list[Column]:
    return tagged(survey.free, "at_risk") or hinted(survey.free, "at_risk")


def _holds_statuses(survey: Survey) -> bool:
    """The user has named a column of modes, and which of its codes mean failed."""
    return survey.answers.failed_value is not None and "mode" in survey.given


def _counts_that_add_up(survey: Survey) -> Roles:
    """Whatever the headers: one column falls by just the numbers in another."""
    whole = [
        column for column in survey.free[:_MOST_COLUMNS] if is_whole(column) and column not in survey.statuses
    ]
    for failed in whole if 3 < len(survey.table) < _MOST_ROWS else ():
        for left in whole if np.ptp(failed.rough_values) else ():
            falls = -np.diff(left.rough_rows)
            if np.array_equal(falls, failed.rough_rows[1:]) and falls.any():
                return {"failed_count": failed, "running_count": left}
            if np.array_equal(falls, failed.rough_rows[:-1]) and falls.any():
                return {"failed_count": failed, "at_risk": left}
    return {}


def _timing(survey: Survey, roles: Roles) -> list[Claim]:
    """Counted failures lie within a period, unless the ages are so irregular that they may be exact."""
    time = roles.get("time")
    if survey.answers.failed_when or time is None or time.kind == "range" or "lower" in roles:
        return []
    if "failed_count" not in roles or "period" in time.tags or is_sequence(time):
        return []
    question = (
        f"Did the units in {quoted(roles['failed_count'].name)} fail at the age in {quoted(time.name)}, "
        "or some time since the row before?"
    )
    labels = {"at": "At that age", "within": "Within the period that ends then"}
    return [
        Claim(label, settings={"failed_when": way}, question=question, option="failed_when")
        for way, label in labels.items()
    ]
