"""Weibull analysis of life data. The names exported here are the public interface."""

from typing import TYPE_CHECKING, Any

from .data import LifeData
from .decisions.forecast import forecast_failures
from .decisions.replacement import optimal_replacement
from .decisions.warranty import warranty_cost
from .distribution import Weibull
from .errors import NoEstimateError, WeibullError
from .fitting.fit import fit, weibayes
from .fitting.three_parameter import fit_three_parameter
from .models.groups import compare_groups
from .models.modes import fit_modes
from .models.populations import fit_populations
from .models.stress import fit_stress

if TYPE_CHECKING:
    from weibull_reader import Question, read_life_data

__all__ = [
    "LifeData",
    "NoEstimateError",
    "Question",
    "Weibull",
    "WeibullError",
    "compare_groups",
    "fit",
    "fit_modes",
    "fit_populations",
    "fit_stress",
    "fit_three_parameter",
    "forecast_failures",
    "optimal_replacement",
    "read_life_data",
    "warranty_cost",
    "weibayes",
]


def __getattr__(name: str) -> Any:
    """The reader's two names, loaded on first use so that the maths needs only numpy and scipy."""
    if name not in ("Question", "read_life_data"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    import weibull_reader

    return getattr(weibull_reader, name)
