"""A table and its roles to a Reading: every row is used, or accounted for."""

import numpy as np

from ..data import LifeData, ends_before_entry
from ..errors import WeibullError
from .answers import ROLES, Answers, listed, quoted
from .layouts import observe
from .result import Reading
from .roles import find_roles
from .table import Table, line_list
from .values import Observations, Values


def interpret(table: Table, answers: Answers) -> Reading:
    if not len(table):
        raise WeibullError("Every row is left out. Put some back.")
    roles, open_question = find_roles(table, answers)
    if open_question:
        raise open_question
    values = Values(table, roles, answers)
    found = observe(values)
    rows = slice(None) if found.rows is None else found.rows
    entry = None
    if "entry" in roles:
        entry = np.nan_to_num(values.ages("entry").values)[rows]
        early = np.zeros(len(table), bool)
        early[np.arange(len(table))[rows][ends_before_entry(found.lower, found.upper, entry)]] = True
        values.reject(early, "it ends before the age at which its observation began")
    _reject_a_sum(values, found)

    columns = {role: roles[role].name for role in ROLES if role in roles}
    notes = [
        f"Columns: {'; '.join(f'{ROLES[role].lower()} = {quoted(name)}' for role, name in columns.items())}."
    ]
    if unused := [column.name for column in table.columns if column not in roles.values()]:
        notes[0] += f" Not used: {listed(unused)}."
    notes += table.notes + list(dict.fromkeys(values.notes))
    left_out: list[tuple[int, str]] = []
    keep = np.ones(found.lower.size, bool) if found.count is None else found.count != 0
    if unusable := values.unusable():
        bad, question = unusable
        if not answers.skip_bad_rows:
            raise question
        keep &= ~bad[rows]
        left_out = question.rows
        notes.append(
            f"Unusable rows ({question.total:,}), left out at your request: "
            f"line {line_list(table.lines[bad])}."
        )
    zero = keep & (found.upper == 0)
    zeros = int(zero.sum() if found.count is None else found.count[zero].sum())
    keep &= ~zero
    if not keep.any():
        raise WeibullError(
            "No row is left to fit: each is zero, unusable or counts no units. Check the columns."
        )
    pick = slice(None) if keep.all() else np.flatnonzero(keep)
    data = LifeData._owning(
        found.lower[pick],
        found.upper[pick],
        *(None if part is None else part[pick] for part in (found.count, entry)),
    )
    if zeros:
        notes.append(zero_note(zeros, data.units))
    source = found.rows[pick] if found.rows is not None else None if keep.all() else np.flatnonzero(keep)
    return Reading(
        data, tuple(notes), columns, zeros, values.unit, tuple(left_out), values, source, found.status
    )


def zero_note(zeros: int, others: int) -> str:
    return (
        f"{zeros:,} of {zeros + others:,} values ({100 * zeros / (zeros + others):.3g}%) are exactly zero "
        "and are set aside. The results describe the rest."
    )


def _reject_a_sum(values: Values, found: Observations) -> None:
    """A total under the table that has no label would pass for a very long life."""
    ages, columns = found.lower, values.table.columns
    if (
        found.rows is not None
        or ages.size < (6 if len(columns) == 1 else 4)
        or not 0 < ages[-1] == found.upper[-1]
    ):
        return
    unlabelled = any(not column.cell(ages.size - 1) and column.cells.null_count == 1 for column in columns)
    if not (unlabelled or len(columns) == 1):
        return
    share = np.nansum(ages[:-1]) / ages[-1]
    if abs(share - 1) < 1e-9 or (unlabelled and abs(share / (ages.size - 1) - 1) < 1e-4):
        last = np.arange(ages.size) == ages.size - 1
        values.reject(last, "it is the sum or the mean of the rows above, so it looks like a total")
