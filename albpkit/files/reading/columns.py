"""Which column of a task table is what.

Ids are unique, arcs name ids, and times are numbers. Headings settle what that leaves open, and
what they leave open too is asked.
"""

from collections.abc import Mapping
from functools import cache, cached_property
from itertools import islice
from typing import TypeVar

from albpkit.files.reading.arc_columns import (
    ARC_KINDS,
    Links,
    is_half_of_pairs,
    links,
    with_siblings,
)
from albpkit.files.reading.contents import SAMPLE, Contents, is_time, is_unused
from albpkit.files.reading.headings import NAMED
from albpkit.files.reading.ids import Ids, as_id
from albpkit.files.reading.table import ID_KINDS, Table
from albpkit.model.ticks import SECONDS_IN

MOST_GUESSED = 40  # a column further right needs a known heading
Candidate = TypeVar("Candidate")


class Columns:
    """The candidates for each kind. More than one is a question for whoever reads the table."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self._contents = cache(self._find_contents)
        self._links = cache(self._find_links)
        timed = table.surest("time") or table.header.filled[:MOST_GUESSED]
        rows = [row for row in table.rows if any(is_time(row.at(column)) for column in timed)]
        self._body = [row for row in rows if not is_unused(row)]  # those that may be tasks
        first = min((row.filled[0] for row in self._body[:SAMPLE]), default=0)
        columns = range(first, len(table.headings))[:MOST_GUESSED]
        self._unknown = [column for column in columns if not table.heading(column).kind]
        self._numbers = list(filter(self._may_be_times, self._unknown))
        self._headed_arcs = {kind: table.surest(kind) for kind in ARC_KINDS if table.columns(kind)}

    @cached_property
    def ids(self) -> list[int]:
        """Of "No.", "Task" and "Ref", the one that the arcs refer to."""
        headed = [column for kind in ID_KINDS for column in self.table.columns(kind)]
        candidates = headed + list(filter(self._may_be_ids, self._unknown))
        if len(candidates) < 2:
            return candidates
        first, *rivals = _best({column: self._id_merit(column) for column in candidates})
        if first in headed or not self._references(first):
            return [first]  # where no arc depends on it, any will do
        start = self._contents(first).values[:3]
        arcs_at = {each.column for each in self._links(first)}  # those of a chain are unique too
        rivals = [column for column in rivals if self._contents(column).values[:3] != start]
        return [first, *(column for column in rivals if column not in arcs_at)]

    @cached_property
    def arcs(self) -> dict[str, list[int]]:
        """The columns of predecessors and of successors, where there is no doubt of them."""
        if self.guessed_arcs and self.guessed_arcs[0].sure:
            columns = with_siblings(self.table, self.guessed_arcs[0].column)
            if all(each.column in columns for each in self.guessed_arcs):
                return {self.guessed_arcs[0].kind: columns}
        return self._headed_arcs

    @cached_property
    def guessed_arcs(self) -> list[Links]:
        if self._headed_arcs or not self.ids:
            return []
        return _best({each: each.merit for each in self._links(self.ids[0])})

    @cached_property
    def times(self) -> list[int]:
        if headed := self.table.surest("time"):
            return headed
        numbers = [c for c in self.spare_numbers if self.table.heading(c).hint != "learning_time"]
        return _best({column: self._time_merit(column) for column in numbers})

    @cached_property
    def name(self) -> int | None:
        wordy = [c for c in self.table.columns("task") if not self._contents(c).are_codes]
        candidates = self.table.columns("name") + wordy
        if not all(self.table.heading(column).kind for column in self.ids[:1] + self.times[:1]):
            candidates += [column for column in self._unknown if self._contents(column).are_names]
        taken = {*self.ids, *self.times, *self.arcs_at}
        return next((column for column in candidates if column not in taken), None)

    @property
    def arcs_at(self) -> list[int]:
        return [column for columns in self.arcs.values() for column in columns]

    @cached_property
    def spare_numbers(self) -> list[int]:
        """The columns of numbers under unknown headings that are neither ids nor arcs."""
        sure = [each.column for each in self.guessed_arcs if each.sure]
        taken = {*self.ids[:1], *self.arcs_at, *sure}
        return [c for c in self._numbers if c not in taken and self.table.header.at(c)]

    def says_time(self, column: int) -> bool:
        heading = self.table.heading(column)
        return heading.suggests("time") or heading.unit in SECONDS_IN

    def _find_contents(self, column: int) -> Contents:
        return Contents([row.at(column) for row in self._body])

    def _may_be_times(self, column: int) -> bool:
        cells = self._contents(column)
        return cells.are_numbers and (self.says_time(column) or not cells.are_flags)

    def _time_merit(self, column: int) -> tuple[bool, bool, bool]:
        """In falling order of weight."""
        cells = self._contents(column)
        is_said = self.says_time(column) or cells.have_units
        only_counts = cells.are_serial or cells.number_groups
        return is_said, is_said or not only_counts, not cells.are_constant

    def _may_be_ids(self, column: int) -> bool:
        cells = self._contents(column)
        if not cells.are_nearly_unique or self.table.heading(column).hint in ARC_KINDS:
            return False
        if column not in self._numbers:
            return True
        has_other_times = bool(self.table.columns("time")) or len(self._numbers) > 1
        is_whole = all(value.rstrip(".").isdecimal() for value in cells.values[:3])
        return has_other_times and not self.says_time(column) and (is_whole or column == 0)

    def _id_merit(self, column: int) -> tuple[int, ...]:
        """In falling order of weight."""
        heading = self.table.heading(column)
        cells = self._contents(column)
        references = self._references(column)
        if heading.kind == "task":  # arcs may name a numbered task by its name
            references = max([references, *map(self._references, self.table.columns("name")[:1])])
        are_codes = cells.are_codes and (column not in self._numbers or cells.are_serial)
        if heading.kind:
            is_usable = are_codes or cells.are_unique
        else:
            is_usable = are_codes and cells.are_unique
        return (
            heading.doubt == NAMED,
            references,
            is_usable,
            heading.kind == "task",
            heading.kind == "name",
            are_codes,
            heading.hint == "task",
        )

    def _references(self, column: int) -> int:
        """How many cells of arcs name the ids in this column."""
        arcs_at = [each for columns in self._headed_arcs.values() for each in columns]
        arcs_at = arcs_at or [each.column for each in self._links(column) if each.sure]
        cells = (row.at(each) for each in arcs_at for row in self.table.rows if row.at(each))
        ids = Ids({as_id(row.at(column)) for row in self.table.rows} - {""}, {})
        return sum(map(ids.names_any, islice(cells, SAMPLE)))

    def _find_links(self, ids_at: int) -> list[Links]:
        """The columns that may hold arcs, if these are the ids."""
        table = self.table
        last = self._body[-1].number if self._body else 0  # a task with a bad time is still one
        filled = [row for row in table.rows if row.number <= last and len(row.filled) > 1]
        rows = {as_id(row.at(ids_at)): row for row in filled if row.at(ids_at)}
        name_at = min(table.columns("name"), default=None)
        ids = Ids(rows, {task: row.at(name_at) for task, row in rows.items()})
        taken = {ids_at} | {c for c in table.header.filled if table.heading(c).suggests("time")}
        found = []
        for column in self._unknown:
            if column not in taken and table.header.at(column):
                each = links(table, rows, ids, column)
                if each and (each.hinted or not is_half_of_pairs(table, ids, column, taken)):
                    found.append(each)
        return found


def _best(merits: Mapping[Candidate, tuple[int, ...]]) -> list[Candidate]:
    most = max(merits.values(), default=())
    return [candidate for candidate, merit in merits.items() if merit == most]
