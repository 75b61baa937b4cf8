"""A list of times or values, with a status or a count beside it if there is one."""

from collections.abc import Iterator

from ...recipe import Intervals, Lifetimes
from ...tables.table import Column
from .. import evidence as ev
from ..counts import count_claims
from ..evidence import Evidence
from ..headers import STARTS, tagged
from ..log_signs import evidence_against_ages
from ..measures import leaders
from ..outcomes import status_claims
from ..proposal import Claim, Proposal, whole_readings
from ..survey import Survey
from ..traits import is_dated, is_small_code
from . import logger


def propose(survey: Survey) -> Iterator[Proposal]:
    measures = {
        column: [*evidence, *_evidence_against(survey, column)]
        for column, evidence in survey.measures.items()
        if not is_dated(column) and not logger.reads(survey, column)
    }
    for time, evidence in leaders(measures).items():
        ages = Claim(time.name, {"time": time}, evidence=evidence)
        yield from readings(survey, ages)


def readings(survey: Survey, ages: Claim) -> Iterator[Proposal]:
    time, used = ages.roles["time"], list(ages.roles.values())
    statuses = (
        [] if "wind" in time.tags and "status" not in survey.given else status_claims(survey, used, time)
    )
    layout = Intervals() if time.kind == "range" else Lifetimes()
    return whole_readings(layout, ages, statuses, count_claims(survey, used, time), fixed=survey.origin)


def _evidence_against(survey: Survey, column: Column) -> list[Evidence]:
    if "time" in survey.given:
        return []
    if survey.dates and not survey.statuses and column.tags == {"failed"} and is_small_code(column):
        return [ev.COUNTS_BY_DATE]
    has_dates = tagged(survey.dates, *STARTS) and tagged(survey.dates, "failed")
    is_vague = has_dates and not column.is_understood and ev.NAMED_MEASURE in survey.measures[column]
    return evidence_against_ages(survey, column) or ([ev.LESS_SURE_THAN_THE_DATES] if is_vague else [])
