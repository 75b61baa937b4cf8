"""Weibull analysis of life data. The names exported here are the public interface."""

from .data import LifeData
from .decisions.forecast import forecast_failures
from .decisions.replacement import optimal_replacement
from .decisions.warranty import warranty_cost
from .distribution import Weibull
from .errors import NoEstimateError, WeibullError
from .fitting.fit import fit, weibayes
from .fitting.groups import compare_groups
from .fitting.three_parameter import fit_three_parameter
from .reading import Question, read_life_data

__all__ = [
    "LifeData",
    "NoEstimateError",
    "Question",
    "Weibull",
    "WeibullError",
    "compare_groups",
    "fit",
    "fit_three_parameter",
    "forecast_failures",
    "optimal_replacement",
    "read_life_data",
    "warranty_cost",
    "weibayes",
]
