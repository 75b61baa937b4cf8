"""A maintenance log: a row for each event, with its date or the reading of a meter that keeps counting."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from .. import evidence as ev
from ..answers import quoted
from ..event_kinds import event_claims
from ..evidence import Evidence
from ..log_lives import observe
from ..proposal import LOG_CLOCKS, Claim, Proposal, Roles, whole_readings
from ..survey import Survey, leaders, tagged
from ..tables.table import Column

_QUESTION = "This looks like a log of events. Where are the lives?"


def propose(survey: Survey) -> Iterator[Proposal]:
    log = survey.log
    meters = (
        [] if "event_date" in survey.given else survey.pick("meter", filter(log.is_meter, _numbers(survey)))
    )
    clocks: list[Roles] = [{"meter": column} for column in meters[:3]]
    if "meter" not in survey.given:
        clocks += _dates(survey)
    if not clocks:
        return
    is_answered = bool(survey.given.keys() & LOG_CLOCKS)
    is_on_record = bool(log.asset and log.asset.hints & {"asset", "place"}) and any(
        log.rises(each) and (log.says_meter(each) or log.ends_running(each)) for each in meters
    )
    assets = [log.asset]
    if not (log.asset_is_named or meters or "id" in survey.refused):
        assets = list(dict.fromkeys([*filter(None, assets), *log.possible_assets, None]))
    for clock in clocks:
        for asset in assets:
            roles = clock | {role: column for role, column in (("id", asset), ("part", log.part)) if column}
            events = event_claims(survey, list(roles.values()))
            is_told = "status" in survey.refused or any(each.roles for each in events)
            names_failures = is_told or bool(tagged(survey.table.columns, "failed"))
            ages = Claim(
                _label(clock, asset),
                roles,
                evidence=[
                    ev.HINT,
                    *_standing(survey, clock),
                    *([ev.A_METER_ON_RECORD] if is_on_record else []),
                ],
                question=_QUESTION if names_failures else f"{_QUESTION} Each row would count as a failure.",
                option=next(iter(clock)),
                unsure=not (is_answered or (names_failures and (asset or "id" in survey.refused))),
            )
            if asset is None and len(assets) > 1:
                ages = replace(ages, keywords=ages.reply | {"id": "none"})
            yield from whole_readings(observe, ages, events, _first_lives(survey, clock))


def _standing(survey: Survey, clock: Roles) -> list[Evidence]:
    """A log stands level with the reading as lives that its signs put in doubt."""
    log, levels = survey.log, []
    for column, evidence in leaders(survey.measures).items():
        if log.doubts_about_ages(column):
            levels.append(ev.score(evidence))
    if "meter" in clock:
        levels.append(ev.score(survey.measures.get(clock["meter"], [])))
    elif "start" in clock or (
        "repair_end" in clock and log.doubts_about_lives(clock["event_date"], clock["repair_end"])
    ):
        levels.append(ev.DATES_OF_A_LIFE.weight)
    return [Evidence(max(0, *levels))] if levels else [] if log.could_be_a_log else [ev.NO_SIGN_OF_A_LOG]


def _numbers(survey: Survey) -> list[Column]:
    return [column for column in survey.free if column in survey.numbers or "meter" in column.hints]


def _dates(survey: Survey) -> list[Roles]:
    """When each event began, when its repair ended, and when the asset was installed."""
    installs = [
        column for column in tagged(survey.dates, "installed", "service") if "failed" not in column.tags
    ]
    dates = [column for column in survey.dates if column not in installs]
    dates = [column for column in dates if "plan" not in column.hints] or dates
    if "event_date" not in survey.given and (survey.is_series or len(survey.table) < 3):
        return []
    openers = [column for column in dates if "end" not in column.tags]
    openers = tagged(openers, "failed") or tagged(openers, "start", "event") or openers
    for event in survey.pick("event_date", openers or dates)[:1]:
        later = [column for column in dates if column is not event and _soon_after(event, column)]
        roles = {"event_date": event} | survey.first(
            "repair_end",
            tagged(tagged(later, "end"), "failed")
            or tagged(later, "end")
            or (later if len(dates) == 2 else []),
        )
        start = survey.first("start", installs)
        if (
            start
            and not survey.given.keys() & {"event_date", "start"}
            and not survey.log.doubts_about_lives(start["start"], event)
        ):
            return []  # Each row is a life of its own, from its install date.
        return [roles | start]
    return []


def _soon_after(event: Column, column: Column) -> bool:
    """Whether a date could be the end of a repair, and not the next one that is due."""
    waits = column.rough_days - event.rough_days
    waits = waits[~np.isnan(waits)]
    return bool(waits.size and np.mean(waits >= 0) > 0.8 and ("end" in column.tags or np.median(waits) < 14))


def _label(clock: Roles, asset: Column | None) -> str:
    whose = f"for each {quoted(asset.name)}" if asset else "all of one asset"
    if "meter" in clock:
        return f"Between readings of {quoted(clock['meter'].name)}, {whose}"
    if "repair_end" in clock:
        return (
            f"From {quoted(clock['repair_end'].name)} to the next {quoted(clock['event_date'].name)}, {whose}"
        )
    return f"From one {quoted(clock['event_date'].name)} to the next, {whose}"


def _first_lives(survey: Survey, clock: Roles) -> list[Claim]:
    """An age counts from new. A meter may have been running long before the log began."""
    meter = clock.get("meter")
    if meter is None or survey.answers.first_life or "meter" not in meter.hints:
        return []
    question = f"Was each asset new at 0 on {quoted(meter.name)}, with no event before its first row?"
    labels = {"dropped": "earlier events unknown", "from_zero": "new at 0"}
    return [
        Claim(label, settings={"first_life": way}, question=question, option="first_life")
        for way, label in labels.items()
    ]
