"""Text to rows, or straight to columns where it is regular."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from itertools import islice

import pyarrow as pa
import pyarrow.compute as pc
from pyarrow import csv as arrow_csv

from weibull_core.errors import WeibullError

from ..words import status_word, unit_named
from .cells import is_value

Row = tuple[int, list[str]]  # line number, cells

# Beside single characters, a delimiter can be one of these patterns.
SPACES, WIDE_SPACES, TABS, COMMA_SPACE = r"[^\s]+", r"\S+(?: \S+)*", r"[^\t\r\n]+", r"(?:[^,\r\n]|,(?=\d))+"


_LONGEST_LINE, _LONGEST_LINE_IN_A_LARGE_FILE, _LARGE_FILE = 1_000_000, 100_000, 4_000_000
_LONGEST_LIST = 64 * 2**20


def without_long_lines(content: bytes) -> bytes:
    """A very long line takes far more time and memory than the same cells on lines of their own."""
    longest = _LONGEST_LINE if len(content) < _LARGE_FILE else _LONGEST_LINE_IN_A_LARGE_FILE
    start = _long_line(content, longest)
    if start is None:
        return content
    if start < 1000 and len(content) < _LONGEST_LIST and not re.search(rb"(?m)^[\d.]", content[:start]):
        values = content[start:].strip(b" ,;\t\r\n")
        mark = next((mark for mark in (b"\t", b";", b", ", b" ") if mark in values[:1000]), b",")
        if not values.translate(None, b"0123456789.,eE+- " + mark):  # One list of numbers.
            content = content[:start] + values.replace(mark, b"\n")
            if _long_line(content, longest) is None:
                return content
    raise WeibullError(
        f"Line {count_lines(content[:start] + b'.'):,} is over {longest:,} characters long, so it is not a "
        "row of a table. Put each unit on a line of its own."
    )


def _long_line(content: bytes, longest: int) -> int | None:
    """Where the first line that is too long starts."""
    start = 0
    while start + longest < len(content):
        end = content.rfind(b"\n", start, start + longest)
        end = content.rfind(b"\r", start, start + longest) if end < 0 else end
        if end < 0:
            return start
        start = end + 1
    return None


def lines_of(content: bytes) -> io.TextIOWrapper:
    return io.TextIOWrapper(io.BytesIO(content), "utf-8", "replace", newline="")


PATTERNS = {
    "spaces": SPACES,
    "wide spaces": WIDE_SPACES,
    "tabs": TABS,
    "comma and space": COMMA_SPACE,
    "none": "",
}


def split_rows(lines: Iterable[str], delimiter: str) -> Iterator[Row]:
    if len(delimiter) != 1:
        yield from _pattern_rows(lines, delimiter)
        return
    reader, line = csv.reader(lines, delimiter=delimiter, skipinitialspace=True), 1
    try:
        for cells in reader:
            if reader.line_num > line and _swallows_rows(cells, delimiter):
                raise csv.Error
            yield line, [cell.strip() for cell in cells]
            line = reader.line_num + 1
    except csv.Error:
        raise WeibullError(
            f'Line {line} has a quotation mark (") that is not closed, or is not a table row. Correct it.'
        ) from None


def _swallows_rows(cells: list[str], delimiter: str) -> bool:
    """Whether a cell that runs over several lines holds what look like rows of the table."""
    inner = [line.split(delimiter) for cell in cells for line in cell.splitlines()[1:]]
    return any(
        len(row) >= max(2, len(cells)) and any(is_value(cell.strip('" ')) for cell in row) for row in inner
    )


def _pattern_rows(lines: Iterable[str], pattern: str) -> Iterator[Row]:
    token = re.compile(rf' *"(?:[^"]|"")*"(?=[\s,]|$)|{pattern}' if pattern else r"\S.*")
    header: list[tuple[int, int]] = []
    for number, line in enumerate(lines, 1):
        spans: list[tuple[int, int]] = []
        for found in token.finditer(line):
            tail = pattern == SPACES and spans and not found[0].lstrip('"')[:1].isdigit()
            if tail and _belongs_to(found[0], line[slice(*spans[-1])]):
                spans[-1] = spans[-1][0], found.end()
            else:
                spans.append(found.span())
        cells = [_unquoted(line[start:end].strip()) for start, end in spans]
        if pattern in (SPACES, WIDE_SPACES) and cells:
            if len(cells) >= len(header) and not any(map(is_value, cells)):
                header = spans
            elif len(cells) < len(header):
                cells = _aligned(line, cells, spans, header)
        yield number, cells


def _belongs_to(word: str, before: str) -> bool:
    """Whether `word` is the unit or the mark of the cell before it."""
    if word[0] in "([" or word == "+":
        return True
    return before[-1].isdigit() and unit_named(word) is not None and not status_word(word)


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"').strip() if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def _aligned(
    line: str, cells: list[str], spans: list[tuple[int, int]], header: list[tuple[int, int]]
) -> list[str]:
    """A short row of a table laid out with spaces, with each cell under its own header."""
    single = line.rstrip("\r\n").split(" ")
    if len(single) == len(header):
        return [_unquoted(cell) for cell in single]
    places = [min(range(len(header)), key=lambda i: abs(sum(header[i]) - sum(span))) for span in spans]
    if len(set(places)) < len(places) or not (line.startswith(" ") or "  " in line.rstrip()):
        return cells
    return [cells[places.index(place)] if place in places else "" for place in range(len(header))]


def regular_columns(
    content: bytes, delimiter: str, first_line: int, width: int
) -> list[pa.ChunkedArray] | None:
    """The lines from `first_line` on as columns, read at speed; None unless each line is one full row."""
    start = 0
    for end in islice(re.finditer(rb"\r\n|\r|\n", content), first_line - 1):
        start = end.end()
    names, quotes = [str(place) for place in range(width)], content.find(b'"', start) >= 0
    if len(delimiter) > 1 or (quotes and content.find(f'{delimiter} "'.encode(), start) >= 0):
        return None
    try:
        table = arrow_csv.read_csv(
            pa.py_buffer(content).slice(start),
            arrow_csv.ReadOptions(column_names=names),
            arrow_csv.ParseOptions(
                delimiter=delimiter or "\x1f", newlines_in_values=quotes, ignore_empty_lines=False
            ),
            arrow_csv.ConvertOptions(
                check_utf8=False,
                column_types=dict.fromkeys(names, pa.string()),
                null_values=[""],
                strings_can_be_null=True,
            ),
            memory_pool=pa.system_memory_pool(),
        )
    except (pa.ArrowInvalid, ValueError):
        return None
    if quotes and table.num_rows != count_lines(content, start):
        return None
    padding = [space for space in (b" ", b"\t", b"\xa0") if space != delimiter.encode()]
    if not any(content.find(space, start) >= 0 for space in padding):
        return list(table.columns)
    trimmed = map(pc.utf8_trim_whitespace, table.columns)
    return [pc.if_else(pc.equal(cells, ""), None, cells) for cells in trimmed]


def count_lines(content: bytes, start: int = 0) -> int:
    ends = content.count(b"\n", start) or content.count(b"\r", start)
    return ends + (not content.endswith((b"\n", b"\r")))
