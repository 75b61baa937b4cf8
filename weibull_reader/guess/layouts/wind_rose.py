"""A frequency table in two ways, by bin and by direction or season. It is summed over the second."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from math import inf

from ...recipe import BinGrid
from ...tables.cells import are_bearings, bin_of
from ...words import is_compass_point, is_summary, unit_in_header
from .. import evidence as ev
from ..proposal import Claim, Proposal, whole_readings
from ..survey import Survey
from . import frequencies

_LEAST_BINS, _LEAST_DIRECTIONS, _MOST_ROWS = 3, 4, 400


def propose(survey: Survey) -> Iterator[Proposal]:
    if len(survey.table) > _MOST_ROWS or survey.statuses:
        return
    numeric = [c for c in survey.unassigned if c.kind in ("number", "blank") and not is_summary(c.name)]
    bins = {column: ends for column in numeric if column.headed and (ends := bin_of(column.name))}
    directions = [column for column in numeric if is_compass_point(column.name)]
    bearings = [column for column in numeric if column.headed and column.name[0].isdigit()]
    directions = bearings if are_bearings([column.name for column in bearings]) else directions
    if len(bins) >= _LEAST_BINS and all(a[0] < a[1] <= b[0] for a, b in pairwise(bins.values())):
        claim = Claim("The columns are bins", evidence=[ev.TWO_WAY_FREQUENCIES])
        yield Proposal(BinGrid(frequencies=tuple(column.name for column in bins)), claim)
    elif len(directions) >= _LEAST_DIRECTIONS and not survey.stamps:
        roles = frequencies.bin_columns(survey)
        if roles and set(roles.values()).isdisjoint(directions):
            claim = Claim("All directions together", roles, evidence=[ev.TWO_WAY_FREQUENCIES])
            layout = BinGrid(frequencies=tuple(column.name for column in directions))
            yield from whole_readings(layout, claim, frequencies.naming(survey, roles))


def completed(layout: BinGrid) -> BinGrid:
    """Without a column of bins, the headers are the bins."""
    ends = [bin_of(name) for name in layout.frequencies]
    if layout.time or layout.upper or not all(ends):
        return layout
    return replace(
        layout,
        ends=tuple((float(lower), None if upper == inf else upper) for lower, upper in filter(None, ends)),
        unit=next(filter(None, map(unit_in_header, layout.frequencies)), None),
    )
