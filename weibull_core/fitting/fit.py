"""`fit`, its result, and Weibayes."""

import math
from dataclasses import dataclass, field
from typing import Any

import numpy as np
from scipy import special

from ..bounds.bootstrap import Bootstrap
from ..bounds.conditional import Conditional
from ..bounds.contour import Contours
from ..bounds.grid import Grid
from ..bounds.intervals import Bounds, LineBounds
from ..bounds.uncertainty import Draws, Fisher, Uncertainty
from ..data import LifeData, require_sample_size
from ..distribution import Weibull, from_log_scale
from ..errors import NoEstimateError, WeibullError, positive, probability
from ..numerics import FloatArray
from .estimate import BOUNDS, Estimate
from .likelihood import Likelihood, Peak, Surface
from .mle import distribution_at, log_likelihood, maximise, require_estimate
from .regression import rank_regression
from .shape import AssumedShape, ShapeRange, assumed_shape
from .within_range import WorstOf, weights_within

METHODS = ("mle", "rrx", "rry")
RANKS = ("benard", "exact")
_SHAPES_TRIED = 17


@dataclass(frozen=True, eq=False, repr=False)
class Fit(Estimate):
    distribution: Weibull
    log_likelihood: float
    method: str = field()
    data: LifeData
    assumed: AssumedShape = None
    r_squared: float | None = None  # Of rank regression.
    top: tuple[Surface, Peak] | None = None  # Of the likelihood, where it was maximised.
    ranks: str = "benard"

    def parameters(self) -> dict[str, Any]:
        life = self.distribution
        shape = "shape (assumed)" if self.shape_known else "shape"
        return {
            "method": self.method,
            shape: life.shape,
            "scale": life.scale,
            "location": life.location or None,
        }

    def bounds(
        self, confidence: float = 0.95, method: str = "auto", sides: str = "two", seed: int = 0
    ) -> Bounds:
        method = self.bounds_method(method)
        return LineBounds(self.distribution, self._uncertainty(method, seed), method, confidence, sides)

    def bounds_methods(self) -> tuple[str, ...]:
        if self.top is None:
            return ("bootstrap",)
        return BOUNDS[2:] if self.data.has_intervals or self.data.has_late_entry else BOUNDS[1:]

    def refit(self, data: LifeData) -> "Fit":
        return fit(data)

    def _refit(self, data: LifeData) -> Weibull:
        return fit(data, self.method, self.assumed, self.ranks).distribution

    def _uncertainty(self, method: str, seed: int = 0) -> Uncertainty:
        def build() -> Uncertainty:
            require_sample_size(self.data)
            if method == "bootstrap" or self.top is None:
                return Bootstrap(self.data, self.distribution, self._refit, seed)
            surface, peak = self.top
            if method == "conditional" and isinstance(surface, Likelihood):
                return Conditional.of(self.data, surface, peak, self.shape_known)
            return (
                Fisher(surface.centre, peak, self.shape_known)
                if method == "fisher"
                else Contours(surface, peak, self.shape_known)
            )

        return self.cache.once((method, seed), (), build)

    def contour(self, confidence: float = 0.95) -> tuple[FloatArray, FloatArray]:
        """Scales and shapes round the likelihood contour that holds both with this confidence."""
        contours = self._uncertainty(self.bounds_method("likelihood"))
        assert isinstance(contours, Contours)
        outline = contours.outline(math.sqrt(-2 * math.log1p(-probability("The confidence", confidence))))
        ring = np.append(np.arange(outline.shape.size), 0)
        return np.exp(np.clip(outline.log_scale[ring], -600, 600)), outline.shape[ring]

    def draws(self, size: int, method: str = "auto") -> Draws:
        """Plausible parameters."""
        method = self.bounds_method(method)
        return self.cache.once(("draws", size, method), (), lambda: self._uncertainty(method).draws(size))

    def draw_plausible(self, size: int, method: str) -> Weibull:
        return self.draws(size, method).lives(self.distribution.scale)


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class RangeFit(Fit):
    """Its line has the median shape, and the median height at that shape. The means are infinite."""

    weights: Conditional | Grid
    averages_forecasts = True

    def parameters(self) -> dict[str, Any]:
        return {
            "range of the shape": self.assumed,
            "shape": self.distribution.shape,
            "scale": self.distribution.scale,
        }

    def bounds_methods(self) -> tuple[str, ...]:
        return ("range",)

    def _uncertainty(self, method: str, seed: int = 0) -> Uncertainty:
        return self.weights


def _within_range(data: LifeData, believed: ShapeRange) -> RangeFit:
    require_estimate(data, shape_known=True)
    weights = weights_within(data, believed)
    [shape], [log_scale], _ = weights.at(np.array([0.5]), np.array([0.5]))
    life = from_log_scale(float(shape), float(log_scale))
    return RangeFit(
        life, float(log_likelihood(Likelihood(data), life)), "mle", data, believed, weights=weights
    )


def fit(
    data: LifeData,
    method: str = "mle",
    shape: float | tuple[float, float] | None = None,
    ranks: str = "benard",
) -> Fit:
    """Fit a two-parameter Weibull. `shape` is its value or a range; `ranks` applies to rank regression."""
    require_life_data(data)
    if method not in METHODS or ranks not in RANKS:
        raise WeibullError(
            f"The method must be one of {', '.join(METHODS)}, and ranks one of {', '.join(RANKS)}."
        )
    known = assumed_shape(shape)
    if isinstance(known, ShapeRange):
        if method != "mle":
            raise WeibullError(
                "A range on the shape needs maximum likelihood. Choose that method, or one shape."
            )
        return _within_range(data, known)
    if method == "mle":
        likelihood, peak = maximise(data, known)
        return Fit(
            distribution_at(likelihood, peak),
            log_likelihood=float(peak.value),
            method=method,
            data=data,
            assumed=known,
            top=(likelihood, peak),
        )
    life, r_squared = rank_regression(data, method == "rrx", ranks == "exact", known)
    return Fit(
        life,
        log_likelihood=float(log_likelihood(Likelihood(data), life)),
        method=method,
        data=data,
        assumed=known,
        r_squared=r_squared,
        ranks=ranks,
    )


def weibayes(data: LifeData, shape: float | tuple[float, float], confidence: float = 0.95) -> Any:
    """The lower bound on life for an assumed shape, as a Weibull. It needs no failures.

    For a range of shapes it is the Life that is the worst of those at each age.
    """
    if isinstance(known := assumed_shape(shape), ShapeRange):
        return WorstOf(
            tuple(_weibayes(data, each, confidence) for each in np.geomspace(*known, _SHAPES_TRIED))
        )
    return _weibayes(data, positive("The shape", known), confidence)  # type: ignore[arg-type]


def _weibayes(data: LifeData, shape: float, confidence: float) -> Weibull:
    require_life_data(data)
    require_sample_size(data)
    confidence = probability("The confidence", confidence)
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
