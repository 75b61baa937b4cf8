"""One whole reading of a table, as a layout proposes it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import Any

from ..recipe import Layout
from ..tables.table import Column
from .evidence import Evidence

Roles = dict[str, Column]

WHICH_READING = "How should this table be read?"
WHICH_AGES = "Which column holds the time or value to fit?"


@dataclass(frozen=True, eq=False)
class Claim:
    """One thing that a reading holds true: where the ages are, say, or which status means failed."""

    label: str = ""
    roles: Mapping[str, Column] = field(default_factory=dict)
    settings: Mapping[str, Any] = field(default_factory=dict)
    evidence: Sequence[Evidence] = ()
    question: str = WHICH_AGES  # What to ask where a rival claims otherwise.
    option: str = "time"  # The keyword for a reply of the user's own.
    unsure: bool = False  # To be confirmed, even where it has no rival.
    keywords: Mapping[str, Any] | None = None  # The reply, if it is not just the roles and the settings.

    @property
    def needs_confirming(self) -> bool:
        return self.unsure or any(each.objection for each in self.evidence)

    @property
    def reply(self) -> dict[str, Any]:
        if self.keywords is not None:
            return dict(self.keywords)
        return {role: column.name for role, column in self.roles.items()} | dict(self.settings)


@dataclass(frozen=True, eq=False)
class Proposal:
    layout: Layout  # With the choices that go with this proposal. The claims add the roles.
    ages: Claim
    details: tuple[Claim, ...] = ()
    fixed: Mapping[str, Column] = field(default_factory=dict)  # Roles that no rival disputes.
    refusal: str = ""  # Why a table of this kind cannot be fitted.

    @property
    def claims(self) -> tuple[Claim, ...]:
        return self.ages, *self.details

    @cached_property
    def roles(self) -> Roles:
        return dict(self.fixed) | {role: each for claim in self.claims for role, each in claim.roles.items()}

    @property
    def settings(self) -> dict[str, Any]:
        return {name: value for claim in self.claims for name, value in claim.settings.items()}

    @cached_property
    def score(self) -> int:
        return sum(evidence.weight for claim in self.claims for evidence in claim.evidence)


def whole_readings(
    layout: Layout, ages: Claim, *details: Sequence[Claim], fixed: Mapping[str, Column] | None = None
) -> Iterator[Proposal]:
    """These ages with every combination of the details. A detail with no claims does not arise."""
    for combination in product(*filter(None, details)):
        yield Proposal(layout, ages, combination, fixed or {})
