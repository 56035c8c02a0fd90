"""The paper's five claims, each as a test of one run of MOWOA. The criteria are our reading."""

import math
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise

import numpy as np
from scipy.optimize import linear_sum_assignment

from albpkit.model import objectives
from albpkit.model.constraints import violations
from albpkit.model.errors import InputError
from albpkit.model.line import Line
from albpkit.solvers.result import OBJECTIVES, Result
from albpkit.solvers.solve import solve
from albpkit.tables import Frame

SETTLED = 0.05  # [ours] a median that moves by less than this share has settled


def fall_and_converge(result: Result, pod: str = "population") -> bool:
    """Each objective's best ends below where it began, and is level over the last tenth."""
    return all(falls_and_rests(result.history[f"{pod}_{name}"]) for name in OBJECTIVES)


def falls_and_rests(curve: Sequence[float]) -> bool:
    """The curve ends below its start, and its last tenth (two values at least) is level."""
    tenth = max(2, len(curve) // 10)
    ending = curve[-tenth:]
    return curve[-1] < curve[0] and min(ending) == max(ending)


def settle_lower(result: Result) -> bool:
    """Each objective's median over the last tenth is below its start, and has moved under 5%."""
    for name in OBJECTIVES:
        curve = result.history[f"population_{name}"]
        tenth = max(1, len(curve) // 10)
        before = np.median(curve[-2 * tenth : -tenth])
        last = np.median(curve[-tenth:])
        if not (last < curve[0] and abs(last - before) <= SETTLED * before):
            return False
    return True


def meet_constraints(result: Result) -> bool:
    """Eqs. 6-11 hold for every plan as it is reported."""
    for plan in result.to_dict()["plans"]:
        layout = [station["tasks"] for station in plan["stations"]]
        crew = [station["worker"] for station in plan["stations"]]
        if violations(result.line, layout, crew, plan["cycle_time"] or None):
            return False
    return True


def trade_off(result: Result, strictly: bool = True) -> bool:
    """In order of rising WSI, CT and SI end lower than they began and, if strictly, never rise."""
    points = [plan.objectives for plan in result.front]
    if strictly and not never_rise(points):
        return False
    first = min(points, key=_learning_first)
    last = max(points, key=_learning_first)
    return last[0] < first[0] and last[1] < first[1]


def never_rise(points: Iterable[Sequence[float]]) -> bool:
    """From one (CT, SI, WSI) to the next in order of WSI, neither CT nor SI goes up."""
    for before, after in pairwise(sorted(points, key=_learning_first)):
        if after[0] > before[0] or after[1] > before[1]:
            return False
    return True


def _learning_first(point: Sequence[float]) -> tuple[float, float, float]:
    cycle_time, smoothness, learning_time = point
    return learning_time, cycle_time, smoothness


def equal_plans(result: Result) -> bool:
    """Two reported plans differ, but not in their objectives."""
    return len({plan.layout for plan in result.plans}) > len(result.front)


def least_learning(result: Result) -> bool:
    """SciPy cannot staff any reported layout with less learning."""
    for plan in result.plans:
        matrix = objectives.learning_matrix(result.line, plan.layout)
        if not math.isclose(matrix[linear_sum_assignment(matrix)].sum(), plan.learning_time):
            return False
    return True


CLAIMS: dict[str, Callable[[Result], bool]] = {
    "1. objectives fall and converge": fall_and_converge,
    "1. ... as a trend": settle_lower,
    "1. ... in the archive": lambda result: fall_and_converge(result, "archive"),
    "2. plans meet the constraints": meet_constraints,
    "3. CT and SI fall as WSI rises": trade_off,
    "3. ... from end to end": lambda result: trade_off(result, strictly=False),
    "4. different plans, equal objectives": equal_plans,
    "5. staffing is the cheapest": least_learning,
}


def check_claims(lines: Sequence[Line], seeds: Iterable[int] = range(20)) -> Frame:
    """For each claim and line, in how many runs of MOWOA it held."""
    seeds = list(seeds)
    if not lines or not seeds:
        raise InputError("Give at least one line and one seed to test the claims on.")
    columns = {}
    for line in lines:
        runs = [solve(line, "mowoa", seed=seed) for seed in seeds]
        columns[line.name] = [sum(map(holds, runs)) for holds in CLAIMS.values()]
    table = Frame(columns, index=list(CLAIMS)).rename_axis(f"runs of {len(seeds)} in which")
    table["verdict"] = [_verdict(share) for share in table.mean(axis=1) / len(seeds)]
    table.attrs["note"] = " ".join(f"{line.name}: {line.note}" for line in lines if line.note)
    return table


def _verdict(share: float) -> str:
    if share == 0:
        return "never"
    if share == 1:
        return "always"
    if f"{share:.0%}" in ("0%", "100%"):  # which would read as never, or always
        return f"in {share:.2%} of runs"
    return f"in {share:.0%} of runs"
