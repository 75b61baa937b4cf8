"""The fit of the loaded data, by the options on Fit data."""

from weibull_core import Weibull, weibayes

from ..views.sample import BoundedFit, Estimator
from . import inputs
from .form import Input
from .work import Work


def confidence(work: Work) -> float:
    return float(work.form()[inputs.CONFIDENCE]) / 100


def estimator(work: Work) -> Estimator:
    form = work.form()
    method = form[inputs.METHOD]
    return Estimator(
        method=method,
        shape=form[inputs.ASSUMED_SHAPE] if method != "mle3" and form[inputs.SHAPE_KNOWN] else None,
        ranks=form[inputs.MEDIAN_RANKS] if method in ("rrx", "rry") else "benard",
    )


def weibayes_bound(work: Work) -> Weibull | None:
    """With an assumed shape and no failures, there is a lower bound on life and no estimate."""
    data, shape = work.data().reading().data, estimator(work).shape
    return weibayes(data, shape, confidence(work)) if shape is not None and not data.failures else None


def bounds_input(work: Work) -> Input:
    return inputs.bounds_method(work.data().sample().fitted(estimator(work))[0].bounds_methods())


def bounded_fit(work: Work) -> BoundedFit:
    form = work.form()
    method, sides = form[bounds_input(work)], form[inputs.BOUND_SIDES]
    return BoundedFit.of(work.data().sample(), estimator(work), method, confidence(work), sides)
