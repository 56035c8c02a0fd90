"""What the reader asks when two readings stand, and what it says when it has chosen one."""

import re
import warnings
from collections.abc import Iterable

from albpkit.model.errors import InputError, ReadingWarning

_FLAGS = {"columns": "column"}  # the others are named as their arguments are
_OPTION = re.compile(r" \(--\w+ [^()]* in Python\)")


class Question(InputError):
    """The answer is one of `candidates`, given to `read_line` as `option`, under `key` if any."""

    def __init__(
        self, message: str, option: str = "", key: str = "", candidates: Iterable[str] = ()
    ) -> None:
        super().__init__(message)
        self.option = option
        self.key = key
        self.candidates = tuple(candidates)


def how_to_give(option: str, value: str, key: str = "") -> str:
    """The option on the command line and in Python, in brackets."""
    flag = _FLAGS.get(option, option)
    if key:
        return f'(--{flag} {key}={value}, or {option}={{"{key}": "{value}"}} in Python)'
    return f'(--{flag} {value}, or {option}="{value}" in Python)'


def name_the_column(kind: str) -> str:
    return f"Name the right column {how_to_give('columns', 'HEADING', kind)}."


def without_options(message: str) -> str:
    """For a surface that has boxes of its own."""
    return _OPTION.sub("", message)


def quoted(texts: Iterable[str]) -> str:
    """As in 'a', 'b' and 'c'."""
    *others, last = [repr(text[:40]) for text in texts]
    return f"{', '.join(others)} and {last}" if others else last


def warn(place: str, message: str) -> None:
    warnings.warn(f"{place}: {message}", ReadingWarning, stacklevel=2)
