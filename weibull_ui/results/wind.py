"""The turbine and its site, from the Calculator's inputs for wind."""

from weibull_core import PowerCurve, WeibullError
from weibull_core.units import speed_factor
from weibull_reader.text.power_curve import read_power_curve

from ..session import inputs
from ..session.form import Form
from ..views.wind import Site, knows_speed_unit


def take_curve_file(form: Form, content: bytes) -> None:
    """It goes into the box as text, where the user sees what was read."""
    reading = read_power_curve(content)
    text = reading.as_text()
    form.set(inputs.POWER_CURVE, text.split("\n", 1)[1] if reading.notes else text)


def site(form: Form) -> Site:
    words, cut_in, cut_out = form.units.words, form[inputs.CUT_IN], form[inputs.CUT_OUT]
    if cut_out <= cut_in:
        raise WeibullError("The cut-out speed must be above the cut-in speed.")
    curve, notes = None, list[str]()
    if text := form[inputs.POWER_CURVE].strip():
        curve, notes = read_power_curve(text.encode(errors="replace"))
    elif knows_speed_unit(words):
        curve = PowerCurve.generic(*(speed * speed_factor(words.unit) for speed in (cut_in, cut_out)))
    return Site(
        words=words,
        cut_in=cut_in,
        cut_out=cut_out,
        curve=curve,
        is_generic=not text,
        notes=notes,
        mast_height=form[inputs.MAST_HEIGHT],
        hub_height=form[inputs.HUB_HEIGHT],
        shear=form[inputs.SHEAR],
        air_density=form[inputs.AIR_DENSITY],
    )
