"""The tree search's layouts and proofs, against a dynamic programme and the published tables."""

import csv
import random
import threading
from functools import cache
from types import SimpleNamespace

import numpy as np
import pytest

import albpkit as ak
from albpkit.solvers.control import Control
from albpkit.solvers.search import tree as trees
from albpkit.solvers.search.fewest import fewest_stations
from albpkit.solvers.search.graph import Graph
from albpkit.solvers.search.memory import Memory
from albpkit.solvers.search.search import Search
from albpkit.solvers.search.tree import Tree
from albpkit.solvers.twins.arrays import Numbered

from oracle import confirm, exact

GO = np.zeros(1, np.int64)
ENDLESS = 10**15


def awkward_line(seed, tasks=10):
    """Zeros and ties, or times near a half or a third of a station, or times of many ticks."""
    rng = random.Random(seed)
    ids = [f"t{number}" for number in range(tasks)]
    density = rng.choice([0, 0.1, 0.2, 0.5])
    before = {task: [o for o in ids[:i] if rng.random() < density] for i, task in enumerate(ids)}
    low, high = rng.choice([(0, 4), (1, 12), (8, 14), (1, 300)])
    scale = rng.choice([1, 1, 1001, 10**8])
    times = {task: rng.randint(low, high) * scale + (scale > 1) * rng.randint(0, 2) for task in ids}
    rng.shuffle(ids)
    return ak.Line(times={t: times[t] for t in ids}, predecessors=before, stations=1)


def awkward_takt(line, seed):
    """Some tasks fill it exactly, or just overflow it."""
    rng = random.Random(seed)
    times = list(line.times.values())
    return max(*times, 1, sum(rng.sample(times, rng.randint(2, 4))) - rng.randint(0, 1))


def true_fewest(line, takt):
    """Held and Karp's recursion over task sets, on (stations opened, load of the last)."""
    times = {task: exact(time) for task, time in line.times.items()}
    best = {frozenset(): (1, 0)}
    for _ in times:
        larger = {}
        for placed, (stations, load) in best.items():
            for task in times.keys() - placed:
                if placed.issuperset(line.predecessors[task]):
                    fits = load + times[task] <= exact(takt)
                    label = (stations, load + times[task]) if fits else (stations + 1, times[task])
                    larger[placed | {task}] = min(label, larger.get(placed | {task}, label))
        best = larger
    return best[frozenset(times)][0]


def assert_meets(line, layout, takt):
    place = {task: k for k, tasks in enumerate(layout) for task in tasks}
    assert sorted(task for tasks in layout for task in tasks) == sorted(line.tasks)
    assert all(layout)
    assert all(place[other] <= place[task] for task in place for other in line.predecessors[task])
    assert all(sum(exact(line.times[task]) for task in tasks) <= exact(takt) for tasks in layout)


@cache
def read(path):
    return ak.read_line(path, 1)


def table(shared, name):
    _, *rows = csv.reader((shared / "public" / name).read_text().splitlines())
    return [(graph, *map(int, numbers)) for graph, *numbers in rows]


@pytest.mark.parametrize("seed", range(120))
def test_any_tree_ends_at_the_true_count(seed):
    numbered = Numbered(awkward_line(seed))
    ticks = numbered.arrays.times
    if seed % 3 == 0:  # as many ticks as a line may have, and the last one counts
        ticks = ticks * (10**15 // ticks.sum()) + (ticks % 3)
    graph = Graph.of(numbered.arrays._replace(times=ticks), numbered.order)
    times = dict(zip(numbered.line.tasks, ticks.tolist(), strict=True))
    line = SimpleNamespace(tasks=list(times), times=times, predecessors=numbered.line.predecessors)
    takt = awkward_takt(line, seed)
    fewest = true_fewest(line, takt)
    rng = np.random.default_rng(seed)
    for variant in range(6):
        tree = Tree(graph, takt, fewest + variant % 3, rng)
        assert tree.bounds.stations <= fewest
        if variant % 2:  # every hash collides, and every visit is cut short
            tree.style = tree.style._replace(codes=tree.style.codes * 0, loads=1)
        counts = []
        while not tree.is_impossible:
            station_of = tree.find_layout(5, GO)
            if station_of is not None:
                assert_meets(line, numbered.layout(station_of), takt)
                counts.append(station_of.max() + 1)
        assert counts[-1] == fewest


@pytest.mark.parametrize("seed", range(30))
def test_the_shortest_cycle_time_is_found_and_proved(seed):
    line = awkward_line(seed).replace(stations=2 + seed % 5)
    result = ak.solve(line)
    shortest = result.plans[0].cycle_time
    assert_meets(line, result.plans[0].layout, shortest)
    assert result.lower_bounds == {"cycle_time": shortest}
    assert shortest == max(line.times.values()) or true_fewest(line, shortest - 1) > line.stations


@pytest.mark.parametrize("seed", range(20))
def test_the_fewest_stations_with_decimals_and_a_count_that_may_be_enough(seed):
    rng = random.Random(seed)
    line = awkward_line(seed)
    line = line.replace(times={task: rng.randint(0, 9) / 10 for task in line.tasks})
    takt = rng.choice([0.9, 1.0, 1.25, 100])
    fewest = true_fewest(line, takt)
    layout, lower = fewest_stations(line, takt, Control())
    assert_meets(line, layout, takt)
    assert len(layout) == lower == fewest
    for enough in range(1, fewest + 2):
        layout, lower = fewest_stations(line, takt, Control(), enough=enough)
        assert_meets(line, layout, takt)
        assert lower <= fewest
        assert len(layout) <= enough if enough >= fewest else lower > enough


def test_scholls_fewest_stations(shared):
    reached = proved = 0
    for graph, takt, best, bound in table(shared, "salbp1.csv"):
        line = read(shared / "public" / "scholl" / f"{graph}.IN2")
        layout, lower = fewest_stations(line, takt, Control(), work=10_000_000)
        assert_meets(line, layout, takt)
        assert lower <= best
        assert len(layout) >= bound
        reached += len(layout) <= best
        proved += len(layout) == lower
    assert reached >= 262
    assert proved >= 240


def test_scholls_shortest_cycle_times(shared):
    reached = proved = 0
    for graph, stations, best, bound in table(shared, "salbp2.csv"):
        line = read(shared / "public" / "scholl" / f"{graph}.IN2")
        result = ak.solve(line, stations=stations, work=400_000)
        shortest, lower = result.plans[0].cycle_time, result.lower_bounds["cycle_time"]
        assert lower <= best
        assert shortest >= bound
        reached += shortest <= best
        proved += shortest == lower
    assert reached >= 230
    assert proved >= 200


def test_ottos_hard_instances(shared):
    reached = 0
    for name, takt, best, bound in table(shared, "otto-hard.csv"):
        line = read(shared / "public" / "otto-hard" / name)
        layout, lower = fewest_stations(line, takt, Control(), work=4_000_000)
        assert_meets(line, layout, takt)
        assert lower <= best
        assert len(layout) >= bound
        reached += len(layout) <= best
    assert reached >= 15


def packing_line(tasks):
    """Two or three tasks fill a station of 1000, and the optimum is hard to prove."""
    rng = random.Random(tasks)
    before = {str(n): [str(rng.randrange(n))] for n in range(1, tasks)}
    times = {str(n): rng.randint(200, 700) for n in range(tasks)}
    return ak.Line(times=times, predecessors=before, takt=1000)


def test_the_number_of_cores_does_not_change_the_stations():
    one, five = (ak.solve(packing_line(200), work=1_000_000, threads=n) for n in (1, 5))
    assert one.to_dict() == five.to_dict()


def test_ten_thousand_tasks():
    line = packing_line(10_000)
    layout, lower = fewest_stations(line, 1000, Control(), work=1)
    assert_meets(line, layout, 1000)
    assert line.work_content / 1000 <= lower <= len(layout) < 1.1 * lower


def refuse_memory(memory, rows, grown=Memory.grown):
    if rows > trees.FIRST_ROWS:
        raise MemoryError
    return grown(memory, rows)


@pytest.mark.parametrize("limit", [(trees, "MOST_BYTES", 1), (Memory, "grown", refuse_memory)])
def test_a_tree_that_cannot_grow_gives_up_and_proves_nothing(monkeypatch, limit):
    numbered = Numbered(packing_line(200))
    graph = Graph.of(numbered.arrays, numbered.order)
    monkeypatch.setattr(*limit)
    tree = Tree(graph, 1000, 200, np.random.default_rng(0))
    while tree.find_layout(ENDLESS, GO) is not None:
        pass
    assert tree.bounds.stations <= tree.stations < 200
    assert not tree.is_impossible


@pytest.mark.parametrize("most", [0, 1])
def test_with_no_room_for_threads_there_is_still_a_result(monkeypatch, connector, most):
    start, before = threading.Thread.start, threading.active_count()

    def start_or_refuse(thread):
        if threading.active_count() >= before + most:
            raise RuntimeError("can't start new thread")
        start(thread)

    monkeypatch.setattr(threading.Thread, "start", start_or_refuse)
    result = ak.solve(connector, work=1_000_000, threads=4)
    confirm(connector, result.to_dict())
    assert (len(result.plans) > 1) == (most > 0)
    assert ("memory ran out" in repr(result)) == (most == 0)


def test_with_no_workforce_it_ends_once_the_cycle_time_is_proved(connector):
    line = connector.replace(stations=12, skills={}, learning_times={})
    search = Search(line, work=ENDLESS)
    result = search.run(None, Control())
    assert not search.is_ideal
    assert result.lower_bounds["cycle_time"] == result.plans[0].cycle_time
