"""Which answers and edits still apply once a source gives another table: a longer paste, a new delimiter."""

from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from weibull_core.errors import or_none
from weibull_reader.answers import LINES, PARSING, ROLES, quoted
from weibull_reader.build.filters import split_condition
from weibull_reader.tables.table import SourceTable, line_list
from weibull_reader.words import unit_in_header

from ..display.formats import counted
from .analysis import Source

_FEW_CHANGED = 0.2
_NAME_NO_COLUMN = (*PARSING, "decimal", "date_order", "date_unit", "as_of", "runout_at", "rounded")


def _row_texts(table: SourceTable) -> pa.ChunkedArray:
    """Each row as it stands in the file, less whatever another delimiter or encoding would change."""
    rows = pc.binary_join_element_wise(*(column.cells.fill_null("") for column in table.columns), "")
    return pc.replace_substring_regex(rows, r'[^!-~]|[,;|"]', "")


def is_revision(old: SourceTable, new: SourceTable) -> bool:
    """Whether the longer holds nearly all rows of the shorter, and so they are the same data."""
    before, after = (pc.unique(_row_texts(table)) for table in (old, new))
    shared, shorter = len(before.filter(pc.is_in(before, after))), min(len(before), len(after))
    return shared > 1 and shorter - shared <= max(1, _FEW_CHANGED * shorter)


def _new_lines(old: SourceTable, new: SourceTable, lines: set[int]) -> dict[int, int]:
    """Where each of these rows stands now. Of equal rows, the second is still the second."""
    before, after = _row_texts(old), _row_texts(new)
    added = sorted(line for line in lines if line > old.lines[-1])
    found = {line: int(new.lines[-1]) + place for place, line in enumerate(added, 1)}
    for row in np.flatnonzero(np.isin(old.lines, list(lines))):
        rank = np.count_nonzero(pc.equal(before[:row], before[row]))
        equal = np.flatnonzero(pc.equal(after, before[row]))
        if rank < equal.size:
            found[int(old.lines[row])] = int(new.lines[equal[rank]])
    return found


def _holds_for(condition: str, table: SourceTable) -> bool:
    return bool(or_none(split_condition, condition, table))


def _answers_for(answers: dict[str, Any], new: SourceTable | None) -> dict[str, Any]:
    names = new.names if new else []
    kept = {
        name: value
        for name, value in answers.items()
        if name in _NAME_NO_COLUMN or (name in ROLES and value in names)
    }
    filters = [each for each in answers.get("where", ()) if new and _holds_for(each, new)]
    return kept | ({"where": filters} if filters else {})


def _units_in(table: SourceTable) -> set[str | None]:
    return set(map(unit_in_header, table.names)) - {None}


def carry_over(source: Source, old: SourceTable | None, new: SourceTable | None) -> list[str]:
    """Fit what was said of `old` to `new`, and name what no longer applies. None is no table at all."""
    lost = Source(source.name, b"")
    if old and new and old.checksum() != new.checksum():
        source.answers = {name: each for name, each in source.answers.items() if name not in LINES}
    if not (old and new and old.names == new.names):
        answers, source.answers = source.answers, _answers_for(source.answers, new)
        lost.answers = {name: value for name, value in answers.items() if name not in source.answers}
        lost.answers["where"] = [
            each for each in answers.get("where", ()) if each not in source.answers.get("where", ())
        ]
        if old and new and _units_in(old) != _units_in(new):  # The headers now have a say.
            lost.unit, source.unit = source.unit, None
    edited = {*source.changes, *source.left_out}
    moved = _new_lines(old, new, edited) if old and new and edited else {}
    lost.left_out = source.left_out - moved.keys()
    lost.changes = {
        line: cells
        for line, cells in source.changes.items()
        if line not in moved or not (new and cells.keys() <= set(new.names))
    }
    source.left_out = frozenset(moved[line] for line in source.left_out - lost.left_out)
    source.changes = {
        moved[line]: cells for line, cells in source.changes.items() if line not in lost.changes
    }
    return said_of(lost)


def said_of(source: Source) -> list[str]:
    """What the user has said about a source, in words."""
    lines = sorted({*source.changes, *source.left_out})
    answers = [name for name, value in source.answers.items() if name != "where" and value != "none"]
    return [
        *(f"the filter {quoted(each)}" for each in source.answers.get("where", ())),
        *([f"the edits to {'line' if len(lines) == 1 else 'lines'} {line_list(lines, 5)}"] if lines else []),
        *([counted(len(answers), "reading option")] if answers and not source.is_example else []),
        *([f"the unit {quoted(source.unit)}"] if source.unit else []),
    ]
