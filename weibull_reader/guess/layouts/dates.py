"""A row for each unit, with the date on which it went into service and the date on which it left."""

from collections.abc import Iterator

from ...answers import AGES, quoted
from ...tables.table import Column
from .. import evidence as ev
from ..headers import STARTS, SURVIVING, tagged
from ..log_signs import evidence_against_lives
from ..proposal import Claim, Proposal, Roles
from ..status_signs import failure_records
from ..survey import Survey
from ..traits import is_dated, share_above
from . import intervals, lifetimes, two_lists

_MOST_DATES = 5


def propose(survey: Survey) -> Iterator[Proposal]:
    given = {role: column for role, column in survey.given.items() if role in ("start", *AGES)}
    if given and not any(map(is_dated, given.values())):
        return
    dates = [column for column in survey.free if column in survey.dates or _has_no_date_yet(column)]
    entry = survey.first("entry", tagged(dates, "entry") if tagged(dates, *STARTS) else ())
    dates = [column for column in dates if column not in entry.values()]
    named = [
        column for column in tagged(dates, "entry", *STARTS) if not column.tags & {"seen", "end", "failed"}
    ]
    is_a_log = survey.speaks_of_work and survey.fleet.asset_is_named
    named = [column for column in named if not (is_a_log and "plan" in column.hints)]
    for start in survey.pick("start", named or dates)[:_MOST_DATES]:
        rest = [column for column in dates if column is not start]
        for ends, is_sure in _ends(survey, rest[:_MOST_DATES]):
            end = next(iter(ends.values()))
            evidence = [ev.DATES_OF_A_LIFE] if named or given else []
            if not given:
                evidence += evidence_against_lives(survey, start, end)
                is_backward = not tagged([start], "installed", "service") and share_above(start, end) > 0.5
                evidence += [ev.RUNS_BACKWARDS] if is_backward else []
                evidence += [ev.A_LESS_LIKELY_COLUMN] if is_a_log and not named else []
            label = f"From {quoted(start.name)} to {' or '.join(quoted(each.name) for each in ends.values())}"
            if "time" in ends and not is_sure:
                label += f", with the outcome in {quoted(survey.suspects[0].name)}"
            ages = Claim(
                label,
                {"start": start} | entry | ends,
                evidence=evidence,
                question="Between which dates did each unit run?",
                option="start" if len(named) != 1 else next(iter(ends)),
                unsure=not (is_sure and (named or given)),
            )
            layout = (
                intervals if ends.keys() & {"lower", "upper"} else lifetimes if "time" in ends else two_lists
            )
            yield from layout.readings(survey, ages)


def _has_no_date_yet(column: Column) -> bool:
    """A column for failure dates in a fleet with few failures or none."""
    if column.kind == "blank":
        return bool(column.tags & {"failed", "seen"})
    return column.kind == "text" and {"failed", "date"} <= column.tags


def _ends(survey: Survey, dates: list[Column]) -> Iterator[tuple[Roles, bool]]:
    """Each way in which the other dates could end a life, and whether the headers bear it out."""
    failed, seen = tagged(dates, "failed", "upper"), tagged(dates, "seen", "end", *SURVIVING)
    inspected = [column for column in tagged(dates, "lower") if column not in failed]
    if survey.ages_are_given:
        given = {role: column for role, column in survey.given.items() if role in AGES}
        if given.keys() & {"failures", "suspensions"}:
            given = survey.first("failures", failed) | survey.first("suspensions", seen) | given
        elif "time" not in given:
            given = survey.first("lower", inspected) | survey.first("upper", failed or seen) | given
        yield given, True
    elif inspected and failed and ("upper" in failed[0].tags or not survey.statuses):
        yield {"lower": inspected[0], "upper": failed[0]}, True
    elif failed:
        for failure in failed:
            sightings = survey.pick("suspensions", (column for column in seen if column is not failure))
            for sighting in [{"suspensions": column} for column in sightings] or [{}]:
                yield {"failures": failure} | sighting, True
    elif survey.statuses or tagged(failure_records(survey.free), "mode"):
        yield from (({"time": column}, True) for column in dates)
    else:
        yield from (({"failures": column}, False) for column in dates)
        if survey.suspects:
            yield from (({"time": column}, False) for column in dates)
