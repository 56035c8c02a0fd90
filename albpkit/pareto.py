"""Dominance, layers and crowding, and MOWOA's archive and leader (Figures 1 and 2).

`points` is a float array with a row of objectives, all minimised, for each plan.
"""

from collections.abc import Sequence

import numpy as np

from albpkit.model.arrays import Bools, Floats, Ints
from albpkit.solvers.twins.compiling import compiled, inner


def dominates(first: Sequence[float], second: Sequence[float]) -> bool:
    """No worse in any objective, and better in at least one."""
    pairs = list(zip(first, second, strict=True))
    return all(a <= b for a, b in pairs) and any(a < b for a, b in pairs)


def layers(points: Floats) -> Ints:
    """Each point's layer: 0 if nothing dominates it, 1 if only layer 0 does, and so on."""
    points = np.ascontiguousarray(points, dtype=float)
    return _layers_in_order(points, np.lexsort(points.T[::-1]))


@compiled
def _layers_in_order(points: Floats, order: Ints) -> Ints:
    """In dictionary order, a point can only be dominated by those before it."""
    layer = np.zeros(len(points), np.int64)
    for place in range(len(order)):
        point, depth = order[place], 0
        for earlier in range(place - 1, -1, -1):
            other = order[earlier]
            if layer[other] >= depth and _no_worse(points, other, point):
                depth = layer[other] + (not _no_worse(points, point, other))
        layer[point] = depth
    return layer


def crowding(points: Floats) -> Floats:
    """Eq. 22, read as NSGA-II's: the gaps between each point's neighbours. Ends get infinity."""
    distance = np.zeros(len(points))
    for values in np.asarray(points, dtype=float).T:
        order = values.argsort(kind="stable")
        ranked = values[order]
        if ranked[-1] > ranked[0]:
            distance[order[1:-1]] += (ranked[2:] - ranked[:-2]) / (ranked[-1] - ranked[0])
            distance[order[0]] = distance[order[-1]] = np.inf
    return distance


def update_archive(points: Floats, layouts: Ints, size: int) -> Ints:
    """Figure 1: which of the merged archive and population stay, as row numbers."""
    new_point, new_plan = _first_sightings(points, layouts)
    candidates = new_plan.nonzero()[0]  # a second copy of a plan adds nothing
    if len(candidates) <= size:
        return candidates
    layer = layers(points.take(candidates, axis=0))
    last = np.sort(layer)[size - 1]  # the layer in which the archive fills up
    contested = candidates[layer == last]
    # Distinct points first, least crowded first; other plans for the same points after them.
    distinct, twins = contested[new_point[contested]], contested[~new_point[contested]]
    safe = candidates[layer < last]
    if len(safe) + len(distinct) > size:
        distinct = distinct[(-crowding(points.take(distinct, axis=0))).argsort(kind="stable")]
    return np.concatenate([safe, distinct, twins])[:size]


@compiled
def _first_sightings(points: Floats, layouts: Ints) -> tuple[Bools, Bools]:
    """For each row: is it the first with these objectives, and the first with this layout?"""
    seen_point, seen_plan = np.zeros(len(points), np.bool_), np.zeros(len(points), np.bool_)
    for row in range(len(points)):
        for earlier in range(row):
            if points[row, 1] == points[earlier, 1] and _are_equal(points, row, earlier):
                seen_point[row], differences = True, 0
                for task in range(layouts.shape[1]):
                    differences += layouts[row, task] != layouts[earlier, task]
                if differences == 0:
                    seen_plan[row] = True
                    break
    return ~seen_point, ~seen_plan


@compiled
def leader_candidates(points: Floats) -> Bools:
    """Figure 2's selectSet: the non-dominated whales that are best in some objective."""
    chosen = np.zeros(len(points), np.bool_)
    for objective in range(points.shape[1]):
        best, previous = np.inf, -1
        for whale in range(len(points)):
            best = min(best, points[whale, objective])
        for whale in range(len(points)):
            if points[whale, objective] == best:
                repeat = previous >= 0 and _are_equal(points, previous, whale)
                chosen[whale] = chosen[previous] if repeat else not _is_dominated(points, whale)
                previous = whale
    return chosen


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


def choose_leader(points: Floats, rng: np.random.Generator) -> int:
    """Figure 2: one of the candidates at random, as a row number.

    [ours] The objective is drawn first. Many whales may share one plan, and would otherwise
    outvote the even pull toward each objective that the paper asks for.
    """
    candidates = leader_candidates(points).nonzero()[0]
    values = points[candidates, int(rng.random() * points.shape[1])]
    best = candidates[values == values.min()]
    return int(best[int(rng.random() * len(best))])
