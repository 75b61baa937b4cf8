"""`fit` and its result."""

from dataclasses import dataclass

from ..data import LifeData
from ..distribution import Weibull
from .mle import distribution_at, maximise


@dataclass(frozen=True, eq=False)
class Fit:
    distribution: Weibull
    log_likelihood: float
    method: str
    data: LifeData


def fit(data: LifeData) -> Fit:
    likelihood, peak = maximise(data)
    return Fit(distribution_at(likelihood, peak), peak.value, "mle", data)
