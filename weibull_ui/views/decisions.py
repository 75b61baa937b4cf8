"""What the Warranty and Maintenance views share: money, ranges, and the note on the model."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from numpy.typing import ArrayLike

from weibull_core import Estimate, Life, Ranged, UncertainModel, with_zeros
from weibull_core.diagnosis import is_unstable, otherwise, rival
from weibull_core.diagnostics import Diagnostic, Kind, Severity

from ..display.blocks import Block, Figure, Figures, Text
from ..display.charts import Chart
from ..display.formats import level, money, number, percent, rounded_down, rounded_up, series, span
from ..display.wording import Clock, Words, beyond_data
from .fit import both_families
from .sample import BOUNDS_NAMES

Write = Callable[[float], str]
_FAILURES_FOR_FOUR_DIGITS = 1000  # From here on, three would hardly tell a range's ends apart.
_IN_ANSWER = (
    Kind.ROUGH_BOUNDS,
    Kind.BEYOND_STRESSES,
    Kind.STRESS_LAW,
    Kind.ASSUMPTION,
    Kind.FEW_FAILURES,
    Kind.ASSUMED_RANGE,
    Kind.POOLED,
)


@dataclass(frozen=True, kw_only=True)
class Case:
    """A model, where it came from, and the words to speak of it in."""

    model: Life | Estimate
    confidence: float
    source: str
    words: Words
    clock: Clock  # Of the length of time that the question is about.
    currency: str = ""
    oldest: float | None = None  # Of the data behind a fit.
    has_false_wear_out: bool = False

    @cached_property
    def uncertain(self) -> UncertainModel:
        return UncertainModel(self.model, self.confidence)

    @property
    def life(self) -> Life:
        return self.uncertain.life

    @property
    def fit(self) -> Estimate | None:
        return self.uncertain.fit

    def beyond_data(self, what: str, age: float) -> str:
        return beyond_data(what, age, self.oldest, self.words)

    @property
    def digits(self) -> int:
        """A figure from a fit should not seem surer than it is."""
        return 3 if self.fit and self.fit.data.failures < _FAILURES_FOR_FOUR_DIGITS else 4

    def number(self, value: float) -> str:
        return number(value, self.digits)

    def percent(self, fraction: float) -> str:
        return percent(fraction, digits=self.digits)

    def amount(self, value: float) -> str:
        return self.words.with_unit(self.number(value))

    def money(self, value: float, write: Write | None = None) -> str:
        return money((write or self.number)(value), self.currency)

    def reserve(self, value: float) -> str:
        """Three digits are rounded up, so that it is still enough."""
        return self.money(rounded_up(value, 3) if self.digits == 3 else value)

    def limit(self, value: float) -> str:
        """Three digits are rounded down, so that it is not exceeded."""
        return self.number(rounded_down(value, 3) if self.digits == 3 else value)

    @property
    def caption(self) -> str:
        ranges = f" The band is a {level(self.confidence)} range." if self.fit else ""
        return f"{self.words.parameters(self.life)}; {self.source}.{ranges}"

    @property
    def is_unstable(self) -> bool:
        return self.fit is not None and is_unstable(self.fit)

    def likely(self, ranged: Ranged, write: Write) -> str:
        """An estimate for a sentence, or its range where the estimate means little."""
        return range_of(ranged, write) if self.is_unstable else write(ranged.value)

    def figures(self, items: Sequence[Figure]) -> Figures:
        return Figures(items, f"{level(self.confidence)} ranges")

    def figure(self, label: str, ranged: Ranged, write: Write, ends: Write | None = None) -> Figure:
        """Where the estimate is unstable its range leads, with the unit, and the estimate stands under it."""
        plain = figure(label, ranged, write, ends)
        if not (self.is_unstable and plain.range):
            return plain
        bare = re.search(r"-?\d[\d,.e+-]*%?", plain.value)
        with_unit = (
            plain.value.replace(bare[0], plain.range, 1)
            if math.isfinite(ranged.high) and bare
            else f"{write(ranged.low)} to {(ends or write)(ranged.high)}"
        )
        return Figure(label, with_unit, f"estimate {plain.value}")

    def by_rival(self, figure: Callable[[Life], float]) -> float | None:
        """A figure by the other family, where that fits as well."""
        other = self.fit and rival(self.fit)
        return None if other is None else float(figure(with_zeros(other.distribution, self.life.zero_share)))

    def answer(
        self, sentence: str, subject: str, own: float, other: float | None, write: Write, slack: float = 0
    ) -> Text:
        """With the other family's figure, where that differs by over a fifth and by over `slack`."""
        ending = (
            otherwise(self.fit, own, other)
            if self.fit and other is not None and abs(own - other) > slack
            else ""
        )
        if not ending or other is None or self.is_unstable:
            return Text(sentence, "answer")
        return Text(f"{sentence} {subject} {write(own)}; {write(other)} {ending}.", "answer", offer="both")

    def about(self, value: float) -> str:
        return f"about {number(value, 2)}"

    def note(self) -> Text:
        life, result = self.life, self.fit
        model = f"Model: {self.source}; {self.words.parameters(life)}."
        if result is None:
            return Text(f"{model} Its uncertainty is unknown, so the figures do not allow for it.", "note")
        assumed = " The shape is assumed, so its uncertainty is not included." if result.shape_known else ""
        assumed += f" {both_families(result)}" if result.method == "both" else ""
        return Text(
            f"{model} Ranges are {level(self.confidence)} two-sided, from the fit's uncertainty: "
            f"{BOUNDS_NAMES[result.bounds_methods()[0]]}.{assumed}",
            "note",
        )


def qualified(blocks: list[Block], diagnostics: Sequence[Diagnostic], examples: Sequence[str]) -> list[Block]:
    """A result whose answer names the serious warnings, and the inputs that are only examples."""
    answer, *rest = blocks
    assert isinstance(answer, Text)
    serious = [diagnostic.text for diagnostic in diagnostics if diagnostic.severity == Severity.SERIOUS]
    text, caveat = answer.text, " ".join([*serious, "Despite this warning:"]) if serious else ""
    # Lesser warnings that still bear on the figures in the sentence.
    text += "".join(
        f" {each.text}"
        for each in diagnostics
        if each.kind in _IN_ANSWER and each.severity == Severity.CAUTION
    )
    if examples:
        subject = "An example value is" if len(examples) == 1 else "Example values are"
        text += f" {subject} used for {series([f'the {each}' for each in examples])}."
    scope = [
        Text(diagnostic.text, "note") for diagnostic in diagnostics if diagnostic.severity == Severity.SCOPE
    ]
    cautions = [diagnostic for diagnostic in diagnostics if diagnostic.severity == Severity.CAUTION]
    beside = [
        Text(diagnostic.text, "warning")
        for diagnostic in cautions
        if diagnostic.kind in (Kind.POOLED_STRESSES, Kind.LEFT_OUT)
    ]
    return [replace(answer, text=text, caveat=caveat), *rest[:2], *beside, *rest[2:], *scope]


def whole_number(value: float) -> str:
    return "unbounded" if math.isinf(value) else f"{value:z,.0f}"


def range_of(ranged: Ranged, write: Write) -> str:
    return "" if ranged.low is None else span((ranged.low, ranged.high), write)


def figure(label: str, ranged: Ranged, write: Write, ends: Write | None = None) -> Figure:
    return Figure(label, write(ranged.value), range_of(ranged, ends or write))


def cell(ranged: Ranged, write: Write, ends: Write | None = None) -> str:
    return write(ranged.value) + ("" if ranged.low is None else f" ({range_of(ranged, ends or write)})")


def add_ranged(chart: Chart, name: str, x: ArrayLike, ranged: Ranged) -> None:
    if ranged.low is not None:
        chart.add("band", name, x, ranged.low, y2=ranged.high)
    chart.add("line", name, x, ranged.value)
