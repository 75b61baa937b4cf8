"""Life against stress. Figures are from R's survreg and the published sources."""

import math

import numpy as np
import pytest
from scipy import optimize, stats

import weibull_core as wb
from tests.support import KINDS, answers, column, load, sample
from weibull_core import StressFit
from weibull_core.data import pool

FLUID, MOTORS = "examples/insulating_fluid.csv", "examples/motorettes.csv"


def stressed(name, law):
    return StressFit(load(name), column(name, "stress").astype(float)[:, None], [law])


def scaled(data, factor):
    return wb.LifeData(data.lower * factor, data.upper * factor, data.count, data.entry * factor)


def test_inverse_power_law_matches_survreg():
    model = stressed(FLUID, "power")
    assert (model.intercept, *model.slopes, model.shape, model.log_likelihood) == pytest.approx(
        (65.303906, -17.869658, 0.833827, -160.820197), rel=1e-6
    )


def test_arrhenius_matches_survreg_in_celsius_and_kelvin():
    model = stressed(MOTORS, "arrhenius_c")
    assert (model.intercept, *model.slopes, model.shape, model.log_likelihood) == pytest.approx(
        (-13.353003, 0.837939, 3.072723, -146.254296), rel=1e-6
    )
    assert model.at([130]).distribution.quantile(0.1) == pytest.approx(22_796.95, rel=1e-6)
    kelvin = StressFit(
        load(MOTORS), column(MOTORS, "stress").astype(float)[:, None] + 273.15, ["arrhenius_k"]
    )
    assert kelvin.life([403.15]).scale == pytest.approx(model.life([130]).scale)


def test_log_linear_matches_the_published_regression():
    model, key = stressed(MOTORS, "linear"), answers(MOTORS)["published"]["regression"]
    assert (model.intercept, *model.slopes, -math.log(model.shape)) == pytest.approx(
        (key["intercept"], key["temperature"], key["log_sigma"]), rel=1e-4
    )


def test_bounds_at_use_stress_lie_on_the_profile_likelihood():
    model, data = stressed(MOTORS, "arrhenius_c"), load(MOTORS)
    x = 11604.518 / (column(MOTORS, "stress").astype(float) + 273.15) - 11604.518 / 403.15
    for b10 in model.at(130).bounds(0.95, "likelihood").quantile(0.1):

        def loss(p, b10=b10):
            each = stats.weibull_min(p[0], 0, b10 / (-math.log(0.9)) ** (1 / p[0]) * np.exp(p[1] * x))
            return -np.where(data.upper < np.inf, each.logpdf(data.lower), each.logsf(data.lower)).sum()

        best = optimize.minimize(loss, [3, 0.8], method="Nelder-Mead")
        assert 2 * (model.log_likelihood + best.fun) == pytest.approx(3.841459, rel=1e-3)


def test_a_level_without_failures_still_counts():
    name = "published/device_a.csv"
    stress = column(name, "stress").astype(float)
    without = StressFit(load(name, stress > 10), stress[stress > 10, None], ["arrhenius_c"])
    assert stressed(name, "arrhenius_c").life([10]).scale > 1.001 * without.life([10]).scale


@pytest.mark.parametrize("kind", KINDS)
def test_two_stresses_recover_exact_scalings(kind):
    data, levels = sample(kind, 1), np.array([[10, 1], [20, 1], [10, 3], [40, 2]])
    parts = [scaled(data, volts**-2.0 * math.exp(-0.5 * load)) for volts, load in levels]
    model, single = (
        StressFit(pool(parts), np.repeat(levels, len(data), axis=0), ["power", "linear"]),
        wb.fit(data).distribution,
    )
    assert (*model.slopes, model.shape, model.life([1, 0]).scale) == pytest.approx(
        (-2, -0.5, single.shape, single.scale)
    )
    assert model.acceleration([20, 1], [10, 1]) == pytest.approx(4)
    assert model.reach([2.5, 2]) == pytest.approx([1, 0])
    low, high = model.at([5, 1]).bounds().scale
    assert 0 < low < model.life([5, 1]).scale < high < math.inf


def test_failures_at_one_level_give_no_slope():
    with pytest.raises(wb.NoEstimateError, match="two levels"):
        StressFit(wb.LifeData.from_times([3, 5, 9], [1, 1, 0]), np.array([[90], [90], [50]]), ["power"])


@pytest.mark.parametrize(
    ("rows", "stress"),
    [
        (([0, 100, 200, 300], [50, 100, 200, 300], [4, 1, 1, 1]), [150, 100, 100, 100]),
        (([500, 48, 0], [1000, 168, 24], [2, 2, 2]), [100, 150, 200]),
    ],
)
def test_a_plateau_is_no_stress_estimate(rows, stress):
    with pytest.raises(wb.NoEstimateError, match="do not determine"):
        StressFit(wb.LifeData(*rows), np.array(stress, float)[:, None], ["arrhenius_c"])
