"""Two percentile points from pasted text, or one point with a mean or a shape."""

import re
from dataclasses import dataclass, field

from weibull_core.distribution import Point
from weibull_core.errors import WeibullError

from .answers import quoted
from .tables.cells import AMBIGUOUS
from .typed import read_number
from .words import is_filler_in_points, multiplier, parameter_named, unit_in_header, unit_named

_EXAMPLES = "Write them like 10% 500, 50% 1200 or B10=500 B50=1200, or one point with MTTF or shape."
_NUMBER = r"\d+(?:[.,'’\u00a0\u202f]\d+)*(?:e[+-]?\d+)?|\.\d+"
_SPACED = r"(?<![\w.,])\d{1,3}(?: \d{3})+(?![\d.,])"  # 20 000
_TOKEN = re.compile(
    r"(?P<life>(?<![a-z])[blp]_?(?=\d))?(?P<sign>(?<![\w%])[-−](?=[\d.]))?"
    rf"(?P<number>{_NUMBER})(?: ?[x×*·] ?10 ?(?:\^|\*\*) ?(?P<power>\d+))?"
    r"(?P<percent>\s*(?:%|percent|pct))?",
    re.IGNORECASE,
)
_WORD = re.compile(r"[^\W\d_][\w/²]*|°\w?")
_PERCENT_HEADER = re.compile(r"%|percent|prozent|pct|fraction|prob|reliab|surviv|failed|cdf", re.IGNORECASE)


@dataclass(frozen=True, kw_only=True)
class Paste:
    """`pairs` are (time, percent). `failed` is None unless the text itself says what the percents are."""

    pairs: tuple[Point, ...]
    mean: float | None = None
    shape: float | None = None
    failed: bool | None
    notes: tuple[str, ...]
    unit: str | None


@dataclass(eq=False)
class _Value:
    text: str
    role: str | None  # "percent", "mean", "shape", or None for a time or what is not yet known.
    factor: float
    is_b_life: bool
    unit: str | None = None
    unknown: list[str] = field(default_factory=list)  # Words beside it.
    number: float = 0.0
    header_factor: float = 1.0


def read_points(text: str) -> Paste:
    """Text as people and datasheets write it. No word beside a number is passed over."""
    lines = text.strip()[:2000].splitlines()
    header = (
        lines.pop(0)
        if len(lines) > 1 and not re.search(r"(?<![\w(×x ])\d|^\W*\w{0,2}\d| \d+ *(%|$)", lines[0])
        else ""
    )
    values = _values("\n".join(lines))
    notes = _read_numbers(values)
    if header:
        _apply_header(header, values)
    _find_percents(values, header, notes)
    times, percents = ([each for each in values if each.role == role] for role in (None, "percent"))
    given = {each.role: each.number for each in values if each.role in ("mean", "shape")}
    if len(times) != len(percents) or len(times) + len(given) != 2:
        raise WeibullError(f"Each point takes one percent and one time. {_EXAMPLES}")
    return Paste(
        pairs=tuple((time.number, percent.number) for time, percent in zip(times, percents, strict=True)),
        mean=given.get("mean"),
        shape=given.get("shape"),
        failed=_are_failed(text, values),
        unit=_unit(values, notes),
        notes=tuple(notes),
    )


def _values(body: str) -> list[_Value]:
    body = re.sub(r"\b[tfrp][12]\s*[=:]", " ", body, flags=re.IGNORECASE)  # Labels such as t1=
    # Commas and spaces may part numbers, or stand within them. The count of numbers decides.
    spellings = body, re.sub(_SPACED, lambda found: found[0].replace(" ", "'"), body)
    for text in (*spellings, re.sub(r",(?!\d{3}(?!\d))", ", ", body), body.replace(",", ", ")):
        tokens = list(_TOKEN.finditer(text))
        gaps = [
            text[before.end() if before else 0 : after.start() if after else None]
            for before, after in zip([None, *tokens], [*tokens, None], strict=True)
        ]
        values = [
            _value(token, before, after) for token, before, after in zip(tokens, gaps, gaps[1:], strict=False)
        ]
        if len(values) == (3 if any(each.role in ("mean", "shape") for each in values) else 4):
            values[0].unknown += [
                word for word in _WORD.findall(gaps[0])[-1:] if values[0].role is None and _is_unknown(word)
            ]
            return values
    raise WeibullError(
        "Two points take four numbers, and one point with a mean or a shape takes three. "
        f"This has {len(_TOKEN.findall(body))}. {_EXAMPLES}"
    )


def _value(token: re.Match[str], before: str, after: str) -> _Value:
    is_percent = bool(token["life"] or token["percent"])
    named = [
        role for word in _WORD.findall(re.split(r"[,;\n]", before)[-1]) if (role := parameter_named(word))
    ]
    sign = -1 if token["sign"] and not token["life"] else 1
    value = _Value(
        token["number"],
        "percent" if is_percent else next(reversed(named), None),
        sign * 10.0 ** min(int(token["power"] or 0), 300),
        bool(token["life"]),
    )
    for place, word in enumerate(_WORD.findall(after)):
        is_attached = place == 0 or (place == 1 and abs(value.factor) != 1)
        if (
            place == 0
            and not is_percent
            and re.match(r" ?\w", after)
            and (times := multiplier(word))
            and not re.match(r" ?\w+ ?[=:]", after)
        ):
            value.factor *= times
        elif not _is_unknown(word) and not (
            is_attached and unit_named(word) and not is_percent and len(word) > 1
        ):
            continue
        elif unit := unit_named(word):
            value.unit = unit
        else:
            value.unknown.append(word)
    return value


def _is_unknown(word: str) -> bool:
    return not (is_filler_in_points(word) or parameter_named(word))


def _read_numbers(values: list[_Value]) -> list[str]:
    """A mark before three digits may part thousands. The other numbers hint at which, and a note says so."""
    notes = []
    doubtful = [
        each
        for each in values
        if re.match(AMBIGUOUS, each.text) and each.role in (None, "mean") and abs(each.factor) == 1
    ]
    sure = [each.text for each in values if each not in doubtful]
    points_part_thousands = not any(re.search(r"\.(\d{1,2}|\d{4,})$", text) for text in sure) and any(
        re.search(r"\.000$|^\d{4,}$|,\d{1,2}$|\..*\.", each.text) for each in values
    )
    for value in values:
        if value in doubtful:
            whole, decimal = read_number(value.text, is_whole=True), float(value.text.replace(",", "."))
            chosen, other = (
                (whole, decimal) if "," in value.text or points_part_thousands else (decimal, whole)
            )
            notes.append(
                f"{value.text} could be either, and is read as {chosen:g}. If it means {other:g}, write that."
            )
        else:
            chosen = read_number(
                value.text.replace(",", ".") if re.match(AMBIGUOUS, value.text) else value.text, "Each value"
            )
        value.number = float(f"{chosen * value.factor:.15g}")
    return notes


def _column_names(header: str) -> list[str]:
    names = re.split(r"\t|[;,]| {2,}", header.strip())
    return names if len(names) == 2 else re.split(r" (?![(\[])", header.strip())


def _apply_header(header: str, values: list[_Value]) -> None:
    """Its unit, and which of two columns holds the percents."""
    names = _column_names(header)
    are_percents = [bool(_PERCENT_HEADER.search(name)) for name in names]
    if (
        len(names) == 2
        and sum(are_percents) == 1
        and len(values) == 4
        and not any(each.role for each in values)
    ):
        for place, value in enumerate(values):
            value.role = "bare percent" if are_percents[place % 2] else None
    about_times = " ".join(
        name for name, is_percent in zip(names, are_percents, strict=True) if not is_percent
    )
    words = _WORD.findall(about_times)
    factor = next((times for word in words if (times := multiplier(word))), 1.0)
    if scaled := re.search(r"10 ?\^ ?(\d{1,2})|(?<!\d)1(0{3,12})\b", about_times):
        factor = 10.0 ** (int(scaled[1]) if scaled[1] else len(scaled[2]))
    unit = next(
        (unit for word in words if len(word) > 1 and (unit := unit_named(word))), None
    ) or unit_in_header(re.sub(r"\S*\d\S*", "", about_times))
    for value in values:
        value.unit = value.unit or unit
        value.header_factor = factor


def _find_percents(values: list[_Value], header: str, notes: list[str]) -> None:
    bare = [each for each in values if each.role is None]
    marked = [place for place, each in enumerate(values) if each.role == "percent"]
    if len(values) == 4 and len(marked) == 1:
        values[(marked[0] + 2) % 4].role = "percent"
    elif len(bare) == len(values) == 4 or (len(bare) == 2 and not marked and len(values) == 3):
        for value in bare[_percent_place([each.number for each in bare], notes) :: 2]:
            value.role = "bare percent"
    shares = [each for each in values if each.role == "bare percent"]
    are_fractions = all(each.number < 1 for each in shares) and "%" not in header
    if shares and are_fractions:
        notes.append("A share below 1 is read as a fraction. Add % if it is not.")
    for value in shares:
        value.role, value.number = "percent", value.number * (100 if are_fractions else 1)
    for value in values:
        value.number *= value.header_factor if value.role in (None, "mean") else 1


def _percent_place(numbers: list[float], notes: list[str]) -> int:
    """Whether the first or the second of each pair of bare numbers is the percent."""
    tops = max(numbers[0::2]), max(numbers[1::2])
    for limit in (100, 1):
        if min(tops) <= limit < max(tops):
            return tops.index(min(tops))
    if min(tops) > 100:
        raise WeibullError(f"Neither column can be a percent: both go above 100. {_EXAMPLES}")
    notes.append("Either column could be the percent; the second is taken. Add % signs if it is the first.")
    return 1


def _are_failed(text: str, values: list[_Value]) -> bool | None:
    has_b_life = any(each.is_b_life for each in values)
    text = re.sub(r"(?i)mean time (to|between) failures?", "", text)
    surviving = re.search(r"surviv|(?<!un)reliab|\br ?\(", text, re.IGNORECASE) is not None
    if surviving and has_b_life:
        raise WeibullError(f"A B-life counts the failed, but the text speaks of survivors too. {_EXAMPLES}")
    failed = has_b_life or re.search(r"fail|unreliab|\bf ?\(", text, re.IGNORECASE) is not None
    return None if surviving == failed else failed


def _unit(values: list[_Value], notes: list[str]) -> str | None:
    lengths = [each for each in values if each.role in (None, "mean")]
    units = {each.unit for each in lengths if each.unit}
    if len(units) > 1:
        raise WeibullError(f"The times are in {' and '.join(sorted(units))}. Convert them to one unit.")
    strange = [each for each in values if each.unknown]
    if not strange:
        return min(units, default=None)
    word = strange[0].unknown[0]
    if units or strange != lengths or any(each.unknown != [word] for each in strange):
        raise WeibullError(
            f"{quoted(word)} beside {strange[0].text} is not understood. Take it out, or write the "
            "number in full."
        )
    notes.append(f"{quoted(word)} is not known, and is taken as the name of the unit.")
    return word
