"""From .xls and .ods workbooks, and from pandas data frames, to grids."""

import io
import re
import sys
from collections.abc import Iterator
from datetime import timedelta
from functools import partial
from typing import Any
from zipfile import ZipFile

from albpkit.files.reading.grid import BareClock, Merge, Row, Sheet, as_cell, filled_down
from albpkit.files.reading.xlsx import opening_workbook

_ODS = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_ISO_DURATION = re.compile(r"PT(\d{1,6})H(\d\d)M(\d\d(?:\.\d+)?)S")


def calamine_sheets(source: str, data: bytes, ods: ZipFile | None = None) -> list[Sheet]:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    with opening_workbook(source):
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        layouts = dict(_ods_layouts(ods)) if ods else {}

    def rows(name: str) -> Iterator[Row]:
        with opening_workbook(source):
            sheet = book.get_sheet_by_name(name)
            values = sheet.to_python(skip_empty_area=False)
            ranges = sheet.merged_cell_ranges or []
        merges = [(left, top + 1, bottom + 1) for (top, left), (bottom, _) in ranges]
        merges, hidden = layouts.get(name, (merges, set()))
        plain = (
            Row(number, [_calamine_cell(value) for value in cells], number in hidden)
            for number, cells in enumerate(values, 1)
        )
        return filled_down(plain, merges)

    return [
        Sheet(
            f"{source}, sheet {each.name!r}",
            each.name,
            partial(rows, each.name),
            hidden=each.visible != SheetVisibleEnum.Visible,
        )
        for each in book.sheets_metadata
    ]


def _calamine_cell(value: object) -> str:
    """From .ods, a duration of a day or more comes as text, such as PT40H00M00S."""
    if found := _ISO_DURATION.fullmatch(str(value)):
        hours, minutes, seconds = map(float, found.groups())
        value = timedelta(hours=hours, minutes=minutes, seconds=seconds)
    return as_cell(value, BareClock)


def _ods_layouts(archive: ZipFile) -> Iterator[tuple[str, tuple[list[Merge], set[int]]]]:
    """Each sheet's merges and hidden rows, which calamine does not give for this format."""
    from defusedxml.ElementTree import fromstring  # type: ignore[import-untyped]

    for table in fromstring(archive.read("content.xml")).iter(f"{_ODS}table"):
        merges = []
        hidden = set()
        number = 1
        for row in table.iter(f"{_ODS}table-row"):
            if row.get(f"{_ODS}visibility", "visible") != "visible":
                hidden.add(number)
            column = 0
            for cell in row:
                spanned = int(cell.get(f"{_ODS}number-rows-spanned", 1))
                if spanned > 1:
                    merges.append((column, number, number + spanned - 1))
                column += int(cell.get(f"{_ODS}number-columns-repeated", 1))
            number += int(row.get(f"{_ODS}number-rows-repeated", 1))
        yield table.get(f"{_ODS}name"), (merges, hidden)


def is_frame(value: object) -> bool:
    """Without importing pandas: whoever holds a frame has done that."""
    return "pandas" in sys.modules and isinstance(value, sys.modules["pandas"].DataFrame)


def frame_sheet(frame: Any, role: str) -> Sheet:
    """Rows are numbered as they would be in a spreadsheet. An index of labels is a column."""
    import pandas as pd

    def text(value: Any) -> str:
        if pd.api.types.is_list_like(value):
            return "\n".join(map(text, value))
        return "" if pd.isna(value) else as_cell(value)

    header = list(frame.columns)
    body = [list(values) for values in frame.itertuples(index=False, name=None)]
    if any(frame.index.names) or not frame.index.equals(pd.RangeIndex(len(frame))):
        header = [*frame.index.names, *header]
        labels = frame.index.to_frame().itertuples(index=False, name=None)
        body = [[*label, *values] for label, values in zip(labels, body, strict=True)]
    rows = [Row(number, list(map(text, cells))) for number, cells in enumerate([header, *body], 1)]
    return Sheet(f"data frame of {role}", role, lambda: rows)
