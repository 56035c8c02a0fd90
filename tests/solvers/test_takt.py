import json
import random

import numpy as np
import pytest

import albpkit as ak

from oracle import brute_force_front, confirm, exact, random_line


def shortest_cycle(line, stations):
    return brute_force_front(line.replace(stations=stations, skills={}))[0, 0]


@pytest.mark.parametrize("seed", range(40))
def test_the_fewest_stations_and_their_front_agree_with_brute_force(seed):
    line = random_line(seed, tasks=6, workforce=seed % 2 == 0)
    most = len(line.workers) or 4
    reachable = [shortest_cycle(line, n) for n in range(1, most + 1)]
    takt = random.Random(seed).choice(reachable) or 1
    fewest = 1 + next(n for n, cycle in enumerate(reachable) if cycle <= takt)
    result = ak.solve(line, "exact", takt=takt, work=100_000)
    front = brute_force_front(line.replace(stations=fewest))
    assert (result.line.stations, result.line.takt, result.proved) == (fewest, takt, True)
    assert result.points == pytest.approx(front[front[:, 0] <= takt])
    assert result.to_dict()["lower_bounds"] == {"stations": fewest, "cycle_time": front[0, 0]}
    confirm(result.line, result.to_dict())


@pytest.mark.parametrize("method", ["search", "exact", "mowoa"])
def test_every_method_takes_a_takt(small, method):
    result = ak.solve(small.replace(stations=None, takt=62), method)
    assert result.line.stations == 2
    assert result.points[:, 0].max() <= 62
    assert result.certainty.startswith("2 stations, which is optimal")


def test_stations_with_a_takt_are_kept_if_they_are_enough(small):
    for result in (
        ak.solve(small, takt=45, stations=4),
        ak.solve(small.replace(takt=45, stations=4)),
    ):
        assert (result.line.stations, result.lower_bounds["stations"]) == (4, 3)
        assert result.points[:, 0].max() <= 45


@pytest.mark.parametrize(
    ("asked", "stations", "cause"),
    [
        ({"takt": 41, "stations": 3}, 3, "3 stations are too few for a takt of 41, which needs 4"),
        ({"takt": 25}, 4, "4 workers are too few for a takt of 25"),
        ({"takt": 20}, 4, "Task E takes 21, which is longer than the takt of 20"),
    ],
)
def test_a_takt_out_of_reach_gives_the_shortest_that_works(small, asked, stations, cause):
    with pytest.raises(ak.InputError, match=cause) as refusal:
        ak.solve(small, **asked)
    shortest = int(shortest_cycle(small, stations))
    assert f" is {shortest}." in str(refusal.value).partition("shortest takt that works")[2]


def test_the_takt_that_an_error_offers_works():
    line = ak.Line(times={"A": 50 / 7, "B": 100 / 3, "C": 0.1}, takt=30)
    with pytest.raises(ak.InputError, match="takt that works") as refusal:
        ak.solve(line)
    offered = float(str(refusal.value).split(" is ")[-1].partition(". ")[0])
    assert ak.solve(line, takt=offered).line.stations == 2


def test_decimal_times_fit_a_takt_exactly():
    result = ak.solve(ak.Line(times={"A": 0.1, "B": 0.2, "C": 0.3}, takt=0.3))
    assert [exact(load) for load in result.plans[0].loads] == [exact(0.3)] * 2


@pytest.mark.parametrize("takt", [0, -1, float("nan"), "60", True])
def test_a_bad_takt_is_named(small, takt):
    with pytest.raises(ak.InputError, match="takt must be"):
        ak.solve(small, takt=takt)


def test_certainty_in_words(small):
    result = ak.solve(small, "mowoa", generations=5)
    assert result.certainty == f"cycle time {result.plans[0].cycle_time}; no plan can beat 40"
    assert ak.solve(small, "exact").certainty == "cycle time 42, which is optimal"


def test_bounds_takt_and_choice_survive_json(small):
    result = ak.solve(small, takt=52)
    assert result.chosen == ak.choice.knee(result)
    result = result.choosing(next(plan for plan in result.front if plan != result.chosen))
    data = json.loads(json.dumps(result.to_dict()))
    assert ak.Result.from_dict(data) == result
    data["lower_bounds"]["cycle_time"] = np.max(result.points) + 1
    with pytest.raises(ak.InputError, match="beaten by its own plan"):
        ak.Result.from_dict(data)
