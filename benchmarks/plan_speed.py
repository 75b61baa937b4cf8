"""The plan of a simulated plant beside the reading of its file, and how good its advice is."""

import time

import weibull_core as wb
from weibull_ui.decisions.due_list import PlanWithDates
from weibull_ui.session.analysis import Source
from weibull_ui.session.session import Session

from .plant_designs import advice_rates, work_orders
from .timing import best_time, header, ms, row

ANSWERS = {
    "event_date": "Date",
    "id": "Asset",
    "part": "Part",
    "start": "Installed",
    "unlisted_parts": "running",
}
ANSWERS |= {"failed_value": ["Breakdown"], "suspended_value": ["Planned"]}


def timed(session):
    began, plan = time.perf_counter(), PlanWithDates(session)
    plan.blocks()
    return time.perf_counter() - began


def main():
    header("Parts", "Work orders", "Reading", "Plan and due list", "For each part", "After one new cost")
    for parts in (125, 250, 500):
        content, session = work_orders(parts), Session()
        reading = best_time(lambda content=content: wb.read_life_data(content, **ANSWERS))[0]
        session.load(Source("plant.csv", content, answers=ANSWERS))
        orders, first = len(session.data().table()), timed(session)
        PlanWithDates(session).set_cost("Part 3", "planned", 600)
        row(parts, f"{orders:,}", ms(reading), ms(first), ms(first / parts), ms(timed(session)))
    header("Failures a part", "Harmful advice", "Share of the possible saving")
    for failures in (5, 12, 36):
        row(failures, *(f"{each:.1f}%" for each in advice_rates(failures, 1200)))


if __name__ == "__main__":
    main()
