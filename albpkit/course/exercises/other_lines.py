"""Notebook 9: station windows, parallel stations and U-lines."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from albpkit import rules
from albpkit.course.exercises.priority_rules import each_task
from albpkit.course.kinds import Case, Choice, Code, Exercise, Open, Value
from albpkit.course.priorities import positional_weight
from albpkit.course.running import call
from albpkit.course.samples import FORK, small_lines, whole_numbers
from albpkit.files.bundled import load
from albpkit.model import graph
from albpkit.model.errors import InputError
from albpkit.model.line import Line


def _priority_fault(priority: Any, rng: np.random.Generator) -> str | None:
    for line in (load("small"), *small_lines(rng)):
        try:
            rules.by_priority(line, partial(call, priority, line), line.work_content)
        except InputError as error:
            return f"Your {error}"
    return None


def _any_priority() -> Open:
    reason = "It ranks the tasks of any line."
    return Open(judge=_priority_fault, kit=positional_weight, reason=reason, points=0)


def _work_up_to(line: Line, task: str) -> float:
    backwards = line.replace(predecessors=graph.invert(line.predecessors))
    return positional_weight(backwards, task)


def window(line: Line, task: str, takt: float, stations: int) -> tuple[int, int]:
    earliest = math.ceil(_work_up_to(line, task) / takt)
    latest = stations + 1 - math.ceil(positional_weight(line, task) / takt)
    return earliest, latest


def _window_on_paper() -> Value:
    return Value(
        expected=window(load("small"), "F", 26, 6),
        labels=("The earliest station", "The latest station"),
        hint="Count F's own time both ways, and every task before or after it, however far.",
        reason="A, C, D and F need the first three stations, and F, H and I the last two.",
    )


def _window() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        for line, task in each_task(rng):
            takt = max(line.times.values()) + 1
            yield line, task, takt, math.ceil(line.work_content / takt) + 1

    return Code(
        kit=window,
        cases=cases,
        labels=("The earliest station", "The latest station"),
        hint="Count the task's own time in both sums, round both up, and mind the + 1 in L.",
        reason="What comes before a task needs room, and so does what comes after it.",
    )


def _empty_window() -> Choice:
    return Choice(
        right="a",
        hints={
            "b": "The windows come from the times and the arrows alone. No rule is in them.",
            "c": "A task that is fixed has a window of one station. This one has none.",
        },
        reason="The task has nowhere to go. That is a proof, and it took no search.",
    )


def copies(times: Sequence[float], takt: float) -> int:
    return math.ceil(max(times) / takt)


def _copies() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        for times in ([21, 8], [12, 14], [20], [5, 40], [41]):
            yield times, 20
        for tasks in (1, 2, 2, 3, 3):
            yield whole_numbers(rng, tasks, 5, 70), int(rng.integers(10, 30))

    def by_load(times: list[int], takt: int) -> int:
        return copies([sum(times)], takt)

    return Code(
        kit=copies,
        cases=cases,
        hint="How many takts does the longest task need? Round up.",
        slips={"Only a long task earns a copy, and a large load does not.": by_load},
        reason="With c copies, each gets every c-th unit, and so has c takts for it.",
    )


def _parallel_on_paper() -> Value:
    count = copies([70], 30)
    return Value(
        expected=(count, count * 30 - 70, 70 / count),
        labels=("The number of copies", "The spare time", "The time between units"),
        hint="Each copy has as many takts for a unit as there are copies. They finish in turn.",
        slips={"That is the takt. Flat out, no copy waits.": (count, count * 30 - 70, 30)},
        reason="Each of three copies has 90 s for a unit, and together they finish three in 70 s.",
    )


def u_ready(line: Line, placed: Sequence[str]) -> list[str]:
    from_front = graph.ready_tasks(line.predecessors, placed)
    from_back = graph.ready_tasks(graph.invert(line.predecessors), placed)
    return [task for task in line.tasks if task in from_front or task in from_back]


def _u_on_paper() -> Value:
    line = load("small")
    placed = ["C", "I", "H"]
    straight = set(graph.ready_tasks(line.predecessors, placed))
    return Value(
        expected=set(u_ready(line, placed)),
        hint="Cross C, I and H out of the graph. What has no arrow coming in, or none going out?",
        slips={"Those are ready from the front. Look from the back too.": straight},
        reason="A and E are ready from the front, and B, F and G from the back.",
    )


def _u_ready() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        for placed in ([], ["D"], ["A", "B"], ["A", "D"]):
            yield FORK, placed
        for line in small_lines(rng):
            front, back = whole_numbers(rng, 2, 1, 3)
            yield line, [*line.order[:front], *line.order[-back:]]

    def straight(line: Line, placed: list[str]) -> list[str]:
        return graph.ready_tasks(line.predecessors, placed)

    return Code(
        kit=u_ready,
        cases=cases,
        hint="List each unplaced task once, in the order of `line.tasks`.",
        slips={"A task is also ready when all its followers are placed.": straight},
        reason="The line is filled from both ends, so there are more tasks to fill a gap with.",
    )


def fold(places: Sequence[set[str]]) -> list[set[str]]:
    return [places[k] | places[-1 - k] for k in range(len(places) // 2)]


def _fold() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        yield ([{"A"}, {"B"}, {"C"}, {"D"}],)
        for stations in (1, 2, 3, 4):
            places: list[set[str]] = [set() for _ in range(2 * stations)]
            for task in "ABCDEFGH":
                places[rng.integers(len(places))].add(task)
            yield (places,)

    return Code(
        kit=fold,
        cases=cases,
        hint="The first place goes with the last, the second with the last but one, and so on.",
        reason="A U-line is a straight line of twice as many places, folded in the middle.",
    )


EXERCISES: dict[str, Callable[[], Exercise]] = {
    "any-priority": _any_priority,
    "window-on-paper": _window_on_paper,
    "window": _window,
    "empty-window": _empty_window,
    "parallel-on-paper": _parallel_on_paper,
    "copies": _copies,
    "u-on-paper": _u_on_paper,
    "u-ready": _u_ready,
    "fold": _fold,
}
