"""A source as a table, a reading and a sample, each worked out once."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from weibull_core import WeibullError
from weibull_core.cache import Cache
from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_core.errors import attempt, or_none
from weibull_reader import Question, Reading
from weibull_reader.answers import LINES, PARSING, POPULATION_COLUMNS, ROLES, STEPS, TYPED_SURVIVORS, Answers
from weibull_reader.build.join import joined
from weibull_reader.build.status import Status
from weibull_reader.build.steps import after_steps
from weibull_reader.guess.chooser import Candidates
from weibull_reader.guess.drafting import steps_asked_for, with_old_names
from weibull_reader.guess.population import guess_population
from weibull_reader.guess.reuse import for_this_table, is_overridable, read_by
from weibull_reader.guess.revisions import with_replies
from weibull_reader.recipe import ImportRecipe, TableSpec
from weibull_reader.tables.second import with_second
from weibull_reader.tables.source import Progress, load_table
from weibull_reader.tables.table import SourceTable

from ..display.wording import KINDS
from ..examples import EXAMPLES
from ..views.sample import Sample
from .analysis import Source, Workspace
from .revision import carry_over, said_of
from .units import Units

_DIFFERS = Diagnostic(
    Kind.MISREAD,
    Severity.SERIOUS,
    "These data differ from those that were saved, though the file and its recipe are the same. Check them "
    "under “Data as read”.",
)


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

    @property
    def is_corrected(self) -> bool:
        return bool(self.source.answers or self.source.changes or self.source.left_out)

    def stored_recipe(self) -> ImportRecipe | None:
        """That of a saved analysis or of an earlier export."""
        text = self.source.recipe
        return self.cache.once("recipe", text, lambda: ImportRecipe.from_json(text)) if text else None

    @property
    def has_second(self) -> bool:
        stored = self.stored_recipe()
        return bool(
            self.source.second
            or self.source.answers.get("population_sheet")
            or (stored and stored.population)
        )

    def parsed(self, progress: Progress | None = None) -> SourceTable:
        source, stored = self.source, self.stored_recipe()
        names = LINES if stored and stored.table else (*PARSING, *LINES, "population_sheet")
        answers, second = (
            {name: source.answers.get(name) for name in names},
            source.second and source.second.content,
        )
        places = stored and (stored.table, stored.population)

        def load(content: bytes, answers: Answers, spec: TableSpec | None) -> SourceTable:
            return load_table(content, answers, progress, spec)

        return self.cache.once(
            "parsed",
            (answers, places, second),
            lambda: with_second(load, source.content, second, Answers.of(answers), stored),
        )

    def parsed_if_any(self) -> SourceTable | None:
        return or_none(self.parsed)

    def table(self) -> SourceTable:
        parsed, edits = self.parsed(), (self.source.changes, self.source.left_out)
        return self.cache.once("table", (parsed, edits), lambda: parsed.edited(*edits))

    def candidates(self) -> Candidates:
        table, answers = self.table(), self.source.answers
        return self.cache.once(
            "candidates", (table, answers), lambda: Candidates.of(table, Answers.of(answers))
        )

    def shaped(self) -> SourceTable | None:
        """The table whose columns take the roles, as far as it can be made."""

        def reshape(given: SourceTable) -> SourceTable:
            answers = Answers.of(self.source.answers)
            table = with_old_names(given, answers)
            if table.second:
                table = joined(table, (stored and stored.population) or guess_population(table, answers))
            return after_steps(table, [*(stored.steps if stored else ()), *steps_asked_for(table, answers)])

        if (given := or_none(self.table)) is None:
            return None
        stored = self.stored_recipe()
        return or_none(
            self.cache.once, "shaped", (given, self.source.answers, stored), lambda: reshape(given)
        )

    def outcome(self) -> Reading | Question | WeibullError:
        """The reading in the file's own unit, the question that must be answered first, or what is wrong."""
        return attempt(self.as_read)

    def as_read(self) -> Reading:
        """In the file's own unit."""
        table, stored, source = self.table(), self.stored_recipe(), self.source

        def read() -> Reading:
            if stored is None:
                return self.candidates().reading()
            reading = read_by(table, for_this_table(stored, table), Answers.of(source.answers))
            if source.fingerprint in ("", reading.fingerprint):
                return reading
            return replace(
                reading, diagnostics=(_DIFFERS, *reading.diagnostics), remedies={"I have checked them": {}}
            )

        return self.cache.once("as read", (table, source.answers, stored, source.fingerprint), read)

    def pinned(self) -> Source:
        """With the recipe of its reading, so that no later guess can read it otherwise."""
        with suppress(Exception):  # Even a fault of ours in reading must not keep the work from being saved.
            reading = self.as_read()
            # Filters stay among the answers, where they can be withdrawn.
            recipe = self.cache.once("pinned", reading, lambda: replace(reading.recipe, where=()).to_json())
            return replace(
                self.source, recipe=recipe, fingerprint=self.source.fingerprint or reading.fingerprint
            )
        return self.source

    def reading(self) -> Reading:
        """In the unit that is shown."""
        as_read, units = self.as_read(), self.units()
        return self.cache.once(
            "reading", (as_read, units), lambda: as_read.converted(units.factor, units.shown)
        )

    def reading_if_any(self) -> Reading | None:
        return or_none(self.reading)

    def sample(self) -> Sample:
        reading = self.reading()
        return self.cache.once("sample", reading, lambda: Sample(reading))

    def units(self) -> Units:
        own = self.source.unit
        if not own and isinstance(reading := self.outcome(), Reading):
            own = reading.unit
        own = own or (EXAMPLES[self.name].words.unit if self.about else None)
        return Units.of(self.kind, own or KINDS[self.kind].unit, self.space, is_assumed=not own)

    def layout(self) -> str | None:
        """The kind of table, as far as it is settled."""
        if isinstance(reading := self.outcome(), Reading):
            return reading.recipe.layout.kind
        if told := self.source.answers.get("layout"):
            return str(told)
        if stored := self.stored_recipe():
            return stored.layout.kind
        candidates = or_none(self.candidates)
        kinds = {each.layout.kind for each in candidates.contenders} if candidates else set()
        return kinds.pop() if len(kinds) == 1 else None

    def roles(self) -> dict[str, str]:
        """As far as they are settled."""
        if isinstance(reading := self.outcome(), Reading):
            return reading.recipe.roles
        told = {role: name for role, name in self.source.answers.items() if role in ROLES}
        if stored := self.stored_recipe():
            told = stored.roles | told
        elif candidates := or_none(self.candidates):
            agreed = candidates.agreed_roles()
            if status := self.status():  # The likeliest, whose values the editor shows.
                agreed = {role: each for role, each in agreed.items() if each is not status.column}
                agreed["status"] = status.column
            return {role: column.name for role, column in agreed.items()}
        return {role: name for role, name in told.items() if name != "none"}

    def status(self) -> Status | None:
        """With the values that only the user can explain still open."""
        reading = self.outcome()
        return reading.status if isinstance(reading, Reading) else or_none(self._open_status)

    def _open_status(self) -> Status | None:
        if (stored := self.stored_recipe()) is None:
            return self.candidates().open_status()
        if (table := self.shaped()) and (name := self.roles().get("status")):
            return Status.of(table.column(name), stored.status.get(name), stored.layout.kind == "log")
        return None

    def answer(self, **replies: Any) -> None:
        """A reply of None withdraws an answer."""
        source, lost, old = self.source, [], self.parsed_if_any()
        source.fingerprint = ""
        if not replies:  # The reading is accepted as it is.
            source.recipe = self.pinned().recipe
        if not self._follows_its_recipe(replies):
            source.recipe = ""
        is_new = old is not None and replies.get("sheet", old.sheet) != old.sheet
        if is_new:  # Another sheet holds other data.
            source.answers.pop("sheet", None)
            source.second = None
            lost = said_of(source)
            source.answers, source.changes, source.left_out, source.unit = {}, {}, frozenset(), None
        elif parsing := {name: replies[name] for name in PARSING if name in replies}:
            source.answers = with_replies(source.answers, parsing)
            lost = carry_over(source, old, self.parsed_if_any())
        source.answers = with_replies(source.answers, replies)
        self.on_change(lost, is_new)

    def put_beside(self, second: Source | None, sheet: str | None = None) -> None:
        """Take a file or a sheet as the second table, or neither. What was said of survivors gives way."""
        source, table = self.source, self.parsed_if_any()
        gone = {*TYPED_SURVIVORS, *POPULATION_COLUMNS, "population_is", "population_sheet"}
        names = table.names if table else []
        source.answers = {
            name: each
            for name, each in source.answers.items()
            if name not in gone and (name not in ROLES or each in names or name == "status")
        }
        source.answers |= {"sheet": table.sheet} if table and table.sheet else {}
        source.second, source.recipe, source.fingerprint = second, "", ""
        source.answers = with_replies(source.answers, {"population_sheet": sheet})
        self.on_change()

    def _follows_its_recipe(self, replies: dict[str, Any]) -> bool:
        """Another table, another layout or an answer that is withdrawn calls for a new guess."""
        stored, answers = self.stored_recipe(), self.source.answers
        withdraws = any(
            reply is None and name in answers and name != "where" for name, reply in replies.items()
        )
        if stored is None or withdraws or replies.keys() & {*PARSING, *STEPS, "population_sheet"}:
            return False
        return is_overridable(stored, Answers.of(with_replies(answers, replies)), self.has_second)

    def edit(self, changes: dict[int, dict[str, str]], left_out: frozenset[int]) -> None:
        self.source.changes, self.source.left_out, self.source.fingerprint = changes, left_out, ""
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
        source.recipe = source.fingerprint = ""
        self.on_change(lost, was_on_a_sheet)
