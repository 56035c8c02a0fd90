"""The last step of every solver: from station numbers to a sorted, staffed, non-dominated front."""

from collections.abc import Iterable

import numpy as np

from albpkit.model.arrays import Ints
from albpkit.model.bounds import cycle_time_bound
from albpkit.model.errors import InputError
from albpkit.model.line import Line
from albpkit.model.plan import Plan
from albpkit.model.ticks import ticks_within, to_ticks
from albpkit.pareto import layers
from albpkit.solvers.result import first_of_equals
from albpkit.staffing import staffed_plan


class UnreachableCycleTime(InputError):
    """No plan was found within `max_cycle_time`."""


def front_of(
    line: Line, layouts: Iterable[Ints], max_cycle_time: float | None, equals: int = 1
) -> tuple[Plan, ...]:
    """The non-dominated plans within the limit, with up to `equals` plans for each point."""
    plans = [staffed_plan(line, layout) for layout in layouts]
    plans.sort(key=lambda plan: plan.objectives)
    if max_cycle_time is not None:
        shortest, cap = plans[0].cycle_time, ticks_within(max_cycle_time, line._tick)
        plans = [plan for plan in plans if to_ticks(plan.cycle_time, line._tick) <= cap]
        if not plans:
            raise UnreachableCycleTime(
                f"No plan was found with a cycle time of {max_cycle_time:.12g} or less. The "
                f"shortest found is {shortest:.12g}, and the lower bound is "
                f"{cycle_time_bound(line):.12g}. Raise max_cycle_time, or add a station."
            )
    layer = layers(np.array([plan.objectives for plan in plans], dtype=float))
    return first_of_equals((p for p, depth in zip(plans, layer, strict=True) if depth == 0), equals)
