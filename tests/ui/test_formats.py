import math

import pytest

from weibull_ui.display.formats import money, number, percent, plain, rounded_down, rounded_up
from weibull_ui.views.fit import age_span


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (26296.8, "26,300"),
        (2.5, "2.500"),
        (9999.7, "10,000"),
        (0.00123456, "0.001235"),
        (2.1e19, "2.100e19"),
        (float("inf"), "unbounded"),
    ],
)
def test_four_significant_figures(value, text):
    assert number(value) == text


@pytest.mark.parametrize(
    ("value", "text"), [(0.5, "50.00%"), (0.99999, "99.9990%"), (0.99996, "99.9960%"), (1.0, "> 99.99999%")]
)
def test_a_near_certainty_never_reads_as_100_percent(value, text):
    assert percent(value) == text


def test_money():
    assert [money("184.8", "$"), money("-5", "€"), money("12", "kr")] == ["$184.80", "-€5", "12 kr"]


def test_ordinary_sentences_pass_through_unchanged():
    assert plain("85 units: 32 failed, 53 still running") == "85 units: 32 failed, 53 still running"


@pytest.mark.parametrize(("value", "enough"), [(19_910, 20_000), (19_900, 19_900), (0.1 * 3, 0.3), (0, 0)])
def test_a_reserve_is_never_rounded_down(value, enough):
    assert rounded_up(value, 3) == pytest.approx(enough)


def test_bounds_get_a_fourth_digit_only_where_they_need_it():
    assert (age_span((2.4041, 4.1221)), age_span((2.4962, 2.5041))) == ("2.40 to 4.12", "2.496 to 2.504")


def test_a_longest_period_is_never_rounded_up():
    assert [rounded_down(value, 3) for value in (1276, 1280, 999.7, math.inf)] == [1270, 1280, 999, math.inf]
