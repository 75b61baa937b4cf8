"""The units that no event ended: those of a second table, less its events, or those that were typed."""

from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_core.errors import WeibullError
from weibull_core.numerics import BoolArray, FloatArray, IntArray
from weibull_core.records import share_out

from ..answers import DAYS_IN, LAYOUT_NAMES, listed, quoted
from ..recipe import ImportRecipe, Population
from ..tables.calendars import CALENDARS, MONTHS_IN, first_day
from ..tables.cells import same_ids
from ..tables.dates import as_of_day, iso
from ..tables.table import SourceTable, line_list
from .join import id_codes
from .values import Observations, Values

_TAKE_SURVIVORS = ("lifetimes", "intervals", "two_lists", "groups")
_TYPED_LOTS = 48  # Sales that were typed are cut into so many.
_MANY = 0.05  # With more of the rows left out, the warning stands in the answer.


@dataclass
class _Units:
    """One entry for each added row."""

    count: FloatArray
    first: FloatArray  # The first and last day on which they may have entered service, or NaN.
    last: FloatArray
    end: FloatArray  # The day on which they left it, or NaN.
    age: FloatArray  # Where it is given, and not worked out from the days.


def with_typed_rows(table: SourceTable, recipe: ImportRecipe) -> SourceTable:
    typed, kind = recipe.this_file, recipe.layout.kind
    if (typed.sold or recipe.population) and kind not in (*_TAKE_SURVIVORS, *["log"] * (not typed.sold)):
        raise WeibullError(f"{quoted(LAYOUT_NAMES[kind])} cannot have survivors added. Remove them.")
    if not (typed.sold or (typed.survivors and kind in _TAKE_SURVIVORS)):
        return table
    if table.added or (typed.sold and typed.survivors):
        raise WeibullError(
            "Give the survivors in one way: as a second table, a number running or a number sold."
        )
    return table.with_added({}, np.zeros(_TYPED_LOTS if typed.sold else 1, np.intp))


def with_survivors(values: Values, found: Observations) -> Observations:
    """What a layout made of the events, with the survivors of each added row after it."""
    own, population = len(values.table) - values.table.added, values.recipe.population
    rows = np.arange(found.lower.size) if found.rows is None else found.rows
    events = _some(found, np.flatnonzero(rows < own), rows)
    units = _of_the_table(values, population, own) if population else _typed(values, events)
    if population or values.recipe.this_file.sold:
        _date_the_units(values, events, units)
    if (population and population.holds != "running") or values.recipe.this_file.sold:
        _take_out_the_events(values, events, units, population)
    elif population:
        _stack(values, units)
    ended = np.full(events.lower.size, np.nan)  # An event in a table of its own ends a unit's service.
    after = {
        "lower": units.age,
        "upper": np.full(units.age.size, np.inf),
        "count": units.count,
        "rows": own + np.arange(units.age.size),
        "age_now": np.where(np.isnan(units.end), units.age, np.nan),
        "born": (units.first + units.last) / 2,
    }
    events.age_now = ended if population else events.ages_now
    events.born = ended if events.born is None else events.born
    blanks = pa.nulls(units.age.size, pa.string())
    return replace(
        events,
        labels={
            role: replace(c, cells=pa.chunked_array([*c.cells.chunks, blanks]))
            for role, c in found.labels.items()
        },
        **{name: np.append(getattr(events, name), more) for name, more in after.items()},  # type: ignore[arg-type]
    )


def _some(found: Observations, places: IntArray, rows: IntArray) -> Observations:
    return Observations(
        found.lower[places],
        found.upper[places],
        np.ones(places.size) if found.count is None else found.count[places],
        rows[places],
        born=None if found.born is None else found.born[places],
    )


def _in_use(values: Values) -> BoolArray:
    return values.selection.rows & ~values.dropped & ~values.faulty()


def _flagged(values: Values, rows: IntArray) -> BoolArray:
    flags = np.zeros(len(values.table), bool)
    flags[rows] = True
    return flags


def _added(values: Values, flags: BoolArray) -> BoolArray:
    """Flags for the added rows, as flags for all."""
    return np.append(np.zeros(len(values.table) - flags.size, bool), flags)


def _typed(values: Values, events: Observations) -> _Units:
    typed = values.recipe.this_file
    unknown = np.full(values.table.added, np.nan)
    if not typed.sold:
        oldest = np.fmax.reduce(events.last_seen[_in_use(values)[events.rows]], initial=0)
        age = (
            values.typed_age("The age of the survivors", typed.survivors_at) if typed.survivors_at else oldest
        )
        at = f"{age:,.6g} {values.unit or ''}".strip() if typed.survivors_at else "the largest value"
        values.notes.append(f"{typed.survivors:,} more units count as still running at {at}.")
        return _Units(np.array([typed.survivors], float), unknown, unknown, unknown, np.array([age]))
    if not (typed.sold_from and typed.sold_to):
        raise WeibullError("Units that were sold evenly need the first and the last date of sale. Give both.")
    first, last = (
        as_of_day(typed.sold_from, "The first date of sale"),
        as_of_day(typed.sold_to, "The last date of sale"),
    )
    if last < first:
        raise WeibullError("The last date of sale lies before the first. Swap them.")
    values.notes.append(
        f"{typed.sold:,} units, failed or not, count as sold evenly from {iso(first)} to {iso(last)}."
    )
    edges = np.linspace(first, last, unknown.size + 1)
    return _Units(share_out(typed.sold, np.ones(unknown.size)), edges[:-1], edges[1:], unknown, unknown)


def _of_the_table(values: Values, population: Population, own: int) -> _Units:
    columns, unknown = values.of_units, np.full(values.table.added, np.nan)
    units = _Units(np.ones(unknown.size), unknown, unknown, unknown, unknown)
    if column := columns.get("count"):
        counts = values.counts_in(column)
        values.reject_any(_added(values, counts.blank[own:]), f"{quoted(column.name)} is empty")
        units.count = np.nan_to_num(counts.values[own:])
    if column := columns.get("start"):
        is_read = values.dated and values.start is not None and values.roles["start"] is column
        units.first = units.last = (values.start if is_read else values.days(column).values)[own:]  # type: ignore[index]
        if population.calendar:
            units.last = _last_days(units.first, population.calendar)
    if (column := columns.get("end")) and values.is_dated(column):
        units.end = values.days(column).values[own:]
    elif column:
        ages = values.numbers(column)
        values.reject_cells((ages.values < 0) | np.isinf(ages.values), column, "is not an age")
        times = values.into_own_unit(ages.unit or values.format_of(column).unit, quoted(column.name))
        units.age = ages.values[own:] * times
    if not (population.start or population.end):
        raise WeibullError("The survivors have no age. Their table needs a start date or an age for each.")
    nameless = np.isnan(units.first) & np.isnan(units.age) & (units.count > 0)
    values.drop(
        _added(values, nameless) & ~values.faulty(), "Units with no start and no age", Severity.CAUTION
    )
    return units


def _last_days(first: FloatArray, calendar_unit: str) -> FloatArray:
    """Of the periods that begin on these days."""
    calendar, (days, codes) = CALENDARS[calendar_unit], np.unique(first, return_inverse=True)

    def last_day(day: float) -> float:
        if calendar_unit == "weeks" or np.isnan(day):
            return day + 6
        year, month = map(int, iso(day).split("-")[:2])
        place = (12 * year + month - 1) // MONTHS_IN[calendar_unit]
        return first_day(calendar, place + 1).toordinal() - 1

    return np.array(list(map(last_day, days)))[codes]


def _days_in_an_age(values: Values) -> float:
    if not values.dated and values.unit in (None, "hours"):
        text = (
            "The survivors' ages come from dates, so the units are taken to run all the time."
            if values.unit
            else f"The ages have no unit, and are assumed to be in {values.recipe.date_unit}."
        )
        values.diagnostics.append(Diagnostic(Kind.ASSUMPTION, Severity.CAUTION, text))
    return DAYS_IN[values.recipe.date_unit] / values.into_own_unit(
        values.recipe.date_unit, "An age from dates"
    )


def _date_the_units(values: Values, events: Observations, units: _Units) -> None:
    """Each runs to its own end or to the "as of" date, from the middle of the days on which it was sold."""
    by_date = np.isnan(units.age) & ~np.isnan(units.first)
    if not by_date.any():
        return
    step = _days_in_an_age(values)
    assert events.rows is not None
    days = (
        np.full(events.lower.size, np.nan) if events.born is None else events.born + events.last_seen * step
    )
    latest = max(np.fmax.reduce(each, initial=1) for each in (days, units.last))
    today = values.as_of("Units with no event and no end date", latest)
    values.drop(_flagged(values, events.rows[days >= today + 1]), "Events after the “as of” date")
    values.drop(_added(values, by_date & (units.first > today)), "Units that start after the “as of” date")
    values.drop(
        _added(values, units.end < units.first), "Units that end before their start", Severity.CAUTION
    )
    units.last, units.end = np.minimum(units.last, today), np.where(units.end > today, np.nan, units.end)
    ages = (np.fmin(units.end, today) - (units.first + units.last) / 2) / step
    units.age = np.where(by_date, ages.clip(0), units.age)


def _stack(values: Values, units: _Units) -> None:
    """A unit that appears in both tables counts once, by its event."""
    own = len(values.table) - values.table.added
    if column := values.of_units.get("id"):
        places, first = np.arange(units.count.size), _first_with_the_id(values)
        is_twice = np.isin(places, first[:own]) | (first[own:] != places)
        values.drop(
            _added(values, is_twice), f"IDs that occur twice in {quoted(column.name)}", Severity.CAUTION
        )
    running = units.count[_in_use(values)[own:]].sum()
    text = f"The two tables are stacked, and {running:,.0f} units of the one are still running."
    values.diagnostics.append(Diagnostic(Kind.MATCHED, Severity.SCOPE, text))


def _first_with_the_id(values: Values) -> IntArray:
    assert values.table.unit_rows is not None
    return values.table.unit_rows


def _take_out_the_events(
    values: Values, events: Observations, units: _Units, population: Population | None
) -> None:
    own, rows = len(values.table) - values.table.added, events.rows
    assert rows is not None and events.count is not None
    is_of_units = population is not None and population.holds == "units"
    if is_of_units and (column := values.of_units.get("id")):
        twice = _added(values, _first_with_the_id(values)[own:] != np.arange(units.count.size))
        weight = Severity.SERIOUS if twice.sum() > _MANY * units.count.size else Severity.CAUTION
        values.drop(twice, f"IDs that occur twice in {quoted(column.name)} count once. The repeats", weight)
    lot, lot_of_event = _lots(values, events, units, population)
    in_use = _in_use(values)
    lot = np.where(in_use[own:], lot, -1)
    is_late = np.isfinite(units.end[lot_of_event]) & (events.last_seen > units.age[lot_of_event] * (1 + 1e-9))
    _drop_strays(values, events, (lot_of_event >= 0) & np.isin(lot_of_event, lot), is_late & is_of_units)
    _drop_later_events(values, events, lot_of_event if is_of_units else None)
    used = _in_use(values)[rows]
    claims = np.bincount(lot_of_event[used], events.count[used], lot.size)
    sold = np.bincount(lot[lot >= 0], units.count[lot >= 0], lot.size)
    if (over := claims > sold).any():
        where = (
            f": line {line_list(values.table.lines[own:][over[lot] & (lot >= 0)], 5)}" if population else ""
        )
        text = (
            f"There are more failures than units in {over.sum():,} of the lots{where}. Check the number sold."
        )
        values.diagnostics.append(Diagnostic(Kind.UNMATCHED, Severity.SERIOUS, text))
    is_alone = (lot >= 0) & (np.bincount(lot[lot >= 0], minlength=lot.size)[lot] == 1)
    left = np.where(is_alone, units.count - claims[lot], units.count)
    for each in np.unique(lot[(lot >= 0) & ~is_alone]):
        # A lot of several rows loses its failures to those that are old enough for them.
        members, ages = np.flatnonzero(lot == each), np.sort(events.last_seen[used & (lot_of_event == each)])
        weights = units.count[members] * (np.searchsorted(ages, units.age[members]) + 1e-9)
        left[members] -= share_out(float(claims[each]), weights) if weights.any() else 0
    units.count = np.maximum(left, 0)
    if population and population.calendar:
        _widen_to_the_lot(values, events, units, lot, lot_of_event, used)
    matched, running = events.count[used].sum(), units.count[lot >= 0].sum()
    text = (
        f"{matched:,.0f} of {events.count.sum():,.0f} events are matched to the {sold.sum():,.0f} units, and "
        f"the other {running:,.0f} are survivors."
    )
    values.diagnostics.append(Diagnostic(Kind.MATCHED, Severity.SCOPE, text))


def _lots(
    values: Values, events: Observations, units: _Units, population: Population | None
) -> tuple[IntArray, IntArray]:
    """A number for the unit or lot of each added row, and of each event, or -1."""
    own, rows, size = len(values.table) - values.table.added, events.rows, units.count.size
    if "id" in values.of_units:
        return _first_with_the_id(values)[own:], _first_with_the_id(values)[rows]
    if events.born is None or np.isnan(units.first).all():  # Nothing says which lot failed.
        return np.zeros(size, np.intp), np.zeros(events.lower.size, np.intp)
    day = np.floor(events.born)
    if population is None:
        is_sold = (day >= units.first[0]) & (day <= as_of_day(values.recipe.this_file.sold_to or ""))
        return np.zeros(size, np.intp), np.where(is_sold, 0, -1)
    starts = np.unique(np.floor(units.first[~np.isnan(units.first)]))
    period = np.searchsorted(starts, np.append(day, np.floor(units.first)), "right") - 1
    ends = _last_days(starts, population.calendar) if population.calendar else starts
    period[: day.size][~(day <= ends[period[: day.size]])] = -1
    labels = [values.table.column(name) for name in population.joined.values()]
    every = np.append(rows, own + np.arange(size))  # type: ignore[arg-type]
    keys = np.column_stack(
        [period, *(id_codes(c.ids)[every] for c in labels if c not in values.of_units.values())]
    )
    group = np.unique(keys, axis=0, return_inverse=True)[1].ravel()
    first = np.full(group.max() + 1, -1)
    first[group[day.size :][::-1]] = np.arange(size)[::-1]
    return first[group[day.size :]], np.where(period[: day.size] < 0, -1, first[group[: day.size]])


def _drop_strays(values: Values, events: Observations, is_matched: BoolArray, is_late: BoolArray) -> None:
    assert events.rows is not None
    for strays, what in (
        (~is_matched, "Events of no unit or lot that is listed"),
        (events.last_seen < 0, "Events before their unit's start"),
        (is_late, "Events after their unit's end"),
    ):
        rows = _flagged(values, events.rows[strays]) & values.selection.rows & ~values.dropped
        weight = Severity.SERIOUS if rows.sum() > _MANY * values.counted.sum() else Severity.CAUTION
        ids = values.of_units.get("id")
        named = f", such as {listed([ids.cell(row) for row in np.flatnonzero(rows)[:2]])}" if ids else ""
        values.drop(rows, what + named, weight)


def _drop_later_events(values: Values, events: Observations, unit: IntArray | None) -> None:
    """A unit's first event ends its life."""
    assert events.rows is not None
    if unit is None:
        if (column := values.roles.get("id")) is None or column is values.of_units.get("id"):
            return
        unit = id_codes(same_ids(column.cells.take(events.rows)))
    order = np.lexsort((events.last_seen, unit))
    order = order[_in_use(values)[events.rows[order]] & (unit[order] >= 0)]
    later = order[1:][np.diff(unit[order]) == 0]
    values.drop(_flagged(values, events.rows[later]), "Later events of a unit whose life has ended")


def _widen_to_the_lot(
    values: Values,
    events: Observations,
    units: _Units,
    lot: IntArray,
    lot_of_event: IntArray,
    used: BoolArray,
) -> None:
    """Where only its lot says when a unit was sold, its age is known only to within that period."""
    first, last = units.first[lot_of_event], units.last[lot_of_event]
    if events.born is None or not values.dated or np.any(events.born[used] != first[used]):
        return
    step, failed = DAYS_IN[values.recipe.date_unit], used & np.isfinite(events.upper)
    events.lower = np.where(failed, np.maximum(events.lower - (last - first + 0.5) / step, 0), events.lower)
    events.upper = np.where(failed, events.upper + 0.5 / step, events.upper)
    values.notes.append("Only its lot says when a failed unit was sold, so its age is read as an interval.")
