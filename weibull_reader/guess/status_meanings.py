"""What each value of a status column means, as far as the file and the user say."""

import re
from dataclasses import replace

from weibull_core.errors import WeibullError

from ..answers import Answers, listed, quoted
from ..build.status import Status
from ..recipe import State
from ..tables.cells import key_of, kind_of
from ..tables.table import Column
from ..vocabulary import TRUE_FALSE
from ..words import entries, event_word, key_in, status_word
from .codes import MOST_VALUES, flags_among, holds, is_code, is_flag, word_states
from .status_signs import gives_reasons, is_no_mode

_MARKS = {">", "*", "→", "->", "✓"}  # Under "run-out" or "censored", each says yes.
_BY_WORD = {"failed": State.FAILED, "running": State.RUNNING, "left": State.LEFT, "interval": State.INTERVAL}


def read_status(column: Column, answers: Answers) -> Status:
    """Values that neither the file nor the user explains are OPEN."""
    cells = column.coded[0]
    is_date = "date" in column.tags or column.kind == "date"
    if is_date or column.tags & {"mode", "remark"}:
        # The user's word that these are failure modes outranks a header that only says "reason".
        are_reasons = (
            gives_reasons(column) and answers.columns.get("mode", "").casefold() != column.name.casefold()
        )
        status = Status(column, {cell: _recorded(cell, column, is_date, are_reasons) for cell in cells})
        marks_only_survivors = "remark" in column.tags and (
            "" in cells or "failed" not in word_states(column)
        )
        if marks_only_survivors:
            status.states.update(dict.fromkeys(status.cells_for(State.OPEN), State.FAILED))
    elif len(cells) > MOST_VALUES:
        raise WeibullError(
            f"{quoted(column.name)} has {len(cells):,} different values, too many for a status. "
            "Choose another column."
        )
    else:
        status = _coded_status(column)
    errors = {cell: State.UNUSABLE for cell in cells if cell[:1] == "#" and kind_of(cell) == "error"}
    status.states.update(errors)
    return as_answered(status, answers, {} if answers.failed_value is None else _rest(status) | errors)


def as_answered(status: Status, answers: Answers, rest: dict[str, State]) -> Status:
    """With the values that the user named.

    Once the failures are named, others take their state in `rest`.
    """
    states = dict(status.states if answers.failed_value is None else rest)
    for values, said, finer in (
        (answers.ignored_value, State.IGNORED, ()),
        (answers.suspended_value, State.RUNNING, (State.RETIRED,)),
        (answers.failed_value, State.FAILED, (State.LEFT, State.INTERVAL)),
    ):
        keys = {key_of(value.strip()) for value in values or ()}
        if keys and not holds(status.column, values or ()):
            raise WeibullError(
                f"{quoted(status.column.name)} does not hold {listed(values or ())}. "
                f"Its values are {listed(status.column.coded[0])}."
            )
        for cell, state in status.states.items() if keys else ():
            if key_of(cell) in keys:
                states[cell] = state if state in finer else said
    return replace(status, states=states, assumed=status.assumed and answers.failed_value is None)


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
    return State.OPEN if are_reasons or is_no_mode(cell) else State.FAILED


def _coded_status(column: Column) -> Status:
    keys = {cell: key_of(cell) for cell in column.coded[0] if kind_of(cell) != "error"}
    present = set(keys.values()) - {""}
    if present and present <= (key := key_in(column.header)).keys() and len(key) > 1:
        meant = {code: _BY_WORD[state] for code, state in key.items()}
        return Status(column, {cell: meant.get(code, State.UNUSABLE) for cell, code in keys.items()})
    if len(present) == 1 and present <= _MARKS and _yes_means_failed(column, present) is False:
        return Status(column, {cell: State.RUNNING if code else State.FAILED for cell, code in keys.items()})
    flags = flags_among(present)
    words = {key: status_word(key) for key in present if key not in flags}
    if "complete" in words and any(key.startswith(("censor", "suspen")) for key in words):
        words["complete"] = "failed"  # A complete observation. Alone, it is the state of a work order.
    states, assumed = {key: _BY_WORD[word] for key, word in words.items() if word}, False
    if flags:
        yes_failed = _yes_means_failed(column, set(flags))
        assumed = yes_failed is None and set(flags) <= {"0", "1", *entries(TRUE_FALSE)}
        assumed = assumed and (
            not column.headed or (column.is_understood and column.tags - {"id"} == {"status"})
        )
        if assumed or yes_failed is not None:
            failing = assumed or yes_failed
            states |= {key: State.FAILED if flag == failing else State.RUNNING for key, flag in flags.items()}
    strays = present - set(states)
    # A stray word among codes is a bad cell. A stray code, or a stray word among words, is a third state.
    if not (flags and is_flag(column)) or strays & set(flags) or any(map(is_code, strays)):
        unsettled = present if any(map(is_code, strays)) and flags else strays
        states |= dict.fromkeys(unsettled, State.OPEN)
    if len(set(states.values())) == 1 and False not in flags.values() and State.OPEN not in states.values():
        # Only one side is marked, so a blank is the other.
        states[""] = State.FAILED if State.RUNNING in states.values() else State.RUNNING
    return Status(column, {cell: states.get(key, State.UNUSABLE) for cell, key in keys.items()}, assumed)


def _rest(status: Status) -> dict[str, State]:
    """Once the failures are named, the rest are running. But a gap in a full set of codes is a gap."""
    column, keys = status.column, {cell: key_of(cell) for cell in status.states}
    present = set(keys.values()) - {""}
    flags, coded = flags_among(present), is_flag(column)
    has_both_sides = len(present) > 1 and (
        (coded and (False in flags.values() or sum(map(is_code, present)) > 1))
        or {"failed", "running"} <= set(map(status_word, present))
    )

    def is_gap(key: str) -> bool:
        is_stray = coded and not (key in flags or is_code(key) or status_word(key))
        return has_both_sides and not column.tags & {"mode", "remark"} and (not key or is_stray)

    return {cell: State.UNUSABLE if is_gap(key) else State.RUNNING for cell, key in keys.items()}


def _yes_means_failed(column: Column, flags: set[str]) -> bool | None:
    tags = column.tags
    failed = bool(tags & {"failed", "event"})
    running = bool(tags & {"running", "censored"}) or ("censor" in tags and not flags & {"0", "1"})
    # A key in the header, as in "Status (1 = failed)", outranks its words.
    for code, state in key_in(column.header).items():
        if meaning := flags_among({code}):
            return (state == "failed") == meaning[code]
    if (
        failed == running
        or not column.is_understood
        or ("censor" in tags and failed)
        or (tags & {"status", "censor"} and running and "censored" not in tags and flags & {"0", "1"})
    ):
        return None
    return failed != ("not" in tags)
