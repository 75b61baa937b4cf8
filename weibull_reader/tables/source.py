"""A file's bytes to a Table."""

import gc
import re
from collections.abc import Callable, Iterable
from dataclasses import replace
from itertools import chain, islice, zip_longest

import numpy as np
import pyarrow as pa

from weibull_core.errors import WeibullError

from ..answers import PARSING, Answers, listed, quoted
from ..recipe import TableSpec
from ..words import status_word
from . import text
from .cells import is_value, kind_of
from .delimiter import find_delimiter
from .encoding import to_utf8
from .frame import Frame, find_frame, frame_as_in
from .header_rows import unique_names
from .legend import plain_headers
from .limits import HEAD_ROWS, MOST_ROWS, check_extent, check_size
from .sideways import Rows, turned_into_columns
from .stacked import with_tables_below
from .table import Column, SourceTable, line_list
from .text import Row
from .trim import trimmed
from .wasp import wasp_table
from .workbook import SIGNATURES, choose_sheet, guarded, open_workbook

Progress = Callable[[int], None]  # Told the number of rows read so far.
_BATCH, _MOST_HEAD_CELLS = 20_000, 2_000_000


def load_table(
    content: bytes, answers: Answers, progress: Progress | None = None, spec: TableSpec | None = None
) -> SourceTable:
    """As a recipe's `spec` says, or else by the answers and by what the file shows."""
    if spec:
        answers = replace(
            answers, sheet=answers.sheet or spec.sheet, encoding=answers.encoding or spec.encoding
        )
        spec = None if answers.given.keys() & set(PARSING) - {"sheet", "encoding"} else spec
    check_size(len(content))
    if not content or content.isspace():
        raise WeibullError("The file is empty. Give at least one column of times.")
    if content.startswith(SIGNATURES):
        collects = gc.isenabled()
        gc.disable()  # Cells make no cycles, and looking for some among millions takes a fifth of the time.
        try:
            return _workbook_table(content, answers, progress, spec)
        finally:
            if collects:
                gc.enable()
    content = text.without_long_lines(content)
    notes: list[str] = []
    content, encoding = to_utf8(content, answers.encoding, notes)
    if not (answers.delimiter or answers.header_line) and (table := wasp_table(content)):
        return table
    if bracketed := re.fullmatch(
        rb"\s*(?:\w+ *(?:<-|=) *)?(?:c?\(|\[)([\d\s.,eE+]+)[\])]\s*", content
    ):  # A list from Python or R.
        content = bracketed[1].replace(b",", b", ")
    # Counting every line takes time, so it is done only where the first ones put the limit within reach.
    if text.count_lines(content[:100_000]) * len(content) / 100_000 > MOST_ROWS / 2:
        check_extent(text.count_lines(content) - HEAD_ROWS)
    if (delimiter := _delimiter_in(spec, content)) is None:
        delimiter = find_delimiter(content, answers.delimiter)
    table = _tabulate(
        lambda: text.split_rows(text.lines_of(content), delimiter),
        answers,
        progress,
        spec,
        lambda frame: text.regular_columns(content, delimiter, frame.first_line, frame.width),
    )
    table.delimiter, table.notes = delimiter, notes + table.notes
    name = next((name for name, pattern in text.PATTERNS.items() if pattern == delimiter), delimiter)
    table.spec = table.spec and replace(table.spec, delimiter=name, encoding=encoding)
    return table


def _delimiter_in(spec: TableSpec | None, content: bytes) -> str | None:
    """The recipe's, unless it no longer parts the headers."""
    if spec is None or spec.delimiter is None:
        return None
    delimiter = text.PATTERNS.get(spec.delimiter, spec.delimiter[:1].strip('\r\n"\0'))
    headers = {header.casefold() for header in spec.headers if header}
    rows = (cells for _, cells in islice(text.split_rows(text.lines_of(content), delimiter), HEAD_ROWS))
    parts_them = len(headers) < 2 or any(headers.intersection(map(str.casefold, cells)) for cells in rows)
    return delimiter if parts_them else None


def _workbook_table(
    content: bytes, answers: Answers, progress: Progress | None, spec: TableSpec | None
) -> SourceTable:
    with guarded():
        book, size = open_workbook(content)
        # An export often names its one sheet after the day.
        is_the_only = spec and spec.sheet == answers.sheet and len(book.names) == 1
        name, sheet = choose_sheet(
            book, book.names[0] if is_the_only else answers.sheet, answers.population_sheet
        )
        sheet.limit_text(size)
    table = _tabulate(sheet.rows, answers, progress, spec)
    table.spec = table.spec and replace(table.spec, sheet=name)
    table.sheets, table.sheet = book.names, name
    if len(book.names) > 1:
        table.notes.insert(0, f"Sheet {quoted(name)} was read, of {listed(book.names)}.")
    if sheet.longest_cell:
        table.notes.append(
            f"The sheet repeats long text, so cells are read only to {sheet.longest_cell:,} characters."
        )
    if (hidden := np.intersect1d(table.lines, np.fromiter(chain(*sheet.hidden), int))).size:
        table.notes.append(
            f"Rows that are hidden in the workbook ({hidden.size:,}), as by a filter, are read too: "
            f"line {line_list(hidden, 5)}."
        )
    return table


def _tabulate(
    rows: Rows,
    answers: Answers,
    progress: Progress | None,
    spec: TableSpec | None,
    at_speed: Callable[[Frame], list[pa.ChunkedArray] | None] = lambda frame: None,
) -> SourceTable:
    head, size = [], 0
    for row in islice(rows(), HEAD_ROWS):
        head.append(row)
        if (size := size + len(row[1])) > _MOST_HEAD_CELLS:
            check_extent(1, max(len(cells) for _, cells in head))
    turned = turned_into_columns(head, rows, spec.arrangement if spec else _arrangement(answers))
    if turned is not None:
        frame, body = turned
    else:
        check_extent(1, max((len(cells) for _, cells in head), default=0))
        frame = frame_as_in(spec, head) if spec and head else find_frame(head, answers.header_line)
        body = (row for row in rows() if row[0] >= frame.first_line)
    overlong: dict[int, list[str]] = {}
    cells = at_speed(frame) if turned is None and len(head) == HEAD_ROWS else None
    if cells is not None:
        lines = np.arange(frame.first_line, frame.first_line + len(cells[0]))
    else:
        cells, lines = _gather(body, frame.width, overlong, progress)
    names = unique_names(frame.names, frame.width)
    headed = [bool(name) for name, _ in zip_longest(frame.names, names)]
    notes = (
        [f"Above the table, not read as data: line {line_list(frame.skipped, 5)}."] if frame.skipped else []
    )
    if turned is not None:
        notes.append("The values are side by side, so a “line” here is a value's place among them.")
    table = SourceTable(list(map(Column, names, cells, headed)), lines, notes, header_line=frame.header_line)
    above = [" ".join(filter(None, cells)) for line, cells in head if line in frame.skipped]
    for column, header in plain_headers(above, table.columns).items():
        column.described_as = header
        notes.append(f"The notes above the table describe {quoted(column.name)} as: {header}.")
    _account_for_extra_cells(table, overlong)
    is_chosen = spec.ends_at_next_table if spec else answers.header_line is not None
    table = trimmed(with_tables_below(table, is_chosen), answers, spec.gaps if spec else None)
    check_extent(len(table), frame.width)
    table.spec = TableSpec(
        arrangement=frame.arrangement,
        header_line=frame.header_line,
        first_line=frame.first_line,
        width=frame.width,
        headers=tuple(dict(head).get(frame.header_line, ())),
        names=tuple(
            name if is_headed else "" for name, is_headed in zip(names, headed, strict=True) if frame.names
        ),
        gaps=tuple(name for name in names if name not in table.names),
        ends_at_next_table=is_chosen,
    )
    return table


def _arrangement(answers: Answers) -> str | None:
    if answers.header_line:
        return "columns"
    return "list" if answers.as_list else {True: "rows", False: "columns", None: None}[answers.transposed]


def _account_for_extra_cells(table: SourceTable, overlong: dict[int, list[str]]) -> None:
    """Words beyond a last column of numbers are a note in the margin.

    Anything else may have shifted the row.
    """
    width, margins = len(table.columns), []
    for line, cells in overlong.items():
        extra = [cell for cell in cells[width:] if cell]
        is_wordy = all(kind_of(cell) == "text" and not status_word(cell) for cell in extra)
        if is_wordy and width > 2 and is_value(cells[width - 1]) and table.columns[-1].kind == "number":
            margins.append(line)
        else:
            table.faults[line] = (
                f"it has more cells than the table has columns ({quoted(' | '.join(cells[:20]))})"
            )
    if margins:
        table.notes.append(f"Words in the margin, not read as data: line {line_list(margins, 5)}.")


def _gather(
    rows: Iterable[Row], width: int, overlong: dict[int, list[str]], progress: Progress | None
) -> tuple[list[pa.ChunkedArray], np.ndarray]:
    chunks: list[list[pa.Array]] = [[] for _ in range(width)]
    lines, total = [np.zeros(0, np.intp)], 0
    filled = (row for row in rows if any(row[1]))
    while batch := list(islice(filled, _BATCH)):
        total += len(batch)
        check_extent(total - HEAD_ROWS, width)
        for line, cells in batch:
            if len(cells) > width and any(cells[width:]):
                overlong[line] = cells[: width + 20]
        for place, chunk in enumerate(chunks):
            texts = [cells[place] or None if place < len(cells) else None for _, cells in batch]
            chunk.append(pa.array(texts, pa.string()))
        lines.append(np.array([line for line, _ in batch], np.intp))
        if progress and len(batch) == _BATCH:
            progress(total)
    return [pa.chunked_array(chunk, pa.string()) for chunk in chunks], np.concatenate(lines)
