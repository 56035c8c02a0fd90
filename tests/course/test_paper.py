import inspect
from dataclasses import replace

import pandas as pd
import pytest

import albpkit as ak
from albpkit.course import claims, paper


def test_reproduce_writes_every_counterpart(tmp_path, connector):
    names = {path.name for path in ak.course.reproduce(connector, tmp_path, seed=3)}
    figures = {f"figure-{n}.{kind}" for n in (1, 2, 3, 5, 6, 7, 8, 9) for kind in ("png", "pdf")}
    assert names == figures | {f"table-{n}.csv" for n in range(1, 10)} | {"result.json"}
    assert (tmp_path / "figure-9.pdf").read_bytes().startswith(b"%PDF")
    result = ak.read_result(tmp_path / "result.json")
    assert result == ak.solve(connector, "mowoa", seed=3)
    fastest = pd.read_csv(tmp_path / "table-7.csv")
    assert fastest["load (s)"].tolist() == list(result.plans[0].loads)
    assert "stand-in" in fastest["note"][0]
    assert pd.read_csv(tmp_path / "table-2.csv")["time (s)"].sum() == connector.work_content


def test_a_line_with_no_workforce_is_reproduced_too(tmp_path):
    assert len(ak.course.reproduce(ak.generate_line(8, 1, workers=0), tmp_path)) == 26


def test_table_8_has_two_plans_with_equal_objectives(whale_run):
    first, second = paper.representatives(whale_run)[8].values()
    assert first.objectives == second.objectives
    assert first.layout != second.layout


def test_table_8_marks_the_tasks_that_differ_and_says_where_its_second_plan_is_from():
    line = ak.Line(times={"a": 3, "b": 1, "c": 1, "d": 2}, predecessors={"d": ["a"]}, stations=2)
    first, second = ak.Plan(line, ["ab", "cd"]), ak.Plan(line, ["ac", "bd"])
    for plans, name in (([first, second], "B"), ([first], "B (made from A, not by MOWOA)")):
        table = ak.course.paper_table(ak.Result(line, plans, "mowoa", 0), 8)
        assert table["differs"].tolist() == ["b", "c", "c", "b"]
        assert table.index[-1] == (f"{name}: CT 4, SI 0.7071, WSI 0", 2)


def test_table_8_says_so_if_no_two_plans_are_equal():
    line = ak.Line(times={"a": 3, "b": 1}, predecessors={"b": ["a"]}, stations=2)
    table = ak.course.paper_table(ak.Result(line, [ak.Plan(line, "ab")], "mowoa", 0), 8)
    assert "no equal plans found" in table.index[0][0]


def test_claims_need_a_line_and_a_seed(small):
    with pytest.raises(ak.InputError, match="one seed"):
        ak.course.check_claims([small], seeds=[])


def test_each_claim_can_hold_and_can_fail(small):
    def having(*plans, curve=()):
        history = {f"population_{name}": curve for name in claims.OBJECTIVES}
        return ak.Result(small, plans, "mowoa", 0, history=history)

    fast = ak.Plan(small, ["CE", "ADF", "BGHI"], ["W2", "W1", "W3"])
    slow = ak.Plan(small, ["CEG", "ABD", "FHI"], ["W2", "W1", "W3"])
    misplaced = replace(slow, workers=["W1", "W2", "W3"])
    curves = [[3, 2, 2], [3, 2, 1], [2, 2, 2]]
    assert [claims.fall_and_converge(having(curve=c)) for c in curves] == [True, False, False]
    curves = [[200, 100, 101], [200, 100, 80], [100, 100, 100]]
    assert [claims.settle_lower(having(curve=c)) for c in curves] == [True, False, False]
    assert claims.trade_off(having(fast, slow))
    assert not claims.trade_off(having(fast, misplaced))
    assert claims.least_learning(having(fast, slow))
    assert not claims.least_learning(having(misplaced))
    assert claims.meet_constraints(having(fast))
    stricter = small.replace(predecessors={"C": ["A"]})
    assert not claims.meet_constraints(replace(having(fast), line=stricter))
    free = ak.Line(times={"a": 1, "b": 1}, stations=2)
    assert claims.equal_plans(having(ak.Plan(free, "ab"), ak.Plan(free, "ba")))
    assert not claims.equal_plans(having(fast, slow))


def test_source_shows_the_code_that_runs():
    assert ak.course.source(ak.decoding.task_order) in inspect.getsource(ak.decoding)
