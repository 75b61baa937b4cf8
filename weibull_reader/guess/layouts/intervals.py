"""Two columns of ages: the ends of an interval, or where observation began and ended."""

from collections.abc import Collection, Iterator

import numpy as np
import pyarrow.compute as pc

from ...answers import quoted
from ...recipe import Intervals
from ...tables.cells import INFINITY, blank_cells, mask
from ...tables.table import Column
from ...words import is_bare_time, normal
from .. import evidence as ev
from ..codes import is_code, is_flag, word_states
from ..counts import count_claims
from ..headers import tagged
from ..measures import leaders
from ..outcomes import status_claims
from ..proposal import Claim, Proposal, Roles, whole_readings
from ..survey import Survey
from ..traits import has_blanks, is_dated, is_serial, is_whole, share_above
from . import lifetimes

_MOST_BACKWARD = 0.25  # Fewer rows than this share are slips of the pen.
_MOST_CODES = 4  # Exact, running, found failed, and between two times.


def propose(survey: Survey) -> Iterator[Proposal]:
    if ends := interval_ends(survey):
        evidence = [ev.NAMED_PAIR, *([ev.RUNS_BACKWARDS] if _runs_backwards(survey, ends) else [])]
        if survey.ages_are_given or _is_clearly_an_interval(survey, *ends.values()):
            yield from readings(
                survey, Claim("Both: ages between which the unit failed", ends, evidence=evidence)
            )
        else:
            first, second = ends.values()
            yield from _every_sense(survey, first, second, evidence)
    elif len(rivals := leaders(survey.measures)) == 2 and not survey.ages_are_given:
        (first, evidence), (second, _) = rivals.items()
        are_ages = "range" not in (first.kind, second.kind) and not tagged(rivals, "wind", "strength")
        are_no_ends = survey.is_logged or ev.EVEN_STEPS in evidence or ev.NOT_A_MEASUREMENT in evidence
        if are_ages and not are_no_ends and not share_above(first, second):
            yield from _every_sense(survey, first, second, evidence, "Both: ")
    elif len(rivals) == len(survey.table.columns) == 3 and not any(column.tags for column in rivals):
        lower, upper, count = rivals
        if not share_above(lower, upper) and is_whole(count) and not has_blanks(count):
            label = "Failed between {} and {}, counted in {}".format(*map(quoted, survey.table.names))
            yield from readings(
                survey, Claim(label, {"lower": lower, "upper": upper, "count": count}, evidence=rivals[lower])
            )


def readings(survey: Survey, ages: Claim) -> Iterator[Proposal]:
    used, time = list(ages.roles.values()), ages.roles.get("time")
    statuses = status_claims(survey, used, time)
    lower, upper = ages.roles.get("lower"), ages.roles.get("upper")
    if len(statuses) > 1 and lower and upper and _only_restates_the_ends(survey, lower, upper):
        statuses = []
    details = statuses, count_claims(survey, used, time), _entries(survey, ages)
    return whole_readings(Intervals(), ages, *details, fixed=survey.origin)


def _only_restates_the_ends(survey: Survey, lower: Column, upper: Column) -> bool:
    """Whether one code marks just the open intervals, and no code says more than the ends do."""
    if upper.kind != "number" or len(survey.statuses) != 1:
        return False
    cells, codes = survey.statuses[0].coded
    is_open = blank_cells(upper.cells) | mask(pc.match_substring_regex(upper.cells, INFINITY))
    if len(cells) > 2:
        is_exact = ~is_open & mask(pc.equal(lower.cells, upper.cells))
        if len(cells) > _MOST_CODES or not all(map(is_code, cells)) or np.unique(codes[is_exact]).size > 1:
            return False
    return len(cells) > 1 and any(np.array_equal(codes == code, is_open) for code in range(len(cells)))


def _entries(survey: Survey, ages: Claim) -> list[Claim]:
    """One more time, which comes before every interval, may be where observation began."""
    if survey.entry or "entry" in survey.refused or "lower" not in ages.roles:
        return []
    lower = ages.roles["lower"]
    earlier = [
        column
        for column in survey.numbers
        if is_bare_time(column.name) and column not in ages.roles.values() and _comes_before(column, lower)
    ]
    if not earlier:
        return []
    question = f"Is {quoted(earlier[0].name)} the age at which the observation of each unit began?"
    return [
        Claim("Yes: late entry", {"entry": earlier[0]}, question=question, option="entry"),
        Claim(
            "No: all were observed from new", question=question, option="entry", keywords={"entry": "none"}
        ),
    ]


def _comes_before(column: Column, lower: Column) -> bool:
    is_an_age = column.kind == "number" and not (is_flag(column) or is_serial(column))
    return is_an_age and not share_above(column, lower) and share_above(lower, column) > 0


def interval_ends(survey: Survey, without: Collection[Column] = ()) -> Roles:
    """The pair of columns that the headers, or the user, name as a start and an end."""
    numbers, given = [column for column in survey.numbers if column not in without], survey.given
    if survey.ages_are_given:
        if any(map(is_dated, given.values())):
            return {}
        lower = survey.first("lower", tagged(numbers, "lower"))
        if "time" in given and "upper" not in given:
            return (
                lower | {"time": given["time"]}
                if lower and ("lower" in given or "end" in given["time"].tags)
                else {}
            )
        upper = survey.first(
            "upper", tagged(numbers, "upper", "to", "end", "failed") if "lower" in given else ()
        )
        return upper and lower | upper
    by_name = {column.name.lower(): column for column in numbers}
    for name, column in by_name.items():  # L and U, or HoursL and HoursU.
        if (
            name.endswith("l")
            and (partner := by_name.get(f"{name[:-1]}u"))
            and not share_above(column, partner)
        ):
            return {"lower": column, "upper": partner}
    numbers = [column for column in numbers if "stress" not in column.tags or "strength" in column.tags]
    filled = [column for column in numbers if column.kind != "blank"]
    for first in (tagged(numbers, "lower") or tagged(numbers, "start", "installed"))[:1]:
        partners = [("upper", "to"), ("end",)]
        partners += [("failed",)] if "lower" not in first.tags or "inspected" in first.tags else []
        if "inspected" in first.tags:  # "Tread left" beside "km" is no interval.
            partners.append(("time",))
        for second in (
            column for tags in partners for column in tagged(numbers, *tags) if column is not first
        ):
            if first not in filled and second not in filled:
                return {}
            is_an_end = second.tags & {"upper", "to"} or _only_restates_the_ends(survey, first, second)
            ends_any_state = survey.statuses and not (is_an_end or _names_intervals(survey))
            return {"lower": first, "time" if ends_any_state and not without else "upper": second}
    return {}


def _names_intervals(survey: Survey) -> bool:
    return any(word_states(column) & {"left", "interval"} for column in survey.statuses)


def _runs_backwards(survey: Survey, ends: Roles) -> bool:
    if survey.ages_are_given:
        return False
    first, second = ends.values()
    if (
        "lower" in first.tags
        and first.is_understood
        and second.is_understood
        and normal(first.name) != "left"
    ):
        return False
    return max(share_above(first, second), float(np.mean(first.rough_rows < 0))) > _MOST_BACKWARD


def _is_clearly_an_interval(survey: Survey, first: Column, second: Column) -> bool:
    is_open_ended = has_blanks(second) and (
        not survey.statuses or _only_restates_the_ends(survey, first, second)
    )
    is_named = bool(first.tags & {"lower", "period"}) or not first.tags & {"start", "installed"}
    return is_named or is_open_ended or _names_intervals(survey)


def _every_sense(
    survey: Survey, first: Column, second: Column, evidence: list[ev.Evidence], prefix: str = ""
) -> Iterator[Proposal]:
    def claim(label: str, **roles: Column) -> Claim:
        question = f"What are {quoted(first.name)} and {quoted(second.name)}?"
        return Claim(
            prefix + label if prefix else label.capitalize(), roles, evidence=evidence, question=question
        )

    yield from readings(survey, claim("ages between which the unit failed", lower=first, upper=second))
    yield from lifetimes.readings(
        survey, claim("ages at which observation began and ended", time=second, entry=first)
    )
    yield from lifetimes.readings(
        survey, claim("readings at fitting and at removal", time=second, start=first)
    )
