"""The lognormal fit, and the one that allows for both families. See docs/methods.md."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import special

from ..bounds.conditional import censoring_by_time, shape_grid
from ..bounds.contour import Contours
from ..bounds.grid import Grid
from ..bounds.intervals import Bounds, LineBounds
from ..bounds.uncertainty import Draws, Fisher, Uncertainty
from ..data import LifeData, require_sample_size, tally
from ..errors import NoEstimateError
from ..life import Life
from ..lognormal import Lognormal
from ..numerics import FloatArray, Numbers
from .estimate import Estimate
from .fit import Fit, fit, require_life_data
from .likelihood import Peak, log_likelihoods
from .mle import require_estimate
from .normal import NormalLikelihood
from .positions import binned

_DEEPEST = (
    3.0  # Late entry can leave sigma open. At 20 times its estimate, the curve has all but reached its limit.
)
_MOST_FOR_A_GRID, _SURVIVOR_CLASSES = 200, 150  # With more failures, the likelihood ratio is as good.


@dataclass(frozen=True, eq=False, repr=False)
class LognormalFit(Estimate):
    distribution: Lognormal
    log_likelihood: float
    data: LifeData
    top: tuple[NormalLikelihood, Peak]
    method = "lognormal"

    def parameters(self) -> dict[str, Any]:
        return {"median": self.distribution.median, "sigma": self.distribution.sigma}

    def refit(self, data: LifeData) -> "LognormalFit":
        return fit_lognormal(data)

    def bounds_methods(self) -> tuple[str, ...]:
        data = self.data
        is_plain = not (data.has_intervals or data.has_late_entry) and data.failures <= _MOST_FOR_A_GRID
        return (*["conditional"] * is_plain, "likelihood", "fisher")

    def bounds(
        self, confidence: float = 0.95, method: str = "auto", sides: str = "two", seed: int = 0
    ) -> Bounds:
        method = self.bounds_method(method)
        return LognormalBounds(self.distribution, self._uncertainty(method), method, confidence, sides)

    def _uncertainty(self, method: str) -> Uncertainty:
        def build() -> Uncertainty:
            require_sample_size(self.data)
            surface, peak = self.top
            if method == "conditional":
                return self._grid()
            return (
                Fisher(surface.centre, peak, False)
                if method == "fisher"
                else Contours(surface, peak, False, _DEEPEST)
            )

        return self.cache.once(method, (), build)

    def _grid(self) -> Grid:
        """The weights of the Weibull's conditional method, which are exact for a complete sample here too."""
        rows, power = (
            _in_few_rows(self.data),
            censoring_by_time(self.data, self.distribution.cumulative_hazard) - 1,
        )
        log_shapes, log_spacing = shape_grid(self.top[1], rows.failures, power, 41)
        return Grid(
            NormalLikelihood(rows),
            lambda lines: log_likelihoods(self._lives(lines), rows),
            log_shapes,
            power * log_shapes,
            log_spacing,
        )

    def _lives(self, lines: Draws) -> Lognormal:
        return Lognormal.from_line(*lines.within_floats(math.exp(self.top[0].centre)))

    def draw_plausible(self, size: int, method: str) -> Lognormal:
        return self._lives(self._uncertainty(method).draws(size))


class LognormalBounds(LineBounds):
    @cached_property
    def median(self) -> Any:
        return self.quantile(0.5)

    @cached_property
    def sigma(self) -> Any:
        low, high = self.source.shape_limits(self.tail)
        return self.one_or_both_sides(1 / high, 1 / low if low else np.inf)


def _in_few_rows(data: LifeData) -> LifeData:
    running = ~data.is_failed & (data.count > 0)
    if np.count_nonzero(running) <= _SURVIVOR_CLASSES:
        return tally(data)
    ages, count = binned(data.lower[running], data.count[running], _SURVIVOR_CLASSES)
    failed = data.take(data.is_failed)
    return LifeData(
        np.append(failed.lower, ages), np.append(failed.upper, ages + np.inf), np.append(failed.count, count)
    )


def fit_lognormal(data: LifeData) -> LognormalFit:
    """By maximum likelihood."""
    require_life_data(data)
    try:
        require_estimate(data)
        likelihood = NormalLikelihood(data)
        peak = likelihood.maximum()
    except NoEstimateError as error:
        raise NoEstimateError(
            f"The lognormal has no estimate, for a reason that holds for a Weibull too. {error}"
        ) from None
    log_median = likelihood.centre - peak.height / peak.shape
    if not abs(log_median) < 700:
        raise NoEstimateError("The lognormal has no estimate: failures hardly grow with age. Check the ages.")
    return LognormalFit(Lognormal(math.exp(log_median), 1 / peak.shape), peak.value, data, (likelihood, peak))


@dataclass(frozen=True)
class Either(Life):
    """Many models, each wholly of one family or the other."""

    is_first: Numbers
    first: Life
    second: Life

    def _pick(self, name: str, *arguments: Any) -> Numbers:
        values = (getattr(life, name) for life in (self.first, self.second))
        return np.where(self.is_first, *(each(*arguments) if arguments else each for each in values))

    def cumulative_hazard(self, t: ArrayLike) -> Numbers:
        return self._pick("cumulative_hazard", t)

    def hazard(self, t: ArrayLike) -> Numbers:
        return self._pick("hazard", t)

    def hazard_ahead(self, age: ArrayLike, horizon: ArrayLike) -> FloatArray:
        return self._pick("hazard_ahead", age, horizon)

    def quantile(self, fraction: ArrayLike) -> Numbers:
        return self._pick("quantile", fraction)

    def age_at(self, height: ArrayLike) -> Numbers:
        return self._pick("age_at", height)

    def time_alive(self, t: ArrayLike) -> Numbers:
        return self._pick("time_alive", t)

    def mean_remaining_life(self, age: ArrayLike) -> Numbers:
        return self._pick("mean_remaining_life", age)

    def moment(self, power: int) -> Numbers:
        return self._pick("moment", power)

    @property
    def hazard_rises(self) -> Numbers:
        return self._pick("hazard_rises")


class AveragedFit(Estimate):
    """Its distribution is that of the likelier family. Its plausible models come from both."""

    method = "both"
    averages_forecasts = True

    def __init__(self, weibull: Fit, lognormal: LognormalFit) -> None:
        self.data, self.fits = weibull.data, dict[str, Estimate](weibull=weibull, lognormal=lognormal)
        share = float(special.expit(weibull.log_likelihood - lognormal.log_likelihood))
        self.weights = {"weibull": share, "lognormal": 1 - share}
        likelier = weibull if share >= 0.5 else lognormal
        self.distribution, self.log_likelihood = likelier.distribution, likelier.log_likelihood

    def parameters(self) -> dict[str, Any]:
        return {name: each.parameters() | {"weight": self.weights[name]} for name, each in self.fits.items()}

    def bounds_methods(self) -> tuple[str, ...]:
        return ("averaged",)

    def draw_plausible(self, size: int, method: str) -> Life:
        firsts = round(size * self.weights["weibull"])
        # Each family's share is an even spread of its own. They are shuffled, so that any few hold both.
        order = np.random.default_rng(0).permutation(size)
        is_first, (weibull, lognormal) = order < firsts, self.fits.values()
        return Either(
            is_first[:, None],
            weibull.plausible(max(firsts, 1)).rows(np.where(is_first, order, 0)),
            lognormal.plausible(max(size - firsts, 1)).rows(np.where(is_first, 0, order - firsts)),
        )


def fit_averaged(data: LifeData) -> AveragedFit:
    """The Weibull and the lognormal, weighted by their greatest likelihoods."""
    weibull = fit(data)
    require_sample_size(data)
    return AveragedFit(weibull, fit_lognormal(data))


def other_family(result: Estimate) -> Estimate | None:
    """For a plain fit, that of the other family to the same data, if it has one."""

    def refit() -> Estimate | None:
        try:
            return fit(result.data) if isinstance(result, LognormalFit) else fit_lognormal(result.data)
        except NoEstimateError:
            return None

    is_plain = isinstance(result, LognormalFit) or (type(result) is Fit and result.assumed is None)
    return (
        result.cache.once("other family", (), refit)
        if is_plain and result.describes_its_data and result.data.has_sample_size
        else None
    )
