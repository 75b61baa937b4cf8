"""Which values of a status column mean failed."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..errors import WeibullError
from .answers import Question, listed, quoted
from .table import Column
from .vocabulary import BLANKS, TRUE_FALSE, YES_NO
from .words import entries, normal, status_word

STATES = ("unknown", "running", "failed", "left", "interval")
UNKNOWN, RUNNING, FAILED, LEFT, INTERVAL = range(5)
MOST_VALUES = 60


@dataclass(frozen=True)
class Status:
    """The state of each distinct cell of a column."""

    column: Column
    states: dict[str, str]
    assumed: bool = False  # By convention, since the header does not say.

    def codes(self) -> np.ndarray:
        cells, rows = self.column.coded
        return np.array([STATES.index(self.states[cell]) for cell in cells], np.int8).take(rows)

    def cells_for(self, *states: str) -> list[str]:
        return sorted(cell for cell, state in self.states.items() if state in states)

    def note(self) -> str:
        meanings = {
            "failed": "failed",
            "left": "found failed",
            "interval": "failed in between",
            "running": "still running",
        }
        parts = [
            f"{listed(self.cells_for(state))} = {text}"
            for state, text in meanings.items()
            if self.cells_for(state)
        ]
        reason = " That is the usual coding; the header does not confirm it." if self.assumed else ""
        return f"In {quoted(self.column.name)}: {'; '.join(parts)}.{reason}"


def _key(cell: str) -> str:
    """One spelling for equal codes: 1.0 is 1, and YES is yes."""
    if re.fullmatch(r"[-+]?\d{1,9}([.,]0*)?", cell):
        return str(int(re.split("[.,]", cell)[0]))
    return "" if cell.lower() in BLANKS and cell != "*" else normal(cell) or cell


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
    keys = [key for key in map(_key, column.sample) if key]
    flags = _flags(set(keys))
    coded = sum(key in flags or key in ("2", "-1") for key in keys)
    return coded > 0.6 * len(keys) and not any(_is_code(key) and abs(int(key)) > 2 for key in keys)


def word_states(column: Column) -> set[str | None]:
    return {status_word(cell) for cell in set(column.sample) if _key(cell)}


def read_status(column: Column, failed_values: Sequence[str] | None) -> Status:
    cells = column.coded[0]
    if len(cells) > MOST_VALUES:
        raise WeibullError(
            f"{quoted(column.name)} has {len(cells):,} different values, too many for a status. "
            "Choose another column."
        )
    keys = {cell: _key(cell) for cell in cells}
    present = set(keys.values()) - {""}
    flags = _flags(present)
    words = {key: status_word(key) for key in present if key not in flags}
    if "complete" in words and any(key.startswith(("censor", "suspen")) for key in words):
        words["complete"] = "failed"  # A complete observation. Alone, it is the state of a work order.
    coded = is_flag(column)
    if failed_values is not None:
        chosen = {_key(value.strip()) for value in failed_values}
        if not chosen <= present | {""} and not (coded and chosen <= {"0", "1"}):
            raise WeibullError(
                f"{quoted(column.name)} does not hold {listed(failed_values)}. "
                f"Its values are {listed(cells)}."
            )
        states = {
            key: "running" for key in present if not coded or key in flags or _is_code(key) or words[key]
        }
        states |= {
            key: word if (word := words.get(key)) in ("left", "interval") else "failed" for key in chosen
        }
        if len(present) == 1 or (not coded and not any(words.values())):
            states.setdefault("", "running")
        return Status(column, {cell: states.get(key, "unknown") for cell, key in keys.items()})

    states, assumed = {key: word for key, word in words.items() if word}, False
    if flags:
        yes_failed = _yes_means_failed(column, set(flags))
        assumed = yes_failed is None and set(flags) <= {"0", "1", *entries(TRUE_FALSE)}
        assumed = assumed and (not column.headed or (column.plain and column.tags - {"id"} == {"status"}))
        if yes_failed is None and not assumed:
            raise _question(column)
        states |= {
            key: "failed" if flag == (assumed or yes_failed) else "running" for key, flag in flags.items()
        }
    strays = present - set(states)
    # A stray word among codes is a bad cell. A stray code, or a stray word among words, is a third state.
    if strays and (not coded or not flags or any(map(_is_code, strays))):
        raise _question(column)
    if len(set(states.values())) == 1 and not any(flag is False for flag in flags.values()):
        states[""] = "failed" if "running" in states.values() else "running"  # Only one side is marked.
    return Status(column, {cell: states.get(key, "unknown") for cell, key in keys.items()}, assumed)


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


def value_choices(column: Column) -> list[str]:
    """One cell for each distinct value."""
    return sorted({_key(cell): cell for cell in column.coded[0][:MOST_VALUES] if _key(cell)}.values())


def _question(column: Column) -> Question:
    cells = value_choices(column)
    choices: dict[str, dict[str, Any]] = (
        {f"{cell} means failed": {"failed_value": [cell]} for cell in cells} if len(cells) <= 2 else {}
    )
    if len(cells) == 1:
        choices[f"{cells[0]} means still running"] = {"failed_value": [""]}
    which = "value" if choices else "values"
    choices = choices and choices | {"Neither: every row is a failure": {"status": "none"}}
    return Question(
        f"Which {which} of {quoted(column.name)} {'means' if choices else 'mean'} failed? It holds "
        f"{listed(cells, 20)}. The rest count as still running.",
        "failed_value",
        choices,
    )
