"""The editor's actions. Each becomes replies to the reader."""

from weibull_reader.guess.revisions import layout_replies, role_replies
from weibull_reader.recipe import State

from .dataset import Dataset


def choose_layout(dataset: Dataset, kind: str | None) -> None:
    dataset.answer(**layout_replies(dataset.source.answers, kind))


def give_meaning(dataset: Dataset, keyword: str, chosen: list[str]) -> None:
    """A value has one meaning. One that has none, or loses its own, takes the most cautious."""
    if (status := dataset.status()) is None:
        return
    new = {name: [cell for cell in cells if cell not in chosen] for name, cells in status.meanings().items()}
    cautious = (
        ["ignored_value", "suspended_value"] if status.in_a_log else ["suspended_value", "ignored_value"]
    )
    heir = next(each for each in cautious if each != keyword)
    unexplained = [cell for cell in status.cells_for(State.OPEN) if cell not in chosen]
    if keyword != "failed_value" and not new["failed_value"] and len(unexplained) == 1:
        new["failed_value"], unexplained = unexplained, []  # It is the only one that is left to fail.
    new[cautious[0]] = [*new[cautious[0]], *unexplained]
    lost = [cell for cell in status.meanings()[keyword] if cell not in chosen]
    kept = [cell for cell in new[keyword] if cell not in lost]
    dataset.answer(status=status.column.name, **new | {keyword: [*chosen, *kept], heir: [*new[heir], *lost]})


def swap_meanings(dataset: Dataset) -> None:
    if status := dataset.status():
        failed, running, _ = status.meanings().values()
        dataset.answer(status=status.column.name, failed_value=running, suspended_value=failed)


def keep_lines(dataset: Dataset, lines: list[int]) -> None:
    skipped = [line for line in dataset.source.answers.get("skip_lines", ()) if line not in lines]
    dataset.answer(keep_lines=sorted(lines), skip_lines=skipped)


def assign(dataset: Dataset, name: str, role: str) -> None:
    dataset.answer(
        **role_replies(
            dataset.roles(),
            dataset.reading_if_any() is not None,
            name,
            role,
            "layout" in dataset.source.answers,
        )
    )
