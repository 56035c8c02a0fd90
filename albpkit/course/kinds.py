"""The kinds of exercise. Each one's `fault` says what is wrong with an answer, or gives None."""

import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from albpkit.course.comparing import common_slip, difference, parsed, shown
from albpkit.course.running import EndlessLoop, Unattempted, call, describe

Function = Callable[..., Any]
Case = tuple[Any, ...]
ONE_DECIMAL = 0.051  # what rounding to one decimal place can change
THREE_DECIMALS = 0.0006


@dataclass(frozen=True, kw_only=True)
class Value:
    """A question for paper. Its feedback names the wrong entry, and keeps the answer back."""

    expected: Any
    hint: str
    reason: str  # shown with a right answer
    slips: Mapping[str, Any] = field(default_factory=dict)  # a hint, and the answer that needs it
    labels: Sequence[str] = ()  # the names of the entries of `expected`
    tolerance: float = ONE_DECIMAL
    points: int = 1

    def fault(self, answer: Any, rng: np.random.Generator) -> str | None:
        if isinstance(answer, str):
            answer = parsed(answer, self.expected)
        found = difference(answer, self.expected, self.tolerance, self.labels)
        if found is None:
            return None
        slip = _slip(answer, self.expected, self.slips, self.tolerance)
        return f"{found} {slip or self.hint}"


@dataclass(frozen=True, kw_only=True)
class Choice:
    """Multiple choice: the right letter, and a hint for each of the others."""

    right: str
    hints: Mapping[str, str]
    reason: str
    points: int = 1

    def fault(self, answer: Any, rng: np.random.Generator) -> str | None:
        letter = str(answer).strip(" ().").lower()
        if letter == self.right:
            return None
        letters = ", ".join(sorted([self.right, *self.hints]))
        return self.hints.get(letter, f"Answer with one of the letters {letters}, in quotes.")


@dataclass(frozen=True, kw_only=True)
class Code:
    """A function that must agree with the kit's on every case, and leave its input as it is.

    Where several results are right, `judge(result, *case)` finds the fault instead.
    """

    kit: Function
    cases: Callable[[np.random.Generator], Iterable[Case]]  # the easiest to follow come first
    hint: str
    reason: str
    slips: Mapping[str, Function] = field(default_factory=dict)
    judge: Callable[..., str | None] | None = None
    labels: Sequence[str] = ()
    tolerance: float = THREE_DECIMALS
    may_change_input: bool = False
    may_give_lists: bool = False  # for a matrix, which later cells could then not index
    points: int = 2

    def fault(self, answer: Any, rng: np.random.Generator) -> str | None:
        if not callable(answer):
            return "Pass the function itself, without brackets."
        for case in self.cases(rng):
            found = self._fault_on(answer, case)
            if found:
                return found
        return None

    def _fault_on(self, function: Function, case: Case) -> str | None:
        names = list(inspect.signature(self.kit).parameters)
        expected = self.kit(*deepcopy(case))
        rows = [f"{name} = {shown(value)}" for name, value in zip(names, case, strict=False)]
        table = "  given:    " + "\n            ".join(rows)
        table += f"\n  expected: {shown(expected)}"
        if self.judge:
            table += " (for example)"
        arguments = deepcopy(case)
        try:
            result = call(function, *arguments)
        except Unattempted:
            raise
        except (Exception, EndlessLoop, SystemExit) as error:
            return f"{describe(error, function)}\n{self.hint}\n{table}"
        found = self._wrong_result(result, expected, case)
        if found:
            return f"{found}\n{table}\n  yours:    {shown(result)}"
        if self.may_change_input:
            return None
        for name, before, after in zip(names, case, arguments, strict=False):
            if isinstance(before, list | dict | set | np.ndarray) and difference(after, before, 0):
                return (
                    f"The result is right, but `{name}` was changed, and the caller still needs "
                    f"it. Work on a copy.\n{table}\n  it left:  {name} = {shown(after)}"
                )
        return None

    def _wrong_result(self, result: Any, expected: Any, case: Case) -> str | None:
        if result is None and expected is not None:
            return f"It returns None. Is a `return` missing? {self.hint}"
        if self.judge is None:
            found = difference(result, expected, self.tolerance, self.labels)
        else:
            try:
                found = self.judge(result, *deepcopy(case))
            except (TypeError, ValueError, LookupError, AttributeError):
                found = "The result does not have the form of the expected one."
        if found is None:
            is_matrix = isinstance(expected, np.ndarray) and expected.ndim > 1
            if is_matrix and not isinstance(result, np.ndarray) and not self.may_give_lists:
                return "The values are right. Now return them as an array: `np.array(...)`."
            return None
        slips = {hint: slip(*deepcopy(case)) for hint, slip in self.slips.items()}
        if isinstance(expected, float) and isinstance(result, float):
            slips["Do not round: later cells need the exact value."] = round(expected, 1)
            slips["Keep more decimal places, or do not round at all."] = round(expected, 2)
        return f"{found} {_slip(result, expected, slips, self.tolerance) or self.hint}"


@dataclass(frozen=True, kw_only=True)
class Open:
    """Anything else: `judge(answer, rng)` finds the fault. It calls functions through `call`."""

    judge: Callable[[Any, np.random.Generator], str | None]
    reason: str
    kit: Any = None  # what `checked` falls back to
    points: int = 2

    def fault(self, answer: Any, rng: np.random.Generator) -> str | None:
        return self.judge(answer, rng)


Exercise = Value | Choice | Code | Open


def _slip(answer: Any, expected: Any, slips: Mapping[str, Any], tolerance: float) -> str | None:
    for hint, wrong in slips.items():
        if difference(answer, wrong, tolerance) is None:
            return hint
    return common_slip(answer, expected, tolerance)
