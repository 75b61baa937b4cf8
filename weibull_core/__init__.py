"""Weibull analysis of life data. The names exported here are the public interface."""

from .data import LifeData
from .distribution import Weibull
from .errors import NoEstimateError, WeibullError
from .fitting.fit import Fit, fit

__all__ = ["Fit", "LifeData", "NoEstimateError", "Weibull", "WeibullError", "fit"]
