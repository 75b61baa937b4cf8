"""What every kind of workbook gives: sheets of text cells."""

import datetime as dt
import re
from array import array
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import chain, compress
from typing import Any, NamedTuple

from weibull_core.errors import WeibullError

from .cells import AMBIGUOUS, is_value
from .limits import MOST_BYTES, MOST_COLUMNS
from .text import Row

Cell = tuple[int, int, str]  # line, place, text

_ROOMY_CELLS = 3_000_000  # A sheet may span this many cells, however few of them are filled.
_SPAN_PER_FILLED_CELL = 12
_ROOMY_TEXT = 20_000_000  # And it may hold this many characters, however small the workbook.
_TEXT_PER_STORED_BYTE = 4
_CUTS = [2**power for power in range(15, 5, -1)]  # The shortest still leaves every number and date whole.


class Merged(NamedTuple):
    """Lines count from 1 and places from 0. Both ends are included."""

    first_line: int
    last_line: int
    first_place: int
    last_place: int


@dataclass
class Sheet:
    filled_rows: Callable[[], Iterable[Row]]
    merged: list[Merged] = field(default_factory=list)
    hidden: list[range] = field(default_factory=list)  # Lines.
    longest_cell: int | None = None
    characters: int | None = None  # In the filled rows, where the reader has counted them.
    stray: "StrayCells | None" = None  # For a sheet that could be read in spite of a far cell.

    def rows(self) -> Iterator[Row]:
        """The rows, with each merged cell repeated over its range."""
        waiting = sorted(self.merged, reverse=True)
        held: list[tuple[Merged, str]] = []
        for line, cells in self._cut_rows() if self.longest_cell else self.filled_rows():
            while waiting and waiting[-1].first_line <= line:
                span = waiting.pop()
                if span.first_line == line and span.first_place < len(cells) and cells[span.first_place]:
                    held.append((span, cells[span.first_place]))
            held = held and [(span, text) for span, text in held if span.last_line >= line]
            yield line, _with_merged(cells, held) if held else cells

    def _cut_rows(self) -> Iterator[Row]:
        starts: Counter[str] = Counter()

        @cache
        def cut(text: str) -> str:
            if (start := text[: self.longest_cell]) == text:
                return text
            starts[start] += 1  # Labels that differ only further on must stay apart.
            return f"{start}…" if starts[start] == 1 else f"{start}… ({starts[start]})"

        return ((line, list(map(cut, cells))) for line, cells in self.filled_rows())

    def limit_text(self, stored_bytes: int) -> None:
        """Cut the longest cells if the table would be far larger than the workbook.

        A workbook stores a shared, merged or repeated cell once, and a table holds every copy.
        """
        room = min(max(_ROOMY_TEXT, _TEXT_PER_STORED_BYTE * stored_bytes), MOST_BYTES)
        if self.characters and self.characters <= room and not self.merged:
            return
        lengths = Counter(map(len, chain.from_iterable(cells for _, cells in self.rows())))
        for self.longest_cell in (None, *_CUTS):
            if sum(min(size, self.longest_cell or size) * times for size, times in lengths.items()) <= room:
                return
        raise WeibullError(
            "With its repeated and merged cells written out, the sheet holds too much text. "
            "Copy the columns that you need into a new file."
        )


def _with_merged(cells: list[str], held: list[tuple[Merged, str]]) -> list[str]:
    """Words are repeated only downward and only into rows of data, so that titles stay titles."""
    has_data, cells = any(map(is_value, cells)), list(cells)
    for span, text in held:
        last = min(span.last_place, MOST_COLUMNS) if is_value(text) else span.first_place
        if has_data or is_value(text):
            cells += [""] * (last + 1 - len(cells))
            cells[span.first_place : last + 1] = [text] * (last + 1 - span.first_place)
    return cells


def laid_out(cells: Iterable[Cell], merged: list[Merged], hidden: list[range]) -> Sheet:
    """Cells in any order, as rows of one width. Empty rows take no room."""
    rows: dict[int, tuple[str, ...]] = {}  # Tuples take less memory than lists.
    width, filled, current, row = 0, 0, 0, list[str]()
    for line, place, text in cells:
        filled += 1
        if line != current:
            rows[current] = tuple(row)
            current, row = line, list(rows.get(line, ()))
        if place == len(row):
            row.append(text)
        else:
            width = max(width, place + 1)
            check_span(len(rows), width, filled)
            row += [""] * (place + 1 - len(row))
            row[place] = text
    rows[current] = tuple(row)
    width = max(map(len, rows.values()), default=0)
    # A cell beyond the widest table is named by its own row, so that it can be found.
    check_span(max(rows) if width > MOST_COLUMNS else len(rows), width, filled)
    stray = StrayCells(max(rows), width, filled) if _is_sparse(max(rows), width, filled) else None
    lines, blank = array("q", sorted(compress(rows, map(any, rows.values())))), ("",) * width
    table = [row + blank[len(row) :] for row in map(rows.pop, lines)]
    size = sum(map(len, chain.from_iterable(table)))
    return Sheet(lambda: zip(lines, map(list, table), strict=True), merged, hidden, None, size, stray)


class StrayCells(WeibullError):
    """A sheet that is nearly all empty space, which would take gigabytes to lay out."""

    def __init__(self, rows: int, columns: int, filled: int) -> None:
        super().__init__(
            f"A sheet reaches to row {rows:,} and column {columns:,}, which is too large. "
            "Delete stray cells far from the table, or save the table as CSV."
        )
        self.filled = filled


def _is_sparse(rows: int, columns: int, filled: int) -> bool:
    return rows * columns > max(_ROOMY_CELLS, _SPAN_PER_FILLED_CELL * filled)


def check_span(rows: int, columns: int, filled: int) -> None:
    if _is_sparse(rows, columns, filled):
        raise StrayCells(rows, columns, filled)


def error_text(code: str) -> str:
    """An error cell. Typed into a text file, #N/A means a blank, so the error is written apart."""
    return code if re.fullmatch(r"#[A-Z/0_ ]+[!?]", code) else "#N/A!" if code == "#N/A" else "#ERROR!"


def number_text(number: float) -> str:
    text = repr(number).removesuffix(".0")
    # A true number must not be mistaken for text with a thousands point.
    return f"{text}0" if 4 < len(text) < 8 and text[-4] == "." and re.match(AMBIGUOUS, text) else text


def cell_text(cell: Any) -> str:
    if isinstance(cell, float):
        return number_text(cell)
    if isinstance(cell, dt.timedelta):
        return f"{cell_text(cell / dt.timedelta(hours=1))} h"
    return cell.isoformat("seconds") if isinstance(cell, dt.time) else str(cell).strip()
