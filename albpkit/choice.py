"""Choosing among the plans of a front."""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, islice

import numpy as np

from albpkit.model.arrays import Floats
from albpkit.model.constraints import violations
from albpkit.model.errors import InputError, number_between, whole_number
from albpkit.model.plan import Plan
from albpkit.model.ticks import SECONDS_IN
from albpkit.staffing import staff


def scaled(plans: Sequence[Plan]) -> Floats:
    """Each objective from 0, its best among the plans, to 1, its worst."""
    points = np.array([plan.objectives for plan in plans], dtype=float)
    span = np.ptp(points, axis=0)
    return np.asarray((points - points.min(axis=0)) / np.where(span > 0, span, 1))


def extremes(plans: Sequence[Plan]) -> dict[str, Plan]:
    """The best plan in each objective. The other objectives break ties."""
    return {
        "fastest": min(plans, key=lambda plan: plan.objectives),
        "smoothest": min(plans, key=lambda plan: (plan.smoothness, plan.objectives)),
        "least learning": min(plans, key=lambda plan: (plan.learning_time, plan.objectives)),
    }


def knee(plans: Sequence[Plan]) -> Plan:
    """The plan nearest to the ideal point, once the objectives are scaled."""
    return plans[int((scaled(plans) ** 2).sum(axis=1).round(12).argmin())]


def preferred(
    plans: Sequence[Plan],
    weights: Sequence[float] = (1, 1, 1),
    limits: Sequence[float | None] = (None, None, None),
) -> Plan:
    """Of the plans within `limits`, the least weighted sum. Both are given as (CT, SI, WSI)."""
    if len(weights) != 3 or len(limits) != 3:
        raise InputError("Give three weights and three limits: for CT, SI and WSI.")
    shares = [number_between("A weight", weight, 0) for weight in weights]
    if not any(shares):
        raise InputError("All weights are 0. Give some weight to at least one objective.")
    caps = [math.inf if cap is None else number_between("A limit", cap, 0) for cap in limits]
    within = (np.array([plan.objectives for plan in plans]) <= np.array(caps) * (1 + 1e-12)).all(1)
    if not within.any():
        best = ", ".join(f"{name} {plan}" for name, plan in extremes(plans).items())
        raise InputError(f"No plan is within all the limits. Loosen one. The extremes: {best}.")
    sums = (scaled(plans) * shares).sum(axis=1).round(12)
    return plans[int(np.where(within, sums, np.inf).argmin())]


def alternatives(plan: Plan, known: Sequence[Plan] = (), most: int = 5) -> list[Plan]:
    """Other layouts with the same three objectives: those in `known`, then those one swap away."""

    def found() -> Iterator[Plan]:
        seen = {plan.layout}
        nearby = (staff(plan.line, layout) for layout in _same_loads(plan))
        for others in (known, nearby):
            for other in others:
                if other.objectives == plan.objectives and other.layout not in seen:
                    seen.add(other.layout)
                    yield other

    return list(islice(found(), whole_number("most", most)))


def total_cost(plan: Plan, order: float, line_rate: float, training_rate: float) -> float:
    """The cost of training, then of running until `order` units are made. Rates are per hour."""
    cycle, learning = _in_hours(plan)
    running = number_between("order", order, 0) * number_between("line_rate", line_rate, 0)
    return number_between("training_rate", training_rate, 0) * learning + running * cycle


def payback(faster: Plan, slower: Plan, line_rate: float, training_rate: float) -> float:
    """The order size from which `faster` costs no more than `slower`; infinite if it never does."""
    training = [total_cost(plan, 0, line_rate, training_rate) for plan in (faster, slower)]
    each_unit = [total_cost(plan, 1, line_rate, 0) for plan in (faster, slower)]
    extra, saving = training[0] - training[1], each_unit[1] - each_unit[0]
    if saving > 0:
        return max(extra, 0) / saving
    return 0 if saving == 0 and extra <= 0 else math.inf


def _in_hours(plan: Plan) -> tuple[float, float]:
    line = plan.line
    units = line.time_unit, line.learning_unit if plan.learning_time else "h"
    if not set(units) <= SECONDS_IN.keys():
        example = 'line.replace(time_unit="s", learning_unit="min")'
        raise InputError(f"Costs need the line's units (s, min or h), as in {example}.")
    cycle, learning = (SECONDS_IN[unit] / 3600 for unit in units)
    return plan.cycle_time * cycle, plan.learning_time * learning


def _same_loads(plan: Plan) -> Iterator[list[list[str]]]:
    """Feasible layouts in which two stations trade all their tasks, or one each, or pass one."""
    ticks = {**plan.line._ticks, "": 0}
    for a, b in combinations(range(len(plan.layout)), 2):
        first, second = plan.layout[a], plan.layout[b]
        gap = sum(map(ticks.__getitem__, first)) - sum(map(ticks.__getitem__, second))
        trades = [({*first}, {*second})] + [
            ({x} - {""}, {y} - {""})
            for x in (*first, "")
            for y in (*second, "")
            if (x or y) and ticks[x] - ticks[y] in (0, gap)
        ]
        for given, taken in trades:
            layout = [list(tasks) for tasks in plan.layout]
            layout[a], layout[b] = [*({*first} - given), *taken], [*({*second} - taken), *given]
            if not violations(plan.line, layout):
                yield layout
