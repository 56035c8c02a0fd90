"""Task ids, and cells that list them: `A, B`, `1-5`, `—`, or what a spreadsheet made of `2,3`."""

import re
import unicodedata
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import takewhile

from albpkit.files.reading.sheets import Number, Row
from albpkit.files.reading.table import Table
from albpkit.model.errors import InputError

MOST_MENTIONS = 10_000_000
_NOTHING = re.compile(r"[-‐‑–—―−_/∅]*|none|nil|null|nan|n/?a|no|0|无|没有|\(none\)|\[\]")
_SEPARATORS = [re.compile(each) for each in (r"\n", "[;；|]", "[,，、]", r"\s+", "[&+/]")]
_RANGE = re.compile(r"(\w[\w.]*?) *(?:[-–—~～至]|\.\.+| to ) *(\w[\w.]*)")
_NUMBERED = re.compile(r"(.*?)(\d{1,15})")
_MONTH = r"(jan|feb|m[aä]r|mrz|apr|ma[iy]|ju[nl]|aug|sept?|o[ck]t|nov|de[cz])\.?"
_DATE = re.compile(
    r"\d{1,4}([/.-])\d\d?\1\d{1,4}( [\d:]+)?|\d\d?/\d\d?|\d+月\d+日"
    rf"|\d\d?[-. ]+{_MONTH}([- ]\d+)?|{_MONTH}[- ]\d+"
)
_AS_TEXT = "Format the column as text, and type the list again, as in 2, 3."


def as_id(cell: str) -> str:
    """3 and 3.0 are one id; 1.1 and 1.10 are two."""
    found = re.fullmatch(r"(\d+)\.0+", cell) if cell.endswith("0") else None
    return found[1] if found else str(cell)


def _loose(text: str) -> str:
    text = " ".join(unicodedata.normalize("NFKC", text).casefold().split())
    text = re.sub(r"^(task|工序) ?(?=\w+$)", "", text)
    return as_id(text).lstrip("0") or "0" if text.replace(".", "").isdecimal() else text


def means_nothing(cell: str) -> bool:
    return bool(_NOTHING.fullmatch(_loose(cell)))


def _position(task: str) -> tuple[str, int] | None:
    """Where an id stands in a series such as 1, 2, ... or T1, T2, ... or A, B, ..."""
    if len(task) == 1 and task.isascii() and task.isalpha():
        return f"letter {task.isupper()}", ord(task)
    found = _NUMBERED.fullmatch(task) if len(task) < 100 else None
    return (found[1], int(found[2])) if found else None


class Ids:
    """The line's task ids, by which other cells are understood."""

    def __init__(self, tasks: Collection[str], names: Mapping[str, str]) -> None:
        self.tasks, self._mentions = set(tasks), 0
        self._dotted = any(re.fullmatch(r"\d+\.\d+", task) for task in tasks)
        self._spelled: dict[str, set[str]] = defaultdict(set)
        self._series: dict[str, list[tuple[int, str]]] = defaultdict(list)
        for task in tasks:
            self._spelled[_loose(task)].add(task)
            if position := _position(task):
                self._series[position[0]].append((position[1], task))
        for series in self._series.values():
            series.sort()
        for task, name in names.items():
            if not means_nothing(name) and not name.isdecimal():
                self._spelled[_loose(name)].add(task)

    def find(self, text: str) -> str | None:
        """The task with this id or, failing that, the only one with this spelling or name."""
        if as_id(text) in self.tasks:
            return as_id(text)
        alike = self._spelled.get(_loose(text), ())
        return next(iter(alike)) if len(alike) == 1 else None

    def listed(self, table: Table, row: Row, columns: Sequence[int]) -> list[str]:
        """The tasks that some cells of a row list. What is not understood is reported."""
        tasks: list[str] = []
        for column in takewhile(lambda column: column < len(row.cells), columns):
            cell = row.at(column)
            if isinstance(cell, Number) and "." in cell and {cell, f"{cell}0"} <= self.tasks:
                table.report(row, column, f"{cell} could also be {cell}0. {_AS_TEXT}")
            for task, doubt in self._parts(cell, 0):
                self._mentions += 1
                if self._mentions > MOST_MENTIONS:
                    raise InputError(f"{table.sheet.source}: lists over {MOST_MENTIONS:,} ids.")
                if task is not None:
                    tasks.append(task)
                if doubt:
                    (table.warn if task else table.report)(row, column, doubt)
        return tasks

    def understands(self, cell: str) -> bool:
        return all(task is not None for task, _ in self._parts(cell, 0))

    def _parts(self, text: str, level: int) -> Iterator[tuple[str | None, str]]:
        """(task, warning) or (None, problem). Strong separators go first: ids may hold others."""
        if text in self.tasks:
            yield str(text), ""
        elif (task := self.find(text)) is not None:
            yield task, ""
        elif means_nothing(text) and (level < 4 or not text):
            return
        elif len(text) < 40 and _DATE.fullmatch(text.lower()):
            yield None, f"{text!r} looks like a date. {_AS_TEXT}"
        elif span := self._range(text):
            yield from ((task, "") for task in span)
        elif level < len(_SEPARATORS):
            if level == 0 and text[0] + text[-1] in ("[]", "()", "{}"):
                text = text[1:-1]
            if level == 3:
                text = re.sub(r"(?<=\w) ?([-–—~]) ?(?=\w)", r"\1", text).replace(" and ", " ")
            for part in _SEPARATORS[level].split(text):
                yield from self._parts(part.strip(), level + 1)
        else:
            yield from self._recovered(text)

    def _range(self, text: str) -> list[str]:
        ends = _RANGE.fullmatch(text) if len(text) < 100 else None
        first, last = (ends and _position(self.find(ends[side]) or "") for side in (1, 2))
        if not first or not last or first[0] != last[0]:
            return []
        series = self._series[first[0]]
        start = bisect_left(series, first[1], key=lambda each: each[0])
        end = bisect_right(series, last[1], key=lambda each: each[0])
        return [task for _, task in series[start:end]]

    def _recovered(self, text: str) -> Iterator[tuple[str | None, str]]:
        """A spreadsheet stores `2,3` as 2.3, and `2,30` as 2.3 too."""
        first, _, rest = text.partition(".")
        seconds = [rest + "0" * zeros for zeros in range(4) if rest + "0" * zeros in self.tasks]
        if self._dotted or not (rest.isdecimal() and first in self.tasks and seconds):
            yield None, f"{text!r:.60} is not a task. Correct the id, or add the task."
        elif len(seconds) > 1:
            lists = " or ".join(f"'{first}, {second}'" for second in seconds)
            yield None, f"{text} is a number, which a spreadsheet made of {lists}. {_AS_TEXT}"
        else:
            yield first, ""
            yield seconds[0], f"{text} is read as the tasks {first} and {seconds[0]}."


def list_columns(table: Table, kind: str, ids: Ids, rows: Sequence[Row]) -> list[int]:
    """The columns of a list, with those that it spills into, as an unquoted `A,B` does in CSV."""
    columns = table.surest(kind)
    spill = max(columns) + 1
    while not table.header.at(spill) and (rows := [row for row in rows if row.at(spill)]):
        cells = [row.at(spill) for row in rows]
        overflows = table.sheet.delimiter and spill >= len(table.header.cells)
        if not overflows and 2 * sum(map(ids.understands, cells)) <= len(cells):
            break
        columns.append(spill)
        spill += 1
    _warn_of_a_swallowed_id(table, max(columns), ids)
    return columns


def _warn_of_a_swallowed_id(table: Table, last: int, ids: Ids) -> None:
    """An unquoted `A,B` may also run into a column of notes, which other rows leave out."""
    rows = [row for row in table.rows if len(row.cells) > last + 1]
    suspects = [row for row in rows if row.at(last) and ids.find(row.at(last + 1))]
    if table.sheet.delimiter == "," and suspects and len(suspects) == len(rows) < len(table.rows):
        advice = 'If it belongs to the list before it, put quotes round that, as in "2,3".'
        table.warn(suspects[0], last + 1, f"This task id is passed over. {advice}")
