"""What plans cost, by the size of the order."""

from collections.abc import Mapping
from itertools import cycle

import numpy as np
from matplotlib.axes import Axes

from albpkit import choice
from albpkit.model.arrays import Floats
from albpkit.model.plan import Plan, Plans, as_plan, as_plans
from albpkit.plots import style


@style.styled
def payback(
    plans: Mapping[str, Plan] | Plans,
    largest_order: float,
    line_rate: float,
    training_rate: float,
    *,
    ax: Axes | None = None,
) -> Axes:
    """What each plan costs beyond the first of them, by order size. Below zero it has paid back."""
    if not isinstance(plans, Mapping):
        plans = {f"plan {number}": plan for number, plan in enumerate(as_plans(plans), 1)}
    listed = as_plans([as_plan(plan) for plan in plans.values()])
    orders = (0, largest_order)

    def costs(plan: Plan) -> Floats:
        return np.array([choice.total_cost(plan, n, line_rate, training_rate) for n in orders])

    ax = style.axes(ax)
    marks = []
    for plan, colour, dashes in zip(
        listed, cycle(style.COLOURS), cycle(style.DASHES), strict=False
    ):
        marks += ax.plot(orders, costs(plan) - costs(listed[0]), c=colour, ls=dashes)
    style.legend_beside(ax, marks, list(plans))
    ax.set(xlabel="order size (units)", ylabel="extra cost (currency of the rates)", xlim=orders)
    return style.finish(ax, f"Cost beyond the plan '{next(iter(plans))}'", listed[0].line)
