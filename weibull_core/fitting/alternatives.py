"""The exponential and the lognormal, fitted to the same data and ranked beside the Weibull."""

import math
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import ClassVar

from ..data import LifeData
from ..errors import WeibullError
from ..numerics import FloatArray
from ..summary import OneLine
from .estimate import Estimate
from .families import fit_lognormal
from .fit import fit


@dataclass(frozen=True, repr=False)
class Candidate(OneLine):
    name: str
    parameters: dict[str, float]
    log_likelihood: float
    aicc: float  # inf where there are too few units for it
    cdf: Callable[[FloatArray], FloatArray] = field(repr=False)
    CLEAR_GAP: ClassVar[float] = 4.0  # In AICc. Closer than this, the data cannot tell two models apart.


def aicc(log_likelihood: float, parameters: int, units: int) -> float:
    spare = units - parameters - 1
    return 2 * parameters * units / spare - 2 * log_likelihood if spare > 0 else math.inf


def rank_distributions(data: LifeData) -> list[Candidate]:
    """Best first. A model that has no estimate is left off."""
    weibull, exponential = fit(data), fit(data, shape=1)
    life = weibull.distribution
    found: list[tuple[str, dict[str, float], Estimate]] = [
        ("Weibull", {"shape": life.shape, "scale": life.scale}, weibull),
        ("Exponential", {"mean": exponential.distribution.scale}, exponential),
    ]
    with suppress(WeibullError):
        lognormal = fit_lognormal(data)
        found.append(("Lognormal", lognormal.parameters(), lognormal))
    ranked = [
        Candidate(
            name,
            values,
            each.log_likelihood,
            aicc(each.log_likelihood, len(values), data.units),
            each.distribution.cdf,
        )
        for name, values, each in found
    ]
    return sorted(ranked, key=lambda candidate: candidate.aicc)
