"""What reading a file gives, and its tidy form."""

import io
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv as arrow_csv

from ..data import LifeData, check_group_count
from ..numerics import BoolArray, FloatArray, IntArray
from ..spreadsheet import FORMULA
from .status import Status
from .table import Column
from .values import Values

TEMPLATE = "id,time,status,count,group,mode\n"


@dataclass(frozen=True, eq=False)
class Reading:
    data: LifeData
    notes: tuple[str, ...]
    columns: Mapping[str, str]  # role → column name
    zeros: int  # Exact zeros, set aside.
    unit: str | None
    left_out: tuple[tuple[int, str], ...]  # (line, reason)
    _values: Values = field(repr=False)
    _rows: IntArray | None = field(repr=False)  # The table's row for each row of `data`.
    _status: Status | None = field(repr=False)

    @cached_property
    def _lines(self) -> IntArray:
        lines = self._values.table.lines
        return lines if self._rows is None else lines[self._rows]

    def _cells(self, name: str, rows: IntArray | None = None) -> pa.ChunkedArray:
        cells = self._values.table.column(name).cells
        if self._rows is not None:
            rows = self._rows if rows is None else self._rows[rows]
        return cells if rows is None else cells.take(rows)

    def _split(self, name: str, blank: str, among: BoolArray | bool = True) -> dict[str, BoolArray]:
        """The rows of each label in a column. Letter case does not part labels."""
        labels, codes = self._coded(name)
        spellings: dict[str, list[int]] = {}
        for code in np.unique(codes[among & (self.data.count > 0)]):
            spellings.setdefault(labels[code].casefold(), []).append(code)
        check_group_count(len(spellings))
        # Digits sort by value, so that 9 kV comes before 10 kV.
        order = sorted(spellings, key=lambda label: re.sub(r"\d+", lambda digits: digits[0].zfill(20), label))
        return {labels[spellings[key][0]] or blank: np.isin(codes, spellings[key]) & among for key in order}

    def _coded(self, name: str) -> tuple[list[str], IntArray]:
        """A column's distinct labels, and which of them each row of `data` has."""
        # Undo the apostrophe that guards an exported cell.
        return Column(name, pc.replace_substring_regex(self._cells(name), f"^'({FORMULA})", r"\1")).coded

    def _repeats(self, name: str) -> int:
        counts = pc.value_counts(self._cells(name).drop_null()).field("counts").to_numpy()
        return int(np.count_nonzero(counts > 1))

    def labels(self, name: str) -> np.ndarray:
        """The text of a column, for each row of `data`."""
        labels, codes = self._coded(name)
        return np.array(labels, object)[codes]

    def numbers(self, name: str) -> FloatArray:
        """The numbers of a column, for each row of `data`; NaN where a cell holds none."""
        fresh = Values(self._values.table, {}, self._values.answers)
        values = fresh.numbers(self._values.table.column(name)).values
        return values if self._rows is None else values[self._rows]

    def to_csv(self) -> bytes:
        """The tidy form, which reads back to the same data."""
        data, zeros = self.data, int(self.zeros > 0)
        numbers: dict[str, tuple[FloatArray, float]] = {
            "lower": (data.lower, 0),
            "upper": (data.upper, 0),
            "count": (data.count, self.zeros),
        }
        if data._late:
            numbers["entry"] = data.entry, 0
        for role in ("stress", "stress2"):
            if role in self.columns:
                numbers[role] = self.numbers(self.columns[role]), np.nan
        table = {}
        for name, (values, for_zeros) in numbers.items():
            values = np.append(values, [for_zeros] * zeros)
            table[name] = pa.array(values, mask=~np.isfinite(values))
        for role in ("group", "mode", "id"):
            if role in self.columns:
                labels = pa.array([*self.labels(self.columns[role]), *[""] * zeros], pa.string())
                table[role] = pc.replace_substring_regex(labels, f"^({FORMULA})", r"'\1")
        out = io.BytesIO()
        out.write(f"{','.join(table)}\n".encode())
        arrow_csv.write_csv(pa.table(table), out, arrow_csv.WriteOptions(include_header=False))
        return out.getvalue()
