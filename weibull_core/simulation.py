"""Random lives from a model."""

import math

import numpy as np

from .errors import WeibullError, positive, whole
from .life import Life
from .numerics import BoolArray, FloatArray


def simulate(
    life: Life, units: int, seed: int = 0, censor_at: float | None = None
) -> tuple[FloatArray, BoolArray]:
    """Ages, and whether each unit failed. Those that outlast `censor_at` are still running then."""
    end = math.inf if censor_at is None else positive("The age of censoring", censor_at)
    if math.isinf(min(end, life.quantile(1 - 1e-12))):
        raise WeibullError("In this model some units never fail. Give an age at which to stop watching.")
    rng = np.random.default_rng(whole("The seed", seed, least=0))
    lives = life.quantile(rng.uniform(size=whole("The number of units", units)))
    return np.minimum(lives, end), lives <= end
