"""Values that run along the rows: a table on its side, or a list in a row or a block."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice, zip_longest

from weibull_core.errors import WeibullError

from ..words import header_tags, status_word
from .cells import is_value, kind_of
from .frame import Frame
from .text import Row

Rows = Callable[[], Iterator[Row]]
_JUDGED_ROWS, _JUDGED_CELLS = 200, 60
_LONG_ROW = 5
_MOSTLY = 0.75


def turned_into_columns(head: list[Row], rows: Rows, told: str | None) -> tuple[Frame, Iterable[Row]] | None:
    """None for a table that stands upright. `told` is its arrangement, if that is known."""
    corner = [(line, cells[:_JUDGED_CELLS]) for line, cells in head[:_JUDGED_ROWS]]
    filled = [(line, list(filter(None, cells))) for line, cells in corner if any(cells)]
    start = next((row for row, (_, cells) in enumerate(filled) if "number" in map(kind_of, cells)), None)
    if start is None or told == "columns":
        return None
    first = filled[start][0]
    above, body = [cells for _, cells in filled[:start]], [cells for _, cells in filled[start:]]
    # "Failures: 410, 780" may have its label and its first value in one cell.
    led = [
        [*cells[0].split(":", 1), *cells[1:]] if re.match(r"\D+: *\d", cells[0]) else cells
        for _, cells in head
        if any(cells)
    ]
    two_lists = (
        [status_word(cells[0]) for cells in led[-2:] if len(cells) > 1] == ["failed", "running"]
        and len(led) - 2 == start
        and len(led[-2]) > 2
    )
    two_lists = told == "two_rows" or (two_lists and told != "list")
    if two_lists or told == "rows" or (not told and _is_on_its_side([*above[-1:], *body])):
        band = led[-2:] if two_lists else led[max(0, start - 1) :]
        longest = max(sum(map(bool, cells)) for cells in band)
        band = [cells for cells in band if two_lists or sum(map(bool, cells)) >= min(longest, _LONG_ROW)]
        names, *turned = zip_longest(*([cell.strip(": ") for cell in cells] for cells in band), fillvalue="")
        if not turned:
            raise WeibullError("These rows hold one cell each, so they cannot be turned into columns.")
        frame = Frame(list(names), 2, len(names), [], arrangement="two_rows" if two_lists else "rows")
        return frame, enumerate(map(list, turned), 1)
    if not (told == "list" or _is_list(body, above[-1] if above else [])):
        return None
    labelled = kind_of(body[0][0]) == "text"
    name = body[0][0].rstrip(":") if labelled else " ".join(above[-1]) if above else ""
    values = ([cell] for line, row in rows() if line >= first for cell in row if cell)
    skipped = [line for line, _ in filled[: max(0, start - (not labelled))]]
    numbered = enumerate(islice(values, int(labelled), None), 1)
    return Frame([name] if name else [], first, 1, skipped, arrangement="list"), numbered


def _is_on_its_side(rows: list[list[str]]) -> bool:
    """A few long rows, each led by a header of its own."""
    long = [cells for cells in rows if len(cells) >= _LONG_ROW]
    subjects = {header_tags(cells[0]) for cells in long if kind_of(cells[0]) == "text"} - {frozenset()}
    alike = all(len(set(map(is_value, cells[1:]))) == 1 for cells in long)
    return (
        2 <= len(subjects) == len(long) >= len(rows) - 1
        and alike
        and (is_value(long[0][1]) or is_value(long[1][1]))
        and not any(map(header_tags, long[0][2:4]))
    )


def _is_list(body: list[list[str]], header: list[str]) -> bool:
    """Numbers in one row, or in rows that wrap like text."""
    cells, lengths = [cell for row in body for cell in row][1:], [len(row) for row in body]
    numbers = sum(kind_of(cell) == "number" for cell in cells)
    if not cells or numbers < _MOSTLY * len(cells) or len(header) >= max(2, max(lengths) - 1):
        return False
    coded = any(
        all(row[place] in ("0", "1", "2") for row in body if place < len(row))
        for place in range(min(max(lengths), 3))
    )
    marked = {place for row in body for place, cell in enumerate(row) if cell.endswith("+")}
    wraps = len(set(lengths[:-1])) == 1 and 4 <= lengths[0] > lengths[-1]
    return len(body) == 1 or (not coded and numbers == len(cells) and (len(marked) > 1 or wraps))
