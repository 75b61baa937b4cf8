"""`fit`, its result, and Weibayes."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar, cast

from scipy import special

from ..data import LifeData, require_sample_size
from ..distribution import Weibull, from_log_scale
from ..errors import NoEstimateError, WeibullError, positive, probability
from .bootstrap import Bootstrap
from .bounds import Bounds
from .conditional import Conditional
from .contour import Contours
from .likelihood import Likelihood, Peak, Surface
from .mle import distribution_at, log_likelihood, maximise, require_estimate
from .regression import rank_regression
from .uncertainty import Draws, Fisher, Uncertainty

T = TypeVar("T")

METHODS = ("mle", "rrx", "rry")
BOUNDS = ("auto", "conditional", "likelihood", "fisher", "bootstrap")
RANKS = ("benard", "exact")


@dataclass(frozen=True, eq=False)
class Fit:
    distribution: Weibull
    log_likelihood: float
    method: str
    data: LifeData
    shape_known: bool = False
    r_squared: float | None = None  # Of rank regression.
    _top: tuple[Surface, Peak] | None = field(default=None, repr=False)
    ranks: str = field(default="benard", repr=False)
    _kept: dict[Any, Any] = field(default_factory=dict, repr=False)

    def bounds(
        self, confidence: float = 0.95, method: str = "auto", sides: str = "two", seed: int = 0
    ) -> Bounds:
        """Confidence bounds. "auto" picks the method that holds its level on such data."""
        method = self._bounds_method(method)
        return Bounds(self.distribution, self._uncertainty(method, seed), method, confidence, sides)

    def bounds_methods(self) -> tuple[str, ...]:
        """The methods that go with this fit, the default first."""
        if self._top is None:
            return ("bootstrap",)
        if not isinstance(self._top[0], Likelihood):
            return "likelihood", "fisher"
        return BOUNDS[2:] if self.data.has_intervals or self.data.has_late_entry else BOUNDS[1:]

    def _bounds_method(self, method: str) -> str:
        allowed = self.bounds_methods()
        if method not in BOUNDS:
            raise WeibullError(f"The method of bounds must be one of: {', '.join(BOUNDS)}.")
        if method not in ("auto", *allowed):
            what = (
                "Rank regression has no likelihood peak to build on"
                if self._top is None
                else f"The {method} method does not apply to this fit"
            )
            raise WeibullError(f"{what}. The bounds that go with it are: {', '.join(allowed)}.")
        return allowed[0] if method == "auto" else method

    def _once(self, key: Any, compute: Callable[[], T]) -> T:
        if key not in self._kept:
            self._kept[key] = compute()
        return cast(T, self._kept[key])

    def _refit(self, data: LifeData) -> Weibull:
        return fit(
            data, self.method, self.distribution.shape if self.shape_known else None, self.ranks
        ).distribution

    def _uncertainty(self, method: str, seed: int = 0) -> Uncertainty:
        def build() -> Uncertainty:
            require_sample_size(self.data)
            if method == "bootstrap" or self._top is None:
                return Bootstrap(self.data, self.distribution, self._refit, seed)
            surface, peak = self._top
            if method == "conditional" and isinstance(surface, Likelihood):
                return Conditional(self.data, surface, peak, self.shape_known)
            return (
                Fisher(surface.centre, peak, self.shape_known)
                if method == "fisher"
                else Contours(surface, peak, self.shape_known)
            )

        return self._once((method, seed), build)

    def _draws(self, size: int) -> Draws:
        """Plausible parameters, by the default method of bounds."""
        return self._once(("draws", size), lambda: self._uncertainty(self.bounds_methods()[0]).draws(size))


def fit(data: LifeData, method: str = "mle", shape: float | None = None, ranks: str = "benard") -> Fit:
    """Fit a two-parameter Weibull. `shape` fixes the shape; `ranks` applies to rank regression."""
    require_life_data(data)
    if method not in METHODS or ranks not in RANKS:
        raise WeibullError(
            f"The method must be one of {', '.join(METHODS)}, and ranks one of {', '.join(RANKS)}."
        )
    known = None if shape is None else positive("The shape", shape)
    if method == "mle":
        likelihood, peak = maximise(data, known)
        return Fit(
            distribution_at(likelihood, peak),
            float(peak.value),
            method,
            data,
            known is not None,
            None,
            (likelihood, peak),
        )
    life, r_squared = rank_regression(data, method == "rrx", ranks == "exact", known)
    return Fit(
        life,
        float(log_likelihood(Likelihood(data), life)),
        method,
        data,
        known is not None,
        r_squared,
        None,
        ranks,
    )


def weibayes(data: LifeData, shape: float, confidence: float = 0.95) -> Weibull:
    """The lower bound on life for an assumed shape. It needs no failures."""
    require_life_data(data)
    require_sample_size(data)
    shape, confidence = positive("The shape", shape), probability("The confidence", confidence)
    if data.failures:
        require_estimate(data, shape_known=True)
    if data.has_intervals:
        return Weibull(shape, fit(data, shape=shape).bounds(confidence, sides="lower").scale.lower)
    likelihood = Likelihood(data)
    exposure = likelihood.at(shape).exposure[0]
    if not exposure > 0:
        raise NoEstimateError("No unit has run for any time yet, so there is nothing to build a bound on.")
    # As if the next failure were just about to happen.
    hazard = special.gammaincinv(data.failures + 1, confidence)
    return from_log_scale(shape, likelihood.centre + math.log(exposure / hazard) / shape)


def require_life_data(data: object) -> None:
    if not isinstance(data, LifeData):
        raise WeibullError(
            "This needs LifeData. Use LifeData.from_times(times) or read_life_data(file).data."
        )
