from collections import Counter

import moocore
import numpy as np
import pytest

from albpkit import pareto
from albpkit.solvers import indicators

from oracle import non_dominated


@pytest.mark.parametrize("seed", range(10))
def test_layers_and_leaders_match_independent_answers(seed):
    points = np.random.default_rng(seed).integers(0, 5, (40, 3)).astype(float)
    ranks = moocore.pareto_rank(points)
    assert pareto.layers(points).tolist() == (ranks - ranks.min()).tolist()
    front = non_dominated(map(tuple, points))
    expected = [tuple(p) in front and (p == points.min(axis=0)).any() for p in points]
    assert pareto.leader_candidates(points).tolist() == expected


def test_dominance_needs_one_strict_gain():
    assert pareto.dominates((1, 2), (1, 3))
    assert not pareto.dominates((1, 2), (1, 2))
    assert not pareto.dominates((1, 4), (2, 3))


def test_crowding_worked_example():
    distance = pareto.crowding(np.array([[0, 10], [3, 6], [4, 5], [10, 0]]))
    assert distance == pytest.approx([np.inf, 0.9, 1.3, np.inf])


@pytest.mark.parametrize(
    ("size", "kept"),
    [(3, {0, 2, 3}), (4, {0, 1, 2, 3}), (5, {0, 1, 2, 3, 4}), (9, {0, 1, 2, 3, 4, 6})],
)
def test_the_archive_keeps_distinct_points_then_equal_plans_then_the_next_layer(size, kept):
    points = np.array([[0, 10], [3, 6], [4, 5], [10, 0], [0, 10], [0, 10], [11, 11]], float)
    layouts = np.array([[0], [1], [2], [3], [4], [0], [6]])  # row 5 repeats row 0's plan
    assert set(pareto.update_archive(np.c_[points, np.zeros(7)], layouts, size)) == kept


def test_a_crowd_on_one_plan_does_not_outvote_the_other_objectives():
    points, rng = (
        np.array([[5, 1, 5], [5, 5, 1], *[[1, 5, 5]] * 50], float),
        np.random.default_rng(0),
    )
    picks = Counter(min(pareto.choose_leader(points, rng), 2) for _ in range(900))
    assert all(240 < picks[row] < 360 for row in range(3))


def test_indicators_worked_example():
    reference, found = [[10, 5, 100], [20, 5, 0]], [[10, 5, 100]]
    assert indicators.hypervolume_share(found, reference) == pytest.approx(0.11 / 0.21)
    assert indicators.igd_plus(found, reference) == pytest.approx(0.5)
    assert indicators.hypervolume_share([], reference) == 0
