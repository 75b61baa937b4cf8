"""The stock of spares, with and without planned replacement."""

from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from weibull_core import Spares
from weibull_core.errors import or_none

from ..display.blocks import Block, Figure, Table, Text
from ..display.charts import Axis, Chart
from ..display.formats import counted, level, typed
from ..session import inputs
from ..session.form import Input, choice
from ..views.decisions import Case, cell, range_of, whole_number
from .replacement import WithCosts

FLEETS = {"known": "At its present ages", "new": "New", "mature": "Mature (steady state)"}
_TAKEN_AS = {
    "known": "This is the next lead time, for a fleet with the ages of the survivors in the data",
    "typed": "This is the next lead time, for a fleet with the ages that were typed",
    "new": "This is the first lead time of a new fleet",
    "mature": "The fleet is assumed to be in a steady state, with units of all ages",
}


@dataclass(frozen=True)
class Stocking:
    fleet: str  # One of FLEETS.
    positions: int
    lead_time: float
    replace_at: float | None
    backlog: int  # The units that are past that age now. Their parts are a one-off order.
    has_typed_ages: bool
    oldest: float  # The age that the oldest unit reaches, where that is known.


def _other_fleet(stock: int, if_otherwise: Spares, fleet: str, service: float) -> str:
    """Where the fleet's age matters, the answer says so."""
    if (other := or_none(if_otherwise.stock, service)) is None:
        return ""
    when = "A new fleet" if fleet == "mature" else "In the steady state, the fleet"
    return (
        f" {when} would need {other:,} when run to failure." if abs(other - stock) > 1 + 0.1 * stock else ""
    )


def _outcome(
    case: Case,
    plans: dict[str, Spares],
    if_otherwise: Spares,
    rivals_demand: float | None,
    stocking: Stocking,
    service: float,
) -> list[Block]:
    """`if_otherwise` is the fleet run to failure, new if it is mature and mature if it is not."""
    positions, lead_time, replace_at = stocking.positions, stocking.lead_time, stocking.replace_at
    ordered = dict(zip(plans, (0, stocking.backlog), strict=False))
    stocks = {name: plan.stock(service) - ordered[name] for name, plan in plans.items()}
    lows = {name: plan.stock(0.05) - ordered[name] for name, plan in plans.items()}
    least = min(lows.values())
    most = max(stock + 2 + round(0.6 * (stock - lows[name])) for name, stock in stocks.items())
    x = Axis("Spares in stock", least if least > most / 2 else 0, max(most + 1, 5))
    chart = Chart(
        "Risk of running out within a lead time",
        x,
        Axis("Stock-out risk", 0, 1, "percent"),
        caption=case.caption,
    )
    rows = []
    for name, plan in plans.items():
        reach = stocks[name] - lows[name] + 2  # Most of its points lie where the curve falls.
        steep = np.linspace(max(lows[name] - reach, x.low), min(stocks[name] + reach, x.high), 100)
        counts = np.concatenate([[x.low], steep, np.linspace(steep[-1], x.high, 20)]).round()
        risk = plan.risk(stocks[name] + ordered[name])[0]
        chart.add("steps", name, counts, plan.risk(counts + ordered[name]))
        chart.mark(
            name,
            min(stocks[name], x.high),
            risk,
            f"{counted(stocks[name], 'spare')}: {case.percent(risk)} risk",
        )
        rows.append(
            (
                name,
                cell(plan.demand.plus(-ordered[name]), case.number),
                whole_number(stocks[name]),
                case.percent(risk),
            )
        )
    chart.add("guide", "", x.low, 1 - service, x.high, 1 - service)
    first, *second = stocks.values()
    planned = (
        f", or {second[0]:,} with planned replacement at {case.words.with_unit(typed(replace_at))},"
        if replace_at
        else ""
    )
    backlog = (
        f" Planned replacement also starts with a one-off order of {stocking.backlog:,}, for the units that "
        "are past that age."
        if stocking.backlog
        else ""
    )
    taken_as = _TAKEN_AS["typed" if stocking.has_typed_ages and stocking.fleet == "known" else stocking.fleet]
    header = ("Policy", "Parts used in a lead time", "Stock to hold", "Stock-out risk")
    return [
        case.answer(
            f"Hold {counted(first, 'spare')} if you run to failure{planned} to get through {level(service)} "
            f"of lead times without running out.{backlog}"
            + _other_fleet(first, if_otherwise, stocking.fleet, service)
            + case.beyond_data("The oldest unit's age by then", stocking.oldest),
            "Run to failure, the parts used in a lead time are",
            plans["Run to failure"].demand.value,
            rivals_demand,
            case.about,
            slack=1,
        ),
        case.figures(
            [
                Figure(
                    f"Stock: {name.lower()}",
                    whole_number(stock),
                    range_of(plans[name].stock_if_known(service).plus(-ordered[name]), whole_number),
                )
                for name, stock in stocks.items()
            ]
            + [Figure("One-off backlog", whole_number(stocking.backlog))] * bool(stocking.backlog)
        ),
        chart,
        Table("", header, rows),
        Text(
            f"{counted(positions, 'unit')} in service and a lead time of {case.clock.given(lead_time)}. "
            f"{taken_as}. Each part is reordered when it is used, and planned changes draw "
            "on the same stock. "
            f"{'The stock allows for the fit being uncertain. ' if case.fit else ''}{case.note().text}",
            "note",
        ),
    ]


class SpareParts(WithCosts):
    key, title = "spares", "Spares"
    ticked_by = inputs.LEAD_TIME, inputs.SERVICE_LEVEL, inputs.REPLACE_AT, inputs.FLEET_STATE

    def replace_at_input(self) -> Input:
        """It starts at the age that Replacement age advises, and is empty where that advises none."""
        if age := or_none(lambda: self.advice().age):
            hint = "It starts at the best age for the costs under Replacement age."
            is_example = bool(self.form.examples_among(*self.cost_inputs))
            return replace(
                inputs.REPLACE_AT, default=self.form.round_value(age, 4), help=hint, is_example=is_example
            )
        return inputs.REPLACE_AT

    def fleet_state_input(self) -> Input:
        known = self.known_fleet()
        states = {key: name for key, name in FLEETS.items() if known or key != "known"}
        return choice(
            inputs.FLEET_STATE.key, inputs.FLEET_STATE.label, states, "known" if known else "mature"
        )

    def blocks(self) -> list[Block]:
        if stopped := self.stopped():
            return stopped
        form, replace_at = self.form, self.replace_at_input()
        case, lead_time = (
            self.case(self.usage.clock_of(inputs.LEAD_TIME)),
            self.usage.running(inputs.LEAD_TIME),
        )
        state, positions, age = (
            form[self.fleet_state_input()],
            int(form[self.positions_input()]),
            form[replace_at],
        )
        known = self.known_fleet() if state == "known" else None

        def build() -> tuple[dict[str, Spares], Spares, float | None]:
            plan = partial(Spares, case.model, positions, lead_time, confidence=case.confidence)
            plans = {"Run to failure": plan(fleet=known or state)}
            plans |= {"Planned replacement": plan(age, known or state)} if age else {}
            other = case.by_rival(
                lambda life: Spares(life, positions, lead_time, None, known or state).demand.value
            )
            return plans, plan(fleet="new" if state == "mature" else "mature"), other

        found = self.session.cache.once(
            "spares", (case.model, case.confidence, state, positions, lead_time, age, known), build
        )
        stocking = Stocking(
            fleet=state,
            positions=positions,
            lead_time=lead_time,
            replace_at=age,
            backlog=found[0]["Planned replacement"].backlog if age else 0,
            has_typed_ages=self.has_typed_fleet,
            oldest=lead_time + (known.ages[-1] if known else 0),
        )
        blocks = _outcome(case, *found, stocking, form[inputs.SERVICE_LEVEL] / 100)
        if known and np.ptp(known.usage):
            blocks.append(Text("Here every unit runs at the mean rate of use.", "note"))
        return self.qualified(
            blocks, self.positions_input(), self.usage.input_of(inputs.LEAD_TIME), replace_at
        )
