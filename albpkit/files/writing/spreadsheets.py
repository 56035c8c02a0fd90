"""Rows as the bytes of a CSV file or a workbook, in which text can never become a formula."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from albpkit.files.reading.delimited import FORMULA_START
from albpkit.model.errors import InputError

Rows = Sequence[Sequence[Any]]
MOST_CELL_CHARACTERS = 32_767
WIDEST_COLUMN = 60  # characters; a long list should not push the rest off the screen


def frame_rows(frame: pd.DataFrame) -> list[list[Any]]:
    flat = frame.reset_index().to_dict("split")
    return [flat["columns"], *flat["data"]]


def csv_bytes(rows: Rows) -> bytes:
    """With a byte-order mark, without which Excel takes UTF-8 for a local code page."""
    text = io.StringIO()
    csv.writer(text).writerows([_as_text(cell) for cell in row] for row in rows)
    return text.getvalue().encode("utf-8-sig", errors="replace")


def _as_text(cell: Any) -> Any:
    risky = isinstance(cell, str) and FORMULA_START.match(cell.lstrip())
    return f"'{cell}" if risky else cell


def workbook_bytes(sheets: Mapping[str, Rows]) -> bytes:
    """The first row of each sheet is its header."""
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    book.remove(book.worksheets[0])
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "A2"
        sheet.print_title_rows = "1:1"
        for r, row in enumerate(rows, 1):
            for c, value in enumerate(row, 1):
                cell = sheet.cell(r, c, _storable(value))
                if isinstance(value, str):  # "@" keeps it text when someone edits it, too
                    cell.data_type = "s"
                    cell.number_format = "@"
                if r == 1:
                    cell.font = Font(bold=True)
        for c in range(len(rows[0])):
            longest = max(len(str(row[c])) for row in rows[:200] if c < len(row))
            sheet.column_dimensions[get_column_letter(c + 1)].width = min(
                longest + 3, WIDEST_COLUMN
            )
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def _storable(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    if len(value) > MOST_CELL_CHARACTERS:
        raise InputError(f"{value!r:.40}... is too long for a workbook's cell. Save as CSV.")
    return re.sub("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]", "\ufffd", value)
