"""Taking a new export in place of the loaded one, and what that changed."""

from weibull_core.errors import or_none
from weibull_reader.build.reading import label_key

from ..display.blocks import Block, Table, Text
from ..display.formats import number
from ..results import models
from ..session.session import Earlier, Session
from . import report
from .plan import PlantPlan

_MOVED = 0.1


def _findings(session: Session) -> dict[str, str]:
    """Those of the data and the model in use, and each answer that the user has asked for."""
    dataset = session.data()
    found = {"Rows": f"{len(dataset.table()):,}", "Failures": f"{dataset.reading().data.failures:,}"}
    if one := or_none(lambda: models.current(session).life.weibull):
        found["Shape"] = number(one.shape, 3)
        found["Scale"] = dataset.units().words.with_unit(number(one.scale, 3))
    for section in report.sections(session):
        blocks = or_none(section.blocks) if report.report_form(session)[section.tick] else None
        if blocks and isinstance(blocks[0], Text):
            found[section.tick.label] = blocks[0].text
    return found


def _advice(session: Session) -> dict[str, tuple[str, float | None]]:
    is_offered = PlantPlan.is_offered(session)
    return (or_none(lambda: PlantPlan(session).advice_by_part()) or {}) if is_offered else {}


def changed_advice(session: Session, plan: PlantPlan) -> list[Block]:
    """The parts whose advice is new or gone, or whose age has moved by over a tenth."""
    if session.earlier is None or not session.earlier.advice:
        return []
    before, now, words = session.earlier.advice, plan.advice_by_part(), plan.model.units.words
    spellings = {label_key(name): name for name in now}
    before = {spellings.get(label_key(name), name): each for name, each in before.items()}
    rows = []
    for name in now | before:
        (old, old_age), (new, new_age) = (each.get(name, ("Not in the data", None)) for each in (before, now))
        if old != new or (old_age and new_age and abs(new_age / old_age - 1) > _MOVED):
            told = [
                f"Replace at {words.with_unit(number(age, 3))}" if age else action
                for action, age in ((old, old_age), (new, new_age))
            ]
            rows.append((name, *told))
    if not rows:
        return [
            Text(f"Since {session.earlier.name}, no part's advice has changed, and no age by over a tenth.")
        ]
    return [Table("Parts whose advice has changed", ("Part", f"Before: {session.earlier.name}", "Now"), rows)]


def take(session: Session, name: str, content: bytes, is_second: bool = False) -> None:
    """Of two tables that are updated in turn, both are compared with what stood before the first."""
    is_halfway = session.earlier is not None and (is_second or session.data().reading_if_any() is None)
    earlier = (
        session.earlier if is_halfway else Earlier(session.data().name, _findings(session), _advice(session))
    )
    session.update(name, content, is_second)
    session.earlier = earlier


def changes(session: Session) -> list[Block]:
    """Nothing unless the loaded data came as an update."""
    if session.earlier is None:
        return []
    name, before = session.earlier.name, session.earlier.findings
    after = session.cache.once(
        "update", (session.data().reading(), session.earlier), lambda: _findings(session)
    )
    rows = [(label, old, after.get(label, "no result")) for label, old in before.items()]
    return [
        *(changed_advice(session, PlantPlan(session)) if PlantPlan.is_offered(session) else []),
        Table("What the update changed", ("", f"Before: {name}", "Now"), rows),
        Text(
            "The reading options, the filters, the inputs and the model are kept. The as-of date, a count of "
            "survivors and edits to single lines are not.",
            "note",
        ),
    ]
