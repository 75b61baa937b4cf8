"""Figures for a Weibull distribution of wind speed."""

import math

from .distribution import Weibull
from .errors import WeibullError, positive
from .units import METRES_PER_SECOND

SEA_LEVEL_AIR = 1.225  # kg/m³, the standard atmosphere

_SPEEDS = METRES_PER_SECOND | dict.fromkeys(("kn", "kt"), METRES_PER_SECOND["knots"])


def speed_factor(unit: str) -> float:
    """Metres per second in one `unit`."""
    factor = _SPEEDS.get(unit.strip().lower())
    if factor is None:
        raise WeibullError("Power density needs a known unit of speed: m/s, km/h, mph, knots or ft/s.")
    return factor


def power_density(speed: Weibull, unit: str = "m/s", air_density: float = SEA_LEVEL_AIR) -> float:
    """Mean power in the wind, ½ρ·E[v³], in W/m²."""
    # The k-th power of a Weibull variable is Weibull too, with the shape divided by k.
    cube = speed.location**3 + sum(
        math.comb(3, k) * speed.location ** (3 - k) * speed.scale**k * Weibull(speed.shape / k, 1).mean
        for k in ((1, 2, 3) if speed.location else (3,))
    )
    return 0.5 * positive("The air density", air_density) * cube * speed_factor(unit) ** 3
