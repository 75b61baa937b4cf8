"""Groups compared with no distribution assumed: Kaplan–Meier curves with bounds, and the log-rank test."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..data import LifeData, require_sample_size
from ..errors import WeibullError, probability
from ..fitting.fit import require_life_data
from ..fitting.positions import at_risk, failures_by_age
from ..numerics import FloatArray, floats


@dataclass(frozen=True, eq=False)
class KaplanMeier:
    """The share that survives each age at which there was a failure."""

    time: FloatArray
    surviving: FloatArray
    _error: FloatArray  # Greenwood's, of ln(−ln S).
    _data: LifeData

    def __repr__(self) -> str:
        return f"KaplanMeier of {self._data}"

    @np.errstate(all="ignore")
    def bounds(self, confidence: float = 0.95) -> tuple[FloatArray, FloatArray]:
        """Pointwise, on the log-log scale. They are NaN once no unit survives."""
        reach = special.ndtri((1 + probability("The confidence", confidence)) / 2) * self._error
        return self.surviving ** np.exp(reach), self.surviving ** np.exp(-reach)

    def at_risk(self, ages: ArrayLike) -> FloatArray:
        """The units that are watched, and have not failed before, at each of these rising ages."""
        return at_risk(self._data, np.maximum(np.atleast_1d(floats("The ages", ages)), 5e-324))


def kaplan_meier(data: LifeData) -> KaplanMeier:
    require_life_data(data)
    require_sample_size(data)
    if data.has_intervals:
        raise WeibullError(
            "Kaplan–Meier needs the age of each failure. For intervals, use nonparametric_cdf."
        )
    time, failed = failures_by_age(data)
    watched = at_risk(data, time)
    with np.errstate(all="ignore"):
        log_surviving = np.cumsum(np.log1p(-failed / watched))
        error = np.sqrt(np.cumsum(failed / watched / (watched - failed))) / -log_surviving
    return KaplanMeier(time, np.exp(log_surviving), error, data)


def log_rank_p_value(groups: Sequence[LifeData]) -> float | None:
    """None for intervals, and where the groups were never at risk together."""
    if any(data.has_intervals for data in groups):
        return None
    own = list(map(failures_by_age, groups))
    time, place = np.unique(np.concatenate([ages for ages, _ in own]), return_inverse=True)
    failed = np.bincount(place, np.concatenate([counts for _, counts in own]))
    watched = np.array([at_risk(data, time) for data in groups])
    everyone = watched.sum(axis=0)
    shares, weights = watched / everyone, failed * (everyone - failed) / np.maximum(everyone - 1, 1)
    excess = np.array([data.failures for data in groups]) - shares @ failed
    variance = np.diag(shares @ weights) - (shares * weights) @ shares.T
    sizes, directions = np.linalg.eigh(variance)
    counts = sizes > 1e-9 * max(sizes.max(), 1)
    statistic = np.sum((excess @ directions[:, counts]) ** 2 / sizes[counts])
    return float(special.chdtrc(counts.sum(), statistic)) if counts.any() else None
