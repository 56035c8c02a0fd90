"""Notebook 4, first part: from weights to an order, and from the order to stations."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

import numpy as np

from albpkit import decoding
from albpkit.course.exercises import find
from albpkit.course.kinds import Case, Code, Exercise, Value
from albpkit.files.bundled import load
from albpkit.model import objectives
from albpkit.model.generate import generate_line
from albpkit.model.line import Line

WEIGHTS = [0.8, 0.3, 0.6, 0.4, 0.9, 0.7, 0.2, 0.5, 0.1]  # the notebook's worked example


def _whales(rng: np.random.Generator) -> Iterator[tuple[Line, list[float]]]:
    """Weights of one decimal place, so that some tie. The third line has a station to spare."""
    yield load("small"), WEIGHTS
    yield load("small"), [1.0] * len(WEIGHTS)
    yield Line(times={"A": 9, "B": 2, "C": 1}, stations=3), [0.9, 0.5, 0.1]
    for stations in (2, 3, 4, 5, 6, 7):
        line = generate_line(10, stations, seed=int(rng.integers(1000)))
        yield line, rng.random(len(line.tasks)).round(1).tolist()


def _orders(rng: np.random.Generator) -> Iterator[tuple[Line, list[str]]]:
    for line, weights in _whales(rng):
        yield line, decoding.task_order(line, weights)


def _task_order() -> Code:
    def by_weight(line: Line, weights: Sequence[float]) -> list[str]:
        return [line.tasks[i] for i in np.argsort(np.negative(weights), kind="stable")]

    def first_again(line: Line, weights: Sequence[float]) -> list[str]:
        first = decoding.task_order(line, weights)[0]
        return [first for _ in line.tasks]

    def lightest_first(line: Line, weights: Sequence[float]) -> list[str]:
        return decoding.task_order(line, np.negative(weights))

    return Code(
        kit=decoding.task_order,
        cases=_whales,
        hint="Before each pick, list the ready tasks afresh, in the order of `line.tasks`.",
        slips={
            "A task that is placed already is no longer ready.": first_again,
            "A heavy task must still wait for its predecessors.": by_weight,
            "Take the heaviest ready task, not the lightest.": lightest_first,
        },
        reason="Whatever the weights, no task is taken before its predecessors.",
    )


def _cut_on_paper() -> Value:
    line = load("small")
    layout = decoding.cut_into_stations(line, list("CEGADFHBI"))
    return Value(
        expected=objectives.cycle_time(line, layout),
        hint="Fill the stations at 40. Which is the least load that one more task would give?",
        slips={"At 40 a task is left over. Raise the cycle time.": 40},
        reason="At any shorter cycle time, this order needs a fourth station.",
    )


def fill(line: Line, order: Sequence[str], cycle_time: float) -> list[list[str]]:
    """On a line of one station, the kit keeps no task back for later ones."""
    return decoding.fill_in_order(line.replace(stations=1), order, line.exact_limit(cycle_time))


def cut(line: Line, order: Sequence[str]) -> list[list[str]]:
    shortest = objectives.cycle_time(line, decoding.cut_into_stations(line, order))
    return fill(line, order, shortest)


def _fill() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        for line, order in _orders(rng):
            longest = max(line.times.values())
            yield line, order, max(40, longest)
            yield line, order, longest + int(rng.integers(20))

    def strictly(line: Line, order: Sequence[str], cycle_time: float) -> list[list[str]]:
        return fill(line, order, cycle_time - 0.5)

    return Code(
        kit=fill,
        cases=cases,
        hint="Keep the open station's load, and start it anew with each station. Skip no task.",
        slips={
            "A task that fills the station exactly still fits.": strictly,
            "The station that is still open at the end counts too.": lambda *case: fill(*case)[:-1],
        },
        reason="Each station takes all that it can, so no cut of this order needs fewer.",
    )


def _cut() -> Code:
    return Code(
        kit=cut,
        cases=_orders,
        hint="Return the first layout that has `line.stations` stations, or fewer.",
        reason="Every shorter cycle time was tried, and needed too many stations.",
    )


def _decode() -> Code:
    return Code(
        kit=decoding.decode,
        cases=_whales,
        hint="Order the tasks, cut the order, leave no station empty, and staff the stations.",
        reason="This cell gives the same plans as the kit's `decoding.decode`.",
        points=0,
    )


EXERCISES: dict[str, Callable[[], Exercise]] = {
    "order-on-paper": partial(find, "4.1"),
    "task-order": _task_order,
    "cut-on-paper": _cut_on_paper,
    "fill": _fill,
    "cut": _cut,
    "decode": _decode,
}
