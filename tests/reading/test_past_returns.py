"""The failures of past periods. Expected counts are the sums of columns or diagonals, added by hand."""

import pytest

from weibull_reader import read_life_data
from weibull_reader.build.history import past_returns

BY_CALENDAR = b"""lot,shipped,2025-02,2025-03,2025-04
2025-01,100,3,1,4
2025-02,110,,2,1
2025-03,120,,,5
"""
BY_AGE = b"""lot,shipped,month 1,month 2,month 3
A,100,3,1,4
B,110,2,1,
C,120,5,,
"""


@pytest.mark.parametrize("chart", [BY_CALENDAR, BY_AGE])
def test_a_chart_gives_the_returns_of_each_period(chart):
    assert past_returns(read_life_data(chart)).counts.tolist() == [3, 3, 10]


def test_calendar_months_are_named():
    past = past_returns(read_life_data(BY_CALENDAR))
    assert [past.name_of(period) for period in (-2, 0, 9)] == ["2025-02", "2025-04", "2026-01"]
    assert past_returns(read_life_data(BY_AGE)).name_of(1) is None


def test_lots_that_are_past_the_last_column_keep_their_place():
    chart = BY_AGE.replace(b"A,", b"Z,90,2,0,1\nA,")
    assert past_returns(read_life_data(chart)).counts.tolist() == [2, 3, 4, 10]


def test_dates_give_the_failures_of_each_month():
    dated = b"""unit,installed,failed on
a,2025-01-01,2025-04-10
b,2025-01-05,2025-06-20
c,2025-02-01,2025-06-25
d,2025-02-01,
"""
    reading = read_life_data(dated, as_of="2025-06-30")
    assert past_returns(reading).counts.tolist() == [1, 0, 2]
    assert past_returns(reading, reading.data.lower < 150).counts.tolist() == [1, 0, 1]


def test_ages_alone_have_no_past():
    assert past_returns(read_life_data(b"hours\n10\n20\n35\n")) is None
