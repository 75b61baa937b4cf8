"""The requirement that is typed on Fit data, checked against the fit."""

from weibull_core import Goal, WeibullError
from weibull_core.doubts import Doubt, Kind, Weight
from weibull_reader.text.requirement import read_requirement

from ..display.blocks import Block, Text
from ..display.formats import rounded
from ..results import fitting, models
from ..results.usage import Usage
from ..session import inputs
from ..session.analysis import LOADED, Recipe
from ..session.form import Form
from ..session.units import factor, is_calendar
from ..session.work import Work
from ..views import requirement as view
from ..views.decisions import qualified


def recipe(work: Work) -> Recipe:
    """Where the user has taken several modes or populations for these data, that model is the judge."""
    in_use = work.space.origin_of(work.recipe)
    return in_use if in_use.maker == "mode" and in_use.data == LOADED and not in_use.label else Recipe("fit")


def _asked(work: Work, model: models.Model) -> tuple[view.Asked, list[str]]:
    form = models.form_for(work, model)
    if not form[inputs.REQUIREMENT]:
        raise WeibullError("No requirement has been typed on Fit data.")
    typed = read_requirement(form[inputs.REQUIREMENT])
    times, notes = _into_the_datas_unit(form, typed.unit or form.unit_of(inputs.REQUIREMENT))
    value = typed.value * times
    asked = view.Asked(
        goal=Goal(mean=value) if typed.surviving is None else Goal(reliability=typed.surviving, at=value),
        is_b_life=typed.is_b_life,
        confidence=typed.confidence or fitting.confidence(work),
        words=model.units.words,
    )
    return asked, notes


def outcome(work: Work, is_beside_the_model: bool = False) -> list[Block]:
    model = models.resolve(work, recipe(work))
    asked, notes = _asked(work, model)
    if recipe(work).maker == "fit" and fitting.weibayes_bound(work):
        blocks = asked.by_weibayes(work.data().reading(), fitting.estimator(work).shape or 1)
    elif model.fit is None:
        raise WeibullError("These data have no sample size, so they cannot show that a requirement is met.")
    else:
        blocks = asked.by_fit(model.fit, model.oldest)
    notes.append(f"Model: {model.source}; {asked.words.parameters(model.life)}.")
    doubts = list(model.doubts)
    if work.recipe != model.recipe and is_beside_the_model:
        text = f"This is judged by the model {model.source}, which is not the model in use."
        doubts.append(Doubt(Kind.ASSUMPTION, Weight.CAUTION, text))
    return qualified([*blocks, *(Text(note, "note") for note in notes)], doubts, [])


def take_as_goal(work: Work) -> None:
    """Of the test plan."""
    work.use(recipe(work))
    model = models.current(work)
    form, (asked, _) = models.form_for(work, model), _asked(work, model)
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
