"""The signs that a column holds the readings of a meter that keeps counting, and not lives."""

import math

import numpy as np

from ..tables.table import Column
from ..words import event_word, is_planned_work, status_word
from .counts import named_counts
from .headers import tagged
from .survey import Survey
from .traits import is_evenly_spaced, is_running_total, is_sequence, is_serial, numbers_blocks

_MOST_COMPARED = 8  # Columns, for one that holds the steps of another.
_NO_METER = {"wind", "strength", "stress", "id", "number"}
_BY_CHANCE, _IN_STEP = 0.02, 0.9999
_LONG_RUN = 10  # Rows for each unit.
_NEARLY_ALL = 0.95  # A few readings are mistyped.
_MANY_STEPS, _OFTEN = 20, 0.35  # No meter falls so often from one date to the next.
_FAR_LIKELIER = 8  # In log-likelihood. Under one sorted Weibull sample in a thousand gets so far.
_STEEPEST_CLOCK = 2  # A steeper power law is as like strengths that crowd under a ceiling.
# Last rows that are marked say little where most rows are the last of their asset.
_FEW_ASSETS, _LAST_ROWS_OF_FEW, _LAST_ROWS_OF_MANY = 3, 0.35, 0.7


def is_meter(survey: Survey, column: Column) -> bool:
    fleet = survey.fleet
    if column.kind != "number" or column.tags & _NO_METER:
        return False
    if "log" in column.hints and not _says_meter(survey, column):
        return False  # Work orders are numbered as they come.
    if column is fleet.asset or any(cell.endswith("+") for cell in column.sample):
        return False
    if counts_each_step(survey, column) or _keeps_the_time_of_a_log(survey, column):
        return True
    if fleet.asset and "specimen" in fleet.asset.hints and "life" in column.hints:
        return False  # A specimen has one life.
    if fleet.asset is None and "cumulative" not in column.tags:
        return _is_one_machines_clock(survey, column)
    # Groups that were each sorted rise too, so rising alone counts only beside a sure asset.
    is_sure = (
        fleet.asset is None or fleet.asset_is_named or survey.speaks_of_work or numbers_blocks(fleet.asset)
    )
    if is_sure and _rises(survey, column):
        return True
    recurs = bool(np.bincount(fleet.positions).max() > 1)
    return recurs and (_says_meter(survey, column) or _ends_running(survey, column))


def is_surely_a_meter(survey: Survey, column: Column) -> bool:
    """Whether its values rise within each named asset, and its header or the status bears that out."""
    asset = survey.fleet.asset
    return (
        bool(asset and asset.hints & {"asset", "place"})
        and _rises(survey, column)
        and not _is_sorted(column)
        and (_says_meter(survey, column) or _ends_running(survey, column))
    )


def _rises(survey: Survey, column: Column) -> bool:
    """Whether values rise within each asset, too regularly for chance."""
    fleet, values = survey.fleet, column.rough_rows
    steps = fleet.steps(values, values, fleet.days)
    if not steps.size or (fleet.asset is None and "cumulative" not in column.tags):
        return False
    if np.all(steps == 1) or is_sequence(column):
        return False  # It only numbers the events.
    if _is_sorted(column) and not _says_meter(survey, column):
        return False
    log_chance = -sum(math.lgamma(size + 1) for size in np.bincount(fleet.positions))
    mostly_rises = np.mean(steps >= 0) >= _NEARLY_ALL and np.mean(steps > 0) > 0.5
    return bool(log_chance < math.log(_BY_CHANCE) and mostly_rises)


def counts_each_step(survey: Survey, column: Column, step: int = 1) -> bool:
    """Whether each of several units has a row for every cycle or hour that it ran, or had left to run."""
    fleet, values = survey.fleet, column.rough_rows
    is_a_time = "time" in column.tags if column.headed else len(survey.table.columns) > _MOST_COMPARED
    if not (is_a_time and fleet.asset and fleet.positions.any()) or named_counts(survey):
        return False
    steps = fleet.steps(values, values)
    return bool(steps.size >= _LONG_RUN * (fleet.positions.max() + 1) and np.all(steps == step))


def _keeps_the_time_of_a_log(survey: Survey, column: Column) -> bool:
    """Whether values only restate the moments of events, while the same machines come up again."""
    fleet, days, values = survey.fleet, survey.fleet.days, column.rough_rows
    if days is None or survey.statuses or survey.is_series or "life" in column.hints:
        return False
    if values.size < _MANY_STEPS or not (np.ptp(days) > 0 and np.ptp(values) > 0 and np.any(days % 1)):
        return False
    return bool(np.corrcoef(days, values)[0, 1] > _IN_STEP and (fleet.asset or fleet.possible_assets))


def _is_sorted(column: Column) -> bool:
    """Lives that are sorted rise within any label."""
    return bool(np.all(np.diff(column.rough_rows) >= 0))


def _says_meter(survey: Survey, column: Column) -> bool:
    """By its header, or by a start at 0 for every asset."""
    fleet = survey.fleet
    zeros = np.bincount(fleet.positions, column.rough_rows == 0)
    if "cumulative" in column.tags or (zeros.size > 1 and np.all(zeros == 1)):
        return True
    if "meter" not in column.hints:
        return False
    asset, steps = fleet.asset, fleet.steps(column.rough_rows, column.rough_rows, fleet.days)
    if asset is None or "id" in survey.given or survey.speaks_of_work:
        return True
    # A list of lives may be headed "Odometer" too, and name a place or a rig that has no meter of its own.
    if "asset" in asset.hints or "id" in asset.tags:
        return fleet.days is None or steps.size < _MANY_STEPS or bool(np.mean(steps < 0) < _OFTEN)
    is_in_turn = steps.size > 0 and max(np.mean(steps >= 0), np.mean(steps <= 0)) >= _NEARLY_ALL
    return bool(is_in_turn and not _is_sorted(column))


def _ends_running(survey: Survey, column: Column) -> bool:
    """Whether one status marks just the largest value of every asset, in whatever order the rows are."""
    positions = survey.fleet.positions
    order = np.lexsort((column.rough_rows, positions))
    is_last = np.diff(positions[order], append=-1) != 0
    assets, rows = int(is_last.sum()), is_last.size
    most = _LAST_ROWS_OF_MANY if assets > _FEW_ASSETS else _LAST_ROWS_OF_FEW
    if assets >= most * rows:
        return False
    for status in survey.statuses:
        cells, codes = status.head.coded
        mark = codes[order[-1]]
        if np.array_equal(codes[order] == mark, is_last):
            word = status_word(cells[mark])
            if assets == 1:  # A list may have one survivor, but has no "End" of its record.
                return word is None and event_word(cells[mark]) == "retired"
            return survey.fleet.asset_is_named or word != "failed"
    return False


def _is_one_machines_clock(survey: Survey, column: Column) -> bool:
    if not _could_be_a_clock(survey, column):
        return False
    others = _other_numbers(survey, column)
    if not others:
        counts_failures = any(map(is_sequence, tagged(survey.free, "failed")))
        is_a_record = "elapsed" in column.hints or counts_failures or bool(survey.statuses)
        return is_a_record and _rises_like_a_clock(column)
    gaps = [each for each in others if "time" in each.tags or not each.tags & {"count", "failed"}]
    return any(is_running_total(column, each) for each in gaps)


def only_looks_like_a_clock(survey: Survey, column: Column) -> bool:
    """Nothing but the pace of its values says so. That earns a warning: a plain list draws no question."""
    is_alone = _could_be_a_clock(survey, column) and not _other_numbers(survey, column)
    return is_alone and not column.tags & _NO_METER and _rises_like_a_clock(column)


def _could_be_a_clock(survey: Survey, column: Column) -> bool:
    is_a_numbering = is_evenly_spaced(column) or is_serial(column)
    # The survivors of a fleet spread as evenly as events do. Planned changes bunch at one age.
    has_survivors = any(not any(map(is_planned_work, set(each.sample))) for each in survey.statuses)
    return not ("life" in column.hints or has_survivors or survey.stamps or is_a_numbering)


def _other_numbers(survey: Survey, column: Column) -> list[Column]:
    return [
        each
        for each in survey.free[:_MOST_COMPARED]
        if each.kind == "number" and each is not column and not is_sequence(each)
    ]


def _rises_like_a_clock(column: Column) -> bool:
    """Whether rising values are far likelier to be the moments of one machine's failures than sorted lives.

    Lives thin out in a tail. The failures of a machine go on at their pace, as a power law, to the last row.
    """
    times = column.rough_rows
    if times.size < 3 or not np.isfinite(times).all() or times[0] <= 0 or not _is_sorted(column):
        return False
    if np.mean(np.diff(times) > 0) < _NEARLY_ALL:
        return False  # Few failures of one machine fall on the same moment.
    logs, shapes = np.log(times / times[-1]), np.geomspace(0.1, 30, 200)
    exponent = -1 / logs.mean()
    # Each is the largest log-likelihood for a row, less the terms that they share.
    as_lives = np.max(np.log(shapes / np.exp(np.outer(shapes, logs)).mean(axis=1)) - shapes / exponent)
    return bool(exponent < _STEEPEST_CLOCK and times.size * (np.log(exponent) - as_lives) > _FAR_LIKELIER)
