"""A sign that a reading may mislead, with the replies that settle it."""

from typing import Any, NamedTuple

from weibull_core.doubts import Kind, Weight


class Sign(NamedTuple):
    text: str
    remedies: dict[str, dict[str, Any]]  # label → keywords
    weight: Weight = Weight.SERIOUS
    kind: Kind = Kind.MISREAD
