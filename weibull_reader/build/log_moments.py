"""When each event of a dated log began and ended, in days."""

import numpy as np

from weibull_core.numerics import FloatArray
from weibull_core.units import SECONDS

from ..answers import quoted
from ..recipe import EventLog
from ..tables.cells import parse_numbers
from ..tables.table import Column
from .values import Values

_LONGEST_REPAIR = 3653  # Days.


def event_days(values: Values, layout: EventLog) -> tuple[FloatArray, FloatArray, FloatArray]:
    """The start and the end of each event, and the day on which its asset was installed."""
    roles, ended = values.roles, values.roles.get("repair_end")
    start = end = _moments(values, roles["event_date"], layout.event_time)
    values.reject(np.isnan(start), f"{quoted(roles['event_date'].name)} is empty")
    if ended and layout.repair_end_is == "length":
        end = start + _repair_days(values, ended)
    elif ended and layout.repair_end_is == "time_of_day":  # A stop may run past midnight.
        end = start + np.nan_to_num(np.round(_days_on(values, ended) - start % 1, 7) % 1)
    elif ended:
        end = _moments(values, ended, layout.repair_end_time)
        values.reject_cells(end < np.floor(start), ended, f"lies before {quoted(roles['event_date'].name)}")
    # To the second, so that a stop which begins just as another ends leaves no life between them.
    start, end = np.round(np.array([start, np.fmax(start, end)]) * SECONDS["days"]) / SECONDS["days"]
    installed = values.days(roles["start"]).values if "start" in roles else np.full(start.size, np.nan)
    return start, end, installed


def _moments(values: Values, column: Column, time_of_day: str | None) -> FloatArray:
    days = values.days(column).values
    if time_of_day is None:
        return days
    clock = values.table.column(time_of_day)
    values.used.append(clock)
    return days + np.nan_to_num(_days_on(values, clock))


def _days_on(values: Values, clock: Column) -> FloatArray:
    days = parse_numbers(clock.cells, "point").values / 24
    values.reject_cells((days < 0) | (days > 1), clock, "is not a time of day")
    return days.clip(0, 1)


def _repair_days(values: Values, column: Column) -> FloatArray:
    lengths = values.numbers(column)
    values.reject_cells(lengths.values < 0, column, "is negative")
    unit = lengths.unit or values.format_of(column).unit
    unit = unit if unit in SECONDS else "hours"
    values.notes.append(f"{quoted(column.name)} is taken as the length of each repair, in {unit}.")
    if lengths.blank.any():
        values.notes.append(f"Repairs with no length ({lengths.blank.sum():,}) count as taking no time.")
    days = lengths.values * (SECONDS[unit] / SECONDS["days"])
    values.reject_cells(days > _LONGEST_REPAIR, column, "is too long for a repair")
    return np.nan_to_num(days.clip(0, _LONGEST_REPAIR))
