"""Unknown words are asked about, answers hold, and filters say what they did."""

import pytest

import weibull_core as wb
from tests.reading.typed import R, read, rows_of
from weibull_reader.revisions import role_replies, with_replies

FLEET = "Part No,hours,status / A7,20,F / A7,410,F / B2,980,S / a7,1320,S / B2,1500,F"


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


def test_a_filter_by_values_is_told_and_ends_the_warning_on_parts():
    assert "pools 2 different parts" in read(FLEET).warnings[0]
    reading = read(FLEET, where="part no = A7")
    assert (list(reading.data.lower), reading.warnings) == ([20, 410, 1320], ())
    assert "only the 3 of 5 rows with “Part No” = “A7”" in reading.notes[-1]
    assert read(FLEET, where=["Part No=A7", "Part No=B2"]).data.units == 5
    assert list(read(FLEET, where="Part No != A7").data.lower) == [980, 1500]


def test_leaving_out_the_first_hours_is_late_entry():
    data = read(FLEET, where="hours > 48").data
    assert (list(data.lower), set(data.entry)) == ([410, 980, 1320, 1500], {48})


@pytest.mark.parametrize("condition", ["hours < 1000", "status = F"])
def test_choosing_units_by_their_outcome_is_warned_of(condition):
    assert "biases the fit" in read(FLEET, where=condition).warnings[0]


def test_bad_rows_outside_the_filter_draw_no_question():
    assert read(FLEET + " / B2,soon,F", where="Part No=A7").data.units == 3


@pytest.mark.parametrize(
    ("condition", "words"),
    [
        ("colour=red", "cannot be read"),
        ("Part No=C", "does not hold"),
        ("hours>1,000", "plain number"),
        ("hours>9e9", "No row"),
    ],
)
def test_a_bad_filter_names_its_fault(condition, words):
    with pytest.raises(wb.WeibullError, match=words):
        read(FLEET, where=condition)


@pytest.mark.parametrize("times", ["10 20 20 30 30 30", "410 980 1320 2000"])
def test_ordinary_ties_are_no_runouts(times):
    assert read(times).data.suspensions == 0


def test_a_unit_in_a_cell_may_repeat_the_header():
    assert list(read("hours / 410 / 988 h / 1320 / 1500").data.lower) == [410, 988, 1320, 1500]
    with pytest.raises(wb.Question, match="not in hours"):
        read("hours / 410 / 988 h / 3 days / 1500")


@pytest.mark.parametrize(
    ("labels", "encoding"),
    [
        ("Västerås Tromsø Forlì", "cp1252"),
        ("Bærum Ålesund Køge", "cp1252"),
        ("Besançon Nîmes Liège", "cp1252"),
        ("São_Paulo Logroño Reykjavík", "cp1252"),
        ("Plzeň Třinec Děčín", "cp1250"),
        ("Łódź Gdańsk Częstochowa", "cp1250"),
        ("Győr Pécs Kőszeg", "cp1250"),
        ("Košice Žilina Trenčín", "cp1250"),
        ("Braşov Bacău Piteşti", "cp1250"),
        ("Śląsk Wrocław Elbląg", "iso8859-2"),
        ("Köln Düren Gießen", "cp850"),
    ],
)
def test_code_pages_keep_their_labels(labels, encoding):
    text = "hours,site\n" + "".join(f"{10 + 7 * row},{label}\n" for row, label in enumerate(labels.split()))
    assert list(wb.read_life_data(text.encode(encoding)).labels("site")) == labels.split()


def test_a_very_long_line_is_read_as_a_list_or_refused():
    assert wb.read_life_data(b"hours\n" + b"1234.5, 77, " * 100_000).data.units == 200_000
    with pytest.raises(wb.WeibullError, match="Line 2 is over"):
        wb.read_life_data(b"hours\n" + b"ab " * 400_000)
    with pytest.raises(wb.WeibullError, match="too wide"):
        wb.read_life_data((b"1," * 30_000 + b"\n") * 80)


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
