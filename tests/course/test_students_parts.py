"""Notebooks 1 to 8: the parts add up, likely mistakes are caught, and the prose's counts hold."""

import ast
from functools import cache

import numpy as np
import pytest

import albpkit as ak
from albpkit.course import check
from albpkit.course.masters import build, masters


@cache
def cells(number, version="solution"):
    master = next(path for path in masters() if path.name.startswith(number))
    return [cell.source for cell in build(master, version).cells if cell.cell_type == "code"]


def defined(number, old="", new=""):
    """The solution's functions, with one piece of their text replaced."""
    definitions = []
    for source in cells(number):
        for node in ast.parse(source).body:
            code = ast.get_source_segment(source, node)
            if code.startswith(("def ", "import ", "from ", "Whale =")):
                definitions.append(code)
    text = "\n".join(definitions)
    assert old in text
    names = {"__name__": "notebook"}
    exec(text.replace(old, new), names)
    return names


@pytest.mark.parametrize("seed", range(4))
def test_the_students_mowoa_gives_the_kits_front(seed, connector):
    # With few tasks a station, some cuts leave stations spare, and many plans share a point.
    line = ak.generate_line(12, 7, seed=seed) if seed else connector
    settings = {"seed": seed, "whales": 8, "generations": 10, "archive_size": 3 + seed}
    front = defined("04")["mowoa"](line, **settings)
    assert np.array(front) == pytest.approx(ak.solve(line, "mowoa", **settings).points)


MISTAKES = [
    ("01", "pick", "pick", "in ready(line, placed) if", "in ready(line, placed)[::-1] if", "tie"),
    ("02", "reduce-columns", "reduce_columns", "(matrix.T).T", "(matrix.T)", "back with `.T`"),
    ("03", "encircle", "encircle", "np.abs(C * leader - x)", "(C * leader - x)", "absolute"),
    ("03", "spiral", "spiral", "b * turn", "turn", "exponent"),
    ("03", "move-whale", "move_whale", "abs(A) < 1", "A < 1", "'encircle'"),
    ("03", "move-whale", "move_whale", "p >= 0.5", "p > 0.5", "'random_search'"),
    ("03", "fair-move", "fair_move", "leader + seen", "seen", "Add the leader back"),
    ("04", "task-order", "task_order", "max(ready,", "max(ready[::-1],", "order of `line.tasks`"),
    ("04", "fill", "fill", "] > cycle_time", "] >= cycle_time", "exactly"),
    ("04", "cut", "cut", "cycle_time += 1", "cycle_time += 5", "first layout"),
    ("04", "cut", "cut", ")) > line.stations", ")) != line.stations", "does not seem to end"),
    ("04", "task-order", "task_order", " if task not in placed]", "]", "placed already"),
    ("04", "archive", "update_archive", "[size - 1]", "[size]", "counts from 0"),
    ("04", "dominates", "dominates", "no_worse and better", "no_worse", "its equal"),
    ("04", "layers", "layers", "number = 0", "number = 1", "from 0"),
    ("04", "crowding", "crowding", "+= gap", "= gap", "+="),
    ("04", "archive", "update_archive", "[size - 1]", "[size - 2]", "size-th"),
    ("04", "leader", "may_lead", "undominated(points, best)", "best", "dominates another"),
    ("05", "converges", "converges", "min(ending) == max(ending)", "True", "Both must hold"),
    ("05", "broken-arcs", "broken_arcs", "] < station", "] <= station", "Sharing a station"),
    ("05", "equal-pairs", "equal_pairs", " and one.layout != other.layout", "", "copies"),
    ("07", "load-constraint", "loads_fit", "<= cycle_time", "<= cycle_time + 1", "forbidden"),
    ("07", "load-constraint", "loads_fit", "load <= cycle_time", "True", "list of constraints"),
    ("07", "order-constraint", "predecessors_first", "[h] <=", "[h] + 1 <=", "expected: allowed"),
    ("07", "order-constraint", "predecessors_first", "[h] <=", "[h] - 1 <=", "yours:    allowed"),
    ("07", "order-constraint", "predecessors_first", "[h] <=", "[h] >=", "Which may be"),
    ("07", "hypervolume", "hypervolume", "right = x", "pass", "overlap"),
    ("07", "win-rate", "win_rate", "wins += 0.5", "pass", "half a win"),
    ("07", "own-decoder", "own_decode", "preferred or ready", "ready", "same plans as the kit"),
    ("07", "own-decoder", "own_decode", ", key=weight.get", "", "Every whale"),
    ("07", "own-decoder", "own_decode", "preferred or ready", "waiting", "not a plan"),
    ("08", "takt-for", "takt_for", " - break_minutes", "", "breaks"),
]


@pytest.mark.parametrize("mistake", MISTAKES, ids=lambda mistake: mistake[1])
def test_a_likely_mistake_is_refused_with_advice(mistake):
    number, exercise, name, old, new, advice = mistake
    verdict = check(exercise, defined(number, old, new)[name])
    assert not verdict
    assert advice in verdict.text


def test_the_faulty_table_has_the_three_faults_that_the_text_promises():
    names = {}
    exec(next(source for source in cells("08", "student") if "Snad" in source), names)
    assert check("mend-the-table", names["table"]).text.count("\n- ") == 3
