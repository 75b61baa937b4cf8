"""Which column holds the time or value to fit: what speaks for and against each."""

from itertools import combinations

from ..tables.table import Column
from ..words import normal, unit_in_header
from . import evidence as ev
from .codes import is_flag
from .columns import Columns
from .evidence import Evidence
from .headers import MEASURES, SURVIVING, hinted, numbered_alike, tagged
from .traits import (
    could_be_bearings,
    has_blanks,
    has_few_levels,
    is_an_axis,
    is_constant,
    is_mostly_negative,
    is_plotting_position,
    is_rescaled,
    is_serial,
    is_varied,
    is_year,
)

Measures = dict[Column, list[Evidence]]
_MOST_COMPARED = 8  # Columns, for one that is worked out from another.


def leaders(measures: Measures, most: int = 30) -> Measures:
    """The columns that no other clearly beats."""
    best = max(map(ev.score, measures.values()), default=0)
    return dict([pair for pair in measures.items() if best - ev.score(pair[1]) < ev.CLEAR_LEAD][:most])


def weigh_measures(survey: Columns) -> Measures:
    if "time" in survey.given or "time" in survey.refused:
        return {column: [ev.NAMED_MEASURE] for column in survey.pick("time", ())}
    taken = (*survey.statuses, *survey.stamps, *survey.entry.values())
    candidates = [c for c in survey.unassigned if c.kind in ("number", "range", "clock") and c not in taken]
    measures = {column: _on_its_own(survey, column, candidates) for column in candidates}
    # "Sample 1", "Sample 2" and so on hold what was measured on each, and are no labels.
    labelled = [c for c in tagged(candidates, "id", "group") if is_varied(c) and not is_serial(c)]
    measures |= {column: [] for column in numbered_alike(labelled) if ev.score(measures[column]) < 0}
    if not survey.statuses and len(plain := [c for c in candidates if _could_be_measured(survey, c)]) > 1:
        measures |= {
            column: [ev.EVEN_STEPS]
            for column in plain
            if is_an_axis(column) and ev.score(measures[column]) >= 0
        }
    named = [column for column in candidates if measures[column] == [ev.NAMED_MEASURE]]
    if survey.is_logged and not tagged(named, "wind"):  # T is then a temperature, and no time.
        return measures | {column: [] for column in named}
    for column, diagnostic in _among_the_named(survey, named).items():
        measures[column].append(diagnostic)
    for first, second in combinations(named[:_MOST_COMPARED], 2):
        if ev.score(measures[first]) == ev.score(measures[second]) and is_rescaled(first, second):
            measures[second].append(ev.THE_SAME_IN_ANOTHER_UNIT)
    return measures


def _could_be_measured(survey: Columns, column: Column) -> bool:
    """As counts, codes and row numbers could not."""
    is_a_clock = bool(column.tags & {"time", "value"}) and is_an_axis(column)
    return column in survey.numbers and (is_a_clock or (is_varied(column) and not is_serial(column)))


def _among_the_named(survey: Columns, named: list[Column]) -> dict[Column, Evidence]:
    """Where several headers name a time or a value, those that do so less well."""
    lives = [
        column for column in hinted(named, "life") if column.is_understood and not has_blanks(column.head)
    ]
    speeds = [column for column in tagged(named, "wind") if not could_be_bearings(column)]
    winds = [c for c in tagged(named, "wind") if survey.is_series or normal(c.name) != "speed"]
    if winds and survey.stamps and not lives:
        return {column: ev.LESS_CLEARLY_NAMED for column in named if column not in (speeds or winds)}
    has_an_outcome = any(_names_an_outcome(column) and is_varied(column) for column in named)
    strengths = [] if survey.statuses else tagged(named, "strength")
    strength_levels = max((len(set(column.sample)) for column in strengths), default=0)
    diagnostics = {}
    for column in named:
        is_a_level = column.tags & {"strength", "wind"} and not is_varied(column)
        is_a_setting = has_few_levels(column) or is_a_level or "stress" in column.tags
        if lives and "time" in column.tags and not column.is_understood and "life" not in column.hints:
            diagnostics[column] = ev.LESS_CLEARLY_NAMED
        elif (has_an_outcome and is_a_setting and not _names_an_outcome(column)) or (
            strength_levels > len(set(column.sample)) and has_few_levels(column) and _could_be_a_cure(column)
        ):
            diagnostics[column] = ev.ONLY_A_CONDITION_OF_THE_TEST
    return diagnostics


def _could_be_a_cure(column: Column) -> bool:
    """The age of concrete, the time in a furnace, or the day of making."""
    return "time" in column.tags and (
        "age" in column.hints or "step" in column.tags or not column.is_understood
    )


def _names_an_outcome(column: Column) -> bool:
    """Whether a header names a life, and not just any time."""
    says_life = "life" in column.hints or "failed" in column.tags or unit_in_header(column.name) == "cycles"
    return "time" in column.tags and column.is_understood and says_life


def _on_its_own(survey: Columns, column: Column, candidates: list[Column]) -> list[Evidence]:
    tags, alone, has_rivals = column.tags, len(survey.table.columns) == 1, len(candidates) > 1
    if column.kind == "clock":
        says_life = "life" in column.hints or "failed" in tags
        return [ev.NAMED_MEASURE if says_life and "other" not in tags else ev.MAY_BE_A_TIME_OF_DAY]
    if column not in survey.numbers or ("share" in column.hints and not tags & MEASURES):
        is_an_id = tags & {"id", "number"} or is_serial(column) or is_year(column)
        return [ev.NOT_A_MEASUREMENT if is_an_id else ev.NOT_A_LIFE_BY_ITS_HEADER]
    if "label" in column.hints and not tags and not alone:
        return [ev.NOT_A_LIFE_BY_ITS_HEADER]
    if is_constant(column) and not tags & {"time", *SURVIVING} and has_rivals:
        return [ev.NOT_A_MEASUREMENT]
    if is_mostly_negative(column) and not tags & MEASURES and has_rivals:
        return [ev.MOSTLY_NEGATIVE]
    is_a_bare_age = (
        "age" in column.hints and tags == {"time"} and (column.is_understood or "person" in column.hints)
    )
    if is_a_bare_age and hinted(survey.table.columns, "person"):
        return []  # A person's age is not how long they were followed.
    is_label = not alone and (is_flag(column) or is_serial(column))
    if tags & {"time", "period", "failed", *SURVIVING} and (column.is_understood or not tags <= SURVIVING):
        if "time" in tags or not is_label or ("period" in tags and not tagged(survey.numbers, "time")):
            return [ev.NAMED_MEASURE]
    elif tags & {"wind", "strength"} and not (is_label and "strength" in tags and has_rivals):
        beside_lives = survey.statuses and tagged((c for c in candidates if c in survey.numbers), "time")
        return [ev.NAMED_MEASURE, *([ev.ONLY_A_CONDITION_OF_THE_TEST] if beside_lives else [])]
    is_a_numbering = not alone and (is_serial(column) or is_year(column))
    if (is_label and has_rivals) or is_a_numbering or _ranks_another(column, candidates):
        return [ev.NOT_A_MEASUREMENT]
    is_a_coordinate = normal(column.name) == "x" and any(normal(each.name) == "y" for each in candidates)
    return [ev.CALLED_A_VALUE] if ("value" in tags and not is_a_coordinate) or column.name == "N" else []


def _ranks_another(column: Column, candidates: list[Column]) -> bool:
    others = [each for each in candidates[:_MOST_COMPARED] if each is not column and not is_serial(each)]
    could_be_percents = column.rough_values.max(initial=0) <= 100
    return could_be_percents and any(is_plotting_position(column, each) for each in others)
