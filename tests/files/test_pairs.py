"""Precedence as a list of pairs."""

import pytest

import albpkit as ak

pytestmark = pytest.mark.filterwarnings("ignore:.*read as pairs")

TASKS = "task,time\n1,5\n2,7\n3,4\n4,9\n"
DIAMOND = {"1": (), "2": ("1",), "3": ("1",), "4": ("2", "3")}


@pytest.mark.parametrize(
    "pairs",
    [
        "1,2\n1,3\n2,4\n3,4\n-1,-1\n",
        "precedence\n1;2\n1;3\n2;4\n3;4\n",
        "Nuolet\n1 -> 2\n1 -> 3\n2 -> 4\n3 -> 4\n",
        "Lp,Z,Do\n1,1,2\n2,1,3\n3,2,4\n4,3,4\n",
        "Do,Z\n2,1\n3,1\n4,2\n4,3\n",
        "before,after\n3,4\n1,2\n1,3\n2,4\n",
        "task,predecessors\n1,-\n2,1\n3,1\n4,2 3\n",
    ],
)
def test_forms_of_the_same_pairs(tmp_path, pairs):
    assert ak.read_text(TASKS, 1, precedence=pairs).predecessors == DIAMOND
    (tmp_path / "tasks.csv").write_text(TASKS)
    (tmp_path / "precedence.csv").write_text(pairs)
    assert ak.read_line(tmp_path, 1).predecessors == DIAMOND
    named = ak.read_line(tmp_path / "tasks.csv", 1, precedence=str(tmp_path / "precedence.csv"))
    assert named.predecessors == DIAMOND


def test_the_headings_i_and_j_are_not_the_tasks_i_and_j():
    line = ak.read_text("task,time\nH,5\nI,7\nJ,4\n", 1, precedence="i,j\nH,I\nH,J\n")
    assert line.predecessors == {"H": (), "I": ("H",), "J": ("H",)}


def test_pairs_beside_the_tasks_have_nothing_to_do_with_their_rows():
    text = "task,time,Von,Nach\n1,5,1,2\n2,7,1,3\n3,4,2,4\n4,9,3,4\n"
    assert ak.read_text(text, 1).predecessors == DIAMOND


@pytest.mark.parametrize(
    ("pairs", "cause"),
    [
        ("1,2\n2,3\n3,9\n", "row 3, column B: '9' is not a task"),
        ("from,to\n1,2\n2,3\n3,1\n", "cycle"),
        ("a,b\n1,2\n4,3\n", "Both 'a' and 'b' could be the predecessors"),
        ("from,to\n1 2,3 4\n", "Both cells are lists"),
        ("a,b\nx,y\n", "found no pairs"),
        ("liste", "'listed', 'none' or a file"),
    ],
)
def test_problems_are_named(pairs, cause):
    with pytest.raises(ak.InputError, match=cause):
        ak.read_text(TASKS, 1, precedence=pairs)
