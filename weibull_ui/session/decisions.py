"""The results of Warranty and Maintenance, for the model in use."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial

import numpy as np

import weibull_core as wb
from weibull_core.data import scaled
from weibull_core.decisions.forecast import Fleet
from weibull_core.decisions.outlook import Outlook
from weibull_core.decisions.replacement import Costs
from weibull_core.decisions.spares import Spares
from weibull_core.numerics import IntArray
from weibull_reader import Reading

from ..display.blocks import Block
from ..display.charts import Hold, as_it_is
from ..views import forecast as forecast_view
from ..views import replacement as replacement_view
from ..views import spares as spares_view
from ..views import warranty as warranty_view
from ..views.decisions import Case, qualified
from . import inputs, models
from .analysis import Measured
from .fitting import confidence
from .form import Input, choice
from .units import factor
from .work import Work

_EXAMPLE_FLEET = np.arange(1, 21) / 40  # The fractions failed at its ages.


class Decisions:
    def __init__(self, work: Work) -> None:
        self.work, self.model = work, models.current(work)
        self.form = models.form_for(work, self.model)

    def case(self) -> Case:
        model, fit = self.model, self.model.fit
        return Case(
            outlook=Outlook(fit or model.life, confidence(self.work)),
            source=model.source,
            words=model.units.words,
            currency=str(self.form[inputs.CURRENCY]).strip(),
            oldest=model.oldest,
            has_false_wear_out=model.has_false_wear_out,
        )

    def _qualified(self, blocks: list[Block], *used: Input) -> list[Block]:
        return qualified(blocks, self.model.doubts, self.form.examples_among(*used))

    def _terms(self) -> warranty_view.Terms:
        form = self.form
        return warranty_view.Terms(
            period=form[inputs.PERIOD],
            units=int(form[inputs.UNITS_SOLD]),
            cost=form[inputs.CLAIM_COST],
            replacements=bool(form[inputs.REPLACEMENTS]),
            confidence=confidence(self.work),
        )

    def warranty(self, hold: Hold = as_it_is) -> list[Block]:
        blocks = warranty_view.outcome(self.case(), self._terms(), hold)
        return self._qualified(blocks, inputs.PERIOD, inputs.UNITS_SOLD, inputs.CLAIM_COST)

    def target_input(self) -> Input:
        return inputs.BUDGET if self.form[inputs.TARGET] == "budget" else inputs.CLAIM_RATE

    def affordable(self) -> list[Block]:
        target = self.target_input()
        return warranty_view.reverse(self.case(), self._terms(), self.form[target], target is inputs.BUDGET)

    def _costs(self) -> Costs:
        return Costs(self.form[inputs.PLANNED_COST], self.form[inputs.FAILURE_COST])

    def replacement(self, hold: Hold = as_it_is) -> list[Block]:
        blocks = replacement_view.outcome(
            self.case(), self._costs(), self.form[inputs.PRESENT_INTERVAL], hold
        )
        return self._qualified(blocks, inputs.PLANNED_COST, inputs.FAILURE_COST)

    def fleet_input(self) -> Input:
        has_fleet = self.model.reading is not None
        ages = "" if has_fleet else " ".join(f"{self.form.example_age(share):g}" for share in _EXAMPLE_FLEET)
        hint = "Ages in a list, or rows of ID and age. Leave it empty to use the survivors in your data."
        label = f"Ages of the units in service ({self._fleet_unit()})".removesuffix(" ()")
        return Input("fleet_ages", label, ages, None, is_example=not has_fleet, help=hint)

    def set_fleet(self, text: str) -> None:
        self.form.set(self.fleet_input(), Measured(text, self._fleet_unit()) if text.strip() else None)

    def _fleet_unit(self) -> str:
        """Typed ages stay in the unit in which they were typed."""
        entry, shown = self.work.space.inputs.get("fleet_ages"), self.model.units.shown
        return entry.unit if isinstance(entry, Measured) and factor(entry.unit, shown) else shown

    def fleet(self) -> tuple[Fleet, forecast_view.Names]:
        """The survivors behind the model, or the ages that the user typed."""
        text, model = str(self.form[self.fleet_input()]), self.model
        times = factor(self._fleet_unit(), model.units.shown) or 1

        def build() -> tuple[Fleet, forecast_view.Names]:
            if model.reading and not text:
                return Fleet(model.reading.data, model.among), _names(model.reading)
            typed = wb.read_life_data(text.encode(errors="replace"))
            if typed.zeros:
                raise wb.WeibullError("Write a new unit's age as 0+, so that it counts as running.")
            data = (
                typed.data
                if "status" in typed.columns
                else wb.LifeData.from_times(typed.data.lower, False, typed.data.count)
            )
            return Fleet(scaled(data, times)), _names(typed)

        return self.work.cache.once(
            "fleet", (text, times, model.reading, np.asarray(model.among).tobytes()), build
        )

    def forecast(self, hold: Hold = as_it_is) -> list[Block]:
        periods = int(self.form[inputs.PERIODS])
        blocks = forecast_view.outcome(self.case(), *self.fleet(), self.form[inputs.HORIZON], periods, hold)
        return self._qualified(blocks, inputs.HORIZON, self.fleet_input())

    def units_at_risk(self) -> str:
        return forecast_view.risk_csv(self.case(), *self.fleet(), self.form[inputs.HORIZON])

    def advised_age(self) -> float | None:
        return replacement_view.best_age(self.model.life, self._costs())

    def replace_at_input(self) -> Input:
        with suppress(wb.WeibullError):
            if age := self.advised_age():
                start = self.form.round_value(age, 4)
                return inputs.length(
                    "replace_at",
                    "Planned replacement at",
                    start,
                    help="It starts at the best age for the costs under Replacement age.",
                )
        return inputs.length("replace_at", "Planned replacement at", self.form.example_age(0.1))

    def _known_fleet(self) -> Fleet | None:
        """Example ages are no known fleet."""
        if self.model.reading or self.form.field(self.fleet_input()).is_set:
            with suppress(wb.WeibullError):
                return self.fleet()[0]
        return None

    def fleet_state_input(self) -> Input:
        known = self._known_fleet()
        states = {key: name for key, name in spares_view.FLEETS.items() if known or key != "known"}
        return choice("fleet_state", "The fleet is", states, "known" if known else "mature")

    def positions_input(self) -> Input:
        known = self._known_fleet()
        return replace(inputs.POSITIONS, default=known.units, is_example=False) if known else inputs.POSITIONS

    def spares(self, hold: Hold = as_it_is) -> list[Block]:
        form, case, replace_at = self.form, self.case(), self.replace_at_input()
        state, lead_time = form[self.fleet_state_input()], form[inputs.LEAD_TIME]
        known = self._known_fleet() if state == "known" else None
        stocking = spares_view.Stocking(
            fleet=state,
            positions=int(form[self.positions_input()]),
            lead_time=lead_time,
            replace_at=form[replace_at],
            oldest=lead_time + (known.ages[-1] if known else 0),
        )

        def build() -> tuple[dict[str, Spares], Spares]:
            plan = partial(Spares, case.outlook, stocking.positions, lead_time)
            plans = {
                "Run to failure": plan(fleet=known or state),
                "Planned replacement": plan(stocking.replace_at, known or state),
            }
            return plans, plan(fleet="new" if state == "mature" else "mature")

        key = (self.model.fit, self.model.life, case.outlook.confidence, stocking, known)
        plans = self.work.cache.once("spares", key, build)
        blocks = spares_view.outcome(case, *plans, stocking, form[inputs.SERVICE_LEVEL] / 100, hold)
        return self._qualified(blocks, self.positions_input(), inputs.LEAD_TIME, replace_at)


def _names(reading: Reading) -> forecast_view.Names:
    def names(rows: IntArray) -> Sequence[str]:
        lines = [f"line {line}" for line in reading.lines[rows]]
        if "id" not in reading.columns:
            return lines
        ids = reading.cells(reading.columns["id"], rows).to_pylist()
        return [name or line for name, line in zip(ids, lines, strict=True)]

    return names
