import pytest

import albpkit as ak
from albpkit import rules

from oracle import random_line

RULES = [rules.largest_candidate, rules.ranked_positional_weight, rules.kilbridge_wester]


@pytest.mark.parametrize(
    ("rule", "picks"), list(zip(RULES, ["CE ADF GHBI", "CAD EFG HBI", "CAD EBF GHI"], strict=True))
)
def test_picks_worked_on_paper(small, rule, picks):
    found = rule(small, takt=45).picks
    assert " ".join("".join(p.task for p in found if p.station == k) for k in (1, 2, 3)) == picks


def test_a_positional_weight_counts_each_follower_once(small):
    assert rules.positional_weights(small)["A"] == 12 + 5 + 14 + 16 + 11 + 15


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("seed", range(5))
def test_a_station_count_gets_the_first_takt_that_fits(rule, seed):
    line = ak.generate_line(15, 4, seed=seed, workers=0)
    first = next(
        t for t in range(max(line.times.values()), 500) if rule(line, t).plan.line.stations <= 4
    )
    assert rule(line).takt == first


@pytest.mark.parametrize("seed", range(25))
def test_every_rule_fills_exactly_the_stations(seed):
    line = random_line(seed)
    for rule in [*RULES, rules.comsoal]:
        found = rule(line)
        assert found.plan.line == line
        assert found.plan.cycle_time <= found.takt


def test_comsoal_repeats_and_gains_from_trials(small):
    assert rules.comsoal(small, 60, seed=3) == rules.comsoal(small, 60, seed=3)
    assert rules.comsoal(small).plan.cycle_time == 42


def test_a_takt_may_need_more_stations_than_there_are_workers(small):
    assert set(rules.largest_candidate(small, 21).plan.workers) == {None}
    with pytest.raises(ak.InputError, match="Task E takes 21"):
        rules.largest_candidate(small, 20)
