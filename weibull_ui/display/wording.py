"""The words for lifetimes, survival times, wind speeds and strengths, and the reading of a shape."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from weibull_core import Life, LifeData, Lognormal, Mixture, Weibull, WorstOf
from weibull_reader import Reading
from weibull_reader.words import header_tags, normal

from .formats import counted, number, percent, rounded, typed

NAME = "Weibull Workbench"
_SURVIVAL = re.compile(r"\b(deaths?|died|deceased|patients?|churn\w*|subscri\w+|unsubscri\w+|relapse\w*)\b")


@dataclass(frozen=True, kw_only=True)
class Terms:
    label: str
    quantity: str
    unit: str
    mean: str
    below: str
    above: str
    by: str
    example: tuple[float, float]  # A shape and a scale.
    event: str = "value"
    censored: str = "Lower limits"
    usual_percentile: float = 0.1
    paste_hint: str = "410 980+ 1320, with + for still running"
    shape: str = "Shape β (k)"
    scale: str = "Scale η (λ)"
    symbols: tuple[str, str] = ("β", "η")


KINDS = {
    "life": Terms(
        label="Lifetimes",
        quantity="Time",
        unit="hours",
        mean="Mean life (MTTF)",
        below="Failed",
        above="Reliability",
        by="by",
        example=(2.5, 1000),
        event="failure",
        censored="Still running",
    ),
    "survival": Terms(
        label="Survival or churn",
        quantity="Time",
        unit="months",
        mean="Mean survival time",
        below="Had the event",
        above="Survival",
        by="by",
        example=(1.3, 24),
        event="event",
        censored="Censored",
        usual_percentile=0.5,
        paste_hint="4 9+ 13, with + for censored",
    ),
    "wind": Terms(
        label="Wind speeds",
        quantity="Wind speed",
        unit="m/s",
        mean="Mean speed",
        below="Share of time below",
        above="Share of time above",
        by="",
        example=(2, 8),
        paste_hint="4.2 7.9 5.6 11.3",
        shape="Shape k",
        scale="Scale c",
        symbols=("k", "c"),
    ),
    "strength": Terms(
        label="Strengths",
        quantity="Stress",
        unit="MPa",
        mean="Mean strength",
        below="Broken",
        above="Surviving",
        by="at",
        example=(10, 400),
        paste_hint="387 412 365 440",
    ),
}


@dataclass(frozen=True)
class Words:
    """What the values are, and their unit."""

    kind: str = "life"
    unit: str = "hours"

    @property
    def terms(self) -> Terms:
        return KINDS[self.kind]

    @property
    def is_time(self) -> bool:
        """Whether the values are times until something happens."""
        return self.kind in ("life", "survival")

    @property
    def event(self) -> str:
        return self.terms.event

    @property
    def events(self) -> str:
        return f"{self.event.capitalize()}s"

    @property
    def axis(self) -> str:
        return self.titled(self.terms.quantity)

    def titled(self, name: str) -> str:
        return f"{name} ({self.unit})" if self.unit else name

    def with_unit(self, text: str) -> str:
        unit = self._singular if text == "1" else self.unit
        return f"{text} {unit}".strip() if text[-1].isdigit() else text

    @property
    def _singular(self) -> str:
        return self.unit.removesuffix("s") if self.unit.isalpha() and len(self.unit) > 2 else self.unit

    def amount(self, value: float) -> str:
        return self.with_unit(number(value))

    @property
    def per_unit(self) -> str:
        return f"per {self._singular or 'unit'}"

    @property
    def zeros(self) -> str:
        return {"life": "dead on arrival", "wind": "calm"}.get(self.kind, "at zero")

    def parameters(self, life: Life) -> str:
        if life.zero_share:
            return f"{self.parameters(life.above_zero)}; {percent(life.zero_share)} {self.zeros}"
        if isinstance(life, Mixture):
            rest = self.parameters(life.second) if life.second else "never fail"
            return f"{percent(life.fraction)} with {self.parameters(life.first)}; the rest {rest}"
        if isinstance(life, Lognormal):
            return f"lognormal with median {self.amount(life.median)}, σ {number(life.sigma)}"
        if isinstance(life, WorstOf):
            return (
                f"the worst of shapes {typed(rounded(life.lives[0].shape, 6))} to "
                f"{typed(rounded(life.lives[-1].shape, 6))}"
            )
        if not isinstance(life, Weibull):
            few = len(life.parts) <= 3
            return "; ".join(map(self.parameters, life.parts)) if few else f"{len(life.parts)} modes"
        location = f", γ {self.amount(life.location)}" if life.location else ""
        shape, scale = self.terms.symbols
        return f"{shape} {number(life.shape)}, {scale} {self.amount(life.scale)}{location}"

    def below(self, amount: str) -> str:
        return " ".join(filter(None, (self.terms.below, self.terms.by, amount)))

    def above(self, amount: str) -> str:
        return f"{self.terms.above}{'' if self.kind == 'wind' else ' at'} {amount}"

    def percentile(self, fraction: float) -> str:
        share = f"{100 * fraction:.8g}"
        if self.kind == "survival":
            return "Median survival time" if fraction == 0.5 else f"Time until {share}% have the event"
        return {"life": f"B{share} life", "wind": f"Speed at percentile {share}"}.get(
            self.kind, f"B{share} strength"
        )


@dataclass(frozen=True)
class Clock:
    """The unit in which a length of time is given: running time itself, or one of the calendar."""

    running: Words
    unit: str
    size: float = 1.0  # The running time in one unit.

    @property
    def words(self) -> Words:
        return Words(unit=self.unit)

    def amount(self, running: float) -> str:
        return self.words.amount(running / self.size)

    def given(self, running: float) -> str:
        """As the user typed it, and in running time too where that differs."""
        text = self.words.with_unit(typed(rounded(running / self.size, 9)))
        if self.unit == self.running.unit:
            return text
        return f"{text} ({self.running.amount(running)})"


def beyond_data(what: str, age: float, oldest: float | None, words: Words) -> str:
    """A sentence to end an answer with, or nothing."""
    if oldest is None or age <= oldest:
        return ""
    return (
        f" {what} lies beyond the data, which end at {words.with_unit(typed(rounded(oldest, 4)))}, so this "
        "is an extrapolation."
    )


def kind_by_header(header: str) -> str | None:
    """What a column's header says that its values are, if anything."""
    tags = header_tags(header)
    subjects = {"time": "life", "wind": "wind", "strength": "strength", "stress": "strength"}
    return next((kind for tag, kind in subjects.items() if tag in tags), None)


def is_of_survival(headers: Iterable[str]) -> bool:
    return any(_SURVIVAL.search(normal(header)) for header in headers)


def words_for(reading: Reading) -> Words:
    """Going by the file alone."""
    kind = kind_by_header(reading.columns.get("time") or reading.columns.get("upper", "")) or "life"
    is_survival = kind == "life" and is_of_survival(reading.values.table.names)
    return Words("survival" if is_survival else kind, reading.unit or "")


def tally_sentence(data: LifeData, words: Words) -> str:
    if not data.has_sample_size:
        return f"A frequency table of {counted(len(data), 'row')}, with no sample size"
    if words.kind == "wind":
        limited = f", {data.suspensions:,} of them only a lower limit" if data.suspensions else ""
        return f"{counted(data.units, 'reading')} of wind speed{limited}"
    if words.kind == "survival":
        return (
            f"{counted(data.units, 'subject')}: {counted(data.failures, 'event')}, {data.suspensions:,} "
            "censored"
        )
    if words.kind == "strength":
        return f"{counted(data.units, 'specimen')}: {data.failures:,} broke, {data.suspensions:,} did not"
    return f"{counted(data.units, 'unit')}: {data.failures:,} failed, {data.suspensions:,} still running"


# Each reading holds below its limit.
_READINGS = {
    "life": [
        (
            0.95,
            "early failures: the risk falls with age, so look at manufacture, installation and burn-in; "
            "replacing by age makes things worse",
        ),
        (
            1.05,
            "random failures: age makes no difference, so stock spares and watch condition; "
            "replacing by age gains nothing",
        ),
        (
            4,
            "wear-out: the risk rises with age, so planned replacement can pay where a failure costs "
            "more than a planned change",
        ),
        (
            float("inf"),
            "rapid wear-out: failures bunch around one age, so replace or inspect shortly before it",
        ),
    ],
    "survival": [
        (0.95, "a risk that falls with time: events cluster early, and those who last become safer"),
        (1.05, "a constant risk: the time so far says nothing about the time to come"),
        (float("inf"), "a risk that rises with time"),
    ],
    "wind": [
        (1.5, "a very changeable wind, with many calms and strong spells"),
        (2.5, "a wind as variable as at most sites"),
        (float("inf"), "a steady wind that stays near its mean speed"),
    ],
    "strength": [
        (5, "very scattered strength: design far below the mean, and look for flaws"),
        (20, "the scatter of a brittle material: design to a low percentile, not to the mean"),
        (float("inf"), "consistent strength: specimens break close to one stress"),
    ],
}
_SPECIAL = [
    (1, 0.05, "the exponential distribution"),
    (2, 0.05, "the Rayleigh distribution"),
    (3.5, 0.3, "a normal distribution"),
]


def life_reading(life: Life, words: Words, limits: tuple[float, float] | None = None) -> str:
    """One sentence on any model."""
    rest = life.above_zero
    if life.weibull:
        return shape_reading(life.weibull.shape, words, limits)
    if isinstance(rest, Lognormal):
        risk = ": the risk rises with age at first, and later falls" if words.is_time else ""
        return f"Lognormal, with a median of {words.amount(rest.median)} and σ {number(rest.sigma)}{risk}."
    if isinstance(rest, WorstOf):
        return f"This is a lower bound on life: at each age, {words.parameters(rest)}."
    if not isinstance(rest, Mixture):
        shapes = [part.weibull.shape for part in life.parts if part.weibull]
        tub = ": the risk first falls with age and then rises" if min(shapes) < 1 < max(shapes) else ""
        return f"A unit fails by the first of {counted(len(shapes), 'mode')}{tub}."
    if rest.second is None:
        return (
            f"Only {percent(rest.fraction)} of units fail this way, 90% of them by "
            f"{words.amount(rest.first.quantile(0.9))}. The rest show no failure, so there is no mean life."
        )
    return (
        f"Two populations: {percent(rest.fraction)} have a median of {words.amount(rest.first.median)}, "
        f"and the rest {words.amount(rest.second.median)}."
    )


def shape_reading(shape: float, words: Words, limits: tuple[float, float] | None = None) -> str:
    """One sentence on the shape. With its confidence `limits`, it claims only what they show."""
    if limits and words.kind == "survival" and limits[0] <= 1 <= limits[1]:
        ends = " to ".join(number(end, 3) for end in limits)
        return (
            f"The shape is {number(shape, 3)}, but could be from {ends}, which includes 1: the risk may be "
            "constant over time."
        )
    if limits and words.kind == "life":
        span = f"could be from {number(limits[0], 3)} to {number(limits[1], 3)}"
        if limits[0] <= 1 <= limits[1]:
            unshown = (
                "wear-out is not shown" if shape >= 1 else "neither early failures nor wear-out is shown"
            )
            return (
                f"The shape is {number(shape, 3)}, but {span}, which includes 1: {unshown}, and the failures "
                "may be random."
            )
        if 0.95 <= shape < 1.05:
            way = "rises" if shape > 1 else "falls"
            return (
                f"Shape {number(shape)} means nearly random failures: the risk {way} with age, "
                "but only slightly."
            )
    reading = next(text for limit, text in _READINGS[words.kind] if shape < limit)
    special = "".join(
        f" ({'exactly' if shape == centre != 3.5 else 'close to'} {name})"
        for centre, reach, name in _SPECIAL
        if centre - reach <= shape < centre + reach
    )
    return f"Shape {number(shape)}{special} means {reading}."
