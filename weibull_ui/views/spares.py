"""The stock of spares, with and without planned replacement."""

from dataclasses import dataclass

import numpy as np

from weibull_core import Spares, WeibullError

from ..display.blocks import Block, Figure, Figures, Table, Text
from ..display.charts import Axis, Chart, Hold
from ..display.formats import counted, level, number, percent, typed
from .decisions import Case, cell, range_of, whole_number

FLEETS = {"known": "Of its known ages", "new": "New", "mature": "Mature (ages well mixed)"}
_TAKEN_AS = {
    "known": "This is the next lead time, for a fleet with the ages of the survivors in the data",
    "typed": "This is the next lead time, for a fleet with the ages that were typed",
    "new": "This is the first lead time of a new fleet",
    "mature": "The fleet's ages are taken as well mixed",
}


@dataclass(frozen=True)
class Stocking:
    fleet: str  # One of FLEETS.
    positions: int
    lead_time: float
    replace_at: float
    has_typed_ages: bool
    oldest: float  # The age that the oldest unit reaches, where that is known.


def _other_fleet(stock: int, if_otherwise: Spares, fleet: str, service: float) -> str:
    """Where the fleet's age matters, the answer says so."""
    try:
        other = if_otherwise.stock(service)
    except WeibullError:
        return ""
    when = "A new fleet" if fleet == "mature" else "Once its ages are well mixed, the fleet"
    return (
        f" {when} would need {other:,} when run to failure." if abs(other - stock) > 1 + 0.1 * stock else ""
    )


def outcome(
    case: Case,
    plans: dict[str, Spares],
    if_otherwise: Spares,
    rivals_demand: float | None,
    stocking: Stocking,
    service: float,
    hold: Hold,
) -> list[Block]:
    """`if_otherwise` is the fleet run to failure, new if it is mature and mature if it is not."""
    positions, lead_time, replace_at = stocking.positions, stocking.lead_time, stocking.replace_at
    stocks = {name: plan.stock(service) for name, plan in plans.items()}
    lows = {name: plan.stock(0.05) for name, plan in plans.items()}
    least = min(lows.values())
    most = max(stock + 2 + round(0.6 * (stock - lows[name])) for name, stock in stocks.items())
    x = hold("stock", Axis("Spares in stock", least if least > most / 2 else 0, max(most + 1, 5)))
    chart = Chart(
        "Risk of running out within a lead time",
        x,
        Axis("Stock-out risk", 0, 1, "percent"),
        caption=case.caption,
    )
    counts, rows = np.unique(np.linspace(x.low, x.high, 120).round()), []
    for name, plan in plans.items():
        risk = plan.risk(stocks[name])[0]
        chart.add("steps", name, counts, plan.risk(counts))
        chart.mark(
            name, min(stocks[name], x.high), risk, f"{counted(stocks[name], 'spare')}: {percent(risk)} risk"
        )
        rows.append((name, cell(plan.demand, number), whole_number(stocks[name]), percent(risk)))
    chart.add("guide", "", x.low, 1 - service, x.high, 1 - service)
    first, second = stocks.values()
    taken_as = _TAKEN_AS["typed" if stocking.has_typed_ages and stocking.fleet == "known" else stocking.fleet]
    header = ("Policy", "Parts used in a lead time", "Stock to hold", "Its risk")
    return [
        case.answer(
            f"Hold {counted(first, 'spare')} if you run to failure, or {second:,} with planned "
            f"replacement at {case.words.with_unit(typed(replace_at))}, "
            f"to get through {level(service)} of lead times without running out."
            + _other_fleet(first, if_otherwise, stocking.fleet, service)
            + case.beyond_data("The oldest unit's age by then", stocking.oldest),
            "Run to failure, the parts used in a lead time are",
            plans["Run to failure"].demand.value,
            rivals_demand,
            case.about,
            slack=1,
        ),
        Figures(
            [
                Figure(
                    f"Stock: {name.lower()}",
                    whole_number(stock),
                    range_of(plans[name].stock_if_known(service), whole_number),
                )
                for name, stock in stocks.items()
            ]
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
