"""File → table → recipe → LifeData. What a file cannot settle raises a Question."""

import os
import sys
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from .answers import LINES, Answers, Question, UnusableRows
from .build.reading import Reading
from .guess.chooser import Candidates
from .guess.reuse import for_this_table, is_overridable, read_by
from .recipe import ImportRecipe, TableSpec
from .tables.files import File, content_of
from .tables.second import with_second
from .tables.source import load_table
from .tables.table import SourceTable

if TYPE_CHECKING:
    from pandas import DataFrame, Series

__all__ = ["Question", "Reading", "UnusableRows", "read_life_data"]


def read_life_data(
    source: "File | DataFrame | Series",
    recipe: "File | ImportRecipe | None" = None,
    population: "File | DataFrame | None" = None,
    **answers: Any,
) -> Reading:
    """Read a path, an open file, bytes or a DataFrame. Keywords answer questions: docs/data-formats.md.

    With a `recipe`, as its JSON or the path of that, nothing is guessed. The `population` is a second table,
    of all units or of lots.
    """
    given, stored = Answers.of(answers), None if recipe is None else _recipe(recipe)
    contents = _content(source), None if population is None else _content(population)
    table = with_second(_table, *contents, given, stored)
    if stored is None:
        return Candidates.of(table, given).reading()
    stored = for_this_table(stored, table)
    lines = {name: getattr(given, name) or getattr(stored.this_file, name) for name in LINES}
    if any(lines.values()):
        table = with_second(_table, *contents, replace(given, **lines), stored)
    if is_overridable(stored, given, table.second is not None):
        return read_by(table, stored, given)
    return Candidates.of(table, given).reading()


def _content(source: "File | DataFrame | Series") -> "bytes | DataFrame | Series":
    pandas = sys.modules.get("pandas")  # Slow to import, and whoever has a DataFrame has done so.
    return source if pandas and isinstance(source, pandas.DataFrame | pandas.Series) else content_of(source)


def _recipe(given: "File | ImportRecipe") -> ImportRecipe:
    if isinstance(given, ImportRecipe):
        return given
    is_text = isinstance(given, str) and ("{" in given or not given.strip()) and not os.path.exists(given)
    return ImportRecipe.from_json(given if isinstance(given, str) and is_text else content_of(given))


def _table(content: "bytes | DataFrame | Series", answers: Answers, spec: TableSpec | None) -> SourceTable:
    if isinstance(content, bytes):
        return load_table(content, answers, spec=spec)
    from .tables.dataframe import table_of

    return table_of(content, answers)
