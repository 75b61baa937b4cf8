"""The Maintenance page: replacement age, fleet forecast and spares."""

from collections.abc import Callable, Sequence

import numpy as np

import weibull_core as wb
from weibull_core.decisions.forecast import Fleet, forecast, most_at_risk
from weibull_core.decisions.lives import Ranged
from weibull_core.decisions.replacement import Costs
from weibull_core.decisions.spares import Spares
from weibull_core.numerics import IntArray
from weibull_core.spreadsheet import csv_text

from ..blocks import Block, Figure, Figures, Table, Text
from ..charts import Axis, Chart, Hold, span_axis
from ..formats import counted, level, number, percent, typed
from .decisions import Case, add_ranged, cell, figure, range_of, whole_number
from .fit import extrapolation

TRIVIAL_SAVING, NEARLY_BEST, MOST_LISTED = 0.01, 0.05, 20_000
Names = Callable[[IntArray], Sequence[str]]


def best_age(case: Case, costs: Costs) -> float | None:
    return wb.optimal_replacement(case.outlook.life, costs.planned, costs.failure, TRIVIAL_SAVING).age


def _why_run_to_failure(case: Case, costs: Costs) -> str:
    if costs.failure <= costs.planned:
        return "a failure costs no more than a planned change"
    if case.outlook.life.shape <= 1:
        return "with a shape of at most 1, a new unit is no safer than an old one"
    return f"planned replacement would save less than {level(TRIVIAL_SAVING)}"


def _wear_warning(case: Case) -> list[Block]:
    result = case.outlook.fit
    if result is None or result.shape_known or result.distribution.location:
        return []
    low, high = result._once(
        ("shape", case.outlook.confidence), lambda: result.bounds(case.outlook.confidence).shape
    )
    text = (
        f"The data do not show wear-out: the shape could be from {number(low, 3)} to {number(high, 3)}. "
        "Unless it is above 1, planned replacement only adds cost."
    )
    return [Text(text, "warning")] if low <= 1 < high else []


def replacement(case: Case, costs: Costs, present: float, hold: Hold) -> list[Block]:
    outlook, words, age, doubt = case.outlook, case.words, best_age(case, costs), _wear_warning(case)
    rates = outlook.ranged(lambda lives: costs.rate(lives, np.array([age or np.inf, np.inf, present])))
    savings = outlook.ranged(lambda lives: costs.saving(lives, np.array([age or np.inf, present])))
    per_time, interval = f"Cost {words.per_unit}", words.with_unit(typed(present))
    items = [
        figure(f"{per_time}, run to failure", rates.at(1), case.money, number),
        figure(f"{per_time} at your {interval}", rates.at(2), case.money, number),
    ]
    if age is None:
        sentence = f"Run to failure: {_why_run_to_failure(case, costs)}."
    else:
        sentence = (
            f"Replace at {words.amount(age)}, or on failure if that comes first: "
            f"this saves {percent(savings.value[0])} against running to failure."
        )
        ages = outlook.ranged(costs.best_age, 400).at(0)
        items[:0] = [
            figure("Best age", ages, words.amount, lambda end: number(end) if np.isfinite(end) else "never"),
            figure("Saving", savings.at(0), percent),
            figure(
                "Reliability at that age", outlook.ranged(lambda lives: 1 - lives.cdf(age)).at(0), percent
            ),
            figure(f"{per_time}, at best", rates.at(0), case.money, number),
        ]

    x = hold(
        "replacement age",
        span_axis(
            words.titled("Replacement age"),
            [outlook.life.quantile(0.8), present, 1.3 * (age or 0)]
            if not age or age > 0.15 * outlook.life.median
            else [5 * age, present],
        ),
    )
    y = hold(
        "cost rate",
        span_axis(
            f"{per_time} ({case.currency})" if case.currency else per_time,
            [
                (1.2 if age else 1.6) * rates.value[1],
                rates.value[2],
            ],
        ),
    )
    grid = x.high * np.linspace(0.05, 1, 60) ** 2
    chart = Chart("Cost rate against replacement age", x, y)
    add_ranged(chart, "Planned replacement", grid, outlook.ranged(lambda lives: costs.rate(lives, grid), 200))
    chart.add("dashed", "Run to failure", [0, x.high], rates.value[1])
    chart.mark(
        "Your interval",
        min(present, x.high),
        min(rates.value[2], y.high),
        f"{interval}: {case.money(rates.value[2])}",
        mark="diamond",
    )
    extra = rates.value[2] / rates.value[0] - 1 if rates.value[0] else np.inf
    remark = (
        f"Your interval of {interval} costs {percent(extra)} more than the best."
        if extra > 5e-4
        else f"Your interval of {interval} costs about the same as the best."
    )
    if age is not None:
        chart.mark(
            "Best age",
            min(age, x.high),
            min(rates.value[0], y.high),
            f"{words.amount(age)}: {case.money(rates.value[0])}",
        )
        early, late = costs.nearly_best(outlook.best, NEARLY_BEST)[0]
        until = f"to {words.amount(late)}" if np.isfinite(late) else f"{words.unit} upward"
        remark = (
            f"Any age from {number(early)} {until} is within {level(NEARLY_BEST)} of the best cost. {remark}"
        )
    return [
        Text(
            f"The data do not show wear-out, so gather more before you rely on this. {sentence}"
            if doubt and age
            else sentence,
            "answer",
        ),
        Figures(items),
        chart,
        *doubt,
        Text(remark),
        *extrapolation("The best age", age or 0, case.oldest or np.inf, words),
        Text(
            f"A planned change costs {case.money(costs.planned, typed)} and a failure "
            f"{case.money(costs.failure, typed)}. {case.note().text}",
            "note",
        ),
    ]


def fleet_forecast(
    case: Case, fleet: Fleet, names: Names, horizon: float, periods: int, hold: Hold
) -> list[Block]:
    words, confidence = case.words, level(case.outlook.confidence)
    each, total = forecast(case.outlook, fleet, horizon, periods)
    ends, last, ahead = np.linspace(0, horizon, periods + 1), total.at(-1), words.with_unit(typed(horizon))
    x = hold("forecast time", Axis(words.titled("Further running time"), 0, horizon))
    chart = Chart(
        "Failures to expect, in total",
        x,
        hold("forecast count", span_axis("Failures", [last.high, last.value, 1])),
        height=300,
    )
    add_ranged(chart, "Expected", ends, Ranged(*(np.append(0, part) for part in total)))
    rows = [
        (
            f"{number(ends[i])} to {number(ends[i + 1])}",
            cell(each.at(i), number, whole_number),
            cell(total.at(i), number, whole_number),
        )
        for i in range(periods)
    ]
    order, chances = most_at_risk(case.outlook, fleet, horizon, 10)
    listed = [
        (
            name + (f" ({counted(fleet.count[place], 'unit')})" if fleet.count[place] > 1 else ""),
            words.with_unit(typed(fleet.ages[place])),
            cell(chances.at(i), percent),
        )
        for i, (place, name) in enumerate(zip(order, names(fleet.rows[order]), strict=True))
    ]
    return [
        Text(
            f"Plan for {range_of(last, whole_number)} failures among the {counted(fleet.units, 'unit')} "
            f"still running over their next {ahead}; {number(last.value)} are expected.",
            "answer",
        ),
        Figures(
            [
                Figure("Expected failures", number(last.value)),
                Figure(f"{confidence} prediction interval", range_of(last, whole_number)),
            ]
        ),
        chart,
        *extrapolation(
            "The oldest unit's age at the horizon", fleet.ages[-1] + horizon, case.oldest or np.inf, words
        ),
        Text(
            "First failures only, with every unit running the whole time. The intervals allow for "
            f"chance{' and for the uncertainty of the fit' if case.outlook.fit else ' alone'}. "
            f"{case.note().text}",
            "note",
        ),
        Table("Period by period", (words.titled("Period"), "Failures", "Total so far"), rows),
        Table("Most at risk", ("Unit", "Age", "Chance of failing"), listed),
    ]


def risk_csv(case: Case, fleet: Fleet, names: Names, horizon: float) -> str:
    order, chances = most_at_risk(case.outlook, fleet, horizon, MOST_LISTED)
    shares = [part.tolist() for part in chances if part is not None]
    header = ["unit", case.words.titled("age"), "count", "chance of failing", "lower", "upper"][
        : 3 + len(shares)
    ]
    return csv_text(
        [
            header,
            *zip(
                names(fleet.rows[order]),
                fleet.ages[order].tolist(),
                fleet.count[order].astype(int).tolist(),
                *shares,
                strict=True,
            ),
        ]
    )


def spares(
    case: Case,
    plans: dict[str, Spares],
    positions: int,
    lead_time: float,
    replace_at: float,
    service: float,
    hold: Hold,
) -> list[Block]:
    stocks = {name: plan.stock(service) for name, plan in plans.items()}
    least, most = (
        min(plan.stock(0.05) for plan in plans.values()),
        max(stock + 2 + round(0.6 * (stock - plans[name].stock(0.05))) for name, stock in stocks.items()),
    )
    x = hold("stock", Axis("Spares in stock", least if least > most / 2 else 0, max(most + 1, 5)))
    chart = Chart("Risk of running out within a lead time", x, Axis("Stock-out risk", 0, 1, "percent"))
    counts, rows = np.unique(np.linspace(x.low, x.high, 120).round()), []
    for name, plan in plans.items():
        risk = plan.risk(np.array([stocks[name]]))[0]
        chart.add("steps", name, counts, plan.risk(counts))
        chart.mark(
            name, min(stocks[name], x.high), risk, f"{counted(stocks[name], 'spare')}: {percent(risk)} risk"
        )
        rows.append(
            (
                name,
                cell(plan.demand, number),
                cell(plan.stock_if_known(service), whole_number),
                whole_number(stocks[name]),
                percent(risk),
            )
        )
    chart.add("guide", "", x.low, 1 - service, x.high, 1 - service)
    first, second = stocks.values()
    header = (
        "Policy",
        "Parts used in a lead time",
        "Stock at the best estimate",
        "Stock to hold",
        "Its risk",
    )
    if case.outlook.fit is None:
        header, rows = header[:2] + header[3:], [row[:2] + row[3:] for row in rows]  # type: ignore[assignment,misc]
    return [
        Text(
            f"Hold {counted(first, 'spare')} if you run to failure, or {second:,} with planned "
            f"replacement at {case.words.with_unit(typed(replace_at))}, "
            f"to get through {level(service)} of lead times without running out.",
            "answer",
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
            f"{counted(positions, 'unit')} in service and a lead time of "
            f"{case.words.with_unit(typed(lead_time))}. The fleet's ages are taken as well "
            "mixed, each part is reordered when it is used, and planned changes draw on the same stock. "
            f"{'The stock to hold allows for the uncertainty of the fit. ' if case.outlook.fit else ''}"
            f"{case.note().text}",
            "note",
        ),
    ]
