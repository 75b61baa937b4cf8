"""The assets of a log: which parts each has, and until when it was watched."""

import numpy as np
import pyarrow as pa

from weibull_core.diagnostics import Diagnostic, Kind, Severity
from weibull_core.errors import WeibullError
from weibull_core.events import Event
from weibull_core.numerics import BoolArray, FloatArray, IntArray
from weibull_core.records import last_before_lone_dates, silent_assets

from ..answers import listed, quoted
from ..recipe import EventLog, ImportRecipe, State
from ..tables.dates import as_of_day, iso
from ..tables.limits import check_extent
from ..tables.table import Column, SourceTable, line_list
from .join import id_codes
from .status import Status
from .values import Values


def _spelling(cell: str) -> str:
    return " ".join(cell.casefold().split())


def codes_of(column: Column | None, rows: int) -> IntArray:
    """A number for each label, whatever its letter case. An empty cell has 0."""
    if column is None:
        return np.ones(rows, np.intp)
    cells, codes = column.coded
    return np.unique(["", *map(_spelling, cells)], return_inverse=True)[1][1:][codes]


def assets_of(table: SourceTable, column: Column | None) -> IntArray:
    """As `codes_of`. Beside a register, IDs match as they do there."""
    return id_codes(column.ids) + 1 if column and table.population else codes_of(column, len(table))


def account_for_register(values: Values, asset: IntArray) -> None:
    if not (values.recipe.population and values.table.added and "id" in values.of_units):
        return
    in_the_log, in_the_register = asset[values.is_own], asset[(values.table.lines != 0) & ~values.is_own]
    is_listed = np.isin(asset, in_the_register)
    if (unlisted := values.counted & ~is_listed & (asset > 0)).any():
        names = sorted({values.roles["id"].cell(row) for row in np.flatnonzero(unlisted)[:1000]})
        text = f"Some assets of the log are not in the register, and so have no start: {listed(names, 4)}."
        values.diagnostics.append(Diagnostic(Kind.UNMATCHED, Severity.CAUTION, text))
    text = (
        f"{is_listed[values.is_own].sum():,} of {in_the_log.size:,} events are matched to the register's "
        f"{np.unique(in_the_register).size:,} assets, of which "
        f"{np.setdiff1d(in_the_register, in_the_log).size:,} have none."
    )
    values.diagnostics.append(Diagnostic(Kind.MATCHED, Severity.SCOPE, text))


def _first_rows(codes: IntArray) -> IntArray:
    """For each number, the first row that has it."""
    rows = np.zeros(codes.max() + 1, np.intp)
    rows[codes[::-1]] = np.arange(codes.size)[::-1]
    return rows


def with_unlisted_parts(table: SourceTable, recipe: ImportRecipe) -> SourceTable:
    """With a row for each part that an asset has, though no row names it there."""
    layout, roles = recipe.layout, recipe.roles
    if not isinstance(layout, EventLog) or not {"id", "part"} <= roles.keys():
        return table
    if layout.unlisted_parts != "running" and not layout.on_every_asset:
        return table
    assets, parts = table.column(roles["id"]), table.column(roles["part"])
    asset, part = assets_of(table, assets), codes_of(parts, len(table))
    names = {_spelling(parts.cell(row)): code for code, row in enumerate(_first_rows(part)) if code}
    if unknown := [name for name in layout.on_every_asset if _spelling(name) not in names]:
        raise WeibullError(
            f"{quoted(parts.name)} does not hold {listed(unknown)}. Its values are {listed(parts.coded[0])}."
        )
    check_extent(int(asset.max()) * int(part.max()), len(table.columns))
    missing = np.zeros((asset.max() + 1, part.max() + 1), bool)
    if layout.on_every_asset:
        missing[1:, [names[_spelling(name)] for name in layout.on_every_asset]] = True
    else:
        missing[1:, np.setdiff1d(part[_renews(table, recipe)], 0)] = True
    missing[asset, part] = False
    on, which = np.nonzero(missing)
    # A new row takes what holds for its asset as a whole, such as its site and its install date.
    of_events = {getattr(layout, name) for name in ("event_date", "meter", "repair_end", "status")}
    cells = {parts.name: parts.cells.take(_first_rows(part)[which])}
    for column in (each for each in table.columns if each is not parts and each.name not in of_events):
        filled = np.flatnonzero(column.cells.is_valid().to_numpy())
        rows = np.full(asset.max() + 1, -1)
        rows[asset[filled[::-1]]] = filled[::-1]
        codes = column.coded[1]
        if column in (assets, layout.start and table.column(layout.start)) or np.all(
            codes[filled] == codes[rows[asset[filled]]]
        ):
            cells[column.name] = column.cells.take(pa.array(rows[on], mask=rows[on] < 0))
    return table.with_added(cells, np.zeros(on.size, np.intp))


def _renews(table: SourceTable, recipe: ImportRecipe) -> BoolArray:
    """The rows that are failures or planned changes. What only other rows name may be no part at all."""
    if not (name := recipe.roles.get("status")):
        return ~table.is_added
    return Status.of(table.column(name), recipe.status.get(name)).codes() >= State.RUNNING


def warn_of_unlisted_parts(
    values: Values,
    layout: EventLog,
    asset: IntArray,
    part: IntArray,
    installed: FloatArray,
    counts: BoolArray,
) -> None:
    """Only an asset whose start is known can give such a part a life."""
    if not {"id", "part"} <= values.roles.keys():
        return
    if layout.unlisted_parts or layout.on_every_asset:
        added = counts & (values.table.lines == 0)
        if unaged := np.count_nonzero(added & np.isnan(installed)):
            values.notes.append(
                f"Parts that no row names on an asset with no install date ({unaged:,}) have no age."
            )
        if aged := np.count_nonzero(added) - unaged:
            values.notes.append(
                f"Parts that no row names on their asset ({aged:,}) count as running since it was new."
            )
        return
    is_known = ~np.isnan(installed) & values.selection.apart_from(values.roles["part"]).rows & (asset > 0)
    assets, parts = (
        np.unique(asset[is_known]),
        np.setdiff1d(part[counts & _renews(values.table, values.recipe)], 0),
    )
    named = np.isin(asset, assets) & np.isin(part, parts)
    if missing := assets.size * parts.size - np.unique(asset[named] * (part.max() + 1) + part[named]).size:
        text = (
            f"Does every asset have every part? In {missing:,} of {assets.size * parts.size:,} cases no row "
            "names a part on an asset. Those are left out, though such a part would be the best survivor."
        )
        values.diagnostics.append(Diagnostic(Kind.MISSING_SURVIVORS, Severity.SERIOUS, text))
        values.remedies |= {
            "Every asset has every part": {"unlisted_parts": "running"},
            "Only where a row names it": {"unlisted_parts": "absent"},
        }


def retires_its_asset(values: Values, part: IntArray, kind: np.ndarray) -> BoolArray:
    """A row that retires no part in particular: it names none, or one that is never renewed."""
    is_renewal = (kind == Event.FAILURE) | (kind == Event.PLANNED)
    is_general = (part == 0) | ~np.isin(part, part[is_renewal])
    return (kind == Event.RETIRED) & (is_general if "part" in values.roles else ~values.selection.rows)


def observed_until(
    values: Values, layout: EventLog, asset: IntArray, part: IntArray, kind: np.ndarray, moments: FloatArray
) -> tuple[FloatArray, BoolArray]:
    """For each asset, when its record ends, and whether it left service then.

    `moments` is NaN for a row that does not show that its asset was watched.
    """

    def latest(among: BoolArray | bool, of: FloatArray = moments) -> FloatArray:
        found = np.full(asset.max() + 1, np.nan)
        np.fmax.at(found, asset, np.where(among, of, np.nan))
        return found

    last, retired = latest(True), latest(retires_its_asset(values, part, kind))
    ended = np.where(
        retired >= np.fmax(retired, latest((kind != Event.NEITHER) & (kind != Event.RETIRED))),
        retired,
        np.nan,
    )
    if column := values.roles.get("end") or values.of_units.get("end"):
        ended = np.fmin(
            ended, latest(True, (values.days(column) if values.dated else values.numbers(column)).values)
        )
    if not values.dated:
        values.notes.append("Each asset is still running at its last reading.")
        is_a_reading = column is not None and "end" not in values.roles  # A register gives the meter now.
        return np.nan_to_num(np.fmax(last, ended)), ~np.isnan(retired if is_a_reading else ended)
    end, is_sure = _end_of_the_log(values, moments)
    is_open = ~(ended <= end) & ~(latest(kind == Event.RETIRED) >= last)
    seen = ~np.isnan(moments)
    silent = is_sure & is_open & silent_assets(asset[seen], moments[seen], np.full(last.size, end))
    if "id" in values.roles and silent.any():
        _account_for_silence(
            values, layout, [values.roles["id"].cell(row) for row in _first_rows(asset)[silent]]
        )
        ended = np.where(silent & (layout.silent_assets == "ended"), last, ended)
    return np.fmin(ended, end), ended <= end


def _end_of_the_log(values: Values, moments: FloatArray) -> tuple[float, bool]:
    """The day, and whether nothing speaks against it."""
    latest, as_of = float(np.fmax.reduce(moments)), values.recipe.this_file.as_of
    if as_of is not None:
        values.notes.append(f"Lives are in {values.unit}. Each asset is still running on {as_of}.")
        return as_of_day(as_of), True
    if np.isnan(latest):
        return latest, False
    values.notes.append(
        f"Lives are in {values.unit}. Each asset is still running on {iso(latest)}, the last date in the log."
    )
    if (before := last_before_lone_dates(moments[~np.isnan(moments)])) is None:
        return latest, True
    text = (
        f"The log's last date, {iso(latest)}, is far from the rest: all but line "
        f"{line_list(values.table.lines[moments > before], 3)} end by {iso(before)}. If it is mistyped, it "
        "makes every asset seem to survive far longer than it was watched."
    )
    values.diagnostics.append(Diagnostic(Kind.INCOMPLETE_RECORD, Severity.SERIOUS, text))
    values.remedies |= {
        f"End the log on {iso(before)}": {"as_of": iso(before)},
        f"{iso(latest)} is right": {"as_of": iso(latest)},
    }
    return latest, False


def _account_for_silence(values: Values, layout: EventLog, names: list[str]) -> None:
    if layout.silent_assets == "ended":
        values.notes.append(f"Assets whose records stop early end at their last row: {listed(names)}.")
    elif layout.silent_assets is None:
        text = (
            "Some assets have had no record for far longer than their lives make likely: "
            f"{listed(names, 4)}. They count as running to the end of the log. If they were sold or retired, "
            "the lives look too long."
        )
        values.diagnostics.append(Diagnostic(Kind.INCOMPLETE_RECORD, Severity.SERIOUS, text))
        values.remedies |= {
            "They ended at their last row": {"silent_assets": "ended"},
            "They are still running": {"silent_assets": "running"},
        }
