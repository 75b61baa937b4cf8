"""The fit's part of the report."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from weibull_core import Estimate, Life
from weibull_core.errors import or_none
from weibull_reader import Reading

from ..display.blocks import Block, Figures, Table, Text
from ..display.formats import counted, typed
from ..display.wording import Words, life_reading, tally_sentence
from . import checks, fit
from . import diagnosis as diagnosis_view
from .sample import METHODS, BoundedFit

_MOST_ROWS, _ACROSS, _MOST_NAMED = 150, 3, 30


class LeftOut(NamedTuple):
    """A line that the user left out, or the cell of it that they emptied."""

    line: int
    is_failure: bool
    cells: Mapping[str, str]


def changed_by_hand(name: str, changes: Sequence[str]) -> list[Block]:
    more = f"; and {len(changes) - _MOST_NAMED:,} more" if len(changes) > _MOST_NAMED else ""
    text = f"Changed in {name} by hand: {'; '.join(changes[:_MOST_NAMED])}{more}."
    return [Text(text, "warning")] if changes else []


def left_out_by_hand(name: str, rows: Sequence[LeftOut]) -> list[Block]:
    if not rows:
        return []
    named = [
        f"line {row.line} ({', '.join(f'{header} {cell}' for header, cell in row.cells.items() if cell)})"
        for row in rows[:_MOST_NAMED]
    ]
    named += [f"and {len(rows) - len(named):,} more"] if len(rows) > len(named) else []
    failures = sum(row.is_failure for row in rows)
    among = f", {failures:,} with a failure" if failures else ""
    text = f"Left out of {name} by hand: {counted(len(rows), 'line')}{among}. Values: {'; '.join(named)}."
    return [Text(text, "warning")]


def parts(
    name: str, about: str, reading: Reading, found: BoundedFit | list[Block], words: Words
) -> tuple[list[Block], list[Block]]:
    """The fit's share of the front page, and the appendix. `found` is blocks where there is only a bound."""
    tally = Text(f"{name}. {tally_sentence(reading.data, words)}.", "note")
    appendix = data_appendix(name, about, reading, words)
    if not isinstance(found, BoundedFit):
        return [*found, tally, *diagnosis_view.as_warnings(reading.diagnostics)], appendix
    diagnostics = diagnosis_view.of_sample(found.sample, found.result, words)
    first_chart, *other_charts = checks.main_charts(found, words)
    front = [
        fit.verdict(found, diagnostics, words),
        fit.figures(found, words),
        Text(f"{tally.text} {fit.method_name(found.result)}. {fit.bounds_name(found.bounds)}.", "note"),
        first_chart,
        *diagnosis_view.as_warnings(diagnostics),
    ]
    return front, [*other_charts, *_method(found, words), *appendix]


def other_model(
    life: Life, result: Estimate | None, source: str, confidence: float, words: Words
) -> list[Block]:
    bounds = result.bounds(confidence) if result else None
    basis = "It has no sample size, so there are no bounds"
    if bounds:
        basis = f"{METHODS[result.method if result else 'mle']}. {fit.bounds_name(bounds)}"
    return [
        Text(life_reading(life, words, bounds.shape_limits_if_any if bounds else None), "answer"),
        Figures(
            fit.estimates(life, bounds, words, bool(result and result.shape_known)), fit.bounds_label(bounds)
        ),
        Text(f"Model: {source}; {words.parameters(life)}. {basis}.", "note"),
        fit.model_paper(life, result, confidence, words),
    ]


def data_appendix(name: str, about: str, reading: Reading, words: Words) -> list[Block]:
    return [
        Text(f"{name}. {tally_sentence(reading.data, words)}. {about}"),
        Text(" ".join(reading.notes), "note"),
        *fit.log_lives(reading, _MOST_ROWS),
        *_rows_as_read(reading, words),
    ]


def _method(fitted: BoundedFit, words: Words) -> list[Block]:
    blocks: list[Block] = [
        fit.method_note(fitted),
        *fit.remarks(fitted, words),
        fit.b_lives(fitted, words),
        checks.reliability_chart(fitted, words),
        Text(checks.goodness(fitted.sample).text),
    ]
    # With a known shape, the free fit that the ranking needs may not exist.
    return blocks + (or_none(checks.ranking, fitted.sample) or [])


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
    key = "+ is still running, × a count" + (", “from” the entry age" if data.has_late_entry else "")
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
