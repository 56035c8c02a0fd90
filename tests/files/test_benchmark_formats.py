import re

import pytest

import albpkit as ak
from albpkit.files.reading.read import Content

IN2 = b"3\r\n4\r\n5\r\n6\r\n1,2\r\n1,3\r\n-1,-1\r\nge\x84ndert:\r\n2,3\r\n\x1a"
ALB = (
    b"<number of tasks>\r\n3\r\n\r\n<number of stations>\r\n2\r\n<order strength>\r\n0,667\r\n"
    b"<task times>\r\n1 4\r\n2 5,5\r\n3 6\r\n<precedence relations>\r\n1,2\r\n1,3\r\n<end>\r\n"
)
BEFORE = {"1": (), "2": ("1",), "3": ("1",)}


def test_notes_that_look_like_arcs_are_not_arcs():
    line = ak.read_line(Content("x.IN2", IN2), 2)
    assert (list(line.times.values()), line.predecessors) == ([4, 5, 6], BEFORE)


def test_an_alb_file_may_give_the_stations():
    line = ak.read_line(Content("x.alb", ALB))
    assert (line.times["2"], line.predecessors, line.stations) == (5.5, BEFORE, 2)
    assert ak.read_line(Content("x.alb", ALB), 3).stations == 3


@pytest.mark.parametrize(
    ("name", "data", "cause"),
    [
        ("x.in2", IN2, "stations is missing"),
        ("x.in2", IN2[:18], "cut off"),
        ("x.in2", IN2.replace(b"5\r\n", b""), "a time is due"),
        ("x.in2", IN2.replace(b"1,3", b"1,4"), "row 6"),
        ("x.alb", ALB[:-9], "cut off"),
        ("x.alb", ALB.replace(b"3 6\r\n", b""), "2 task times for 3"),
        ("x.alb", ALB.replace(b"order strength", b"linked tasks"), "not part of this model"),
    ],
    ids=range(7),
)
def test_damage_is_named(name, data, cause):
    with pytest.raises(ak.InputError, match=cause):
        ak.read_line(Content(name, data))


def test_every_public_file(shared):
    paths = [*shared.glob("public/scholl/*"), *shared.glob("public/otto/*")]
    assert len(paths) == 33
    for path in paths:
        line, text = ak.read_line(path, 2), path.read_text("latin-1").split("-1,-1")[0]
        if path.suffix == ".alb":
            times, text = re.findall(r"^\d+ (\d+)$", text, re.M), text.split("<precedence")[1]
        else:
            times = re.findall(r"^ *(\d+) *$", text, re.M)[1:]
        assert list(line.times.values()) == list(map(int, times)), path.name
        arcs = {(before, task) for task in line.tasks for before in line.predecessors[task]}
        assert arcs == set(re.findall(r"(\d+), *(\d+)", text)), path.name
