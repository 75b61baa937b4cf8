"""A requirement as an engineer writes it: "B10 of at least 1,000 h", "R(500) ≥ 99%" or "MTTF > 5 years"."""

import re
from dataclasses import dataclass

from weibull_core.errors import WeibullError, positive

from ..answers import quoted
from ..tables.cells import AMBIGUOUS
from ..words import multiplier, unit_named
from .typed import read_number

_EXAMPLES = "Write it like “B10 of at least 1,000 h”, “99% reliability at 500 h” or “MTTF of at least 5000”."
_NUMBER = r"\d{1,3}(?:[ '’]\d{3})+(?![\d.,])|\d+(?:[.,]\d+)*(?:e[+-]?\d+)?|\.\d+"
_CONFIDENCE = (
    rf"({_NUMBER}) ?% ?(?:confidence|conf\b\.?|cl\b)(?: level)?"
    rf"|(?:confidence(?: level)?(?: of)?|(?<![a-z])cl?) ?[=:]? ?({_NUMBER}) ?%?"
)
_B_LIFE = r"(?<![a-z])[bl]_?(\d+(?:[.,]\d+)?)h?"
_PERCENT = rf"({_NUMBER}) ?(?:%|percent)|(?<![a-z])r(\d\d(?:\.\d+)?)\b|(?<![\d.,])(0?[.,]\d+)(?! ?[a-z]*\))"
_MEAN = r"mt[tb]f|mean time (?:to|between) failures?|mean|average"
_AT_MOST = r"at most|no more than|not more than|less than|fewer than|below|under|max(?:imum)?|<=?|≤"
_AT_LEAST = (
    r"at least|no less than|not less than|more than|greater than|above|over"
    r"|min(?:imum)?(?= ?\d|$)(?<!\d min)|>=?|≥"
)
_SURVIVING = r"(?<!un)reliab\w*|surviv\w*|\br(?=\(|\d| )"
_FAILED = r"unreliab\w*|fail\w*|br[eo]a?k\w*|returns?|\bf(?=\()"
_FILLERS = (
    "a an after at be by for in is life may minimum must of or rate shall should strength the to units "
    "with within"
)


@dataclass(frozen=True, kw_only=True)
class Requirement:
    value: float  # An age, or the mean.
    unit: str | None
    surviving: float | None  # The fraction at that age. None for a mean.
    is_b_life: bool
    confidence: float | None  # If the text names one.


class _Text:
    """What is still to be understood."""

    def __init__(self, text: str) -> None:
        self.left = " ".join(text[:300].split())

    def take(self, pattern: str) -> str | None:
        """Removes the first match, and returns its group if it has one."""
        found = re.search(pattern, self.left, re.IGNORECASE)
        if found is None:
            return None
        self.left = f"{self.left[: found.start()]} {self.left[found.end() :]}"
        return next(filter(None, found.groups()), found[0])


def read_requirement(typed: str) -> Requirement:
    """No word is passed over: one that is not understood stops the reading."""
    text = _Text(typed)
    confidence, b_life, mean = text.take(_CONFIDENCE), text.take(_B_LIFE), text.take(_MEAN)
    share = None if b_life or mean else text.take(_PERCENT)
    comparison = (text.take(f"{_AT_LEAST}|{_AT_MOST}") or "").lower()
    is_least, is_most = bool(re.fullmatch(_AT_LEAST, comparison)), bool(re.fullmatch(_AT_MOST, comparison))
    says_surviving, says_failed = bool(re.search(_SURVIVING, typed, re.I)), bool(text.take(_FAILED))
    text.take(_SURVIVING)
    if bool(b_life) + bool(mean) + bool(share) != 1:
        raise WeibullError(f"A requirement names one B-life, reliability or mean. {_EXAMPLES}")
    if share and says_surviving == says_failed:
        raise WeibullError(
            f"Say whether {share} is the share that survives or the share that fails. {_EXAMPLES}"
        )
    is_failed_share = bool(share) and says_failed
    if is_least if is_failed_share else is_most:
        raise WeibullError(f"This sets a maximum life, and only a minimum can be checked. {_EXAMPLES}")
    surviving = None
    if percent := b_life or share:
        is_fraction = not b_life and not re.search(rf"{re.escape(percent)} ?(%|percent)", typed, re.I)
        fraction = _fraction(percent, may_be_one=is_fraction)
        surviving = 1 - fraction if b_life or is_failed_share else fraction
    value, unit = _amount(text)
    return Requirement(
        value=value,
        unit=unit,
        surviving=surviving,
        is_b_life=bool(b_life),
        confidence=_fraction(confidence, may_be_one=True) if confidence else None,
    )


def _fraction(number: str, may_be_one: bool) -> float:
    """`may_be_one`: a number below 1 is already a fraction of one."""
    value = (
        float(number.replace(",", ".")) if re.match(AMBIGUOUS, number) else read_number(number, "A percent")
    )
    if not 0 < value < 100:
        raise WeibullError("A percent in the requirement must lie above 0 and below 100.")
    return value if may_be_one and value < 1 else value / 100


def _amount(text: _Text) -> tuple[float, str | None]:
    found = re.search(rf"(?P<sign>[-−]?)(?P<number>{_NUMBER})(?P<rest>.*)", text.left, re.IGNORECASE)
    if found is None or found["sign"] or re.search(r"\d", found["rest"]):
        raise WeibullError(f"A requirement takes one age, above 0. {_EXAMPLES}")
    number, after = found["number"], re.findall(r"[^\W\d_]+(?:/[^\W\d_]+)?", found["rest"])
    times = multiplier(after[0]) if after else None
    after = after[1:] if times else after
    unit = unit_named(after[0]) if after and after[0].lower() != "an" else None
    for word in (*re.findall(r"[^\W\d_]+", text.left[: found.start()]), *after[bool(unit) :]):
        if word.lower() not in _FILLERS.split():
            raise WeibullError(f"{quoted(word)} is not understood. {_EXAMPLES}")
    if re.match(AMBIGUOUS, number) and "." in number and not times:
        raise WeibullError(
            f"{quoted(number)} could be {number.replace('.', '')} or {float(number):g}. Write one of those."
        )
    return positive("The age", read_number(number, "The age", is_whole="," in number) * (times or 1)), unit
