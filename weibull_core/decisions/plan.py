"""What to do about a part: planned replacement is advised only where the data support it."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import ClassVar, Literal

import numpy as np
from scipy import special

from ..data import LifeData
from ..errors import WeibullError
from ..fitting.estimate import Estimate
from ..fitting.fit import fit
from ..life import Life
from ..summary import OneLine
from .replacement import ReplacementCosts, optimal_replacement
from .uncertain import Ranged, UncertainModel

VERY_FEW_FAILURES = 5
_DRAWS = 1000
_OUT_OF_REACH = 200  # Failures. Wear that takes more to show is too slight to wait for.
Action = Literal["replace", "run to failure", "early failures", "too few failures", "needs costs"]


@dataclass(frozen=True, repr=False)
class Advice(OneLine):
    SURE: ClassVar[float] = 0.9  # The share of the plausible models in which a planned change must save.
    TRIVIAL_SAVING: ClassVar[float] = 0.01
    action: Action
    age: float | None = None  # None unless planned replacement is advised.
    saving: Ranged | None = None  # At that age, as a fraction of the cost of running to failure.
    saving_rate: Ranged | None = field(default=None, repr=False)  # In money, for each unit of running time.
    best_age: float | None = field(default=None, repr=False)  # At the estimate, advised or not.
    chance_of_saving: float | None = field(default=None, repr=False)  # At the best age.
    failures_needed: int | None = field(default=None, repr=False)  # In all, if the estimate is right.
    fit: Estimate | None = field(default=None, repr=False)
    reason: str = field(default="", repr=False)  # Why there is no fit.


def _rests_on_one_failure(model: UncertainModel) -> bool:
    """Then even the bounds are too narrow. An assumed shape stands in for further failures."""
    return model.fit is not None and model.fit.assumed is None and model.fit.data.failures < 2


def is_sure(model: UncertainModel, chance_of_saving: float) -> bool:
    """Whether a planned change is advised."""
    return chance_of_saving >= Advice.SURE and not _rests_on_one_failure(model)


def advise(model: Life | Estimate, costs: ReplacementCosts | None, confidence: float = 0.95) -> Advice:
    uncertain = UncertainModel(model, confidence)
    result, life = uncertain.fit, uncertain.life
    failures = result.data.failures if result else math.inf
    is_few = result is not None and result.assumed is None and failures <= VERY_FEW_FAILURES
    best = costs and optimal_replacement(life, costs.planned, costs.failure, Advice.TRIVIAL_SAVING).age
    if not (costs and best):
        action: Action = "run to failure"
        if not _rests_on_one_failure(uncertain) and _fails_early(uncertain):
            action = "early failures"
        elif is_few and (costs is None or costs.failure > costs.planned):
            action = "too few failures"
        elif costs is None and life.hazard_rises:
            action = "needs costs"
        return Advice(action, fit=result)

    def savings(lives: Life) -> np.ndarray:
        planned, unplanned = costs.rate(lives, np.array([best, np.inf])).T
        return np.column_stack([1 - planned / np.maximum(unplanned, 1e-300), unplanned - planned])

    others = savings(uncertain.plausible(_DRAWS))
    chance = float(np.mean(others[:, 1] > 0))
    if is_sure(uncertain, chance):
        found = uncertain.spread(savings(uncertain.best), others)
        return Advice("replace", best, found.at(0), found.at(1), best, chance, fit=result)
    # The evidence grows with the root of the failures.
    needed = (
        failures * (special.ndtri(Advice.SURE) / special.ndtri(chance)) ** 2
        if 0.5 < chance < Advice.SURE
        else math.inf
    )
    is_in_reach = needed < max(_OUT_OF_REACH, 2 * failures)
    return Advice(
        "too few failures" if is_in_reach or is_few else "run to failure",
        best_age=best,
        chance_of_saving=chance,
        failures_needed=math.ceil(max(needed, failures + 1)) if is_in_reach else None,
        fit=result,
    )


def _fails_early(model: UncertainModel) -> bool:
    one = model.life.weibull
    if one is None or one.shape >= 1 or model.fit is None:
        return one is not None and one.shape < 1
    shapes = model.ranged(
        lambda lives: (lives.weibull or one).shape * np.ones((lives.model_count, 1)), _DRAWS
    )
    return bool(shapes.at(0).high < 1)


def plan_replacements(
    parts: Mapping[str, LifeData | Estimate],
    costs: Mapping[str, tuple[float | None, float | None]],
    confidence: float = 0.95,
) -> dict[str, Advice]:
    """Advice for each part. `costs` are (planned, failure). A part that has no fit does not stop the rest."""
    if unknown := [str(name) for name in costs if name not in parts]:
        raise WeibullError(f"There are costs but no data for: {', '.join(unknown)}. Check the spelling.")
    plan = {}
    for name, given in parts.items():
        planned, failure = costs.get(name) or (None, None)
        priced = None if planned is None or failure is None else ReplacementCosts(planned, failure)
        if not isinstance(given, LifeData | Estimate):
            raise WeibullError(f"The data of {name} must be a LifeData, or the result of a fit.")
        try:
            result = fit(given) if isinstance(given, LifeData) else given
        except WeibullError as error:
            plan[name] = Advice("too few failures", reason=str(error))
        else:
            plan[name] = advise(result, priced, confidence)
    return plan
