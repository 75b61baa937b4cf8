"""The inputs and result of Failure modes."""

from weibull_core import ModesFit, Populations, search_populations

from ..display.blocks import Block
from ..session import inputs
from ..session.form import Input
from ..views import diagnosis as diagnosis_view
from ..views import modes as modes_view
from .fitting import confidence
from .page_data import PageData


def mode_column(page_data: PageData) -> Input:
    return page_data.column_input("mode", "Mode column", "None: look for two populations")


def mode_age(page_data: PageData) -> Input:
    oldest = page_data.dataset.sample().oldest
    return inputs.length("mode_age", "Failures by age", lambda form: form.round_value(0.7 * oldest))


def mode_fits(page_data: PageData, column: str) -> ModesFit:
    reading = page_data.reading()
    return page_data.dataset.cache.once(
        "modes",
        (reading, column),
        lambda: ModesFit(reading.data, reading.split(column, ModesFit.NO_LABEL, reading.data.is_failed)),
    )


def populations(page_data: PageData) -> Populations:
    reading = page_data.reading()
    return page_data.dataset.cache.once("populations", reading, lambda: search_populations(reading.data))


def outcome(page_data: PageData) -> list[Block]:
    sample, level, words = page_data.dataset.sample(), confidence(page_data.session), page_data.units().words
    if column := page_data.form()[mode_column(page_data)]:
        age = page_data.form()[mode_age(page_data)]
        found = mode_fits(page_data, column)
        blocks = modes_view.competing(found, age, sample.oldest, level, words)
        return page_data.summarised(blocks, diagnosis_view.of_modes(found, words))
    return page_data.summarised(modes_view.populations(sample, populations(page_data), level, words))
