"""Forcing a layout and its choices, the steps, the warnings on a misreading, and reusing a recipe."""

import json
import random

import pandas as pd
import pytest

import weibull_core as wb
from tests.reading.typed import R, asked, read, rows_of
from tests.support import answers, path_of
from weibull_ui.command import main

BEARINGS, TICKS = "recipes/bearings_b10.csv", "recipes/ticks.xlsx"
FLEET = "serial,installed,failed on / A,2020-01-01,2020-03-01 / B,2020-02-01, / C,2020-01-11,2020-01-21"
LIST = "unit,hours,status / A,410,broken / B,980,running / C,1320,broken"


@pytest.mark.parametrize(
    ("name", "given"),
    [
        (
            "pole_changes.csv",
            {"year_only": "year set", "start": "year set", "failures": "date failed", "date_unit": "years"},
        ),
        (
            "loom_stops.csv",
            {
                "date_parts": ["year", "month", "day"],
                "event_date": "Date",
                "id": "machine",
                "repair_end": "none",
            },
        ),
        ("notices_dairy.csv", {"failed_value": "N2", "ignored_value": "N1", "repair_end": "none"}),
        (
            "breaker_years.csv",
            {"layout": "log", "meter": "age", "status": "faults_that_year", "failed_value": 1},
        ),
        ("coupon_tests.csv", {}),
        ("sn_laminate.csv", {"stress": "stress_peak"}),
        ("meters_bilingual.xlsx", {"start": "2", "failures": "3", "skip_bad_rows": True}),
        ("bearings_b10.csv", {"keep_lines": 11}),
        ("none_yet.xlsx", {"status": "Failure mode", "suspended_value": "None yet"}),
        ("ticks.xlsx", {"status": "OK?", "failed_value": "✗"}),
    ],
)
def test_each_file_can_be_read_rightly(name, given):
    data, right = wb.read_life_data(path_of(f"recipes/{name}"), **given).data, answers(f"recipes/{name}")
    assert data.failures == right["failures"]
    if "shape" in right:
        life = wb.fit(data).distribution
        assert (life.shape, life.scale) == pytest.approx(
            (right["shape"], right["scale"]), right.get("tolerance", 1e-4)
        )


@pytest.mark.parametrize(
    ("source", "words", "failures"),
    [
        (BEARINGS, "line 11 (“B10”)", 10),
        ("recipes/none_yet.xlsx", "“None yet”", 9),
        ("hours,failure mode / 5,Crack / 9,Spare / 12, / 14,Leak", "“Spare”", 2),
        ("month,failures,running / 1,2,0 / 2,5,0 / 3,12,0 / 4,16,84", "running totals", 16),
        ("Hours at inspection,Cracked? / 100,no / 200,yes / 300,no / 400,yes", "failed earlier", 2),
    ],
)
def test_a_possible_misreading_warns_and_either_remedy_ends_that(source, words, failures):
    content = (
        path_of(source).read_bytes() if source.startswith("recipes") else source.replace(" / ", "\n").encode()
    )
    reading = wb.read_life_data(content)
    assert words in " ".join(reading.warnings)
    cured = [wb.read_life_data(content, **reply) for reply in reading.remedies.values()]
    assert (cured[0].data.failures, [each.warnings for each in cured]) == (failures, [(), ()])


def test_other_silent_misreads_now_speak():
    assert "“OK?”" in wb.read_life_data(path_of(TICKS)).warnings[0]
    assert "“stress_peak”" in wb.read_life_data(path_of("recipes/sn_laminate.csv")).warnings[0]
    assert "1 under “Censored”" in read("hours,Censored / 5,0 / 9,1 / 14,0").warnings[0]
    assert read("hours,Censored / 5,0 / 9,1 / 14,0", failed_value=0).warnings == ()
    assert read("unit,hours / A,5 / B,9 / C,16 / Mean,10").warnings == ()
    with pytest.raises(wb.Question, match="fractions"):
        wb.read_life_data(path_of("recipes/fractional_count.csv"))
    with pytest.raises(wb.Question, match=r"no lives.*MTBF is 254\.1 days"):
        wb.read_life_data(path_of("recipes/conveyor_summary.csv"))


def test_a_blank_month_has_no_returns():
    result = wb.fit(wb.read_life_data(path_of("recipes/blank_month.csv")).data)
    assert wb.forecast_returns(result, 12, warranty=12, shipments=[200] * 12).expected[-1] == pytest.approx(
        94.5, abs=0.05
    )


CHART = [(0, 1, 3), (1, 2, 2), (1, R, 198), (2, R, 97)]


@pytest.mark.parametrize(
    ("text", "given", "rows"),
    [
        ("a,b,c,d / x,100,1,2 / y,200,2,", {"layout": "returns", "shipped": "b"}, CHART),
        ("a,b,c,d / x,100,1,3 / y,200,2,", {"layout": "returns", "shipped": "b", "cumulative": True}, CHART),
        (
            "a,b,c,d / x,100,1,2 / y,200,,2",
            {"layout": "returns", "shipped": "b", "periods_by": "calendar"},
            CHART,
        ),
        (
            "lot,sold,month,back / 2025-01,100,2025-02,1 / 2025-01,100,2025-03,2 / 2025-02,200,2025-03,2",
            {"long_to_wide": ["month", "back", "lot", "sold"], "layout": "returns", "shipped": "sold"},
            CHART,
        ),
        *(
            (
                f"week,shipped,{b},{c},{d} / {a},100,1,0,4 / {b},200,,3,2 / {c},300,,,3",
                {},
                [(0, 1, 7), (1, 2, 2), (1, R, 297), (2, 3, 4), (2, R, 195), (3, R, 95)],
            )
            for a, b, c, d in (
                ("2024-W52", "2025-W01", "2025-W02", "2025-W03"),
                ("2025-01-20", "2025-01-27", "2025-02-03", "2025-02-10"),
            )
        ),
        (
            "Batch 1,Batch 2 / 41,52 / 63,74",
            {"delimiter": "comma", "side_by_side": [1, 2]},
            [(n, n, 1) for n in (41, 52, 63, 74)],
        ),
        (
            "q,z / 100,no / 200,yes",
            {"time": "q", "status": "z", "failed_value": "yes", "inspected": True},
            [(0, 200, 1), (100, R, 1)],
        ),
        ("hours / 5 / -1 / 9", {"missing": -1}, [(5, 5, 1), (9, 9, 1)]),
        (
            "hours,count / 0-1000,3 / 1000-2500,4 / over 2500,5",
            {"open_last_bin": "hours"},
            [(0, 1000, 3), (1000, 2500, 4), (2500, R, 5)],
        ),
        (
            "hours,status / 5,failed / 9, / 12,running / 14,",
            {"fill_down": "status"},
            [(5, 5, 1), (9, 9, 1), (12, R, 1), (14, R, 1)],
        ),
        ("lot,hours / A,5 / ,9 / B,12 / ,14", {"fill_down": "lot", "where": "lot=A"}, [(5, 5, 1), (9, 9, 1)]),
        (
            "system,first,second / S1,10,25 / S2,40,",
            {
                "wide_to_long": ["first", "second"],
                "layout": "log",
                "meter": "Value",
                "id": "system",
                "first_life": "from_zero",
                "status": "none",
            },
            [(10, 10, 1), (15, 15, 1), (40, 40, 1)],
        ),
        (
            "unit,100,200,300 / A,ok,ok,cracked / B,ok,ok,ok / C,cracked,cracked,cracked / D,ok,cracked,",
            {"header_line": 1, "wide_to_long": [2, 3, 4], "meter": "Header", "failed_value": "cracked"}
            | {"ignored_value": "ok", "sampled": True, "inspected": True},
            [(0, 100, 1), (100, 200, 1), (200, 300, 1), (300, R, 1)],
        ),
        (
            "a,5,9,14 / b,1,0,1",
            {"transposed": True, "time": "a", "status": "b", "failed_value": 1},
            [(5, 5, 1), (9, R, 1), (14, 14, 1)],
        ),
    ],
)
def test_a_layout_its_choices_and_the_steps_can_be_forced_and_their_recipe_says_so(text, given, rows):
    assert rows_of(text, **given) == rows
    assert rows_of(text, recipe=read(text, **given).recipe.to_json()) == rows


@pytest.mark.parametrize("header", ["cumulative failures", "failures to date"])
def test_running_totals_are_a_choice_whatever_the_header(header):
    text, roles = (
        f"t,{header} / 1,2 / 2,5 / 3,12 / 4,16",
        {"time": "t", "failed_count": header, "survivors": 4},
    )
    assert [read(text, **roles, cumulative=each).data.failures for each in (True, False)] == [16, 35]


def test_a_forced_layout_names_what_it_lacks():
    with pytest.raises(wb.WeibullError, match="needs a column for “Returns: units shipped”"):
        read(LIST, layout="returns")


def test_the_next_export_may_have_other_titles_columns_and_order():
    recipe = read(f"Report of June /  / {LIST}").recipe.to_json()
    later = "July / Plant 2 /  / note,STATUS,hours,unit / x,running,7,D / y,Broken,5,E"
    assert (rows_of(later, recipe=recipe), read(later, recipe=recipe).unit) == (
        [(5, 5, 1), (7, R, 1)],
        "hours",
    )
    assert rows_of(later, recipe=recipe, where="unit=E") == [(5, 5, 1)]


def test_a_missing_column_and_a_new_status_word_draw_questions():
    recipe, later = read(LIST).recipe.to_json(), "unit,ran,status / A,5,broken / B,9,sold"
    given = asked(later, recipe=recipe).choices["It is “ran” now"]
    given |= asked(later, recipe=recipe, **given).choices["“sold”: still running"]
    reading = read(later, recipe=recipe, **given)
    assert (rows_of(later, recipe=recipe, **given), reading.unit) == ([(5, 5, 1), (9, R, 1)], "hours")
    assert rows_of(f"{later} / C,11,running", recipe=reading.recipe.to_json())[-1] == (11, R, 1)
    assert read(later, recipe=recipe, time="ran", suspended_value="sold").data == reading.data


def test_what_holds_for_one_export_is_not_carried_over():
    recipe = read(FLEET, as_of="2020-06-01", skip_lines=4).recipe.to_json()
    assert rows_of(FLEET, recipe=recipe) == [(60, 60, 1), (121, R, 1)]
    later = FLEET.replace("01-21", "01-22")
    assert asked(later, recipe=recipe).option == "as_of"
    assert read(later, recipe=recipe, as_of="2020-07-01").data.units == 3


def test_a_later_chart_gains_its_new_period():
    first = "lot,shipped,2025-02,2025-03,2025-04 / 2025-01,100,1,0,4 / 2025-02,200,,3,2 / 2025-03,300,,,3"
    later = "lot,shipped,2025-02,2025-03,2025-04,2025-05 / 2025-01,100,1,0,4,6"
    later += " / 2025-02,200,,3,2,1 / 2025-03,300,,,3,0"
    assert read(later, recipe=read(first).recipe.to_json()).data.failures == 20


def test_a_later_export_never_differs_without_a_word():
    recipe = read("unit,hours / A,5 / B,9").recipe.to_json()
    assert read("unit,days / A,5 / B,9", recipe=recipe, renamed="hours=days").unit == "days"
    assert "“qty” are new" in read("unit,hours,qty / A,5,30 / B,9,7", recipe=recipe).warnings[0]
    lots = "2025-01,100,1,0,4,6 / 2025-02,200,,3,2,1 / 2025-03,300,,,3,0"
    unfinished = f"lot,shipped,2025-02,2025-03,2025-04,2025-05 (prelim) / {lots}"
    assert read(unfinished, **read(unfinished).remedies["Count it"]).data.failures == 20
    assert (
        "before the chart's first period"
        in read(f"lot,shipped,2025-03,2025-04,2025-05,2025-06 / {lots}").warnings[0]
    )
    clock = "FT,FN / " + " / ".join(f"{n * n + 0.5},{n}" for n in range(1, 13))
    assert "running time" in read(clock).warnings[0]


def test_a_later_export_may_be_written_in_another_locale():
    recipe = read("id;hours / a;41,5 / b;52,25").recipe.to_json()
    assert asked("id;hours / a;41.125 / b;52.250", recipe=recipe).option == "decimal"
    for later in ("id;hours / a;41,125 / b;52,250", "id,hours / a,41.125 / b,52.25"):
        assert rows_of(later, recipe=recipe) == [(41.125, 41.125, 1), (52.25, 52.25, 1)]
    told = read("id;hours / a;1.250 / b;2.500", decimal="comma").recipe.to_json()
    assert rows_of("id;hours / a;3.125", recipe=told) == [(3125, 3125, 1)]


def test_a_chart_may_run_from_the_newest_period():
    lots = "2025-01,100,4,0,1 / 2025-02,200,2,3, / 2025-03,300,3,,"
    rows = [(0, 1, 7), (1, 2, 2), (1, R, 297), (2, 3, 4), (2, R, 195), (3, R, 95)]
    assert rows_of(f"lot,shipped,2025-04,2025-03,2025-02 / {lots}") == rows


def test_a_recipe_serves_a_dataframe_too():
    frame = pd.DataFrame({"status": ["running", "broken"], "hours": [7, 5], "unit": ["D", "E"]})
    assert wb.read_life_data(frame, recipe=read(LIST).recipe.to_json()).data.failures == 1


def parts_of(node):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        yield node, key
        if isinstance(value, dict | list):
            yield from parts_of(value)


@pytest.mark.parametrize(
    "name",
    [
        "field_files/removal_reasons.csv",
        "examples/simulated_returns.csv",
        "examples/simulated_wind_table.csv",
    ],
)
def test_a_damaged_recipe_gives_a_message_or_a_reading(name):
    content, rng, refused = path_of(name).read_bytes(), random.Random(0), 0
    recipe = json.loads(wb.read_life_data(content).recipe.to_json())
    for node, key in list(parts_of(recipe)):
        right = node[key]
        for node[key] in rng.sample([-5, 10**12, None, "(a+)+$", "", [], ["x"], {}, True], 4):
            try:
                assert wb.read_life_data(content, recipe=json.dumps(recipe)).data.units > 0
            except wb.WeibullError:
                refused += 1
        node[key] = right
    assert refused > 40
    for text, words in (
        ("{", "damaged"),
        (json.dumps(recipe | {"version": 2}), "newer"),
        ("absent.json", "Cannot open"),
    ):
        with pytest.raises(wb.WeibullError, match=words):
            wb.read_life_data(content, recipe=text)


def test_the_command_saves_a_recipe_and_follows_it(tmp_path, capsys):
    recipe, file = str(tmp_path / "recipe.json"), str(path_of(TICKS))
    assert main(["fit", file, "--status", "OK?", "--failed-value", "✗", "--save-recipe", recipe]) == 0
    capsys.readouterr()
    assert main(["fit", file, "--recipe", recipe, "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["failures"] == 9
