"""The three kinds of check. Each returns a hint, or None if the answer is right."""

import re
from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from typing import Any

import numpy as np

Check = Callable[[Any], str | None]
Function = Callable[..., Any]


class Unattempted(Exception):
    """The student's function is still the blank that they were given."""


def same(answer: Any, expected: Any, tolerance: float = 0.051) -> bool:
    """Numbers to one decimal place, sets in any order, and letters in either case."""
    answer = _parsed(answer, expected) if isinstance(answer, str) else answer
    if isinstance(expected, set):
        return np.iterable(answer) and {str(x).upper() for x in answer} - set(", ") == expected
    if isinstance(expected, str):
        return isinstance(answer, str) and answer.strip().upper() == expected.upper()
    if isinstance(expected, list | tuple | np.ndarray):
        if not np.iterable(answer) or len(parts := list(answer)) != len(expected):
            return False
        return all(same(a, b, tolerance) for a, b in zip(parts, expected, strict=True))
    if isinstance(answer, int | float | np.number | np.bool_) and expected is not None:
        return bool(abs(float(answer) - float(expected)) <= tolerance)
    return bool(not np.iterable(answer) and answer == expected)


def _parsed(text: str, expected: Any) -> Any:
    """An answer that was typed as text, such as "75", "C, A, B" or "AB | CD"."""
    if isinstance(expected, str | set):
        return text
    first = expected[0] if isinstance(expected, list | tuple | np.ndarray) else expected
    if isinstance(first, set):
        return re.split(r"[|;/]" if re.search(r"[|;/]", text) else r"[,\s]+", text.strip())
    if isinstance(first, str):
        return re.findall(r"\w", text)
    numbers = [float(number) for number in re.findall(r"-?\d+(?:\.\d+)?", text)]
    return numbers[0] if first is expected and len(numbers) == 1 else numbers


def value(expected: Any, hint: str, mistakes: Mapping[str, Any], tolerance: float = 0.051) -> Check:
    """`mistakes` maps a hint to the wrong answer that calls for it."""

    def judge(answer: Any) -> str | None:
        if same(answer, expected, tolerance):
            return None
        return next((h for h, wrong in mistakes.items() if same(answer, wrong, tolerance)), hint)

    return judge


def code(
    reference: Function,
    cases: Sequence[tuple[Any, ...]],
    hint: str,
    mistakes: Mapping[str, Function],
) -> Check:
    """The student's function must agree with `reference` on every case."""

    def judge(function: Any) -> str | None:
        if not callable(function):
            return "Pass the function itself, without brackets."
        for case in cases:
            result = function(*deepcopy(case))
            if result is ...:
                raise Unattempted
            wrong = {h: mistake(*deepcopy(case)) for h, mistake in mistakes.items()}
            if found := value(reference(*deepcopy(case)), hint, wrong, 6e-4)(result):
                given = ", ".join(map(_shown, case))
                found = "Did you forget `return`?" if result is None and found == hint else found
                return f"Given {given}, it returns {_shown(result)}. {found}"
        return None

    return judge


def options(**hints: str | None) -> Check:
    """A hint for each wrong letter, and None for the right one."""
    letters = f"Answer with one of the letters {', '.join(hints)}, in quotes."
    return lambda answer: hints.get(str(answer).strip(" ().").lower(), letters)


def _shown(value: Any) -> str:
    return f"{value.tolist() if isinstance(value, np.ndarray | np.generic) else value!r:.80}"
