"""A page's inputs as the parameters of a link.

Shared links must keep working: add names, and never change one.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from weibull_core import Weibull, WeibullError
from weibull_core.errors import finite

from ..display.formats import series
from ..display.wording import KINDS
from ..session import inputs
from ..session.analysis import NO_DATA, ByHand, Curve, DataInputs, ModelChoice
from ..session.form import Form, Input
from ..session.session import Session
from . import models, points

MOST_PINS = 5
_MODEL = (inputs.SHAPE, inputs.SCALE, inputs.LOCATION, inputs.ZEROS)
_CALCULATOR = (
    inputs.TIME,
    inputs.UNTIL,
    inputs.PERCENTILE,
    inputs.AGE_NOW,
    inputs.FURTHER,
    inputs.CUT_IN,
    inputs.CUT_OUT,
)
_IF_SET = (inputs.MAST_HEIGHT, inputs.HUB_HEIGHT, inputs.SHEAR, inputs.AIR_DENSITY, inputs.PART_SIZE)
_NOT_SHOWN = {
    "life": ("cut_in", "cut_out"),
    "survival": ("cut_in", "cut_out"),
    "wind": ("age", "further"),
    "strength": ("cut_in", "cut_out", "age", "further"),
}


def short(value: float | str) -> str:
    return value if isinstance(value, str) else repr(float(value)).removesuffix(".0").replace("+", "")


def _pin_text(pin: Curve) -> str:
    return "_".join(map(short, (pin.shape, pin.scale, pin.location, *filter(None, [pin.zero_percent]))))


def to_calculator(session: Session) -> dict[str, str]:
    """Empty for a model of several parts, which only a saved analysis can hold."""
    model = models.current(session)
    if model.life.weibull is None:
        return {}
    form, pins, curve = (
        models.form_for(session, model),
        model.units.pinned(session.space),
        model.units.curve_of(model.life),
    )
    values = {spec.key: getattr(curve, spec.key) for spec in _MODEL if getattr(curve, spec.key)}
    values |= {spec.key: form[spec] for spec in _CALCULATOR if spec.key not in _NOT_SHOWN[session.kind]}
    values |= {spec.key: form[spec] for spec in _IF_SET if form.field(spec).is_set}
    link = {name: short(value) for name, value in values.items()} | {
        "kind": session.kind,
        "unit": model.units.shown,
    }
    if pins:
        link["pins"] = " ".join(_pin_text(model.units.curve_of(life)) for life in pins.values())
    return link | {f"name{place}": pin.name for place, pin in enumerate(pins, 1) if pin.name}


def left_out_of_calculator(session: Session) -> str:
    """What the link cannot hold, for its sender."""
    if session.kind == "wind" and session.form()[inputs.POWER_CURVE].strip():
        return "The link leaves out your power curve, so it shows another energy. Save keeps the curve."
    return ""


def to_two_points(session: Session) -> dict[str, str]:
    form = session.form()
    return {spec.key: short(form[spec]) for spec in points.inputs_in_use(session)} | {
        "kind": session.kind,
        "unit": form.units.shown,
    }


def follow_to_calculator(session: Session, link: Mapping[str, str]) -> list[str]:
    """Take the inputs from a link, and return what was wrong with it."""
    if not _is_for(link, (*_MODEL, *_CALCULATOR)):
        return []
    values, problems = _read(link, (*_MODEL, *_CALCULATOR, *_IF_SET))
    unit = _take_kind(session, link, problems)
    replaced = ["your pins"] * bool(session.space.pins) + inputs.named(
        session.space.by_data_set.pop(NO_DATA, DataInputs())
    )
    if replaced or session.space.by_hand:
        session.offer_undo(
            "following a link", f"The link has replaced {series(replaced)}." if replaced else ""
        )
    session.space.pins = []
    for place, text in enumerate(link.get("pins", "").split()[:MOST_PINS], 1):
        try:
            numbers = list(map(float, text.split("_")))
            pin, [zeros] = Weibull(*numbers[:3]), numbers[3:] or [0.0]
            if not 0 <= zeros < 100:
                raise ValueError(zeros)
            session.pin(
                Curve(pin.shape, pin.scale, pin.location, unit, zeros), link.get(f"name{place}", "")[:30]
            )
        except (ValueError, TypeError):
            problems.append("A pinned curve could not be read.")
    example = session.worked_example()
    curve = Curve(
        values.get("shape", example.shape),
        values.get("scale", example.scale),
        values.get("location", 0.0),
        unit,
        zero_percent=values.get("zero_percent", 0.0),
    )
    if curve != example:
        session.space.by_hand = ByHand(curve, start=curve, is_from_link=True)
    session.use(ModelChoice("example" if curve == example else "hand"))
    _fill(models.form_for(session, models.current(session)), (*_CALCULATOR, *_IF_SET), values)
    return problems


def follow_to_two_points(session: Session, link: Mapping[str, str]) -> list[str]:
    if not _is_for(link, points.ALL_INPUTS):
        return []
    values, problems = _read(link, points.ALL_INPUTS)
    unit = _take_kind(session, link, problems)
    if session.space.inputs.keys() & {spec.key for spec in points.ALL_INPUTS}:
        session.offer_undo("following a link")
    session.space.entry_unit = unit
    _fill(session.form(), (inputs.POINTS_PASTE, *points.ALL_INPUTS), values)
    return problems


def _is_for(link: Mapping[str, str], specs: Sequence[Input]) -> bool:
    return not link.keys().isdisjoint({"kind", "unit", "pins", *(spec.key for spec in specs)})


def _read(link: Mapping[str, str], specs: Sequence[Input]) -> tuple[dict[str, Any], list[str]]:
    values: dict[str, Any] = {}
    problems = []
    for spec in (each for each in specs if each.key in link):
        text = link[spec.key][:40]
        try:
            if spec.choices and text not in spec.choices:
                raise WeibullError(f"{spec.key} must be one of {', '.join(spec.choices)}.")
            values[spec.key] = spec.check(spec.key, finite(spec.key, text)) if spec.check else text
        except WeibullError as error:
            problems.append(str(error))
    return values, problems


def _take_kind(session: Session, link: Mapping[str, str], problems: list[str]) -> str:
    """Open the link's kind of values, and return its unit."""
    if (kind := link.get("kind", "life")) not in KINDS:
        problems.append(f"kind must be one of {', '.join(KINDS)}.")
        kind = "life"
    session.analysis.kind = kind
    session.space.shown_unit = None
    return link.get("unit", KINDS[kind].unit)[:30]


def _fill(form: Form, specs: Sequence[Input], values: Mapping[str, Any]) -> None:
    for spec in specs:
        form.set(spec, None)
        if spec.key in values and values[spec.key] != form[spec]:  # An example value stays one.
            form.set(spec, values[spec.key])
