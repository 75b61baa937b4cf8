"""Where the table sits among the rows: its header, and the titles above it."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache
from itertools import zip_longest
from typing import Literal, NamedTuple

from weibull_core.errors import WeibullError

from ..recipe import TableSpec
from ..words import header_tags, status_word
from .cells import is_value, kind_of
from .header_rows import (
    are_heights,
    filled_from_above,
    filled_places,
    have_row_names,
    heads_with_numbers,
    is_units,
    logger_headers,
    parted_otherwise,
    with_subheads,
    with_units,
)
from .text import Row

NO_NUMBERS = "No table of numbers or dates was found. Give one column of times, with a header if you like."

_MOST_ROWS = 400  # The table must start within so many.
_OFTEN_FILLED = 0.3  # A column that is filled in this share of the rows belongs to the table.
_LEAST_TABLE = 3  # Rows. A full header over so many is not given up for a later one.
_WIDE_TABLE = 6
_PROSE_LINES = 3
_MOST_MISFITS = 3  # Cells in a row of data that are unlike their columns.
_ROWS_TO_THE_DATA = 1, 3, 5  # How far below a header the data may start, for 0, 1 or more known names.


@dataclass(frozen=True)
class Frame:
    names: list[str]  # Empty where there is no header.
    first_line: int
    width: int
    skipped: list[int]  # Lines above the table that are not blank.
    header_line: int = 0
    arrangement: Literal["columns", "rows", "two_rows", "list"] = "columns"


class _Header(NamedTuple):
    """Rows count from 0 among those that are not blank. A row of units may follow the names."""

    names: list[str]
    first_row: int
    last_row: int


class _Merit(NamedTuple):
    """How well a row heads the table, weightiest first."""

    cover: float  # The share of the columns that it names, and 1 more if it is underlined.
    heads_the_body: bool
    known_names: int


class _Head:
    """The first rows that are not blank, and what a row of data looks like among them."""

    def __init__(self, head: list[Row]) -> None:
        worded = [(line, cells) for line, cells in head if re.search(r"\w", "".join(cells))]
        self.rows = [(line, cells) for line, cells in worded if not re.match(r"(?i)sep=", cells[0])]
        del self.rows[_MOST_ROWS:]
        self.cells = [cells for _, cells in self.rows]
        is_a_value = cache(is_value)
        self.values = [
            {place for place, cell in enumerate(cells) if is_a_value(cell)} for cells in self.cells
        ]
        self.numeric = [row for row, found in enumerate(self.values) if found]
        if not self.numeric:
            raise WeibullError(NO_NUMBERS)
        lower = self._below_any_preamble()
        used = Counter(place for row in lower for place in filled_places(self.cells[row]))
        usual = Counter(place for row in lower for place in self.values[row])
        self.body = {place for place, times in used.items() if times > _OFTEN_FILLED * len(lower)}
        self.valued = {place for place, times in usual.items() if 2 * times >= max(usual.values())}
        self.width = max(len(self.cells[row]) for row in lower)
        self.underlined = {
            line - 1 for line, cells in head[:100] if re.fullmatch(r"[-=]{5,}", "".join(cells))
        }

    def _below_any_preamble(self) -> list[int]:
        """A logger's settings may fill more lines than its readings, but are far narrower."""
        lower = self.numeric[len(self.numeric) // 3 :]
        last = lower[-_LEAST_TABLE:]
        width = min(len(self.values[row]) for row in last)
        if width < _WIDE_TABLE or any(kind_of(self.cells[row][0]) != "date" for row in last):
            return lower
        return [row for row in lower if 2 * len(self.values[row]) > width]

    def is_data(self, row: int) -> bool:
        is_half_filled = 2 * len(filled_places(self.cells[row]) & self.body) >= len(self.body)
        return bool(self.values[row] & self.valued) and is_half_filled

    def fits_in(self, row: int) -> bool:
        """Whether a row is like those below, as a station's details above its readings are not."""
        misfits = filled_places(self.cells[row]) - self.body
        if self.values[row]:
            misfits |= {place for place in self.valued if self._has_words(row, place)}
        return len(misfits) <= min(len(self.body), _MOST_MISFITS)

    def _has_words(self, row: int, place: int) -> bool:
        return place < len(self.cells[row]) and kind_of(self.cells[row][place]) == "text"

    def follows_prose(self, row: int) -> bool:
        return not any(map(self.is_data, range(max(0, row - _PROSE_LINES), row + 1)))

    def starts_with_digit(self, row: int) -> bool:
        return "".join(self.cells[row])[0].isdigit()

    def _has_subheads(self, row: int) -> bool:
        """Whether the next row names some of the columns more closely, as "Hours" does under "Life"."""
        above, below = self.cells[row], self.cells[row + 1]
        named = filled_places(below)
        is_partial = named < self.body | filled_places(above) and len(filled_places(above)) > 1
        if self.values[row + 1] or not is_partial or named >= self.body or not self.is_data(row + 2):
            return False
        return any(header_tags(below[place]) & {"time", "strength", "wind"} for place in named & self.valued)

    def header_at(self, row: int, names: list[str]) -> _Header:
        below = self.cells[row + 1]
        is_a_title = len(names) == 1 and self.rows[row + 1][0] - self.rows[row][0] > 1
        if is_units(below) and not (is_units(names) or is_a_title) and row + 2 < len(self.rows):
            return _Header(with_units(names, below), row, row + 1)
        if row + 2 < len(self.rows) and not is_a_title and self._has_subheads(row):
            return _Header(with_subheads(names, below), row, row + 1)
        return _Header(names, row, row)


def find_frame(head_rows: list[Row], header_line: int | None) -> Frame:
    """`header_line` is the user's word on the header, and 0 for none."""
    head = _Head(head_rows)
    header = _best_header(head) if header_line is None else _header_on_line(head, header_line)
    rows, start = head.rows, header.last_row + 1 if header else _first_data_row(head)
    widths = Counter(map(len, head.cells[start:]))
    lines = [line for line, _ in rows]
    if header is None:
        width = max(widths, key=lambda each: (widths[each] > len(rows[start:]) / 5, each))
        return Frame([], lines[start], width, lines[:start])
    names, skipped = header.names, lines[: header.first_row]
    if (
        set(widths) == {len(names) + 1}
        and "id" not in header_tags(names[0])
        and have_row_names(head.cells[start:])
    ):
        names = ["row", *names]
    for line, cells in logger_headers(rows[start:]):
        names, start = with_units(names, cells, known_only=True), start + 1
        skipped.append(line)
    is_a_mast = header.last_row > header.first_row and any("wind" in header_tags(name) for name in names)
    if is_a_mast and are_heights(head.cells[start], head.cells[start + 1 :]):
        heights = zip_longest(names, head.cells[start][: len(names)], fillvalue="")
        names = [f"{name} at {height}" for name, height in heights]
        skipped.append(lines[start])
        start += 1
    if start + 1 < len(rows) and not head.values[start] and lines[start] in head.underlined:
        skipped.append(lines[start])  # The second line of a header that wraps.
        start += 1
    return Frame(names, lines[start], len(names), skipped, lines[header.first_row])


def frame_as_in(spec: TableSpec, head_rows: list[Row]) -> Frame:
    """As a recipe has it. The header may have moved, and so may its columns."""
    line, names = spec.header_line, list(spec.names)
    if spec.headers:
        wanted = {header.casefold() for header in spec.headers if header}
        line, cells = max(
            head_rows,
            key=lambda row: (
                len(wanted.intersection(map(str.casefold, row[1]))),
                -abs(row[0] - spec.header_line),
            ),
        )
        if tuple(cells) != spec.headers and len(spec.names) != len(spec.headers):
            return find_frame(head_rows, line)  # The names did not come from the cells one by one.
        if tuple(cells) != spec.headers:
            known = defaultdict(list)
            for header, name in zip(spec.headers, spec.names, strict=True):
                known[header.casefold()].append(name)
            names = [(known[cell.casefold()] or [cell]).pop(0) for cell in cells]
    first_line = spec.first_line + line - spec.header_line
    above = [
        each for each, cells in head_rows if each < (line or first_line) and re.search(r"\w", "".join(cells))
    ]
    return Frame(names, first_line, len(names) or spec.width, above, line)


def _header_on_line(head: _Head, header_line: int) -> _Header | None:
    for row, (line, cells) in enumerate(head.rows[:-1]):
        if line == header_line:
            return head.header_at(row, cells)
    if header_line:
        raise WeibullError(f"Line {header_line} cannot be the header: it is blank, or no data follow it.")
    return None


def _first_data_row(head: _Head) -> int:
    """Of a table with no header. A full row with a bad cell is data, and no title."""
    rows = list(filter(head.is_data, head.numeric)) or head.numeric
    start = next(filter(head.fits_in, rows), rows[0])
    while start and filled_places(head.cells[start - 1]) >= head.body and head.fits_in(start - 1):
        if len(head.body) <= 1 and not head.starts_with_digit(start - 1):
            break
        start -= 1
    return start


def _best_header(head: _Head) -> _Header | None:
    best: _Header | None = None
    best_merit, data_above = _Merit(0, False, 0), 0  # Rows of data since the best header so far.
    for row, (line, cells) in enumerate(head.rows[:-1]):
        if not data_above and heads_with_numbers(cells, head.cells[row + 1 : row + 4]):
            return _Header(filled_from_above(head.cells[row - 1] if row else [], cells), row, row)
        data_above += head.is_data(row)
        if best is None and data_above < _LEAST_TABLE and head.follows_prose(row):
            data_above = 0  # Those were numbers in a preamble.
        has_values = head.values[row] & head.valued and not _has_numbers_apart(head, row)
        if has_values or (best and row == best.last_row):
            continue
        names = _names_in(head, row)
        known = sum(bool(header_tags(name)) for name in names if kind_of(name) == "text")
        is_underlined = (
            line in head.underlined and len(filled_places(names)) == len(head.body) and not head.values[row]
        )
        is_in_doubt = (head.values[row] or data_above) and known < 2
        has_a_table = best_merit.known_names and best_merit.cover >= 1 and data_above >= _LEAST_TABLE
        if (is_in_doubt or has_a_table) and not is_underlined:
            continue
        header = head.header_at(row, names)
        if not _could_head(head, header, known):
            continue
        merit = _Merit(_cover(head, header.names) + is_underlined, head.fits_in(header.last_row + 1), known)
        if merit > best_merit or (merit == best_merit and not data_above):
            best, best_merit, data_above = header, merit, 0
    return best


def _has_numbers_apart(head: _Head, row: int) -> bool:
    """Whether known names stand over numbers, and the row's own numbers only beyond an empty column."""
    cells = head.cells[row][: min(head.values[row])]
    named = [place for place, cell in enumerate(cells) if place in head.valued and header_tags(cell)]
    return len(named) > 1 and not cells[-1] and len(cells) - 1 not in head.body


def _names_in(head: _Head, row: int) -> list[str]:
    """A header may be a comment. But a # above a column of its own numbers the rows."""
    cells = head.cells[row]
    has_one_too_many = len(cells) == len(head.body) + 1 > head.width
    if cells[0] in ("#", "%") and has_one_too_many and 0 in head.body and all(cells):
        cells = [cell.rstrip(",;") for cell in cells[1:]]
    is_above_a_header = not head.values[row + 1] and filled_places(head.cells[row + 1]) >= head.body
    if len(cells) == 1 < len(head.body) and (not is_above_a_header or is_units(head.cells[row + 1])):
        return parted_otherwise(cells[0], len(head.body)) or cells
    return cells


def _cover(head: _Head, names: list[str]) -> float:
    """The share of the columns that have a name. R writes none above its row names."""
    named = filled_places(names)
    shifted = {place + 1 for place in named} if len(names) == max(head.body, default=0) else set()
    return max(len(named & head.body), len(shifted & head.body)) / max(1, len(head.body))


def _names_a_block(head: _Head, named: set[int]) -> bool:
    """Whether the names cover all between two empty columns. Workings with no header may stand beyond."""
    first, last = min(named), max(named)
    return (
        named == set(range(first, last + 1)) and named <= head.body and not {first - 1, last + 1} & head.body
    )


def _could_head(head: _Head, header: _Header, known: int) -> bool:
    names, named, is_wide = header.names, filled_places(header.names), len(head.body) > 1
    has_words = any(kind_of(name) == "text" and (known or not name[0].isdigit()) for name in names)
    if not has_words or (_cover(head, names) < 0.5 and not (known > 1 and _names_a_block(head, named))):
        return False
    if (
        is_wide
        and len(named) == 1
        and not (known and named & head.valued and len(names[min(named)].split()) < 3)
    ):
        return False  # A title.
    if is_wide and not known and any(map(status_word, names)):
        return False  # A row of data with a bad cell.
    below = header.last_row + 1
    reach = _ROWS_TO_THE_DATA[min(known, 2)]
    if any(map(head.is_data, range(below, min(below + reach, len(head.rows))))):
        return True
    return (len(head.body) == 1 or known > 2) and head.starts_with_digit(below)
