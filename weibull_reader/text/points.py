"""Two percentile points from pasted text, or one point with a mean or a shape.

A paste is two facts, each a key (B10, 10%, median, MTTF, shape) with a number. Keys and numbers pair off in
order, which reads sentences, rows and columns alike. Every other word belongs to one, or to the heading.
"""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import groupby

from weibull_core.distribution import Point
from weibull_core.errors import WeibullError
from weibull_core.two_points import PERCENT_AT_SCALE, other_side
from weibull_core.units import conversion

from ..answers import listed, quoted
from ..tables.cells import AMBIGUOUS
from .point_tokens import Token, tokenisations
from .typed import read_number

_EXAMPLES = "Write them like 10% 500, 50% 1200 or B10=500 B50=1200, or one point with MTTF or shape."
_PARAMETERS = ("mean", "shape")
_NAMED_PERCENTS = {"median": 50.0, "scale": PERCENT_AT_SCALE}
_KEYS = ("percent", "b_life", *_NAMED_PERCENTS, *_PARAMETERS)
_SIDES, _UNITS, _BREAKS = ("failed", "surviving"), ("unit", "name"), ("line", "and")
_OF_A_TIME = ("time", "lifetime", "multiplier", *_UNITS)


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
class _Item:
    """A key or a number, with the words before and after it."""

    token: Token
    kind: str
    label: list[Token]
    suffix: list[Token] = field(default_factory=list)
    number: float = 0.0
    is_labelled_by_heading: bool = False

    @property
    def words(self) -> list[Token]:
        return self.suffix if self.is_labelled_by_heading else self.label + self.suffix


_Fact = tuple[_Item, _Item]  # A key and its number.


def read_points(text: str) -> Paste:
    """Text as people and datasheets write it. A word that is not understood is named."""
    heading, items = _four_items(text)
    notes = _read_numbers(items)
    _find_percents(items, heading, notes)
    keys = [item for item in items if item.kind != "number"]
    facts = list(zip(keys, (item for item in items if item.kind == "number"), strict=True))
    unit = _to_one_unit([fact for fact in facts if fact[0].kind != "shape"], heading, notes)
    _name_the_unknown(items, heading, unit, notes)
    points = [fact for fact in facts if fact[0].kind not in _PARAMETERS]
    failed = _to_one_side(points, heading, notes)
    given = {key.kind: value.number for key, value in facts}
    return Paste(
        pairs=tuple((time.number, key.number) for key, time in points),
        mean=given.get("mean"),
        shape=given.get("shape"),
        failed=failed,
        unit=unit,
        notes=tuple(notes),
    )


def _among(tokens: Iterable[Token], *kinds: str) -> list[Token]:
    return [token for token in tokens if token.kind in kinds]


def _four_items(text: str) -> tuple[list[Token], list[_Item]]:
    """The heading and the items, by the first way to read the text that gives two facts."""
    readings = list(tokenisations(text))
    for tokens in readings:
        heading, items = _items(tokens)
        kinds = [item.kind for item in items]
        if len(kinds) == 4 and kinds.count("number") >= 2 and sum(kind in _PARAMETERS for kind in kinds) < 2:
            return heading, items
    keys, numbers, unknown = (
        listed([token.text for token in found]) if (found := _among(readings[0], *sort)) else ""
        for sort in (_KEYS, ["number"], ["unknown", "name"])
    )
    told = {"Percents and parameters found": keys, "Other numbers found": numbers, "Not understood": unknown}
    raise WeibullError(
        "Two points are needed, each with one percent and one time. "
        + "".join(f"{name}: {texts}. " for name, texts in told.items() if texts)
        + _EXAMPLES
    )


def _items(tokens: list[Token]) -> tuple[list[Token], list[_Item]]:
    """The heading is what stands before the first item, or apart after the last."""
    items: list[_Item] = []
    heading: list[Token] = []
    gap: list[Token] = []
    for token in tokens:
        if token.kind not in ("number", *_KEYS):
            gap.append(token)
        elif not items:
            line = max((place + 1 for place, each in enumerate(gap) if each.kind == "line"), default=0)
            items.append(_Item(token, token.kind, gap[line:], is_labelled_by_heading=True))
            heading, gap = gap, []
        elif _repeats(token, items, gap):
            # Its own "reliability" or "failed" goes with it.
            gap = [each for each in gap if each.kind not in _SIDES] + [Token("gloss", token.text)]
        else:
            last = items[-1]
            last.suffix, label = _parted(gap, last)
            item = _Item(token, token.kind, label)
            if token.kind == last.kind == "number" and all(each.kind == "and" for each in gap):
                # A label holds for the row of numbers after it.
                item.label, item.is_labelled_by_heading = last.label, last.is_labelled_by_heading
            items.append(item)
            gap = []
    if items:
        end = next((place for place, each in enumerate(gap) if each.kind in _BREAKS), len(gap))
        items[-1].suffix, heading = gap[:end], heading + gap[end:]
    for item in items:
        if _among(item.suffix, "gloss"):
            item.suffix = [each for each in item.suffix if each.kind not in _SIDES]
    return heading, items


def _repeats(token: Token, items: list[_Item], gap: list[Token]) -> bool:
    """Whether a key only says the last one again: "shape β", "median (B50)" or "L10 (90% reliability)"."""
    last = items[-1] if items[-1].kind != "number" or len(items) < 2 else items[-2]
    is_bracketed = len(_among(gap, "open")) > len(_among(gap, "close"))
    if token.kind == "number" or _among(gap, *_BREAKS) or (last is not items[-1] and not is_bracketed):
        return False
    if token.kind == last.kind and not token.value:
        return True
    first, second = _percent_of(last.token), _percent_of(token)
    if first is None or second is None or last.kind == token.kind:
        return False
    is_complement = is_bracketed and token.kind == "percent" and other_side(first) == second
    return is_complement or math.isclose(first, second, rel_tol=1e-3)


def _percent_of(token: Token) -> float | None:
    if token.kind != "number" and re.fullmatch(r"\d+([.,]\d+)?", token.value):
        return _decimal(token.value)
    return _NAMED_PERCENTS.get(token.kind)


def _decimal(digits: str) -> float:
    return read_number(digits.replace(",", ".") if re.match(AMBIGUOUS, digits) else digits, "Each value")


def _parted(gap: list[Token], last: _Item) -> tuple[list[Token], list[Token]]:
    """The words between two items, as the suffix of the first and the label of the second."""
    kinds = [token.kind for token in gap]
    if breaks := [place for place, kind in enumerate(kinds) if kind in _BREAKS]:
        end = kinds.index("line") if "line" in kinds else breaks[0]
    elif last.kind == "number":
        trailing = ("multiplier", "open", "close", "gloss", *_UNITS)
        end = next((place for place, kind in enumerate(kinds) if kind not in trailing), len(gap))
    else:
        # In "10% R(500)" and "10% F=0.5" the word starts something new.
        starts = (
            place
            for place, kind in enumerate(kinds)
            if (kind in _SIDES and len(gap[place].text) == 1 and kinds[place + 1 :] in (["open"], ["equals"]))
            or (kind in ("time", "lifetime") and last.kind == "percent" and not _among(gap[place:], *_SIDES))
        )
        end = next(starts, len(gap))
    return gap[:end], gap[end:]


def _read_numbers(items: list[_Item]) -> list[str]:
    """A mark before three digits may part thousands. The other numbers hint at which, and a note says so."""
    notes = []
    texts = [item.token.value for item in items]
    points_part_thousands = not any(re.search(r"\.(\d{1,2}|\d{4,})$", text) for text in texts) and any(
        re.search(r"\.000$|^\d{4,}$|,\d{1,2}$|\..*\.", text) for text in texts
    )
    keys = [item for item in items if item.kind != "number"]
    for before, item, text in zip([None, *items], items, texts, strict=False):
        item.number = _decimal(text) if text else _NAMED_PERCENTS.get(item.kind, 0.0)
        is_shape = before in keys and before.kind == "shape"
        is_scaled = bool(_among(item.suffix, "multiplier"))
        if (
            item.kind == "number"
            and re.match(AMBIGUOUS, text)
            and not is_shape
            and ("," in text or not is_scaled)
        ):
            other = read_number(text, is_whole=True)
            if not is_scaled and ("," in text or points_part_thousands):
                item.number, other = other, item.number
            notes.append(
                f"{text} could be either, and is read as {item.number:g}. If it means {other:g}, write that."
            )
    return notes


def _find_percents(items: list[_Item], heading: list[Token], notes: list[str]) -> None:
    """Where there are fewer than two keys, turn the numbers that are percents into keys."""
    if sum(item.kind != "number" for item in items) == 2:
        return
    for place, item in enumerate(items):
        if item.kind in _PARAMETERS:  # Its number is the next, or else the last.
            value = items[place + 1] if place < 3 else items[2]
            items = [each for each in items if each not in (item, value)]
            break
    shares = [item for item in _shares(items, heading, notes) if item.kind == "number"]
    for share in shares:
        if words := _among(share.suffix, "multiplier", "unit"):
            raise WeibullError(
                f"{share.token.text} is in the place of a percent, but has {quoted(words[0].text)}. "
                f"{_EXAMPLES}"
            )
    words = heading + [token for share in shares for token in share.words]
    are_fractions = all(share.number < 1 for share in shares) and all(token.text != "%" for token in words)
    if are_fractions:
        notes.append("A share below 1 is read as a fraction. Add % if it is not.")
    for share in shares:
        share.kind, share.number = "percent", _tidy(share.number * (100 if are_fractions else 1))


def _shares(items: list[_Item], heading: list[Token], notes: list[str]) -> list[_Item]:
    """Which half of the items are percents: by their own words, by the heading, or by their size."""

    def is_time(item: _Item) -> bool:
        label = [token.kind for token in item.label]
        is_argument = label[-1:] == ["open"] and label[-2:-1] in (["failed"], ["surviving"])  # R(500)
        last = _among(item.label, "share", *_SIDES, *_OF_A_TIME)[-1:]
        is_said = is_argument or _among(last + item.suffix[:1], *_OF_A_TIME[1:]) or _among(last, "time")
        return item.kind == "number" and bool(is_said)

    open_items = [item for item in items if not is_time(item)]
    said = [
        item
        for item in open_items
        if item.kind != "number"
        or (_among(item.label + item.suffix, "share", *_SIDES) and item.number <= 100)
    ]
    keys = [item for item in items if item.kind != "number"]
    for found in (said, open_items):
        if 2 * len(found) == len(items) and all(item in keys or item.number <= 100 for item in found):
            return found
    columns = [items[0::2], items[1::2]]
    if keys:
        return columns[keys[0] in columns[1]]
    if (place := _percent_column(heading)) is not None:
        return columns[place]
    tops = [max(item.number for item in column) for column in columns]
    for limit in (100, 1):
        if min(tops) <= limit < max(tops):
            return columns[tops.index(min(tops))]
    if min(tops) > 100:
        raise WeibullError(f"Neither column can be a percent: both go above 100. {_EXAMPLES}")
    notes.append("Either column could be the percent; the second is taken. Add % signs if it is the first.")
    return columns[1]


def _lines_upward(heading: list[Token]) -> list[list[Token]]:
    """The nearest line of a heading comes first, since a title says less than the header under it."""
    return [list(line) for _, line in groupby(heading, lambda token: token.kind == "line")][::-1]


def _percent_column(heading: list[Token]) -> int | None:
    """0 or 1, if a line of the heading names both a share and something else."""
    for line in _lines_upward(heading):
        shares = _among(line, "share") or _among(line, *_SIDES)
        times = _among(line, *_OF_A_TIME) or _among(line, "unknown")
        if shares and times:
            return int(line.index(times[0]) < line.index(shares[0]))
    return None


def _tidy(value: float) -> float:
    return float(f"{value:.15g}")


def _measure(fact: _Fact, heading: list[Token], notes: list[str]) -> tuple[Token | None, float]:
    """The unit and the multiplier of a time. The words nearest to it hold."""
    key, time = fact
    unit, factor = None, 1.0
    for words in (time.suffix, [] if time.is_labelled_by_heading else time.label, key.words, heading):
        named = _among(words, "unit") or ([] if unit else _among(words, "name"))
        if len({each.value for each in named}) > 1 and not unit:
            raise WeibullError(
                f"One time has the units {listed([each.text for each in named])}. Write one after each time."
            )
        if unit and named and all(each.value != unit.value for each in named):
            if words is not heading or not conversion(named[0].value, unit.value):
                said = quoted(named[0].text)
                notes.append(f"{time.token.text} is read in {unit.value}, though its label says {said}.")
        elif factor == 1:
            # "Thousand million" is a product, but a label may say "millions (10^6)".
            sizes = [each.times for each in _among(words, "multiplier")]
            factor = math.prod(sizes if words is time.suffix else set(sizes))
            if unit and factor != 1:
                notes.append(f"{time.token.text} is multiplied by {factor:,.10g}, as its label says.")
        unit = unit or next(iter(named), None)
    return unit, factor


def _to_one_unit(facts: list[_Fact], heading: list[Token], notes: list[str]) -> str | None:
    """Bring the times to full size, in the smaller of their units."""
    measures = {fact[1]: _measure(fact, heading, notes) for fact in facts}
    units = {time: unit for time, (unit, _) in measures.items() if unit}
    names = [*dict.fromkeys(unit.value for unit in units.values())]
    if len(names) < 2:
        _check_multipliers({time: factor for time, (_, factor) in measures.items()}, notes)
    if strange := next((time for time, unit in units.items() if unit.kind == "name"), None):
        if len(names) > 1 or len(units) < len(facts):
            raise _not_understood(units[strange], strange)
        notes.append(f"{quoted(names[0])} is not known, and is taken as the name of the unit.")
    size = conversion(names[0], names[-1]) if names else 1.0
    if size is None:
        raise WeibullError(
            f"The times are in {' and '.join(names)}, which do not convert. Give them in one unit."
        )
    target = names[size > 1] if names else None
    for time, (unit, factor) in measures.items():
        time.number = written = _tidy(time.number * factor)
        if unit and unit.value != target:
            time.number = _tidy(written * max(size, 1 / size))
            notes.append(f"{written:,.10g} {unit.value} is converted to {time.number:,.10g} {target}.")
    return target


def _check_multipliers(factors: dict[_Item, float], notes: list[str]) -> None:
    """In "B10 = 2, B50 = 5 million" the million may be meant for both. In "800 and 1.2k" it is not."""
    bare, scaled = min(factors, key=factors.__getitem__), max(factors, key=factors.__getitem__)
    factor = factors[scaled]
    if (
        factors[bare] == 1 != factor
        and bare.number < scaled.number * factor**0.5
        and not _among(bare.suffix, "unit")
    ):
        notes.append(
            f"Only {scaled.token.text} is multiplied by {factor:,.10g}. If {bare.token.text} should be too, "
            "write the multiplier after each."
        )


def _not_understood(word: Token, item: _Item) -> WeibullError:
    return WeibullError(
        f"{quoted(word.text)} beside {item.token.text} is not understood. Take it out, or reword it. "
        f"{_EXAMPLES}"
    )


def _name_the_unknown(items: list[_Item], heading: list[Token], unit: str | None, notes: list[str]) -> None:
    """Beside a value such a word stops the reading. In a heading, or leading a line, it draws a warning."""

    def unknown(words: list[Token]) -> list[Token]:
        return [token for token in _among(words, "unknown", "name") if token.text != unit]

    passed = unknown(heading)
    for item in items:
        leading = item.label if _among(item.label[:1], "line") else []
        passed += unknown(leading)
        for word in unknown(item.suffix if leading else item.words):
            raise _not_understood(word, item)
    if bounds := _among(heading + [token for item in items for token in item.words], "bound"):
        notes.append(f"{quoted(bounds[0].text)} is read as “=”: the line goes through the limit itself.")
    if words := [*dict.fromkeys(token.text for token in passed)]:
        notes.append(
            f"Not understood, and left out: {listed(words)}. Check the size, the unit and the meaning of the "
            "percents."
        )


def _to_one_side(points: list[_Fact], heading: list[Token], notes: list[str]) -> bool | None:
    """Whether the percents count the failed. Where the points differ in that, all are made to."""

    def side(words: list[Token], counts_failed: bool = False) -> bool | None:
        said = {token.kind == "failed": token.text for token in _among(words, *_SIDES)}
        if False in said and (counts_failed or True in said):
            other = quoted(said[True]) if True in said else "a B-life, which counts the failed,"
            raise WeibullError(
                f"A point has both {other} and {quoted(said[False])}. Say of each percent whether it "
                "failed or survived, and put a semicolon between the points."
            )
        return True if counts_failed else next(iter(said), None)

    headed = next((line for line in _lines_upward(heading) if _among(line, *_SIDES)), [])
    sides = {}
    for key, time in points:
        if key.kind != "median":  # Half is half on either side.
            own = side(key.words + time.words, counts_failed=key.kind != "percent")
            sides[key] = side(headed) if own is None else own
    said = set(sides.values()) - {None}
    if len(said) < 2:
        words = heading + [token for key, time in points for token in key.words + time.words]
        return said.pop() if said else True if _among(words, "lifetime") or not sides else None
    for key in (key for key, is_failed in sides.items() if not is_failed):
        surviving, key.number = key.number, other_side(key.number)
        notes.append(f"{surviving:.12g}% surviving is entered as {key.number:.12g}% failed.")
    return True
