"""The conditional weights for a model with more than two parameters, by importance sampling."""

from collections.abc import Callable

import numpy as np
from scipy import special

from ..errors import NoEstimateError
from ..numerics import FloatArray

MOST_ROWS = 3000  # Beyond this the weights take seconds, and hardly differ from a normal curve.
_TRIALS, _FINAL = (500, 700), 5000  # Proposals that only place the next round, and those that are kept.
_FREEDOM = 4  # Of the t distribution that proposes. Its tails must outlast those of the weights.
_CELLS_AT_ONCE = 100_000


class Sampled:
    """Weighted sets of parameters. `log_weight` takes a row for each set."""

    def __init__(
        self, log_weight: Callable[[FloatArray], FloatArray], centre: FloatArray, root: FloatArray, rows: int
    ) -> None:
        """`root` times its transpose is about the covariance, and `rows` the size of the data."""
        if rows > MOST_ROWS:
            self.points = centre + special.ndtri(_spread(_FINAL, centre.size)) @ root.T
            self.weights = np.full(_FINAL, 1 / _FINAL)
            return
        for size in (*_TRIALS, _FINAL if rows < 400 else _FINAL // 2):
            uniform = _spread(size, centre.size + 1)
            stretch = np.sqrt(_FREEDOM / special.chdtri(_FREEDOM, uniform[:, :1]))
            steps = special.ndtri(uniform[:, 1:]) * stretch
            self.points = centre + steps @ root.T
            with np.errstate(all="ignore"):
                pieces = np.array_split(self.points, 1 + size * rows // _CELLS_AT_ONCE)
                logs = np.concatenate([log_weight(piece) for piece in pieces])
            logs += (_FREEDOM + centre.size) / 2 * np.log1p((steps**2).sum(axis=1) / _FREEDOM)
            if not np.isfinite(logs).any():
                raise NoEstimateError(
                    "The data are too few to give bounds for this model. Use a simpler one."
                )
            self.weights = special.softmax(np.where(np.isfinite(logs), logs, -np.inf))
            # A few lucky proposals must not carry the next round off.
            capped = np.minimum(self.weights, size**-0.5)
            centre = np.average(self.points, axis=0, weights=capped)
            covariance = np.cov(self.points.T, aweights=capped, bias=True)
            root = np.asarray(np.linalg.cholesky(covariance + 0.03 * root @ root.T), float)

    def draws(self, size: int) -> FloatArray:
        """Equally plausible sets, a row for each."""
        order = np.argsort(self.points[:, 0])
        picks = np.searchsorted(np.cumsum(self.weights[order]), (np.arange(size) + 0.5) / size)
        return np.asarray(self.points[order[picks]])


def _spread(size: int, dimensions: int) -> FloatArray:
    """Points spread evenly over the unit cube (a Kronecker sequence)."""
    steps = np.sqrt([2, 3, 5, 7, 11, 13, 17][:dimensions])
    return np.asarray((0.5 + np.arange(1, size + 1)[:, None] * steps) % 1)
