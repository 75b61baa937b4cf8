"""Do groups share one Weibull, and if not, by how much do they differ?"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import special

from ..bounds.conditional import censoring_share, shape_grid
from ..data import LifeData, check_group_count, pool, require_sample_size
from ..distribution import paper_height
from ..errors import NoEstimateError, WeibullError
from ..fitting.fit import Fit, fit, require_life_data
from ..fitting.likelihood import Likelihood, Peak
from ..fitting.mle import shared_peaks


@dataclass(frozen=True)
class Comparison:
    p_value: float  # All groups share one Weibull.
    same_shape_p_value: float
    fits: Mapping[str, Fit]
    left_out: Mapping[str, str]  # Groups that have no fit, and why. The tests leave them out.
    common_shape: float
    common_shape_log_likelihood: float


def fit_groups(groups: Mapping[str, LifeData]) -> tuple[dict[str, Fit], dict[str, str]]:
    """The fit of each group that has one, and the reason for each that has not."""
    check_group_count(len(groups))
    fits, left_out = {}, {}
    for name, data in groups.items():
        require_life_data(data)
        require_sample_size(data)
        if data.failures < 2:
            left_out[name] = (
                f"It has {'one failure' if data.failures else 'no failures'} among {data.units:,} units, "
                "and a fit of its own takes two."
            )
            continue
        try:
            fits[name] = fit(data)
        except NoEstimateError as error:
            left_out[name] = str(error)
    return fits, left_out


def compare_groups(groups: Mapping[str, LifeData]) -> Comparison:
    """Likelihood-ratio tests of one Weibull for all and of one shape, corrected for small samples."""
    if not isinstance(groups, Mapping):
        raise WeibullError('Give the groups by name, as in {"A": data_a, "B": data_b}.')
    return compare_fits(*fit_groups(groups))


def compare_fits(fits: Mapping[str, Fit], left_out: Mapping[str, str]) -> Comparison:
    if len(fits) < 2:
        reasons = "".join(f" Group “{name}” has no fit. {why}" for name, why in left_out.items())
        raise NoEstimateError(f"A comparison takes two groups that can each be fitted.{reasons}")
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
        p_value([pooled], 2 * others),
        p_value(common, others),
        fits,
        left_out,
        peaks[0].shape,
        sum(peak.value for peak in peaks),
    )


class _Sample(NamedTuple):
    data: LifeData
    likelihood: Likelihood
    peak: Peak

    @classmethod
    def of(cls, result: Fit) -> "_Sample":
        assert result._top is not None and isinstance(result._top[0], Likelihood)
        return cls(result.data, result._top[0], result._top[1])


def _expected_excess(samples: Sequence[_Sample]) -> float:
    """How far twice the log-likelihood at the estimate exceeds that at the truth, on average.

    The samples share a shape. The average is over the weights of the conditional bounds, which makes
    it exact for complete samples.
    """
    counts = np.array([sample.data.failures for sample in samples], float)
    by_heights = float(np.sum(2 * counts * (np.log(counts) - special.digamma(counts))))
    if counts.sum() > 1000:
        return by_heights + 1
    lean = sum(censoring_share(*sample) - 1 for sample in samples)
    joint = samples[0].peak._replace(curvature=sum(sample.peak.curvature for sample in samples))
    log_shapes, log_spacing = shape_grid(joint, counts.sum(), lean, 25)
    falls = sum(sample.peak.value - sample.likelihood.profile(np.exp(log_shapes)) for sample in samples)
    log_weights = lean * log_shapes + log_spacing - falls
    return by_heights + 2 * float(np.average(falls, weights=np.exp(log_weights - log_weights.max())))


class Ratio(NamedTuple):
    value: float
    lower: float
    upper: float


@dataclass(frozen=True)
class Contrast:
    """One group's life over that of the group in use."""

    name: str
    b10: Ratio
    median: Ratio
    crossing: float | None  # The age at which the fitted lines cross, if between 1% and 99% failed.
    outcome: str  # better, worse, cross, small or unclear


def contrasts(comparison: Comparison, reference: str, confidence: float, threshold: float) -> list[Contrast]:
    """Each other group against `reference`. The intervals hold jointly over the groups (Bonferroni)."""
    heights, size = paper_height([0.1, 0.5]), 10_000
    tail = (1 - confidence) / 2 / (len(comparison.fits) - 1)

    def log_lives(result: Fit) -> np.ndarray:
        draws = result.draws(size)
        return np.asarray(draws.log_scale[:, None] + heights / draws.shape[:, None])

    base = comparison.fits[reference].distribution
    base_draws, found = np.random.default_rng(0).permutation(log_lives(comparison.fits[reference])), []
    for name, result in comparison.fits.items():
        if name == reference:
            continue
        life = result.distribution
        log_ratio = math.log(life.scale / base.scale) + heights * (1 / life.shape - 1 / base.shape)
        with np.errstate(over="ignore"):
            ends = np.exp([log_ratio, *np.quantile(log_lives(result) - base_draws, [tail, 1 - tail], axis=0)])
        b10, median = (Ratio(*column) for column in ends.T.tolist())
        gap = 1 / base.shape - 1 / life.shape
        height = math.log(life.scale / base.scale) / gap if gap else math.inf
        crossing = (
            base.scale * math.exp(height / base.shape)
            if paper_height(0.01) < height < paper_height(0.99)
            else None
        )
        found.append(
            Contrast(
                name,
                b10,
                median,
                crossing,
                _outcome((b10, median), comparison.p_value < 1 - confidence, threshold),
            )
        )
    return found


def _outcome(ratios: tuple[Ratio, Ratio], groups_differ: bool, threshold: float) -> str:
    clear = [ratio.value for ratio in ratios if not ratio.lower <= 1 <= ratio.upper]
    if not (groups_differ and clear):
        return "unclear"
    if (ratios[0].value > 1) != (ratios[1].value > 1):
        return "cross"
    return (
        "better" if max(clear) > 1 + threshold else "worse" if min(clear) < 1 / (1 + threshold) else "small"
    )


def joint_region(result: Fit, confidence: float) -> tuple[np.ndarray, np.ndarray]:
    """Scales and shapes round the likelihood contour that holds both with this confidence."""
    outline = result._uncertainty("likelihood").outline(math.sqrt(-2 * math.log1p(-confidence)))  # type: ignore[attr-defined]
    ring = np.append(np.arange(outline.shape.size), 0)
    return np.exp(np.clip(outline.log_scale[ring], -600, 600)), outline.shape[ring]
