"""By how much the life of one group differs from that of another."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from ..distribution import Weibull
from ..fitting.fit import Fit
from ..fitting.likelihood import Peak
from ..numerics import FloatArray
from ..paper import paper_height
from ..summary import OneLine, short

_DRAWS = 10_000
_B10_AND_MEDIAN = paper_height([0.1, 0.5])


class Ratio(NamedTuple):
    value: float
    lower: float
    upper: float

    def __repr__(self) -> str:
        return f"{short(self.value)} ({short(self[1:])})"


@dataclass(frozen=True, repr=False)
class Contrast(OneLine):
    """One group's life over that of the group in use."""

    name: str
    b10: Ratio
    median: Ratio
    crossing: float | None  # The age at which the fitted lines cross, if between 1% and 99% failed.
    outcome: str  # better, worse, cross, small or unclear
    hazard_ratio: Ratio  # If all groups have one shape.


def contrasts(
    fits: Mapping[str, Fit],
    common: Mapping[str, tuple[float, Peak]],
    reference: str,
    confidence: float,
    threshold: float,
    groups_differ: bool,
) -> list[Contrast]:
    """The intervals hold jointly over the groups (Bonferroni)."""
    tail, base = (1 - confidence) / 2 / (len(fits) - 1), fits[reference].distribution
    base_draws = np.random.default_rng(0).permutation(_log_lives(fits[reference]))

    def contrast(name: str) -> Contrast:
        life = fits[name].distribution
        log_ratio = math.log(life.scale / base.scale) + _B10_AND_MEDIAN * (1 / life.shape - 1 / base.shape)
        limits = np.quantile(_log_lives(fits[name]) - base_draws, [tail, 1 - tail], axis=0)
        with np.errstate(over="ignore"):
            b10, median = (Ratio(*column) for column in np.exp([log_ratio, *limits]).T.tolist())
        outcome = _outcome(b10, median, threshold) if groups_differ else "unclear"
        return Contrast(
            name,
            b10=b10,
            median=median,
            crossing=_crossing(life, base),
            outcome=outcome,
            hazard_ratio=_hazard_ratio(common, name, reference, tail),
        )

    return [contrast(name) for name in fits if name != reference]


def _hazard_ratio(common: Mapping[str, tuple[float, Peak]], name: str, reference: str, tail: float) -> Ratio:
    """Normal in its logarithm, by the observed information."""
    (age, own), (base_age, base) = common[name], common[reference]
    log_ratio = own.height - base.height - own.shape * (age - base_age)
    by_shape = own.height_slope - base.height_slope - (age - base_age)
    variance = (
        1 / own.information
        + 1 / base.information
        - by_shape**2 / sum(peak.curvature for _, peak in common.values())
    )
    with np.errstate(over="ignore"):
        return Ratio(
            *np.exp(log_ratio + special.ndtri(tail) * math.sqrt(variance) * np.array([0, 1, -1])).tolist()
        )


def _log_lives(result: Fit) -> FloatArray:
    draws = result.cache.once("draws for contrasts", (), lambda: result.draws(_DRAWS))
    return np.asarray(draws.log_scale[:, None] + _B10_AND_MEDIAN / draws.shape[:, None])


def _crossing(life: Weibull, base: Weibull) -> float | None:
    gap = 1 / base.shape - 1 / life.shape
    height = math.log(life.scale / base.scale) / gap if gap else math.inf
    return float(base.age_at(height)) if paper_height(0.01) < height < paper_height(0.99) else None


def _outcome(b10: Ratio, median: Ratio, threshold: float) -> str:
    clear = [ratio.value for ratio in (b10, median) if not ratio.lower <= 1 <= ratio.upper]
    if not clear:
        return "unclear"
    if (b10.value > 1) != (median.value > 1):
        return "cross"
    if max(clear) > 1 + threshold:
        return "better"
    return "worse" if min(clear) < 1 / (1 + threshold) else "small"
