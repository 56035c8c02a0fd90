"""A deadline or Ctrl-C may fall at any look at the flag, and a true result still comes back."""

import itertools

import pytest

import albpkit as ak
from albpkit.solvers import solve as solving
from albpkit.solvers.control import Control

from oracle import brute_force_front, confirm

LINE = ak.generate_line(8, 3, seed=2)
OPTIONS = {
    "mowoa": {"whales": 5, "generations": 6},
    "search": {"work": 1_500_000, "threads": 1},
    "exact": {"work": 1, "threads": 1},
}


class Tripwire:
    """Stands in for the flag wherever Python looks at it; compiled code gets the array itself."""

    def __init__(self, k, is_ctrl_c):
        self.looks_left, self.is_ctrl_c = k, is_ctrl_c

    def control(wire, time_limit=None, progress=None):
        class Stopped(Control):
            def __getattribute__(self, name):
                if name == "stop":
                    wire.looks_left -= 1
                    if wire.looks_left < 0:
                        vars(self)["stop"][0] = 1
                        vars(self)["interrupted"] = wire.is_ctrl_c
                return super().__getattribute__(name)

            @property
            def remaining(self):
                return 0.0 if wire.looks_left < 0 and not wire.is_ctrl_c else super().remaining

        return Stopped(time_limit, progress)


@pytest.mark.parametrize("is_ctrl_c", [False, True])
@pytest.mark.parametrize(
    ("method", "takt"), [("mowoa", None), ("search", None), ("exact", None), ("exact", 70)]
)
def test_a_stop_at_the_kth_look_for_every_k(monkeypatch, method, takt, is_ctrl_c):
    solving.prepare(method)
    solving.prepare("search")
    fronts = {n: brute_force_front(LINE.replace(stations=n)) for n in (2, 3)}
    fewest = min(n for n, front in fronts.items() if takt is None or front[0, 0] <= takt)
    for k in itertools.count():
        wire = Tripwire(k, is_ctrl_c)
        monkeypatch.setattr(solving, "Control", wire.control)
        result = ak.solve(LINE, method, takt=takt, **OPTIONS[method])
        truth = fronts[result.line.stations]
        confirm(result.line, result.to_dict())
        assert result.lower_bounds["cycle_time"] <= truth[0, 0]
        assert result.lower_bounds.get("stations", 1) <= fewest
        if result.proved:
            cap = result.parameters["looked_up_to"]
            assert result.points == pytest.approx(truth[truth[:, 0] <= cap])
        if wire.looks_left >= 0:
            break
    assert k > 5
    assert result.proved == (method == "exact")
