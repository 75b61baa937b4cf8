import numpy as np
import pytest
from scipy import optimize, stats

import weibull_core as wb
from tests.support import answers, column, sample

ARMS = "models/two_arms.csv"


def arms():
    months, died, arm = (
        column(ARMS, "months").astype(float),
        column(ARMS, "death") == "1",
        column(ARMS, "arm"),
    )
    return {
        name: wb.LifeData.from_times(months[arm == name], died[arm == name]) for name in ("Placebo", "Drug")
    }


def test_two_arms_against_r():
    expected, comparison = answers(ARMS), wb.compare_groups(arms())
    assert comparison.log_rank_p_value == pytest.approx(expected["log_rank_p"], rel=1e-6)
    assert comparison.contrasts("Placebo")[0].hazard_ratio.value == pytest.approx(
        expected["hazard_ratio"], rel=1e-6
    )
    for name, at_12 in expected["kaplan_meier_at_12"].items():
        curve = wb.kaplan_meier(arms()[name])
        place = np.searchsorted(curve.time, 12, "right") - 1
        found = [each[place] for each in (curve.surviving, *curve.bounds())]
        assert found == pytest.approx([at_12["surviving"], *at_12["log_log_95"]], abs=1e-6)
        assert curve.at_risk([0, 12]).tolist() == [80, at_12["at_risk"]]


def test_the_bounds_of_the_hazard_ratio_against_a_numerical_hessian():
    def loss(values):
        shape, base, log_ratio = values
        total = 0
        for data, log_rate in zip(arms().values(), (base, base + log_ratio), strict=True):
            ages = data.lower
            total += np.sum(
                data.is_failed * (np.log(shape * ages ** (shape - 1)) + log_rate)
                - np.exp(log_rate) * ages**shape
            )
        return -total

    best, steps = (
        optimize.minimize(loss, [1.5, -4, -0.6], method="Nelder-Mead", tol=1e-10).x,
        1e-4 * np.eye(3),
    )
    hessian = [
        [
            (loss(best + a + b) - loss(best + a - b) - loss(best - a + b) + loss(best - a - b)) / 4e-8
            for a in steps
        ]
        for b in steps
    ]
    expected = np.exp(
        best[2] + np.array([0, -1, 1]) * stats.norm.isf(0.025) * np.linalg.inv(hessian)[2, 2] ** 0.5
    )
    assert wb.compare_groups(arms()).contrasts("Placebo")[0].hazard_ratio == pytest.approx(expected, rel=1e-4)


def test_the_log_rank_test_of_three_groups_by_hand():
    # Failures at 1 to 6, in the order A B A C B C. Worked by the textbook's sums over the six risk sets.
    groups = {"A": [1, 3], "B": [2, 5], "C": [4, 6]}
    risk = np.array([[sum(age >= now for age in ages) for now in range(1, 7)] for ages in groups.values()])
    shares = risk / risk.sum(axis=0)
    variance = sum(np.diag(each) - np.outer(each, each) for each in shares.T)[:2, :2]
    excess = (2 - shares.sum(axis=1))[:2]
    found = wb.compare_groups({name: wb.LifeData.from_times(ages) for name, ages in groups.items()})
    assert found.log_rank_p_value == pytest.approx(
        stats.chi2.sf(excess @ np.linalg.solve(variance, excess), 2)
    )


def test_intervals_have_no_log_rank_test():
    assert (
        wb.compare_groups({"A": sample("intervals", 1), "B": sample("intervals", 2)}).log_rank_p_value is None
    )
    with pytest.raises(wb.WeibullError, match="nonparametric_cdf"):
        wb.kaplan_meier(sample("intervals", 1))


def test_a_simulated_sample_is_seeded_and_follows_its_model():
    ages, failed = wb.simulate(wb.Weibull(2, 1000), 5000, seed=3, censor_at=1200)
    assert np.array_equal(ages, wb.simulate(wb.Weibull(2, 1000), 5000, 3, 1200)[0])
    assert set(ages[~failed]) == {1200}
    assert (
        stats.kstest(wb.simulate(wb.Weibull(2, 1000), 5000)[0], stats.weibull_min(2, scale=1000).cdf).pvalue
        > 0.01
    )
    with pytest.raises(wb.WeibullError, match="never fail"):
        wb.simulate(wb.Mixture(0.1, wb.Weibull(2, 1000), None), 10)
