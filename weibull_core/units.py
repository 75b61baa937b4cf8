"""Units that convert into one another, and the standard conditions for wind."""

from .errors import WeibullError

HOURS_IN_A_YEAR = 365.25 * 24
SEA_LEVEL_AIR = 1.225  # kg/m³, the standard atmosphere
OPEN_LAND_SHEAR = 1 / 7  # The power of the height by which a wind grows.

SECONDS = {"seconds": 1.0, "minutes": 60.0, "hours": 3600.0, "days": 86_400.0, "weeks": 604_800.0}
SECONDS |= {"months": 365.25 * 86_400 / 12, "years": 365.25 * 86_400}
METRES_PER_SECOND = {"m/s": 1.0, "km/h": 1 / 3.6, "mph": 0.44704, "knots": 1852 / 3600, "ft/s": 0.3048}
KILOWATTS = {"W": 1e-3, "kW": 1.0, "MW": 1e3}
# For each scale of temperature: how far its zero lies above absolute zero, and its degrees in one kelvin.
TEMPERATURE_SCALES = {"°C": (273.15, 1.0), "°F": (459.67, 1.8), "K": (0.0, 1.0)}
ARRHENIUS_SCALES = {"arrhenius_c": "°C", "arrhenius_f": "°F", "arrhenius_k": "K"}
_PSI = 4.4482216152605 / 25.4**2

_FAMILIES = (
    SECONDS,
    METRES_PER_SECOND,
    {"km": 1.0, "miles": 1.609344},
    {"cycles": 1.0, "kilocycles": 1e3, "million cycles": 1e6},
    {"revolutions": 1.0, "million revolutions": 1e6},
    {"MPa": 1.0, "GPa": 1e3, "psi": _PSI, "ksi": 1e3 * _PSI},
    {"V": 1.0, "kV": 1e3},
)


def convertible_to(unit: str) -> list[str]:
    return next((list(family) for family in _FAMILIES if unit in family), [])


def conversion(source: str, target: str) -> float | None:
    """How many of `target` make one of `source`, or None where they measure different things."""
    if source == target:
        return 1.0
    return next(
        (each[source] / each[target] for each in _FAMILIES if source in each and target in each), None
    )


def speed_factor(unit: str) -> float:
    """Metres per second in one `unit`."""
    name = unit.strip().lower()
    factor = METRES_PER_SECOND.get("knots" if name in ("kn", "kt") else name)
    if factor is None:
        raise WeibullError("Power and energy need a known unit of speed: m/s, km/h, mph, knots or ft/s.")
    return factor
