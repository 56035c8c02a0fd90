import pytest

import albpkit as ak
from albpkit.model import bounds, constraints, objectives

from oracle import brute_force_front, random_line

LAYOUT = ["ABC", "DEF", "GHI"]
CREW = ["W1", "W2", "W3"]


def test_a_worked_example(small):
    plan = ak.Plan(small, LAYOUT, CREW)
    assert plan.loads == (35, 51, 34)
    assert plan.objectives == pytest.approx((51, ((16**2 + 17**2) / 3) ** 0.5, 25 + 20 + 40 + 15))
    assert plan.balance_delay == pytest.approx(33 / 153)
    assert plan.training == (("C",), ("D", "F"), ("G",))
    assert objectives.learning_matrix(small, LAYOUT)[0].tolist() == [25, 15, 40, 5]


def test_decimals_add_up_exactly():
    line = ak.Line(times={"a": 0.1, "b": 0.2, "c": 0.3}, stations=2)
    assert ak.Plan(line, ["ab", "c"]).objectives == (0.3, 0, 0)
    assert constraints.violations(line, ["ab", "c"], cycle_time=0.3) == []
    assert constraints.violations(line, ["ab", "c"], cycle_time=0.29999) != []
    assert bounds.station_bound(line, 0.3) == 2


@pytest.mark.parametrize(
    ("layout", "crew", "takt", "equation"),
    [
        (["AC", "DEF", "GHI"], CREW, None, 6),
        (["ABC", "BDEF", "GHI"], CREW, None, 7),
        (["ABD", "CEF", "GHI"], CREW, None, 8),
        (LAYOUT, CREW, 50, 9),
        (LAYOUT, ["W1", None, "W3"], None, 10),
        (LAYOUT, ["W1", "W3", "W3"], None, 11),
        (["ABC", "", "DEFGHI"], CREW, None, None),
    ],
)
def test_each_broken_equation_is_named(small, layout, crew, takt, equation):
    assert [v.equation for v in constraints.violations(small, layout, crew, takt)] == [equation]


def test_an_infeasible_plan_cannot_be_built(small):
    with pytest.raises(ak.InputError, match=r"eq\. 8"):
        ak.Plan(small, ["ABD", "CEF", "GHI"], CREW)


def test_the_bound_counts_long_tasks_that_must_share():
    assert bounds.cycle_time_bound(ak.Line(times={"a": 5, "b": 5, "c": 5}, stations=2)) == 10


@pytest.mark.parametrize("seed", range(20))
def test_no_plan_beats_the_bound(seed):
    line = random_line(seed, workforce=False)
    assert bounds.cycle_time_bound(line) <= brute_force_front(line)[0, 0]


def test_both_conventions_worked_on_paper():
    line = ak.Line(times={"A": 8, "B": 5, "C": 4}, stations=3)
    layout = [["A"], ["B"], ["C"]]
    assert objectives.smoothness(line, layout) == pytest.approx((25 / 3) ** 0.5)
    assert objectives.smoothness(line, layout, divide_by_n=False) == 5
    assert objectives.smoothness(line, layout, 10, divide_by_n=False) == pytest.approx(65**0.5)
    assert objectives.efficiency(line, layout) == pytest.approx(17 / 24)
    assert objectives.efficiency(line, layout, takt=10.5) == pytest.approx(17 / 31.5)
    assert objectives.balance_delay(line, layout, takt=10) == pytest.approx(13 / 30)
    with pytest.raises(ak.InputError, match="load of 8 is above the takt of 7"):
        objectives.efficiency(line, layout, takt=7)
