"""Cells that name periods: weeks, months, quarters or years of the calendar, or "month 1", "month 2", …"""

import datetime as dt
import re
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..words import month_number

MONTHS_IN = {"months": 1, "quarters": 3, "years": 12}
_MONTH_NAMES = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split()  # noqa: SIM905


def month_of(cell: str) -> int | None:
    """Months since the year 0, for "2025-02", "Feb 25" or a date. A bare "Feb" gives 1."""
    cell = re.sub(r"^(20\d\d)(\d\d)$", r"\1-\2", cell)
    words = re.findall(r"[^\W\d_]+|\d+", cell.removesuffix(" 00:00:00")) if len(cell) < 24 else []
    named = [month for word in words if len(word) > 2 and (month := month_number(word))]
    numbers = [int(word) for word in words if word.isdecimal()]
    years = [number for number in numbers if 1900 < number < 2100]
    if len(named) == 1 and len(words) == len(numbers) + 1 <= 3:
        year = years[0] if years else 2000 + numbers[-1] if numbers else 0
        return 12 * year + named[0] - 1
    if len(years) != 1 or len(words) != len(numbers) or not 2 <= len(numbers) <= 3:
        return None
    rest = [number for number in numbers if number != years[0]]
    if len(rest) == 2:  # A month is named by its first day or its last, unless the year leads.
        rest = (
            rest[:1]
            if numbers[0] == years[0]
            else [max(rest) if min(rest) == 1 and max(rest) <= 12 else min(rest)]
        )
    return 12 * years[0] + rest[0] - 1 if 1 <= rest[0] <= 12 else None


def _quarter_of(cell: str) -> int | None:
    """Quarters since the year 0, for "Q1 2023", "2023-Q1", "1Q23" or "FY23 Q1"."""
    quarter, year = r"[QT](?P<quarter>[1-4])", r"(?:FY ?|')?(?P<year>(?:19|20)?\d\d)"
    for pattern in (
        f"{quarter}[-/ ]*{year}",
        f"{year}[-/ ]*{quarter}",
        f"(?P<quarter>[1-4])[QT][-/ ]*{year}",
    ):
        if found := re.fullmatch(pattern, cell, re.IGNORECASE):
            return 4 * (int(found["year"]) + 2000 * (len(found["year"]) == 2)) + int(found["quarter"]) - 1
    return None


def _year_of(cell: str) -> int | None:
    found = re.fullmatch(r"(?:FY ?)?((?:19|20)\d\d)", cell, re.IGNORECASE)
    return int(found[1]) if found else None


def _week_of(cell: str) -> int | None:
    """Weeks since the year 1, for "2025-W07", "CW 7/2025" or the date of any day in the week."""
    week, year = r"[CK]?W(?:eek|k)? ?(?P<week>\d\d?)", r"(?P<year>(?:19|20)\d\d)"
    found = re.fullmatch(f"{year}[-/ ]*{week}", cell, re.I) or re.fullmatch(
        f"{week}[-/ ,]+{year}", cell, re.I
    )
    try:
        if found:
            return (dt.date.fromisocalendar(int(found["year"]), int(found["week"]), 1).toordinal() - 1) // 7
        if dotted := re.fullmatch(r"(\d\d?)\.(\d\d?)\.(\d{4})", cell):
            cell = f"{dotted[3]}-{dotted[2]:0>2}-{dotted[1]:0>2}"
        day = cell.removesuffix(" 00:00:00")
        return (dt.date.fromisoformat(day).toordinal() - 1) // 7 if day.count("-") == 2 else None
    except ValueError:
        return None


class Calendar(NamedTuple):
    unit: str
    place_of: Callable[[str], int | None]
    name_of: Callable[[int], str]


MONTHS = Calendar(
    "months",
    month_of,
    lambda place: f"{place // 12}-{place % 12 + 1:02}" if place >= 12 else _MONTH_NAMES[place],
)
WEEKS = Calendar("weeks", _week_of, lambda place: dt.date.fromordinal(7 * place + 1).strftime("%G-W%V"))
_QUARTERS = Calendar("quarters", _quarter_of, lambda place: f"{place // 4} Q{place % 4 + 1}")
CALENDARS = {each.unit: each for each in (MONTHS, _QUARTERS, Calendar("years", _year_of, str), WEEKS)}


def first_day(calendar: Calendar, place: int) -> dt.date:
    if calendar is WEEKS:
        return dt.date.fromordinal(7 * place + 1)
    year, month = divmod(place * MONTHS_IN[calendar.unit], 12)
    return dt.date(year, month + 1, 1)


def calendar_of(*cells: str) -> Calendar | None:
    """The calendar that names all of these. Dates are months, unless they are whole weeks apart."""
    able = [each for each in CALENDARS.values() if all(each.place_of(cell) is not None for cell in cells)]
    if able[:1] == [MONTHS] and WEEKS in able:
        months, weeks = ({each.place_of(cell) for cell in cells} for each in (MONTHS, WEEKS))
        return WEEKS if len(weeks) == len(set(cells)) > len(months) else MONTHS
    return able[0] if able and cells else None


def period_numbers(cells: Sequence[str]) -> list[int] | None:
    """The numbers of headers that name periods one after another."""
    calendar = calendar_of(*cells) or MONTHS
    places = [place for cell in cells if (place := calendar.place_of(cell)) is not None]
    # Months without a year start again after December.
    if len(places) == len(cells) > 1 and all((b - a) % 12 == 1 for a, b in pairwise(places)):
        return list(range(places[0], places[0] + len(places)))
    numbered = [found for cell in cells if (found := re.fullmatch(r"(\D*)(\d{1,3})(\D*)", cell))]
    if len(numbered) < max(2, len(cells)) or len({found[1] for found in numbered}) > 1:
        return None
    numbers = [int(found[2]) for found in numbered]
    return numbers if numbers[0] <= 1 and all(b - a == 1 for a, b in pairwise(numbers)) else None
