"""A stored recipe on a table that may be a later export, with any keywords that override it."""

import re
from dataclasses import replace
from typing import Any

from ..answers import LABELS, MEANINGS, POPULATION_COLUMNS, Answers, Question, quoted
from ..build.filters import split_condition
from ..build.reading import Reading
from ..build.rows import build, prepared
from ..build.status import Status
from ..build.steps import after_steps
from ..recipe import (
    EventLog,
    Format,
    ImportRecipe,
    ReturnsChart,
    State,
    ThisFile,
    choices_of,
    inputs_of,
    with_choices,
)
from ..tables.table import SourceTable
from .diagnosis import with_diagnostics
from .drafting import (
    OF_THE_WHOLE,
    choices_told,
    confirmed,
    format_of,
    meanings_of,
    steps_asked_for,
    this_file,
    with_formats_told,
    with_old_names,
)
from .layouts import returns
from .status_meanings import as_answered

_MOST_OFFERED = 8


def is_overridable(recipe: ImportRecipe, answers: Answers, has_second: bool) -> bool:
    """Keywords that ask for another layout, or another second table, leave nothing of a recipe to follow."""
    if has_second != (recipe.population is not None):
        return False
    for name in answers.given.keys() & {"population_is", *POPULATION_COLUMNS}:
        held = getattr(
            recipe.population, "holds" if name == "population_is" else name.removeprefix("population_"), None
        )
        held = "failed" if held == "running" and recipe.population and recipe.population.is_first else held
        if (held or "none").casefold() != answers.given[name].casefold():
            return False
    roles = {role for role, name in answers.columns.items() if name != "none" and role not in LABELS}
    roles |= {"side_by_side"} if answers.side_by_side else set()
    return answers.layout in (None, recipe.layout.kind) and roles <= set(choices_of(recipe.layout))


def for_this_table(recipe: ImportRecipe, table: SourceTable) -> ImportRecipe:
    """Without what held only for another export."""
    if recipe.this_file == ThisFile() or recipe.this_file.checksum == table.checksum():
        return recipe
    return replace(recipe, this_file=ThisFile())


def read_by(table: SourceTable, recipe: ImportRecipe, answers: Answers) -> Reading:
    table = with_old_names(table, answers)
    seen = recipe.table.names if recipe.table else table.names
    new = [column.name for column in table.columns if column.headed and column.name not in seen]
    if population := recipe.population:
        of_units = [population.id, population.start, population.end, population.count]
        needed = filter(None, of_units) if population.is_first else population.joined.values()
        _ask_for_missing(table, recipe, answers, list(needed), new)
        recipe = replace(recipe, population=replace(population, table=table.second and table.second.spec))  # type: ignore[arg-type]
        table = prepared(table, replace(recipe, steps=()))
    steps = tuple(dict.fromkeys([*recipe.steps, *steps_asked_for(table, answers)]))
    for step in steps:
        _ask_for_missing(table, recipe, answers, list(inputs_of(step)), new)
        table = after_steps(table, [step])
    before = recipe
    recipe = _with_roles(replace(recipe, steps=steps), table, answers)
    layout = replace(recipe.layout, **choices_told(recipe.layout, table, answers))
    if isinstance(layout, ReturnsChart):
        layout = returns.with_later_periods(
            table, layout, table.names if steps else new, is_told=bool(answers.periods)
        )
    told = {
        name: each
        for name, each in answers.given.items()
        if name in ("where", "skip_bad_rows", *OF_THE_WHOLE)
    }
    given = {name: each for name, each in vars(this_file(answers)).items() if each not in (None, (), "")}
    recipe = replace(
        recipe,
        layout=layout,
        this_file=replace(recipe.this_file, **given),
        confirmed=tuple(sorted({*recipe.confirmed, *confirmed(answers)})),
        **told,
    )
    known = recipe.table.names if recipe.table and not steps else ()
    filtered = [
        name for name in known if any(re.match(rf"{re.escape(name)} *[=!<>]", each) for each in recipe.where)
    ]
    _ask_for_missing(table, recipe, answers, [*recipe.columns, *filtered], new)
    formats = dict(recipe.formats)
    for column in table.columns if answers.renamed else ():  # A new header may name a new unit.
        if column.described_as and column.name in recipe.columns and (unit := format_of(column).unit):
            formats[column.name] = replace(formats.get(column.name, Format()), unit=unit)
    for text in set(recipe.where) - set(before.where):
        column = split_condition(text, table)[0]
        formats.setdefault(column.name, format_of(column))
    recipe = _with_meanings(with_formats_told(replace(recipe, formats=formats), answers), table, answers)
    return with_diagnostics(build(table, recipe), new=new)


def _ask_for_missing(
    table: SourceTable, recipe: ImportRecipe, answers: Answers, needed: list[str], new: list[str]
) -> None:
    present = set(map(str.casefold, table.names))
    for name in (each for each in needed if each.casefold() not in present):
        offered = [each for each in new if each in table.names] or [
            each for each in table.names if each not in needed
        ]
        choices: dict[str, dict[str, Any]] = {
            f"It is {quoted(each)} now": {"renamed": [*answers.renamed, f"{name}={each}"]}
            for each in offered[:_MOST_OFFERED]
        }
        if roles := [role for role, each in recipe.labels.items() if each == name]:
            choices["Do without it"] = dict.fromkeys(roles, "none")
        raise Question(
            f"The recipe needs the column {quoted(name)}, which this file lacks. Which is it?",
            "renamed",
            choices,
        )


def _with_roles(recipe: ImportRecipe, table: SourceTable, answers: Answers) -> ImportRecipe:
    """A column that takes over a role takes over its format, unless its own header says more."""
    layout, labels, formats, status = (
        recipe.layout,
        dict(recipe.labels),
        dict(recipe.formats),
        dict(recipe.status),
    )
    for role, given in answers.columns.items():
        column = None if not given or (given == "none" and given not in table.names) else table.column(given)
        name, old = column.name if column else None, recipe.roles.get(role)
        if name == old:
            continue
        if column and column.name not in formats:
            is_moved = old is not None and old not in table.names
            own = format_of(column)
            formats[column.name] = formats.get(old or "", own) if is_moved and own == Format() else own
            if is_moved and old in status:
                status[column.name] = status[old]
        if role in LABELS:
            labels = {each: header for each, header in (labels | {role: name}).items() if header}
        layout = with_choices(layout, {role: name})
    return replace(recipe, layout=layout, labels=labels, formats=formats, status=status)


def _with_meanings(recipe: ImportRecipe, table: SourceTable, answers: Answers) -> ImportRecipe:
    """Values that the recipe knows and this table lacks keep their meaning."""
    names = [recipe.roles["status"]] if "status" in recipe.roles else getattr(recipe.layout, "statuses", ())
    status, is_a_log = (
        {name: each for name, each in recipe.status.items() if name in names},
        isinstance(recipe.layout, EventLog),
    )
    for name in names if answers.given.keys() & set(MEANINGS) else ():
        known = Status.of(table.without_added().column(name), status.get(name))
        otherwise = State.IGNORED if is_a_log else State.RUNNING
        rest = {
            cell: otherwise if state >= State.FAILED or state == State.OPEN else state
            for cell, state in known.states.items()
        }
        said = meanings_of(as_answered(known, answers, rest))
        absent = (
            {cell: state for cell, state in status[name].values.items() if cell not in known.states}
            if name in status
            else {}
        )
        status[name] = replace(said, values=absent | dict(said.values))
    return replace(recipe, status=status)
