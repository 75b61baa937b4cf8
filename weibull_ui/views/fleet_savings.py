"""What the advised replacement policy saves a whole fleet in a year."""

from weibull_core import ReplacementCosts

from ..display.blocks import Block, Table, Text
from ..display.formats import counted, number, typed
from .decisions import Case, cell


def outcome(
    case: Case, costs: ReplacementCosts, *, age: float | None, present: float | None, units: int, year: float
) -> list[Block]:
    """An `age` of None is run to failure."""
    others: dict[str, float | None] = {"running to failure": None} if age else {}
    others |= {f"your interval of {case.words.with_unit(typed(present))}": present} if present else {}
    savings = {
        name: costs.fleet_savings(
            case.model, age, other, units=units, running_time=year, confidence=case.confidence
        )
        for name, other in others.items()
    }

    def told(name: str) -> str:
        failures, money = savings[name].failures_prevented.value, savings[name].money_saved.value
        if case.is_unstable:
            return f"saves {case.likely(savings[name].money_saved, case.money)} against {name}"
        return (
            f"{'saves' if money >= 0 else 'costs'} {case.money(abs(money), case.advised)}, with "
            f"{case.advised(abs(failures))} {'fewer' if failures >= 0 else 'more'} failures, against {name}"
        )

    policy = f"replacing at {case.words.with_unit(case.advised(age))}" if age else "running to failure"
    rows = [
        (
            name.capitalize(),
            cell(each.money_saved, case.money, number),
            cell(each.failures_prevented, number),
            cell(each.more_planned_changes, number),
        )
        for name, each in savings.items()
    ]
    return [
        Text(f"In a year, for {counted(units, 'unit')}, {policy} {'. It '.join(map(told, savings))}."),
        Table("", ("Against", "Money saved", "Failures prevented", "More planned changes"), rows),
        Text(
            f"A year is {case.words.amount(year)} for each unit. These are long-run means: the first year "
            "differs, since units that are past the age fall due at once.",
            "note",
        ),
    ]
