"""Notebook 8: reading a sheet, sizing a line for a demand, and how sure the answer is."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from albpkit.course.comparing import difference
from albpkit.course.exercises import find
from albpkit.course.kinds import THREE_DECIMALS, Case, Choice, Code, Exercise, Value
from albpkit.files.bundled import load
from albpkit.model.line import Line
from albpkit.model.numbers import tidy

MINUTES_IN_AN_HOUR = 60


def _no_predecessors() -> Choice:
    return Choice(
        right="b",
        hints={
            "a": "With no arrows, the solver may pack before it assembles.",
            "c": "The kit does not guess: a wrong guess would look like a valid plan.",
        },
        reason="Today's order is known to work. It may hide better plans, so find the true arrows.",
    )


def _mend_the_table() -> Exercise:
    return replace(find("8.2"), reason="Every time is a number, and the arcs make one chain.")


def _takt_for() -> Code:
    def takt_for(demand: int, shift_hours: float, break_minutes: float) -> float:
        return (MINUTES_IN_AN_HOUR * shift_hours - break_minutes) / demand

    def upside_down(demand: int, shift_hours: float, break_minutes: float) -> float:
        return 1 / takt_for(demand, shift_hours, break_minutes)

    def cases(rng: np.random.Generator) -> Iterator[Case]:
        yield 100, 6, 60
        for _ in range(4):
            yield int(rng.integers(50, 900)), int(rng.integers(4, 11)), int(rng.integers(10, 60))

    return Code(
        kit=takt_for,
        cases=cases,
        hint="Find the minutes of work in a shift, and share them among the units.",
        slips={
            "Nothing is made in the breaks.": lambda demand, hours, _: takt_for(demand, hours, 0),
            "That is units a minute. The takt is minutes a unit.": upside_down,
        },
        reason="If every station keeps to this time, the shift's demand is met.",
    )


def _headroom() -> Value:
    minutes = 8 * MINUTES_IN_AN_HOUR - 30
    stools = minutes / 2.2  # the stool line's shortest cycle time on three stations, in minutes
    return Value(
        expected=math.floor(stools),
        hint="How often does a stool leave the line, and for how many minutes does the line run?",
        slips={
            "That is the demand. The line runs at its cycle time, not at the takt.": 200,
            "The last of those stools would not be finished.": math.ceil(stools),
            "Count only the whole stools.": stools,
        },
        reason="The slowest station sets the pace, so the output is the time over the cycle time.",
    )


def _what_if() -> Code:
    def quicker(line: Line, task: str, saving: float) -> Line:
        return line.replace(times={**line.times, task: tidy(round(line.times[task] - saving, 6))})

    def same_line(result: Line, line: Line, task: str, saving: float) -> str | None:
        if not isinstance(result, Line):
            return "It should return a line."
        if result.replace(times=line.times) != line:
            return "More than the times has changed."
        return difference(result.times, quicker(line, task, saving).times, THREE_DECIMALS)

    def cases(rng: np.random.Generator) -> Iterator[Case]:
        line = load("small")
        yield line, "A", 2
        for task in rng.choice(line.tasks, 3).tolist():
            yield line, task, int(rng.integers(1, 40)) / 10

    return Code(
        kit=quicker,
        cases=cases,
        judge=same_line,
        hint="Copy the times, lower that one, and return `line.replace(times=...)`.",
        reason="The first line is as it was, so each question starts from the same place.",
    )


def _gap() -> Choice:
    return Choice(
        right="c",
        hints={
            "a": "A lower bound rules out 29. Does it promise a plan with 30?",
            "b": "If 30 had been ruled out, the sentence would say 'which is optimal'.",
        },
        reason="The plan shows that 31 are enough, and the bound that 29 are not.",
    )


EXERCISES: dict[str, Callable[[], Exercise]] = {
    "no-predecessors": _no_predecessors,
    "mend-the-table": _mend_the_table,
    "takt-for": _takt_for,
    "headroom": _headroom,
    "what-if": _what_if,
    "gap": _gap,
}
