"""Where the table sits among the rows: its header, and the titles above it."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from ..errors import WeibullError
from .cells import is_value, kind_of
from .text import Row
from .words import header_tags, status_word, unit_named

NO_NUMBERS = "No table of numbers or dates was found. Give one column of times, with a header if you like."


@dataclass(frozen=True)
class Frame:
    names: list[str]  # Empty where there is no header.
    first_line: int
    width: int
    skipped: list[int]  # Lines above the table that are not blank.


def _values(cells: Sequence[str]) -> set[int]:
    return {place for place, cell in enumerate(cells) if is_value(cell)}


def _filled(cells: Sequence[str]) -> set[int]:
    return {place for place, cell in enumerate(cells) if cell}


def find_frame(head: list[Row], header_line: int | None) -> Frame:
    rows = [(line, cells) for line, cells in head if re.search(r"\w", "".join(cells))]
    rows = [(line, cells) for line, cells in rows if not re.match(r"(?i)sep=", cells[0])][:400]
    values = [_values(cells) for _, cells in rows]
    numeric = [place for place, found in enumerate(values) if found]
    if not numeric:
        raise WeibullError(NO_NUMBERS)
    # The lower rows show what a row of data looks like, since a preamble stands above.
    lower = numeric[len(numeric) // 3 :]
    used = Counter(place for row in lower for place in _filled(rows[row][1]))
    usual = Counter(place for row in lower for place in values[row])
    body = {place for place, times in used.items() if times > 0.3 * len(lower)}
    valued = {place for place, times in usual.items() if times >= 0.5 * max(usual.values())}

    def is_data(row: int) -> bool:
        return bool(values[row] & valued) and 2 * len(_filled(rows[row][1]) & body) >= len(body)

    def starts_with_digit(row: int) -> bool:
        return "".join(rows[row][1])[0].isdigit()

    header: int | None = None
    names: list[str] = []
    best, data_above = (0.0, 0), 0
    for row, (line, cells) in enumerate(rows[:-1]):
        if header_line is not None:
            header, names = (row, cells) if line == header_line else (header, names)
            continue
        data_above = data_above + 1 if is_data(row) else data_above
        if values[row] & valued:
            continue
        if len(cells) == 1 < len(body) == len(cells[0].split()) and all(
            map(header_tags, cells[0].split()[:2])
        ):
            cells = cells[0].split()  # A header typed with spaces, over columns parted otherwise.
        known = sum(bool(header_tags(cell)) for cell in cells if kind_of(cell) == "text")
        if (values[row] or data_above) and known < 2:
            continue
        after = row + 1
        if _is_units(rows[after][1]) and not _is_units(cells) and after + 1 < len(rows):
            units = rows[after][1] + [""] * len(cells)
            cells = [
                f"{name} ({unit.strip('()[]')})" if unit else name
                for name, unit in zip(cells, units, strict=False)
            ]
            after += 1
        shifted = {place + 1 for place in _filled(cells)} if len(cells) == max(body, default=0) else set()
        if not any(kind_of(cell) == "text" and (known or not cell[0].isdigit()) for cell in cells):
            continue
        cover = max(len(_filled(cells) & body), len(shifted & body)) / max(1, len(body))
        if cover < 0.5 or (
            len(_filled(cells)) == 1 < len(body)
            and not (known and _filled(cells) & valued and len(cells[min(_filled(cells))].split()) < 3)
        ):
            continue
        reads_as_row = not known and any(status_word(cell) for cell in cells) and len(body) > 1
        leads = any(map(is_data, range(after, min(after + (3 if known else 1), len(rows)))))
        leads = leads or (len(body) == 1 and starts_with_digit(after))
        if not leads or reads_as_row or (best[1] and data_above >= 3 and best[0] >= 1):
            continue
        score = cover, known
        if score > best or (score == best and not data_above):
            best, header, names, data_above = score, after - 1, cells, 0
    if header_line and header is None:
        raise WeibullError(f"Line {header_line} cannot be the header: it is blank, or no data follow it.")

    start = header + 1 if header is not None else next((row for row in numeric if is_data(row)), numeric[0])
    while (
        header is None
        and start
        and (len(body) > 1 or starts_with_digit(start - 1))
        and _filled(rows[start - 1][1]) >= body
    ):
        start -= 1  # A full row with a bad cell is data, not a title.
    widths = Counter(len(cells) for _, cells in rows[start:])
    width = len(names) or max(widths, key=lambda each: (widths[each] > len(rows[start:]) / 5, each))
    if names and set(widths) == {len(names) + 1} and _are_row_names([cells[0] for _, cells in rows[start:]]):
        names, width = ["row", *names], width + 1
    top = start - (header is not None) - (header is not None and _is_units(rows[header][1]))
    return Frame(names, rows[start][0], width, [line for line, _ in rows[: max(top, 0)]])


def _is_units(cells: list[str]) -> bool:
    filled = [cell for cell in cells if cell and cell != "-"]
    return bool(filled) and all(
        cell[0] + cell[-1] in ("()", "[]") or (unit_named(cell) and len(cell) < 7 and not cell.istitle())
        for cell in filled
    )


def _are_row_names(cells: list[str]) -> bool:
    return cells == [str(number) for number in range(1, len(cells) + 1)]


def unique_names(names: list[str], width: int) -> list[str]:
    unique: list[str] = []
    for place, name in enumerate([*names, *[""] * (width - len(names))], 1):
        name = (
            " ".join(
                name.lstrip("#").split()
                if len(name) > 1 and place == 1 and not name[1:].strip().lower().startswith(("of", "fail"))
                else name.split()
            )[:200]
            or f"Column {place}"
        )
        while name in unique:
            name = f"{name} {place}"
        unique.append(name)
    return unique
