import numpy as np
import pytest
from scipy.optimize import linear_sum_assignment
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_bipartite_matching

import albpkit as ak
from albpkit import hungarian
from albpkit.staffing import cheapest_workers

KINDS = {
    "ties": lambda rng, shape: rng.integers(0, 3, shape),
    "equal": lambda rng, shape: np.full(shape, 7),
    "negative": lambda rng, shape: rng.integers(-50, 50, shape),
    "decimal": lambda rng, shape: rng.integers(0, 9, shape) * 0.1,
    "any float": lambda rng, shape: rng.normal(size=shape) * 10.0 ** rng.integers(-9, 9),
    "forbidden": lambda rng, shape: np.where(rng.random(shape) < 0.45, np.inf, rng.random(shape)),
}


@pytest.mark.parametrize("kind", KINDS)
def test_it_agrees_with_scipy_and_every_cover_is_a_minimum(kind):
    rng = np.random.default_rng(0)
    for _ in range(80):
        cost = KINDS[kind](rng, rng.integers(1, 8, 2))
        before = cost.copy()
        try:
            rows, cols = linear_sum_assignment(cost)
        except ValueError:
            with pytest.raises(ak.InputError, match="No assignment"):
                hungarian.solve(cost)
            continue
        found = hungarian.solve(cost)
        assert found.cost == pytest.approx(cost[rows, cols].sum(), rel=1e-12, abs=1e-20)
        assert found.cost == pytest.approx(cost[found.rows, found.cols].sum())
        assert list(found.rows) == sorted(set(found.rows))
        assert len(set(found.cols)) == len(rows)
        assert hungarian.agrees_with_scipy(cost, found)
        assert np.array_equal(cost, before)
        for step in (step for step in found.steps if step.kind == "cover"):
            zeros = step.matrix == 0
            most = (maximum_bipartite_matching(csr_array(zeros)) >= 0).sum()
            assert len(step.covered_rows) + len(step.covered_columns) == most
            zeros[list(step.covered_rows)] = zeros[:, list(step.covered_columns)] = False
            assert not zeros.any()


def test_zeros_are_picked_before_the_padding_is_dropped():
    found = hungarian.solve([[0, 1, 9], [0, 9, 1]])
    kinds = ["pad", "reduce_rows", "reduce_columns", "cover", "adjust", "cover", "assign"]
    assert [step.kind for step in found.steps] == kinds
    assert found.steps[-1].matrix.tolist() == [[0, 0, 8], [0, 8, 0], [1, 0, 0]]
    assert found.cost == 1


def test_the_scipy_check_can_fail():
    assert not hungarian.agrees_with_scipy([[9, 1], [1, 9]], hungarian.solve([[1, 9], [9, 1]]))


def test_greedy_takes_the_cheapest_free_column():
    assert hungarian.greedy([[1, 2, 5], [1, 9, 8]]) == [0, 2]


@pytest.mark.parametrize(
    ("cost", "cause"),
    [
        ([[1, np.nan]], "column 2 is NaN"),
        ([[1, 2], [3]], "ragged"),
        ([], "rows and columns"),
        ([["a"]], "real number"),
        ([[-np.inf]], "-inf"),
    ],
)
def test_bad_input_is_named(cost, cause):
    with pytest.raises(ak.InputError, match=cause):
        hungarian.solve(cost)


def test_the_fast_routine_agrees_with_the_steps():
    rng = np.random.default_rng(1)
    for _ in range(200):
        rows = rng.integers(1, 9)
        table = rng.integers(0, rng.choice([2, 5, 1000]), (rows, rows + rng.integers(3)))
        chosen = cheapest_workers(table)
        assert len(set(chosen)) == rows
        assert table[range(rows), chosen].sum() == hungarian.solve(table).cost


@pytest.mark.parametrize("seed", range(30))
def test_maximising_agrees_with_scipy(seed):
    rng = np.random.default_rng(seed)
    profit = rng.integers(-5, 9, rng.integers(2, 7, 2)) / rng.choice([1, 10])
    profit[0, 0] = -np.inf
    found = hungarian.solve(profit, maximize=True)
    assert found.cost == pytest.approx(profit[linear_sum_assignment(profit, maximize=True)].sum())
    assert found.steps[0].kind == "convert"
    assert found.steps[0].matrix == pytest.approx(profit.max() - profit)
    assert hungarian.agrees_with_scipy(profit, found)


def test_an_infinite_profit_is_refused():
    with pytest.raises(ak.InputError, match="-inf for a forbidden pair"):
        hungarian.solve([[1, np.inf], [2, 3]], maximize=True)


def test_konigs_marks_worked_on_paper():
    marked = hungarian.marks([[0, 1, 1], [0, 1, 1], [1, 0, 0]])
    assert marked == (((0, 0), (2, 1)), (0, 1), (0,))
