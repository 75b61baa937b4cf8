"""A reading fitted as the user asked, with everything about it worked out at most once."""

from dataclasses import dataclass
from functools import cached_property
from typing import cast

import numpy as np

import weibull_core as wb
from weibull_core import (
    Bounds,
    Candidate,
    Fit,
    Life,
    Positions,
    diagnosis,
    histogram,
    nonparametric_cdf,
    plotting_positions,
    rank_distributions,
    whole_population,
)
from weibull_core.cache import Cache
from weibull_core.data import require_sample_size
from weibull_core.errors import or_none
from weibull_reader import Reading

from .paper import suspension_ages

METHODS = {
    "mle": "Maximum likelihood",
    "rrx": "Rank regression on X",
    "rry": "Rank regression on Y",
    "mle3": "Three parameters (MLE)",
    "lognormal": "Lognormal (MLE)",
    "both": "Both Weibull and lognormal",
}
TAKE_A_SHAPE = ("mle", "rrx", "rry")
BOUNDS = {
    "auto": "Chosen from the data",
    "conditional": "Conditional (Lawless)",
    "likelihood": "Likelihood ratio",
    "fisher": "Fisher matrix",
    "bootstrap": "Bootstrap (seeded)",
}
BOUNDS_NAMES = BOUNDS | {
    "range": "Percentiles, given the range of the shape",
    "averaged": "Both families, by their likelihoods",
}
SIDES = {"two": "Two-sided", "lower": "Lower bound only", "upper": "Upper bound only"}
RANKS = {"benard": "Benard's approximation", "exact": "Exact median"}


@dataclass(frozen=True)
class Estimator:
    method: str = "mle"
    shape: float | tuple[float, float] | None = None
    ranks: str = "benard"

    def fit(self, data: wb.LifeData) -> tuple[wb.Estimate, str]:
        """With a sentence, for three parameters, on whether the location was kept."""
        if self.method in TAKE_A_SHAPE:
            return wb.fit(data, self.method, self.shape, self.ranks), ""
        if self.shape is not None:
            raise wb.WeibullError(
                f"The method “{METHODS[self.method]}” takes no known shape. Drop one of the two."
            )
        if self.method == "mle3":
            return diagnosis.with_location_if_shown(data)
        return (wb.fit_lognormal if self.method == "lognormal" else wb.fit_averaged)(data), ""


@dataclass(frozen=True)
class Outlier:
    age: float
    line: int
    column: str | None  # Where other units share its line.
    can_be_left_out: bool


class Sample:
    """What follows from the data alone, whichever fit is shown."""

    def __init__(self, reading: Reading) -> None:
        self.reading, self.data = reading, reading.data
        self.cache = Cache()

    def fitted(self, estimator: Estimator) -> tuple[wb.Estimate, str]:
        slot = (
            "plain fit" if estimator == Estimator() else "other fit"
        )  # Each holds arrays as long as the data.
        return self.cache.once(slot, estimator, lambda: estimator.fit(self.data))

    @property
    def plain(self) -> Fit:
        return cast(Fit, self.fitted(Estimator())[0])

    @property
    def plain_if_any(self) -> Fit | None:
        """With a known shape there can be a fit where the plain one has no estimate."""
        return or_none(lambda: self.plain)

    def positions(self, exact: bool = False) -> Positions:
        return self.cache.once(("positions", exact), (), lambda: plotting_positions(self.data, exact=exact))

    @cached_property
    def suspensions(self) -> np.ndarray:
        return suspension_ages(self.data)

    @cached_property
    def oldest(self) -> float:
        return float(self.data.last_seen.max())

    @cached_property
    def curve(self) -> Positions:
        return nonparametric_cdf(self.data).thinned(600)

    @cached_property
    def histogram(self) -> tuple[np.ndarray, np.ndarray] | None:
        return histogram(self.data)

    def outliers(self, result: wb.Estimate) -> list[Outlier]:
        def placed(age: float) -> Outlier:
            row = int(np.argmax((self.data.upper == age) & (self.data.count > 0)))
            place = self.reading.place_of(row)
            return Outlier(age, int(self.reading.lines[row]), place[1] if place else None, bool(place))

        return list(map(placed, diagnosis.outlier_ages(result)))

    @cached_property
    def alternatives(self) -> list[Candidate]:
        require_sample_size(self.data)
        return rank_distributions(self.data)

    @cached_property
    def stress_levels(self) -> int:
        name = self.reading.columns.get("stress")
        return 1 if name is None else len(self.reading.coded(name)[0])


@dataclass(frozen=True, eq=False)
class BoundedFit:
    sample: Sample
    result: wb.Estimate
    bounds: Bounds | None  # Shares have none.
    remark: str = ""

    @property
    def has_exact_ranks(self) -> bool:
        return isinstance(self.result, Fit) and self.result.ranks == "exact"

    @property
    def whole_fit(self) -> wb.Estimate:
        """With the zeros that were set aside."""
        return whole_population(self.result, self.sample.reading.zeros)

    @property
    def whole(self) -> Life:
        return self.whole_fit.distribution

    @cached_property
    def whole_bounds(self) -> Bounds | None:
        zeros, bounds = self.sample.reading.zeros, self.bounds
        if not (zeros and bounds):
            return bounds
        return self.whole_fit.bounds(bounds.confidence, bounds.method, bounds.sides)

    @property
    def outliers(self) -> list[Outlier]:
        return self.sample.outliers(self.result)

    @classmethod
    def of(
        cls,
        sample: Sample,
        estimator: Estimator,
        bounds: str = "auto",
        confidence: float = 0.95,
        sides: str = "two",
    ) -> "BoundedFit":
        result, remark = sample.fitted(estimator)
        if not sample.data.has_sample_size:
            return cls(sample, result, None, remark)
        try:
            return cls(sample, result, result.bounds(confidence, bounds, sides), remark)
        except wb.NoEstimateError as error:  # The estimate stands without them.
            return cls(sample, result, None, f"{remark} {error}".strip())
