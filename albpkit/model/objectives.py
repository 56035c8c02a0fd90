"""Eqs. 1-4, and the textbook measures of balance. The formulas are our reading of the paper.

A layout lists the task ids at each station. It need not be feasible.
"""

import math
from collections.abc import Sequence

import numpy as np

from albpkit.model.arrays import Floats
from albpkit.model.errors import InputError
from albpkit.model.line import Line
from albpkit.model.ticks import from_ticks

Layout = Sequence[Sequence[str]]


def _load_ticks(line: Line, layout: Layout) -> list[int]:
    try:
        return [sum(line._ticks[task] for task in tasks) for tasks in layout]
    except KeyError as error:
        raise InputError(f"{error} is not a task of this line.") from None


def loads(line: Line, layout: Layout) -> tuple[float, ...]:
    """T_k: the sum of the task times at each station."""
    return tuple(from_ticks(load, line._tick) for load in _load_ticks(line, layout))


def cycle_time(line: Line, layout: Layout) -> float:
    """Eq. 1: CT, the largest station load."""
    return max(loads(line, layout))


def smoothness(line: Line, layout: Layout) -> float:
    """Eq. 2: SI, the root mean square of the stations' idle times."""
    load = _load_ticks(line, layout)  # whole numbers, so equal plans get equal values
    cycle = max(load)
    squares = sum((cycle - each) ** 2 for each in load)
    return math.sqrt(squares / len(load)) * float(line._tick)


def to_learn(line: Line, tasks: Sequence[str], worker: str) -> list[str]:
    """The tasks that the worker does not know yet."""
    if worker not in line.skills:
        raise InputError(f"{worker!r} is not a worker of this line.")
    return [task for task in tasks if task not in line._knows[worker]]


def learning_matrix(line: Line, layout: Layout) -> Floats:
    """Eq. 3: WS[k, j], the time that worker j needs to learn the tasks of station k."""
    return np.array(
        [[learning_time(line, [tasks], [worker]) for worker in line.workers] for tasks in layout],
        dtype=float,
    )


def learning_time(line: Line, layout: Layout, workers: Sequence[str | None]) -> float:
    """Eq. 4: WSI, the learning that the chosen workers need, summed over the stations."""
    total = sum(
        line._learning_ticks[task]
        for tasks, worker in zip(layout, workers, strict=True)
        if worker is not None
        for task in to_learn(line, tasks, worker)
    )
    return from_ticks(total, line._learning_tick)


def efficiency(line: Line, layout: Layout) -> float:
    """The share of the stations' time that is spent working. Balance delay is the rest."""
    load = _load_ticks(line, layout)
    return sum(load) / (len(load) * max(load)) if max(load) else 1.0
