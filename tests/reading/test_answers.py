"""Unknown words are asked about, and answers hold."""

import pytest

import weibull_core as wb
from tests.reading.typed import R, read, rows_of
from weibull_reader.guess.revisions import role_replies, with_replies


@pytest.mark.parametrize(
    "header", ["Reason for removal", "Removal cause", "Ausbaugrund", "status", "Outcome"]
)
def test_an_unknown_word_never_becomes_a_failure_unasked(header):
    text = f"hours,{header} / 410,Failed / 980,Cannibalised / 1320,Failed / 1500,Running"
    with pytest.raises(wb.Question, match="Cannibalised") as question:
        read(text)
    assert read(text, **question.value.choices["Cannibalised means still running"]).data.failures == 2
    assert read(text, **question.value.choices["Cannibalised means failed"]).data.failures == 3
    assert read(text, ignored_value="cannibalised").data.units == 3


def test_once_the_failures_are_named_the_rest_are_running():
    text = "hours,mark / 410,x / 980,o / 1320,x / 1500,"
    assert rows_of(text, failed_value="x") == [(410, 410, 1), (980, R, 1), (1320, 1320, 1), (1500, R, 1)]


def test_a_gap_in_a_full_set_of_codes_stays_a_gap_until_it_is_explained():
    text = "hours,failed / 410,1 / 980,0 / 1500,"
    with pytest.raises(wb.Question, match="line 4"):
        read(text, failed_value=1)
    assert rows_of(text, suspended_value="")[-1] == (1500, R, 1)


def test_a_mode_does_not_cancel_the_failed_values():
    assert read("time,code / 5,1 / 7,2 / 9,0 / 11,2", mode="code", failed_value=2).data.failures == 2


@pytest.mark.parametrize(
    "answers", [{"mode": "code", "failed_value": [1, 2, 3]}, {"failed_value": [1, 2, 3]}]
)
def test_named_failures_find_their_column_among_many_codes(answers):
    assert read("time,code / 100,1 / 210,2 / 55,0 / 340,3 / 400,0", **answers).data.failures == 3


@pytest.mark.parametrize(
    "text",
    [
        "Hours,Notes / 625,stopped / 404,fractured / 900,stopped / 310,fractured",
        "Hours,Cause / 625,Sold / 404,Wear / 310,Seal",
    ],
)
def test_a_word_that_may_mark_a_survivor_is_asked_about_under_any_header(text):
    with pytest.raises(wb.Question) as question:
        read(text)
    assert 2 in [read(text, **reply).data.failures for reply in question.value.choices.values()]


def test_a_new_role_keeps_the_other_answers():
    answers, roles = {"skip_bad_rows": True, "failed_value": ["x"]}, {"time": "h", "status": "mark"}
    changed = with_replies(answers, role_replies(roles, True, "site", "group"))
    assert changed.items() >= (answers | roles | {"group": "site"}).items()
    assert "failed_value" not in with_replies(answers, role_replies(roles, True, "other", "status"))
    as_meter = with_replies(changed, role_replies(roles, True, "h", "meter"))
    assert (as_meter["meter"], as_meter["time"], as_meter["status"]) == ("h", "none", "mark")


@pytest.mark.parametrize("times", ["10 20 20 30 30 30", "410 980 1320 2000"])
def test_ordinary_ties_are_no_runouts(times):
    assert read(times).data.suspensions == 0


@pytest.mark.parametrize(
    ("rounded", "spans", "zeros"),
    [
        ("up", [(0, 7), (14, 21)], 1),
        ("nearest", [(0, 3.5), (3.5, 10.5), (17.5, 24.5)], 0),
        ("down", [(0, 7), (7, 14), (21, 28)], 0),
    ],
)
def test_rounded_ages_are_read_as_intervals(rounded, spans, zeros):
    reading = wb.read_life_data(b"days,status\n0,F\n7,F\n21,F\n30,S\n", rounded=rounded)
    assert list(zip(reading.data.lower, reading.data.upper, strict=True)) == [*spans, (30, float("inf"))]
    assert reading.zeros == zeros
