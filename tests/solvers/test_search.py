import csv

import numpy as np
import pytest

import albpkit as ak
from albpkit.solvers.control import Control
from albpkit.solvers.indicators import hypervolume_share
from albpkit.solvers.search.search import Search

from oracle import EXACT_CASES, brute_force_front, confirm, random_line, read_case


def test_the_number_of_cores_does_not_change_the_result(connector):
    one, five = (ak.solve(connector, work=1_000_000, threads=n).to_dict() for n in (1, 5))
    assert one == five
    assert one["method"] == "search"
    confirm(connector, one)


@pytest.mark.parametrize("seed", range(25))
def test_it_finds_the_front_of_tiny_lines(seed):
    line = random_line(seed, workforce=seed % 4 > 0)
    result = ak.solve(line, max_cycle_time=100, work=1_000_000)
    confirm(line, result.to_dict())
    assert hypervolume_share(result.points, brute_force_front(line)) > 0.95


def test_tasks_of_no_time_at_all():
    line = ak.add_workforce(ak.Line(times=dict.fromkeys("abcdef", 0), stations=3))
    assert ak.solve(line, work=200_000).points == pytest.approx(brute_force_front(line))


@pytest.mark.parametrize("method", ["search", "exact"])
def test_the_default_reach_is_kept_and_stated(connector, method):
    result = ak.solve(connector, method, work=1_000_000)
    assert 70 < result.points[:, 0].max() <= 1.25 * 64
    assert "up to 80 (1.25 times" in repr(result)


@pytest.mark.parametrize(("method", "bound"), [("search", 42), ("exact", 42), ("mowoa", 40)])
def test_an_unreachable_cap_gives_the_shortest_and_the_bound(small, method, bound):
    with pytest.raises(ak.InputError, match=f"found is 42, and the lower bound is {bound}"):
        ak.solve(small, method, max_cycle_time=41)


def test_a_second_exploration_has_random_numbers_of_its_own(connector):
    search = Search(connector)
    start = search.known
    search.explore(None, Control(), work=1)
    first = search.known.points
    search.known = start
    search.explore(None, Control(), work=1)
    assert not np.array_equal(first, search.known.points)


def test_a_long_chain_is_solved():
    ids = [str(number) for number in range(10_000)]
    before = {task: [str(int(task) - 1)] for task in ids[1:]}
    line = ak.Line(times=dict.fromkeys(ids, 1), predecessors=before, stations=100)
    assert ak.solve(line).plans[0].objectives == (100, 0, 0)


@pytest.mark.parametrize("name", EXACT_CASES)
def test_it_nears_the_proved_fronts(shared, name):
    line, case = read_case(shared, name)
    result = ak.solve(line, max_cycle_time=case["max_cycle_time"])
    assert 0.95 < hypervolume_share(result.points, case["exact_front"]) < 1 + 1e-5


def test_it_reaches_the_published_optima(shared):
    with (shared / "public" / "optima.csv").open() as file:
        rows = list(csv.reader(file))[1:]
    lines = [ak.read_line(shared / "public" / "scholl" / graph, int(n)) for graph, n, _ in rows]
    found = [ak.solve(line, work=1_500_000).plans[0].cycle_time for line in lines]
    assert np.array_equal(found, [int(row[2]) for row in rows])
