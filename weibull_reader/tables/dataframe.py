"""A pandas DataFrame as a Table. Each value becomes the text that reads back to it."""

import datetime as dt
import re
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from weibull_core.errors import WeibullError
from weibull_core.units import SECONDS

from ..answers import PARSING, Answers
from ..words import unit_in_header
from .frame import NO_NUMBERS
from .header_rows import unique_names
from .limits import check_extent
from .sheet import cell_text
from .table import Column, SourceTable, line_list
from .trim import trimmed


def table_of(frame: pd.DataFrame | pd.Series, answers: Answers) -> SourceTable:
    """A "line" is a row's place, counted from 1."""
    for name in PARSING:
        if getattr(answers, name) != getattr(Answers, name):
            raise WeibullError(f"{name} says how to parse a file, and a DataFrame is parsed. Leave it out.")
    frame = pd.DataFrame(frame)
    if frame.empty:
        raise WeibullError(NO_NUMBERS)
    check_extent(*frame.shape)
    # The index comes last, so that columns keep their numbers.
    series = [frame.iloc[:, place] for place in range(frame.shape[1])] + _index_columns(frame.index)
    headers = [_header(each.name) for each in series]
    # The numbers that pandas gives to columns with no header name them, but say nothing about them.
    numbered = range(frame.shape[1]) if list(frame.columns) == list(range(frame.shape[1])) else ()
    names = unique_names(headers, len(series))
    columns = [
        Column(name, _cells(values, name, answers.decimal), bool(header) and place not in numbered)
        for place, (name, header, values) in enumerate(zip(names, headers, series, strict=True))
    ]
    table = SourceTable(columns, np.arange(1, len(frame) + 1))
    if not (filled := table.filled_rows).all():
        table.notes.append(f"Empty rows, not read as data: line {line_list(table.lines[~filled], 5)}.")
    return trimmed(table, answers)


def _index_columns(index: pd.Index) -> list[pd.Series]:
    """Each level of the index, unless it only numbers the rows."""
    levels = [index.get_level_values(level) for level in range(index.nlevels)]
    return [
        pd.Series(level, name="index" if level.name is None else level.name)
        for level in levels
        if level.name is not None or not pd.api.types.is_numeric_dtype(level)
    ]


def _header(name: Any) -> str:
    parts = [_text(part) for part in (name if isinstance(name, tuple) else [name])]
    words = [part for part in parts if part and not re.match(r"Unnamed: \d", part)]
    return " ".join(words).removesuffix(" 00:00:00")


def _cells(values: pd.Series, name: str, decimal: str | None) -> pa.ChunkedArray:
    if isinstance(values.dtype, pd.CategoricalDtype):
        codes = values.cat.codes.to_numpy()
        return _cells(pd.Series(values.cat.categories), name, decimal).take(pa.array(codes, mask=codes < 0))
    values = values.infer_objects()
    if values.dtype.kind == "m":
        unit = unit_in_header(name) or ""
        unit = unit if unit in SECONDS else "hours"
        lengths = _numbers(values / pd.Timedelta(seconds=SECONDS[unit]), decimal)
        cells = pc.binary_join_element_wise(lengths, unit, " ")
    elif values.dtype.kind == "f":
        cells = _numbers(values, decimal)
    elif values.dtype.kind in "iuM" or isinstance(values.dtype, pd.StringDtype):
        text = pc.utf8_trim_whitespace(pa.array(values.astype("string")))
        cells = pc.if_else(pc.equal(text, ""), None, text)
    else:
        cells = pa.array([_text(value) or None for value in values], pa.string())
    cells = cells.cast(pa.string())
    return cells if isinstance(cells, pa.ChunkedArray) else pa.chunked_array([cells])


def _numbers(values: pd.Series, decimal: str | None) -> pa.Array:
    text = pa.array(values.to_numpy(float, na_value=np.nan), from_pandas=True).cast(pa.string())
    # A true number must not be mistaken for text with a thousands point.
    text = pc.replace_substring_regex(text, r"^-?[1-9][0-9]{0,2}\.[0-9]{3}$", r"\00")
    return pc.replace_substring(text, ".", ",") if decimal == "comma" else text


def _text(value: Any) -> str:
    if pd.isna(value) is True:
        return ""
    if isinstance(value, pd.Interval):
        return (
            f">{_text(value.left)}"
            if value.right == np.inf
            else f"{_text(value.left)} - {_text(value.right)}"
        )
    if isinstance(value, dt.date):  # Unlike a spreadsheet's, an early date is no length of time.
        return str(value)
    return cell_text(float(value) if isinstance(value, np.floating) else value)
