"""Calendar time, for lives that are counted in running hours, cycles or kilometres."""

from dataclasses import dataclass, replace

from weibull_core import WeibullError
from weibull_core.errors import positive

from ..display.formats import rounded
from ..display.wording import Clock
from ..session import inputs
from ..session.form import Form, Input
from ..session.units import factor, is_calendar

_LEAP_YEAR = 366 / 365.25


@dataclass(frozen=True)
class Usage:
    form: Form
    is_needed: bool = False  # Then an example stands in until the user gives theirs.

    @property
    def input(self) -> Input | None:
        """None where lives are in calendar time already."""
        if is_calendar(self.form.units.own):
            return None
        whole_year = factor("years", self.form.units.shown) or float("inf")

        def check(name: str, value: float) -> float:
            if positive(name, value) > whole_year * _LEAP_YEAR:
                raise WeibullError(f"A year has only {whole_year:,.0f} {self.form.units.shown}.")
            return value

        example = min(self.form.example_age(0.1), whole_year) if self.is_needed else None
        return replace(inputs.USAGE, default=example, is_example=self.is_needed, check=check)

    @property
    def inputs(self) -> list[Input]:
        return [self.input] if self.input else []

    @property
    def year(self) -> float | None:
        """The running time of a unit in a year."""
        return self.form[self.input] if self.input else factor("years", self.form.units.shown)

    def clock(self, unit: str) -> Clock:
        """In this unit of the calendar if the usage is known, and otherwise in running time."""
        words, year = self.form.units.words, self.year
        if year is None:
            return Clock(words, words.unit)
        return Clock(words, unit, year * (factor(unit, "years") or 1))

    def clock_of(self, span: Input) -> Clock:
        words = self.form.units.words
        return self.clock(span.calendar) if self.input else Clock(words, words.unit)

    def input_of(self, span: Input) -> Input:
        """A length of time as the user gives it: by the calendar where the usage is known.

        It has one value, the one typed last, whichever kind of time that was in.
        """
        key, form = f"{span.key}_in_{span.calendar}", self.form
        by_calendar = Input(key, f"{span.label} ({span.calendar})", owner=span.owner, replaces=span.key)
        if self.year is None:
            return replace(span, replaces=key)
        size = self.clock(span.calendar).size
        if not self.input:
            typed = form.valid(by_calendar)
            span = replace(span, default=rounded(typed * size, 7), is_example=False) if typed else span
            return replace(span, replaces=key)
        start = (form.valid(span) or size) / size
        if form.field(span).is_set:
            return replace(by_calendar, default=rounded(start, 7))
        return replace(by_calendar, default=max(1, round(rounded(start))), is_example=True)

    def running(self, span: Input) -> float:
        return float(self.form[self.input_of(span)] * self.clock_of(span).size)
