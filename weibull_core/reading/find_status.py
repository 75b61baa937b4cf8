"""Finding the column that tells failed from still running."""

import re

import numpy as np

from ..errors import WeibullError
from .answers import Question, listed, quoted
from .search import STATES, Choices, Search
from .status import is_flag, read_status, value_choices, word_states
from .table import Column
from .traits import has_blanks, is_dated, is_sequence, is_small_code
from .words import normal, status_word

_ALL_FAILED: Choices = {"No: every row is a failure": {"status": "none"}}


def status_columns(search: Search) -> list[Column]:
    """The columns whose header or words most clearly say that they hold the status."""
    ranks = {column: _clearness(column) for column in search.free()}
    return [column for column, rank in ranks.items() if rank == max(ranks.values()) > 0]


def _clearness(column: Column) -> int:
    tags, numeric = column.tags, column.kind == "number"
    words = word_states(column) if column.kind == "text" else set()
    counting = tags & {"count", "number", "time"} and "not" not in tags
    if tags & {"mode", "date", "remark"} or (numeric and counting):
        return 0
    if tags & STATES and (is_flag(column) or (words and None not in words)):
        return 0 if numeric and "failed" in tags and {0, 1, 2} <= set(column.rough_values) else 4
    if None not in words and "failed" in words and len(words) > 1:
        return 3
    if tags & STATES and column.kind == "text":
        return 2 if words - {None} else 1
    if (tags & {"status", "censor"} or normal(column.name) == "event") and is_small_code(column):
        return 1
    return 2 if {"failed", "running"} <= words or (not column.headed and words == {"failed"}) else 0


def marks_survivors(column: Column) -> bool:
    """A column of failure modes or removal reasons, in which some rows have no failure."""
    return "mode" in column.tags and (
        has_blanks(column) or "running" in word_states(column) or "0" in column.sample
    )


def find_status(search: Search, statuses: list[Column]) -> None:
    time = search.roles.get("time")
    if (
        not search.is_open("status")
        or search.has("failed_count", "running_count")
        or (time and "wind" in time.tags)
    ):
        return
    statuses = search.free(statuses.__contains__)
    if search.has("failures", "suspensions", "upper"):
        # These layouts tell failed from running by themselves; a status only has to agree.
        return search.take("status", lambda c: c in statuses and (search.has("upper") or _codes(c).size))
    if len(statuses) > 1:
        readable = {column: codes for column in statuses if column.plain and (codes := _codes(column)).size}
        if len({codes.tobytes() for codes in readable.values()}) == 1:
            statuses = list(readable)[:1]
    if (
        time
        and "strength" in time.tags
        and any("pass" in cell.lower() for column in statuses for cell in column.sample)
    ):
        statuses = []  # A specimen that passed may well have been broken to find its strength.
    search.settle("status", statuses, "the status, failed or still running")
    if statuses or time is None or any(cell.endswith("+") for cell in time.sample):
        return
    search.take("status", marks_survivors)
    search.take("status", lambda c: "failed" in c.tags and is_dated(c) and has_blanks(c))
    if not search.has("status"):
        _ask_about_suspects(search)


def _ask_about_suspects(search: Search) -> None:
    """Taking survivors for failures is too costly to risk on a column that was merely not understood."""
    if empty := search.free(lambda c: c.kind == "blank" and c.tags & STATES):
        text = f"{quoted(empty[0].name)} is empty. Is there another column that says which units failed?"
        raise Question(text, "status", _ALL_FAILED)
    for column in search.table.columns:
        if (
            column.tags & {"failed", "running"}
            and re.search(r"(?i)%|percent", column.name)
            and len(search.table.columns) == 2
        ):
            raise WeibullError(
                f"{quoted(column.name)} holds percents, and a fit needs units. Give the number failed and "
                "the number still running, or enter two of the rows on the Two points page."
            )
    suspects = search.free(lambda column: _could_be_status(column, len(search.table)))
    if (
        len(suspects) == 1
        and not suspects[0].headed
        and (is_flag(suspects[0]) or suspects[0].sample[0] == "+")
    ):
        search.roles["status"] = suspects[0]
    elif suspects:
        choices: Choices = {f"Yes: {column.name}": {"status": column.name} for column in suspects}
        cells, name = value_choices(suspects[0]), suspects[0].name
        if len(suspects) == 1 and len(cells) == 2 and "remark" not in suspects[0].tags:
            choices = {
                f"{name}: {cell} means failed": {"status": name, "failed_value": [cell]} for cell in cells
            }
        elif len(suspects) == 1 and word_states(suspects[0]) == {"failed"}:
            choices = {f"Yes: {name}": {"status": name, "failed_value": cells}}
        text = f"Does {listed([column.name for column in suspects])} say which units failed?"
        raise Question(text, "status", choices | _ALL_FAILED)


def _could_be_status(column: Column, rows: int) -> bool:
    if column.tags & {"id", "stress", "count", "mode"} or column.units or is_sequence(column):
        return False
    if column.kind != "text":
        return is_flag(column) and len(column.coded[0]) > 1
    distinct = set(column.sample)
    states = {status_word(cell) for cell in distinct if len(cell) > 1 or cell == "+"}
    if "remark" in column.tags:
        return "running" in states or (states == {"failed"} and has_blanks(column))
    codes = all(re.fullmatch(r"[PC]M ?\d+|[FSD]", cell) for cell in distinct)
    unexplained = "group" not in column.tags and len(distinct) <= 3 < rows
    return bool(states & {"failed", "running"} or codes or unexplained) and len(column.coded[0]) > 1


def _codes(column: Column) -> np.ndarray:
    """Each row's state, or nothing where the column cannot be read without a question."""
    try:
        return read_status(column, None).codes()
    except WeibullError:
        return np.zeros(0)
