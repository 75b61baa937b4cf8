"""A series of readings, such as a wind logger's. What is missing is left out and counted."""

import re
from collections.abc import Iterator

import numpy as np
import pyarrow.compute as pc

from ...recipe import Series
from ...tables.cells import mask
from ...tables.table import Column
from .. import evidence as ev
from ..counts import named_counts
from ..headers import hinted, tagged
from ..measures import leaders
from ..proposal import Claim, Proposal
from ..status_signs import failure_records
from ..survey import Survey
from ..traits import could_be_bins, is_evenly_spaced

_LONG_SERIES = 500
_OFTEN, _MOST_CODES = 0.2, 5


def reads(survey: Survey, column: Column) -> bool:
    """Whether a column is better taken for readings than for the lives of units."""
    if column.kind != "number" or "status" in survey.given or survey.origin:
        return False
    if "wind" in column.tags:
        return "count" not in survey.given and (
            survey.is_series or survey.is_logged or not named_counts(survey)
        )
    if survey.is_logged:
        return "count" not in survey.given
    has_outcomes = survey.statuses or survey.answers.failed_value or failure_records(survey.free)
    is_life = column.tags & {"time", "strength", "failed"} or has_outcomes
    is_weather = survey.stamps and tagged(survey.table.columns, "wind")
    is_bare_series = len(survey.table.columns) == 1 and _has_codes_for_gaps(column)
    return bool(
        not is_life and (survey.is_series or is_weather or is_bare_series) and not named_counts(survey)
    )


def _has_codes_for_gaps(column: Column) -> bool:
    """A long list with -999 in it was written by a logger, though it has no header or time stamp."""
    if len(column.cells) < _LONG_SERIES or column.tags - {"value"}:
        return False
    return bool(mask(pc.starts_with(column.cells, "-999")).any())


def propose(survey: Survey) -> Iterator[Proposal]:
    measures = {
        column: [*evidence, *([ev.NOT_THE_MEAN_SPEED] if _is_an_extreme(column) else [])]
        for column, evidence in survey.measures.items()
        if reads(survey, column)
    }
    for column, evidence in leaders(measures).items():
        if is_evenly_spaced(column) and len(survey.table.columns) > 1 and "time" not in survey.given:
            evidence = [*evidence, ev.EVEN_STEPS]
        if _swings_both_ways(column) and "time" not in survey.given:
            evidence = [*evidence, ev.OFTEN_NEGATIVE]
        has_frequencies = hinted(survey.unassigned, "share") and could_be_bins(column)
        if has_frequencies and not survey.stamps and "time" not in survey.given:
            evidence = [*evidence, ev.BESIDE_FREQUENCIES]
        ages = Claim(column.name, {"time": column}, evidence=evidence)
        stamps = [each for each in survey.stamps[:1] if each.kind == "date" and "failed" not in each.tags]
        yield Proposal(Series(stamp=stamps[0].name if stamps else None), ages)


def _swings_both_ways(column: Column) -> bool:
    """With negative values of its own, and not only a code for a missing reading."""
    values = np.unique(column.rough_values)
    return bool(np.sum(values < 0) > max(_MOST_CODES, _OFTEN * values.size))


def _is_an_extreme(column: Column) -> bool:
    return "extreme" in column.hints and not re.search(r"(?i)\d ?-?min|avg|aver|mean", column.name)
