"""The power in a wind, and the energy of a turbine in it."""

from collections.abc import Sequence
from dataclasses import dataclass

from weibull_core import Life, PowerCurve, WeibullError, annual_energy, power_density
from weibull_core.errors import or_none
from weibull_core.units import SEA_LEVEL_AIR, speed_factor

from ..display.blocks import Block, Figure, Figures, Text
from ..display.charts import Axis, Chart, span_axis
from ..display.formats import number, percent, typed
from ..display.frames import rows_of
from ..display.wording import Words

_NO_UNIT = Figure("Power density", "needs a speed unit", "m/s, km/h, mph, knots or ft/s")


def knows_speed_unit(words: Words) -> bool:
    return bool(or_none(speed_factor, words.unit))


def wind_power(life: Life, words: Words) -> Figure:
    if not knows_speed_unit(words):
        return _NO_UNIT
    density = power_density(life, words.unit)
    return Figure("Power density", f"{number(density)} W/m²", f"air of {SEA_LEVEL_AIR} kg/m³")


@dataclass(frozen=True, kw_only=True)
class Site:
    words: Words
    cut_in: float
    cut_out: float
    curve: PowerCurve | None  # The generic one needs a known unit of speed.
    is_generic: bool
    notes: Sequence[str]
    mast_height: float | None
    hub_height: float | None
    shear: float
    air_density: float

    def figures(self, wind: Life) -> list[Figures]:
        """One for each position of a slider."""
        running, name = wind.probability_between(self.cut_in, self.cut_out), "Time between cut-in and cut-out"
        if self.curve is None or not knows_speed_unit(self.words):
            return [Figures([_NO_UNIT, Figure(name, percent(share))]) for [share] in rows_of(running)]
        energy = annual_energy(
            wind,
            self.curve.speeds,
            self.curve.power,
            unit=self.words.unit,
            heights=(self.mast_height, self.hub_height) if self.mast_height and self.hub_height else (1, 1),
            shear=self.shear,
            air_density=self.air_density,
        )
        density = power_density(wind, self.words.unit, self.air_density)
        energy_name = "Annual energy, generic turbine" if self.is_generic else "Annual energy"
        unit, kilowatt_hours = ("MWh", 1000) if self.curve.rated >= 100 else ("kWh", 1)
        return [
            Figures(
                [
                    Figure(energy_name, f"{number(year)} {unit}"),
                    Figure("Capacity factor", percent(capacity)),
                    Figure("Power density", f"{number(watts)} W/m²"),
                    Figure(name, percent(share)),
                ]
            )
            for year, capacity, watts, share in rows_of(
                energy / kilowatt_hours, self.curve.capacity_factor(energy), density, running
            )
        ]

    def account(self, wind: Life) -> list[Block]:
        """What the energy rests on."""
        if self.curve is None or not knows_speed_unit(self.words):
            return []
        curve, calms = self.curve, percent(wind.zero_share) if wind.zero_share else "no"
        turbine = (
            f"a generic curve of up to {number(curve.rated)} kW, which is not a real turbine"
            if self.is_generic
            else f"your curve, of up to {typed(curve.rated)} kW from {number(curve.speeds[0], 3)} to "
            f"{number(curve.speeds[-1], 3)} m/s and nothing outside that, whatever the cut-in and cut-out"
        )
        height = "at the height of the readings"
        if self.mast_height and self.hub_height:
            height = (
                f"from {typed(self.mast_height)} m to a hub at {typed(self.hub_height)} m with a shear of "
                f"{number(self.shear, 3)}"
            )
        text = (
            f"Energy is before losses, by {turbine}; {height}; air of {typed(self.air_density)} kg/m³; "
            f"{calms} calms. The other figures are at the height of the readings."
        )
        blocks: list[Block] = [Text(" ".join([text, *self.notes]), "note")]
        if bool(self.mast_height) != bool(self.hub_height):
            blocks.append(Text("The energy is not yet moved to the hub: that needs both heights.", "warning"))
        if (
            not self.is_generic
            and curve.power[-1] > 0
            and curve.speeds[-1] < self.cut_out * speed_factor(self.words.unit) - 0.5
        ):
            text = (
                f"Your curve ends at {number(curve.speeds[-1], 3)} m/s, before the cut-out, so faster winds "
                "give nothing."
            )
            blocks.append(Text(f"{text} Add a point at the cut-out speed.", "warning"))
        return blocks

    def for_report(self, wind: Life) -> list[Block]:
        [figures] = self.figures(wind)
        if self.curve is None or _NO_UNIT in figures.items:
            raise WeibullError("Energy needs a known unit of speed.")
        energy, capacity = figures.items[:2]
        x, y = (
            Axis("Wind speed at the hub (m/s)", 0, self.curve.speeds[-1] + 1),
            span_axis("Power (kW)", self.curve.power),
        )
        turbine = "A generic turbine, not a real one," if self.is_generic else "The turbine"
        return [
            Text(
                f"{turbine} gives {energy.value} a year before losses, a capacity factor of "
                f"{capacity.value}.",
                "answer",
            ),
            figures,
            Chart("Power curve", x, y).add("line", "Power", self.curve.speeds, self.curve.power),
            *self.account(wind),
        ]
