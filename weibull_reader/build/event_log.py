"""The rows of a log, turned into lives."""

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_core.errors import WeibullError
from weibull_core.events import Event, LoggedLives, Trend, lives_between, moment_before, trend
from weibull_core.numerics import BoolArray, FloatArray, IntArray

from ..answers import DAYS_IN, quoted
from ..recipe import EventLog, State
from ..tables.cells import mask
from ..tables.dates import iso
from .log_assets import (
    account_for_register,
    assets_of,
    codes_of,
    observed_until,
    retires_its_asset,
    warn_of_unlisted_parts,
)
from .log_moments import event_days
from .values import Observations, Values

_EVENTS = {State.FAILED: Event.FAILURE, State.RUNNING: Event.PLANNED, State.RETIRED: Event.RETIRED}
_TREND_LEVEL = 0.05
_MOST_SHOWN = 5000


def observe(values: Values, layout: EventLog) -> Observations:
    roles, selection = values.roles, values.selection
    asset, part = assets_of(values.table, roles.get("id")), codes_of(roles.get("part"), len(values.table))
    account_for_register(values, asset)
    position = np.unique(asset * (part.max() + 1) + part, return_inverse=True)[1]
    kind = _kinds(values, layout.sampled)
    kind[~values.is_own] = Event.NEITHER
    is_named = ~values.faulty() & values.is_own
    start, end, installed = event_days(values, layout) if values.dated else _readings(values, layout)
    values.drop(is_named & np.isnan(start) & (kind == Event.NEITHER), "Other events with no date or reading")
    if layout.sampled:
        kind, end = _events_among_samples(values, kind, position, start, end)
    elif values.settle(
        "planned_ends_record",
        layout.planned_ends_record is None and _close_the_records(kind == Event.PLANNED, position, start),
    ):
        kind[kind == Event.PLANNED] = Event.RETIRED
    _drop_cancelled(values, layout)
    if "id" in roles and not layout.needs_asset:
        values.drop((asset == 0) & values.is_own, f"Work on no {quoted(roles['id'].name)}")
    elif "id" in roles:
        values.reject(asset == 0, f"{quoted(roles['id'].name)} is empty")
    # A row that a filter leaves out still shows how long its asset was watched, unless the filter is on the
    # clock.
    watched = (
        ~(values.faulty() | values.dropped)
        & selection.on(roles.get("event_date"), roles.get("repair_end"), roles.get("meter")).rows
    )
    until, has_ended = observed_until(values, layout, asset, part, kind, np.where(watched, end, np.nan))
    counts = watched & selection.rows
    kind[~counts | (retires_its_asset(values, part, kind) & has_ended[asset])] = Event.NEITHER
    if (late := counts & (start >= np.floor(until[asset]) + 1) & values.dated).any():
        values.drop(late & (kind != Event.NEITHER), "Events after their asset's end, or the “as of” date")
        kind[late] = Event.NEITHER
    warn_of_unlisted_parts(values, layout, asset, part, np.where(watched, installed, np.nan), counts)
    # An inspection shows that an asset ran, but not that it has a part which is never named.
    installed = np.where((kind == Event.NEITHER) & ~(counts & (part > 0)), np.nan, installed)
    if not watched.all() and selection.on(roles.get("event_date"), roles.get("meter")).conditions:
        installed = np.where(installed < np.fmin.reduce(start[watched], initial=np.inf), np.nan, installed)
    lives = lives_between(position, kind, start, end, installed, until[asset])
    if not lives.event.size:
        if unusable := values.unusable():
            raise unusable[1]
        raise WeibullError(
            "This log gives no life: a life runs from one failure or planned change of an asset to its next. "
            "Check the column of assets, and which events are failures."
        )
    _account(values, lives, position[lives.event], part[lives.event])
    step = DAYS_IN[values.recipe.date_unit] if values.dated else 1
    lower = length = lives.length / step
    if layout.inspected:
        values.notes.append("Each failure happened at some time since its asset's row before.")
        last_seen = moment_before(position, np.where(watched, start, np.nan))[lives.event]
        lower = np.where(lives.failed, np.fmax(last_seen - lives.start, 0) / step, length)
    found = Observations(lower, np.where(lives.failed, length, np.inf), rows=lives.event)
    found.age_now = np.where(lives.running & ~has_ended[asset[lives.event]], length, np.nan)
    found.events, found.new_parts = kind, lives.just_renewed[~has_ended[asset[lives.just_renewed]]]
    found.trend = lambda kept: _trend_among(values, lives, position, kept)
    found.born = lives.start if values.dated else None
    found.lives = lambda kept: _table(values, lives, found, kept)
    return found


def _drop_cancelled(values: Values, layout: EventLog) -> None:
    """Unless the user has a say on that column, by a filter."""
    for column in values.table.columns:
        if (cancelled := layout.cancelled.get(column.name)) and not values.selection.on(column).conditions:
            rows = mask(pc.is_in(column.cells, pa.array(cancelled)))
            values.drop(rows, f"Rows that are cancelled in {quoted(column.name)}")


def _kinds(values: Values, is_sampled: bool) -> np.ndarray:
    column = values.roles.get("status")
    if column is None:
        which = "each asset's last row" if is_sampled else "every row"
        values.notes.append(f"No column tells failures from other events, so {which} counts as a failure.")
        return np.full(len(values.table), Event.FAILURE, np.int8)
    status = values.status_of(column, in_a_log=True)
    values.status = status
    values.notes.append(status.note())
    states = status.codes()
    values.reject_cells(states == State.UNUSABLE, column, "names no kind of event")
    return np.array([_EVENTS.get(state, Event.NEITHER) for state in State], np.int8)[states]


def _events_among_samples(
    values: Values, kind: np.ndarray, position: IntArray, start: FloatArray, end: FloatArray
) -> tuple[np.ndarray, FloatArray]:
    """Each row's kind and end. Rows that say "failed" one after another are one stop."""
    order = np.lexsort((start, position))
    has_next = np.diff(position[order]) == 0
    rows, following = order[:-1][has_next], order[1:][has_next]
    kind, end = kind.copy(), end.copy()
    if "status" not in values.roles:
        kind[rows] = Event.NEITHER
    stays_down = (kind[rows] == Event.FAILURE) & (kind[following] == Event.FAILURE)
    end[rows[stays_down]] = np.fmax(end[rows[stays_down]], start[following[stays_down]])
    return kind, end


def _close_the_records(marked: BoolArray, position: IntArray, moments: FloatArray) -> bool:
    """Whether just one event of each asset is marked, and that is its last."""
    if not np.all(np.bincount(position, marked) == 1):
        return False
    last = np.full(position.max() + 1, -np.inf)
    np.fmax.at(last, position, moments)
    return not np.any(moments[marked] < last[position[marked]])


def _readings(values: Values, layout: EventLog) -> tuple[FloatArray, FloatArray, FloatArray]:
    meter, readings = values.roles["meter"], values.ages("meter")
    values.require(readings, meter)
    installed = np.full(readings.values.size, np.nan)
    if "start" in values.roles:
        installed = values.numbers(values.roles["start"]).values
    elif layout.first_life == "from_zero":
        values.notes.append(f"Each asset counts as new at 0 on {quoted(meter.name)}.")
        installed[:] = 0
    return readings.values, readings.values, installed


def _account(values: Values, lives: LoggedLives, position: IntArray, part: IntArray) -> None:
    values.notes.append("A log of events: each life runs from one failure or planned change to the next.")
    if lives.unknown_starts:
        values.notes.append(
            f"First failures ({lives.unknown_starts:,}) end no life, since the log does not say when "
            "it began."
        )
    if lives.merged:
        values.notes.append(
            f"Events at the same moment as another, or during its repair ({lives.merged:,}), count with "
            "it as one."
        )
    if _ends_too_late(values):
        return
    test = trend(lives, position, part)
    values.diagnostics += (found := _trend_diagnostics(test))
    if not found:
        values.notes.append(
            f"The lives show no trend (p = {test.p_value:.2g})."
            if test
            else "The lives are too few to test for a trend."
        )


def _ends_too_late(values: Values) -> bool:
    """Such lives would fake a trend."""
    return any(diagnostic.kind == Kind.INCOMPLETE_RECORD for diagnostic in values.diagnostics)


def _trend_among(values: Values, lives: LoggedLives, position: IntArray, kept: IntArray) -> list[Diagnostic]:
    some = lives.take(kept)
    return (
        []
        if _ends_too_late(values)
        else _trend_diagnostics(trend(some, position[some.event], np.zeros_like(kept)))
    )


def _trend_diagnostics(test: Trend | None) -> list[Diagnostic]:
    if test is None or test.p_value >= _TREND_LEVEL:
        return []
    way, cause = (
        ("shorter", "the assets themselves wear") if test.worsening else ("longer", "something has improved")
    )
    p = "p < 0.001" if test.p_value < 0.001 else f"p = {test.p_value:.2g}"
    text = (
        f"A Weibull is the wrong model for this log: its lives get {way} over time (trend test, {p}), so "
        f"{cause} and a repair is not as good as new. Filter the rows to a recent, steady period."
    )
    return [Diagnostic(Kind.TREND, Severity.SERIOUS, text)]


def _table(values: Values, lives: LoggedLives, found: Observations, kept: IntArray | None) -> dict[str, list]:
    shown = (np.arange(found.lower.size) if kept is None else kept)[:_MOST_SHOWN]
    rows, table = lives.event[shown], {}
    for role, header in (("id", "Asset"), ("part", "Part")):
        if role in values.roles:
            table[header] = values.roles[role].cells.take(rows).fill_null("").to_pylist()
    for header, moments in (("From", lives.start), ("To", lives.end)):
        table[header] = [iso(moment) if values.dated else moment for moment in moments[shown].tolist()]
    endings = np.select([lives.failed, ~np.isnan(found.ages_now)], ["failure", "still running"], "suspension")
    return table | {
        "Life": found.last_seen[shown].tolist(),
        "Ended by": endings[shown].tolist(),
        "Line": values.table.lines[rows].tolist(),
    }
