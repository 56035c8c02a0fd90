import math
import pickle

import pytest

import albpkit as ak


def test_a_line_cannot_be_changed_even_through_the_callers_dict():
    times = {"A": 1, "B": 2}
    line = ak.Line(times=times, stations=1)
    times["A"] = 9
    assert line.times["A"] == 1
    with pytest.raises(TypeError):
        line.times["A"] = 3
    with pytest.raises(AttributeError):
        line.stations = 2


def test_a_line_survives_pickling_and_its_dict(connector):
    assert pickle.loads(pickle.dumps(connector)) == connector
    assert ak.Line(**connector.to_dict()).note == connector.note


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"times": {}}, "no tasks"),
        ({"times": {"A": -1, "B": 1}}, "negative"),
        ({"times": {"A": math.nan, "B": 1}}, "no finite number"),
        ({"times": {"A": "3", "B": 1}}, "no finite number"),
        ({"stations": 3}, r"fewer tasks \(2\) than stations"),
        ({"stations": 1.5}, "whole number"),
        ({"predecessors": {"A": ["B"], "B": ["A"]}}, "cycle: A -> B -> A"),
        ({"predecessors": {"A": ["A"]}}, "cycle: A -> A"),
        ({"predecessors": {"A": ["Z"]}}, "'Z', which is not a task"),
        ({"predecessors": {"B": "A"}}, "as a list"),
        ({"skills": {"W": [], "V": []}}, "no learning times"),
        ({"skills": {"W": []}, "learning_times": {"A": 1, "B": 1}}, "fewer workers"),
    ],
)
def test_a_bad_line_names_its_cause(change, cause):
    with pytest.raises(ak.InputError, match=cause):
        ak.Line(**{"times": {"A": 1, "B": 2}, "stations": 2} | change)
