"""The model of the Two points page."""

from weibull_core.errors import or_none
from weibull_reader.text.points import Paste, read_points

from ..display.blocks import Text
from ..session import inputs
from ..session.analysis import Measured
from ..session.form import Input
from ..session.session import Session
from ..session.units import factor
from ..views.two_points import Given

(_FIRST_TIME, _FIRST_PERCENT), _SECOND = inputs.POINTS
_FIRST = (_FIRST_TIME, _FIRST_PERCENT)
BOXES = {
    "points": (*_FIRST, *_SECOND),
    "point_mean": (*_FIRST, inputs.MEAN),
    "point_shape": (*_FIRST, inputs.KNOWN_SHAPE),
    "moments": (inputs.MEAN, inputs.DEVIATION),
}
ALL_INPUTS = (
    inputs.START_FROM,
    inputs.PERCENT_IS,
    inputs.WHICH_SHAPE,
    *dict.fromkeys(each for boxes in BOXES.values() for each in boxes),
)


def inputs_in_use(session: Session) -> list[Input]:
    start = session.form()[inputs.START_FROM]
    meaning = [] if start == "moments" else [inputs.PERCENT_IS]
    return [
        inputs.START_FROM,
        *BOXES[start],
        *meaning,
        *([inputs.WHICH_SHAPE] if start == "point_mean" else []),
    ]


def given(session: Session) -> Given:
    form = session.form()
    start = form[inputs.START_FROM]
    return Given(
        values={spec.key: form[spec] for spec in BOXES[start]},
        are_surviving=form[inputs.PERCENT_IS] == "surviving",
        prefers_flatter=form[inputs.WHICH_SHAPE] == "flatter",
        words=form.units.words,
    )


def _pasted_values(paste: Paste) -> tuple[str, list[float]]:
    start = "point_mean" if paste.mean is not None else "point_shape" if paste.shape is not None else "points"
    numbers = [*(value for pair in paste.pairs for value in pair), paste.mean, paste.shape]
    return start, [value for value in numbers if value is not None]


def take_paste(session: Session, text: str) -> None:
    """Fill the boxes from a paste. One that cannot be read is kept, and `paste_notes` says why."""
    session.form().set(inputs.POINTS_PASTE, text)
    if paste := or_none(read_points, text):
        if paste.unit and factor(paste.unit, session.entry_units().shown) != 1:
            session.space.entry_unit, session.space.shown_unit = paste.unit, None
        form, (start, values) = session.form(), _pasted_values(paste)
        form.set(inputs.START_FROM, start)
        for spec, value in zip(BOXES[start], values, strict=True):
            form.set(spec, value)
        if paste.failed is not None:
            form.set(inputs.PERCENT_IS, "failed" if paste.failed else "surviving")


def paste_notes(session: Session) -> list[Text]:
    form = session.form()
    if not form[inputs.POINTS_PASTE].strip():
        return []
    paste = read_points(form[inputs.POINTS_PASTE])
    start = form[inputs.START_FROM]
    entries = [session.space.inputs.get(spec.key) for spec in BOXES[start]]
    if (start, [each.value if isinstance(each, Measured) else each for each in entries]) != _pasted_values(
        paste
    ):
        return [Text("The inputs were changed after this paste. The result follows them.", "note")]
    return [Text(f"Read as: {given(session).told()}."), *(Text(note, "warning") for note in paste.notes)]
