"""The forms that a row of headers takes: numbers, units, sensors or a comment."""

import math
import re
from collections.abc import Sequence
from itertools import pairwise, zip_longest

from ..words import header_tags, is_sensor_row, unit_named
from .calendars import month_of, period_numbers
from .cells import are_bearings, bin_of, is_value, kind_of
from .text import Row

_LONGEST_NAME, _LONGEST_UNIT = 200, 7
_MANY_UNITS, _MANY_LEVELS, _MANY_PLACES = 2, 5, 8
_UNIT_SYMBOL = re.compile(
    r"[µμ]\S+|(?i:microns?)|[a-zA-Z]+/(?:s|h|min|m{1,2}[²³23]?)|%|°|k?N|Nm|[cm]?m|k?g|k?Hz|k?W|h?Pa|m?bar|atm|deg|degrees|rpm"
)


def _values(cells: Sequence[str]) -> set[int]:
    return {place for place, cell in enumerate(cells) if is_value(cell)}


def is_a_unit(text: str) -> bool:
    return bool(unit_named(text) or _UNIT_SYMBOL.fullmatch(text))


def filled_places(cells: Sequence[str]) -> set[int]:
    return {place for place, cell in enumerate(cells) if cell}


def parted_otherwise(line: str, width: int) -> list[str] | None:
    """A header typed with spaces or commas, perhaps in a comment, over columns that are parted by tabs."""
    for mark in (r"\s*[,;]\s*", r"\s+"):
        names = re.split(mark, line.lstrip("#%; "))
        is_prose = any(name in ("in", "of", "for") or is_value(name) for name in names)
        if len(names) == width and all(map(header_tags, names[:2])) and not is_prose:
            return names
    return None


def heads_with_numbers(cells: list[str], below: list[list[str]]) -> bool:
    """Whether a row like data is a header: bins, months, "shipped, 1, 2, 3" or "30 kV, 35 kV"."""
    places, next_places = sorted(_values(cells[:200])), _values(below[0])
    numbers = [cells[place] for place in places]
    bins = [ends for cell in cells[:200] if (ends := bin_of(cell))]
    if next_places and sum(0 < lower < upper < math.inf for lower, upper in bins) > 1 and len(bins) > 2:
        return not any(bin_of(cell) for row in below for cell in row[:200])
    if len(places) < 2 or not next_places:
        return False
    if are_bearings(numbers) or _are_places(cells) or _are_levels(cells, below):
        return True
    if len(places) == len(filled_places(cells)) and all(
        re.search(r"\d *°? ?(C|K|k?V|MPa|k?N|rpm|bar)$", cell) for cell in numbers
    ):
        return not any(re.search(r"[^\W\deE]", cell) for row in below for cell in row)
    if len(places) > 2 and month_of(numbers[0]) is not None:
        return (period_numbers(numbers) or period_numbers(numbers[::-1])) is not None
    steps = {int(b) - int(a) for a, b in pairwise(numbers)} if all(map(str.isdecimal, numbers)) else set()
    return len(places) > 2 and min(next_places) < places[0] and len(steps) == 1 and min(steps) > 0


def _are_places(cells: list[str]) -> bool:
    """Columns that a program has numbered. A short run from 1 could as well be the first values."""
    first, least = (0, _MANY_PLACES // 2) if cells[0] == "0" else (1, _MANY_PLACES)
    return len(cells) >= least and cells == [str(first + place) for place in range(len(cells))]


def _are_levels(cells: list[str], below: list[list[str]]) -> bool:
    """Round numbers that rise, such as gauge lengths, over measurements that are not round."""
    is_round = re.compile(r"(\d+)(?:[.,]0+)?").fullmatch
    levels = [int(found[1]) for cell in cells if (found := is_round(cell)) and int(found[1]) % 5 == 0]
    if len(levels) != len(cells) or len(levels) < _MANY_LEVELS or levels != sorted(set(levels)):
        return False
    measured = [cell for row in below for cell in row]
    return all(map(is_value, measured)) and sum(bool(is_round(cell)) for cell in measured) < len(measured) / 4


def filled_from_above(above: list[str], cells: list[str]) -> list[str]:
    """A row of headers, with its gaps filled from the row above."""
    return [cell or over for cell, over in zip(cells, above + [""] * len(cells), strict=False)]


def logger_headers(rows: list[Row]) -> list[Row]:
    """Rows of units, sensors or statistics that stand between the names and the first time stamp."""
    stamped = [place for place, (_, cells) in enumerate(rows[:8]) if kind_of(cells[0]) == "date"]
    above = rows[: stamped[0]] if stamped else []
    return [] if any(_values(cells) and not is_sensor_row(cells[0]) for _, cells in above) else above


def with_subheads(names: list[str], below: list[str]) -> list[str]:
    """A header that spans several columns gives way to theirs."""
    return [
        sub if sub and names.count(name) > 1 else f"{name} {sub}".strip()
        for name, sub in zip_longest(names, below, fillvalue="")
    ]


def with_units(names: list[str], units: list[str], known_only: bool = False) -> list[str]:
    return [
        f"{name} ({unit.strip('()[]')})"
        if kind_of(unit) != "blank" and (unit_named(unit) or not known_only)
        else name
        for name, unit in zip(names, units + [""] * len(names), strict=False)
    ]


def is_units(cells: list[str]) -> bool:
    """Among units that are known, a few short words may be ones that are not."""
    filled = [cell for cell in cells if cell and cell != "-"]
    others = [cell for cell in filled if not _belongs_in_a_row_of_units(cell)]
    could_be_units = all(len(cell) <= _LONGEST_UNIT and not is_value(cell) for cell in others)
    are_few = len(filled) - len(others) >= max(_MANY_UNITS, len(others))
    return filled not in ([], ["N"]) and (not others or (could_be_units and are_few))


def _belongs_in_a_row_of_units(cell: str) -> bool:
    is_known = (unit_named(cell) and not cell.istitle()) or _UNIT_SYMBOL.fullmatch(cell)
    return cell[0] + cell[-1] in ("()", "[]") or bool(len(cell) <= _LONGEST_UNIT and is_known)


def are_heights(cells: list[str], below: list[list[str]]) -> bool:
    """Whether a row gives the height of each sensor: unlike readings, several columns share each number."""

    def is_shared(row: list[str]) -> bool:
        return all(map(str.isdecimal, row)) and 2 * len(set(row)) <= len(row) > 3

    return is_shared(cells) and "0" not in cells and bool(below) and not any(map(is_shared, below))


def have_row_names(rows: list[list[str]]) -> bool:
    """Whether the one cell too many in each row is its first, as R writes it, and not an empty last one."""
    cells = [row[0] for row in rows]
    are_names = len(set(cells)) == len(cells) > 2 and all(kind_of(cell) == "text" for cell in cells)
    are_numbers = cells == [str(number) for number in range(1, len(cells) + 1)]
    return (are_numbers and any(row[-1] for row in rows)) or (are_names and all(row[-1] for row in rows))


def unique_names(names: list[str], width: int) -> list[str]:
    unique: list[str] = []
    for place, name in enumerate([*names, *[""] * (width - len(names))], 1):
        is_comment = place == 1 and not re.fullmatch(r"(?is)#|.\s*(of|fail).*", name)  # Unlike "# of units".
        name = (
            " ".join((name.lstrip("#") if is_comment else name).split())[:_LONGEST_NAME] or f"Column {place}"
        )
        while name in unique:
            name = f"{name} {place}"
        unique.append(name)
    return unique
