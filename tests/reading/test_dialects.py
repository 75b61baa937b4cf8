"""Seeded property tests: any dialect reads back the same, and any bytes give a reading or a WeibullError."""

import csv
import datetime as dt
import io
import random
import zipfile
from itertools import zip_longest

import numpy as np
import openpyxl
import pandas as pd
import pytest
import xlwt

import weibull_core as wb
from tests.support import FOLDERS
from weibull_reader.answers import Answers
from weibull_reader.guess.chooser import Candidates
from weibull_reader.tables import limits
from weibull_reader.tables.source import load_table

LANGUAGES = [
    ("Serial", "Operating hours", "Failed", "Qty", "yes", "no"),
    ("Unit ID", "Age (h)", "Status", "Count", "F", "S"),
    ("Asset", "time", "censored", "n", "0", "1"),
    ("Gerät", "Betriebsstunden", "Zustand", "Anzahl", "ausgefallen", "läuft"),
    ("Numéro de série", "Durée", "État", "Quantité", "défaillant", "censuré"),
    ("Equipo", "Duración", "Falla", "Cantidad", "sí", "no"),
    ("Equipamento", "Duração", "Situação", "Quantidade", "falhou", "em operação"),
]


def random_table(rng, rows):
    times = [round(rng.weibullvariate(3000, 1.5) + 1, 1) for _ in range(rows - 1)] + [12.5]
    failed = [True, False] + [rng.random() < 0.6 for _ in range(rows - 2)]
    counts = [rng.choice([1, 1, 4, 12]) for _ in range(rows)]
    *header, yes, no = rng.choice(LANGUAGES)
    case = rng.choice([str, str.upper, str.lower])
    body = [[f"U-{i}", times[i], case(yes if failed[i] else no), counts[i]] for i in range(rows)]
    order = rng.sample(range(4), 4)
    table = [[row[place] for place in order] for row in [list(map(case, header)), *body]]
    return table, wb.LifeData.from_times(times, failed, counts)


@pytest.mark.parametrize("seed", range(250))
def test_any_text_dialect_reads_back_the_same(seed):
    rng = random.Random(seed)
    table, expected = random_table(rng, rng.choice([6, 6, 30, 30, 1200]))
    delimiter, comma, grouped, unit = rng.choice(",;\t| "), *(rng.random() < 0.4 for _ in range(3))

    def written(cell):
        if not isinstance(cell, float):
            return cell
        text = f"{cell:,}" if grouped else str(cell)
        return (text.translate(str.maketrans(".,", ",.")) if comma else text) + " h" * unit

    rows = [list(map(written, row)) for row in table]
    if rng.random() < 0.3:
        rows = [[number or "#", *row] for number, row in enumerate(rows)]
    if rng.random() < 0.3:
        rows.insert(rng.randrange(1, len(rows)), [])
    if rng.random() < 0.3 and delimiter != " ":
        rows = [["", *row, ""] for row in rows]
    rows = rng.choice([[], [], [["Pump survey"], []], [["Site", 933], ["Printed", "2021-03-04"], []]]) + rows
    out = io.StringIO()
    ending, quoting = rng.choice(["\n", "\r\n", "\r"]), rng.choice([csv.QUOTE_MINIMAL] * 3 + [csv.QUOTE_ALL])
    if rng.random() < 0.15 and delimiter != " ":
        out.write(f"sep={delimiter}{ending}")
    csv.writer(out, delimiter=delimiter, lineterminator=ending, quoting=quoting).writerows(rows)
    encoding = rng.choice(
        ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp850", "mac_roman"]
    )
    assert wb.read_life_data(out.getvalue().encode(encoding)).data == expected


def workbook(sheets, kind="xlsx"):
    out = io.BytesIO()
    if kind == "xls":
        book = xlwt.Workbook()
        for name, rows in sheets.items():
            sheet = book.add_sheet(name)
            for line, row in enumerate(rows):
                for place, cell in enumerate(row):
                    sheet.write(line, place, cell)
        book.save(out)
    else:
        with pd.ExcelWriter(out, engine={"xlsx": "openpyxl", "ods": "odf"}[kind]) as writer:
            for name, rows in sheets.items():
                pd.DataFrame(zip_longest(*rows), dtype=object).T.to_excel(
                    writer, sheet_name=name, header=False, index=False
                )
    return out.getvalue()


@pytest.mark.parametrize("kind", ["xlsx", "ods", "xls"])
@pytest.mark.parametrize("seed", range(4))
def test_a_workbook_opens_on_the_sheet_with_the_data(kind, seed):
    table, expected = random_table(random.Random(seed), 15)
    rows = [["Pump survey"], [], *([None, *row] for row in table)]
    content = workbook({"Read me": [["Made for a test"], ["Version", 3]], "Fleet": rows}, kind)
    assert wb.read_life_data(content).data == expected


def test_two_sheets_of_data_are_a_question():
    content = workbook({"A": [["hours"], [1.25], [2.375], [3]], "B": [["hours"], [4], [5], [7]]})
    with pytest.raises(wb.Question) as question:
        wb.read_life_data(content)
    assert list(question.value.choices) == ["A", "B"]
    assert list(wb.read_life_data(content, sheet="a").data.lower) == [1.25, 2.375, 3]


def test_workbook_dates_and_line_numbers():
    day = dt.datetime(2020, 1, 2)
    rows = [
        [],
        [],
        [None, "installed", "failed on"],
        [None, day, day + dt.timedelta(40)],
        [None, day, "soon"],
    ]
    reading = wb.read_life_data(workbook({"A": [*rows, rows[3]]}), skip_bad_rows=True, as_of="2021-01-01")
    assert list(reading.data.lower) == [40, 40]
    assert [line for line, _ in reading.left_out] == [5]


@pytest.mark.parametrize("seed", range(600))
def test_arbitrary_bytes_give_a_reading_or_a_weibull_error(seed):
    rng = random.Random(seed)
    files = sorted(FOLDERS["layouts"].iterdir()) + sorted(FOLDERS["hard"].iterdir())
    content = bytearray(
        workbook({"A": [["hours"], [4]]}) if seed % 40 == 0 else rng.choice(files).read_bytes()
    )
    pieces = [
        *b'" , ; \t \n \r + - . 0 e9 inf \x00 \xff failed 1/2/2020 sep= # upper count total'.split(b" "),
        b" ",
    ]
    for _ in range(rng.choice([1, 3, 20])):
        at = rng.randrange(len(content) + 1)
        content[at : at + rng.choice([0, 1, 9])] = rng.choice([*pieces, rng.randbytes(2), b""])
    if seed % 10 == 1:
        content = rng.choice(
            [rng.randbytes(rng.randrange(200)), b"".join(rng.choices(pieces, k=rng.randrange(40)))]
        )
    replies = {}
    for _ in range(5):
        try:
            assert wb.read_life_data(bytes(content), **replies).data.units > 0
            return
        except wb.WeibullError as error:
            assert str(error)
            if not getattr(error, "choices", None):
                return
            replies |= rng.choice(list(error.choices.values()))


@pytest.mark.parametrize(
    "content",
    [b"%PDF-1.7\n1 0 obj\n", b"\x89PNG\r\n", b"<html><td>5</td>", b'{"a": [1, 2]}', bytes(range(256))],
)
def test_a_file_that_is_no_table_is_refused(content):
    with pytest.raises(wb.WeibullError, match="not a table"):
        wb.read_life_data(content)


def test_the_limits(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(limits.MOST_BYTES + 1)
    with pytest.raises(wb.WeibullError, match="200 MB"):
        wb.read_life_data(tmp_path / "big.csv")
    with pytest.raises(wb.WeibullError, match="5 million rows"):
        wb.read_life_data(b"7\n" * 5_002_000)
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.write(tmp_path / "big.csv", "xl/worksheets/sheet1.xml")
    with pytest.raises(wb.WeibullError, match="Unpacked"):
        wb.read_life_data(packed.getvalue())


def test_a_stray_cell_in_the_far_corner_is_refused_before_the_sheet_is_loaded():
    book, out = openpyxl.Workbook(), io.BytesIO()
    book.active["A1"], book.active["XFD1048576"] = 1, 2
    book.save(out)
    with pytest.raises(wb.WeibullError, match="stray cells"):
        wb.read_life_data(out.getvalue())


@pytest.mark.parametrize(
    ("cell", "reason"), [("soon,1", "not a number"), ("5,1,7", "more cells"), ("5", "empty")]
)
def test_a_bad_row_deep_in_a_long_file_keeps_its_line_number(cell, reason):
    lines = ["hours,failed", "", *(f"{100 + row}.5,{row % 2}" for row in range(9000))]
    lines[7776] = cell
    with pytest.raises(wb.Question) as question:
        wb.read_life_data("\n".join(lines).encode())
    [(line, why)] = question.value.rows
    assert line == 7777
    assert reason in why


def test_an_unclosed_quote_cannot_swallow_rows():
    with pytest.raises(wb.WeibullError, match="Line 3"):
        wb.read_life_data(b'hours,failed,note\n5,1,a\n6,1,"3 inch\n7,0,b\n8,1,c\n')


def test_no_exported_cell_is_a_formula_and_labels_survive():
    labels = ["=1+1", "+x", "-x", "@x", "'=x", "a;=b", 'say "hi"']
    out = io.StringIO()
    csv.writer(out).writerows([["hours", "group"], *enumerate(labels, 10)])
    first = wb.read_life_data(out.getvalue().encode())
    exported = [row["group"] for row in csv.DictReader(io.StringIO(first.to_csv().decode()))]
    assert not any(cell[0] in "=+-@" for cell in exported)
    assert list(wb.read_life_data(first.to_csv()).labels("group")) == list(first.labels("group"))


def test_edits_change_add_and_leave_out_rows():
    table = load_table(b"hours,failed\n10,1\nsoon,1\n30,0\n", Answers())
    edited = table.edited({3: {"hours": "20"}, 5: {"hours": "40", "failed": "0"}, 6: {}}, [2])
    assert Candidates.of(edited, Answers()).reading().data == wb.LifeData([20, 30, 40], [20, np.inf, np.inf])


def test_values_that_share_a_line_are_edited_one_by_one():
    edited = load_table(b"410 980+ 1320", Answers()).edited({3: {"Column 1": "1350"}}, [1])
    assert Candidates.of(edited, Answers()).reading().data == wb.LifeData([980, 1350], [np.inf, 1350])


@pytest.mark.parametrize("rare", ["F", "Failed"])
def test_a_long_file_reads_like_a_short_one(rare):
    rows = [f"{row + 1},{'FS'[row % 2]}" for row in range(120_000)]
    rows[70_002] = f"70003,{rare}"
    data = wb.read_life_data("\n".join(["hours,status", *rows]).encode()).data
    assert data == wb.LifeData.from_times(np.arange(1, 120_001), np.arange(120_000) % 2 == 0)
