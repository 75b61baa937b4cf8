"""Frequency tables: bins of a value with a count, hours or a percent for each, in one way or in two."""

import numpy as np

from weibull_core.errors import WeibullError
from weibull_core.numerics import FloatArray

from ..answers import listed, quoted
from ..recipe import BinGrid, BinMark, Bins
from ..tables.table import Column
from .values import Observations, Values


def observe(values: Values, layout: Bins) -> Observations:
    role = "share" if "share" in values.roles else "count"
    column = values.roles[role]
    frequencies = values.counts(role) if role == "count" else values.numbers(column)
    values.reject_cells(frequencies.values < 0, column, "is negative")
    values.reject_cells(np.isinf(frequencies.values), column, "is not a finite number")
    values.drop(frequencies.blank, "Bins with no frequency")
    if role == "share":
        values.notes.append(f"{quoted(column.name)} gives shares and no sample size, so there are no bounds.")
    return Observations(
        *edges(values, layout.bins), np.nan_to_num(frequencies.values), are_shares=role == "share"
    )


def edges(values: Values, named_by: BinMark) -> tuple[FloatArray, FloatArray]:
    if values.roles.keys() & {"lower", "upper"} or values.format_of(values.roles["time"]).cells == "ranges":
        lower, upper = values.ends()
        return np.nan_to_num(lower), np.where(np.isnan(upper), np.inf, upper)
    column, marks = values.roles["time"], values.ages("time")
    values.require(marks, column)
    if named_by == "exact":
        return marks.values, marks.values
    points = np.unique(marks.values[np.isfinite(marks.values)])
    if points.size < 2:
        raise WeibullError("A frequency table needs two bins or more. Check the columns.")
    padded = np.concatenate([[2 * points[0] - points[1]], points, [2 * points[-1] - points[-2]]])
    edges = np.maximum(
        {"centre": (padded[1:] + padded[:-1]) / 2, "lower": padded[1:], "upper": padded[:-1]}[named_by], 0
    )
    place = np.minimum(np.searchsorted(points, marks.values), points.size - 1)
    lower, upper = edges[place], edges[place + 1]
    what = "centre" if named_by == "centre" else f"{named_by} end"
    values.notes.append(f"Each number in {quoted(column.name)} is taken as the {what} of a bin.")
    return lower, upper if marks.plus is None else np.where(marks.plus, np.inf, upper)


def observe_grid(values: Values, layout: BinGrid) -> Observations:
    """It is summed over the second way, such as the direction or the season."""
    columns = list(map(values.table.column, layout.frequencies))
    if not layout.ends:
        cells = _frequencies(values, columns, "They are summed for each bin.")
        return _observations(values, Observations(*edges(values, layout.bins), cells.sum(axis=1)))
    if [len(ends) for ends in layout.ends] != [2] * len(columns):
        raise WeibullError("Each column of frequencies needs the two ends of its bin.")
    cells = _frequencies(values, columns, "Each is a bin, summed over the rows.")
    lower, upper = np.nan_to_num(np.array(layout.ends, float), nan=np.inf, posinf=np.inf).T
    rows, places = np.nonzero(cells)
    values.unit = layout.unit
    return _observations(values, Observations(lower[places], upper[places], cells[rows, places], rows))


def _frequencies(values: Values, columns: list[Column], how: str) -> np.ndarray:
    values.used += columns
    values.notes.append(f"{listed([column.name for column in columns], 4)} hold frequencies. {how}")
    cells = np.nan_to_num(np.column_stack([values.numbers(column).values for column in columns]), posinf=-1)
    values.reject(cells.min(axis=1) < 0, "it has a frequency that is negative or not finite")
    return cells


def _observations(values: Values, found: Observations) -> Observations:
    """Whole numbers are counts, unless they add up to 100."""
    assert found.count is not None
    found.are_shares = values.settle(
        "are_shares", bool(np.any(found.count % 1) or abs(found.count.sum() - 100) <= 2)
    )
    if found.are_shares:
        values.notes.append("These are shares and give no sample size, so there are no bounds.")
    return found
