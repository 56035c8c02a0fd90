import datetime
import io
import re
import zipfile

import pytest
from openpyxl import Workbook

import albpkit as ak
from albpkit.files import locations
from albpkit.files.reading import xlsx
from albpkit.files.reading.read import Content

HEADER = ["Task", "Time (s)", "Predecessors"]


def book(edit=lambda xml: xml, **sheets):
    made, raw, data = Workbook(), io.BytesIO(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = made.create_sheet(title)
        for r, row in enumerate(rows, 3):
            for c, value in enumerate(row, 2):
                cell = sheet.cell(r, c, value)
                if isinstance(value, datetime.time):
                    cell.number_format = "mm:ss" if value.second else "h:mm"
    made.save(raw)
    with zipfile.ZipFile(raw) as source, zipfile.ZipFile(data, "w") as target:
        for name in source.namelist():
            target.writestr(name, edit(source.read(name).decode()))
    return Content("line.xlsx", data.getvalue())


def test_parts_are_found_among_other_sheets():
    content = book(
        Cover=[["Plant 2"], ["Date", datetime.date(2026, 1, 1)]],
        Data=[
            ["Rev. B"],
            HEADER,
            [1, 0.1 + 0.2],
            [2.0, datetime.time(0, 45), 1],
            ["3", datetime.time(0, 1, 5), "1,2"],
            ["Total", "=SUM(C5:C7)"],
        ],
        Crew=[[None, 1, 2, 3], ["A", True, False, 1], ["B"]],
        Other=[["Task", "Training time (h)"], [1, 1], [2, 2], [3, 3]],
    )
    line = ak.read_line(content, 2)
    assert line.times == {"1": 0.3, "2": 45, "3": 65}
    assert line.skills == {"A": ("1", "3"), "B": ()}
    assert (line.learning_times["3"], line.time_unit, line.learning_unit) == (3, "s", "h")


def test_a_formula_gives_its_stored_value_and_is_never_read_as_empty():
    rows = [HEADER, [1, 5], [2, 6, "=B4"]]
    with pytest.raises(ak.InputError, match=r"sheet 'S', row 5, column D .*no stored value"):
        ak.read_line(book(S=rows), 1)
    saved = book(lambda xml: re.sub(r"</f><v ?/?>(</v>)?", "</f><v>1</v>", xml), S=rows)
    assert ak.read_line(saved, 1).predecessors["2"] == ("1",)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ([[2, 1], [3, 1], [4, 1, datetime.date(2026, 2, 3)]], "like a date"),
        ([[1.1, 1], [1.10, 1]], "If one is 1.10"),
        ([["1.1", 1], ["1.10", 1], ["2", 1, 1.1]], "could also be 1.10"),
    ],
)
def test_what_a_spreadsheet_mangled_is_named(rows, cause):
    with pytest.raises(ak.InputError, match=cause):
        ak.read_line(book(S=[HEADER, *rows]), 1)


def test_two_task_sheets_need_a_choice():
    content = book(Old=[HEADER, ["A", 1]], New=[HEADER, ["A", 2]])
    with pytest.raises(ak.InputError, match="'Old' and 'New'"):
        ak.read_line(content, 1)
    assert ak.read_line(content, 1, sheet="new").times == {"A": 2}
    with pytest.raises(ak.InputError, match="no sheet 'Newer'"):
        ak.read_line(content, 1, sheet="Newer")


def test_damaged_and_oversized_workbooks_are_refused(monkeypatch):
    whole = book(S=[HEADER, ["A", 1]])
    for broken in (
        Content("l.xlsx", whole.data[:900]),
        book(lambda xml: xml.replace("</row>", ""), S=[HEADER]),
    ):
        with pytest.raises(ak.InputError, match="cut off, damaged"):
            ak.read_line(broken, 1)
    monkeypatch.setattr(xlsx, "MOST_UNPACKED_BYTES", 1000)
    with pytest.raises(ak.InputError, match="too large when unpacked"):
        ak.read_line(whole, 1)


def test_an_oversized_file_is_refused(tmp_path):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(locations.MOST_BYTES + 1)
    with pytest.raises(ak.InputError, match="limit is 100 MB"):
        ak.read_line(tmp_path / "huge.csv", 1)


def test_a_merged_predecessor_counts_in_each_row_and_a_merged_time_is_named():
    def merging(cells):
        merge = f'</sheetData><mergeCells><mergeCell ref="{cells}"/></mergeCells>'
        return lambda xml: xml.replace("</sheetData>", merge)

    rows = [HEADER, ["A", 1], ["B", 2, "A"], ["C", 3], ["D", 4]]
    line = ak.read_line(book(merging("D5:D6"), S=rows), 1)
    assert line.predecessors == {"A": (), "B": ("A",), "C": ("A",), "D": ()}
    with pytest.raises(ak.InputError, match=r"row 6, column C .*merged"):
        ak.read_line(book(merging("C5:C6"), S=rows), 1)


def test_another_lines_sheet_lends_no_learning_times():
    content = book(A=[HEADER, ["x", 1]], B=[[*HEADER, "Learning time"], ["x", 2, None, 9]])
    assert ak.read_line(content, 1, sheet="A").learning_times == {}
