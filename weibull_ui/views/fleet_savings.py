"""What a replacement policy saves a whole fleet: from its present ages, and in the long run."""

from weibull_core import Fleet, Ranged, ReplacementCosts, horizon_savings

from ..display.blocks import Block, Table, Text
from ..display.formats import counted, typed
from .decisions import Case, cell


def outcome(
    case: Case,
    costs: ReplacementCosts,
    *,
    age: float | None,
    present: float | None,
    units: int,
    fleet: Fleet | None,
    year: float,
    months: int,
) -> list[Block]:
    """An `age` of None is run to failure. A fleet of another size than `units` lends its spread of ages."""
    others: dict[str, float | None] = {"running to failure": None} if age else {}
    others |= {f"your interval of {case.words.with_unit(typed(present))}": present} if present else {}
    share = units / fleet.units if fleet else 1
    running = year * float(fleet.count @ fleet.usage) / fleet.units if fleet else year
    ahead, sentences, rows = f"in the next {counted(months, 'month')}", [], []

    def told(failures: Ranged, money: Ranged, when: str) -> str:
        if case.is_unstable:
            return f"saves {case.likely(money, case.money)} {when}"
        return (
            f"{'saves' if money.value >= 0 else 'costs'} {case.money(abs(money.value))} "
            f"{when}, with {case.number(abs(failures.value))} {'fewer' if failures.value >= 0 else 'more'} "
            "failures"
        )

    for name, other in others.items():
        long_run = costs.fleet_savings(
            case.model, age, other, units=units, running_time=running or 1e-300, confidence=case.confidence
        )
        spans = {"a year in the long run": (long_run, 1.0)}
        if fleet:
            first = horizon_savings(case.model, fleet, costs, year * months / 12, age, other, case.confidence)
            spans = {ahead: (first, share)} | spans
        parts = []
        for span, (found, times) in spans.items():
            failures, planned, money = (
                each.times(times)
                for each in (found.failures_prevented, found.more_planned_changes, found.money_saved)
            )
            rows.append(
                (
                    name.capitalize(),
                    span.capitalize(),
                    cell(money, case.money, case.number),
                    cell(failures, case.number),
                    cell(planned, case.number),
                )
            )
            parts.append(told(failures, money, span))
        policy = f"replacing at {case.amount(age)}" if age else "running to failure"
        sentences.append(f"Against {name}, {policy} {'. It '.join(parts)}.")
    overdue = round(fleet.backlog(age) * share) if fleet else 0
    note = (
        f"The figures {ahead} count from the units' present ages"
        + (f", and include changing the {overdue:,} that are past the age at once." if overdue else ".")
        if fleet
        else "The first year can differ widely. Give the ages of the units under Fleet forecast to see it."
    )
    return [
        Text(f"For {counted(units, 'unit')}. {' '.join(sentences)}"),
        Table("", ("Against", "When", "Money saved", "Failures prevented", "More planned changes"), rows),
        Text(f"A year is {case.words.amount(year)} for each unit. {note}", "note"),
    ]
