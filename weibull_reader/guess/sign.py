"""A sign that a reading may mislead, with the replies that settle it."""

from typing import Any, NamedTuple

from weibull_core.diagnostics import Kind, Severity


class Sign(NamedTuple):
    text: str
    remedies: dict[str, dict[str, Any]]  # label → keywords
    severity: Severity = Severity.SERIOUS
    kind: Kind = Kind.MISREAD
