"""The whale moves of Mirjalili and Lewis (2016), eqs. 12-21.

Each move takes one coordinate, one position, or a row per whale with a column of coefficients.
"""

from collections.abc import Collection

import numpy as np

from albpkit.model.arrays import Floats, Ints
from albpkit.model.errors import InputError
from albpkit.solvers.twins.compiling import compiled, inner

RULES = ("encircle", "spiral", "random_search")
Coefficient = float | Floats


def convergence_factor(generation: int, generations: int) -> float:
    """Eq. 14: a falls from 2 to 0 over the run."""
    return 2 - 2 * generation / generations


def coefficients(a: float, r1: Coefficient, r2: Coefficient) -> tuple[Coefficient, Coefficient]:
    """Eqs. 15-16: A and C, from two numbers that are uniform on [0, 1]."""
    return 2 * a * r1 - a, 2 * r2


@inner
def encircle(x: Floats, leader: Floats, A: Coefficient, C: Coefficient) -> Floats:
    """Eqs. 12-13: land near the leader."""
    return leader - A * np.abs(C * leader - x)


@inner
def random_search(x: Floats, other: Floats, A: Coefficient, C: Coefficient) -> Floats:
    """Eqs. 20-21: the same step, measured from a random whale."""
    return other - A * np.abs(C * other - x)


@inner
def spiral(x: Floats, leader: Floats, turn: Coefficient, b: float = 1.0) -> Floats:
    """Eqs. 17-18: swing about the leader. `turn` is the paper's l, on [-1, 1]."""
    swing = np.exp(b * turn) * np.cos(2 * np.pi * turn)
    # Processors differ in the last bits of exp and cos; dropping them keeps runs repeatable.
    return np.abs(leader - x) * np.float32(swing) + leader


def checked_rules(rules: Collection[str]) -> list[str]:
    """The rules that are switched on, in the order of RULES."""
    if not isinstance(rules, Collection) or len(rules) == 0 or not set(rules) <= set(RULES):
        raise InputError(f"rules must list one or more of {', '.join(RULES)}; got {rules!r}.")
    return [rule for rule in RULES if rule in rules]


def pick_rules(
    p: Floats, A: Floats, rules: Collection[str] = RULES, spiral_probability: float = 0.5
) -> Ints:
    """Eq. 19 and the test on |A|: each whale's rule, as an index into RULES.

    A rule that is switched off hands its whales to the other branch of the same test.
    """
    may_encircle, may_spiral, may_search = (rule in rules for rule in RULES)
    searches = np.abs(A) >= 1 if may_encircle and may_search else may_search
    has_choice = may_spiral and (may_encircle or may_search)
    spirals = p >= 1 - spiral_probability if has_choice else np.full(len(p), may_spiral)
    return np.where(spirals, 1, 2 * searches)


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
    A, C = map(np.asarray, coefficients(a, r1, r2))
    rule = pick_rules(p, A, rules, spiral_probability)
    others = (companion * len(positions)).astype(np.int64)
    return move_each(positions, leader, others, rule, A, C, 2 * u - 1, float(b)), rule


@compiled
def move_each(
    x: Floats, leader: Floats, other: Ints, rule: Ints, A: Floats, C: Floats, turn: Floats, b: float
) -> Floats:
    """Apply each whale's rule to each of its weights."""
    moved = np.empty_like(x)
    for w in range(len(x)):
        rule_w, other_w, A_w, C_w, turn_w = rule[w], other[w], A[w], C[w], turn[w]
        for i in range(len(leader)):
            if rule_w == 0:
                moved[w, i] = encircle(x[w, i], leader[i], A_w, C_w)
            elif rule_w == 1:
                moved[w, i] = spiral(x[w, i], leader[i], turn_w, b)
            else:
                moved[w, i] = random_search(x[w, i], x[other_w, i], A_w, C_w)
    return moved


def random_weights(positions: Floats, leader: Floats, a: float, rng: np.random.Generator) -> Floats:
    """A move that ignores everything: the baseline that any search should beat."""
    return rng.random(positions.shape)
