"""Simulated studies for the bounds of models beyond the plain fit.

Each gives, for one sample, the 90% bounds of two figures with their true values, or None if the model is not
one that would be shown.
"""

import numpy as np
from scipy import optimize, stats

import weibull_core as wb

from .designs import watched

CONFIDENCE = 0.90


def _b10(cdf):
    return optimize.brentq(lambda age: cdf(age) - 0.1, 1e-9, 1e6)


def _stopped(rng, shape, units, failed):
    """Stopped at the age by which `failed` of them should have failed."""
    truth = stats.weibull_min(shape, scale=1000)
    return watched(1000 * rng.weibull(shape, units), truth.ppf(failed / units)), truth


def three_parameters(units, failed, only_if_kept=False):
    def study(rng, shape):
        truth = stats.weibull_min(shape, 1000, 1000)
        result = wb.fit_three_parameter(watched(truth.rvs(units, rng), truth.ppf(failed / units)))
        if only_if_kept and not (result.distribution.location > 0 and result.p_value < 0.05):
            return None
        bounds = result.bounds(CONFIDENCE)
        return (bounds.quantile(0.01), truth.ppf(0.01)), (bounds.quantile(0.1), truth.ppf(0.1))

    return study


def use_stress(units, end):
    """Three levels of the inverse power law.

    The test stops when the middle one has a cumulative hazard of `end`.
    """

    def study(rng, shape):
        stress, power = np.repeat([2, 3, 4.5], units), -4 / shape
        lives = 1000 * stress**power * rng.weibull(shape, stress.size)
        data = watched(lives, 1000 * 3**power * end ** (1 / shape))
        bounds = wb.fit_stress(data, stress, "power").at(1).bounds(CONFIDENCE)
        return (bounds.quantile(0.1), stats.weibull_min.ppf(0.1, shape, scale=1000)), (bounds.shape, shape)

    return study


def rank_regression(units, failed, method):
    def study(rng, shape):
        data, truth = _stopped(rng, shape, units, failed)
        bounds = wb.fit(data, method).bounds(CONFIDENCE)
        return (bounds.quantile(0.1), truth.ppf(0.1)), (bounds.shape, shape)

    return study


def known_shape(units, failed):
    def study(rng, shape):
        data, truth = _stopped(rng, shape, units, failed)
        bounds = wb.fit(data, shape=shape).bounds(CONFIDENCE)
        return (bounds.quantile(0.1), truth.ppf(0.1)), (bounds.scale, 1000)

    return study


def modes(units, end):
    def study(rng, shape):
        parts = stats.weibull_min(shape, scale=1500), stats.weibull_min(4, scale=1000)
        lives = np.array([part.rvs(units, rng) for part in parts])
        bounds = wb.fit_modes(watched(lives.min(axis=0), end), lives.argmin(axis=0)).bounds(CONFIDENCE)
        b10 = _b10(lambda age: 1 - parts[0].sf(age) * parts[1].sf(age))
        return (bounds.quantile(0.1), b10), (bounds.reliability(700), parts[0].sf(700) * parts[1].sf(700))

    return study


def populations(units, share, rest_scale, end):
    def study(rng, shape):
        parts = stats.weibull_min(shape, scale=100), stats.weibull_min(5, scale=rest_scale)
        lives = np.where(rng.random(units) < share, *(part.rvs(units, rng) for part in parts))
        if (result := wb.fit_populations(watched(lives, end))) is None:
            return None

        def cdf(age):
            return share * parts[0].cdf(age) + (1 - share) * parts[1].cdf(age)

        bounds = result.bounds(CONFIDENCE)
        return (bounds.quantile(0.1), _b10(cdf)), (bounds.reliability(700), 1 - cdf(700))

    return study


# Name: the study, its two figures, its shapes, and the samples for each.
STUDIES = {
    "Three parameters, 20 failures": (three_parameters(20, 20), "B1, B10", (1.5, 3), 600),
    "Three parameters, 100 failures": (three_parameters(100, 100), "B1, B10", (1.5, 3), 600),
    "Three parameters, 30 of 60 failed": (three_parameters(60, 30), "B1, B10", (1.5, 3), 600),
    "Location kept, 30 failures": (three_parameters(30, 30, only_if_kept=True), "B1, B10", (1.5, 3), 1000),
    "Location kept, 100 failures": (three_parameters(100, 100, only_if_kept=True), "B1, B10", (1.5, 3), 600),
    "Use stress, 3 levels of 5, all failed": (use_stress(5, np.inf), "B10, shape", (1, 3), 800),
    "Use stress, about 11 of 15 failed": (use_stress(5, 2), "B10, shape", (1, 3), 800),
    "Use stress, about 12 of 45 failed": (use_stress(15, 0.2), "B10, shape", (1, 3), 800),
    "Rank regression on X, about 10 of 30 failed": (
        rank_regression(30, 10, "rrx"),
        "B10, shape",
        (0.8, 3),
        200,
    ),
    "Rank regression on Y, about 8 of 200 failed": (
        rank_regression(200, 8, "rry"),
        "B10, shape",
        (0.8, 3),
        200,
    ),
    "Known shape, 5 failures": (known_shape(5, 5), "B10, scale", (0.8, 3), 3000),
    "Known shape, about 6 of 50 failed": (known_shape(50, 6), "B10, scale", (0.8, 3), 3000),
    "Two modes, 30 failures": (modes(30, np.inf), "B10, R(700)", (0.7, 2), 600),
    "Two modes, about 25 of 60 failed": (modes(60, 700), "B10, R(700)", (0.7, 2), 600),
    "Two populations, 60 failures": (populations(60, 0.25, 1000, np.inf), "B10, R(700)", (0.8, 2.5), 300),
    "Defective fraction, about 25 of 100 failed": (
        populations(100, 0.25, 1e9, 800),
        "B10, R(700)",
        (1, 2.5),
        300,
    ),
}


def miss_rates(study, shape, samples, seed=0):
    """How many samples had the model, and the percent too high and too low for each of the two figures."""
    rng, misses = np.random.default_rng([seed, round(10 * shape)]), []
    for _ in range(samples):
        try:
            found = study(rng, shape)
        except wb.NoEstimateError:
            continue
        if found:
            misses.append([(low > truth, high < truth) for (low, high), truth in found])
    return len(misses), 100 * np.mean(misses, axis=0)
