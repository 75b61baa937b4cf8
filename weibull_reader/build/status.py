"""The state that each value of a status column stands for."""

from dataclasses import dataclass

import numpy as np

from ..answers import Question, listed, quoted
from ..recipe import Meanings, State
from ..tables.cells import key_of, kind_of
from ..tables.table import Column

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

    @classmethod
    def of(cls, column: Column, meanings: Meanings | None, in_a_log: bool = False) -> "Status":
        """Another spelling of a listed value is that value."""
        meanings = meanings or Meanings(values={})
        by_key = {key_of(cell): state for cell, state in meanings.values.items()}

        def state_of(cell: str) -> State:
            if cell in meanings.values:
                return meanings.values[cell]
            if (kind := kind_of(cell)) == "error":
                return State.UNUSABLE
            is_failed = meanings.others == "failed" or (meanings.others and kind in ("date", "number"))
            return by_key.get(key_of(cell), State.FAILED if is_failed and key_of(cell) else State.OPEN)

        return cls(column, {cell: state_of(cell) for cell in column.coded[0]}, meanings.assumed, in_a_log)

    def question(self) -> Question:
        """About the values that are open."""
        unknown, known = self.cells_for(State.OPEN), self.meanings()
        told = (
            ("a failure", "a planned change", "neither")
            if self.in_a_log
            else ("failed", "still running", "to be left out")
        )
        choices = {
            f"{listed(unknown, 3)}: {meaning}": {
                name: cells + unknown * (name == keyword) or ([""] if name == "failed_value" else None)
                for name, cells in known.items()
            }
            for keyword, meaning in zip(known, told, strict=True)
        }
        if not any(known.values()):
            choices = {f"{cell or '(blank)'} means failed": {"failed_value": [cell]} for cell in unknown[:8]}
        text = f"What is meant by {listed(unknown)} in {quoted(self.column.name)}?"
        replies = {
            label: {name: each for name, each in reply.items() if each} for label, reply in choices.items()
        }
        return Question(text, "failed_value", replies)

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
