"""What a notebook calls on an answer: `check`, `checked`, `whose`, and `grade` for marking."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from albpkit.course.exercises import find
from albpkit.course.kinds import Code, Function, Open, Value
from albpkit.course.running import EndlessLoop, Unattempted, describe
from albpkit.model.errors import InputError

PRACTICE_SEED = 0  # draws the inputs that `check` tries


@dataclass(frozen=True, repr=False)
class Verdict:
    correct: bool
    text: str

    def __bool__(self) -> bool:
        return self.correct

    def __repr__(self) -> str:
        return self.text


class StandIn:
    """The kit's function under the student's name. It earns no marks."""

    def __init__(self, function: Function, name: str) -> None:
        self.function = function
        self.__name__ = name

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        return self.function(*arguments, **options)

    def __repr__(self) -> str:
        return f"the kit's {self.__name__}"


def check(exercise: str, answer: Any = ...) -> Verdict:
    """Judge an answer, and say why it is right or where it is wrong. `...` is a blank."""
    return _verdict(str(exercise), answer, PRACTICE_SEED)


def checked(exercise: str, answer: Any) -> Any:
    """Print the verdict, and return your answer if it is right, and otherwise the kit's."""
    found = find(exercise)
    if isinstance(found, Value):
        verdict = check(exercise, answer)
        print(verdict)
        if not verdict:
            print("Until yours passes, the cells below use the kit's answer.")
        return found.expected  # a right answer may be rounded, or typed as text
    if not isinstance(found, Code | Open) or found.kit is None:
        raise InputError(f"The kit has no part to stand in for {exercise!r}. Use `check`.")
    verdict = check(exercise, answer)
    print(verdict)
    if verdict:
        return answer
    if not callable(found.kit):
        print("Until yours passes, the cells below use the kit's answer.")
        return found.kit
    name = getattr(answer, "__name__", exercise)
    print(f"Until yours passes, the cells below use the kit's {name}.")
    return StandIn(found.kit, name)


def whose(*parts: Function) -> None:
    """Print which of these functions are your own, and for which the kit's stand in."""
    yours = [part.__name__ for part in parts if not isinstance(part, StandIn)]
    kits = [part.__name__ for part in parts if isinstance(part, StandIn)]
    if yours:
        print(f"Yours: {', '.join(yours)}.")
    if kits:
        print(f"The kit's, until yours pass: {', '.join(kits)}.")


def grade(exercise: str, answer: Any, seed: int) -> None:
    """Raise AssertionError unless the answer passes `check`, and the inputs that `seed` draws."""
    if callable(answer) and str(getattr(answer, "__module__", "")).startswith("albpkit."):
        raise AssertionError(f"{exercise}: this is the kit's function, and not the student's.")
    for each in (PRACTICE_SEED, seed):
        verdict = _verdict(exercise, answer, each)
        if not verdict:
            raise AssertionError(verdict.text)


def _verdict(name: str, answer: Any, seed: int) -> Verdict:
    exercise = find(name)
    if isinstance(answer, StandIn):
        return Verdict(False, f"{name}: this is {answer}. Run the cell with yours, then this one.")
    try:
        if answer is ... or answer is None:
            raise Unattempted
        fault = exercise.fault(answer, np.random.default_rng(seed))
    except Unattempted:
        return Verdict(False, f"{name}: not attempted yet.")
    except (Exception, EndlessLoop, SystemExit) as error:  # a student's bug must not stop Run All
        fault = describe(error, answer)
    if fault:
        return Verdict(False, f"{name}: not yet. {fault}")
    return Verdict(True, f"{name}: correct. {exercise.reason}")
