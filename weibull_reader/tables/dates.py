"""Columns of dates as days, with the order of day and month settled by the file or by asking."""

import datetime as dt
import math
import re
from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weibull_core.errors import WeibullError
from weibull_core.numerics import FloatArray

from ..answers import DATE_ORDERS, Question, quoted
from ..words import month_number
from .cells import DATE, YEAR_AND_MONTH, coded

_SPREADSHEET_ZERO = dt.date(1899, 12, 30).toordinal()


def day_of(cell: str, order: str) -> float:
    """The day number of a date, with the time of day as a fraction, or NaN."""
    if re.fullmatch(r"(19|20)\d{6}", cell):
        cell = f"{cell[:4]}-{cell[4:6]}-{cell[6:]}"
    elif re.match(YEAR_AND_MONTH, cell):
        cell = f"{cell}-01"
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
        hour, minute = (
            hour - int(found["zone"]),
            minute - int(found["zone"][0] + (found["zone_minute"] or "0")),
        )
    return date.toordinal() + (hour + (minute + second / 60) / 60) / 24 if number > 1800 else math.nan


def date_order(columns: Sequence[pa.ChunkedArray]) -> str:
    """The one order that reads the most dates of these columns. Raises a Question on a tie."""
    columns = [column if _has_times(column) else pc.unique(column) for column in columns]
    starts = (pc.extract_regex(column, r"^(?P<day>\d\d?[-/. ]+\d+[-/. ]+\d+)") for column in columns)
    cells = [
        cell
        for each in starts
        for cell in pc.unique(pc.struct_field(each, "day")).to_pylist()[:20_000]
        if cell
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


def _has_times(cells: pa.ChunkedArray) -> bool:
    """Without times of day, few cells are distinct. Only the speed depends on it."""
    return any(":" in cell for cell in cells[:100].drop_null().to_pylist())


def has_open_order(cells: Sequence[str]) -> bool:
    """Whether any is written with day and month as bare numbers before the year."""
    return any(re.match(r"\d\d?[-/. ]+\d+[-/. ]+\d+", cell) for cell in cells)


def days_of(cells: pa.ChunkedArray, order: str) -> FloatArray:
    """Each distinct day and time of day is worked out once, so that a long log reads quickly."""
    if not _has_times(cells):
        days, day_codes = coded(cells)
        return np.array([day_of(cell.rstrip(", "), order) for cell in days])[day_codes]
    parts = pc.extract_regex(cells, r"^(?P<day>.+?)(?P<time>[T ]\d?\d:\d\d.*)?$")
    days, day_codes = coded(pc.struct_field(parts, "day"))
    times, time_codes = coded(pc.struct_field(parts, "time"))
    midnight = day_of("2000-01-01", "ymd")
    return (
        np.array([day_of(cell.rstrip(", "), order) for cell in days])[day_codes]
        + np.array([day_of(f"2000-01-01{cell}", "ymd") - midnight for cell in times])[time_codes]
    )


def likeliest_days(cells: pa.ChunkedArray) -> FloatArray:
    """Days in whichever order of day and month jumps about least. Only for judging a reading."""
    try:
        return days_of(cells, date_order([cells]))
    except Question as question:
        readings = [days_of(cells, reply["date_order"]) for reply in question.choices.values()]
        return min(readings, key=lambda days: np.nansum(np.abs(np.diff(days))))


def as_of_day(text: str, what: str = "The “as of” date") -> float:
    day = day_of(text, "ymd") if re.match(r"\d{4}-.*-", text) else math.nan
    if math.isnan(day):
        raise WeibullError(f"{what} {quoted(text)} cannot be read. Write it as 2024-12-31.")
    return day


def iso(day: float) -> str:
    return dt.date.fromordinal(int(day)).isoformat()
