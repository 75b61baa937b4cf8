"""The codes in which a status is written: 0 and 1, yes and no, or a few words."""

import re
from collections.abc import Sequence

from ..tables.cells import key_of, kind_of
from ..tables.table import Column
from ..vocabulary import YES_NO
from ..words import entries, status_word

MOST_VALUES = 60  # That a status may have.
_MOSTLY = 0.6
_FEW_SPELLINGS = 12


def holds(column: Column, values: Sequence[str]) -> bool:
    present = {"", *map(key_of, column.coded[0]), *(("0", "1") if is_flag(column) else ())}
    return {key_of(value.strip()) for value in values} <= present


def is_code(key: str) -> bool:
    return re.fullmatch(r"-?\d\d?", key) is not None


def flags_among(keys: set[str]) -> dict[str, bool]:
    """The keys that say yes or no."""
    flags = {key: key == "1" for key in keys & {"0", "1"}}
    for place, pair in enumerate(YES_NO):
        yes, no = (keys & set(entries(text)) for text in pair)
        if place == 0 or (yes and no):
            flags |= dict.fromkeys(yes, True) | dict.fromkeys(no, False)
    return flags


def is_flag(column: Column) -> bool:
    """Whether a column holds mostly yes and no, or a few small codes."""
    distinct = set(column.sample)
    if len(distinct) > (1 - _MOSTLY) * len(column.sample) + _FEW_SPELLINGS:
        return False
    key = {cell: key_of(cell) for cell in distinct}
    keys = [key[cell] for cell in column.sample if key[cell]]
    flags = flags_among(set(keys))
    coded = sum(each in flags or each in ("2", "-1") for each in keys)
    return coded > _MOSTLY * len(keys) and not any(is_code(each) and abs(int(each)) > 2 for each in set(keys))


def word_states(column: Column) -> set[str | None]:
    return {status_word(cell) for cell in set(column.sample) if key_of(cell) and kind_of(cell) != "error"}
