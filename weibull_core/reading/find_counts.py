"""Finding the columns that count units."""

import numpy as np

from .answers import Question, listed
from .search import MEASURES, STATES, Choices, Search
from .table import Column
from .traits import is_serial, is_whole, is_year
from .words import normal, unit_in_header

_NOT_COUNTS = {"time", "date", "mode", "stress", "upper", "lower", "wind", "strength"}


def is_count(column: Column, *allowed: str) -> bool:
    """Whether the header says "count" and nothing else, as "Number of starts" does not."""
    says_count = "count" in column.tags or normal(column.name) in ("number", "nombre")
    bare = column.plain and column.tags <= {"count", "number", "amount", "status", "id", *allowed}
    row_number = normal(column.name) in ("n", "number", "nombre") and is_serial(column)
    return column.kind == "number" and says_count and bare and not row_number


def find_period_counts(search: Search, statuses: list[Column]) -> None:
    """Tables with a number failed, or a number left, for each age."""

    def is_age(column: Column) -> bool:
        named = "time" in column.tags and (
            not column.tags & (STATES - {"running"}) or normal(column.name) == "event at"
        )
        ends = (
            column.tags & {"upper", "to", "end", "period"}
            and column.plain
            and not column.tags & STATES
            and normal(column.name) != "removed"
        )
        return column.kind == "range" or (column.kind == "number" and bool(named or ends))

    def counts(column: Column) -> bool:
        numbering = is_serial(column) and (column.tags & {"number", "id"} or len(search.table) > 4)
        return is_whole(column) and column.plain and not column.tags & _NOT_COUNTS and not numbering

    if search.has("status") or not (search.free(is_age) or search.has("time", "upper")):
        return
    failed = search.free(
        lambda c: (
            counts(c)
            and c.tags & {"failed", "event", "claims"}
            and "not" not in c.tags
            and normal(c.name) != "event"
        )
    )
    running = search.free(
        lambda c: (
            counts(c)
            and c not in failed
            and (
                c.tags & {"running", "censored", "remaining", "not"}
                or {"censor", "count"} <= c.tags
                or normal(c.name) == "removed"
            )
        )
    )
    at_risk = search.free(lambda c: "at_risk" in c.tags and is_whole(c))
    tested = search.free(lambda c: "tested" in c.tags and counts(c))
    largest = max(
        (column.rough_values.max(initial=0) for column in failed + running + at_risk + tested), default=0
    )
    only_flags = all(column in statuses for column in failed + running + at_risk + tested) and (
        largest <= 1 or len(failed + running) == 1
    )
    if (only_flags or not set(statuses) <= {*failed, *running}) and not search.has("failed_count"):
        return
    search.take("failed_count", lambda c: c in failed and "cumulative" not in c.tags)
    search.take("failed_count", failed.__contains__)
    if search.has("failed_count"):
        search.take("at_risk", at_risk.__contains__)
        search.take("count", tested.__contains__)
    if not search.has("at_risk"):
        search.take(
            "running_count",
            lambda c: (
                c in running and (search.has("failed_count") or np.all(np.diff(c.rough_values[:150]) <= 0))
            ),
        )


def find_count(search: Search) -> None:
    if not search.is_open("count") or search.has("failed_count", "running_count"):
        return
    time = search.roles.get("time")
    cyclic = time is not None and unit_in_header(time.name) == "cycles"  # Then a frequency may be the rig's.
    counts = search.free(lambda c: is_count(c, "event") and not (cyclic and normal(c.name).startswith("fre")))
    search.settle("count", counts, "the number of units in each row")

    def could_be(column: Column) -> bool:
        hinted = column.tags & {"count", "amount"} and not column.tags & (MEASURES | {"stress", "start"})
        unnamed = time and not time.tags and not column.tags  # The headers are of no help at all.
        varied = is_whole(column) and column.rough_values.max(initial=0) > 1
        mostly_ones = (
            not column.tags
            and len(search.table.columns) <= 4
            and 2.5 * np.sum(column.rough_values == 1) >= len(column.sample)
            and 0 not in column.rough_values
        )
        return bool(
            (hinted or unnamed or mostly_ones) and varied and not is_serial(column) and not is_year(column)
        )

    if not search.has("count") and (found := search.free(could_be)):
        choices: Choices = {f"Yes: {column.name}": {"count": column.name} for column in found}
        choices["No: each row is one unit"] = {"count": "none"}
        raise Question(
            f"Is {listed([c.name for c in found])} the number of units in each row?", "count", choices
        )
