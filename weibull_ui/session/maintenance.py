"""The inputs and results of Maintenance, for the model in use."""

from contextlib import suppress
from dataclasses import replace
from functools import partial

from weibull_core import ReplacementCosts, Spares, WeibullError
from weibull_core.doubts import Kind

from ..display.blocks import Block, Text
from ..display.charts import Hold, as_it_is
from ..views import fleet_savings as savings_view
from ..views import forecast as forecast_view
from ..views import replacement as replacement_view
from ..views import spares as spares_view
from ..views.decisions import qualified
from . import inputs
from .decisions import Decisions
from .form import Input, choice
from .usage import Usage


class Maintenance(Decisions):
    def _costs(self) -> ReplacementCosts:
        return ReplacementCosts(self.form[inputs.PLANNED_COST], self.form[inputs.FAILURE_COST])

    def _stopped_by_a_trend(self) -> list[Block]:
        """Both rest on a repair being a fresh start."""
        trends = [doubt.text for doubt in self.model.doubts if doubt.kind == Kind.TREND]
        if not trends or self.form[inputs.DESPITE_TREND]:
            return []
        return [Text("No figure is given, since it could be far off.", "answer", trends[0], offer="trend")]

    def replacement(self, hold: Hold = as_it_is) -> list[Block]:
        if stopped := self._stopped_by_a_trend():
            return stopped
        present = self.form[inputs.PRESENT_INTERVAL]
        blocks = replacement_view.outcome(self.case(), self._costs(), present, hold)
        return self.qualified(blocks, inputs.PLANNED_COST, inputs.FAILURE_COST)

    def advised_age(self) -> float | None:
        return replacement_view.best_age(self.model.life, self._costs())

    def savings_inputs(self) -> list[Input]:
        return [self.positions_input(), *Usage(self.form, is_needed=True).inputs]

    @property
    def has_savings(self) -> bool:
        """Whether the advice differs from running to failure, or there is an interval to compare it with."""
        return not (self.model.has_false_wear_out or self._stopped_by_a_trend()) and bool(
            self.advised_age() or self.form[inputs.PRESENT_INTERVAL]
        )

    def savings(self) -> list[Block]:
        if not self.has_savings:
            return []
        blocks = savings_view.outcome(
            self.case(),
            self._costs(),
            age=self.advised_age(),
            present=self.form[inputs.PRESENT_INTERVAL],
            units=int(self.form[self.positions_input()]),
            year=Usage(self.form, is_needed=True).year or 0,
        )
        return qualified(blocks, (), self.form.examples_among(*self.savings_inputs()))

    def forecast(self, hold: Hold = as_it_is) -> list[Block]:
        case, horizon = self.case(self.usage.clock_of(inputs.HORIZON)), self.usage.running(inputs.HORIZON)
        blocks = forecast_view.outcome(case, *self.fleet(), horizon, int(self.form[inputs.PERIODS]), hold)
        return self.qualified(blocks, self.usage.input_of(inputs.HORIZON), self.fleet_input())

    def units_at_risk(self) -> str:
        return forecast_view.risk_csv(self.case(), *self.fleet(), self.usage.running(inputs.HORIZON))

    def replace_at_input(self) -> Input:
        with suppress(WeibullError):
            if age := self.advised_age():
                hint = "It starts at the best age for the costs under Replacement age."
                return replace(inputs.REPLACE_AT, default=self.form.round_value(age, 4), help=hint)
        return inputs.REPLACE_AT

    def fleet_state_input(self) -> Input:
        known = self.known_fleet()
        states = {key: name for key, name in spares_view.FLEETS.items() if known or key != "known"}
        return choice("fleet_state", "The fleet is", states, "known" if known else "mature")

    def positions_input(self) -> Input:
        known = self.known_fleet()
        return replace(inputs.POSITIONS, default=known.units, is_example=False) if known else inputs.POSITIONS

    def spares(self, hold: Hold = as_it_is) -> list[Block]:
        if stopped := self._stopped_by_a_trend():
            return stopped
        form, replace_at = self.form, self.replace_at_input()
        case, lead_time = (
            self.case(self.usage.clock_of(inputs.LEAD_TIME)),
            self.usage.running(inputs.LEAD_TIME),
        )
        state = form[self.fleet_state_input()]
        known = self.known_fleet() if state == "known" else None
        stocking = spares_view.Stocking(
            fleet=state,
            positions=int(form[self.positions_input()]),
            lead_time=lead_time,
            replace_at=form[replace_at],
            has_typed_ages=self.has_typed_fleet,
            oldest=lead_time + (known.ages[-1] if known else 0),
        )

        def build() -> tuple[dict[str, Spares], Spares, float | None]:
            plan = partial(Spares, case.model, stocking.positions, lead_time, confidence=case.confidence)
            plans = {
                "Run to failure": plan(fleet=known or state),
                "Planned replacement": plan(stocking.replace_at, known or state),
            }
            other = case.by_rival(
                lambda life: Spares(life, stocking.positions, lead_time, None, known or state).demand.value
            )
            return plans, plan(fleet="new" if state == "mature" else "mature"), other

        plans = self.work.cache.once("spares", (case.model, case.confidence, stocking, known), build)
        blocks = spares_view.outcome(case, *plans, stocking, form[inputs.SERVICE_LEVEL] / 100, hold)
        return self.qualified(
            blocks, self.positions_input(), self.usage.input_of(inputs.LEAD_TIME), replace_at
        )
