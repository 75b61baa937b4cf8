"""Do groups share one Weibull, and if not, by how much do they differ?"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from scipy import special

from ..bounds.conditional import censoring_by_time, hazard_at, shape_grid
from ..data import LifeData, check_group_count, pool, require_sample_size
from ..errors import NoEstimateError, WeibullError, probability
from ..fitting.fit import Fit, fit, require_life_data
from ..fitting.likelihood import Likelihood, Peak
from ..fitting.mle import shared_peaks
from ..summary import shape_and_scale, summary
from .contrasts import Contrast, contrasts
from .survival import log_rank_p_value


@dataclass(frozen=True, repr=False)
class Comparison:
    p_value: float  # All groups share one Weibull.
    same_shape_p_value: float
    fits: Mapping[str, Fit]
    left_out: Mapping[str, str]  # Groups that have no fit, and why. The tests leave them out.
    common_shape: float
    common_shape_log_likelihood: float
    _common: Mapping[str, tuple[float, Peak]]  # Each group's log reference age, and its peak at that shape.

    def __repr__(self) -> str:
        tests = {
            "p-value of one Weibull for all": self.p_value,
            "p-value of one shape": self.same_shape_p_value,
        }
        return summary("Comparison", _each_group(self.fits, self.left_out) | tests)

    @cached_property
    def log_rank_p_value(self) -> float | None:
        return log_rank_p_value([each.data for each in self.fits.values()])

    def contrasts(self, reference: str, confidence: float = 0.95, threshold: float = 0.1) -> list[Contrast]:
        """Each other group against `reference`. A gain counts from `threshold` on."""
        if reference not in self.fits:
            raise WeibullError(f"The reference must be one of: {', '.join(map(str, self.fits))}.")
        differ = self.p_value < 1 - probability("The confidence", confidence)
        return contrasts(self.fits, self._common, reference, confidence, threshold, groups_differ=differ)


class GroupFits:
    """The fit of each group that has one, the reason for each that has not, and the tests if two have."""

    def __init__(self, groups: Mapping[str, LifeData]) -> None:
        if not isinstance(groups, Mapping):
            raise WeibullError('Give the groups by name, as in {"A": data_a, "B": data_b}.')
        check_group_count(len(groups))
        self.data, self.fits, self.left_out = groups, dict[str, Fit](), dict[str, str]()
        for name, data in groups.items():
            try:
                self.fits[name] = _fit_of_a_group(data)
            except NoEstimateError as error:
                self.left_out[name] = str(error)
        self.comparison = _compared(self.fits, self.left_out) if len(self.fits) > 1 else None

    def __repr__(self) -> str:
        return summary("GroupFits", _each_group(self.fits, self.left_out))


def _each_group(fits: Mapping[str, Fit], left_out: Mapping[str, str]) -> dict[str, Any]:
    return {name: shape_and_scale(each.distribution) for name, each in fits.items()} | dict(left_out)


def _fit_of_a_group(data: LifeData) -> Fit:
    require_life_data(data)
    require_sample_size(data)
    if data.failures < 2:
        raise NoEstimateError(
            f"It has {'one failure' if data.failures else 'no failures'} among {data.units:,} units, "
            "and a fit of its own needs two."
        )
    return fit(data)


def compare_groups(groups: Mapping[str, LifeData]) -> Comparison:
    """Likelihood-ratio tests of one Weibull for all and of one shape, corrected for small samples."""
    found = GroupFits(groups)
    if found.comparison is None:
        reasons = "".join(f" Group “{name}” has no fit. {why}" for name, why in found.left_out.items())
        raise NoEstimateError(f"A comparison needs two groups that can each be fitted.{reasons}")
    return found.comparison


def _compared(fits: Mapping[str, Fit], left_out: Mapping[str, str]) -> Comparison:
    each = [_Sample.of(result) for result in fits.values()]
    pooled = _Sample.of(fit(pool([result.data for result in fits.values()])))
    start = math.exp(
        np.average(
            [math.log(sample.peak.shape) for sample in each],
            weights=[sample.data.failures for sample in each],
        )
    )
    peaks = shared_peaks([sample.likelihood for sample in each], start)
    common = [sample._replace(peak=peak) for sample, peak in zip(each, peaks, strict=True)]
    free_value, free_excess = (
        sum(sample.peak.value for sample in each),
        sum(_expected_excess([sample]) for sample in each),
    )

    def p_value(held: Sequence[_Sample], freedom: int) -> float:
        # Bartlett's correction: scale the statistic so that its mean is that of the chi-square.
        factor = min(max((free_excess - _expected_excess(held)) / freedom, 1), 3)
        statistic = 2 * (free_value - sum(sample.peak.value for sample in held))
        return float(special.chdtrc(freedom, max(statistic, 0) / factor))

    others = len(each) - 1
    return Comparison(
        p_value=p_value([pooled], 2 * others),
        same_shape_p_value=p_value(common, others),
        fits=fits,
        left_out=left_out,
        common_shape=peaks[0].shape,
        common_shape_log_likelihood=sum(peak.value for peak in peaks),
        _common={
            name: (sample.likelihood.centre, sample.peak) for name, sample in zip(fits, common, strict=True)
        },
    )


class _Sample(NamedTuple):
    data: LifeData
    likelihood: Likelihood
    peak: Peak

    @classmethod
    def of(cls, result: Fit) -> "_Sample":
        assert result.top is not None and isinstance(result.top[0], Likelihood)
        return cls(result.data, result.top[0], result.top[1])


def _expected_excess(samples: Sequence[_Sample]) -> float:
    """How far twice the log-likelihood at the estimate exceeds that at the truth, on average.

    The samples share a shape. The average is over the weights of the conditional bounds, which makes
    it exact for complete samples.
    """
    counts = np.array([sample.data.failures for sample in samples], float)
    by_heights = float(np.sum(2 * counts * (np.log(counts) - special.digamma(counts))))
    if counts.sum() > 1000:
        return by_heights + 1
    shape_power = sum(
        censoring_by_time(data, hazard_at(likelihood, peak)) - 1 for data, likelihood, peak in samples
    )
    joint = samples[0].peak._replace(curvature=sum(sample.peak.curvature for sample in samples))
    log_shapes, log_spacing = shape_grid(joint, counts.sum(), shape_power, 25)
    falls = sum(sample.peak.value - sample.likelihood.profile(np.exp(log_shapes)) for sample in samples)
    log_weights = shape_power * log_shapes + log_spacing - falls
    return by_heights + 2 * float(np.average(falls, weights=np.exp(log_weights - log_weights.max())))
