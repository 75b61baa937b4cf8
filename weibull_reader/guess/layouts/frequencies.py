"""A frequency table: bins of a value, with a count, hours or a percent for each."""

from collections.abc import Iterator

import numpy as np

from weibull_core.numerics import FloatArray

from ...answers import quoted
from ...recipe import Bins
from ...tables.table import Column
from .. import evidence as ev
from ..counts import named_counts
from ..evidence import Evidence
from ..headers import tagged
from ..measures import leaders
from ..proposal import WHICH_READING, Claim, Proposal, Roles, whole_readings
from ..survey import Survey
from ..traits import MOST_BINS, could_be_bins, is_evenly_spaced, is_sequence, is_varied, is_whole, repeats
from .intervals import interval_ends

_MOST_COLUMNS = 100
_LEAST_BINS = 8  # Where nothing but their shape says that they are bins.
_WIGGLES_A_BIN, _MOST_WIGGLES = 0.03, 0.75  # As shares of the way up one hump and down again.
_ROUNDED_SHARE = 0.001
_HOURS_IN_A_YEAR = range(8750, 8795)
_NOT_BINS = {"id", "number", "other", "stress", "date"}
_NAMED_BY = {
    "centre": "Bins named by their centres",
    "lower": "By their lower ends",
    "upper": "By their upper ends",
    "exact": "No bins: each is the value itself",
}


def propose(survey: Survey) -> Iterator[Proposal]:
    bins = bin_columns(survey)
    is_answered = "share" in survey.given or survey.answers.bins
    if not bins or (not is_answered and (survey.statuses or survey.origin or survey.dates)):
        return
    value = next(iter(bins.values()))
    for role, column, evidence in _frequencies(survey, bins):
        is_sure = ev.BINS_WITH_FREQUENCIES in evidence
        ages = Claim(
            f"{'Counts' if role == 'count' else 'Shares'} in {quoted(column.name)}, by {quoted(value.name)}",
            bins | {role: column},
            evidence=evidence,
            question="Which column holds the frequencies?" if is_sure else WHICH_READING,
            option=role,
            unsure=not is_sure,
            keywords=None
            if is_sure or role == "share"
            else {"time": value.name, "count": column.name, "bins": "centre"},
        )
        are_centres = role == "count" and (column in named_counts(survey) or not is_sure)
        yield from whole_readings(Bins(), ages, [] if are_centres else naming(survey, bins))


def bin_columns(survey: Survey) -> Roles:
    if ends := interval_ends(survey):
        return ends
    ranges = [column for column in survey.unassigned if column.kind == "range"]
    # A wind rose lists each speed once for every direction.
    speeds = [c for c in tagged(survey.free, "wind") if is_evenly_spaced(c, distinct=True) or _is_a_grid(c)]
    is_short = len(survey.table) <= MOST_BINS
    steps = [
        c
        for c in survey.unassigned
        if is_short
        and is_evenly_spaced(c)
        and "log" not in c.hints
        and (not c.tags & _NOT_BINS or "strength" in c.tags)
    ]
    return survey.first("time", ranges or speeds or tagged(steps, "strength", "time") or steps)


def _is_a_grid(column: Column) -> bool:
    """Whether a few values come up again and again, each as often as the others."""
    times = np.bincount(column.head.coded[1])
    return column.kind == "number" and min(times.size, times.min()) > 3 and not np.ptp(times)


def _frequencies(survey: Survey, bins: Roles) -> list[tuple[str, Column, list[Evidence]]]:
    """Each column that could give the frequencies, with its role."""
    value, sure = next(iter(bins.values())), [ev.BINS_WITH_FREQUENCIES]
    is_measured = bool(tagged(bins.values(), "wind", "strength") or survey.answers.bins)
    if "share" in survey.given:
        return [("share", survey.given["share"], sure)]
    if counts := named_counts(survey):
        # Beside ages, or the ends of intervals, a count is only the number of units in a row.
        are_bins = survey.answers.bins or ("wind" in value.tags and is_evenly_spaced(value, distinct=True))
        return [
            ("count", column, [*sure, ev.GIVES_A_SAMPLE_SIZE])
            for column in counts
            if are_bins and len(bins) == 1
        ]
    others = [
        column
        for column in survey.unassigned[:_MOST_COLUMNS]
        if column.kind == "number" and column not in bins.values() and column.rough_values.min(initial=0) >= 0
    ]
    named = [c for c in others if "share" in c.hints and "cumulative" not in c.tags and "Hz" not in c.name]
    is_a_histogram = len(survey.table) <= MOST_BINS and _lists_each_bin_once(survey, value)
    smooth = [c for c in others if is_a_histogram and _has_one_hump(c.rough_values)]
    # Lives that were sorted are smooth too, but they do not rise and then fall.
    are_surely_bins = is_measured or value.kind == "range"
    humped = [c for c in smooth if are_surely_bins or _peaks_inside(c.rough_values)]
    wholes = [c for c in named + (humped if is_sequence(value) else smooth) if _adds_up_to_all(c)]
    wholes += [c for c in tagged(others, "amount") if is_measured and _adds_up_to_all(c) and not is_whole(c)]
    wholes += [c for c in smooth if not c.tags and _adds_up_to_all(c, 0.005) and not is_whole(c)]
    if shares := wholes or (named + tagged(smooth, "time") if is_measured and could_be_bins(value) else []):
        if counts := [c for c in others if is_whole(c) and not c.tags and _is_counted_in(shares[0], c)]:
            return [("count", counts[0], sure)]
        return [("share", column, sure) for column in dict.fromkeys(shares)]
    may_number_rows = is_sequence(value) and not is_measured
    has_named_values = any(ev.NAMED_MEASURE in each for c, each in survey.measures.items() if c is not value)
    if survey.ages_are_given or (may_number_rows and (has_named_values or len(survey.table) < _LEAST_BINS)):
        return []
    level = ev.level_with(
        next(iter(leaders(survey.measures).values()), []) if len(bins) == 1 else [ev.NAMED_PAIR]
    )
    allowed = set() if may_number_rows else {"time", "step"}
    unnamed = [column for column in humped if column.tags <= allowed and "life" not in column.hints]
    counts = [
        column
        for column in unnamed
        if is_whole(column) and not column.tags and are_surely_bins and len(bins) == 1
    ]
    if (
        value.kind == "range"
        and "wind" not in value.tags
        and counts
        and counts == others
        and np.nansum(counts[0].rough_rows) not in _HOURS_IN_A_YEAR
    ):
        return [("count", column, sure) for column in counts]
    return [
        (role, column, level)
        for role, columns in (("count", counts), ("share", unnamed))
        for column in columns
    ]


def _lists_each_bin_once(survey: Survey, bins: Column) -> bool:
    """Or once for each direction or month. A speed that just recurs is a setting, with lives beside it."""
    codes = bins.head.coded[1]
    return not repeats(bins) or any(
        len(set(zip(codes, column.head.coded[1], strict=True))) == codes.size
        for column in survey.table.columns[:_MOST_COLUMNS]
        if not is_varied(column) and repeats(column)
    )


def _is_counted_in(share: Column, column: Column) -> bool:
    """Whether a share was worked out from a column, which then gives the sample size too."""
    shares, counts = np.nan_to_num(share.rough_rows), np.nan_to_num(column.rough_rows)
    if is_whole(share) or not counts.any():
        return False
    return np.allclose(shares / shares.sum(), counts / counts.sum(), atol=_ROUNDED_SHARE, rtol=0)


def _adds_up_to_all(column: Column, slack: float = 0.05) -> bool:
    total = float(np.nansum(column.rough_rows))
    return min(abs(total / 100 - 1), abs(total - 1)) < slack


def _has_one_hump(frequencies: FloatArray) -> bool:
    """Roughly so: a histogram has its wiggles, but few of them."""
    travel = np.abs(np.diff(frequencies, prepend=0, append=0)).sum()
    wiggles = min(_MOST_WIGGLES, _WIGGLES_A_BIN * frequencies.size)
    is_smooth = frequencies.size > 3 and travel < 2 * frequencies.max() * (1 + wiggles)
    return bool(is_smooth and frequencies.min() < frequencies.max() / 2)


def _peaks_inside(frequencies: FloatArray) -> bool:
    return frequencies.size > 5 and 0 < int(np.argmax(frequencies)) < frequencies.size - 2


def naming(survey: Survey, bins: Roles) -> list[Claim]:
    """Which point of each bin its number names, where the file leaves that open."""
    value = next(iter(bins.values()))
    marks = np.unique(value.rough_values)
    if survey.answers.bins or len(bins) > 1 or value.kind != "number" or marks.size < 2:
        return []
    first, half_width = marks[0], (marks[1] - marks[0]) / 2
    if abs(first - half_width) < 0.03 * first or "centre" in value.hints:
        return []
    question = f"Is each number in {quoted(value.name)} the centre of its bin, or one end?"
    ways = ["centre", "lower"]
    ways += ["upper"] if first > 0 else []
    ways += [] if is_evenly_spaced(value, distinct=True) else ["exact"]
    return [Claim(_NAMED_BY[way], settings={"bins": way}, question=question, option="bins") for way in ways]
