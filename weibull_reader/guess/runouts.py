"""Run-outs that show only as a tie at the limit of the test."""

import re
from collections import Counter

import numpy as np

from ..tables.table import Column
from .proposal import Claim

_FEW_RUNOUTS = 0.01  # Of all values. A long series has ties of its own.
_ROUND_DIGITS = 2  # A limit has no more significant digits.
_MOST_COMPARED = 200


def runout_claims(columns: list[Column]) -> list[Claim]:
    """A tie at the largest value, unlike the others, may be where a test was stopped."""
    values = np.concatenate([column.rough_rows for column in columns])
    ties = Counter(values[np.isfinite(values) & (values > 0)].tolist())
    if len(ties) < 3:
        return []
    top = max(ties)
    at_top = ties.pop(top)
    usual_digits = np.median([_digits(value) for value in list(ties)[:_MOST_COMPARED]])
    # One value in ten is a digit shorter by chance, so a mere pair must also be a likely limit: 250 or 72.
    is_likely = (
        at_top > 2 or usual_digits > _digits(top) + 1 or top % 5 == 0 or top % 12 == 0 or _digits(top) == 1
    )
    is_rounder = _digits(top) <= _ROUND_DIGITS < usual_digits and is_likely
    is_a_crowd = at_top >= max(3, _FEW_RUNOUTS * values.size) and at_top > 2 * max(ties.values())
    if not (at_top > max(ties.values()) if is_rounder else is_a_crowd):
        return []
    question = (
        f"Several values tie at the top, {top:,.10g}. Are they run-outs, still intact when the test stopped?"
    )
    return [
        Claim(
            "Yes: they are run-outs",
            settings={"runout_at": f"{top:.15g}"},
            question=question,
            option="runout_at",
        )
    ]


def _digits(value: float) -> int:
    return len(re.sub(r"e.*|\.", "", f"{value:.12e}").rstrip("0"))
