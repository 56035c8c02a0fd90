"""Which columns list tasks. Predecessors name ids, mostly of earlier rows, and form no cycle."""

from collections.abc import Mapping, Sequence
from itertools import islice
from string import digits
from typing import NamedTuple

from albpkit.files.reading.contents import SAMPLE, is_unused
from albpkit.files.reading.grid import Row, Unsaved
from albpkit.files.reading.headings import key
from albpkit.files.reading.ids import Ids, shape
from albpkit.files.reading.table import Table
from albpkit.model.graph import cycles

ARC_KINDS = ("predecessors", "successors")
CLEAR_MAJORITY = 3  # to one; a table is mostly, but not always, in working order


class Links(NamedTuple):
    """What a column would say if it listed tasks."""

    column: int
    kind: str  # by its heading or the order of the rows; empty if neither tells
    hinted: bool
    sound: bool  # every id is a task's, and there is no cycle
    rich: bool  # it says too much to do so by chance

    @property
    def sure(self) -> bool:
        return self.hinted or (bool(self.kind) and self.sound and self.rich)

    @property
    def merit(self) -> tuple[bool, bool, bool, bool]:
        return self.sure, self.hinted, self.kind == "predecessors", self.sound


def direction(pairs: Sequence[tuple[str, str]], order: Mapping[str, int]) -> str:
    """Whether the second tasks are the "predecessors" or the "successors" of the first ones."""
    earlier = sum(order[other] < order[task] for task, other in pairs)
    later = sum(order[other] > order[task] for task, other in pairs)
    if earlier > CLEAR_MAJORITY * later:
        return "predecessors"
    return "successors" if later > CLEAR_MAJORITY * earlier else ""


def word_for_none(cells: Sequence[str], ids: Ids) -> str:
    """Some task has no arc. If no cell is empty, a word at the table's start or end must say so."""
    for word in (*cells[:1], *cells[-1:]):
        is_id = shape(word) == "numbered" or (shape(word) == "letters" and word.isupper())
        is_word = key(word) and not is_id and not isinstance(word, Unsaved) and word[0] != "#"
        if is_word and not ids.understands(word) and not ids.names_any(word):
            return word if all(cell == word or ids.names_any(cell) for cell in cells) else ""
    return ""


def links(table: Table, rows: Mapping[str, Row], ids: Ids, column: int) -> Links | None:
    """None if the column cannot be one of arcs."""
    hint = table.heading(column).hint
    cells = {task: row.at(column) for task, row in rows.items()}
    above_total = list(cells.values())
    while above_total and not above_total[-1]:
        above_total.pop()
    nothing = ("", word_for_none(above_total, ids))
    lists: dict[str, list[str]] = {}
    flaws = 0
    for task in islice((task for task in cells if cells[task] not in nothing), SAMPLE):
        others = [other for other, _ in islice(ids.listed(cells[task]), SAMPLE)]
        lists[task] = [other for other in others if other is not None and other != task]
        if len(lists[task]) < len(others):
            flaws += 1
    pairs = [(task, other) for task, others in lists.items() for other in others]
    naming = sum(map(bool, lists.values()))
    if hint in ARC_KINDS and naming >= flaws:
        return Links(column, hint, hinted=True, sound=not flaws, rich=True)
    has_an_end = not all(map(ids.names_any, cells.values()))  # or it would hold a cycle
    if naming <= flaws or not has_an_end:
        return None
    may_be_counts = all(len(cell) < 2 and cell in digits for cell in cells.values())
    used = sum(not is_unused(row) for row in islice(rows.values(), SAMPLE))
    is_dense = 2 * naming >= used and len({other for _, other in pairs}) > 1
    kind = direction(pairs, {task: place for place, task in enumerate(rows)})
    sound = not flaws and not any(cycles(lists))
    return Links(column, kind, hinted=False, sound=sound, rich=is_dense or not may_be_counts)


def with_siblings(table: Table, column: int) -> list[int]:
    """The column, and any that share its heading but for a number, as "Prec. 1" and "Prec. 2"."""

    def stem(each: int) -> str:
        return key(table.header.at(each)).rstrip("0123456789")

    return [each for each in table.header.filled if stem(each) == stem(column)]


def is_half_of_pairs(table: Table, ids: Ids, column: int, taken: set[int]) -> bool:
    """Pairs beside the tasks fill two columns alike, and have nothing to do with their rows."""
    for other in {column - 1, column + 1} & {*table.header.filled} - taken:
        cells = [(row.at(column), row.at(other)) for row in table.rows[:SAMPLE]]
        are_pairs = all(
            ids.find(left) and ids.find(right) for left, right in cells if left or right
        )
        if are_pairs and all(cells[0]):  # the first task has no predecessors, but has a pair
            return True
    return False


def with_spill(table: Table, columns: Sequence[int], ids: Ids, rows: Sequence[Row]) -> list[int]:
    """The columns of a list, with those that it spills into, as an unquoted `A,B` does in CSV."""
    columns = sorted(columns)
    spill = columns[-1] + 1
    while not table.header.at(spill):
        rows = [row for row in rows if row.at(spill)]
        overflows = table.sheet.delimiter and spill >= len(table.header.cells)
        understood = sum(ids.understands(row.at(spill)) for row in rows)
        if not rows or (not overflows and 2 * understood <= len(rows)):
            break
        columns.append(spill)
        spill += 1
    _warn_of_a_swallowed_id(table, columns[-1], ids)
    return columns


def _warn_of_a_swallowed_id(table: Table, last: int, ids: Ids) -> None:
    """An unquoted `A,B` may also run into a column of notes, which other rows leave out."""
    rows = [row for row in table.rows if len(row.cells) > last + 1]
    suspects = [row for row in rows if row.at(last) and ids.find(row.at(last + 1))]
    if table.sheet.delimiter == "," and suspects and len(suspects) == len(rows) < len(table.rows):
        advice = 'If it belongs to the list before it, put quotes round that, as in "2,3".'
        table.warn(suspects[0], last + 1, f"This task id is passed over. {advice}")
