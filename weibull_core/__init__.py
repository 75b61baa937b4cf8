"""Weibull analysis of life data. The names exported here are the public interface."""

from .data import LifeData
from .distribution import Weibull
from .errors import NoEstimateError, WeibullError
from .fitting.fit import Fit, fit
from .reading import Question, read_life_data

__all__ = [
    "Fit",
    "LifeData",
    "NoEstimateError",
    "Question",
    "Weibull",
    "WeibullError",
    "fit",
    "read_life_data",
]
