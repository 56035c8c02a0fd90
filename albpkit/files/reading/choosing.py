"""Which sheet holds which part of the line."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum

from albpkit.files.reading.grid import Sheet
from albpkit.files.reading.headings import key, sheet_role
from albpkit.files.reading.questions import Question, how_to_give, quoted
from albpkit.model.errors import InputError

ROLES = ("tasks", "precedence", "workers", "learning")


class Fit(IntEnum):
    """How well a sheet suits a role. The best one is taken, and equals are a question."""

    NONE = 0
    CELLS = 1
    HINT = 2
    ARCS = 3
    HEADINGS = 4


@dataclass
class Shelf:
    """The sheets at hand. Each is taken once."""

    source: str
    sheets: Sequence[Sheet]
    given: Mapping[str, Sequence[Sheet]]  # by role, those of the files that the user named
    names: Mapping[str, str]  # by role, the sheets that the user named
    taken: list[Sheet] = field(default_factory=list)

    def is_told(self, role: str) -> bool:
        return role in self.given or role in self.names

    def left(self, role: str) -> list[Sheet]:
        """Those that are named after the role, and not taken."""
        return [
            each for each in self.sheets if sheet_role(each.name) == role and each not in self.taken
        ]

    def take(self, role: str, fit: Callable[[Sheet], Fit]) -> Sheet | None:
        """The sheet that the user named, or the one named after the role, or the one that fits."""
        given = self.given.get(role, ())
        sheets = given or self.sheets
        if role in self.names:
            found = self._called(self.names[role], sheets)
        elif len(sheets) == 1 and (given or role == "tasks"):
            found = list(sheets)
        else:
            found = self._likeliest(role, sheets, fit) or list(given[:1])
        if len(found) > 1:
            names = [sheet.name for sheet in found]
            doubt = f"{quoted(names[:10])} could each hold the {role}"
            advice = f"Name the right one {how_to_give('sheet', 'NAME', role)}."
            raise Question(f"{self.source}: {doubt}. {advice}", "sheet", role, names)
        self.taken += found
        return found[0] if found else None

    def _called(self, name: str, sheets: Sequence[Sheet]) -> list[Sheet]:
        found = [sheet for sheet in sheets if key(sheet.name) == key(name)]
        if not found:
            listed = ", ".join(repr(sheet.name) for sheet in sheets) or "none"
            raise InputError(f"{self.source}: there is no sheet {name!r}. Its sheets: {listed}.")
        return found

    def _likeliest(
        self, role: str, sheets: Sequence[Sheet], fit: Callable[[Sheet], Fit]
    ) -> list[Sheet]:
        free = [each for each in sheets if each not in self.taken and not each.hidden and each.head]
        named = [sheet for sheet in free if sheet_role(sheet.name) == role]
        if role in ("workers", "learning"):  # a bare header is a part of the template left out
            named = [sheet for sheet in named if len(sheet.head) > 1]
        if named:
            return named
        # People also call a task table "Line" or "Precedence".
        open_names = ("",) if role == "precedence" else ("", "line", "precedence")
        others = [sheet for sheet in free if sheet_role(sheet.name) in open_names]
        fits = {sheet: fit(sheet) for sheet in others}
        best = max([Fit.CELLS, *fits.values()])
        return [sheet for sheet in others if fits[sheet] == best]
