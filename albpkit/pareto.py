"""Dominance, layers and crowding, and MOWOA's archive and leader (Figures 1 and 2).

`points` has a row of objectives, all minimised, for each plan.
"""

from collections.abc import Sequence

import numpy as np

from albpkit.model.arrays import Bools, Floats, Ints, Matrix


def dominates(first: Sequence[float], second: Sequence[float]) -> bool:
    """No worse in any objective, and better in at least one."""
    pairs = list(zip(first, second, strict=True))
    return all(a <= b for a, b in pairs) and any(a < b for a, b in pairs)


def is_dominated(point: Floats, points: Floats) -> bool:
    """Whether any of the points dominates this one."""
    no_worse = (points <= point).all(axis=1)
    better = (points < point).any(axis=1)
    return bool((no_worse & better).any())


def layers(points: Floats) -> Ints:
    """Each point's layer. Those that nothing dominates are layer 0; take them away, and repeat."""
    points = np.asarray(points, dtype=float)
    layer = np.zeros(len(points), np.int64)
    remaining = list(range(len(points)))
    while remaining:
        rivals = points[remaining]
        remaining = [row for row in remaining if is_dominated(points[row], rivals)]
        layer[remaining] += 1
    return layer


def crowding(points: Floats) -> Floats:
    """Eq. 22, read as NSGA-II's: the gaps between each point's neighbours. Ends get infinity."""
    distance = np.zeros(len(points))
    for values in np.asarray(points, dtype=float).T:
        order = values.argsort(kind="stable")
        ranked = values[order]
        span = ranked[-1] - ranked[0]
        if span > 0:
            gaps = ranked[2:] - ranked[:-2]  # from the neighbour below to the neighbour above
            distance[order[1:-1]] += gaps / span
            distance[order[0]] = np.inf
            distance[order[-1]] = np.inf
    return distance


def update_archive(points: Floats, layouts: Ints, size: int) -> Ints:
    """Figure 1: which of the merged archive and population stay, as row numbers.

    The archive is refilled layer by layer. In the last layer, the least crowded points stay.
    [ours] Another plan for a point that stays gets only a place that distinct points leave.
    """
    points = np.asarray(points, dtype=float)
    candidates = first_of_each(np.column_stack([points, layouts]))  # a copy adds nothing
    if len(candidates) <= size:
        return candidates
    layer = layers(points[candidates])
    last_layer = sorted(layer)[size - 1]
    safe = candidates[layer < last_layer]
    contested = candidates[layer == last_layer]
    distinct = contested[first_of_each(points[contested])]
    equals = np.setdiff1d(contested, distinct)
    if len(safe) + len(distinct) > size:
        least_crowded_first = np.argsort(-crowding(points[distinct]), kind="stable")
        distinct = distinct[least_crowded_first]
    return np.concatenate([safe, distinct, equals])[:size]


def first_of_each(rows: Matrix) -> Ints:
    """The numbers of the rows that repeat no earlier row."""
    first: dict[tuple[float, ...], int] = {}
    for number, row in enumerate(rows.tolist()):
        first.setdefault(tuple(row), number)
    return np.array(list(first.values()), np.int64)


def leader_candidates(points: Floats) -> Bools:
    """Figure 2's selectSet [ours]: the non-dominated whales that are best in some objective."""
    points = np.asarray(points, dtype=float)
    best = points.min(axis=0)
    return np.array([any(point == best) and not is_dominated(point, points) for point in points])


def choose_leader(points: Floats, rng: np.random.Generator) -> int:
    """Figure 2: one of the candidates at random, as a row number.

    [ours] The objective is drawn first. Many whales may share one plan, and would otherwise
    outvote the even pull toward each objective that the paper asks for.
    """
    points = np.asarray(points, dtype=float)
    candidates = np.flatnonzero(leader_candidates(points))
    objective = int(rng.random() * points.shape[1])
    values = points[candidates, objective]
    best = candidates[values == values.min()]
    return int(best[int(rng.random() * len(best))])
