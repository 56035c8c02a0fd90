"""From the columns of a task table, or of a table of learning times, to the draft."""

from collections.abc import Sequence

from albpkit.files.reading.arc_columns import with_spill, word_for_none
from albpkit.files.reading.columns import Columns
from albpkit.files.reading.draft import Draft
from albpkit.files.reading.grid import Row, Sheet, Unsaved
from albpkit.files.reading.headings import VAGUE
from albpkit.files.reading.ids import Ids
from albpkit.files.reading.questions import Question, how_to_give, name_the_column, quoted, warn
from albpkit.files.reading.table import UNSAVED, Table
from albpkit.files.reading.task_rows import linked_rows, task_rows
from albpkit.files.reading.time_column import read_times
from albpkit.model.errors import InputError


def no_table(sheet: Sheet, kind: str) -> InputError:
    widest = max(sheet.head[:10], key=lambda row: len(row.filled), default=None)
    if widest is None:
        return InputError(f"{sheet.source}: empty. It needs a header row, and a row for each task.")
    titles = [widest.at(column) for column in widest.filled[:12]]
    words = "learning time" if kind == "learning_time" else "time"
    message = (
        f"{sheet.source}: found no header above a column of task ids and one of {words}s. Row "
        f"{widest.number} has {quoted(titles)}. Give the table a header row, and part its columns "
        f"with commas, semicolons or tabs. Or: {name_the_column(kind)}"
    )
    return Question(message, "columns", kind, titles)


class TaskTable:
    """Reads the ids, names and times at once, and the other columns when they are called for."""

    def __init__(self, columns: Columns, draft: Draft) -> None:
        self.columns = columns
        table = columns.table
        self.table = table
        self.draft = draft
        table.problems = draft.problems
        self.ids_at = one_column(table, "task", columns.ids)
        self.time_at = one_column(table, "time", columns.times)
        linked = set(linked_rows(table, self.ids_at, columns.name, columns.arcs_at))
        self.rows = task_rows(table, self.ids_at, self.time_at, columns.name, linked)
        self._read_times()
        self.ids = Ids(self.rows, draft.names)
        self._lists: list[int] = []
        self.taken = {self.ids_at: "task", self.time_at: "time"}
        if columns.name is not None:
            self.taken[columns.name] = "name"

    def _read_times(self) -> None:
        table = self.table
        draft = self.draft
        name_at = self.columns.name
        times, unit = read_times(table, list(self.rows.values()), self.time_at, "s")
        draft.settings["time_unit"] = unit
        for (task, row), time in zip(self.rows.items(), times, strict=True):
            if time is None:
                missing = f"The time of task {task!r} is missing. Give one; 0 will do."
                table.report(row, self.time_at, missing)
            if name_at is not None and isinstance(row.at(name_at), Unsaved):
                table.report(row, name_at, UNSAVED)
            draft.times[task] = time or 0
            draft.names[task] = row.at(name_at)
            draft.places["times", task] = table.place(row, self.time_at)

    def read_arcs(self) -> None:
        table = self.table
        for kind, columns in self.columns.arcs.items():
            self.taken |= dict.fromkeys(columns, kind)
            columns = with_spill(table, columns, self.ids, list(self.rows.values()))
            self._lists += columns
            nothing = word_for_none([row.at(columns[0]) for row in self.rows.values()], self.ids)
            if nothing:
                table.warn(table.header, columns[0], f"{nothing!r:.60} is read as none.")
            for task, row in self.rows.items():
                if nothing and row.at(columns[0]) == nothing:
                    continue
                place = table.place(row, columns[0])
                for other in table.listed(self.ids, row, columns):
                    if kind == "predecessors":
                        self.draft.add_arc(other, task, place)
                    else:
                        self.draft.add_arc(task, other, place)

    def no_arcs(self) -> Question:
        """What to ask when no column is clearly one of arcs."""
        table = self.table
        place = f"{table.sheet.source}, row {table.header.number}"
        guesses = self.columns.guessed_arcs
        if len(guesses) > 1:
            return table.which(guesses[0].kind or "predecessors", [each.column for each in guesses])
        others = (
            f"the tasks are done in the listed order {how_to_give('precedence', 'listed')}, or "
            f"there is no precedence {how_to_give('precedence', 'none')}"
        )
        if guesses:
            title = table.header.at(guesses[0].column)
            kind = guesses[0].kind or "predecessors"
            doubt = f"{title!r} may hold the {guesses[0].kind or 'predecessors or successors'}"
            advice = f"If so, name it {how_to_give('columns', 'HEADING', kind)}."
            message = f"{place}: {doubt}. {advice} If not, say whether {others}."
            return Question(message, "columns", kind, [title])
        advice = f"Add one, or a file of pairs {how_to_give('precedence', 'FILE')}, or say whether"
        message = f"{place}: found no predecessor column. {advice} {others}."
        if unused := [table.header.at(c) for c in table.header.filled if c not in self.taken]:
            message += f" Not used: {quoted(unused[:10])}. If one of these is it: "
            message += name_the_column("predecessors")
        return Question(message, "precedence", "", ("listed", "none"))

    def hinted_learning(self) -> list[int]:
        spare = [column for column in self.columns.spare_numbers if column not in self.taken]
        return [column for column in spare if self.table.heading(column).hint == "learning_time"]

    def ask_for_learning(self) -> None:
        """If there are numbers left that no heading calls learning times."""
        table = self.table
        titles = [table.header.at(c) for c in self.columns.spare_numbers if c not in self.taken]
        if titles:
            doubt = f"{quoted(titles[:10])} may hold the learning times"
            advice = f"If so, name the column {how_to_give('columns', 'HEADING', 'learning_time')}."
            message = f"{table.sheet.source}: {doubt}. {advice}"
            raise Question(message, "columns", "learning_time", titles)

    def read_learning(self, columns: Sequence[int]) -> None:
        column = one_column(self.table, "learning_time", columns)
        self.taken[column] = "learning time"
        read_learning_column(self.table, self.rows, column, self.draft)

    def finish(self) -> None:
        """Check the rows' widths, and say what was taken for what."""
        table = self.table
        check_widths(table, self.rows, self.time_at, self._lists)
        needed = [column for column, kind in self.taken.items() if kind.endswith("time")]
        table.check_rows(self.rows.values(), max(needed + self._lists[:1]))
        announce(table, self.taken)
        if table.heading(self.time_at).doubt == VAGUE:
            for other in filter(self.columns.says_time, self.columns.spare_numbers):
                if other not in self.taken:
                    message = f"This is read as the time, not {table.header.at(other)!r}."
                    table.warn(table.header, self.time_at, f"{message} {name_the_column('time')}")


def read_learning_column(table: Table, rows: dict[str, Row], column: int, draft: Draft) -> None:
    times, unit = read_times(table, list(rows.values()), column, "min")
    draft.settings["learning_unit"] = unit
    draft.learning_times.clear()
    draft.places = {key: at for key, at in draft.places.items() if key[0] != "learning_times"}
    draft.places["learning_times", ""] = table.sheet.source
    for (task, row), time in zip(rows.items(), times, strict=True):
        draft.places["learning_times", task] = table.place(row, column)
        if time is not None:
            draft.learning_times[task] = time


def one_column(table: Table, kind: str, candidates: Sequence[int]) -> int:
    if not candidates:
        raise no_table(table.sheet, kind)
    if len(candidates) > 1:
        raise table.which(kind, candidates)
    (column,) = candidates
    others = [other for other in table.columns(kind) if table.heading(other).doubt == 1]
    if kind != "task" and table.heading(column).doubt == 0 and others:
        message = f"This is read as the {kind}, not {table.header.at(others[0])!r}."
        table.warn(table.header, column, message)
    return column


def announce(table: Table, taken: dict[int, str]) -> None:
    """If any column was known by its cells alone."""
    if all(table.heading(column).kind for column in taken):
        return
    readings = []
    for column, kind in sorted(taken.items()):
        title = table.header.at(column)
        readings.append(f"{quoted([title]) if title else 'a column with no heading'} as the {kind}")
    advice = f"If that is wrong, name the columns {how_to_give('columns', 'HEADING', 'KIND')}."
    warn(table.sheet.source, f"read {', '.join(readings)}. {advice}")


def check_widths(table: Table, rows: dict[str, Row], time_at: int, lists: list[int]) -> None:
    """In text, a delimiter outside quotes shifts the rest of its row."""
    width = len(table.header.cells)
    if table.sheet.delimiter not in (",", ";", " "):
        return
    for row in rows.values():
        halves = row.at(time_at).isdecimal() and row.at(time_at + 1).isdecimal()
        may_be_decimal = halves and table.sheet.delimiter == ","
        is_list = row.filled[-1] in lists
        too_wide = len(row.cells) > width and (row.filled[-1] >= width or may_be_decimal)
        if too_wide and (may_be_decimal or not is_list):
            advice = 'Put quotes round a list or a decimal comma, as in "2,3".'
            if table.sheet.delimiter == " ":
                advice = "Line the columns up, with two spaces or more between them."
            table.report(row, width, f"This row has more cells than the header. {advice}")
