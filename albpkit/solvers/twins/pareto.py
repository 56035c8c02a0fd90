"""The twins of `pareto.layers`, `update_archive` and `choose_leader`."""

import numpy as np

from albpkit.model.arrays import Bools, Floats, Ints
from albpkit.pareto import crowding
from albpkit.solvers.twins.compiling import compiled, inner


def layers(points: Floats) -> Ints:
    points = np.ascontiguousarray(points, dtype=float)
    return _layers_in_order(points, np.lexsort(points.T[::-1]))


def update_archive(points: Floats, layouts: Ints, size: int) -> Ints:
    is_new_point, is_new_plan = _first_sightings(points, layouts)
    candidates = is_new_plan.nonzero()[0]
    if len(candidates) <= size:
        return candidates
    layer = layers(points.take(candidates, axis=0))
    last_layer = np.sort(layer)[size - 1]
    safe = candidates[layer < last_layer]
    contested = candidates[layer == last_layer]
    distinct = contested[is_new_point[contested]]
    equals = contested[~is_new_point[contested]]
    if len(safe) + len(distinct) > size:
        distance = crowding(points.take(distinct, axis=0))
        distinct = distinct[(-distance).argsort(kind="stable")]
    return np.concatenate([safe, distinct, equals])[:size]


def choose_leader(points: Floats, rng: np.random.Generator) -> int:
    best = _best_in(points, int(rng.random() * points.shape[1]))
    return int(best[int(rng.random() * len(best))])


@compiled
def _layers_in_order(points: Floats, order: Ints) -> Ints:
    """In dictionary order, a point can only be dominated by those before it."""
    layer = np.zeros(len(points), np.int64)
    for place in range(len(order)):
        point = order[place]
        depth = 0
        for earlier in range(place - 1, -1, -1):
            other = order[earlier]
            if layer[other] >= depth and _no_worse(points, other, point):
                is_equal = _no_worse(points, point, other)
                depth = layer[other] if is_equal else layer[other] + 1
        layer[point] = depth
    return layer


@compiled
def _first_sightings(points: Floats, layouts: Ints) -> tuple[Bools, Bools]:
    """For each row: is it the first with these objectives, and the first with this layout?"""
    seen_point = np.zeros(len(points), np.bool_)
    seen_plan = np.zeros(len(points), np.bool_)
    for row in range(len(points)):
        for earlier in range(row):
            # Smoothness is nearly always what differs, so it is looked at first.
            if points[row, 1] == points[earlier, 1] and _are_equal(points, row, earlier):
                seen_point[row] = True
                if same_rows(layouts, row, earlier):
                    seen_plan[row] = True
                    break
    return ~seen_point, ~seen_plan


@compiled
def _best_in(points: Floats, objective: int) -> Ints:
    """The non-dominated rows that are best in one objective."""
    best = np.inf
    for row in range(len(points)):
        best = min(best, points[row, objective])
    rows = np.empty(len(points), np.int64)
    count = 0
    previous = -1
    dominated = False
    for row in range(len(points)):
        if points[row, objective] == best:
            if previous < 0 or not _are_equal(points, previous, row):
                dominated = _is_dominated(points, row)
            previous = row
            if not dominated:
                rows[count] = row
                count += 1
    return rows[:count]


@inner
def same_rows(rows: Ints, first: int, second: int) -> bool:
    same = True
    for column in range(rows.shape[1]):  # no early exit, which lets the compiler vectorise it
        same &= rows[first, column] == rows[second, column]
    return same


@inner
def _no_worse(points: Floats, first: int, second: int) -> bool:
    result = True
    for objective in range(points.shape[1]):
        result &= points[first, objective] <= points[second, objective]
    return result


@inner
def _are_equal(points: Floats, first: int, second: int) -> bool:
    return _no_worse(points, first, second) and _no_worse(points, second, first)


@inner
def _is_dominated(points: Floats, point: int) -> bool:
    for other in range(len(points)):
        if _no_worse(points, other, point) and not _no_worse(points, point, other):
            return True
    return False
