"""The failures to expect in a fleet, and the units most at risk."""

import numpy as np

from weibull_core import Fleet, Ranged, forecast_returns
from weibull_reader.spreadsheet import csv_text

from ..display.blocks import Block, Figure, Figures, Table, Text
from ..display.charts import Axis, Chart, span_axis
from ..display.formats import counted, level, number, typed
from ..session import inputs
from ..views.decisions import Case, add_ranged, cell, range_of, whole_number
from .decision import Decision, Names

MOST_LISTED = 20_000


def _outcome(case: Case, fleet: Fleet, names: Names, horizon: float, periods: int) -> list[Block]:
    words, confidence = case.words, level(case.confidence)
    found = forecast_returns(
        case.model, periods, confidence=case.confidence, period_length=horizon / periods, fleet=fleet
    )
    each, total, clock = found.each, found.total, case.clock
    ends, last, ahead = np.linspace(0, horizon / clock.size, periods + 1), total.at(-1), clock.given(horizon)
    x = Axis(clock.words.titled("Time from now"), 0, ends[-1])
    chart = Chart(
        "Cumulative expected failures",
        x,
        span_axis("Failures", [last.high, last.value, 1]),
        height=300,
        caption=f"{counted(fleet.units, 'unit')} still running. {case.caption}",
    )
    add_ranged(chart, "Expected", ends, Ranged(*(np.append(0, part) for part in total)))
    rows = [
        (
            f"{number(ends[i])} to {number(ends[i + 1])}",
            cell(each.at(i), case.number, whole_number),
            cell(total.at(i), case.number, whole_number),
        )
        for i in range(periods)
    ]
    order, chances = fleet.most_at_risk(case.model, horizon, 10, case.confidence)
    listed = [
        (
            name + (f" ({counted(fleet.count[place], 'unit')})" if fleet.count[place] > 1 else ""),
            words.with_unit(typed(fleet.ages[place])),
            cell(chances.at(i), case.percent),
        )
        for i, (place, name) in enumerate(zip(order, names(fleet.rows[order]), strict=True))
    ]
    expected = "" if case.is_unstable else f"; {case.number(last.value)} are expected"
    interval = Figure(f"{confidence} prediction interval", range_of(last, whole_number))
    return [
        case.answer(
            f"Plan for {range_of(last, whole_number)} failures among the {counted(fleet.units, 'unit')} "
            f"still running over their next {ahead}{expected}."
            + case.beyond_data("The oldest unit's age by then", fleet.oldest_after(horizon)),
            "The expected number is",
            last.value,
            case.by_rival(
                lambda life: forecast_returns(life, 1, period_length=horizon, fleet=fleet).expected[0]
            ),
            case.about,
            slack=1,
        ),
        Figures(
            [interval]
            if case.is_unstable
            else [Figure("Expected failures", case.number(last.value)), interval]
        ),
        chart,
        Text(
            "First failures only, with every unit running the whole time. The intervals allow for "
            f"chance{' and for the uncertainty of the fit' if case.fit else ' alone'}. {case.note().text}",
            "note",
        ),
        Table("Period by period", (clock.words.titled("Period"), "Failures", "Total so far"), rows),
        Table("Most at risk", ("Unit", "Age", "Chance of failing"), listed),
    ]


def _risk_csv(case: Case, fleet: Fleet, names: Names, horizon: float) -> str:
    order, chances = fleet.most_at_risk(case.model, horizon, MOST_LISTED, case.confidence)
    shares = [part.tolist() for part in chances if part is not None]
    chance = ["chance of failing", "lower", "upper"][: len(shares)]
    units = names(fleet.rows[order]), fleet.ages[order].tolist(), fleet.count[order].astype(int).tolist()
    return csv_text(
        [["unit", case.words.titled("age"), "count", *chance], *zip(*units, *shares, strict=True)]
    )


class FleetForecast(Decision):
    key, title, ticked_by = "forecast", "Fleet forecast", (inputs.HORIZON, inputs.FLEET_AGES)

    def blocks(self) -> list[Block]:
        case, horizon = self.case(self.usage.clock_of(inputs.HORIZON)), self.usage.running(inputs.HORIZON)
        blocks = _outcome(case, *self.fleet(), horizon, int(self.form[inputs.PERIODS]))
        return self.qualified(
            blocks, self.usage.input_of(inputs.HORIZON), self.fleet_input(), *self.usage.inputs
        )

    def units_at_risk(self) -> str:
        return _risk_csv(self.case(), *self.fleet(), self.usage.running(inputs.HORIZON))
