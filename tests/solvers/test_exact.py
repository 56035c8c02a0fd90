import numpy as np
import pytest

import albpkit as ak
from albpkit.solvers.exact import proof
from albpkit.solvers.exact.milp import least_learning_plan
from albpkit.solvers.indicators import hypervolume_share
from albpkit.solvers.search.search import Search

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


def test_times_that_do_not_terminate_leave_no_dominated_point():
    whole = ak.Line(
        times={"A": 50, "B": 100, "C": 30, "D": 50},
        stations=2,
        skills={"W0": ["C"], "W1": ["D"]},
        learning_times={"A": 7, "B": 1, "C": 4, "D": 1},
    )
    sevenths = whole.replace(times={task: time / 7 for task, time in whole.times.items()})
    result = ak.solve(sevenths, "exact", max_cycle_time=100)
    assert result.proved
    assert result.points * [7, 7, 1] == pytest.approx(brute_force_front(whole))


@pytest.mark.parametrize("times", [[1e6, 0.001, 0.001, 0.002], [2**0.5, 3**0.5, 5**0.5, 8**0.5]])
def test_what_floats_cannot_tell_apart_is_not_called_proved(times):
    result = ak.solve(ak.Line(times=dict(zip("ABCD", times, strict=True)), stations=3), "exact")
    assert not result.proved
    assert "too many digits" in repr(result)


def test_a_buffer_that_is_too_small_grows(connector, proved, monkeypatch):
    monkeypatch.setattr(proof, "FIRST_BUFFER", 20)
    assert np.array_equal(ak.solve(connector, "exact", work=1).points, proved.points)


def test_running_out_of_memory_means_not_proved(small, monkeypatch):
    def refuse(*_):
        raise MemoryError

    ak.solve(small, "exact", work=1)
    monkeypatch.setattr(proof, "add_station", refuse)
    result = ak.solve(small, "exact", work=1)
    assert (result.proved, result.notes[-1]) == (False, "Not proved: the memory ran out.")


def test_a_proof_that_gives_up_leaves_its_time_to_the_search(connector, monkeypatch):
    budgets, explore = [], Search.explore

    def record(self, max_cycle_time, control, work, leave=0):
        budgets.append((work, leave))
        explore(self, max_cycle_time, control, min(work, 1_000_000), leave)

    starved = ak.solve(connector, "exact", work=1, memory_limit=0.01)
    monkeypatch.setattr(Search, "explore", record)
    result = ak.solve(connector, "exact", work=1, memory_limit=0.01, time_limit=600)
    assert budgets[1:] == [(np.inf, 0)]
    assert hypervolume_share(result, starved) > 1
    assert result.certainty == "cycle time 64, which is optimal"
