"""What each column of a table could be, going by its header, its cells and what the user has said."""

from collections.abc import Iterable
from functools import cached_property
from itertools import combinations

import numpy as np

from weibull_core.errors import WeibullError

from ..answers import AGES, Answers, check_one_role_each, quoted
from ..tables.table import Column, SourceTable
from ..words import names_right_truncation, normal
from .headers import MEASURES, hinted, is_count, tagged
from .proposal import Roles
from .status_signs import clearest_statuses, could_be_status
from .traits import (
    are_crossed,
    could_be_day_numbers,
    is_calendar_year,
    is_dated,
    is_digit_stamp,
    is_part_of,
    is_sequence,
    is_steady,
    share_above,
)

_MANY_COLUMNS, _MOST_LEVELS = 12, 4


class Columns:
    """`given` holds the roles that the user named, and `refused` those that the user said no column has.

    `unassigned` are the other columns, and `free` those of them whose header does not rule them out.
    """

    def __init__(self, table: SourceTable, answers: Answers) -> None:
        self.table, self.answers = table, answers
        self.refused = {
            role
            for role, name in answers.columns.items()
            if not name or (name == "none" and name not in table.names)
        }
        self.given: Roles = {
            role: table.column(name) for role, name in answers.columns.items() if role not in self.refused
        }
        check_one_role_each({role: column.name for role, column in self.given.items()})
        # A column of modes may tell failed from running too.
        taken = [column for role, column in self.given.items() if role != "mode"]
        others = [column for column in table.columns if column not in taken]
        # What a second table says of a unit can label its events, and no more.
        self.looked_up = [c for c in others if table.event_names and c.name not in table.event_names]
        self.unassigned = [column for column in others if column not in self.looked_up]
        self.entry = self._entry()
        self.free = [c for c in self.unassigned if "other" not in c.tags and c not in self.entry.values()]

    def pick(self, role: str, candidates: Iterable[Column]) -> list[Column]:
        """The columns that could have a role. What the user said outranks the candidates."""
        return [self.given[role]] if role in self.given else [] if role in self.refused else list(candidates)

    def first(self, role: str, candidates: Iterable[Column]) -> Roles:
        found = self.pick(role, candidates)
        return {role: found[0]} if found else {}

    @property
    def ages_are_given(self) -> bool:
        return not AGES.isdisjoint(self.given)

    @property
    def origin(self) -> Roles:
        """Where observation began, and the meter reading or date from which ages count."""
        return self.entry | self.first("start", ())

    def _entry(self) -> Roles:
        named = [c for c in tagged(self.unassigned, "entry") if "other" not in c.tags]
        entry = self.first(
            "entry",
            (c for c in named if c.kind == "number" and not c.tags & {"number", "id"} and not is_sequence(c)),
        )
        sides = [column for column in named if entry and "right" in map(normal, column.sample)]
        for column in [*sides, *filter(self._truncates_on_the_right, self.table.columns)]:
            raise WeibullError(
                f"Judging by {quoted(column.name)}, these data are truncated on the right: a unit is listed "
                "only if it failed by that age. They cannot be fitted alone. Remove that column, and add the "
                "sales or a list of all units as a second table."
            )
        return entry

    def _truncates_on_the_right(self, column: Column) -> bool:
        """A bare "tr" may be anything, unless no age of another column lies beyond it."""
        if not (column.kind == "number" and column.rough_values.size) or column is self.given.get("time"):
            return False
        if normal(column.name) != "tr" or (
            column in self.given.values() and column is not self.given.get("entry")
        ):
            return names_right_truncation(column.name)
        ages = [
            c
            for c in self.table.columns
            if c is not column and c.kind == "number" and c.tags & {"time", "value"}
        ]
        return any(not share_above(each, column) for each in ages)

    @cached_property
    def statuses(self) -> list[Column]:
        """The columns that most clearly say which units failed."""
        return self.pick("status", clearest_statuses(self.free))

    @cached_property
    def suspects(self) -> list[Column]:
        """The columns that could say so, though nothing shows that they do."""
        suspects = [column for column in self.free if could_be_status(column) and column not in self.factors]
        if len(self.free) < _MANY_COLUMNS:
            return suspects
        # Among many settings of a test, three numbered levels are one more.
        return [c for c in suspects if c.kind == "text" or c.tags or np.unique(c.rough_values).size <= 2]

    @cached_property
    def factors(self) -> list[Column]:
        """The settings of a designed test, in which every combination of three comes up equally often."""
        few = [c for c in self.free[:_MANY_COLUMNS] if 1 < len(set(c.sample)) <= _MOST_LEVELS]
        few = [column for column in few if set(column.sample) != {"0", "1"}]  # Too like a status.
        return list(
            {column: None for three in combinations(few, 3) if are_crossed(three) for column in three}
        )

    @cached_property
    def speaks_of_work(self) -> bool:
        """Whether a header speaks of work orders, downtime or the like."""
        return any("life" not in column.hints for column in hinted(self.table.columns, "log"))

    @cached_property
    def is_series(self) -> bool:
        """Whether the rows were recorded at a steady pace: within the day, or with nothing like a status."""
        for column in self.stamps:
            if column in self.dates and self.speaks_of_work and not is_steady(column.rough_days):
                continue  # Work orders come in turn too, and their dates may be digits alone.
            if column.kind == "date" and is_steady(column.rough_days):
                return not self.suspects or np.nanmedian(np.abs(np.diff(column.rough_days))) < 1
            if column.kind != "date" and (is_digit_stamp(column) or is_steady(column.rough_rows)):
                return True
        return False

    @cached_property
    def is_logged(self) -> bool:
        """Whether a machine wrote the rows, several times a day, with no word of lives or failures."""
        days = next((column.rough_days for column in self.stamps if column.kind == "date"), np.zeros(1))
        steps = np.diff(days)
        is_frequent = steps.size > 2 and 0 < steps[0] < 0.5 and (is_steady(days) or np.ptp(steps) < 1e-6)
        speaks_of_lives = (
            hinted(self.free, "life") or tagged(self.free, "failed", "strength") or self.statuses
        )
        return bool(is_frequent and not speaks_of_lives)

    @cached_property
    def dates(self) -> list[Column]:
        """Day numbers count as dates beside a column that surely holds them."""
        sure = [column for column in self.table.columns if is_dated(column)]
        beside = any(column.kind == "number" for column in sure)
        return [
            column
            for column in self.unassigned
            if column in sure or (beside and column.tags and could_be_day_numbers(column))
        ]

    @cached_property
    def stamps(self) -> list[Column]:
        """The columns that say when a row was recorded. Beside a wind speed, month and hour do so too."""
        windy = bool(tagged(self.table.columns, "wind"))

        def restates_a_date(column: Column) -> bool:
            return (
                "step" in column.tags
                and any(each is not column for each in hinted(tagged(self.free, "time"), "life"))
                and any(is_part_of(column, date) for date in self.dates)
            )

        def is_calendar(column: Column) -> bool:
            values = column.rough_values
            is_part = ("step" in column.tags or normal(column.name) == "hour") and values.max(initial=0) <= 31
            return windy and "time" in column.tags and (is_part or is_steady(values[:100]))

        return [
            column
            for column in self.unassigned
            if column in self.dates
            or (column.kind == "clock" and (windy or bool(self.dates)) and not column.hints & {"life"})
            or (column.kind == "number" and (restates_a_date(column) or is_calendar(column)))
            or ((windy or column.kind == "number") and is_digit_stamp(column))
        ]

    @cached_property
    def numbers(self) -> list[Column]:
        """The columns that could hold ages. Empty ones count, as the open ends of intervals."""

        def could_be_age(column: Column) -> bool:
            named = column.tags & {*MEASURES, "lower", "upper"}
            label = (
                is_count(column)
                or "log" in column.hints
                or column.tags & {"id", "number", "mode", "group", "remark"}
            )
            # Alone or beside a stress, N is the number of cycles.
            return not is_calendar_year(column) and bool(named or not label or column.name == "N")

        return [
            column
            for column in self.free
            if column.kind in ("number", "range", "blank")
            and column not in (*self.statuses, *self.stamps)
            and could_be_age(column)
        ]
