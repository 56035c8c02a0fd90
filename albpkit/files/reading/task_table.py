"""The table of tasks, and the table of learning times."""

import re
from collections.abc import Mapping
from itertools import pairwise

from albpkit.files.reading.draft import Draft
from albpkit.files.reading.durations import read_times
from albpkit.files.reading.ids import Ids, as_id, list_columns
from albpkit.files.reading.sheets import Row, Sheet
from albpkit.files.reading.table import Table, find_table, naming
from albpkit.files.reading.task_rows import mentions, task_rows
from albpkit.model.errors import InputError

ID_KINDS = ("task", "name")
_CODE = re.compile(r"[A-Za-z]{1,2}|(?=.*\d)[!-~]{1,12}")  # an id such as B or OP-10, not a name
PRECEDENCE = ("listed", "none")


def find_tasks(sheet: Sheet, named: Mapping[str, str]) -> Table | None:
    return find_table(sheet, [ID_KINDS, ["time"]], named)


def find_learning(sheet: Sheet, named: Mapping[str, str], *, sure: bool) -> Table | None:
    """In a table that is `sure` to hold learning times, a plain "time" column will do."""
    table = find_table(sheet, [ID_KINDS, ["learning_time"]], named)
    return table or (find_tasks(sheet, named) if sure else None)


def no_header(sheet: Sheet, kind: str) -> InputError:
    widest = max(sheet.head[:10], key=lambda row: len(row.filled), default=None)
    if widest is None:
        return InputError(f"{sheet.source}: empty. It needs a header row, and a row for each task.")
    seen = ", ".join(repr(widest.at(column)[:30]) for column in widest.filled[:12])
    return InputError(
        f"{sheet.source}: found no header with a task and a {kind} column. Row {widest.number} "
        f"has {seen}. Part columns with commas, semicolons or tabs, under headings such as "
        f"task and {kind}. Or: {naming(kind)}"
    )


def read_tasks(table: Table, draft: Draft, precedence: str | None) -> Ids:
    table.problems = draft.problems
    ids_at, name_at = _id_and_name_columns(table)
    time_at, learning_at = table.column("time") or 0, table.column("learning_time")
    rows = task_rows(table, ids_at, time_at)
    times, draft.settings["time_unit"] = read_times(table, list(rows.values()), time_at, "s")
    for (task, row), time in zip(rows.items(), times, strict=True):
        if time is None:
            table.report(
                row, time_at, f"The time of task {task!r} is missing. Give one; 0 will do."
            )
        draft.times[task], draft.names[task] = time or 0, row.at(name_at)
        draft.places["times", task] = table.place(row, time_at)
    ids = Ids(rows, draft.names)
    arcs_at = _read_arcs(table, rows, ids, draft, precedence)
    if learning_at is not None:
        _read_learning_column(table, rows, learning_at, draft)
    _check_widths(table, rows, time_at, arcs_at)
    table.check_ending(max(time_at, learning_at or 0, *arcs_at[:1]))
    return ids


def read_learning(table: Table, draft: Draft, ids: Ids) -> None:
    table.problems = draft.problems
    column = table.column("learning_time" if table.columns("learning_time") else "time") or 0
    if not table.columns("learning_time") and len(table.header.filled) > 2:
        table.warn(table.header, column, "This column is read as the learning time.")
    ids_at = max(
        table.columns("task") + table.columns("name"),
        key=lambda at: sum(ids.find(row.at(at)) is not None for row in table.rows),
    )
    rows: dict[str, Row] = {}
    for label, row in task_rows(table, ids_at, column).items():
        task = ids.find(label) or label
        if rows.setdefault(task, row) is not row:
            table.report(row, ids_at, f"Duplicate id: {task!r} is in row {rows[task].number}.")
    draft.learning_times.clear()
    _read_learning_column(table, rows, column, draft)
    _check_widths(table, rows, column, [])


def _read_learning_column(table: Table, rows: dict[str, Row], column: int, draft: Draft) -> None:
    times, draft.settings["learning_unit"] = read_times(table, list(rows.values()), column, "min")
    draft.places = {key: at for key, at in draft.places.items() if key[0] != "learning_times"}
    draft.places["learning_times", ""] = table.sheet.source
    for (task, row), time in zip(rows.items(), times, strict=True):
        draft.places["learning_times", task] = table.place(row, column)
        if time is not None:
            draft.learning_times[task] = time


def _id_and_name_columns(table: Table) -> tuple[int, int | None]:
    """Of "No.", "Task" and "Name", the ids are in the one that the predecessors refer to."""
    mentioned = mentions(table)

    def merit(column: int) -> tuple[bool, bool, bool]:
        cells = {as_id(row.at(column)) for row in table.rows} - {""}
        codes = sum(bool(_CODE.fullmatch(cell)) for cell in cells)
        return table.headings[column].doubt < 0, bool(cells & mentioned), 2 * codes > len(cells)

    candidates = table.columns("task") or table.columns("name")
    ids_at = max(candidates, key=merit)
    wordy = [column for column in table.columns("task") if not merit(column)[2]]
    return ids_at, next((c for c in table.columns("name") + wordy if c != ids_at), None)


def _read_arcs(
    table: Table, rows: dict[str, Row], ids: Ids, draft: Draft, precedence: str | None
) -> list[int]:
    """Fill in the predecessors, and return the columns that they came from."""
    kinds = [kind for kind in ("predecessors", "successors") if table.columns(kind)]
    if not kinds:
        if precedence is None:
            draft.problems.append(
                f"{table.sheet.source}, row {table.header.number}: there is no predecessor column. "
                "Add one, or say which you mean: the tasks are done in the listed order "
                '(--precedence listed, or precedence="listed" in Python), or there is no '
                f"precedence (--precedence none). Or: {naming('predecessors')}"
            )
        if precedence == "listed":
            draft.predecessors = {task: [before] for before, task in pairwise(rows)}
        return []
    columns = {kind: list_columns(table, kind, ids, list(rows.values())) for kind in kinds}
    used = [column for each in columns.values() for column in each]
    if precedence is not None:
        table.warn(table.header, used[0], f"This column is used, not precedence={precedence!r}.")
    draft.predecessors = {task: [] for task in rows}
    for task, row in rows.items():
        draft.places["predecessors", task] = table.place(row, used[0])
        for kind in kinds:
            for other in ids.listed(table, row, columns[kind]):
                first, second = (other, task) if kind == "predecessors" else (task, other)
                draft.predecessors[second].append(first)
    return used


def _check_widths(table: Table, rows: dict[str, Row], time_at: int, lists: list[int]) -> None:
    """In CSV, a comma outside quotes shifts the rest of its row."""
    width = len(table.header.cells)
    if table.sheet.delimiter not in (",", ";"):
        return
    for row in rows.values():
        halves = row.at(time_at).isdecimal() and row.at(time_at + 1).isdecimal()
        may_be_decimal = halves and table.sheet.delimiter == ","
        is_list = row.filled[-1] in lists
        too_wide = len(row.cells) > width and (row.filled[-1] >= width or may_be_decimal)
        if too_wide and (may_be_decimal or not is_list):
            advice = 'Put quotes round a list or a decimal comma, as in "2,3".'
            table.report(row, width, f"This row has more cells than the header. {advice}")
