"""The unit and the multiplier that a label names, however they are spelled."""

import re
import unicodedata
from collections.abc import Mapping

from ..vocabulary import TEMPERATURE_SCALES, TEMPERATURES
from ..words import normal, pattern_of, unit_in_header, unit_named

# 10^6, 1e6, 1000, 1,000, 1000s and '000.
POWER_OF_TEN = (
    r"(?:10\^[-+]?\d{1,2}|1(?:\.0+)?[eE]\+?\d{1,2}"
    r"|(?:100|10{0,2}(?:[,.' ]?000)+|'?000)(?:'?s\b)?)(?![\d.,]?\d)"
)
_TEMPERATURES = pattern_of(TEMPERATURES)
_PER = r"\b(?:per|pro|par|por|a) "
_RATES = {
    "days": rf"{_PER}(d|day|tag|jour|dia)\b|\bdaily\b",
    "weeks": rf"{_PER}(wk|week|woche|semaine|semana)\b|\bweekly\b",
    "months": rf"{_PER}(mo|mth|month|monat|mois|mes)\b|\bmonthly\b",
    "years": rf"{_PER}(a|y|yr|year|annum|jahr|an|ano)\b|\b(yearly|annual)\b",
}


def plain_text(text: str) -> str:
    """With 10⁶ and 10**6 as 10^6, B₁₀ as B10, ℉ as °F, and a no-break space in a number as an apostrophe."""
    text = re.sub(r"(?<=10) ?([⁻⁺]?[⁰¹²³⁴-⁹]+)", r"^\1", re.sub("[º˚]", "°", text))
    text = re.sub(r"(?<=\d)[\u00a0\u202f\u2009](?=\d{3}(?!\d))|’", "'", text)
    text = unicodedata.normalize("NFKC", text).replace("−", "-")
    return re.sub(r"(?<=10) ?(?:\^|\*\*) ?(?:[({]([-+]?\d+)[)}]|([-+]?\d+))", r"^\1\2", text)


def power_of_ten(text: str) -> float:
    """The value of a match of POWER_OF_TEN."""
    exponent = re.search(r"[eE^]([-+]?\d+)", text)
    return 10.0 ** (int(exponent[1]) if exponent else text.count("0"))


def _words(label: str) -> str:
    """Also those that are written as one, as in TempF and PowerkW."""
    text = plain_text(label).replace("°", " deg ")
    return normal(re.sub(r"(?<=[a-z]{2})(?=kW)|(?<=[a-z][a-jl-z])(?=[A-Z])", " ", text))


def units_in(label: str, spellings: Mapping[str, str]) -> list[str]:
    """Those that a label names. The watt in "kilo watt" is none, nor is a rating such as "2 MW"."""
    words = _words(re.sub(r"(?<![\w.,^+'])(?!10+\b|1e)\d[\d.,]*[ -]?[kM]?W\b", " ", plain_text(label)))
    found = [
        (match.span(), unit) for unit, text in spellings.items() for match in pattern_of(text).finditer(words)
    ]
    return [
        *dict.fromkeys(
            unit
            for (start, end), unit in found
            if not any(first < start and end <= last for (first, last), _ in found)
        )
    ]


def rate_period(header: str) -> str | None:
    """The unit of the calendar in a rate of use, such as "Hours per month" or "Annual km"."""
    text = normal(header.replace("/", " per "))
    if re.search(r"cost|price|kosten|cout|usd|eur", text):
        return None
    return next((unit for unit, words in _RATES.items() if re.search(words, text)), None)


def stress_unit(header: str) -> str | None:
    """°C, °F, K or °R, or a known unit that is no temperature."""
    words, scales = _words(header), units_in(header, TEMPERATURE_SCALES)
    if not scales:
        # A bare letter is a scale in brackets, or beside a word for temperature: "Force F" has none.
        letters = re.findall(r"[(\[] ?(?:in )?([CFK]) ?[)\]]", plain_text(header))
        if not letters and _TEMPERATURES.search(words):
            letters = re.findall(r"(?:temp[a-z]* (?:in )?|temp|\b(?=. ?\d*$))([cfk])\b", words)
        scales = [{"c": "°C", "f": "°F", "k": "K"}[letter.lower()] for letter in letters]
    if scales:
        return scales[0] if len(scales) == 1 else None
    unit = unit_in_header(header)
    return unit if unit and unit_named(unit) and not _TEMPERATURES.search(words) else None
