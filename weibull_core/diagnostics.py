"""A reason to distrust a result. It travels with the result to every page, the report and the command."""

from dataclasses import dataclass
from enum import Enum, IntEnum, auto


class Kind(Enum):
    LEFT_OUT = auto()
    ZEROS = auto()
    FILTERED = auto()
    BIASED_FILTER = auto()
    POOLED = auto()  # Several parts.
    POOLED_STRESSES = auto()
    TREND = auto()
    RUNNING_TOTAL = auto()
    MISREAD = auto()  # The file may mean something else than it was read as.
    MISSING_SURVIVORS = auto()
    MATCHED = auto()  # How two tables went together.
    UNMATCHED = auto()  # Rows of one table that do not agree with the other.
    INCOMPLETE_RECORD = auto()
    REPEATED_IDS = auto()
    FEW_FAILURES = auto()
    BIASED_SHAPE = auto()
    ASSUMED_RANGE = auto()
    CONTRADICTED = auto()  # The data speak against that range.
    OTHER_FAMILY = auto()  # It fits clearly better.
    EITHER_FAMILY = auto()  # It fits as well, and says something else.
    HEAVY_CENSORING = auto()
    EXTRAPOLATION = auto()
    POOR_FIT = auto()
    OUTLIER = auto()
    ROUNDED = auto()
    FALSE_WEAR_OUT = auto()  # The ages are rounded, and only that makes them look like wear-out.
    STRESS_LAW = auto()
    BEYOND_STRESSES = auto()
    ROUGH_BOUNDS = auto()
    CORRELATED = auto()
    ASSUMPTION = auto()  # Something that the answer takes for granted, and that the user can change.


class Severity(IntEnum):
    SCOPE = auto()  # The result is sound, but describes only part of the data.
    CAUTION = auto()
    SERIOUS = auto()  # It may change the answer, and so belongs in the answer.


@dataclass(frozen=True)
class Diagnostic:
    kind: Kind
    severity: Severity
    text: str
