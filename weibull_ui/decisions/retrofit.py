"""Whether to change the units most at risk now, and how many."""

from dataclasses import replace

import numpy as np

import weibull_core as wb

from ..display.blocks import Block, Table, Text
from ..display.charts import Axis, Chart, span_axis
from ..display.formats import counted, typed
from ..results.usage import Usage
from ..session import inputs
from ..session.form import Input
from ..views.decisions import add_ranged, cell
from .replacement import WithCosts


class RetrofitQuestion(WithCosts):
    key, title, ticked_by = "retrofit", "Retrofit", (inputs.UNITS_TO_CHANGE,)

    @property
    def yearly(self) -> Usage:
        return Usage(self.form, is_needed=True)

    def _options(self) -> wb.Retrofit:
        case, horizon = self.case(), self.form[inputs.MONTHS] * (self.yearly.year or 0) / 12
        given = case.model, self.fleet()[0], self.required_costs(), horizon, case.confidence
        return self.session.cache.once("retrofit", given, lambda: wb.Retrofit(*given))

    def number_input(self) -> Input:
        """It starts at the number that is advised."""
        return replace(inputs.UNITS_TO_CHANGE, default=self._options().best)

    def blocks(self) -> list[Block]:
        if stopped := self.stopped():
            return stopped
        case, options, fleet, costs = self.case(), self._options(), self.fleet()[0], self.required_costs()
        chosen, ahead = int(self.form[self.number_input()]), counted(self.form[inputs.MONTHS], "month")
        names = {
            0: "None",
            chosen: f"The {chosen:,} most at risk",
            options.best: f"The {options.best:,} most at risk",
        }
        names |= {0: "None", fleet.units: f"All {fleet.units:,}"}
        found = options.outlook([chosen, 0, options.best])
        own, none, least = found.cost.value
        best = (
            f"Changing {names[options.best].lower()} now costs least: about "
            f"{case.money(least)} over {ahead}, against {case.money(none)} if "
            "you change none."
            if options.best
            else f"Change none now, since no number is shown to pay. Failures will cost about "
            f"{case.money(none)} over {ahead}."
        )
        horizon = self.form[inputs.MONTHS] * (self.yearly.year or 0) / 12
        best += case.beyond_data("The oldest unit's age by then", fleet.oldest_after(horizon))
        grid = np.unique(np.rint(fleet.units * np.linspace(0, 1, 61) ** 2))
        curve, table = options.outlook(grid).cost, options.outlook(sorted(names))
        y = span_axis(f"Cost ({case.currency})" if case.currency else "Cost", 1.3 * curve.value)
        chart = Chart(
            f"Cost over {ahead}", Axis("Units changed now", 0, fleet.units), y, caption=case.caption
        )
        add_ranged(chart, "Expected cost", grid, curve)
        chart.mark("Your number", chosen, min(own, y.high), f"{counted(chosen, 'unit')}: {case.money(own)}")
        rows = [
            (
                names[count],
                cell(table.failures.at(place), case.number),
                cell(table.cost.at(place), case.money, case.number),
            )
            for place, count in enumerate(sorted(names))
        ]
        figures = [
            case.figure(f"Failures if you change {chosen:,}", found.failures.at(0), case.number),
            case.figure("Their cost, with the changes", found.cost.at(0), case.money, case.number),
            case.figure("Failures if you change none", found.failures.at(1), case.number),
        ]
        note = (
            f"A change costs {case.money(costs.planned, typed)} and a failure "
            f"{case.money(costs.failure, typed)}. A new part has the same life as the old one had, and all "
            "then run to failure and are replaced. Fleet forecast lists the units in order of risk. "
            f"{case.note().text}"
        )
        blocks: list[Block] = [
            Text(best, "answer"),
            case.figures(figures),
            chart,
            Table("", ("Change now", "Failures", "Cost"), rows),
            Text(note, "note"),
        ]
        return self.qualified(blocks, *self.cost_inputs, *self.yearly.inputs, self.fleet_input())
