"""Notebook 1, second half: the classroom rules, and the student's own."""

from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from typing import Any

import numpy as np

from albpkit import rules
from albpkit.course.kinds import Case, Code, Exercise, Open, Value
from albpkit.course.priorities import followers, longest, most_followers, positional_weight, ready
from albpkit.course.running import call
from albpkit.course.samples import FORK, small_lines
from albpkit.files.bundled import load
from albpkit.model import graph
from albpkit.model.errors import InputError
from albpkit.model.generate import generate_line
from albpkit.model.line import Line

Priority = Callable[[Line, str], Any]
CONTEST_TAKT = 40  # with tasks of 5 to 30 s, about two share a station, and the pick matters


def _ready() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        for placed in (["A"], [], ["A", "B"], ["A", "C", "B", "D"]):
            yield FORK, placed
        for count, line in enumerate(small_lines(rng)):
            yield line, list(line.order[:count])

    def with_placed(line: Line, placed: list[str]) -> list[str]:
        return [task for task in line.tasks if set(line.predecessors[task]) <= set(placed)]

    return Code(
        kit=ready,
        cases=cases,
        hint="Go through `line.tasks` in order. Keep a task if ALL its predecessors are placed.",
        slips={"A task that is placed already is not ready.": with_placed},
        reason="Whichever ready task comes next, no task is placed before a predecessor.",
    )


def shortest(line: Line, task: str) -> float:
    return -line.times[task]


def pick(line: Line, placed: Sequence[str], time_left: float, priority: Priority) -> str | None:
    fitting = [task for task in ready(line, placed) if line.times[task] <= time_left]
    return max(fitting, key=partial(priority, line), default=None)


def _pick() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        for time_left in (10, 5, 6, 2):
            yield FORK, ["A"], time_left, longest
        yield FORK, ["A"], 10, shortest
        yield FORK, ["A"], 10, most_followers
        yield Line(times={"A": 5, "B": 5}, stations=1), [], 10, longest
        for count, line in enumerate(small_lines(rng)):
            for priority in (longest, shortest):
                yield line, list(line.order[:count]), int(rng.integers(10, 40)), priority

    def strictly(line: Line, placed: list[str], time_left: int, priority: Priority) -> str | None:
        return pick(line, placed, time_left - 0.5, priority)

    def last_tie(line: Line, placed: list[str], time_left: int, priority: Priority) -> str | None:
        fitting = [task for task in ready(line, placed) if line.times[task] <= time_left]
        return max(reversed(fitting), key=partial(priority, line), default=None)

    return Code(
        kit=pick,
        cases=cases,
        hint="Of the ready tasks that fit, take the first with the highest `priority(line, task)`.",
        slips={
            "A task that takes just the time left still fits.": strictly,
            "In a tie, keep the task that is listed first.": last_tie,
        },
        reason="Dropping what does not fit comes first, so a short task can fill the last gap.",
    )


def balance(line: Line, priority: Priority, takt: float) -> list[set[str]]:
    layout = rules.by_priority(line, partial(priority, line), takt).plan.layout
    return [set(tasks) for tasks in layout]


def _balance() -> Code:
    return Code(
        kit=balance,
        cases=lambda rng: [(line, longest, CONTEST_TAKT) for line in small_lines(rng)],
        hint="Open the next station only when no ready task fits.",
        reason="It fills the same stations as `ak.rules.by_priority`.",
        points=0,
    )


def each_task(rng: np.random.Generator) -> Iterator[Case]:
    for line in (FORK, *small_lines(rng, 4)):
        for task in line.tasks:
            yield line, task


def _followers() -> Code:
    return Code(
        kit=followers,
        cases=each_task,
        hint="A task follows if one of its predecessors is `task`, or is a follower itself.",
        slips={
            "Those follow directly. Their followers count too.": lambda line, task: set(
                graph.invert(line.predecessors)[task]
            ),
            "A task does not follow itself.": lambda line, task: {task, *followers(line, task)},
        },
        reason="None of these can start before the task is done. Each counts once.",
    )


def _positional_weight() -> Code:
    def without_own(line: Line, task: str) -> float:
        return positional_weight(line, task) - line.times[task]

    return Code(
        kit=positional_weight,
        cases=each_task,
        hint="Add the times of the task and of each of its followers, once each.",
        slips={"The task's own time counts too.": without_own},
        reason="The weight is all the work that cannot be finished without this task.",
    )


def _rule_on_paper() -> Value:
    line = load("small")
    return Value(
        expected=balance(line, positional_weight, 50),
        labels=("Station 1", "Station 2", "Station 3"),
        hint="Before you open a station, try every ready task: a light one may still fit.",
        slips={"That is largest candidate. Rank by weight.": balance(line, longest, 50)},
        reason="A station stays open until no ready task fits, however light.",
    )


@cache
def _contest_lines() -> list[Line]:
    """The same for every seed, and as in the notebook: a mark must not hang on luck."""
    return [generate_line(20, 1, seed=seed, workers=0) for seed in range(40)]


def _stations_in_all(rule: Callable[[Line, float], rules.Balance]) -> int:
    return sum(len(rule(line, CONTEST_TAKT).plan.layout) for line in _contest_lines())


@cache
def _stations_to_beat() -> int:
    classroom = (rules.largest_candidate, rules.most_followers, rules.ranked_positional_weight)
    return min(map(_stations_in_all, classroom))


def _own_rule_fault(priority: Any, rng: np.random.Generator) -> str | None:
    if not callable(priority):
        return "Pass the function itself, without brackets."

    def rule(line: Line, takt: float) -> rules.Balance:
        return rules.by_priority(line, partial(call, priority, line), takt)

    try:
        total = _stations_in_all(rule)
    except InputError as error:
        return f"Your {error}"
    if total < _stations_to_beat():
        return None
    return (
        f"Yours needs {total} stations in all, and the best classroom rule {_stations_to_beat()}. "
        "Long tasks are hard to fit later, and tasks with many followers open up choices. "
        "Can one number reward both?"
    )


def time_and_followers(line: Line, task: str) -> float:
    return line.times[task] + len(followers(line, task))


def _own_rule() -> Open:
    return Open(
        judge=_own_rule_fault,
        kit=time_and_followers,
        reason="On these 40 lines it needs fewer stations than each of the three classroom rules.",
        points=3,
    )


EXERCISES: dict[str, Callable[[], Exercise]] = {
    "ready": _ready,
    "pick": _pick,
    "balance": _balance,
    "followers": _followers,
    "positional-weight": _positional_weight,
    "rule-on-paper": _rule_on_paper,
    "own-rule": _own_rule,
}
