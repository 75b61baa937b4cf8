"""Rows within and below a table that are not data. All but the empty ones are noted."""

import re
from collections.abc import Collection
from dataclasses import replace
from itertools import accumulate, dropwhile, takewhile

import numpy as np
import pyarrow as pa

from weibull_core.errors import WeibullError

from ..answers import Answers
from ..words import is_a_statistic_by_name, is_summary, names_a_result, normal, status_word
from .calendars import calendar_of
from .cells import is_value, kind_of
from .frame import NO_NUMBERS
from .table import Column, SetAside, SourceTable, line_list

_SEARCHED = 300  # Rows, from the end. Any odd row further up is listed as unusable instead.
_MOST_RESULTS, _LABEL_PLACES = 20, 2
SKIPPED = "Lines that you skipped"
_HEADINGS = "Headings that separate failures from survivors"


def trimmed(table: SourceTable, answers: Answers, gaps: Collection[str] | None = None) -> SourceTable:
    """`gaps` are the columns that go if they are empty. Without them, the headers decide."""
    keep = table.filled_rows
    start = max(0, len(table) - _SEARCHED)
    tail = list(zip(*(column.cells[start:].to_pylist() for column in table.columns), strict=True))
    rows = {
        row: [(c, cell) for c, cell in zip(table.columns, tail[row - start], strict=True) if cell]
        for row in range(start, len(table))
        if keep[row]
    }
    aside = {
        row: why
        for row, cells in rows.items()
        if (why := _not_data(cells, len(table.columns), len(table) - row))
    }
    unruled = {row: cells for row, cells in rows.items() if aside.get(row) != "rule"}
    aside = _statistics(unruled) | _results(table, rows) | aside
    aside |= _closing_notes(table, {row: cells for row, cells in rows.items() if row not in aside})
    aside = {row: why for row, why in aside.items() if table.lines[row] not in answers.keep_lines}
    aside |= dict.fromkeys(np.flatnonzero(np.isin(table.lines, answers.skip_lines)).tolist(), SKIPPED)
    keep[list(aside)] = False
    set_aside = {
        int(table.lines[row]): SetAside(why, {c.name: cell for c in table.columns if (cell := c.cell(row))})
        for row, why in aside.items()
        if why != "rule"
    }
    notes = [
        f"{kind}, not read as data: line "
        f"{line_list([table.lines[row] for row in aside if aside[row] == kind])}."
        for kind in dict.fromkeys(aside.values())
        if kind != "rule"
    ]
    table = replace(
        table,
        notes=table.notes + notes,
        set_aside=set_aside,
        as_in_file=[column.cells for column in table.columns],
    )
    if headings := [row for row, why in aside.items() if why == _HEADINGS]:
        table.columns = [*table.columns, _sections(headings[0], len(table))]
    table = table if keep.all() else table.keeping(keep)
    are_gaps = [
        column.cells.null_count == len(table)
        and (_could_be_a_gap(table, column) if gaps is None else column.name in gaps)
        for column in table.columns
    ]
    table.columns = [
        replace(column, block=block)
        for column, is_gap, block in zip(
            table.columns, are_gaps, accumulate(are_gaps, initial=0), strict=False
        )
        if not is_gap
    ]
    if not len(table):
        raise WeibullError(NO_NUMBERS)
    return table


def _could_be_a_gap(table: SourceTable, column: Column) -> bool:
    """An empty period before others is one in which nothing happened."""

    def is_a_period(each: Column) -> bool:
        return each.headed and bool(each.name.isdecimal() or calendar_of(each.name))

    later = table.columns[table.columns.index(column) + 1 :]
    is_followed = is_a_period(column) and any(each.sample for each in takewhile(is_a_period, later))
    return not (column.tags or is_followed)


def _not_data(cells: list[tuple[Column, str]], width: int, from_end: int) -> str | None:
    column, first = cells[0]
    if first[0].isdigit():
        return None
    if all(re.fullmatch(r"[-=_ :`~]{3,}", cell) for _, cell in cells):
        return "rule"
    if all(normal(cell) == normal(each.name) for each, cell in cells):
        return "Repeated headers"
    if first.startswith("#") and not first.isupper() and not any(is_value(cell) for _, cell in cells):
        return "Comments"
    if (
        len(cells) == 1
        and len(first) > 6
        and not re.search(r"\d", first)
        and status_word(first) == "running"
        and from_end > 1
        and (column.kind != "text" or column.sample.count(first) == 1)
    ):
        return _HEADINGS
    if not is_summary(first) or sum(kind_of(cell) == "text" for _, cell in cells) > 1:
        return None
    # A supplier can be called Total. A summary leaves cells empty, or has a label of its own.
    own_label = column.sample.count(first) == 1 and (from_end <= 8 or "total" in first.lower())
    return "Totals" if column.kind != "text" or len(cells) < width or own_label else None


def _results(table: SourceTable, rows: dict[int, list[tuple[Column, str]]]) -> dict[int, str]:
    """Figures that were worked out from the table, each beside its label, under a blank line."""
    order = list(rows)
    for place in range(max(1, len(order) - _MOST_RESULTS), len(order)):
        if table.lines[order[place]] - table.lines[order[place - 1]] == 1:
            continue
        labels = [rows[row][0][1] for row in order[place:]]
        are_labels = all(kind_of(label) == "text" and status_word(label) != "running" for label in labels)
        if are_labels and 2 * sum(map(names_a_result, labels)) >= len(labels):
            return dict.fromkeys(order[place:], "Results under the table")
    return {}


def _statistics(rows: dict[int, list[tuple[Column, str]]]) -> dict[int, str]:
    """Rows such as the mean and the spread, which follow the last specimen with no blank line."""
    labelled = {
        row: next((pair for pair in cells[:_LABEL_PLACES] if kind_of(pair[1]) == "text"), cells[0])
        for row, cells in rows.items()
    }
    labels = {row: label for row, (_, label) in labelled.items()}
    # Where the specimens are numbered, any word ends them.
    label_column = labelled[max(rows)][0] if rows else None
    ids = [cell for cells in rows.values() for each, cell in cells if each is label_column]
    are_numbered = 2 * sum(any(map(str.isdigit, name)) for name in ids) > len(rows)

    def could_be_a_statistic(row: int) -> bool:
        column, label = labelled[row]
        is_a_word = are_numbered and not any(map(str.isdigit, label))
        is_about_units = column.sample.count(label) > 1 or (len(label) > 1 and status_word(label))
        has_figures = column is label_column and any(
            is_value(cell) for each, cell in rows[row] if each is not column
        )
        return has_figures and not is_about_units and (is_a_word or is_a_statistic_by_name(label))

    last_rows = reversed(list(takewhile(could_be_a_statistic, reversed(rows))))
    block = list(
        dropwhile(lambda row: len(labels[row]) > 1 and not is_a_statistic_by_name(labels[row]), last_rows)
    )
    names = {normal(labels[row]) for row in block}
    has_symbols = {"x", "s"} <= names  # As test machines write the mean and the spread.
    is_sure = has_symbols or sum(map(is_a_statistic_by_name, names)) >= (1 if are_numbered else 2)
    return dict.fromkeys(block, "Totals") if is_sure and len(block) < len(rows) / 2 else {}


def _closing_notes(table: SourceTable, rows: dict[int, list[tuple[Column, str]]]) -> dict[int, str]:
    """Words under the table are a note if a blank line parts them from it, or if they fill one cell."""
    order = list(rows)
    last = next(
        (
            place
            for place in range(len(order) - 1, -1, -1)
            if any(is_value(cell) for _, cell in rows[order[place]])
        ),
        0,
    )
    for place in range(last + 1, len(order)):
        cells = [cell for _, cell in rows[order[place]]]
        parted, words = (
            table.lines[order[place]] - table.lines[order[place - 1]] > 1,
            max(len(cell.split()) for cell in cells),
        )
        about_units = any(status_word(cell) == "running" and re.search(r"\d", cell) for cell in cells)
        if not about_units and (
            (parted and words > 1) or (len(cells) == 1 < len(table.columns) and words > 2)
        ):
            return dict.fromkeys(order[place:], "Notes under the table")
    return {}


def _sections(heading: int, rows: int) -> Column:
    states = np.where(np.arange(rows) > heading, "running", "failed")
    return Column("Status (by heading)", pa.chunked_array([pa.array(states, pa.string())]))
