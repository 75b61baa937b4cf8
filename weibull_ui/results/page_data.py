"""The data that are chosen on Compare groups, Failure modes and Stress."""

from collections.abc import Sequence
from dataclasses import dataclass

from weibull_core.data import require_sample_size
from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_reader import Reading
from weibull_reader.answers import LABELS

from ..display.blocks import Block
from ..examples import FIRST_EXAMPLES
from ..session.analysis import ModelChoice
from ..session.dataset import Dataset
from ..session.form import Form, Input, choice
from ..session.session import Session
from ..session.units import Units
from ..views import diagnosis as diagnosis_view
from ..views.decisions import qualified
from ..views.fit import data_summary

_EXAMPLES = {
    "group": "Two suppliers (simulated)",
    "mode": "Gearboxes by mode (simulated)",
    "stress": "Motorettes (four temperatures)",
}


def data_input(session: Session, model_source: str) -> Input:
    """The user's own data if there are any. Of the examples, one that suits the page."""
    choices = {"loaded": "From Fit data", "example": "Example"}
    choices |= {"files": "One file for each group"} if model_source == "group" else {}
    source = session.space.data
    reading = session.data().reading_if_any() if source and source.is_example else None
    suits = reading is not None and (model_source == "mode" or bool(reading.column_for(model_source)))
    start = "loaded" if suits or (source and not source.is_example) else "example"
    has_files = "files" in choices and session.space.group_files
    return choice(f"{model_source}_data", "Data", choices, "files" if has_files else start)


@dataclass(frozen=True)
class PageData:
    """The data of one of these pages."""

    session: Session
    model_source: str
    data: str

    @classmethod
    def on_page(cls, session: Session, model_source: str) -> "PageData":
        return cls(session, model_source, session.form()[data_input(session, model_source)])

    @property
    def datasets(self) -> list[Dataset]:
        if self.data == "files":
            return [self.session.dataset(source) for source in self.session.space.group_files]
        return [self.session.data() if self.data == "loaded" else self.session.example(self._example)]

    @property
    def _example(self) -> str:
        is_a_trial = (self.session.kind, self.model_source) == ("survival", "group")
        return FIRST_EXAMPLES["survival"] if is_a_trial else _EXAMPLES[self.model_source]

    @property
    def dataset(self) -> Dataset:
        return self.datasets[0]

    def reading(self) -> Reading:
        reading = self.dataset.reading()
        require_sample_size(reading.data)
        return reading

    def units(self) -> Units:
        found = [each.units() for each in self.datasets]
        return next(
            (each for each in found if not each.is_assumed), found[0] if found else self.session.entry_units()
        )

    @property
    def choice(self) -> ModelChoice:
        return ModelChoice(self.model_source, self.data)

    def form(self) -> Form:
        return self.session.form(self.units(), of=self.choice)

    def stand_in(self) -> list[Diagnostic]:
        """An answer from an example says so, where it could be taken for one from the user's own data."""
        space = self.session.space
        own = next((each for each in (space.data, *space.group_files) if each and not each.is_example), None)
        if self.data != "example" or own is None:
            return []
        text = f"This is from the example “{self.dataset.name}”, not from {own.name}."
        return [Diagnostic(Kind.ASSUMPTION, Severity.CAUTION, text)]

    def column_input(self, role: str, label: str, none: str, numeric: bool = False) -> Input:
        """A column that plays no part in the ages, starting at the one that the reader gave this role."""
        roles = self.reading().columns
        busy = {name for each, name in roles.items() if each not in LABELS}
        free = [
            c.name
            for c in self.dataset.table().columns
            if c.name not in busy and (c.kind == "number" or not numeric)
        ]
        own = self.reading().column_for(role)
        names = {name: name for name in [*free, own] if name}
        return choice(f"{role}_column", label, {"": none} | names, own)

    def rounding(self) -> list[Diagnostic]:
        found = []
        for each in self.datasets:
            if plain := each.sample().plain_if_any:
                found += diagnosis_view.of_rounding(plain, each.reading(), self.units().words)
        return found

    def summarised(
        self, blocks: list[Block], diagnostics: Sequence[Diagnostic] = (), examples: Sequence[str] = ()
    ) -> list[Block]:
        """A result whose answer names its warnings, with the name of its data under it."""
        words = self.units().words
        serious = [
            diagnostic
            for each in self.datasets
            for diagnostic in each.reading().diagnostics
            if diagnostic.severity == Severity.SERIOUS
        ]
        answer, *rest = qualified(
            blocks, [*serious, *self.rounding(), *diagnostics, *self.stand_in()], examples
        )
        summary = [
            block for each in self.datasets for block in data_summary(each.name, each.reading(), words)
        ]
        return [answer, *summary, *rest]
