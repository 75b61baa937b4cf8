"""What the failures and the planned changes in a file cost, or took, on average."""

from typing import NamedTuple

import numpy as np
import pyarrow.compute as pc

from weibull_core.errors import WeibullError
from weibull_core.events import Event

from ..answers import listed
from ..tables.cells import parse_numbers
from ..tables.decimal_mark import decimal_mark
from ..tables.table import Column
from .reading import Reading, label_key

_CURRENCY = r"^ *(?:[A-Z]{0,3}[$€£¥₹]|[A-Z]{3}) *| *(?:[$€£¥₹]|[A-Z]{3}) *$"


class Means(NamedTuple):
    """None where no such row has a number."""

    planned: float | None = None
    failure: float | None = None


def currencies(reading: Reading, name: str) -> list[str]:
    """The signs and codes that stand beside the numbers of a column."""
    cells = pc.unique(reading.values.table.column(name).cells).drop_null()
    marked = cells.filter(
        pc.and_(pc.match_substring_regex(cells, _CURRENCY), pc.match_substring_regex(cells, r"\d"))
    )
    return sorted(set(pc.replace_substring_regex(marked, r"[^A-Z$€£¥₹]", "").to_pylist()))


def means_of(reading: Reading, name: str, by: str = "", least: float = 0) -> dict[str, Means]:
    """Of a column's numbers from `least` up, for the key of each label, or else under "".

    Only a log tells planned changes from units that merely still run.
    """
    if len(signs := currencies(reading, name)) > 1:
        raise WeibullError(f"It mixes currencies: {listed(signs)}. Convert them to one.")
    table, events = reading.values.table, reading.found.events
    if events is None:
        rows = np.flatnonzero(reading.data.is_failed)
        cells, weights, kinds = (
            reading.cells(name, rows),
            reading.data.count[rows],
            np.full(rows.size, Event.FAILURE),
        )
        labels, codes = reading.coded(by) if by else ([""], np.zeros(len(reading.data), np.intp))
    else:
        rows = np.flatnonzero((events == Event.FAILURE) | (events == Event.PLANNED))
        cells, weights, kinds = table.column(name).cells.take(rows), np.ones(rows.size), events[rows]
        labels, codes = table.column(by).coded if by else ([""], np.zeros(len(table), np.intp))
    cells = pc.replace_substring_regex(cells, _CURRENCY, "")
    amounts = parse_numbers(cells, decimal_mark(table, Column(name, cells), cells, [])).values
    names, folded = np.unique([label_key(each) if by else "" for each in labels], return_inverse=True)
    means = []
    for kind in (Event.PLANNED, Event.FAILURE):
        used = np.isfinite(amounts) & (amounts >= least) & (kinds == kind)
        totals, counts = (
            np.bincount(folded[codes[rows[used]]], each[used], names.size)
            for each in (amounts * weights, weights)
        )
        means.append(
            [float(total / count) if count else None for total, count in zip(totals, counts, strict=True)]
        )
    return dict(zip(names.tolist(), map(Means, *means), strict=True))
