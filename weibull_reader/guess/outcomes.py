"""The rival claims on which units failed, and the states of the rows under one of them."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from itertools import combinations, pairwise

from weibull_core.errors import WeibullError

from ..answers import MEANINGS, listed, quoted
from ..build.status import Status
from ..recipe import State
from ..tables.cells import key_of
from ..tables.table import Column
from .backward_status import both_ways
from .codes import holds, is_flag, word_states
from .headers import hinted, tagged
from .proposal import Claim
from .runouts import runout_claims
from .status_meanings import read_status
from .status_signs import STATUS_TAGS, failure_records
from .survey import Survey

_MOST_SUSPECTS, _MOST_SINGLED_OUT, _MOST_CODES = 4, 8, 12
_MOST_LEFT_OUT_IN_TURN, _MOST_NAMED = 5, 4  # Values, for the choices of a question and for their labels.
_MANY_PROPERTIES = 12
_WHOLE_TABLE = 4  # So many columns together are a table, and what stands apart from them is another.


def status_claims(survey: Survey, used: Collection[Column], time: Column | None = None) -> list[Claim]:
    """Taking survivors for failures is too costly to risk on a column that was merely not understood."""
    if "status" in survey.refused:
        return []
    if columns := status_columns(survey, used, time):
        doubted = both_ways(survey, columns[0], time) if time and len(columns) == 1 else []
        if time and "strength" in time.tags and len(columns) == 1 and _may_mark_flaws(survey, columns[0]):
            doubted = _asked_of(survey, columns)
        return doubted or claims_on(survey, columns)
    if time is None or survey.answers.runout_at or any(cell.endswith("+") for cell in time.sample):
        return []
    if records := [column for column in failure_records(survey.free) if column not in used]:
        return claims_on(survey, records[:1])
    block = survey.table.beside(time)
    near = block if len(block) >= _WHOLE_TABLE else survey.table.columns
    suspects = [column for column in survey.suspects if column in near and column not in used]
    if "strength" in time.tags:  # Such a test runs until it breaks, so words that say nothing are labels.
        suspects = [c for c in suspects if is_flag(c) or word_states(c) - {None} or not c.headed]
    del suspects[_MOST_SUSPECTS:]
    if len(suspects) == 1 and _is_a_bare_status(suspects[0]):
        return claims_on(survey, suspects)
    question = f"Does {listed([column.name for column in suspects])} say which units failed?"
    claims = [claim for column in suspects for claim in _meanings(survey, column, True, question, "status")]
    claims += runout_claims([time])
    if empty := [column for column in tagged(survey.free, *STATUS_TAGS) if column.kind == "blank"]:
        question = f"{quoted(empty[0].name)} is empty. Is there another column that says which units failed?"
        return [*claims, all_failed(question, "status", unsure=True)]
    return [*claims, all_failed(claims[0].question, claims[0].option)] if claims else []


def _may_mark_flaws(survey: Survey, column: Column) -> bool:
    """Among many properties of a specimen, a crack or a defect may be one that it had before its test."""
    is_open = "status" not in survey.given and survey.answers.failed_value is None
    return (
        is_open
        and "flaw" in column.hints
        and is_flag(column)
        and len(survey.table.columns) >= _MANY_PROPERTIES
    )


def _is_a_bare_status(column: Column) -> bool:
    return not column.headed and (is_flag(column) or column.sample[0] == "+")


def status_columns(survey: Survey, used: Collection[Column] = (), time: Column | None = None) -> list[Column]:
    """The clear status columns, or the one that holds the values that the user named."""
    columns = [column for column in survey.statuses if column not in used]
    if "status" in survey.given or "status" in survey.refused:
        return columns
    if named := [value for name in MEANINGS for value in getattr(survey.answers, name) or ()]:
        modes = [*survey.pick("mode", ()), *failure_records(survey.free), *tagged(survey.free, "mode")]
        unexplained = [
            c
            for c in survey.free
            if c.tags <= STATUS_TAGS and len(set(c.sample)) <= min(_MOST_CODES, len(c.sample) - 1)
        ]
        for candidates in (columns, modes[:1], modes, survey.suspects, unexplained):
            if holding := [column for column in candidates if column not in used and holds(column, named)]:
                return holding
    if time and "strength" in time.tags:
        if any("pass" in cell.lower() for column in columns for cell in column.sample):
            return []  # A specimen that passed may well have been broken to find its strength.
        # How it was treated, or where it broke, is no status.
        columns = [
            c
            for c in columns
            if not (c.hints & {"label", "setting"} and word_states(c) == {None} and not is_flag(c))
        ]
    neighbours = dict(pairwise(survey.table.columns))
    followed = [column for column in neighbours if neighbours[column] in columns]
    if (
        len(columns) > 1
        and time in followed
        and all(each.kind == "number" and not is_flag(each) for each in followed)
    ):
        return [neighbours[time]]  # Groups side by side, each with a status of its own.
    readable = {
        column: codes
        for column in (columns if len(columns) > 1 else ())
        if column.is_understood and (codes := settled_codes(survey, column))
    }
    return list(readable)[:1] if len(set(readable.values())) == 1 else columns


def settled_codes(survey: Survey, column: Column) -> bytes:
    """Each row's state, or nothing where the column cannot be read without a question."""
    with suppress(WeibullError):
        status = read_status(column, survey.answers)
        return b"" if status.cells_for(State.OPEN) else status.codes().tobytes()
    return b""


def _asked_of(survey: Survey, columns: list[Column]) -> list[Claim]:
    question = "Which column says which units failed?"
    claims = [claim for column in columns for claim in _meanings(survey, column, True, question, "status")]
    return [*claims, all_failed(question, "status")]


def claims_on(survey: Survey, columns: list[Column]) -> list[Claim]:
    if len(columns) > 1:
        repaired = [c for c in hinted(survey.unassigned, "log") if is_flag(c) and c not in columns]
        return _asked_of(survey, columns + repaired)
    claims = list(_meanings(survey, columns[0], False, "", "failed_value"))
    marks_survivors = "running" in word_states(columns[0])
    if len(claims) > 1 and "status" not in survey.given and not marks_survivors:
        claims.append(all_failed(claims[0].question, "failed_value", "Neither: every row is a failure"))
    return claims


def all_failed(
    question: str, option: str, label: str = "No: every row is a failure", unsure: bool = False
) -> Claim:
    return Claim(label, question=question, option=option, unsure=unsure, keywords={"status": "none"})


def _meanings(survey: Survey, column: Column, named: bool, question: str, option: str) -> Iterator[Claim]:
    """One claim if every value is understood, and otherwise one for each likely meaning of the others."""
    roles, naming = {"status": column}, {"status": column.name} if named else {}
    status = Status(column, {})
    with suppress(WeibullError):  # What is wrong with the column is told if it is chosen.
        status = read_status(column, survey.answers)
    unknown = status.values_for(State.OPEN)
    if named and set(column.sample) <= {"+", "-"} and survey.answers.failed_value is None:
        # Beside a time + marks a survivor, but in a column of its own it may be a tick.
        unknown, status = ["+"], Status(column, {})
    if not unknown:
        yield Claim(column.name, roles, question=question, option=option, keywords={"status": column.name})
        return
    known = status.values_for(State.FAILED, State.LEFT, State.INTERVAL)
    which = (
        f"In {quoted(column.name)}, which of these are failures too: {listed(unknown)}?"
        if known
        else f"Which of {listed(unknown, _MOST_CODES)} in {quoted(column.name)} means failed?"
    )
    question = question or f"{which} The rest count as still running."
    may_be_none = bool(known or status.cells_for(State.RUNNING, State.IGNORED)) or len(unknown) == 1
    may_be_modes = any(not key_of(cell) for cell in status.states)  # And then a blank is a survivor.
    for failing in _subsets(unknown, or_none=may_be_none or may_be_modes, singles_only=named):
        if not (known or failing) and len(unknown) > 1:
            continue
        settings = {"failed_value": [*known, *failing] or [""]}
        label = f"{column.name}: {_label(failing, unknown)}" if named else _label(failing, unknown)
        yield Claim(label, roles, settings, question=question, option=option, keywords=naming | settings)


def _subsets(values: list[str], or_none: bool, singles_only: bool) -> list[tuple[str, ...]]:
    sizes = [0] if or_none else []
    sizes += [1] if len(values) <= _MOST_SINGLED_OUT else []
    sizes += [len(values) - 1] if 2 < len(values) <= _MOST_LEFT_OUT_IN_TURN and not singles_only else []
    sizes += [len(values)] if or_none or (len(values) > 2 and not singles_only) else []
    return [subset for size in dict.fromkeys(sizes) for subset in combinations(values, size)]


def _label(failing: tuple[str, ...], unknown: list[str]) -> str:
    shown = failing or unknown
    names = ", ".join(shown) if len(shown) <= _MOST_NAMED else f"All {len(shown)} of them"
    return f"{names} {'means' if len(shown) == 1 else 'mean'} {'failed' if failing else 'still running'}"
