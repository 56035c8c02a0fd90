"""From a whale (one weight per task) to a plan: order the tasks, cut the order, staff the cuts."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from numpy.typing import ArrayLike

from albpkit.model.checks import checked_order, checked_weights
from albpkit.model.graph import ready_tasks
from albpkit.model.line import Line
from albpkit.model.numbers import Exact
from albpkit.model.objectives import load
from albpkit.model.plan import Plan
from albpkit.staffing import staff


def decode(line: Line, weights: ArrayLike) -> Plan:
    """The plan that a whale stands for."""
    order = task_order(line, weights)
    layout = cut_into_stations(line, order)
    return staff(line, layout)


def task_order(line: Line, weights: ArrayLike) -> list[str]:
    """Step 1: again and again, take the heaviest task whose predecessors are all placed.

    [ours] Of equally heavy tasks, take the first in the input.
    """
    weight = dict(zip(line.tasks, checked_weights(line, weights), strict=True))
    order: list[str] = []
    while len(order) < len(line.tasks):
        ready = ready_tasks(line.predecessors, order)
        order.append(max(ready, key=lambda task: weight[task]))
    return order


def cut_into_stations(line: Line, order: Sequence[str]) -> list[list[str]]:
    """Step 2 [ours]: cut the order into n stations, with the shortest cycle time that it allows.

    Start from a cycle time that no plan can beat, and raise it until the tasks fit.
    """
    order = checked_order(line, order)
    even_share = Fraction(load(line, order), line.station_count)
    longest_task = max(line.exact_times.values())
    layout = fill_in_order(line, order, max(even_share, longest_task))
    while len(layout) > line.station_count:
        # Nothing changes until some station has room for the first task of the next.
        cycle_time = min(load(line, [*tasks, after[0]]) for tasks, after in pairwise(layout))
        layout = fill_in_order(line, order, cycle_time)
    return layout


def fill_in_order(line: Line, order: Sequence[str], cycle_time: Exact) -> list[list[str]]:
    """Fill one station after another, but keep a task for each station that is still empty."""
    layout: list[list[str]] = [[]]
    time_left = cycle_time
    for place, task in enumerate(order):
        tasks_left = len(order) - place
        empty_stations = line.station_count - len(layout)
        if line.exact_times[task] > time_left or tasks_left <= empty_stations:
            layout.append([])
            time_left = cycle_time
        layout[-1].append(task)
        time_left -= line.exact_times[task]
    return layout
