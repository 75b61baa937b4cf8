"""Money on Maintenance and Compare groups. Figures are by quadrature, or by hand."""

import math

import pytest

from tests.core.test_money import a_year_of
from tests.ui.pages import App

LIVES = (610, 820, 940, 1100, 1230, 1390, 1500, 1720)


def amount(text):
    return float(text.lstrip("$").replace(",", ""))


def test_what_a_fleet_saves_in_a_year():
    app = App("maintenance").set("Shape β", 3.2).set("Scale η", 3500).set("Your present", 2000)
    app.set("Units in service", 50).set("Use in a year", 2000)
    best = a_year_of(1140.36054)
    for against, (failures, cost) in {"running to": a_year_of(20_000), "your": a_year_of(2000)}.items():
        saved = (
            f"saves ${round(cost - best[1], -1):,.0f} a year in the long run, with {failures - best[0]:.4g} "
            "fewer"
        )
        assert saved in app.text.partition(f"Against {against}")[2]
        assert saved in app.reopened("maintenance").report


def compared(header, names):
    """The second group lives twice as long as the first."""
    rows = [f"{name},{life * times}" for times, name in enumerate(names, 1) for life in LIVES]
    content = "\n".join([f"{header},hours", *rows]).encode()
    return App("fit_data").upload("lives.csv", content).go("compare_groups")


def test_prices_decide_between_suppliers():
    app = compared("supplier", "AB").set("Price of A", 100)
    assert "Prices are not counted yet" in app.text
    app.set("Price of B", 150).set("Cost of a failure", 400)
    assert (app.answer[:11], app.figure("Break-even")) == ("Switch to B", "$600")
    assert amount(app.figure("Cost per hour, A")) == pytest.approx(500 / (math.fsum(LIVES) / 8), rel=0.01)
    assert app.set("Price of B", 600).answer.startswith("The evidence is not enough")
    assert app.set("Price of B", 2000).answer.startswith("Stay with A")
    assert "Stay with A" in app.reopened("compare_groups").report


@pytest.mark.parametrize("header", ["component", "group"])
def test_no_switch_is_advised_between_things_that_are_not_alternatives(header):
    app = compared(header, ("bearing", "impeller"))
    assert "switch" not in app.text.lower()
    assert not any("Price" in box.label for box in app.at.text_input)
    assert "Switch to impeller" in app.set("Recommend the best group", True).text
