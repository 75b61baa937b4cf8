"""Results kept for one visitor, each until its inputs change."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

from weibull_core import WeibullError

T = TypeVar("T")


class Cache(dict[str, tuple[Any, Any]]):
    def once(self, slot: str, inputs: Any, compute: Callable[[], T]) -> T:
        """`compute()`, or its error."""
        kept = self.get(slot)
        if kept is None or kept[0] != inputs:
            kept = None
            self.pop(slot, None)  # Before the work, so that two large results are never held at once.
            try:
                kept = inputs, compute()
            except WeibullError as error:
                kept = inputs, error
            self[slot] = kept
        if isinstance(kept[1], WeibullError):
            raise kept[1].with_traceback(None)
        return cast(T, kept[1])
