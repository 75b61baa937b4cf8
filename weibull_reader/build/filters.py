"""Choosing rows by conditions such as "Part No = BRG-6205" or "hours > 48"."""

import operator
import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from weibull_core.errors import WeibullError
from weibull_core.numerics import BoolArray, FloatArray

from ..answers import listed, quoted
from ..recipe import Format, ImportRecipe
from ..tables.cells import decimal_clues, parse_numbers
from ..tables.dates import as_of_day, date_order, days_of
from ..tables.table import Column, SourceTable

_COMPARISONS = {">=": operator.ge, "<=": operator.le, ">": operator.gt, "<": operator.lt}
_SIGN = re.compile(r"!=|>=|<=|==?|>|<")


@dataclass(frozen=True)
class Condition:
    column: Column
    sign: str
    values: Sequence[str]  # With = and !=, any number of them.
    rows: BoolArray
    limit: float | None = None  # Of a comparison.
    spares_units: bool = False  # The added rows have nothing in its column, and so all of them pass.

    def __str__(self) -> str:
        wanted = self.values[0] if self.sign in _COMPARISONS else listed(self.values)
        return f"{quoted(self.column.name)} {self.sign.replace('!=', '≠')} {wanted}"


@dataclass(frozen=True)
class Selection:
    size: int
    conditions: Sequence[Condition] = ()

    @classmethod
    def of(cls, table: SourceTable, recipe: ImportRecipe) -> "Selection":
        """Values of one column are alternatives. All other conditions must hold together."""
        parsed: dict[tuple[Column, str], list[str]] = {}
        for text in recipe.where:
            column, sign, value = split_condition(text, table)
            parsed.setdefault((column, sign), []).append(value)
        conditions = []
        for (column, sign), values in parsed.items():
            form = recipe.formats.get(column.name, Format())
            if sign in _COMPARISONS:
                conditions += [_compared(column, sign, value, form) for value in values]
            else:
                conditions.append(
                    Condition(column, sign, values, _among(column, values, form) == (sign == "="))
                )
        return cls(len(table), [_sparing_units(each, table) for each in conditions])

    @property
    def rows(self) -> BoolArray:
        return np.logical_and.reduce([np.ones(self.size, bool), *(each.rows for each in self.conditions)])

    def on(self, *columns: Column | None) -> "Selection":
        return Selection(self.size, [each for each in self.conditions if each.column in columns])

    def apart_from(self, *columns: Column | None) -> "Selection":
        return Selection(self.size, [each for each in self.conditions if each.column not in columns])

    def __str__(self) -> str:
        return " and ".join(map(str, self.conditions))


def _sparing_units(condition: Condition, table: SourceTable) -> Condition:
    if table.population and table.added:
        require_of_events(condition.column, table)
    if not table.added or condition.column.cells[-table.added :].null_count < table.added:
        return condition
    return replace(condition, rows=condition.rows | table.is_added, spares_units=True)


def require_of_events(column: Column, table: SourceTable) -> None:
    own = len(table) - table.added
    if column.cells[:own].null_count == own and column.cells.null_count < len(table):
        raise WeibullError(
            f"The failures have no {quoted(column.name)}, so they cannot be picked or grouped by it. Add "
            "that column to their table too."
        )


def split_condition(text: str, table: SourceTable) -> tuple[Column, str, str]:
    """A header may hold a sign itself, so each sign in the text is tried in turn."""
    for sign in _SIGN.finditer(text):
        with suppress(WeibullError):
            return (
                table.column(text[: sign.start()].strip()),
                sign[0].replace("==", "="),
                text[sign.end() :].strip(),
            )
    raise WeibullError(
        f"The filter {quoted(text)} cannot be read. Write a column, a sign (=, !=, <, <=, > or >=) and a "
        f"value, as in “hours > 48”. The columns are {listed(table.names, 30)}."
    )


def _among(column: Column, values: Sequence[str], form: Format) -> BoolArray:
    def key(cell: str) -> str:
        return (re.sub(r"[.,]0*$", "", cell) if re.fullmatch(r"\d+[.,]0*", cell) else cell).casefold()

    cells, codes = column.coded
    is_a_day = form.cells == "dates" and not any(":" in value for value in values)
    keys = [key(re.sub(r"[T ]\d?\d:.*", "", cell) if is_a_day else cell) for cell in cells]
    if absent := [value for value in values if key(value) not in keys]:
        raise WeibullError(
            f"{quoted(column.name)} does not hold {listed(absent)}. Its values are {listed(cells)}."
        )
    return np.isin(keys, list(map(key, values)))[codes]


def _compared(column: Column, sign: str, value: str, form: Format) -> Condition:
    cells: FloatArray
    if form.cells == "dates":
        cells, limit = (
            days_of(column.cells, form.date_order or date_order([column.cells])),
            as_of_day(value),
        )
        cells = cells if ":" in value else np.floor(cells)
    else:
        points, commas, _ = decimal_clues(column.head.cells)
        cells = parse_numbers(column.cells, form.decimal or ("comma" if commas > points else "point")).values
        typed = pa.chunked_array([[value]])
        points, commas, either = decimal_clues(typed)
        limit = float(parse_numbers(typed, "comma" if commas else "point").values[0])
        if np.isnan(limit) or (either and "," in either) or np.isnan(cells).all():
            raise WeibullError(
                f"{quoted(column.name)} cannot be compared with {quoted(value)}. A range needs a column of "
                "numbers or dates, and a plain number such as 1250 or 1.25."
            )
    return Condition(column, sign, [value], _COMPARISONS[sign](cells, limit), limit)
