"""A file's bytes to a Table."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import islice, zip_longest

import numpy as np
import pyarrow as pa

from ..errors import WeibullError
from . import text
from .answers import Answers, Question, listed, quoted
from .cells import is_value, kind_of
from .delimiter import find_delimiter
from .encoding import to_utf8
from .frame import NO_NUMBERS, Frame, find_frame, unique_names
from .limits import HEAD_ROWS, MOST_ROWS, check_extent, check_size
from .table import Column, Table, line_list
from .text import Row
from .trim import trimmed
from .words import header_tags, status_word
from .workbook import SIGNATURES, Workbook

Progress = Callable[[int], None]  # Told the number of rows read so far.
Rows = Callable[[], Iterator[Row]]
_BATCH = 20_000


def load_table(content: bytes, answers: Answers, progress: Progress | None = None) -> Table:
    check_size(len(content))
    if not content or content.isspace():
        raise WeibullError("The file is empty. Give at least one column of times.")
    if content.startswith(SIGNATURES):
        book = Workbook(content)
        sheet = _sheet(book, answers)
        table = _tabulate(lambda: book.rows(sheet), answers, progress)
        table.sheets, table.sheet = book.names, sheet
        if len(book.names) > 1:
            table.notes.insert(0, f"Sheet {quoted(sheet)} was read, of {listed(book.names)}.")
        return table
    notes: list[str] = []
    content = to_utf8(content, answers.encoding, notes)
    if bracketed := re.fullmatch(
        rb"\s*(?:\w+ *(?:<-|=) *)?(?:c?\(|\[)([\d\s.,eE+]+)[\])]\s*", content
    ):  # A list from Python or R.
        content = bracketed[1].replace(b",", b", ")
    # Counting every line takes time, so it is done only where the first ones put the limit within reach.
    if text.count_lines(content[:100_000]) * len(content) / 100_000 > MOST_ROWS / 2:
        check_extent(text.count_lines(content) - HEAD_ROWS)
    delimiter = find_delimiter(content, answers.delimiter)
    table = _tabulate(
        lambda: text.split_rows(text.lines_of(content), delimiter),
        answers,
        progress,
        lambda frame: text.regular_columns(content, delimiter, frame.first_line, frame.width),
    )
    table.delimiter, table.notes = delimiter, notes + table.notes
    return table


def _sheet(book: Workbook, answers: Answers) -> str:
    if answers.sheet is not None:
        wanted = str(answers.sheet)
        for number, name in [*enumerate(book.names, 1)]:
            if wanted.casefold() == name.casefold() or (wanted == str(number) and wanted not in book.names):
                return name
        raise WeibullError(f"There is no sheet {quoted(wanted)}. The sheets are {listed(book.names, 30)}.")
    ranks = {}
    for name in (book.visible or book.names)[:100]:
        head = list(islice(book.rows(name), 200))
        numbers = [sum(map(is_value, cells[:100])) for _, cells in head]
        if any(numbers):
            tags = {
                tag
                for cell in find_frame([(line, cells[:100]) for line, cells in head], None).names
                for tag in header_tags(cell)
            }
            timed = bool(tags & {"time", "lower", "failed", "installed", "wind", "strength"})
            ranks[name] = max(sum(map(bool, numbers)), max(numbers)) > 2, timed
    if not ranks:
        raise WeibullError(NO_NUMBERS)
    best = [name for name, rank in ranks.items() if rank == max(ranks.values())]
    if survivors := [
        name for name in ranks if len(name) > 2 and status_word(name) == "running" and len(ranks) > 1
    ]:
        raise Question(
            f"Sheet {quoted(survivors[0])} seems to hold survivors, and only one sheet is read. Copy them "
            "beside the failures, under the header Suspensions. Or choose one sheet.",
            "sheet",
            {name: {"sheet": name} for name in ranks},
        )
    if len(best) > 1:
        raise Question(
            "Several sheets could hold the data. Which one?",
            "sheet",
            {name: {"sheet": name} for name in best},
        )
    return best[0]


def _tabulate(
    rows: Rows,
    answers: Answers,
    progress: Progress | None,
    at_speed: Callable[[Frame], list[pa.ChunkedArray] | None] = lambda frame: None,
) -> Table:
    head = list(islice(rows(), HEAD_ROWS))
    reshaped = _reshaped(head, rows, answers)
    if reshaped is not None:
        frame, body = reshaped
    else:
        check_extent(1, max((len(cells) for _, cells in head), default=0))
        frame = find_frame(head, answers.header_line)
        body = (row for row in rows() if row[0] >= frame.first_line)
    faults: dict[int, str] = {}
    cells = at_speed(frame) if reshaped is None and len(head) == HEAD_ROWS else None
    if cells is not None:
        lines = np.arange(frame.first_line, frame.first_line + len(cells[0]))
    else:
        cells, lines = _gather(body, frame.width, faults, progress)
    names = unique_names(frame.names, frame.width)
    headed = [bool(name) for name, _ in zip_longest(frame.names, names)]
    notes = (
        [f"Above the table, not read as data: line {line_list(frame.skipped, 5)}."] if frame.skipped else []
    )
    if reshaped is not None:
        notes.append("The values stand side by side, so a “line” here is a value's place among them.")
    table = trimmed(Table(list(map(Column, names, cells, headed)), lines, notes, faults))
    check_extent(len(table), frame.width)
    return table


def _gather(
    rows: Iterable[Row], width: int, faults: dict[int, str], progress: Progress | None
) -> tuple[list[pa.ChunkedArray], np.ndarray]:
    chunks: list[list[pa.Array]] = [[] for _ in range(width)]
    lines, total = [np.zeros(0, np.intp)], 0
    filled = (row for row in rows if any(row[1]))
    while batch := list(islice(filled, _BATCH)):
        total += len(batch)
        check_extent(total - HEAD_ROWS, width)
        for line, cells in batch:
            if len(cells) > width and any(cells[width:]):
                faults[line] = (
                    f"it has more cells than the table has columns ({quoted(' | '.join(cells[:20]))})"
                )
        for place, chunk in enumerate(chunks):
            chunk.append(
                pa.array(
                    [cells[place] or None if place < len(cells) else None for _, cells in batch], pa.string()
                )
            )
        lines.append(np.array([line for line, _ in batch], np.intp))
        if progress and len(batch) == _BATCH:
            progress(total)
    return [pa.chunked_array(chunk, pa.string()) for chunk in chunks], np.concatenate(lines)


def _reshaped(head: list[Row], rows: Rows, answers: Answers) -> tuple[Frame, Iterable[Row]] | None:
    """Values that run along the rows, turned into columns."""
    filled = [(line, [cell for cell in cells[:60] if cell]) for line, cells in head[:200] if any(cells[:60])]
    start = next((row for row, (_, cells) in enumerate(filled) if "number" in map(kind_of, cells)), None)
    if start is None or answers.header_line:
        return None
    first, above, body = (
        filled[start][0],
        [cells for _, cells in filled[:start]],
        [cells for _, cells in filled[start:]],
    )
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
    if not answers.as_list and (two_lists or _is_on_its_side([*above[-1:], *body])):
        band = (
            led[-2:]
            if two_lists
            else [cells for cells in led[max(0, start - 1) :] if sum(map(bool, cells)) > 4]
        )
        names, *turned = zip_longest(*([cell.strip(": ") for cell in cells] for cells in band), fillvalue="")
        return Frame(list(names), 2, len(names), []), enumerate(map(list, turned), 1)
    if not (answers.as_list or _is_list(body, above[-1] if above else [])):
        return None
    labelled = kind_of(body[0][0]) == "text"
    name = body[0][0].rstrip(":") if labelled else " ".join(above[-1]) if above else ""
    values = ([cell] for line, row in rows() if line >= first for cell in row if cell)
    skipped = [line for line, _ in filled[: max(0, start - (not labelled))]]
    numbered = enumerate(islice(values, int(labelled), None), 1)
    return Frame([name] if name else [], first, 1, skipped), numbered


def _is_on_its_side(rows: list[list[str]]) -> bool:
    """A few long rows, each led by a header of its own."""
    long = [cells for cells in rows if len(cells) > 4]
    subjects = {header_tags(cells[0]) for cells in long if kind_of(cells[0]) == "text"} - {frozenset()}
    alike = all(len(set(map(is_value, cells[1:]))) == 1 for cells in long)
    return (
        2 <= len(subjects) == len(long) >= len(rows) - 1
        and alike
        and is_value(long[0][1]) | is_value(long[1][1])
        and not any(map(header_tags, long[0][2:4]))
    )


def _is_list(body: list[list[str]], header: list[str]) -> bool:
    """Numbers in one row, or in rows that wrap like text."""
    cells, lengths = [cell for row in body for cell in row][1:], [len(row) for row in body]
    numbers = sum(kind_of(cell) == "number" for cell in cells)
    if not cells or numbers < 0.75 * len(cells) or len(header) >= max(2, max(lengths) - 1):
        return False
    coded = any(
        all(row[place] in ("0", "1", "2") for row in body if place < len(row))
        for place in range(min(max(lengths), 3))
    )
    marked = {place for row in body for place, cell in enumerate(row) if cell.endswith("+")}
    wraps = len(set(lengths[:-1])) == 1 and 4 <= lengths[0] > lengths[-1]
    return len(body) == 1 or (not coded and numbers == len(cells) and (len(marked) > 1 or wraps))
