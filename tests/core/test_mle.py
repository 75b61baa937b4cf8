import math

import mpmath as mp
import numpy as np
import pytest

import weibull_core as wb
from tests.support import KINDS, answers, load, names_in, sample, textbook_log_likelihood
from weibull_core.data import tally
from weibull_core.fitting.likelihood import Likelihood

INF = math.inf


def estimate(data):
    life = wb.fit(data).distribution
    return life.shape, life.scale


@pytest.mark.parametrize("name", names_in("hard") + names_in("examples") + names_in("published"))
def test_answer_keys(name):
    key = answers(name).get("pooled_mle", answers(name))
    if "no_estimate" in key:
        with pytest.raises(wb.NoEstimateError):
            wb.fit(load(name))
        return
    result = wb.fit(load(name))
    life = result.distribution
    if "shape" in key:
        assert (life.shape, life.scale) == pytest.approx((key["shape"], key["scale"]), rel=1e-8)
    expected = key.get("log_likelihood", textbook_log_likelihood(result.data, life.shape, life.scale))
    assert result.log_likelihood == pytest.approx(float(expected), rel=1e-9)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(3))
def test_the_textbook_score_vanishes_at_the_estimate(kind, seed):
    data = sample(kind, seed, units=25)
    shape, scale = estimate(data)
    with mp.workdps(40):
        up, down = 1 + mp.mpf("1e-12"), 1 - mp.mpf("1e-12")
        for a, b in (
            ((shape * up, scale), (shape * down, scale)),
            ((shape, scale * up), (shape, scale * down)),
        ):
            assert abs(textbook_log_likelihood(data, *a) - textbook_log_likelihood(data, *b)) / 2e-12 < 1e-7


def test_analytic_derivatives_match_differences():
    likelihood, h = Likelihood(sample("everything", 1)), 1e-5

    def at(shape, height):
        return np.array(likelihood.at(shape).derivatives(height))

    by_height = (at(1.7, 0.4 + h) - at(1.7, 0.4 - h)) / (2 * h)
    by_shape = (at(1.7 + h, 0.4) - at(1.7 - h, 0.4)) / (2 * h)
    expected = [by_height[0], by_height[1], by_shape[0], by_shape[1], by_shape[3]]
    assert at(1.7, 0.4)[1:] == pytest.approx(expected, rel=1e-7)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(8))
def test_units_row_order_and_grouping_never_change_the_answer(kind, seed):
    data, rng = sample(kind, seed), np.random.default_rng(seed)
    count = rng.integers(0, 4, len(data))
    shape, scale = estimate(wb.LifeData(data.lower, data.upper, count, data.entry))
    rows, unit = rng.permutation(np.repeat(np.arange(len(data)), count)), 10 ** rng.uniform(-100, 100)
    other = wb.LifeData(data.lower[rows] * unit, data.upper[rows] * unit, entry=data.entry[rows] * unit)
    assert estimate(other) == pytest.approx((shape, scale * unit), rel=1e-9)
    assert estimate(tally(other)) == pytest.approx((shape, scale * unit), rel=1e-9)


@pytest.mark.parametrize("power", [1e-4, 0.01, 20])
@pytest.mark.parametrize("kind", KINDS)
def test_raising_the_ages_to_a_power_divides_the_shape(kind, power):
    data = sample(kind, 3)
    shape, scale = estimate(data)
    raised = wb.LifeData(data.lower**power, data.upper**power, entry=data.entry**power)
    assert estimate(raised) == pytest.approx((shape / power, scale**power), rel=1e-8)


def test_two_inspections_with_a_billion_survivors_by_hand():
    # Two inspection ages and two parameters: the fit goes through both observed fractions.
    units = 10**9
    data = wb.LifeData([0, 100, 300], [100, 300, INF], [2, 16, units - 18])
    first, second = -math.log1p(-2 / units), -math.log1p(-18 / units)
    shape = math.log(second / first) / math.log(3)
    assert estimate(data) == pytest.approx((shape, 100 / first ** (1 / shape)), rel=1e-9)


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (([5, 9], [INF, INF]), "No unit has failed"),
        (([5, 5, 3], [5, 5, INF]), "same age"),
        (([0, 4], [4, 9]), "same age"),
        (([0, 0], [4, 9]), "already failed"),
        (([0, 2, 3], [0, 2, 3]), "exactly zero"),
        (([0, 0, 8, 9], [1, 2, INF, INF]), "does not grow"),
        (([1.01, 1.02, 900, 900], [1.01, 1.02, INF, INF], None, [1, 1, 1, 1]), "does not grow"),
        (([5, 9, 2], [5, INF, 2], [1, 0, 0]), "same age"),
    ],
)
def test_no_estimate_says_why(rows, words):
    with pytest.raises(wb.NoEstimateError, match=words):
        wb.fit(wb.LifeData(*rows))


@pytest.mark.parametrize("seed", range(300))
def test_any_tiny_sample_gives_a_true_peak_or_no_estimate(seed):
    rng = np.random.default_rng(seed)
    rows = rng.integers(1, 6)
    lower = rng.integers(0, 6, rows).astype(float)
    upper = lower + rng.choice([0, 1, 3, INF], rows)
    data = wb.LifeData(lower, upper, 10 ** rng.integers(0, 3, rows), lower * rng.choice([0, 0, 0.5], rows))
    try:
        shape, scale = estimate(data)
    except wb.NoEstimateError as error:
        assert "did not settle" not in str(error)
        return
    best = textbook_log_likelihood(data, shape, scale)
    for a, b in [(1.001, 1), (0.999, 1), (1, 1.001), (1, 0.999)]:
        assert textbook_log_likelihood(data, shape * a, scale * b) < best


@pytest.mark.parametrize(
    "rows",
    [
        ([0, 4, 4, 2, 3], [1, 5, 7, INF, 4], [100, 100, 10, 1000, 10], [0, 4, 2, 1, 3]),
        ([1, 5, 0, 4, 2], [2, 5, 3, INF, INF], [100, 100, 1000, 10, 1000], [0.5, 0, 0, 0, 1]),
        ([3, 0], [4, 3], [1000, 1000], [1.5, 0]),
    ],
)
def test_intervals_with_late_entry_give_the_highest_of_their_peaks(rows):
    data = wb.LifeData(*rows)
    grid = [(shape, scale) for shape in np.geomspace(0.03, 20, 16) for scale in np.geomspace(0.5, 500, 16)]
    assert wb.fit(data).log_likelihood > max(textbook_log_likelihood(data, *point) for point in grid)
