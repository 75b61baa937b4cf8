"""A typed list of planned shipments."""

import re

from weibull_core.errors import WeibullError, whole

from ..answers import quoted
from .label_units import plain_text
from .typed import read_number

_THOUSANDS = r"[1-9],\d{3}|[1-9]\d{0,2}(,0\d\d)+"  # 1,200 and 12,000, which no one means as lists.
_PAIR = r"(?<![\d.,'])([1-9]\d?) (\d{3})(?![\d.,])"  # 1 200, but also 80 120.
_WIDE_PAIR = r"(?<![\d.,'])[1-9]\d\d \d{3}(?![\d.,'])"
_STEEPEST = 5  # A shipment is seldom more than this many times the one before.


def read_shipments(text: str) -> list[int]:
    """Whole numbers, parted by spaces, semicolons or commas. A space or a comma may also part thousands."""
    text = plain_text(text)
    items = [each.strip(" ,") for each in re.split(r"[;\t\r\n]|,\s", text) if each.strip(" ,")]
    has_spaced_thousands = re.search(r"\d 0\d\d\b", text) is not None
    words = [word for item in items for word in _at_spaces(item, len(items) > 1, has_spaced_thousands)]
    return [_count(each) for word in words for each in _at_commas(word.strip(","))]


def _at_spaces(item: str, is_one_of_many: bool, has_spaced_thousands: bool) -> list[str]:
    """The numbers in one item of a list. Where something else parts the items, a space parts thousands."""
    item = re.sub(r"(?<=\d) (?=0\d\d\b)", "'", item)
    if is_one_of_many and re.fullmatch(_PAIR, item):
        return [item]
    wide = re.search(_WIDE_PAIR, item)
    if wide and ((is_one_of_many and wide[0] == item) or re.search(r"\d{3}'0", item)):
        raise _either(wide[0])
    is_all_pairs = re.fullmatch(rf"(?:{_PAIR} ?)+", item)
    for pair in re.finditer(_PAIR, item):
        is_steep = int(pair[2]) > _STEEPEST * int(pair[1])
        could_be_one = is_steep and (len(pair[1]) == 1 or is_all_pairs)
        if not is_steep if has_spaced_thousands else could_be_one:
            raise _either(pair[0])
    return (re.sub(_PAIR, r"\1'\2", item) if has_spaced_thousands else item).split()


def _at_commas(word: str) -> list[str]:
    if re.fullmatch(_THOUSANDS, word):
        return [word]
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+", word):
        raise _either(word)
    return [each for each in word.split(",") if each]


def _either(text: str) -> WeibullError:
    groups = re.split("[ ,]", text)
    return WeibullError(
        f"The shipments {quoted(text)} could be one number or a list. Write {''.join(groups)} for one "
        f"number, or {'; '.join(groups)} for a list."
    )


def _count(word: str) -> int:
    if not word[-1].isdigit():
        raise WeibullError(f"A shipment must be a number of units, not {quoted(word)}. Write it in digits.")
    return whole("A shipment", read_number(word, "A shipment", is_whole=True), least=0)
