"""The signs that a column says which units failed."""

import re
from enum import IntEnum
from itertools import groupby

import numpy as np

from ..tables.table import Column
from ..words import event_word, normal, status_word
from .codes import MOST_VALUES, is_flag, word_states
from .traits import FEW_GAPS, has_blanks, is_sequence, is_small_code, is_whole

STATUS_TAGS = {"status", "failed", "event", "running", "censored", "censor"}
_MANY_ROWS = 60


class _Sign(IntEnum):
    """What shows that a column is the status, weakest first."""

    NOTHING = 0
    SOME_ROWS_NAME_NO_FAILURE = 1
    HEADER_ALONE = 2
    SOME_WORDS = 3
    ALL_WORDS = 4
    HEADER_AND_VALUES = 5


def clearest_statuses(columns: list[Column]) -> list[Column]:
    signs = {column: _sign(column) for column in columns}
    best = max(signs.values(), default=_Sign.NOTHING)
    return [column for column in columns if signs[column] == best > _Sign.SOME_ROWS_NAME_NO_FAILURE]


def failure_records(columns: list[Column]) -> list[Column]:
    """Columns of modes, reasons or failure dates, which tell failed from running where nothing else does."""
    found = [column for column in columns if _sign(column) == _Sign.SOME_ROWS_NAME_NO_FAILURE]
    return sorted(found, key=lambda column: (column.kind == "date", not gives_reasons(column)))


def _sign(column: Column) -> _Sign:
    tags, numeric = column.tags, column.kind == "number"
    is_varied = len(set(column.sample)) > MOST_VALUES
    words = word_states(column) if column.kind == "text" and ("mode" in tags or not is_varied) else set()
    all_words = None not in words and "failed" in words and len(words) > 1
    if "mode" in tags:
        spared = (
            has_blanks(column)
            or "running" in words
            or "0" in column.sample
            or gives_reasons(column)
            or any(map(is_no_mode, set(column.sample)))
        )
        return _Sign.SOME_ROWS_NAME_NO_FAILURE if spared and column.kind != "blank" else _Sign.NOTHING
    if "date" in tags or column.kind == "date":
        spared = "failed" in tags and column.kind != "blank" and has_blanks(column)
        return _Sign.SOME_ROWS_NAME_NO_FAILURE if spared else _Sign.NOTHING
    if "remark" in tags:
        return _Sign.SOME_WORDS if all_words and not has_blanks(column) else _Sign.NOTHING
    if is_varied:
        return _Sign.NOTHING
    if (
        "failed" in tags
        and "part" in column.hints
        and words == {None}
        and has_blanks(column)
        and not is_flag(column)
    ):
        return _Sign.SOME_ROWS_NAME_NO_FAILURE  # What failed, where anything did.
    if numeric and tags & {"count", "number", "time"} and "not" not in tags:
        return _Sign.NOTHING
    if tags == {"status"} and "label" in column.hints and not words - {None}:
        return _Sign.NOTHING  # "Surface condition"
    if not tags & STATUS_TAGS and _is_lettered(column):
        return _Sign.NOTHING
    if "failed" in tags and words == {None} and len(column.head.coded[0]) == 1 and not is_flag(column):
        return _Sign.NOTHING  # What failed, and the same in every row.
    if tags & STATUS_TAGS and (is_flag(column) or (words and None not in words)):
        counts = numeric and "failed" in tags and {0, 1, 2} <= set(column.rough_values)
        return _Sign.NOTHING if counts else _Sign.HEADER_AND_VALUES
    if all_words:
        return _Sign.ALL_WORDS
    if tags & STATUS_TAGS and column.kind == "text":
        return _Sign.SOME_WORDS if words - {None} else _Sign.HEADER_ALONE
    if (tags & {"status", "censor"} or normal(column.name) == "event") and is_small_code(column):
        return _Sign.HEADER_ALONE
    some = {"failed", "running"} <= words or (not column.headed and words == {"failed"})
    return _Sign.SOME_WORDS if some else _Sign.NOTHING


def could_be_status(column: Column) -> bool:
    is_an_id = column.tags & {"id", "number"} and set(column.sample) != {"0", "1"}  # A "tag" may be a flag.
    is_a_label = is_an_id or column.tags & {"stress", "count", "mode"} or column.units
    if is_a_label or column.kind not in ("text", "number"):
        return False
    distinct = set(column.sample)
    if len(distinct) > MOST_VALUES and "remark" not in column.tags:
        return False
    if column.kind == "number":
        return (
            is_flag(column)
            and is_whole(column)
            and 1 in np.abs(column.rough_values)
            and not (column.tags & {"time", "wind", "strength"} or "label" in column.hints)
            and not is_sequence(column)
            and not (column.hints & {"asset", "place"} and "0" not in distinct)  # Machines 1 and 2.
            and not (column.headed and _is_balanced(column))
            and len(column.coded[0]) > 1
        )
    states = {status_word(cell) for cell in distinct if len(cell) > 1 or cell == "+"}
    if "remark" in column.tags:
        has_few_words = 1 < len(distinct) <= 4 and "failed" in states
        return "running" in states or has_few_words or (states == {"failed"} and has_blanks(column))
    are_codes = all(re.fullmatch(r"[PC]M ?\d+|[FSD]", cell) for cell in distinct)
    is_unexplained = len(distinct) <= 3 < len(column.cells) and not _labels_groups(column, distinct)
    return bool(states & {"failed", "running"} or are_codes or is_unexplained) and len(column.coded[0]) > 1


def _labels_groups(column: Column, distinct: set[str]) -> bool:
    """By its header, by labels such as "line 1" or "R20", or by groups of one size."""
    if column.tags - {"not", *STATUS_TAGS, "end"} or column.hints & {"part", "asset", "place", "label"}:
        return True
    numbered = {re.sub(r"\d+|\b[A-C]$", "#", cell) for cell in distinct}
    are_levels = all(re.match(r"[^CFS]\D*\d\d", cell) for cell in distinct) and not has_blanks(column)
    return (
        (len(numbered) == 1 < len(distinct))
        or are_levels
        or _is_in_even_blocks(column)
        or _is_balanced(column)
    )


def _is_in_even_blocks(column: Column) -> bool:
    sizes = [len(list(run)) for _, run in groupby(column.head.cells.to_pylist())]
    return len(sizes) == len(set(column.sample)) > 1 and len(set(sizes)) == 1 and sizes[0] > 4


def _is_lettered(column: Column) -> bool:
    """Where the labels run from A to F or beyond, F is no failure."""
    return set(column.sample) >= set("ABCDEF")


def _is_balanced(column: Column) -> bool:
    """Many rows, shared out exactly evenly, as the factor of a designed test is."""
    cells, codes = column.head.coded
    sizes = np.bincount(codes)
    if "" in cells and len(cells) > 2 and sizes[cells.index("")] <= FEW_GAPS * sizes.sum():
        sizes = np.delete(sizes, cells.index(""))
    return sizes.sum() >= _MANY_ROWS and not np.ptp(sizes)


def gives_reasons(column: Column) -> bool:
    """Unlike a failure mode, a reason for removal need not be a failure."""
    return "failed" not in column.tags and bool(column.hints & {"reason"} or column.tags & {"end"})


def is_no_mode(cell: str) -> bool:
    """ "Sold" or "Upgrade", where a failure mode should be."""
    is_short = len(cell.split()) <= 2
    return is_short and event_word(cell) in ("planned", "retired") and status_word(cell) != "failed"
