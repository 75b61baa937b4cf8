"""Which column plays which part, from its header, its cells, and what the user has said."""

from ..errors import WeibullError
from .answers import LABELS, Answers, quoted
from .find_ages import find_ages
from .find_counts import find_count, find_period_counts
from .find_status import find_status, status_columns
from .search import MEASURES, Roles, Search
from .table import Table
from .traits import is_sequence
from .words import normal


def find_roles(table: Table, answers: Answers) -> tuple[Roles, WeibullError | None]:
    """The roles as far as they are settled, and what keeps the rest from being so."""
    search, unsettled = Search(table, answers), None
    try:
        _take_answers(search)
        search.take(
            "entry",
            lambda c: (
                "entry" in c.tags
                and c.kind == "number"
                and not c.tags & {"number", "id"}
                and not is_sequence(c)
            ),
        )
        if search.has("entry") and search.free(
            lambda c: "entry" in c.tags and "right" in map(normal, c.sample)
        ):
            raise WeibullError(
                "These data are truncated on the right, which cannot be fitted here. Only late entry can."
            )
        statuses = status_columns(search)
        find_period_counts(search, statuses)
        find_ages(search, statuses)
        find_status(search, statuses)
        find_count(search)
    except WeibullError as error:
        unsettled = error
    _find_labels(search)
    return search.roles, unsettled


def _take_answers(search: Search) -> None:
    for role, name in search.answers.columns.items():
        if name and (name != "none" or "none" in search.table.names):
            search.roles[role] = search.table.column(name)
    given = [column for role, column in search.roles.items() if role not in LABELS]
    for column in given:
        if given.count(column) > 1:
            raise WeibullError(f"{quoted(column.name)} is given two roles. Keep one of them.")


def _find_labels(search: Search) -> None:
    if (status := search.roles.get("status")) and "mode" in status.tags and search.is_open("mode"):
        search.roles["mode"] = status
    search.take("mode", lambda c: "mode" in c.tags and c.kind != "blank")
    for role in ("stress", "stress2"):
        search.take(role, lambda c: "stress" in c.tags and c.kind == "number")
    search.take("group", lambda c: normal(c.name) == "group")
    search.take("group", lambda c: "group" in c.tags and c.kind in ("text", "number"))
    search.take(
        "id",
        lambda c: "id" in c.tags and c.kind in ("text", "number") and not c.tags & MEASURES and not c.units,
    )
    first = search.table.columns[0]
    search.take("id", lambda c: c is first and c.kind == "text" and len(set(c.sample)) > 0.9 * len(c.sample))
