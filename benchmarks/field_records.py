"""Simulated field records, read as a user's files are: how often the reserve suffices and the bounds hold."""

import sys

import numpy as np
import pandas as pd

import weibull_core as wb

from .timing import header, row

MONTHS = np.arange(np.datetime64("2024-01"), np.datetime64("2026-01"))
FIRST_DAYS = np.append(MONTHS, MONTHS[-1] + 1).astype("datetime64[D]")
WARRANTY = 365


def reserve_suffices(rng):
    """Claims by row beside sales by month, and the claims that the rest of the warranty then brings."""
    counts = rng.integers(300, 700, MONTHS.size)
    lot = np.repeat(np.arange(MONTHS.size), counts)
    sold = FIRST_DAYS[lot] + rng.integers(0, np.diff(FIRST_DAYS).astype(int)[lot])
    shape, share = rng.uniform(0.8, 2.5), rng.uniform(0.01, 0.06)
    life = np.ceil(WARRANTY * (rng.exponential(size=lot.size) / share) ** (1 / shape)).astype(int)
    is_claim, is_past = life <= WARRANTY, sold + life < FIRST_DAYS[-1]
    claims = pd.DataFrame({"sold on": sold, "claim date": sold + life.clip(0, 9999)})[is_claim & is_past]
    sales = pd.DataFrame({"month": MONTHS.astype(str), "units sold": counts})
    data = wb.read_life_data(
        claims, population=sales, as_of=FIRST_DAYS[-1] - 1, warranty=WARRANTY, records_from="none"
    ).data
    returns = wb.forecast_returns(wb.fit(data), 12, WARRANTY, confidence=0.95, period_length=365.25 / 12)
    return np.count_nonzero(is_claim & ~is_past) <= returns.reserve


def shapes_covered(rng, shape, lots=12, size=2000):
    """A chart by calendar month, of lots that were sold all through theirs. Without and with that choice."""
    scale, chart = 12 / 0.04 ** (1 / shape), np.full((lots, lots), np.nan)
    for lot in range(lots):
        month = (lot + rng.random(size) + scale * rng.weibull(shape, size)).astype(int)
        chart[lot, lot:] = np.bincount(month[month < lots], minlength=lots)[lot:]
    table = pd.DataFrame(chart, columns=MONTHS[:lots].astype(str))
    table.insert(0, "shipped", size)
    table.insert(0, "lot", MONTHS[:lots].astype(str))
    for through in (False, True):
        result = wb.fit(wb.read_life_data(table, sold_through=through, cumulative=False).data)
        lower, upper = result.bounds(0.95).shape
        yield result.distribution.shape, lower <= shape <= upper


def main(samples):
    rng = np.random.default_rng(1)
    header("Fleets", "The 95% reserve sufficed")
    enough = np.array([reserve_suffices(rng) for _ in range(samples)])
    for size in dict.fromkeys((min(200, samples), samples)):
        row(f"{size:,}", f"{enough[:size].mean():.1%}")
    header(
        "True shape", "Lots start on one day: mean shape", "Covered", "Sold through: mean shape", "Covered"
    )
    for shape in (0.7, 1, 1.6, 2.5):
        means = np.mean([list(shapes_covered(rng, shape)) for _ in range(samples)], axis=0)
        row(f"{shape:g}", *(text for mean, covered in means for text in (f"{mean:.3f}", f"{covered:.1%}")))


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 400)
