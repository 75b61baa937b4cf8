"""Columns of dates as days, with the order of day and month settled by the file or by asking."""

import datetime as dt
import math
import re
from collections.abc import Sequence

import numpy as np

from ..errors import WeibullError
from ..numerics import FloatArray
from .answers import DATE_ORDERS, Question, quoted
from .cells import DATE
from .table import Column
from .words import month_number

_SPREADSHEET_ZERO = dt.date(1899, 12, 30).toordinal()


def day_of(cell: str, order: str) -> float:
    """The day number of a date, with the time of day as a fraction, or NaN."""
    if re.fullmatch(r"(19|20)\d{6}", cell):
        cell = f"{cell[:4]}-{cell[4:6]}-{cell[6:]}"
    elif re.fullmatch(r"[1-7]\d{4}([.,]\d+)?", cell):  # A spreadsheet's date that lost its format.
        return _SPREADSHEET_ZERO + float(cell.replace(",", "."))
    found = DATE.fullmatch(cell)
    if found is None:
        return math.nan
    a, b, c = found.group("a", "b", "c")
    if not a.isdigit():
        order = "mdy"
    elif len(a) == 4:
        order = "ymd"
    elif not b.isdigit():
        order = "dmy"
    day, month, year = ((a, b, c)[order.index(part)] for part in "dmy")
    try:
        number = int(year)
        if len(year) == 2:  # The century that keeps the date out of the future.
            number += 2000 if 2000 + number <= dt.date.today().year + 1 else 1900
        date = dt.date(number, int(month) if month.isdigit() else month_number(month) or 0, int(day))
    except ValueError:
        return math.nan
    hour, minute, second = (int(found[name] or 0) for name in ("hour", "minute", "second"))
    if found["half"]:
        hour = hour % 12 + 12 * (found["half"].lower() == "pm")
    if found["zone"]:
        hour, minute = hour - int(found["zone"]), minute - int(found["zone"][0] + found["zone_minute"])
    return date.toordinal() + (hour + (minute + second / 60) / 60) / 24 if number > 1800 else math.nan


def date_order(columns: Sequence[Column]) -> str:
    """The one order that reads the most dates of these columns. Raises a Question on a tie."""
    cells = [
        cell for column in columns for cell in column.coded[0][:20_000] if re.match(r"\d\d?[-/. ]+\d", cell)
    ]
    if not cells:
        return "dmy"
    days = {order: np.array([day_of(cell, order) for cell in cells]) for order in ("dmy", "mdy")}
    if all(re.match(r"\d\d-\d\d-\d\d\b", cell) for cell in cells):
        days["ymd"] = np.array([day_of(cell, "ymd") for cell in cells])
    read = {order: int(np.isfinite(values).sum()) for order, values in days.items()}
    best = [order for order in days if read[order] == max(read.values())]
    if all(np.array_equal(days[order], days[best[0]], equal_nan=True) for order in best):
        return best[0]
    example = cells[int(np.argmax(days[best[0]] != days[best[1]]))]
    raise Question(
        f"Is {quoted(example)} day first or month first? No date in the file settles it.",
        "date_order",
        {DATE_ORDERS[order]: {"date_order": order} for order in best},
    )


def days_of(column: Column, order: str) -> FloatArray:
    cells, codes = column.coded
    return np.array([day_of(cell, order) for cell in cells])[codes]


def as_of_day(text: str) -> float:
    day = day_of(text, "ymd") if re.match(r"\d{4}-", text) else math.nan
    if math.isnan(day):
        raise WeibullError(f"The “as of” date {quoted(text)} cannot be read. Write it as 2024-12-31.")
    return day


def iso(day: float) -> str:
    return dt.date.fromordinal(int(day)).isoformat()
