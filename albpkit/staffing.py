"""Staffing at speed: the Hungarian method in its shortest-path form, for the solvers' loops."""

import numpy as np

from albpkit.model.arrays import Ints
from albpkit.model.constraints import violations
from albpkit.model.errors import raise_all
from albpkit.model.line import Line
from albpkit.model.objectives import Layout
from albpkit.model.plan import Plan
from albpkit.solvers.twins.compiling import compiled

HUGE = 2**62


@compiled
def learning_table(lessons: Ints, station_of: Ints, stations: int) -> Ints:
    """Eq. 3 in ticks."""
    table = np.zeros((stations, lessons.shape[1]), np.int64)
    for task in range(len(station_of)):
        station = station_of[task]
        for worker in range(lessons.shape[1]):
            table[station, worker] += lessons[task, worker]
    return table


@compiled
def cheapest_workers(table: Ints) -> Ints:
    """The worker for each station. Prices stand in for subtracting from rows and columns."""
    stations, workers = table.shape
    worker_at = np.zeros(stations, np.int64)
    scratch = np.zeros((5, workers), np.int64)
    price, holder, distance = scratch[0], scratch[1], scratch[2]
    came_from, settled = scratch[3], scratch[4]
    for worker in range(workers):
        holder[worker] = -1
    for newcomer in range(stations):
        # Dijkstra: the cheapest chain of workers changing places that ends at a free worker.
        for worker in range(workers):
            distance[worker], settled[worker] = HUGE, 0
        station, offset, nearest = newcomer, 0, 0
        while station >= 0:
            least = HUGE
            for worker in range(workers):
                through = offset + table[station, worker] + price[worker] + settled[worker]
                shorter = through < distance[worker]
                came_from[worker] = station if shorter else came_from[worker]
                distance[worker] = min(through, distance[worker])
                # Among equals a free worker comes first, which ends the search sooner.
                key = 2 * distance[worker] + (holder[worker] >= 0) + settled[worker]
                nearest = worker if key < least else nearest
                least = min(key, least)
            settled[nearest], station = HUGE, holder[nearest]
            offset = distance[nearest] - table[station, nearest] - price[nearest]
        for worker in range(workers):
            price[worker] += distance[nearest] - distance[worker] if settled[worker] else 0
        while station != newcomer:
            station = holder[nearest] = came_from[nearest]
            worker_at[station], nearest = nearest, worker_at[station]
    return worker_at


@compiled
def least_learning(lessons: Ints, station_of: Ints, stations: int) -> int:
    """Eq. 4 in ticks, under the best staffing."""
    total = 0
    if lessons.shape[1] > 0:
        table = learning_table(lessons, station_of, stations)
        worker_at = cheapest_workers(table)
        for station in range(stations):
            total += table[station, worker_at[station]]
    return total


def staffed_plan(line: Line, station_of: Ints) -> Plan:
    """The optimally staffed plan that puts task number i at station number `station_of[i]`."""
    layout: list[list[str]] = [[] for _ in range(line.stations)]
    for task, station in zip(line.tasks, station_of.tolist(), strict=True):
        layout[station].append(task)
    if not line.workers:
        return Plan(line, layout)
    chosen = cheapest_workers(learning_table(line._arrays.lessons, station_of, line.stations))
    return Plan(line, layout, [line.workers[worker] for worker in chosen])


def staff(line: Line, layout: Layout) -> Plan:
    """The plan with these tasks at each station and the least learning time."""
    raise_all([repr(broken) for broken in violations(line, layout)])
    station = {task: k for k, tasks in enumerate(layout) for task in tasks}
    return staffed_plan(line, np.array([station[task] for task in line.tasks], np.int64))
