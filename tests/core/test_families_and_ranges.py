import mpmath as mp
import numpy as np
import pytest
from scipy import integrate, stats

import weibull_core as wb
from benchmarks import family_designs
from tests.support import KINDS, answers, column, load, sample


def fleet(name, unit):
    name = f"models/{name}.csv"
    return wb.LifeData.from_times(
        column(name, unit).astype(float),
        column(name, "status") == "failed",
        column(name, "count").astype(float),
    )


@pytest.mark.parametrize("sigma", [0.02, 0.6, 3])
@pytest.mark.parametrize("z", [-30, -3, 0, 2, 30])
def test_the_lognormal_against_mpmath(sigma, z):
    life, age = wb.Lognormal(700, sigma), 700 * np.exp(sigma * z)
    with mp.workdps(250):
        density, surviving = mp.npdf(z) / (sigma * age), mp.ncdf(-z)
        expected = [density, 1 - surviving, surviving, density / surviving, -mp.log(surviving)]
    found = [
        each(age) for each in (life.pdf, life.cdf, life.reliability, life.hazard, life.cumulative_hazard)
    ]
    assert found == pytest.approx(list(map(float, expected)), rel=1e-9, abs=0)


def test_its_moments_and_remaining_life_against_scipy():
    life, theirs = wb.Lognormal(700, 0.6), stats.lognorm(0.6, scale=700)
    assert (life.mean, life.std, life.quantile(0.1)) == pytest.approx(
        (theirs.mean(), theirs.std(), theirs.ppf(0.1))
    )
    assert life.mean_remaining_life(900) == pytest.approx(
        integrate.quad(theirs.sf, 900, np.inf)[0] / theirs.sf(900)
    )


@pytest.mark.parametrize(
    ("name", "mu", "sigma", "log_likelihood", "b10"),
    [  # R's survreg, with 90% likelihood-ratio bounds.
        ("lieblein_zelen_bearings", 4.150383, 0.521687, -113.12855, (24.415, 40.185)),
        ("nelson_fans", 10.143239, 1.679593, -134.54965, (1679.6, 4867.5)),
        ("nelson_cracks", 4.026854, 0.998525, -311.91478, (12.645, 18.620)),
    ],
)
def test_lognormal_fits_against_r(name, mu, sigma, log_likelihood, b10):
    result = wb.fit_lognormal(load(f"examples/{name}.csv"))
    life = result.distribution
    assert (np.log(life.median), life.sigma) == pytest.approx((mu, sigma), abs=1e-6)
    assert result.log_likelihood == pytest.approx(log_likelihood, abs=1e-5)
    assert tuple(result.bounds(0.9, "likelihood").quantile(0.1)) == pytest.approx(b10, rel=1e-3)


def test_default_bounds_of_a_complete_sample_are_the_exact_ones():
    data = load("examples/lieblein_zelen_bearings.csv")
    logs = np.log(np.repeat(data.lower, data.count.astype(int)))
    factors = (
        stats.nct.ppf([0.95, 0.05], logs.size - 1, stats.norm.isf(0.1) * logs.size**0.5) / logs.size**0.5
    )
    exact = np.exp(logs.mean() - factors * logs.std(ddof=1))
    assert tuple(wb.fit_lognormal(data).bounds(0.9).quantile(0.1)) == pytest.approx(exact, rel=1e-3)


@pytest.mark.parametrize("kind", KINDS)
def test_the_lognormal_fit_is_the_peak_of_the_textbook_likelihood(kind):
    data = sample(kind, 3)

    def textbook(median, sigma):
        life = stats.lognorm(sigma, scale=median)
        exact = data.lower == data.upper
        chance = np.where(exact, life.pdf(data.lower), life.sf(data.lower) - life.sf(data.upper))
        return np.log(chance / life.sf(data.entry)).sum()

    result = wb.fit_lognormal(data)
    best = np.array([result.distribution.median, result.distribution.sigma])
    assert result.log_likelihood == pytest.approx(textbook(*best), abs=1e-8)
    for step in ([1.0001, 1], [0.9999, 1], [1, 1.0001], [1, 0.9999]):
        assert textbook(*best * step) < result.log_likelihood


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("fit", [wb.fit_lognormal, wb.fit_averaged, lambda data: wb.fit(data, shape=(1, 3))])
def test_units_and_row_order_change_no_bound(kind, fit):
    data = sample(kind, 5, 25)
    other = data.take(np.random.default_rng(0).permutation(len(data))).scaled(3600)
    first, second = (np.array(fit(each).bounds().quantile(0.1)) for each in (data, other))
    assert second / 3600 == pytest.approx(first, rel=1e-3)


def test_a_replacement_age_under_the_lognormal_against_a_search():
    life, ages = stats.lognorm(0.5, scale=1000), np.linspace(1, 3000, 30_000)
    rates = (life.sf(ages) + 10 * life.cdf(ages)) / (
        1 + integrate.cumulative_trapezoid(life.sf(ages), ages, initial=0)
    )
    best = wb.optimal_replacement(wb.Lognormal(1000, 0.5), 1, 10)
    assert (best.age, best.cost_rate) == pytest.approx((ages[rates.argmin()], rates.min()), rel=1e-3)


def test_a_dip_in_the_cost_that_is_worse_than_running_to_failure_is_not_advised():
    life, ages = stats.lognorm(0.96, scale=1000), np.linspace(1, 3000, 3000)
    rates = (life.sf(ages) + 10 * life.cdf(ages)) / (
        1 + integrate.cumulative_trapezoid(life.sf(ages), ages, initial=0)
    )
    assert 0 < rates.argmin() < ages.size - 1
    assert rates.min() > 10 / life.mean()
    assert wb.optimal_replacement(wb.Lognormal(1000, 0.96), 1, 10).age is None


def test_both_families_cover_a_lognormal_fleet_that_the_weibull_misses():
    both, truth = wb.fit_averaged(fleet("lognormal_fleet", "days")), 686
    weibull, lognormal = wb.fit(both.data), wb.fit_lognormal(both.data)
    odds = np.exp(lognormal.log_likelihood - weibull.log_likelihood)
    assert both.weights == pytest.approx({"weibull": 1 / (1 + odds), "lognormal": odds / (1 + odds)})
    alone, together = (wb.forecast_failures(each, 536) for each in (weibull, both))
    assert together.lower < truth < min(together.upper, alone.lower)


def test_a_range_on_the_shape_against_its_check_values():
    expected, result = (
        answers("models/three_in_400.csv"),
        wb.fit(fleet("three_in_400", "hours"), shape=(2, 4)),
    )
    bounds, life = result.bounds(0.9), result.distribution
    assert [bounds.shape.lower, life.shape, bounds.shape.upper] == pytest.approx(expected["shape"], rel=0.005)
    low, high = bounds.quantile(0.01)
    assert [low, life.quantile(0.01), high] == pytest.approx(expected["b1"], rel=0.005)
    found, ahead = wb.forecast_failures(result, 1000), expected["failures_in_1000_hours"]
    assert found.expected == pytest.approx(ahead["mean"], rel=0.005)
    assert (found.lower, found.upper) == (ahead["points"][0], ahead["points"][2])


def test_without_a_failure_a_range_gives_the_worst_weibayes_bound():
    data, ages = wb.LifeData.from_times([500] * 10, False), np.array([100, 500, 2000])
    worst = np.max([-np.log(0.05) * (ages / 500) ** shape / 10 for shape in (2, 4)], axis=0)
    assert wb.weibayes(data, (2, 4)).cumulative_hazard(ages) == pytest.approx(worst)


@pytest.mark.parametrize("shape", [(4, 2), (0, 2), (1, np.inf), (1, 2, 3), "wide"])
def test_a_bad_range_is_refused(shape):
    with pytest.raises(wb.WeibullError, match="shape"):
        wb.fit(sample("complete", 1), shape=shape)


def test_a_notebook_gets_the_diagnostics():
    wearing = sample("complete", 1, shape=4)
    assert wb.diagnose(wb.fit(wearing)) == []
    assert "contradict" in wb.diagnose(wb.fit(wearing, shape=(0.8, 1.2)))[0]
    assert "Only 1 failure" in wb.diagnose(wb.fit(fleet("one_failure_fleet", "months")))[0]
    assert "lognormal" in wb.diagnose(wb.fit(fleet("lognormal_fleet", "days")))[0]


def test_a_b_life_below_every_entry_age_is_called_extrapolated():
    ages = 1000 + 400 * np.random.default_rng(0).weibull(1.2, 40)
    found = wb.diagnose(wb.fit(wb.LifeData.from_times(ages, entry=1000)))
    assert any("earliest entry age" in text and "B10" in text for text in found)


def test_turnbull_with_late_entry():
    name = "models/turnbull_late_entry.csv"
    steps, expected = wb.nonparametric_cdf(load(name)), answers(name)
    found = steps.fraction[np.searchsorted(steps.time, expected["time"], "right") - 1]
    assert found == pytest.approx(expected["fraction"], abs=1e-4)


def test_a_small_copy_of_the_coverage_benchmark():
    """The limits are three standard errors from what is promised."""
    _, *misses = family_designs.lognormal_misses(family_designs.LOGNORMAL_STUDIES["5 units, all failed"], 100)
    assert max(misses) < 11.6
    _, *covered = family_designs.range_coverage(family_designs.RANGE_STUDIES["400 units of mixed ages"], 100)
    assert min(covered) > 81


@pytest.mark.parametrize("seed", range(8))
def test_late_entry_that_leaves_sigma_open_still_gives_bounds_and_forecasts(seed):
    ages = np.exp(7 + 0.6 * np.random.default_rng(seed).standard_normal(40))
    ages = ages[ages > 710]
    data = wb.LifeData.from_times(np.minimum(ages, 1800), ages < 1800, entry=700)
    for result in (wb.fit_lognormal(data), wb.fit_averaged(data)):
        low, high = result.bounds().quantile(0.1)
        assert 0 <= low <= result.distribution.quantile(0.1) <= high < np.inf
        forecast = wb.forecast_failures(result, 500)
        assert forecast.lower <= forecast.expected <= forecast.upper
