"""The model of the Two points page."""

from contextlib import suppress

from weibull_core import Weibull, WeibullError
from weibull_core.distribution import Point
from weibull_core.two_points import as_failed
from weibull_reader.points import read_points

from ..views import two_points as view
from . import inputs
from .units import factor
from .work import Work

BOXES = [spec for pair in inputs.POINTS for spec in pair]


def typed_pairs(work: Work) -> tuple[Point, Point]:
    form = work.form()
    first, second = ((form[time], form[share]) for time, share in inputs.POINTS)
    return first, second


def are_surviving(work: Work) -> bool:
    return bool(work.form()[inputs.PERCENT_IS] == "surviving")


def points(work: Work) -> list[Point]:
    """As (time, fraction failed). There are none with a mean and a standard deviation."""
    if work.form()[inputs.START_FROM] != "points":
        return []
    return [as_failed(pair, are_surviving(work)) for pair in typed_pairs(work)]


def life(work: Work) -> tuple[Weibull, str]:
    """The model, and what it was given."""
    form = work.form()
    words = form.units.words
    if given := points(work):
        names = (view.point_name(pair, are_surviving(work), words) for pair in typed_pairs(work))
        return Weibull.from_two_points(*given), f"from two points: {' and '.join(names)}"
    mean, deviation = form[inputs.MEAN], form[inputs.DEVIATION]
    told = f"from a mean of {words.amount(mean)} and a standard deviation of {words.amount(deviation)}"
    return Weibull.from_mean_and_std(mean, deviation), told


def take_paste(work: Work, text: str) -> None:
    """Fill the boxes from a paste. One that cannot be read is kept, and `paste_notes` says why."""
    work.form().set(inputs.POINTS_PASTE, text)
    with suppress(WeibullError):
        paste = read_points(text)
        if paste.unit and factor(paste.unit, work.entry_units().shown) != 1:
            work.space.entry_unit, work.space.shown_unit = paste.unit, None
        form = work.form()
        for spec, value in zip(BOXES, (value for pair in paste.pairs for value in pair), strict=True):
            form.set(spec, value)
        if paste.failed is not None:
            form.set(inputs.PERCENT_IS, "failed" if paste.failed else "surviving")


def paste_notes(work: Work) -> list[str]:
    form = work.form()
    if not form[inputs.POINTS_PASTE].strip():
        return []
    paste = read_points(form[inputs.POINTS_PASTE])
    entered = [getattr(entry := work.space.inputs.get(spec.key), "value", entry) for spec in BOXES]
    if entered != [value for pair in paste.pairs for value in pair]:
        return ["The boxes were changed after this paste. The result follows the boxes."]
    read = "; ".join(
        view.point_name(pair, are_surviving(work), form.units.words) for pair in typed_pairs(work)
    )
    return [f"Read as: {read}.", *paste.notes]
