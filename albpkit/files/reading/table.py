"""A table within a sheet: its header, the columns that matter, and the problems met in it."""

import re
import warnings
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from functools import cached_property

from albpkit.files.reading.headers import Heading, heading, key, split_unit
from albpkit.files.reading.sheets import Row, Sheet, Unsaved
from albpkit.model.errors import InputError, ReadingWarning

_RULE = re.compile(r"(:?[-=_]{2,}:?)?")
LIST_KINDS = ("predecessors", "successors", "skills")
KINDS = ("task", "name", "time", "learning_time", "worker", *LIST_KINDS)


@dataclass
class Table:
    sheet: Sheet
    header: Row
    headings: list[Heading]
    problems: list[str] = field(default_factory=list)

    @cached_property
    def rows(self) -> list[Row]:
        """All rows below the header, but for repeats of it and for rules such as `---`."""
        rows = (row for row in self.sheet.below(self.header) if row.cells != self.header.cells)
        return [row for row in rows if not all(_RULE.fullmatch(cell) for cell in row.cells)]

    def columns(self, kind: str) -> list[int]:
        """The columns of a kind, surest first."""
        found = [column for column, each in enumerate(self.headings) if each.kind == kind]
        return sorted(found, key=lambda column: self.headings[column].doubt)

    def surest(self, kind: str) -> list[int]:
        found = self.columns(kind)
        return [c for c in found if self.headings[c].doubt == self.headings[found[0]].doubt]

    def column(self, kind: str) -> int | None:
        """The one column of a kind. Two that are equally likely are a problem."""
        first, *rivals = self.surest(kind) or [-1]
        if rivals:
            both = f"{self.header.at(first)!r} and {self.header.at(rivals[0])!r}"
            self.report(self.header, rivals[0], f"Both {both} could be the {kind}. {naming(kind)}")
        for other in self.columns(kind)[1:2] if not rivals else ():
            if self.headings[first].doubt == 0 and self.headings[other].doubt == 1:
                self.warn(
                    self.header,
                    first,
                    f"This is read as the {kind}, not {self.header.at(other)!r}.",
                )
        return None if first < 0 else first

    def place(self, row: Row, column: int) -> str:
        return self.sheet.place(row, column, self.header)

    def report(self, row: Row, column: int, message: str) -> None:
        if isinstance(row.at(column), Unsaved):
            message = "This formula has no stored value. Open the workbook and save it again."
        self.problems.append(f"{self.place(row, column)}: {message}")

    def warn(self, row: Row, column: int, message: str) -> None:
        warnings.warn(f"{self.place(row, column)}: {message}", ReadingWarning, stacklevel=2)

    def check_ending(self, last_needed: int) -> None:
        """A text that stops in mid-row has been cut off, unless short rows are its style."""
        if self.sheet.ends_abruptly and self.rows:
            *others, last = self.rows
            if len(last.cells) <= last_needed < min((len(r.cells) for r in others), default=0):
                advice = "Copy the whole table, or end this row with a line break."
                self.report(last, len(last.cells), f"The text looks cut off here. {advice}")


def naming(kind: str) -> str:
    return (
        f'Name the right column: --column {kind}=HEADING, or columns={{"{kind}": ...}} in Python.'
    )


def find_table(
    sheet: Sheet, needs: list[Collection[str]], named: Mapping[str, str]
) -> Table | None:
    """The table whose header has a column of one kind from each of `needs`.

    Of several such rows the fullest is taken, since a title may hold a few heading words.
    """
    tables = [Table(sheet, row, _headings(row, named)) for row in sheet.head]
    kinds = [{each.kind for each in table.headings} - {""} for table in tables]
    fitting = [i for i, found in enumerate(kinds) if all(found & set(need) for need in needs)]
    if not fitting:
        return None
    fullest = tables[max(fitting, key=lambda i: len(kinds[i]))]
    # An earlier header with the same columns starts the table, or its rows would be lost.
    return next(tables[i] for i in fitting if _layout(tables[i]) <= _layout(fullest))


def _layout(table: Table) -> set[tuple[int, str]]:
    return {(column, each.kind) for column, each in enumerate(table.headings) if each.kind}


def _headings(row: Row, named: Mapping[str, str]) -> list[Heading]:
    found = [heading(cell) for cell in row.cells]
    for kind, title in named.items():
        if columns := columns_titled(row, title):
            found = [Heading() if each.kind == kind else each for each in found]
            for column in columns:
                found[column] = Heading(kind, -1, heading(row.cells[column]).unit)
    return found


def columns_titled(row: Row, title: str) -> list[int]:
    """A heading may be named with its unit or without."""
    exact = [c for c in row.filled if key(row.cells[c]) == key(title)]
    return exact or [c for c in row.filled if key(split_unit(row.cells[c][:100])[0]) == key(title)]


def checked_columns(columns: Mapping[str, str] | None) -> dict[str, str]:
    named = {} if columns is None else columns
    if not isinstance(named, Mapping) or not set(named) <= set(KINDS):
        raise InputError(f"columns maps any of {', '.join(KINDS)} to a heading; got {columns!r}.")
    return {kind: str(title) for kind, title in named.items()}
