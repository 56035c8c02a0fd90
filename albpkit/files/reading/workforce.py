"""The workers and the learning times. Each needs the other, so each is evidence of the other."""

from dataclasses import dataclass

from albpkit.files.reading.choosing import Fit, Shelf
from albpkit.files.reading.draft import Draft
from albpkit.files.reading.grid import Sheet
from albpkit.files.reading.headings import heading, sheet_role
from albpkit.files.reading.ids import Ids
from albpkit.files.reading.learning_table import names_tasks, read_learning_table
from albpkit.files.reading.questions import how_to_give, name_the_column, warn
from albpkit.files.reading.skill_matrix import find_matrix, holds_marks, read_matrix
from albpkit.files.reading.skill_table import headed_lists, other_lists, read_lists
from albpkit.files.reading.table import ID_KINDS, Named, headed_table, timed_table
from albpkit.files.reading.task_table import TaskTable, no_table
from albpkit.model.errors import InputError

_NAME_THE_SHEET = how_to_give("sheet", "NAME", "workers")


@dataclass
class Workforce:
    draft: Draft
    shelf: Shelf
    named: Named
    ids: Ids

    def read(self, tasks: TaskTable | None) -> None:
        draft = self.draft
        if tasks and tasks.table.columns("learning_time"):
            tasks.read_learning(tasks.table.surest("learning_time"))
        sheet = self.shelf.take("learning", self._learning_fit)
        is_guess = sheet is not None and self._is_guess(sheet, "learning")
        if sheet and not (is_guess and self._learning_fit(sheet) == Fit.HINT):
            self._read_learning(sheet)
        hinted = tasks.hinted_learning() if tasks else []
        with draft.going_on():
            self._read_workers(has_learning=bool(draft.learning_times or sheet or hinted))
        if draft.skills and not draft.learning_times:  # now a mere hint will do
            if sheet:
                self._read_learning(sheet)
            elif tasks and hinted:
                tasks.read_learning(hinted)
            elif tasks:
                tasks.ask_for_learning()
        elif (draft.learning_times or sheet) and not draft.skills and not draft.problems:
            message = "found learning times but no workers, so no learning is counted."
            advice = f"Name their sheet {_NAME_THE_SHEET} or file {how_to_give('workers', 'FILE')}."
            warn(draft.source, f"{message} {advice}")

    def _is_guess(self, sheet: Sheet, role: str) -> bool:
        return not self.shelf.is_told(role) and sheet_role(sheet.name) != role

    def _learning_fit(self, sheet: Sheet) -> Fit:
        is_line = headed_table(sheet, [ID_KINDS, ["time"]], self.named)
        if headed_lists(sheet, self.named) or (is_line and "learning" not in self.shelf.given):
            return Fit.NONE  # another line's tasks lend us nothing
        if headed_table(sheet, [ID_KINDS, ["learning_time"]], self.named):
            return Fit.HEADINGS
        table = timed_table(sheet.first_rows(), self.named)
        if self.draft.learning_times or table is None or not names_tasks(table, self.ids):
            return Fit.NONE
        hints = [each.hint for each in (heading(sheet.name), *table.headings)]
        is_narrow = len(table.header.filled) <= 3  # an id, a name and a time
        return Fit.HINT if "learning_time" in hints and is_narrow else Fit.NONE

    def _read_learning(self, sheet: Sheet) -> None:
        with self.draft.going_on():
            is_named = headed_table(sheet, [ID_KINDS, ["learning_time"]], self.named)
            table = timed_table(sheet, self.named, "learning_time" if is_named else "time")
            if table is None:
                raise no_table(sheet, "learning_time")
            read_learning_table(table, self.draft, self.ids)

    def _workers_fit(self, sheet: Sheet) -> Fit:
        if headed_lists(sheet, self.named):
            return Fit.HEADINGS
        matrix = find_matrix(sheet)
        if matrix is None:
            return Fit.NONE
        corner = matrix.header.at(matrix.header.filled[0])
        is_hinted = any(heading(title).suggests("worker") for title in (sheet.name, corner))
        if holds_marks(matrix, self.ids):
            return Fit.HINT if is_hinted else Fit.CELLS
        if matrix.columns("task"):  # "worker, task" may as well say who does what today
            return Fit.NONE
        is_list = is_hinted and other_lists(sheet.first_rows(), self.ids, self.named)
        return Fit.CELLS if is_list else Fit.NONE

    def _read_workers(self, *, has_learning: bool) -> None:
        def fit(sheet: Sheet) -> Fit:
            found = self._workers_fit(sheet)
            if found == Fit.CELLS and not has_learning and not self.shelf.is_told("workers"):
                warn(sheet.source, "not read as the workers, since there are no learning times.")
                return Fit.NONE
            return found

        sheet = self.shelf.take("workers", fit)
        if sheet is None:
            return
        if self._is_guess(sheet, "workers") and self._workers_fit(sheet) == Fit.CELLS:
            advice = f"If that is wrong, hide this sheet, or name the right one {_NAME_THE_SHEET}."
            warn(sheet.source, f"read as the workers. {advice}")
        self.draft.places["skills", ""] = sheet.source
        lists = headed_lists(sheet, self.named) or other_lists(sheet, self.ids, self.named)
        table = lists or find_matrix(sheet)
        if table is None or not table.rows:
            forms = "a table with worker and skills columns, or a matrix of workers and tasks"
            advice = f"Give {forms}. Or: {name_the_column('skills')}"
            raise InputError(f"{sheet.source}: found no workers. {advice}")
        if lists:
            read_lists(table, self.draft, self.ids)
        else:
            read_matrix(table, self.draft, self.ids)
