"""Points of a curve, as an age and the share failed or surviving. They are no units, and are refused."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from weibull_core.numerics import FloatArray

from ...answers import quoted
from ...recipe import Lifetimes
from ...tables.table import Column
from .. import evidence as ev
from ..counts import named_counts
from ..proposal import Claim, Proposal
from ..survey import Survey
from ..traits import is_evenly_spaced, is_plotting_position, is_sequence

_MOST_COLUMNS, _MANY_POINTS = 8, 10
_ROUNDING, _FIRST_RANK = 0.15, 1.1  # In steps from one rank to the next.
_ROUND_UP = 0.3  # A step is 1/n or 1/(n + 0.4), and either may be rounded.


def propose(survey: Survey) -> Iterator[Proposal]:
    numeric = [column for column in survey.table.columns if column.kind == "number"]
    if (
        survey.ages_are_given
        or survey.statuses
        or named_counts(survey)
        or not 2 <= len(numeric) <= _MOST_COLUMNS
    ):
        return
    pairs = [(ages, shares) for shares in numeric for ages in numeric if _is_curve(ages, shares, numeric)]
    lives = [
        column
        for column in survey.measures
        if ev.NAMED_MEASURE in survey.measures[column] and "curve" not in column.hints
    ]
    if pairs and len(lives) < 2 and not any(_ranks(shares, ages) for ages, shares in pairs):
        ages, shares = next((pair for pair in pairs if pair[0] in lives), pairs[0])
        claim = Claim(evidence=[ev.POINTS_OF_A_CURVE])
        if (survivors := _unlisted_units(shares)) > 0:
            claim = replace(
                claim,
                label=f"Yes: {survivors:,} more, still running at the last value",
                roles={"time": ages},
                settings={"survivors": survivors},
                question=f"{quoted(shares.name)} holds the ranks of a larger sample. "
                "Are there units that are not listed?",
                option="survivors",
                unsure=True,
            )
        yield Proposal(Lifetimes(), claim, refusal="" if claim.roles else _refusal(ages, shares))


def _fractions(shares: Column) -> FloatArray:
    return shares.rough_values / (100 if shares.rough_values.max() > 1 else 1)


def _ranks(shares: Column, ages: Column) -> bool:
    """Points that were read off a plot miss their ranks a little, but each is nearest to its own."""
    places = np.sort(_fractions(shares))
    could_be_read_off = places.size >= _MANY_POINTS and not is_evenly_spaced(ages)
    return is_plotting_position(shares, ages) or bool(
        could_be_read_off and np.array_equal(np.floor(places * places.size), np.arange(places.size))
    )


def _unlisted_units(shares: Column) -> int:
    """Ranks rise by one unit's share in each row, which gives the size of the sample."""
    ranks = _fractions(shares)
    ranks = np.sort(1 - ranks if ranks[0] > ranks[-1] else ranks)
    step = np.ptp(ranks) / (ranks.size - 1)
    is_even = (
        ranks.size > 3 and np.ptp(np.diff(ranks)) < _ROUNDING * step and 0 < ranks[0] < _FIRST_RANK * step
    )
    return int(1 / step + _ROUND_UP) - ranks.size if is_even else 0


def _is_curve(ages: Column, shares: Column, numeric: list[Column]) -> bool:
    x, y = ages.rough_rows, shares.rough_rows
    both = ~np.isnan(x + y)
    if (
        ages is shares
        or "curve" in ages.hints
        or both.sum() < 2
        or not 0 <= y[both].min() < y[both].max() <= 100
    ):
        return False
    steps = np.diff(y[both][np.lexsort((y[both], x[both]))])
    is_monotone = (steps >= 0).all() or (steps <= 0).all()
    if "curve" in shares.hints:
        says_failed = len(numeric) == 2 and bool(shares.tags & {"failed", "running"})
        size = shares.rough_values.size
        are_places = is_sequence(shares) or shares.rough_values.sum() == size * (size + 1) / 2  # 1st, 2nd, …
        return bool(is_monotone or says_failed) and not are_places
    if np.isin(y[both], (0, 1)).all():
        return False  # The status of a test that was stopped at one age.
    is_unexplained = not shares.headed or (not shares.tags and is_evenly_spaced(ages))
    return bool(
        is_monotone and is_unexplained and len(numeric) == 2 and y[both].max() <= 1 and both.sum() > 3
    )


def _refusal(ages: Column, shares: Column) -> str:
    return (
        f"{quoted(ages.name)} and {quoted(shares.name)} look like points of a curve, and a fit needs "
        "units. Give the number failed and the number still running, or enter two of the rows on the Two "
        f"points page. If each row is one failed unit after all, choose {quoted(ages.name)} as the time."
    )
