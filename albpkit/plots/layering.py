"""Where the precedence graph's tasks go: in columns, ordered so that few arcs cross."""

from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from scipy.optimize import isotonic_regression

from albpkit.model import graph
from albpkit.model.line import Line

Node = str | tuple[str, str, int]  # a task, or the bend where an arc passes a column
Neighbours = dict[Node, list[Node]]
Point = tuple[float, float]
Arc = tuple[str, str]
BEND_HEIGHT = 0.3  # a task is 1 high
LARGEST_TEXTBOOK_LINE = 15  # tasks
SWEEPS = 3  # more hardly move anything
# Larger graphs are too dense to read, so straight arcs and one sweep will do.
MOST_BENDS, MOST_NODES_SWEPT = 3000, 2000


class Drawing(NamedTuple):
    places: dict[str, Point]  # each task's (column, height)
    paths: dict[Arc, list[Point]]  # each steers clear of other tasks
    columns: float
    rows: float
    top: float


def arrange(line: Line) -> Drawing:
    """Remembered, since a graph is first measured, then drawn, and in a widget drawn again."""
    return _arranged(tuple((task, tuple(line.predecessors[task])) for task in line.tasks))


@lru_cache(maxsize=4)
def _arranged(tasks: tuple[tuple[str, tuple[str, ...]], ...]) -> Drawing:
    predecessors = dict(tasks)
    order = graph.working_order(predecessors)
    column: dict[Node, int] = dict(_columns(predecessors).items())
    arcs = [(before, task) for task in order for before in predecessors[task]]
    may_bend = sum(column[b] - column[a] - 1 for a, b in arcs) <= MOST_BENDS
    paths: dict[Arc, list[Node]] = {}
    for a, b in arcs:
        passed = range(column[a] + 1, column[b]) if may_bend else []
        bends = {(a, b, place): place for place in passed}
        column.update(bends.items())
        paths[a, b] = [a, *bends, b]
    height = _heights(column, list(paths.values()))
    where = {node: (float(column[node]), height[node]) for node in column}
    top = min(height.values())
    return Drawing(
        places={task: where[task] for task in predecessors},
        paths={arc: [where[node] for node in path] for arc, path in paths.items()},
        columns=max(column.values()) + 1,
        rows=max(height.values()) - top + 1,
        top=top,
    )


def _columns(predecessors: graph.Graph) -> dict[str, int]:
    """As early as possible, as in textbooks; larger lines keep side branches near their join."""
    column = graph.depths(predecessors)
    if len(predecessors) > LARGEST_TEXTBOOK_LINE:
        after = graph.invert(predecessors)
        for task in reversed(graph.working_order(predecessors)):
            if len(after[task]) >= max(len(predecessors[task]), 1):
                column[task] = min(column[other] for other in after[task]) - 1
    return column


def _heights(column: dict[Node, int], paths: list[list[Node]]) -> dict[Node, float]:
    """Sweep across the columns and back: following one side at first, then both."""
    left: Neighbours = {node: [] for node in column}
    right: Neighbours = {node: [] for node in column}
    for path in paths:
        for start, end in pairwise(path):
            right[start].append(end)
            left[end].append(start)
    both = {node: left[node] + right[node] for node in column}
    layers: list[list[Node]] = [[] for _ in range(max(column.values()) + 1)]
    for node, place in column.items():
        layers[place].append(node)
    backwards = layers[::-1]
    sweeps = [(layers, left), (backwards, right)] * SWEEPS
    sweeps += [(layers, both), (backwards, both)] * SWEEPS
    if len(column) >= MOST_NODES_SWEPT:
        sweeps = sweeps[:1]
    height = dict.fromkeys(column, 0.0)
    for order, neighbours in sweeps:
        for layer in order:
            if layer:
                _settle(layer, neighbours, height)
    return height


def _settle(layer: list[Node], neighbours: Neighbours, height: dict[Node, float]) -> None:
    """Move each node as near to its neighbours' mean height as the others leave room for."""
    wish = {}
    for node in layer:
        near = neighbours[node] or [node]
        wish[node] = sum(height[other] for other in near) / len(near)
    layer.sort(key=lambda node: wish[node])
    sizes = np.array([1 if isinstance(node, str) else BEND_HEIGHT for node in layer])
    packed = sizes.cumsum() - sizes / 2
    slack = isotonic_regression([wish[node] for node in layer] - packed).x
    height.update(zip(layer, (packed + slack).tolist(), strict=True))
