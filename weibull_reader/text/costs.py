"""A small table of costs: a part, the cost of its planned change, and that of its failure."""

import csv
import re
from collections.abc import Collection

from weibull_core import WeibullError

from ..answers import Answers, listed, quoted
from ..build.reading import label_key
from ..tables.encoding import to_utf8
from ..tables.source import load_table
from ..tables.workbook import SIGNATURES
from ..words import normal
from .typed import read_number

_HOW = "Give a row for each part: its name, the cost of a planned change, and the cost of a failure."
_HEADERS = {
    "planned": r"(?<!non )(?<!not )\b(planned|plan|prevent\w+|scheduled|pm|geplant\w*|programm\w+)\b",
    "failure": r"\b(failure|correct\w+|breakdown|(un|non |not )(planned|scheduled)|cm"
    r"|ausfall\w*|ungeplant\w*|panne|fallo|falha)\b",
}
# Between commas, these could be one number or two.
_SPLIT_THOUSANDS = r"(, +|[$€£¥₹])\d{1,3},\d{3}\b"


def read_costs(content: bytes, parts: Collection[str]) -> dict[str, dict[str, float]]:
    """By part, the "planned" and "failure" costs that are given. A header may put them in any order."""
    rows, places = _rows(content), {"planned": 1, "failure": 2}
    names = {label_key(name): name for name in parts}
    width = 3
    if rows and label_key(rows[0][0]) not in names and (named := _named(rows[0])):
        rows, places, width = rows[1:], named, len(rows[0])
    if not rows:
        raise WeibullError(f"The table of costs is empty. {_HOW}")
    found: dict[str, dict[str, float]] = {}
    for row in rows:
        if (name := names.get(label_key(row[0]))) is None:
            raise WeibullError(
                f"{quoted(row[0])} is not a part in the data. The parts are {listed(list(parts))}. {_HOW}"
            )
        if name in found:
            raise WeibullError(f"{quoted(name)} has two rows of costs. Keep one.")
        if any(row[width:]):
            raise WeibullError(f"{quoted(name)} has too many cells. Write thousands without a comma.")
        found[name] = {
            kind: _cost(row[place], name, kind)
            for kind, place in places.items()
            if place < len(row) and row[place]
        }
    return found


def _cost(cell: str, name: str, kind: str) -> float:
    what = f"The {kind} cost of {quoted(name)}"
    digits = cell.strip(" $€£¥₹")
    if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", digits):
        raise WeibullError(
            f"{what}, {quoted(cell)}, could be {digits.replace('.', '')} or {float(digits):g}. Write it as "
            "one of those."
        )
    cost = read_number(digits, what, has_thousands=True)
    if cost < 0 or (cost == 0 and kind == "planned"):
        raise WeibullError(f"{what} must be above 0. Leave it empty if you do not know it.")
    return cost


def _named(header: list[str]) -> dict[str, int]:
    """The columns of costs. Where several match, as in an exported plan, it is the one that says "cost"."""
    found = {}
    for kind, pattern in _HEADERS.items():
        places = [place for place, cell in enumerate(header) if place and re.search(pattern, normal(cell))]
        places = [place for place in places if "cost" in normal(header[place])] or places
        if len(places) == 1:
            found[kind] = places[0]
    is_a_header = not any(re.search(r"\d", cell) for cell in header[1:]) and any(header[1:])
    if is_a_header and len(set(found.values())) < min(2, len(header) - 1):
        raise WeibullError(
            "The header does not say which cost is which. Name the columns “Planned” and “Failure”."
        )
    return found


def _rows(content: bytes) -> list[list[str]]:
    if content.startswith(SIGNATURES):
        table = load_table(content, Answers())
        rows = [table.names] if table.columns[0].headed else []
        return rows + [[column.cell(row) for column in table.columns] for row in range(len(table))]
    text = to_utf8(content, None, [])[0].decode()
    delimiter = next((each for each in "\t;|" if each in text), ",")
    if delimiter == "," and (split := re.search(_SPLIT_THOUSANDS, re.sub(r'"[^"]*"', "", text))):
        raise WeibullError(
            f"{quoted(split[0].strip(', '))} could be one cost or two. Write thousands without a comma."
        )
    try:
        rows = [
            [cell.strip() for cell in row]
            for row in csv.reader(text.splitlines(), delimiter=delimiter, skipinitialspace=True)
        ]
    except csv.Error:
        raise WeibullError(f"The table of costs cannot be read. {_HOW}") from None
    return [row for row in rows if any(row)]
