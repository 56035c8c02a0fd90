"""Precedence as a list of pairs: in two columns, or in one, as `1;2` or `1 -> 2`."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import combinations

from albpkit.files.reading.arc_columns import direction
from albpkit.files.reading.draft import Draft
from albpkit.files.reading.grid import Row, Sheet
from albpkit.files.reading.headings import VAGUE, key
from albpkit.files.reading.ids import Ids, means_nothing
from albpkit.files.reading.questions import warn
from albpkit.files.reading.table import Named, Table, table_at
from albpkit.model.graph import cycles

MOST_COLUMNS_TRIED = 12
_BETWEEN = [re.compile(each) for each in (r"[-=]*>|[→⇒≺<]", "[;|]", "[,，、.]", r"\s+", "[-–]")]
_COMES_FIRST = ("from", "before", "source", "first", "i")


@dataclass
class Pairs:
    table: Table
    columns: Sequence[int]  # two, or one whose cells hold both tasks
    ids: Ids

    @property
    def is_headed(self) -> bool:
        """Whether a heading says that these are arcs."""
        return any(self._comes_first(column) is not None for column in self.columns)

    def look_like_arcs(self) -> bool:
        """With no heading to say so: every row is a pair, most tasks are in one, and no cycle."""
        rows = [row for row in self.table.rows if any(map(row.at, self.columns))]
        rows = [row for row in rows if not self._is_end_mark(row)]
        if not all(_holds_pair(row, self.columns, self.ids) for row in rows):
            return False
        graph: dict[str, list[str]] = {}
        for row in rows:
            for left, right in self._in_row(row):
                graph.setdefault(left, []).append(right)
        joined = set(graph).union(*graph.values())
        return 2 * len(joined) > len(self.ids.tasks) and not any(cycles(graph))

    def read(self, draft: Draft) -> None:
        table = self.table
        table.problems = draft.problems
        rows = [row for row in table.rows if any(map(row.at, self.columns))]
        found = [(pair, row) for row in rows for pair in self._in_row(row)]
        if self._is_reversed([pair for pair, _ in found], list(draft.times)):
            found = [((right, left), row) for (left, right), row in found]
        for (first, second), row in found:
            draft.add_arc(first, second, table.place(row, self.columns[0]))
        table.check_rows(rows, self.columns[-1])
        if found:
            (first, second), row = found[0]
            example = f"row {row.number} puts {first!r} before {second!r}"
            warn(table.sheet.source, f"read as pairs of precedence: {example}.")

    def _is_end_mark(self, row: Row) -> bool:
        """Scholl's -1,-1."""
        return all(re.fullmatch(r"-1([,; ]+-1)?", row.at(column)) for column in self.columns)

    def _in_row(self, row: Row) -> list[tuple[str, str]]:
        if self._is_end_mark(row):
            return []
        if len(self.columns) == 2:
            lefts, rights = (self.table.listed(self.ids, row, [each]) for each in self.columns)
            if len(lefts) > 1 and len(rights) > 1:
                self.table.report(row, self.columns[0], "Both cells are lists. Give a pair a row.")
                return []
            return [(left, right) for left in lefts for right in rights]
        cell = row.at(self.columns[0])
        if pair := _in_cell(cell, self.ids):
            return [pair]
        self.table.report(row, self.columns[0], f"{cell!r:.60} is not two tasks, as in 1;2.")
        return []

    def _comes_first(self, column: int) -> bool | None:
        heading = self.table.heading(column)
        if key(self.table.header.at(column)) in _COMES_FIRST:
            return True
        if heading.suggests("successors"):
            return False
        is_after = key(self.table.header.at(column)) == "after"  # "before, after" or "task, after"
        return True if heading.suggests("predecessors") and not is_after else None

    def _is_reversed(self, pairs: list[tuple[str, str]], tasks: list[str]) -> bool:
        """By the headings or else by the order in which the tasks are listed."""
        if len(self.columns) == 1:
            return False
        left, right = map(self._comes_first, self.columns)
        if left != right:
            return left is False or right is True
        kind = direction(pairs, {task: place for place, task in enumerate(tasks)})
        if pairs and not kind and self.table.header.filled:
            raise self.table.which("predecessors", self.columns)
        return kind == "predecessors"


def find_pairs(sheet: Sheet, ids: Ids, named: Named, taken: Collection[int] = ()) -> Pairs | None:
    """The columns in which most rows hold two different tasks."""
    filled = sorted({column for row in sheet.head for column in row.filled} - {*taken})
    columns = filled[:MOST_COLUMNS_TRIED]
    found = []
    for chosen in [*combinations(columns, 2), *combinations(columns, 1)]:
        rows = [row for row in sheet.head if any(map(row.at, chosen))]
        fitting = [row for row in rows if _holds_pair(row, chosen, ids)]
        if not fitting:
            continue
        header = _header(rows, fitting[0], chosen, ids)
        body = [row for row in rows if row.number > header.number]
        full = [row for row in body if not any(means_nothing(row.at(c)) for c in chosen)]
        pairs = Pairs(table_at(sheet, header, named), chosen, ids)
        kinds = [pairs.table.heading(column) for column in chosen]
        is_other = any(each.suggests("time") or each.suggests("worker") for each in kinds)
        if 2 * len(fitting) > len(full) and not is_other:
            counts_rows = any(each.doubt == VAGUE for each in kinds) or _counts(body, chosen[0])
            found.append(((pairs.is_headed, len(fitting) - len(full), not counts_rows), pairs))
    return max(found, key=lambda each: each[0])[1] if found else None


def _header(rows: list[Row], first_pair: Row, columns: Sequence[int], ids: Ids) -> Row:
    """The last row of words above the pairs. There may be none."""
    cells = [first_pair.at(column) for column in columns]
    if cells == ["i", "j"] and not ids.tasks.issuperset(cells):  # and not the tasks I and J
        return first_pair
    above = [row for row in rows if row.number < first_pair.number]
    titles = [row for row in above if not any(ids.names_any(row.at(c)) for c in columns)]
    return titles[-1] if titles else Row(0, [])


def _counts(rows: list[Row], column: int) -> bool:
    return all(row.at(column) == str(count) for count, row in enumerate(rows, 1))


def _holds_pair(row: Row, columns: Sequence[int], ids: Ids) -> bool:
    cells = [row.at(column) for column in columns]
    if len(cells) == 1:
        return _in_cell(cells[0], ids) is not None
    return cells[0] != cells[1] and all(ids.names_any(c) and ids.understands(c) for c in cells)


def _in_cell(cell: str, ids: Ids) -> tuple[str, str] | None:
    for between in _BETWEEN:
        parts = between.split(cell.strip("()[] "))
        if len(parts) == 2:
            first, second = (ids.find(part.strip()) for part in parts)
            if first and second:
                return first, second
    return None
