"""A proposal as a recipe: whatever the headers say becomes a choice that is written down."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np

from weibull_core.errors import WeibullError

from ..answers import LABELS, TYPED_SURVIVORS, Answers, Question, listed, quoted
from ..build.filters import split_condition
from ..build.join import columns_of_units
from ..build.status import Status
from ..recipe import (
    BinGrid,
    DateFromParts,
    EventLog,
    FillDown,
    Format,
    Groups,
    ImportRecipe,
    Intervals,
    Layout,
    Lifetimes,
    LongToWide,
    Meanings,
    OpenLastBin,
    PeriodCounts,
    ReturnsChart,
    Series,
    State,
    Step,
    ThisFile,
    TwoLists,
    WideToLong,
    choices_of,
    with_choices,
)
from ..tables.cells import kind_of
from ..tables.header_rows import unique_names
from ..tables.table import Column, SourceTable
from ..words import normal, unit_in_header
from .codes import MOST_VALUES
from .event_kinds import read_events
from .labels import with_labels
from .layouts import event_log, periods, returns, side_by_side, two_lists, wind_rose
from .proposal import Proposal, Roles
from .status_meanings import read_status
from .survey import Survey
from .traits import is_dated, is_named_once

_CONFIRMABLE = ("time", "status", "stress", "failed_value", "cumulative", "inspected", "periods", "decimal")
OF_THE_WHOLE = (
    "date_unit",
    "rounded",
    "warranty",
    "records_from",
)  # Answers that a recipe holds as they are.
_CELLS: dict[str, Any] = {"range": "ranges", "clock": "clock"}


def with_old_names(table: SourceTable, answers: Answers) -> SourceTable:
    """A column that has another header now goes by the one that the recipe knows."""
    for text in answers.renamed:
        splits = [
            (text[:place].strip(), text[place + 1 :].strip())
            for place, sign in enumerate(text)
            if sign == "="
        ]
        old, new = next(((old, new) for old, new in splits if new in table.names), ("", ""))
        if not old or old in table.names:
            raise WeibullError(
                f"{quoted(text)} cannot be followed. Write the recipe's name, = and the new header. "
                f"The columns are {listed(table.names, 30)}."
            )
        spec = table.spec and replace(
            table.spec, names=tuple(old if name == new else name for name in table.spec.names)
        )
        table = replace(
            table,
            columns=[
                replace(column, name=old, described_as=new) if column.name == new else column
                for column in table.columns
            ],
            notes=[*table.notes, f"{quoted(new)} is read as {quoted(old)}."],
            spec=spec,
        )
    return table


def steps_asked_for(table: SourceTable, answers: Answers) -> list[Step]:
    def names(given: Iterable[str]) -> tuple[str, ...]:
        return tuple(table.column(name).name for name in given)

    def new(name: str) -> str:
        return unique_names([*table.names, name], len(table.columns) + 1)[-1]

    steps: list[Step] = [FillDown(column=name) for name in names(answers.fill_down)]
    steps += [OpenLastBin(column=name) for name in names(answers.open_last_bin)]
    steps += [DateFromParts(name=name, parts=(name,)) for name in names(answers.year_only)]
    if answers.date_parts:
        steps.append(DateFromParts(name=new("Date"), parts=names(answers.date_parts)))
    if columns := names(answers.wide_to_long):
        steps.append(WideToLong(columns=columns, labels=columns, key=new("Header"), value=new("Value")))
    if answers.long_to_wide:
        if len(answers.long_to_wide) < 3:
            raise WeibullError(
                "Long to wide takes the column of periods, the column of returns, and then those that tell "
                "the lots apart, such as the month and the number shipped."
            )
        key, value, *by = names(answers.long_to_wide)
        steps.append(LongToWide(key=key, value=value, by=tuple(by)))
    return steps


def choices_told(layout: Layout, table: SourceTable, answers: Answers) -> dict[str, Any]:
    """The answers that are choices of this layout, with each column under its exact name."""
    given = answers.given
    if answers.returns and answers.cumulative is None:
        given["cumulative"] = answers.returns == "running_total"
    told = {name: given[name] for name in choices_of(layout) if name in given and name not in answers.columns}
    for name in told.keys() & {"side_by_side", "periods", "frequencies"}:
        told[name] = tuple(table.column(each).name for each in told[name])
    if "unlisted_parts" in told:
        told.setdefault("on_every_asset", ())
    if "lots" in told:
        told["lots"] = None if told["lots"] == "none" else table.column(told["lots"]).name
    return told


def this_file(answers: Answers) -> ThisFile:
    return ThisFile(
        as_of=answers.as_of,
        **{name: getattr(answers, name) for name in TYPED_SURVIVORS},
        keep_lines=tuple(answers.keep_lines),
        skip_lines=tuple(answers.skip_lines),
    )


def confirmed(answers: Answers) -> tuple[str, ...]:
    return tuple(sorted([*answers.given.keys() & _CONFIRMABLE, *["all_units"] * (answers.survivors == 0)]))


def format_of(column: Column) -> Format:
    cells: Any = "dates" if is_dated(column) else _CELLS.get(column.kind, "numbers")
    return Format(
        cells=cells, unit=None if cells == "dates" else unit_in_header(column.described_as or column.name)
    )


def with_formats_told(recipe: ImportRecipe, answers: Answers) -> ImportRecipe:
    formats, labels = dict(recipe.formats), [*recipe.labels.values(), *recipe.status]
    for name in {*recipe.columns, *formats}:
        form = formats.get(name, Format())
        order = "date_order" if form.cells == "dates" else "decimal"
        told = {order: getattr(answers, order), "missing": () if name in labels else tuple(answers.missing)}
        formats[name] = replace(form, **{key: value for key, value in told.items() if value})
    return replace(recipe, formats={name: formats[name] for name in formats if formats[name] != Format()})


def meanings_of(status: Status) -> Meanings:
    """Dates and free text cannot all be listed, so of these only the exceptions are."""
    if is_dated(status.column):
        exceptions = {
            cell: state
            for cell, state in status.states.items()
            if state != State.FAILED or kind_of(cell) not in ("date", "number")
        }
        return Meanings(values={"": State.RUNNING} | exceptions, others="failed_if_a_date")
    if len(status.states) > MOST_VALUES:
        exceptions = {
            cell: state for cell, state in status.states.items() if state != State.FAILED or not cell
        }
        return Meanings(values=exceptions, others="failed")
    return Meanings(values=status.states, assumed=status.assumed)


def recipe_for(survey: Survey, proposal: Proposal, answers: Answers) -> tuple[ImportRecipe, list[str]]:
    """With notes on what was inferred."""
    if proposal.refusal:
        raise WeibullError(proposal.refusal)
    table, answers, notes = survey.table, replace(answers, **proposal.settings), list[str]()
    _refuse_mixed_units(table)
    roles = with_labels(survey, proposal.roles)
    named = {role: column.name for role, column in roles.items()}
    layout = with_choices(proposal.layout, named)
    told = choices_told(layout, table, answers)
    layout = replace(_completed(survey, replace(layout, **told), roles), **told)
    _ask_about_fractions(survey, layout, roles)
    if (
        isinstance(layout, PeriodCounts)
        and answers.survivors is None
        and (ended := periods.ends_at_zero(survey, layout))
    ):
        answers = replace(answers, survivors=0)
        notes.append(f"{quoted(ended.name)} falls to 0, so no unit is still running.")
    if "status" not in {*roles, *answers.columns} and answers.failed_value and "status" in choices_of(layout):
        notes.append(f"No column holds {listed(answers.failed_value)} as a status.")
    steps = list(table.steps)
    if isinstance(layout, EventLog) and "id" in roles and is_named_once(roles["id"]):
        steps.append(FillDown(column=roles["id"].name))
    recipe = ImportRecipe(
        steps=tuple(steps),
        population=table.population,
        layout=layout,
        labels={role: named[role] for role in LABELS if role in named},
        status=_meanings(layout, table, roles, answers, notes),
        where=tuple(answers.where),
        filled_in=_filled_in(survey, roles),
        skip_bad_rows=answers.skip_bad_rows,
        confirmed=confirmed(survey.answers),
        this_file=this_file(answers),
        **{name: each for name, each in answers.given.items() if name in OF_THE_WHOLE},
    )
    # Any column of numbers may be asked for later, as a stress.
    needed = {*recipe.columns, *(split_condition(text, table)[0].name for text in answers.where)}
    described = [column for column in table.columns if column.name in needed or column.kind == "number"]
    described += columns_of_units(survey.whole, table.population).values()
    return with_formats_told(
        replace(recipe, formats={c.name: format_of(c) for c in described}), answers
    ), notes


def _completed(survey: Survey, layout: Layout, roles: Roles) -> Layout:
    """With the choices that the headers settle."""
    if isinstance(layout, Lifetimes | Series):
        return replace(layout, are_readings="time" in roles and "wind" in roles["time"].tags)
    if isinstance(layout, Groups):
        return side_by_side.completed(survey, layout)
    if isinstance(layout, TwoLists):
        return two_lists.completed(layout, roles)
    if isinstance(layout, PeriodCounts):
        return periods.completed(survey, layout, roles)
    if isinstance(layout, ReturnsChart):
        return returns.completed(survey.table, layout)
    if isinstance(layout, BinGrid):
        return wind_rose.completed(layout)
    return event_log.completed(survey.table, layout, roles) if isinstance(layout, EventLog) else layout


def _meanings(
    layout: Layout, table: SourceTable, roles: Roles, answers: Answers, notes: list[str]
) -> dict[str, Meanings]:
    if isinstance(layout, Groups):
        return {name: meanings_of(read_status(table.column(name), answers)) for name in layout.statuses}
    if (column := roles.get("status")) is None:
        return {}
    if not isinstance(layout, EventLog):
        status = read_status(column, answers)
        if isinstance(layout, Intervals) and _has_codes_of_r(status, roles):
            status = replace(status, states=status.states | {"2": State.LEFT})
            notes.append("Code 2 is read as found failed by that age, since code 3 marks the intervals.")
        return {column.name: meanings_of(status)}
    status = read_events(column, answers)
    if layout.sampled and answers.suspended_value is None:
        cells, codes = column.coded
        usual = cells[np.argmax(np.bincount(codes))]
        if status.states[usual] in (State.RUNNING, State.RETIRED):
            status = replace(status, states=status.states | {usual: State.IGNORED})
    return {column.name: meanings_of(status)}


def _has_codes_of_r(status: Status, roles: Roles) -> bool:
    """In R's survival package, 3 marks the intervals, and 2 the units that were found failed."""
    cells, codes = status.column.head.coded
    if not {"2", "3"} <= set(cells) <= {"0", "1", "2", "3"} or status.states["2"] != State.FAILED:
        return False
    first, last = roles.get("lower"), roles.get("upper") or roles.get("time")
    if first is None or last is None:
        return False
    lower, upper = (each.rough_days if is_dated(each) else each.rough_rows for each in (first, last))
    return np.array_equal(np.array(cells)[codes] == "3", lower < upper)


def _filled_in(survey: Survey, roles: Roles) -> tuple[str, ...]:
    """Of several tables or lists side by side, the columns of this one, if it may be the shorter."""
    table, time = survey.table, roles.get("time")
    if time is None or not time.cells.null_count:
        return ()
    own = [column for role, column in roles.items() if role == "id" or role not in LABELS]
    alike = [c for c in table.columns if c not in own and (c.kind, c.tags) == (time.kind, time.tags)]
    if not ("time" in survey.given and alike and not any(map(is_dated, own))):
        own = table.beside(*own)
    return tuple(column.name for column in own) if len(own) < len(table.columns) else ()


def _refuse_mixed_units(table: SourceTable) -> None:
    for column in table.columns:
        if column.tags & {"id", "count"} and len(column.units) > 1:  # A column headed "Unit".
            raise WeibullError(
                f"{quoted(column.name)} mixes units: {', '.join(sorted(column.units))}. "
                "Convert the ages to one unit."
            )


class FractionalCounts(Question):
    pass


def _ask_about_fractions(survey: Survey, layout: Layout, roles: Roles) -> None:
    if not isinstance(layout, Lifetimes | Intervals | TwoLists) or layout.count or "count" in survey.refused:
        return
    for column in survey.free:
        # N and Nb may be elements of an alloy, and a frequency may be the rig's.
        is_a_count = (
            column.tags == {"count"} and column.is_understood and len(name := normal(column.name)) > 2
        )
        if (
            is_a_count
            and not name.startswith("fre")
            and column not in roles.values()
            and np.any(column.rough_values % 1)
        ):
            raise FractionalCounts(
                f"{quoted(column.name)} holds fractions, and a count must be a whole number of units. "
                "Round or scale them in the file, or read it without them.",
                "count",
                {"Without them: each row is one unit": {"count": "none"}},
            )
