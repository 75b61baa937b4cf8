"""The columns of a life table that balance: those left fall by the failures and the withdrawals."""

from itertools import permutations
from typing import Literal, NamedTuple

import numpy as np

from ..tables.table import Column, SourceTable
from .traits import is_whole

_MOST_ROWS, _MOST_COLUMNS = 1000, 12


class Balance(NamedTuple):
    withdrawn: Column
    left: Column
    left_at: Literal["start", "end"]  # Of each period.


def balance_of(table: SourceTable, failed: Column) -> Balance | None:
    """Whatever the headers of the other two columns."""
    others = [column for column in table.columns[:_MOST_COLUMNS] if is_whole(column) and column is not failed]
    for withdrawn, left in permutations(others, 2) if 3 < len(table) < _MOST_ROWS else ():
        leaving, numbers = np.nan_to_num(withdrawn.rough_rows), left.rough_rows
        gone = np.nan_to_num(failed.rough_rows) + leaving
        if not leaving[1:-1].any():
            continue
        if np.array_equal(-np.diff(numbers), gone[1:]):
            return Balance(withdrawn, left, "end")
        if np.array_equal(-np.diff(numbers), gone[:-1]):
            return Balance(withdrawn, left, "start")
    return None
