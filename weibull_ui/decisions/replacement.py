"""The best replacement age, and what others cost."""

from dataclasses import replace

import numpy as np

import weibull_core as wb
from weibull_core import Advice, Life, ReplacementCosts
from weibull_core.diagnostics import Kind

from ..display.blocks import Block, Text
from ..display.charts import Chart, span_axis
from ..display.formats import about_percent, counted, level, number, percent, typed
from ..results.usage import Usage
from ..session import inputs
from ..session.form import Input
from ..views import fleet_savings
from ..views.decisions import Case, add_ranged, qualified, range_of
from ..views.fit import model_paper
from .decision import Decision

NEARLY_BEST = 0.05


def _best_age(life: Life, costs: ReplacementCosts) -> float:
    return wb.advise(life, costs).age or np.inf


def what_would_settle(advice: Advice) -> str:
    if advice.fit is None:
        return advice.reason
    if advice.failures_needed:
        more = counted(advice.failures_needed - advice.fit.data.failures, "more failure")
        return f"About {more} would settle it, or a known range of the shape."
    return "More failures would settle it, or a known range of the shape."


def _not_advised(case: Case, advice: Advice, costs: ReplacementCosts | None) -> str:
    if advice.action == "needs costs":
        return "Enter both costs: the risk rises with age, so planned replacement may pay."
    if advice.action == "early failures":
        return (
            "Run to failure, and find the cause of the early failures: with a shape below 1, a new unit is "
            "less safe than an old one."
        )
    unsure = ""
    if advice.best_age and advice.chance_of_saving is not None and advice.chance_of_saving < wb.Advice.SURE:
        unsure = (
            f"replacing at {case.words.with_unit(case.number(advice.best_age))} would save money in only "
            f"{advice.chance_of_saving:.0%} of the models that fit the data, and the rule needs "
            f"{level(wb.Advice.SURE)}"
        )
    if advice.action == "too few failures":
        return f"Too few failures to say{': ' * bool(unsure)}{unsure}. {what_would_settle(advice)}"
    return f"Run to failure: {unsure or _why_run_to_failure(case, costs)}."


def _why_run_to_failure(case: Case, costs: ReplacementCosts | None) -> str:
    if costs and costs.failure <= costs.planned:
        return "a failure costs no more than a planned change"
    life = case.life
    if np.isinf(life.quantile(1 - 1e-9)) and not life.weibull:
        return "only defective units fail, and a planned change would swap a proven unit for an untried one"
    if not life.hazard_rises:
        return "with a shape of at most 1, a new unit is no safer than an old one"
    return f"planned replacement would save less than {level(wb.Advice.TRIVIAL_SAVING)}"


def _wear_warning(case: Case) -> list[Block]:
    result = case.fit
    if (
        result is None
        or result.shape_known
        or result.distribution.earliest
        or result.method == "both"
        or not result.distribution.weibull
    ):
        return []
    low, high = result.cache.once("shape", case.confidence, lambda: result.bounds(case.confidence).shape)
    text = (
        f"The data do not show wear-out: the shape could be from {number(low, 3)} to {number(high, 3)}. "
        "Unless it is above 1, planned replacement only adds cost."
    )
    return [Text(text, "warning")] if low <= 1 < high else []


def _outcome(case: Case, costs: ReplacementCosts, advice: Advice, present: float | None) -> list[Block]:
    model, words = case.uncertain, case.words
    age, diagnostic = advice.best_age, _wear_warning(case)
    late = model.life.landmarks([0.5]).max()  # About where the last part has 80% failed.
    rates = model.ranged(
        lambda lives: costs.rate(lives, np.array([age or np.inf, np.inf, present or np.inf]))
    )
    per_time, interval = f"Cost {words.per_unit}", words.with_unit(typed(present or 0))
    items = [case.figure(f"{per_time}, run to failure", rates.at(1), case.money, case.number)]
    if present:
        items.append(case.figure(f"{per_time} at your {interval}", rates.at(2), case.money, case.number))
    sentence = _not_advised(case, advice, costs)
    if age is not None:
        saving = model.ranged(lambda lives: costs.saving(lives, np.array([age]))).at(0)
        ages = model.ranged(costs.best_age, 400).at(0)
        if advice.age:
            sentence = (
                f"Replace at {case.amount(age)}, or on failure if that comes first: this "
                f"saves {case.likely(saving, about_percent if model.fit else percent)} against running to "
                f"failure.{case.beyond_data('That age', age)}"
            )
        if advice.age and case.is_unstable:
            ends = range_of(ages, lambda end: case.amount(end) if end < np.inf else "never")
            sentence = f"The best age could be anywhere from {ends}. {sentence}"
        items[:0] = [
            case.figure(
                "Best age", ages, case.amount, lambda end: case.number(end) if np.isfinite(end) else "never"
            ),
            case.figure("Saving", saving, case.percent),
            case.figure(
                "Reliability by then", model.ranged(lambda lives: 1 - lives.cdf(age)).at(0), case.percent
            ),
            case.figure(f"{per_time}, at best", rates.at(0), case.money, case.number),
        ]

    x = span_axis(
        words.titled("Replacement age"),
        [late, present or 0, 1.3 * (age or 0)] if not age or age > 0.1 * late else [5 * age, present or 0],
    )
    y = span_axis(
        f"{per_time} ({case.currency})" if case.currency else per_time,
        [(1.2 if age else 1.6) * rates.value[1] or 3 * costs.rate(model.best, x.high).item(), rates.value[2]],
    )
    grid = x.high * np.linspace(0.05, 1, 60) ** 2
    chart = Chart("Cost rate against replacement age", x, y, caption=case.caption)
    add_ranged(chart, "Planned replacement", grid, model.ranged(lambda lives: costs.rate(lives, grid), 200))
    chart.add("dashed", "Run to failure", [0, x.high], rates.value[1])
    remark = ""
    if present:
        tip = f"{interval}: {case.money(rates.value[2])}"
        chart.mark("Your interval", min(present, x.high), min(rates.value[2], y.high), tip, mark="diamond")
        extra = rates.value[2] / rates.value[0] - 1 if rates.value[0] else np.inf
        more = (
            f"{case.percent(extra) if extra < np.inf else 'far'} more than"
            if extra > 5e-4
            else "about the same as"
        )
        remark = f"Your interval of {interval} costs {more} the best."
    if age is not None:
        chart.mark(
            "Best age",
            min(age, x.high),
            min(rates.value[0], y.high),
            f"{case.amount(age)}: {case.money(rates.value[0])}",
        )
        early, late = costs.nearly_best(model.best, NEARLY_BEST)[0]
        until = f"to {case.amount(late)}" if np.isfinite(late) else f"{words.unit} upward"
        remark = (
            f"Any age from {case.number(early)} {until} is within {level(NEARLY_BEST)} of the best cost. "
            f"{remark}"
        )
    return [
        case.answer(
            sentence,
            "The best policy is to",
            advice.age or np.inf,
            case.by_rival(lambda life: _best_age(life, costs)) if advice.age else None,
            lambda best: (
                f"replace at {words.with_unit(number(best, 2))}" if best < np.inf else "run to failure"
            ),
        ),
        case.figures(items),
        chart,
        *diagnostic,
        *([Text(remark)] if remark else []),
        Text(
            f"A planned change costs {case.money(costs.planned, typed)} and a failure "
            f"{case.money(costs.failure, typed)}. {case.note().text}",
            "note",
        ),
    ]


class WithCosts(Decision):
    """A question that takes each repair for a fresh start, of one kind of part."""

    @property
    def cost_inputs(self) -> list[Input]:
        """A part of a plan gets no example for a cost, since its row has none."""
        specs = [inputs.PLANNED_COST, inputs.FAILURE_COST]
        is_a_part = self.session.space.origin_of(self.model.choice).model_source == "part"
        return [replace(spec, default=None, is_example=False) for spec in specs] if is_a_part else specs

    def costs(self) -> ReplacementCosts | None:
        planned, failure = (self.form[spec] for spec in self.cost_inputs)
        return None if planned is None or failure is None else ReplacementCosts(planned, failure)

    def required_costs(self) -> ReplacementCosts:
        if (costs := self.costs()) is None:
            raise wb.WeibullError("Enter the cost of a planned change and that of a failure.")
        return costs

    def advice(self) -> Advice:
        if self.model.has_false_wear_out:
            return Advice("too few failures", reason="Say how the ages were rounded.")
        case = self.case()
        given = case.model, self.costs(), case.confidence
        return self.session.cache.once("advice", given, lambda: wb.advise(*given))

    def stopped(self) -> list[Block]:
        """What stands in place of the answer, until the user says to go on."""
        reasons = [
            diagnostic.text
            for diagnostic in self.model.diagnostics
            if diagnostic.kind in (Kind.POOLED, Kind.TREND)
        ]
        if not reasons or self.form[inputs.GOES_ON]:
            return []
        return [
            Text("No figure is given, since it could be far off.", "answer", " ".join(reasons), offer="go on")
        ]


class ReplacementAge(WithCosts):
    key, title = "replacement", "Replacement age"
    ticked_by = inputs.PLANNED_COST, inputs.FAILURE_COST, inputs.PRESENT_INTERVAL

    def blocks(self) -> list[Block]:
        if stopped := self.stopped():
            return stopped
        case, costs = self.case(), self.costs()
        if self.model.has_false_wear_out:
            blocks: list[Block] = [
                Text("No replacement age can be advised until you say how the ages were rounded.", "answer")
            ]
        elif costs is None:
            blocks = [Text(_not_advised(case, self.advice(), None), "answer")]
        else:
            blocks = _outcome(case, costs, self.advice(), self.form[inputs.PRESENT_INTERVAL])
        return self.qualified(blocks, *self.cost_inputs)

    def own_fit(self) -> list[Block]:
        """A part has no other page that shows its points."""
        case = self.case()
        return (
            [model_paper(case.life, case.fit, case.confidence, case.words)]
            if self.model.choice.model_source == "part"
            else []
        )

    def for_report(self) -> list[Block]:
        return self.blocks() + self.savings()

    def savings_inputs(self) -> list[Input]:
        months = [inputs.MONTHS] if self.known_fleet() else []
        return [self.positions_input(), *Usage(self.form, is_needed=True).inputs, *months]

    @property
    def has_savings(self) -> bool:
        """Whether the advice differs from running to failure, or there is an interval to compare it with."""
        if self.model.has_false_wear_out or self.stopped() or self.costs() is None:
            return False
        return bool(self.advice().age or self.form[inputs.PRESENT_INTERVAL])

    def savings(self) -> list[Block]:
        if not self.has_savings:
            return []
        blocks = fleet_savings.outcome(
            self.case(),
            self.required_costs(),
            age=self.advice().age,
            present=self.form[inputs.PRESENT_INTERVAL],
            units=int(self.form[self.positions_input()]),
            fleet=self.known_fleet(),
            year=Usage(self.form, is_needed=True).year or 0,
            months=int(self.form[inputs.MONTHS]),
        )
        return qualified(blocks, (), self.form.examples_among(*self.savings_inputs()))
