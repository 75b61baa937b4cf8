"""The returns to come, period by period, beside those of the past."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from weibull_core import Estimate, Fleet, Life, Returns, WeibullError, forecast_returns
from weibull_core.errors import or_none
from weibull_reader.build.history import PastReturns, past_returns
from weibull_reader.spreadsheet import csv_text
from weibull_reader.text.shipments import read_shipments

from ..display.blocks import Block, Table, Text
from ..display.charts import Axis, Chart, span_axis
from ..display.formats import counted, level, typed
from ..display.wording import Clock
from ..results.usage import Usage
from ..session import inputs
from ..session.form import Input
from ..session.session import Session
from ..session.units import is_calendar
from ..views.decisions import Case, add_ranged, cell, range_of, whole_number
from .decision import Decision


@dataclass(frozen=True, kw_only=True)
class ReturnsView:
    case: Case  # Its clock has one period as its unit.
    periods: int
    warranty: float
    warranty_clock: Clock
    cost: float
    fleet: Fleet | None
    shipments: Sequence[int]  # As typed. A single number stands for every period.
    past: PastReturns | None

    @property
    def _shipped(self) -> list[int]:
        """Those that fall within the forecast."""
        return (
            [*self.shipments] * self.periods
            if len(self.shipments) == 1
            else [*self.shipments[: self.periods]]
        )

    @cached_property
    def returns(self) -> Returns:
        return self._by(self.case.model)

    def _by(self, model: Life | Estimate) -> Returns:
        return forecast_returns(
            model,
            self.periods,
            self.warranty,
            self._shipped,
            self.case.confidence,
            period_length=self.case.clock.size,
            fleet=self.fleet or False,
        )

    @property
    def _period(self) -> str:
        return self.case.clock.unit.removesuffix("s")

    def _name(self, period: int) -> str:
        """The last period of the past is 0."""
        return (self.past and self.past.name_of(period)) or str(period)

    def blocks(self) -> list[Block]:
        case, returns = self.case, self.returns
        total, costs = returns.total.at(-1), returns.total.at(-1).times(self.cost)
        shipped, ahead = sum(self._shipped), counted(self.periods, self._period)
        sources = [f"{counted(returns.covered, 'unit')} under warranty"] if self.fleet else []
        sources += [f"{counted(shipped, 'unit')} to be shipped"] if shipped else []
        running = case.clock.size * self.periods
        oldest = min(self.warranty, self.fleet.oldest_after(running) if self.fleet else running)
        whence, span = (
            f"returns in the next {ahead} from {' and '.join(sources)}",
            range_of(total, whole_number),
        )
        lead = (
            f"Plan for {span} {whence}."
            if case.is_unstable
            else f"Expect {case.number(total.value)} {whence}, and plan for {span}. They cost about "
            f"{case.money(costs.value)}."
        )
        return [
            case.answer(
                f"{lead} Set aside {case.reserve(returns.reserve * self.cost)}: that is enough with "
                f"{level(case.confidence)} confidence."
                f"{case.beyond_data('The oldest age covered', oldest)}{self._mismatch()}",
                "The expected number is",
                total.value,
                case.by_rival(lambda life: self._by(life).expected[-1]),
                case.about,
                slack=1,
            ),
            case.figures(
                [
                    case.figure(
                        f"Returns next {self._period}", returns.each.at(0), case.number, whole_number
                    ),
                    case.figure(f"Returns in {ahead}", total, case.number, whole_number),
                    case.figure("Cost of the returns", costs, case.money, case.number),
                ]
            ),
            *self._shipments_as_read(),
            self._chart(),
            *self._unwatched(),
            Text(
                f"A warranty of {self.warranty_clock.given(self.warranty)}, at "
                f"{case.money(self.cost, typed)} a return; first failures only. A shipment enters service "
                f"at the start of its {self._period}. The {level(case.confidence)} prediction intervals "
                f"allow for chance{' and for the uncertainty of the fit' if case.fit else ' alone'}. "
                f"{case.note().text}",
                "note",
            ),
            self._table(),
        ]

    def _shipments_as_read(self) -> list[Block]:
        if not self.shipments:
            return []
        if len(set(self._shipped)) == 1 and len(self._shipped) == self.periods >= len(self.shipments):
            plan = f"{counted(self.shipments[0], 'unit')} in every {self._period}"
        else:
            plan = f"{'; '.join(map(typed, self.shipments))} units, {self._period} by {self._period}"
        return [Text(f"Planned shipments, read as: {plan}.", "note")]

    def _mismatch(self) -> str:
        """A sentence for the answer, where the list of shipments and the forecast differ in length."""
        listed, periods = len(self.shipments), self.periods
        if listed in (0, 1, periods):
            return ""
        if listed < periods:
            return (
                f" The list of shipments is shorter than the forecast: it covers {listed} of the "
                f"{counted(periods, self._period)}, and nothing is shipped after that."
            )
        return (
            f" The list of shipments is longer than the forecast: it covers {counted(listed, self._period)}, "
            f"and those after {self._period} {periods} are left out."
        )

    def _chart(self) -> Chart:
        each, past = self.returns.each, self.past.counts if self.past else np.zeros(0)
        x = Axis(f"{self.case.clock.unit.capitalize()} from now", 0.5 - past.size, self.periods + 0.5)
        y = span_axis("Returns", [*each.high, *past, 1])
        chart = Chart(f"Returns in each {self._period}", x, y, caption=self.case.caption)
        coming = np.arange(1, self.periods + 1)
        add_ranged(chart, "Forecast", coming, each)
        tips = [
            f"{self._name(period)}: {cell(each.at(period - 1), self.case.number, whole_number)}"
            for period in coming.tolist()
        ]
        chart.add("hover", "Forecast", coming, each.value, tips=tips)
        chart.add("marker", "Forecast", coming[-1], each.value[-1], tips=tips[-1:])
        if past.size:
            gone = np.arange(1 - past.size, 1)
            tips = [
                f"{self._name(period)}: {count:,.0f}"
                for period, count in zip(gone.tolist(), past, strict=True)
            ]
            chart.add("bars", "Past returns", gone - 0.4, past, gone + 0.4, 0, tips)
        return chart

    def _unwatched(self) -> list[Block]:
        """Units past the warranty may only seem to survive, since nobody reports their failures."""
        data = self.case.fit.data if self.case.fit else None
        end = self.warranty * (1 + 1e-6)
        if data is None or data.last_seen[data.is_failed].max() > end or data.lower.max() <= end:
            return []
        text = (
            "The data have units running beyond the warranty, but no failure there. If such failures are not "
            "reported, the fit is too optimistic: cut those ages to the warranty, or leave those cells of "
            "a chart blank."
        )
        return [Text(text, "warning")]

    def _table(self) -> Table:
        each, total, case = self.returns.each, self.returns.total, self.case
        rows = [
            (
                self._name(place + 1),
                cell(each.at(place), case.number, whole_number),
                cell(each.at(place).times(self.cost), case.money, case.number),
                cell(total.at(place), case.number, whole_number),
                cell(total.at(place).times(self.cost), case.money, case.number),
            )
            for place in range(self.periods)
        ]
        return Table(
            "", (self._period.capitalize(), "Returns", "Cost", "Returns so far", "Cost so far"), rows
        )

    def csv(self) -> str:
        each, total, currency = self.returns.each, self.returns.total, self.case.currency
        money, confidence = f" ({currency})" if currency else "", level(self.case.confidence)
        figures = {
            "returns": each,
            f"cost{money}": each.times(self.cost),
            "returns so far": total,
            f"cost so far{money}": total.times(self.cost),
        }
        ends = ("", f", {confidence} lower", f", {confidence} upper")
        columns = [np.round(part, 4).tolist() for ranged in figures.values() for part in ranged]
        names = map(self._name, range(1, self.periods + 1))
        return csv_text(
            [
                [self._period, *(name + end for name in figures for end in ends)],
                *zip(names, *columns, strict=True),
            ]
        )


class ReturnsForecast(Decision):
    """It runs by the month, or by the periods of a returns chart."""

    key, title, ticked_by = "returns", "Returns by month", (inputs.PERIODS_AHEAD, inputs.SHIPMENTS)

    @classmethod
    def is_the_question(cls, session: Session) -> bool:
        returns = or_none(cls, session)
        spec = returns and or_none(returns.question_input)
        return bool(returns and spec and returns.form[spec] == "returns")

    @classmethod
    def is_asked(cls, session: Session, entered: set[str]) -> bool:
        return super().is_asked(session, entered) or cls.is_the_question(session)

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.usage = Usage(self.form, is_needed=not self.is_of_a_chart)

    @property
    def is_of_a_chart(self) -> bool:
        return self.model.reading is not None and "shipped" in self.model.reading.columns

    def question_input(self) -> Input:
        """Whoever brings a returns chart, or sales beside claims, has come for the forecast."""
        reading = self.model.reading
        has_sales = reading is not None and reading.has_population and not reading.is_log
        return replace(
            inputs.WARRANTY_QUESTION, default="returns" if self.is_of_a_chart or has_sales else "cost"
        )

    def _step(self) -> Clock:
        units = self.model.units
        if not self.is_of_a_chart:
            return self.usage.clock("months")
        return Clock(units.words, units.own if is_calendar(units.own) else "periods", units.factor)

    def period_input(self) -> Input:
        """In running time. The example is a year, or as many as cover every lot of a chart."""
        step = self._step()
        year = self.usage.year or 12 * step.size
        oldest = (self.model.oldest or year) if self.is_of_a_chart else year
        return replace(
            inputs.PERIOD, default=self.form.round_value(year * math.ceil(oldest / year - 1e-6), 7)
        )

    def ahead_input(self) -> Input:
        return replace(inputs.PERIODS_AHEAD, label=f"{self._step().unit.capitalize()} ahead")

    def shipments_input(self) -> Input:
        if self.has_typed_fleet or self.known_fleet():
            return inputs.SHIPMENTS
        return replace(inputs.SHIPMENTS, default="1000", is_example=True)

    def _past(self, warranty: float) -> PastReturns | None:
        """Only where the file's failures are all the model's, and its survivors the fleet."""
        model, choice = self.model, self.session.choice
        if model.reading is None or self.has_typed_fleet or (choice.model_source == "mode" and choice.label):
            return None
        was_covered = model.reading.data.last_seen <= warranty * (1 + 1e-6)
        return past_returns(model.reading, was_covered & model.among)

    def _forecast(self) -> ReturnsView:
        periods = int(self.form[self.ahead_input()])
        fleet = self.fleet()[0] if self.has_typed_fleet else self.known_fleet()
        shipments, span = read_shipments(self.form[self.shipments_input()]), self.period_input()
        if fleet is None and not any(shipments[:periods]):
            raise WeibullError("No unit is in service. Give planned shipments, or the ages of the units.")
        return ReturnsView(
            case=self.case(self._step()),
            periods=periods,
            warranty=self.usage.running(span),
            warranty_clock=self.usage.clock_of(span),
            cost=self.form[inputs.CLAIM_COST],
            fleet=fleet,
            shipments=shipments,
            past=self._past(self.usage.running(span)),
        )

    def blocks(self) -> list[Block]:
        used = (self.usage.input_of(self.period_input()), *self.usage.inputs, self.shipments_input())
        return self.qualified(self._forecast().blocks(), *used, inputs.CLAIM_COST)

    def csv(self) -> str:
        return self._forecast().csv()
