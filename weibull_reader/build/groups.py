"""Groups side by side, a column for each."""

import numpy as np
import pyarrow as pa

from weibull_core.errors import WeibullError

from ..answers import listed
from ..recipe import Groups, State
from ..tables.cells import blank_cells
from ..tables.table import Column
from . import lifetimes
from .values import Observations, Values


def observe(values: Values, layout: Groups) -> Observations:
    columns, statuses = (
        list(map(values.table.column, each)) for each in (layout.side_by_side, layout.statuses)
    )
    if len(statuses) not in (0, len(columns)):
        raise WeibullError("Either each group has a status column, or none has. Check the columns.")
    values.used += [*columns, *statuses]
    values.notes.append(
        f"Each of {listed([column.name for column in columns])} is a group. The fit is of all together."
    )
    lower, upper, rows = [], [], []
    for place, column in enumerate(columns):
        states = _states(values, statuses[place], column) if statuses else None
        found = lifetimes.times_in(values, layout, column, states, gaps=True)
        rows.append(np.flatnonzero(~np.isnan(found.lower)))
        lower.append(found.lower[rows[-1]])
        upper.append(found.upper[rows[-1]])
    groups = np.repeat([column.name for column in columns], [each.size for each in rows])
    label = Column("Group (by column)", pa.chunked_array([pa.array(groups, pa.string())]))
    return Observations(
        np.concatenate(lower), np.concatenate(upper), rows=np.concatenate(rows), labels={"group": label}
    )


def _states(values: Values, column: Column, times: Column) -> np.ndarray:
    status = values.status_of(column)
    values.notes.append(status.note())
    states = status.codes()
    values.reject_cells(
        (states < State.RUNNING) & ~blank_cells(times.cells), column, "means neither failed nor still running"
    )
    return states
