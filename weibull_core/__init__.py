"""Weibull analysis of life data. The names exported here are the public interface."""

from typing import TYPE_CHECKING, Any

from .bounds.intervals import Bounds
from .data import LifeData
from .decisions.demonstration import Plan, plan_test
from .decisions.fleet import Fleet
from .decisions.forecast import Returns, forecast_failures, forecast_returns
from .decisions.goal import Goal
from .decisions.horizon import Retrofit, fleet_outlook, horizon_savings
from .decisions.plan import Advice, advise, plan_replacements
from .decisions.prices import Offer, compare_prices
from .decisions.replacement import ReplacementCosts, optimal_replacement
from .decisions.spares import Spares
from .decisions.strength import strength_values
from .decisions.uncertain import Ranged, UncertainModel
from .decisions.warranty import WarrantyClaims, warranty_cost
from .decisions.wind import PowerCurve, annual_energy, power_density
from .diagnosis import diagnose
from .distribution import Weibull
from .errors import NoEstimateError, WeibullError
from .fitting.alternatives import Candidate, rank_distributions
from .fitting.checks import GoodnessOfFit, find_outliers, goodness_of_fit, shape_bias
from .fitting.estimate import Estimate
from .fitting.families import fit_averaged, fit_lognormal
from .fitting.fit import Fit, fit, weibayes
from .fitting.positions import Positions, histogram, nonparametric_cdf, plotting_positions
from .fitting.rounding import check_rounding
from .fitting.three_parameter import fit_three_parameter
from .fitting.within_range import WorstOf as WorstOf
from .life import Life
from .lognormal import Lognormal
from .models.contrasts import Contrast
from .models.groups import Comparison, GroupFits, compare_groups
from .models.mixture import Mixture
from .models.modes import CompetingModes, ModesFit, fit_modes
from .models.populations import Populations, PopulationsFit, fit_populations, search_populations
from .models.stress import StressFit, fit_stress
from .models.survival import kaplan_meier
from .models.zeros import whole_population, with_zeros
from .simulation import simulate
from .two_points import through_point, through_point_and_mean

if TYPE_CHECKING:
    from weibull_reader import Question, read_life_data

__version__ = "0.2.0"

__all__ = [
    "Advice",
    "Bounds",
    "Candidate",
    "Comparison",
    "CompetingModes",
    "Contrast",
    "Estimate",
    "Fit",
    "Fleet",
    "Goal",
    "GoodnessOfFit",
    "GroupFits",
    "Life",
    "LifeData",
    "Lognormal",
    "Mixture",
    "ModesFit",
    "NoEstimateError",
    "Offer",
    "Plan",
    "Populations",
    "PopulationsFit",
    "Positions",
    "PowerCurve",
    "Question",
    "Ranged",
    "ReplacementCosts",
    "Retrofit",
    "Returns",
    "Spares",
    "StressFit",
    "UncertainModel",
    "WarrantyClaims",
    "Weibull",
    "WeibullError",
    "advise",
    "annual_energy",
    "check_rounding",
    "compare_groups",
    "compare_prices",
    "diagnose",
    "find_outliers",
    "fit",
    "fit_averaged",
    "fit_lognormal",
    "fit_modes",
    "fit_populations",
    "fit_stress",
    "fit_three_parameter",
    "fleet_outlook",
    "forecast_failures",
    "forecast_returns",
    "goodness_of_fit",
    "histogram",
    "horizon_savings",
    "kaplan_meier",
    "nonparametric_cdf",
    "optimal_replacement",
    "plan_replacements",
    "plan_test",
    "plotting_positions",
    "power_density",
    "rank_distributions",
    "read_life_data",
    "search_populations",
    "shape_bias",
    "simulate",
    "strength_values",
    "through_point",
    "through_point_and_mean",
    "warranty_cost",
    "weibayes",
    "whole_population",
    "with_zeros",
]


def __getattr__(name: str) -> Any:
    """The reader's two names, loaded on first use so that the maths needs only numpy and scipy."""
    if name not in ("Question", "read_life_data"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    import weibull_reader

    return getattr(weibull_reader, name)
