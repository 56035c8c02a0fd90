from itertools import combinations, pairwise

import numpy as np
import pytest

import albpkit as ak
from albpkit import decoding

from oracle import balance, random_line


@pytest.mark.parametrize("seed", range(12))
def test_the_order_takes_the_heaviest_ready_task(seed):
    line = random_line(seed, tasks=[8, 70][seed % 2])
    weights = np.random.default_rng(seed).integers(0, 6, len(line.tasks))
    weight, expected = dict(zip(line.tasks, weights, strict=True)), []
    for _ in line.tasks:
        ready = [
            t for t in weight if t not in expected and set(line.predecessors[t]) <= set(expected)
        ]
        expected.append(max(ready, key=weight.get))
    assert decoding.task_order(line, weights) == expected


@pytest.mark.parametrize("seed", range(40))
def test_no_other_cut_of_the_order_is_faster(seed):
    line = random_line(seed, tasks=9)
    weights = np.random.default_rng(seed).random(9)
    order = decoding.task_order(line, weights)
    cuts = (
        [order[a:b] for a, b in pairwise((0, *at, 9))]
        for at in combinations(range(1, 9), line.stations - 1)
    )
    assert decoding.decode(line, weights).cycle_time == float(
        min(balance(line, c)[0] for c in cuts)
    )


def test_decimal_times_are_cut_exactly():
    line = ak.Line(times={"A": 0.1, "B": 0.2, "C": 0.3}, stations=2)
    assert decoding.decode(line, [3, 2, 1]).objectives == (0.3, 0, 0)


def test_an_order_lists_every_task_once(small):
    with pytest.raises(ak.InputError, match="each of the line's 9 tasks once"):
        decoding.cut_into_stations(small, "ABCDEFGHH")


def test_a_whale_needs_a_weight_for_each_task(small):
    with pytest.raises(ak.InputError, match="9 finite numbers"):
        decoding.decode(small, [0.5])
