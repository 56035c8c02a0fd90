"""The plan that the annealer edits in place, with what makes each move cheap to score."""

from typing import NamedTuple

import numpy as np

from albpkit.model.arrays import Ints
from albpkit.solvers.twins.arrays import Arrays
from albpkit.solvers.twins.compiling import inner

SPARE_SLOTS = 64  # a station may gain this many tasks over the fullest one at the start


class Stations(NamedTuple):
    station_of: Ints
    slot_of: Ints
    first: Ints  # [task]: the first station that eq. 8 allows it, with all others where they are
    last: Ints
    members: Ints  # [station, slot]: the station's tasks, in its first `size` slots
    size: Ints
    load: Ints
    crew: Ints  # the worker at each station, then those who stand nowhere

    @classmethod
    def room_for(cls, line: Arrays, layout: Ints) -> "Stations":
        """`arrange` fills it in. A lone worker, who stands in for no workforce, is everywhere."""
        tasks, workers = line.lessons.shape
        slots = np.bincount(layout).max() + SPARE_SLOTS
        return cls(
            station_of=layout.copy(),
            slot_of=np.zeros(tasks, np.int64),
            first=np.zeros(tasks, np.int64),
            last=np.zeros(tasks, np.int64),
            members=np.zeros((line.stations, slots), np.int64),
            size=np.zeros(line.stations, np.int64),
            load=np.zeros(line.stations, np.int64),
            crew=np.arange(max(workers, line.stations), dtype=np.int64) % workers,
        )


@inner
def arrange(line: Arrays, plan: Stations) -> None:
    for task in range(len(line.times)):
        _put(line, plan, task, plan.station_of[task])
        _find_first(line, plan, task)
        _find_last(line, plan, task)


@inner
def move(line: Arrays, plan: Stations, task: int, target: int) -> None:
    station = plan.station_of[task]
    plan.size[station] -= 1
    plan.load[station] -= line.times[task]
    filler = plan.members[station, plan.size[station]]
    plan.members[station, plan.slot_of[task]] = filler
    plan.slot_of[filler] = plan.slot_of[task]
    _put(line, plan, task, target)
    _tell_neighbours(line, plan, task, station)


@inner
def _put(line: Arrays, plan: Stations, task: int, station: int) -> None:
    plan.station_of[task] = station
    plan.slot_of[task] = plan.size[station]
    plan.members[station, plan.size[station]] = task
    plan.size[station] += 1
    plan.load[station] += line.times[task]


@inner
def _tell_neighbours(line: Arrays, plan: Stations, task: int, was_at: int) -> None:
    """Mend `first` and `last` around a task that has moved."""
    station = plan.station_of[task]
    for arc in range(line.before_start[task], line.before_start[task + 1]):
        other = line.before[arc]
        if station < plan.last[other]:
            plan.last[other] = station
        elif plan.last[other] == was_at:
            _find_last(line, plan, other)
    for arc in range(line.after_start[task], line.after_start[task + 1]):
        other = line.after[arc]
        if station > plan.first[other]:
            plan.first[other] = station
        elif plan.first[other] == was_at:
            _find_first(line, plan, other)


@inner
def _find_first(line: Arrays, plan: Stations, task: int) -> None:
    first = 0
    for arc in range(line.before_start[task], line.before_start[task + 1]):
        first = max(first, plan.station_of[line.before[arc]])
    plan.first[task] = first


@inner
def _find_last(line: Arrays, plan: Stations, task: int) -> None:
    last = line.stations - 1
    for arc in range(line.after_start[task], line.after_start[task + 1]):
        last = min(last, plan.station_of[line.after[arc]])
    plan.last[task] = last


@inner
def leads_to(line: Arrays, task: int, other: int) -> bool:
    """Whether an arc runs from the task to the other."""
    for arc in range(line.after_start[task], line.after_start[task + 1]):
        if line.after[arc] == other:
            return True
    return False


@inner
def swap_with_next(line: Arrays, plan: Stations, station: int) -> bool:
    """Let two neighbouring stations change places, workers too, if no arc joins them.

    No objective changes, but tasks that were locked in place may come free.
    """
    after = station + 1
    for slot in range(plan.size[station]):
        task = plan.members[station, slot]
        for arc in range(line.after_start[task], line.after_start[task + 1]):
            if plan.station_of[line.after[arc]] == after:
                return False
    for slot in range(max(plan.size[station], plan.size[after])):
        task = plan.members[station, slot]
        plan.members[station, slot] = plan.members[after, slot]
        plan.members[after, slot] = task
    exchange(plan.size, station, after)
    exchange(plan.load, station, after)
    exchange(plan.crew, station, after)
    for here in range(station, after + 1):
        for slot in range(plan.size[here]):
            task = plan.members[here, slot]
            was_at = plan.station_of[task]
            plan.station_of[task] = here
            _tell_neighbours(line, plan, task, was_at)
    return True


@inner
def restaff(plan: Stations, chosen: Ints) -> None:
    """Give each station its chosen worker."""
    for station in range(len(chosen)):
        place = station
        while plan.crew[place] != chosen[station]:
            place += 1
        exchange(plan.crew, station, place)


@inner
def exchange(values: Ints, first: int, second: int) -> None:
    values[first], values[second] = values[second], values[first]
