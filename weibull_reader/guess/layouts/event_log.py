"""A maintenance log: a row for each event, with its date or the reading of a meter that keeps counting."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import Any

import numpy as np

from weibull_core.units import SECONDS

from ...answers import LOG_CLOCKS, quoted
from ...recipe import EventLog
from ...tables.table import Column, SourceTable
from ...words import is_cancelled, unit_in_header
from .. import evidence as ev
from ..codes import MOST_VALUES, is_flag
from ..event_kinds import event_claims
from ..evidence import Evidence
from ..headers import hinted, tagged
from ..log_signs import (
    are_repairs,
    could_be_a_log,
    dates_suit_a_list,
    evidence_against_ages,
    evidence_against_lives,
    time_of_day,
)
from ..measures import leaders
from ..meter_signs import counts_each_step, is_meter, is_surely_a_meter
from ..proposal import Claim, Proposal, Roles, whole_readings
from ..survey import Survey
from ..traits import is_a_length, is_all_numbers

Choice = dict[str, Column | None]  # The roles of a reading. None is for a role that it does without.
_MOST_OF_A_KIND = 3
_NEARLY_ALL = 0.8
_SOON = 14  # Days.
_QUESTION = "This looks like a log of events. Where are the lives?"


def propose(survey: Survey) -> Iterator[Proposal]:
    fleet = survey.fleet
    readings = (column for column in _numbers(survey) if is_meter(survey, column))
    meters = [] if "event_date" in survey.given else survey.pick("meter", readings)
    dated = [] if "meter" in survey.given else _dates(survey)
    clocks: list[Roles] = [*({"meter": column} for column in meters[:_MOST_OF_A_KIND]), *dated[:1]]
    if not clocks:
        return
    is_on_record = any(is_surely_a_meter(survey, each) for each in meters)
    guesses = list(dict.fromkeys([*filter(None, [fleet.asset]), *fleet.possible_assets, None]))
    for clock in clocks:
        evidence = [ev.HINT, *_standing(survey, clock), *([ev.A_METER_ON_RECORD] if is_on_record else [])]
        # A meter that rises within each label has borne that label out.
        is_settled = (
            fleet.asset_is_named or "id" in survey.refused or "meter" in clock or (meters and fleet.asset)
        )
        for asset in [fleet.asset] if is_settled else guesses:
            yield from _readings(survey, clock | {"id": asset, "part": fleet.part}, evidence)
        if fleet.part_is_in_doubt:
            yield from _readings(survey, clock | {"id": fleet.asset, "part": None}, evidence)
        if "event_date" in clock:
            for roles in _variations(survey, dated):
                yield from _readings(survey, roles, [*evidence, ev.A_LESS_LIKELY_COLUMN])


def _variations(survey: Survey, clocks: list[Roles]) -> Iterator[Choice]:
    """The likeliest reading of a log by dates, with one thing changed."""
    fleet = survey.fleet
    likeliest: Choice = {"repair_end": None, **clocks[0], "id": fleet.asset, "part": fleet.part}
    others = fleet.assets[1:_MOST_OF_A_KIND]
    changes: list[Choice] = [{"part": None}] if fleet.part else []
    changes += [{"id": other} for other in others[:1]]
    changes += [{"repair_end": each} for each in _repair_lengths(survey)[:1] if not likeliest["repair_end"]]
    changes += [{"repair_end": None, **clock} for clock in clocks[1:]]
    # Machines of the same name may stand in several lines or places.
    changes += [{"id": each, "part": fleet.asset} for each in hinted(others, "place")[:1] if not fleet.part]
    changes += [{"part": each} for each in fleet.failure_labels[:1] if not fleet.part]
    changes += [{"id": other} for other in others[1:]]
    changes += [{"id": None, "part": None}] if fleet.asset_is_named else []
    return (likeliest | change for change in changes)


def _repair_lengths(survey: Survey) -> list[Column]:
    return [
        column
        for column in survey.unassigned
        if is_a_length(column)
        and not (column.tags & {"id", "number", "count"} or column in survey.statuses)
        and "life" not in column.hints
        and (
            column.hints & {"stopped", "repair_time"}
            or ev.AS_SHORT_AS_REPAIRS in evidence_against_ages(survey, column)
        )
    ]


def _readings(survey: Survey, choice: Choice, evidence: list[Evidence]) -> Iterator[Proposal]:
    roles = {role: column for role, column in choice.items() if column}
    if any(choice.get(role, column) is not column for role, column in survey.given.items()):
        return iter(())
    events = event_claims(survey, list(roles.values()))
    has_kinds = any(each.roles for each in events)
    names_failures = has_kinds or "status" in survey.refused or bool(tagged(survey.table.columns, "failed"))
    knows_assets = "id" in roles or "id" in survey.refused
    is_counted = "meter" in roles and counts_each_step(survey, roles["meter"])
    label, question = _label(roles), _QUESTION
    if is_counted and "id" in roles and not has_kinds:
        label = f"Each {quoted(roles['id'].name)} failed at its last {quoted(roles['meter'].name)}"
    elif not names_failures:
        question += " Each row would count as a failure."
    ages = Claim(
        label,
        roles,
        evidence=evidence,
        question=question,
        option="meter" if "meter" in roles else "event_date",
        unsure=not (survey.given.keys() & LOG_CLOCKS or (names_failures and knows_assets)),
        keywords=_reply(survey, choice),
    )

    def whole(event: Claim | None) -> Iterator[Proposal]:
        has_status = event is not None and "status" in event.roles
        layout = EventLog(sampled=is_counted or (survey.fleet.is_sampled and has_status))
        return whole_readings(layout, ages, [event] if event else [], _first_lives(survey, roles))

    return chain.from_iterable(map(whole, events)) if events else whole(None)


def completed(table: SourceTable, layout: EventLog, roles: Roles) -> EventLog:
    def clock_of(role: str) -> str | None:
        clock = time_of_day(table, roles[role]) if role in roles else None
        return clock.name if clock else None

    ended, meter = roles.get("repair_end"), roles.get("meter")
    is_a_clock = ended is not None and ended.kind == "clock"
    ending: Any = "length" if ended and is_a_length(ended) else "time_of_day" if is_a_clock else "date"
    statuses = [c for c in tagged(table.columns, "status") if c.kind == "text" and c not in roles.values()]
    cancelled = {
        c.name: tuple(filter(is_cancelled, c.coded[0])) for c in statuses if len(c.coded[0]) <= MOST_VALUES
    }
    return replace(
        layout,
        event_time=clock_of("event_date"),
        repair_end_time=clock_of("repair_end") if ending == "date" else None,
        repair_end_is=ending,
        first_life="from_zero" if meter and "meter" not in meter.hints else "dropped",
        planned_ends_record=None if "status" in roles and is_flag(roles["status"]) else False,
        needs_asset=not hinted(table.columns, "log"),
        cancelled={name: cells for name, cells in cancelled.items() if cells},
    )


def _reply(survey: Survey, choice: Choice) -> dict[str, str]:
    """It says "none" only where the reader would otherwise find a column."""
    named = {role: column.name for role, column in choice.items() if column}
    unused = sorted(choice.keys() - named.keys())
    return named | {role: "none" for role in unused if _would_be_found(survey, role)}


def _would_be_found(survey: Survey, role: str) -> bool:
    fleet = survey.fleet
    if role == "repair_end":
        return len(survey.dates) > 1 or any(_downtimes(survey, event) for event in survey.dates)
    return bool(fleet.part if role == "part" else fleet.asset or fleet.possible_assets)


def _standing(survey: Survey, clock: Roles) -> list[Evidence]:
    """A log stands level with the reading as lives that its signs put in doubt."""
    rivals = leaders(survey.measures)
    levels = [
        ev.score(evidence) for column, evidence in rivals.items() if evidence_against_ages(survey, column)
    ]
    if "meter" in clock:
        levels.append(ev.score(survey.measures.get(clock["meter"], [])))
    elif "repair_end" in clock and are_repairs(survey, clock["event_date"], clock["repair_end"]):
        levels.append(ev.score([ev.DATES_OF_A_LIFE, ev.REPAIRS_ON_RECORD]))
    elif "start" in clock or (
        "repair_end" in clock and evidence_against_lives(survey, clock["event_date"], clock["repair_end"])
    ):
        levels.append(ev.DATES_OF_A_LIFE.weight)
    if "event_date" in clock and survey.fleet.failure_flags:
        levels.append(ev.FLAGS_AT_A_STEADY_PACE.weight)
    if levels:
        return [Evidence(max(0, *levels))]
    is_a_list = len(rivals) == 1 and ev.score(*rivals.values()) >= 0 and dates_suit_a_list(survey)
    return [] if could_be_a_log(survey) and not is_a_list else [ev.NO_SIGN_OF_A_LOG]


def _numbers(survey: Survey) -> list[Column]:
    return [column for column in survey.free if column in survey.numbers or "meter" in column.hints]


def _dates(survey: Survey) -> list[Roles]:
    """When each event began, when its repair ended, and when the asset was installed. Likeliest first."""
    installs = [
        column for column in tagged(survey.dates, "installed", "service") if "failed" not in column.tags
    ]
    dates = [column for column in survey.dates if column not in installs]
    dates = [column for column in dates if "plan" not in column.hints] or dates
    is_only_readings = survey.is_series and not tagged(survey.fleet.failure_flags, "failed", "value")
    if "event_date" not in survey.given and (is_only_readings or len(survey.table) < 3):
        return []
    openers = sorted(
        (column for column in dates if "end" not in column.tags), key=_opens_an_event, reverse=True
    )
    events = survey.pick("event_date", openers or dates)[:_MOST_OF_A_KIND]
    start = survey.first("start", installs)
    if not events or (
        start
        and not survey.given.keys() & {"event_date", "start"}
        and not evidence_against_lives(survey, start["start"], events[0])
    ):
        return []  # Each row is a life of its own, from its install date.
    ends = {event: _repair_ends(survey, event, dates) for event in events}
    pairs = [(event, next(iter(ends[event]), None)) for event in events]
    pairs += [(event, None) for event in events[:2] if ends[event] and "repair_end" not in survey.given]
    pairs += [(events[0], end) for end in ends[events[0]][1:2]]
    return [{"event_date": event} | ({"repair_end": end} if end else {}) | start for event, end in pairs]


def _opens_an_event(column: Column) -> tuple[bool, ...]:
    """A machine stops when its failure is reported, which is before the work on it starts."""
    is_mostly_filled = 2 * column.head.cells.null_count < len(column.head.cells)
    return (
        len(set(column.sample)) > 1,  # Otherwise it says when the rows were exported.
        "failed" in column.tags,
        is_mostly_filled,
        "stopped" in column.hints,
        column.is_understood and column.tags <= {"date", "time", "event"},
        "reported" in column.hints,
        bool(column.tags & {"start", "event"}),
    )


def _repair_ends(survey: Survey, event: Column, dates: list[Column]) -> list[Column]:
    later = [column for column in dates if column is not event and _soon_after(event, column)]
    named = sorted(tagged(later, "end"), key=lambda column: "failed" not in column.tags)
    return survey.pick(
        "repair_end", named or (later if len({event, *dates}) == 2 else []) or _downtimes(survey, event)
    )


def _downtimes(survey: Survey, event: Column) -> list[Column]:
    """A stop whose moment is known has an end, if its length or the time of day of that end is known too."""
    began = time_of_day(survey.table, event)
    if not (began or np.any(event.rough_days % 1 > 0)):
        return []
    clocks = [column for column in survey.unassigned if column.kind == "clock" and column is not began]
    timed = clocks + [c for c in _repair_lengths(survey) if unit_in_header(c.name) in SECONDS]
    timed = [
        c
        for c in timed
        if "cumulative" not in c.tags and not c.hints & {"money", "label"} and is_all_numbers(c)
    ]
    lengths = list(filter(is_a_length, timed))
    ends = hinted(lengths, "stopped") or hinted(lengths, "repair_time") or tagged(timed, "to", "end")
    return ends if len(ends) == 1 else []


def _soon_after(event: Column, column: Column) -> bool:
    """Whether a date could be the end of a repair, and not the next one that is due."""
    waits = column.rough_days - event.rough_days
    waits = waits[~np.isnan(waits)]
    return bool(
        waits.size
        and np.mean(waits >= 0) > _NEARLY_ALL
        and ("end" in column.tags or np.median(waits) < _SOON)
    )


def _label(clock: Roles) -> str:
    owners = " and ".join(quoted(clock[role].name) for role in ("id", "part") if role in clock)
    whose = f"for each {owners}" if owners else "all of one asset"
    if "meter" in clock:
        return f"Between readings of {quoted(clock['meter'].name)}, {whose}"
    if "repair_end" in clock:
        end = quoted(clock["repair_end"].name)
        end = f"the end of {end}" if is_a_length(clock["repair_end"]) else end
        return f"From {end} to the next {quoted(clock['event_date'].name)}, {whose}"
    return f"From one {quoted(clock['event_date'].name)} to the next, {whose}"


def _first_lives(survey: Survey, clock: Roles) -> list[Claim]:
    """An age counts from new. A meter may have been running long before the log began."""
    meter = clock.get("meter")
    if meter is None or survey.answers.first_life:
        return []
    is_an_age = "age" in meter.hints or "installed" in meter.tags or not survey.dates
    if is_an_age and "meter" not in meter.hints:
        return []
    question = f"Was each asset new at 0 on {quoted(meter.name)}, with no event before its first row?"
    labels = {"dropped": "earlier events unknown", "from_zero": "new at 0"}
    return [
        Claim(label, settings={"first_life": way}, question=question, option="first_life")
        for way, label in labels.items()
    ]
