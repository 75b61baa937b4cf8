"""What a workbook holds beyond its values: errors, merged cells, formats, hidden rows and far cells."""

import datetime as dt
import gc
import io
import re
import struct
import zipfile

import openpyxl
import pytest
import xlwt

import weibull_core as wb
from tests.support import path_of


def saved(book):
    out = io.BytesIO()
    book.save(out)
    return out.getvalue()


def xlsx(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


def xls(*rows):
    book = xlwt.Workbook()
    sheet = book.add_sheet("data")
    for line, row in enumerate(rows):
        for place, cell in enumerate(row):
            if cell is not None:
                sheet.write(line, place, cell)
    return book, sheet


def ods(*sheets):
    """Each sheet is the XML of its rows."""
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text")
    )
    tables = "".join(f'<table:table table:name="S{n}">{rows}</table:table>' for n, rows in enumerate(sheets))
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        archive.writestr(
            "content.xml", f"<office:document-content {spaces}>{tables}</office:document-content>"
        )
    return out.getvalue()


def row(*cells, extra=""):
    return f"<table:table-row {extra}>{''.join(cells)}</table:table-row>"


def cell(value="", extra=""):
    kind = f'office:value-type="float" office:value="{value}"' if isinstance(value, int) else ""
    return f"<table:table-cell {kind} {extra}><text:p>{value}</text:p></table:table-cell>"


def reasons(content):
    with pytest.raises(wb.Question) as question:
        wb.read_life_data(content)
    return dict(question.value.rows)


@pytest.mark.parametrize("code", ["#REF!", "#N/A", "#DIV/0!"])
def test_an_error_is_unusable_where_a_blank_would_be_a_survivor(code):
    rows = ["hours", "failure mode"], [5, "seal"], [9, None]
    old, sheet = xls(*rows, [14])
    sheet.row(3).set_cell_error(1, "#N/A!" if code == "#N/A" else code)
    typed = [row(*(cell(each or "") for each in cells)) for cells in rows]
    free = ods("".join([*typed, row(cell(14), cell(code, 'table:formula="of:=x"'))]))
    for content in (saved(xlsx(*rows, [14, code])), saved(old), free):
        [(line, why)] = reasons(content).items()
        assert (line, "is a spreadsheet error" in why) == (4, True)


def test_formulas_with_no_stored_value_are_named():
    found = reasons(saved(xlsx(["serial", "km", "hours"], *([row, None, f"=A{row}*2"] for row in (2, 3, 4)))))
    assert list(found) == [2, 3, 4]
    assert "no stored value" in found[2]


def test_merged_cells_hold_for_their_range_and_hidden_rows_are_noted():
    rows = ["status", "hours"], ["failed", 5], [None, 9], ["running", 14], [None, 30]
    new = xlsx(*rows)
    new.active.merge_cells("A2:A3")
    new.active.merge_cells("A4:A5")
    new.active.row_dimensions[3].hidden = True
    old, sheet = xls(*rows)
    sheet.merge(1, 2, 0, 0)
    sheet.merge(3, 4, 0, 0)
    sheet.row(2).hidden = True
    tall, covered = 'table:number-rows-spanned="2"', "<table:covered-table-cell/>"
    free = ods(
        row(cell("status"), cell("hours"))
        + row(cell("failed", tall), cell(5))
        + row(covered, cell(9), extra='table:visibility="filter"')
        + row(cell("running", tall), cell(14))
        + row(covered, cell(30))
    )
    for content in (saved(new), saved(old), free):
        reading = wb.read_life_data(content)
        assert reading.data == wb.LifeData.from_times([5, 9, 14, 30], [1, 1, 0, 0])
        assert "hidden in the workbook (1), as by a filter, are read too: line 3" in " ".join(reading.notes)


def test_a_merged_title_stays_a_title():
    book = xlsx(["Pump survey"], ["hours", "failed"], [5, 1], [9, 0])
    book.active.merge_cells("A1:B1")
    assert wb.read_life_data(saved(book)).data.failures == 1


def test_a_clock_format_that_runs_past_a_day():
    book = xlsx(["run time"], [0.25], [0.5], [1.5], [70])
    for line in range(2, 6):
        book.active.cell(line, 1).number_format = "h:mm"
    reading = wb.read_life_data(saved(book))
    assert (list(reading.data.lower), reading.unit) == ([6, 12, 36, 1680], "hours")


def test_a_returns_chart_under_true_dates():
    months = [dt.date(2025, month, 1) for month in range(1, 5)]
    book = xlsx(["lot", "shipped", *months[1:]], [months[0], 100, 1, 0, 4], [months[1], 200, None, 3, 2])
    assert wb.read_life_data(saved(book)).data.failures == 10


def test_a_far_cell_on_another_sheet_blocks_nothing():
    rows = ["hours"], [5], [9], [14]
    new, (old, _) = xlsx(*rows), xls(*rows)
    other = new.create_sheet("scratch")
    other["A1"], other["XFD1048576"] = 1, 2
    old.add_sheet("scratch").write(65535, 255, 1)
    wide = cell(1, 'table:number-columns-repeated="16000"')
    free = ods(
        "".join(row(cell(each)) for [each] in rows), row(wide, extra='table:number-rows-repeated="1000000"')
    )
    for content in (saved(new), saved(old), free):
        assert list(wb.read_life_data(content).data.lower) == [5, 9, 14]


def zipped(parts):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return out.getvalue()


def rewritten(content, change):
    """With the XML of the first sheet changed."""
    archive, first = zipfile.ZipFile(io.BytesIO(content)), "xl/worksheets/sheet1.xml"
    parts = {name: archive.read(name) for name in archive.namelist()}
    return zipped(parts | {first: change(parts[first].decode())})


def package(ending, book, sheet, strings, styles=""):
    parts = {"worksheet": sheet, "sharedStrings": strings, "styles": styles}
    links = "".join(f'<Relationship Id="{kind}" Type="x/{kind}" Target="{kind}.{ending}"/>' for kind in parts)
    return zipped(
        {f"xl/{kind}.{ending}": content for kind, content in parts.items()}
        | {f"xl/workbook.{ending}": book, f"xl/_rels/workbook.{ending}.rels": f"<links>{links}</links>"}
    )


def shared_xlsx(*rows):
    """As Excel writes it and openpyxl does not: with each text stored once."""
    strings = {}

    def written(value):
        is_text = isinstance(value, str)
        kind, value = ("s", strings.setdefault(value, len(strings))) if is_text else ("n", value)
        return f'<c t="{kind}"><v>{value}</v></c>'

    sheet = "".join(f"<row>{''.join(map(written, cells))}</row>" for cells in rows)
    return package(
        "xml",
        '<workbook xmlns:r="r"><sheets><sheet name="data" r:id="worksheet"/></sheets></workbook>',
        f"<worksheet><sheetData>{sheet}</sheetData></worksheet>",
        f"<sst>{''.join(f'<si><t>{text}</t></si>' for text in strings)}</sst>",
    )


def xlsb(*rows, number_format="General", from_1904=False):
    """Records as in [MS-XLSB] 2.4. A cell of None is an error, and an integer is packed."""
    strings = {}

    def sevens(number):
        return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + sevens(number >> 7)

    def record(kind, body=b""):
        return sevens(kind) + sevens(len(body)) + body

    def wide(text):
        return struct.pack("<I", len(text)) + text.encode("utf-16-le")

    def written(place, value):
        start = struct.pack("<II", place, 0)
        if value is None:
            return record(3, start + b"\x2a")
        if isinstance(value, str):
            return record(7, start + struct.pack("<I", strings.setdefault(value, len(strings))))
        if isinstance(value, int):
            return record(2, start + struct.pack("<i", value << 2 | 2))
        return record(5, start + struct.pack("<d", value))

    sheet = b"".join(
        record(0, struct.pack("<I13x", line)) + b"".join(written(*each) for each in enumerate(cells))
        for line, cells in enumerate(rows)
    )
    return package(
        "bin",
        record(153, struct.pack("<I", from_1904)) + record(156, bytes(8) + wide("worksheet") + wide("data")),
        sheet,
        b"".join(record(19, b"\0" + wide(text)) for text in strings),
        record(44, struct.pack("<H", 164) + wide(number_format))
        + record(617)
        + record(47, struct.pack("<HH", 0, 164)),
    )


def formatted(rows, number_format, from_1904):
    """The rows as .xlsx, .xls and .xlsb, with every number in one format."""
    new, (old, sheet) = xlsx(*rows), xls()
    new.epoch, old.dates_1904 = dt.datetime(1904, 1, 1) if from_1904 else new.epoch, from_1904
    for line, cells in enumerate(rows):
        for place, value in enumerate(cells):
            new.active.cell(line + 1, place + 1).number_format = number_format
            sheet.write(line, place, value, xlwt.easyxf(num_format_str=number_format))
    return saved(new), saved(old), xlsb(*rows, number_format=number_format, from_1904=from_1904)


def test_one_error_in_a_column_of_notes():
    data = wb.read_life_data(path_of("faults/error_in_unused_column.xlsx")).data
    assert (data.units, data.failures) == (85, 32)


@pytest.mark.parametrize("header", ["note", "lookup", "supplier", None])
@pytest.mark.parametrize("errors", [1, 5])
def test_errors_in_an_unused_column_change_nothing(header, errors):
    rows = [50, "failed"], [91, "running"], [14, "failed"], [33, "failed"], [70, "running"]
    noted = [[*cells, "#N/A" if line < errors else None] for line, cells in enumerate(rows)]
    data = wb.read_life_data(saved(xlsx(["hours", "status", header], *noted))).data
    assert data == wb.LifeData.from_times([50, 91, 14, 33, 70], [1, 0, 1, 1, 0])


def test_a_stray_error_is_no_rival_to_the_dates_of_a_log():
    days = [dt.date(2025, 1, 1) + dt.timedelta(day) for day in (0, 11, 40, 47, 90)]
    rows = [["Mixer", day, "#N/A" if n == 1 else None] for n, day in enumerate(days)]
    data = wb.read_life_data(saved(xlsx(["asset", "failure date", "lookup"], *rows))).data
    assert sorted(data.lower[data.is_failed]) == [7, 11, 29, 43]


def test_errors_in_cells_without_addresses_are_no_survivors():
    assert list(reasons(path_of("faults/errors_without_addresses.xlsx"))) == [3, 6, 9]


def test_an_error_in_a_binary_workbook():
    assert list(reasons(xlsb(["hours", "failure mode"], [5, "seal"], [9.5, ""], [14, None]))) == [4]


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: re.sub(r' r="\w+"', "", xml),
        lambda xml: re.sub(r' r="\d+"', "", xml),
        lambda xml: re.sub(r' r="B\d+"', "", xml),
        lambda xml: xml.replace('"', "'").replace("><", ">\n  <"),
        lambda xml: re.sub("<(/?)", r"<\1x:", xml).replace("xmlns=", "xmlns:x="),
        lambda xml: xml.replace("seal", "se\val"),
    ],
)
def test_any_spelling_of_a_sheet_keeps_its_errors_formulas_and_hidden_rows(change):
    book = xlsx(["hours", "failure mode"], [5, "seal"], [9, None], [14, "#REF!"], [20, "=B2"], [31, "seal"])
    book.active.row_dimensions[3].hidden = True
    content = rewritten(saved(book), change)
    assert list(reasons(content)) == [4, 5]
    reading = wb.read_life_data(content, skip_bad_rows=True)
    assert reading.data == wb.LifeData.from_times([5, 9, 31], [1, 0, 1])
    assert "are read too: line 3" in " ".join(reading.notes)


def test_a_sheet_that_breaks_off_is_damaged():
    content = rewritten(saved(xlsx(["hours"], [5], [9], [14])), lambda xml: xml[: xml.rindex("<row")])
    with pytest.raises(wb.WeibullError, match="damaged"):
        wb.read_life_data(content)


def test_a_far_cell_without_an_address_leaves_the_table_as_it_is():
    assert wb.read_life_data(path_of("faults/far_cell_without_address.xlsx")).data.units == 20


def test_a_cell_beyond_the_widest_table_is_named():
    book = xlsx(["hours"], [5], [9], [14])
    book.active["XFD1048576"] = 1
    with pytest.raises(wb.WeibullError, match="row 1,048,576 and column 16,384"):
        wb.read_life_data(saved(book))


@pytest.mark.parametrize(
    ("name", "longest"), [("clock_1904", [410.5, 900]), ("clock_h_mm", [1500, 9000, 12000])]
)
def test_hours_in_a_clock_format_are_no_dates(name, longest):
    reading = wb.read_life_data(path_of(f"faults/{name}.xlsx"))
    assert list(reading.data.lower[:4]) == [5, 20, 30, 100]
    assert (list(reading.data.lower[-len(longest) :]), reading.unit) == (longest, "hours")


@pytest.mark.parametrize("from_1904", [False, True])
@pytest.mark.parametrize("code", ["h:mm", "hh:mm:ss;@", "[$-409]h:mm AM/PM", "[h]:mm", "mm:ss.0", 'h" h "mm'])
def test_a_clock_holds_hours_in_every_kind_of_workbook(code, from_1904):
    hours = [6, 36, 1428, 1446, 9000, 120_000]  # The third and fourth lie round the false 29 February 1900.
    for content in formatted([["run time"], *([each / 24] for each in hours)], code, from_1904):
        reading = wb.read_life_data(content)
        assert (list(reading.data.lower), reading.unit) == (hours, "hours")


@pytest.mark.parametrize("code", ['0.0 "h"', "0\\ \\d", "[Red]#,##0", "0.00E+00", "General"])
def test_letters_in_a_number_format_make_no_date(code):
    for content in formatted([["life"], [5], [900.5], [44_000]], code, False):
        assert list(wb.read_life_data(content).data.lower) == [5, 900.5, 44_000]


@pytest.mark.parametrize("code", ["dd/mm/yyyy", "mmm-yy", "h:mm", "dd/mm/yyyy 00:00"])
@pytest.mark.parametrize(("from_1904", "new_year"), [(False, 43_831), (True, 42_369)])  # 1 January 2020
def test_dates_count_from_the_workbooks_own_epoch(code, from_1904, new_year):
    rows = ["installed", "failed on"], *([new_year + day, "2020-02-01"] for day in (0, 10, 30))
    for content in formatted(rows, code, from_1904):
        assert list(wb.read_life_data(content).data.lower) == [31, 21, 1]


def test_a_long_text_that_is_stored_once_is_cut_short():
    note = "Seal checked. " * 2300
    rows = ["hours", "note"], *([hours, note] for hours in [5] * 500 + [9] * 500)
    merged = xlsx(*rows[:2], *(cells[:1] for cells in rows[2:]))
    merged.active.merge_cells("B2:B1001")
    repeated = (row(cell(hours), cell(note), extra='table:number-rows-repeated="500"') for hours in (5, 9))
    free = ods(row(cell("hours"), cell("note")) + "".join(repeated))
    for content in (shared_xlsx(*rows), xlsb(*rows), saved(xls(*rows)[0]), saved(merged), free):
        reading = wb.read_life_data(content)
        assert reading.data == wb.LifeData.from_times([5] * 500 + [9] * 500)
        assert "read only to 16,384 characters" in " ".join(reading.notes)


def test_labels_that_are_cut_short_stay_apart():
    rows = ([line + 1, "x" * 32_000 + "ab"[line % 4 == 0]] for line in range(1000))
    reading = wb.read_life_data(shared_xlsx(["hours", "failure mode"], *rows))
    assert sorted(each.data.units for each in reading.by("failure mode").values()) == [250, 750]


def test_long_text_is_whole_where_there_is_room():
    reading = wb.read_life_data(shared_xlsx(["hours", "note"], *([n, "x" * 32_000] for n in (5, 9, 14))))
    assert "characters" not in " ".join(reading.notes)


def test_text_repeated_beyond_all_room_is_refused():
    wide = cell("x" * 1000, 'table:number-columns-repeated="150"')
    content = ods(row(cell("hours")) + row(cell(5), wide, extra='table:number-rows-repeated="15000"'))
    with pytest.raises(wb.WeibullError, match="too much text"):
        wb.read_life_data(content)


def test_the_data_are_found_on_any_sheet():
    book = xlsx(["Read me"])
    for _ in range(150):
        last = book.create_sheet()
    for cells in (["hours"], [5], [9], [14]):
        last.append(cells)
    assert list(wb.read_life_data(saved(book)).data.lower) == [5, 9, 14]


@pytest.mark.parametrize("header", ["hours", "pump 7"])
def test_a_small_table_with_a_far_cell_is_no_rival(header):
    book = xlsx([header], [5], [9], [14], [20], [31], [44])
    other = book.create_sheet("scratch")
    for cells in ([header], [1], [2], [3]):
        other.append(cells)
    other["Z500000"] = 1
    assert list(wb.read_life_data(saved(book)).data.lower) == [5, 9, 14, 20, 31, 44]


def test_a_larger_table_with_a_far_cell_is_not_passed_over():
    book = xlsx(["pump 7"], [5], [9], [14])
    other = book.create_sheet("all")
    for value in ("pump 8", *range(1, 30)):
        other.append([value])
    other["Z500000"] = 1
    with pytest.raises(wb.Question, match="Several sheets"):
        wb.read_life_data(saved(book))


@pytest.mark.parametrize(
    ("written", "read"), [("a&#11;b", "a b"), ("a&#x1F;b", "a b"), ("a&#x41;b", "aAb"), ("_x4E2D_", "中")]
)
def test_characters_written_as_codes_anywhere_in_a_long_sheet(written, read):
    book = xlsx(["hours", "failure mode"], *([n, "seal"] for n in range(1, 3001)))
    content = rewritten(saved(book), lambda xml: xml.replace("seal", written * 9))
    [(mode, group)] = wb.read_life_data(content).by("failure mode").items()
    assert (mode, group.data.units) == (read * 9, 3000)


def test_cells_out_of_order_go_by_their_addresses():
    def swapped(xml):
        return re.sub('r="(A2|A12)"', lambda found: 'r="A12"' if found[1] == "A2" else 'r="A2"', xml)

    content = rewritten(saved(xlsx(["hours"], *([n] for n in range(2, 13)))), swapped)
    assert list(wb.read_life_data(content).data.lower) == [12, *range(3, 12), 2]


def test_garbage_is_collected_again_after_a_damaged_workbook():
    with pytest.raises(wb.WeibullError, match="damaged"):
        wb.read_life_data(b"PK\x03\x04")
    assert gc.isenabled()
