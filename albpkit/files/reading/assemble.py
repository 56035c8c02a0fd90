"""From some sheets to a draft: which sheet holds what, and reading them in the right order."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from albpkit.files.reading.columns import Columns
from albpkit.files.reading.draft import Draft
from albpkit.files.reading.grid import Sheet
from albpkit.files.reading.headings import heading, key, sheet_role
from albpkit.files.reading.ids import Ids
from albpkit.files.reading.pairs import find_pairs
from albpkit.files.reading.questions import Question, how_to_give, name_the_column, quoted, warn
from albpkit.files.reading.settings import read_settings
from albpkit.files.reading.skill_matrix import find_matrix, holds_marks, read_matrix
from albpkit.files.reading.skill_table import headed_lists, other_lists, read_lists
from albpkit.files.reading.table import ID_KINDS, Named, columns_titled, headed_table, timed_table
from albpkit.files.reading.task_table import TaskTable, no_table, read_learning_table
from albpkit.model.errors import InputError

ROLES = ("tasks", "precedence", "workers", "learning")
# How well a sheet fits a role. The best one is taken, and equals are a question.
NOT_AT_ALL, BY_ITS_CELLS, BY_A_HINT, BY_ITS_HEADINGS = range(4)


@dataclass
class Assembly:
    draft: Draft
    sheets: Sequence[Sheet]
    given: Mapping[str, Sequence[Sheet]]  # by role, those of the files that the user named
    sheet_names: Mapping[str, str]
    named: Named
    precedence: str | None  # "listed" or "none"
    _used: list[Sheet] = field(default_factory=list)

    def read(self, *, needs_takt: bool) -> None:
        """A benchmark file or a result has no sheets, and has put its tasks in the draft."""
        draft = self.draft
        tasks = self._read_tasks() if self.sheets else None
        ids = tasks.ids if tasks else Ids(draft.times, draft.names)
        for read in (self._read_precedence, self._read_workforce):
            try:
                read(tasks, ids)
            except InputError as error:
                draft.report(error)
        if tasks:
            tasks.finish()
        for title in self.named.values():
            if not any(columns_titled(row, title) for sheet in self._used for row in sheet.head):
                draft.problems.append(f"{draft.source}: there is no column {title!r}.")
        for sheet in self.sheets:
            if sheet_role(sheet.name) == "line" and sheet not in self._used:
                read_settings(sheet, draft, needs_takt=needs_takt)

    def _read_tasks(self) -> TaskTable:
        def fit(sheet: Sheet) -> int:
            if headed_table(sheet, [ID_KINDS, ["time"]], self.named):
                return BY_ITS_HEADINGS + 1
            table = timed_table(sheet, self.named)
            columns = table and Columns(table)
            if not columns or not columns.ids or not columns.times:
                return NOT_AT_ALL
            return BY_ITS_CELLS + bool(columns.arcs) + columns.says_time(columns.times[0])

        sheet = self._pick("tasks", fit) or self.sheets[0]
        table = timed_table(sheet, self.named)
        if table is None:
            raise no_table(sheet, "time")
        return TaskTable(Columns(table), self.draft)

    def _read_precedence(self, tasks: TaskTable | None, ids: Ids) -> None:
        def fit(sheet: Sheet) -> int:
            pairs = find_pairs(sheet, ids, self.named)
            if pairs is None:
                return NOT_AT_ALL
            if pairs.is_headed or heading(sheet.name).suggests("predecessors"):
                return BY_A_HINT
            return BY_ITS_CELLS if pairs.look_like_arcs(list(self.draft.times)) else NOT_AT_ALL

        is_asked_for = "precedence" in self.given or "precedence" in self.sheet_names
        has_column = tasks is None or self._read_arc_columns(tasks)
        if self.precedence == "listed" and not has_column:
            for first, second in pairwise(self.draft.times):
                self.draft.add_arc(first, second, self.draft.source)
        if not is_asked_for and (self.draft.predecessors or self.precedence):
            for unused in self.sheets:
                if sheet_role(unused.name) == "precedence" and unused not in self._used:
                    how = how_to_give("sheet", unused.name, "precedence")
                    warn(unused.source, f"passed over. Name it to add its pairs {how}.")
        elif sheet := self._pick("precedence", fit):
            pairs = find_pairs(sheet, ids, self.named)
            if pairs is None:
                advice = "Give two task ids on each row, the earlier task first."
                raise InputError(f"{sheet.source}: found no pairs of tasks. {advice}")
            pairs.read(self.draft)
        elif tasks and not has_column:
            pairs = find_pairs(tasks.table.sheet, ids, self.named, (tasks.ids_at, tasks.time_at))
            if (
                pairs is None
                or len(pairs.columns) < 2
                or not pairs.look_like_arcs(list(tasks.rows))
            ):
                raise tasks.no_arcs()
            pairs.read(self.draft)

    def _read_arc_columns(self, tasks: TaskTable) -> bool:
        """The user's word outweighs a guess from the cells, but not a heading."""
        table = tasks.table
        guesses = tasks.columns.guessed_arcs
        if self.precedence and guesses and not guesses[0].hinted:
            message = f"This looks like precedence, but precedence={self.precedence!r} is used."
            advice = f"To use it: {name_the_column(guesses[0].kind or 'predecessors')}"
            table.warn(table.header, guesses[0].column, f"{message} {advice}")
            return False
        if self.precedence and tasks.columns.arcs:
            column = min(min(tasks.columns.arcs.values()))
            message = f"This column is used, not precedence={self.precedence!r}."
            table.warn(table.header, column, message)
        tasks.read_arcs()
        return bool(tasks.columns.arcs)

    def _read_workforce(self, tasks: TaskTable | None, ids: Ids) -> None:
        """Workers need learning times, so each makes a guess at the other more likely."""
        draft = self.draft
        column = tasks.learning_columns() if tasks else []
        learning = self._pick("learning", self._learning_fit)
        try:
            self._read_workers(ids, has_learning=bool(column or learning or draft.learning_times))
        except InputError as error:
            draft.report(error)
        if tasks and column and (tasks.table.columns("learning_time") or draft.skills):
            tasks.read_learning(column)
        if learning and (draft.skills or self._learning_fit(learning) != BY_A_HINT or self.given):
            table = timed_table(learning, self.named, "learning_time")
            if table is None:
                raise no_table(learning, "learning_time")
            read_learning_table(table, draft, ids)
        if (draft.learning_times or learning) and not draft.skills and not draft.problems:
            advice = f"Name their sheet {how_to_give('sheet', 'NAME', 'workers')}, or their file"
            message = "found learning times but no workers, so no learning is counted."
            warn(draft.source, f"{message} {advice} {how_to_give('workers', 'FILE')}.")

    def _learning_fit(self, sheet: Sheet) -> int:
        is_line = headed_table(sheet, [ID_KINDS, ["time"]], self.named)
        if is_line and "learning" not in self.given:  # another line's tasks lend us nothing
            return NOT_AT_ALL
        if headed_table(sheet, [ID_KINDS, ["learning_time"]], self.named):
            return BY_ITS_HEADINGS
        table = timed_table(sheet, self.named)
        if table is None or len(table.header.filled) > 3:  # an id, a name and a time
            return NOT_AT_ALL
        hints = [each.hint for each in (heading(sheet.name), *table.headings)]
        return BY_A_HINT if "learning_time" in hints else NOT_AT_ALL

    def _read_workers(self, ids: Ids, *, has_learning: bool) -> None:
        def fit(sheet: Sheet) -> int:
            if headed_lists(sheet, self.named):
                return BY_ITS_HEADINGS
            matrix = find_matrix(sheet)
            titles = [sheet.name, *(matrix.header.cells if matrix else ())]
            is_hinted = any(heading(title).suggests("worker") for title in titles)
            if matrix and holds_marks(matrix, ids):
                return BY_A_HINT if is_hinted else BY_ITS_CELLS
            is_list = is_hinted and has_learning and other_lists(sheet, ids, self.named)
            return BY_ITS_CELLS if is_list else NOT_AT_ALL

        is_told = "workers" in self.given or "workers" in self.sheet_names
        if not is_told and not has_learning:
            for sheet in self._free():
                if not sheet_role(sheet.name) and fit(sheet) in (BY_ITS_CELLS, BY_A_HINT):
                    self._used.append(sheet)
                    message = "has marks for the tasks, but is not read as the workers"
                    warn(sheet.source, f"{message}, since there are no learning times.")
        chosen = self._pick("workers", fit)
        if chosen is None:
            return
        if not is_told and not sheet_role(chosen.name) and fit(chosen) == BY_ITS_CELLS:
            advice = (
                f"If they are not, name the right sheet {how_to_give('sheet', 'NAME', 'workers')}"
            )
            warn(chosen.source, f"read as the workers. {advice}, or hide this one.")
        self.draft.places["skills", ""] = chosen.source
        lists = headed_lists(chosen, self.named) or other_lists(chosen, ids, self.named)
        table = lists or find_matrix(chosen)
        if table is None or not table.rows:
            forms = "a table with worker and skills columns, or a matrix of workers and tasks"
            advice = f"Give {forms}. Or: {name_the_column('skills')}"
            raise InputError(f"{chosen.source}: found no workers. {advice}")
        if lists:
            read_lists(table, self.draft, ids)
        else:
            read_matrix(table, self.draft, ids)

    def _free(self, sheets: Sequence[Sheet] = ()) -> list[Sheet]:
        sheets = sheets or self.sheets
        return [each for each in sheets if each not in self._used and not each.hidden and each.head]

    def _pick(self, role: str, fit: Callable[[Sheet], int]) -> Sheet | None:
        """The sheet that the user named, or the one named after the role, or the one that fits."""
        given = self.given.get(role, ())
        sheets = given or self.sheets
        if role in self.sheet_names:
            found = [sheet for sheet in sheets if key(sheet.name) == key(self.sheet_names[role])]
            if not found:
                listed = ", ".join(repr(sheet.name) for sheet in sheets) or "none"
                wanted = f"there is no sheet {self.sheet_names[role]!r}"
                raise InputError(f"{self.draft.source}: {wanted}. Its sheets: {listed}.")
        elif len(sheets) == 1 and (given or role == "tasks"):
            found = list(sheets)
        else:
            free = self._free(given)
            # A header with nothing below it is a part of the template that was left out.
            filled = [sheet for sheet in free if len(sheet.head) > 1 or role in ROLES[:2]]
            found = [sheet for sheet in filled if sheet_role(sheet.name) == role]
            if not found:
                allowed = ("", "line", "precedence") if role == "tasks" else ("", "line")
                fits = {sheet: fit(sheet) for sheet in free if sheet_role(sheet.name) in allowed}
                best = max([BY_ITS_CELLS, *fits.values()])
                found = [sheet for sheet in fits if fits[sheet] == best] or list(given[:1])
        if len(found) > 1:
            names = [sheet.name for sheet in found]
            doubt = f"{quoted(names[:10])} could each hold the {role}"
            advice = f"Name the right one {how_to_give('sheet', 'NAME', role)}."
            raise Question(f"{self.draft.source}: {doubt}. {advice}", "sheet", role, names)
        self._used += found
        return found[0] if found else None
