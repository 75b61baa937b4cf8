"""What speaks for or against a reading. The weights of a reading's evidence add up to its score."""

from collections.abc import Iterable
from typing import NamedTuple


class Evidence(NamedTuple):
    weight: int
    objection: str = ""  # Shown beside a choice that this speaks against.


# A reading is taken unasked if it leads all others by this much. A hint is less, and only orders the choices.
CLEAR_LEAD = 3
HINT = Evidence(1)
# Where the reader asks anyway, it also offers the readings that trail by less than this.
WORTH_OFFERING = 8

# Where the ages come from, weakest first.
CALLED_A_VALUE = Evidence(4)
FLAGS_AT_A_STEADY_PACE = Evidence(7)
DATES_OF_A_LIFE = Evidence(8)
NAMED_MEASURE = Evidence(12)
NAMED_PAIR = Evidence(16)
POINTS_OF_A_CURVE = Evidence(16)
NAMED_COUNTS = Evidence(20)
COUNTS_ADD_UP = Evidence(20)
BINS_WITH_FREQUENCIES = Evidence(24)
TWO_WAY_FREQUENCIES = Evidence(28)
RETURNS_TRIANGLE = Evidence(32)
AS_ANSWERED = Evidence(100)

GIVES_A_SAMPLE_SIZE = Evidence(4)
A_METER_ON_RECORD = Evidence(4)
REPAIRS_ON_RECORD = Evidence(4)

# Lesser doubts, which let a better column of the same kind win.
MAY_BE_A_TIME_OF_DAY = Evidence(-4)
LESS_SURE_THAN_THE_DATES = Evidence(-4)
LESS_CLEARLY_NAMED = Evidence(-4)
NO_SIGN_OF_A_LOG = Evidence(-5)
A_LESS_LIKELY_COLUMN = Evidence(-3)
NOT_THE_MEAN_SPEED = Evidence(-4)
ONLY_A_CONDITION_OF_THE_TEST = Evidence(-4)
THE_SAME_IN_ANOTHER_UNIT = Evidence(-4)

# A reading with an objection is never taken unasked.
NOT_A_LIFE_BY_ITS_HEADER = Evidence(-4, "its header does not name a life")
NOT_A_MEASUREMENT = Evidence(-8, "these look like labels")
MOSTLY_NEGATIVE = Evidence(-8, "most of these are negative")
OFTEN_NEGATIVE = Evidence(0, "many of these are negative, as a component of the wind is")
EVEN_STEPS = Evidence(0, "these rise in even steps, as no lives or readings do")
BESIDE_FREQUENCIES = Evidence(0, "another column gives each row a frequency")
RUNS_BACKWARDS = Evidence(-24, "many of these run backwards")
AS_SHORT_AS_REPAIRS = Evidence(0, "these look like the lengths of repairs")
RISES_WITHIN_EACH_ID = Evidence(0, "these look like readings of a meter")
COUNTS_DOWN = Evidence(0, "these count down the life that each unit has left")
COUNTS_BY_DATE = Evidence(0, "these look like the number of failures on each date")
FAILS_AGAIN = Evidence(0, "the same unit fails again and again")


def level_with(evidence: Iterable[Evidence]) -> list[Evidence]:
    """The same weight without the objections, for a rival reading of the same columns."""
    return [Evidence(score(evidence))]


def score(evidence: Iterable[Evidence]) -> int:
    return sum(each.weight for each in evidence)
