"""Walks of a precedence graph, given as each task's direct predecessors. None is recursive."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from heapq import heappop, heappush

import numpy as np

from albpkit.model.arrays import Bools

Graph = Mapping[str, Sequence[str]]


def invert(graph: Graph) -> dict[str, list[str]]:
    """Predecessors to successors, or back."""
    inverse: dict[str, list[str]] = {task: [] for task in graph}
    for task, others in graph.items():
        for other in others:
            inverse[other].append(task)
    return inverse


def working_order(predecessors: Graph) -> tuple[str, ...]:
    """Every task after its predecessors, and otherwise in input order."""
    position = {task: index for index, task in enumerate(predecessors)}
    sorter = TopologicalSorter(predecessors)
    sorter.prepare()
    ready: list[tuple[int, str]] = []
    order = []
    while sorter.is_active():
        for task in sorter.get_ready():
            heappush(ready, (position[task], task))
        order.append(heappop(ready)[1])
        sorter.done(order[-1])
    return tuple(order)


def cycles(predecessors: Graph, most: int = 10) -> Iterator[list[str]]:
    """Precedence cycles that share no task, each as a path that ends where it began."""
    remaining = dict(predecessors)
    for _ in range(most):
        try:
            TopologicalSorter(remaining).prepare()
        except CycleError as error:
            yield error.args[1]
            remaining.update(dict.fromkeys(error.args[1], ()))
        else:
            return


def depths(predecessors: Graph) -> dict[str, int]:
    """Each task's column in the precedence diagram: the longest chain of tasks before it."""
    depth: dict[str, int] = {}
    for task in working_order(predecessors):
        depth[task] = 1 + max((depth[other] for other in predecessors[task]), default=-1)
    return depth


def ready_tasks(predecessors: Graph, placed: Iterable[str]) -> list[str]:
    """The tasks that are not placed yet, but whose predecessors all are, in input order."""
    done = set(placed)
    return [t for t, before in predecessors.items() if t not in done and done.issuperset(before)]


def all_followers(predecessors: Graph) -> Iterator[tuple[str, Bools]]:
    """Each task, with a mask over all tasks of those that follow it, directly or not."""
    successors = invert(predecessors)
    position = {task: index for index, task in enumerate(predecessors)}
    followers: dict[str, int] = {}  # as bits, which keeps 10,000 such sets small
    for task in working_order(successors):
        followers[task] = 0
        for other in successors[task]:
            followers[task] |= followers[other] | 1 << position[other]
    for task in predecessors:
        packed = np.frombuffer(followers[task].to_bytes(len(position) // 8 + 1, "little"), np.uint8)
        yield task, np.unpackbits(packed, count=len(position), bitorder="little").astype(bool)


def followers(predecessors: Graph) -> Iterator[tuple[str, list[str]]]:
    """Each task, with all tasks that follow it, directly or not."""
    tasks = np.array(list(predecessors), dtype=object)
    for task, follows in all_followers(predecessors):
        yield task, tasks[follows].tolist()


def positional_weights(successors: Graph, times: Mapping[str, int]) -> dict[str, int]:
    """Each task's time plus the times of all tasks that follow it, for whole times."""
    vector = np.array([times[task] for task in successors], np.int64)
    masks = all_followers(invert(successors))
    return {task: times[task] + int(follows @ vector) for task, follows in masks}
