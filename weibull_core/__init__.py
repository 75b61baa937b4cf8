"""Weibull analysis of life data. The names exported here are the public interface."""

from .data import LifeData
from .distribution import Weibull
from .errors import NoEstimateError, WeibullError
from .fitting.fit import fit, weibayes
from .fitting.three_parameter import fit_three_parameter
from .reading import Question, read_life_data

__all__ = [
    "LifeData",
    "NoEstimateError",
    "Question",
    "Weibull",
    "WeibullError",
    "fit",
    "fit_three_parameter",
    "read_life_data",
    "weibayes",
]
