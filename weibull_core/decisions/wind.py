"""Figures for a Weibull distribution of wind speed."""

from ..errors import WeibullError, positive
from ..life import Life
from ..numerics import Numbers
from ..units import METRES_PER_SECOND

SEA_LEVEL_AIR = 1.225  # kg/m³, the standard atmosphere

_SPEEDS = METRES_PER_SECOND | dict.fromkeys(("kn", "kt"), METRES_PER_SECOND["knots"])


def speed_factor(unit: str) -> float:
    """Metres per second in one `unit`."""
    factor = _SPEEDS.get(unit.strip().lower())
    if factor is None:
        raise WeibullError("Power density needs a known unit of speed: m/s, km/h, mph, knots or ft/s.")
    return factor


def power_density(speed: Life, unit: str = "m/s", air_density: float = SEA_LEVEL_AIR) -> Numbers:
    """Mean power in the wind, ½ρ·E[v³], in W/m²."""
    return 0.5 * positive("The air density", air_density) * speed.moment(3) * speed_factor(unit) ** 3
