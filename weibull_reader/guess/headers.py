"""What a column's header says about it. The tags and hints are those of the vocabulary."""

import re
from collections.abc import Iterable

import numpy as np

from ..tables.table import Column
from ..words import normal
from .traits import is_serial

MEASURES = {"time", "wind", "strength"}
SURVIVING = {"running", "censored", "censor"}
STARTS = ("installed", "service", "start")


def tagged(columns: Iterable[Column], *tags: str) -> list[Column]:
    return [column for column in columns if not column.tags.isdisjoint(tags)]


def hinted(columns: Iterable[Column], *hints: str) -> list[Column]:
    return [column for column in columns if not column.hints.isdisjoint(hints)]


def numbered_alike(columns: list[Column]) -> list[Column]:
    """Those whose headers differ only by a number or a letter, if most do."""
    stems = [re.sub(r"\d+|\b[A-Z]\b", "", column.name).strip() for column in columns]
    return [
        column
        for column, stem in zip(columns, stems, strict=True)
        if 2 * stems.count(stem) > max(2, len(stems))
    ]


def is_count(column: Column, *allowed: str) -> bool:
    """Whether the header says "count" and nothing else, as "Number of starts" does not."""
    says_count = "count" in column.tags or normal(column.name) in ("number", "nombre")
    bare = column.is_understood and column.tags <= {"count", "number", "amount", "status", "id", *allowed}
    row_number = normal(column.name) in ("n", "number", "nombre") and is_serial(column)
    if not (says_count and bare and column.kind == "number") or row_number:
        return False
    counts = column.rough_values[column.rough_values != 0]
    return bool(2 * np.sum(counts % 1 > 0) <= counts.size)  # N and Nb may be elements of an alloy.
