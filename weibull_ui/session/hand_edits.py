"""The cells and lines that the user changed in the grid, as the report lists them."""

import numpy as np

from weibull_core.errors import or_none
from weibull_reader.answers import LABELS, Answers
from weibull_reader.guess.chooser import Candidates
from weibull_reader.guess.reuse import read_by

from ..views.fit_report import LeftOut
from .dataset import Dataset


def changed_by_hand(dataset: Dataset) -> list[str]:
    """Each cell that was changed or added, with its old text."""
    table, left_out, changes = dataset.parsed(), dataset.lines_left_out(), []
    for line, cells in sorted(dataset.source.changes.items()):
        rows = np.flatnonzero(table.lines == line).tolist()
        for name in (name for name in cells if name in table.names and line not in left_out):
            old = f"{table.column(name).cell(rows[0]) or 'blank'} → " if rows else "added as "
            changes.append(f"line {line} ({name} {old}{cells[name] or 'blank'})")
    return changes


def left_out_by_hand(dataset: Dataset) -> list[LeftOut]:
    """Failures first, as far as the rows can be read with them."""
    lines, table = dataset.lines_left_out(), dataset.parsed()
    if not lines:
        return []
    changes = {line: cells for line, cells in dataset.source.changes.items() if line not in lines}
    table, stored = table.edited(changes, ()), dataset.stored_recipe()
    answers = Answers.of(dataset.source.answers | {"skip_bad_rows": True})
    whole = or_none(
        lambda: read_by(table, stored, answers) if stored else Candidates.of(table, answers).reading()
    )
    failed = set(whole.lines[whole.data.is_failed & np.isin(whole.lines, lines)].tolist()) if whole else set()
    used = [name for role, name in dataset.roles().items() if role == "id" or role not in LABELS]
    found = []
    for row in np.flatnonzero(np.isin(table.lines, lines)).tolist():
        line = int(table.lines[row])
        names = (used or table.names) if line in dataset.source.left_out else dataset.source.changes[line]
        cells = {name: table.column(name).cell(row) for name in names if name in table.names}
        found.append(LeftOut(line, line in failed, cells))
    return sorted(found, key=lambda each: not each.is_failure)
