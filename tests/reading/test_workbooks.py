"""What a workbook holds beyond its values: errors, merged cells, formats, hidden rows and far cells."""

import datetime as dt
import io
import zipfile

import openpyxl
import pytest
import xlwt

import weibull_core as wb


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
