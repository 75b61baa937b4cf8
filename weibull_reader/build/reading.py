"""What reading a file gives, and its tidy form."""

import hashlib
import io
import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv as arrow_csv

from weibull_core.data import LifeData, check_group_count, pool
from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_core.errors import WeibullError
from weibull_core.numerics import BoolArray, FloatArray, IntArray

from ..answers import quoted
from ..recipe import ImportRecipe, ThisFile
from ..spreadsheet import FORMULA
from ..tables.table import Column
from .filters import require_of_events
from .status import Status
from .values import Observations, Values

BLANK = "(blank)"  # The label of rows that have none.
TEMPLATE = "id,time,status,count,group,mode\n"


def label_key(label: str) -> str:
    """What the spellings of one label have in common."""
    return " ".join((label or BLANK).casefold().split())


@dataclass(frozen=True, eq=False, kw_only=True, repr=False)
class Reading:
    data: LifeData
    columns: Mapping[str, str]  # role → column name
    zeros: int  # Exact zeros, set aside.
    unit: str | None
    left_out: tuple[tuple[int, str], ...]  # (line, reason)
    account: tuple[str, ...]  # How the file was read.
    diagnostics: tuple[Diagnostic, ...]
    status: Status | None
    values: Values
    found: Observations
    kept: IntArray | None  # Which of those found are in `data`; None for all.
    zero_rows: IntArray
    remedies: Mapping[str, Mapping[str, Any]] = field(
        default_factory=dict
    )  # label → keywords that end a warning

    def __repr__(self) -> str:
        roles = ", ".join(f"{role}={name!r}" for role, name in self.columns.items())
        warnings = len(self.warnings)
        parts = [self.summary(), roles, warnings and f"{warnings} warning{'s' * (warnings > 1)}"]
        return f"Reading({' | '.join(part for part in parts if part)})"

    @cached_property
    def recipe(self) -> ImportRecipe:
        """All that it takes to read this file, or the next export, the same way."""
        recipe, table = self.values.recipe, self.values.table
        this_file = replace(recipe.this_file, checksum="")
        if this_file != ThisFile():
            this_file = replace(this_file, checksum=table.checksum())
        return replace(recipe, table=table.spec, this_file=this_file)

    @cached_property
    def fingerprint(self) -> str:
        """Of the data, to single precision, so that the last digit of a conversion does not count."""
        digest, data = hashlib.sha256(f"{self.zeros} {self.unit}".encode(errors="replace")), self.data
        for part in (data.lower, data.upper, data.count, data.entry):
            digest.update(np.minimum(part, 1e38).astype("<f4").tobytes())
        return digest.hexdigest()[:16]

    @property
    def rounded(self) -> str | None:
        """How the user said that the ages were rounded."""
        return self.values.recipe.rounded

    @property
    def zero_share(self) -> float:
        return self.zeros / (self.zeros + self.data.units)

    def column_for(self, role: str) -> str:
        """The name of the column with a role, or "". Where a file names no groups, its parts are compared."""
        if role == "group" and role not in self.columns:
            return (
                self.columns["part"]
                if any(diagnostic.kind == Kind.POOLED for diagnostic in self.diagnostics)
                else ""
            )
        return self.columns.get(role, "")

    def by(self, name: str) -> dict[str, "Reading"]:
        """A reading for each label of a column."""
        kept = np.arange(len(self.data)) if self.kept is None else self.kept
        is_by_part = name == self.columns.get("part")
        settled = {Kind.ZEROS, Kind.POOLED, Kind.TREND} if is_by_part else {Kind.ZEROS}
        diagnostics = tuple(diagnostic for diagnostic in self.diagnostics if diagnostic.kind not in settled)
        trend, new = self.found.trend if is_by_part else None, self._new_parts_by(name)
        return {
            label: replace(
                self.with_zeros_of(name, label),
                data=self.data.take(rows),
                kept=kept[rows],
                found=replace(self.found, new_parts=new.get(label_key(label))),
                diagnostics=(*diagnostics, *(trend(kept[rows]) if trend else ())),
            )
            for label, rows in self._rows_by(name, BLANK, True, any_number=is_by_part).items()
        }

    def _new_parts_by(self, name: str) -> dict[str, IntArray]:
        if self.found.new_parts is None:
            return {}
        keys = np.array(list(map(label_key, self.with_new_parts.labels(name)[len(self.data) :])))
        return {key: self.found.new_parts[keys == key] for key in set(keys.tolist())}

    @cached_property
    def with_new_parts(self) -> "Reading":
        """For a fleet: with the parts that a log's last events put in, as further rows at age 0."""
        data, new = self.data, self.found.new_parts
        if new is None or self._rows is None or not new.size:
            return self
        ages = np.zeros(new.size)
        more = pool([data, LifeData(ages, ages + np.inf)]).with_age_now(np.append(data.age_now, ages))
        return replace(
            self,
            data=more,
            kept=None,
            found=Observations(more.lower, more.upper, rows=np.append(self._rows, new)),
        )

    def with_zeros_of(self, name: str, label: str) -> "Reading":
        """With only those of the zeros that have this label in a column."""
        if not self.zeros:
            return self
        labels, counts = replace(self, kept=self.zero_rows).labels(name), self.found.count
        rows = self.zero_rows[[label_key(each) == label_key(label) for each in labels]]
        return replace(self, zero_rows=rows, zeros=rows.size if counts is None else int(counts[rows].sum()))

    @property
    def notes(self) -> tuple[str, ...]:
        return *self.account, *(
            diagnostic.text for diagnostic in self.diagnostics if diagnostic.severity == Severity.SCOPE
        )

    @property
    def warnings(self) -> tuple[str, ...]:
        return tuple(
            diagnostic.text for diagnostic in self.diagnostics if diagnostic.severity > Severity.SCOPE
        )

    @property
    def is_log(self) -> bool:
        return self.found.lives is not None

    @property
    def in_service(self) -> BoolArray:
        return self.data.in_service

    @property
    def has_population(self) -> bool:
        """Whether the survivors come from a second table, or from sales that were typed."""
        recipe = self.values.recipe
        return bool(recipe.population or recipe.this_file.sold)

    @property
    def may_lack_survivors(self) -> bool:
        """Every unit failed, and the user has not said that those were all."""
        data, recipe = self.data, self.values.recipe
        is_open = "all_units" not in recipe.confirmed and not getattr(recipe.layout, "are_readings", False)
        return is_open and data.has_sample_size and not data.suspensions

    def converted(self, factor: float, unit: str) -> "Reading":
        return replace(self, data=self.data.scaled(factor), unit=unit)

    def why_unused(self, lines: IntArray) -> list[str]:
        """For each of these lines, why it is not used, or ""."""
        values, reasons = self.values, dict(self.left_out)
        for rows, why in [*values.dropped_for, (~values.selection.rows, "Filtered out")]:
            unused = values.table.lines[rows]
            reasons |= dict.fromkeys(unused[np.isin(unused, lines)].tolist(), why)
        return [reasons.get(line, "") for line in lines.tolist()]

    def unused_in_second_table(self, most: int = 1000) -> dict[str, list]:
        """As the columns of a table, or none."""
        values, second = self.values, self.values.table.second
        lines = -values.table.lines[(values.table.lines < 0) & (values.dropped | values.faulty())][:most]
        if second is None or not lines.size:
            return {}
        rows = np.searchsorted(second.lines, lines)
        cells = {f"{each.name} ": each.cells.take(rows).fill_null("").to_pylist() for each in second.columns}
        return {"Line": lines.tolist(), "Not used, because": self.why_unused(-lines)} | cells

    def place_of(self, row: int) -> tuple[int, str | None] | None:
        """The line of a failure and, if other units share it, its column.

        None if no edit removes it alone.
        """
        line = int(self.lines[row])
        is_counted = self.data.count[row] != 1 or self.columns.keys() & {"failed_count", "shipped"}
        if self.is_log or is_counted or line < 1:
            return None
        if self.found.labels:
            return line, self.cells(self.columns["group"], np.array([row]))[0].as_py()
        return line, self.columns.get("failures") if np.count_nonzero(self.lines == line) > 1 else None

    def lives(self) -> dict[str, list] | None:
        """For a log, the lives that its events give, as the columns of a table."""
        table = self.found.lives(self.kept) if self.found.lives else None
        return table and table | {"Life": self.data.last_seen[: len(table["Life"])].tolist()}

    @cached_property
    def _rows(self) -> IntArray | None:
        """The table's row for each row of `data`; None where they match one to one."""
        rows = self.found.rows
        return self.kept if rows is None else rows if self.kept is None else rows[self.kept]

    @cached_property
    def lines(self) -> IntArray:
        lines = self.values.table.lines
        return lines if self._rows is None else lines[self._rows]

    def summary(self, with_tally: bool = True) -> str:
        """The data in a few words, to tell one reading of a file from another."""
        data = self.data
        ages = "; ".join(f"{float(f'{age:.4g}'):,.10g}" for age in data.last_seen[:3])
        ages = f"{ages}{' …' if len(data) > 3 else ''} {self.unit or ''}".strip()
        if not with_tally or not data.has_sample_size:
            return ages
        if data.suspensions or self.status or self.is_log:
            return f"{data.failures:,} failed and {data.suspensions:,} still running, at {ages}"
        return f"{data.units:,} values: {ages}"

    def cells(self, name: str, rows: IntArray | None = None) -> pa.ChunkedArray:
        """The cells of a column, for each row of `data` or for some of them."""
        made = {column.name: column for column in self.found.labels.values()}
        column, source = (
            (made[name], self.kept) if name in made else (self.values.table.column(name), self._rows)
        )
        if source is not None:
            rows = source if rows is None else source[rows]
        return column.cells if rows is None else column.cells.take(rows)

    def coded(self, name: str) -> tuple[list[str], IntArray]:
        """A column's distinct labels, and which of them each row of `data` has."""
        # Undo the apostrophe that guards an exported cell.
        return Column(name, pc.replace_substring_regex(self.cells(name), f"^'({FORMULA})", r"\1")).coded

    def split(self, name: str, blank: str = BLANK, among: BoolArray | bool = True) -> dict[str, BoolArray]:
        """The rows of each label in a column. Letter case does not part labels."""
        masks = {}
        for label, rows in self._rows_by(name, blank, among).items():
            masks[label] = np.zeros(len(self.data), bool)
            masks[label][rows] = True
        return masks

    def _rows_by(
        self, name: str, blank: str, among: BoolArray | bool, any_number: bool = False
    ) -> dict[str, IntArray]:
        labels, codes = self.coded(name)
        is_added = (
            self.values.table.is_added[self._rows] if self.values.table.added and not self.is_log else None
        )
        if (
            among is True
            and is_added is not None
            and {labels[code] for code in np.unique(codes[is_added])} == {""}
        ):
            raise WeibullError(
                f"The units that are still running have no {quoted(name)}, so they cannot be shared among "
                "its groups. Give them in a second table that has this column too."
            )
        if is_added is not None and name in self.values.table.names:
            require_of_events(self.values.table.column(name), self.values.table)
        spellings: dict[str, str] = {}
        for code in np.unique(codes[among & (self.data.count > 0)]):
            spellings.setdefault(label_key(labels[code]), labels[code] or blank)
        if not any_number:
            check_group_count(len(spellings))
        # Digits sort by value, so that 9 kV comes before 10 kV.
        order = sorted(spellings, key=lambda key: re.sub(r"\d+", lambda digits: digits[0].zfill(20), key))
        places = {key: place for place, key in enumerate(order)}
        place = np.where(
            among, np.array([places.get(label_key(each), -1) for each in labels], np.int32)[codes], -1
        )
        rows = np.argsort(place, kind="stable")
        parts = np.split(rows, np.searchsorted(place[rows], np.arange(len(order))))[1:]
        return {spellings[key]: part for key, part in zip(order, parts, strict=True)}

    @cached_property
    def repeated_ids(self) -> int:
        """How many IDs belong to more than one row, where each row should be a unit of its own."""
        if (
            self.columns.get("id") in (None, self.columns.get("part"))
            or self.data.has_counts
            or self.found.rows is not None
        ):
            return 0
        counts = pc.value_counts(self.cells(self.columns["id"]).drop_null()).field("counts").to_numpy()
        return int(np.count_nonzero(counts > 1))

    def labels(self, name: str) -> np.ndarray:
        """The text of a column, for each row of `data`."""
        labels, codes = self.coded(name)
        return np.array(labels, object)[codes]

    def numbers(self, name: str) -> FloatArray:
        """The numbers of a column, for each row of `data`; NaN where a cell holds none."""
        values = self.values.any_numbers(name)
        return values if self._rows is None else values[self._rows]

    def to_csv(self) -> bytes:
        """The tidy form, which reads back to the same data."""
        data, zeros = self.data, int(self.zeros > 0)
        numbers: dict[str, tuple[FloatArray, float]] = {"lower": (data.lower, 0), "upper": (data.upper, 0)}
        if data.has_sample_size:
            numbers["count"] = data.count, self.zeros
        else:
            numbers["share"] = data.count / (data.units + self.zeros), self.zero_share
        if data.has_late_entry:
            numbers["entry"] = data.entry, 0
        for role in ("stress", "stress2"):
            if role in self.columns:
                numbers[role] = self.numbers(self.columns[role]), np.nan
        table = {}
        for name, (values, for_zeros) in numbers.items():
            values = np.append(values, [for_zeros] * zeros)
            table[name] = pa.array(values, mask=~np.isfinite(values))
        for role in ("group", "mode", "id", "part"):
            if role in self.columns:
                labels = pa.array([*self.labels(self.columns[role]), *[""] * zeros], pa.string())
                table[role] = pc.replace_substring_regex(labels, f"^({FORMULA})", r"'\1")
        out = io.BytesIO()
        out.write(f"{','.join(table)}\n".encode())
        arrow_csv.write_csv(pa.table(table), out, arrow_csv.WriteOptions(include_header=False))
        return out.getvalue()
