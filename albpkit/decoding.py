"""From a whale (one weight per task) to a plan: order the tasks, cut the order, staff the cuts."""

import math

import numpy as np
from numpy.typing import ArrayLike

from albpkit.compiled import compiled, copy_into, inner
from albpkit.errors import InputError
from albpkit.model.arrays import Arrays, Floats, Ints
from albpkit.model.line import Line
from albpkit.model.plan import Plan
from albpkit.staffing import least_learning, staffed_plan


@compiled
def order_tasks(line: Arrays, weights: Floats) -> Ints:
    """Step 1: again and again, take the heaviest task whose predecessors are all placed."""
    count = len(weights)
    order, waiting = np.empty(count, np.int64), np.empty(count, np.int64)
    ready, size = np.empty(count, np.int64), 0  # a binary heap with the heaviest task on top
    for task in range(count):
        waiting[task] = line.before_start[task + 1] - line.before_start[task]
        if waiting[task] == 0:
            size = _push(ready, size, task, weights)
    for place in range(count):
        task = order[place] = ready[0]
        size = _pop(ready, size, weights)
        for arc in range(line.after_start[task], line.after_start[task + 1]):
            successor = line.after[arc]
            waiting[successor] -= 1
            if waiting[successor] == 0:
                size = _push(ready, size, successor, weights)
    return order


@compiled
def cut_order(line: Arrays, order: Ints) -> Ints:
    """Step 2: each task's station, for the shortest cycle time that this order allows."""
    total = longest = 0
    for task in order:
        total, longest = total + line.times[task], max(longest, line.times[task])
    low = max(longest, -(-total // line.stations))
    high = low + longest  # always enough: a station that overflows holds an even share already
    station_of = np.empty(len(order), np.int64)
    while low < high:
        middle = (low + high) // 2
        if fill_stations(line, order, middle, station_of):
            high = middle
        else:
            low = middle + 1
    fill_stations(line, order, high, station_of)
    return station_of


@inner
def fill_stations(line: Arrays, order: Ints, cycle_time: int, station_of: Ints) -> bool:
    """Fill each station in turn, keeping a task for every later one. True if all tasks fit."""
    station = load = 0
    for place in range(len(order)):
        time = line.times[order[place]]
        full = (load + time > cycle_time) | (len(order) - place < line.stations - station)
        station, load = station + full, time if full else load + time
        station_of[order[place]] = station
    return station < line.stations


@compiled
def score(line: Arrays, station_of: Ints) -> tuple[float, float, float]:
    """Step 3: CT, SI and WSI in ticks, with the best staffing."""
    loads = np.zeros(line.stations, np.int64)
    for task in range(len(station_of)):
        loads[station_of[task]] += line.times[task]
    cycle, squares = 0, 0.0
    for load in loads:
        cycle = max(cycle, load)
    for load in loads:
        squares += float(cycle - load) ** 2
    learning = least_learning(line.lessons, station_of, line.stations)
    return float(cycle), math.sqrt(squares / line.stations), float(learning)


@compiled
def evaluate(line: Arrays, positions: Floats) -> tuple[Ints, Floats]:
    """All three steps for a whole population: each whale's stations and objectives, in ticks."""
    layouts, points = np.empty(positions.shape, np.int64), np.empty((len(positions), 3))
    orders = np.empty(positions.shape, np.int64)
    for whale in range(len(positions)):
        copy_into(orders[whale], order_tasks(line, positions[whale]))
        first = _first_equal_row(orders, whale)
        if first < whale:  # whales crowd together, so most orders have been decoded already
            copy_into(layouts[whale], layouts[first])
            points[whale, 0], points[whale, 1] = points[first, 0], points[first, 1]
            points[whale, 2] = points[first, 2]
        else:
            copy_into(layouts[whale], cut_order(line, orders[whale]))
            points[whale, 0], points[whale, 1], points[whale, 2] = score(line, layouts[whale])
    return layouts, points


def task_order(line: Line, weights: ArrayLike) -> list[str]:
    """Step 1, as task ids."""
    return [line.tasks[task] for task in order_tasks(line._arrays, _checked(line, weights))]


def decode(line: Line, weights: ArrayLike) -> Plan:
    """The plan that a whale stands for."""
    order = order_tasks(line._arrays, _checked(line, weights))
    return staffed_plan(line, cut_order(line._arrays, order))


def _checked(line: Line, weights: ArrayLike) -> Floats:
    try:
        values = np.array(weights, dtype=float)
        if values.shape == (len(line.tasks),) and np.isfinite(values).all():
            return values
    except (TypeError, ValueError):
        pass
    raise InputError(f"A whale is {len(line.tasks)} finite numbers, one for each task.")


@inner
def _goes_first(task: int, other: int, weights: Floats) -> bool:
    tie = weights[task] == weights[other]
    return bool((weights[task] > weights[other]) | (tie & (task < other)))


@inner
def _push(heap: Ints, size: int, task: int, weights: Floats) -> int:
    slot = size
    while slot > 0 and _goes_first(task, heap[(slot - 1) >> 1], weights):
        heap[slot], slot = heap[(slot - 1) >> 1], (slot - 1) >> 1
    heap[slot] = task
    return size + 1


@inner
def _pop(heap: Ints, size: int, weights: Floats) -> int:
    """Sink the gap at the top to a leaf, and push the last task in there."""
    slot, child = 0, 1
    while child < size - 1:
        child += _goes_first(heap[child + 1], heap[child], weights)
        heap[slot], slot, child = heap[child], child, 2 * child + 1
    _push(heap, slot, heap[size - 1], weights)
    return size - 1


@inner
def _first_equal_row(rows: Ints, row: int) -> int:
    for earlier in range(row):
        column = rows.shape[1] - 1
        while column >= 0 and rows[earlier, column] == rows[row, column]:
            column -= 1
        if column < 0:
            return earlier
    return row
