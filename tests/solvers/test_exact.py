import numpy as np
import pytest

import albpkit as ak
from albpkit.solvers.exact.milp import least_learning_plan

from oracle import EXACT_CASES, brute_force_front, confirm, random_line, read_case


@pytest.mark.parametrize("seed", range(60))
def test_it_agrees_with_brute_force(seed):
    line = random_line(seed, workforce=seed % 5 > 0)
    result = ak.solve(line, "exact", max_cycle_time=100, work=1)
    assert result.proved
    assert result.points == pytest.approx(brute_force_front(line))
    confirm(line, result.to_dict())


def test_the_proof_finds_what_a_starved_search_misses(connector, proved):
    assert not np.array_equal(ak.solve(connector, work=1).points, proved.points)
    assert np.array_equal(ak.solve(connector, "exact", work=1).points, proved.points)


@pytest.mark.parametrize("name", EXACT_CASES)
def test_it_reproduces_the_reference_fronts(shared, name):
    line, case = read_case(shared, name)
    result = ak.solve(line, "exact", max_cycle_time=case["max_cycle_time"], work=1)
    assert result.proved
    assert result.points == pytest.approx(np.array(sorted(case["exact_front"])), abs=1e-6)


@pytest.mark.parametrize("limit", [{"memory_limit": 0.01}, {"time_limit": 1e-6}])
def test_at_a_limit_it_returns_its_best_unproved(connector, limit):
    result = ak.solve(connector, "exact", work=1, **limit)
    assert not result.proved
    assert "Not proved" in repr(result)
    confirm(connector, result.to_dict())


@pytest.mark.parametrize("seed", range(6))
def test_the_linear_model_agrees(seed):
    line = ak.generate_line(11, 3, seed=seed, workers=[0, 3, 4][seed % 3])
    points = ak.solve(line, "exact", work=1).points
    assert least_learning_plan(line, points[0, 0] - 1) is None
    for cycle in set(points[:, 0]):
        plan = least_learning_plan(line, cycle)
        assert plan.cycle_time <= cycle
        assert plan.learning_time == points[points[:, 0] <= cycle, 2].min()
