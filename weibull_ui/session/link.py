"""The Calculator's inputs as the parameters of a link.

Shared links must keep working: add names, never change one.
"""

from collections.abc import Mapping
from contextlib import suppress

from weibull_core import Weibull, WeibullError
from weibull_core.errors import finite

from ..display.wording import KINDS
from . import inputs, models
from .analysis import ByHand, Curve, Recipe
from .work import Work

MOST_PINS = 5
_MODEL = (inputs.SHAPE, inputs.SCALE, inputs.LOCATION)
_INPUTS = (inputs.TIME, inputs.UNTIL, inputs.PERCENTILE, inputs.CUT_IN, inputs.CUT_OUT)
_NAMES = {"kind", "unit", "pins", *(spec.key for spec in (*_MODEL, *_INPUTS))}


def short(value: float) -> str:
    return repr(float(value)).removesuffix(".0").replace("+", "")


def link_to(work: Work) -> dict[str, str]:
    model = models.current(work)
    form, life = models.form_for(work, model), model.life
    values = {"shape": life.shape, "scale": life.scale} | (
        {"location": life.location} if life.location else {}
    )
    values |= {spec.key: form[spec] for spec in _INPUTS if work.kind == "wind" or "cut" not in spec.key}
    link = {name: short(value) for name, value in values.items()} | {
        "kind": work.kind,
        "unit": model.units.shown,
    }
    if pins := model.units.pinned(work.space).values():
        link["pins"] = " ".join("_".join(map(short, (pin.shape, pin.scale, pin.location))) for pin in pins)
    return link


def follow(work: Work, link: Mapping[str, str]) -> list[str]:
    """Take the inputs from a link, and return what was wrong with it."""
    with suppress(WeibullError):
        if link == link_to(work):  # The analysis's own address, which must not turn a fit into two numbers.
            return []
    if _NAMES.isdisjoint(link):
        return []
    problems, values = [], {}
    for spec in (*_MODEL, *_INPUTS):
        try:
            if spec.key in link and spec.check:
                values[spec.key] = spec.check(spec.key, finite(spec.key, link[spec.key][:40]))
        except WeibullError as error:
            problems.append(str(error))
    if (kind := link.get("kind", "life")) not in KINDS:
        problems.append(f"kind must be one of {', '.join(KINDS)}.")
        kind = "life"
    work.analysis.kind, unit = kind, link.get("unit", KINDS[kind].unit)[:30]
    space = work.space
    space.shown_unit, space.pins = None, []
    for text in link.get("pins", "").split()[:MOST_PINS]:
        try:
            pin = Weibull(*map(float, text.split("_")))
            space.pins.append(Curve(pin.shape, pin.scale, pin.location, unit))
        except (ValueError, TypeError):
            problems.append("A pinned curve could not be read.")
    example = work.worked_example()
    curve = Curve(
        values.get("shape", example.shape),
        values.get("scale", example.scale),
        values.get("location", 0.0),
        unit,
    )
    if curve == work.worked_example():
        work.use(Recipe("example"))
    else:
        space.by_hand = ByHand(curve, start=curve, is_from_link=True)
        work.use(Recipe("hand"))
    form = models.form_for(work, models.current(work))
    for spec in _INPUTS:
        form.set(spec, None)
        if spec.key in values and values[spec.key] != form[spec]:  # An example value stays one.
            form.set(spec, values[spec.key])
    return problems
