"""When each unit was under observation: in one stretch of rows, since records began, within its warranty."""

from dataclasses import replace

import numpy as np

from weibull_core.data import ends_before_entry
from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_core.errors import WeibullError
from weibull_core.numerics import BoolArray, FloatArray

from ..answers import AGES, DAYS_IN
from ..tables.dates import as_of_day
from ..tables.table import line_list
from .values import Observations, Values

Observed = tuple[Observations, FloatArray | None, BoolArray]  # With each one's entry age, and which are kept.


def joined_up(values: Values, found: Observations, entry: FloatArray | None, keep: BoolArray) -> Observed:
    """A row that its unit's next row continues is no unit in service.

    The two become one row, which has the same likelihood, unless another column tells them apart.
    """
    if entry is None or found.lives or not {"id", "entry"} <= values.roles.keys():
        return found, entry, keep
    rows = np.arange(keep.size) if found.rows is None else found.rows
    labels, unit = values.roles["id"].coded
    order = np.lexsort((entry, unit[rows]))
    order = order[keep[order] & np.array([bool(label) for label in labels])[unit[rows[order]]]]
    before, after = order[:-1], order[1:]
    is_same = np.diff(unit[rows[order]]) == 0
    gaps = entry[after] - found.last_seen[before]
    goes_on = (
        is_same & np.isinf(found.upper[before]) & (gaps == 0 if np.any(gaps[is_same] < 0) else gaps >= 0)
    )
    if not goes_on.any():
        return found, entry, keep
    merges = goes_on & (gaps == 0)
    of_the_life = [column for role, column in values.roles.items() if role in (*AGES, "entry", "status")]
    for column in (each for each in values.table.columns if each not in of_the_life):
        merges &= np.diff(column.coded[1][rows[order]]) == 0
    age_now, entry, keep = found.ages_now.copy(), entry.copy(), keep.copy()
    age_now[before[goes_on]], keep[before[merges]] = np.nan, False
    opens = np.append(True, ~merges)
    entry[order] = entry[order][opens][np.cumsum(opens) - 1]
    values.notes.append(
        f"Rows that their unit's next row continues ({goes_on.sum():,}) are not units in service."
    )
    return replace(found, age_now=age_now), entry, keep


def observed(values: Values, found: Observations, entry: FloatArray | None, keep: BoolArray) -> Observed:
    recipe = values.recipe
    if recipe.records_from not in (None, "none"):
        if found.born is None or np.isnan(found.born[keep]).any() or values.unit not in DAYS_IN:
            raise WeibullError("The date on which records began needs a start date for every unit.")
        day = as_of_day(recipe.records_from, "The date on which records began")
        age_then = np.nan_to_num((day - found.born) / DAYS_IN[values.unit]).clip(0)
        entry = age_then if entry is None else np.maximum(entry, age_then)
        values.notes.append(
            f"Records began on {recipe.records_from}. Older units count from their age on that day (late "
            "entry)."
        )
    unseen = (
        np.zeros(keep.size, bool) if entry is None else ends_before_entry(found.lower, found.upper, entry)
    )
    _account_for(values, found, unseen & keep, "Lives that ended before observation began")
    keep = keep & ~unseen
    if recipe.warranty in (None, "none"):
        return found, entry, keep
    end = values.typed_age("The warranty", recipe.warranty)
    if values.unit and not any(map(str.isalpha, recipe.warranty.replace("e", ""))):
        values.recipe = replace(values.recipe, warranty=f"{recipe.warranty} {values.unit}")
    values.notes.append(
        f"No failure is seen after the warranty of {values.recipe.warranty}, so observation ends there."
    )
    is_over = found.lower > end * (1 + 1e-9)
    is_over |= (found.lower >= end) & (found.upper > found.lower)
    is_late = is_over & np.isfinite(found.upper)
    _account_for(values, found, is_late & keep, "Failures after the warranty", "count as survivors of it")
    lower, upper = np.where(is_over, end, found.lower), np.where(is_over, np.inf, found.upper)
    # A unit that entered after its warranty adds nothing to the fit, but is still in service.
    entry = None if entry is None else np.minimum(entry, lower, where=is_over, out=entry.copy())
    return replace(found, lower=lower, upper=upper, age_now=found.ages_now, warranty=end), entry, keep


def _account_for(
    values: Values, found: Observations, which: BoolArray, what: str, fate: str = "left out"
) -> None:
    if which.any():
        lines = values.table.lines[which if found.rows is None else found.rows[which]]
        text = f"{what} ({which.sum():,}) {'are ' * (fate == 'left out')}{fate}: line {line_list(lines, 5)}."
        values.diagnostics.append(Diagnostic(Kind.LEFT_OUT, Severity.SCOPE, text))
