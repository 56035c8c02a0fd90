"""The sheets of an .xlsx workbook, with each cell as the text that its owner sees."""

import io
import re
import warnings
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, time, timedelta
from functools import partial
from itertools import repeat
from typing import Any

from albpkit.files.reading.headers import heading
from albpkit.files.reading.sheets import Merged, Number, Row, Sheet, Unsaved, clean
from albpkit.model.errors import InputError

MOST_UNPACKED_BYTES = 400_000_000


def workbook_sheets(source: str, data: bytes) -> list[Sheet]:
    from openpyxl import load_workbook
    from openpyxl.utils.escape import unescape

    with _naming_damage(source), warnings.catch_warnings(action="ignore"):
        archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in archive.infolist()) > MOST_UNPACKED_BYTES:
            limit = f"the limit is {MOST_UNPACKED_BYTES // 10**6} MB"
            raise InputError(f"{source}: too large when unpacked; {limit}.")
        values, formulas = (
            load_workbook(io.BytesIO(data), read_only=True, data_only=stored, keep_links=False)
            for stored in (True, False)
        )
        return [
            Sheet(
                f"{source}, sheet {sheet.title!r}",
                unescape(sheet.title),
                partial(_rows, source, archive, sheet, twin),
                hidden=sheet.sheet_state != "visible",
            )
            for sheet, twin in zip(values.worksheets, formulas.worksheets, strict=True)
        ]


@contextmanager
def _naming_damage(source: str) -> Iterator[None]:
    try:
        yield
    except InputError:
        raise
    except Exception as error:  # a damaged zip or XML part can raise nearly anything
        cause = "cut off, damaged or not an .xlsx workbook"
        raise InputError(f"{source}: {cause} ({error!s:.80}). Save it again as .xlsx.") from None


def _rows(source: str, archive: zipfile.ZipFile, values: Any, formulas: Any) -> Iterator[Row]:
    """A formula without a stored value reads as empty, so the formulas are read alongside."""
    with _naming_damage(source):
        values.reset_dimensions()  # some programs state a sheet's size wrongly
        formulas.reset_dimensions()
        both = zip(values.iter_rows(), formulas.iter_rows(values_only=True), strict=True)
        merges = _merges(archive.read(values._worksheet_path))
        running: dict[int, tuple[int, str]] = {}  # by column: a merge's last row, and its text
        for number, (cells, typed) in enumerate(both, 1):
            row = Row(number, list(map(_text, cells, typed or repeat(None))))
            running = {column: merge for column, merge in running.items() if merge[0] >= number}
            for column, (_, text) in running.items() if any(row.cells) else ():
                row.cells.extend([""] * (column + 1 - len(row.cells)))
                row.cells[column] = Merged(text)
            for column, last in merges.get(number, ()):
                if row.at(column) and not heading(row.at(column)).kind:
                    running[column] = last, row.at(column)
            yield row


def _merges(xml: bytes) -> dict[int, list[tuple[int, int]]]:
    """By first row: each merge's column and last row. openpyxl's streaming mode omits them."""
    from openpyxl.utils import column_index_from_string

    merges = defaultdict(list)
    for letters, first, last in re.findall(rb'mergeCell ref="([A-Z]+)(\d+):[A-Z]+(\d+)"', xml):
        merges[int(first)].append((column_index_from_string(letters.decode()) - 1, int(last)))
    return merges


def _text(cell: Any, typed: object) -> str:
    value = cell.value
    if value is None:
        return Unsaved(typed) if typed is not None and cell.data_type == "n" else ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return Number(f"{value:.15g}")  # the digits that a spreadsheet keeps
    if isinstance(value, time):
        value = timedelta(0, value.second, value.microsecond, 0, value.minute, value.hour)
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds(), 3), 60)
        shown = f"{int(minutes // 60)}:{int(minutes % 60):02}"
        # Typing 0:45 stores 45 minutes as h:mm, and 25:30 stores over a day. Take them as typed.
        has_seconds = "s" in re.sub(r"\[\$.*?]", "", cell.number_format).lower()
        typed_short = not seconds and (not has_seconds or value.days > 0)
        return shown if typed_short else f"{shown}:{seconds:06.3f}"
    return f"{value:%Y-%m-%d}" if isinstance(value, date) else clean(str(value))
