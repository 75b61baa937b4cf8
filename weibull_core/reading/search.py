"""The state of a search for roles: what is settled, and which columns are still free."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from .answers import Answers, Question, listed
from .table import Column, Table

Roles = dict[str, Column]
Test = Callable[[Column], object]
Choices = dict[str, Mapping[str, Any]]

AGES = {"time", "lower", "upper", "failures", "suspensions"}
MEASURES = {"time", "wind", "strength"}
SURVIVING = {"running", "censored", "censor"}
STATES = {"status", "failed", "event", *SURVIVING}


class Search:
    def __init__(self, table: Table, answers: Answers) -> None:
        self.table, self.answers = table, answers
        self.roles: Roles = {}

    def free(self, test: Test = bool) -> list[Column]:
        taken = self.roles.values()
        return [c for c in self.table.columns if c not in taken and "other" not in c.tags and test(c)]

    def is_open(self, role: str) -> bool:
        return role not in self.roles and role not in self.answers.columns

    def has(self, *roles: str) -> bool:
        return not self.roles.keys().isdisjoint(roles)

    def take(self, role: str, test: Test) -> None:
        if self.is_open(role) and (found := self.free(test)):
            self.roles[role] = found[0]

    def settle(self, role: str, found: list[Column], what: str) -> None:
        """Give the role to the one column found, or ask which of several."""
        if self.is_open(role) and len(found) > 1:
            raise which(role, found, what)
        self.take(role, found.__contains__)


def which(role: str, columns: list[Column], what: str, more: Choices | None = None) -> Question:
    choices: Choices = {column.name: {role: column.name} for column in columns}
    return Question(
        f"Which column holds {what}: {listed([c.name for c in columns])}?", role, choices | (more or {})
    )


def tagged(columns: Iterable[Column], *tags: str) -> list[Column]:
    return [column for column in columns if not column.tags.isdisjoint(tags)]
