"""Beam search for a layout that fits a given cycle time, one station at a time.

A state is the set of tasks on the stations so far. It is extended by the fullest loads that
Hoffmann's enumeration finds, and the `width` most valuable states go on to the next station.
"""

from typing import NamedTuple

import numpy as np

from albpkit.model.arrays import Ints
from albpkit.solvers.twins.arrays import Arrays
from albpkit.solvers.twins.compiling import compiled, copy_into, inner

WORD = 62  # tasks in each integer of a set
BATCH = 4096  # new states that are gathered between two sortings


class Goal(NamedTuple):
    cycle: int
    values: Ints  # a state's value is the sum over its tasks; equal values mean equal states
    by_value: Ints
    deadline: Ints  # the last station that leaves room for the task's followers
    tries: int  # the most loads to try for one state


class Attempt(NamedTuple):
    station_of: Ints | None
    exhaustive: bool  # nothing was dropped, so a failure shows that the cycle time is too short
    work: int


def fit(
    line: Arrays, tails: Ints, cycle: int, width: int, rng: np.random.Generator, stop: Ints
) -> Attempt:
    """Try to fit the cycle time. `tails` is each task's time plus that of all its followers."""
    goal = _goal(line, tails, cycle, width, rng)
    tasks = np.arange(len(line.times))
    # A state's row is its value, its parent's row, and then its tasks as bits.
    levels = [np.zeros((1, 3 + len(tasks) // WORD), np.int64)]
    batch = np.empty((BATCH + width + goal.tries, levels[0].shape[1]), np.int64)
    exhaustive, work = True, 0
    for station in range(line.stations):
        best, parent = batch[:0], 0
        while parent < len(levels[-1]) and not stop[0]:
            floor = best[0, 0] if len(best) == width else 0
            parent, count, effort, complete = _extend(
                line, goal, station, levels[-1], parent, floor, batch, stop
            )
            best = np.concatenate([best, batch[:count]])
            best = best[np.unique(best[:, 0], return_index=True)[1][-width:]]
            exhaustive &= complete and len(best) < width
            work += effort + 4 * count + 1500
        if len(best) == 0 or stop[0]:
            return Attempt(None, exhaustive and not stop[0], work)
        levels.append(best)
    station_of, row = np.full(len(tasks), line.stations), len(levels[-1]) - 1
    for level in reversed(levels[1:]):
        station_of -= level[row, 2 + tasks // WORD] >> (tasks % WORD) & 1
        row = level[row, 1]
    return Attempt(station_of, False, work)


def _goal(line: Arrays, tails: Ints, cycle: int, width: int, rng: np.random.Generator) -> Goal:
    """Value time above all; then, by a random amount, long tasks and those with many followers."""
    share = line.times / cycle
    long, urgent = rng.random(2)
    values = share * (1 + 0.3 * long * long * share + 0.3 * urgent * urgent * tails / tails.max())
    values = ((values + 1e-5 * rng.random(len(share))) * 2.0**47).astype(np.int64) + 1
    deadline = line.stations - np.maximum(1, -(-tails // cycle))
    tries = min(200 + 20 * width, 2000)
    return Goal(cycle, values, np.argsort(-values, kind="stable"), deadline, tries)


@inner
def _has(state: Ints, task: int) -> int:
    return int(state[2 + task // WORD] >> (task % WORD) & 1)


@compiled
def _extend(
    line: Arrays,
    goal: Goal,
    station: int,
    states: Ints,
    parent: int,
    floor: int,
    batch: Ints,
    stop: Ints,
) -> tuple[int, int, int, bool]:
    """Fill `batch` with the states worth more than `floor` that follow those from `parent` on."""
    scratch = np.empty((4, len(line.times) + 1), np.int64)
    state = np.empty(states.shape[1], np.int64)
    count, work, complete = 0, 0, True
    while parent < len(states) and count + goal.tries <= len(batch) and not stop[0]:
        copy_into(state, states[parent])
        state[1] = parent
        count, tries = _loads(line, goal, station, state, floor, batch, count, scratch)
        complete &= tries < goal.tries
        parent, work = parent + 1, work + tries + len(line.times) // 4
    return parent, count, work, complete


@inner
def _loads(
    line: Arrays,
    goal: Goal,
    station: int,
    state: Ints,
    floor: int,
    batch: Ints,
    count: int,
    scratch: Ints,
) -> tuple[int, int]:
    """Go depth first through the loads of one station, keeping those with no room for a task."""
    waiting, ready, picked = scratch[0], scratch[1], scratch[2]
    size = rest = due = 0
    for rank in range(len(line.times)):
        task = goal.by_value[rank]
        if not _has(state, task):
            rest, waiting[task] = rest + line.times[task], 0
            due += goal.deadline[task] <= station
            for arc in range(line.before_start[task], line.before_start[task + 1]):
                waiting[task] += 1 - _has(state, line.before[arc])
            ready[size], size = task, size + (waiting[task] == 0)
    spare = (line.stations - station) * goal.cycle - rest  # the idle time still to be had
    room, depth, place, tries, deeper = goal.cycle, 0, 0, 0, True
    while tries < goal.tries + len(line.times) * (count == 0) and count < len(batch):
        while place < size and line.times[ready[place]] > room:
            place += 1
        if place < size:
            picked[depth], depth, sign, tries = place, depth + 1, 1, tries + 1
        else:
            promising = deeper and room <= spare and due == 0 and state[0] > floor
            if promising and _is_full(line, state, ready, size, room):
                copy_into(batch[count], state)
                count += 1
            if depth == 0:
                break
            depth, place, sign = depth - 1, picked[depth - 1], -1
        # Put the task on the station (sign 1), or take it off again (sign -1).
        task, place, deeper = ready[place], place + 1, sign > 0
        state[0] += sign * goal.values[task]
        state[2 + task // WORD] ^= 1 << (task % WORD)
        room -= sign * line.times[task]
        due -= sign * (goal.deadline[task] <= station)
        for arc in range(line.after_start[task], line.after_start[task + 1]):
            follower = line.after[arc]
            size -= waiting[follower] == 0
            waiting[follower] -= sign
            if waiting[follower] == 0:
                ready[size], size = follower, size + 1
    return count, tries


@inner
def _is_full(line: Arrays, state: Ints, ready: Ints, size: int, room: int) -> bool:
    for place in range(size):
        if line.times[ready[place]] <= room and not _has(state, ready[place]):
            return False
    return True
