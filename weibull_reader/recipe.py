"""How a table is read, as plain data. Columns stand in it by their headers.

Stored recipes must keep working: add fields with a default, and never rename one. A layout's choice that is
None is left to the numbers in the table, and the reading's own recipe says what they gave.
"""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from enum import IntEnum
from typing import Any, Literal, get_args

from weibull_core.errors import WeibullError

from .answers import LABELS, ROLES
from .typed_json import DAMAGE, plain, typed

FORMAT, VERSION = "weibull-workbench recipe", 1


class State(IntEnum):
    OPEN = 0  # Only the user can say.
    UNUSABLE = 1
    IGNORED = 2
    RETIRED = 3  # In a log: the end of an asset's record.
    RUNNING = 4  # In a log: a planned change.
    FAILED = 5
    LEFT = 6
    INTERVAL = 7


@dataclass(frozen=True, kw_only=True)
class TableSpec:
    """Where the table stands in a file."""

    sheet: str | None = None
    encoding: str | None = None  # Only a legacy code page is named.
    delimiter: str | None = None  # One character, or one of `text.PATTERNS`.
    arrangement: Literal["columns", "rows", "two_rows", "list"] = "columns"
    header_line: int = 0  # 0: there is none.
    first_line: int = 1
    width: int = 1
    headers: tuple[str, ...] = ()  # The cells of the header line.
    names: tuple[
        str, ...
    ] = ()  # What the columns are called: the headers, with any units from the next line.
    gaps: tuple[str, ...] = ()  # Empty columns that only part the others.
    ends_at_next_table: bool = False


@dataclass(frozen=True, kw_only=True)
class Format:
    """How a column's cells are written."""

    cells: Literal["numbers", "dates", "ranges", "clock"] = "numbers"
    unit: str | None = None
    decimal: Literal["point", "comma"] | None = None
    date_order: Literal["dmy", "mdy", "ymd"] | None = None
    missing: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Meanings:
    """What the values of a status mean. One that is not listed draws a question, unless `others` is set."""

    values: Mapping[str, State]
    others: Literal["failed", "failed_if_a_date"] | None = None
    assumed: bool = False  # By convention, since the header does not say.


@dataclass(frozen=True, kw_only=True)
class ThisFile:
    """What holds for one export alone. It applies only to a table with the same cells."""

    checksum: str = ""
    as_of: str | None = None
    survivors: int | None = None
    survivors_at: str | None = None  # Their age. Without it, the largest in the table.
    sold: int | None = None  # All units, failed or not, sold evenly between two dates.
    sold_from: str | None = None
    sold_to: str | None = None
    keep_lines: tuple[int, ...] = ()
    skip_lines: tuple[int, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Population:
    """A table of units or lots beside the table of events. Its columns go by its own headers.

    It holds all `units`, all `lots`, only the units that are still `running`, or just `more` rows.
    """

    holds: Literal["units", "lots", "running", "more"]
    table: TableSpec | None = None  # Of the second table, whichever of the two that is.
    is_a_sheet: bool = False  # Of the same workbook.
    is_first: bool = False  # Then the second table holds the events.
    id: str | None = None
    start: str | None = None
    start_month: str | None = None  # Where the start is only the year.
    end: str | None = None  # The date on which a unit left service, or its age now.
    count: str | None = None
    calendar: Literal["weeks", "months", "quarters", "years"] | None = None  # If a start names a period.
    joined: Mapping[str, str] = field(default_factory=dict)  # Its column → the events' column for the same.


# Steps, which change the table before it is read.


@dataclass(frozen=True, kw_only=True)
class FillDown:
    kind: Literal["fill_down"] = "fill_down"
    column: str


@dataclass(frozen=True, kw_only=True)
class DateFromParts:
    """The parts give way to one column. Without a month it is 1 July, and without a day the 15th."""

    kind: Literal["date_from_parts"] = "date_from_parts"
    name: str
    parts: tuple[str, ...]  # Year, month, day.


@dataclass(frozen=True, kw_only=True)
class LongToWide:
    """A column for each value of `key`, and a row for each combination of the columns `by`."""

    kind: Literal["long_to_wide"] = "long_to_wide"
    key: str
    value: str
    by: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class WideToLong:
    """A row for each filled cell of some columns, with that column's label and the cell."""

    kind: Literal["wide_to_long"] = "wide_to_long"
    columns: tuple[str, ...]
    labels: tuple[str, ...]
    key: str
    value: str


@dataclass(frozen=True, kw_only=True)
class OpenLastBin:
    """The last cell, such as "over 2500", has no upper end."""

    kind: Literal["open_last_bin"] = "open_last_bin"
    column: str


Step = FillDown | DateFromParts | LongToWide | WideToLong | OpenLastBin

# Layouts. A field that has the name of a role holds that role's column.


@dataclass(frozen=True, kw_only=True)
class _Ages:
    start: str | None = None
    entry: str | None = None


@dataclass(frozen=True, kw_only=True)
class Lifetimes(_Ages):
    kind: Literal["lifetimes"] = "lifetimes"
    time: str | None = None
    status: str | None = None
    count: str | None = None
    runout_at: str | None = None
    inspected: bool = False  # Each unit was looked at once, so a failure lies before its age.
    are_readings: bool = False  # Of which none can be still running.


@dataclass(frozen=True, kw_only=True)
class Intervals(_Ages):
    kind: Literal["intervals"] = "intervals"
    lower: str | None = None
    upper: str | None = None
    time: str | None = None
    status: str | None = None
    count: str | None = None


@dataclass(frozen=True, kw_only=True)
class TwoLists(_Ages):
    kind: Literal["two_lists"] = "two_lists"
    failures: str | None = None
    suspensions: str | None = None
    status: str | None = None
    count: str | None = None
    one_unit_a_row: bool = False


@dataclass(frozen=True, kw_only=True)
class Groups(_Ages):
    kind: Literal["groups"] = "groups"
    side_by_side: tuple[str, ...] = ()
    statuses: tuple[str, ...] = ()  # One for each group, or none.
    runout_at: str | None = None
    are_readings: bool = False


@dataclass(frozen=True, kw_only=True)
class Series(_Ages):
    kind: Literal["series"] = "series"
    time: str | None = None
    stamp: str | None = None
    runout_at: str | None = None
    are_readings: bool = False


@dataclass(frozen=True, kw_only=True)
class PeriodCounts(_Ages):
    kind: Literal["counts"] = "counts"
    time: str | None = None
    lower: str | None = None
    upper: str | None = None
    failed_count: str | None = None
    running_count: str | None = None
    at_risk: str | None = None
    count: str | None = None
    left: str | None = None  # Beside withdrawals: the units that are left.
    left_at: Literal["start", "end"] = "end"  # Of each period.
    cumulative: bool = False
    failed_when: Literal["at", "within"] = "within"
    survivors_are: Literal["withdrawn", "remaining"] | None = None
    one_fleet: bool | None = None  # Each row repeats the size of the fleet at the start.
    batches: bool | None = None  # Each row is a batch of its own, looked at once.


BinMark = Literal["centre", "lower", "upper", "exact"]


@dataclass(frozen=True, kw_only=True)
class Bins(_Ages):
    kind: Literal["bins"] = "bins"
    time: str | None = None
    lower: str | None = None
    upper: str | None = None
    count: str | None = None
    share: str | None = None
    bins: BinMark = "centre"


@dataclass(frozen=True, kw_only=True)
class BinGrid(_Ages):
    """Frequencies in two ways. The bins are the columns if these have `ends`, and otherwise the rows."""

    kind: Literal["bin_grid"] = "bin_grid"
    frequencies: tuple[str, ...] = ()
    ends: tuple[tuple[float | None, ...], ...] = ()
    unit: str | None = None
    time: str | None = None
    lower: str | None = None
    upper: str | None = None
    bins: BinMark = "centre"
    are_shares: bool | None = None


@dataclass(frozen=True, kw_only=True)
class ReturnsChart(_Ages):
    kind: Literal["returns"] = "returns"
    shipped: str | None = None
    periods: tuple[str, ...] = ()
    lots: str | None = None
    calendar: Literal["weeks", "months", "quarters", "years"] | None = (
        None  # If the periods are named by one.
    )
    first_period: int = 1  # Its place in that calendar.
    unit: str | None = None
    periods_by: Literal["calendar", "age"] | None = None
    cumulative: bool = False
    failed_when: Literal["at", "within"] = "within"
    zeros_are_unseen: bool | None = None  # In the lower right.
    sold_through: bool = False  # A lot is sold all through its period, and not on one day.


@dataclass(frozen=True, kw_only=True)
class EventLog(_Ages):
    kind: Literal["log"] = "log"
    event_date: str | None = None
    event_time: str | None = None
    repair_end: str | None = None
    repair_end_time: str | None = None
    repair_end_is: Literal["date", "length", "time_of_day"] = "date"
    meter: str | None = None
    status: str | None = None
    first_life: Literal["dropped", "from_zero"] = "dropped"
    sampled: bool = False  # Most rows only show that an asset ran.
    inspected: bool = False  # A failure was only found at its row, and lies after the row before.
    unlisted_parts: Literal["running", "absent"] | None = None  # On an asset, if no row names them there.
    on_every_asset: tuple[str, ...] = ()  # Parts that are running, even so.
    silent_assets: Literal["ended", "running"] | None = None
    planned_ends_record: bool | None = None
    needs_asset: bool = True  # Otherwise work on no asset is left out with no question.
    cancelled: Mapping[str, tuple[str, ...]] = field(default_factory=dict)  # column → values


Layout = (
    Lifetimes
    | Intervals
    | TwoLists
    | Groups
    | PeriodCounts
    | EventLog
    | ReturnsChart
    | Bins
    | BinGrid
    | Series
)
LAYOUTS: dict[str, type[Layout]] = {each.kind: each for each in get_args(Layout)}
_ONE_COLUMN = (*ROLES, "stamp", "left", "lots", "event_time", "repair_end_time")
_SEVERAL_COLUMNS = ("side_by_side", "statuses", "frequencies", "periods")


def inputs_of(step: Step) -> tuple[str, ...]:
    """The columns that it works on."""
    if isinstance(step, LongToWide):
        return step.key, step.value, *step.by
    if isinstance(step, DateFromParts):
        return step.parts
    return step.columns if isinstance(step, WideToLong) else (step.column,)


def with_choices(layout: Layout, choices: Mapping[str, Any]) -> Layout:
    """With those of these roles and choices that it has."""
    return replace(layout, **{name: choices[name] for name in choices_of(layout) if name in choices})


def choices_of(layout: Layout | type[Layout]) -> list[str]:
    """The names of its roles and choices."""
    return [each.name for each in fields(layout) if each.name != "kind"]


@dataclass(frozen=True, kw_only=True)
class ImportRecipe:
    table: TableSpec | None = None  # None for a DataFrame.
    steps: tuple[Step, ...] = ()
    population: Population | None = None
    layout: Layout
    labels: Mapping[str, str] = field(default_factory=dict)  # role → column, for those in LABELS
    formats: Mapping[str, Format] = field(default_factory=dict)
    status: Mapping[str, Meanings] = field(default_factory=dict)
    where: tuple[str, ...] = ()
    filled_in: tuple[str, ...] = ()  # If any are named, a row counts only where one of them is filled.
    date_unit: Literal["hours", "days", "weeks", "months", "years"] = "days"
    rounded: Literal["up", "nearest", "down", "exact"] | None = None
    warranty: str | None = None  # The age after which no failure is seen, with its unit if it has one.
    records_from: str | None = None  # The date before which none was.
    skip_bad_rows: bool = False
    confirmed: tuple[str, ...] = ()  # The keywords that the user gave, which need no warning.
    this_file: ThisFile = ThisFile()

    @property
    def roles(self) -> dict[str, str]:
        """role → column"""
        named = {role: getattr(self.layout, role, None) or self.labels.get(role) for role in ROLES}
        return {role: name for role, name in named.items() if name}

    @property
    def columns(self) -> list[str]:
        """All that the reading needs, once the steps are done."""
        names = [*self.labels.values(), *(getattr(self.layout, each, None) for each in _ONE_COLUMN)]
        names += [name for each in _SEVERAL_COLUMNS for name in getattr(self.layout, each, ())]
        return list(dict.fromkeys(filter(None, names)))

    def to_json(self) -> str:
        return json.dumps({"format": FORMAT, "version": VERSION} | plain(self), indent=1, ensure_ascii=False)

    @classmethod
    def from_json(cls, text: str | bytes) -> "ImportRecipe":
        try:
            given = json.loads(text)
            is_ours, is_newer = given.pop("format") == FORMAT, given.pop("version") > VERSION
            recipe: ImportRecipe | None = None if is_newer else typed(cls, given)
            if not is_ours or (recipe and not recipe.labels.keys() <= set(LABELS)):
                raise ValueError
        except DAMAGE:
            raise WeibullError(
                "This is not a recipe, or it is damaged. Save it again from the file that it was made for."
            ) from None
        if recipe is None:
            raise WeibullError(
                "This recipe was saved by a newer Weibull Workbench. Update the app to use it."
            )
        return recipe
