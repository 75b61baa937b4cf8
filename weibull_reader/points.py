"""Two percentile points, from pasted text."""

import re
from dataclasses import dataclass

from weibull_core.distribution import Point
from weibull_core.errors import WeibullError

from .words import unit_named

_EXAMPLES = "Write them like 10% 500, 50% 1200 or B10=500 B50=1200."
_NUMBER = r"\d+(?:[.,'’\u00a0\u202f]\d+)*(?:e[+-]?\d+)?|\.\d+"
_TOKEN = re.compile(
    rf"(?P<life>(?<![a-z])[blp]_?)?(?P<sign>(?<![\w%])[-−](?=[\d.]))?(?P<number>{_NUMBER})"
    r"(?P<percent>\s*(?:%|percent|pct))?",
    re.IGNORECASE,
)
_PERCENT_HEADER = re.compile(r"%|percent|prozent|pct|fraction|prob|reliab|surviv|failed|cdf", re.IGNORECASE)


@dataclass(frozen=True)
class Paste:
    """Two (time, percent) pairs. `failed` is None unless the text itself says what the percents are."""

    pairs: tuple[Point, Point]
    failed: bool | None
    notes: tuple[str, ...]
    unit: str | None = None


def read_points(text: str) -> Paste:
    """Two (time, percent) pairs from text as people write them."""
    lines = text.strip().splitlines()
    header = lines[0] if len(lines) > 1 and not re.search(r"\d", lines[0]) else ""
    body = re.sub(r"\b[tfrp][12]\s*[=:]", " ", text, flags=re.IGNORECASE)  # labels such as t1=
    tokens = list(_TOKEN.finditer(body))
    if len(tokens) < 4:  # Then the commas part the numbers, as in 500,10
        tokens = list(_TOKEN.finditer(re.sub(r",(?!\d{3}(?!\d))", " ", body)))
    if len(tokens) < 4:
        tokens = list(_TOKEN.finditer(body.replace(",", " ")))
    if len(tokens) != 4:
        raise WeibullError(f"Two points take four numbers, and this has {len(tokens)}. {_EXAMPLES}")
    notes: list[str] = []
    marked = [bool(token["life"] or token["percent"]) for token in tokens]
    values = [_number(token, is_percent, notes) for token, is_percent in zip(tokens, marked, strict=True)]
    if not any(marked):
        marked = _percent_places(values, header, notes)
        if all(value < 1 for value, mark in zip(values, marked, strict=True) if mark) and "%" not in header:
            values = [value * 100 if mark else value for value, mark in zip(values, marked, strict=True)]
            notes.append("Both shares are below 1, so they are read as fractions. Add % if they are not.")
    elif sum(marked) == 1:
        marked = [place % 2 == marked.index(True) % 2 for place in range(4)]
    if sum(marked) != 2:
        raise WeibullError(f"Two of the four numbers must be percents and two times. {_EXAMPLES}")
    times = [value for value, mark in zip(values, marked, strict=True) if not mark]
    percents = [value for value, mark in zip(values, marked, strict=True) if mark]
    surviving = re.search(r"surviv|(?<!un)reliab|\br ?\(", text, re.IGNORECASE) is not None
    failed = any(token["life"] for token in tokens) or re.search(
        r"fail|unreliab|\bf ?\(", text, re.IGNORECASE
    )
    if surviving and any(token["life"] for token in tokens):
        raise WeibullError(f"A B-life counts the failed, but the text speaks of survivors too. {_EXAMPLES}")
    meaning = None if surviving == bool(failed) else not surviving
    units = {
        unit for word in re.findall(r"(?<=\d) ?([^\W\d][\w/]*)(?![=\w])", text) if (unit := unit_named(word))
    }
    if len(units) > 1:
        raise WeibullError(f"The times are in {' and '.join(sorted(units))}. Convert them to one unit.")
    return Paste(
        ((times[0], percents[0]), (times[1], percents[1])), meaning, tuple(notes), min(units, default=None)
    )


def _number(token: re.Match[str], is_percent: bool, notes: list[str]) -> float:
    text = re.sub("['’\u00a0\u202f]", "", token["number"])
    marks = re.findall("[.,]", text)
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+|[1-9]\d{0,2}(\.\d{3}){2,}", text) and not is_percent:
        text = re.sub("[.,]", "", text)
        notes.append(f"{token['number']} is read as {text}. Write a decimal point if it is not.")
    elif len(set(marks)) == 2:
        text = text.replace(marks[0], "")
    try:
        return float(text.replace(",", ".")) * (-1 if token["sign"] and not token["life"] else 1)
    except ValueError:
        raise WeibullError(f"{token['number']} is not one number. {_EXAMPLES}") from None


def _percent_places(values: list[float], header: str, notes: list[str]) -> list[bool]:
    """Which of four bare numbers are the percents."""
    names = [bool(_PERCENT_HEADER.search(name)) for name in re.split(r"\t|[;,]| {2,}", header.strip())]
    if len(names) != 2:
        names = [bool(_PERCENT_HEADER.search(name)) for name in header.split()]
    if len(names) == 2 and sum(names) == 1:
        return names * 2
    for limit in (100, 1):
        could_be = [max(values[0::2]) <= limit, max(values[1::2]) <= limit]
        if sum(could_be) == 1:
            return could_be * 2
    if min(max(values[0::2]), max(values[1::2])) > 100:
        raise WeibullError(f"Neither column can be a percent: both go above 100. {_EXAMPLES}")
    notes.append("Either column could be the percent; the second is taken. Add % signs if it is the first.")
    return [False, True] * 2
