"""What every question has: a model, its inputs and its fleet."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import ClassVar

import numpy as np

from weibull_core import Fleet, LifeData, WeibullError
from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_core.errors import or_none
from weibull_core.numerics import BoolArray, IntArray
from weibull_reader import Reading, read_life_data
from weibull_reader.answers import line_name
from weibull_reader.build.reading import label_key

from ..display.blocks import Block
from ..display.wording import Clock
from ..results import models, parts
from ..results.fitting import confidence
from ..results.usage import Usage
from ..session import inputs
from ..session.form import Input
from ..session.session import Session
from ..session.units import factor
from ..views.decisions import Case, qualified

Names = Callable[[IntArray], Sequence[str]]
_EXAMPLE_FLEET = np.arange(1, 21) / 40  # The fractions failed at its ages.
FAILURES_ALONE = Diagnostic(
    Kind.MISSING_SURVIVORS,
    Severity.SERIOUS,
    "Every unit in these data failed. If others are still running, lives are longer than the data show.",
)


class Decision(ABC):
    key: ClassVar[str]  # Of its tick in the report. Saved analyses hold it.
    title: ClassVar[str]
    ticked_by: ClassVar[tuple[Input, ...]]  # Whoever enters one of these has asked it.
    kind: ClassVar[str] = "life"

    def __init__(self, session: Session, model: models.Model | None = None) -> None:
        self.session, self.model = session, model or models.current(session)
        self.form = models.form_for(session, self.model)
        self.usage = Usage(self.form)

    @classmethod
    def is_offered(cls, session: Session) -> bool:
        return session.kind == cls.kind

    @classmethod
    def is_asked(cls, session: Session, entered: set[str]) -> bool:
        """`entered` are the keys of the inputs that the user has set."""
        return any(spec.key in entered for spec in cls.ticked_by)

    @abstractmethod
    def blocks(self) -> list[Block]:
        """The answer, then its figures, its chart and the rest."""

    def for_report(self) -> list[Block]:
        return self.blocks()

    def case(self, clock: Clock | None = None) -> Case:
        model, words = self.model, self.model.units.words
        return Case(
            model=model.fit or model.life,
            confidence=confidence(self.session),
            source=model.source,
            words=words,
            clock=clock or Clock(words, words.unit),
            currency=str(self.form[inputs.CURRENCY]).strip(),
            oldest=model.oldest,
            has_false_wear_out=model.has_false_wear_out,
        )

    def qualified(self, blocks: list[Block], *used: Input) -> list[Block]:
        model = self.model
        starts = [
            model.defaults.get(spec.key)
            for spec in used
            if spec.key == inputs.USAGE.key or not self.form.field(spec).is_set
        ]
        reasons = dict.fromkeys(each.why for each in starts if each and each.why)
        diagnostics = [
            *model.diagnostics,
            *(Diagnostic(Kind.ASSUMPTION, Severity.CAUTION, text) for text in reasons),
        ]
        if (
            self.kind == "life"
            and model.may_lack_survivors
            and not any(each.kind == Kind.MISSING_SURVIVORS for each in diagnostics)
        ):
            diagnostics.insert(0, FAILURES_ALONE)
        if (
            any(spec.key in (inputs.FLEET_AGES.key, inputs.POSITIONS.key) for spec in used)
            and not self.has_typed_fleet
        ):
            diagnostics += parts.on_who_is_in_service(model.reading, self.form)
        return qualified(blocks, diagnostics, self.form.examples_among(*used))

    def fleet_input(self) -> Input:
        if self.model.reading is not None:
            return inputs.FLEET_AGES
        ages = " ".join(f"{self.form.example_age(share):g}" for share in _EXAMPLE_FLEET)
        return replace(inputs.FLEET_AGES, default=ages, is_example=True)

    def fleet(self) -> tuple[Fleet, Names]:
        """The survivors behind the model, or the ages that the user typed."""
        text, model = str(self.form[self.fleet_input()]), self.model
        unit, shown = self.form.unit_of(inputs.FLEET_AGES), model.units.shown

        def build() -> tuple[Fleet, Names]:
            if model.reading and not text:
                reading = model.reading.with_new_parts
                return Fleet(reading.data, self._in_service(reading), model.usage), names_in(reading)
            try:
                return _typed_fleet(text, unit, shown)
            except WeibullError as error:
                raise WeibullError(f"The ages of the units in service cannot be used. {error}") from None

        among = [np.asarray(each).tobytes() for each in (model.among, model.usage)]
        return self.session.cache.once(
            "fleet", (text, unit, shown, model.reading, among, self._status_in_service()), build
        )

    def _status_in_service(self) -> str:
        spec = parts.in_service_input(self.model.reading)
        return self.form[spec] if spec else ""

    def _in_service(self, reading: Reading) -> BoolArray:
        among, origin = self.model.among, self.session.space.origin_of(self.model.choice)
        if isinstance(among, np.ndarray) and len(reading.data) > among.size:
            labels = reading.labels(origin.column)[among.size :]
            among = np.append(among, [label_key(each) == label_key(origin.label) for each in labels])
        if status := self._status_in_service():
            among = among & (reading.labels(reading.columns["status"]) == status)
        return reading.in_service & among

    @property
    def has_typed_fleet(self) -> bool:
        return self.form.field(inputs.FLEET_AGES).is_set

    def positions_input(self) -> Input:
        known = self.known_fleet()
        return replace(inputs.POSITIONS, default=known.units, is_example=False) if known else inputs.POSITIONS

    def known_fleet(self) -> Fleet | None:
        """Example ages are no known fleet, and neither are data in which every unit has failed."""
        if self.has_typed_fleet:
            return self.fleet()[0]
        found = or_none(self.fleet) if self.model.reading else None
        return found[0] if found else None


def _typed_fleet(text: str, unit: str, shown: str) -> tuple[Fleet, Names]:
    typed = read_life_data(text.encode(errors="replace"))
    if typed.zeros:
        raise WeibullError("Write a new unit's age as 0+, so that it counts as running.")
    if not (times := factor(typed.unit or unit, shown)):
        raise WeibullError(f"They are in {typed.unit}, and the model is in {shown}. Convert them.")
    data = typed.data
    if "status" not in typed.columns:
        data = LifeData.from_times(data.lower, False, data.count)
    return Fleet(data.scaled(times)), names_in(typed)


def names_in(reading: Reading) -> Names:
    def names(rows: IntArray) -> Sequence[str]:
        lines = [f"line {line_name(line)}" for line in reading.lines[rows]]
        if reading.columns.get("id") in (None, reading.columns.get("part")):
            return lines
        ids = reading.cells(reading.columns["id"], rows).to_pylist()
        return [name or line for name, line in zip(ids, lines, strict=True)]

    return names
