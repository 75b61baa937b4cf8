"""The rival claims on which column counts the units of each row."""

from collections.abc import Collection

import numpy as np

from ..answers import listed
from ..tables.header_rows import is_a_unit
from ..tables.table import Column
from ..words import normal, unit_in_header
from .headers import MEASURES, is_count
from .proposal import Claim
from .survey import Survey
from .traits import FEW_GAPS, is_serial, is_whole, is_year, repeats

_MOST_COLUMNS, _MOST_SUSPECTS = 30, 3
_SERIALS = "sn", "s n", "serial", "serial no", "serial number"  # Each such row is one unit.
# In a narrow table, a column with no known header may be a count if it holds many ones, or a small number.
_NARROW, _MANY_ONES, _SMALL_COUNT = 4, 0.4, 10


def _is_the_rigs(column: Column, time: Column | None) -> bool:
    """Beside cycles, a frequency is the speed of the test."""
    return (
        time is not None and unit_in_header(time.name) == "cycles" and normal(column.name).startswith("fre")
    )


def named_counts(survey: Survey, time: Column | None = None) -> list[Column]:
    counts = (c for c in survey.free if is_count(c, "event") and not _is_the_rigs(c, time))
    return survey.pick("count", (column for column in counts if column is not time))


def count_claims(survey: Survey, used: Collection[Column], time: Column | None = None) -> list[Claim]:
    if "count" in survey.refused:
        return []
    if counts := [column for column in named_counts(survey, time) if column not in used]:
        question = "Which column holds the number of units in each row?"
        return [Claim(column.name, {"count": column}, question=question, option="count") for column in counts]
    asset = survey.fleet.asset if survey.fleet.asset_is_named else None
    taken = [*used, asset, *survey.statuses, *survey.stamps, *survey.factors]
    width = len(survey.table.columns)
    suspects = [c for c in survey.free[:_MOST_COLUMNS] if c not in taken and _could_count(c, time, width)]
    if any(normal(c.name) in _SERIALS and not repeats(c) for c in survey.free):
        suspects = [column for column in suspects if column.is_understood]
    del suspects[_MOST_SUSPECTS:]
    question = f"Is {listed([column.name for column in suspects])} the number of units in each row?"
    claims = [
        Claim(f"Yes: {column.name}", {"count": column}, question=question, option="count")
        for column in suspects
    ]
    none = Claim("No: each row is one unit", question=question, option="count", keywords={"count": "none"})
    return [*claims, none] if claims else []


def _could_count(column: Column, time: Column | None, width: int) -> bool:
    values = column.rough_values
    if not is_whole(column) or values.max(initial=0) <= 1 or is_serial(column) or is_year(column):
        return False
    if values.min() < 0 or _is_the_rigs(column, time):
        return False
    if column.tags:
        has_a_unit = "count" not in column.tags and is_a_unit(unit_in_header(column.name) or "")
        is_measured = has_a_unit or column.tags & (MEASURES | {"stress", "start"})
        return bool(column.tags & {"count", "amount"}) and not is_measured
    if "label" in column.hints or column.cells.null_count > FEW_GAPS * len(column.cells):
        return False
    nothing_is_named = time is not None and not time.tags and width <= _NARROW
    mostly_ones = width <= _NARROW and np.mean(values == 1) >= _MANY_ONES and 0 not in values
    return bool(
        mostly_ones or "things" in column.hints or (nothing_is_named and values.min() <= _SMALL_COUNT)
    )
