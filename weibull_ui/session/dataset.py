"""A source as a table, a reading and a sample, each worked out once."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from weibull_core import WeibullError
from weibull_reader import Reading
from weibull_reader.answers import LABELS, PARSING, ROLES, Answers
from weibull_reader.chooser import Contest
from weibull_reader.revisions import role_replies, with_replies
from weibull_reader.tables.source import Progress, load_table
from weibull_reader.tables.table import Table

from ..display.wording import KINDS
from ..examples import EXAMPLES
from ..views.fit_report import LeftOut
from ..views.sample import Sample
from .analysis import Source, Workspace
from .cache import Cache
from .revision import carry_over, said_of
from .units import Units


@dataclass(frozen=True)
class Dataset:
    source: Source
    kind: str
    space: Workspace
    cache: Cache
    on_change: Callable[..., None] = lambda *told: None  # Told what was lost, and if the data are new.

    @property
    def name(self) -> str:
        return self.source.name

    @property
    def about(self) -> str:
        return EXAMPLES[self.name].about if self.source.is_example and self.name in EXAMPLES else ""

    def parsed(self, progress: Progress | None = None) -> Table:
        answers = {name: self.source.answers.get(name) for name in PARSING}
        return self.cache.once(
            "parsed", answers, lambda: load_table(self.source.content, Answers.of(answers), progress)
        )

    def parsed_if_any(self) -> Table | None:
        with suppress(WeibullError):
            return self.parsed()
        return None

    def table(self) -> Table:
        parsed, edits = self.parsed(), (self.source.changes, self.source.left_out)
        return self.cache.once("table", (parsed, edits), lambda: parsed.edited(*edits))

    def contest(self) -> Contest:
        table, answers = self.table(), self.source.answers
        return self.cache.once("contest", (table, answers), lambda: Contest.of(table, Answers.of(answers)))

    def as_read(self) -> Reading:
        """In the file's own unit."""
        contest = self.contest()
        return self.cache.once("as read", (contest.survey,), contest.reading)

    def reading(self) -> Reading:
        """In the unit that is shown."""
        as_read, units = self.as_read(), self.units()
        return self.cache.once(
            "reading", (as_read, units), lambda: as_read.converted(units.factor, units.shown)
        )

    def reading_if_any(self) -> Reading | None:
        with suppress(WeibullError):
            return self.reading()
        return None

    def sample(self) -> Sample:
        reading = self.reading()
        return self.cache.once("sample", reading, lambda: Sample(reading))

    def units(self) -> Units:
        own = self.source.unit
        with suppress(WeibullError):
            own = own or self.as_read().unit
        own = own or (EXAMPLES[self.name].words.unit if self.about else None)
        return Units.of(self.kind, own or KINDS[self.kind].unit, self.space, is_assumed=not own)

    def roles(self) -> dict[str, str]:
        """As far as they are settled."""
        with suppress(WeibullError):
            return {role: name for role, name in self.as_read().columns.items() if name in self.table().names}
        with suppress(WeibullError):
            return {role: column.name for role, column in self.contest().agreed_roles().items()}
        return {role: name for role, name in self.source.answers.items() if role in ROLES}

    def answer(self, **replies: Any) -> None:
        """A reply of None withdraws an answer."""
        source, lost, old = self.source, [], self.parsed_if_any()
        is_new = old is not None and replies.get("sheet", old.sheet) != old.sheet
        if is_new:  # Another sheet holds other data.
            source.answers.pop("sheet", None)
            lost = said_of(source)
            source.answers, source.changes, source.left_out, source.unit = {}, {}, frozenset(), None
        elif parsing := {name: replies[name] for name in PARSING if name in replies}:
            source.answers = with_replies(source.answers, parsing)
            lost = carry_over(source, old, self.parsed_if_any())
        source.answers = with_replies(source.answers, replies)
        self.on_change(lost, is_new)

    def assign(self, name: str, role: str) -> None:
        self.answer(**role_replies(self.roles(), self.reading_if_any() is not None, name, role))

    def edit(self, changes: dict[int, dict[str, str]], left_out: frozenset[int]) -> None:
        self.source.changes, self.source.left_out = changes, left_out
        self.on_change()

    def leave_out(self, line: int, column: str | None) -> None:
        """A whole line, or one cell of a line that holds several units."""
        changes, left_out = self.source.changes, self.source.left_out
        if column is None:
            self.edit(changes, left_out | {line})
        else:
            self.edit(changes | {line: changes.get(line, {}) | {column: ""}}, left_out)

    def lines_left_out(self) -> list[int]:
        emptied = {line for line, cells in self.source.changes.items() if list(cells.values()) == [""]}
        return sorted(self.source.left_out | emptied)

    def put_back(self, line: int) -> None:
        changes, left_out = self.source.changes, self.source.left_out
        if line in left_out:
            self.edit(changes, left_out - {line})
        elif line in self.lines_left_out():
            self.edit({n: each for n, each in changes.items() if n != line}, left_out)

    def start_over(self) -> None:
        source = self.source
        lost, was_on_a_sheet = said_of(replace(source, unit=None)), "sheet" in source.answers
        source.answers, source.changes, source.left_out = {}, {}, frozenset()
        self.on_change(lost, was_on_a_sheet)

    def changed_by_hand(self) -> list[str]:
        """Each cell that was changed or added, with its old text."""
        table, left_out, changes = self.parsed(), self.lines_left_out(), []
        for line, cells in sorted(self.source.changes.items()):
            rows = np.flatnonzero(table.lines == line).tolist()
            for name in (name for name in cells if name in table.names and line not in left_out):
                old = f"{table.column(name).cell(rows[0]) or 'blank'} → " if rows else "added as "
                changes.append(f"line {line} ({name} {old}{cells[name] or 'blank'})")
        return changes

    def left_out_by_hand(self) -> list[LeftOut]:
        """Failures first, as far as the rows can be read with them."""
        lines, table = self.lines_left_out(), self.parsed()
        if not lines:
            return []
        changes = {line: cells for line, cells in self.source.changes.items() if line not in lines}
        table, failed = table.edited(changes, ()), set()
        with suppress(WeibullError):
            whole = Contest.of(table, Answers.of(self.source.answers | {"skip_bad_rows": True})).reading()
            failed = set(whole.lines[whole.data.is_failed & np.isin(whole.lines, lines)].tolist())
        used = [name for role, name in self.roles().items() if role == "id" or role not in LABELS]
        found = []
        for row in np.flatnonzero(np.isin(table.lines, lines)).tolist():
            line = int(table.lines[row])
            names = (used or table.names) if line in self.source.left_out else self.source.changes[line]
            cells = {name: table.column(name).cell(row) for name in names if name in table.names}
            found.append(LeftOut(line, line in failed, cells))
        return sorted(found, key=lambda each: not each.is_failure)
