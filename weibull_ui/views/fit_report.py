"""The fit's part of the report."""

import numpy as np

from weibull_core import WeibullError
from weibull_reader import Reading

from ..analysis import Analysis
from ..blocks import Block, Table, Text
from ..formats import typed
from ..wording import Words, tally_sentence
from . import checks, fit

_MOST_ROWS, _ACROSS = 150, 3


def section(
    name: str, about: str, reading: Reading, found: Analysis | list[Block], words: Words
) -> list[Block]:
    return [
        Text(f"{name}. {tally_sentence(reading.data, words)}. {about}"),
        *fit.reading_notes(reading),
        *(_results(found, words) if isinstance(found, Analysis) else found),
        *fit.log_lives(reading, _MOST_ROWS),
        *_rows_as_read(reading, words),
    ]


def _results(analysis: Analysis, words: Words) -> list[Block]:
    blocks: list[Block] = [
        fit.verdict(analysis, words),
        fit.figures(analysis, words),
        fit.paper(analysis, words),
        fit.method_note(analysis),
    ]
    blocks += [
        *fit.remarks(analysis, words),
        *(Text(warning, "warning") for warning in checks.warnings(analysis, words)),
    ]
    blocks += [
        fit.b_lives(analysis, words),
        checks.reliability_chart(analysis, words),
        checks.goodness(analysis.study),
    ]
    try:
        return blocks + checks.ranking(analysis.study)
    except WeibullError:  # With a known shape, the free fit that the ranking needs may not exist.
        return blocks


def _rows_as_read(reading: Reading, words: Words) -> list[Block]:
    data = reading.data
    order = np.argsort(data.lower, kind="stable")[:_MOST_ROWS]
    cells = []
    for lower, upper, count, entry in zip(
        data.lower[order], data.upper[order], data.count[order], data.entry[order], strict=True
    ):
        age = typed(lower) + ("+" if np.isinf(upper) else "" if lower == upper else f" to {typed(upper)}")
        cells.append(
            age + (f" ×{count:,.0f}" if count != 1 else "") + (f", from {typed(entry)}" if entry else "")
        )
    across = _ACROSS * (1 if data.has_intervals or data.has_late_entry else 3)
    cells += [""] * (-len(cells) % across)
    part = f"the lowest {_MOST_ROWS} of {len(data):,} rows; " if len(data) > _MOST_ROWS else ""
    key = "+ is still running, × a count" + ", “from” the entry age" * data.has_late_entry
    blocks: list[Block] = [
        Table(
            f"{words.titled('The data as read')}: {part}{key}",
            (),
            [cells[row : row + across] for row in range(0, len(cells), across)],
        )
    ]
    if reading.left_out:
        blocks.append(
            Table(
                "Left out", ("Line", "Why"), [(str(line), why) for line, why in reading.left_out[:_MOST_ROWS]]
            )
        )
    return blocks
