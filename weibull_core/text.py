"""Numbers as they stand in a sentence."""

import math
from collections.abc import Sequence


def number(value: float, digits: int = 4) -> str:
    """Four significant figures, in plain notation wherever that is readable."""
    if math.isnan(value):
        return "not defined"
    if math.isinf(value):
        return "unbounded"
    if value == 0:
        return "0"
    mantissa, _, exponent = f"{value:.{digits - 1}e}".partition("e")
    if not -5 < int(exponent) < 9:
        return f"{mantissa}e{int(exponent)}"
    return f"{float(f'{mantissa}e{exponent}'):,.{max(0, digits - 1 - int(exponent))}f}"


def typed(value: float) -> str:
    """A value that the user entered: all of its digits, and no padding."""
    return f"{value:,.10g}"


def percent(fraction: float, rest: float | None = None, digits: int = 4) -> str:
    """Never 100% for something less. `rest` is 1 − fraction, where the caller has it more exactly."""
    if rest == 0:
        return "100%"
    if 1 - 1e-7 < fraction <= 1:
        return "> 99.99999%"
    needed = 1 + math.ceil(-math.log10(1 - fraction) - 1e-6) if 0.99 < fraction < 1 else 0
    text = number(100 * fraction, max(digits, needed))
    return f"{text}%" if text[-1].isdigit() else text


def p_value(p: float) -> str:
    return "p < 0.001" if p < 0.001 else f"p = {p:.2g}" if not 0.045 < p < 0.055 else f"p = {p:.3g}"


def series(names: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def counted(count: float, noun: str) -> str:
    return f"{count:,.0f} {noun}{'' if count == 1 else 's'}"


def rounded(value: float, digits: int = 2) -> float:
    return float(f"{value:.{digits}g}")
