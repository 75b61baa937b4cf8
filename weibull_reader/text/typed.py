"""One number as a person types it, with a decimal point or a decimal comma."""

import math
import re

from weibull_core.errors import WeibullError

from ..answers import quoted
from ..tables.cells import AMBIGUOUS, STYLES


def read_number(text: str, name: str = "This", is_whole: bool = False, has_thousands: bool = False) -> float:
    """ "1,8" is 1.8, and "1.250" is 1.25.

    "1,250" could be either. It is refused, unless only a whole number will do or `has_thousands` says
    that commas group thousands here.
    """
    sign, digits = re.fullmatch(r"([-−+]?)\s*(.*)", text.strip(), re.S).groups()  # type: ignore[union-attr]
    if re.match(AMBIGUOUS, digits) and (is_whole or "," in digits):
        whole, decimal = re.sub("[.,]", "", digits), float(digits.replace(",", "."))
        if not (is_whole or has_thousands):
            raise WeibullError(
                f"{name}: {quoted(text)} could be {whole} or {decimal:g}. Write it as one of those."
            )
        digits = whole
    for style, thousands in (("point", ","), ("comma", ".")):
        if re.match(r"[.,]?\d", digits) and re.match(STYLES[style], digits):
            value = float(re.sub(rf"[{thousands}'’\s]", "", digits).replace(",", "."))
            if math.isfinite(value):
                return -value if sign in ("-", "−") else value
    raise WeibullError(f"{name} must be a number, not {quoted(text)}.")
