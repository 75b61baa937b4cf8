import math

import numpy as np
import pytest
from scipy import integrate, optimize, stats

import weibull_core as wb
from benchmarks import designs
from tests.support import KINDS, answers, column, load, names_in, sample, textbook_log_likelihood
from weibull_core.bounds.bootstrap import sampler

FIVE = wb.LifeData.from_times([30, 49, 82, 90, 96])
INF = math.inf


def published_intervals():
    yield "examples/nelson_cracks.csv", None, None
    yield "published/shock_absorber.csv", None, None
    yield from (("examples/insulating_fluid.csv", "group", name) for name in ("26kV", "30kV", "34kV", "38kV"))
    yield from (("published/device_a.csv", "stress", name) for name in ("40", "60", "80"))


@pytest.mark.parametrize(("name", "header", "label"), list(published_intervals()))
def test_published_fisher_intervals(name, header, label):
    key = answers(name)["published"]
    key, data = (
        (key[f"by_{header}"][label], load(name, column(name, header) == label))
        if header
        else (key, load(name))
    )
    bounds = wb.fit(data).bounds(0.95, "fisher")
    ours = {
        "shape": bounds.shape,
        "scale": bounds.scale,
        "B10": bounds.quantile(0.1),
        "B50": bounds.quantile(0.5),
    }
    for figure in (figure for figure in ours if f"{figure}_ci95" in key):
        assert ours[figure] == pytest.approx(key[f"{figure}_ci95"], rel=1e-3)


def test_fisher_reliability_stays_between_0_and_1():
    key = answers("hard/bounds_outside_0_1.csv")["reliability"]
    bounds = wb.fit(load("hard/bounds_outside_0_1.csv")).bounds(0.95, "fisher").reliability(key["at"])
    assert np.log(bounds) == pytest.approx(np.log(key["wald95_log_log"]), rel=1e-5)


def test_likelihood_ratio_against_weibullr():
    bounds = wb.fit(FIVE).bounds(0.90, "likelihood")
    assert bounds.quantile(0.1) == pytest.approx((15.695, 57.960), rel=3e-3)
    assert bounds.scale == pytest.approx((57.711, 103.131), rel=3e-3)


@pytest.mark.parametrize("kind", ["mixed ages", "everything"])
def test_the_textbook_profile_falls_by_the_right_amount_at_each_likelihood_bound(kind):
    result = wb.fit(sample(kind, 2, units=14))
    bounds, shape, scale = (
        result.bounds(0.9, "likelihood"),
        result.distribution.shape,
        result.distribution.scale,
    )

    def fall(parameters, middle):
        best = optimize.minimize_scalar(
            lambda x: -float(textbook_log_likelihood(result.data, *parameters(math.exp(x)))),
            bounds=math.log(middle) + np.array([-1.5, 1.5]),
            options={"xatol": 1e-4},
        )
        return 2 * (result.log_likelihood + best.fun)

    for side in (0, 1):
        b, mean, b10, r = (
            each[side] for each in (bounds.shape, bounds.mean, bounds.quantile(0.1), bounds.reliability(700))
        )
        falls = [
            fall(lambda s, b=b: (b, s), scale),
            fall(lambda k, mean=mean: (k, mean / math.gamma(1 + 1 / k)), shape),
            fall(lambda k, b10=b10: (k, b10 / (-math.log(0.9)) ** (1 / k)), shape),
            fall(lambda k, r=r: (k, 700 / (-math.log(r)) ** (1 / k)), shape),
        ]
        assert falls == pytest.approx([stats.chi2.ppf(0.9, 1)] * 4, rel=1e-3)


def test_conditional_bounds_against_direct_integration():
    t = FIVE.lower / 100

    def mass(inner=lambda b: 1, upto=60):
        return integrate.quad(lambda b: b**3 * np.prod(t**b) / np.sum(t**b) ** 5 * inner(b), 0, upto)[0]

    bounds = wb.fit(FIVE).bounds(0.9)
    assert bounds.method == "conditional"
    for side, share in enumerate((0.05, 0.95)):
        b10 = bounds.quantile(0.1)[side] / 100
        assert mass(upto=bounds.shape[side]) / mass() == pytest.approx(share, abs=1e-4)
        below = mass(lambda b, b10=b10: stats.gamma.sf(np.sum(t**b) * -math.log(0.9) / b10**b, 5))
        assert below / mass() == pytest.approx(share, abs=1e-5)


def test_a_known_shape_gives_the_chi_square_interval():
    total = 2 * np.sum(FIVE.lower**2)
    assert wb.fit(FIVE, shape=2).bounds(0.9).scale == pytest.approx(
        np.sqrt(total / stats.chi2.ppf([0.95, 0.05], 10))
    )


@pytest.mark.parametrize("name", designs.EXACT | designs.CENSORED)
def test_the_default_bounds_hold_their_level(name):
    low, high = (4, 6) if name in designs.EXACT else (3, 8)
    samples = 1500
    rates = designs.miss_rates(designs.fits((designs.EXACT | designs.CENSORED)[name], samples), "auto")
    noise = 200 * math.sqrt(0.05 * 0.95 / samples)  # Two standard errors, in percent.
    assert np.all((low - noise <= rates) & (rates <= high + noise))


@pytest.mark.parametrize("name", names_in("hard") + names_in("examples"))
@pytest.mark.parametrize("method", ["auto", "likelihood", "fisher"])
def test_bounds_stay_in_range_and_round_the_estimate(name, method):
    if "no_estimate" in answers(name):
        with pytest.raises(wb.NoEstimateError):
            wb.fit(load(name))
        return
    result = wb.fit(load(name))
    life = result.distribution
    for confidence in (0.9, 0.9999):
        bounds, fractions = result.bounds(confidence, method), np.array([0, 1e-9, 0.1, 0.9, 1])
        ages = life.quantile(fractions)
        pairs = [
            (bounds.shape, life.shape),
            (bounds.scale, life.scale),
            (bounds.mean, life.mean),
            (bounds.quantile(fractions), ages),
        ]
        for (low, high), value in [*pairs, (bounds.reliability(ages), life.reliability(ages))]:
            assert np.all((low >= 0) & (low <= value) & (value <= high))
        assert np.all(bounds.reliability(ages).upper <= 1)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("method", ["auto", "likelihood", "fisher"])
def test_bounds_follow_the_unit_and_agree_with_each_other(kind, method):
    data = sample(kind, 5)
    bounds = wb.fit(data).bounds(0.9, method)
    other = wb.fit(wb.LifeData(data.lower[::-1] * 1e6, data.upper[::-1] * 1e6, entry=data.entry[::-1] * 1e6))
    assert other.bounds(0.9, method).mean == pytest.approx(np.multiply(bounds.mean, 1e6), rel=1e-5)
    assert other.bounds(0.95, method, "lower").quantile(0.1) == pytest.approx(
        (bounds.quantile(0.1).lower * 1e6, INF), rel=1e-5
    )
    if method != "fisher":
        assert bounds.reliability(bounds.quantile(0.1).lower).lower == pytest.approx(0.9, abs=1e-4)


@pytest.mark.parametrize("kind", ["mixed ages", "everything"])
@pytest.mark.parametrize("shape", [None, 2])
def test_draws_spread_like_the_bounds(kind, shape):
    result = wb.fit(sample(kind, 1), shape=shape)
    draws = result.draws(2000)
    b10 = np.exp(draws.log_scale + math.log(-math.log(0.9)) / draws.shape)
    assert np.quantile(b10, [0.05, 0.95]) == pytest.approx(result.bounds(0.9).quantile(0.1), rel=0.02)


def test_a_bound_that_does_not_exist_is_infinite():
    # One look at each unit, and barely more failures at the later age: the shape could be 0.
    bounds = wb.fit(wb.LifeData([0, 10, 0, 20], [10, INF, 20, INF], [2, 8, 3, 7])).bounds()
    assert (bounds.method, bounds.shape.lower, bounds.scale.upper, bounds.quantile(0.01).lower) == (
        "likelihood",
        0,
        INF,
        0,
    )


def test_the_bootstrap_is_seeded_and_near_the_exact_interval():
    data = wb.LifeData.from_times([30, 49, 82, 90, 96, 96], [1, 1, 1, 1, 1, 0], [1, 1, 1, 1, 1, 15])
    first, again = (wb.fit(data).bounds(0.9, "bootstrap") for _ in range(2))
    assert first.shape == again.shape != wb.fit(data).bounds(0.9, "bootstrap", seed=1).shape
    assert first.shape == pytest.approx(wb.fit(data).bounds(0.9).shape, rel=0.08)


@pytest.mark.parametrize("kind", KINDS)
def test_simulated_samples_keep_the_censoring(kind):
    data = sample(kind, 1, units=300)
    draw, rng = sampler(data, wb.fit(data).distribution), np.random.default_rng(0)
    samples = [draw(rng) for _ in range(100)]
    assert {each.units for each in samples} == {300}
    assert np.mean([each.failures for each in samples]) == pytest.approx(data.failures, rel=0.03)
    ages = np.unique(data.lower[data.upper == INF])
    for each in samples:  # The survivors have the data's ages, all stretched alike.
        own = np.unique(each.lower[(each.upper == INF) & (each.count > 0)])
        stretches = own[-1:] / ages[ages > 0]
        assert not own.size or any(
            np.isclose(own[:, None], ages * by).any(axis=1).all() for by in stretches[::-1]
        )


@pytest.mark.parametrize("arguments", [(95,), (0.9, "magic"), (0.9, "auto", "both"), (0.4, "auto", "lower")])
def test_bad_options_are_refused(arguments):
    with pytest.raises(wb.WeibullError):
        wb.fit(FIVE).bounds(*arguments)
