"""From a whale (one weight per task) to a plan: order the tasks, cut the order, staff the cuts."""

import math

import numpy as np
from numpy.typing import ArrayLike

from albpkit.model.arrays import Arrays, Floats, Ints
from albpkit.model.errors import InputError
from albpkit.model.line import Line
from albpkit.model.plan import Plan
from albpkit.solvers.twins import ready
from albpkit.solvers.twins.compiling import compiled, copy_into, inner
from albpkit.staffing import least_learning, staffed_plan


@inner
def order_tasks(line: Arrays, weights: Floats, order: Ints, scratch: Ints) -> None:
    """Step 1: again and again, take the heaviest task whose predecessors are all placed."""
    waiting, short, heap, sizes = scratch[0], scratch[1], scratch[2], (0, 0)
    for task in range(len(weights)):
        waiting[task] = line.before_start[task + 1] - line.before_start[task]
        if waiting[task] == 0:
            sizes = ready.add(short, heap, sizes, task, weights)
    for place in range(len(weights)):
        task, sizes = ready.take_heaviest(short, heap, sizes, weights)
        order[place] = task
        for arc in range(line.after_start[task], line.after_start[task + 1]):
            successor = line.after[arc]
            waiting[successor] -= 1
            if waiting[successor] == 0:
                sizes = ready.add(short, heap, sizes, successor, weights)


@compiled
def cut_order(line: Arrays, order: Ints) -> Ints:
    """Step 2: each task's station, for the shortest cycle time that this order allows."""
    done, longest = np.zeros(len(order) + 1, np.int64), 0  # done[p]: the work before place p
    for place in range(len(order)):
        done[place + 1] = done[place] + line.times[order[place]]
        longest = max(longest, line.times[order[place]])
    low = max(longest, -(-done[-1] // line.stations))
    high = low + longest  # always enough: a station that overflows holds an even share already
    while low < high:
        fits, next_worth_trying = try_cycle_time(done, line.stations, (low + high) // 2)
        low, high = (low, next_worth_trying) if fits else (next_worth_trying, high)
    station_of, station, start = np.empty(len(order), np.int64), 0, 0
    for place in range(len(order)):  # fill each station in turn, but keep a task for each later one
        if done[place + 1] - done[start] > high or len(order) - place < line.stations - station:
            station, start = station + 1, place
        station_of[order[place]] = station
    return station_of


@inner
def try_cycle_time(done: Ints, stations: int, cycle_time: int) -> tuple[bool, int]:
    """If the tasks fit: the largest load. If not: the least cycle time that would move a cut."""
    end, fullest, overflow = 0, 0, int(done[-1])
    for _ in range(stations):
        before = int(done[end])
        while end < len(done) - 1 and done[end + 1] - before <= cycle_time:
            end += 1
        fullest = max(fullest, int(done[end]) - before)
        if end == len(done) - 1:
            return True, fullest
        overflow = min(overflow, int(done[end + 1]) - before)
    return False, overflow


@compiled
def score(line: Arrays, station_of: Ints) -> tuple[float, float, float]:
    """Step 3: CT, SI and WSI in ticks, with the best staffing."""
    loads = np.zeros(line.stations, np.int64)
    for task in range(len(station_of)):
        loads[station_of[task]] += line.times[task]
    cycle, squares = 0, 0.0
    for load in loads:
        cycle = max(cycle, int(load))
    for load in loads:
        squares += float(cycle - load) ** 2
    learning = least_learning(line.lessons, station_of, line.stations)
    return float(cycle), math.sqrt(squares / line.stations), float(learning)


@compiled
def evaluate(line: Arrays, positions: Floats) -> tuple[Ints, Floats]:
    """All three steps for a whole population: each whale's stations and objectives, in ticks."""
    layouts, points = np.empty(positions.shape, np.int64), np.empty((len(positions), 3))
    orders, checksums = order_all(line, positions), np.empty((2, len(positions)), np.int64)
    for whale in range(len(positions)):
        # Whales crowd together, so many an order, and many a layout, has been met already.
        twin = _first_equal_row(orders, checksums[0], whale)
        copy_into(layouts[whale], layouts[twin] if twin < whale else cut_order(line, orders[whale]))
        twin = _first_equal_row(layouts, checksums[1], whale)
        if twin < whale:
            points[whale, 0], points[whale, 1] = points[twin, 0], points[twin, 1]
            points[whale, 2] = points[twin, 2]
        else:
            points[whale, 0], points[whale, 1], points[whale, 2] = score(line, layouts[whale])
    return layouts, points


@compiled
def order_all(line: Arrays, positions: Floats) -> Ints:
    """Step 1 for each row of weights."""
    orders, scratch = np.empty(positions.shape, np.int64), np.empty((3, len(line.times)), np.int64)
    for whale in range(len(positions)):
        order_tasks(line, positions[whale], orders[whale], scratch)
    return orders


def task_order(line: Line, weights: ArrayLike) -> list[str]:
    """Step 1, as task ids."""
    return [line.tasks[task] for task in _order(line, weights)]


def decode(line: Line, weights: ArrayLike) -> Plan:
    """The plan that a whale stands for."""
    return staffed_plan(line, cut_order(line._arrays, _order(line, weights)))


def _order(line: Line, weights: ArrayLike) -> Ints:
    try:
        values = np.array(weights, dtype=float)
        if values.shape == (len(line.tasks),) and np.isfinite(values).all():
            return np.asarray(order_all(line._arrays, values[None])[0])
    except (TypeError, ValueError):
        pass
    raise InputError(f"A whale is {len(line.tasks)} finite numbers, one for each task.")


@inner
def _first_equal_row(rows: Ints, checksums: Ints, row: int) -> int:
    checksum = 0
    for column in range(rows.shape[1]):
        checksum += rows[row, column] * (column * column + 1)
    checksums[row] = checksum
    for earlier in range(row):
        if checksums[earlier] == checksum:
            differences = 0
            for column in range(rows.shape[1]):
                differences += rows[earlier, column] != rows[row, column]
            if differences == 0:
                return earlier
    return row
