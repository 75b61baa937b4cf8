"""What every kind of workbook gives: sheets of text cells."""

import datetime as dt
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from weibull_core.errors import WeibullError

from .cells import AMBIGUOUS, is_value
from .limits import MOST_COLUMNS
from .text import Row

_ROOMY_CELLS = 3_000_000  # A sheet may span this many cells, however few of them are filled.
_SPAN_PER_FILLED_CELL = 12


class Merged(NamedTuple):
    """Lines count from 1 and places from 0. Both ends are included."""

    first_line: int
    last_line: int
    first_place: int
    last_place: int


@dataclass
class Sheet:
    filled_rows: Iterable[Row]  # May be gone through more than once.
    merged: list[Merged] = field(default_factory=list)
    hidden_lines: list[int] = field(default_factory=list)

    def rows(self) -> Iterator[Row]:
        """The rows, with each merged cell repeated over its range."""
        waiting = sorted(self.merged, reverse=True)
        held: list[tuple[Merged, str]] = []
        for line, cells in self.filled_rows:
            while waiting and waiting[-1].first_line <= line:
                span = waiting.pop()
                if span.first_line == line and span.first_place < len(cells) and cells[span.first_place]:
                    held.append((span, cells[span.first_place]))
            held = held and [(span, text) for span, text in held if span.last_line >= line]
            yield line, _with_merged(cells, held) if held else cells


def _with_merged(cells: list[str], held: list[tuple[Merged, str]]) -> list[str]:
    """Words are repeated only downward and only into rows of data, so that titles stay titles."""
    has_data, cells = any(map(is_value, cells)), list(cells)
    for span, text in held:
        last = min(span.last_place, MOST_COLUMNS) if is_value(text) else span.first_place
        if has_data or is_value(text):
            cells += [""] * (last + 1 - len(cells))
            cells[span.first_place : last + 1] = [text] * (last + 1 - span.first_place)
    return cells


class StrayCells(WeibullError):
    """A sheet that is nearly all empty space, which would take gigabytes to lay out."""

    def __init__(self, rows: int, columns: int, filled: int) -> None:
        super().__init__(
            f"A sheet reaches to row {rows:,} and column {columns:,}, which is too large. "
            "Delete stray cells far from the table, or save the table as CSV."
        )
        self.filled = filled


def check_span(rows: int, columns: int, filled: int) -> None:
    if rows * columns > max(_ROOMY_CELLS, _SPAN_PER_FILLED_CELL * filled):
        raise StrayCells(rows, columns, filled)


def error_text(code: str) -> str:
    """An error cell. Typed into a text file, #N/A means a blank, so the error is written apart."""
    return code if re.fullmatch(r"#[A-Z/0_ ]+[!?]", code) else "#N/A!" if code == "#N/A" else "#ERROR!"


def cell_text(cell: Any) -> str:
    if isinstance(cell, float):
        text = repr(cell).removesuffix(".0")
        # A true number must not be mistaken for text with a thousands point.
        return f"{text}0" if re.match(AMBIGUOUS, text) else text
    if isinstance(cell, dt.date) and cell.year <= 1900:  # A clock format, run past 24 hours.
        moment = dt.datetime.fromisoformat(cell.isoformat())
        # Spreadsheets count a 29 February 1900 that never was.
        length = moment - dt.datetime(1899, 12, 31 if moment < dt.datetime(1900, 3, 1) else 30)
        minutes, seconds = divmod(round(length.total_seconds()), 60)
        return f"{minutes // 60}:{minutes % 60:02}:{seconds:02}"
    if isinstance(cell, dt.timedelta):
        return f"{cell_text(cell / dt.timedelta(hours=1))} h"
    return cell.isoformat("seconds") if isinstance(cell, dt.time) else str(cell).strip()
