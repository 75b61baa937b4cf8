"""The inputs and results of Warranty, for the model in use."""

import math
from dataclasses import replace

from weibull_core import WeibullError
from weibull_reader.build.history import PastReturns, past_returns
from weibull_reader.text.shipments import read_shipments

from ..display.blocks import Block
from ..display.charts import Hold, as_it_is
from ..display.wording import Clock
from ..views import returns as returns_view
from ..views import warranty as view
from . import inputs
from .decisions import Decisions
from .form import Input
from .units import is_calendar
from .usage import Usage
from .work import Work


class WarrantyCost(Decisions):
    def _terms(self) -> view.Terms:
        return view.Terms(
            period=self.usage.running(inputs.PERIOD),
            units=int(self.form[inputs.UNITS_SOLD]),
            cost=self.form[inputs.CLAIM_COST],
            replacements=bool(self.form[inputs.REPLACEMENTS]),
        )

    def outcome(self, hold: Hold = as_it_is) -> list[Block]:
        blocks = view.outcome(self.case(self.usage.clock_of(inputs.PERIOD)), self._terms(), hold)
        return self.qualified(
            blocks, self.usage.input_of(inputs.PERIOD), inputs.UNITS_SOLD, inputs.CLAIM_COST
        )

    def target_input(self) -> Input:
        return inputs.BUDGET if self.form[inputs.TARGET] == "budget" else inputs.CLAIM_RATE

    def affordable(self) -> list[Block]:
        target, case = self.target_input(), self.case(self.usage.clock_of(inputs.PERIOD))
        return view.affordable(case, self._terms(), self.form[target], target is inputs.BUDGET)


class ReturnsForecast(Decisions):
    """It runs by the month, or by the periods of a returns chart."""

    def __init__(self, work: Work) -> None:
        super().__init__(work)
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
        model, recipe = self.model, self.work.recipe
        if model.reading is None or self.has_typed_fleet or (recipe.maker == "mode" and recipe.label):
            return None
        was_covered = model.reading.data.last_seen <= warranty * (1 + 1e-6)
        return past_returns(model.reading, was_covered & model.among)

    def _forecast(self) -> returns_view.Forecast:
        periods = int(self.form[self.ahead_input()])
        fleet = self.fleet()[0] if self.has_typed_fleet else self.known_fleet()
        shipments, span = read_shipments(self.form[self.shipments_input()]), self.period_input()
        if fleet is None and not any(shipments[:periods]):
            raise WeibullError("No unit is in service. Give planned shipments, or the ages of the units.")
        return returns_view.Forecast(
            case=self.case(self._step()),
            periods=periods,
            warranty=self.usage.running(span),
            warranty_clock=self.usage.clock_of(span),
            cost=self.form[inputs.CLAIM_COST],
            fleet=fleet,
            shipments=shipments,
            past=self._past(self.usage.running(span)),
        )

    def outcome(self, hold: Hold = as_it_is) -> list[Block]:
        used = (self.usage.input_of(self.period_input()), *self.usage.inputs, self.shipments_input())
        return self.qualified(self._forecast().blocks(hold), *used, inputs.CLAIM_COST)

    def csv(self) -> str:
        return self._forecast().csv()
