"""How a second table goes with the first: which lists the units, and which columns match them."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import product
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weibull_core.errors import WeibullError

from ..answers import AGES, LOG_CLOCKS, Answers, Question, listed, quoted
from ..build.join import columns_of_units, events_and_units
from ..recipe import Population
from ..tables.calendars import CALENDARS, MONTHS, WEEKS, Calendar, calendar_of, first_day, month_of
from ..tables.cells import coded, kind_of, same_ids
from ..tables.dates import days_of
from ..tables.table import Column, SourceTable
from ..words import event_word, header_tags, normal, unit_in_header
from .codes import is_flag, word_states
from .headers import MEASURES, STARTS, SURVIVING, hinted, is_count, tagged
from .status_signs import clearest_statuses, gives_reasons
from .traits import has_blanks, is_dated, is_sequence, is_serial, is_whole, is_year

_MOST_COLUMNS, _MOST_PERIODS = 30, 2000
_MOST, _NEARLY_ALL, _OFTEN = 0.5, 0.9, 0.25
_HOLDS = {
    "running": "Units that are still running",
    "failed": "Units that failed: the other table's are still running",
    "more": "More rows like the first table's",
    "units": "All units, those that failed too",
}
Key = tuple[float, Column, Column]  # The share of the events that match, their column, and that of the units.


def guess_population(table: SourceTable, answers: Answers) -> Population:
    assert table.second is not None
    is_first, key = _orientation(table, answers)
    events, units = events_and_units(table, is_first)
    counts = _counts(units, key and key[2])
    count = _column(units, answers, "population_count", counts, "Which column holds the number of units?")
    start = _start(units, answers, count)
    holds: Any = answers.population_is or _holds(events, units, key, count, is_first)
    holds = "running" if holds == "failed" else holds
    joined = {key[2].name: key[1].name} if key else {}
    if start and (own := _own_start(events, start, answers, holds, key is not None)):
        joined[start.name] = own.name
    end = None if holds == "more" else _end(events, units, answers, start, count)
    for column in (c for c in units.columns if c not in (start, end, count) and c.name not in joined):
        namesake = _namesake(events, column)
        is_free = namesake is not None and namesake.name not in joined.values()
        if namesake and is_free and (holds in ("running", "more") or _overlap(namesake, column) >= _MOST):
            joined[column.name] = namesake.name
    ids = (
        [key[2]]
        if key
        else [c for c in units.columns if c.name in joined and holds == "running" and _names_each_row(c)]
    )
    calendar = _calendar(start, count is not None) if start else None
    months = [c for c in units.columns if calendar is CALENDARS["years"] and _names_months(c)]
    calendar = MONTHS if months else calendar
    return Population(
        holds=holds,
        table=table.second.spec,
        is_a_sheet=table.second.is_a_sheet,
        is_first=is_first,
        id=ids[0].name if ids else None,
        start=start.name if start else None,
        start_month=months[0].name if months else None,
        end=end.name if end else None,
        count=count.name if count and holds != "more" else None,
        calendar=calendar and calendar.unit,  # type: ignore[arg-type]
        joined=joined,
    )


def _names_each_row(column: Column) -> bool:
    is_a_name = column.kind == "text" or "id" in column.tags
    return is_a_name and len(set(column.sample)) > _NEARLY_ALL * len(column.sample)


def _names_months(column: Column) -> bool:
    says_so = unit_in_header(column.name) == "months" and "step" in column.tags
    return says_so and all(month_of(f"2020 {cell}") for cell in column.sample)


def _column(
    table: SourceTable, answers: Answers, option: str, found: Sequence[Column], question: str
) -> Column | None:
    """The one that the user named, or the only one found."""
    name = getattr(answers, option)
    return (
        _one_of(found, question, option) if name is None else None if name == "none" else table.column(name)
    )


def _one_of(found: Sequence[Column], question: str, option: str) -> Column | None:
    if len(found) > 1:
        raise Question(question, option, {column.name: {option: column.name} for column in found})
    return next(iter(found), None)


def _namesake(table: SourceTable, column: Column) -> Column | None:
    return next((each for each in table.columns if normal(each.name) == normal(column.name)), None)


def _overlap(events: Column, units: Column) -> float:
    """The share of the events, in a sample, whose cell stands among the units."""
    sample = same_ids(pa.chunked_array([events.sample], pa.string()))
    found = units.ids.filter(pc.is_in(units.ids, sample.combine_chunks()))
    return float(np.mean(pc.is_in(sample, pc.unique(found)).to_numpy())) if len(sample) else 0


def _orientation(table: SourceTable, answers: Answers) -> tuple[bool, Key | None]:
    """Whether the first table lists the units, and the columns that match the two."""
    assert table.second is not None
    if answers.population_is in ("running", "failed", "more"):
        return answers.population_is == "failed", None
    key = None if answers.population_id == "none" else _key(table, table.second, answers)
    if answers.population_id or (key and key[0] >= _NEARLY_ALL):
        return False, key
    other = _key(table.second, table, Answers())
    if other and other[0] > (key[0] if key else 0) and other[0] >= _MOST:
        return True, other
    is_sales = [bool(_counts(each, None) and _starts(each)) for each in (table, table.second)]
    is_running = _names_survivors(table) or (_has_events(table.second) and not _has_events(table))
    return (False, key) if key else (is_sales == [True, False] or (is_running and not is_sales[1]), None)


def _has_events(table: SourceTable) -> bool:
    def says_so(column: Column) -> bool:
        ends_a_life = _ends_service(column) and not has_blanks(column)
        return bool(column.tags & {"failed", "claims"}) or "claim" in column.hints or ends_a_life

    return any(map(says_so, table.columns))


def _names_survivors(table: SourceTable) -> bool:
    return bool(table.sheet and header_tags(table.sheet) & {*SURVIVING, "service"})


def _key(events: SourceTable, units: SourceTable, answers: Answers) -> Key | None:
    def could_be_an_id(column: Column) -> bool:
        is_measured = column.tags & {*MEASURES, "other", "count"} and not column.tags & {"id", "number"}
        return column.kind == "text" or (is_whole(column) and not is_measured and not is_dated(column))

    def go_together(first: Column, second: Column) -> bool:
        """Whole numbers match by chance, so their headers have to agree."""
        if is_sequence(first) and first.rough_values[0] <= 1:
            return False  # It numbers the rows.
        are_named = all(c.tags & {"id", "number"} and "claim" not in c.hints for c in (first, second))
        return second.kind == "text" or are_named or normal(first.name) == normal(second.name)

    def could_name_units(column: Column) -> bool:
        """A lot may stand on several rows, and a serial number may by mistake."""
        is_named = "asset" in column.hints or re.search(r"\b(lote?|batch|charge)\b", normal(column.name))
        is_distinct = len(set(column.sample)) > _NEARLY_ALL * len(column.sample) - 1
        return could_be_an_id(column) and bool(is_distinct or (is_named and _namesake(events, column)))

    told = [units.column(answers.population_id)] if answers.population_id else []
    own = [events.column(name)] if told and (name := answers.columns.get("id", "none")) != "none" else []
    distinct = list(filter(could_name_units, units.columns[:_MOST_COLUMNS]))
    keys = [
        (share, first, second)
        for second in told or distinct
        for first in own or filter(could_be_an_id, events.columns[:_MOST_COLUMNS])
        if (told or go_together(first, second)) and (share := _overlap(first, second))
    ]
    if told and not keys:
        raise WeibullError(f"No ID of {quoted(told[0].name)} appears in the other table. Check that column.")
    good = [key for key in keys if key[0] >= max(_MOST, _NEARLY_ALL * max(each[0] for each in keys))]
    if len({first for _, first, _ in good}) > 1 and not told:
        good = [key for key in good if _names_each_row(key[2])] or good  # A label is no key beside an ID.
        good = [key for key in good if "asset" in key[2].hints] or good
    if len({first for _, first, _ in good}) > 1:
        choices = {f"{a.name} and {b.name}": {"id": a.name, "population_id": b.name} for _, a, b in good}
        raise Question("Which columns say that two rows are of the same unit?", "population_id", choices)
    named = [key for key in keys if told or normal(key[1].name) == normal(key[2].name)]
    return max(good or named, key=lambda key: (len(set(key[2].sample)), key[0]), default=None)


def _counts(units: SourceTable, key: Column | None) -> list[Column]:
    """The columns that could say how many units a row stands for. A serial number stands for one."""
    numbers = [c for c in units.columns if c is not key and is_whole(c) and not (is_dated(c) or is_year(c))]
    numbers = [
        c for c in numbers if not c.tags & {*MEASURES, "other", "cumulative"} and c.rough_values.max() > 1
    ]
    if key:
        return (
            []
            if "asset" in key.hints
            else [c for c in numbers if "count" in c.tags or (c.hints >= {"shipped"} and c.is_understood)]
        )
    numbers = [c for c in numbers if "count" in c.tags or not (c.tags & {"id", "number"} or is_serial(c))]
    named = [c for c in numbers if is_count(c) or c.hints & {"shipped", "sale"}]
    named.sort(key=lambda c: ("count" not in c.tags, "sale" not in c.hints))
    return named or (numbers if len(units.columns) == 2 and _starts(units) else [])


def _calendar(column: Column, has_lots: bool = True) -> Calendar | None:
    """That of the periods which a column names. Lots' dates name periods if all are first or last days."""
    are_days = all(kind_of(cell) == "date" for cell in column.sample)
    if (are_days and not has_lots) or not calendar_of(*column.sample[:20]):
        return None
    cells = list(filter(None, column.coded[0]))
    calendar = calendar_of(*cells) if len(cells) <= _MOST_PERIODS else None
    places = np.array([calendar.place_of(cell) or 0 for cell in cells] if calendar else [0])
    if calendar is None or places.min() < 12:  # A month with no year is no date.
        return None
    if not are_days:
        return calendar
    for order, step in product(("dmy", "mdy"), (0, 1)):
        days = np.floor(days_of(pa.chunked_array([cells]), order))
        if calendar is WEEKS and len(cells) > 2 and not np.any(np.diff(days) % 7):
            return WEEKS
        if days.tolist() == [
            first_day(calendar, place + step).toordinal() - step for place in places.tolist()
        ]:
            longer = [
                name for name, size in (("years", 12), ("quarters", 3)) if not np.any((places + step) % size)
            ]
            return CALENDARS[longer[0]] if longer and calendar is MONTHS and len(cells) > 2 else calendar
    return None


def _ends_service(column: Column) -> bool:
    says_so = event_word(column.name) == "retired" or "remov" in normal(column.name)
    return says_so and not column.tags & set(STARTS) and (is_dated(column) or column.kind == "blank")


def _starts(units: SourceTable) -> list[Column]:
    found = [c for c in units.columns[:_MOST_COLUMNS] if is_dated(c) or (not is_count(c) and _calendar(c))]
    found = [c for c in found if not (c.tags & {"failed", "end", "seen"} or _ends_service(c))]
    return (
        tagged(found, *STARTS) or [c for c in found if "claim" not in c.hints and not has_blanks(c)] or found
    )


def _start(units: SourceTable, answers: Answers, count: Column | None) -> Column | None:
    found = [each for each in _starts(units) if each is not count]
    named = [each for each in found if normal(each.name) == normal(answers.columns.get("start", ""))]
    return _column(
        units, answers, "population_start", named or found, "On which date did each unit enter service?"
    )


def _own_start(
    events: SourceTable, start: Column, answers: Answers, holds: str, has_key: bool
) -> Column | None:
    """The events' column for the same. With an ID to go by, another header is another date."""
    if (told := answers.columns.get("start", "none")).casefold() in map(str.casefold, events.names):
        return events.column(told)
    dates = [c for c in events.columns if is_dated(c) or _calendar(c)]
    found = [
        c for c in dates if (c.tags & set(STARTS) or "sale" in c.hints) and not c.tags & {"end", "failed"}
    ]
    namesake = _namesake(events, start)
    is_plain = namesake in found or holds == "more" or (holds == "running" and len(dates) > 1)
    if namesake and (is_plain or not is_dated(namesake)):
        return namesake
    if (has_key and holds == "units") or (told == "none" and "start" in answers.columns):
        return None
    found = [each for each in found if "claim" not in each.hints] or found
    is_needed = not has_key and len(dates) > 1
    return _one_of(
        found or (dates if is_needed else []), "On which date did each failed unit enter service?", "start"
    )


def _end(
    events: SourceTable, units: SourceTable, answers: Answers, start: Column | None, count: Column | None
) -> Column | None:
    """The date on which a unit left service. Without dates to go by, its age now."""
    if answers.population_end:
        return _column(units, answers, "population_end", (), "")
    told = (
        events.column(name)
        if (name := answers.columns.get("time", answers.columns.get("meter"))) in events.names
        else None
    )
    has_dates = start is not None and any(map(is_dated, events.columns)) and (told is None or is_dated(told))
    ages = [c for c in units.columns if c.kind == "number" and c not in (start, count) and not is_dated(c)]
    ages = [c for c in ages if "time" in c.tags or (len(units.columns) == 1)]
    if told or start:
        wanted = {unit_in_header(c.name) for c in ([told] if told else tagged(events.columns, "time"))}
        ages = [c for c in ages if unit_in_header(c.name) in wanted or (not start and len(ages) == 1)]
    if has_dates or not ages:
        dates = [c for c in units.columns if c is not start and is_dated(c) and not c.tags & {"installed"}]
        ends = [c for c in dates if _ends_service(c) or "end" in c.tags or has_blanks(c)]
        if len(ends) > 1 or (ends and not _ends_service(ends[0])):
            choices = {each.name: {"population_end": each.name} for each in ends}
            question = "Which date says that a unit left service, or was no longer watched?"
            raise Question(
                question, "population_end", {"None of these": {"population_end": "none"}} | choices
            )
        return next(iter(ends), None)
    return _one_of(ages, "Which column holds the age of the units that are still running?", "population_end")


def _holds(
    events: SourceTable, units: SourceTable, key: Key | None, count: Column | None, is_first: bool
) -> str:
    are_alike = all(_namesake(units, c) for c in events.columns) and len(events.columns) == len(units.columns)
    if _names_survivors(units):
        return "running"
    if are_alike and any(map(_tells_failures, units.columns)):
        return "more"
    if key and not are_alike:
        return "lots" if count else "units"
    if count and _starts(units) and not are_alike:
        return "lots"
    if not are_alike and all(_namesake(events, c) for c in units.columns) and not tagged(units.columns, "id"):
        return "running"
    unmatched = (
        "The two tables have the same columns."
        if are_alike
        else "No ID was found that appears in both tables."
    )
    choices = {
        label: {"population_is": name} for name, label in _HOLDS.items() if name != "more" or are_alike
    }
    if is_first:  # The choices say what the second table lists.
        choices = {
            _HOLDS["running"]: {"population_is": "failed"},
            _HOLDS["failed"]: {"population_is": "running"},
        }
    elif key is None and not _starts(units):
        del choices[_HOLDS["units"]]
    raise Question(
        f"{unmatched} What does the one with {listed(units.names, 4)} list?", "population_is", choices
    )


def _tells_failures(column: Column) -> bool:
    return bool(clearest_statuses([column])) and (is_flag(column) or "failed" in word_states(column))


def with_roles(table: SourceTable, answers: Answers) -> Answers:
    """The answers, with the roles that follow from how the two tables were joined."""
    population, given = table.population, answers.columns
    assert population is not None
    of_units, events = columns_of_units(table, population), table.without_added()
    if population.holds == "more":
        return answers
    own = [c for c in events.columns if c.name not in [each.name for each in of_units.values()] and c.sample]
    own = [c for c in own if c.name in table.event_names]
    ids = [of_units["id"]] if "id" in of_units and population.holds != "lots" else _serials(own)
    roles = {"id": ids[0].name if ids else "none"}
    dates = [c for c in own if is_dated(c) and c.name != given.get("start")]
    if _is_a_log(events, answers, ids):
        start = (
            {"start": of_units["start"].name}
            if "start" in of_units and dates and "meter" not in given
            else {}
        )
        roles |= {"end": of_units["end"].name} if "end" in of_units and is_dated(of_units["end"]) else {}
        return replace(answers, layout="log", columns=roles | start | dict(given))
    if not (population.start or population.end):
        raise WeibullError(
            "The survivors have no age. Their table needs a start date, or an age, for each. If it has one, "
            "name that column as the population's start or end."
        )
    roles |= dict.fromkeys(LOG_CLOCKS, "none")
    has_reasons = not hinted(own, "claim") and any(map(gives_reasons, tagged(own, "mode")))
    if not (has_reasons or any(map(_tells_failures, own))) and answers.failed_value is None:
        roles["status"] = "none"
    if population.holds == "units" or not any(is_count(c, "event") for c in own):
        roles["count"] = "none"
    told = [table.column(given[role]) for role in AGES & given.keys() if given[role] != "none"]
    by_age = "end" in of_units and not is_dated(of_units["end"]) and bool(tagged(own, "time"))
    born = of_units.get("start") or next(iter(tagged(dates, *STARTS) if dates[1:] else ()), None)
    if born and dates and not by_age and all(map(is_dated, told)):
        roles["start"] = born.name
        if not told and (event := _date_of_the_event([each for each in dates if each is not born])):
            roles["time"] = event.name
    elif not told and (
        ages := [c for c in tagged(own, "time") if c.kind == "number" and "other" not in c.tags]
    ):
        roles |= {"time": ages[0].name} if len(ages) == 1 and not dates[1:] else {}
    elif (
        not told
        and population.holds == "lots"
        and not any(c.kind == "number" and c.tags & MEASURES for c in own)
    ):
        raise WeibullError(
            "The claims have no date and no age. If they only name a month of sale and a month of return, "
            "put the number sold beside each row, and reshape that table to a returns chart."
        )
    return replace(answers, columns=roles | dict(given))


def _serials(columns: list[Column]) -> list[Column]:
    named = tagged(hinted(columns, "asset"), "id")
    return [column for column in named if len(set(column.sample)) > _MOST * len(column.sample)]


def _date_of_the_event(dates: list[Column]) -> Column | None:
    dates = [each for each in dates if not each.tags & set(STARTS) or "claim" in each.hints] or dates
    named = tagged(dates, "failed") or hinted(dates, "claim", "reported")
    return _one_of(named or dates, "On which date did each life end?", "time")


def _is_a_log(events: SourceTable, answers: Answers, ids: list[Column]) -> bool:
    if answers.layout or answers.columns.keys() & {*LOG_CLOCKS, *AGES}:
        return answers.layout == "log" or bool(answers.columns.keys() & LOG_CLOCKS)
    if not ids:
        return False
    repeats = len(events) - len(coded(same_ids(events.column(ids[0].name).cells))[0])
    is_of_work = hinted(events.columns, "log", "part") and not hinted(events.columns, "claim")
    if repeats > max(1, _OFTEN * len(events)) or (repeats and is_of_work):
        raise Question(
            f"Some units have several events ({repeats:,} more than one each). What does an event do?",
            "layout",
            {
                "Each repair starts a new life, as in a maintenance log": {"layout": "log"},
                "The first ends the unit's life": {"layout": "lifetimes"},
            },
        )
    return False
