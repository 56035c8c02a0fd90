"""From the sheets to a draft: the tasks, their order, the workforce and the settings."""

from functools import partial
from itertools import pairwise

from albpkit.files.reading.choosing import Fit, Shelf
from albpkit.files.reading.columns import Columns
from albpkit.files.reading.draft import Draft
from albpkit.files.reading.grid import Sheet
from albpkit.files.reading.headings import heading
from albpkit.files.reading.ids import Ids
from albpkit.files.reading.pairs import find_pairs
from albpkit.files.reading.questions import how_to_give, name_the_column, warn
from albpkit.files.reading.settings import read_settings
from albpkit.files.reading.table import ID_KINDS, Named, columns_titled, headed_table, timed_table
from albpkit.files.reading.task_table import TaskTable, no_table
from albpkit.files.reading.workforce import Workforce
from albpkit.model.errors import InputError


def assemble(
    draft: Draft, shelf: Shelf, named: Named, rule: str | None, *, needs_takt: bool
) -> None:
    """`rule` is "listed" or "none". A format with no sheets has put its tasks in the draft."""
    tasks = _read_tasks(draft, shelf, named) if shelf.sheets else None
    ids = tasks.ids if tasks else Ids(draft.times, draft.names)
    with draft.going_on():
        has_arcs = tasks is None or _read_arcs(tasks, rule)
        if shelf.is_told("precedence") or not (draft.predecessors or rule):
            has_arcs = _read_pairs(draft, shelf, named, ids) or has_arcs
        if tasks and not has_arcs:
            _read_pairs_beside(tasks, named)
        for sheet in shelf.left("precedence"):
            how = how_to_give("sheet", "NAME", "precedence")
            warn(sheet.source, f"passed over. If it holds pairs of tasks, name it {how}.")
    with draft.going_on():
        Workforce(draft, shelf, named, ids).read(tasks)
    if tasks:
        tasks.finish()
    for title in named.values():
        if not any(columns_titled(row, title) for sheet in shelf.taken for row in sheet.head):
            draft.problems.append(f"{draft.source}: there is no column {title!r}.")
    for sheet in shelf.left("line"):
        with draft.going_on():
            read_settings(sheet, draft, needs_takt=needs_takt)


def _read_tasks(draft: Draft, shelf: Shelf, named: Named) -> TaskTable:
    sheet = shelf.take("tasks", partial(_tasks_fit, named)) or shelf.sheets[0]
    table = timed_table(sheet, named)
    if table is None:
        raise no_table(sheet, "time")
    return TaskTable(Columns(table), draft)


def _tasks_fit(named: Named, sheet: Sheet) -> Fit:
    if headed_table(sheet, [ID_KINDS, ["time"]], named):
        return Fit.HEADINGS
    table = timed_table(sheet.first_rows(), named)
    if table is None:
        return Fit.NONE
    columns = Columns(table)
    if not columns.ids or not columns.times:
        return Fit.NONE
    if columns.arcs:
        return Fit.ARCS
    is_hinted = columns.says_time(columns.times[0]) or heading(sheet.name).suggests("time")
    return Fit.HINT if is_hinted else Fit.CELLS


def _read_arcs(tasks: TaskTable, rule: str | None) -> bool:
    """Whether the order is settled. The user's rule outweighs a guess, but not a heading."""
    table = tasks.table
    guesses = tasks.columns.guessed_arcs
    if rule and guesses and not guesses[0].hinted:
        message = f"This looks like precedence, but precedence={rule!r} is used."
        advice = f"To use it: {name_the_column(guesses[0].kind or 'predecessors')}"
        table.warn(table.header, guesses[0].column, f"{message} {advice}")
    elif tasks.columns.arcs:
        if rule:
            column = tasks.columns.arcs_at[0]
            table.warn(table.header, column, f"This column is used, not precedence={rule!r}.")
        tasks.read_arcs()
        return True
    elif guesses and rule:
        raise tasks.no_arcs()
    if rule == "listed":
        for first, second in pairwise(tasks.rows):
            tasks.draft.add_arc(first, second, table.sheet.source)
    return rule is not None


def _read_pairs(draft: Draft, shelf: Shelf, named: Named, ids: Ids) -> bool:
    """Whether a sheet or a file of pairs was found."""

    def fit(sheet: Sheet) -> Fit:
        pairs = find_pairs(sheet, ids, named)
        if pairs is None:
            return Fit.NONE
        if pairs.is_headed or heading(sheet.name).suggests("predecessors"):
            return Fit.HINT
        return Fit.CELLS if pairs.look_like_arcs() else Fit.NONE

    sheet = shelf.take("precedence", fit)
    if sheet is None:
        return False
    pairs = find_pairs(sheet, ids, named)
    if pairs is not None:
        pairs.read(draft)
    elif len(sheet.head) != 1 or any(map(ids.names_any, sheet.head[0].cells)):  # or a bare header
        advice = "Give two task ids on each row, the earlier task first."
        raise InputError(f"{sheet.source}: found no pairs of tasks. {advice}")
    return True


def _read_pairs_beside(tasks: TaskTable, named: Named) -> None:
    """The last place to look is the task table's own sheet."""
    pairs = find_pairs(tasks.table.sheet, tasks.ids, named, tasks.taken)
    if tasks.columns.guessed_arcs or pairs is None or not pairs.look_like_arcs():
        raise tasks.no_arcs()
    pairs.read(tasks.draft)
