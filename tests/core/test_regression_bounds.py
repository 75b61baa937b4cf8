"""A regression line can be so steep that the hazard of a survivor overflows."""

import numpy as np
import pytest

import weibull_core as wb
from tests.support import path_of


def test_a_survivor_far_beyond_a_steep_line():
    times = np.array([999.9, 999.97, 1000, 1000.02, 1000.1, 5000])
    # Benard's ranks, which a survivor that outlasts every failure leaves in turn.
    heights = np.log(-np.log(1 - (np.arange(1, 6) - 0.3) / 6.4))
    shape = 1 / np.polyfit(heights, np.log(times[:5]), 1)[0]
    result = wb.fit(wb.LifeData.from_times(times, times < 5000), "rrx")
    lower, upper = result.bounds().shape
    assert result.distribution.shape == pytest.approx(shape)
    assert 0 < lower < shape < upper < np.inf


def test_a_file_with_a_survivor_at_the_largest_number():
    path = path_of("faults/regression_traceback.csv")
    lower, upper = (
        wb.fit(wb.read_life_data(path, status="failed", skip_bad_rows=True).data, "rrx").bounds().shape
    )
    assert 0 < lower < upper < np.inf
