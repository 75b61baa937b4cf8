"""Results that are kept until their inputs change. A fit, a data set and a visitor each hold one cache."""

from collections.abc import Callable, Hashable
from typing import Any, TypeVar, cast

from .errors import WeibullError, attempt

T = TypeVar("T")


class Cache(dict[Hashable, tuple[Any, Any]]):
    def once(self, slot: Hashable, inputs: Any, compute: Callable[[], T]) -> T:
        """`compute()`, or its error. A slot holds one result, that of its latest inputs."""
        kept = self.get(slot)
        if kept is None or kept[0] != inputs:
            kept = None
            self.pop(slot, None)  # Before the work, so that two large results are never held at once.
            kept = self[slot] = inputs, attempt(compute)
        if isinstance(kept[1], WeibullError):
            raise kept[1].with_traceback(None)
        return cast(T, kept[1])
