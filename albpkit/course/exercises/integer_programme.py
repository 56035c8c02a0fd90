"""Notebook 7, first part: constraints are judged by the layouts that they let through."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np

from albpkit import decoding
from albpkit.course.comparing import shown
from albpkit.course.kinds import Case, Choice, Code, Exercise, Open
from albpkit.course.running import call
from albpkit.files.bundled import load
from albpkit.model import objectives
from albpkit.model.bounds import cycle_time_bound
from albpkit.model.constraints import violations
from albpkit.model.generate import generate_line
from albpkit.model.line import Line
from albpkit.model.objectives import Layout
from albpkit.model.plan import Plan
from albpkit.solvers.exact.linear import Constraint, Expression, Model, Solution
from albpkit.solvers.exact.milp import least_learning_plan, total

Variables = Mapping[tuple[str, int], Expression]


def loads_fit(line: Line, x: Variables, cycle_time: float) -> list[Constraint]:
    stations = range(line.station_count)
    return [total(line.times[i] * x[i, k] for i in line.tasks) <= cycle_time for k in stations]


def predecessors_first(line: Line, x: Variables) -> list[Constraint]:
    station = {i: total(k * x[i, k] for k in range(line.station_count)) for i in line.tasks}
    return [station[h] <= station[i] for i in line.tasks for h in line.predecessors[i]]


def _layouts(rng: np.random.Generator) -> Iterator[tuple[Line, Layout]]:
    """Feasible layouts, each followed by those in which one task has gone to the next station."""
    for line in (load("small"), generate_line(8, 4, seed=int(rng.integers(1000)))):
        layout = decoding.decode(line, rng.random(len(line.tasks))).layout
        yield line, layout
        for k, tasks in enumerate(layout):
            for task in tasks if len(tasks) > 1 else ():
                moved = [list(station) for station in layout]
                moved[k].remove(task)
                moved[(k + 1) % len(moved)].append(task)
                yield line, moved


def _fault(
    function: Any, hint: str, line: Line, layout: Layout, allowed: bool, *more: float
) -> str | None:
    """Whether the function's constraints are such, and treat this layout as they should."""
    model = Model()
    x = {(i, k): model.binary() for i in line.tasks for k in range(line.station_count)}
    constraints = call(function, line, dict(x), *more)
    if not isinstance(constraints, list) or not all(isinstance(c, Constraint) for c in constraints):
        return "Return a list of constraints, each a comparison such as `total <= limit`."
    values = Solution(np.array([i in layout[k] for i, k in x], dtype=float))
    holds = all(c.least <= values.value(c.expression) <= c.most for c in constraints)
    if holds == allowed:
        return None
    verdicts = {True: "allowed", False: "forbidden"}
    rows = [f"line = {shown(line)}", f"x for the layout {shown(layout)}"]
    rows += [f"cycle_time = {value}" for value in more]
    return (
        f"A layout is judged wrongly. {hint}\n  given:    "
        + "\n            ".join(rows)
        + f"\n  expected: {verdicts[allowed]}\n  yours:    {verdicts[holds]}"
    )


def _load_constraint() -> Open:
    hint = "At every station, add up each task's time multiplied by its variable."

    def judge(function: Any, rng: np.random.Generator) -> str | None:
        for line, layout in _layouts(rng):
            longest = objectives.cycle_time(line, layout)
            for limit in (longest, longest - 1):
                if fault := _fault(function, hint, line, layout, longest <= limit, limit):
                    return fault
        return None

    reason = "A task's time counts at the one station where its variable is 1."
    return Open(judge=judge, kit=loads_fit, reason=reason)


def _order_constraint() -> Open:
    hint = "Write the station numbers of h and of i as two sums. Which may be the larger?"

    def judge(function: Any, rng: np.random.Generator) -> str | None:
        for line, layout in _layouts(rng):
            if fault := _fault(function, hint, line, layout, not violations(line, layout)):
                return fault
        return None

    reason = "A predecessor's station number may equal the task's, but not be above it."
    return Open(judge=judge, kit=predecessors_first, reason=reason)


def _integer_programme() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        line = generate_line(7, 3, seed=int(rng.integers(1000)))
        for slack in (-1, 3, 10):
            yield line, cycle_time_bound(line) + slack

    def as_good(plan: Plan | None, line: Line, cycle_time: float) -> str | None:
        best = least_learning_plan(line, cycle_time)
        if plan is None or best is None:
            return None if plan is best else "No plan is within this cycle time."
        if plan.cycle_time > cycle_time or plan.learning_time != best.learning_time:
            return f"It gives {plan}, and the kit {best}."
        return None

    return Code(
        kit=least_learning_plan,
        cases=cases,
        judge=as_good,
        hint="Is every equation in the model?",
        reason="This model finds the same least learning times as the kit's.",
        points=0,
    )


def _idle_z() -> Choice:
    return Choice(
        right="b",
        hints={
            "a": "Does z appear in eq. 10?",
            "c": "Could a solution with a needless 1 be the one with the least sum?",
        },
        reason="The constraint pushes z up where it must, and the objective down everywhere else.",
    )


EXERCISES: dict[str, Callable[[], Exercise]] = {
    "load-constraint": _load_constraint,
    "order-constraint": _order_constraint,
    "idle-z": _idle_z,
    "integer-programme": _integer_programme,
}
