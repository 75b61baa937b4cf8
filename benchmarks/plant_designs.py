"""Simulated plants: how good the advice is, and a log of work orders of any size."""

import numpy as np
import pandas as pd

import weibull_core as wb

from .designs import watched

SHAPES = (0.7, 1, 1.5, 2, 3, 4)


def advice_rates(failures, parts):
    """In percent: the parts that do not wear and get a planned change, and the possible saving that is taken.

    Half of each part's lives end in a failure, which costs 3 to 20 times a planned change.
    """
    rng, harmful, taken, possible = np.random.default_rng(0), [], 0, 0
    for place in range(parts):
        truth, costs = (
            wb.Weibull(SHAPES[place % len(SHAPES)], 1000),
            (1, np.exp(rng.uniform(*np.log([3, 20])))),
        )
        data = watched(*truth.quantile(rng.uniform(size=(2, 2 * failures))))
        age, rates = wb.plan_replacements({"": data}, {"": costs})[""].age, wb.ReplacementCosts(*costs)
        harmful += [age is not None] * (truth.shape <= 1)
        taken += rates.rate(truth, np.inf) - rates.rate(truth, age or np.inf)
        possible += rates.rate(truth, np.inf) - wb.optimal_replacement(truth, *costs).cost_rate
    return 100 * np.mean(harmful), 100 * taken / possible


def work_orders(parts, assets=40, lives=5):
    """As CSV, with about `lives` orders for each part of each asset in ten years."""
    rng, size = np.random.default_rng(0), (parts, assets, 3 * lives)
    life = rng.weibull(np.resize(SHAPES, parts)[:, None, None], size) * 4300 / lives
    limit = rng.uniform(4000, 8000, size) / lives
    days = np.cumsum(np.ceil(np.minimum(life, limit)), axis=2).astype(int)
    part, asset, _ = np.nonzero(seen := days < 3650)
    failed, start = (life < limit)[seen], np.datetime64("2015-01-01")
    table = {
        "Asset": [f"P-{each}" for each in asset],
        "Installed": start,
        "Part": [f"Part {each}" for each in part],
        "Date": start + days[seen],
        "Type": np.where(failed, "Breakdown", "Planned"),
        "Cost": np.round(np.where(failed, 4000, 500) * rng.uniform(0.5, 1.5, part.size)),
    }
    return pd.DataFrame(table).sort_values("Date").to_csv(index=False).encode()
