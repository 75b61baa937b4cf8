"""A fleet's failures and planned changes from now on, counted by renewal from each unit's present age."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ..errors import WeibullError, positive
from ..fitting.estimate import Estimate
from ..life import Life
from ..numerics import FloatArray, floats
from .counts import later_renewals
from .fleet import Classes, Fleet, classes_of
from .plan import is_sure
from .replacement import ReplacementCosts, Savings
from .uncertain import Ranged, UncertainModel

_DRAWS, _MOST_CYCLES = 200, 400
_CLASSES_FOR_THE_ESTIMATE, _CLASSES_FOR_THE_RANGE = 400, 40
Counts = Callable[[Life], tuple[FloatArray, FloatArray]]  # Failures and planned changes.


@dataclass(frozen=True)
class Outlook:
    """Expected counts and their cost, for the whole fleet."""

    failures: Ranged
    planned_changes: Ranged
    cost: Ranged  # 0 without costs.


def _cycles(kept: FloatArray, count: FloatArray) -> FloatArray:
    """1 + kept + kept² …, with `count` terms."""
    with np.errstate(invalid="ignore", divide="ignore"):
        return np.where(kept < 1 - 1e-12, (1 - kept**count) / (1 - kept), count)


def _counts(lives: Life, units: Classes, times: FloatArray, limit: float) -> tuple[FloatArray, FloatArray]:
    """The failures and the planned changes of one unit, by model, class and time. No age is past `limit`.

    Planned changes only postpone the next failure, so the failures alone are a renewal process.
    """
    running = units.usage[:, None] * times
    span, cycle = float(running.max()), min(limit, float(np.median(lives.quantile(0.5))))
    if not span:  # Every unit stands idle.
        return (np.zeros((lives.model_count, *running.shape)),) * 2
    if span > _MOST_CYCLES * cycle:
        raise WeibullError(
            "The horizon is hundreds of lives of the part. Check that both are in the same unit."
        )
    limit = min(limit, 2 * (span + float(units.ages.max())))  # Later than that is never.
    steps = int(np.clip(8 * span / cycle, 32, 1024)) * (4 if lives.model_count == 1 else 1)
    ages, due, kept = units.ages[:, None], limit - units.ages[:, None], lives.reliability(limit)[..., None]

    def each(function: str, *arguments: FloatArray) -> FloatArray:
        shaped = np.broadcast_arrays(*arguments)
        return getattr(lives, function)(*(part.ravel() for part in shaped)).reshape(-1, *shaped[0].shape)

    def present_part_fails(until: FloatArray) -> FloatArray:
        on_arrival = each("cdf", 0 * ages) * (ages == 0)  # A new part is yet to be tried.
        return on_arrival + (1 - on_arrival) * each("conditional_failure", ages, until)

    def first_failure(until: FloatArray) -> FloatArray:
        lasts, later = 1 - present_part_fails(np.minimum(until, due)), np.maximum(until - due, 0)
        if later.any():
            lasts *= np.where(later > 0, kept ** (later // limit) * each("reliability", later % limit), 1)
        return 1 - lasts

    grid = span * np.arange(steps + 2)[None] / steps
    alive = each("time_alive", np.array([[limit]])) * _cycles(kept, grid // limit)
    alive += kept ** (grid // limit) * each("time_alive", grid % limit)
    mass = np.maximum(-np.diff(np.diff(alive) * (steps / span), prepend=1), 0)
    on_grid = first_failure(grid[:, :-1])
    repeats = later_renewals(on_grid, mass)[0]

    def at(values: FloatArray, until: FloatArray) -> FloatArray:
        place = np.clip(until / span * steps, 0, steps)[None]
        before = np.minimum(place.astype(int), steps - 1)
        low, high = (np.take_along_axis(values, before + step, axis=2) for step in (0, 1))
        return np.asarray((low + (place - before) * (high - low)) * (until >= 0))

    planned = (1 - present_part_fails(due)) * _cycles(kept, np.maximum((running - due) // limit + 1, 0))
    for count in range(1, int(span // limit) + 1):  # Each failure starts another run of planned changes.
        planned += kept**count * at(on_grid + repeats, running - count * limit)
    return first_failure(running) + at(repeats, running), planned


def _most_classes(lives: Life) -> int:
    return _CLASSES_FOR_THE_ESTIMATE if lives.model_count == 1 else _CLASSES_FOR_THE_RANGE


def fleet_counts(
    lives: Life, fleet: Fleet, times: FloatArray, age: float | None
) -> tuple[FloatArray, FloatArray]:
    """The failures and the planned changes by each of `times`, for each model.

    The backlog is changed at once.
    """
    limit = np.inf if age is None else positive("The age", age)
    is_due, most = fleet.ages >= limit, _most_classes(lives)
    # The units that fall due within the horizon are kept apart from those that do not.
    groups = is_due, ~is_due & (fleet.ages + fleet.usage * times.max() >= limit)
    parts = [
        classes_of(np.where(is_due, 0, fleet.ages)[rows], fleet.count[rows], fleet.usage[rows], most)
        for rows in (*groups, ~(groups[0] | groups[1]))
    ]
    units = Classes(*map(np.concatenate, zip(*parts, strict=True)))
    failures, planned = (units.count @ each for each in _counts(lives, units, times, limit))
    return failures, planned + fleet.backlog(age)


def _ranged(
    model: UncertainModel, costs: ReplacementCosts | None, counts: Counts
) -> tuple[Ranged, Ranged, Ranged]:
    def figures(lives: Life) -> FloatArray:
        failures, planned = counts(lives)
        return np.hstack(
            [failures, planned, costs.failure * failures + costs.planned * planned if costs else 0 * planned]
        )

    found = model.ranged(figures, _DRAWS)
    size = found.value.size // 3
    return found.part(slice(size)), found.part(slice(size, 2 * size)), found.part(slice(2 * size, None))


def fleet_outlook(
    model: Life | Estimate,
    fleet: Fleet,
    costs: ReplacementCosts | None,
    times: ArrayLike,
    age: float | None = None,
    confidence: float = 0.95,
) -> Outlook:
    """The running totals at each of `times`, with planned replacement at `age` or else none."""
    ends = np.atleast_1d(floats("The times", times))
    positive("The horizon", float(ends.max(initial=0)))
    uncertain = UncertainModel(model, confidence)
    return Outlook(*_ranged(uncertain, costs, lambda lives: fleet_counts(lives, fleet, ends, age)))


def horizon_savings(
    model: Life | Estimate,
    fleet: Fleet,
    costs: ReplacementCosts,
    horizon: float,
    age: float | None,
    against: float | None = None,
    confidence: float = 0.95,
) -> Savings:
    """As `ReplacementCosts.fleet_savings`, but over the next `horizon` and not in the long run."""
    end = np.array([positive("The horizon", horizon)])

    def fewer(lives: Life) -> tuple[FloatArray, FloatArray]:
        old, new = (fleet_counts(lives, fleet, end, each) for each in (against, age))
        return old[0] - new[0], old[1] - new[1]

    failures, planned, money = (
        each.at(0) for each in _ranged(UncertainModel(model, confidence), costs, fewer)
    )
    more = Ranged(*(None if each is None else -each for each in (planned.value, planned.high, planned.low)))
    return Savings(failures, more, money)


class Retrofit:
    """Changing some units now, those most at risk first, and then running to failure."""

    def __init__(
        self,
        model: Life | Estimate,
        fleet: Fleet,
        costs: ReplacementCosts,
        horizon: float,
        confidence: float = 0.95,
    ) -> None:
        self._model, self._costs = UncertainModel(model, confidence), costs
        self._end, self._fleet = np.array([positive("The horizon", horizon)]), fleet
        self._order = fleet.by_risk(self._model.life, horizon)
        self._totals = {
            lives.model_count: self._running_totals(lives)
            for lives in (self._model.best, self._model.plausible(_DRAWS))
        }
        changed, failures = self._totals[1]
        cheapest = int(changed[np.argmin(costs.failure * failures[0] + costs.planned * changed)])
        with_none, with_them = self._failures(self._model.plausible(_DRAWS), np.array([0, cheapest])).T
        gains = costs.failure * (with_none - with_them) > costs.planned * cheapest
        self.best = cheapest if is_sure(self._model, float(gains.mean())) else 0

    def _failures(self, lives: Life, changed: FloatArray) -> FloatArray:
        known, totals = self._totals[lives.model_count]
        return np.array([np.interp(changed, known, each) for each in totals])

    def _running_totals(self, lives: Life) -> tuple[FloatArray, FloatArray]:
        """Numbers of units changed, and the failures with each.

        In a large fleet one unit stands for its like.
        """
        fleet, most = self._fleet, _most_classes(lives)
        changed = np.append(0, np.cumsum(fleet.count[self._order]))
        rows = self._order
        if rows.size > most:
            every, changed = changed, np.unique(np.rint(fleet.units * np.linspace(0, 1, most + 1) ** 2))
            rows = rows[np.searchsorted(every, (changed[1:] + changed[:-1]) / 2) - 1]
        count = np.diff(changed)
        kept, new = (
            _counts(lives, Classes(ages, count, fleet.usage[rows]), self._end, np.inf)[0][..., 0] * count
            for ages in (fleet.ages[rows], np.zeros(rows.size))
        )
        prevented = np.cumsum(np.hstack([np.zeros((len(kept), 1)), kept - new]), axis=1)
        return changed, kept.sum(axis=1, keepdims=True) - prevented

    def outlook(self, changed: ArrayLike) -> Outlook:
        """Over the horizon, for each of these numbers of units changed now."""
        numbers = np.atleast_1d(floats("The units to change", changed))
        if not np.all((numbers >= 0) & (numbers <= self._fleet.units)):
            raise WeibullError(f"Change from 0 to {self._fleet.units:,} units: that many are in service.")

        def counts(lives: Life) -> tuple[FloatArray, FloatArray]:
            failures = self._failures(lives, numbers)
            return failures, numbers + 0 * failures

        return Outlook(*_ranged(self._model, self._costs, counts))
