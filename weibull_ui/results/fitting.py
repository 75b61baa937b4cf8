"""The fit of the loaded data, by the options on Fit data."""

from weibull_core import Estimate, Life, weibayes
from weibull_core.errors import or_none

from ..display.blocks import Block, Figures
from ..session import inputs
from ..session.analysis import ModelChoice
from ..session.form import Input
from ..session.session import Session
from ..views import checks
from ..views import fit as fit_view
from ..views import weibayes as weibayes_view
from ..views.sample import TAKE_A_SHAPE, BoundedFit, Estimator

_MOST_ROWS_REMEMBERED = 200_000  # The bounds of more would slow the next upload.


def confidence(session: Session) -> float:
    return float(session.form()[inputs.CONFIDENCE]) / 100


def estimator(session: Session) -> Estimator:
    form = session.form()
    method = form[inputs.METHOD]
    return Estimator(
        method=method,
        shape=form[inputs.ASSUMED_SHAPE] if method in TAKE_A_SHAPE and form[inputs.SHAPE_KNOWN] else None,
        ranks=form[inputs.MEDIAN_RANKS] if method in ("rrx", "rry") else "benard",
    )


def assume_shape(session: Session, shape: str | None = None) -> None:
    if shape is None or shape.strip():
        session.form().set(inputs.SHAPE_KNOWN, True)
        session.form().set(inputs.METHOD, "mle")
    if shape and shape.strip():
        session.form().set(inputs.ASSUMED_SHAPE, shape.strip())


def shape_bounds(result: Estimate | None) -> str:
    """As they could be typed, or "" if the data alone give none."""
    if result is None or result.assumed is not None or len(result.data) > _MOST_ROWS_REMEMBERED:
        return ""
    low, high = result.bounds().shape_limits_if_any or (0, 0)
    return f"{low:.3g} to {high:.3g}" if 0.01 < low < high < 1000 else ""


def remember_shape(session: Session) -> None:
    """Before other data take the place of the user's own."""
    dataset = session.data()
    if not dataset.source.is_example and (shapes := or_none(lambda: shape_bounds(dataset.sample().plain))):
        session.space.earlier_shapes = {f"the fit of {dataset.name}": shapes}


def shapes_at_hand(session: Session) -> dict[str, str]:
    """Ranges that earlier work suggests, by where they come from."""
    pins = session.space.pins
    found = {
        f"pin {pin.name or place}": pin.shapes or f"{pin.curve.shape:.4g}"
        for place, pin in enumerate(pins, 1)
    }
    if len(shapes := sorted({pin.curve.shape for pin in pins})) > 1:
        found["the span of the pins"] = f"{shapes[0]:.4g} to {shapes[-1]:.4g}"
    return session.space.earlier_shapes | found


def use_family(session: Session, choice: ModelChoice, method: str) -> None:
    """For the fit of all the data, or for those of their groups."""
    session.form(of=choice).set(
        inputs.PART_FAMILY if choice.model_source == "part" else inputs.FAMILY, method
    )
    session.use(choice)


def weibayes_bound(session: Session) -> Life | None:
    """With an assumed shape and no failures, there is a lower bound on life and no estimate."""
    data, shape = session.data().reading().data, estimator(session).shape
    return weibayes(data, shape, confidence(session)) if shape is not None and not data.failures else None


def bounds_input(session: Session) -> Input:
    return inputs.bounds_method(session.data().sample().fitted(estimator(session))[0].bounds_methods())


def bounded_fit(session: Session) -> BoundedFit:
    form = session.form()
    method, sides = form[bounds_input(session)], form[inputs.BOUND_SIDES]
    return BoundedFit.of(session.data().sample(), estimator(session), method, confidence(session), sides)


def beside_the_sliders(session: Session) -> list[Block]:
    """What follows the sliders of Fit data: the figures, the plot, and the percentile marked on it."""
    dataset, fraction = session.data(), session.form()[inputs.FIT_PERCENTILE] / 100
    words = dataset.units().words
    if bound := weibayes_bound(session):
        _, figures, chart = weibayes_view.outcome(dataset.sample(), bound, confidence(session), words)
        return [figures, chart, Figures(weibayes_view.chosen(bound, 0, fraction, words).items[1:])]
    fitted = bounded_fit(session)
    plot = checks.main_charts(fitted, words, "Fit, with its bounds" if fitted.bounds else "")[0]
    fit_view.mark_percentile(plot, fitted, fraction, words)
    return [fit_view.figures(fitted, words), plot, Figures([fit_view.read_off(fitted, fraction, words)])]
