"""The requirement that is typed on Fit data, checked against the fit."""

from weibull_core import Goal, WeibullError
from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_reader.text.requirement import read_requirement

from ..display.blocks import Block, Text
from ..display.formats import rounded
from ..results import fitting, models
from ..results.usage import Usage
from ..session import inputs
from ..session.analysis import LOADED, ModelChoice
from ..session.form import Form
from ..session.session import Session
from ..session.units import factor, is_calendar
from ..views import requirement as view
from ..views.decisions import qualified


def choice(session: Session) -> ModelChoice:
    """Where the user has taken several modes or populations for these data, that model is the judge."""
    in_use = session.space.origin_of(session.choice)
    return (
        in_use
        if in_use.model_source == "mode" and in_use.data == LOADED and not in_use.label
        else ModelChoice("fit")
    )


def _asked(session: Session, model: models.Model) -> tuple[view.RequirementInputs, list[str]]:
    form = models.form_for(session, model)
    if not form[inputs.REQUIREMENT]:
        raise WeibullError("No requirement has been typed on Fit data.")
    typed = read_requirement(form[inputs.REQUIREMENT])
    times, notes = _into_the_datas_unit(form, typed.unit or form.unit_of(inputs.REQUIREMENT))
    value = typed.value * times
    asked = view.RequirementInputs(
        goal=Goal(mean=value) if typed.surviving is None else Goal(reliability=typed.surviving, at=value),
        is_b_life=typed.is_b_life,
        confidence=typed.confidence or fitting.confidence(session),
        words=model.units.words,
    )
    return asked, notes


def outcome(session: Session, is_beside_the_model: bool = False) -> list[Block]:
    model = models.resolve(session, choice(session))
    asked, notes = _asked(session, model)
    if choice(session).model_source == "fit" and fitting.weibayes_bound(session):
        blocks = asked.by_weibayes(session.data().reading(), fitting.estimator(session).shape or 1)
    elif model.fit is None:
        raise WeibullError("These data have no sample size, so they cannot show that a requirement is met.")
    else:
        blocks = asked.by_fit(model.fit, model.oldest)
    notes.append(f"Model: {model.source}; {asked.words.parameters(model.life)}.")
    diagnostics = list(model.diagnostics)
    if session.choice != model.choice and is_beside_the_model:
        text = f"This is judged by the model {model.source}, which is not the model in use."
        diagnostics.append(Diagnostic(Kind.ASSUMPTION, Severity.CAUTION, text))
    return qualified([*blocks, *(Text(note, "note") for note in notes)], diagnostics, [])


def take_as_goal(session: Session) -> None:
    """Of the test plan."""
    session.use(choice(session))
    model = models.current(session)
    form, (asked, _) = models.form_for(session, model), _asked(session, model)
    goal, values = asked.goal, {inputs.TEST_CONFIDENCE: 100 * asked.confidence}
    if goal.mean is not None:
        kind, values[inputs.GOAL_MEAN] = "mean", goal.mean
    elif asked.is_b_life:
        kind = "b_life"
        values |= {inputs.GOAL_PERCENT: 100 * (1 - goal.reliability), inputs.GOAL_B_LIFE: goal.at}
    else:
        kind = "reliability"
        values |= {inputs.GOAL_RELIABILITY: 100 * goal.reliability, inputs.GOAL_AGE: goal.at}
    form.set(inputs.GOAL, kind)
    for spec, value in values.items():
        form.set(spec, rounded(value, 10))


def _into_the_datas_unit(form: Form, unit: str) -> tuple[float, list[str]]:
    shown, usage = form.units.shown, Usage(form)
    is_by_calendar = (
        is_calendar(unit) and unit != form.unit_of(inputs.REQUIREMENT) and usage.input is not None
    )
    if is_by_calendar and usage.year:
        return usage.clock(unit).size, [f"A year is {form.units.words.amount(usage.year)} of use."]
    if times := factor(unit, shown):
        always_on = "Units are taken to run all the time. Give a usage rate on Warranty."
        return times, [always_on] if is_by_calendar else []
    way_out = "Give a usage rate on Warranty" if is_by_calendar else "Name the data's unit in the sidebar"
    raise WeibullError(f"The requirement is in {unit}, and the data in {shown}. {way_out}, or convert it.")
