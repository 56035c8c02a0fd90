"""From some sheets to a line: which sheet holds what, and reading them in the right order."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from albpkit.files.reading.draft import Draft
from albpkit.files.reading.headers import key, sheet_role
from albpkit.files.reading.ids import Ids, as_id
from albpkit.files.reading.sheets import Sheet
from albpkit.files.reading.skill_table import holds_skills, read_skills
from albpkit.files.reading.table import columns_titled
from albpkit.files.reading.task_table import (
    PRECEDENCE,
    find_learning,
    find_tasks,
    no_header,
    read_learning,
    read_tasks,
)
from albpkit.model.errors import InputError, ReadingWarning
from albpkit.model.line import Line

ROLES = ("tasks", "workers", "learning")
SETTINGS = {"stations": "stations", "numberofstations": "stations", "name": "name", "note": "note"}


@dataclass
class Assembly:
    """`given` has the sheets of files that the user named as the workers or the learning times."""

    draft: Draft
    sheets: Sequence[Sheet]
    given: Mapping[str, Sequence[Sheet]]
    sheet_names: Mapping[str, str]
    columns: Mapping[str, str]
    precedence: str | None
    _used: list[Sheet] = field(default_factory=list)

    def line(self, stations: int | None) -> Line:
        if self.precedence not in (None, *PRECEDENCE):
            raise InputError(f"precedence must be 'listed' or 'none', not {self.precedence!r}.")
        draft = self.draft
        ids = Ids(draft.times, draft.names) if not self.sheets else self._read_tasks()
        for read in (self._read_workers, self._read_learning):
            try:
                read(ids)
            except InputError as error:  # the other tables' problems are still worth telling
                draft.problems.append(str(error))
        self._check_named_columns()
        self._read_settings()
        if stations is not None:
            draft.settings["stations"] = stations
        line = draft.line()
        if line.learning_times and not line.workers:
            advice = "Name their table with --workers or --sheet workers=NAME."
            message = (
                f"{draft.source}: found learning times but no workers, so no learning is counted."
            )
            warnings.warn(f"{message} {advice}", ReadingWarning, stacklevel=3)
        return line

    def _check_named_columns(self) -> None:
        rows = [row for sheet in self._used for row in sheet.head]
        for title in self.columns.values():
            if not any(columns_titled(row, title) for row in rows):
                self.draft.problems.append(f"{self.draft.source}: there is no column {title!r}.")

    def _read_tasks(self) -> Ids:
        sheet = self._pick("tasks", lambda each: find_tasks(each, self.columns) is not None)
        table = find_tasks(sheet, self.columns) if sheet else None
        if table is None:
            raise no_header(sheet or self.sheets[0], "time")
        return read_tasks(table, self.draft, self.precedence)

    def _read_workers(self, ids: Ids) -> None:
        sheet = self._pick("workers", lambda each: holds_skills(each, ids, self.columns))
        if sheet is not None:
            read_skills(sheet, self.draft, ids, self.columns)

    def _read_learning(self, ids: Ids) -> None:
        def fits(each: Sheet) -> bool:  # another line's task table is no table of learning times
            is_line = find_tasks(each, self.columns) is not None and "learning" not in self.given
            return not is_line and find_learning(each, self.columns, sure=False) is not None

        sheet = self._pick("learning", fits)
        if sheet is not None:
            table = find_learning(sheet, self.columns, sure=True)
            if table is None:
                raise no_header(sheet, "learning_time")
            before = dict(self.draft.learning_times)
            read_learning(table, self.draft, ids)
            if before and before != self.draft.learning_times:
                table.warn(table.header, 0, "These learning times replace those of the task table.")

    def _read_settings(self) -> None:
        """An optional sheet called "line", with a setting and its value on each row."""
        for sheet in self.sheets:
            if sheet_role(sheet.name) == "line" and sheet not in self._used:
                for row in sheet.head:
                    column = row.filled[0]
                    name, value = SETTINGS.get(key(row.at(column))), str(row.at(column + 1))
                    if name == "stations" and value:
                        self.draft.places["stations", ""] = sheet.place(row, column + 1)
                        is_whole = as_id(value).isdecimal() and len(value) < 10
                        self.draft.settings[name] = int(as_id(value)) if is_whole else value
                    elif name and value:
                        self.draft.settings[name] = value

    def _pick(self, role: str, fits: Callable[[Sheet], bool]) -> Sheet | None:
        """The sheet that the user named, or the one named after the role, or the one that fits."""
        given = self.given.get(role)
        sheets = given or self.sheets
        if role in self.sheet_names:
            found = [sheet for sheet in sheets if key(sheet.name) == key(self.sheet_names[role])]
            if not found:
                names = ", ".join(repr(sheet.name) for sheet in sheets) or "none"
                wanted = f"there is no sheet {self.sheet_names[role]!r}"
                raise InputError(f"{self.draft.source}: {wanted}. Its sheets: {names}.")
        elif len(sheets) == 1 and (given or role == "tasks"):
            found = list(sheets)
        else:
            free = [s for s in sheets if s not in self._used and not s.hidden and s.head]
            # A header with nothing below it is a part of the template that was left out.
            filled = (s for s in free if len(s.head) > 1 or role == "tasks")
            named = [s for s in filled if sheet_role(s.name) == role]
            others = (s for s in free if sheet_role(s.name) in ("", "line"))
            found = named or [s for s in others if fits(s)] or list(given or [])[:1]
        if len(found) > 1:
            both = f"{found[0].name!r} and {found[1].name!r} could both hold the {role}"
            option = f'--sheet {role}=NAME, or sheet={{"{role}": ...}} in Python'
            raise InputError(f"{self.draft.source}: {both}. Name the right one: {option}.")
        self._used += found
        return found[0] if found else None
