"""The data, inputs and results of Compare groups, Failure modes and Stress."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from weibull_core import WeibullError
from weibull_core.data import require_sample_size, take
from weibull_core.doubts import Doubt, Weight
from weibull_core.errors import finite
from weibull_core.fitting.fit import Fit
from weibull_core.fitting.mle import require_estimate
from weibull_core.models.modes import NO_MODE, ModesFit
from weibull_core.models.populations import PopulationsFit, candidates
from weibull_core.models.stress import StressFit
from weibull_core.numerics import BoolArray
from weibull_reader import Reading
from weibull_reader.answers import LABELS

from ..display.blocks import Block
from ..examples import EXAMPLES
from ..views import doubts as doubts_view
from ..views import groups as groups_view
from ..views import modes as modes_view
from ..views import stress as stress_view
from ..views.decisions import qualified
from ..views.fit import data_summary
from . import inputs
from .dataset import Dataset
from .fitting import confidence
from .form import Form, Input, choice
from .units import Units
from .work import LOADED_PREFIX, Work

BLANK = "(blank)"
_EXAMPLES = {
    "group": "Two suppliers (simulated)",
    "mode": "Gearboxes by mode (simulated)",
    "stress": "Motorettes (four temperatures)",
}


def data_input(work: Work, maker: str) -> Input:
    """The loaded data where they suit the page, and otherwise its example."""
    choices = {"loaded": "From Fit data", "example": "Example"}
    choices |= {"files": "One file for each group"} if maker == "group" else {}
    reading = work.data().reading_if_any() if work.space.data else None
    suits = reading is not None and (maker == "mode" or maker in reading.columns)
    return choice(f"{LOADED_PREFIX}{maker}_data", "Data", choices, "loaded" if suits else "example")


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
        return [self.work.data() if self.data == "loaded" else self.work.example(_EXAMPLES[self.maker])]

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

    def form(self) -> Form:
        return self.work.form(self.units())

    def key(self, name: str) -> str:
        return f"{self.data}.{name}"

    def column_input(self, role: str, label: str, none: str, numeric: bool = False) -> Input:
        """A column that plays no part in the ages, starting at the one that the reader gave this role."""
        roles = self.reading().columns
        busy = {name for each, name in roles.items() if each not in LABELS}
        free = [
            c.name
            for c in self.dataset.table().columns
            if c.name not in busy and (c.kind == "number" or not numeric)
        ]
        names = {name: name for name in [*free, roles.get(role, "")] if name}
        return choice(self.key(f"{role}_column"), label, {"": none} | names, roles.get(role, ""))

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
        answer, *rest = qualified(blocks, [*serious, *self.rounding(), *doubts], examples)
        summary = [
            block for each in self.datasets for block in data_summary(each.name, each.reading(), words)
        ]
        return [answer, *summary, *rest]


# Groups


def group_column(chosen: Chosen) -> Input:
    return chosen.column_input("group", "Group column", "Choose one")


def group_rows(chosen: Chosen, column: str) -> dict[str, BoolArray]:
    reading = chosen.reading()
    return chosen.dataset.cache.once("group rows", (reading, column), lambda: reading.split(column, BLANK))


def groups(chosen: Chosen, column: str) -> groups_view.Groups:
    if chosen.data == "files":
        return _groups_of_files(chosen)
    if not column:
        raise WeibullError("Choose the column that names each unit's group, such as its supplier.")
    data, rows = chosen.reading().data, group_rows(chosen, column)
    return chosen.dataset.cache.once(
        "groups",
        (chosen.reading(), column),
        lambda: groups_view.Groups({name: take(data, among) for name, among in rows.items()}),
    )


def _groups_of_files(chosen: Chosen) -> groups_view.Groups:
    if len(chosen.datasets) < 2:
        raise WeibullError("Add two files or more: one for each group.")
    readings = {each.name: each.reading() for each in chosen.datasets}
    if len(units := {each.units().shown for each in chosen.datasets if not each.units().is_assumed}) > 1:
        raise WeibullError(
            f"The files are in different units: {', '.join(sorted(units))}. Choose one in the sidebar, "
            "or convert them."
        )
    for reading in readings.values():
        require_sample_size(reading.data)
    return chosen.work.cache.once(
        "groups", readings, lambda: groups_view.Groups({name: each.data for name, each in readings.items()})
    )


def chosen_column(chosen: Chosen) -> str:
    if chosen.data == "files":
        return ""
    return str(chosen.form()[group_column(chosen) if chosen.maker == "group" else mode_column(chosen)])


def reference_input(chosen: Chosen) -> Input:
    names = groups(chosen, chosen_column(chosen)).fits or [""]
    return choice(chosen.key("reference"), "The group in use now", {name: name for name in names})


def comparison(chosen: Chosen) -> list[Block]:
    form = chosen.form()
    found = groups(chosen, chosen_column(chosen))
    asked = (
        found,
        form[reference_input(chosen)],
        form[inputs.THRESHOLD] / 100,
        confidence(chosen.work),
        form.units.words,
    )
    blocks = chosen.work.cache.once("comparison", asked, lambda: groups_view.outcome(*asked))
    return chosen.summarised(blocks, doubts_view.of_parts(found.fits, form.units.words))


# Modes


def mode_column(chosen: Chosen) -> Input:
    return chosen.column_input("mode", "Mode column", "None: look for two populations")


def mode_age(chosen: Chosen) -> Input:
    oldest = chosen.dataset.sample().oldest
    return inputs.length(
        chosen.key("mode_age"), "Failures by age", lambda form: form.round_value(0.7 * oldest)
    )


def mode_fits(chosen: Chosen, column: str) -> ModesFit:
    reading = chosen.reading()
    require_estimate(reading.data, shape_known=True)
    return chosen.dataset.cache.once(
        "modes",
        (reading, column),
        lambda: ModesFit(reading.data, reading.split(column, NO_MODE, reading.data.is_failed)),
    )


def populations(chosen: Chosen) -> tuple[PopulationsFit | None, PopulationsFit | None]:
    reading = chosen.reading()
    require_estimate(reading.data, shape_known=True)
    return chosen.dataset.cache.once("populations", reading, lambda: candidates(reading.data))


def modes(chosen: Chosen) -> list[Block]:
    sample, level, words = chosen.dataset.sample(), confidence(chosen.work), chosen.units().words
    if column := chosen_column(chosen):
        age = chosen.form()[mode_age(chosen)]
        found = mode_fits(chosen, column)
        blocks = modes_view.competing(found, age, sample.oldest, level, words)
        return chosen.summarised(blocks, doubts_view.of_modes(found, words))
    return chosen.summarised(modes_view.populations(sample, populations(chosen), level, words))


# Stress


@dataclass(frozen=True)
class StressInputs:
    column: Input
    law: Input | None = None
    use: Input | None = None


def stress_inputs(chosen: Chosen) -> Iterator[StressInputs]:
    """Those of the first stress and, once it is chosen, of the second."""
    dataset = chosen.dataset
    for role, label in (("stress", "Stress column"), ("stress2", "Second stress column")):
        column = chosen.column_input(role, label, "None", numeric=True)
        if not (name := chosen.form()[column]):
            yield StressInputs(column)
            return
        known = EXAMPLES[dataset.name].stress if dataset.about else None
        law, start = known or stress_view.suggestion(name, _stresses(chosen, name))
        yield StressInputs(
            column,
            choice(
                chosen.key(f"{role} law for {name}"),
                "Life-stress law",
                {"": "Choose one"} | stress_view.LAWS,
                law,
            ),
            inputs.example(chosen.key(f"{role} use of {name}"), "Stress in normal use", start, finite),
        )


def _stresses(chosen: Chosen, name: str) -> np.ndarray:
    reading = chosen.reading()
    return chosen.dataset.cache.once(f"stress {name}", reading, lambda: reading.numbers(name))


def stress_fit(chosen: Chosen) -> tuple[stress_view.Test, list[float], Fit]:
    """The test, the stresses in normal use, and the fit there."""
    form, reading, cache = chosen.form(), chosen.reading(), chosen.dataset.cache
    given = [
        (form[each.column], form[each.law], form[each.use])
        for each in stress_inputs(chosen)
        if each.law and each.use
    ]
    if not given:
        raise WeibullError("Choose the column that holds each unit's stress, as a number.")
    columns, laws, use = map(list, zip(*given, strict=True))
    if not all(laws):
        raise WeibullError("Choose the law: Arrhenius for temperature, inverse power for voltage or load.")
    if len(set(columns)) < len(columns):
        raise WeibullError("The two stresses must be different columns.")
    stresses = np.column_stack([_stresses(chosen, name) for name in columns])
    test = cache.once(
        "stress fit",
        (reading, columns, laws),
        lambda: stress_view.Test(StressFit(reading.data, stresses, laws), columns),
    )
    return test, use, cache.once("at use", (test, use), lambda: test.model.at(use))


def stress(chosen: Chosen) -> list[Block]:
    test, use, result = stress_fit(chosen)
    blocks = stress_view.outcome(test, use, result, confidence(chosen.work), chosen.units().words)
    examples = chosen.form().examples_among(*(each.use for each in stress_inputs(chosen) if each.use))
    return chosen.summarised(blocks, stress_view.doubts(test, use), examples[:1])
