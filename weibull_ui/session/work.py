"""An analysis with its cached results: what the pages and the report read, and the acts that change it."""

from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, field, replace
from functools import partial

from weibull_core import Weibull, WeibullError
from weibull_reader.tables.source import Progress

from ..display.wording import KINDS, kind_by_header
from ..examples import EXAMPLES, FIRST_EXAMPLES
from . import inputs
from .analysis import FROM_DATA, Analysis, Curve, Recipe, Source, Workspace
from .cache import Cache
from .dataset import Dataset
from .form import Form
from .units import Units, relabel

LOADED_PREFIX = "loaded."  # Inputs under this name are about one file, and go with it.


@dataclass
class Work:
    analysis: Analysis = field(default_factory=Analysis)
    cache: Cache = field(default_factory=Cache)
    _by_content: dict[tuple[str, bytes], Cache] = field(default_factory=dict)

    @property
    def kind(self) -> str:
        return self.analysis.kind

    @property
    def space(self) -> Workspace:
        return self.analysis.spaces[self.kind]

    def snapshot(self) -> "Work":
        """For another thread, which must not see later changes."""
        return Work(
            deepcopy(self.analysis),
            Cache(self.cache),
            {key: Cache(each) for key, each in self._by_content.items()},
        )

    def form(self, units: Units | None = None, life: Weibull | None = None) -> Form:
        units = units or self.entry_units()
        shape, scale = KINDS[units.words.kind].example
        return Form(
            self.space,
            units,
            life or Weibull(shape, scale * units.factor),
            lambda maker: self.use(Recipe(maker)),
        )

    def entry_units(self) -> Units:
        return Units.of(self.kind, self.space.entry_unit, self.space)

    def worked_example(self) -> Curve:
        return Curve(*KINDS[self.kind].example, 0.0, self.space.entry_unit)

    # The model in use

    @property
    def recipe(self) -> Recipe:
        return self.space.recipes[-1] if self.space.recipes else Recipe("example")

    def use(self, recipe: Recipe) -> None:
        self.space.recipes = [*(each for each in self.space.recipes if each.maker != recipe.maker), recipe]
        for spec in (inputs.SHAPE, inputs.SCALE, inputs.LOCATION, inputs.ZEROS):  # None held a valid value.
            self.space.inputs.pop(spec.key, None)

    # Data

    def dataset(self, source: Source, kind: str | None = None) -> Dataset:
        cache = self._by_content.setdefault((source.name, source.content), Cache())
        return Dataset(source, kind or self.kind, self.space, cache)

    def example(self, name: str) -> Dataset:
        return self.dataset(Source.example(name), EXAMPLES[name].words.kind)

    def data(self) -> Dataset:
        """Those of Fit data. Until the user chooses some, an example of their kind of values."""
        source = self.space.data or Source.example(FIRST_EXAMPLES[self.kind])
        return Dataset(
            source, self.kind, self.space, self.dataset(source).cache, partial(self._data_changed, source)
        )

    def load(self, source: Source, progress: Progress | None = None) -> None:
        """New data go to the workspace that their headers ask for, and their fit is the model."""
        with suppress(WeibullError):
            self.dataset(source).parsed(progress)
        self._put(source, self._kind_for(source))

    def move_data(self, source: Source, kind: str) -> None:
        for space in self.analysis.spaces.values():
            if space.data is source:
                _drop_data(space)
        source.kind_is_settled, source.unit = True, None
        self._put(source, kind)

    def _put(self, source: Source, kind: str) -> None:
        self.analysis.kind = kind
        _drop_data(self.space)
        self.space.data, self.space.shown_unit = source, None
        self.use(Recipe("fit"))
        self.forget_unused()

    def _kind_for(self, source: Source) -> str:
        if source.is_example:
            return EXAMPLES[source.name].words.kind
        dataset, headers = self.dataset(source), []
        with suppress(WeibullError):
            headers = [
                column.name for each in dataset.contest().contenders for column in each.ages.roles.values()
            ]
        kinds = set(map(kind_by_header, headers)) - {None}
        return (kinds.pop() or self.kind) if len(kinds) == 1 and not source.kind_is_settled else self.kind

    def _data_changed(self, source: Source) -> None:
        self.space.data = source
        if not source.is_example and (kind := self._kind_for(source)) != self.kind:
            _drop_data(self.space)
            self._put(source, kind)
        elif self.recipe.maker not in FROM_DATA or self.recipe.data != "loaded":
            self.use(Recipe("fit"))

    def forget_unused(self) -> None:
        """Files that have left the analysis leave memory too."""
        used = {(source.name, source.content) for source in self.analysis.sources()}
        self._by_content = {
            key: each for key, each in self._by_content.items() if key in used or key[0] in EXAMPLES
        }
        self.cache.clear()

    # Units

    def show_in(self, unit: str) -> None:
        self.space.shown_unit = unit

    def rename_unit(self, units: Units, sources: list[Source], new: str) -> None:
        """Say that the numbers as they were given are in `new`.

        With no sources, they were entered by hand.
        """
        relabel(self.space, units.own if sources else units.shown, new)
        for source in sources:
            source.unit = new
        if not sources:
            self.space.entry_unit = new
        elif self.space.data is None and sources[0].name == FIRST_EXAMPLES[self.kind]:
            self.space.data = sources[0]


def _drop_data(space: Workspace) -> None:
    """With the data go the models and the inputs that were about them.

    An assumed shape must not carry over.
    """
    space.data = None
    space.recipes = [each for each in space.recipes if each.maker not in FROM_DATA or each.data != "loaded"]
    space.inputs = {key: value for key, value in space.inputs.items() if not key.startswith(LOADED_PREFIX)}
    space.inputs.pop(inputs.SHAPE_KNOWN.key, None)
    if space.by_hand and space.by_hand.origin and space.by_hand.origin.data == "loaded":
        space.by_hand = replace(space.by_hand, origin=None)
