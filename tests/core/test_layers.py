"""Groups, modes, mixtures and stress. Figures are from R's survreg, the published sources, or by hand."""

import math

import numpy as np
import pytest
from scipy import integrate, optimize, stats

import weibull_core as wb
from benchmarks import designs
from tests.support import KINDS, answers, column, load, sample
from weibull_core.data import pool
from weibull_core.models.groups import contrasts, joint_region
from weibull_core.models.modes import Competing
from weibull_core.models.stress import StressFit

FLUID, MOTORS = "examples/insulating_fluid.csv", "examples/motorettes.csv"


def stressed(name, law):
    return StressFit(load(name), column(name, "stress").astype(float)[:, None], [law])


def scaled(data, factor):
    return wb.LifeData(data.lower * factor, data.upper * factor, data.count, data.entry * factor)


def test_group_likelihoods_match_survreg():
    labels = column(FLUID, "group")
    comparison = wb.compare_groups({name: load(FLUID, labels == name) for name in set(labels)})
    assert comparison.common_shape_log_likelihood == pytest.approx(-159.5115, abs=1e-4)
    assert sum(result.log_likelihood for result in comparison.fits.values()) == pytest.approx(
        -157.4468, abs=1e-4
    )
    assert comparison.p_value < 1e-6
    assert stats.chi2.sf(2 * (159.5115 - 157.4468), 3) < comparison.same_shape_p_value < 0.45


def test_two_equal_groups_of_five_hold_the_level():
    assert all(3 <= rate <= 7 for rate in designs.group_alarms(designs.complete(5), 2, samples=1500))


@pytest.mark.parametrize("kind", KINDS)
def test_unit_and_order_never_change_the_comparison(kind):
    a, b = sample(kind, 1), sample(kind, 2)
    first, second = (
        wb.compare_groups({"a": a, "b": b}),
        wb.compare_groups({"b": scaled(b, 1e7), "a": scaled(a, 1e7)}),
    )
    assert second.p_value == pytest.approx(first.p_value, rel=1e-4)
    assert wb.compare_groups({"a": a, "b": a}).p_value == pytest.approx(1)


def test_a_group_without_a_fit_is_named_and_the_rest_compared():
    groups = {"a": sample("stopped", 1), "b": sample("stopped", 2), "new": load("hard/no_failures.csv")}
    assert "no failures" in wb.compare_groups(groups).left_out["new"]
    with pytest.raises(wb.NoEstimateError, match="“new”"):
        wb.compare_groups({name: groups[name] for name in ("a", "new")})
    with pytest.raises(wb.WeibullError, match="probably an ID"):
        wb.compare_groups(dict.fromkeys(map(str, range(51)), groups["a"]))


@pytest.mark.parametrize(
    ("units", "shape", "scale", "outcome"),
    [
        (60, 3, 1600, "better"),
        (60, 3, 600, "worse"),
        (20_000, 3, 1040, "small"),
        (8, 3, 1040, "unclear"),
        (300, 1, 1700, "cross"),
    ],
)
def test_a_switch_needs_a_clear_and_large_difference(units, shape, scale, outcome):
    comparison = wb.compare_groups(
        {"a": sample("complete", 1, units, 3), "b": sample("complete", 2, units, shape, scale)}
    )
    [contrast] = contrasts(comparison, "a", 0.95, 0.1)
    assert contrast.outcome == outcome
    assert contrast.median.lower < scale / 1000 * math.log(2) ** (1 / shape - 1 / 3) < contrast.median.upper
    if outcome == "cross":
        a, b = (result.distribution.cdf(contrast.crossing) for result in comparison.fits.values())
        assert a == pytest.approx(b)


def test_the_joint_region_lies_on_one_contour():
    result = wb.fit(sample("complete", 1, 12))
    values = [
        stats.weibull_min.logpdf(result.data.lower, b, 0, s).sum()
        for s, b in zip(*joint_region(result, 0.9), strict=True)
    ]
    assert 2 * (result.log_likelihood - np.array(values)) == pytest.approx(stats.chi2.ppf(0.9, 2), rel=1e-3)


@pytest.mark.parametrize("name", ["published/shock_absorber.csv", "published/device_g.csv"])
def test_published_modes(name):
    labels = column(name, "mode")
    fits = wb.fit_modes(load(name), labels).fits
    for mode, key in answers(name)["published"]["by_mode"].items():
        for figure, fraction in (("B10", 0.1), ("B50", 0.5)):
            assert fits[mode].distribution.quantile(fraction) == pytest.approx(key[figure], rel=1e-3)
            assert fits[mode].bounds(0.95, "fisher").quantile(fraction) == pytest.approx(
                key[f"{figure}_ci95"], rel=1e-3
            )


def test_another_modes_failure_is_a_suspension():
    fits = wb.fit_modes(wb.LifeData.from_times([2, 3, 5, 7]), list("abaa")).fits
    assert fits["a"].data == wb.LifeData.from_times([2, 3, 5, 7], [1, 0, 1, 1])
    assert (fits["b"].shape_known, fits["b"].distribution.scale) == (True, pytest.approx(17))


def test_competing_modes_against_quadrature():
    early, late = wb.Weibull(0.6, 900), wb.Weibull(6, 300)
    both = Competing((early, late))

    def reliability(t):
        return math.exp(-((t / 900) ** 0.6) - (t / 300) ** 6)

    assert both.mean == pytest.approx(integrate.quad(reliability, 0, 1000)[0])
    assert reliability(both.quantile(0.1)) == pytest.approx(0.9)
    by_wear = integrate.quad(lambda t: 6 / 300 * (t / 300) ** 5 * reliability(t), 0, 280)[0] / (
        1 - reliability(280)
    )
    assert both.shares(280) == pytest.approx([1 - by_wear, by_wear])
    assert both.without(0).mean == pytest.approx(300 * math.gamma(7 / 6))


def test_the_published_mixture():
    data, key = (
        load("published/armature_bars.csv"),
        answers("published/armature_bars.csv")["published"]["mixture"],
    )
    found = wb.fit_populations(data)
    parts = [
        (key["weight1"], stats.weibull_min(1 / key["sigma1"], 0, math.exp(key["mu1"]))),
        (1 - key["weight1"], stats.weibull_min(1 / key["sigma2"], 0, math.exp(key["mu2"]))),
    ]
    theirs = (
        np.log(
            sum(
                w * np.where(data.upper < np.inf, each.pdf(data.lower), each.sf(data.lower))
                for w, each in parts
            )
        )
        @ data.count
    )
    assert theirs - 1e-6 <= found.log_likelihood < theirs + 0.5
    assert (found.distribution.fraction, found.distribution.second.shape) == pytest.approx(
        (key["weight1"], 1 / key["sigma2"]), rel=0.03
    )


def test_the_published_defective_subpopulation():
    found, key = (
        wb.fit_populations(load("published/ic_lfp.csv")),
        answers("published/ic_lfp.csv")["published"]["defective_subpopulation"],
    )
    assert found.distribution.second is None
    assert (
        found.distribution.first.shape,
        found.distribution.first.scale,
        found.distribution.fraction,
    ) == pytest.approx((key["shape"], key["scale"], key["fraction_defective"]), rel=1e-3)


@pytest.mark.parametrize("kind", KINDS)
def test_one_true_weibull_is_not_split(kind):
    assert [wb.fit_populations(sample(kind, seed, 40)) for seed in range(3)] == [None] * 3


def test_a_mixture_is_recovered_through_late_entry_and_intervals():
    rng = np.random.default_rng(0)
    life = np.where(rng.random(4000) < 0.3, 100 * rng.weibull(2, 4000), 1000 * rng.weibull(4, 4000))
    entry = rng.choice([0, 80], 4000)
    life, entry = life[life > entry], entry[life > entry]
    lower = np.minimum(life // 40 * 40, 1200)
    found = wb.fit_populations(wb.LifeData(lower, np.where(lower < 1200, lower + 40, np.inf), entry=entry))
    assert (
        found.distribution.fraction,
        found.distribution.first.scale,
        found.distribution.second.shape,
        found.distribution.second.scale,
    ) == pytest.approx((0.3, 100, 4, 1000), rel=0.07)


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
    with pytest.raises(wb.NoEstimateError, match="do not pin down"):
        StressFit(wb.LifeData(*rows), np.array(stress, float)[:, None], ["arrhenius_c"])
