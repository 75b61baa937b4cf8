"""How many events occur: in one position that is renewed, and in a fleet."""

import numpy as np
from scipy import special

from ..life import Life
from ..numerics import FloatArray, IntArray, Numbers

_MOST_CYCLES = 600


def count_quantile(mean: FloatArray, variance: FloatArray, share: Numbers) -> FloatArray:
    """The smallest count that is not exceeded with chance `share`, over equally likely models (rows).

    Each model's count is the binomial or negative binomial with its mean and variance, which is exact
    for units of one age.
    """
    mean = np.maximum(mean, 1e-200)
    excess = np.maximum(variance / mean, 1e-12) - 1
    excess = np.where(np.abs(excess) < 1e-7, -1e-7, excess)
    size, binomial = mean / np.abs(excess), excess < 0

    def cdf(count: FloatArray) -> FloatArray:
        first = np.where(binomial, np.maximum(size - count, 1e-300), size)
        below = special.betainc(first, count + 1, np.where(binomial, 1 + excess, 1 / (1 + excess)))
        return np.asarray(below.mean(axis=0))

    # Cantelli's inequality brackets the answer.
    centre, spread = mean.mean(axis=0), np.sqrt(np.abs(variance).mean(axis=0) + mean.var(axis=0))
    low = np.maximum(np.floor(centre - spread * np.sqrt((1 - share) / share)) - 2, -1)
    high = np.ceil(centre + spread * np.sqrt(share / (1 - share))) + 1
    for _ in range(int(np.log2(np.max(high - low))) + 1):
        middle = np.ceil((low + high) / 2)
        enough = cdf(middle) >= share
        low, high = (
            np.where(enough, low, np.where(middle < high, middle, low)),
            np.where(enough, middle, high),
        )
    return np.abs(high)  # Halfway from −1 to 0 rounds up to −0.


def _cycle(lives: Life, span: Numbers, steps: int, limit: float) -> tuple[FloatArray, FloatArray, FloatArray]:
    """A grid, ∫R on it, and the length of a cycle moved onto that grid with its mean kept."""
    grid = span * np.arange(steps + 2) / steps
    alive = lives.time_alive(np.minimum(grid, limit))
    mass = -np.diff(np.diff(alive) * (steps / span), prepend=1)
    return grid[..., :-1], alive[:, :-1], np.maximum(mass, 0)


def later_renewals(first: FloatArray, mass: FloatArray, with_pairs: bool = False) -> list[FloatArray]:
    """The mean count after the first, from its CDF and the chances of a cycle's lengths; and of pairs."""
    steps = first.shape[-1] - 1
    # The renewal equation is a convolution. Damping keeps the transform from wrapping round.
    damping, size = np.exp(-6 * np.arange(steps + 1) / steps), 4 * steps
    cycle = np.fft.rfft(mass * damping, size)
    again = cycle / np.where(np.abs(1 - cycle) < 1e-12, 1e-12, 1 - cycle)
    later = np.fft.rfft(first * damping, size) * again
    parts = [later, later * (1 + again)] if with_pairs else [later]
    return [np.maximum(np.fft.irfft(part, size)[..., : steps + 1] / damping, 0) for part in parts]


def renewals(lives: Life, span: Numbers, steps: int) -> tuple[FloatArray, FloatArray]:
    """Failures after the first, and the variance of all failures, at `steps` + 1 ages up to `span`."""
    grid, _, mass = _cycle(lives, span, steps, np.inf)
    first = lives.cdf(grid)
    repeats, pairs = later_renewals(first, mass, with_pairs=True)
    mean = first + repeats
    return repeats, np.maximum(mean + 2 * pairs - mean**2, 0)


def demand(lives: Life, span: float, limit: float, steps: int, ages: FloatArray | None) -> FloatArray:
    """The chance of 0, 1, 2… replacements within `span`, for each model and each age of a position.

    Without `ages`, there is one position, long after it was new. An age of 0 is a part yet to be tried.
    The chances fall short of 1 where hundreds of replacements could come at once.
    """
    grid, alive, mass = _cycle(lives, span, steps, limit)
    if ages is None:
        first = np.minimum(alive / lives.time_alive(limit), 1)[:, None]
    else:
        first = np.stack(
            [
                np.where(
                    age + grid >= limit, 1, lives.conditional_failure(age, grid) if age else lives.cdf(grid)
                )
                for age in ages
            ],
            axis=1,
        )
    # The k-th replacement comes in time if the first leaves room for k − 1 whole cycles.
    cycle, at_least = np.fft.rfft(mass, 2 * steps + 2), [np.ones(first.shape[:2]), first[..., -1]]
    cycles = mass
    while at_least[-1].max() > 1e-11 and len(at_least) <= _MOST_CYCLES:
        at_least.append((first[..., ::-1] @ cycles[..., None])[..., 0])
        cycles = np.fft.irfft(np.fft.rfft(cycles, 2 * steps + 2) * cycle)[:, : steps + 1]
    return np.maximum(-np.diff(np.stack(at_least, axis=-1)), 0)


def _transform(chances: FloatArray, frequencies: IntArray, size: int) -> Numbers:
    if frequencies.size * chances.shape[1] > 10 * size:
        return np.fft.rfft(chances, size)[:, frequencies]
    return chances @ np.exp(-2j * np.pi / size * np.outer(np.arange(chances.shape[1]), frequencies))


def fleet_total(chances: FloatArray, positions: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The sum over independent positions: for each model, its least likely count and the CDF from there."""
    counts = np.arange(chances.shape[-1])
    chances = chances / chances.sum(axis=-1, keepdims=True)
    mean = chances @ counts
    reach = 9 * np.sqrt(np.maximum(chances @ counts**2 - mean**2, 0) @ positions) + counts.size + 15
    start = np.maximum(np.floor(mean @ positions - reach), 0).astype(np.int64)
    size = 1 << int(np.ceil(np.log2(2 * reach.max())))
    product = np.ones((len(chances), size // 2 + 1), complex)
    for place in np.argsort(-positions):
        # In a large fleet, all but the lowest frequencies soon die away.
        left = np.flatnonzero(np.abs(product).max(axis=0) > 1e-17)
        product[:, left] *= _transform(chances[:, place], left, size) ** positions[place]
    window = np.take_along_axis(
        np.fft.irfft(product, size), (start[:, None] + np.arange(size)) % size, axis=1
    )
    return start.astype(float), np.minimum(np.cumsum(np.maximum(window, 0), axis=1), 1)
