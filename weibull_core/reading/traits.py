"""What a column's cells give away about it."""

import numpy as np

from .cells import blank_cells
from .table import Column
from .words import normal


def is_whole(column: Column) -> bool:
    values = column.rough_values
    return column.kind == "number" and bool(np.all(values == np.floor(values)))


def is_sequence(column: Column) -> bool:
    values = column.rough_values[:150]
    return is_whole(column) and values.size > 2 and bool(np.all(np.diff(values) == 1))


def is_constant(column: Column) -> bool:
    return column.rough_values.size > 3 and not np.ptp(column.rough_values)


def is_small_code(column: Column) -> bool:
    return is_whole(column) and bool(np.median(np.abs(column.rough_values)) < 10)


def is_year(column: Column) -> bool:
    values = column.rough_values
    return is_whole(column) and bool(np.all((values >= 1930) & (values <= 2060)))


def is_calendar_year(column: Column) -> bool:
    return is_year(column) and bool(column.tags & {"step", "installed"} or "year" in normal(column.name))


def is_serial(column: Column) -> bool:
    """Whole numbers that step by one, have leading zeros, or are long and all alike."""
    values = column.rough_values
    if not is_whole(column) or values.size < 3:
        return False
    alike = values.min() >= 10_000 and np.ptp(values) < 0.02 * values.min()
    shuffled = np.unique(values).size == values.size == np.ptp(values) + 1
    padded = any(cell[0] == "0" and cell.isdigit() and len(cell) > 1 for cell in column.sample)
    return bool(is_sequence(column) or alike or shuffled or padded)


def is_dated(column: Column) -> bool:
    """Dates as text, or as a spreadsheet's day numbers under a header that says date."""
    numbers = column.kind == "number" and "date" in column.tags
    return column.kind == "date" or (numbers and bool(column.rough_values.min(initial=np.inf) > 10_000))


def has_blanks(column: Column) -> bool:
    return bool(blank_cells(column.cells).any())


def never_above(first: Column, second: Column) -> bool:
    """Whether two columns could be the start and the end of something, going by their first rows."""
    low, high = first.rough_rows, second.rough_rows
    return not np.any((low > high) & (high >= 0))
