"""Which rows of a table are tasks, and which are totals, notes or unused rows of a form.

A row with a precedence arc is a task, whatever it is called and whatever its time adds up to.
"""

import math
import re
from collections.abc import Iterator, Sequence, Set
from dataclasses import dataclass, field

from albpkit.files.reading.durations import rough_time
from albpkit.files.reading.grid import Number, Row, Unsaved
from albpkit.files.reading.headings import key, says_total, split_unit
from albpkit.files.reading.ids import Ids, as_id, shape
from albpkit.files.reading.table import Table
from albpkit.model.errors import InputError
from albpkit.model.faults import MOST_TASKS

MOST_OTHER_ROWS = 1000
ROUNDING = 0.02  # a total of unrounded times may differ this much from the sum of those shown
BEYOND_CHANCE = 4  # no real task takes just as long as this many others together
_MENTIONS_TOTAL = re.compile(r"(?i)^(total|sum)\b|\btotals?\W*$|work content|合计|总计")
_SETTING = re.compile(r"takt(time)?|(target)?cycletime|(numberof)?stations|节拍")
_STATISTIC = re.compile(r"average|mean|max(imum)?|min(imum)?|count|平均")
_FOOTNOTE = re.compile(r"#|\*|(notes?|source|注|备注)\s*[:：]", re.IGNORECASE)


def task_rows(
    table: Table, ids_at: int, time_at: int, name_at: int | None, linked: Set[int]
) -> dict[str, Row]:
    """The row of each task. Those with a number in `linked` are known to be tasks."""
    if len(table.rows) > MOST_TASKS + MOST_OTHER_ROWS:
        count = f"{len(table.rows):,} rows"
        raise InputError(f"{table.sheet.source}: {count}; the limit is {MOST_TASKS:,} tasks.")
    found: dict[str, Row] = {}
    for row in _Sieve(table, ids_at, time_at, name_at, linked).tasks():
        task = as_id(row.at(ids_at))
        if not task or isinstance(row.at(ids_at), Unsaved):
            table.report(row, ids_at, "This row has no task id. Give it one, or delete the row.")
        elif task in found:
            advice = "Change one id."
            if isinstance(row.at(ids_at), Number) and "." in task:
                advice = f"If one is {task}0, format the ids as text."
            message = f"Duplicate id: {task!r} is in row {found[task].number}. {advice}"
            table.report(row, ids_at, message)
        else:
            found[task] = row
    return found


def linked_rows(
    table: Table, ids_at: int, name_at: int | None, arcs_at: Sequence[int]
) -> Iterator[int]:
    """The numbers of the rows that name a task, or that another row names."""
    rows = [row for row in table.rows if row.at(ids_at)]
    names = {as_id(row.at(ids_at)): row.at(name_at) for row in rows}
    ids = Ids(names, names)
    cells = {row.at(column) for row in rows for column in arcs_at} - {""}
    parts = {part.strip() for cell in cells for part in re.split(r"[\n,;|，；、]", cell)}
    mentioned = {ids.find(text) for part in cells | parts for text in (part, *part.split())}
    for row in table.rows:
        has_arcs = any(ids.names_any(row.at(column)) for column in arcs_at)
        if row.at(ids_at) and (has_arcs or as_id(row.at(ids_at)) in mentioned):
            yield row.number


@dataclass
class _Sieve:
    """Goes down the rows once, and keeps the tasks so far."""

    table: Table
    ids_at: int
    time_at: int
    name_at: int | None
    linked: Set[int]
    kept: list[Row] = field(default_factory=list)
    sums: list[float] = field(default_factory=lambda: [0.0])  # of the first 0, 1, 2, ... tasks
    section: int = 0  # the number of tasks above the latest total or subtotal
    shapes: set[str] = field(default_factory=set)
    total: Row | None = None

    def __post_init__(self) -> None:
        timed = {row.number for row in self.table.rows if self._time(row)}
        self.last_linked = max(self.linked, default=0)
        self.last_timed = max(timed, default=0)

    def tasks(self) -> list[Row]:
        for row in self.table.rows:
            if row.number in self.linked:
                self._keep(row)
            elif self._is_total(row):
                self._close(row)
            elif self._is_note(row):
                label = row.at(self.ids_at) or row.at(row.filled[0])
                if rough_time(label) is None:  # a stray number is not worth a word
                    self._warn(row, f"{label!r:.60} is read as a note, not a task.")
            else:
                self._check_loose(row)
                self._keep(row)
        return self.kept

    def _time(self, row: Row) -> float | None:
        return rough_time(row.at(self.time_at))

    def _keep(self, row: Row) -> None:
        self.kept.append(row)
        self.sums.append(self.sums[-1] + (self._time(row) or 0))
        self.shapes.add(shape(row.at(self.ids_at)))

    def _warn(self, row: Row, message: str) -> None:
        self.table.warn(row, self.ids_at, message)

    def _titles(self, row: Row) -> list[str]:
        """Where a row would say that it is a total."""
        columns = [self.ids_at, self.name_at, *self.table.columns("task")]
        return [row.at(row.filled[0]), *map(row.at, columns)]

    def _adds_up(self, row: Row, tolerance: float = ROUNDING) -> bool:
        """To the tasks above it, or to those since the latest subtotal."""
        time = self._time(row) or math.nan
        sums = (self.sums[-1], self.sums[-1] - self.sums[self.section])
        return any(math.isclose(time, each, rel_tol=tolerance) for each in sums)

    def _is_odd(self, row: Row) -> bool:
        """Whether it lacks an id, or has one that is unlike the codes above it."""
        task = row.at(self.ids_at)
        has_codes = len(self.kept) > 1 and len(self.shapes) == 1 and "words" not in self.shapes
        return not task or (has_codes and shape(task) not in self.shapes)

    def _stands_apart(self, row: Row) -> bool:
        return bool(self.kept) and row.number > (self.total or self.kept[-1]).number + 1

    def _is_total(self, row: Row) -> bool:
        """By its word, or by its sum together with anything that sets it apart from the tasks."""
        is_last = row.number > self.last_linked if self.linked else row.number >= self.last_timed
        if any(map(says_total, self._titles(row))):
            if self._time(row) and not self._adds_up(row) and row is not self.table.rows[-1]:
                self._warn(row, "This row is read as a total, not a task.")
            return True
        if not self._adds_up(row):
            return False
        if any(map(_MENTIONS_TOTAL.search, self._titles(row))):
            return True
        is_exact = self._adds_up(row, tolerance=1e-9)
        if len(self.kept) > 1 and self._is_odd(row):
            is_total = is_last or is_exact
        else:  # the sum alone must carry it
            is_named = bool(self.linked and row.at(self.name_at))
            is_worded = is_named or shape(row.at(self.ids_at)) == "words"
            is_total = is_last and is_exact and is_worded and len(self.kept) >= BEYOND_CHANCE
        if is_total and any(self._titles(row)[1:]):
            self._warn(row, "This row adds up those above it, so it is read as their total.")
        elif not is_total and is_last and is_exact and len(self.kept) > 1:
            self._warn(row, "This row adds up those above it, but is read as a task.")
        return is_total

    def _close(self, total: Row) -> None:
        """Rows of a form that were never filled in lie just above its total."""
        has_names = self.name_at is not None
        unused: list[Row] = []
        for row in reversed(self.kept):
            is_blank = row.at(self.time_at) == "" or self._time(row) == 0
            if row.number in self.linked or row.at(self.name_at) or not is_blank:
                break
            unused.append(row)
        if unused and (has_names or unused[1:] or not unused[0].at(self.time_at)):
            self._warn(unused[-1], "From here to the total, the rows are unused and passed over.")
            del self.kept[-len(unused) :], self.sums[-len(unused) :]
        self.section = len(self.kept)
        is_subtotal = any(key(title).startswith(("sub", "小")) for title in self._titles(total))
        self.total = total if self.kept and not is_subtotal else None

    def _is_note(self, row: Row) -> bool:
        task = row.at(self.ids_at)
        word = key(split_unit(task or row.at(row.filled[0]))[0])
        if _SETTING.fullmatch(word) or (self.total and _STATISTIC.fullmatch(word)):
            return True
        if len(row.filled) == 1 and _FOOTNOTE.match(row.at(row.filled[0])):
            return True
        is_below = row.number > self.last_linked and self.total is not None
        if self._time(row):  # a figure of the form, such as the demand
            return is_below and (not task or (self._is_odd(row) and self._stands_apart(row)))
        if not task:
            return True
        if row.number < max(self.last_timed, self.last_linked):  # the title of a section
            return is_below or (self._is_odd(row) and not row.at(self.time_at))
        is_signature = self._stands_apart(row) and shape(task) == "words"
        return is_below or is_signature or (self._is_odd(row) and self._time(row) is None)

    def _check_loose(self, row: Row) -> None:
        """A row with no arcs is a task, but some deserve a second look."""
        task = row.at(self.ids_at)
        is_last = row is self.table.rows[-1]
        if self.total and row.number > self.last_linked and not self._goes_on(row):
            advice = "Move it above the total if it is a task, or delete it."
            message = f"This row is below the total in row {self.total.number}. {advice}"
            self.table.report(row, self.ids_at, message)
        elif is_last and any(map(_MENTIONS_TOTAL.search, self._titles(row))):
            advice = "Delete it if it is a total, or reword it if it is a task."
            self.table.report(
                row, self.time_at, f"This row is not the sum of those above it. {advice}"
            )
        elif task and ((self.linked and self._stands_apart(row)) or self._is_odd(row)):
            self._warn(row, f"{task!r:.60} has no arcs and stands out, but is read as a task.")

    def _goes_on(self, row: Row) -> bool:
        """Whether the ids run on below a total, which was then that of a section."""
        return self.shapes == {"numbered"} and not self._is_odd(row)
