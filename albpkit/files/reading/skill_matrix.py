"""Who knows which task, as a matrix of marks, either way round."""

import re
from collections.abc import Sequence

from albpkit.files.reading.draft import Draft
from albpkit.files.reading.durations import rough_time
from albpkit.files.reading.grid import Row, Sheet, Unsaved
from albpkit.files.reading.headings import VAGUE, heading, key
from albpkit.files.reading.ids import Ids, shape
from albpkit.files.reading.questions import name_the_column, quoted, warn
from albpkit.files.reading.skill_table import MARKS, NO_WORDS, YES_WORDS, add_worker, is_tally
from albpkit.files.reading.table import Table
from albpkit.model.errors import InputError

MOSTLY_MARKS = 0.7  # the rest may be totals and notes
_WORDS = {*YES_WORDS.split(), *NO_WORDS.split()}
_CROSSES = {"x", "х"}  # Latin and Cyrillic
_CIRCLES = ("○", "〇", "◯", "◎")  # yes, in Japan and Korea, where a cross is no


def find_matrix(sheet: Sheet) -> Table | None:
    """The header is the first row that is as wide as any, but for an empty corner."""
    widest = max((len(row.filled) for row in sheet.head), default=0)
    last = max((row.filled[-1] for row in sheet.head), default=0)
    for row in sheet.head:
        wide = len(row.filled) >= widest - 1 and (len(row.filled) > 1 or row.filled[0] == last)
        if widest > 1 and wide:
            headings = [heading(cell) for cell in row.cells]
            headings = [h._replace(kind="") if h.kind == "skills" else h for h in headings]
            return Table(sheet, row, headings)
    return None


def holds_marks(table: Table, ids: Ids) -> bool:
    """Whether there are tasks along one side, and marks inside."""
    body = table.below(table.sheet.head)
    columns = [c for c in table.header.filled[1:] if not table.headings[c].kind]
    cells = [row.at(c).casefold() for row in body for c in columns if row.at(c)]
    sides = (table.header.cells, [row.at(row.filled[0]) for row in body])
    has_tasks = any(2 * sum(ids.find(x) is not None for x in side) > len(side) for side in sides)
    marks = sum(cell in MARKS or cell in _CIRCLES for cell in cells)
    return has_tasks and marks > MOSTLY_MARKS * len(cells)


def read_matrix(table: Table, draft: Draft, ids: Ids) -> None:
    table.problems = draft.problems
    header = table.header
    rows = [row for row in table.rows if not is_tally(row.at(row.filled[0]))]
    label_at, tasks_in_rows = _orientation(table, rows, ids)
    columns = [c for c in header.filled if c > label_at and not is_tally(header.at(c))]
    columns = [c for c in columns if _is_marked(table, rows, c, ids, tasks_in_rows)]
    if columns and _counts_marks([[row.at(c) for row in rows] for c in columns]):
        table.warn(header, columns.pop(), "This column counts the marks, and is passed over.")
    columns = _workers(table, rows, columns) if tasks_in_rows else _tasks(table, columns, ids)
    if rows and _counts_marks([[row.at(c) for c in columns] for row in rows]):
        table.warn(rows.pop(), label_at, "This row counts the marks above it, and is passed over.")
    for row in rows:
        for column in row.filled:
            if column > label_at and not header.at(column) and MARKS.get(row.at(column).lower()):
                table.report(header, column, "This column has marks, but no id above them.")
    down = [(row, label_at) for row in rows]
    across = [(header, column) for column in columns]
    task_cells, worker_cells = (down, across) if tasks_in_rows else (across, down)
    skills = [add_worker(table, draft, row, column) for row, column in worker_cells]
    tasks = _task_ids(table, task_cells, ids)
    marks = _meanings(table, rows, columns)
    for r, row in enumerate(rows):
        for c, column in enumerate(columns):
            knows = marks.get(row.at(column).casefold())
            task, known = (tasks[r], skills[c]) if tasks_in_rows else (tasks[c], skills[r])
            if knows is None:
                advice = "Use 1 or 0, x, ✓, yes or no, or leave it empty."
                table.report(row, column, f"{row.at(column)!r:.60} is not a mark. {advice}")
            elif knows and task:
                known.append(task)
    table.check_rows(rows, max(columns, default=0))


def _counts_marks(lines: Sequence[Sequence[str]]) -> bool:
    """Whether the last row or column is the sum of the others, and more than marks can say."""
    *others, last = lines
    counts = [
        sum(MARKS.get(cell.casefold(), False) for cell in cells)
        for cells in zip(*others, strict=True)
    ]
    return max(counts, default=0) > 1 and counts == [rough_time(cell or "0") for cell in last]


def _tasks(table: Table, columns: list[int], ids: Ids) -> list[int]:
    """Where every task has its column, any other is something else, such as a shift."""
    named = [column for column in columns if ids.find(table.header.at(column))]
    if {ids.find(table.header.at(column)) for column in named} != ids.tasks:
        return columns
    for column in sorted({*columns} - {*named}):
        table.warn(table.header, column, "This is not a task, and is passed over.")
    return named


def _workers(table: Table, rows: list[Row], columns: list[int]) -> list[int]:
    """A column such as "Critical" may stand among the workers. Only its marks can give it away."""
    worded = [c for c in columns if any(row.at(c).casefold() in _WORDS for row in rows)]
    if 2 * len(worded) < len(columns):
        for column in worded:
            message = "This says yes or no, unlike the workers' columns, and is passed over."
            table.warn(table.header, column, message)
        columns = [column for column in columns if column not in worded]
    workers = [table.header.at(column) for column in columns]
    if any(shape(worker) == "words" for worker in workers):
        advice = "Delete any column that is no worker."
        warn(table.sheet.source, f"the workers are read as {quoted(workers)}. {advice}")
    return columns


def _task_ids(table: Table, cells: list[tuple[Row, int]], ids: Ids) -> list[str | None]:
    tasks = [ids.find(row.at(column)) for row, column in cells]
    seen = set()
    for task, (row, column) in zip(tasks, cells, strict=True):
        if task is None or task in seen:
            cause = "is listed twice" if task else "is not a task"
            table.report(row, column, f"{row.at(column)!r:.60} {cause}. Correct the id.")
        seen.add(task)
    return tasks


def _meanings(table: Table, rows: list[Row], columns: list[int]) -> dict[str, bool]:
    """A cross means yes on its own, but may mean no beside another mark for yes."""
    seen = {row.at(column).casefold(): (row, column) for row in rows for column in columns}
    if seen.keys() & set(_CIRCLES):
        return MARKS | dict.fromkeys(_CIRCLES, True) | dict.fromkeys([*_CROSSES, "×"], False)
    other_yes = any(MARKS.get(cell) for cell in seen.keys() - _CROSSES - {"×"})
    if other_yes and "x" in seen:
        if any(MARKS.get(cell) is False for cell in seen):
            table.warn(*seen["x"], "An x is read as yes, like the other marks.")
        else:
            table.report(*seen["x"], "An x beside ticks could mean yes or no. Use 1 and 0.")
    return MARKS | {"×": not other_yes}


def _is_marked(table: Table, rows: list[Row], column: int, ids: Ids, tasks_in_rows: bool) -> bool:
    """Whether a column belongs to the matrix, and is not a name, a time or a note beside it."""
    title = table.header.at(column)
    if not tasks_in_rows and ids.find(title):
        return True
    cells = [row.at(column) for row in rows if row.at(column)]
    marks = [cell for cell in cells if cell.casefold() in MARKS or cell in _CIRCLES]
    is_known = table.headings[column].kind and table.headings[column].doubt < VAGUE
    if is_known and not (cells and marks == cells):
        return False
    if title.endswith("?") or key(title) == "sum":
        table.warn(table.header, column, "This is read as no worker or task, and is passed over.")
        return False
    is_marked = marks or any(_is_figure(cell) for cell in cells)
    if cells and not is_marked:
        table.warn(table.header, column, "This column has no marks, and is passed over.")
    return bool(is_marked) or (tasks_in_rows and not cells)


def _is_figure(cell: str) -> bool:
    """Such as a level of skill, which must not be passed over in silence."""
    return bool(re.fullmatch(r"\d[\d.,eE+%]*", cell)) or isinstance(cell, Unsaved)


def _orientation(table: Table, rows: list[Row], ids: Ids) -> tuple[int, bool]:
    """The column of row labels, and whether these are tasks."""
    first = min((row.filled[0] for row in rows), default=0)
    titled = [c for c in table.columns("worker") + table.columns("task") if c <= first + 2]
    label_at = titled[0] if titled else first
    down = {ids.find(row.at(label_at)) for row in rows} - {None}
    across = {ids.find(cell) for cell in table.header.cells[label_at + 1 :]} - {None}
    if bool(down) != bool(across):
        return label_at, bool(down)
    corner = heading(re.split(r"[\\/]", table.header.at(label_at))[0])
    corner_tells = corner.suggests("worker") or corner.suggests("task")
    if down and corner_tells and heading(table.header.at(label_at)).doubt < VAGUE:
        return label_at, corner.suggests("task")
    if (down == ids.tasks) != (across == ids.tasks):
        return label_at, down == ids.tasks
    cause = "The rows or the columns could be the tasks. Write worker or task in this cell."
    if not down:
        cause = "Found no skills column, and no task ids as a matrix has. "
        cause += name_the_column("skills")
    raise InputError(f"{table.place(table.header, label_at)}: {cause}")
