"""The plan that the annealer edits in place, with the sums that make each move cheap to score."""

from typing import NamedTuple

import numpy as np

from albpkit.model.arrays import Ints
from albpkit.solvers.twins.arrays import Arrays
from albpkit.solvers.twins.compiling import inner


class Stations(NamedTuple):
    station_of: Ints
    members: Ints  # [station, slot]: the station's tasks, in its first `size` slots
    slot_of: Ints
    size: Ints
    load: Ints
    table: Ints  # eq. 3's WS
    crew: Ints  # the worker at each station, then those who stand nowhere

    @classmethod
    def empty(cls, line: Arrays) -> "Stations":
        tasks, workers = line.lessons.shape
        n = line.stations
        shapes = (tasks, (n, tasks - n + 2), tasks, n, n, (n, workers))
        arrays = [np.zeros(shape, np.int64) for shape in shapes]
        return cls._make([*arrays, np.arange(workers, dtype=np.int64)])


@inner
def put(line: Arrays, plan: Stations, task: int, station: int) -> None:
    plan.station_of[task], plan.slot_of[task] = station, plan.size[station]
    plan.members[station, plan.size[station]] = task
    plan.size[station] += 1
    plan.load[station] += line.times[task]
    for worker in range(len(plan.crew)):
        plan.table[station, worker] += line.lessons[task, worker]


@inner
def move(line: Arrays, plan: Stations, task: int, target: int) -> None:
    station = plan.station_of[task]
    plan.size[station] -= 1
    last = plan.members[station, plan.size[station]]
    plan.members[station, plan.slot_of[task]], plan.slot_of[last] = last, plan.slot_of[task]
    plan.load[station] -= line.times[task]
    for worker in range(len(plan.crew)):
        plan.table[station, worker] -= line.lessons[task, worker]
    put(line, plan, task, target)


@inner
def window(line: Arrays, plan: Stations, task: int) -> tuple[int, int]:
    """The first and last station that eq. 8 allows the task, with all others where they are."""
    first, last = 0, line.stations - 1
    for arc in range(line.before_start[task], line.before_start[task + 1]):
        first = max(first, plan.station_of[line.before[arc]])
    for arc in range(line.after_start[task], line.after_start[task + 1]):
        last = min(last, plan.station_of[line.after[arc]])
    return first, last


@inner
def may_swap(line: Arrays, plan: Stations, task: int, other: int) -> bool:
    """Whether `other` may take the station of `task` once `task` has taken its own."""
    home, away = plan.station_of[task], plan.station_of[other]
    plan.station_of[task] = away
    first, last = window(line, plan, other)
    plan.station_of[task] = home
    return bool(first <= home <= last)


@inner
def swap_with_next(line: Arrays, plan: Stations, station: int) -> None:
    """Let two neighbouring stations change places, workers too, if no arc joins them.

    No objective changes, but tasks that were locked in place may come free.
    """
    after = station + 1
    for slot in range(plan.size[station]):
        task = plan.members[station, slot]
        for arc in range(line.after_start[task], line.after_start[task + 1]):
            if plan.station_of[line.after[arc]] == after:
                return
    for slot in range(max(plan.size[station], plan.size[after])):
        task, other = plan.members[station, slot], plan.members[after, slot]
        plan.members[station, slot], plan.members[after, slot] = other, task
        if slot < plan.size[station]:
            plan.station_of[task] = after
        if slot < plan.size[after]:
            plan.station_of[other] = station
    for worker in range(len(plan.crew)):
        here = plan.table[station, worker]
        plan.table[station, worker], plan.table[after, worker] = plan.table[after, worker], here
    exchange(plan.size, station, after)
    exchange(plan.load, station, after)
    if len(plan.crew):
        exchange(plan.crew, station, after)


@inner
def exchange(values: Ints, first: int, second: int) -> None:
    values[first], values[second] = values[second], values[first]
