import math

import numpy as np
import pytest

from albpkit import whales
from albpkit.solvers import sphere

X, LEADER = np.array([4.0, 1.0]), np.array([2.0, 3.0])


def test_worked_examples():
    assert [whales.convergence_factor(t, 100) for t in (0, 25, 100)] == [2, 1.5, 0]
    assert whales.coefficients(1.5, 0.75, 0.25) == (0.75, 0.5)
    assert whales.encircle(X, LEADER, 0.5, 1.5).tolist() == [1.5, 1.25]
    assert whales.random_search(X, LEADER, -2, 1).tolist() == [6, 7]
    assert whales.spiral(X, LEADER, 0.5, 2) == pytest.approx(LEADER - 2 * math.e)


def test_rules_follow_p_and_the_size_of_a():
    p, A = np.array([0.49, 0.49, 0.5, 0.9]), np.array([0.99, -1.0, 0.2, 1.5])
    assert whales.pick_rules(p, A).tolist() == [0, 2, 1, 1]
    assert whales.pick_rules(p, A, ["encircle", "random_search"]).tolist() == [0, 2, 0, 2]
    assert whales.pick_rules(p, A, ["encircle", "spiral"]).tolist() == [0, 0, 1, 1]


def test_the_compiled_swarm_moves_as_the_equations_say():
    x, leader = np.random.default_rng(0).random((40, 5)), np.linspace(0, 1, 5)
    moved, _ = whales.swim(x, leader, 1.8, np.random.default_rng(1), b=0.7)
    for w, (r1, r2, p, u, other) in enumerate(np.random.default_rng(1).random((5, 40)).T):
        A, C, turn = 3.6 * r1 - 1.8, 2 * r2, 2 * u - 1
        anchor = leader if abs(A) < 1 else x[int(other * 40)]
        swing = math.exp(0.7 * turn) * math.cos(2 * math.pi * turn)
        expected = (
            anchor - A * abs(C * anchor - x[w]) if p < 0.5 else abs(leader - x[w]) * swing + leader
        )
        assert moved[w] == pytest.approx(expected, abs=1e-6)


def test_the_sphere_leader_is_the_best_point_so_far():
    swim = sphere.swim(3, seed=2)
    distances = np.linalg.norm(swim.positions - [3, -3], axis=2).min(axis=1)
    assert swim.errors == pytest.approx(np.minimum.accumulate(distances))
