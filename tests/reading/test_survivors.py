"""Survivors from a second table or a typed number, and the warnings when they are missing."""

import io
import json

import numpy as np
import pandas as pd
import pytest

import weibull_core as wb
from tests.reading.typed import R, asked, read, rows_of
from tests.support import answers, path_of
from weibull_reader.build.orders import means_of
from weibull_ui.command import main

SHEETS = {"gas_mains.xlsx": "Both: Network with Leaks", "lifts_register.xlsx": "Both: Scrapped with In use"}
CLAIMS = "serial,claim date / A1,2024-01-11 / A2,2024-02-10"
SALES = "serial,sold on,shop / A1,2024-01-01,N / A2,2024-01-21,S / A3,2024-02-20,N"
TODAY = {"as_of": "2024-03-01"}
UNITS = [(10, 10, 1), (10, R, 1), (20, 20, 1)]


def table(text):
    return text.replace(" / ", "\n").encode()


def file_read(name, **more):
    path, given = path_of(f"survivors/{name}"), dict(answers(f"survivors/{name}").get("given", {}))
    if "population" in given:
        given["population"] = path.with_name(given["population"])
    if name in SHEETS:
        with pytest.raises(wb.Question) as question:
            wb.read_life_data(path)
        given |= question.value.choices[SHEETS[name]]
    return wb.read_life_data(path, **given | more), given


@pytest.mark.parametrize(
    "name",
    [
        *("kettle_claims.csv", "scooter_claims.csv", "dryer_claims.csv", *SHEETS),
        *("loader_orders.csv", "fan_faults.csv", "start_stop_rows.csv"),
    ],
)
def test_each_file_gives_its_answer_and_so_does_its_recipe(name):
    (reading, given), right = file_read(name), answers(f"survivors/{name}")
    life = wb.fit(reading.data).distribution
    assert reading.data.failures == right.get("failures", 34)
    assert (life.shape, life.scale) == pytest.approx(
        (right["shape"], right["scale"]), right.get("tolerance", 1e-6)
    )
    again = wb.read_life_data(path_of(f"survivors/{name}"), reading.recipe.to_json(), given.get("population"))
    assert (again.to_csv(), again.warnings) == (reading.to_csv(), reading.warnings)


@pytest.mark.parametrize(
    ("name", "given", "words"),
    [
        ("kettle_claims.csv", {}, "survivors seem to be missing"),
        ("claims_alone.csv", {}, "survivors seem to be missing"),
        (
            "dryer_claims.csv",
            {"start": "Sold date", "failures": "Claim date"},
            "survivors seem to be missing",
        ),
        ("scooter_claims.csv", {"status": "none"}, "survivors seem to be missing"),
        ("loader_orders.csv", {}, "“LD1”, “LD2”"),
        ("fan_faults.csv", {}, "2026-07-03"),
    ],
)
def test_without_the_answers_it_warns_first_and_any_remedy_ends_that(name, given, words):
    path = path_of(f"survivors/{name}")
    reading = wb.read_life_data(path, **given)
    assert words in reading.warnings[0]
    for reply in list(reading.remedies.values())[:2]:
        assert words not in " ".join(wb.read_life_data(path, **given | reply).warnings)


def test_a_complete_lab_test_draws_no_warning():
    assert read("specimen,cycles to failure / a,410 / b,980 / c,1320").warnings == ()


@pytest.mark.parametrize(
    ("name", "option", "reply"),
    [("dryer_claims.csv", "warranty", "365 days"), ("gas_mains.xlsx", "records_from", "2008-01-01")],
)
def test_the_dates_suggest_a_warranty_or_a_late_start_of_records(name, option, reply):
    with pytest.raises(wb.Question) as question:
        file_read(name, **{option: None})
    assert next(iter(question.value.choices.values())) == {option: reply}
    assert file_read(name, **{option: "none"})[0].warnings == ()


@pytest.mark.parametrize("header", ["rtrunc", "tr", "right truncation", "Truncation (right)", "RightTrunc"])
def test_right_truncation_is_refused_by_name(header):
    content = path_of("survivors/right_truncated.csv").read_bytes().replace(b"rtrunc", header.encode())
    for given in ({}, {"time": "time"}, {"entry": header}):
        with pytest.raises(wb.WeibullError, match="truncated on the right") as error:
            wb.read_life_data(content, **given)
        assert header in str(error.value)
    assert read("time,event,tr / 5,1,2 / 9,0,1 / 14,1,3", count="none").data.units == 3


@pytest.mark.parametrize(
    ("claims", "sales", "rows"),
    [
        (CLAIMS, SALES, UNITS),
        (SALES, CLAIMS, UNITS),
        ("S/N,failed on /  a 1,2024-01-11 / A2,2024-02-10", SALES, UNITS),
        (
            "id,Date / 1042.0,2024-01-11 / 7,2024-02-10",
            "ID,Date,shop / 1042,2024-01-01,N / 7,2024-01-21,N / 9,2024-02-20,S",
            UNITS,
        ),
        (
            CLAIMS,
            "serial,sold on,Sales order / A1,2024-01-01,7001 / A2,2024-01-21,7015 / A3,2024-02-20,7020",
            UNITS,
        ),
        (
            "ID,serial,claim date,qty / 1,A3,2024-03-01,2 / 2,A2,2024-02-10,3 / 3,A1,2024-01-11,1",
            "ID,serial,sold on / 1,A1,2024-01-01 / 2,A2,2024-01-21 / 3,A3,2024-02-20",
            [(10, 10, 2), (20, 20, 1)],
        ),
        (
            "serial,ship date,claim date / 001,2023-05-01,2024-01-11 / 042,2023-05-01,2024-02-10",
            "serial,warranty start,last inspection / 1,2024-01-01,2024-01-05 / 42,2024-01-21,2024-01-25 / "
            "7,2024-02-20,2024-02-21",
            UNITS,
        ),
        (
            "serial,claim date / A1,01/23/2024 / A2,02/10/2024",
            "serial,sold on / A1,13/01/2024 / A2,21/01/2024 / A3,20/02/2024",
            UNITS,
        ),
        (
            "Kaufdatum,Reklamation am / 2024-01-05,2024-01-15 / 2024-02-01,2024-02-21",
            "Year,Month,Units / 2024,1,5 / 2024,2,9",
            [(10, 10, 1), (15, R, 8), (20, 20, 1), (45, R, 4)],
        ),
        ("serial,days to claim / A1,10 / A2,20", SALES, UNITS),
        (f"{CLAIMS} / A1,2024-02-01", SALES, UNITS),
        (
            "serial,sold on,claim date / A1,2024-01-01,2024-01-11 / A2,2024-01-21,2024-02-10",
            "serial,days in service / A1,60 / A2,40 / A3,10",
            UNITS,
        ),
        ("serial,hours / A1,10 / A2,20", "serial,hours,site / A1,60,x / A2,40,y / A3,10,x", UNITS),
        (
            CLAIMS,
            "serial,installed,scrapped / A1,2024-01-01, / A2,2024-01-21, / A3,2024-02-01,2024-02-11",
            UNITS,
        ),
        (
            "lot,claim date / L1,2024-01-11 / L2,2024-02-10",
            "lot,shipped on,qty / L1,2024-01-01,5 / L2,2024-01-21,9",
            [(10, 10, 1), (20, 20, 1), (40, R, 8), (60, R, 4)],
        ),
        *(
            (
                "sold on,claim date / 2024-01-05,2024-01-15 / 2024-02-01,2024-02-21",
                f"month,units sold / {first},5 / {second},9",
                [(10, 10, 1), (15, R, 8), (20, 20, 1), (45, R, 4)],
            )
            for first, second in (
                ("2024-01", "2024-02"),
                ("Jan 2024", "Feb 2024"),
                ("2024-01-31", "2024-02-29"),
                ("01/01/2024", "01/02/2024"),
                ("1/1/2024", "2/1/2024"),
            )
        ),
        (
            "ship month,claim date / 2024-01,2024-02-15 / 2024-02,2024-02-21",
            "month,units sold / 2024-01,5 / 2024-02,9",
            [(0, 20.5, 1), (14.5, 45.5, 1), (15, R, 8), (45, R, 4)],
        ),
        (
            "model,sold on,claim date / x,2024-01-05,2024-01-15 / x,2024-01-01,2024-01-21",
            "month,model,units sold / 2024-01,x,5 / 2024-01,y,9 / 2024-02,x,2",
            [(10, 10, 1), (15, R, 2), (20, 20, 1), (45, R, 12)],
        ),
    ],
)
def test_two_tables_by_hand(claims, sales, rows):
    assert rows_of(claims, population=table(sales), **TODAY) == rows
    recipe = read(claims, population=table(sales), **TODAY).recipe.to_json()
    assert rows_of(claims, population=table(sales), recipe=recipe) == rows


def test_tables_with_the_same_columns_ask_and_are_stacked():
    failed, running = "unit,hours / a,5 / b,9", table("unit,hours / c,12 / d,14 / b,9")
    choices = asked(failed, population=running).choices
    assert rows_of(failed, population=running, **choices["Units that are still running"]) == [
        (5, 5, 1),
        (9, 9, 1),
        (12, R, 1),
        (14, R, 1),
    ]
    more = table("unit,hours,status / c,12,running / d,14,failed")
    assert read("unit,hours,status / a,5,failed / b,9,running", population=more).data.failures == 2


@pytest.mark.parametrize(
    ("claims", "sales", "words", "tally"),
    [
        (
            f"{CLAIMS} / Z9,2024-02-11",
            SALES,
            "no unit or lot that is listed, such as “Z9” (1), left out: line 4",
            (2, 1),
        ),
        (
            CLAIMS,
            f"{SALES} / a3,2024-02-22,N",
            "twice in “serial” count once. The repeats (1), left out: line 5 of the second",
            (2, 1),
        ),
        (f"{CLAIMS} / A3,2024-02-11", SALES, "before their unit's start, such as “A3”", (2, 1)),
        (
            "lot,claim date / L1,2024-01-11 / L1,2024-01-12 / L1,2024-01-13",
            "lot,shipped on,qty / L1,2024-01-01,2 / L2,2024-01-21,9",
            "more failures than units in 1 of the lots: line 2 of the second",
            (3, 9),
        ),
        (CLAIMS, f"{SALES} / A4,,N", "Units with no start and no age (1)", (2, 1)),
    ],
)
def test_every_row_is_accounted_for(claims, sales, words, tally):
    reading = read(claims, population=table(sales), **TODAY)
    assert words in " ".join(reading.warnings)
    assert (reading.data.failures, reading.data.suspensions) == tally


def test_what_the_second_table_leaves_open_is_asked():
    claims = "sold on,claim date / 2024-01-05,2024-01-15"
    assert list(
        asked(claims, population=table("month,Sales,Units / 2024-01,900,5 / 2024-02,700,9")).choices
    ) == ["Units", "Sales"]
    contracts = table("serial,sold on,contract end / A1,2024-01-01,2024-01-31 / A2,2024-01-21,2024-01-31")
    reply = asked(CLAIMS, population=contracts).choices["contract end"]
    assert rows_of(CLAIMS, population=contracts, **reply, **TODAY) == [(10, 10, 1), (10, R, 1)]
    running, failed = "tag,hours / a,12 / b,14", table("tag,hours / c,5")
    assert rows_of(running, population=failed, population_is="failed") == [(5, 5, 1), (12, R, 1), (14, R, 1)]


def test_a_label_is_the_registers_and_must_be_known_of_the_failures():
    claims = "serial,shop,claim date / A1,,2024-01-11 / A2,S,2024-02-10"
    assert read(claims, population=table(SALES), where="shop=N", **TODAY).data.failures == 1
    sales = table("month,model,units / 2024-01,x,5 / 2024-01,y,9")
    with pytest.raises(wb.WeibullError, match="The failures have no “model”"):
        read("sold on,claim date / 2024-01-05,2024-01-15", population=sales, where="model=x", **TODAY)


def test_a_bad_date_in_the_second_table_is_named():
    question = asked(CLAIMS, population=table(f"{SALES} / A4,soon,N"), **TODAY)
    assert "line 5 of the second table: “soon”" in str(question)


def test_a_filter_or_a_group_takes_the_survivors_along():
    reading, _ = file_read("scooter_claims.csv", where="case status=Paid")
    claims = pd.read_csv(path_of("survivors/scooter_claims.csv"))
    assert (reading.data.units, reading.data.failures) == (
        250,
        claims[claims["case status"] == "Paid"].frame.nunique(),
    )
    sold = pd.read_csv(path_of("survivors/scooter_register.csv")).colour.value_counts()
    assert {name: part.data.units for name, part in reading.by("colour").items()} == sold.to_dict()
    assert file_read("scooter_claims.csv", where="colour=red")[0].data.units == sold["red"]
    with pytest.raises(wb.WeibullError, match="still running have no “area”"):
        reading.by("area")


def test_order_and_dataframes_change_nothing():
    claims, sales = (pd.read_csv(path_of(f"survivors/kettle_{name}.csv")) for name in ("claims", "sales"))
    shuffled = [each.sample(frac=1, random_state=1).iloc[:, ::-1] for each in (claims, sales)]
    reading = wb.read_life_data(shuffled[0], population=shuffled[1], as_of="2024-06-30", date_unit="years")
    life = wb.fit(reading.data).distribution
    assert (life.shape, life.scale * 365.25) == pytest.approx((1.2119714, 2491.2008), 1e-6)
    assert means_of(reading, "cost")[""].failure == pytest.approx(claims.cost.mean())


def test_the_warranty_ends_observation_but_not_service():
    reading = read(CLAIMS, population=table(f"{SALES} / A4,2024-01-01,N"), warranty=15, **TODAY)
    data = reading.data
    assert sorted(zip(data.lower, data.upper, strict=True)) == [(10, 10), (10, R), (15, R), (15, R)]
    assert wb.Fleet(data).ages.tolist() == [10, 60]
    in_weeks = read(
        CLAIMS, population=table(f"{SALES} / A4,2024-01-01,N"), recipe=reading.recipe, date_unit="weeks"
    )
    assert in_weeks.data.lower * 7 == pytest.approx(data.lower)


def test_typed_survivors():
    assert rows_of("hours / 5 / 9", survivors=2900, survivors_at=800) == [
        (5, 5, 1),
        (9, 9, 1),
        (800, R, 2900),
    ]
    assert rows_of("hours / 5 / 9", survivors=3, survivors_at="1 day")[-1] == (24, R, 3)
    assert rows_of("hours / 5 / 9", survivors=3)[-1] == (9, R, 3)
    with pytest.raises(wb.WeibullError, match="in km"):
        read("hours / 5 / 9", survivors=3, survivors_at="80 km")


@pytest.mark.parametrize("columns", [["sold on", "failed on"], ["days to claim"]])
def test_even_sales_come_close_to_every_units_own_dates(columns):
    rng, first = np.random.default_rng(3), np.datetime64("2023-01-01")
    sold, life = rng.integers(0, 730, 20_000), np.ceil(3000 * rng.weibull(1.5, 20_000)).astype(int)
    failed = sold + life <= 729
    truth = wb.fit(wb.LifeData.from_times(np.minimum(life, 729 - sold), failed)).distribution
    claims = pd.DataFrame({"sold on": first + sold, "failed on": first + sold + life, "days to claim": life})[
        failed
    ]
    sales = {"sold": 20_000, "sold_from": "2023-01-01", "sold_to": "2024-12-30", "as_of": "2024-12-30"}
    data = wb.read_life_data(claims[columns].to_csv(index=False).encode(), **sales).data
    found = wb.fit(data).distribution
    assert data.units == 20_000
    assert (found.shape, found.scale) == pytest.approx((truth.shape, truth.scale), 0.02)


def test_the_next_export_of_both_tables(tmp_path, capsys):
    recipe, claims, sales = (tmp_path / name for name in ("recipe.json", "claims.csv", "sales.csv"))
    claims.write_bytes(table(CLAIMS))
    sales.write_bytes(table(SALES))
    files = [str(claims), "--population", str(sales)]
    assert main(["fit", *files, "--as-of", "2024-03-01", "--save-recipe", str(recipe)]) == 0
    sales.write_text(
        pd.read_csv(io.BytesIO(table(f"{SALES} / A4,2024-03-05,S"))).iloc[:, ::-1].to_csv(index=False)
    )
    assert main(["fit", *files, "--recipe", str(recipe)]) == 2
    assert main(["fit", str(claims), "--recipe", str(recipe)]) == 2
    assert all(words in capsys.readouterr().err for words in ["reads a second table"])
    assert main(["fit", *files, "--recipe", str(recipe), "--as-of", "2024-04-01", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["suspensions"] == 2


@pytest.mark.parametrize("name", ["pumps_august.csv", "pumps_november.csv"])
def test_every_part_of_the_plant(name):
    path, right = path_of(f"plant/{name}"), answers(f"plant/{name}")
    parts = wb.read_life_data(path, **right["given"]).by("Component")
    for part, expected in right["parts"].items():
        filtered = wb.read_life_data(path, **right["given"], where=f"Component={part}")
        for reading in (parts[part], filtered):
            life = wb.fit(reading.data).distribution
            assert (life.shape, life.scale) == pytest.approx((expected["shape"], expected["scale"]), 1e-5)
            assert not any("every part" in each or "silent" in each for each in reading.warnings)


def test_unlisted_parts_warn_until_told_part_by_part():
    path, given = path_of("plant/pumps_august.csv"), answers("plant/pumps_august.csv")["given"]
    given = given | {"unlisted_parts": None, "where": "Component=Motor"}

    def scale(**more):
        reading = wb.read_life_data(path, **given | more)
        return round(wb.fit(reading.data).distribution.scale), "every part?" in " ".join(reading.warnings)

    assert [scale(), scale(unlisted_parts="absent")] == [(2443, True), (2443, False)]
    assert [scale(on_every_asset="motor"), scale(on_every_asset="Bearing")] == [(5281, False), (2443, False)]


def test_a_retired_asset_ends_every_part_under_any_filter():
    path, given = path_of("survivors/scrapped_asset.csv"), {"failed_value": ["Breakdown", "Emergency"]}
    for reading in (
        wb.read_life_data(path, **given, where="Component=Bearing"),
        wb.read_life_data(path, **given).by("Component")["Bearing"],
    ):
        assert (reading.lives()["Life"][-1], wb.Fleet(reading.data).units) == (85, 2)


LOG = "asset,failure date / A,2024-01-11 / A,2024-01-31 / B,2024-01-21 / B,2024-02-20"


def test_a_register_beside_a_log():
    register = table("asset,installed,retired / a,2024-01-01, / B,2024-01-01,2024-02-25 / C,2024-01-11,")
    given = asked(LOG, population=register).choices["Each repair starts a new life, as in a maintenance log"]
    reading = read(LOG, population=register, **given, **TODAY)
    assert reading.lives()["Life"] == [10, 20, 30, 20, 30, 5, 50]
    assert wb.Fleet(reading.data).ages.tolist() == [30, 50]


def test_a_log_may_name_each_assets_end():
    log = "asset,failure date,gone / A,2024-01-11, / A,2024-01-31, / B,2024-01-21,2024-01-25"
    assert rows_of(log, event_date="failure date", id="asset", end="gone", **TODAY) == [
        (4, R, 1),
        (20, 20, 1),
        (30, R, 1),
    ]


@pytest.mark.parametrize("shape", [0.7, 1, 3])
def test_steady_fleets_are_seldom_called_silent(shape):
    rng, alarms = np.random.default_rng(1), 0
    for assets, events in [(5, 60), (40, 8), (200, 2)] * 10:
        days = np.cumsum(rng.weibull(shape, (assets, 4 * events + 20)), axis=1) * 2000 / events
        asset, place = np.nonzero(days < 2000)
        log = pd.DataFrame(
            {"asset": asset, "failure date": np.datetime64("2015-01-01") + days[asset, place].astype(int)}
        )
        reading = wb.read_life_data(log, event_date="failure date", id="asset")
        alarms += any("silent" in each or "stands alone" in each for each in reading.warnings)
    assert alarms <= 1


def test_python_forecasts_the_units_in_service():
    reading, _ = file_read("start_stop_rows.csv")
    assert (reading.data.units, reading.data.suspensions) == (40, 6)
    assert wb.forecast_failures(wb.fit(reading.data), 300).expected == pytest.approx(4.2544, abs=1e-4)
    loads = read(
        "pump,entry,hours,failed,load / a,0,5,0,1 / a,5,9,0,2 / b,0,7,1,1", time="hours", count="none"
    )
    assert (loads.data.units, wb.Fleet(loads.data).ages.tolist()) == (3, [9])
    log = wb.read_life_data(path_of("examples/simulated_log.csv"), failed_value="Breakdown")
    assert wb.Fleet(wb.fit(log.data).data).units == 12 < log.data.suspensions


def test_the_newest_lot_counts_in_the_forecast():
    data = wb.read_life_data(path_of("survivors/newest_lot.csv")).data
    returns = wb.forecast_returns(wb.fit(data), 12, warranty=12)
    assert (returns.covered, round(returns.expected[-1])) == (12_028, 686)


def test_lots_that_are_sold_through_the_month_start_in_its_middle():
    same = "lot,shipped,2025-01,2025-02,2025-03 / 2025-01,100,1,0,4 / 2025-02,200,,3,2 / 2025-03,300,,,3"
    rows = [(0, 0.5, 7), (0.5, 1.5, 2), (0.5, R, 297), (1.5, 2.5, 4), (1.5, R, 195), (2.5, R, 95)]
    assert rows_of(same, sold_through=True) == rows
    later = same.replace("2025-01,2025-02,2025-03", "2025-02,2025-03,2025-04")
    assert rows_of(later, sold_through=True) == [(low and low + 1, high + 1, n) for low, high, n in rows]
