"""Finding the columns that give the ages: one time, an interval, two lists, or dates."""

from ..errors import WeibullError
from .answers import Question, listed, quoted
from .cells import blank_cells
from .find_counts import is_count
from .find_status import marks_survivors
from .search import AGES, MEASURES, SURVIVING, Choices, Search, tagged, which
from .status import is_flag, word_states
from .table import Column
from .traits import has_blanks, is_calendar_year, is_constant, is_dated, is_serial, is_year, never_above
from .words import normal

_STARTS = {"installed", "service", "start"}
_TIME = "the time or value to fit"


def find_ages(search: Search, statuses: list[Column]) -> None:
    def could_be_age(column: Column) -> bool:
        if column in statuses or is_dated(column) or column.kind not in ("number", "range", "blank"):
            return False
        named = column.tags & {*MEASURES, "lower", "upper"}
        label = is_count(column) or column.tags & {"id", "number", "mode", "group", "remark"}
        # Alone or beside a stress, N is the number of cycles.
        return not is_calendar_year(column) and bool(named or not label or column.name == "N")

    numbers = search.free(could_be_age)
    filled = [column for column in numbers if column.kind != "blank"]
    filled = [
        column for column in filled if not is_constant(column) or column.tags & (MEASURES | SURVIVING)
    ] or filled
    if search.has(*AGES):
        _find_partners(search, numbers)
    elif not (
        _interval(search, numbers, statuses) or _named(search, filled, statuses) or _dates(search, statuses)
    ):
        _unnamed(search, filled)


def _find_partners(search: Search, numbers: list[Column]) -> None:
    """The columns that go with one that the user named."""
    dated = any(is_dated(column) for role, column in search.roles.items() if role in AGES)

    def take(role: str, *tags: str) -> None:
        search.take(role, lambda c: (is_dated(c) if dated else c in numbers) and not c.tags.isdisjoint(tags))

    if dated:
        take("start", *_STARTS)
    if search.has("lower") and not search.has("time"):
        take("upper", "upper", "to", "end", "failed")
    if search.has("upper") or (search.has("time") and "end" in search.roles["time"].tags):
        take("lower", "lower")
    if search.has("failures"):
        take("suspensions", "seen", *SURVIVING)
    if search.has("suspensions"):
        take("failures", "failed")


def _as_a_pair(first: Column, second: Column) -> Choices:
    return {
        "Ages between which the unit failed": {"lower": first.name, "upper": second.name},
        "Ages at which observation began and ended": {"entry": first.name, "time": second.name},
        "Readings at fitting and at removal": {"start": first.name, "time": second.name},
    }


def _which_time(columns: list[Column]) -> Question:
    more: Choices = {}
    if len(columns) == 2:
        first, second = columns
        if never_above(first, second):
            more = {f"Both: {label.lower()}": reply for label, reply in _as_a_pair(first, second).items()}
        if has_blanks(first) or has_blanks(second):
            more["Both: failures, then survivors"] = {"failures": first.name, "suspensions": second.name}
    if len(columns) > 1 and not any(column.headed for column in columns):
        more["All of them: it is one list"] = {"as_list": True}
    return which("time", columns, _TIME, more)


def _interval(search: Search, numbers: list[Column], statuses: list[Column]) -> bool:
    by_name = {column.name.lower(): column for column in numbers}
    for name, column in by_name.items():  # L and U, or HoursL and HoursU.
        if name.endswith("l") and (partner := by_name.get(f"{name[:-1]}u")) and never_above(column, partner):
            search.roles |= {"lower": column, "upper": partner}
            return True
    numbers = [column for column in numbers if "stress" not in column.tags]
    first = next(iter(tagged(numbers, "lower") or tagged(numbers, "start", "installed")), None)
    if first is None:
        return False
    partners = [("upper", "to"), ("end",), ("failed",), ("time",)]
    # "Tread left" beside "km" is no interval: only an inspection pairs with a plain time.
    reach = 4 if "inspected" in first.tags else 2 if "lower" in first.tags else 3
    second = next((c for tags in partners[:reach] for c in tagged(numbers, *tags) if c is not first), None)
    if second is None:
        return False
    labelled = any(word_states(column) & {"left", "interval"} for column in statuses)
    open_ended = has_blanks(second) and not statuses
    if not (first.tags & {"lower", "period"} or search.has("failed_count") or labelled or open_ended):
        raise Question(
            f"What are {quoted(first.name)} and {quoted(second.name)}?", "time", _as_a_pair(first, second)
        )
    ends_any_state = statuses and not second.tags & {"upper", "to"} and not labelled
    search.roles |= {"lower": first, "time" if ends_any_state else "upper": second}
    return True


def _named(search: Search, numbers: list[Column], statuses: list[Column]) -> bool:
    found = [
        c
        for c in tagged(numbers, "time", "period", "failed", *SURVIVING)
        if c.plain or not c.tags <= SURVIVING
    ]
    if tagged(numbers, "wind"):  # Beside a wind speed, the month and the day are only the calendar.
        found = [
            c
            for c in found
            if not (("step" in c.tags or normal(c.name) == "hour") and c.rough_values.max(initial=0) <= 31)
        ]
    found = found or tagged(numbers, "wind", "strength")
    found = [c for c in found if "time" in c.tags or not (is_flag(c) or is_serial(c)) or len(found) == 1]
    if not statuses and not search.has("failed_count"):
        found += [column for column in tagged(numbers, "wind", "strength") if column not in found]
    running = tagged(found, "not", *SURVIVING)
    failed = [column for column in tagged(found, "failed") if column not in running]
    if len(found) == 2 and len(failed) == 1:
        other = found[1 - found.index(failed[0])]
        apart = (blank_cells(failed[0].cells) | blank_cells(other.cells)).all()
        worded = other in running and not normal(other.name).startswith(("operating", "running ", "working"))
        if apart or (worded and not statuses):
            search.roles |= {"failures": failed[0], "suspensions": other}
            return True
    if len(found) > 1 and search.is_open("time"):
        raise _which_time(found)
    if not found:
        return False
    [time] = found
    if time.tags & {"censored", "censor"} and not statuses:
        search.roles["suspensions"] = time
        return True
    dated = search.free(is_dated)
    starts, ends = tagged(dated, *_STARTS), tagged(dated, "failed")
    if not time.plain and starts and ends:
        raise which(
            "time",
            found,
            _TIME,
            {"Neither: use the dates": {"start": starts[0].name, "failures": ends[0].name}},
        )
    search.take("time", found.__contains__)
    return search.has("time")


def _dates(search: Search, statuses: list[Column]) -> bool:
    dated = search.free(
        lambda c: (
            is_dated(c)
            or (c.kind in ("blank", "text") and {"failed", "date"} <= c.tags)
            or (c.kind == "blank" and c.tags & {"failed", "seen"})
        )
    )
    search.take("entry", lambda c: c in dated and "entry" in c.tags and tagged(dated, *_STARTS))
    dated = search.free(dated.__contains__)
    starts = [
        column for column in tagged(dated, "entry", *_STARTS) if not column.tags & {"seen", "end", "failed"}
    ]
    if not dated or (len(dated) == 1 and not starts and not search.has("start")):
        return False
    search.settle("start", starts or dated, "the date on which each unit went into service")
    if not search.has("start"):
        return False
    rest = search.free(dated.__contains__)
    failed = tagged(rest, "failed", "upper")
    inspected = [column for column in tagged(rest, "lower") if column not in failed]
    has_status = statuses or search.has("status") or search.free(marks_survivors)
    if inspected and failed and ("upper" in failed[0].tags or not statuses):
        search.roles |= {"lower": inspected[0], "upper": failed[0]}
    elif failed:
        search.settle("failures", failed, "the date of failure")
        seen = tagged(search.free(rest.__contains__), "seen", "end", *SURVIVING)
        search.settle("suspensions", seen, "the date on which a unit was last seen running")
    elif has_status:
        search.settle("time", rest, "the date of failure or of the last sighting")
    elif rest:
        raise which("failures", rest, "the date of failure")
    return search.has(*AGES)


def _unnamed(search: Search, numbers: list[Column]) -> None:
    if len(search.table.columns) > 1:
        numbers = [
            c for c in numbers if not ((is_flag(c) and len(numbers) > 1) or is_serial(c) or is_year(c))
        ]
    numbers = tagged(numbers, "value") or [column for column in numbers if column.name == "N"] or numbers
    if len(numbers) == 1:
        return search.take("time", numbers.__contains__)
    doubtful = search.free(lambda c: c.kind in ("number", "range") and not c.tags & {"id", "number"})
    if not (numbers or doubtful):
        raise WeibullError(
            f"No column of times was found among {listed(search.table.names)}. Give the age of each unit "
            "as a number, or its install date and its failure date."
        )
    raise _which_time(numbers or doubtful)
