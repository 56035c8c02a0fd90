"""What makes one search tree differ from another. None of it can change what a tree proves."""

from typing import NamedTuple

import numpy as np

from albpkit.model.arrays import Ints
from albpkit.solvers.search.bounds import Bounds
from albpkit.solvers.search.chance import Rng, between
from albpkit.solvers.search.graph import BACK, FRONT, Graph

EITHER = -1  # a side that is chosen when the search first gets there
STATION_VALUE = 2**30  # of tasks that fill a station; whole numbers add up alike on any processor

# No setting suits every line, so each tree draws its own from these ranges.
SIDES = (EITHER, EITHER, FRONT, BACK)
LONG_BONUS = (0.01, 0.5)  # long tasks are placed early, while short ones are left to fill the gaps
TAIL_BONUS = (0.04, 0.3)  # so are tasks that hold up much other work
VALUE_NOISE = (0.001, 0.03)
ORDER_NOISE = 0.1
LOADS = (2, 16)
PATIENCE = (0.01, 0.2)


class Style(NamedTuple):
    sides: Ints  # [depth]: the end of the line at which this station is added
    values: Ints  # [side, task]: the nodes whose tasks are worth most are expanded first
    priority: Ints  # [side]: the tasks, ending with the one to try first in a load
    codes: Ints  # [task]: random bits, for the hash
    loads: int  # children at the first visit to a node
    patience: int  # the rank that a node loses at each visit

    @classmethod
    def random(cls, graph: Graph, bounds: Bounds, rng: Rng) -> "Style":
        tasks = len(graph.times)
        length = graph.times / bounds.cycle
        tail = bounds.finish[::-1] / bounds.finish.max()
        bonus = between(LONG_BONUS, rng) * length + between(TAIL_BONUS, rng) * tail
        bonus += between(VALUE_NOISE, rng) * rng.random(tasks)
        # Equal times get equal noise, so that a task is tried before those that it dominates.
        noise = rng.random(tasks)[np.unique(graph.times, return_inverse=True)[1]]
        mix = rng.random()
        urgency = mix * tail + (1 - mix) * length / length.max() + ORDER_NOISE * noise
        return cls(
            sides=np.full(tasks, rng.choice(SIDES), np.int64),
            values=(STATION_VALUE * length * (1 + bonus)).astype(np.int64),
            priority=np.argsort(urgency, axis=1, kind="stable"),
            codes=rng.integers(2**62, size=tasks),
            loads=int(between(LOADS, rng)),
            patience=int(STATION_VALUE * between(PATIENCE, rng)),
        )
