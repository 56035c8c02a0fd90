"""The whale moves of Mirjalili and Lewis (2016), eqs. 12-21.

Each move takes one coordinate, one position, or a row per whale with a column of coefficients.
"""

from collections.abc import Collection

import numpy as np

from albpkit.model.arrays import Floats, Ints

RULES = ("encircle", "spiral", "random_search")
ENCIRCLE, SPIRAL, RANDOM_SEARCH = range(3)
Coefficient = float | Floats


def convergence_factor(generation: int, generations: int) -> float:
    """Eq. 14: a falls from 2 to 0 over the run."""
    return 2 - 2 * generation / generations


def coefficients(a: float, r1: Coefficient, r2: Coefficient) -> tuple[Coefficient, Coefficient]:
    """Eqs. 15-16: A and C, from two numbers that are uniform on [0, 1]."""
    return 2 * a * r1 - a, 2 * r2


def encircle(x: Floats, leader: Floats, A: Coefficient, C: Coefficient) -> Floats:
    """Eqs. 12-13: land near the leader."""
    return leader - A * np.abs(C * leader - x)


def random_search(x: Floats, other: Floats, A: Coefficient, C: Coefficient) -> Floats:
    """Eqs. 20-21: the same step, measured from a random whale."""
    return other - A * np.abs(C * other - x)


def spiral(x: Floats, leader: Floats, turn: Coefficient, b: float = 1.0) -> Floats:
    """Eqs. 17-18: swing about the leader. `turn` is the paper's l, on [-1, 1]."""
    swing = np.exp(b * turn) * np.cos(2 * np.pi * turn)
    # Processors differ in the last bits of exp and cos; dropping them keeps runs repeatable.
    return np.abs(leader - x) * np.float32(swing) + leader


def pick_rules(
    p: Floats, A: Floats, rules: Collection[str] = RULES, spiral_probability: float = 0.5
) -> Ints:
    """Eq. 19: each whale's rule, as an index into RULES.

    A whale spirals if p >= 0.5. If not, it searches if |A| >= 1, and otherwise encircles. A rule
    that is switched off hands its whales to the other branch of the same test.
    """
    picked = np.where(np.abs(A) >= 1, RANDOM_SEARCH, ENCIRCLE)
    if "random_search" not in rules:
        picked[:] = ENCIRCLE
    elif "encircle" not in rules:
        picked[:] = RANDOM_SEARCH
    if set(rules) == {"spiral"}:
        picked[:] = SPIRAL
    elif "spiral" in rules:
        picked[p >= 1 - spiral_probability] = SPIRAL
    return picked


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
    """Move every whale once. Returns the new positions, and the rule that each whale took."""
    r1, r2, p, u, companion = rng.random((5, len(positions)))  # one draw of each per whale
    A, C = np.array(coefficients(a, r1, r2))
    turn = 2 * u - 1
    rule = pick_rules(p, A, rules, spiral_probability)
    moved = np.empty(positions.shape)
    for whale, x in enumerate(positions):
        if rule[whale] == ENCIRCLE:
            moved[whale] = encircle(x, leader, A[whale], C[whale])
        elif rule[whale] == SPIRAL:
            moved[whale] = spiral(x, leader, turn[whale], b)
        else:
            other = positions[int(companion[whale] * len(positions))]
            moved[whale] = random_search(x, other, A[whale], C[whale])
    return moved, rule


def random_weights(positions: Floats, leader: Floats, a: float, rng: np.random.Generator) -> Floats:
    """A move that ignores everything: the baseline that any search should beat."""
    return rng.random(positions.shape)
