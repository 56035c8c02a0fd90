"""Who knows which task: a list for each worker, or a matrix either way round."""

import re
from collections.abc import Mapping

from albpkit.files.reading.draft import Draft
from albpkit.files.reading.headers import heading, is_total, key
from albpkit.files.reading.ids import Ids, as_id, list_columns
from albpkit.files.reading.sheets import Row, Sheet
from albpkit.files.reading.table import Table, find_table, naming
from albpkit.model.errors import InputError
from albpkit.model.faults import MOST_WORKERS

_YES = "1 1.0 1,0 x × ✓ ✔ ✔️ ☑ ✅ √ ● y yes true ja 是 会"
_NO = "0 0.0 0,0 - – — n no false nein ✗ ✘ ❌ ☐ 否 不会"
_MARKS = {"": False, **dict.fromkeys(_YES.split(), True), **dict.fromkeys(_NO.split(), False)}


def holds_skills(sheet: Sheet, ids: Ids, named: Mapping[str, str]) -> bool:
    """Whether a sheet whose name says nothing looks like the workers' table."""
    if find_table(sheet, [["worker", "name"], ["skills"]], named):
        return True
    table = _matrix(sheet)
    if table is None:
        return False
    body = [row for row in sheet.head if row.number > table.header.number]
    columns = [c for c in table.header.filled[1:] if not table.headings[c].kind]
    cells = [row.at(c).casefold() for row in body for c in columns if row.at(c)]
    labels = (table.header.cells, [row.at(row.filled[0]) for row in body])
    has_tasks = any(2 * sum(ids.find(x) is not None for x in axis) > len(axis) for axis in labels)
    return has_tasks and sum(cell in _MARKS for cell in cells) > 0.7 * len(cells)


def read_skills(sheet: Sheet, draft: Draft, ids: Ids, named: Mapping[str, str]) -> None:
    draft.places["skills", ""] = sheet.source
    table = find_table(sheet, [["worker", "name"], ["skills"]], named)
    table = table or _plain_list(sheet, named) or _matrix(sheet)
    if table is None or not table.rows:
        raise InputError(
            f"{sheet.source}: found no workers. Give a table with worker and skills columns, or a "
            f"matrix of workers and tasks. Or: {naming('skills')}"
        )
    table.problems = draft.problems
    if table.columns("skills"):
        _read_lists(table, draft, ids)
    else:
        _read_matrix(table, draft, ids)


def _plain_list(sheet: Sheet, named: Mapping[str, str]) -> Table | None:
    """Just "worker" and "tasks": the second is then the list of skills."""
    table = find_table(sheet, [["worker"], ["task"]], named)
    if table is None or not all(table.headings[c].kind for c in table.header.filled):
        return None
    column = table.columns("task")[0]
    table.headings[column] = table.headings[column]._replace(kind="skills")
    return table if table.headings[column].doubt < 2 else None


def _add_worker(table: Table, draft: Draft, row: Row, column: int) -> list[str]:
    """A new worker's list of skills, to be filled in."""
    worker = as_id(row.at(column))
    if len(draft.skills) >= MOST_WORKERS:
        raise InputError(f"{table.sheet.source}: too many workers; the limit is {MOST_WORKERS:,}.")
    if not worker:
        table.report(row, column, "The worker's id is missing. Give one, or delete the row.")
    elif worker in draft.skills:
        table.report(row, column, f"Duplicate id: worker {worker!r} is listed twice. Change one.")
    else:
        draft.skills[worker] = []
        return draft.skills[worker]
    return []


def _read_lists(table: Table, draft: Draft, ids: Ids) -> None:
    worker_at = (table.columns("worker") or table.columns("name"))[0]
    rows = [row for row in table.rows if not _is_tally(row.at(row.filled[0]))]
    columns = list_columns(table, "skills", ids, rows)
    one_pair_a_row = key(table.header.at(columns[0])) in ("task", "skill", "工序")
    for column in {*table.header.filled} - {worker_at, *columns} if one_pair_a_row else ():
        if {_MARKS.get(row.at(column).casefold()) for row in rows} == {True, False}:
            advice = "Delete the rows of tasks that are not known, and then this column."
            table.report(table.header, column, f"Every listed task counts as known. {advice}")
    for row in rows:
        if row.at(worker_at) or any(map(row.at, columns)):
            known = draft.skills.get(as_id(row.at(worker_at))) if one_pair_a_row else None
            known = _add_worker(table, draft, row, worker_at) if known is None else known
            known += ids.listed(table, row, columns)
        if table.sheet.delimiter and row.filled[-1] >= max(
            len(table.header.cells), columns[-1] + 1
        ):
            advice = 'Put quotes round the list, as in "2,3".'
            table.report(row, row.filled[-1], f"This row has more cells than the header. {advice}")
    table.check_ending(columns[0])


def _matrix(sheet: Sheet) -> Table | None:
    """The header is the first row that is as wide as any, but for an empty corner."""
    widest = max((len(row.filled) for row in sheet.head), default=0)
    last = max((row.filled[-1] for row in sheet.head), default=0)
    for row in sheet.head:
        wide = len(row.filled) >= widest - 1 and (len(row.filled) > 1 or row.filled[0] == last)
        if widest > 1 and wide:
            kinds = [heading(cell) for cell in row.cells]
            return Table(
                sheet, row, [k._replace(kind="") if k.kind == "skills" else k for k in kinds]
            )
    return None


def _read_matrix(table: Table, draft: Draft, ids: Ids) -> None:
    header = table.header
    rows = [row for row in table.rows if not _is_tally(row.at(row.filled[0]))]
    label_at, tasks_in_rows = _orientation(table, rows, ids)
    columns = [c for c in header.filled if c > label_at and not _is_tally(header.at(c))]
    columns = [c for c in columns if _is_marked(table, rows, c, ids, tasks_in_rows)]
    named = [c for c in columns if ids.find(header.at(c))]
    if not tasks_in_rows and {ids.find(header.at(c)) for c in named} == ids.tasks:
        for column in sorted({*columns} - {*named}):  # such as a shift number
            table.warn(header, column, "This is not a task, and is passed over.")
        columns = named
    for row in rows:
        for column in row.filled:
            if column > label_at and not header.at(column) and _MARKS.get(row.at(column).lower()):
                table.report(header, column, "This column has marks, but no id above them.")
    down = [(row, label_at) for row in rows]
    across = [(header, column) for column in columns]
    task_cells, worker_cells = (down, across) if tasks_in_rows else (across, down)
    skills = [_add_worker(table, draft, *cell) for cell in worker_cells]
    tasks = [ids.find(row.at(column)) for row, column in task_cells]
    seen = set()
    for task, (row, column) in zip(tasks, task_cells, strict=True):
        if task is None or task in seen:
            cause = "is listed twice" if task else "is not a task"
            table.report(row, column, f"{row.at(column)!r:.60} {cause}. Correct the id.")
        seen.add(task)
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
    table.check_ending(max(columns, default=0))


def _meanings(table: Table, rows: list[Row], columns: list[int]) -> dict[str, bool]:
    """A cross means yes on its own, but may mean no beside another mark for yes."""
    seen = {row.at(column).casefold(): (row, column) for row in rows for column in columns}
    other_yes = any(_MARKS.get(cell) for cell in seen.keys() - {"x", "×"})
    if other_yes and "x" in seen:
        if any(_MARKS.get(cell) is False for cell in seen):
            table.warn(*seen["x"], "An x is read as yes, like the other marks.")
        else:
            table.report(*seen["x"], "An x beside ticks could mean yes or no. Use 1 and 0.")
    return _MARKS | {"×": not other_yes}


def _is_tally(label: str) -> bool:
    """A row or column that counts the marks. "Sum" is also a name, and is left to be one."""
    return key(label) in ("count", "coverage", "人数") or (is_total(label) and key(label) != "sum")


def _is_marked(table: Table, rows: list[Row], column: int, ids: Ids, tasks_in_rows: bool) -> bool:
    """Whether a column belongs to the matrix, and is not a name, a time or a note beside it."""
    if not tasks_in_rows and ids.find(table.header.at(column)):
        return True
    cells = [row.at(column).casefold() for row in rows if row.at(column)]
    kind, doubt, _ = table.headings[column]
    if kind and doubt < 2 and not (cells and all(cell in _MARKS for cell in cells)):
        return False
    if table.header.at(column).endswith("?") or key(table.header.at(column)) == "sum":
        table.warn(table.header, column, "This is read as no worker or task, and is passed over.")
        return False
    marked = any(cell in _MARKS or re.fullmatch(r"\d[\d.,e+%]*", cell) for cell in cells)
    if cells and not marked:
        table.warn(table.header, column, "This column has no marks, and is passed over.")
    return marked or (tasks_in_rows and not cells)


def _orientation(table: Table, rows: list[Row], ids: Ids) -> tuple[int, bool]:
    """The column of row labels, and whether these are tasks."""
    first = min((row.filled[0] for row in rows), default=0)
    titled = [c for c in table.columns("worker") + table.columns("task") if c <= first + 2]
    label_at = titled[0] if titled else first
    down = {ids.find(row.at(label_at)) for row in rows} - {None}
    across = {ids.find(cell) for cell in table.header.cells[label_at + 1 :]} - {None}
    if bool(down) != bool(across):
        return label_at, bool(down)
    corner = heading(re.split(r"[\\/]", table.header.at(label_at))[0]).kind
    if down and corner in ("worker", "task") and heading(table.header.at(label_at)).doubt < 2:
        return label_at, corner == "task"
    if (down == ids.tasks) != (across == ids.tasks):
        return label_at, down == ids.tasks
    cause = "The rows or the columns could be the tasks. Write worker or task in this cell."
    if not down:
        cause = f"Found no skills column, and no task ids as a matrix has. {naming('skills')}"
    raise InputError(f"{table.place(table.header, label_at)}: {cause}")
