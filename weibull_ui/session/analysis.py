"""All that the user has said, as one value. It holds no result: those are worked out from it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ..display.wording import KINDS
from ..examples import EXAMPLES

MODEL_SOURCES = ("example", "hand", "points", "fit", "part", "group", "mode", "stress")
FROM_DATA = ("fit", "part", "group", "mode", "stress")
LOADED, NO_DATA = "loaded", "none"  # Data sets: that of Fit data, and that of a model with no data behind it.


@dataclass
class Source:
    """A file, a paste or an example, with the answers and edits that go with it."""

    name: str
    content: bytes
    is_example: bool = False
    answers: dict[str, Any] = field(default_factory=dict)
    changes: dict[int, dict[str, str]] = field(default_factory=dict)  # line → column → new text
    left_out: frozenset[int] = frozenset()
    unit: str | None = None  # The user's word on it, which outranks the file's.
    kind_is_settled: bool = False  # By the user, so that a header cannot move it.
    recipe: str = ""  # As JSON. Once there is one, nothing is guessed, and the answers override it.
    fingerprint: str = ""  # Of the data as they were saved, until the user changes them.
    goes_on_unsure: bool = False  # Of whether survivors are missing. Advice is then given, with a warning.
    second: "Source | None" = None  # A second file, such as the sales. Only its name and content count.

    @classmethod
    def example(cls, name: str) -> "Source":
        example = EXAMPLES[name]
        second = (
            cls(example.sales, example.content(example.sales), is_example=True) if example.sales else None
        )
        return cls(name, example.content(), is_example=True, answers=dict(example.answers), second=second)


@dataclass(frozen=True)
class Measured:
    """An input in the unit in which it was typed, so that a change of unit converts it and loses nothing."""

    value: float | str
    unit: str
    is_running_time: bool = False  # Then it says nothing about lives that are counted by the calendar.


Entries = dict[str, float | str | bool | Measured]  # The inputs that were set, by key.


@dataclass(frozen=True)
class Owner:
    """Whose inputs apply: a data set, and the part of it that is picked out, if one is."""

    data_set: str = LOADED
    part: str = ""


@dataclass
class DataInputs:
    """What was entered for one data set, and for each of its parts.

    A part's input stands among `inputs`, and then holds for every part, only if version 1 saved it.
    """

    inputs: Entries = field(default_factory=dict)
    parts: dict[str, Entries] = field(default_factory=dict)

    def all(self) -> list[Entries]:
        return [self.inputs, *self.parts.values()]


@dataclass(frozen=True)
class Curve:
    shape: float
    scale: float
    location: float
    unit: str
    zero_percent: float = 0.0


@dataclass(frozen=True)
class Pin:
    id: int
    curve: Curve
    name: str = ""
    data_set: str = NO_DATA  # It takes that one's unit, should the unit be renamed.
    shapes: str = ""  # The 95% bounds on the shape, as "2 to 4", if it was a fit.


@dataclass(frozen=True)
class ModelChoice:
    """How to get a model: one of MODEL_SOURCES and, for some, from which data, column and label.

    A "mode" with no label is all modes together, and one with no column is two populations.
    """

    model_source: str
    data: str = LOADED  # or "example", "files"
    column: str = ""
    label: str = ""

    @property
    def data_set(self) -> str:
        if self.model_source not in FROM_DATA:
            return NO_DATA
        return f"{self.model_source} example" if self.data == "example" else self.data


@dataclass(frozen=True)
class ByHand:
    curve: Curve
    start: Curve  # Example inputs follow this, and so stay put while the sliders move.
    origin: ModelChoice | None = None  # The model that was moved, whose fleet and inputs this one keeps.
    is_from_link: bool = False


def _spelling(part: str) -> str:
    return part.casefold().replace(" ", "")


@dataclass
class Workspace:
    """Each kind of values has one."""

    entry_unit: str  # Of what is entered with no file behind it.
    shown_unit: str | None = None  # Whatever converts to this is shown in it.
    data: Source | None = None
    group_files: list[Source] = field(default_factory=list)
    inputs: Entries = field(default_factory=dict)  # The visitor's own, which hold for any data.
    by_data_set: dict[str, DataInputs] = field(default_factory=dict)
    pins: list[Pin] = field(default_factory=list)
    earlier_shapes: dict[str, str] = field(default_factory=dict)  # As a pin's, of earlier data.
    by_hand: ByHand | None = None
    # The last of each source, ending with the one in use.
    choices: list[ModelChoice] = field(default_factory=list)

    def origin_of(self, choice: ModelChoice) -> ModelChoice:
        """For a fit that was moved by hand, the fit."""
        origin = self.by_hand.origin if choice.model_source == "hand" and self.by_hand else None
        return origin or choice

    def owner_of(self, choice: ModelChoice) -> Owner:
        """A part is picked out by a filter on a label, or as a group or a mode."""
        choice = self.origin_of(choice)
        is_a_part = choice.model_source == "part"  # It stays that part, whichever of its rows a filter picks.
        filters = (
            self.data.answers.get("where")
            if self.data and choice.data_set == LOADED and not is_a_part
            else None
        )
        picks = {each for each in filters or () if re.search(r"(?<![<>])=", each)}
        picks |= {f"{choice.column} = {choice.label}"} if choice.label else set()
        part, known = "; ".join(sorted(picks)), self.by_data_set.get(choice.data_set, DataInputs()).parts
        if part not in known:
            part = next((each for each in known if _spelling(each) == _spelling(part)), part)
        return Owner(choice.data_set, part)


@dataclass
class Analysis:
    kind: str = "life"
    spaces: dict[str, Workspace] = field(
        default_factory=lambda: {kind: Workspace(terms.unit) for kind, terms in KINDS.items()}
    )

    def sources(self) -> Iterator[Source]:
        for space in self.spaces.values():
            for source in filter(None, [space.data, *space.group_files]):
                yield from filter(None, [source, source.second])
