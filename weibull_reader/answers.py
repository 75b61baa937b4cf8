"""What the reader can ask, and what the user can tell it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, fields
from typing import Any

from weibull_core.errors import WeibullError, whole
from weibull_core.units import SECONDS

ROLES = {
    "time": "Time or value",
    "status": "Status (failed or running)",
    "count": "Count of units",
    "lower": "Last seen working",
    "upper": "Found failed by",
    "failures": "Failure times or dates",
    "suspensions": "Survivors' times or dates",
    "failed_count": "Number failed",
    "running_count": "Number still running",
    "at_risk": "Number at risk",
    "start": "Installed (date or meter)",
    "entry": "Age when observation began",
    "event_date": "Log: date of the event",
    "repair_end": "Log: end or length of the repair",
    "meter": "Log: running meter",
    "shipped": "Returns: units shipped",
    "share": "Frequency (hours or %)",
    "group": "Group",
    "mode": "Failure mode",
    "stress": "Stress",
    "stress2": "Second stress",
    "id": "Unit ID",
    "part": "Part",
    "end": "Log: the asset left service",
    "cost": "Cost",
}
LABELS = (
    "group",
    "mode",
    "stress",
    "stress2",
    "id",
    "part",
    "end",
    "cost",
)  # The roles that any layout may have.
AGES = {"time", "lower", "upper", "failures", "suspensions"}
LOG_CLOCKS = {"event_date", "meter"}
LAYOUT_NAMES = {
    "lifetimes": "A life or value in each row",
    "intervals": "Intervals between inspections",
    "two_lists": "Failures beside survivors",
    "groups": "Groups side by side",
    "counts": "Counts for each period",
    "log": "Maintenance log",
    "returns": "Returns chart (Nevada)",
    "bins": "Frequency table",
    "bin_grid": "Two-way frequencies (wind rose)",
    "series": "Logger series",
}
DATE_ORDERS = {"dmy": "Day first", "mdy": "Month first", "ymd": "Year first"}
DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "pipe": "|", "space": " ", "none": ""}
DAYS_IN = {unit: SECONDS[unit] / SECONDS["days"] for unit in ("hours", "days", "weeks", "months", "years")}
OPTIONS = {
    "delimiter": tuple(DELIMITERS),
    "decimal": ("point", "comma"),
    "date_order": tuple(DATE_ORDERS),
    "date_unit": tuple(DAYS_IN),
    "failed_when": ("at", "within"),
    "bins": ("centre", "lower", "upper", "exact"),
    "rounded": ("up", "nearest", "down", "exact"),
    "first_life": ("dropped", "from_zero"),
    "returns": ("each_period", "running_total"),
    "layout": tuple(LAYOUT_NAMES),
    "periods_by": ("calendar", "age"),
    "survivors_are": ("withdrawn", "remaining"),
    "population_is": ("units", "lots", "running", "failed", "more"),
    "unlisted_parts": ("running", "absent"),
    "silent_assets": ("ended", "running"),
}
MEANINGS = ("failed_value", "suspended_value", "ignored_value")  # Each lists values of the status.
# These decide what the table is.
PARSING = ("sheet", "encoding", "delimiter", "header_line", "as_list", "transposed")
LINES = ("keep_lines", "skip_lines")
STEPS = ("fill_down", "year_only", "date_parts", "wide_to_long", "long_to_wide", "open_last_bin")
POPULATION_COLUMNS = ("population_id", "population_start", "population_end", "population_count")
TYPED_SURVIVORS = ("survivors", "survivors_at", "sold", "sold_from", "sold_to")
LISTS = (
    *MEANINGS,
    *STEPS,
    "side_by_side",
    "where",
    "periods",
    "frequencies",
    "missing",
    "renamed",
    "on_every_asset",
)
_SWITCHES = ("transposed", "cumulative", "inspected", "sampled", "one_unit_a_row", "sold_through")
_DATES = ("as_of", "records_from", "sold_from", "sold_to")
_TEXTS = (
    "sheet",
    "runout_at",
    "lots",
    "warranty",
    "survivors_at",
    "population_sheet",
    *POPULATION_COLUMNS,
    *_DATES,
)


@dataclass(frozen=True)
class Answers:
    """Anything left at its default is worked out from the file, or asked."""

    columns: Mapping[str, str] = field(default_factory=dict)  # role → column; "none" for no column
    sheet: str | None = None
    encoding: str | None = None
    delimiter: str | None = None
    header_line: int | None = None  # 0: there is no header
    as_list: bool = False
    decimal: str | None = None
    failed_value: Sequence[str] | None = None
    suspended_value: Sequence[str] | None = None
    ignored_value: Sequence[str] | None = None
    runout_at: str | None = None
    side_by_side: Sequence[str] | None = None
    where: Sequence[str] = ()
    bins: str | None = None
    rounded: str | None = None
    first_life: str | None = None
    returns: str | None = None
    date_order: str | None = None
    as_of: str | None = None
    date_unit: str | None = None
    failed_when: str | None = None
    survivors: int | None = None
    skip_bad_rows: bool = False
    layout: str | None = None
    transposed: bool | None = None
    keep_lines: Sequence[int] = ()
    skip_lines: Sequence[int] = ()
    missing: Sequence[str] = ()
    cumulative: bool | None = None
    inspected: bool | None = None
    sampled: bool | None = None
    one_unit_a_row: bool | None = None
    survivors_are: str | None = None
    periods: Sequence[str] = ()
    periods_by: str | None = None
    lots: str | None = None
    frequencies: Sequence[str] = ()
    fill_down: Sequence[str] = ()
    year_only: Sequence[str] = ()
    date_parts: Sequence[str] = ()
    long_to_wide: Sequence[str] = ()
    wide_to_long: Sequence[str] = ()
    open_last_bin: Sequence[str] = ()
    renamed: Sequence[str] = ()
    population_sheet: str | None = None
    population_is: str | None = None
    population_id: str | None = None
    population_start: str | None = None
    population_end: str | None = None
    population_count: str | None = None
    survivors_at: str | None = None
    sold: int | None = None
    sold_from: str | None = None
    sold_to: str | None = None
    warranty: str | None = None  # "none": failures are seen at every age.
    records_from: str | None = None  # "none": since each unit was new.
    unlisted_parts: str | None = None
    on_every_asset: Sequence[str] = ()
    silent_assets: str | None = None
    sold_through: bool | None = None

    @property
    def given(self) -> dict[str, Any]:
        """The keywords that were answered."""
        named = {each.name: getattr(self, each.name) for each in fields(self)[1:]}
        return {
            **self.columns,
            **{name: each for name, each in named.items() if each != getattr(Answers, name)},
        }

    @classmethod
    def of(cls, given: Mapping[str, Any]) -> "Answers":
        given = {name: value for name, value in given.items() if value is not None}
        known = [*ROLES, *(each.name for each in fields(cls)[1:])]
        for name, value in given.items():
            if name not in known:
                raise WeibullError(f"There is no option “{name}”. The options are: {', '.join(known)}.")
            if name in OPTIONS and value not in OPTIONS[name]:
                raise WeibullError(f"{name} must be one of: {', '.join(OPTIONS[name])}.")
            if name in _SWITCHES and value not in (True, False):
                raise WeibullError(f"{name} must be True or False.")
        for name in given.keys() & LINES:
            lines = given[name] if isinstance(given[name], list | tuple | set) else [given[name]]
            given[name] = tuple(whole(f"Each of {name}", line) for line in lines)
        if "returns" in given:  # The same choice, under the name that returns charts have for it.
            given.setdefault("cumulative", given["returns"] == "running_total")
        for name in given.keys() & LISTS:
            values = given[name]
            given[name] = tuple(map(str, values if isinstance(values, list | tuple | set) else [values]))
        for name in given.keys() & _TEXTS:
            given[name] = str(given[name])
        for name in given.keys() & {"survivors", "sold"}:
            given[name] = whole(name, given[name], least=0)
        columns = {role: str(given.pop(role)) for role in ROLES if role in given}
        return cls(columns, **given)


class Question(WeibullError):
    """The file cannot settle something.

    `choices` maps each possible reply to the keywords of `read_life_data` that give it, and `outcomes`
    to what the file then reads as. `option` is the keyword for a reply of one's own.
    """

    def __init__(
        self,
        text: str,
        option: str,
        choices: Mapping[str, Mapping[str, Any]] | None = None,
        outcomes: Mapping[str, str] | None = None,
    ) -> None:
        super().__init__(text)
        self.option, self.choices, self.outcomes = option, dict(choices or {}), dict(outcomes or {})

    def __reduce__(self) -> tuple[Any, ...]:
        return Question, (str(self), self.option, self.choices, self.outcomes)


class UnusableRows(Question):
    """`rows` holds (line number, reason) for the first thousand, and `total` counts them all."""

    def __init__(self, rows: list[tuple[int, str]], total: int) -> None:
        listed = "".join(f"\n  line {line_name(line)}: {reason}" for line, reason in rows[:20])
        more = f"\n  and {total - 20:,} more" if total > 20 else ""
        super().__init__(
            f"{total:,} {'row' if total == 1 else 'rows'} cannot be used. "
            f"Correct or leave out:{listed}{more}",
            "skip_bad_rows",
            {"Leave them out": {"skip_bad_rows": True}},
        )
        self.rows, self.total = rows, total


def check_one_role_each(columns: Mapping[str, str]) -> None:
    """`columns` maps roles to headers. A label may have another role besides."""
    names = [name for role, name in columns.items() if role not in LABELS]
    for name in names:
        if names.count(name) > 1:
            raise WeibullError(f"{quoted(name)} is given two roles. Keep one of them.")


def line_name(line: int) -> str:
    """The lines of a second table are negative, and a row that no file holds has line 0."""
    return str(line) if line > 0 else f"{-line} of the second table" if line else "(added)"


def quoted(text: str) -> str:
    """A user's text for a message: on one line, short, and free of control characters."""
    text = "".join(letter if letter.isprintable() else " " for letter in text[:61])
    return f"“{text if len(text) <= 60 else text[:59] + '…'}”"


def listed(texts: Sequence[str], most: int = 8) -> str:
    shown = ", ".join(quoted(text) if text else "blank" for text in texts[:most])
    return shown + (f" and {len(texts) - most:,} more" if len(texts) > most else "")
