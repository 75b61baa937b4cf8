"""A table of text cells, with the line that each row came from."""

import re
import zlib
from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weibull_core.errors import WeibullError
from weibull_core.numerics import BoolArray, FloatArray, IntArray

from ..answers import line_name, listed, quoted
from ..recipe import Population, Step, TableSpec
from ..words import all_words_known, header_hints, header_tags, unit_named
from .cells import INFINITY, YEAR_AND_MONTH, coded, in_halves, kind_of, parse_numbers, same_ids
from .dates import likeliest_days

_SAMPLE, _HEAD = 300, 3000


@dataclass(eq=False)
class Column:
    name: str
    cells: pa.ChunkedArray  # Trimmed text, null where empty.
    headed: bool = True
    described_as: str = ""  # The header that notes above the table amount to.
    block: int = 0  # Empty columns part the blocks, which may be tables of their own.

    @cached_property
    def tags(self) -> frozenset[str]:
        return header_tags(self.header)

    @cached_property
    def hints(self) -> frozenset[str]:
        return header_hints(self.header)

    @property
    def header(self) -> str:
        """What the file says that the column is. A percent sign in the cells counts too."""
        return (self.described_as or (self.name if self.headed else "")) + (
            " %" if len(self.cells) and self.cell(0).endswith("%") else ""
        )

    @cached_property
    def sample(self) -> list[str]:
        """Filled cells from the top and from all the way down."""
        filled = self.cells.drop_null() if self.cells.null_count else self.cells
        stride = max(1, len(filled) // (_SAMPLE // 2))
        rest = [filled[row].as_py() for row in range(_SAMPLE // 2, len(filled), stride)]
        return [*filled[: _SAMPLE // 2].to_pylist(), *rest]

    @cached_property
    def kind(self) -> str:
        """What most cells are: number, date, range, clock, text or blank."""
        kinds: Counter[str] = Counter()
        for cell, times in Counter(self.sample).items():
            kinds["blank" if re.match(INFINITY, cell) else kind_of(cell)] += times  # An open end.
        del kinds["blank"]
        is_in_use = bool(self.tags) or 2 * self.cells.null_count < len(self.cells)
        if kinds.pop("error", 0) and not kinds and is_in_use:
            return "number"  # So that its errors are named, and no other column is taken in its place.
        if 2 * kinds["clock"] > kinds.total() and self._within_a_day():
            return "clock"
        kinds["text" if self._within_a_day() else "number"] += kinds.pop("clock", 0)
        if "date" in self.tags and all(re.match(YEAR_AND_MONTH, cell) for cell in self.sample or ["-"]):
            return "date"
        kind = max(("number", "date", "range"), key=kinds.__getitem__)
        if kinds["range"] > kinds["number"] / 2 and kind == "number":
            kind = "range"
        return "blank" if not kinds.total() else kind if 2 * kinds["text"] <= kinds.total() else "text"

    def _within_a_day(self) -> bool:
        """Whether cells such as 14:30 could be times of day, and not only running hours."""
        return all(
            int(cell.split(":")[0]) <= 24 for cell in self.sample if ":" in cell and kind_of(cell) == "clock"
        )

    @cached_property
    def is_understood(self) -> bool:
        """Whether every word of the header is known."""
        return bool(self.described_as) or (self.headed and all_words_known(self.name))

    @cached_property
    def units(self) -> set[str]:
        """The units that the cells name, where this is a column of nothing else."""
        named = {unit_named(cell) if len(cell) > 1 or cell in "hd" else None for cell in set(self.sample)}
        return set() if None in named else {unit for unit in named if unit}

    @cached_property
    def rough_values(self) -> FloatArray:
        """The sample as numbers, good enough to tell a code or a serial number from a measurement."""
        values = _rough(pa.chunked_array([self.sample or ["-"]], pa.string()))
        return values[np.isfinite(values)]

    @cached_property
    def head(self) -> "Column":
        """The first rows, which are enough to judge a reading by."""
        return self if len(self.cells) <= _HEAD else replace(self, cells=self.cells[:_HEAD])

    @cached_property
    def rough_rows(self) -> FloatArray:
        """The head as numbers, with NaN for a cell that holds none or is infinite."""
        values = _rough(self.head.cells)
        return np.where(np.isinf(values), np.nan, values)

    @cached_property
    def rough_days(self) -> FloatArray:
        return likeliest_days(self.head.cells)

    @cached_property
    def coded(self) -> tuple[list[str], IntArray]:
        """The distinct cells ("" for an empty one), and which of them each row holds."""
        seen = list(dict.fromkeys(self.sample))
        if len(self.cells) > 100_000 and len(seen) < 20:  # The sample has probably met them all.
            codes = in_halves(lambda half: pc.index_in(half, pa.array(seen, pa.string())), self.cells)
            if codes.dtype.kind == "i":  # A cell that it has not met makes a NaN.
                return seen, codes
        return coded(self.cells)

    @cached_property
    def ids(self) -> pa.ChunkedArray:
        return same_ids(self.cells)

    def cell(self, row: int) -> str:
        return self.cells[row].as_py() or ""


class SetAside(NamedTuple):
    why: str
    cells: dict[str, str]  # The filled ones, by column.


class TableBelow(NamedTuple):
    first_line: int
    header_line: int
    title: str
    has_same_columns: bool


@dataclass(eq=False)
class SourceTable:
    columns: list[Column]
    lines: IntArray
    notes: list[str] = field(default_factory=list)
    faults: dict[int, str] = field(default_factory=dict)  # line → why it is no proper row
    delimiter: str | None = None
    sheets: list[str] = field(default_factory=list)
    sheet: str | None = None
    header_line: int = 0
    below: list[TableBelow] = field(default_factory=list)  # Other tables, whose rows are still among these.
    spec: TableSpec | None = None  # Where it stands in its file.
    steps: tuple[Step, ...] = ()  # Those that it has been through.
    set_aside: dict[int, SetAside] = field(default_factory=dict)  # By line: rows that were taken for no data.
    as_in_file: list[pa.ChunkedArray] = field(default_factory=list)  # Before any row was set aside or edited.
    second: "SourceTable | None" = None  # Given beside this one.
    is_a_sheet: bool = False  # Of the same workbook as the table that it is the second of.
    population: Population | None = None  # How the two were joined, once they are.
    event_names: Sequence[str] = ()  # Then the columns that the table of events brought.
    added: int = 0  # The last so many rows stand for units, and record no event.
    unit_rows: IntArray | None = None  # For each row, the first of the added rows with its ID, or -1.

    def checksum(self) -> str:
        """Of the cells in the file, whatever their headers and the order of the columns."""
        sums = sorted(map(_checksum, self.as_in_file or [column.cells for column in self.columns]))
        sums += [int(self.second.checksum(), 16)] if self.second else []
        return f"{zlib.crc32(repr(sums).encode()):08x}"

    def __len__(self) -> int:
        return self.lines.size

    @property
    def names(self) -> list[str]:
        return [column.name for column in self.columns]

    @property
    def is_added(self) -> BoolArray:
        return np.arange(len(self)) >= len(self) - self.added

    def without_added(self) -> "SourceTable":
        own = len(self) - self.added
        columns = [replace(each, cells=each.cells[:own]) for each in self.columns]
        return replace(self, columns=columns, lines=self.lines[:own], added=0) if self.added else self

    def with_added(self, cells: Mapping[str, pa.ChunkedArray], lines: IntArray) -> "SourceTable":
        """With more rows, which are empty but for these columns."""
        empty = pa.chunked_array([pa.nulls(lines.size, pa.string())])
        columns = [
            replace(each, cells=pa.chunked_array([*each.cells.chunks, *cells.get(each.name, empty).chunks]))
            for each in self.columns
        ]
        return replace(
            self, columns=columns, lines=np.append(self.lines, lines), added=self.added + lines.size
        )

    @property
    def filled_rows(self) -> BoolArray:
        if any(not column.cells.null_count for column in self.columns):
            return np.ones(len(self), bool)
        return np.logical_or.reduce([column.cells.is_valid().to_numpy() for column in self.columns])

    def beside(self, *columns: Column) -> list[Column]:
        """The columns that no empty one parts from these."""
        return [each for each in self.columns if each.block in {column.block for column in columns}]

    def column(self, name: str) -> Column:
        """By its name, in any letter case, or by its number from 1."""
        for names in (self.names, [each.casefold() for each in self.names]):
            for wanted in (name, name.strip().casefold()):
                if wanted in names:
                    return self.columns[names.index(wanted)]
        if name.isdecimal() and 1 <= int(name) <= len(self.columns):
            return self.columns[int(name) - 1]
        raise WeibullError(f"There is no column {quoted(name)}. The columns are {listed(self.names, 30)}.")

    def keeping(self, rows: np.ndarray) -> "SourceTable":
        """Only the rows that are true in `rows`."""
        columns = [replace(each, cells=each.cells.filter(rows)) for each in self.columns]
        return replace(self, columns=columns, lines=self.lines[rows])

    def edited(self, changes: Mapping[int, Mapping[str, str]], left_out: Collection[int]) -> "SourceTable":
        """With cells changed, by line and column name, and lines left out. Lines past the end are new."""
        if not (changes or left_out):
            return self
        added = sorted(line for line in changes if line > self.lines[-1])
        lines, columns = np.append(self.lines, added).astype(np.intp), []
        for column in self.columns:
            cells = pa.concat_arrays([*column.cells.chunks, pa.nulls(len(added), pa.string())])
            new = {
                line: row[column.name].strip() or None
                for line, row in sorted(changes.items())
                if column.name in row
            }
            cells = pc.replace_with_mask(
                cells, pa.array(np.isin(lines, list(new))), pa.array(new.values(), pa.string())
            )
            columns.append(replace(column, cells=pa.chunked_array([cells])))
        kinds = {"changed": sorted(changes.keys() - added), "added": added, "left out": sorted(left_out)}
        note = "; ".join(f"{kind} line {line_list(each)}" for kind, each in kinds.items() if each)
        faults = {line: fault for line, fault in self.faults.items() if line not in changes}
        table = replace(
            self, columns=columns, lines=lines, faults=faults, notes=[*self.notes, f"Your edits: {note}."]
        )
        return table.keeping(table.filled_rows & ~np.isin(lines, list(left_out)))


def _checksum(cells: pa.ChunkedArray) -> int:
    joined = pc.binary_join_element_wise(cells.fill_null(""), "", "\n")
    total = 0
    for chunk in filter(len, joined.chunks):
        total = zlib.crc32(chunk.buffers()[2].slice(0, pc.sum(pc.binary_length(chunk)).as_py()), total)
    return total


def _rough(cells: pa.ChunkedArray) -> FloatArray:
    values = parse_numbers(cells, "point").values
    return (
        np.where(np.isnan(values), parse_numbers(cells, "comma").values, values)
        if np.isnan(values).any()
        else values
    )


def line_list(lines: Sequence[int] | IntArray, most: int = 12) -> str:
    return ", ".join(map(line_name, lines[:most])) + (
        f" and {len(lines) - most:,} more" if len(lines) > most else ""
    )
