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
from .chosen import Chosen
from .fitting import confidence


@dataclass(frozen=True)
class StressInputs:
    column: Input
    law: Input | None = None
    use: Input | None = None
    reach: tuple[float, float] = (0, 1)  # Of a slider for it.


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
        laws = choice(f"{role} law for {name}", "Life-stress law", {"": "Choose one"} | stress_view.LAWS, law)
        unit = ARRHENIUS_SCALES.get(chosen.form()[laws]) or stress_unit(name)
        label = f"Stress in normal use ({unit})" if unit else "Stress in normal use"
        use = inputs.example(f"{role} use of {name}", label, start, finite)
        yield StressInputs(column, laws, use, stress_view.reach(_stresses(chosen, name)))


def _header(chosen: Chosen, column: str) -> str:
    """An example knows the scale of its temperatures, though its header does not name it."""
    known = EXAMPLES[chosen.dataset.name].stress if chosen.dataset.about else None
    scale = ARRHENIUS_SCALES.get(known[0]) if known else None
    return f"temperature ({scale})" if scale else column


def _stresses(chosen: Chosen, name: str) -> np.ndarray:
    reading = chosen.reading()
    return chosen.dataset.cache.once(f"stress {name}", reading, lambda: reading.numbers(name))


def stress_fit(chosen: Chosen) -> tuple[stress_view.StressTest, list[float], Fit]:
    """The test, the stresses in normal use, and the fit there."""
    form, reading, cache = chosen.form(), chosen.reading(), chosen.dataset.cache
    given = [
        (form[each.column], form[each.law], form[each.use])
        for each in stress_inputs(chosen)
        if each.law and each.use
    ]
    if not given:
        raise WeibullError(
            f"No column of {chosen.dataset.name} is known to hold a stress. Choose the one that gives each "
            "unit's temperature, voltage or load as a number. If there is none, add it to the file."
        )
    columns, laws, use = map(list, zip(*given, strict=True))
    if not all(laws):
        raise WeibullError("Choose the law: Arrhenius for temperature, inverse power for voltage or load.")
    if len(set(columns)) < len(columns):
        raise WeibullError("The two stresses must be different columns.")
    stresses = np.column_stack([_stresses(chosen, name) for name in columns])
    test = cache.once(
        "stress fit",
        (reading, columns, laws),
        lambda: stress_view.StressTest(
            StressFit(reading.data, stresses, laws), [_header(chosen, name) for name in columns]
        ),
    )
    return test, use, cache.once("at use", (test, use), lambda: test.model.at(use))


def examples(chosen: Chosen) -> list[str]:
    """The stress in normal use, if it is only an example."""
    return chosen.form().examples_among(*(each.use for each in stress_inputs(chosen) if each.use))[:1]


def outcome(chosen: Chosen) -> list[Block]:
    test, use, result = stress_fit(chosen)
    blocks = stress_view.outcome(test, use, result, confidence(chosen.work), chosen.units().words)
    return chosen.summarised(blocks, stress_view.doubts(test, use), examples(chosen))
