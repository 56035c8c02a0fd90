"""Simulated annealing: move a task, swap two tasks, swap two workers, or swap two stations.

A move's cost is a weighted sum of its change in learning time, in squared loads, and in load above
a target cycle time. The weights rise during a run, which is what cooling means here.
"""

from typing import NamedTuple

import numpy as np

from albpkit.model.arrays import Floats, Ints
from albpkit.solvers.search.archive import Archive, covers, offer
from albpkit.solvers.search.chance import BITS, share_of, shuffled
from albpkit.solvers.search.stations import (
    Stations,
    arrange,
    exchange,
    leads_to,
    move,
    restaff,
    swap_with_next,
)
from albpkit.solvers.twins.arrays import Arrays
from albpkit.solvers.twins.compiling import compiled, inner
from albpkit.solvers.twins.staffing import cheapest_workers, learning_table

# A move is taken if it costs less than -log(a random share), which is looked up here.
DRAWS = 1024
_ALLOWANCES = -np.log((np.arange(DRAWS) + 0.5) / DRAWS).astype(np.float32)
STATION_SWAPS = 40  # of so many draws
WORKER_SWAPS = 40
MOST_PARTNERS = 16  # that are looked at for one swap of tasks
STEPS_PER_STAFFING = 10  # moves get at least this many times as long as staffing does
CELLS_PER_MOVE = 100  # of its table, that the Hungarian method reads in the time of a move

ALONE = -1  # in place of a task to swap with
NOBODY = -2


class Weights(NamedTuple):
    learning: float
    squares: float
    overload: float
    target: int


@compiled
def anneal(
    line: Arrays,
    plan: Stations,
    archive: Archive,
    cap: int,
    cooling: Floats,
    steps: int,
    seeds: Ints,
    stop: Ints,
) -> None:
    """Walk from the plan, and offer the archive each one on the way whose CT is within `cap`.

    Each stage has a row of `Weights` in `cooling`, a seed above 0, and so many steps.
    """
    arrange(line, plan)
    staffing_steps = staffing_work(line)
    since_staffed = STEPS_PER_STAFFING * staffing_steps
    for stage in range(len(cooling)):
        if stop[0]:
            return
        if line.lessons.shape[1] > 1 and since_staffed >= STEPS_PER_STAFFING * staffing_steps:
            table = learning_table(line.lessons, plan.station_of, line.stations)
            restaff(plan, cheapest_workers(table))
            since_staffed = 0
        row = cooling[stage]
        weights = Weights(row[0], row[1], row[2], int(row[3]))
        _walk(line, plan, archive, cap, weights, steps, seeds[stage], stop)
        since_staffed += steps


@inner
def staffing_work(line: Arrays) -> int:
    """About how many moves take as long as the Hungarian method."""
    tasks, workers = line.lessons.shape
    return int(workers * (tasks + line.stations**2 // 2) // CELLS_PER_MOVE)


@inner
def _walk(
    line: Arrays,
    plan: Stations,
    archive: Archive,
    cap: int,
    weights: Weights,
    steps: int,
    bits: int,
    stop: Ints,
) -> None:
    lessons = line.lessons
    learning = 0
    for task in range(len(line.times)):
        learning += lessons[task, plan.crew[plan.station_of[task]]]
    cycle, squares = _balance(plan.load)
    rival = 0
    task = 0
    for _ in range(steps):
        if stop[0]:
            return
        bits = shuffled(bits)
        allowance = _ALLOWANCES[bits & (DRAWS - 1)]
        kind = share_of(DRAWS, bits)
        task = task + 1 if task + 1 < len(line.times) else 0
        here = plan.station_of[task]
        if kind < STATION_SWAPS:
            swap_with_next(line, plan, share_of(line.stations - 1, bits >> BITS))
            continue
        if kind < STATION_SWAPS + WORKER_SWAPS:
            there = share_of(len(plan.crew), bits >> BITS)
            change = _handover(lessons, plan, here, there) + _handover(lessons, plan, there, here)
            if weights.learning * change > allowance:
                continue
            exchange(plan.crew, here, there)
        else:
            choices = plan.last[task] - plan.first[task]
            if choices == 0:
                continue
            there = plan.first[task] + share_of(choices, bits >> BITS)
            if there >= here:
                there += 1
            change = lessons[task, plan.crew[there]] - lessons[task, plan.crew[here]]
            allowance -= weights.learning * change
            other = _partner(line, plan, task, there, weights, allowance, bits >> 2 * BITS)
            if other == NOBODY:
                continue
            giver, taker = plan.load[here], plan.load[there]
            move(line, plan, task, there)
            if other != ALONE:
                change += lessons[other, plan.crew[here]] - lessons[other, plan.crew[there]]
                move(line, plan, other, here)
            shifted = giver - plan.load[here]
            if max(giver, taker) == cycle or max(plan.load[here], plan.load[there]) > cycle:
                cycle, squares = _balance(plan.load)
            else:
                squares += 2.0 * shifted * (taker - giver + shifted)
        learning += change
        point = (float(cycle), squares, float(learning))
        # The row that covered the last plan nearly always covers this one too.
        if cycle <= cap and not covers(archive.points, rival, *point):
            rival = offer(archive, plan.station_of, *point)


@inner
def _partner(
    line: Arrays,
    plan: Stations,
    task: int,
    there: int,
    weights: Weights,
    allowance: float,
    bits: int,
) -> int:
    """A task at the other station to swap with at an allowed cost; or ALONE, or NOBODY."""
    here = plan.station_of[task]
    giver, taker = plan.load[here], plan.load[there]
    overload = max(giver - weights.target, 0) + max(taker - weights.target, 0)
    allowance += weights.overload * overload
    # Even loads are the most that a swap can gain. What the partner gains is found from its side.
    if allowance + weights.squares * float(giver - taker) ** 2 / 2 < 0:
        return NOBODY
    size = plan.size[there]
    slot = share_of(size + 1, bits)
    for _ in range(min(size + 1, MOST_PARTNERS)):
        if slot == size:
            slot = 0
            has_room = plan.size[here] > 1 and size + 1 < plan.members.shape[1]
            if has_room and _load_cost(giver, taker, line.times[task], weights) <= allowance:
                return ALONE
            continue
        other = plan.members[there, slot]
        slot += 1
        cost = _load_cost(giver, taker, line.times[task] - line.times[other], weights)
        change = line.lessons[other, plan.crew[here]] - line.lessons[other, plan.crew[there]]
        cost += weights.learning * change
        allowed = (cost <= allowance) & (plan.first[other] <= here) & (here <= plan.last[other])
        if allowed and not leads_to(line, task, other) and not leads_to(line, other, task):
            return int(other)
    return NOBODY


@inner
def _load_cost(giver: int, taker: int, shifted: int, weights: Weights) -> float:
    """The change in squared loads, and the overload that is left."""
    squares = 2.0 * shifted * (taker - giver + shifted)
    overload = max(giver - shifted - weights.target, 0) + max(taker + shifted - weights.target, 0)
    return weights.squares * squares + weights.overload * overload


@inner
def _handover(lessons: Ints, plan: Stations, station: int, source: int) -> int:
    """The change in a station's learning time if it gets the worker from another place."""
    change = 0
    if station < len(plan.size):
        for slot in range(plan.size[station]):
            task = plan.members[station, slot]
            change += lessons[task, plan.crew[source]] - lessons[task, plan.crew[station]]
    return change


@inner
def _balance(loads: Ints) -> tuple[int, float]:
    cycle = 0
    for station in range(len(loads)):
        cycle = max(cycle, loads[station])
    squares = 0.0
    for station in range(len(loads)):
        squares += float(cycle - loads[station]) ** 2
    return cycle, squares
