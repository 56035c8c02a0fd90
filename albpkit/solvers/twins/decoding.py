"""The twin of `decoding.decode`, for a whole population at once. Times are in ticks."""

import math

import numpy as np

from albpkit.model.arrays import Floats, Ints
from albpkit.solvers.twins import ready
from albpkit.solvers.twins.arrays import Arrays
from albpkit.solvers.twins.compiling import compiled, copy_into, inner
from albpkit.solvers.twins.pareto import same_rows
from albpkit.solvers.twins.staffing import least_learning


@compiled
def evaluate(line: Arrays, positions: Floats) -> tuple[Ints, Floats]:
    """All three steps: each whale's stations and objectives."""
    layouts = np.empty(positions.shape, np.int64)
    points = np.empty((len(positions), 3))
    orders = order_all(line, positions)
    order_sums = np.empty(len(positions), np.int64)
    layout_sums = np.empty(len(positions), np.int64)
    for whale in range(len(positions)):
        # Whales crowd together, so many an order, and many a layout, has been met already.
        first = _first_equal_row(orders, order_sums, whale)
        if first < whale:
            copy_into(layouts[whale], layouts[first])
        else:
            copy_into(layouts[whale], cut_order(line, orders[whale]))
        first = _first_equal_row(layouts, layout_sums, whale)
        if first < whale:
            copy_into(points[whale], points[first])
        else:
            points[whale, 0], points[whale, 1], points[whale, 2] = score(line, layouts[whale])
    return layouts, points


@compiled
def order_all(line: Arrays, positions: Floats) -> Ints:
    """Step 1 for each row of weights."""
    orders = np.empty(positions.shape, np.int64)
    scratch = np.empty((3, len(line.times)), np.int64)
    for whale in range(len(positions)):
        order_tasks(line, positions[whale], orders[whale], scratch)
    return orders


@inner
def order_tasks(line: Arrays, weights: Floats, order: Ints, scratch: Ints) -> None:
    """Step 1: again and again, take the heaviest task whose predecessors are all placed."""
    waiting = scratch[0]  # for so many predecessors
    short = scratch[1]
    heap = scratch[2]
    sizes = (0, 0)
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
    done = np.zeros(len(order) + 1, np.int64)  # done[p]: the work before place p
    longest = 0
    for place in range(len(order)):
        done[place + 1] = done[place] + line.times[order[place]]
        longest = max(longest, line.times[order[place]])
    even_share = (done[-1] + line.stations - 1) // line.stations
    low = max(longest, even_share)
    high = low + longest  # always enough: a station that overflows holds an even share already
    while low < high:
        fits, next_worth_trying = try_cycle_time(done, line.stations, (low + high) // 2)
        if fits:
            high = next_worth_trying
        else:
            low = next_worth_trying
    station_of = np.empty(len(order), np.int64)
    station = 0
    start = 0
    for place in range(len(order)):  # fill each station in turn, but keep a task for each later one
        if done[place + 1] - done[start] > high or len(order) - place < line.stations - station:
            station += 1
            start = place
        station_of[order[place]] = station
    return station_of


@inner
def try_cycle_time(done: Ints, stations: int, cycle_time: int) -> tuple[bool, int]:
    """If the tasks fit: the largest load. If not: the least cycle time that would move a cut."""
    end = 0
    fullest = 0
    overflow = int(done[-1])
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
    """Step 3: CT, SI and WSI, with the best staffing."""
    loads = np.zeros(line.stations, np.int64)
    for task in range(len(station_of)):
        loads[station_of[task]] += line.times[task]
    cycle = 0
    for load in loads:
        cycle = max(cycle, int(load))
    squares = 0.0
    for load in loads:
        squares += float(cycle - load) ** 2
    learning = least_learning(line.lessons, station_of, line.stations)
    return float(cycle), math.sqrt(squares / line.stations), float(learning)


@inner
def _first_equal_row(rows: Ints, checksums: Ints, row: int) -> int:
    checksum = 0
    for column in range(rows.shape[1]):
        checksum += rows[row, column] * (column * column + 1)
    checksums[row] = checksum
    for earlier in range(row):
        if checksums[earlier] == checksum and same_rows(rows, earlier, row):
            return earlier
    return row
