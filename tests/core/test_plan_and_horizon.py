import numpy as np
import pytest

import weibull_core as wb
from benchmarks import plant_designs
from tests.support import answers, path_of, sample

COSTS = wb.ReplacementCosts(100, 1000)


def simulated(life, ages, running, limit, runs=4000):
    """The mean failures and planned changes of a fleet, event by event."""
    rng, totals = np.random.default_rng(0), np.zeros(2)
    age, left = (np.tile(each, runs).astype(float) for each in (ages, running))
    while age.size:
        lasts = np.where(age > 0, life.reliability(age), 1) * rng.uniform(size=age.size)
        to_failure, to_change = life.quantile(1 - lasts) - age, np.maximum(limit - age, 0)
        left -= np.minimum(to_failure, to_change)
        fails, happens = to_failure < to_change, left >= 0
        totals += np.count_nonzero(fails & happens), np.count_nonzero(~fails & happens)
        age, left = np.zeros(np.count_nonzero(happens)), left[happens]
    return totals / runs


def fleet_of(units, oldest, is_varied):
    rng = np.random.default_rng(1)
    ages = rng.uniform(1, oldest, units)
    return wb.Fleet(
        wb.LifeData.from_times(ages, False), usage=rng.lognormal(0, 0.6, units) if is_varied else 1
    )


@pytest.mark.parametrize(
    "life",
    [
        wb.Weibull(3, 1000),
        wb.Weibull(0.7, 1000),
        wb.Lognormal(900, 0.5),
        wb.with_zeros(wb.Weibull(2, 900), 0.05),
    ],
)
@pytest.mark.parametrize(("units", "is_varied"), [(60, False), (60, True), (3000, False), (3000, True)])
@pytest.mark.parametrize(("age", "horizon"), [(None, 1500), (500, 300), (500, 2200)])
def test_the_horizon_agrees_with_a_plain_simulation(life, units, is_varied, age, horizon):
    fleet = fleet_of(units, 900, is_varied)
    found = wb.fleet_outlook(life, fleet, COSTS, [horizon / 3, horizon], age)
    failures, planned = simulated(life, fleet.ages, fleet.usage * horizon, age or np.inf, 240_000 // units)
    noise = 3 / np.sqrt(failures * 240_000 / units)
    assert found.failures.value[1] == pytest.approx(failures, rel=0.005 + noise)
    assert found.planned_changes.value[1] == pytest.approx(planned, rel=0.01)
    assert found.cost.value[1] == pytest.approx(1000 * failures + 100 * planned, rel=0.005 + noise)


def test_random_failures_come_at_their_rate_whatever_is_planned():
    fleet = fleet_of(50, 900, False)
    saved = wb.horizon_savings(wb.Weibull(1, 1000), fleet, COSTS, 800, age=400)
    assert wb.fleet_outlook(wb.Weibull(1, 1000), fleet, COSTS, 800).failures.value == pytest.approx(
        [40], rel=1e-4
    )
    assert saved.failures_prevented.value == pytest.approx(0, abs=0.01)
    assert saved.money_saved.value == pytest.approx(-100 * saved.more_planned_changes.value, rel=1e-3)


def test_a_young_fleet_saves_nothing_at_first_and_the_long_run_figure_in_the_end():
    life, fleet = wb.Weibull(3, 1000), fleet_of(100, 100, False)
    assert wb.horizon_savings(life, fleet, COSTS, 200, 400).money_saved.value == pytest.approx(0, abs=1)
    long_run = COSTS.fleet_savings(life, 400, units=100, running_time=80_000).money_saved.value
    assert wb.horizon_savings(life, fleet, COSTS, 80_000, 400).money_saved.value == pytest.approx(
        long_run, rel=0.01
    )


@pytest.mark.parametrize("units", [40, 2000])
def test_a_retrofit_agrees_with_a_plain_simulation(units):
    life, fleet = wb.Weibull(3, 1000), fleet_of(units, 1000, True)
    retrofit, order = wb.Retrofit(life, fleet, COSTS, 300), fleet.most_at_risk(life, 300, units)[0]
    for changed in (0, units // 4, units):
        ages = fleet.ages.copy()
        ages[order[:changed]] = 0
        failures, _ = simulated(life, ages, 300 * fleet.usage, np.inf, 400_000 // units)
        found = retrofit.outlook(changed)
        assert found.failures.value[0] == pytest.approx(failures, rel=0.03)
        assert found.cost.value[0] == pytest.approx(1000 * failures + 100 * changed, rel=0.03)
    assert (
        retrofit.outlook(retrofit.best).cost.value[0]
        <= retrofit.outlook(np.arange(units + 1)).cost.value.min()
    )


def test_each_units_own_usage_decides_who_is_at_risk():
    reading = wb.read_life_data(path_of("plant/fleet_with_usage.csv"), time="Hours")
    data, rates, life = reading.data, reading.numbers("Hours per month"), wb.Weibull(2.5, 40_000)
    chances = 1 - np.exp((data.lower / 40_000) ** 2.5 - ((data.lower + 12 * rates) / 40_000) ** 2.5)
    chances[data.is_failed] = 0
    fleet = wb.Fleet(data, usage=rates)
    assert list(fleet.rows[fleet.most_at_risk(life, 12)[0]]) == list(np.argsort(-chances)[:10])
    assert wb.forecast_returns(life, 12, fleet=fleet).expected[-1] == pytest.approx(chances.sum())


@pytest.mark.parametrize("name", ["plant/pumps_august.csv", "plant/pumps_november.csv"])
def test_the_plan_of_the_simulated_plant(name):
    key = answers(name)
    parts = {
        label: each.data
        for label, each in wb.read_life_data(path_of(name), **key["given"]).by("Component").items()
    }
    costs = {
        label: (part["planned_cost"] or part["planned_cost_to_type"], part["failure_cost"])
        for label, part in key["parts"].items()
    }
    plan = wb.plan_replacements(parts, costs)
    for label, part in key["parts"].items():
        advice, life = plan[label], plan[label].fit.distribution
        assert (life.shape, life.scale) == pytest.approx((part["shape"], part["scale"]), rel=1e-6)
        if part["true_shape"] > 2:
            assert advice.age == pytest.approx(part["best_age_at_the_estimate"], abs=0.06)
            assert advice.saving.value == pytest.approx(part["saving_at_the_estimate"], abs=1e-4)
        else:
            assert (advice.action, advice.age) == ("run to failure", None)


def test_each_kind_of_advice():
    parts = {
        "wears": sample("complete", 1, shape=3),
        "no cost": sample("complete", 1, shape=3),
        "early": sample("complete", 1, shape=0.5),
        "unsure": wb.LifeData.from_times([200, 450, 700, 1400, 2100, 900]),
        "one": wb.LifeData.from_times([990, 1000], [1, 0], [1, 50]),
        "none": wb.LifeData.from_times([500, 600], False),
    }
    plan = wb.plan_replacements(parts, {name: (100, 1000) for name in parts if name != "no cost"})
    assert {name: advice.action for name, advice in plan.items()} == {
        "wears": "replace",
        "no cost": "needs costs",
        "early": "early failures",
        **dict.fromkeys(["unsure", "one", "none"], "too few failures"),
    }
    assert [name for name, advice in plan.items() if advice.age] == ["wears"]
    assert plan["unsure"].failures_needed > 6
    with pytest.raises(wb.WeibullError, match="wares"):
        wb.plan_replacements(parts, {"wares": (1, 2)})


def test_a_small_copy_of_the_simulated_plant():
    harmful, share = plant_designs.advice_rates(12, 150)
    assert harmful <= 5
    assert share >= 75
