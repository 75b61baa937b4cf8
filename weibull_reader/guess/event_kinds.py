"""Which events of a log are failures, planned changes or neither."""

from collections import Counter
from collections.abc import Collection, Iterator
from itertools import islice, product
from typing import NamedTuple

import numpy as np

from ..answers import MEANINGS, Answers, listed, quoted
from ..build.status import Status
from ..recipe import State
from ..tables.cells import key_of, kind_of
from ..tables.table import Column
from ..words import event_word, status_word
from .codes import MOST_VALUES, flags_among, holds, is_flag
from .outcomes import all_failed
from .proposal import Claim
from .status_meanings import as_answered, read_status
from .survey import Survey

_KINDS = {State.FAILED: "failure", State.RUNNING: "planned", State.IGNORED: "neither"}
_MOST_CHOICES, _FIRST_CHOICES, _MOST_COLUMNS = 12, 5, 3
_MOST_KINDS, _MOST_SINGLED_OUT = 12, 4
_MOST_WORDS = 6  # In the name of a kind of event. More make a description.


class _Likelihood(NamedTuple):
    """What shows that a column holds the kinds of event, weightiest first."""

    has_both_sides: bool = False  # Failures and others.
    is_named: bool = False
    known_share: float = 0


def read_events(column: Column, answers: Answers) -> Status:
    """Once the failures are named, known planned changes stay so, and the rest are neither."""
    if _flags_planned_work(column):
        flags = flags_among(set(map(key_of, column.coded[0])))
        meant = {key: State.RUNNING if is_planned else State.FAILED for key, is_planned in flags.items()}
        states = {cell: meant.get(key_of(cell), State.OPEN) for cell in column.coded[0]}
    elif is_flag(column) and "mode" not in column.tags:
        states = read_status(column, Answers()).states  # A 0 marks a renewal, or the end of the record.
    else:
        states = {cell: _by_word(cell, column) for cell in column.coded[0]}
    otherwise = State.RUNNING if is_flag(column) and answers.suspended_value is None else State.IGNORED
    rest = {
        cell: state if state in (State.RUNNING, State.RETIRED, State.UNUSABLE) else otherwise
        for cell, state in states.items()
    }
    return as_answered(Status(column, states, in_a_log=True), answers, rest)


def _flags_planned_work(column: Column) -> bool:
    """Yes and no under a header such as "preventive"."""
    return not column.tags and column.headed and is_flag(column) and status_word(column.name) == "running"


def _by_word(cell: str, column: Column) -> State:
    word, event = status_word(cell), event_word(cell)
    if kind_of(cell) == "error":
        return State.UNUSABLE
    if word == "failed":
        return State.FAILED
    if event and not (event == "damage" and word == "running"):
        return {
            "damage": State.FAILED,
            "inspection": State.IGNORED,
            "planned": State.RUNNING,
            "installed": State.RUNNING,
        }.get(event, State.RETIRED)
    if word == "running":
        return State.RUNNING
    return State.FAILED if key_of(cell) not in ("", "0") and {"mode", "failed"} <= column.tags else State.OPEN


def event_claims(survey: Survey, used: Collection[Column]) -> list[Claim]:
    """The user says what the words mean. Only yes and no under a clear header speak for themselves."""
    columns = survey.pick("status", _event_columns(survey, used))
    if not columns:
        return []
    column = columns[0]
    status = read_events(column, survey.answers)
    unknown = status.values_for(State.OPEN)
    is_a_status = "status" in column.tags and all(len(key_of(cell)) == 1 for cell in status.states)  # F and S
    # Work that was no breakdown, or a weekly round, need not have renewed anything.
    may_be_minor = ("log" in column.hints or survey.fleet.pace > 1) and not survey.fleet.is_sampled
    is_plain = (
        is_a_status
        or (is_flag(column) and not (_flags_planned_work(column) or may_be_minor))
        or not status.cells_for(State.RUNNING, State.IGNORED)
    )
    if survey.answers.failed_value is not None or (is_plain and not unknown):
        return [Claim(column.name, {"status": column})]
    question = (
        f"Which events in {quoted(column.name)} are failures, which are planned changes, and which are "
        "neither?"
    )
    claims = list(islice(_claims(status, question), _MOST_CHOICES))
    for other in columns[1:_MOST_COLUMNS]:
        more = _claims(read_events(other, survey.answers), question, f"By {quoted(other.name)} instead: ")
        claims += islice(more, _MOST_CHOICES // _MOST_COLUMNS)
    if "status" not in survey.given:
        claims.insert(
            min(len(claims), _FIRST_CHOICES), all_failed(question, "failed_value", "Every row is a failure")
        )
    return claims


def _claims(status: Status, question: str, prefix: str = "") -> Iterator[Claim]:
    column, seen = status.column, []
    for states in _likely_meanings(status):
        meant = Status(column, states)
        settings = {name: cells for name, cells in meant.meanings().items() if cells}
        if "failed_value" in settings and settings not in seen:
            seen.append(settings)
            label = "; ".join(
                f"{kind}: {listed(cells, 3)}"
                for kind, cells in zip(_KINDS.values(), meant.meanings().values(), strict=True)
                if cells
            )
            keywords = {"status": column.name} | settings
            yield Claim(
                prefix + label,
                {"status": column},
                settings,
                question=question,
                option="failed_value",
                keywords=keywords,
            )


def _event_columns(survey: Survey, used: Collection[Column]) -> list[Column]:
    """The columns that could say what kind of event a row is, likeliest first."""
    named = [value for name in MEANINGS for value in getattr(survey.answers, name) or ()]
    likelihood: dict[Column, _Likelihood] = {}
    for column in survey.unassigned:
        distinct = column.head.coded[0] if column.kind in ("text", "number") and column not in used else []
        if len(distinct) == 1 and "action" in column.hints and status_word(distinct[0]) == "failed":
            likelihood[column] = _Likelihood(is_named=True, known_share=1)
        if not 1 < len(distinct) <= MOST_VALUES or (named and not holds(column, named)):
            continue
        if column.kind == "number" or is_flag(column):
            if {"mode", "failed"} <= column.tags and "0" in distinct and not is_flag(column):
                likelihood[column] = _Likelihood()  # Code 0 may be no failure.
            elif (
                column in survey.statuses
                or column in survey.fleet.failure_flags
                or _flags_planned_work(column)
                or (is_flag(column) and (named or not column.headed))
            ):
                likelihood[column] = _Likelihood(has_both_sides=True, is_named=is_flag(column), known_share=1)
            continue
        if not named and np.median([len(cell.split()) for cell in distinct]) > _MOST_WORDS:
            continue
        states = np.array([_by_word(cell, Column("", column.cells)) for cell in distinct])[
            column.head.coded[1]
        ]
        spares_some = bool(np.isin(states, [State.RUNNING, State.IGNORED, State.RETIRED]).any())
        is_named = "action" in column.hints or "reason" in column.hints or "event" in column.tags
        says_what = (
            is_named
            and not column.hints & {"asset", "part", "trouble"}
            and "mode" not in column.tags
            and len(distinct) <= _MOST_KINDS
        )
        if named or says_what or (spares_some and ((states == State.FAILED).any() or is_named)):
            likelihood[column] = _Likelihood(
                has_both_sides=spares_some and bool((states == State.FAILED).any()),
                is_named=is_named,
                known_share=float(np.mean(states != State.OPEN)),
            )
    return sorted(likelihood, key=likelihood.__getitem__, reverse=True)


def _likely_meanings(status: Status) -> Iterator[dict[str, State]]:
    rows = Counter(status.column.sample)
    unknown, kinds = status.values_for(State.OPEN), (State.IGNORED, State.RUNNING, State.FAILED)
    if len(unknown) <= 2:
        guesses = list(product(kinds, repeat=len(unknown)))
    else:
        guesses = [(kind,) * len(unknown) for kind in kinds]
        guesses += [(State.FAILED, State.RUNNING, *[State.IGNORED] * (len(unknown) - 2))]  # As PM01, PM02, …
        guesses += [
            tuple(State.FAILED if other == value else rest for other in unknown)
            for rest in kinds[:2]
            for value in sorted(unknown, key=lambda each: -rows[each])[:_MOST_SINGLED_OUT]
        ]
    for place, guess in enumerate(guesses):
        said = dict(zip(map(key_of, unknown), guess, strict=True))
        states = {cell: said.get(key_of(cell), state) for cell, state in status.states.items()}
        yield states
        if not place or set(guess) == {State.IGNORED}:  # Preventive work may renew nothing.
            idle = [
                cell
                for cell, state in status.states.items()
                if state == State.RUNNING and event_word(cell) not in ("planned", "installed")
            ]
            yield states | dict.fromkeys(idle, State.IGNORED)
            yield {cell: State.RUNNING if state == State.IGNORED else state for cell, state in states.items()}
