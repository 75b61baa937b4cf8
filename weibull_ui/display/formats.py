"""Numbers as the app writes them, and users' text made inert."""

import math
import re
from collections.abc import Callable, Sequence

from weibull_core.text import counted as counted
from weibull_core.text import number as number
from weibull_core.text import p_value as p_value
from weibull_core.text import percent as percent
from weibull_core.text import rounded as rounded
from weibull_core.text import series as series
from weibull_core.text import typed as typed


def money(text: str, currency: str) -> str:
    if not text[-1].isdigit() or not currency:
        return text
    text = re.sub(r"\.\d$", r"\g<0>0", text)  # Cents come in twos.
    if len(currency) > 1 or currency.isalpha():
        return f"{text} {currency}"
    return f"-{currency}{text[1:]}" if text.startswith("-") else f"{currency}{text}"


def rounded_up(value: float, digits: int) -> float:
    nearest = rounded(value, digits)
    if not nearest < value - 1e-12 * abs(value):
        return nearest
    return nearest + 10.0 ** (math.floor(math.log10(abs(value))) + 1 - digits)


def rounded_down(value: float, digits: int) -> float:
    return -rounded_up(-value, digits)


def digits_for(interval: Sequence[float]) -> int:
    """Three for the bounds of a fit. Four where they are close together, or one is missing."""
    low, high = interval
    return 3 if low and 0.02 * abs(high) <= high - low < math.inf else 4


def about_percent(fraction: float) -> str:
    return f"about {number(100 * fraction, 2)}%" if fraction < 0.99 else percent(fraction)


def level(fraction: float) -> str:
    """A chosen level, such as 95% or 97.5%."""
    return f"{100 * fraction:.8g}%"


def span(interval: Sequence[float], write: Callable[[float], str] = number, sides: str = "two") -> str:
    low, high = map(write, interval)
    return {"two": f"{low} to {high}", "lower": f"at least {low}", "upper": f"at most {high}"}[sides]


def plain(text: str) -> str:
    """Text that Streamlit's Markdown shows as it is."""
    text = re.sub(r"([\\`*_\[\]<>$~|#&])", r"\\\1", " ".join(text.split()))
    # Backslashes stop neither bare links nor :directives:. An invisible word joiner stops both.
    text = re.sub(r"(?i)(:(?=\S)|www(?=\.)|@)", "\\1\u2060", text)
    return re.sub(r"^([-+]|\d+[.)])(?= )", "\u2060\\1", text)
