import math

import pytest

import albpkit as ak
from albpkit import choice

from oracle import brute_force_front


@pytest.fixture
def plans(small):
    """(42, 2.4, 60), (43, 4.7, 25) and (47, 9.7, 0)."""
    return [
        ak.Plan(small, ["CE", "ADF", "BGHI"], ["W2", "W1", "W3"]),
        ak.Plan(small, ["ABC", "DEG", "FHI"], ["W4", "W2", "W3"]),
        ak.Plan(small, ["CEG", "ABD", "FHI"], ["W2", "W1", "W3"]),
    ]


def test_landmarks_weights_and_limits(plans):
    assert list(choice.extremes(plans).values()) == [plans[0], plans[0], plans[2]]
    assert choice.knee(plans) == plans[1]
    assert choice.preferred(plans, (0, 0, 1)) == plans[2]
    assert choice.preferred(plans, (0, 0, 1), (43, None, None)) == plans[1]
    with pytest.raises(ak.InputError, match="No plan is within"):
        choice.preferred(plans, limits=(42, None, 30))


def test_payback_worked_example(plans):
    # An hour of training costs 240, and each unit saves 5 s at 0.1 a second.
    assert choice.payback(plans[0], plans[2], 360, 240) == pytest.approx(480)
    assert choice.payback(plans[2], plans[0], 360, 240) == math.inf


def test_costs_need_units():
    plan = ak.Plan(ak.Line(times={"a": 1}, stations=1), ["a"])
    with pytest.raises(ak.InputError, match="units"):
        choice.total_cost(plan, 1, 1, 1)


def test_alternatives_are_the_feasible_twins():
    line = ak.Line(times={"a": 2, "b": 2, "c": 2}, predecessors={"c": ["a", "b"]}, stations=3)
    twins = choice.alternatives(ak.Plan(line, ["a", "b", "c"]))
    assert [plan.layout for plan in twins] == [(("b",), ("a",), ("c",))]


def test_station_counts_are_compared_up_to_the_workforce(small):
    table = ak.compare_station_counts(small, work=100_000)
    assert table["cycle time (s)"].to_dict() == {
        n: brute_force_front(small.replace(stations=n, skills={}))[0, 0] for n in (1, 2, 3, 4)
    }


@pytest.mark.parametrize("choose", [choice.knee, choice.preferred, choice.extremes])
def test_a_result_stands_for_its_front(proved, choose):
    assert choose(proved) == choose(proved.front)
    assert choose(plan for plan in proved.front) == choose(proved.front)
    for wrong in ([], proved.line, None, proved.points):
        with pytest.raises(ak.InputError, match="Pass a result or a list of plans"):
            choose(wrong)


@pytest.mark.parametrize(
    "wants_one",
    [
        choice.alternatives,
        lambda plan: choice.total_cost(plan, 1, 1, 1),
        lambda plan: choice.payback(plan, plan, 1, 1),
        ak.tables.stations,
        ak.tables.station_sheets,
        ak.tables.training,
    ],
)
def test_a_result_is_not_one_plan(proved, wants_one):
    with pytest.raises(ak.InputError, match=r"one plan, such as ak.choice.knee\(result\)"):
        wants_one(proved)


def test_known_plans_with_equal_objectives_come_first():
    line = ak.Line(times=dict.fromkeys("ABCD", 1), stations=4)
    plan, far = ak.Plan(line, "ABCD"), ak.Plan(line, "DCBA")
    assert far not in choice.alternatives(plan)
    assert choice.alternatives(plan, [plan, far], most=1) == [far]
