"""The inputs and result of Failure modes."""

from weibull_core import ModesFit, Populations, search_populations

from ..display.blocks import Block
from ..session import inputs
from ..session.form import Input
from ..views import doubts as doubts_view
from ..views import modes as modes_view
from .chosen import Chosen
from .fitting import confidence


def mode_column(chosen: Chosen) -> Input:
    return chosen.column_input("mode", "Mode column", "None: look for two populations")


def mode_age(chosen: Chosen) -> Input:
    oldest = chosen.dataset.sample().oldest
    return inputs.length("mode_age", "Failures by age", lambda form: form.round_value(0.7 * oldest))


def mode_fits(chosen: Chosen, column: str) -> ModesFit:
    reading = chosen.reading()
    return chosen.dataset.cache.once(
        "modes",
        (reading, column),
        lambda: ModesFit(reading.data, reading.split(column, ModesFit.NO_LABEL, reading.data.is_failed)),
    )


def populations(chosen: Chosen) -> Populations:
    reading = chosen.reading()
    return chosen.dataset.cache.once("populations", reading, lambda: search_populations(reading.data))


def outcome(chosen: Chosen) -> list[Block]:
    sample, level, words = chosen.dataset.sample(), confidence(chosen.work), chosen.units().words
    if column := chosen.form()[mode_column(chosen)]:
        age = chosen.form()[mode_age(chosen)]
        found = mode_fits(chosen, column)
        blocks = modes_view.competing(found, age, sample.oldest, level, words)
        return chosen.summarised(blocks, doubts_view.of_modes(found, words))
    return chosen.summarised(modes_view.populations(sample, populations(chosen), level, words))
