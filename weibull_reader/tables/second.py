"""A second table beside the first: from another file, or from another sheet of the same workbook."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from weibull_core.errors import WeibullError

from ..answers import Answers, Question
from ..recipe import ImportRecipe, TableSpec
from .table import SourceTable


def with_second(
    load: Callable[[Any, Answers, TableSpec | None], SourceTable],
    content: Any,
    second: Any,
    answers: Answers,
    recipe: ImportRecipe | None,
) -> SourceTable:
    """`load` makes a table of either content. `second` is None unless it is a file of its own."""
    stored = recipe.population if recipe else None
    is_a_sheet = second is None and bool(answers.population_sheet or (stored and stored.is_a_sheet))
    own = answers if is_a_sheet else replace(answers, population_sheet=None)
    first = load(content, own, recipe.table if recipe else None)
    if second is None and not is_a_sheet:
        if stored:
            raise WeibullError(
                "This recipe reads a second table beside the first. Give that too, as the population."
            )
        return first
    try:
        other = load(
            content if is_a_sheet else second,
            Answers(sheet=answers.population_sheet),
            stored.table if stored else None,
        )
    except Question as question:
        if question.option != "sheet":
            raise WeibullError(
                f"The second table cannot be read. {question} Give its columns a header."
            ) from None
        single = [reply["sheet"] for reply in question.choices.values() if len(reply) == 1]
        choices = {name: {"population_sheet": name} for name in single}
        raise Question("Which sheet holds the second table?", "population_sheet", choices) from None
    except WeibullError as error:
        raise WeibullError(f"The second table cannot be read. {error}") from None
    if is_a_sheet and other.sheet == first.sheet:
        raise WeibullError("The second table must be another sheet of a workbook, or a file of its own.")
    return replace(first, second=replace(other, is_a_sheet=is_a_sheet))
