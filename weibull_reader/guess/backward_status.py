"""The signs that a 0/1 status means the opposite of what its header says."""

import math

import numpy as np

from ..answers import quoted
from ..recipe import State
from ..tables.table import Column
from .headers import tagged
from .proposal import Claim
from .status_meanings import read_status
from .survey import Survey
from .traits import is_varied

_LEAST_TIES, _LEAST_GROUP = 3, 5
# In a fleet the young survive, so it takes far more to doubt one than a test.
_ONE_CHANCE_IN_A_TEST, _ONE_CHANCE_IN_A_FLEET = 100, 10**12


def both_ways(survey: Survey, column: Column, time: Column) -> list[Claim]:
    """The survivors of a test share its last hour, and its failures scatter. Ask where it is the reverse."""
    if survey.answers.failed_value is not None or not set(column.coded[0]) <= {"0", "1"}:
        return []
    status = read_status(column, survey.answers)
    ages = time.rough_rows
    if time.kind != "number" or status.cells_for(State.OPEN) or np.isnan(ages).any():
        return []
    failed = status.codes()[: ages.size] == State.FAILED
    stresses = tagged(survey.free, "stress")
    tests = stresses[0].head.coded[1] if stresses else np.zeros(ages.size, int)
    # Some programs write 1 under "censored" for a failure. Nobody does the like under "failed".
    is_a_doubtful_test = bool(stresses) and "censored" in column.tags
    if not status.cells_for(State.FAILED):
        sign = "no unit of this test failed" if stresses and is_varied(time) else ""
    elif _tie_at_the_end(ages, failed, tests):
        sign = "the failures tie at the top, as run-outs would"
    elif _outlive_every_survivor(
        ages, failed, _ONE_CHANCE_IN_A_TEST if is_a_doubtful_test else _ONE_CHANCE_IN_A_FLEET
    ):
        sign = "only the longest lives failed"
    else:
        sign = (
            "the test with the shortest lives had no failure"
            if is_a_doubtful_test and _spare_the_harshest(ages, failed, tests)
            else ""
        )
    if not sign:
        return []
    question = f"Judging by {quoted(column.name)}, {sign}. Which value means failed?"
    claims = [
        Claim(
            f"{code} means failed" if code else "None failed",
            {"status": column},
            {"failed_value": [code]},
            question=question,
            option="failed_value",
            keywords={"failed_value": [code]},
        )
        for code in (*status.cells_for(State.RUNNING), *(status.cells_for(State.FAILED) or [""]))
    ]
    may_be_a_verdict = column.tags == {"status"} and "status" not in survey.given  # Passed, or too weak.
    neither = Claim(
        "Neither: every row is a failure",
        question=question,
        option="failed_value",
        keywords={"status": "none"},
    )
    return [*claims, neither] if may_be_a_verdict else claims


def _outlive_every_survivor(ages: np.ndarray, failed: np.ndarray, one_chance_in: int) -> bool:
    survivors = np.unique(ages[~failed])
    if survivors.size < _LEAST_TIES or not failed.any() or ages[failed].min() <= survivors[-1]:
        return False
    return math.comb(ages.size, int(failed.sum())) > one_chance_in


def _spare_the_harshest(ages: np.ndarray, failed: np.ndarray, tests: np.ndarray) -> bool:
    """Whether one test's units all left unfailed, one by one, before any unit of another did."""
    first = tests == tests[np.argmin(ages)]
    is_apart = not first.all() and ages[first].max() < ages[~first].min()
    return bool(is_apart and not failed[first].any() and np.unique(ages[first]).size >= _LEAST_GROUP)


def _tie_at_the_end(ages: np.ndarray, failed: np.ndarray, tests: np.ndarray) -> bool:
    """Whether most failures share the last age of their test, which no survivor reaches."""
    ends = np.zeros(tests.max() + 1)
    np.maximum.at(ends, tests, ages)
    at_the_end = ages == ends[tests]
    ties = np.bincount(tests, at_the_end & failed)
    is_most = 2 * ties[ties >= _LEAST_TIES].sum() > failed.sum()
    reached = at_the_end & ~failed & (ties[tests] >= _LEAST_TIES)
    return bool(is_most and not reached.any() and np.unique(ages[~failed]).size >= _LEAST_TIES)
