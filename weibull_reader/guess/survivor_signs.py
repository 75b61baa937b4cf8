"""Signs that survivors are missing, or that failures went unseen at some ages or dates."""

import math
from collections.abc import Iterator

import numpy as np

from weibull_core.diagnostics import Kind, Severity
from weibull_core.records import chance_of_none_earlier, chance_of_none_later

from ..answers import DAYS_IN, Question, listed, quoted
from ..build.reading import Reading
from ..tables.dates import iso
from .headers import hinted, tagged
from .sign import Sign

_WORTH_ASKING, _WORTH_A_WARNING = 1e-3, 1e-6  # The chance of seeing no failure there.
_USUAL_MONTHS = 1, 3, 6, 12, 18, 24, 36, 48, 60, 72, 84, 120
_ALL_UNITS = "Those were all the units"


def missing_survivors(reading: Reading) -> Iterator[Sign]:
    """A lab test may well run until all have failed. Units in the field hardly ever do."""
    if not reading.may_lack_survivors or reading.is_log:
        return
    columns = reading.values.table.columns
    signs = hinted(columns, "claim", "sale") + [
        c for c in tagged(columns, "installed", "service") if c.kind == "date"
    ]
    if signs:
        yield Sign(
            f"The survivors seem to be missing: every unit failed, and {quoted(signs[0].name)} points to "
            "field records. Without the units that still run, lives look far too short. Add the sales, or a "
            "list of all units.",
            {_ALL_UNITS: {"survivors": 0}},
            kind=Kind.MISSING_SURVIVORS,
        )


def unheeded_status(reading: Reading) -> Iterator[Sign]:
    values = reading.values
    if values.recipe.population is None or "status" in reading.columns:
        return
    filtered = [each.column for each in values.selection.conditions]
    for column in tagged(values.table.without_added().columns, "status"):
        is_idle = values.table.column(column.name) not in (*values.used, *filtered)
        if is_idle and column.name in values.table.event_names and 1 < len(cells := column.coded[0]) <= 8:
            text = (
                f"Every event counts as a failure, whatever {quoted(column.name)} says ({listed(cells, 4)}). "
                "To leave some out, filter the rows."
            )
            yield Sign(text, {}, Severity.CAUTION, Kind.ASSUMPTION)


def unseen_failures(reading: Reading) -> Iterator[Sign]:
    """With survivors from elsewhere this is a question. A single table reads as it is, with a warning."""
    recipe, born, data = reading.values.recipe, reading.found.born, reading.data
    if not (data.failures and data.suspensions) or (born is None and not reading.has_population):
        return
    asks = reading.has_population and not reading.is_log
    level = _WORTH_ASKING if asks else _WORTH_A_WARNING
    question = None
    if born is not None and recipe.records_from is None and reading.unit in DAYS_IN:
        question = _records_began(reading, born if reading.kept is None else born[reading.kept], level)
    if not question and recipe.warranty is None and not reading.is_log and chance_of_none_later(data) < level:
        question = _warranty_ended(reading)
    if question and asks:
        raise question
    if question:
        yield Sign(
            str(question),
            {label: dict(reply) for label, reply in question.choices.items()},
            kind=Kind.INCOMPLETE_RECORD,
        )


def _records_began(reading: Reading, born: np.ndarray, level: float) -> Question | None:
    data, step = reading.data, DAYS_IN[reading.unit or ""]
    first = float(np.min((born + data.upper * step)[data.is_failed]))
    if np.isnan(born).any() or chance_of_none_earlier(data, (first - born) / step) >= level:
        return None
    days = dict.fromkeys([f"{iso(first)[:7]}-01", f"{iso(first)[:4]}-01-01"])
    return Question(
        f"No failure is recorded before {iso(first)}, though units were in service from {iso(born.min())}. "
        "If records began only then, the lives look too long. When did they begin?",
        "records_from",
        {f"Records began on {day}": {"records_from": day} for day in days}
        | {"Every failure is on record": {"records_from": "none"}},
    )


def _warranty_ended(reading: Reading) -> Question:
    data, unit = reading.data, reading.unit or ""
    oldest = float(data.lower[data.is_failed].max())
    step = 10 ** math.floor(math.log10(oldest or 1)) / 2
    usual = (
        [
            round(months * DAYS_IN["months"] / DAYS_IN[unit] - 0.01, 0 if unit in ("days", "hours") else 1)
            for months in _USUAL_MONTHS
        ]
        if unit in DAYS_IN
        else []
    )
    end = next((each for each in usual if oldest <= each < 1.3 * oldest), math.ceil(oldest / step) * step)
    text = f"{end:g} {unit}".strip()
    return Question(
        f"No failure is seen beyond {f'{oldest:,.4g} {unit}'.strip()}, though many units are older. If the "
        "warranty ends there, later failures go unreported, and the lives look too long. Does it?",
        "warranty",
        {
            f"The warranty ends at {text}": {"warranty": text},
            "Failures are seen at every age": {"warranty": "none"},
        },
    )
