"""Which column of a task table is what.

Ids are unique, arcs name ids, and times are positive numbers. Headings settle what that leaves
open; what they leave open too is asked.
"""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import islice, pairwise
from typing import TypeVar

from albpkit.files.reading.arc_columns import (
    ARC_KINDS,
    SAMPLE,
    Links,
    is_half_of_pairs,
    links,
    with_siblings,
)
from albpkit.files.reading.durations import rough_time
from albpkit.files.reading.grid import Row, Unsaved
from albpkit.files.reading.headings import NAMED
from albpkit.files.reading.ids import Ids, as_id, shape
from albpkit.files.reading.table import ID_KINDS, Table
from albpkit.model.ticks import SECONDS_IN

MOST_GUESSED = 40  # a column further right needs a known heading
Candidate = TypeVar("Candidate")


@dataclass
class Columns:
    """The candidates for each kind. More than one is a question for whoever reads the table."""

    table: Table
    _ids: dict[int, Ids] = field(default_factory=dict)
    _linking: dict[int, list[Links]] = field(default_factory=dict)

    @cached_property
    def ids(self) -> list[int]:
        """Of "No.", "Task" and "Ref", the one that the arcs refer to."""
        headed = [column for kind in ID_KINDS for column in self.table.columns(kind)]
        candidates = headed + [column for column in self._unknown if self._may_be_ids(column)]
        if len(candidates) < 2:
            return candidates
        merits = {column: self._id_merit(column) for column in candidates}
        first, *rivals = _best(merits)
        if first in headed or not self._references(first):
            return [first]
        arcs_at = {each.column for each in self._links(first)}  # those of a chain are unique too
        rivals = [c for c in rivals if self._values(c)[:3] != self._values(first)[:3]]
        return [first, *(column for column in rivals if column not in arcs_at)]

    @cached_property
    def name(self) -> int | None:
        taken = {*self.ids, *self.times, *(c for each in self.arcs.values() for c in each)}
        wordy = [column for column in self.table.columns("task") if not self._holds_codes(column)]
        candidates = self.table.columns("name") + wordy
        if not all(self.table.heading(column).kind for column in self.ids[:1] + self.times[:1]):
            candidates += [column for column in self._unknown if self._holds_names(column)]
        return next((column for column in candidates if column not in taken), None)

    @cached_property
    def arcs(self) -> dict[str, list[int]]:
        """The columns of predecessors and of successors, where there is no doubt of them."""
        if self._headed_arcs:
            return self._headed_arcs
        if self.guessed_arcs and self.guessed_arcs[0].sure:
            columns = with_siblings(self.table, self.guessed_arcs[0].column)
            if all(each.column in columns for each in self.guessed_arcs):
                return {self.guessed_arcs[0].kind: columns}
        return {}

    @cached_property
    def guessed_arcs(self) -> list[Links]:
        if self._headed_arcs or not self.ids:
            return []
        found = self._links(self.ids[0])
        return _best({each: each.merit for each in found})

    @cached_property
    def times(self) -> list[int]:
        if headed := self.table.surest("time"):
            return headed
        numbers = [c for c in self.spare_numbers if self.table.heading(c).hint != "learning_time"]
        return _best({column: self._time_merit(column) for column in numbers})

    @cached_property
    def spare_numbers(self) -> list[int]:
        """The columns of numbers under unknown headings that are neither ids nor arcs."""
        taken = {*self.ids[:1], *(column for each in self.arcs.values() for column in each)}
        taken |= {each.column for each in self.guessed_arcs if each.sure}
        return [c for c in self._numbers if c not in taken and self.table.header.at(c)]

    def says_time(self, column: int) -> bool:
        heading = self.table.heading(column)
        return heading.suggests("time") or heading.unit in SECONDS_IN

    @cached_property
    def _body(self) -> list[Row]:
        """The rows that may be tasks. A few totals or notes among them do no harm."""
        timed = self.table.surest("time") or self.table.header.filled[:MOST_GUESSED]
        rows = [row for row in self.table.rows if any(_is_time(row.at(c)) for c in timed)]
        return [row for row in rows if len(row.filled) > 1]

    @cached_property
    def _unknown(self) -> list[int]:
        first = min((row.filled[0] for row in self._body[:SAMPLE]), default=0)
        columns = range(first, len(self.table.headings))[:MOST_GUESSED]
        return [column for column in columns if not self.table.heading(column).kind]

    @cached_property
    def _numbers(self) -> list[int]:
        def holds_times(column: int) -> bool:
            cells = self._cells(column)[:SAMPLE]
            is_flags = set(cells) <= {"", "0", "1"} and not self.says_time(column)
            return 2 * sum(map(_is_time, cells)) > len(cells) and not is_flags

        return list(filter(holds_times, self._unknown))

    @cached_property
    def _headed_arcs(self) -> dict[str, list[int]]:
        return {kind: self.table.surest(kind) for kind in ARC_KINDS if self.table.columns(kind)}

    def _cells(self, column: int) -> list[str]:
        return [row.at(column) for row in self._body]

    def _values(self, column: int) -> list[str]:
        return [as_id(cell) for cell in self._cells(column) if cell]

    def _ids_in(self, column: int) -> Ids:
        if column not in self._ids:
            labels = {as_id(row.at(column)) for row in self.table.rows} - {""}
            self._ids[column] = Ids(labels, {})
        return self._ids[column]

    def _links(self, ids_at: int) -> list[Links]:
        if ids_at not in self._linking:
            self._linking[ids_at] = self._find_links(ids_at)
        return self._linking[ids_at]

    def _find_links(self, ids_at: int) -> list[Links]:
        last = self._body[-1].number if self._body else 0  # a task with a bad time is still one
        filled = [row for row in self.table.rows if row.number <= last and len(row.filled) > 1]
        rows = {as_id(row.at(ids_at)): row for row in filled if row.at(ids_at)}
        name_at = min(self.table.columns("name"), default=None)
        ids = Ids(rows, {task: row.at(name_at) for task, row in rows.items()})
        taken = {
            ids_at,
            *(c for c, each in enumerate(self.table.headings) if each.suggests("time")),
        }
        columns = [c for c in self._unknown if c not in taken and self.table.header.at(c)]
        found = [each for c in columns if (each := links(self.table, rows, ids, c))]
        return [
            each
            for each in found
            if each.hinted or not is_half_of_pairs(self.table, ids, each.column, taken)
        ]

    def _references(self, column: int) -> int:
        """How many cells of arcs name the ids in this column."""
        arcs_at = [each for columns in self._headed_arcs.values() for each in columns]
        arcs_at = arcs_at or [each.column for each in self._links(column) if each.sure]
        cells = (row.at(each) for each in arcs_at for row in self.table.rows if row.at(each))
        return sum(map(self._ids_in(column).names_any, islice(cells, SAMPLE)))

    def _may_be_ids(self, column: int) -> bool:
        """Filled and unique, but for a slip, which is then reported."""
        distinct = len(set(self._values(column)))
        if 4 * distinct < 3 * len(self._body) or self.table.heading(column).hint in ARC_KINDS:
            return False
        if column not in self._numbers:
            return True
        has_other_times = bool(self.table.columns("time")) or len(self._numbers) > 1
        is_whole = all(value.isdecimal() for value in self._values(column)[:3])
        return has_other_times and not self.says_time(column) and (is_whole or column == 0)

    def _id_merit(self, column: int) -> tuple[bool, int, bool, int, bool, bool]:
        heading = self.table.heading(column)
        references = self._references(column)
        if heading.kind == "task":  # arcs may name a numbered task by its name
            references = max([references, *map(self._references, self.table.columns("name")[:1])])
        is_unique = len(set(self._values(column))) == len(self._values(column))
        codes = self._holds_codes(column)
        usable = codes or is_unique
        if not heading.kind:
            is_measure = column in self._numbers and not self._is_serial(column)
            codes = codes and not is_measure
            usable = codes and is_unique
        known = {"task": 2, "name": 1}.get(heading.kind, 0)
        return heading.doubt == NAMED, references, usable, known, codes, heading.suggests("task")

    def _time_merit(self, column: int) -> tuple[bool, bool, bool]:
        has_units = any(
            _is_time(cell) and re.search(r":|\D$", cell) for cell in self._values(column)
        )
        varies = len(set(self._values(column)[:-1])) != 1  # the last row may be a total
        counts = self._is_serial(column) or self._numbers_groups(column)
        is_measure = self.says_time(column) or not counts
        return self.says_time(column) or has_units, is_measure, varies or len(self._body) < 4

    def _is_serial(self, column: int) -> bool:
        """As 1, 2, 3 or 10, 20, 30 are."""
        numbers = [rough_time(cell) or 0 for cell in self._values(column)[:5]]
        steps = {second - first for first, second in pairwise(numbers)}
        return len(steps) == 1 and min(steps) > 0 and (len(numbers) > 2 or numbers[0] == 1)

    def _numbers_groups(self, column: int) -> bool:
        """As the stations 1, 1, 2, 3, 3 do."""
        numbers = [rough_time(cell) or 0 for cell in self._values(column)]
        steps = {second - first for first, second in pairwise([0, *numbers])}
        return steps == {0, 1}

    def _holds_codes(self, column: int) -> bool:
        values = self._values(column)[:SAMPLE]
        return 2 * sum(shape(value) != "words" for value in values) > len(values)

    def _holds_names(self, column: int) -> bool:
        is_text = column not in self._numbers and not self._holds_codes(column)
        return is_text and 2 * len(set(self._values(column))) > len(self._body)


def _is_time(cell: str) -> bool:
    return rough_time(cell) is not None or isinstance(cell, Unsaved)


def _best(merits: Mapping[Candidate, tuple[int, ...]]) -> list[Candidate]:
    most = max(merits.values(), default=())
    return [candidate for candidate, merit in merits.items() if merit == most]
