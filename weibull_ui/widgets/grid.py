"""The grid in which rows are seen, changed, added and left out."""

from dataclasses import dataclass
from functools import partial
from typing import Any
from uuid import uuid4

import numpy as np
import pandas as pd
import streamlit as st

from weibull_core import WeibullError
from weibull_reader.answers import ROLES
from weibull_reader.tables.table import SourceTable

from ..session import store
from ..session.dataset import Dataset
from .actions import draft_key, watch

_WINDOW = 500
_GREY = "color: #888; background-color: #8882"


@dataclass(frozen=True)
class _Snapshot:
    """The rows as they stood when the grid appeared. The grid reports all its edits against these."""

    key: str
    table: SourceTable
    rows: pd.DataFrame
    view: tuple[int, SourceTable, dict[str, Any]]
    changes: dict[int, dict[str, str]]
    left_out: frozenset[int]


def _snapshot(dataset: Dataset, first_line: int) -> _Snapshot:
    table = dataset.parsed().edited(dataset.source.changes, ())
    start = int(np.searchsorted(table.lines, first_line))
    shown = np.arange(start, min(start + _WINDOW, len(table)))
    reading = None
    try:
        unusable = (reading := dataset.reading()).left_out
    except WeibullError as error:
        unusable = getattr(error, "rows", ())
    wanted = [*(line for line, _ in unusable), *dataset.source.changes, *dataset.source.left_out]
    shown = np.union1d(shown, np.flatnonzero(np.isin(table.lines, wanted)))
    lines = table.lines[shown]
    rows = pd.DataFrame({"use": ~np.isin(lines, list(dataset.source.left_out)), "line": lines})
    reasons = reading.why_unused(lines) if reading else [dict(unusable).get(line, "") for line in lines]
    if any(reasons):
        rows["problem"] = reasons
    for place, column in enumerate(table.columns):
        rows[f"c{place}"] = pd.Series(column.cells.take(shown).fill_null("").to_pylist(), dtype="string")
    return _Snapshot(
        f"grid_{uuid4().hex}",
        table,
        rows,
        (first_line, dataset.parsed(), dataset.source.answers),
        dataset.source.changes,
        dataset.source.left_out,
    )


def _take_edits(dataset: Dataset, before: _Snapshot, screen: dict[str, Any], edits: dict[str, Any]) -> None:
    by_line = {int(before.rows["line"][int(row)]): cells for row, cells in edits["edited_rows"].items()}
    last = max([int(dataset.parsed().lines[-1]), *before.changes])
    by_line |= dict(enumerate(edits["added_rows"], last + 1))
    changes, left_out = dict(before.changes), set(before.left_out)
    for line, cells in by_line.items():
        texts = {
            before.table.names[int(key[1:])]: value or "" for key, value in cells.items() if key[0] == "c"
        }
        if texts:
            changes[line] = changes.get(line, {}) | texts
        if "use" in cells:
            (left_out.discard if cells["use"] else left_out.add)(line)
    dataset.edit(changes, frozenset(left_out))
    screen["grid edits"] = changes, frozenset(left_out)


def edit_grid(dataset: Dataset) -> None:
    parsed, first_line = dataset.parsed(), 1
    if len(parsed) > _WINDOW:
        label = f"Show {_WINDOW} of the {len(parsed):,} rows, from line"
        first_line = st.number_input(
            label, 1, int(parsed.lines[-1]), step=_WINDOW, key=draft_key("first line"), width=330
        )
    screen, edits = store.screen(), (dataset.source.changes, dataset.source.left_out)
    before = screen.get("grid")
    # The grid starts anew whenever the rows were changed by anything but itself.
    if (
        before is None
        or store.widget_value(before.key) is None
        or before.view != (first_line, parsed, dataset.source.answers)
        or screen["grid edits"] != edits
    ):
        before = screen["grid"] = _snapshot(dataset, first_line)
        screen["grid edits"] = edits
    roles = {name: f" → {ROLES[role]}" for role, name in reversed(dataset.roles().items())}
    columns = {
        f"c{place}": st.column_config.TextColumn(name + roles.get(name, ""))
        for place, name in enumerate(parsed.names)
    }
    rows = before.rows
    if "problem" in rows:  # Only what cannot be edited can be greyed.
        rows = rows.style.apply(
            lambda _: np.where(before.rows["problem"] != "", _GREY, ""), subset=["line", "problem"]
        )
    st.data_editor(
        rows,
        key=before.key,
        num_rows="add",
        hide_index=True,
        placeholder="",
        height=min(320, 73 + 35 * len(before.rows)),
        column_config={
            "use": st.column_config.CheckboxColumn("Use", default=True, width=64, pinned=True),
            "line": st.column_config.NumberColumn("Line", disabled=True, width=70, pinned=True),
            "problem": st.column_config.TextColumn("Not used, because", disabled=True, pinned=True),
            **columns,
        },
    )
    watch(before.key, partial(_take_edits, dataset, before, screen), is_about_data=True)
