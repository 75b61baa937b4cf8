"""The plan for a whole plant: each part's advice and saving, ranked."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from weibull_core import Advice, Estimate, Fleet, Life, Ranged, Weibull, WeibullError, fleet_outlook
from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_reader import Reading
from weibull_reader.build.reading import BLANK
from weibull_reader.text.costs import read_costs

from ..display.blocks import Block, Table, Text
from ..display.charts import Axis, Chart, span_axis
from ..display.formats import about_percent, counted, level, number, series, span
from ..results import models, parts
from ..session import inputs
from ..session.analysis import ModelChoice
from ..session.form import Field, Form
from ..session.session import Session
from ..views.decisions import cell
from .decision import FAILURES_ALONE, Decision, names_in
from .replacement import ReplacementAge, what_would_settle

COSTS = {"planned": inputs.PLANNED_COST, "failure": inputs.FAILURE_COST}
_MOST_BARS = 12
_ACTIONS = {
    "replace": "Replace by age",
    "run to failure": "Run to failure",
    "early failures": "Find cause of early failures",
    "too few failures": "Too few failures to say",
    "needs costs": "Enter its costs",
    "trend": "Trend: open to review",
    "no fit": "No fit",
}
_WARNINGS = {
    Kind.TREND: "trend",
    Kind.POOR_FIT: "poor fit",
    Kind.OTHER_FAMILY: "another distribution fits better",
    Kind.FEW_FAILURES: "few failures",
    Kind.ROUNDED: "rounded ages",
    Kind.FALSE_WEAR_OUT: "rounded ages",
    Kind.CONTRADICTED: "the data contradict the shape",
}


@dataclass(frozen=True, kw_only=True)
class Row:
    name: str
    reading: Reading
    planned: float | None
    failure: float | None
    advice: Advice
    life: Life | None = None
    shapes: tuple[float, float] | None = None
    fleet: Fleet | None = None
    names: list[str] | None = None  # Of its units.
    warnings: tuple[str, ...] = ()
    saving: Ranged | None = None  # In the long run, for the running time of one unit on average.
    months: np.ndarray | None = None  # Running totals of planned changes and of failures, from now on.
    saved_by_then: float = 0
    units: int = 0
    model: str = ""  # Unless it is a Weibull that is fitted freely.
    is_held_back: bool = False

    @property
    def weibull(self) -> Weibull | None:
        return self.life.weibull if self.life else None

    @property
    def verdict(self) -> str:
        has_no_fit = self.life is None and self.reading.data.failures > 1
        return "trend" if self.is_held_back else "no fit" if has_no_fit else self.advice.action

    @property
    def action(self) -> str:
        return _ACTIONS[self.verdict]

    @property
    def remark(self) -> str:
        settle = [what_would_settle(self.advice)] if self.verdict in ("too few failures", "no fit") else []
        if not self.reading.data.failures:
            settle = ["It has had no failure."]
        return " ".join([*([f"{'; '.join(self.warnings).capitalize()}."] if self.warnings else []), *settle])


class PlantPlan(Decision):
    key, title, ticked_by = "plan", "Plan for every part", ()

    def __init__(
        self, session: Session, progress: Callable[[int, int], object] = lambda done, of: None
    ) -> None:
        self.dataset, self.progress = session.data(), progress
        self.parts = {name: each for name, each in parts.parts_of(self.dataset).items() if name != BLANK}
        self.column = self.dataset.reading().columns["part"]
        super().__init__(session, models.of_the_data(session))

    @classmethod
    def is_offered(cls, session: Session) -> bool:
        return session.kind == "life" and bool(
            session.space.data and parts.part_column(session.data().reading_if_any())
        )

    @classmethod
    def is_asked(cls, session: Session, entered: set[str]) -> bool:
        return True

    def choice_of(self, name: str) -> ModelChoice:
        return ModelChoice("part", column=self.column, label=name)

    def _form_of(self, name: str) -> Form:
        return self.session.form(self.model.units, of=self.choice_of(name))

    def set_cost(self, name: str, kind: str, cost: float | None) -> None:
        """None goes back to the file's."""
        field: Field = self._form_of(name).field(COSTS[kind])
        field.set(replace(field, value=cost).checked())

    def paste_costs(self, content: bytes) -> None:
        for name, costs in read_costs(content, self.parts).items():
            for kind, cost in costs.items():
                self.set_cost(name, kind, cost)

    def open_part(self, name: str) -> None:
        self.session.use(self.choice_of(name))
        self.form.set(inputs.PLANT_QUESTION, ReplacementAge.title)

    @cached_property
    def year(self) -> float | None:
        """The running time of a unit in a year, where that is known."""
        return self.usage.year

    @property
    def months(self) -> int:
        return int(self.form[inputs.MONTHS])

    @cached_property
    def rows(self) -> list[Row]:
        """The greatest saving first. A row is worked out again only if something that it rests on changes."""
        held = self.session.space.by_data_set.get(self.form.owner.data_set)
        shared = (
            self.form[inputs.CONFIDENCE],
            {
                key: entry
                for key, entry in (held.inputs if held else {}).items()
                if key not in inputs.OF_THE_PAGE
            },
        )
        rows = []
        for done, (name, reading) in enumerate(self.parts.items()):
            own = dict(held.parts.get(self._form_of(name).owner.part, {}) if held else {})

            def work_out(name: str = name, done: int = done) -> Row:
                self.progress(done, len(self.parts))
                return self._row(name)

            rows.append(self.dataset.cache.once(f"plan of {name}", (reading, shared, own), work_out))
        order = [
            "replace",
            "trend",
            "needs costs",
            "early failures",
            "too few failures",
            "no fit",
            "run to failure",
        ]
        return sorted(
            rows, key=lambda row: (-(row.saving.value if row.saving else 0), order.index(row.verdict))
        )

    def _row(self, name: str) -> Row:
        reading, form = self.parts[name], self._form_of(name)
        known = {
            key: each.value
            for key, each in parts.costs_in_file(self.dataset, form, self.column, name).items()
        }
        costs = [replace(form, known=known).valid(replace(spec, default=None)) for spec in COSTS.values()]
        row = Row(
            name=name, reading=reading, planned=costs[0], failure=costs[1], advice=Advice("too few failures")
        )
        try:
            part = ReplacementAge(self.session, models.resolve(self.session, self.choice_of(name)))
            advice, model, case = part.advice(), part.model, part.case()
            fleet, typed_units = part.known_fleet(), form.valid(replace(inputs.POSITIONS, default=None))
        except WeibullError as error:
            with suppress(WeibullError):
                whole = reading.with_new_parts
                fleet = Fleet(whole.data, usage=parts.relative_usage(self.dataset, whole, form))
                row = replace(row, fleet=fleet, units=fleet.units, names=list(names_in(whole)(fleet.rows)))
            return replace(row, advice=Advice("too few failures", reason=str(error)))
        warnings = [_WARNINGS[each.kind] for each in model.diagnostics if each.kind in _WARNINGS]
        if case.is_unstable:
            warnings = [
                f"only {counted(reading.data.failures, 'failure')}" if each == "few failures" else each
                for each in warnings
            ]
        if is_held_back := bool(part.stopped()):
            advice = Advice("too few failures", fit=advice.fit)
        units = int(typed_units or (fleet.units if fleet else 0))
        share = units / fleet.units if fleet else 1
        running = share * float(fleet.count @ fleet.usage) if fleet else units
        row = replace(
            row,
            advice=advice,
            life=model.life,
            units=units,
            is_held_back=is_held_back,
            model=_model_name(model.fit.above_zero) if model.fit else "",
            shapes=model.fit.above_zero.bounds(case.confidence).shape_limits_if_any if model.fit else None,
            fleet=fleet,
            names=list(part.fleet()[1](fleet.rows)) if fleet else None,
            warnings=tuple(dict.fromkeys(warnings)),
            saving=advice.saving_rate and advice.saving_rate.times(running),
        )
        if fleet is None or self.year is None:
            return row
        times = np.arange(1, self.months + 1) * self.year / 12
        try:
            ahead = fleet_outlook(model.life, fleet, part.costs(), times, advice.age)
            otherwise = fleet_outlook(model.life, fleet, part.costs(), times[-1]) if advice.age else ahead
        except WeibullError:
            return replace(row, warnings=(*row.warnings, "lives too short to count by month"))
        return replace(
            row,
            months=np.array([ahead.planned_changes.value, ahead.failures.value]),
            saved_by_then=share * (otherwise.cost.value[-1] - ahead.cost.value[-1]) if advice.age else 0,
        )

    def yearly(self, row: Row) -> Ranged | None:
        return row.saving.times(self.year) if row.saving and row.saving.value and self.year else None

    def diagnostics(self) -> list[Diagnostic]:
        """Those on the file as a whole. What concerns one part is in its row."""
        reading, unnamed = self.dataset.reading(), parts.parts_of(self.dataset).get(BLANK)
        found = [each for each in reading.diagnostics if each.kind not in (Kind.POOLED, Kind.TREND)]
        if self.model.may_lack_survivors and not any(each.kind == Kind.MISSING_SURVIVORS for each in found):
            found.append(FAILURES_ALONE)
        if unnamed and (failures := unnamed.data.failures):
            text = (
                f"Rows that name no part hold {counted(failures, 'failure')}. They are left out of every "
                "fit, so lives may look too long."
            )
            found.append(
                Diagnostic(
                    Kind.LEFT_OUT,
                    Severity.SERIOUS if failures > 0.02 * reading.data.failures else Severity.CAUTION,
                    text,
                )
            )
        if problem := parts.unusable_costs(self.dataset):
            found.append(Diagnostic(Kind.LEFT_OUT, Severity.CAUTION, problem))
        return found + parts.on_who_is_in_service(reading, self.form)

    def answer(self) -> Text:
        case, rows = self.case(), self.rows
        advised = [row for row in rows if row.advice.age]
        sentence = f"None of the {len(rows):,} parts is shown to gain from planned replacement."
        if advised:
            names = [row.name for row in advised]
            names = names if len(names) <= 5 else [*names[:3], f"{len(names) - 3:,} more"]
            sentence = f"Replace {len(advised):,} of the {len(rows):,} parts by age: {series(names)}."
        if advised and not any(row.units for row in advised):
            sentence += " None of them is in service in these data, so there is no saving to give."
        elif advised and self.year:
            yearly = sum(each.value for row in advised if (each := self.yearly(row)))
            first, overdue = sum(row.saved_by_then for row in advised), self.overdue
            sentence += (
                f" That saves about {case.money(yearly, _rough)} a year in the long run. Over the next "
                f"{counted(self.months, 'month')} it {'saves' if first >= 0 else 'costs'} about "
                f"{case.money(abs(first), _rough)}"
                + (f", after changing the {counted(overdue, 'unit')} already overdue." if overdue else ".")
            )
        elif advised:
            sentence += " Give the use in a year to get yearly savings and due dates."
        if held := [row.name for row in rows if row.is_held_back]:
            sentence += f" Because of a trend, no advice is given on {_named(held)}."
        if unpriced := [row.name for row in rows if row.advice.action == "needs costs"]:
            sentence += f" Costs are missing for {_named(unpriced)}."
        if warned := sum(bool(set(row.warnings) - {"few failures"}) for row in advised):
            sentence += (
                f" Read the {'warning' if warned == 1 else 'warnings'} on {warned:,} of those advised."
            )
        sentence += "".join(f" {each.text}" for each in self.diagnostics() if each.kind == Kind.ASSUMPTION)
        serious = [each.text for each in self.diagnostics() if each.severity == Severity.SERIOUS]
        return Text(sentence, "answer", " ".join([*serious, "Despite this warning:"]) if serious else "")

    @property
    def overdue(self) -> int:
        return sum(row.fleet.backlog(row.advice.age) for row in self.rows if row.fleet)

    def in_money(self, title: str) -> str:
        return f"{title} ({self.case().currency})" if self.case().currency else title

    def table(self) -> Table:
        words = self.model.units.words
        header = [
            "Part",
            "Advice",
            words.titled("Age"),
            self.in_money("Saving a year") if self.year else "Saving",
        ]
        header += [self.in_money("Planned cost"), self.in_money("Failure cost"), "Failures", "In service"]
        header += ["Shape β", words.titled("B10"), "Warnings"]

        def cells(row: Row) -> list[str]:
            one, yearly, share = row.weibull, self.yearly(row), row.advice.saving
            shapes = f" ({span(row.shapes, _rough)})" if row.shapes else ""
            return [
                row.name,
                row.action,
                number(row.advice.age, 3) if row.advice.age else "",
                cell(yearly, _rough) if yearly else about_percent(share.value) if share else "",
                *("" if cost is None else f"{cost:,.2f}" for cost in (row.planned, row.failure)),
                f"{row.reading.data.failures:,}",
                f"{row.units:,}",
                ", ".join(filter(None, [number(one.shape, 3) + shapes if one else "", row.model])),
                number(row.life.quantile(0.1), 3) if row.life else "",
                row.remark,
            ]

        return Table("", header, list(map(cells, self.rows)))

    def chart(self) -> list[Block]:
        found = [
            (row.name, each) for row in self.rows[:_MOST_BARS] if (each := self.yearly(row)) and each.value
        ]
        if not found:
            return []
        case, places = self.case(), -np.arange(len(found))
        values, low, high = (
            np.array(part)
            for part in zip(
                *(Ranged(each.value, each.low or each.value, each.high or each.value) for _, each in found),
                strict=True,
            )
        )
        x = span_axis(self.in_money("Saving a year, in the long run"), high)
        chart = Chart(
            "What planned replacement saves",
            x,
            Axis("", places[-1] - 0.4, 0.8, "hidden"),
            height=90 + 38 * len(found),
            caption=f"{self.dataset.name}. The lines are {level(case.confidence)} ranges.",
        )
        tips = [f"{name}: {cell(each, lambda value: case.money(value, _rough))}" for name, each in found]
        chart.add("bars", "Saving", 0, places - 0.22, values, places + 0.22, tips)
        chart.add("guide", "", np.maximum(low, 0), places, high, places)
        return [chart.add("name", "", 0, places + 0.26, tips=[name for name, _ in found])]

    def notes(self) -> list[Block]:
        case, reading = self.case(), self.dataset.reading()
        source = (
            f"start as the means of “{reading.columns['cost']}” where that is above 0"
            if "cost" in reading.columns
            else "are typed"
        )
        if self.form[inputs.DOWNTIME_PRICE]:
            column = self.form[parts.downtime_input(self.dataset)]
            source += (
                f", plus the mean of “{column}”, in {parts.downtime_unit(column)}, at its price"
                if column
                else "; no column of downtime is chosen"
            )
        usage = self.model.defaults.get(inputs.USAGE.key)
        text = (
            f"Each part has its own fit, with {level(case.confidence)} ranges. A planned change is advised "
            f"only if it saves money in 90% of the models that fit the data. Costs {source}. The yearly "
            "saving is the long-run mean for the units in service, against running to failure. "
            f"{usage.why if usage else ''}"
        )
        cautions = [
            Text(each.text, "warning")
            for each in self.diagnostics()
            if each.severity == Severity.CAUTION and each.kind != Kind.ASSUMPTION
        ]
        return [*cautions, Text(text.strip(), "note")]

    def blocks(self) -> list[Block]:
        return [self.answer(), *self.chart(), self.table(), *self.notes()]

    def advice_by_part(self) -> dict[str, tuple[str, float | None]]:
        return {row.name: (row.action, row.advice.age) for row in self.rows}


def _model_name(result: Estimate) -> str:
    if result.assumed is not None:
        return "shape assumed" if result.shape_known else "range of the shape assumed"
    return {"lognormal": "lognormal", "both": "both families"}.get(result.method, "")


def _named(names: list[str]) -> str:
    return series(names) if len(names) <= 3 else counted(len(names), "part")


def _rough(value: float) -> str:
    return number(value, 3)
