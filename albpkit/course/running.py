"""Calls a student's function so that no bug in it can hang the notebook."""

import sys
from collections.abc import Callable
from traceback import extract_tb
from types import FrameType
from typing import Any

import numpy as np

MOST_LINES = 2_000_000  # about a second; counted and not timed, so that all machines agree
MOST_ERROR_LINES = 4  # one slip can break a constraint for every task


class Unattempted(Exception):
    """The answer is still the blank that the student was given."""


class EndlessLoop(BaseException):
    """Not an Exception, so that the loop's own `except Exception` cannot swallow it."""


def call(function: Callable[..., Any], *arguments: Any) -> Any:
    """Run the function. Raises Unattempted on a blank, and EndlessLoop if it does not end."""
    notebook = getattr(function, "__globals__", None)
    lines_run = 0

    def count(frame: FrameType, event: str, _: Any) -> Any:
        nonlocal lines_run
        lines_run += 1
        if lines_run > MOST_LINES:
            raise EndlessLoop
        return count if frame.f_globals is notebook else None

    previous = sys.gettrace()
    sys.settrace(count)
    try:
        with np.errstate(all="ignore"):  # the feedback shows a NaN better than a warning does
            result = function(*arguments)
    except NotImplementedError:
        raise Unattempted from None
    finally:
        sys.settrace(previous)
    if result is ...:
        raise Unattempted
    return result


def describe(error: BaseException, function: Any = None) -> str:
    """The error in a sentence, with the line of the student's that raised it."""
    if isinstance(error, EndlessLoop):
        return "It does not seem to end. Does every turn of the loop bring it nearer to stopping?"
    said = str(error).split("\n")
    if len(said) > MOST_ERROR_LINES:
        said = [*said[:MOST_ERROR_LINES], "..."]
    text = f"It raised {type(error).__name__}: " + "\n".join(said)
    cell = getattr(getattr(function, "__code__", None), "co_filename", None)
    lines = [frame.line for frame in extract_tb(error.__traceback__) if frame.filename == cell]
    if lines and lines[-1]:
        text += f"\nin the line: {lines[-1]}"
    return text
