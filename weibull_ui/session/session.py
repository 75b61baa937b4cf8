"""An analysis with its cached results: what the pages and the report read, and the acts that change it."""

from collections.abc import Callable, Sequence
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import partial
from uuid import uuid4

from weibull_core import Life, Weibull, WeibullError
from weibull_core.cache import Cache
from weibull_core.errors import or_none
from weibull_reader import Question
from weibull_reader.answers import PARSING, STEPS
from weibull_reader.tables.source import Progress

from ..display.formats import series
from ..display.wording import KINDS, is_of_survival, kind_by_header
from ..examples import EXAMPLES, FIRST_EXAMPLES
from . import inputs
from .analysis import LOADED, NO_DATA, Analysis, Curve, DataInputs, ModelChoice, Owner, Pin, Source, Workspace
from .dataset import Dataset
from .form import Form
from .revision import carry_over, is_revision, said_of
from .units import Units, relabel

PASTED = "pasted values"
_KEPT_IN_AN_UPDATE = ("where", "layout", *PARSING, *STEPS)  # The recipe holds the other answers.
_FIT = ModelChoice("fit")
_OF_LIVES_ONLY = {"shipped", "event_date", "meter", "start"}  # Roles that no wind speed or strength has.


@dataclass
class Undo:
    """The analysis before the last action that discarded something."""

    analysis: Analysis
    action: str  # As in "before loading pumps.csv".
    is_redo: bool = False


@dataclass(frozen=True)
class Earlier:
    """The export before an update, and what it gave."""

    name: str
    findings: dict[str, str]
    advice: dict[str, tuple[str, float | None]]  # By part, with its age.


@dataclass
class Session:
    analysis: Analysis = field(default_factory=Analysis)
    cache: Cache = field(default_factory=Cache)
    _by_content: dict[tuple[str, bytes], Cache] = field(default_factory=dict)
    # By kind, the example that is the model until the first edit makes it the analysis's own.
    opening: dict[str, ModelChoice] = field(default_factory=dict)
    undo: Undo | None = None
    earlier: Earlier | None = None
    notice: str = ""  # What the last action did that the user may not expect.
    edition: str = field(default_factory=lambda: uuid4().hex)  # Changes whenever data are replaced.
    _before: Analysis = field(default_factory=Analysis)  # As it was when the present action began.

    @property
    def kind(self) -> str:
        return self.analysis.kind

    @property
    def space(self) -> Workspace:
        return self.analysis.spaces[self.kind]

    def snapshot(self) -> "Session":
        """For another thread, which must not see later changes."""
        return Session(
            deepcopy(self.analysis),
            Cache(self.cache),
            {key: Cache(each) for key, each in self._by_content.items()},
            dict(self.opening),
        )

    def pinned(self) -> Analysis:
        """The analysis as it is saved: each file with the recipe by which it was read."""
        spaces = {
            kind: replace(
                space,
                data=space.data and self.dataset(space.data).pinned(),
                group_files=[self.dataset(source).pinned() for source in space.group_files],
            )
            for kind, space in self.analysis.spaces.items()
        }
        return replace(self.analysis, spaces=spaces)

    def form(self, units: Units | None = None, life: Life | None = None, of: ModelChoice = _FIT) -> Form:
        """With the inputs that belong to the data of a model."""
        units = units or self.entry_units()
        shape, scale = KINDS[units.words.kind].example
        return Form(
            self.space,
            self.space.owner_of(of),
            units,
            life or Weibull(shape, scale * units.factor),
            lambda model_source: self.use(ModelChoice(model_source)),
        )

    def entry_units(self) -> Units:
        return Units.of(self.kind, self.space.entry_unit, self.space)

    def worked_example(self) -> Curve:
        return Curve(*KINDS[self.kind].example, 0.0, self.space.entry_unit)

    # Actions

    def perform(self, action: Callable[[], object]) -> None:
        """Every change comes this way. One that fails leaves the analysis as it was."""
        analysis, space, choice, notice = self.analysis, self.space, self.choice, self.notice
        before, owner = deepcopy(analysis), space.owner_of(choice)
        self._before = before
        try:
            action()
            if not space.choices and analysis is self.analysis and analysis != before:
                space.choices = [choice]
            if self.space is space and self.notice is notice:
                self._name_what_stays_behind(owner)
        except Exception:
            self.replace(before)
            raise
        finally:
            self._before = Analysis()

    def _name_what_stays_behind(self, old: Owner) -> None:
        new = self.space.owner_of(self.choice)
        if new == old:
            return
        had, has = (replace(self.form(), owner=each).keys_entered() for each in (old, new))
        of_decisions = [key for key in had if key not in has and key not in inputs.KEYS_OF_FIT_DATA]
        if left := inputs.names_of(of_decisions):
            whose = old.part or ("the data as a whole" if old.data_set == new.data_set else "the other model")
            self.notice = (
                f"What you entered for {whose} is kept there, and does not apply now: {series(left)}."
            )

    def offer_undo(self, action: str, notice: str = "") -> None:
        self.undo = Undo(self._before, action)
        self.notice = notice and f"{notice} Undo, above, brings it all back."

    def take_back(self, undo: Undo) -> None:
        """What this replaces can be brought back in turn. Done twice, it does nothing more."""
        if undo is self.undo:
            self.undo = Undo(self.analysis, undo.action, is_redo=not undo.is_redo)
            self.replace(undo.analysis)
            self.notice = (
                "" if undo.is_redo else f"The work is as it was before {undo.action}. Redo reverses this."
            )

    def replace(self, analysis: Analysis) -> None:
        self.analysis, self.opening = analysis, {}
        self._data_replaced()

    def open(self, analysis: Analysis) -> None:
        if self.analysis != Analysis():
            self.offer_undo("opening a saved analysis")
        self.replace(analysis)

    # The model in use

    @property
    def choice(self) -> ModelChoice:
        return (
            self.space.choices[-1]
            if self.space.choices
            else self.opening.get(self.kind, ModelChoice("example"))
        )

    def use(self, choice: ModelChoice) -> None:
        self.space.choices = [
            *(each for each in self.space.choices if each.model_source != choice.model_source),
            choice,
        ]
        for spec in (inputs.SHAPE, inputs.SCALE, inputs.LOCATION, inputs.ZEROS):  # None held a valid value.
            self.space.inputs.pop(spec.key, None)

    # Pins

    def pin(self, curve: Curve, name: str = "", data_set: str = NO_DATA, shapes: str = "") -> None:
        pins = self.space.pins
        pins.append(Pin(max((each.id for each in pins), default=0) + 1, curve, name, data_set, shapes))

    def rename_pin(self, pin: Pin, name: str) -> None:
        self.space.pins = [
            replace(each, name=name) if each.id == pin.id else each for each in self.space.pins
        ]

    def unpin(self, pin: Pin) -> None:
        if any(each.id == pin.id for each in self.space.pins):
            self.space.pins = [each for each in self.space.pins if each.id != pin.id]
            self.offer_undo("removing a pin")

    # Data

    def dataset(self, source: Source, kind: str | None = None) -> Dataset:
        cache = self._by_content.setdefault((source.name, source.content), Cache())
        return Dataset(source, kind or self.kind, self.space, cache)

    def example(self, name: str) -> Dataset:
        return self.dataset(Source.example(name), EXAMPLES[name].words.kind)

    def data(self) -> Dataset:
        """Those of Fit data. Until the user chooses some, an example of their kind of values."""
        source = self.space.data or Source.example(FIRST_EXAMPLES[self.kind])
        return replace(self.dataset(source), on_change=partial(self._data_changed, source))

    def why_no_table(self, source: Source, progress: Progress | None = None) -> str:
        """Why a source holds nothing that could be read as lives, or "" if it may."""
        dataset = self.dataset(source)
        try:
            dataset.parsed(progress)
            if not dataset.candidates().contenders:
                dataset.as_read()
        except WeibullError as error:
            if not isinstance(error, Question):
                self.forget_unused()
                return str(error)
        return ""

    def load(self, source: Source) -> None:
        """New data go to the workspace that their headers ask for, and their fit is the model."""
        self._put(source, self._kind_for(source))

    def revise_paste(self, content: bytes) -> bool:
        """Put a changed paste in place of the loaded one, unless it holds other data."""
        source = self.space.data
        if source is None or source.name != PASTED:
            return False
        revised = replace(source, content=content, recipe="", fingerprint="")
        old, new = self.dataset(source).parsed_if_any(), self.dataset(revised).parsed_if_any()
        if not (old and new and is_revision(old, new)):
            return False
        self.space.data = revised
        self._data_changed(revised, carry_over(revised, old, new))
        self._data_replaced()
        return True

    def update(self, name: str, content: bytes, is_second: bool = False) -> None:
        """A later export of the data or of their second table, read by their recipe. The inputs stay."""
        old = self.data().pinned()
        answers = {key: each for key, each in old.answers.items() if key in _KEPT_IN_AN_UPDATE}
        new = replace(old, answers=answers, fingerprint="", kind_is_settled=True)
        if is_second:
            new.second = Source(name, content)
        else:
            new = replace(new, name=name, content=content, changes={}, left_out=frozenset())
        self.dataset(new).parsed()
        self.offer_undo(f"updating with {name}")
        if new.second and not is_second:
            self.notice = (
                f"The second table is still {new.second.name}. If that has a later export too, update it."
            )
        self.space.data = new
        self.form().set(inputs.AGES_ON, None)
        self._data_replaced()

    def move_data(self, source: Source, kind: str) -> None:
        for space in self.analysis.spaces.values():
            if space.data is source:
                _drop_data(space)
        source.kind_is_settled, source.unit = True, None
        self._put(source, kind)

    def _put(self, source: Source, kind: str) -> None:
        self.analysis.kind = kind
        space, old = self.space, self.space.data
        entered = space.by_data_set.get(space.owner_of(self.choice).data_set, DataInputs())
        loaded = space.by_data_set.get(LOADED, DataInputs())
        left = [*(said_of(old) if old and old is not source else []), *inputs.named(entered, loaded)]
        if left or self.undo or (old and not old.is_example):
            notice = f"The new data start without what you entered before: {series(left)}." if left else ""
            self.offer_undo(f"loading {source.name}", notice)
        _drop_data(space)
        space.data, space.shown_unit = source, None
        self.use(_FIT)
        self._data_replaced()

    def _kind_for(self, source: Source) -> str:
        if source.is_example:
            return EXAMPLES[source.name].words.kind
        candidates = or_none(self.dataset(source).candidates)
        kinds = {
            "life" if role in _OF_LIVES_ONLY else kind_by_header(column.name)
            for each in (candidates.contenders if candidates else ())
            for role, column in each.ages.roles.items()
        } - {None}
        kind = (kinds.pop() or self.kind) if len(kinds) == 1 else self.kind
        if kind in ("life", "survival") and (table := self.dataset(source).parsed_if_any()):
            # Headers can show that times are of people or customers, but not that they are of parts.
            kind = "survival" if is_of_survival(table.names) or self.kind == "survival" else kind
        return self.kind if source.kind_is_settled else kind

    def _data_changed(self, source: Source, lost: Sequence[str] = (), is_new: bool = False) -> None:
        """`is_new`: the source now gives other data, as another sheet does."""
        if is_new:
            lost = [*lost, *inputs.named(self.space.by_data_set.get(LOADED, DataInputs()))]
            _drop_data(self.space)
            self.edition = uuid4().hex
        self.space.data = source
        if lost:
            self.offer_undo("this change to the data", f"No longer applied: {series(lost)}.")
        if not (source.is_example or source.recipe) and (kind := self._kind_for(source)) != self.kind:
            _drop_data(self.space)
            self._put(source, kind)
        elif self.choice.data_set != LOADED or not self.space.choices:
            self.use(_FIT)

    def add_group_file(self, name: str, content: bytes) -> None:
        files = self.space.group_files
        while name in (each.name for each in files):
            name += " (again)"
        files.append(Source(name, content))

    def remove_group_file(self, name: str) -> None:
        self.space.group_files = [each for each in self.space.group_files if each.name != name]
        is_over = len(self.space.group_files) < 2  # What was compared is gone, and its inputs with it.
        left = inputs.named(self.space.by_data_set.pop("files", DataInputs())) if is_over else []
        if self.analysis != self._before:
            self.offer_undo(f"removing {name}", f"No longer applied: {series(left)}." if left else "")
        self._data_replaced()

    def _data_replaced(self) -> None:
        self.edition, self.earlier = uuid4().hex, None
        self.forget_unused()

    def forget_unused(self) -> None:
        """Results of files that have left the analysis leave memory too."""
        used = {(source.name, source.content) for source in self.analysis.sources()}
        self._by_content = {
            key: each for key, each in self._by_content.items() if key in used or key[0] in EXAMPLES
        }
        self.cache.clear()

    # Units

    def show_in(self, unit: str) -> None:
        self.space.shown_unit = unit

    def rename_unit(self, units: Units, data_set: str, new: str) -> None:
        """Say that the numbers of one data set, as they were given, are in `new`."""
        relabel(self.space, data_set, units.shown if data_set == NO_DATA else units.own, new)
        if data_set == NO_DATA:
            self.space.entry_unit = new
        elif data_set == LOADED:
            self.space.data = self.data().source
            self.space.data.unit = new
        else:
            for source in self.space.group_files:
                source.unit = new


def _drop_data(space: Workspace) -> None:
    """With the loaded data go the models and the inputs that were about them."""
    space.data = None
    space.choices = [each for each in space.choices if each.data_set != LOADED]
    space.by_data_set.pop(LOADED, None)
    space.pins = [replace(pin, data_set="") if pin.data_set == LOADED else pin for pin in space.pins]
    if space.by_hand and space.by_hand.origin and space.by_hand.origin.data_set == LOADED:
        space.by_hand = replace(space.by_hand, origin=None)
