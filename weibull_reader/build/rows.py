"""A recipe to a Reading: every row is used, or accounted for."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from weibull_core.data import LifeData, ends_before_entry
from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_core.errors import WeibullError
from weibull_core.fitting.rounding import ROUNDINGS, age_step, as_intervals
from weibull_core.numerics import BoolArray, FloatArray

from ..answers import AGES, LAYOUT_NAMES, ROLES, check_one_role_each, listed, quoted
from ..recipe import ImportRecipe, Layout
from ..tables.cells import blank_cells
from ..tables.table import Column, SourceTable, line_list
from . import (
    bins,
    event_log,
    groups,
    intervals,
    lifetimes,
    log_assets,
    period_counts,
    returns,
    series,
    survivors,
    two_lists,
)
from .filters import Selection
from .join import joined
from .observation import joined_up, observed
from .reading import Reading
from .steps import after_steps
from .values import Observations, Values

# How each layout is read, and what it cannot do without: one field of each group.
_LAYOUTS: dict[str, tuple[Callable[[Values, Any], Observations], list[tuple[str, ...]]]] = {
    "lifetimes": (lifetimes.observe, [("time",)]),
    "intervals": (intervals.observe, [("upper", "time")]),
    "two_lists": (two_lists.observe, [("failures", "suspensions")]),
    "groups": (groups.observe, [("side_by_side",)]),
    "counts": (period_counts.observe, [("time", "upper"), ("failed_count", "running_count")]),
    "log": (event_log.observe, [("event_date", "meter")]),
    "returns": (returns.observe, [("shipped",), ("periods",)]),
    "bins": (bins.observe, [("time", "upper"), ("count", "share")]),
    "bin_grid": (bins.observe_grid, [("frequencies",), ("ends", "time", "upper")]),
    "series": (series.observe, [("time",)]),
}
_FIELDS = ROLES | {
    "side_by_side": "Groups",
    "periods": "Periods",
    "frequencies": "Frequencies",
    "ends": "Bins in the headers",
}


def _check_roles(layout: Layout, roles: Mapping[str, str]) -> None:
    for group in _LAYOUTS[layout.kind][1]:
        if not any(getattr(layout, name) for name in group):
            wanted = " or ".join(quoted(_FIELDS[name]) for name in group)
            raise WeibullError(
                f"{quoted(LAYOUT_NAMES[layout.kind])} needs a column for {wanted}. Select one."
            )
    if "end" in roles and layout.kind != "log":
        raise WeibullError(f"Only a maintenance log has a use for {quoted(ROLES['end'])}. Remove that role.")
    check_one_role_each(roles)


def prepared(table: SourceTable, recipe: ImportRecipe) -> SourceTable:
    """The table whose columns take the roles."""
    if recipe.population and table.second and table.population is None:
        table = joined(table, recipe.population)
    return after_steps(table, recipe.steps)


def build(table: SourceTable, recipe: ImportRecipe) -> Reading:
    _check_roles(recipe.layout, recipe.roles)
    table = log_assets.with_unlisted_parts(survivors.with_typed_rows(prepared(table, recipe), recipe), recipe)
    selection = Selection.of(table, recipe)
    if selection.conditions and not selection.rows.any():
        raise WeibullError(f"No row has {selection}. Change the filter.")
    values = Values(table, recipe, selection)
    found = _LAYOUTS[recipe.layout.kind][0](values, recipe.layout)
    _reject_a_summary(values, found)
    if values.dated and values.start is not None:
        found.born = values.start if found.rows is None else values.start[found.rows]
    if table.added and not found.lives:
        found = survivors.with_survivors(values, found)
    rows = slice(None) if found.rows is None else found.rows
    entry = _entry(values, found)
    if recipe.filled_in and "time" in values.roles:  # Of tables side by side, this may be the shorter.
        empty = np.logical_and.reduce(
            [blank_cells(c.cells) for c in table.columns if c.name in recipe.filled_in]
        )
        values.drop(
            empty & values.is_own,
            f"Rows that hold only the columns beside {quoted(values.roles['time'].name)}",
        )

    keep = ~values.dropped[rows] if found.count is None else ~values.dropped[rows] & (found.count != 0)
    if selection.conditions:
        entry = _apply_filter(values, found, entry)
        keep &= selection.rows[rows]
    left_out: list[tuple[int, str]] = []
    if unusable := values.unusable():
        bad, question = unusable
        if not recipe.skip_bad_rows:
            raise question
        keep &= ~bad[rows]
        left_out = question.rows
        text = (
            f"Unusable rows ({question.total:,}), left out at your request: line "
            f"{line_list(table.lines[bad])}."
        )
        values.diagnostics.append(Diagnostic(Kind.LEFT_OUT, Severity.SCOPE, text))
    if recipe.rounded in ROUNDINGS:
        found = _unrounded(values, found, entry, keep, recipe.rounded)
    found, entry, keep = observed(values, *joined_up(values, found, entry, keep))
    zero_rows = np.flatnonzero(keep & (found.upper == 0))
    data, zeros, keep = _without_zeros(values, found, entry, keep)
    kept = None if keep.all() else np.flatnonzero(keep)
    reading = Reading(
        data=data,
        columns={
            role: (found.labels.get(role) or values.roles[role]).name
            for role in ROLES
            if role in (*values.roles, *found.labels)
        },
        zeros=zeros,
        unit=values.unit,
        left_out=tuple(left_out),
        account=(_columns_note(values), *table.notes, *dict.fromkeys(values.notes)),
        diagnostics=tuple(values.diagnostics),
        remedies=values.remedies,
        status=values.status,
        values=values,
        found=found,
        kept=kept,
        zero_rows=zero_rows,
    )
    return replace(reading, diagnostics=(*reading.diagnostics, *_pooling(reading)))


def _columns_note(values: Values) -> str:
    roles = "; ".join(
        f"{ROLES[role].lower()} = {quoted(values.roles[role].name)}" for role in ROLES if role in values.roles
    )
    unused = [column.name for column in values.table.columns if column not in values.used]
    used = f"Columns: {roles}." if roles else ""
    return f"{used} Not used: {listed(unused)}.".strip() if unused else used


def _entry(values: Values, found: Observations) -> FloatArray | None:
    if "entry" not in values.roles:
        return None
    rows = np.arange(len(values.table)) if found.rows is None else found.rows
    entry = np.nan_to_num(values.ages("entry").values)[rows]
    early = np.zeros(len(values.table), bool)
    early[rows[ends_before_entry(found.lower, found.upper, entry)]] = True
    values.reject(early, "it ends before the age at which its observation began")
    return entry


def _apply_filter(values: Values, found: Observations, entry: FloatArray | None) -> FloatArray | None:
    """Say what the filter does. Units that are kept for having reached an age enter observation at it."""
    selection, roles = values.selection, values.roles
    text = (
        f"Filtered: only the {selection.rows.sum():,} of {selection.size:,} rows with {selection} are used."
    )
    by_outcome = (
        []
        if found.lives
        else list(selection.on(*(roles.get(role) for role in (*AGES, "status", "mode"))).conditions)
    )
    single_times = (
        "start" not in roles
        and not found.are_shares
        and not np.any((found.lower < found.upper) & (found.upper < np.inf))
    )
    for condition in selection.on(roles.get("time")).conditions if single_times else ():
        if condition.sign in (">", ">=") and condition.limit is not None:
            by_outcome.remove(condition)
            entry = np.maximum(np.zeros(found.lower.size) if entry is None else entry, condition.limit)
            if condition.limit > 0:
                text += (
                    f" The fit allows for that: it counts each from {condition.values[0]} on (late entry)."
                )
    values.diagnostics.append(Diagnostic(Kind.FILTERED, Severity.SCOPE, text))
    if not found.lives and (
        spared := [each.column.name for each in selection.conditions if each.spares_units]
    ):
        text = f"The filter on {listed(spared)} picks among the failures alone: all other units still count."
        values.diagnostics.append(Diagnostic(Kind.ASSUMPTION, Severity.CAUTION, text))
    if any(not each.rows.all() for each in by_outcome):
        text = (
            f"The filter on {quoted(by_outcome[0].column.name)} picks units by how their lives ended, which "
            "biases the fit. Keep such units in, and count them as still running."
        )
        values.diagnostics.append(Diagnostic(Kind.BIASED_FILTER, Severity.SERIOUS, text))
    return entry


def _unrounded(
    values: Values, found: Observations, entry: FloatArray | None, keep: BoolArray, rounding: str
) -> Observations:
    exact = keep & (found.lower == found.upper) & (True if found.count is None else found.count > 0)
    if not exact.any():
        return found
    given = LifeData(found.lower[exact], found.upper[exact], entry=None if entry is None else entry[exact])
    spans, lower, upper = as_intervals(given, rounding), found.lower.copy(), found.upper.copy()
    lower[exact], upper[exact] = spans.lower, spans.upper
    how = "to the nearest" if rounding == "nearest" else f"{rounding} to a"
    values.notes.append(
        f"Ages of failure are taken as rounded {how} step of {age_step(given):.4g}, and read as intervals."
    )
    return replace(found, lower=lower, upper=upper)


def _without_zeros(
    values: Values, found: Observations, entry: FloatArray | None, keep: BoolArray
) -> tuple[LifeData, int, BoolArray]:
    zero = keep & (found.upper == 0)
    zeros = float(zero.sum() if found.count is None else found.count[zero].sum())
    keep = keep & ~zero
    if not keep.any():
        raise WeibullError(
            "No row is left to fit: each is zero, unusable or counts no units. Check the columns."
        )
    pick = slice(None) if keep.all() else np.flatnonzero(keep)
    count, entry = (None if part is None else part[pick] for part in (found.count, entry))
    if found.are_shares and count is not None:
        data = LifeData.from_shares(found.lower[pick], found.upper[pick], count)
        zeros *= data.units / count.sum()
    else:
        data = LifeData.without_copy(found.lower[pick], found.upper[pick], count, entry)
        data = data if found.age_now is None else data.with_age_now(found.age_now[pick])
    if zeros:
        total, share = zeros + data.units, f"{100 * zeros / (zeros + data.units):.3g}%"
        some = (
            f"{share} of the values" if found.are_shares else f"{zeros:,.0f} of {total:,.0f} values ({share})"
        )
        text = f"{some} are exactly zero and are set aside. The shape and scale describe the rest."
        values.diagnostics.append(Diagnostic(Kind.ZEROS, Severity.SCOPE, text))
    return data, round(zeros), keep


def _pooling(reading: Reading) -> list[Diagnostic]:
    name = reading.columns.get("part")
    parts = (
        []
        if name is None
        else sorted({label.casefold(): label for label in reading.coded(name)[0] if label}.values())
    )
    if name is None or len(parts) < 2:
        return []
    text = (
        f"This fit pools {len(parts):,} different parts in {quoted(name)}: {listed(parts, 4)}. Unless they "
        "age alike it describes none of them, so plan for each part, or filter the rows to one."
    )
    return [Diagnostic(Kind.POOLED, Severity.CAUTION, text)]


def _reject_a_summary(values: Values, found: Observations) -> None:
    """A total or a mean under the table that has no label would pass for one more life."""
    ages, columns, lines = found.lower, values.table.columns, values.table.lines
    if values.table.added or {lines[0], lines[-1]} & set(values.recipe.this_file.keep_lines):
        return
    is_list = found.rows is None and len(columns) == 1 and ages.size > 6 and not columns[0].headed
    if is_list and lines[1] - lines[0] > 1 and lines[-1] - lines[1] == ages.size - 2:
        values.reject(np.arange(ages.size) == 0, "it is set apart above the list, so it may not belong to it")
    if (
        found.rows is not None
        or ages.size < (6 if len(columns) == 1 else 4)
        or not 0 < ages[-1] == found.upper[-1]
    ):
        return

    def ends_in_its_only_gap(column: Column) -> bool:
        return column.cells.null_count == 1 and not column.cell(ages.size - 1)

    unlabelled = any(map(ends_in_its_only_gap, columns))
    if not (unlabelled or len(columns) == 1):
        return
    last, share = np.arange(ages.size) == ages.size - 1, np.nansum(ages[:-1]) / ages[-1]
    apart = lines[-1] - lines[-2] > 1 and lines[-2] - lines[0] == ages.size - 2
    if abs(share - 1) < 1e-9 or ((unlabelled or apart) and abs(share / (ages.size - 1) - 1) < 1e-4):
        values.reject(last, "it is the sum or the mean of the rows above, so it looks like a total")
    elif unlabelled and apart:
        values.reject(last, "it is set apart under the table with no label, so it looks like a summary")
