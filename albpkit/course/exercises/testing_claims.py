"""Notebook 5: the paper's claims as tests, and the rows of its tables."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations

import numpy as np

from albpkit import choice, decoding
from albpkit.course import claims
from albpkit.course.comparing import difference
from albpkit.course.exercises import find
from albpkit.course.kinds import Case, Choice, Code, Exercise, Value
from albpkit.files.bundled import load
from albpkit.model import objectives
from albpkit.model.line import Line
from albpkit.model.objectives import Layout
from albpkit.model.plan import Plan


def _first_best() -> Code:
    def best_reached_at(curve: Sequence[float]) -> int:
        return int(np.argmin(curve))

    def cases(rng: np.random.Generator) -> Iterator[Case]:
        yield ([9, 7, 7, 5, 5, 5],)
        for curve in rng.integers(20, 25, (6, 8)).tolist():
            yield (curve,)

    return Code(
        kit=best_reached_at,
        cases=cases,
        hint="Find the smallest value, then the first place where it stands. Count from 0.",
        slips={"That is the best value; give its generation.": min},
        reason="After that generation the run found nothing better in this objective.",
    )


def _converges() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        for curve in ([9, 7, 5, 5], [9, 7, 6, 5], [5, 5, 5, 5], [5, 4, 6, 6], [9, 3, 5, 5]):
            yield (curve,)
        yield ([9] * 27 + [5, 6, 5],)
        for curve in rng.integers(5, 7, (12, 30)).tolist():
            yield (curve,)

    return Code(
        kit=claims.falls_and_rests,
        cases=cases,
        hint="Both must hold: the last value is below the first, and the last tenth is all alike.",
        reason="A curve that never fell has not converged, and nor has one that still moves.",
    )


def station_row(line: Line, tasks: Sequence[str], worker: str) -> tuple[float, list[str], float]:
    return (
        objectives.cycle_time(line, [tasks]),
        list(objectives.to_learn(line, tasks, worker)),
        objectives.learning_time(line, [tasks], [worker]),
    )


def _row_on_paper() -> Value:
    line = load("connector")
    tasks = ["8", "10", "11"]
    seconds, _, minutes = station_row(line, tasks, "W4")
    everything = sum(line.learning_times[task] for task in tasks)
    return Value(
        expected=(seconds, minutes),
        labels=("The load", "The learning time"),
        hint="The load counts all three tasks. Table 3 says which of them W4 must learn.",
        slips={"W4 knows one of these tasks already.": (seconds, everything)},
        reason="Every task adds to the load, and only a new one to the learning.",
    )


def _station_row() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        line = load("small")
        yield line, ["A", "C", "E"], "W2"
        for worker in line.workers * 2:
            yield line, sorted(rng.choice(line.tasks, 3, replace=False).tolist()), worker

    return Code(
        kit=station_row,
        cases=cases,
        labels=("The load", "The tasks to learn", "The learning time"),
        hint=(
            "Add the times of all the tasks, but the learning times of the new ones only. "
            'The line is `ak.load("small")`: see its `skills` and `learning_times`.'
        ),
        reason="CT is the largest of these loads, and WSI the sum of these learning times.",
    )


def _broken_arcs() -> Code:
    def broken_arcs(line: Line, layout: Layout) -> list[tuple[str, str]]:
        broken = []
        for earlier, later in combinations(layout, 2):
            for task in earlier:
                broken += [(other, task) for other in line.predecessors[task] if other in later]
        return sorted(broken)

    def in_any_order(result: list[tuple[str, str]], line: Line, layout: Layout) -> str | None:
        return difference(result, set(broken_arcs(line, layout)), 0)

    def cases(rng: np.random.Generator) -> Iterator[Case]:
        line = load("small")
        yield line, [["A", "B", "E"], ["C", "D", "F"], ["G", "H", "I"]]
        yield line, [["A", "B", "C"], ["D", "E", "F"], ["G", "H", "I"]]
        for _ in range(5):
            yield line, rng.permutation(line.tasks).reshape(3, -1).tolist()

    return Code(
        kit=broken_arcs,
        cases=cases,
        judge=in_any_order,
        hint="The predecessor comes first in a pair. Sharing a station breaks no arc.",
        reason="If no direct arc is broken, no longer chain of them can be.",
    )


def _never_rise() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        yield ([(70, 15, 100), (68, 12, 150)],)
        yield ([(70, 15, 100), (68, 16, 150)],)
        yield ([(68, 15, 100), (70, 12, 150)],)
        yield ([(68, 11, 200), (70, 15, 100), (68, 12, 150)],)
        yield ([(70, 15, 100), (67, 13, 150), (68, 12, 200)],)
        for _ in range(12):
            yield ([(*(rng.integers(3, size=2) + 9 - step).tolist(), step) for step in range(3)],)

    return Code(
        kit=claims.never_rise,
        cases=cases,
        hint="One rise, in CT or in SI, at any step, makes it False. Staying level is no rise.",
        reason="A claim about every step is refuted by a single one.",
    )


def _equal_pairs() -> Code:
    def equal_pairs(plans: Sequence[Plan]) -> int:
        different = [(a, b) for a, b in combinations(plans, 2) if a.layout != b.layout]
        return len([a for a, b in different if a.objectives == b.objectives])

    def cases(rng: np.random.Generator) -> Iterator[Case]:
        line = Line(times={"A": 2, "B": 2, "C": 1}, stations=2)
        plan = Plan(line, ["A", "BC"])
        yield ([plan, Plan(line, ["B", "AC"])],)
        yield ([plan, plan, Plan(line, ["AB", "C"])],)
        for weights in rng.random((4, 2, len(line.tasks))):
            plans = [decoding.decode(line, whale) for whale in weights]
            yield ([*plans, *choice.alternatives(plan, most=2), Plan(line, ["C", "AB"])],)

    return Code(
        kit=equal_pairs,
        cases=cases,
        hint="Count each pair once. Two copies of one plan are not a pair.",
        reason="The objectives do not see which of two equal tasks stands where.",
    )


def _must_fall() -> Choice:
    return Choice(
        right="a",
        hints={
            "b": "With two objectives it would. Does (68, 12, 100) dominate (69, 11, 150)?",
            "c": "Could (68, 12, 100) and (69, 11, 150) both be on the true front?",
        },
        reason="With three objectives, a plan earns its place by winning in any one of them.",
    )


def _conclusion() -> Choice:
    return Choice(
        right="c",
        hints={
            "a": "Our data is a stand-in, and parts of the method are our reading.",
            "b": "The claim has two halves. In how many runs did both hold?",
        },
        reason="A reproduction speaks only for what was reproduced.",
    )


EXERCISES: dict[str, Callable[[], Exercise]] = {
    "connector-bound": partial(find, "5.1"),
    "first-best": _first_best,
    "converges": _converges,
    "row-on-paper": _row_on_paper,
    "station-row": _station_row,
    "broken-arcs": _broken_arcs,
    "never-rise": _never_rise,
    "must-fall": _must_fall,
    "equal-pairs": _equal_pairs,
    "conclusion": _conclusion,
}
