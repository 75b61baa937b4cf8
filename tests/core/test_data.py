import math

import numpy as np
import pytest

from weibull_core import LifeData, WeibullError


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (([], []), "no rows"),
        (([1, -2], [1, 3]), "Row 2: the time is negative"),
        (([1, math.nan], [1, 3]), "Row 2: the time is missing"),
        (([1, 2], [1, math.nan]), "Use inf"),
        (([5], [4]), "before `lower`"),
        (([1, 2], [1]), "1 values for 2 rows"),
        (([1], [1], [1.5]), "whole number"),
        (([1], [1], [0]), "no units"),
        (([1], [1], None, [2]), "entry age"),
        ((["a"], [1]), "must be a number"),
        (([[1, 2]], [[1, 2]]), "flat list"),
        ((np.array([3], "timedelta64[D]"), [3]), "dates or durations"),
    ],
)
def test_bad_rows_are_named(rows, words):
    with pytest.raises(WeibullError, match=words):
        LifeData(*rows)


def test_a_status_of_one_and_two_is_not_guessed():
    with pytest.raises(WeibullError, match="true or false"):
        LifeData.from_times([1, 2], failed=[1, 2])


def test_counts_and_the_named_constructor():
    data = LifeData.from_times([3, 8], failed=[1, 0], count=[2, 5])
    assert (data.units, data.failures, data.suspensions) == (7, 2, 5)
    assert data == LifeData([3, 8], [3, math.inf], [2, 5])


def test_a_survivor_at_age_zero():
    assert LifeData.from_times([0, 0, 4], [0, 1, 0]) == LifeData([0, 0, 4], [math.inf, 0, math.inf])


def test_an_interval_that_starts_before_entry_starts_at_entry():
    assert LifeData([0], [9], entry=[4]).lower[0] == 4


def test_the_callers_arrays_stay_theirs():
    times = np.array([1.0, 2.0])
    data = LifeData.from_times(times)
    times[0] = 7
    assert data.lower[0] == 1
