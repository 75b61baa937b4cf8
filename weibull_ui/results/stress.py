"""The inputs and result of Stress."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from weibull_core import Fit, StressFit, WeibullError
from weibull_core.errors import finite
from weibull_core.units import ARRHENIUS_SCALES
from weibull_reader.text.label_units import stress_unit

from ..display.blocks import Block
from ..examples import EXAMPLES
from ..session import inputs
from ..session.form import Input, choice
from ..views import stress as stress_view
from .fitting import confidence
from .page_data import PageData


@dataclass(frozen=True)
class StressInputs:
    column: Input
    law: Input | None = None
    use: Input | None = None
    reach: tuple[float, float] = (0, 1)  # Of a slider for it.


def stress_inputs(page_data: PageData) -> Iterator[StressInputs]:
    """Those of the first stress and, once it is chosen, of the second."""
    dataset = page_data.dataset
    for role, label in (("stress", "Stress column"), ("stress2", "Second stress column")):
        column = page_data.column_input(role, label, "None", numeric=True)
        if not (name := page_data.form()[column]):
            yield StressInputs(column)
            return
        known = EXAMPLES[dataset.name].stress if dataset.about else None
        law, start = known or stress_view.suggestion(name, _stresses(page_data, name))
        laws = choice(f"{role} law for {name}", "Life-stress law", {"": "Choose one"} | stress_view.LAWS, law)
        unit = ARRHENIUS_SCALES.get(page_data.form()[laws]) or stress_unit(name)
        label = f"Stress in normal use ({unit})" if unit else "Stress in normal use"
        use = inputs.example(f"{role} use of {name}", label, start, finite)
        yield StressInputs(column, laws, use, stress_view.reach(_stresses(page_data, name)))


def _header(page_data: PageData, column: str) -> str:
    """An example knows the scale of its temperatures, though its header does not name it."""
    known = EXAMPLES[page_data.dataset.name].stress if page_data.dataset.about else None
    scale = ARRHENIUS_SCALES.get(known[0]) if known else None
    return f"temperature ({scale})" if scale else column


def _stresses(page_data: PageData, name: str) -> np.ndarray:
    reading = page_data.reading()
    return page_data.dataset.cache.once(f"stress {name}", reading, lambda: reading.numbers(name))


def stress_fit(page_data: PageData) -> tuple[stress_view.StressTest, list[float], Fit]:
    """The test, the stresses in normal use, and the fit there."""
    form, reading, cache = page_data.form(), page_data.reading(), page_data.dataset.cache
    given = [
        (form[each.column], form[each.law], form[each.use])
        for each in stress_inputs(page_data)
        if each.law and each.use
    ]
    if not given:
        raise WeibullError(
            f"No column of {page_data.dataset.name} was recognised as a stress. Choose the one that gives "
            "each unit's temperature, voltage or load as a number. If there is none, add it to the file."
        )
    columns, laws, use = map(list, zip(*given, strict=True))
    if not all(laws):
        raise WeibullError("Choose the law: Arrhenius for temperature, inverse power for voltage or load.")
    if len(set(columns)) < len(columns):
        raise WeibullError("The two stresses must be different columns.")
    stresses = np.column_stack([_stresses(page_data, name) for name in columns])
    test = cache.once(
        "stress fit",
        (reading, columns, laws),
        lambda: stress_view.StressTest(
            StressFit(reading.data, stresses, laws), [_header(page_data, name) for name in columns]
        ),
    )
    return test, use, cache.once("at use", (test, use), lambda: test.model.at(use))


def examples(page_data: PageData) -> list[str]:
    """The stress in normal use, if it is only an example."""
    return page_data.form().examples_among(*(each.use for each in stress_inputs(page_data) if each.use))[:1]


def outcome(page_data: PageData) -> list[Block]:
    test, use, result = stress_fit(page_data)
    blocks = stress_view.outcome(test, use, result, confidence(page_data.session), page_data.units().words)
    return page_data.summarised(blocks, stress_view.diagnostics(test, use), examples(page_data))
