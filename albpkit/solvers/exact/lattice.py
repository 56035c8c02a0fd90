"""The precedence-closed task sets: all that the first stations of some plan could hold."""

from array import array
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from albpkit.model.arrays import Ints
from albpkit.model.graph import invert
from albpkit.model.line import Line


class Links(NamedTuple):
    """From set s, link i in `start[s]:start[s + 1]` adds (or drops) `task[i]` to reach `to[i]`.

    Following links only by rising `rank` reaches each other set in just one way.
    """

    start: Ints
    task: Ints
    rank: Ints
    to: Ints


class Lattice(NamedTuple):
    sets: list[int]  # as bits; the first is empty and the last is full
    time: Ints
    grow: Links
    shrink: Links


def closed_sets(line: Line, give_up: Callable[[int], bool]) -> Lattice | None:
    """Every closed set, or None if `give_up(bytes used)` says so first."""
    index, times = line._index, list(line._ticks.values())
    needs = [sum(1 << index[task] for task in tasks) for tasks in line.predecessors.values()]
    frees = [[index[task] for task in tasks] for tasks in invert(line.predecessors).values()]
    sets, time, number = [0], [0], {0: 0}
    ready = {0: [task for task, mask in enumerate(needs) if not mask]}
    links, looked = array("q"), 0
    for source, members in enumerate(sets):
        if len(links) >= looked:
            looked += 20_000
            waiting = 8 * len(ready) * len(ready[source])
            if give_up(len(sets) * (250 + len(times) // 7) + 32 * len(links) + waiting):
                return None
        choices = ready.pop(source)
        for task in choices:
            grown = members | 1 << task
            if grown not in number:
                number[grown] = len(sets)
                freed = [other for other in frees[task] if needs[other] & ~grown == 0]
                ready[len(sets)] = [other for other in choices if other != task] + freed
                sets.append(grown)
                time.append(time[source] + times[task])
            links.extend((source, task, number[grown]))
    smaller, added, larger = np.frombuffer(links, np.int64).reshape(-1, 3).T
    rank = np.array([line._rank[task] for task in line.tasks], np.int64)[added]

    def links_from(sources: Ints, ranks: Ints, targets: Ints) -> Links:
        order = sources.argsort(kind="stable")
        start = np.concatenate([[0], np.bincount(sources, minlength=len(sets)).cumsum()])
        return Links(start, added[order], ranks[order], targets[order])

    grow, shrink = links_from(smaller, rank, larger), links_from(larger, len(times) - rank, smaller)
    return Lattice(sets, np.array(time, np.int64), grow, shrink)
