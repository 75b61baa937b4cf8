"""Rank regression, known shape, Weibayes and three parameters, against published figures."""

import math

import numpy as np
import pytest

import weibull_core as wb
from tests.support import answers, load, sample

FIFTEEN = wb.LifeData.from_times(
    [245, 389, 567, 623, 778, 834, 891, 945, 1023, 1145, 1267, 1389, 1456, 1523, 1678]
)


def parameters(result):
    return result.distribution.shape, result.distribution.scale


def test_rank_regression_check_values():
    assert parameters(wb.fit(FIFTEEN, "rry")) == pytest.approx((2.12592, 1129.645), rel=3e-6)
    assert parameters(wb.fit(FIFTEEN, "rrx")) == pytest.approx((2.15719, 1125.519), rel=3e-6)
    assert wb.fit(FIFTEEN, "rrx").r_squared == pytest.approx(2.12592 / 2.15719, rel=1e-5)
    reliawiki = wb.fit(wb.LifeData.from_times([16, 34, 53, 75, 93, 120]), "rry", ranks="exact")
    assert parameters(reliawiki) == pytest.approx(
        (1.4301, 76.318), rel=1e-3
    )  # The source works from rounded ranks.


def test_published_rank_regressions_with_suspensions():
    assert parameters(wb.fit(load("published/abernethy_rivets.csv"), "rrx")) == pytest.approx(
        (2.024, 94.998), rel=1e-3
    )
    assert parameters(wb.fit(load("published/shock_absorber.csv"), "rrx")) == pytest.approx(
        (1 / 0.3632051, math.exp(10.2595802)), rel=1e-3
    )
    assert wb.fit(load("published/nist_handbook.csv"), "rry").distribution.shape == pytest.approx(
        1.457519, rel=1e-3
    )


@pytest.mark.parametrize(("kind", "words"), [("intervals", "interval"), ("late entry", "late entry")])
def test_rank_regression_says_what_it_cannot_take(kind, words):
    with pytest.raises(wb.WeibullError, match=words):
        wb.fit(sample(kind, 1), "rrx")


def test_rank_regression_goes_with_the_bootstrap():
    result = wb.fit(FIFTEEN, "rry")
    assert result.bounds().method == "bootstrap"
    with pytest.raises(wb.WeibullError, match="bootstrap"):
        result.bounds(method="fisher")


def test_known_shape():
    data, key = (
        load("hard/fixed_shape_regression.csv"),
        answers("hard/fixed_shape_regression.csv")["fixed_shape"],
    )
    assert parameters(wb.fit(data, shape=2.5)) == pytest.approx((2.5, key["scale_mle"]))
    for method in ("rrx", "rry"):
        assert parameters(wb.fit(data, method, 2.5)) == pytest.approx(
            (2.5, key["scale_rank_regression_benard"])
        )


def test_weibayes_with_no_failures():
    data = wb.LifeData.from_times([6.2e7], failed=False, count=62)
    assert wb.weibayes(data, 2).quantile(0.02) == pytest.approx(40_090_440, rel=1e-6)
    with pytest.raises(wb.NoEstimateError, match="Weibayes"):
        wb.fit(data, shape=2)


def test_weibayes_with_one_failure_uses_four_degrees_of_freedom():
    data = load("hard/one_failure_last.csv")
    assert wb.weibayes(data, 1).scale == pytest.approx(2 * 3520 / 9.487729)  # χ²(0.95; 4), from tables


def test_three_parameters_match_the_alloy():
    result, key = (
        wb.fit_three_parameter(load("published/alloy_t7987.csv")),
        answers("published/alloy_t7987.csv")["published"]["three_parameter"],
    )
    life, bounds = result.distribution, result.bounds(method="fisher")
    assert (life.shape, life.scale, life.location) == pytest.approx(
        (key["shape"], key["scale"], key["threshold"]), rel=1e-4
    )
    assert result.p_value < 0.001
    assert bounds.shape == pytest.approx(key["shape_ci95"], rel=1e-3)
    assert bounds.scale == pytest.approx(key["scale_ci95"], rel=1e-3)
    # The published upper bound, 96.8, lies past the first failure at 94, where no location can be.
    assert bounds.location == pytest.approx((key["threshold_ci95"][0], 94), rel=1e-3)
    assert bounds.reliability(bounds.quantile(0.1).lower).lower == pytest.approx(0.9, abs=1e-4)


def test_three_parameters_need_an_interior_peak():
    with pytest.raises(wb.NoEstimateError, match="two-parameter"):
        wb.fit_three_parameter(load("hard/three_param_unbounded.csv"))


@pytest.mark.parametrize("kind", ["complete", "mixed ages", "intervals"])
def test_three_parameters_recover_a_simulated_location(kind):
    data = sample(kind, 1, units=1500, shape=2)
    result = wb.fit_three_parameter(
        wb.LifeData(np.where(data.lower > 0, data.lower + 2000, 0), data.upper + 2000)
    )
    bounds = result.bounds(0.99)
    assert bounds.location.lower < 2000 < bounds.location.upper
    assert bounds.quantile(0.5).lower < 2000 + 1000 * math.log(2) ** 0.5 < bounds.quantile(0.5).upper
