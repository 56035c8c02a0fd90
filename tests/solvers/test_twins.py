"""Each compiled twin gives just what its lesson function gives, ties included."""

import numpy as np
import pytest

import albpkit as ak
from albpkit import decoding, mowoa, pareto, staffing, whales
from albpkit.solvers.twins import decoding as twin_decoding
from albpkit.solvers.twins import pareto as twin_pareto
from albpkit.solvers.twins import staffing as twin_staffing
from albpkit.solvers.twins import whales as twin_whales
from albpkit.solvers.twins.arrays import Numbered

from oracle import random_line

LESSON_PARTS = {
    "move": whales.swim,
    "leader": pareto.choose_leader,
    "decode": decoding.decode,
    "archive": pareto.update_archive,
}
SHORT = {"whales": 12, "generations": 8, "archive_size": 5}


@pytest.mark.parametrize("seed", range(60))
def test_decoding(seed):
    # 70 free tasks overflow the short list into the heap.
    line = random_line(seed, tasks=[None, 12, 70][seed % 3], workforce=seed % 4 > 0)
    numbered = Numbered(line)
    weights = np.random.default_rng(seed).integers(0, 4, (5, len(line.tasks))).astype(float)
    positions = weights[[0, 1, 2, 1, 3, 4, 0]]
    orders = twin_decoding.order_all(numbered.arrays, positions)
    layouts, ticks = twin_decoding.evaluate(numbered.arrays, positions)
    for whale, order, layout, point in zip(positions, orders, layouts, ticks, strict=True):
        plan = decoding.decode(line, whale)
        assert [line.tasks[task] for task in order] == decoding.task_order(line, whale)
        assert numbered.plan(layout) == plan
        assert point * numbered.units == pytest.approx(plan.objectives, rel=1e-14, abs=0)


@pytest.mark.parametrize("seed", range(10))
def test_staffing(seed):
    rng = np.random.default_rng(seed)
    for _ in range(30):
        stations = rng.integers(1, 9)
        table = rng.integers(0, rng.integers(1, 7), (stations, stations + rng.integers(0, 3)))
        expected = staffing.cheapest_workers(table)
        assert twin_staffing.cheapest_workers(table).tolist() == expected.tolist()


@pytest.mark.parametrize("seed", range(30))
def test_layers_archive_and_leader(seed):
    rng = np.random.default_rng(seed)
    points = rng.integers(0, rng.integers(2, 9), (40, 3)).astype(float)
    layouts = rng.integers(0, 2, (40, 2))
    assert twin_pareto.layers(points).tolist() == pareto.layers(points).tolist()
    for size in (1, 3, 7, 20, 50):
        expected = pareto.update_archive(points, layouts, size)
        assert twin_pareto.update_archive(points, layouts, size).tolist() == expected.tolist()
    first, second = np.random.default_rng(seed), np.random.default_rng(seed)
    for _ in range(8):
        assert twin_pareto.choose_leader(points, first) == pareto.choose_leader(points, second)


@pytest.mark.parametrize("seed", range(14))
def test_swimming(seed):
    rng = np.random.default_rng(seed)
    positions = rng.random((40, 6))
    rules = [rule for bit, rule in enumerate(whales.RULES) if (seed % 7 + 1) >> bit & 1]
    options = {"rules": rules, "b": rng.normal(), "spiral_probability": rng.random()}
    lesson, twin = (
        swim(positions, positions[3], 1.7, np.random.default_rng(seed), **options)
        for swim in (whales.swim, twin_whales.swim)
    )
    assert np.array_equal(lesson[0], twin[0])
    assert np.array_equal(lesson[1], twin[1])


@pytest.mark.parametrize("seed", range(12))
def test_the_lessons_own_functions_give_exactly_the_default_run(seed):
    line = random_line(seed, tasks=14, workforce=seed % 4 > 0)
    default = ak.solve(line, "mowoa", seed=seed, **SHORT)
    assert ak.solve(line, "mowoa", seed=seed, **LESSON_PARTS, **SHORT) == default


def test_the_plain_loop_is_the_solvers(connector):
    plain, fast = mowoa.Mowoa(connector, seed=4, **SHORT), ak.Mowoa(connector, seed=4, **SHORT)
    for _ in range(8):
        plain.step()
        fast.step()
    assert all(map(np.array_equal, plain.archive, fast.archive))
