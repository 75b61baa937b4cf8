"""What stands above, below and beside a table."""

import pytest

import weibull_core as wb
from tests.reading.typed import R, asked, read, rows_of

LEGEND = """Life of 6 valves, as tested in 1984
Number of observations = 4
Order of variables on a line image--
   Y   = hours to failure
   N1  = frequency of that result
   TAG = failure index (1 = did fail,
                        2 = did not fail)
   X1  = temperature (3 levels--190, 220, and 260 deg C)

{header}
---------------------------------
  410       1        1      260
  980       2        1      220
 1320       1        1      190
 1500       2        2      190"""


@pytest.mark.parametrize("header", ["  Y        N1      TAG      X1", "  A         B        C       D"])
def test_a_legend_says_what_the_columns_are(header):
    text = LEGEND.format(header=header)
    assert rows_of(text) == [(410, 410, 1), (980, 980, 2), (1320, 1320, 1), (1500, R, 2)]
    assert read(text).columns["stress"] == header.split()[-1]
    assert read(text, failed_value=2).data.failures == 2


@pytest.mark.parametrize("key", ["1 = censored; 2 = failed", "failed: 2; running: 1", "1 = censored; 2 = x"])
def test_a_key_in_the_header_explains_any_codes(key):
    assert rows_of(f"hours,status ({key}) / 410,2 / 980,1") == [(410, 410, 1), (980, R, 1)]


def test_a_row_of_units_is_no_header_and_a_constant_is_no_measurement():
    text = "F;Festigkeit;Geschwindigkeit / N;N/mm²;µm/s / 5;2191;20 / 2;1870;20 / 4;2151;20 / 3;530;20"
    for answers in ({}, {"header_line": 1}):
        assert list(read(text, **answers).data.lower) == [2191, 1870, 2151, 530]


def each_choice(text):
    with pytest.raises(wb.Question, match="several tables") as question:
        read(text)
    return [list(read(text, **reply).data.lower) for reply in question.value.choices.values()]


def test_tables_one_under_another_are_each_offered():
    first = "Lot A / hours,failed / 410,1 / 980,0 / 1320,1 /  / "
    assert each_choice(first + "Lot B / hours,failed / 55,1 / 70,1 / 90,0") == [
        [410, 980, 1320],
        [55, 70, 90],
        [410, 980, 1320, 55, 70, 90],
    ]
    assert each_choice(first + "cycles,broken / 55,1 / 70,1 / 90,0") == [[410, 980, 1320], [55, 70, 90]]
    notes = read(first + "cycles,broken / 55,1 / 70,1 / 90,0", header_line=2).notes
    assert "Another table starts on line 7, and is not read." in notes


def test_lists_one_under_another():
    assert each_choice("Alloy A / 410 / 980 / 1320 /  / Alloy B / 55 / 70 / 90")[:2] == [
        [410, 980, 1320],
        [55, 70, 90],
    ]


def test_results_under_the_table_are_no_lives():
    reading = read("unit,hours / A1,410 / A2,980 / A3,1320 /  / beta,2.1 / eta,1010")
    assert list(reading.data.lower) == [410, 980, 1320]
    assert "Results under the table, not read as data: line 6, 7." in reading.notes


def test_the_chosen_list_may_be_shorter_than_the_one_beside_it():
    reading = read("Alloy A,Alloy B / 410,55 / 980,70 / 1320,90 / ,95 / ,99", time="Alloy A")
    assert list(reading.data.lower) == [410, 980, 1320]
    assert "Rows that hold only the columns beside “Alloy A” (2), left out: line 5, 6." in reading.notes


def test_a_longer_table_beyond_an_empty_column():
    text = "id,lot,load,cycles,,model,cost / 1,A,5,410,,up,3 / 2,A,5,980,,down,4 / ,,,,,up,5 / 3,B,4,77,,up,6"
    assert list(read(text).data.lower) == [410, 980, 77]
    with pytest.raises(wb.Question, match="is empty"):
        read(text.replace(",,,,,up", "4,B,4,,,up"))


@pytest.mark.parametrize(
    "text",
    [
        "Direction,0-2,2-5,5-10,>10,Total / N,10,20,5,1,36 / S,30,40,15,2,87",
        ",(0-2>,(2-5>,(5-10>,10+ / N,10,20,5,1 / S,30,40,15,2",
        "Sector,<2 m/s,2 to 5 m/s,5 to 10 m/s,≥10 m/s / 0,10,20,5,1 / 180,30,40,15,2",
        "Speed,0,90,180,270 / 0-2,10,10,10,10 / 2-5,15,15,15,15 / 5-10,2,8,4,6 / 10+,1,0,0,2",
        "Speed,N,E,S,W / 0-2,10,10,10,10 / 2-5,15,15,15,15 / 5-10,2,8,4,6 / >10,1,0,0,2",
    ],
)
def test_a_wind_rose_is_summed_over_its_directions(text):
    assert rows_of(text) == [(0, 2, 40), (2, 5, 60), (5, 10, 20), (10, R, 3)]


def test_a_wind_rose_in_percent_has_no_sample_size():
    assert not read("Direction,0-2,2-5,5-10 / N,10.5,20,5 / S,30,19.5,15").data.has_sample_size


def test_the_details_of_a_station_above_its_readings():
    text = (
        "Source,Site ID,Time Zone,Elevation,Local Time,Temperature Units,Wind Speed Units,Type 0,Type 1"
        " / NSRDB,125,5,399,5,c,m/s,Clear,Fog / Month,Hour,Wind Speed,,,,,,"
    ) + "".join(f" / 1,{hour},{speed},,,,,," for hour, speed in enumerate([3.2, 4.1, 2.7, 5.5, 6.1]))
    assert list(read(text).data.lower) == [3.2, 4.1, 2.7, 5.5, 6.1]


@pytest.mark.parametrize("mark", [",", "\t"])
@pytest.mark.parametrize("note", ["noisy", ""])
def test_a_hash_that_heads_a_column_starts_no_comment(mark, note):
    text = f"#,hours,failed,notes / A,410,1, / B,980,0, / C,55,1, / D,70,1, / E,90,1, / F,95,1,{note}"
    reading = read(text.replace(",", mark))
    assert (reading.columns["time"], reading.data.failures, reading.data.units) == ("hours", 5, 6)


def test_numbers_in_a_preamble_are_no_rows():
    preamble = "Cite as / J. of Tests, 22, 1441 / Free to use / See the website / Ask the authors"
    reading = read(f"{preamble} / ref,hours,qc / 7,410,a1 / 8,980,b4 / 9,1320,c2 / 10,1500,d7")
    assert list(reading.data.lower) == [410, 980, 1320, 1500]


def test_workings_with_no_header_beside_the_table():
    text = "cycles,failed,,,, / 410,1,,50,1.5,ok / 980,0,,56,2.5,ok / 1320,1,,54,3.1,ok"
    assert rows_of(text) == [(410, 410, 1), (980, R, 1), (1320, 1320, 1)]


def test_the_details_of_a_station_may_be_hardly_wider_than_its_readings():
    details = "Source,Site ID,Time Zone,Temperature Units,Pressure Units,Wind Speed Units,Version"
    text = f"{details} / Met,125,5,c,mbar,m/s,v4 / Month,Hour,Wind Speed,Albedo,Ozone,Dew point"
    rows = [f"1,{hour},{speed},0.6,0.2,4" for hour, speed in enumerate([3.2, 4.1, 2.7, 5.5, 6.1])]
    assert list(read(" / ".join([text, *rows])).data.lower) == [3.2, 4.1, 2.7, 5.5, 6.1]


def test_a_title_takes_no_unit_from_the_header_below_it():
    assert wb.read_life_data(b"Bearing life test\n\nhours\n410\n980\n1320\n").columns["time"] == "hours"


def test_a_title_with_a_comma_is_no_header():
    assert read("Pump data, site 4 / fitter\thours / Al\t410 / Bo\t980 / Cy\t1320").columns["time"] == "hours"


def test_a_legend_may_list_the_columns_in_order_and_name_levels():
    legend = (
        "Order of entries-- / Response = hours to failure / Factor 1 = tag (0 = not failed, 1 = failed)"
        " / Factor 2 = year (2 levels) / Y TAG X1 / ---------- / 410 1 90 / 980 0 91 / 1320 1 90 / 1500 1 91"
    )
    assert rows_of(legend) == [(410, 410, 1), (980, R, 1), (1320, 1320, 1), (1500, 1500, 1)]


def test_workings_beside_the_table_may_be_headed_by_numbers():
    text = "hours,failed,,10,30 / 410,1,,4.1,12.3 / 980,0,,9.8,29.4 / 1320,1,,13.2,39.6"
    assert rows_of(text) == [(410, 410, 1), (980, R, 1), (1320, 1320, 1)]


def test_a_key_in_the_notes_belongs_to_the_one_column_with_its_codes():
    text = "Valves / In these data 0 means a failure; 1 means a suspension /  / Y,Q / 410,0 / 980,1 / 1320,0"
    assert rows_of(text) == [(410, 410, 1), (980, R, 1), (1320, 1320, 1)]


def test_columns_that_a_program_numbered_are_headers():
    text = "0,1,2,3 / 410,5.5,a,b / 980,6.5,a,b / 1320,7.5,a,b"
    assert rows_of(text, time="0") == [(410, 410, 1), (980, 980, 1), (1320, 1320, 1)]


def test_round_levels_over_measurements_are_headers():
    rows = [";".join(f"{400 + 13 * row + place}.{row + 11}" for place in range(5)) for row in range(6)]
    data = read(" / ".join(["50.00;70.00;110.00;160.00;230.00", *rows]), time="70.00").data
    assert (data.units, data.lower[0]) == (6, 401.11)


@pytest.mark.parametrize("name", ["{}", "T-{}"])
@pytest.mark.parametrize(
    "below",
    [
        "Mean,392.5 / Standard deviation,38.1 / Coefficient of variation,9.2",
        "n,8 / Mean,392.5 / Spread,38.1",
        "x,392.5 / s,38.1 / V [%],9.2",
        "CV (%),9.2",
    ],
)
def test_statistics_right_under_the_specimens_are_none_of_them(name, below):
    rows = [f"{name.format(n)},{350 + n * n}" for n in range(1, 9)]
    reading = read(" / ".join(["Specimen,Strength (MPa)", *rows, below]))
    assert list(reading.data.lower) == [350 + n * n for n in range(1, 9)]
    assert any(note.startswith("Totals, not read as data: line 10") for note in reading.notes)


def test_a_specimen_with_a_name_among_numbered_ones_is_kept():
    assert read("Specimen,Strength / 1,351 / 2,372 / 3,390 / 4,402 / spare,377").data.units == 5


def test_a_title_is_not_parted_into_headers():
    rows = ["\t".join(str(300 + (7 * row + place) ** 2 % 97) for place in range(6)) for row in range(5)]
    text = " / ".join(["Breaking strength in MPa, 30 specimens", *rows])
    assert read(text, **asked(text).choices["All of them: it is one list"]).data.units == 30


@pytest.mark.parametrize("top", ["Sample,Life,,Remarks", "Sample,Life,Life,Remarks"])
def test_a_header_that_spans_two_columns(top):
    text = f"{top} / ,Hours,Failed, / 1,723,1, / 2,466,1,noisy / 3,1000,0,"
    assert rows_of(text) == [(466, 466, 1), (723, 723, 1), (1000, R, 1)]


@pytest.mark.parametrize("row", ["{1},{0}", "{0},{1},north"])
def test_statistics_are_found_whatever_stands_beside_their_labels(row):
    pairs = [
        ("Specimen", "Strength"),
        *((n, 350 + n * n) for n in range(1, 9)),
        ("Mean", 375.5),
        ("SD", 22.1),
    ]
    text = " / ".join(row.format(*pair) for pair in pairs).replace("north", "Lab", 1)
    assert read(text).data.units == 8
