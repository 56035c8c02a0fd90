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


def test_most_followers_worked_on_paper():
    # Followers: A 3 (C, D, E), B 2, C 1, D 1. C and D tie, and the longer D goes first.
    times = {"B": 5, "A": 2, "C": 3, "D": 4, "E": 6}
    before = {"C": ["A"], "D": ["A", "B"], "E": ["C", "D"]}
    found = rules.most_followers(ak.Line(times=times, predecessors=before, takt=12))
    assert [(pick.station, pick.task) for pick in found.picks] == [
        *[(1, "A"), (1, "B"), (1, "D")],
        *[(2, "C"), (2, "E")],
    ]
    assert (found.efficiency, found.balance_delay) == pytest.approx((20 / 24, 4 / 24))
    assert found.plan.efficiency == pytest.approx(20 / 22)


def test_ones_own_priority_and_tie_break():
    line = ak.Line(times={"A": 2, "B": 1, "C": 1}, stations=1)

    def order(priority):
        return "".join(pick.task for pick in rules.by_priority(line, priority, 9).picks)

    assert order(lambda task: -line.times[task]) == "BCA"
    assert order(lambda task: (-line.times[task], task)) == "CBA"


@pytest.mark.parametrize(
    "priority",
    [3, lambda task: None, lambda task: float("nan"), lambda task: 1 if task == "A" else (1,)],
)
def test_a_priority_that_cannot_rank_is_refused(small, priority):
    with pytest.raises(ak.InputError, match="priority"):
        rules.by_priority(small, priority, 50)


def test_time_left_is_counted_from_the_takt_itself():
    line = ak.Line(times={"A": 0.1, "B": 0.2}, stations=1)
    assert [pick.time_left for pick in rules.largest_candidate(line, 0.3).picks] == [0.3, 0.1]
    assert [pick.time_left for pick in rules.largest_candidate(line, 0.35).picks] == [0.35, 0.15]
