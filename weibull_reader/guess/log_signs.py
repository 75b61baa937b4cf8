"""The signs that a table is a log of events, and that what look like lives in it are repairs."""

import math

import numpy as np

from ..answers import DAYS_IN
from ..tables.table import Column, SourceTable
from ..words import is_bare_time, unit_in_header
from . import evidence as ev
from .codes import is_flag, word_states
from .evidence import Evidence
from .headers import hinted, tagged
from .meter_signs import counts_each_step, is_meter
from .status_signs import failure_records
from .survey import Survey
from .traits import FEW_GAPS, is_a_length, is_in_order, is_steady

_DAYS_IN = DAYS_IN | {"minutes": 1 / 1440, "seconds": 1 / 86_400}
_MANY_STOPS = 20
_SHORT = 0.15  # Of the time between events.
# In days: the typical length of a repair, beyond doubt and at the most.
_SURE_REPAIR, _LONGEST_REPAIR = 1, 7
_REPAIR_WITH_NO_DATE, _REPAIR_WITH_A_DATE = 0.5, 2


def could_be_a_log(survey: Survey) -> bool:
    """Going by all but the ages."""
    if survey.is_series:
        return False
    fleet = survey.fleet
    names_machines = fleet.asset and (fleet.asset.hints & {"asset", "place"} or not fleet.asset_is_named)
    return survey.speaks_of_work or bool(names_machines)


def dates_suit_a_list(survey: Survey) -> bool:
    """Whether the one column of dates is unlike a log's.

    Events all have a date and are written down in turn, but do not come at a steady pace.
    """
    fleet, days = survey.fleet, survey.fleet.days
    if len(survey.dates) != 1 or days is None:
        return False
    if failure_records(survey.dates) and np.mean(np.isnan(days)) > FEW_GAPS:
        return True
    if fleet.asset_is_named and survey.speaks_of_work:
        return is_steady(days) and not hinted(tagged(survey.table.columns, "other"), "log")
    is_in_turn = is_in_order(days) or is_in_order(days[np.argsort(fleet.positions, kind="stable")])
    return is_steady(days) or not is_in_turn


def evidence_against_ages(survey: Survey, column: Column) -> list[Evidence]:
    """What speaks against a column holding the length of a life in each row."""
    if is_meter(survey, column):
        return [ev.RISES_WITHIN_EACH_ID]
    if counts_each_step(survey, column, -1):
        return [ev.COUNTS_DOWN]
    return [ev.AS_SHORT_AS_REPAIRS] if _is_as_short_as_repairs(survey, column) else []


def _is_as_short_as_repairs(survey: Survey, column: Column) -> bool:
    fleet, unit = survey.fleet, unit_in_header(column.name)
    is_a_time = "time" in column.tags or (
        "failed" in column.tags and not column.tags & {"stress", "strength"}
    )
    if "life" in column.hints or not is_a_time or (unit and unit not in _DAYS_IN):
        return False
    # "Duration" and "Hours" are what a repair's length is called. "Time" says less.
    if not could_be_a_log(survey) or (is_bare_time(column.name) and dates_suit_a_list(survey)):
        return False
    typical = float(np.median(column.rough_values)) if column.rough_values.size else math.inf
    has_survivors, is_work = _marks_survivors(survey), survey.speaks_of_work
    # A bare "time" could be in minutes, unless a status shows that the rows are lives.
    days = typical * _DAYS_IN[unit or ("hours" if has_survivors else "minutes")]
    if has_survivors and not is_work and days > _LONGEST_REPAIR:
        return False
    if (
        fleet.asset
        and fleet.days is not None
        and (gaps := fleet.steps(fleet.days, fleet.days, fleet.days)).size
    ):
        gap = float(np.mean(gaps))
        are_the_gaps = unit is None and any(gap / 3 < each < 2 * gap for each in (typical, typical / 24))
        is_unclear = is_work and not (column.is_understood or has_survivors)
        return is_unclear or (days < _SHORT * gap and (is_work or not are_the_gaps))
    longest = _REPAIR_WITH_NO_DATE if fleet.days is None else _REPAIR_WITH_A_DATE
    return is_work and not has_survivors and typical * _DAYS_IN[unit or "hours"] < longest


def _marks_survivors(survey: Survey) -> bool:
    """Whether a status marks survivors, as a list of lives does and work orders do not."""
    statuses = [column for column in survey.statuses if "action" not in column.hints]
    return any(is_flag(column) or {"failed", "running"} <= word_states(column) for column in statuses)


def are_repairs(survey: Survey, start: Column, end: Column) -> bool:
    """Whether, beyond doubt, each row is a short stop of a named machine that runs in between."""
    fleet, began, ended = survey.fleet, start.rough_days, end.rough_days
    gaps = fleet.steps(began, ended, began)
    if not (fleet.asset and "asset" in fleet.asset.hints and gaps.size >= _MANY_STOPS):
        return False
    return bool(np.nanmedian(ended - began) < min(_SURE_REPAIR, _SHORT * np.median(gaps)))


def evidence_against_lives(survey: Survey, start: Column, end: Column) -> list[Evidence]:
    """What speaks against each row being a life from `start` to `end`."""
    fleet, began, ended = survey.fleet, start.rough_days, end.rough_days
    if start.tags & {"installed", "service"}:
        again = fleet.steps(began, began) == 0
        fails_again = fleet.asset and again.size > 1 and again.all() and np.any(fleet.steps(ended, ended))
        return [ev.FAILS_AGAIN] if fails_again else []
    is_vague = not (survey.statuses or "failed" in end.tags)
    if not (fleet.asset or survey.speaks_of_work or is_vague) or np.isnan(ended - began).all():
        return []
    gaps, length = fleet.steps(began, ended, began), float(np.nanmedian(ended - began))
    is_shorter_than_gaps = (fleet.asset or is_vague) and gaps.size > 1 and length < np.mean(gaps)
    is_short = is_shorter_than_gaps or (survey.speaks_of_work and length < _LONGEST_REPAIR)
    return [ev.AS_SHORT_AS_REPAIRS] if is_short else []


def time_of_day(table: SourceTable, dates: Column) -> Column | None:
    """The column next to the dates, or the one that says from when, if it holds times on a clock."""
    clocks = [c for c in table.columns if c.kind == "clock" and not (is_a_length(c) or "life" in c.hints)]
    following = table.columns[table.columns.index(dates) + 1 :][:1]
    is_the_only_date = sum(column.kind == "date" for column in table.columns) == 1
    found = [c for c in following if c in clocks] or (
        tagged(clocks, "lower", "start") if is_the_only_date else []
    )
    return found[0] if found and not np.any(dates.rough_days % 1 > 0) else None
