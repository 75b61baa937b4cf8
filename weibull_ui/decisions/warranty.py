"""What a warranty costs, and how long a one can be afforded."""

from dataclasses import dataclass

import numpy as np

from weibull_core import WarrantyClaims, warranty_cost

from ..display.blocks import Block, Figure, Table, Text
from ..display.charts import Chart, span_axis
from ..display.formats import counted, level, number, percent, typed
from ..session import inputs
from ..session.form import Input
from ..session.session import Session
from ..views.decisions import Case, add_ranged, cell
from .decision import Decision
from .returns import ReturnsForecast

_MULTIPLES = np.array([1, 0.25, 0.5, 1.5, 2])  # Of the chosen period, for the table.


@dataclass(frozen=True)
class WarrantyTerms:
    period: float
    units: int
    cost: float
    replacements: bool


def _outcome(case: Case, terms: WarrantyTerms) -> list[Block]:
    clock, money, life = case.clock, case.money, case.life
    cover, periods = (
        WarrantyClaims(case.model, terms.replacements, case.confidence),
        terms.period * _MULTIPLES,
    )
    b_lives = {name: life.quantile(share) for name, share in (("B5", 0.05), ("B10", 0.1))}
    b_lives = {name: age for name, age in b_lives.items() if 0 < age < np.inf}
    shown = np.divide([1.3 * terms.period, *b_lives.values()], clock.size)
    x = span_axis(clock.words.titled("Warranty period"), shown)
    ages = clock.size * np.linspace(0, x.high, 41)
    claims = cover.per_unit(np.concatenate([periods, list(b_lives.values()), ages]))
    failed, costs = (
        WarrantyClaims(case.model, False, case.confidence).per_unit(periods),
        claims.times(terms.units * terms.cost),
    )
    covered = cover.reserve(terms.period, terms.units)
    period, expected = case.clock.given(terms.period), claims.at(0).times(terms.units)

    curve = costs.part(slice(-ages.size, None))
    y = span_axis(
        f"Total cost ({case.currency})" if case.currency else "Total cost",
        [
            curve.value[-1],
            curve.value[-1] if curve.high is None else min(curve.high[-1], 2 * curve.value[-1]),
        ],
    )
    chart = Chart("Cost against period", x, y, caption=f"{counted(terms.units, 'unit')}. {case.caption}")
    add_ranged(chart, "Expected cost", ages / clock.size, curve)
    chart.mark(
        "Chosen period",
        min(terms.period / clock.size, x.high),
        min(costs.value[0], y.high),
        f"{period}: {money(costs.value[0])}",
    )
    for (name, age), cost in zip(b_lives.items(), costs.value[periods.size :], strict=False):
        chart.mark(
            "B5 and B10",
            min(age / clock.size, x.high),
            min(cost, y.high),
            f"{name}, {clock.amount(age)}: {money(cost)}",
            name,
            "diamond",
        )

    rows = [
        (
            clock.amount(periods[i]),
            cell(failed.at(i), case.percent),
            cell(claims.at(i).times(terms.units), case.number),
            cell(costs.at(i), money, case.number),
        )
        for i in np.argsort(periods)
    ]
    return [
        case.answer(
            f"Set aside {case.reserve(covered * terms.cost)} to cover {counted(terms.units, 'unit')} for "
            f"{period}: that is enough with {level(case.confidence)} confidence, against an expected cost of "
            f"{case.likely(costs.at(0), money)}." + case.beyond_data("The period", terms.period),
            "The expected claims are",
            expected.value,
            case.by_rival(
                lambda life: warranty_cost(life, terms.period, terms.units, 1, terms.replacements).total_cost
            ),
            case.about,
            slack=1,
        ),
        case.figures(
            [
                case.figure("Failure probability", failed.at(0), case.percent),
                case.figure("Expected claims", expected, case.number),
                case.figure("Total cost", costs.at(0), money, case.number),
                case.figure("Cost per unit", claims.at(0).times(terms.cost), money, case.number),
                Figure(
                    f"Reserve at {level(case.confidence)}",
                    case.reserve(covered * terms.cost),
                    f"for {counted(covered, 'claim')}",
                ),
            ]
        ),
        chart,
        Text(
            f"{money(terms.cost, typed)} a failure; "
            f"{'replacements are covered too' if terms.replacements else 'first failures only'}. The "
            f"reserve allows for chance{' and for the uncertainty of the fit' if case.fit else ''}. "
            f"{case.note().text}",
            "note",
        ),
        Table("Other periods", ("Period", "Failure probability", "Expected claims", "Total cost"), rows),
    ]


def _affordable(case: Case, terms: WarrantyTerms, target: float, is_budget: bool) -> list[Block]:
    """`target` is a budget in money, or a claim rate in percent."""
    if is_budget and not terms.cost:
        return [Text("Failures cost nothing, so any period fits the budget.")]
    claims = target / (terms.units * terms.cost if is_budget else 100)
    longest, scale = WarrantyClaims(case.model, terms.replacements, case.confidence).longest_period(
        claims, terms.period
    )
    goal = (
        f"an expected cost of {case.money(target, typed)}"
        if is_budget
        else f"a claim rate of {typed(target)}%"
    )
    if np.isinf(longest.value):
        return [Text(f"Any period stays within {goal}, however many units the model lets fail.")]
    period = case.clock.given(terms.period)
    life = case.life
    if longest.value < 1e-100:
        return [Text(f"No period stays within {goal}: {percent(life.cdf(0))} of units are dead on arrival.")]

    def in_its_unit(length: float) -> str:
        return case.clock.words.with_unit(case.limit(length))

    offer = f"For {goal}, offer at most {in_its_unit(longest.value / case.clock.size)}. To offer {period},"
    most = case.figure("Longest period", longest.times(1 / case.clock.size), in_its_unit, case.number)
    if life.weibull is None:
        factor = scale.value / life.nominal_scale
        return [Text(f"{offer} every life must be {number(factor, 3)} times as long."), case.figures([most])]
    stretched = " The location would have to grow in proportion." if life.earliest else ""
    return [
        Text(f"{offer} a design of the same shape needs a scale of {case.amount(scale.value)}.{stretched}"),
        case.figures([most, case.figure(f"Scale needed for {period}", scale, case.amount, case.number)]),
    ]


class WarrantyCost(Decision):
    key, title = "warranty", "Warranty"
    ticked_by = inputs.PERIOD, inputs.UNITS_SOLD, inputs.CLAIM_COST, inputs.BUDGET, inputs.CLAIM_RATE

    @classmethod
    def is_asked(cls, session: Session, entered: set[str]) -> bool:
        """What it shares with the returns counts for those, if they are the question."""
        shared = (
            {inputs.PERIOD.key, inputs.CLAIM_COST.key} if ReturnsForecast.is_the_question(session) else set()
        )
        return super().is_asked(session, entered - shared)

    def for_report(self) -> list[Block]:
        return self.blocks() + self.affordable()

    def _terms(self) -> WarrantyTerms:
        return WarrantyTerms(
            period=self.usage.running(inputs.PERIOD),
            units=int(self.form[inputs.UNITS_SOLD]),
            cost=self.form[inputs.CLAIM_COST],
            replacements=bool(self.form[inputs.REPLACEMENTS]),
        )

    def blocks(self) -> list[Block]:
        blocks = _outcome(self.case(self.usage.clock_of(inputs.PERIOD)), self._terms())
        return self.qualified(
            blocks, self.usage.input_of(inputs.PERIOD), inputs.UNITS_SOLD, inputs.CLAIM_COST
        )

    def target_input(self) -> Input:
        return inputs.BUDGET if self.form[inputs.TARGET] == "budget" else inputs.CLAIM_RATE

    def affordable(self) -> list[Block]:
        target, case = self.target_input(), self.case(self.usage.clock_of(inputs.PERIOD))
        return _affordable(case, self._terms(), self.form[target], target is inputs.BUDGET)
