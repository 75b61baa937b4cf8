"""Excel stores dates, clocks and durations as numbers of days. Only a cell's format tells them apart."""

import datetime as dt
import re
from collections.abc import Callable
from functools import lru_cache, partial

from .sheet import cell_text, number_text

NumberFormat = Callable[[float], str]

# The formats that a workbook names by number alone (ECMA-376, 18.8.30), each by one of its kind.
_BUILT_IN = {
    **dict.fromkeys([*range(14, 18), 22, *range(27, 32), *range(34, 37), *range(50, 59)], "yyyy-mm-dd"),
    **dict.fromkeys([*range(18, 22), 32, 33, 45, 47], "h:mm"),
    46: "[h]:mm:ss",
}
_LITERAL = re.compile(r'"[^"]*"|[\\_*].|\[(?!h+\]|m+\]|s+\])[^\]]*\]|(?<=s)[.,]0+')
_EPOCH, _DAYS_TO_1904 = dt.datetime(1899, 12, 30), 1462
# Days since 1900. A date format on fewer than a year's is a length of time, as in "d hh:mm". A clock
# format on more than 70 years' is a time stamp that shows only its time of day.
_FIRST_DATE, _FIRST_STAMP, _LAST_DATE = 367, 25_569, 1_000_000


def number_format(key: int, code: str | None, from_1904: bool) -> NumberFormat:
    """How to write a number in this format as a cell of text."""
    code = _LITERAL.sub("", (code or _BUILT_IN.get(key, "")).lower()).partition(";")[0]
    if re.search(r"\[[hms]", code):
        return _duration
    if not re.search("[dmyhs]", code) or (re.search("[0#?]", code) and "yy" not in code):
        return number_text
    is_a_clock = re.search("[hs]", code) and not re.search("[dy]|mmm", code)
    return partial(_moment, _FIRST_STAMP if is_a_clock else _FIRST_DATE, _DAYS_TO_1904 if from_1904 else 0)


def _length(days: float) -> dt.timedelta:
    return dt.timedelta(milliseconds=round(days * 86_400_000))  # Excel keeps no finer time.


def _duration(days: float) -> str:
    return cell_text(_length(days) if abs(days) < _LAST_DATE else days)


@lru_cache(2**13)  # Dates recur, and are slow to write.
def _moment(first_date: int, shift: int, days: float) -> str:
    if not 0 <= days < _LAST_DATE:
        return cell_text(days)
    if days < first_date:
        minutes, seconds = divmod(round(days * 86_400), 60)
        return f"{minutes // 60:02}:{minutes % 60:02}:{seconds:02}"
    moment = _EPOCH + _length(days + shift)
    return str(moment if days % 1 else moment.date())
