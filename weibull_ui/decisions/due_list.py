"""What a plan makes due: each unit with its date, the work of each month, and the files that hand it over."""

import calendar
import datetime as dt
from dataclasses import replace
from functools import cached_property
from typing import Any, cast

import numpy as np

from weibull_reader.build.history import last_day
from weibull_reader.spreadsheet import Cell, csv_text, workbook

from ..display.blocks import Block, Heading, Table, Text
from ..display.formats import counted, level, percent, rounded, typed
from ..session import inputs
from ..session.units import factor
from .plan import PlantPlan, Row

_MOST_SHOWN, _MOST_IN_A_REPORT = 10, 400
Rows = list[list[Cell]]


def _months_after(day: dt.date, months: int) -> dt.date:
    year, month = divmod(12 * day.year + day.month - 1 + months, 12)
    last = calendar.monthrange(year, month + 1)[1]
    return dt.date(year, month + 1, last if (day + dt.timedelta(1)).day == 1 else min(day.day, last))


class PlanWithDates(PlantPlan):
    @cached_property
    def day_in_file(self) -> dt.date | None:
        return last_day(self.dataset.reading())

    @cached_property
    def today(self) -> dt.date:
        """The day on which the units had their present ages."""
        if self.day_in_file:
            return self.day_in_file
        text = self.form[inputs.AGES_ON]
        return dt.date.fromisoformat(text) if text else dt.date.today()

    def _date(self, running: float) -> dt.date | None:
        if self.year is None or not np.isfinite(running):
            return None
        day = self.today.toordinal() + np.floor(running / self.year * (factor("years", "days") or 1) + 1e-9)
        return dt.date.fromordinal(int(day)) if 1 <= day <= dt.date.max.toordinal() else None

    def _units(self, row: Row) -> list[tuple[float, list[Cell]]]:
        """Each with the time until it is due."""
        fleet, life, age = row.fleet, row.life, row.advice.age
        if fleet is None or row.names is None:
            return []
        none = np.full(fleet.ages.size, np.nan)
        until, before = fleet.due(life, age) if life and age else (none, none)
        ahead = fleet.usage * (self.year or 0) * self.months / 12
        if_left = life.conditional_failure(fleet.ages, ahead) if life and self.year else none
        columns = (each.tolist() for each in (fleet.count, fleet.ages, until, before, if_left))
        return [
            (
                left if age else np.inf,
                [
                    name,
                    row.name,
                    int(count),
                    rounded(now, 7),
                    age and rounded(age, 4),
                    self._date(left),
                    "yes" if age and now >= age else "no" if age else None,
                    round(risk, 5) if age and now < age else None,
                    None if np.isnan(unchanged) else round(unchanged, 5),
                ],
            )
            for name, count, now, left, risk, unchanged in zip(row.names, *columns, strict=True)
        ]

    @cached_property
    def due_rows(self) -> Rows:
        """With the header. What is due first comes first, and the parts that have no planned age last."""
        words = self.model.units.words
        header: list[Cell] = ["Asset", "Part", "Units", words.titled("Age now"), words.titled("Replace at")]
        header += ["Due date", "Overdue", "Chance of failing before it is due"]
        header += [f"Chance of failing in {counted(self.months, 'month')} if not changed"]
        key = self.rows, self.today, self.year, self.months

        def build() -> Rows:
            units = [unit for row in self.rows for unit in self._units(row)]
            return [header, *(cells for _, cells in sorted(units, key=lambda unit: unit[0]))]

        return self.dataset.cache.once("due list", key, build)

    def _by_month(self, row: Row) -> np.ndarray:
        """Planned changes and failures: those that are overdue, and then each month's."""
        assert row.months is not None
        overdue = row.fleet.backlog(row.advice.age) if row.fleet else 0
        return np.diff(np.hstack([[[0, overdue], [0, 0]], row.months]))

    def _month_ends(self) -> list[dt.date]:
        return [_months_after(self.today, months) for months in range(self.months + 1)]

    def month_rows(self) -> Rows:
        rows: Rows = [["Part", "By this date", "Planned changes", "Failures expected", "Spares used"]]
        for row in self.rows:
            counts = [] if row.months is None else self._by_month(row).T.tolist()
            rows += [
                [row.name, end, *(round(each, 2) for each in (planned, failed, planned + failed))]
                for end, (planned, failed) in zip(self._month_ends(), counts, strict=False)
            ]
        return rows

    def plan_rows(self) -> Rows:
        words, confidence = self.model.units.words, level(self.case().confidence)
        ends = (f", {confidence} lower", f", {confidence} upper")
        header: list[Cell] = ["Part", "Advice", words.titled("Replace at"), "Failures", "Units in service"]
        header += ["Shape", *(f"Shape{end}" for end in ends), words.titled("Scale"), words.titled("B10")]
        header += [
            self.in_money("Planned cost"),
            self.in_money("Failure cost"),
            "Saving as a share of the cost",
        ]
        header += [self.in_money(f"Long-run saving a year{end}") for end in ("", *ends)]
        header += [
            self.in_money(f"Saving in the next {counted(self.months, 'month')}"),
            "Units overdue",
            "Warnings",
            "Model",
        ]

        def cells(row: Row) -> list[Cell]:
            one, advice = row.weibull, row.advice
            figures: list[Any] = [
                advice.age,
                row.reading.data.failures,
                row.units,
                one and one.shape,
                *(row.shapes or (None, None)),
                one and one.scale,
                row.life and row.life.quantile(0.1),
                row.planned,
                row.failure,
                advice.saving and advice.saving.value,
                *(self.yearly(row) or (None,) * 3),
                row.saved_by_then if advice.age and row.months is not None else None,
                row.fleet.backlog(advice.age) if row.fleet and advice.age else None,
            ]
            numbers = [
                None if each is None or not np.isfinite(each) else rounded(each, 8) for each in figures
            ]
            return [
                row.name,
                row.action,
                *numbers,
                row.remark,
                row.model or ("Weibull" if row.life else None),
            ]

        return [header, *map(cells, self.rows)]

    def _dates_note(self) -> Text:
        if self.year is None:
            return Text("There are no due dates, since the use in a year is not known.", "note")
        since = (
            "the end of the data"
            if self.day_in_file
            else "as given"
            if self.form[inputs.AGES_ON]
            else "today"
        )
        return Text(
            f"The ages are those of {self.today}, {since}. Each month's figures are means: see Spares for a "
            "safe stock.",
            "note",
        )

    def due_blocks(self, most: int = _MOST_SHOWN) -> list[Table]:
        header, *units = self.due_rows
        due = [unit for unit in units if unit[4]]
        if not due:
            return []
        rows = [
            (
                f"{asset}{f' ({count:,} units)' if count != 1 else ''}",
                str(part),
                typed(rounded(now, 4)),
                str(date or ""),
                str(overdue),
                *("" if chance is None else percent(chance, digits=3) for chance in chances),
            )
            for asset, part, count, now, _, date, overdue, *chances in cast(list[Any], due[:most])
        ]
        some = f"The first {most:,} of the {len(due):,}" if len(due) > most else f"The {len(due):,}"
        some += " units that have a planned age. The due list to download has every unit."
        shown = [str(header[place]) for place in (0, 1, 3, 5, 6, 7, 8)]
        return [Table(some, shown, rows)]

    def month_blocks(self) -> list[Block]:
        counted_rows = [self._by_month(row) for row in self.rows if row.months is not None]
        if not counted_rows:
            return [self._dates_note()]
        names = ["Now: overdue", *map(str, self._month_ends()[1:])]
        rows = [
            (name, *(f"{each:,.1f}" for each in (planned, failed, planned + failed)))
            for name, planned, failed in zip(names, *np.sum(counted_rows, axis=0), strict=True)
        ]
        header = ("In the month up to", "Planned changes", "Failures expected", "Spares used")
        return [Table("Month by month, for all parts", header, rows), self._dates_note()]

    def answer(self) -> Text:
        answer = super().answer()
        has_no_day = (
            self.year
            and not (self.day_in_file or self.form[inputs.AGES_ON])
            and any(row.advice.age and row.fleet for row in self.rows)
        )
        return (
            replace(answer, text=f"{answer.text} The ages are taken as those of today.")
            if has_no_day
            else answer
        )

    def blocks(self) -> list[Block]:
        due: list[Block] = [Heading("What is due"), *self.month_blocks(), *self.due_blocks(_MOST_IN_A_REPORT)]
        return [*super().blocks(), *due]

    def plan_csv(self) -> str:
        return csv_text(self.plan_rows())

    def due_csv(self) -> str:
        return csv_text(self.due_rows)

    def as_workbook(self) -> bytes:
        told = [self.answer(), *self.notes(), self._dates_note()]
        notes: Rows = [
            [f"Plan from {self.dataset.name}"],
            *([cast(Cell, each.whole)] for each in told if isinstance(each, Text)),
        ]
        return workbook(
            {
                "Plan": self.plan_rows(),
                "Due list": self.due_rows,
                "By month": self.month_rows(),
                "Notes": notes,
            }
        )
