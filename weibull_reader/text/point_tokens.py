"""Pasted points as tokens: each number, word and mark, with what it means."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from ..vocabulary import POINT_WORDS
from ..words import multiplier, normal, pattern_of, unit_named
from .label_units import POWER_OF_TEN, plain_text, power_of_ten

_NUMBER = r"(?:\d+(?:[.,']\d+)*|\.\d+)(?:e[+-]?\d+)?"
_SPACED = r"(?<![\w.,^])\d{1,3}(?: \d{3})+(?![\d]|[.,]\d{3})"  # 20 000
_WORD = r"mm2|[^\W\d_]+"
_TOKEN = re.compile(
    rf"(?P<multiplier>(?:(?<![a-z])x|[×*·⋅]) ?(?P<power>{POWER_OF_TEN}))"
    rf"|(?P<b_life>(?<![a-z])[blp]_?(?P<b_percent>{_NUMBER})(?:d\b| ?%)?"
    rf"|(?P<rank>{_NUMBER})(?:st|nd|rd|th)[ -]percentile)"
    rf"|(?P<number>(?P<digits>(?:(?<![\w%])-)?(?:10\^[-+]?\d{{1,2}}|{_NUMBER}))"
    r"(?P<percent>[ \t]?%| ?(?:percent|pct)\b(?! ?[=:]))?)"
    rf"|(?P<word>{_WORD})|(?P<share>%)|(?P<line>\n)|(?P<and>[,;|&])|(?P<open>[(\[])|(?P<close>[)\]])"
    r"|(?P<equals>[=:≈~→])|(?P<time>@)|(?P<bound>[<>≤≥])|(?P<unknown>[±^×‰])",
    re.IGNORECASE,
)
_PHRASES = [re.compile(rf"(?:{_WORD})(?:[ /-](?:{_WORD})){{{more}}}(?![^\W\d_])") for more in (3, 2, 1, 0)]
_KINDS = {kind: pattern_of(text) for kind, text in POINT_WORDS.items()}
# Where a power of ten is a label's multiplier, if it is one at all: first where it surely can be.
_IN_LABELS = (
    rf"(?<!\b[RF]\()(?:(?<=[(\[/])|(?<=\bin )|(?<=/ )){POWER_OF_TEN}"
    rf"|(?<=[a-z] )(?<!\b[Xx] ){POWER_OF_TEN}(?=[)\]])",
    rf"(?<![\d.,x×])(?<![x×] )(?:10\^\d+|(?<=[a-z] ){POWER_OF_TEN}(?=[^\d]*\n)|(?<=[a-z], ){POWER_OF_TEN})",
)


@dataclass(frozen=True)
class Token:
    """`kind` is a key of POINT_WORDS, a group of _TOKEN, unit, or name for a unit that is not known."""

    kind: str
    text: str
    value: str = ""  # The digits of a number, or the name of a unit.
    times: float = 1.0


def tokenisations(text: str) -> Iterator[list[Token]]:
    """The ways to read a text, the plainest first.

    Commas and spaces may part numbers or stand within them, and 1000 may be a value or a multiplier.
    """
    text = _without_indices(_by_columns(plain_text("\n".join(text[:2000].splitlines())).strip("\n")))
    text = re.sub(r"\b([blp])[ -](?=[\d.,]+ ?(?:[=:(\[]|life))", r"\1", text, flags=re.IGNORECASE)
    text = re.sub(r"\b([BL])[ -](?=\d+\b(?![.,]\d))", r"\1", text)
    for scaled in (text, *(re.sub(pattern, r"×\g<0>", text) for pattern in _IN_LABELS)):
        yield _tokens(scaled)
        yield _tokens(re.sub(_SPACED, lambda found: found[0].replace(" ", "'"), scaled))
        yield _tokens(re.sub(r",(?!\d{3}(?!\d))", ", ", scaled))
        yield _tokens(scaled.replace(",", ", "))


def _by_columns(text: str) -> str:
    """One row of numbers under rows of labels, with each column as a line."""
    *labels, last = rows = [line.split("\t") for line in text.split("\n")]
    has_values = any(re.search(r"^\d(?![\d.,]* ?%$|0\^)|[=:] ?\d", cell) for row in labels for cell in row)
    is_grid = len(set(map(len, rows))) == 1 and (len(labels) > 1 or len(last) > 2)
    if has_values or not (labels and is_grid) or sum(cell[:1].isdigit() for cell in last) < 2:
        return text
    return "\n".join(map("\t".join, zip(*rows, strict=True)))


def _without_indices(text: str) -> str:
    """The 1 and 2 of "t1=", "Point 2:" or a numbered list."""
    if re.search(r"(?is)\bp1\s*[=:].*\bp2\s*[=:]", text):
        text = re.sub(r"(?i)\bp[12]\s*[=:]", " ", text)
    if re.search(r"(?ms)^ *1[.)] .*^ *2[.)] ", text):
        text = re.sub(r"(?m)^ *[12][.)] ", "", text)
    return re.sub(r"(?i)\b([tfr]|(?:point|time|percent) ?)_?[12](?=\s*[=:])|\b(point) ?[12]\b", r"\1\2", text)


def _tokens(text: str) -> list[Token]:
    tokens: list[Token] = []
    place = 0
    while found := _TOKEN.search(text, place):
        kind, place = found.lastgroup or "", found.end()
        if kind == "word":
            words, place = _phrase(text, found.start(), tokens)
            tokens += words
        elif kind == "multiplier":
            tokens.append(Token(kind, found["power"], times=power_of_ten(found["power"])))
        else:
            digits = found["digits"] or found["b_percent"] or found["rank"] or ""
            tokens.append(
                Token("percent" if found["percent"] else kind, found[0], digits.replace("10^", "1e"))
            )
    kinds = ["", "", *(token.kind for token in tokens), ""]
    return [
        replace(token, kind="name", value=token.text) if _stands_as_unit(*kinds[at : at + 4]) else token
        for at, token in enumerate(tokens)
    ]


def _stands_as_unit(earlier: str, before: str, kind: str, after: str) -> bool:
    """Whether a word that is not known stands where a unit does: after a number, or alone in brackets."""
    is_bracketed = (before, after) == ("open", "close") and earlier not in ("share", "failed", "surviving")
    return kind == "unknown" and (is_bracketed or (before in ("number", "multiplier") and after != "unit"))


def _phrase(text: str, start: int, before: list[Token]) -> tuple[list[Token], int]:
    """The longest known phrase that starts here, or else one word, and where it ends."""
    for pattern in _PHRASES:
        if found := pattern.match(text, start):
            tokens = _meaning(found[0], before, text[found.end() :])
            if tokens:
                return tokens, found.end()
    word = _TOKEN.match(text, start)
    assert word
    return [Token("unknown", word[0])], word.end()


def _meaning(phrase: str, before: list[Token], after: str) -> list[Token]:
    words, (earlier, last) = normal(phrase), ["", "", *(token.kind for token in before[-2:])][-2:]
    kind = next((kind for kind, pattern in _KINDS.items() if pattern.fullmatch(words)), None)
    if times := multiplier(phrase):
        # A k is the shape where a number follows it, and in "Shape (k)".
        is_label = re.match(
            r" ?[=:] ?[\d.]+(?![\d.]* ?%)" if last == "number" else r"\s*[=:]?\s*[\d.]", after
        )
        if kind != "shape" or not (is_label or "shape" in (last, earlier if last == "open" else "")):
            return [Token("multiplier", phrase, times=times)]
    if unit := unit_named(phrase):
        # A letter, or a word that is also a filler, is a unit only where a unit can stand.
        can_stand = last in ("number", "multiplier", "open", "time", "lifetime", "b_life")
        is_and = words == "y" and re.match(r" \w?\d(?!.*\d ?y\b)", after, re.DOTALL)
        if words == "h" or (len(words) > 1 and not kind) or (can_stand and not is_and):
            return [Token("unit", phrase, unit)]
    if kind:
        return [Token(kind, phrase)]
    if phrase[0] in "kKM" and phrase.isalpha() and (unit := unit_named(phrase[1:])):  # Mcycles, kh
        return [Token("multiplier", phrase[0], times=multiplier(phrase[0]) or 1), Token("unit", phrase, unit)]
    return []
