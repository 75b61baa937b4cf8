"""What a column's cells give away about it."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from ..tables.cells import blank_cells
from ..tables.table import Column
from ..words import normal, unit_in_header

_DAY_NUMBERS = 25_569, 55_000  # A spreadsheet's numbers for 1970 to 2050.
_YEARS = 1880, 2060
_LONG_NUMBER = 10_000
_ALIKE, _EVEN = 0.02, 0.03  # Relative differences: of numbers that count as the same, and of rounded bins.
_LEAST_RESCALED, _ROUNDED = 5, 0.005
_MOST_STEPS, _NEARLY_ALL = 0.7, 0.95
_OUT_OF_TURN = 0.3  # Half the steps of shuffled values run the other way.
_WHOLE_PERCENT, _RANK_FORMULAS = 0.006, 0.1  # A rank may be off by its rounding, and by so much of a unit.
_MANY_ROWS, _MANY_STEPS = 12, 20
_TOP_ROWS = 150  # So many of a column's sample are rows in turn.
MOST_BINS = 400
_MANY_BLOCKS = 8
FEW_GAPS = 0.1  # Of a column's cells.
_DAY = r"(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])"
_DIGIT_DAY = re.compile(_DAY)
_DIGIT_STAMP = re.compile(rf"{_DAY}(\d\d){{0,3}}|1\d{{9}}(\d{{3}})?")  # Or the seconds since 1970.
_DAY_AND_TIME = re.compile(rf"{_DAY}[:T ][0-2]\d:?[0-5]\d(:?[0-5]\d)?Z?")


def is_whole(column: Column) -> bool:
    values = column.rough_values
    return column.kind == "number" and values.size > 0 and bool(np.all(values == np.floor(values)))


def is_sequence(column: Column) -> bool:
    values = column.rough_values[:_TOP_ROWS]
    return is_whole(column) and values.size > 2 and bool(np.all(np.diff(values) == 1))


def is_constant(column: Column) -> bool:
    return column.rough_values.size > 3 and not np.ptp(column.rough_values)


def is_mostly_negative(column: Column) -> bool:
    """With values of its own, and not only a code for a missing reading."""
    values = np.unique(column.rough_values)
    return bool(2 * np.sum(values < 0) > values.size > 2)


def has_few_levels(column: Column) -> bool:
    """As a setting of a test has, and a life has not."""
    values = column.rough_values
    return values.size >= _MANY_ROWS and np.unique(values).size <= max(3, values.size / 5)


def are_crossed(columns: Sequence[Column]) -> bool:
    """Whether every combination of their values comes up, each as often as the others."""
    levels, codes = zip(*(column.head.coded for column in columns), strict=True)
    sizes = list(map(len, levels))
    if len(codes[0]) % math.prod(sizes):
        return False
    return not np.ptp(np.bincount(np.ravel_multi_index(codes, sizes), minlength=math.prod(sizes)))


def is_varied(column: Column) -> bool:
    return 2 * np.unique(column.rough_values).size > column.rough_values.size


def could_be_bearings(column: Column) -> bool:
    """Degrees of the compass, which are far above any wind's speed."""
    values = column.rough_values
    return bool(values.size and np.median(values) > 30 and 180 < values.max() <= 360)


def is_small_code(column: Column) -> bool:
    return is_whole(column) and bool(np.median(np.abs(column.rough_values)) < 10)


def is_year(column: Column) -> bool:
    values, (first, last) = column.rough_values, _YEARS
    return is_whole(column) and bool(np.sum((values >= first) & (values <= last)) > _NEARLY_ALL * values.size)


def is_calendar_year(column: Column) -> bool:
    return is_year(column) and bool(column.tags & {"step", "installed"} or "year" in normal(column.name))


def is_serial(column: Column) -> bool:
    """Whole numbers that step by one, have leading zeros, or are long and all alike."""
    values = column.rough_values
    if not is_whole(column) or values.size < 3:
        return False
    alike = values.min() >= _LONG_NUMBER and np.ptp(values) < _ALIKE * values.min()
    shuffled = np.unique(values).size == values.size == np.ptp(values) + 1
    padded = any(cell[0] == "0" and cell.isdigit() and len(cell) > 1 for cell in column.sample)
    return bool(is_sequence(column) or alike or shuffled or padded)


def could_be_day_numbers(column: Column) -> bool:
    values, (early, late) = column.rough_values, _DAY_NUMBERS
    measured = column.tags & {"time", "id", "count", "other"}
    return column.kind == "number" and not measured and bool(np.all((values > early) & (values < late)))


def is_dated(column: Column) -> bool:
    """Dates as text, or as a spreadsheet's day numbers under a header that speaks of a date."""
    if column.kind != "number":
        return column.kind == "date"
    if (
        column.tags <= {"start", "end", "event"}
        and column.headed
        and len(set(column.sample)) > 2
        and all(map(_DIGIT_DAY.fullmatch, column.sample))
    ):
        return True
    if "date" in column.tags:
        values = column.rough_values  # Day numbers, or digits such as 20240131.
        return bool(np.all((values > 10_000) & ((values < _DAY_NUMBERS[1]) | (values > 1e6))))
    return bool(column.tags & {"installed", "service"}) and could_be_day_numbers(column)


def is_part_of(column: Column, dates: Column) -> bool:
    """Whether numbers only restate the month, or the week of the year, of some dates."""
    known = ~np.isnan(dates.rough_days + column.rough_rows)
    days = np.datetime64("0000-12-31") + dates.rough_days[known].astype(int)
    values = column.rough_rows[known]
    months = days.astype("datetime64[M]").astype(int) % 12 + 1
    weeks = (days - days.astype("datetime64[Y]")).astype(int) / 7 + 1
    is_week = np.mean(np.abs(values - weeks) < 1.5) > _MOST_STEPS if values.size else False
    return values.size >= _MANY_ROWS and bool(is_week or np.array_equal(values, months))


def is_a_length(column: Column) -> bool:
    """Of time, where it could also have been a date or a time of day."""
    if column.kind == "clock":
        return "other" in column.tags or "duration" in normal(column.name)
    return (
        column.kind == "number"
        and not is_dated(column)
        and bool(np.any(column.rough_values < _DAY_NUMBERS[0]))
    )


def is_digit_stamp(column: Column) -> bool:
    """Moments written as 20310203:1500, or as digits alone, such as 2031020315, and then in order."""
    cells = column.sample
    matching = list(filter((_DIGIT_STAMP if column.kind == "number" else _DAY_AND_TIME).fullmatch, cells))
    is_in_turn = column.kind != "number" or matching == sorted(matching)
    return len(matching) > max(2, 0.9 * len(cells)) and is_in_turn


def is_evenly_spaced(column: Column, distinct: bool = False) -> bool:
    """Like the bins of a frequency table, of which the first and the last may be wider."""
    steps = np.diff(np.unique(column.rough_values) if distinct else column.rough_values)
    inner = steps[1:-1] if steps.size > 5 else steps
    return column.kind == "number" and steps.size > 2 and steps.min() > 0 and np.ptp(inner) < _EVEN * inner[0]


def is_an_axis(column: Column) -> bool:
    """Many even steps from the start, as the clock beside a series of measurements takes."""
    values = column.rough_values[:_TOP_ROWS]
    if values.size < _MANY_STEPS or column.kind != "number":
        return False
    steps = np.diff(values)
    return bool(steps.min() > 0 and np.ptp(steps) < _ALIKE * steps[0] and values[0] <= 1.01 * steps[0])


def could_be_bins(column: Column) -> bool:
    """Bins are few, or are listed in turn again and again. A long series of readings wanders."""
    steps = np.diff(column.rough_values[:_TOP_ROWS])
    turns = min(np.sum(steps > 0), np.sum(steps < 0))
    return len(column.cells) <= MOST_BINS or bool(turns <= _OUT_OF_TURN * np.count_nonzero(steps))


def is_steady(moments: np.ndarray) -> bool:
    """Whether most steps are one and the same, as a logger's are."""
    steps = np.diff(moments[~np.isnan(moments)])
    usual = np.median(steps) if steps.size > 4 else 0
    return bool(usual and np.mean(np.abs(steps - usual) < _ALIKE * abs(usual)) > _MOST_STEPS)


def is_in_order(values: np.ndarray) -> bool:
    """Whether values mostly rise or mostly fall, as the dates of a log do."""
    steps = np.diff(values[~np.isnan(values)])
    return bool(min(np.sum(steps > 0), np.sum(steps < 0)) <= _OUT_OF_TURN * steps.size)


def is_running_total(column: Column, steps: Column) -> bool:
    if not np.isfinite(column.rough_rows).all():
        return False
    rises, given = np.diff(column.rough_rows), steps.rough_rows[1:]
    return bool(rises.size > 3 and np.ptp(rises) > 0 and rises.min() >= 0 and np.allclose(rises, given))


def is_rescaled(first: Column, second: Column) -> bool:
    """Whether two columns hold the same values, each in a unit that its header names."""
    units = {unit_in_header(first.name), unit_in_header(second.name)}
    filled = first.rough_rows > 0
    if len(units - {None}) < 2 or np.unique(first.rough_rows[filled]).size < _LEAST_RESCALED:
        return False
    ratios = second.rough_rows[filled] / first.rough_rows[filled]
    return bool(np.ptp(ratios) < _ROUNDED * np.median(ratios))


def is_all_numbers(column: Column) -> bool:
    return bool(np.all(~np.isnan(column.rough_rows) | blank_cells(column.head.cells)))


def has_blanks(column: Column) -> bool:
    return bool(blank_cells(column.cells).any())


def repeats(column: Column) -> bool:
    """Whether values recur, as assets do in a log and serial numbers do not in a list."""
    head = column.head.cells.drop_null()
    return len(head) - len(head.unique()) >= max(2, min(0.25 * len(head), 10))


def numbers_blocks(column: Column) -> bool:
    """Whether a column numbers many runs of rows, each of its own length."""
    cells, codes = column.head.coded
    runs, sizes = 1 + np.count_nonzero(np.diff(codes)), np.bincount(codes)
    return runs == len(cells) >= _MANY_BLOCKS and sizes.mean() >= 2 and np.unique(sizes).size > 2


def is_named_once(column: Column) -> bool:
    """Whether each label stands only beside the first of its rows, as in a report."""
    head = column.head.cells
    return bool(column.cell(0)) and head.null_count > 0.4 * len(head) and not repeats(column)


def filled_down(column: Column) -> Column:
    if not is_named_once(column):
        return column
    return replace(column, cells=pc.fill_null_forward(column.cells))


def share_above(first: Column, second: Column) -> float:
    """The share of rows in which two columns cannot be the start and the end of something."""
    low, high = (each.rough_days if each.kind == "date" else each.rough_rows for each in (first, second))
    return float(np.mean((low > high) & (high >= 0)))


def is_plotting_position(column: Column, values: Column) -> bool:
    """Whether a column holds just the ranks of `values`, as fractions or percents, failed or surviving."""
    shares, ages = column.rough_rows, values.rough_rows
    both = ~np.isnan(shares + ages)
    shares, ages = shares[both], ages[both]
    if (
        np.unique(ages).size < 4
        or shares.min() < 0
        or shares.max() > 100
        or (is_sequence(column) and ages.size < 99)
    ):
        return False
    shares, ranked = shares / (100 if shares.max() > 1 else 1), np.sort(ages)
    below, up_to = (np.searchsorted(ranked, ages, side) / ages.size for side in ("left", "right"))
    rounding = _WHOLE_PERCENT + _RANK_FORMULAS / ages.size
    if np.unique(ages).size == ages.size and np.ptp(np.diff(np.sort(shares))) > 2 * rounding:
        return False  # Ranks rise in even steps.
    return any(np.all((each > below - rounding) & (each < up_to + rounding)) for each in (shares, 1 - shares))
