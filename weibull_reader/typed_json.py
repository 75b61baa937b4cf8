"""Dataclasses to JSON and back, by their declared types. Nothing in the JSON is ever run."""

import contextlib
import dataclasses
import math
import types
import typing
from collections.abc import Callable, Mapping, Sequence
from enum import Enum
from typing import Any, Literal

DAMAGE = (ValueError, TypeError, LookupError, AttributeError, ArithmeticError, RecursionError)


def plain(value: Any) -> Any:
    """As JSON holds it, less the fields at their default. `kind` tells the members of a union apart."""
    if dataclasses.is_dataclass(value):
        return {
            each.name: plain(getattr(value, each.name))
            for each in sorted(dataclasses.fields(value), key=lambda each: each.name != "kind")
            if each.name == "kind" or getattr(value, each.name) != each.default
        }
    if isinstance(value, Mapping):
        return {key: plain(value[key]) for key in sorted(value)}
    if isinstance(value, Enum):
        return value.name.lower()
    return list(map(plain, value)) if isinstance(value, tuple | list) else value


def typed(kind: Any, value: Any, read: Callable[[str], bytes] = bytes.fromhex) -> Any:
    """JSON as the declared type, or one of DAMAGE. A field that is absent takes its default."""
    origin, parts = typing.get_origin(kind), typing.get_args(kind)
    if origin in (types.UnionType, typing.Union):
        for part in parts:
            with contextlib.suppress(TypeError):
                return typed(part, value, read)
    elif origin is Literal and value in parts:
        return value
    elif dataclasses.is_dataclass(kind) and isinstance(kind, type) and isinstance(value, dict):
        hints = typing.get_type_hints(kind)
        if value.keys() <= hints.keys() and (
            "kind" in value or typing.get_origin(hints.get("kind")) is not Literal
        ):
            return kind(**{name: typed(hints[name], each, read) for name, each in value.items()})
    elif origin in (dict, Mapping) and isinstance(value, dict):
        return {parts[0](key): typed(parts[1], each, read) for key, each in value.items()}
    elif origin in (list, tuple, frozenset, Sequence) and isinstance(value, list):
        return (list if origin is Sequence else origin)(typed(parts[0], each, read) for each in value)
    elif isinstance(kind, type) and issubclass(kind, Enum) and isinstance(value, str):
        return kind[value.upper()]
    elif kind is bytes and isinstance(value, str):
        return read(value)
    elif kind is float and type(value) in (int, float) and math.isfinite(value):
        return float(value)
    elif kind is str and isinstance(value, str):
        return value.encode(errors="replace").decode()  # JSON can hold half of a character.
    elif kind is Any or (type(value) is kind and kind is not float):
        return value
    raise TypeError(kind)
