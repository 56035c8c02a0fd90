"""A sheet is rows of text cells, whether they came from CSV, TSV, a workbook or the clipboard."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from albpkit.files.reading.headers import heading
from albpkit.files.reading.text import MOST_BYTES, tidy_lines
from albpkit.model.errors import InputError

HEAD_ROWS = 100  # the header is among this many filled rows
MOST_ROWS = 50_000
MOST_LINES = 1_100_000  # with the empty ones, of which a spreadsheet may save a million
MOST_COLUMNS = 16_384
MOST_CELLS = 25_000_000
_BARE_QUOTES = re.compile(r'(?<![^\t\n])"[^"\t\n]+"[^"\t\n][^\t\n]*')
FORMULA_START = re.compile(r"'*[=+\-@]")


class Number(str):
    """A cell that a workbook holds as a number, so its point is a decimal point."""


class Merged(str):
    """A cell that shows the value of the one above it."""


class Unsaved(str):
    """A formula whose value the workbook does not hold."""


class Row(NamedTuple):
    number: int
    cells: list[str]

    def at(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    @property
    def filled(self) -> list[int]:
        return [column for column, cell in enumerate(self.cells) if cell]


@dataclass(frozen=True, eq=False)
class Sheet:
    """Rows are read on demand, so a large sheet that is not part of the line costs nothing."""

    source: str  # how messages name it
    name: str
    read: Callable[[], Iterable[Row]]
    delimiter: str = ""
    ends_abruptly: bool = False  # the last row has no line ending
    hidden: bool = False

    @cached_property
    def head(self) -> list[Row]:
        return list(islice(self._filled_rows(), HEAD_ROWS))

    def below(self, header: Row) -> list[Row]:
        return [row for row in self._filled_rows() if row.number > header.number]

    def place(self, row: Row, column: int, header: Row | None = None) -> str:
        from openpyxl.utils import get_column_letter

        title = f" ({header.at(column):.40})" if header and header.at(column) else ""
        return f"{self.source}, row {row.number}, column {get_column_letter(column + 1)}{title}"

    def _filled_rows(self) -> Iterator[Row]:
        rows = cells = 0
        for row in self.read():
            cells += len(row.cells) + 1
            if any(row.cells):
                rows += 1
                yield row
            if rows > MOST_ROWS or cells > MOST_CELLS:
                raise _too_large(self.source)


def _too_large(source: str) -> InputError:
    limits = f"{MOST_ROWS:,} rows, {MOST_COLUMNS:,} columns and {MOST_CELLS:,} cells"
    return InputError(f"{source}: too many rows or cells; the limits are {limits}.")


def clean(cell: str) -> str:
    """Without the spaces and invisible marks that come along when text is copied."""
    if not cell.isascii():
        cell = re.sub("[\u200b\ufeff\u200e\u200f\u2060]", "", unicodedata.normalize("NFC", cell))
    return cell.strip()


def text_sheet(source: str, name: str, text: str) -> Sheet:
    """Delimited text. The delimiter is the one that best divides the header."""
    text = re.sub(r"(?m)^```\w*$", "", tidy_lines(text))  # as when copied from a chat or a wiki
    if not text.strip():
        raise InputError(f"{source}: empty. It needs a header row, and a row for each item.")
    delimiter = max(",;\t|", key=lambda each: _fit(text[:200_000], each))
    if text.count("\n") > MOST_LINES or text.count(delimiter) > MOST_CELLS:
        raise _too_large(source)
    abrupt = not text.rstrip(" ").endswith("\n")
    return Sheet(source, name, lambda: _rows(source, text, delimiter), delimiter, abrupt)


def _fit(text: str, delimiter: str) -> tuple[int, int, int]:
    """The most headings in a row; then how many rows it divides, and how early."""
    rows = [line.split(delimiter) for line in text.split("\n") if line.strip()][:HEAD_ROWS]
    divided = [cells for cells in rows if len(cells) > 1]
    kinds = [{heading(cell).kind for cell in cells[:60]} - {""} for cells in divided]
    first = next((place for place, cells in enumerate(rows) if len(cells) > 1), len(rows))
    return max(map(len, kinds), default=0), len(divided), -first


def _rows(source: str, text: str, delimiter: str) -> Iterator[Row]:
    csv.field_size_limit(max(csv.field_size_limit(), MOST_BYTES))
    # People pad quoted cells with spaces, which strict parsing takes for a broken quote.
    text = re.sub(rf'(?<!")" +(?=[{delimiter}\n]|$)', '"', text)
    if delimiter == "\t":  # the clipboard leaves a cell such as `"Top" cover` unquoted
        text = _BARE_QUOTES.sub(lambda cell: '"' + cell[0].replace('"', '""') + '"', text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 0
    try:
        for number, cells in enumerate(reader, 1):
            if len(cells) > MOST_COLUMNS:
                raise _too_large(source)
            yield Row(number, [_unescaped(clean(cell)) for cell in cells])
    except csv.Error:
        advice = 'The file is cut off, or a quote mark (") is missing or stray.'
        raise InputError(
            f"{source}, row {number + 1}: a quoted cell never ends. {advice}"
        ) from None


def _unescaped(cell: str) -> str:
    """Undo the two usual ways of making a spreadsheet keep a CSV cell as text."""
    if cell.startswith('="') and cell.endswith('"') and cell.count('"') == 2:
        return cell[2:-1]
    return cell[1:] if cell.startswith("'") and FORMULA_START.match(cell) else cell
