"""A series of readings, such as a wind logger's. What is missing is left out and counted."""

import re

import numpy as np
import pyarrow.compute as pc

from weibull_core.numerics import BoolArray, FloatArray

from ..recipe import Series
from ..tables.cells import mask
from . import lifetimes
from .values import Observations, Values

_FEW_UNSTAMPED = 0.2
_MOST_CODES, _WELL_ABOVE = 5, 1.25
_MISSING_CODE = re.compile(r"9{2,}(\.9*)?|[67]999|32767|65535")


def observe(values: Values, layout: Series) -> Observations:
    found = lifetimes.times_in(values, layout, values.roles["time"], None, gaps=True)
    if layout.stamp:
        unstamped = ~mask(
            pc.match_substring_regex(values.table.column(layout.stamp).cells, r"^\D{0,9}\d+\D\d|^\d{6}")
        )
        # Some loggers write the date only when it changes.
        if np.sum(unstamped & ~np.isnan(found.lower)) < _FEW_UNSTAMPED * unstamped.size:
            values.drop(unstamped, "Rows with no time stamp, which are not readings")
    missing = np.isnan(found.lower) | values.faulty() | _are_codes(found.lower)
    words = values.faulty() & np.isnan(found.lower) & ~values.dropped
    # With more words than readings this is hardly a logger's column, and the rows are listed.
    if words.sum() < np.sum(~missing):
        values.drop(missing, "Missing or faulty readings")
    else:
        values.reject(missing, "it has no reading")
    return found


def _are_codes(readings: FloatArray) -> BoolArray:
    """Codes such as 999.9, where they stand well above every true reading."""
    distinct = np.unique(readings[np.isfinite(readings)])[::-1][: _MOST_CODES + 1]
    codes = [value for value in distinct if _MISSING_CODE.fullmatch(f"{value:.10g}")]
    highest = next((value for value in distinct if value not in codes), np.inf)
    return np.isin(readings, [code for code in codes if code > _WELL_ABOVE * highest])
