"""The whale algorithm on the simplest test problem there is: get near a given point."""

from collections.abc import Collection
from typing import NamedTuple

import numpy as np

from albpkit import whales
from albpkit.model.arrays import Floats, Ints
from albpkit.model.checks import checked_rules
from albpkit.model.errors import number_between, whole_number

BOUND = 10.0


class Swim(NamedTuple):
    """Arrays by generation, from generation 0."""

    positions: Floats
    rules: Ints  # the index in `whales.RULES` of each whale's last move; -1 at the start
    leaders: Floats
    errors: Floats  # the leader's distance from the optimum
    optimum: Floats


def swim(
    shift: float = 0,
    *,
    dimensions: int = 2,
    size: int = 30,
    generations: int = 40,
    rules: Collection[str] = whales.RULES,
    seed: int = 0,
) -> Swim:
    """Search from -10 to 10 for an optimum that lies `shift` from the origin on each axis."""
    rng = np.random.default_rng(whole_number("seed", seed, least=0))
    rules = checked_rules(rules, whales.RULES)
    shift = number_between("shift", shift, -BOUND, BOUND)
    optimum = shift * (-1.0) ** np.arange(whole_number("dimensions", dimensions))
    positions = rng.uniform(-BOUND, BOUND, (whole_number("size", size), dimensions))
    taken = np.full(size, -1)
    leader = positions[0]
    error = np.inf
    frames = []
    for generation in range(whole_number("generations", generations) + 1):
        distances = np.sqrt(((positions - optimum) ** 2).sum(axis=1))
        if distances.min() < error:
            leader = positions[distances.argmin()]
            error = distances.min()
        frames.append((positions, taken, leader, error))
        a = whales.convergence_factor(generation, generations)
        positions, taken = whales.swim(positions, leader, a, rng, rules=rules)
        positions = positions.clip(-BOUND, BOUND)
    all_positions, all_taken, leaders, errors = map(np.array, zip(*frames, strict=True))
    return Swim(all_positions, all_taken, leaders, errors, optimum)
