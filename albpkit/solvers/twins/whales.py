"""The twin of `whales.swim`. The three moves themselves are the lesson's, compiled as they are."""

from collections.abc import Collection

import numpy as np

from albpkit import whales
from albpkit.model.arrays import Floats, Ints
from albpkit.solvers.twins.compiling import compiled, inner
from albpkit.whales import ENCIRCLE, RULES, SPIRAL

encircle = inner(whales.encircle)
spiral = inner(whales.spiral)
random_search = inner(whales.random_search)


def swim(
    positions: Floats,
    leader: Floats,
    a: float,
    rng: np.random.Generator,
    *,
    rules: Collection[str] = RULES,
    b: float = 1.0,
    spiral_probability: float = 0.5,
) -> tuple[Floats, Ints]:
    r1, r2, p, u, companion = rng.random((5, len(positions)))
    A, C = map(np.asarray, whales.coefficients(a, r1, r2))
    rule = whales.pick_rules(p, A, rules, spiral_probability)
    others = (companion * len(positions)).astype(np.int64)
    return _move_each(positions, leader, others, rule, A, C, 2 * u - 1, float(b)), rule


@compiled
def _move_each(
    x: Floats, leader: Floats, other: Ints, rule: Ints, A: Floats, C: Floats, turn: Floats, b: float
) -> Floats:
    moved = np.empty_like(x)
    for whale in range(len(x)):
        # Read once, so that the compiler can lift the spiral's exp and cos out of the loop.
        its_A = A[whale]
        its_C = C[whale]
        its_turn = turn[whale]
        companion = other[whale]
        if rule[whale] == ENCIRCLE:
            for i in range(len(leader)):
                moved[whale, i] = encircle(x[whale, i], leader[i], its_A, its_C)
        elif rule[whale] == SPIRAL:
            for i in range(len(leader)):
                moved[whale, i] = spiral(x[whale, i], leader[i], its_turn, b)
        else:
            for i in range(len(leader)):
                moved[whale, i] = random_search(x[whale, i], x[companion, i], its_A, its_C)
    return moved
