import math

import mpmath as mp
import numpy as np
import pytest
from scipy import stats

import weibull_core as wb
from benchmarks import designs
from tests.support import answers, load, sample
from weibull_core import Fleet, ReplacementCosts, Spares, UncertainModel, WarrantyClaims


def events(life, size, cycles, limit=math.inf):
    """Simulated replacement times of `size` positions."""
    lives = life.location + life.scale * np.random.default_rng(1).weibull(life.shape, (*size, cycles))
    return np.cumsum(np.minimum(lives, limit), axis=-1)


@pytest.mark.parametrize(("period", "cost"), [(500, 55_341.73), (1000, 371_570.81), (0, 0)])
def test_warranty_check_values(period, cost):
    warranty = wb.warranty_cost(wb.Weibull(2.8, 2400), period=period, units=10_000, cost_per_failure=450)
    assert (warranty.total_cost, warranty.expected_failures, warranty.cost_per_unit) == pytest.approx(
        (cost, cost / 450, cost / 10_000), rel=2e-7
    )


@pytest.mark.parametrize("period", [1e-6, 40, 250, 30_000])
def test_exponential_renewals_are_poisson(period):
    life = wb.Weibull(1, 100)
    assert wb.warranty_cost(life, period, 1, 1, replacements=True).expected_failures == pytest.approx(
        period / 100, rel=1e-6
    )
    assert WarrantyClaims(life, True, 0.9).reserve(period, 3) == stats.poisson.ppf(0.9, 3 * period / 100)


@pytest.mark.parametrize(
    "life", [wb.Weibull(0.5, 100), wb.Weibull(2.5, 100), wb.Weibull(30, 100), wb.Weibull(1.5, 60, 40)]
)
def test_renewals_against_simulation(life):
    counts = (events(life, (100_000,), 30) <= 205).sum(axis=1)
    cover = WarrantyClaims(life, True, 0.9)
    assert cover.per_unit(np.array([205.0])).value[0] == pytest.approx(
        counts.mean(), abs=4 * counts.std() / 316
    )
    assert cover.reserve(205, 50) == pytest.approx(
        np.quantile(counts.reshape(-1, 50).sum(axis=1), 0.9), abs=1
    )


@pytest.mark.parametrize("units", [1, 7, 10_000, 10**8])
@pytest.mark.parametrize("period", [0.01, 500, 1e5])
def test_the_reserve_is_the_binomial_quantile(units, period):
    life = wb.Weibull(2.8, 2400)
    assert WarrantyClaims(life, False).reserve(period, units) == stats.binom.ppf(
        0.95, units, life.cdf(period)
    )


@pytest.mark.parametrize(("replacements", "claims"), [(False, 0.05), (True, 0.05), (True, 0.6), (True, 2.5)])
def test_the_reverse_questions_undo_the_forward_one(replacements, claims):
    period, scale = WarrantyClaims(wb.Weibull(1.4, 900), replacements).longest_period(claims, wanted=2000)
    for life, length in ((wb.Weibull(1.4, 900), period.value), (wb.Weibull(1.4, scale.value), 2000)):
        assert wb.warranty_cost(life, length, 1, 1, replacements).expected_failures == pytest.approx(
            claims, rel=1e-5
        )


def test_a_fit_gives_ranges_that_agree_with_its_bounds():
    result = wb.fit(sample("mixed ages", 1))
    claims = WarrantyClaims(result, False).per_unit(np.array([500.0])).at(0)
    assert (claims.high, claims.low) == pytest.approx(
        1 - np.array(result.bounds().reliability(500)), rel=0.03
    )
    known, fitted = (
        WarrantyClaims(model, False).reserve(500, 1000) for model in (result.distribution, result)
    )
    assert fitted > known


@pytest.mark.parametrize("unit", [1, 1e-9, 1e12])
@pytest.mark.parametrize(
    ("shape", "scale", "planned", "failure", "age", "rate"),
    [
        (3.2, 3500, 200, 3500, 1140.36054, 0.255940477),
        (2.4, 1850, 1, 3, 1231.50075, 0.00146770118),
        (2.5, 1000, 1, 5, 493.046958, 0.00346204274),
    ],
)
def test_replacement_check_values_at_any_time_scale(unit, shape, scale, planned, failure, age, rate):
    best = wb.optimal_replacement(wb.Weibull(shape, scale * unit), planned_cost=planned, failure_cost=failure)
    assert (best.age / unit, best.cost_rate * unit) == pytest.approx((age, rate), rel=1e-8)


@pytest.mark.parametrize(("shape", "failure"), [(1.2, 2.5), (1.01, 1e4), (1.5, 20), (8, 1.05), (300, 1e6)])
def test_the_best_age_meets_its_condition_in_mpmath(shape, failure):
    t = mp.mpf(wb.optimal_replacement(wb.Weibull(shape, 1), 1, failure).age)
    alive = mp.gammainc(1 / mp.mpf(shape), 0, t**shape) / shape
    assert float(shape * t ** (shape - 1) * alive + mp.expm1(-(t**shape))) == pytest.approx(
        1 / (failure - 1), rel=1e-8
    )


@pytest.mark.parametrize("name", ["hard/replace_no_optimum.csv", "hard/replace_small_unit.csv"])
def test_replacement_answer_keys(name):
    key = answers(name)["replacement"]
    best = wb.optimal_replacement(wb.fit(load(name)).distribution, key["planned"], key["failure"])
    expected = key["age"], key.get("rate", key["run_to_failure_rate"]), key.get("saving", 0)
    assert (best.age, best.cost_rate, best.saving) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("shape", "failure", "least"),
    [(1, 9, 0), (0.5, 9, 0), (3, 1, 0), (3, 0, 0), (1.2, 2.5, 0.01), (1.0000001, 2, 0)],
)
def test_run_to_failure(shape, failure, least):
    life = wb.Weibull(shape, 100)
    best = wb.optimal_replacement(life, 1, failure, least)
    assert (best.age, best.saving, best.cost_rate) == (None, 0, pytest.approx(failure / life.mean))


def test_a_failure_free_period_is_worth_using_even_without_wear():
    best = wb.optimal_replacement(wb.Weibull(0.8, 10, location=100), 1, 5)
    assert (best.age, best.cost_rate) == pytest.approx((100, 0.01))


def test_the_ages_within_five_percent():
    lives, costs = UncertainModel(wb.Weibull(3.2, 3500)).best, ReplacementCosts(200, 3500)
    early, late = costs.nearly_best(lives, 0.05)[0]
    assert early < 1140 < late
    assert costs.rate(lives, np.array([early, late]))[0] == pytest.approx(1.05 * 0.255940477)
    assert (
        ReplacementCosts(1, 2.5).nearly_best(UncertainModel(wb.Weibull(1.3, 1)).best, 0.05)[0, 1] == math.inf
    )


def test_the_bearing_cage_forecast():
    result = wb.fit(load("published/bearing_cage.csv"))
    predicted = wb.forecast_failures(result, horizon=300, confidence=0.90)
    assert predicted.expected == pytest.approx(5.0582, abs=5e-4)
    assert predicted.upper > stats.poisson.ppf(0.95, 5.0582)


def test_a_known_model_and_one_age_give_the_binomial():
    life, fleet = wb.Weibull(2, 1000), Fleet(wb.LifeData.from_times([400], False, 200))
    found = wb.forecast_returns(life, 3, period_length=100, fleet=fleet)
    each, total = found.each, found.total
    chance = 1 - math.exp(0.4**2 - 0.7**2)
    assert total.at(2) == pytest.approx((200 * chance, *stats.binom.ppf([0.05, 0.95], 200, chance)))
    assert each.value.sum() == pytest.approx(200 * chance)


@pytest.mark.parametrize("name", list(designs.FLEETS)[:2])
def test_prediction_intervals_cover(name):
    assert 86 <= designs.forecast_coverage(*designs.FLEETS[name], samples=400)[0] <= 96


@pytest.mark.parametrize(("shape", "first"), [(3, 900), (0.5, 10)])
def test_the_units_most_at_risk(shape, first):
    fleet = Fleet(wb.LifeData.from_times([300, 50, 900, 10], [0, 1, 0, 0]))
    order, _ = fleet.most_at_risk(wb.Weibull(shape, 1000), 100, most=2)
    assert list(fleet.ages[order]) == [first, 300]


@pytest.mark.parametrize("positions", [1, 12, 100_000])
def test_spares_without_wear_are_poisson(positions):
    spares = Spares(wb.Weibull(1, 1000), positions, 300)
    assert spares.stock(0.95) == stats.poisson.ppf(0.95, 0.3 * positions)


@pytest.mark.parametrize(
    ("shape", "positions", "lead", "limit"),
    [(3.2, 20, 30, None), (3.2, 20, 30, 40), (3.2, 2, 70, 40), (0.7, 8, 50, None), (6, 3, 140, None)],
)
def test_spares_against_a_simulated_fleet(shape, positions, lead, limit):
    life = wb.Weibull(shape, 100)
    times = events(life, (3000, positions), 90, limit or math.inf)
    start = np.random.default_rng(2).uniform(1500, 2500, (3000, positions, 1))
    demand = ((start < times) & (times <= start + lead)).sum(axis=(1, 2))
    spares, stocks = Spares(life, positions, lead, limit), np.arange(demand.max() + 1)
    assert spares.demand.value == pytest.approx(demand.mean(), rel=0.03)
    assert spares.risk(stocks) == pytest.approx((demand[:, None] > stocks).mean(axis=0), abs=0.025)
    assert np.mean(demand > spares.stock(0.9)) < 0.11
    assert np.mean(demand > spares.stock(0.9) - 1) > 0.09


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda life: wb.warranty_cost(life, 5, 0, 1), "number of units"),
        (lambda life: wb.warranty_cost(life, 5, 1, -1), "negative"),
        (lambda life: wb.warranty_cost(life, math.nan, 1, 1), "finite"),
        (lambda life: wb.optimal_replacement(life, -1, 5), "planned cost"),
        (lambda life: wb.optimal_replacement("life", 1, 5), "must be a distribution"),
        (lambda life: wb.forecast_failures(life, 5), "result of fit"),
        (lambda life: wb.forecast_failures(wb.fit(sample("complete", 1)), 5), "still running"),
        (lambda life: wb.forecast_failures(wb.fit(sample("stopped", 1)), -5), "negative"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(wb.WeibullError, match=words):
        call(wb.Weibull(2, 100))


@pytest.mark.parametrize("seed", range(8))
def test_units_that_all_entered_late_give_wide_ranges_and_never_nan(seed):
    rng = np.random.default_rng(seed)
    entry = rng.uniform(500, 1500, 50)
    model, costs = (
        UncertainModel(wb.fit(designs.watched(designs.lives(rng, 50, entry), entry + 200, entry))),
        ReplacementCosts(1, 10),
    )
    ranges = [model.ranged(lambda lives: costs.saving(lives, 300.0)), model.ranged(costs.best_age)]
    for cover in (WarrantyClaims(model.fit, False, 0.9), WarrantyClaims(model.fit, True, 0.9)):
        ranges += [cover.per_unit(np.array([300.0])), *cover.longest_period(0.05, 300)]
        assert cover.reserve(300, 100) > 0
    assert not any(np.isnan(each).any() for each in ranges)
    spares = Spares(model.fit, 50, 10)
    assert spares.risk(np.array([spares.stock(0.5)]))[0] <= 0.5
