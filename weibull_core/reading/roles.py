"""Which column plays which part, from its header, its cells, and what the user has said."""

from collections.abc import Callable, Iterable

import numpy as np

from ..errors import WeibullError
from .answers import Answers, Question, listed, quoted
from .cells import blank_cells
from .status import is_flag, read_status, value_choices, word_states
from .table import Column, Table
from .vocabulary import normal, status_word

Roles = dict[str, Column]
AGES = ("time", "lower", "upper", "failures", "suspensions")
_SURVIVING = {"running", "censored", "censor"}
_STATUS = {"status", "failed", "event", *_SURVIVING}
_STARTS = {"installed", "service", "start"}
_MEASURE = {"time", "wind", "strength"}


def find_roles(table: Table, answers: Answers) -> tuple[Roles, WeibullError | None]:
    """The roles as far as they are settled, and what keeps the rest from being so."""
    search = _Search(table, answers)
    try:
        search.run()
    except WeibullError as error:
        return search.roles, error
    return search.roles, None


def is_whole(column: Column) -> bool:
    values = column.rough_values
    return column.kind == "number" and bool(np.all(values == np.floor(values)))


def is_sequence(column: Column) -> bool:
    values = column.rough_values[:150]
    return is_whole(column) and values.size > 2 and bool(np.all(np.diff(values) == 1))


def _is_year(column: Column) -> bool:
    values = column.rough_values
    return is_whole(column) and bool(np.all((values >= 1930) & (values <= 2060)))


def _is_serial(column: Column) -> bool:
    """Whole numbers that step evenly by one, have leading zeros, or are long and all alike."""
    values = column.rough_values
    if not is_whole(column) or values.size < 3:
        return False
    alike = values.min() >= 10_000 and np.ptp(values) < 0.02 * values.min()
    shuffled = np.unique(values).size == values.size == np.ptp(values) + 1
    padded = any(cell[0] == "0" and cell.isdigit() and len(cell) > 1 for cell in column.sample)
    return bool(is_sequence(column) or alike or shuffled or padded)


def is_dated(column: Column) -> bool:
    values = column.rough_values if column.kind == "number" and "date" in column.tags else np.zeros(1)
    return column.kind == "date" or (values.size > 0 and bool(values.min() > 10_000))


class _Search:
    def __init__(self, table: Table, answers: Answers) -> None:
        self.table, self.answers = table, answers
        self.roles: Roles = {}

    def run(self) -> None:
        for role, name in self.answers.columns.items():
            if name and (name != "none" or "none" in self.table.names):
                self.roles[role] = self.table.column(name)
        given = [
            column
            for role, column in self.roles.items()
            if role not in ("group", "mode", "stress", "stress2", "id")
        ]
        if len(set(given)) < len(given):
            twice = next(column for column in given if given.count(column) > 1)
            raise WeibullError(f"{quoted(twice.name)} is given two roles. Keep one of them.")
        try:
            self.take(
                "entry", lambda c: "entry" in c.tags and c.kind == "number" and not c.tags & {"number", "id"}
            )
            self.take("at_risk", lambda c: "at_risk" in c.tags and is_whole(c))
            statuses = self.statuses()
            self.counts(statuses)
            self.ages(statuses)
            self.status(statuses)
            self.unnamed_count()
        finally:
            self.labels()

    def free(self, test: Callable[[Column], object] = bool) -> list[Column]:
        taken = self.roles.values()
        return [c for c in self.table.columns if c not in taken and "other" not in c.tags and test(c)]

    def is_open(self, role: str) -> bool:
        return role not in self.roles and role not in self.answers.columns

    def take(self, role: str, test: Callable[[Column], object]) -> None:
        if self.is_open(role) and (found := self.free(test)):
            self.roles[role] = found[0]

    def settle(self, role: str, found: list[Column], question: str) -> None:
        """Give the role to the one column found, or ask which of several."""
        if self.is_open(role) and len(found) > 1:
            raise Question(question, role, {column.name: {role: column.name} for column in found})
        self.take(role, found.__contains__)

    def statuses(self) -> list[Column]:
        """Columns whose header or words say that they hold the status, the clearest first."""

        def rank(column: Column) -> int:
            tags, words = column.tags, word_states(column) if column.kind == "text" else set()
            if tags & {"mode", "date"} or (
                column.kind == "number" and tags & {"count", "number"} and "not" not in tags
            ):
                return 0
            if None not in words and "failed" in words and len(words) > 1:
                return 3
            if tags & _STATUS and (is_flag(column) or (words and None not in words)):
                counts = (
                    "failed" in tags and column.kind == "number" and {0, 1, 2} <= set(column.rough_values)
                )
                return 0 if counts or (column.kind == "number" and "time" in tags) else 3
            if tags & _STATUS and column.kind == "text":
                return 2 if words - {None} else 1
            if tags & {"status", "censor"} and is_whole(column) and not tags & {"time", "count"}:
                return 1
            return 2 if {"failed", "running"} <= words or (not column.headed and words == {"failed"}) else 0

        ranks = {column: rank(column) for column in self.free()}
        return [column for column, level in ranks.items() if level == max(ranks.values()) > 0]

    def counts(self, statuses: list[Column]) -> None:
        def timeless(column: Column) -> bool:
            return column.kind == "number" and not column.tags & {"time", "date", "mode", "id", "censor"}

        def is_age(column: Column) -> bool:
            plain = "time" in column.tags and not column.tags & _STATUS
            return column.kind == "range" or (
                column.kind == "number" and (plain or bool(column.tags & {"upper", "to", "end", "period"}))
            )

        has_ages = self.free(is_age) or self.roles.keys() & {"time", "upper"}
        failed = self.free(
            lambda c: (
                timeless(c) and "failed" in c.tags and "not" not in c.tags and not c.tags & {"upper", "lower"}
            )
        )
        running = self.free(
            lambda c: (
                timeless(c)
                and (c.tags & {"running", "censored", "end"} or {"failed", "not"} <= c.tags)
                and c not in failed
                and (c.tags & _STATUS or normal(c.name).startswith("remov"))
            )
        )
        flags = all(column in statuses for column in failed + running)
        if flags and failed and running and is_whole(failed[0]) and is_whole(running[0]):
            flags = bool(failed[0].rough_values.max() <= 1 and running[0].rough_values.max() <= 1)
        if (
            has_ages
            and "status" not in self.roles
            and not (flags and "at_risk" not in self.roles)
            and all(c in failed + running for c in statuses)
        ):
            failed.sort(key=lambda column: "cumulative" in column.tags)
            self.take("failed_count", lambda c: failed and c is failed[0] and is_whole(c))
            if "failed_count" in self.roles:
                self.take("running_count", lambda c: c in running and is_whole(c))
        if "failed_count" not in self.roles:
            found = self.free(
                lambda c: (
                    c.kind == "number"
                    and c not in statuses
                    and not c.tags & (_MEASURE | {"id", "stress", "mode", "group"})
                    and (
                        "count" in c.tags
                        or (
                            c.tags <= {"number"}
                            and c.tags
                            and not _is_serial(c)
                            and normal(c.name) in ("number", "nombre")
                        )
                    )
                    and not (normal(c.name) == "n" and is_sequence(c))
                )
            )
            if len(self.free(lambda c: c.kind in ("number", "range", "date") and c not in statuses)) > len(
                found
            ) or self.roles.keys() & set(AGES):
                self.settle("count", found, "Which column holds the number of units in each row?")

    def ages(self, statuses: list[Column]) -> None:
        def numeric(column: Column) -> bool:
            named = column.tags & (_MEASURE | {"lower", "upper"})
            if column in statuses or is_dated(column) or column.kind not in ("number", "range", "blank"):
                return False
            calendar = _is_year(column) and (
                column.tags & {"step", "installed"} or "year" in normal(column.name)
            )
            return not calendar and bool(
                named or not column.tags & {"id", "number", "mode", "group", "count"}
            )

        if self.roles.keys() & set(AGES):
            return self.complete_given(numeric)
        numbers = self.free(numeric)
        if not self.interval(numbers, statuses) and not self.named_times(
            [c for c in numbers if c.kind != "blank"], statuses
        ):
            if not self.dates(statuses):
                self.unnamed_time([c for c in numbers if c.kind != "blank"])

    def complete_given(self, numeric: Callable[[Column], bool]) -> None:
        """The partner of a column that the user named."""
        dated = any(is_dated(self.roles[role]) for role in AGES if role in self.roles)
        alike = is_dated if dated else numeric
        if dated:
            self.take("start", lambda c: is_dated(c) and c.tags & _STARTS)
        if "lower" in self.roles and "time" not in self.roles:
            self.take("upper", lambda c: alike(c) and c.tags & {"upper", "to", "end", "failed"})
        if "upper" in self.roles or ("time" in self.roles and "end" in self.roles["time"].tags):
            self.take("lower", lambda c: alike(c) and "lower" in c.tags)
        if "failures" in self.roles:
            self.take("suspensions", lambda c: alike(c) and c.tags & (_SURVIVING | {"seen"}))
        if "suspensions" in self.roles:
            self.take("failures", lambda c: alike(c) and "failed" in c.tags)

    def interval(self, numbers: list[Column], statuses: list[Column]) -> bool:
        numbers = [column for column in numbers if "stress" not in column.tags]
        lower = _tagged(numbers, "lower") or _tagged(numbers, "start", "installed")
        if not lower:
            return False
        first = lower[0]
        # "Tread left" beside "km" is no interval: only an inspection pairs with a plain time.
        partners = [("upper", "to"), ("end",), ("failed",), ("time",)][
            : 4 if "inspected" in first.tags else 2 if "lower" in first.tags else 3
        ]
        second = next((c for tags in partners for c in _tagged(numbers, *tags) if c is not first), None)
        if second is None:
            return False
        labelled = any(word_states(column) & {"left", "interval"} for column in statuses)
        plainly = "lower" in first.tags or "period" in first.tags or "failed_count" in self.roles or labelled
        if not plainly and not (blank_cells(second.cells).any() and not statuses):
            raise Question(
                f"What are {quoted(first.name)} and {quoted(second.name)}?",
                "time",
                {
                    "Ages between which the unit failed": {"lower": first.name, "upper": second.name},
                    "Ages at which observation began and ended": {"entry": first.name, "time": second.name},
                    "Meter readings at fitting and removal": {"start": first.name, "time": second.name},
                },
            )
        self.roles |= {
            "lower": first,
            "time" if statuses and not second.tags & {"upper", "to"} and not labelled else "upper": second,
        }
        return True

    def named_times(self, numbers: list[Column], statuses: list[Column]) -> bool:
        found = _tagged(numbers, "time", "period", "failed", "censor", "censored", "running") or _tagged(
            numbers, "wind", "strength"
        )
        found = [c for c in found if "time" in c.tags or not is_flag(c) or len(found) == 1]
        if not statuses and "failed_count" not in self.roles:
            found += [
                c for c in _tagged(numbers, "wind", "strength") if c not in found and "stress" not in c.tags
            ]
        failed, running = _tagged(found, "failed"), _tagged(found, *_SURVIVING, "not")
        failed = [column for column in failed if column not in running]
        if len(found) == 2 and len(failed) == 1:
            other = found[1 - found.index(failed[0])]
            apart = not (~blank_cells(failed[0].cells) & ~blank_cells(other.cells)).any()
            worded = other in running and not normal(other.name).startswith(
                ("operating", "running ", "working")
            )
            if apart or (worded and not statuses):
                self.roles |= {"failures": failed[0], "suspensions": other}
                return True
        if len(found) == 1 and found[0].tags & {"censored", "censor"} and not statuses:
            self.roles["suspensions"] = found[0]
            return True
        self.settle(
            "time", found, f"Which column holds the time or value to fit: {listed([c.name for c in found])}?"
        )
        return "time" in self.roles

    def dates(self, statuses: list[Column]) -> bool:
        dated = self.free(lambda c: is_dated(c) or (c.kind == "blank" and c.tags & {"failed", "seen"}))
        self.take("entry", lambda c: c in dated and "entry" in c.tags and _tagged(dated, *_STARTS))
        starts = [
            c
            for c in self.free(dated.__contains__)
            if c.tags & {*_STARTS, "entry"} and not c.tags & {"seen", "end", "failed"}
        ]
        if not dated or (len(dated) == 1 and not starts and "start" not in self.roles):
            return False
        self.settle(
            "start",
            starts or self.free(dated.__contains__),
            "Which column holds the date on which each unit went into service?",
        )
        if "start" not in self.roles:
            return False
        rest = self.free(dated.__contains__)
        failed = _tagged(rest, "failed", "upper")
        inspected = [column for column in _tagged(rest, "lower") if column not in failed]
        if inspected and failed and ("upper" in failed[0].tags or not statuses):
            self.roles |= {"lower": inspected[0], "upper": failed[0]}
        elif failed:
            self.settle("failures", failed, "Which column holds the date of failure?")
            self.settle(
                "suspensions",
                _tagged(self.free(rest.__contains__), "seen", "end", *_SURVIVING),
                "Which column holds the date on which a unit was last seen running?",
            )
        elif statuses and len(rest) == 1:
            self.roles["time"] = rest[0]
        elif rest:
            role = "time" if statuses else "failures"
            choices = {column.name: {role: column.name} for column in rest}
            raise Question(
                f"Which column holds the date of failure{', or of the last sighting' * bool(statuses)}?",
                role,
                choices,
            )
        return bool(self.roles.keys() & set(AGES))

    def unnamed_time(self, numbers: list[Column]) -> None:
        alone = len(self.table.columns) == 1
        found = [c for c in numbers if alone or not ((is_flag(c) and len(numbers) > 1) or _is_serial(c))]
        found = [c for c in found if alone or not _is_year(c)]
        found = _tagged(found, "value") or [c for c in found if "stress" not in c.tags] or found
        if len(found) == 1:
            return self.take("time", found.__contains__)
        offered = found or [
            c for c in self.table.columns if c.kind in ("number", "range") and c not in self.roles.values()
        ]
        if not offered:
            raise WeibullError(
                f"No column of times was found among {listed(self.table.names)}. Give the age of each unit "
                "as a number, or its install date and its failure date."
            )
        choices: dict[str, dict[str, object]] = {column.name: {"time": column.name} for column in offered}
        if len(offered) == len(self.table.columns) > 1 and not any(column.headed for column in offered):
            choices["All of them: it is one list"] = {"as_list": True}
            if len(offered) == 2:
                choices["Both: each row is an interval"] = {
                    "lower": offered[0].name,
                    "upper": offered[1].name,
                }
        raise Question(
            f"Which column holds the time or value to fit: {listed([c.name for c in offered])}?",
            "time",
            choices,
        )

    def status(self, statuses: list[Column]) -> None:
        if not self.is_open("status") or "failed_count" in self.roles:
            return
        statuses = self.free(statuses.__contains__)
        if self.roles.keys() & {"failures", "suspensions", "upper"}:
            # These layouts tell failed from running by themselves; a status only has to agree.
            return self.take(
                "status", lambda c: c in statuses and (_codes(c) is not None or "upper" in self.roles)
            )
        readable = [column for column in statuses if len(statuses) > 1 and _codes(column) is not None]
        if readable and all(np.array_equal(_codes(column), _codes(readable[0])) for column in readable):  # type: ignore[arg-type]
            statuses = readable[:1]
        self.settle(
            "status",
            statuses,
            f"Which column says whether a unit failed: {listed([c.name for c in statuses])}?",
        )
        time = self.roles.get("time")
        if statuses or time is None or any(cell.endswith("+") for cell in time.sample):
            return
        if modes := self.free(
            lambda c: "mode" in c.tags and (blank_cells(c.cells).any() or "running" in word_states(c))
        ):
            return self.roles.update(status=modes[0], mode=modes[0])
        if self.is_open("failures") and (
            dates := self.free(lambda c: "failed" in c.tags and is_dated(c) and blank_cells(c.cells).any())
        ):
            return self.roles.update(status=dates[0])

        if empty := self.free(lambda c: c.kind == "blank" and c.tags & _STATUS):
            raise Question(
                f"{quoted(empty[0].name)} is empty, so nothing says which units failed. Did they all?",
                "status",
                {"Yes: every row is a failure": {"status": "none"}},
            )

        def could_be(column: Column) -> bool:
            distinct = set(column.sample)
            worded = any(len(cell) > 1 and status_word(cell) in ("failed", "running") for cell in distinct)
            few = column.kind == "text" and (len(distinct) <= 3 < len(self.table) or worded)
            varied = len(column.coded[0]) > 1 if few or is_flag(column) else False
            return (
                varied
                and not column.tags & {"id", "stress", "count", "mode"}
                and not (is_sequence(column) or ("group" in column.tags and not word_states(column) - {None}))
            )

        suspects = self.free(could_be)
        if len(suspects) == 1 and not suspects[0].headed and is_flag(suspects[0]):
            self.roles["status"] = suspects[0]
        elif suspects:
            choices: dict[str, dict[str, object]] = {}
            for column in suspects:
                cells = value_choices(column)
                choices |= (
                    {
                        f"{column.name}: {cell} means failed": {"status": column.name, "failed_value": [cell]}
                        for cell in cells
                    }
                    if len(cells) <= 2 and len(suspects) == 1
                    else {column.name: {"status": column.name}}
                )
            raise Question(
                f"Does {listed([c.name for c in suspects])} say which units failed?",
                "status",
                choices | {"No: every row is a failure": {"status": "none"}},
            )

    def unnamed_count(self) -> None:
        """Where the headers are of no help, a leftover column of whole numbers may be the count."""
        time = self.roles.get("time")
        if self.is_open("count") and time and not time.tags and "failed_count" not in self.roles:
            found = self.free(
                lambda c: (
                    not c.tags
                    and is_whole(c)
                    and not _is_serial(c)
                    and not _is_year(c)
                    and c.rough_values.max(initial=0) > 1
                )
            )
            if found:
                choices = {column.name: {"count": column.name} for column in found} | {
                    "No: each row is one unit": {"count": "none"}
                }
                raise Question(
                    f"Is {listed([c.name for c in found])} the number of units in each row?", "count", choices
                )

    def labels(self) -> None:
        self.take("mode", lambda c: "mode" in c.tags and c.kind != "blank")
        for role in ("stress", "stress2"):
            self.take(role, lambda c: "stress" in c.tags and c.kind == "number")
        self.take("group", lambda c: normal(c.name) == "group")
        self.take("group", lambda c: "group" in c.tags and c.kind in ("text", "number"))
        self.take("id", lambda c: "id" in c.tags and c.kind in ("text", "number") and not c.tags & _MEASURE)
        self.take(
            "id",
            lambda c: (
                c is self.table.columns[0] and c.kind == "text" and len(set(c.sample)) > 0.9 * len(c.sample)
            ),
        )


def _tagged(columns: Iterable[Column], *tags: str) -> list[Column]:
    return [column for column in columns if not column.tags.isdisjoint(tags)]


def _codes(column: Column) -> np.ndarray | None:
    try:
        return read_status(column, None).codes()
    except WeibullError:
        return None
