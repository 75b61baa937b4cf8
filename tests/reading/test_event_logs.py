"""Small logs whose lives were worked out by hand."""

import datetime as dt
import random

import pytest

import weibull_core as wb
from tests.reading.typed import R, read, rows_of

LOG = (
    "asset,date,type / A,2024-01-01,Breakdown / B,2024-01-03,Preventive / A,2024-01-05,Inspection / "
    "A,2024-01-11,Preventive / B,2024-01-23,Breakdown / A,2024-01-26,Breakdown / B,2024-01-31,Inspection"
)


def test_failures_planned_changes_and_inspections():
    with pytest.raises(wb.Question, match="Which events") as question:
        read(LOG)
    likeliest = next(iter(question.value.choices.values()))
    assert rows_of(LOG, **likeliest) == [(5, R, 1), (8, R, 1), (10, R, 1), (15, 15, 1), (20, 20, 1)]
    lives = read(LOG, **likeliest).lives()
    assert [lives[name][:2] for name in ("Asset", "From", "To", "Ended by", "Line")] == [
        ["A", "A"],
        ["2024-01-01", "2024-01-11"],
        ["2024-01-11", "2024-01-26"],
        ["suspension", "failure"],
        [5, 7],
    ]


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ({"ignored_value": "preventive"}, [(5, R, 1), (8, R, 1), (25, 25, 1)]),
        ({"as_of": "2024-02-10", "where": "asset=B"}, [(18, R, 1), (20, 20, 1)]),
        ({"where": "asset=A"}, [(5, R, 1), (10, R, 1), (15, 15, 1)]),  # Watched until B's last row.
        ({"where": "date<=2024-01-26"}, [(3, R, 1), (10, R, 1), (15, 15, 1), (20, 20, 1)]),
        ({"id": "none"}, [(2, R, 1), (3, 3, 1), (5, R, 1), (8, R, 1), (12, 12, 1)]),
    ],
)
def test_answers_change_the_lives(answers, expected):
    assert rows_of(LOG, failed_value="Breakdown", **answers) == expected


def test_each_part_has_lives_of_its_own():
    text = (
        "machine,component,failure date / M,seal,2024-01-01 / M,shaft,2024-01-04 / M,seal,2024-01-11 / "
        "M,shaft,2024-01-21 / M,seal,2024-01-11"
    )
    assert rows_of(text) == [(10, 10, 1), (10, R, 1), (17, 17, 1)]
    assert "pools 2 different parts" in read(text).warnings[0]
    assert "same moment" in " ".join(read(text).notes)
    assert not read(text, where="component=seal").warnings


def test_an_install_date_starts_the_first_life():
    text = (
        "pump,installed,failed on / A,2024-01-01,2024-01-11 / A,2024-01-01,2024-01-16 / "
        "A,2024-01-01,2024-01-28"
    )
    with pytest.raises(wb.Question) as question:
        read(text)
    assert "fails again" in " ".join(question.value.outcomes.values())
    assert rows_of(text, **next(iter(question.value.choices.values()))) == [
        (5, 5, 1),
        (10, 10, 1),
        (12, 12, 1),
    ]


def test_a_meter_that_ran_before_the_log_began_is_asked_about():
    text = "truck,odometer at failure / A,900 / A,1500 / A,1800 / A,2500 / B,400 / B,1400 / B,1450"
    with pytest.raises(wb.Question, match="new at 0"):
        read(text)
    assert [row[0] for row in rows_of(text, first_life="dropped")] == [50, 300, 600, 700, 1000]
    assert [row[0] for row in rows_of(text, first_life="from_zero")] == [50, 300, 400, 600, 700, 900, 1000]


@pytest.mark.parametrize("header", ["Duration (h)", "Hours", "Minutes", "Downtime", "Breakdown time"])
def test_repair_times_are_never_fitted_unasked(header):
    text = (
        f"asset,date,{header} / A,2024-01-01,3 / A,2024-02-11,5 / B,2024-01-20,2 / B,2024-03-30,7 / "
        "A,2024-04-02,4"
    )
    with pytest.raises(wb.Question) as question:
        read(text)
    assert next(iter(question.value.choices.values())) == {"event_date": "date", "id": "asset"}


@pytest.mark.parametrize(
    "text",
    [
        "asset,date,hours to failure / A,2024-01-01,3 / A,2024-02-11,5 / B,2024-01-20,2 / B,2024-03-30,7",
        "machine,hours / A,2 / B,3 / A,5 / B,7",
        "supplier,hours / A,3 / A,7 / B,2 / B,5",
    ],
)
def test_lists_of_lives_are_no_logs(text):
    assert rows_of(text) == [(t, t, 1) for t in (2, 3, 5, 7)]


@pytest.mark.parametrize("seed", range(10))
def test_row_order_never_changes_the_lives(seed):
    rng, (header, *rows) = random.Random(seed), LOG.split(" / ")
    shuffled = " / ".join([header, *rng.sample(rows, len(rows))])
    assert rows_of(shuffled, failed_value="Breakdown") == rows_of(LOG, failed_value="Breakdown")


def dated(gaps):
    days = [dt.date(2000, 1, 1) + dt.timedelta(sum(gaps[:end])) for end in range(len(gaps) + 1)]
    return "asset,failure date / " + " / ".join(f"A,{day}" for day in days)


def test_a_trend_is_a_warning():
    # Laplace's U calls these gaps a trend (2.409), and its corrected form does not (1.450).
    steady = [104, 131, 1597, 59, 4, 503, 157, 6, 118, 173, 114, 62, 101, 216, 106]
    steady += [140, 1, 102, 3, 393, 96, 232, 89, 61, 37, 293, 7, 165, 87, 99]
    assert not read(dated(steady)).warnings
    assert "wrong model" in read(dated(sorted(steady, reverse=True))).warnings[0]
    assert "get longer" in read(dated(sorted(steady))).warnings[0]


def test_any_word_can_name_the_assets_where_the_values_bear_it_out():
    with pytest.raises(wb.Question, match="How should") as question:
        read(
            "Crane,Reported,Time spent / A,2024-01-13,2.5 / B,2024-01-20,4 / A,2024-03-15,1.5 / "
            "B,2024-04-02,6"
        )
    assert next(iter(question.value.choices.values())) == {"event_date": "Reported", "id": "Crane"}
    ages = "Loco,Hours,Status / 1,380,F / 1,1380,F / 1,2000,S / 2,500,F / 2,1400,F / 2,2600,S"
    with pytest.raises(wb.Question) as question:
        read(ages)
    lives = rows_of(ages, **next(iter(question.value.choices.values())))
    assert lives == [(380, 380, 1), (500, 500, 1), (620, R, 1), (900, 900, 1), (1000, 1000, 1), (1200, R, 1)]


def test_an_asset_that_is_named_only_on_its_first_row():
    text = "Asset,Failure date / A,2024-01-01 / ,2024-01-11 / ,2024-01-31 / B,2024-01-05 / ,2024-01-20"
    assert rows_of(text) == [(10, 10, 1), (11, R, 1), (15, 15, 1), (20, 20, 1)]
