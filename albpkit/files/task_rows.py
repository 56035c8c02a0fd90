"""Which rows of a table are tasks, and which are totals, units or footnotes."""

import math
import re
from collections.abc import Iterator

from albpkit.errors import InputError
from albpkit.files.headers import is_total, key, split_unit, unit_named
from albpkit.files.ids import as_id
from albpkit.files.sheets import Number, Row, Unsaved
from albpkit.files.table import Table
from albpkit.model.faults import MOST_TASKS

_SUMMARY = re.compile(
    r"(takt|cycle)(time)?|average|mean|max(imum)?|min(imum)?|count|(numberof)?stations|节拍|平均"
)
_FOOTNOTE = re.compile(r"#|\*|(notes?|source|注|备注)\s*[:：]", re.IGNORECASE)


def task_rows(table: Table, ids: int, values: int) -> dict[str, Row]:
    """The row of each id in column `ids`. Column `values` holds the times."""
    if len(table.rows) > MOST_TASKS + 100:
        count = f"{len(table.rows):,} rows"
        raise InputError(f"{table.sheet.source}: {count}; the limit is {MOST_TASKS:,} tasks.")
    found: dict[str, Row] = {}
    for row in _without_trimmings(table, ids, values):
        task = as_id(row.at(ids))
        if not task or isinstance(row.at(ids), Unsaved):
            table.report(row, ids, "This row has no task id. Give it one, or delete the row.")
        elif task in found:
            merged = isinstance(row.at(ids), Number) and "." in task
            advice = f"If one is {task}0, format the ids as text." if merged else "Change one id."
            table.report(
                row, ids, f"Duplicate id: {task!r} is in row {found[task].number}. {advice}"
            )
        else:
            found[task] = row
    return found


def _without_trimmings(table: Table, ids: int, values: int) -> Iterator[Row]:
    lists = table.columns("predecessors") + table.columns("successors")
    mentioned = {word for row in table.rows for c in lists for word in words(row.at(c))}
    closed, previous = None, table.header
    for row in table.rows:
        label = row.at(ids) or row.at(row.filled[0])
        linked = row.at(ids) in mentioned or any(key(row.at(c)) for c in lists)
        apart = row.number > previous.number + 1 and previous is not table.header
        if previous is table.header and not row.at(ids) and unit_named(row.at(values)):
            table.headings[values] = table.headings[values]._replace(
                unit=unit_named(row.at(values))
            )
        elif is_total(label) and not (linked and row.at(ids)):  # arcs would make it a task
            closed = None if key(label).startswith(("sub", "小")) else row
        elif linked:
            yield row
        elif len(row.filled) == 1 and (
            _FOOTNOTE.match(label) or closed or (apart and " " in label)
        ):
            table.warn(row, row.filled[0], f"{label!r:.60} is read as a note, not a task.")
        elif closed and not _SUMMARY.fullmatch(key(split_unit(label[:100])[0])):
            advice = "Move it above the total if it is a task, or delete it."
            table.report(row, ids, f"This row is below the total in row {closed.number}. {advice}")
        elif not closed and not _is_aside(table, row, ids, values):
            yield row
        previous = row if not (apart and len(row.filled) == 1) else previous


def words(cell: str) -> list[str]:
    """What a list might hold, before the ids are known."""
    return [cell, *(as_id(word) for word in re.findall(r"[^\s,;，；、]+", cell))] if cell else []


def _is_aside(table: Table, row: Row, ids: int, values: int) -> bool:
    """A row with no id that has no time either, or that closes the table with an unlabelled sum."""
    if row.at(ids) or any(row.at(column) for column in table.columns("name")):
        return False
    if not row.at(values) or row is not table.rows[-1]:
        return not row.at(values)
    try:
        *others, last = (float(each.at(values).replace(",", ".") or 0) for each in table.rows)
    except ValueError:
        return isinstance(row.at(values), Unsaved)
    return len(others) > 1 and math.isclose(sum(others), last, rel_tol=1e-6)
