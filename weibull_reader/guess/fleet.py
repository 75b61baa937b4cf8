"""The machines and parts that the rows belong to, if the table is a log. Judged on the head of the table."""

from functools import cached_property

import numpy as np

from weibull_core.numerics import FloatArray, IntArray

from ..tables.cells import key_of
from ..tables.table import Column
from ..words import header_hints, normal
from .codes import MOST_VALUES, flags_among, is_flag, word_states
from .columns import Columns
from .headers import hinted, tagged
from .traits import FEW_GAPS, filled_down, is_named_once, is_steady, numbers_blocks, repeats

_NOT_ASSETS = {"time", "wind", "strength", "count", "mode", "status", "stress", "remark", "date", "failed"}
_MOST_GUESSES = 3
_MANY_SAMPLES, _NEARLY_A_STEP, _SELDOM = 30, 0.9, 0.25


class Assets:
    def __init__(self, survey: Columns) -> None:
        self._survey = survey
        self._labels = [c for c in survey.free if c.kind in ("text", "number") and not c.tags & _NOT_ASSETS]

    @cached_property
    def asset(self) -> Column | None:
        return next(iter(self.assets), None)

    @cached_property
    def assets(self) -> list[Column]:
        """The columns that name the same machines again and again. First the one that tells most apart."""
        survey = self._survey
        labels = [c for c in self._labels if not (c.hints & {"part", "log"} or c.units or "group" in c.tags)]
        places = [c for c in labels if "asset" not in c.hints and ("place" in c.hints or "id" in c.tags)]
        named = hinted(labels, "asset") or places
        if not named:
            return survey.pick("id", self._guessed_asset(labels))
        has_serials = any("asset" in c.hints and "id" in c.tags and not repeats(c) for c in named)
        found = sorted((c for c in named if repeats(c) or is_named_once(c)), key=_names_badly)
        is_a_list = has_serials and not survey.speaks_of_work and not any(map(is_named_once, found))
        if is_a_list or not found:
            return survey.pick("id", ())
        return survey.pick("id", found + [c for c in places if c not in found and repeats(c)])

    def _guessed_asset(self, labels: list[Column]) -> list[Column]:
        """Any word can name a machine. Such a column counts only where the values bear it out."""
        survey = self._survey
        unknown = [
            c
            for c in labels
            if not (c.tags or c.hints) and (c.headed or numbers_blocks(c)) and c not in survey.statuses
        ]
        return [c for c in unknown[:1] if c in survey.table.columns[:2] and _groups_rows(c)]

    @property
    def asset_is_named(self) -> bool:
        return bool(self.asset and (self.asset.tags or self.asset.hints or "id" in self._survey.given))

    @cached_property
    def possible_assets(self) -> list[Column]:
        """For a log whose headers name no asset."""
        texts = [c for c in self._labels if c.kind == "text" and not c.hints & {"part", "action", "log"}]
        found = [c for c in texts if _groups_rows(c) and not is_flag(c) and c not in self._survey.statuses]
        return found[:_MOST_GUESSES]

    @cached_property
    def part(self) -> Column | None:
        labels = [c for c in self._survey.free if c.kind in ("text", "number") and c is not self.asset]
        parts = (
            hinted(labels, "part")
            or [c for c in labels if normal(c.name) == "item"]
            or [c for c in self.failure_labels if all("part" in header_hints(cell) for cell in set(c.sample))]
        )
        found = [
            c for c in parts if not c.tags & (_NOT_ASSETS - {"failed"}) and repeats(c) and not is_flag(c)
        ]
        return self._survey.first("part", found).get("part")

    @property
    def part_is_in_doubt(self) -> bool:
        """The spares that a repair used need not be what failed, least of all where few come up twice."""
        if self.part is None or "part" in self._survey.given:
            return False
        return "spares" in self.part.hints and bool(np.bincount(self.positions).mean() < 2)

    @cached_property
    def failure_labels(self) -> list[Column]:
        """The columns that say what failed, or how."""
        texts = [
            c for c in tagged(self._survey.free, "failed", "mode") if c.kind == "text" and not is_flag(c)
        ]
        return [
            c
            for c in texts
            if _groups_rows(c) and len(c.head.coded[0]) <= MOST_VALUES and word_states(c) == {None}
        ]

    @cached_property
    def positions(self) -> IntArray:
        """For each row, a number for its asset and part together."""
        size = len(self._survey.table.columns[0].head.cells)
        codes = [filled_down(column.head).coded[1] for column in (self.asset, self.part) if column]
        return np.unique(np.column_stack([np.zeros(size), *codes]), axis=0, return_inverse=True)[1].ravel()

    @cached_property
    def days(self) -> FloatArray | None:
        """The day of each row's event, going by the first column that could hold it."""
        dates = [
            column
            for column in self._survey.dates
            if not column.tags & {"installed", "service"} and not column.hints & {"plan", "made"}
        ]
        dates = self._survey.pick("event_date", dates)
        return dates[0].rough_days if dates else None

    @cached_property
    def pace(self) -> float:
        """The days from row to row, if each asset has its rows whether or not anything happened. Or NaN."""
        steps = np.zeros(0) if self.days is None else self.steps(self.days, self.days, self.days)
        if steps.size < _MANY_SAMPLES or not is_steady(np.cumsum(steps)):
            return np.nan
        # Planned changes come at a steady pace too, but then failures fall between them.
        usual = float(np.median(steps))
        return np.nan if np.any((steps > 0) & (steps < _NEARLY_A_STEP * usual)) else usual

    @property
    def is_sampled(self) -> bool:
        """Nothing is renewed every day or hour."""
        return self.pace <= 1

    @cached_property
    def failure_flags(self) -> list[Column]:
        """In such a table, the columns that mark the few rows in which something did happen."""
        survey = self._survey
        others = [column for column in survey.free if column not in (*survey.stamps, self.asset)]
        candidates = survey.statuses or (others if len(others) == 1 else [])
        flags = [column for column in candidates if is_flag(column) and _seldom_says_yes(column)]
        return flags if flags and self.pace > 0 else []

    def steps(self, later: FloatArray, earlier: FloatArray, by: FloatArray | None = None) -> FloatArray:
        """From `earlier` in each row to `later` in the next row of the same position, in order of `by`."""
        order = np.lexsort((self.positions,) if by is None else (by, self.positions))
        steps = (later[order][1:] - earlier[order][:-1])[np.diff(self.positions[order]) == 0]
        return steps[~np.isnan(steps)]


def _seldom_says_yes(flag: Column) -> bool:
    cells, codes = flag.coded
    says_yes = np.array([flags_among({key_of(cell)}).get(key_of(cell), False) for cell in cells])
    return len(cells) > 1 and bool(np.mean(says_yes[codes]) < _SELDOM)


def _groups_rows(column: Column) -> bool:
    return repeats(column) and len(column.head.coded[0]) > 1


def _names_badly(column: Column) -> tuple[bool, bool, int]:
    """Sorts last a column that describes machines, has many gaps, or tells few of them apart."""
    head = filled_down(column.head)
    return (
        "description" in column.hints,
        head.cells.null_count > FEW_GAPS * len(head.cells),
        -len(head.coded[0]),
    )
