"""The data that are chosen on Compare groups, Failure modes and Stress."""

from collections.abc import Sequence
from dataclasses import dataclass

from weibull_core.data import require_sample_size
from weibull_core.doubts import Doubt, Kind, Weight
from weibull_reader import Reading
from weibull_reader.answers import LABELS

from ..display.blocks import Block
from ..examples import FIRST_EXAMPLES
from ..session.analysis import Recipe
from ..session.dataset import Dataset
from ..session.form import Form, Input, choice
from ..session.units import Units
from ..session.work import Work
from ..views import doubts as doubts_view
from ..views.decisions import qualified
from ..views.fit import data_summary

_EXAMPLES = {
    "group": "Two suppliers (simulated)",
    "mode": "Gearboxes by mode (simulated)",
    "stress": "Motorettes (four temperatures)",
}


def data_input(work: Work, maker: str) -> Input:
    """The user's own data if there are any. Of the examples, one that suits the page."""
    choices = {"loaded": "From Fit data", "example": "Example"}
    choices |= {"files": "One file for each group"} if maker == "group" else {}
    source = work.space.data
    reading = work.data().reading_if_any() if source and source.is_example else None
    suits = reading is not None and (maker == "mode" or bool(reading.column_for(maker)))
    start = "loaded" if suits or (source and not source.is_example) else "example"
    has_files = "files" in choices and work.space.group_files
    return choice(f"{maker}_data", "Data", choices, "files" if has_files else start)


@dataclass(frozen=True)
class Chosen:
    """The data of one of these pages."""

    work: Work
    maker: str
    data: str

    @classmethod
    def on_page(cls, work: Work, maker: str) -> "Chosen":
        return cls(work, maker, work.form()[data_input(work, maker)])

    @property
    def datasets(self) -> list[Dataset]:
        if self.data == "files":
            return [self.work.dataset(source) for source in self.work.space.group_files]
        return [self.work.data() if self.data == "loaded" else self.work.example(self._example)]

    @property
    def _example(self) -> str:
        is_a_trial = (self.work.kind, self.maker) == ("survival", "group")
        return FIRST_EXAMPLES["survival"] if is_a_trial else _EXAMPLES[self.maker]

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
            (each for each in found if not each.is_assumed), found[0] if found else self.work.entry_units()
        )

    @property
    def recipe(self) -> Recipe:
        return Recipe(self.maker, self.data)

    def form(self) -> Form:
        return self.work.form(self.units(), of=self.recipe)

    def stand_in(self) -> list[Doubt]:
        """An answer from an example says so, where it could be taken for one from the user's own data."""
        space = self.work.space
        own = next((each for each in (space.data, *space.group_files) if each and not each.is_example), None)
        if self.data != "example" or own is None:
            return []
        text = f"This is from the example “{self.dataset.name}”, not from {own.name}."
        return [Doubt(Kind.ASSUMPTION, Weight.CAUTION, text)]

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

    def rounding(self) -> list[Doubt]:
        found = []
        for each in self.datasets:
            if plain := each.sample().plain_if_any:
                found += doubts_view.of_rounding(plain, each.reading(), self.units().words)
        return found

    def summarised(
        self, blocks: list[Block], doubts: Sequence[Doubt] = (), examples: Sequence[str] = ()
    ) -> list[Block]:
        """A result whose answer owns up to its doubts, with the name of its data under it."""
        words = self.units().words
        serious = [
            doubt
            for each in self.datasets
            for doubt in each.reading().doubts
            if doubt.weight == Weight.SERIOUS
        ]
        answer, *rest = qualified(blocks, [*serious, *self.rounding(), *doubts, *self.stand_in()], examples)
        summary = [
            block for each in self.datasets for block in data_summary(each.name, each.reading(), words)
        ]
        return [answer, *summary, *rest]
