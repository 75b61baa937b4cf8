import csv
import datetime as dt
import io
import json

import openpyxl
import pytest

import weibull_core as wb
from benchmarks.plant_designs import work_orders
from tests.support import answers, path_of
from weibull_reader.text.costs import read_costs
from weibull_ui.command import main
from weibull_ui.decisions import plan as plan_module
from weibull_ui.decisions.due_list import PlanWithDates
from weibull_ui.decisions.forecast import FleetForecast
from weibull_ui.session import inputs, saved
from weibull_ui.session.analysis import DataInputs, Source
from weibull_ui.session.session import Session

from .pages import App

AUGUST, NOVEMBER = "plant/pumps_august.csv", "plant/pumps_november.csv"
TYPED = "Coupling,300\nMotor,4000\nTransmitter,350\nwear ring,700\n"


def loaded(content, **given):
    session = Session()
    session.load(Source("log.csv", content, answers=given))
    return session


def plant(name=AUGUST):
    session = loaded(path_of(name).read_bytes(), **answers(name)["given"])
    PlanWithDates(session).paste_costs(TYPED.encode())
    return session


def rows_of(session):
    return {row.name: row for row in PlanWithDates(session).rows}


def on_the_page():
    return App("fit_data").set("Or pick", "Plant's work orders (simulated)").go("maintenance")


@pytest.mark.parametrize("name", [AUGUST, NOVEMBER])
def test_fits_costs_and_ages_match_the_answer_key(name):
    rows = rows_of(plant(name))
    for label, part in answers(name)["parts"].items():
        row = rows[label]
        assert (row.reading.data.failures, row.units) == (part["failures"], 40)
        assert (row.life.shape, row.life.scale) == pytest.approx((part["shape"], part["scale"]), rel=1e-6)
        costs = part["planned_cost"] or part["planned_cost_to_type"], part["failure_cost"]
        assert (row.planned, row.failure) == pytest.approx(costs, abs=0.011)
        age = part["best_age_at_the_estimate"] if part["true_shape"] > 2 else None
        assert row.advice.age == pytest.approx(age, abs=0.06)
    savings = [row.saving.value for row in rows.values() if row.saving]
    assert savings == sorted(savings, reverse=True)


def test_the_due_list_by_hand():
    plan = PlanWithDates(plant())
    _, *units = plan.due_rows
    seal, today = rows_of(plan.session)["Mechanical seal"], dt.date(2026, 8, 31)
    orders = [row for row in csv.DictReader(path_of(AUGUST).open()) if row["Order Type"] != "INSP"]
    assert len(units) == 320
    for asset, _, _, age, _, date, overdue, chance, _ in (each for each in units if each[1] == seal.name):
        new = max(
            row["Reported Date"] for row in orders if (row["Asset"], row["Component"]) == (asset, seal.name)
        )
        new = dt.date.fromisoformat(new)
        assert (age, date, overdue) == (
            (today - new).days,
            new + dt.timedelta(382),
            "yes" if age > 382 else "no",
        )
        by_hand = 1 - 2.718281828 ** ((age / 913.4518) ** 2.938416 - (382.3 / 913.4518) ** 2.938416)
        assert chance == (None if age > 382 else pytest.approx(by_hand, abs=1e-4))
    assert sum(row[2] for row in plan.month_rows()[1:] if row[1] == today) == sum(
        each[6] == "yes" for each in units
    )


def test_editing_one_cost_works_out_one_row(monkeypatch):
    session, done, work_out = plant(), [], plan_module.PlantPlan._row
    before = rows_of(session)["Bearing"].advice.age
    monkeypatch.setattr(
        plan_module.PlantPlan, "_row", lambda self, name: done.append(name) or work_out(self, name)
    )
    PlanWithDates(session).set_cost("Bearing", "planned", 1500)
    assert rows_of(session)["Bearing"].advice.age > before
    assert done == ["Bearing"]
    PlanWithDates(session).set_cost("Bearing", "planned", None)
    assert rows_of(session)["Bearing"].advice.age == before


def test_a_parts_own_page_agrees_with_its_row():
    app = on_the_page()
    assert "Replace 4 of the 8 parts" in app.answer
    assert "No figure is given" in app.set("Question", "Replacement age").answer
    for name, answer in {
        "Bearing": "Replace at 528 days",
        "Wear ring": "Enter both costs",
        "Motor": "Run to failure",
    }.items():
        assert answer in app.set("Model", f"{name} in Plant's work orders (simulated)").answer
    app.set("Model", "Wear ring in Plant's work orders (simulated)").set("Cost of a planned", 700)
    row = rows_of(app.session)["Wear ring"]
    assert f"saves ${float(f'{row.saved_by_then:.3g}'):,.0f} in the next 12 months" in app.text
    assert "Replace at 1,140 days" in app.answer
    assert "one-off order of" in app.set("Question", "Spares").answer
    assert "most at risk" in app.set("Question", "Retrofit").text
    assert "Replace 5 of the 8 parts" in app.set("Question", "Plan").reopened("maintenance").answer
    assert all(words in app.report for words in ("Replace 5 of the 8", "What is due", "P-124"))


def test_spares_quote_no_age_that_is_not_advised():
    app = on_the_page().set("Question", "Spares").set("Model", "Motor in Plant's work orders (simulated)")
    assert "planned" not in app.answer.lower()
    assert "with planned replacement at 900 days" in app.set("Age of planned", 900).answer


def test_a_part_that_cannot_be_fitted_stops_no_other_and_downtime_has_a_price():
    lines = path_of(AUGUST).read_text().splitlines()
    lines = [f"{lines[0]},Downtime", *(f"{line},{8 if ',CM,' in line else 2}" for line in lines[1:])]
    lines.append("1,P-138,2020-12-03,=Guard,PM,2024-01-01,10,1")
    session = loaded("\n".join(lines).encode(), **answers(AUGUST)["given"])
    session.form().set(inputs.DOWNTIME_PRICE, 100)
    rows = rows_of(session)
    assert (rows["=Guard"].advice.action, rows["=Guard"].units) == ("too few failures", 40)
    assert (rows["Bearing"].planned, rows["Bearing"].failure) == pytest.approx((780.92, 9952.3))
    assert rows["Motor"].planned is None
    book = openpyxl.load_workbook(io.BytesIO(PlanWithDates(session).as_workbook()))
    assert {cell.data_type for cell in book["Plan"]["A"]} == {"s"}
    assert "=Guard" in [cell.value for cell in book["Plan"]["A"]]
    assert book["Due list"]["F2"].number_format == "yyyy-mm-dd"
    assert '"\'=Guard"' in PlanWithDates(session).plan_csv()


def test_a_trend_is_told_in_the_row_of_its_part():
    rows = [
        f"M{asset},worse,{round(3000 * (step + 0.3 * asset) ** 0.45)},failure"
        for asset in range(3)
        for step in range(1, 16)
    ]
    rows += [
        f"M{asset},steady,{700 * step + 90 * (step % 3)},failure"
        for asset in range(3)
        for step in range(1, 15)
    ]
    content = "\n".join(["machine,part,meter hours,event", *rows]).encode()
    session = loaded(content, meter="meter hours", id="machine", part="part", first_life="from_zero")
    assert {name: "trend" in row.warnings for name, row in rows_of(session).items()} == {
        "worse": True,
        "steady": False,
    }


def test_lives_in_running_time_get_dates_only_from_a_known_usage():
    rows = [f"{part},{age},failed,{100}" for part in "AB" for age in range(800, 1300, 50)]
    rows += ["A,100,running,100", "A,100,running,50"]
    content = "\n".join(["part,hours,status,Hours per month", *rows]).encode()
    session = loaded(content, time="hours")
    session.form().set(inputs.AGES_ON, "2026-01-01")
    PlanWithDates(session).paste_costs(b"A,100,1000")
    age, units = rows_of(session)["A"].advice.age, PlanWithDates(session).due_rows[1:]
    days = [(unit[5] - dt.date(2026, 1, 1)).days for unit in units]
    assert days == [int((age - 100) / rate * 365.25 / 12) for rate in (100, 50)]
    session.space.by_data_set["loaded"].inputs["usage_column"] = ""
    assert [unit[5] for unit in PlanWithDates(session).due_rows[1:]] == [None, None]


def test_the_fleet_forecast_takes_each_units_own_usage():
    app = (
        App("fit_data").upload("fleet.csv", path_of("plant/fleet_with_usage.csv").read_bytes()).click("Hours")
    )
    app.go("maintenance").set("Question", "Fleet forecast").set("Horizon", 12)
    reading = app.session.data().reading()
    chances = wb.fit(reading.data).distribution.conditional_failure(
        reading.data.lower, 12 * reading.numbers("Hours per month")
    )
    listed = list(csv.reader(FleetForecast(app.session).units_at_risk().splitlines()))[1:11]
    assert [row[0] for row in listed] == list(
        reading.labels("Serial")[(-chances * reading.in_service).argsort()[:10]]
    )
    assert "its own rate in “Hours per month”" in app.answer


def test_an_update_says_whose_advice_changed():
    app = App("maintenance").open(saved.save(plant().pinned()))
    later = path_of(NOVEMBER).read_text().replace(",Transmitter,", ",Sensor,")
    app.go("maintenance").upload("november.csv", later.encode(), "Update with")
    table = next(each.proto.body for each in app.at.get("html") if "whose advice" in each.proto.body)
    assert ("Sensor" in table, "Transmitter" in table, "V-belt" in table) == (True, True, False)
    assert rows_of(app.session)["Wear ring"].planned == 700


@pytest.mark.parametrize(
    "text",
    [
        "Seal,900,6800",
        "seal\t$900\t6,800.00",
        "Part;Failure cost;Planned cost\nSeal;6800,0;900",
        "Part,Plant,Failures,Non-planned cost,Planned\nSeal,2,3,6800,900",
        "Item,PM,CM\n\nSEAL,900,6800",
    ],
)
def test_costs_as_they_are_pasted(text):
    assert read_costs(text.encode(), ["Seal", "Belt"]) == {"Seal": {"planned": 900, "failure": 6800}}


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "empty"),
        ("Seel,1,2", "not a part"),
        ("Seal,900,6,800", "too many"),
        ("Seal,0", "above 0"),
        ("Seal;1.200;6.800", "could be 1200"),
        ("Seal, $1,200", "one cost or two"),
        ("Part,Replacement cost,Failure cost\nSeal,9,68", "which cost is which"),
        ("Seal,1\nseal,2", "two rows"),
    ],
)
def test_bad_costs_are_named(text, words):
    with pytest.raises(wb.WeibullError, match=words):
        read_costs(text.encode(), ["Seal"])


def test_the_command_renews_the_plan_by_a_recipe_or_from_a_saved_analysis(tmp_path, capsys):
    (recipe := tmp_path / "recipe.json").write_text(plant().data().reading().recipe.to_json())
    (costs := tmp_path / "costs.csv").write_text(TYPED)
    (analysis := tmp_path / "plant.weibull").write_bytes(saved.save(plant(NOVEMBER).pinned()))
    by_recipe = [path_of(NOVEMBER), "--recipe", recipe, "--as-of", "2026-11-30", "--costs", costs]
    for arguments in (by_recipe, [analysis]):
        assert main(["plan", *map(str, arguments), "--out", str(tmp_path / "plan.xlsx"), "--json"]) == 0
        found = {part["part"]: part for part in json.loads(capsys.readouterr().out)["parts"]}
        assert found["Wear ring"]["age"] == pytest.approx(1128.5, abs=0.06)
        assert openpyxl.load_workbook(tmp_path / "plan.xlsx")["Due list"].max_row == 321
    assert main(["plan", str(path_of("examples/simulated_pumps.csv"))]) == 2
    assert "names the part" in capsys.readouterr().err


def test_more_parts_than_groups_may_be():
    given = {
        "event_date": "Date",
        "id": "Asset",
        "part": "Part",
        "start": "Installed",
        "failed_value": ["Breakdown"],
    }
    assert len(rows_of(loaded(work_orders(55, assets=3), suspended_value=["Planned"], **given))) == 55


def with_orders(*orders):
    return loaded(
        path_of(AUGUST).read_bytes() + "".join(f"1,{each}\n" for each in orders).encode(),
        **answers(AUGUST)["given"],
    )


def test_a_part_that_was_changed_on_the_last_day_is_in_service():
    session = with_orders("P-138,2020-12-03,Bearing,PM,2026-08-31,500")
    assert rows_of(session)["Bearing"].units == 40
    assert ["P-138", "Bearing", 1, 0] in [unit[:4] for unit in PlanWithDates(session).due_rows]


def test_orders_with_no_part_get_no_row_and_a_cost_of_0_no_weight():
    session = with_orders("P-138,2020-12-03,,CM,2024-01-01,900", "P-138,2020-12-03,Bearing,PM,2026-08-01,0")
    assert len(rows_of(session)) == 8
    assert rows_of(session)["Bearing"].planned == 580.92
    assert any("name no part" in each.text for each in PlanWithDates(session).diagnostics())


def test_mixed_currencies_give_no_costs():
    session = with_orders(
        "P-138,2020-12-03,Bearing,PM,2026-08-01,$500", "P-138,2020-12-03,Motor,PM,2026-08-01,JPY 9000"
    )
    assert rows_of(session)["Bearing"].failure is None
    assert any("mixes currencies" in each.text for each in PlanWithDates(session).diagnostics())


def test_typed_costs_outlast_a_filter_and_another_spelling():
    session = plant()
    session.data().answer(where=["Asset != P-138"])
    assert rows_of(session)["Wear ring"].planned == 700
    session.update("later.csv", path_of(NOVEMBER).read_bytes().replace(b"Wear ring", b"WEAR RING"))
    assert rows_of(session)["WEAR RING"].planned == 700


def test_parts_that_were_taken_out_can_be_told_from_those_in_service():
    rows = [f"{part},{age},failed" for part in "AB" for age in range(800, 1300, 50)]
    session = loaded(
        "\n".join(["part,hours,status", *rows, "A,100,running", "A,900,preventive"]).encode(),
        failed_value=["failed"],
    )
    assert "all count as in service" in PlanWithDates(session).answer().text
    session.space.by_data_set.setdefault("loaded", DataInputs()).inputs["status_in_service"] = "running"
    assert rows_of(session)["A"].units == 1
