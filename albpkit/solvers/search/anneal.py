"""Simulated annealing on station assignments: move a task, swap two tasks, or swap two workers.

A move's cost is a weighted sum of its change in learning time, in squared loads, and in load above
a target cycle time. The weights rise during a run, which is what cooling means here.
"""

import math

import numpy as np

from albpkit.model.arrays import Floats, Ints
from albpkit.solvers.search.archive import Archive, covers, offer
from albpkit.solvers.search.stations import (
    Stations,
    exchange,
    may_swap,
    move,
    put,
    swap_with_next,
    window,
)
from albpkit.solvers.twins.arrays import Arrays
from albpkit.solvers.twins.compiling import compiled, inner
from albpkit.solvers.twins.staffing import cheapest_workers

STAGES = 40  # weights are raised, and the stations restaffed, this many times in a run
HOPELESS = 12.0  # a move that costs more would be taken once in 160,000 tries


@compiled
def anneal(
    line: Arrays,
    plan: Stations,
    start: Ints,
    archive: Archive,
    target: int,
    cap: int,
    weights: Floats,
    steps: int,
    rng: np.random.Generator,
    stop: Ints,
) -> None:
    """Walk from the layout `start`, offering the archive each plan whose CT is within `cap`.

    `plan` is empty. `weights` has a row of (learning, squares, overload) for each stage.
    """
    for task in range(len(start)):
        put(line, plan, task, start[task])
    for stage in range(len(weights)):
        weight = (weights[stage, 0], weights[stage, 1], weights[stage, 2])
        learning = _restaff(plan, cheapest_workers(plan.table)) if len(plan.crew) else 0
        _walk(line, plan, learning, archive, target, cap, weight, steps // len(weights), rng, stop)
        if stop[0]:
            return


@inner
def _walk(
    line: Arrays,
    plan: Stations,
    learning: int,
    archive: Archive,
    target: int,
    cap: int,
    weight: tuple[float, float, float],
    steps: int,
    rng: np.random.Generator,
    stop: Ints,
) -> None:
    n, tasks, workers = line.stations, len(line.times), len(plan.crew)
    cycle, squares = _balance(plan.load)
    rival = 0
    for _ in range(steps if n > 1 else 0):
        if stop[0]:
            return
        kind, task, pick = rng.random(), int(rng.random() * tasks), rng.random()
        here = plan.station_of[task]
        if kind < 0.02:
            swap_with_next(line, plan, int(pick * (n - 1)))
            continue
        if kind < 0.1 and workers:
            there, other, shifted = int(pick * workers), -1, 0
            lessons = _worker_swap(plan, here, there)
            cost = weight[0] * lessons
        else:
            there, other = _destination(line, plan, task, pick, kind < 0.4)
            if there < 0:
                continue
            shifted = line.times[task] - (line.times[other] if other >= 0 else 0)
            lessons = _task_swap(line, plan, task, other, there) if workers else 0
            cost = weight[0] * lessons
            cost += _load_cost(plan.load[here], plan.load[there], shifted, target, weight)
        if cost > HOPELESS or (cost > 0 and rng.random() > math.exp(-cost)):
            continue
        if kind < 0.1 and workers:
            exchange(plan.crew, here, there)
        elif not _apply(line, plan, task, other, there):
            continue
        learning += lessons
        if shifted:
            giver, taker = plan.load[here], plan.load[there]
            if max(giver, taker) > cycle or max(giver + shifted, taker - shifted) == cycle:
                cycle, squares = _balance(plan.load)
            else:
                squares += 2.0 * shifted * (taker - giver - shifted)
        point = (float(cycle), squares, float(learning))
        # The row that covered the last plan nearly always covers this one too.
        if cycle <= cap and not covers(archive.points, rival, *point):
            rival = offer(archive, plan.station_of, *point)


@inner
def _destination(
    line: Arrays, plan: Stations, task: int, pick: float, alone: bool
) -> tuple[int, int]:
    """Another station for the task, and a task to take its place. Either is -1 for none."""
    here = plan.station_of[task]
    first, last = window(line, plan, task)
    if first == last or (alone and plan.size[here] == 1):
        return -1, -1
    offset = int(pick * (last - first))
    there = first + offset + (first + offset >= here)
    slot = int((pick * (last - first) - offset) * plan.size[there])  # what is left of the draw
    return there, -1 if alone else plan.members[there, slot]


@inner
def _apply(line: Arrays, plan: Stations, task: int, other: int, there: int) -> bool:
    here = plan.station_of[task]
    if other >= 0 and not may_swap(line, plan, task, other):
        return False
    move(line, plan, task, there)
    if other >= 0:
        move(line, plan, other, here)
    return True


@inner
def _load_cost(
    giver: int, taker: int, shifted: int, target: int, weight: tuple[float, float, float]
) -> float:
    squares = 2.0 * shifted * (taker - giver + shifted)
    before = max(giver, target) + max(taker, target)
    after = max(giver - shifted, target) + max(taker + shifted, target)
    return weight[1] * squares + weight[2] * (after - before)


@inner
def _task_swap(line: Arrays, plan: Stations, task: int, other: int, there: int) -> int:
    giver, taker = plan.crew[plan.station_of[task]], plan.crew[there]
    change = line.lessons[task, taker] - line.lessons[task, giver]
    if other >= 0:
        change += line.lessons[other, giver] - line.lessons[other, taker]
    return int(change)


@inner
def _worker_swap(plan: Stations, here: int, there: int) -> int:
    leaving, arriving = plan.crew[here], plan.crew[there]
    change = plan.table[here, arriving] - plan.table[here, leaving]
    if there < len(plan.load):
        change += plan.table[there, leaving] - plan.table[there, arriving]
    return int(change)


@inner
def _balance(loads: Ints) -> tuple[int, float]:
    cycle, squares = 0, 0.0
    for station in range(len(loads)):
        cycle = max(cycle, loads[station])
    for station in range(len(loads)):
        squares += float(cycle - loads[station]) ** 2
    return cycle, squares


@inner
def _restaff(plan: Stations, chosen: Ints) -> int:
    """Give each station its chosen worker, and return the learning time."""
    learning = 0
    for station in range(len(chosen)):
        place = station
        while plan.crew[place] != chosen[station]:
            place += 1
        exchange(plan.crew, station, place)
        learning += plan.table[station, chosen[station]]
    return learning
