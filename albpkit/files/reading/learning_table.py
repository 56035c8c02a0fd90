"""Learning times in a table of their own."""

from albpkit.files.reading.draft import Draft
from albpkit.files.reading.durations import rough_time
from albpkit.files.reading.grid import Row
from albpkit.files.reading.ids import Ids
from albpkit.files.reading.table import ID_KINDS, Table
from albpkit.files.reading.task_rows import task_rows
from albpkit.files.reading.task_table import (
    announce,
    check_widths,
    one_column,
    read_learning_column,
)


def names_tasks(table: Table, ids: Ids) -> bool:
    return 2 * _tasks_in(table, ids, _id_column(table, ids)) > len(table.rows)


def read_learning_table(table: Table, draft: Draft, ids: Ids) -> None:
    table.problems = draft.problems
    ids_at = _id_column(table, ids)
    column = one_column(table, "learning_time", _time_columns(table, ids_at))
    if not table.columns("learning_time") and len(table.header.filled) > 2:
        table.warn(table.header, column, "This column is read as the learning time.")
    elif not table.heading(column).kind:
        announce(table, {ids_at: "task", column: "learning time"})
    rows: dict[str, Row] = {}
    known = {row.number for row in table.rows if ids.find(row.at(ids_at))}
    for label, row in task_rows(table, ids_at, column, None, known).items():
        task = ids.find(label) or label
        if rows.setdefault(task, row) is not row:
            table.report(row, ids_at, f"Duplicate id: {task!r} is in row {rows[task].number}.")
    before = dict(draft.learning_times)
    read_learning_column(table, rows, column, draft)
    if before and before != draft.learning_times:
        table.warn(table.header, column, "These learning times replace those of the task table.")
    check_widths(table, rows, column, [])
    table.check_rows(rows.values(), column)


def _tasks_in(table: Table, ids: Ids, column: int) -> int:
    return len({ids.find(row.at(column)) for row in table.rows} - {None})


def _id_column(table: Table, ids: Ids) -> int:
    """The one that names the most tasks."""

    def merit(column: int) -> tuple[int, bool]:
        return _tasks_in(table, ids, column), table.heading(column).kind in ID_KINDS

    times = table.columns("learning_time") + table.columns("time")
    others = [column for column in range(len(table.headings)) if column not in times]
    return max(others, key=merit, default=0)


def _time_columns(table: Table, ids_at: int) -> list[int]:
    """Here a plain "time" will do, and so will the only column of numbers."""

    def holds_times(column: int) -> bool:
        return 2 * sum(rough_time(row.at(column)) is not None for row in table.rows) > len(
            table.rows
        )

    numbers = [column for column in table.header.filled if column != ids_at and holds_times(column)]
    hinted = [column for column in numbers if table.heading(column).hint == "learning_time"]
    return table.surest("learning_time") or table.surest("time") or hinted or numbers
