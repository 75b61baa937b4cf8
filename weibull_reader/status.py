"""Which column could be a status, and what each of its values means."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import groupby

import numpy as np

from weibull_core.errors import WeibullError

from .answers import Answers, listed, quoted
from .tables.cells import kind_of
from .tables.table import Column
from .traits import has_blanks, is_sequence, is_small_code
from .vocabulary import BLANKS, TRUE_FALSE, YES_NO
from .words import entries, event_word, normal, status_word

STATUS_TAGS = {"status", "failed", "event", "running", "censored", "censor"}
MOST_VALUES = 60


class State(IntEnum):
    OPEN = 0  # Only the user can say.
    UNUSABLE = 1
    IGNORED = 2
    RETIRED = 3  # In a log: the end of an asset's record.
    RUNNING = 4  # In a log: a planned change.
    FAILED = 5
    LEFT = 6
    INTERVAL = 7


_BY_WORD = {"failed": State.FAILED, "running": State.RUNNING, "left": State.LEFT, "interval": State.INTERVAL}
_TOLD = {
    State.FAILED: "failed",
    State.LEFT: "found failed",
    State.INTERVAL: "failed in between",
    State.RUNNING: "still running",
    State.IGNORED: "left out",
}
_TOLD_IN_A_LOG = {
    State.FAILED: "failure",
    State.RUNNING: "planned change",
    State.RETIRED: "end of its record",
    State.IGNORED: "neither",
}


@dataclass(frozen=True)
class Status:
    """The state of each distinct cell of a column."""

    column: Column
    states: dict[str, State]
    assumed: bool = False  # By convention, since the header does not say.
    in_a_log: bool = False

    def codes(self) -> np.ndarray:
        cells, rows = self.column.coded
        return np.array([self.states[cell] for cell in cells], np.int8).take(rows)

    def cells_for(self, *states: State) -> list[str]:
        return sorted(cell for cell, state in self.states.items() if state in states)

    def values_for(self, *states: State) -> list[str]:
        """As `cells_for`, with one spelling for each value."""
        return sorted({key_of(cell): cell for cell in self.cells_for(*states)}.values())

    def meanings(self) -> dict[str, list[str]]:
        """The keywords that say the same."""
        return {
            "failed_value": self.cells_for(State.FAILED, State.LEFT, State.INTERVAL),
            "suspended_value": self.cells_for(State.RUNNING, State.RETIRED),
            "ignored_value": self.cells_for(State.IGNORED),
        }

    def note(self) -> str:
        told = _TOLD_IN_A_LOG if self.in_a_log else _TOLD
        parts = [
            f"{listed(self.cells_for(state))} = {text}"
            for state, text in told.items()
            if self.cells_for(state)
        ]
        reason = " That is the usual coding; the header does not confirm it." if self.assumed else ""
        return f"In {quoted(self.column.name)}: {'; '.join(parts)}.{reason}"

    def as_answered(self, answers: Answers, rest: dict[str, State]) -> "Status":
        """With the values that the user named.

        Once the failures are named, others take their state in `rest`.
        """
        states = dict(self.states if answers.failed_value is None else rest)
        for values, said, finer in (
            (answers.ignored_value, State.IGNORED, ()),
            (answers.suspended_value, State.RUNNING, (State.RETIRED,)),
            (answers.failed_value, State.FAILED, (State.LEFT, State.INTERVAL)),
        ):
            keys = {key_of(value.strip()) for value in values or ()}
            if keys and not holds(self.column, values or ()):
                raise WeibullError(
                    f"{quoted(self.column.name)} does not hold {listed(values or ())}. "
                    f"Its values are {listed(self.column.coded[0])}."
                )
            for cell, state in self.states.items() if keys else ():
                if key_of(cell) in keys:
                    states[cell] = state if state in finer else said
        return replace(self, states=states, assumed=self.assumed and answers.failed_value is None)


def key_of(cell: str) -> str:
    """One spelling for equal codes: 1.0 is 1, and YES is yes."""
    if re.fullmatch(r"[-+]?\d{1,9}([.,]0*)?", cell):
        return str(int(re.split("[.,]", cell)[0]))
    return "" if cell.lower() in BLANKS and cell != "*" else normal(cell) or cell


def holds(column: Column, values: Sequence[str]) -> bool:
    present = {"", *map(key_of, column.coded[0]), *(("0", "1") if is_flag(column) else ())}
    return {key_of(value.strip()) for value in values} <= present


def _is_code(key: str) -> bool:
    return re.fullmatch(r"-?\d\d?", key) is not None


def _flags(keys: set[str]) -> dict[str, bool]:
    """The keys that say yes or no."""
    flags = {key: key == "1" for key in keys & {"0", "1"}}
    for place, pair in enumerate(YES_NO):
        yes, no = (keys & set(entries(text)) for text in pair)
        if place == 0 or (yes and no):
            flags |= dict.fromkeys(yes, True) | dict.fromkeys(no, False)
    return flags


def is_flag(column: Column) -> bool:
    """Whether a column holds mostly yes and no, or a few small codes."""
    distinct = set(column.sample)
    if len(distinct) > 0.4 * len(column.sample) + 12:
        return False
    key = {cell: key_of(cell) for cell in distinct}
    keys = [key[cell] for cell in column.sample if key[cell]]
    flags = _flags(set(keys))
    coded = sum(each in flags or each in ("2", "-1") for each in keys)
    return coded > 0.6 * len(keys) and not any(_is_code(each) and abs(int(each)) > 2 for each in set(keys))


def word_states(column: Column) -> set[str | None]:
    return {status_word(cell) for cell in set(column.sample) if key_of(cell) and kind_of(cell) != "error"}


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
    return sorted(found, key=lambda column: (column.kind == "date", not _gives_reasons(column)))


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
            or _gives_reasons(column)
            or any(map(_is_no_mode, set(column.sample)))
        )
        return _Sign.SOME_ROWS_NAME_NO_FAILURE if spared and column.kind != "blank" else _Sign.NOTHING
    if "date" in tags or column.kind == "date":
        spared = "failed" in tags and column.kind != "blank" and has_blanks(column)
        return _Sign.SOME_ROWS_NAME_NO_FAILURE if spared else _Sign.NOTHING
    if "remark" in tags:
        return _Sign.SOME_WORDS if all_words and not has_blanks(column) else _Sign.NOTHING
    if is_varied:
        return _Sign.NOTHING
    if numeric and tags & {"count", "number", "time"} and "not" not in tags:
        return _Sign.NOTHING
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
    if (
        column.tags & {"id", "stress", "count", "mode"}
        or column.kind not in ("text", "number")
        or column.units
    ):
        return False
    distinct = set(column.sample)
    if len(distinct) > MOST_VALUES and "remark" not in column.tags:
        return False
    if column.kind == "number":
        return (
            is_flag(column)
            and not is_sequence(column)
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
    """By its header, by labels such as "line 1" and "line 2", or by groups of one size."""
    if column.tags - {"not", *STATUS_TAGS, "end"} or column.hints & {"part", "asset", "place", "label"}:
        return True
    numbered = {re.sub(r"\d+|\b[A-C]$", "#", cell) for cell in distinct}
    sizes = [len(list(run)) for _, run in groupby(column.head.cells.to_pylist())]
    in_even_blocks = len(sizes) == len(distinct) > 1 and len(set(sizes)) == 1 and sizes[0] > 4
    return (len(numbered) == 1 < len(distinct)) or in_even_blocks or _is_balanced(column)


def _is_balanced(column: Column) -> bool:
    """Many rows, shared out exactly evenly, as the factor of a designed test is."""
    sizes = np.bincount(column.head.coded[1])
    return sizes.sum() >= 60 and not np.ptp(sizes)


def _gives_reasons(column: Column) -> bool:
    """Unlike a failure mode, a reason for removal need not be a failure."""
    return "failed" not in column.tags and bool(column.hints & {"reason"} or column.tags & {"end"})


def read_status(column: Column, answers: Answers) -> Status:
    """Values that neither the file nor the user explains are OPEN."""
    cells = column.coded[0]
    is_date = "date" in column.tags or column.kind == "date"
    if is_date or column.tags & {"mode", "remark"}:
        # The user's word that these are failure modes outranks a header that only says "reason".
        are_reasons = (
            _gives_reasons(column) and answers.columns.get("mode", "").casefold() != column.name.casefold()
        )
        status = Status(column, {cell: _recorded(cell, column, is_date, are_reasons) for cell in cells})
        if (
            "remark" in column.tags
            and status.cells_for(State.OPEN)
            and ("" in cells or "failed" not in word_states(column))
        ):
            status.states.update(
                dict.fromkeys(status.cells_for(State.OPEN), State.FAILED)
            )  # Only survivors are marked.
    elif len(cells) > MOST_VALUES:
        raise WeibullError(
            f"{quoted(column.name)} has {len(cells):,} different values, too many for a status. "
            "Choose another column."
        )
    else:
        status = _coded_status(column)
    errors = {cell: State.UNUSABLE for cell in cells if cell[:1] == "#" and kind_of(cell) == "error"}
    status.states.update(errors)
    return status.as_answered(answers, {} if answers.failed_value is None else _rest(status) | errors)


def _recorded(cell: str, column: Column, is_date: bool, are_reasons: bool) -> State:
    """In a column that records failures, such as their mode or their date, a survivor has no entry."""
    if is_date and kind_of(cell) in ("date", "number"):
        return State.RUNNING if re.search(r"2099|9999", cell) else State.FAILED
    word = status_word(cell) if len(cell) > 1 else None
    if "remark" in column.tags:
        return State.RUNNING if word == "running" else State.FAILED if word == "failed" else State.OPEN
    if key_of(cell) in ("", "0") or word == "running":
        return State.RUNNING
    event = event_word(cell)
    if word == "failed" or event == "damage":
        return State.FAILED
    if event in ("planned", "retired") and are_reasons:
        return State.RUNNING
    if is_date:
        return State.UNUSABLE
    return State.OPEN if are_reasons or _is_no_mode(cell) else State.FAILED


def _is_no_mode(cell: str) -> bool:
    """ "Sold" or "Upgrade", where a failure mode should be."""
    return len(cell.split()) <= 2 and event_word(cell) in ("planned", "retired")


def _coded_status(column: Column) -> Status:
    keys = {cell: key_of(cell) for cell in column.coded[0] if kind_of(cell) != "error"}
    present = set(keys.values()) - {""}
    flags = _flags(present)
    words = {key: status_word(key) for key in present if key not in flags}
    if "complete" in words and any(key.startswith(("censor", "suspen")) for key in words):
        words["complete"] = "failed"  # A complete observation. Alone, it is the state of a work order.
    states, assumed = {key: _BY_WORD[word] for key, word in words.items() if word}, False
    if flags:
        yes_failed = _yes_means_failed(column, set(flags))
        assumed = yes_failed is None and set(flags) <= {"0", "1", *entries(TRUE_FALSE)}
        assumed = assumed and (not column.headed or (column.plain and column.tags - {"id"} == {"status"}))
        if assumed or yes_failed is not None:
            failing = assumed or yes_failed
            states |= {key: State.FAILED if flag == failing else State.RUNNING for key, flag in flags.items()}
    strays = present - set(states)
    # A stray word among codes is a bad cell. A stray code, or a stray word among words, is a third state.
    if not (flags and is_flag(column)) or strays & set(flags) or any(map(_is_code, strays)):
        unsettled = present if any(map(_is_code, strays)) and flags else strays
        states |= dict.fromkeys(unsettled, State.OPEN)
    if len(set(states.values())) == 1 and False not in flags.values() and State.OPEN not in states.values():
        states[""] = (
            State.FAILED if State.RUNNING in states.values() else State.RUNNING
        )  # One side is marked.
    return Status(column, {cell: states.get(key, State.UNUSABLE) for cell, key in keys.items()}, assumed)


def _rest(status: Status) -> dict[str, State]:
    """Once the failures are named, the rest are running. But a gap in a full set of codes is a gap."""
    column, keys = status.column, {cell: key_of(cell) for cell in status.states}
    present = set(keys.values()) - {""}
    flags, coded = _flags(present), is_flag(column)
    has_both_sides = len(present) > 1 and (
        (coded and (False in flags.values() or sum(map(_is_code, present)) > 1))
        or {"failed", "running"} <= set(map(status_word, present))
    )

    def is_gap(key: str) -> bool:
        is_stray = coded and not (key in flags or _is_code(key) or status_word(key))
        return has_both_sides and not column.tags & {"mode", "remark"} and (not key or is_stray)

    return {cell: State.UNUSABLE if is_gap(key) else State.RUNNING for cell, key in keys.items()}


def _yes_means_failed(column: Column, flags: set[str]) -> bool | None:
    tags = column.tags
    failed = bool(tags & {"failed", "event"})
    running = bool(tags & {"running", "censored"}) or ("censor" in tags and not flags & {"0", "1"})
    # A key in the header, as in "Status (1 = failed, 0 = running)", outranks its words.
    for code, word in re.findall(
        r"\b([01]|yes|no|true|false)\s*(?:=|:|if\b|for\b)\s*([^,;/()\d=]+)", column.name.lower()
    ):
        if state := status_word(word):
            return (state == "failed") == (code in ("1", "yes", "true"))
    for word, code in re.findall(r"([^\W\d]+)\s*[=:]\s*([01])\b", column.name):
        if state := status_word(word):
            return (state == "failed") == (code == "1")
    if (
        failed == running
        or not column.plain
        or ("censor" in tags and failed)
        or (tags & {"status", "censor"} and running and "censored" not in tags and flags & {"0", "1"})
    ):
        return None
    return failed != ("not" in tags)
