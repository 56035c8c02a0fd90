"""Where the precedence graph's tasks go: in columns, ordered so that few arcs cross."""

from itertools import pairwise

import numpy as np
from scipy.optimize import isotonic_regression

from albpkit.model import graph
from albpkit.model.line import Line

Node = str | tuple[str, str, int]  # a task, or the place where an arc passes a column
Point = tuple[float, float]
MOST_BENDS = 3000
BEND_HEIGHT = 0.3  # a task is 1 high


def arrange(line: Line) -> tuple[dict[str, Point], list[list[Point]]]:
    """Each task's (column, height), and each arc as a path that steers clear of other tasks."""
    column: dict[Node, int] = dict(_columns(line).items())
    arcs = [(before, task) for task in line.order for before in line.predecessors[task]]
    bend = sum(column[b] - column[a] - 1 for a, b in arcs) <= MOST_BENDS
    paths: list[list[Node]] = []
    for a, b in arcs:
        bends = {(a, b, c): c for c in range(column[a] + 1, column[b]) if bend}
        column.update(bends.items())
        paths.append([a, *bends, b])
    left: dict[Node, list[Node]] = {node: [] for node in column}
    right: dict[Node, list[Node]] = {node: [] for node in column}
    for start, end in (step for path in paths for step in pairwise(path)):
        right[start].append(end)
        left[end].append(start)
    layers: list[list[Node]] = [[] for _ in range(max(column.values()) + 1)]
    for node, place in column.items():
        layers[place].append(node)
    height = dict.fromkeys(column, 0.0)
    both = {node: left[node] + right[node] for node in column}
    sweeps = [(layers, left), (layers[::-1], right)] * 3 + [
        (layers, both),
        (layers[::-1], both),
    ] * 3
    for order, neighbours in sweeps[: None if len(column) < 2000 else 1]:
        for layer in order:
            _settle(layer, neighbours, height)
    where = {node: (float(column[node]), height[node]) for node in column}
    return {task: where[task] for task in line.tasks}, [[where[n] for n in path] for path in paths]


def _columns(line: Line) -> dict[str, int]:
    """As early as possible, as in textbooks; larger lines keep side branches near their join."""
    column, after = graph.depths(line.predecessors), graph.invert(line.predecessors)
    for task in reversed(line.order) if len(line.tasks) > 15 else ():
        if len(after[task]) >= max(len(line.predecessors[task]), 1):
            column[task] = min(column[other] for other in after[task]) - 1
    return column


def _settle(
    layer: list[Node], neighbours: dict[Node, list[Node]], height: dict[Node, float]
) -> None:
    """Move each node as near to its neighbours' mean height as the others leave room for."""
    if not layer:
        return
    wish = {
        n: sum(map(height.__getitem__, neighbours[n] or [n])) / len(neighbours[n] or [n])
        for n in layer
    }
    layer.sort(key=wish.__getitem__)
    sizes = np.array([1 if isinstance(node, str) else BEND_HEIGHT for node in layer])
    packed = sizes.cumsum() - sizes / 2
    slack = isotonic_regression([wish[node] for node in layer] - packed).x
    height.update(zip(layer, (packed + slack).tolist(), strict=True))
