"""The unit that values have, and the one that they are shown in."""

from dataclasses import dataclass, replace

from weibull_core import Life, Weibull, with_zeros
from weibull_core.units import conversion, convertible_to
from weibull_reader.words import unit_named

from ..display.wording import Words
from .analysis import NO_DATA, Curve, DataInputs, Measured, ModelChoice, Pin, Workspace


def factor(source: str, target: str) -> float | None:
    """As `conversion`, but "h" and "hrs" are hours too."""
    return conversion(
        *(unit if convertible_to(unit) else unit_named(unit) or unit for unit in (source, target))
    )


@dataclass(frozen=True)
class Units:
    words: Words  # With the unit that is shown.
    own: str
    is_assumed: bool = False

    @classmethod
    def of(cls, kind: str, own: str, space: Workspace, is_assumed: bool = False) -> "Units":
        converts = space.shown_unit and not is_assumed and factor(own, space.shown_unit)
        return cls(Words(kind, space.shown_unit if space.shown_unit and converts else own), own, is_assumed)

    @property
    def shown(self) -> str:
        return self.words.unit

    @property
    def factor(self) -> float:
        return factor(self.own, self.shown) or 1.0

    @property
    def choices(self) -> list[str]:
        """The units that these values can be shown in."""
        name = self.shown if convertible_to(self.shown) else unit_named(self.shown) or ""
        family = [] if self.is_assumed else convertible_to(name)
        return [self.shown if each == name else each for each in family]

    def life_of(self, curve: Curve) -> Life | None:
        """None for a curve that measures something else."""
        times = factor(curve.unit, self.shown)
        if not times:
            return None
        life = Weibull(curve.shape, curve.scale * times, curve.location * times)
        return with_zeros(life, curve.zero_percent / 100)

    def pinned(self, space: Workspace) -> dict[Pin, Life]:
        """The pins that can be shown in this unit."""
        return {pin: life for pin in space.pins if (life := self.life_of(pin.curve))}

    def curve_of(self, life: Life) -> Curve:
        """For a model of one Weibull."""
        one = life.weibull
        assert one is not None
        return Curve(one.shape, one.scale, one.location, self.shown, zero_percent=100 * life.zero_share)


def is_calendar(unit: str) -> bool:
    """Hours, and anything shorter, are taken as running time."""
    return (factor(unit, "days") or 0) >= 1


def relabel(space: Workspace, data_set: str, old: str, new: str) -> None:
    """Call `new` whatever was entered for a data set in `old`, or converts to it.

    The numbers stay as they read in `old`. What belongs to other data keeps its unit.
    """

    def curve(each: Curve) -> Curve:
        times = factor(each.unit, old)
        return (
            replace(each, scale=each.scale * times, location=each.location * times, unit=new)
            if times
            else each
        )

    owned = space.by_data_set.get(data_set, DataInputs()).all()
    for entries in [*owned, space.inputs] if data_set == NO_DATA else owned:
        for key, entry in entries.items():
            if isinstance(entry, Measured) and (times := factor(entry.unit, old)):
                value = entry.value if isinstance(entry.value, str) else entry.value * times
                entries[key] = Measured(value, new, is_running_time=not is_calendar(new))
    space.pins = [
        replace(pin, curve=curve(pin.curve)) if pin.data_set == data_set else pin for pin in space.pins
    ]
    if space.by_hand and space.origin_of(ModelChoice("hand")).data_set == data_set:
        space.by_hand = replace(
            space.by_hand, curve=curve(space.by_hand.curve), start=curve(space.by_hand.start)
        )
    space.shown_unit = None
