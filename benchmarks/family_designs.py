"""Simulated studies of the lognormal, of both families together, and of a range on the shape."""

from contextlib import suppress

import numpy as np

import weibull_core as wb

from .designs import watched

LOGNORMAL = wb.Lognormal(1000, 0.8)
FAMILIES = {"Weibull": wb.Weibull(2, 1000), "lognormal": LOGNORMAL}
RANGE = (2, 4)


def stopped_at_failure(units, failures):
    def study(rng, truth):
        life = truth.quantile(rng.uniform(size=units))
        return life, np.sort(life)[failures - 1]

    return study


def stopped_at_time(units, failures):
    return lambda rng, truth: (truth.quantile(rng.uniform(size=units)), truth.quantile(failures / units))


def mixed_ages(units, failures):
    """The ages are even from 0 to one at which `failures` are expected."""

    def study(rng, truth):
        ends = truth.quantile(np.geomspace(1e-4, 0.9999, 200))
        shares = truth.cdf(ends[:, None] * np.linspace(0.005, 0.995, 100)).mean(axis=1)
        oldest = np.interp(failures / units, shares, ends)
        return truth.quantile(rng.uniform(size=units)), rng.uniform(0, oldest, units)

    return study


def inspected(units, failures, times):
    def data(rng):
        life, gap = LOGNORMAL.quantile(rng.uniform(size=units)), LOGNORMAL.quantile(failures / units) / times
        looks = np.minimum(np.floor(life / gap), times)
        return wb.LifeData(looks * gap, np.where(looks < times, (looks + 1) * gap, np.inf))

    return data


def late_entry(units, span):
    def data(rng):
        entry = rng.uniform(0, 800, units)
        return watched(LOGNORMAL.quantile(rng.uniform(LOGNORMAL.cdf(entry), 1)), entry + span, entry)

    return data


def of_lognormal(study):
    return lambda rng: watched(*study(rng, LOGNORMAL))


LOGNORMAL_STUDIES = {
    "5 units, all failed": of_lognormal(stopped_at_failure(5, 5)),
    "20 units, all failed": of_lognormal(stopped_at_failure(20, 20)),
    "20 units, stopped at the 5th failure": of_lognormal(stopped_at_failure(20, 5)),
    "12 units, stopped at a time": of_lognormal(stopped_at_time(12, 6)),
    "30 units, stopped at a time": of_lognormal(stopped_at_time(30, 10)),
    "200 units, stopped at a time": of_lognormal(stopped_at_time(200, 5)),
    "15 units of mixed ages": of_lognormal(mixed_ages(15, 5)),
    "300 units of mixed ages": of_lognormal(mixed_ages(300, 9)),
    "2,000 units of mixed ages": of_lognormal(mixed_ages(2000, 250)),
    "30 units, 4 inspections": inspected(30, 14, 4),
    "30 units, late entry": late_entry(30, 400),
}


def misses(bounds, truth):
    """B1 too high, B1 too low, B10 too high, B10 too low."""
    (low, high), true = bounds.quantile([0.01, 0.1]), truth.quantile([0.01, 0.1])
    return np.column_stack([low > true, high < true]).ravel()


def lognormal_misses(study, samples):
    """The mean failures, and the percent of 90% intervals that miss."""
    rng, rows = np.random.default_rng(0), []
    while len(rows) < samples:
        with suppress(wb.NoEstimateError):
            result = wb.fit_lognormal(study(rng))
            rows.append([result.data.failures, *100 * misses(result.bounds(0.90), LOGNORMAL)])
    return np.mean(rows, axis=0)


def forecast(result, life, age):
    """Whether the 90% range holds the failures until three times the oldest age, and its width."""
    horizon = 2 * np.max(age)
    found = wb.forecast_failures(result, horizon, 0.90)
    future = np.count_nonzero((age < life) & (life <= age + horizon))
    return 100 * (found.lower <= future <= found.upper), found.upper - found.lower


FLEETS = {"200 units": mixed_ages(200, 10), "2,000 units": mixed_ages(2000, 100)}


def both_coverage(study, truth, samples):
    """The mean failures; the percent covered by the Weibull, and by both; and the ratio of their widths."""
    rng, rows = np.random.default_rng(0), []
    while len(rows) < samples:
        life, age = study(rng, truth)
        with suppress(wb.NoEstimateError):
            both = wb.fit_averaged(watched(life, age))
            alone = both.fits["weibull"]
            rows.append([both.data.failures, *forecast(alone, life, age), *forecast(both, life, age)])
    failures, alone, narrow, together, wide = np.mean(rows, axis=0)
    return failures, alone, together, wide / narrow


RANGE_STUDIES = {
    "400 units, stopped at the 2nd failure": stopped_at_failure(400, 2),
    "400 units, stopped at the 5th failure": stopped_at_failure(400, 5),
    "400 units, stopped at a time": stopped_at_time(400, 3),
    "400 units of mixed ages": mixed_ages(400, 3),
    "100 units of mixed ages": mixed_ages(100, 12),
    "3 units, all failed": stopped_at_failure(3, 3),
}


def range_coverage(study, samples):
    """The mean failures, and the percent covered: shape, B1, B10, forecast. The range is right on average."""
    rng, rows = np.random.default_rng(0), []
    while len(rows) < samples:
        log_shape = rng.normal(np.mean(np.log(RANGE)), np.ptp(np.log(RANGE)) / 3.92)
        truth = wb.Weibull(np.exp(log_shape), 1000)
        life, age = study(rng, truth)
        if (data := watched(life, age)).failures < 2:
            continue
        result = wb.fit(data, shape=RANGE)
        bounds = result.bounds(0.90)
        held = [
            bounds.shape[0] <= truth.shape <= bounds.shape[1],
            *~misses(bounds, truth).reshape(2, 2).any(1),
        ]
        ahead = forecast(result, life, age)[0] if data.suspensions else np.nan
        rows.append([data.failures, *100 * np.array(held), ahead])
    return np.mean(rows, axis=0)
