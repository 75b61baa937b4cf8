"""What the benchmarks share: a timer, samples, and Markdown rows."""

import time

import numpy as np


def best_time(call, budget=2.0, most=200):
    """The fastest of as many calls as fit in `budget` seconds, and the result."""
    times, began = [], time.perf_counter()
    while not times or (len(times) < most and time.perf_counter() - began < budget):
        start = time.perf_counter()
        result = call()
        times.append(time.perf_counter() - start)
    return min(times), result


def ms(seconds):
    return f"{1000 * seconds:,.0f} ms" if seconds >= 0.1 else f"{1000 * seconds:.3g} ms"


def header(*cells):
    print()
    row(*cells)
    row(*["---"] * len(cells))


def row(*cells):
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def simulated(kind, rows):
    """(lower, upper, entry) from shape 2 and scale 1000, about half censored, every age different."""
    rng = np.random.default_rng(1)
    entry = rng.uniform(0, 600, rows) if kind == "late entry" else np.zeros(rows)
    life = 1000 * np.sqrt((entry / 1000) ** 2 + rng.exponential(size=rows))
    end = entry + rng.uniform(50, 1200 if kind == "late entry" else 1700, rows)
    if kind == "intervals":
        gap = rng.uniform(100, 300, rows)
        looks = np.ceil(end / gap)
        before = np.minimum(np.floor(life / gap), looks)
        return before * gap, np.where(before < looks, (before + 1) * gap, np.inf), entry
    return np.minimum(life, end), np.where(life <= end, life, np.inf), entry
