"""Design values for a brittle material, from the strengths of specimens."""

import math
from dataclasses import asdict, dataclass

import numpy as np

from ..errors import WeibullError, positive
from ..fitting.checks import shape_bias
from ..fitting.estimate import Estimate
from ..fitting.fit import Fit
from ..life import Life
from ..paper import paper_fraction, paper_height
from ..summary import summary
from .uncertain import life_of

_BASIS_CONFIDENCE = 0.95
_A_BASIS, _B_BASIS = 0.01, 0.10  # The fractions that may be weaker.


@dataclass(frozen=True, kw_only=True, repr=False)
class Strength:
    """A figure is None where the model cannot give it: the basis values take a sample."""

    modulus: float | None
    unbiased_modulus: float | None
    characteristic: float  # At which 63.2% break.
    median: float
    b10: float
    b_basis: float | None
    a_basis: float | None

    def __repr__(self) -> str:
        return summary("Strength", asdict(self))


def strength_values(result: Life | Estimate, size: float = 1.0) -> Strength:
    """For a part with `size` times the stressed volume, or area, of a specimen. The weakest link breaks."""
    (life, *others), shift = life_of(result).parts, math.log(positive("The size", size))
    if others or not np.isfinite(life_of(result).quantile(1 - 1e-9)):
        raise WeibullError("These values need one Weibull or lognormal, and this model has several parts.")
    modulus = life.weibull.shape if life.weibull else None
    has_bounds = isinstance(result, Estimate) and result.data.has_sample_size

    def basis(fraction: float) -> float | None:
        of_specimens = float(paper_fraction(paper_height(fraction) - shift))
        if not (isinstance(result, Estimate) and has_bounds and of_specimens < 1 - 1e-9):
            return None
        return float(result.bounds(_BASIS_CONFIDENCE, sides="lower").quantile(of_specimens).lower)

    bias = shape_bias(result) if isinstance(result, Fit) and has_bounds else None
    return Strength(
        modulus=modulus,
        unbiased_modulus=modulus / bias if bias and modulus else None,
        characteristic=float(life.age_at(-shift)),
        median=float(life.age_at(paper_height(0.5) - shift)),
        b10=float(life.age_at(paper_height(_B_BASIS) - shift)),
        b_basis=basis(_B_BASIS),
        a_basis=basis(_A_BASIS),
    )
