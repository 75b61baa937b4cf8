"""Inputs: how one is declared, whose it is, and its value in a workspace."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from weibull_core import Life
from weibull_core.errors import or_none, positive, whole
from weibull_reader.text.typed import read_number

from ..display.formats import rounded
from .analysis import DataInputs, Entries, Measured, Owner, Workspace
from .units import Units, factor, is_calendar

Check = Callable[[str, float], float]
_CONVERTED_DIGITS = 7
_RANGE = r"(?<=\d)\s*(?:to|bis|\.\.|[-–—])\s*(?=[\d.])"
_CURRENCY_SIGNS = "$€£¥₹"


@dataclass(frozen=True)
class Input:
    key: str  # Saved analyses hold this, so it never changes.
    label: str
    default: Any = None  # Or a function of the Form. None: it may be left empty.
    check: Check | None = positive  # None for text, switches and choices.
    choices: Mapping[Any, str] | None = None
    owner: Literal["visitor", "data set", "part"] = "data set"
    has_unit: bool = False
    measure: Literal["amount", "percent", "ratio"] = "amount"  # Only an amount runs into thousands.
    takes_range: bool = False  # "2 to 4" too, which gives a pair.
    is_example: bool = False  # Its default is made up, and is no usual setting.
    makes: str | None = None  # Setting it puts this maker's model in use.
    help: str | None = None
    calendar: str = "months"  # The unit in which a length of time is given where there is a usage rate.
    replaces: str = ""  # The key under which the same input is held in another kind of time.

    def can_hold(self, entry: Any) -> bool:
        """Whether an entry is of this input's type. A box for a number keeps any text that was typed."""
        if isinstance(entry, Measured) and not self.has_unit:
            return False
        value = entry.value if isinstance(entry, Measured) else entry
        if self.choices:
            return isinstance(value, str) == isinstance(next(iter(self.choices)), str)
        if self.check:
            return not isinstance(value, bool)
        return isinstance(value, bool if isinstance(self.default, bool) else str)


def choice(key: str, label: str, choices: Mapping[Any, str], default: Any = None, **more: Any) -> Input:
    return Input(key, label, default if default in choices else next(iter(choices)), None, choices, **more)


@dataclass(frozen=True)
class Field:
    """An input as a widget needs it. `value` is text where what was typed is no number."""

    spec: Input
    label: str
    unit: str
    owner: Owner | None  # None for the visitor.
    value: Any
    is_set: bool
    is_example: bool
    set: Callable[[Any], None]
    form: "Form"

    @property
    def name(self) -> str:
        return self.label.split(" (")[0]

    def read(self, text: str) -> float:
        """A number as the app itself would print it: "90%", "1,000 hours" or "$3,500"."""
        if self.spec.measure == "amount" and not self.unit:
            text = text.strip(f" {_CURRENCY_SIGNS}") or text
        digits, suffix = re.fullmatch(r"(.*?)([^\d.,]*)", text.strip(), re.S).groups()  # type: ignore[union-attr]
        own = "%" if self.spec.measure == "percent" else self.unit
        times = factor(suffix.strip(), own) if digits and own else None
        number = read_number(
            digits if times else text,
            self.name,
            is_whole=self.spec.check is whole,
            has_thousands=self.spec.measure == "amount",
        )
        return number if times in (None, 1) else rounded(number * (times or 1), 12)

    def checked(self) -> Any:
        if self.spec.check is None or self.value is None:
            return self.value
        if (
            self.spec.takes_range
            and isinstance(self.value, str)
            and len(ends := re.split(_RANGE, self.value.strip())) == 2
        ):
            low, high = sorted(self.spec.check(self.name, self.read(end)) for end in ends)
            return low, high
        number = self.read(self.value) if isinstance(self.value, str) else self.value
        self.spec.check(self.name, number)
        return number


@dataclass(frozen=True)
class Form:
    """The inputs of the visitor and of one owner, seen in one unit. Example values are taken from `life`."""

    space: Workspace
    owner: Owner
    units: Units
    life: Life
    on_make: Callable[[str], None]
    known: Mapping[str, Any] = field(default_factory=dict)  # Defaults that follow from other inputs.

    def __getitem__(self, spec: Input) -> Any:
        return self.field(spec).checked()

    def valid(self, spec: Input) -> Any:
        """None where its box has to say what is wrong with it."""
        return or_none(lambda: self[spec])

    def field(self, spec: Input) -> Field:
        value = self._entered(spec)
        is_set = value is not None
        if not is_set:
            value = self.known.get(spec.key, spec.default(self) if callable(spec.default) else spec.default)
        terms = self.units.words.terms
        label = spec.label
        for name, word in {
            "Quantity": terms.quantity,
            "quantity": terms.quantity.lower(),
            "Shape": terms.shape,
            "Scale": terms.scale,
        }.items():
            label = label.replace(f"{{{name}}}", word)
        unit = self.unit_of(spec) if spec.has_unit else ""
        return Field(
            spec=spec,
            label=f"{label} ({unit})" if unit else label,
            unit=unit,
            owner=None if spec.owner == "visitor" else self.owner,
            value=value,
            is_set=is_set,
            is_example=spec.is_example and not is_set and spec.key not in self.known,
            set=lambda new: self.set(spec, new),
            form=self,
        )

    def _entries(self, owner: str, create: bool = False) -> Entries:
        """Reading leaves no trace in the workspace."""
        if owner == "visitor":
            return self.space.inputs
        held = self.space.by_data_set if create else dict(self.space.by_data_set)
        data = held.setdefault(self.owner.data_set, DataInputs())
        if owner == "data set":
            return data.inputs
        return (data.parts if create else dict(data.parts)).setdefault(self.owner.part, {})

    def _entry(self, spec: Input) -> Any:
        of_every_part = self._entries("data set").get(spec.key) if spec.owner == "part" else None
        return self._entries(spec.owner).get(spec.key, of_every_part)

    def keys_entered(self) -> list[str]:
        return [key for owner in ("visitor", "data set", "part") for key in self._entries(owner)]

    def unit_of(self, spec: Input) -> str:
        """Text cannot be converted, so it stays in the unit in which it was typed."""
        entry, shown = self._entry(spec), self.units.shown
        return (
            entry.unit
            if spec.check is None and isinstance(entry, Measured) and factor(entry.unit, shown)
            else shown
        )

    def _entered(self, spec: Input) -> Any:
        """None if never set, or if it no longer applies: a column that is gone, or km for hours."""
        entry = self._entry(spec)
        if not spec.can_hold(entry):
            return None
        if isinstance(entry, Measured):
            times = factor(entry.unit, self.units.shown)
            if entry.is_running_time and is_calendar(self.units.own):
                return None
            if not times or isinstance(entry.value, str) or times == 1:
                return entry.value if times else None
            return rounded(entry.value * times, _CONVERTED_DIGITS)
        return None if spec.choices is not None and entry not in spec.choices else entry

    def set(self, spec: Input, value: Any) -> None:
        is_cleared = value is None or (spec.has_unit and isinstance(value, str) and not value.strip())
        entries = self._entries(spec.owner, create=not is_cleared)
        if is_cleared:
            entries.pop(spec.key, None)
            self._entries("data set").pop(spec.key, None)
        elif spec.has_unit:
            entries[spec.key] = Measured(value, self.unit_of(spec), not is_calendar(self.units.own))
        else:
            entries[spec.key] = value
        for held in (entries, self._entries("data set")):
            held.pop(spec.replaces, None)
        if spec.makes:
            self.on_make(spec.makes)

    def example_age(self, fraction: float) -> float:
        """An age near a quantile that is round in the values' own unit."""
        life = self.life
        one = life.weibull  # A narrow life needs more digits.
        steepness = one.shape * (1 + one.location / one.scale) / 1.5 if one else life.median / life.std
        return self.round_value(
            float(life.quantile(fraction)), 2 + int(math.log10(min(max(steepness, 1), 1e12)))
        )

    def round_value(self, value: float, digits: int = 2) -> float:
        own = rounded(min(max(value, 1e-300), 1e300) / self.units.factor, digits)
        return rounded(own * self.units.factor, max(digits, _CONVERTED_DIGITS))

    def examples_among(self, *specs: Input) -> list[str]:
        return [field.name.lower() for field in map(self.field, specs) if field.is_example]
