"""`check`, which the notebooks call on an answer."""

from dataclasses import dataclass
from typing import Any

from albpkit.course.checking import Unattempted
from albpkit.course.exercises import NOTEBOOKS
from albpkit.model.errors import InputError


@dataclass(frozen=True, repr=False)
class Verdict:
    correct: bool
    text: str

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return self.text


def check(exercise: str, answer: Any = ...) -> Verdict:
    """Judge an answer to an exercise such as "1.2". A wrong one gets a hint; `...` is a blank."""
    notebook, _, number = str(exercise).partition(".")
    checks = NOTEBOOKS[notebook]() if notebook in NOTEBOOKS else []
    if number not in map(str, range(1, len(checks) + 1)):
        raise InputError(f'There is no exercise {exercise!r}. They are numbered as in "1.2".')
    try:
        if answer is ... or answer is None:
            raise Unattempted
        hint = checks[int(number) - 1](answer)
    except Unattempted:
        return Verdict(False, f"{exercise}: not attempted yet.")
    except Exception as error:  # a student's bug must not stop Run All
        hint = f"Your answer raised {type(error).__name__}: {error}"
    return Verdict(hint is None, f"{exercise}: " + (f"not yet. {hint}" if hint else "correct."))
