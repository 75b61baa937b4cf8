"""What every fitted model offers: a distribution, and the others that its data allow."""

from abc import ABC, abstractmethod
from functools import cached_property
from typing import Any

from ..bounds.intervals import Bounds, DrawnBounds
from ..cache import Cache
from ..data import LifeData
from ..errors import WeibullError
from ..life import Life
from ..summary import summary
from .shape import AssumedShape

BOUNDS = ("auto", "conditional", "likelihood", "fisher", "bootstrap")
DRAWS_FOR_BOUNDS = 4000


class Estimate(ABC):
    distribution: Life
    data: LifeData
    assumed: AssumedShape = None
    method: str = "mle"
    log_likelihood: float
    averages_forecasts = False  # Its expected counts are means over the plausible models, and not its own.
    describes_its_data = True  # A fit at another stress does not, so its data make no points for its line.

    def __repr__(self) -> str:
        life = self.distribution
        figures = {"B10": float(life.quantile(0.1)), "median": life.median, "mean": float(life.mean)}
        return summary(f"{type(self).__name__} of {self.data}", self.parameters() | figures)

    @property
    def shape_known(self) -> bool:
        return isinstance(self.assumed, float)

    def refit(self, data: LifeData) -> "Estimate":
        """The same family, fitted freely to other data."""
        raise WeibullError("This needs the fit of one Weibull or one lognormal.")

    @abstractmethod
    def parameters(self) -> dict[str, Any]:
        """By name, as they are printed."""

    @property
    def above_zero(self) -> "Estimate":
        """Without any zeros that were counted in."""
        return self

    def bounds_methods(self) -> tuple[str, ...]:
        """The methods that go with this fit, the default first."""
        return ("conditional",)

    def bounds(
        self, confidence: float = 0.95, method: str = "auto", sides: str = "two", seed: int = 0
    ) -> Bounds:
        """Confidence bounds. "auto" picks the method that holds its level on such data."""
        method = self.bounds_method(method)
        return DrawnBounds(
            self.distribution, self.plausible(DRAWS_FOR_BOUNDS, method), method, confidence, sides
        )

    def bounds_method(self, method: str = "auto") -> str:
        allowed = self.bounds_methods()
        if method not in (*BOUNDS, *allowed):
            raise WeibullError(f"The method of bounds must be one of: {', '.join(BOUNDS)}.")
        if method not in ("auto", *allowed):
            what = (
                "Rank regression has no likelihood to base these bounds on"
                if allowed == ("bootstrap",)
                else f"The {method} method does not apply to this fit"
            )
            raise WeibullError(f"{what}. The bounds that go with it are: {', '.join(allowed)}.")
        return allowed[0] if method == "auto" else method

    def plausible(self, size: int, method: str = "auto") -> Life:
        """Equally plausible models, one for each row of the parameters. They are the same on every run."""
        method = self.bounds_method(method)
        return self.cache.once(("plausible", size, method), (), lambda: self.draw_plausible(size, method))

    @abstractmethod
    def draw_plausible(self, size: int, method: str) -> Life: ...

    @cached_property
    def cache(self) -> Cache:
        return Cache()
