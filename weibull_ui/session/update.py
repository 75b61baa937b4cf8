"""Taking a new export in place of the loaded one, and what that changed."""

from contextlib import suppress

from weibull_core import WeibullError

from ..display.blocks import Block, Table, Text
from ..display.formats import number
from . import models, report
from .work import Work


def _findings(work: Work) -> dict[str, str]:
    """Those of the data and the model in use, and each answer that the user has asked for."""
    dataset = work.data()
    found = {"Rows": f"{len(dataset.table()):,}", "Failures": f"{dataset.reading().data.failures:,}"}
    with suppress(WeibullError):
        if one := models.current(work).life.weibull:
            found |= {
                "Shape": number(one.shape, 3),
                "Scale": dataset.units().words.with_unit(number(one.scale, 3)),
            }
    for section in report.sections(work):
        if report.report_form(work)[section.tick]:
            with suppress(WeibullError):
                if isinstance(answer := section.blocks()[0], Text):
                    found[section.tick.label] = answer.text
    return found


def take(work: Work, name: str, content: bytes, is_second: bool = False) -> None:
    """Of two tables that are updated in turn, both are compared with what stood before the first."""
    is_halfway = work.earlier is not None and (is_second or work.data().reading_if_any() is None)
    earlier = work.earlier if is_halfway else (work.data().name, _findings(work))
    work.update(name, content, is_second)
    work.earlier = earlier


def changes(work: Work) -> list[Block]:
    """Nothing unless the loaded data came as an update."""
    if work.earlier is None:
        return []
    name, before = work.earlier
    after = work.cache.once("update", (work.data().reading(), work.earlier), lambda: _findings(work))
    rows = [(label, old, after.get(label, "no result")) for label, old in before.items()]
    return [
        Table("What the update changed", ("", f"Before: {name}", "Now"), rows),
        Text(
            "The way of reading, the filters, the inputs and the model are kept. The as-of date, a count of "
            "survivors and edits to single lines are not.",
            "note",
        ),
    ]
