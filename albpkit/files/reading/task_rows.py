"""Which rows of a table are tasks, and which are totals, units or footnotes."""

import math
import re
from collections.abc import Iterator

from albpkit.files.reading.headers import is_total, key, split_unit, unit_named
from albpkit.files.reading.ids import as_id, means_nothing
from albpkit.files.reading.sheets import Number, Row, Unsaved
from albpkit.files.reading.table import Table
from albpkit.model.errors import InputError
from albpkit.model.faults import MOST_TASKS

_SAYS_TOTAL = re.compile(r"(?i)^(total|sum)\b|\btotals?\W*$|work content|合计|总计")
_SETTING = re.compile(r"takt(time)?|(target)?cycletime|(numberof)?stations|节拍")
_STATISTIC = re.compile(r"average|mean|max(imum)?|min(imum)?|count|平均")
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
    """A row that has a precedence arc is a task, whatever it is called."""
    lists, mentioned = arc_columns(table), mentions(table)
    title_columns = table.columns("task") + table.columns("name")
    closed, previous, so_far = None, table.header, 0.0
    for row in table.rows:
        label, time = row.at(ids) or row.at(row.filled[0]), _rough_number(row.at(values))
        linked = row.at(ids) in mentioned or not all(means_nothing(row.at(c)) for c in lists)
        alone = len(row.filled) == 1
        apart = row.number > previous.number + 1 and previous is not table.header
        adds_up = so_far > 0 and math.isclose(time, so_far, rel_tol=0.02)
        titles = [label, *map(row.at, title_columns)]
        last, says_total = row is table.rows[-1], any(map(_SAYS_TOTAL.search, titles))
        unnamed = not any(titles[1:]) and last and len(table.rows) > 2
        if row is table.rows[0] and _is_units(row, ids, values):
            _take_units(table, row)
        elif linked and row.at(ids):
            so_far += time
            yield row
        elif any(map(is_total, titles)) or (adds_up and (says_total or unnamed)):
            closed = None if any(key(t).startswith(("sub", "小")) for t in titles) else row
            if not last and not adds_up and time:
                table.warn(row, ids, "This row is read as a total, not a task.")
        elif says_total and last and not closed:
            advice = "Delete it if it is a total, or reword it if it is a task."
            table.report(row, values, f"This row is not the sum of those above it. {advice}")
        elif _is_summary(label, bool(closed)) or (
            alone and (_FOOTNOTE.match(label) or closed or (apart and " " in label))
        ):
            table.warn(row, row.filled[0], f"{label!r:.60} is read as a note, not a task.")
        elif closed:
            advice = "Move it above the total if it is a task, or delete it."
            table.report(row, ids, f"This row is below the total in row {closed.number}. {advice}")
        elif linked or any(map(row.at, (ids, values, *table.columns("name")))):
            if apart and mentioned:
                table.warn(
                    row, ids, f"{label!r:.60} has no arcs and stands apart, but is read as a task."
                )
            so_far += time
            yield row
        previous = previous if apart and not linked else row


def arc_columns(table: Table) -> list[int]:
    return table.columns("predecessors") + table.columns("successors")


def mentions(table: Table) -> set[str]:
    """What the precedence columns might name, before the ids are known."""
    cells = {row.at(column) for column in arc_columns(table) for row in table.rows} - {""}
    return cells | {as_id(word) for cell in cells for word in re.findall(r"[^\s,;，；、]+", cell)}


def _rough_number(cell: str) -> float:
    """Good enough to spot a sum; the units are not known yet."""
    parts = re.findall(r"(?:^|:)(\d{1,15}(?:[.,]\d{1,15})?)", cell[:60])
    return sum(
        float(part.replace(",", ".")) * 60.0**place for place, part in enumerate(parts[::-1])
    )


def _is_units(row: Row, ids: int, values: int) -> bool:
    """A second header row, such as `-, (s), -`."""
    no_digits = not any(character.isdigit() for cell in row.cells for character in cell)
    return no_digits and not key(row.at(ids)) and bool(row.at(values))


def _take_units(table: Table, row: Row) -> None:
    for column, (heading, cell) in enumerate(zip(table.headings, row.cells, strict=False)):
        table.headings[column] = heading._replace(unit=unit_named(cell) or heading.unit)


def _is_summary(label: str, below_total: bool) -> bool:
    word = key(split_unit(label[:100])[0])
    return bool(_SETTING.fullmatch(word) or (below_total and _STATISTIC.fullmatch(word)))
