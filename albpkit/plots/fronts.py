"""Views of a front."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.ticker import MaxNLocator

from albpkit import choice
from albpkit.model.errors import InputError
from albpkit.model.plan import Plan
from albpkit.plots import style
from albpkit.solvers.result import OBJECTIVES, Result

CHOSEN: dict[str, Any] = {
    "ls": "",
    "marker": "o",
    "ms": 14,
    "mfc": "none",
    "mec": style.RED,
    "mew": 2,
}


def objective_number(name: str) -> int:
    if name not in OBJECTIVES:
        raise InputError(f"An objective is one of {', '.join(OBJECTIVES)}, not {name!r}.")
    return OBJECTIVES.index(name)


@style.styled
def front(result: Result, *, ax: Axes | None = None) -> Axes:
    """As the paper's Figure 9: WSI across, CT on the left axis and SI on the right."""
    ax, line = style.axes(ax), result.line
    right = ax.twinx()
    right.spines["right"].set_visible(True)
    looks: list[dict[str, Any]] = [
        {"c": style.BLUE, "marker": "o", "label": "CT (left)"},
        {"c": style.RED, "marker": "^", "mfc": "none", "ms": 9, "label": "SI (right)"},
    ]
    marks = []
    for objective, (side, look) in enumerate(zip((ax, right), looks, strict=True)):
        marks += side.plot(result.points[:, 2], result.points[:, objective], ls="", **look)
        side.set_ylabel(style.axis_title(line, objective), c=look["c"])
    ax.set_xlabel(style.axis_title(line, 2))
    style.legend_above(ax, marks)
    return style.finish(ax, f"The Pareto set from {result.method}", line)


@style.styled
def pair(
    result: Result,
    x: str = "learning_time",
    y: str = "cycle_time",
    *,
    chosen: Plan | None = None,
    ax: Axes | None = None,
) -> Axes:
    """Two objectives against each other, with the third as colour."""
    ax, line, points = style.axes(ax), result.line, result.points
    across, up = objective_number(x), objective_number(y)
    third = min({0, 1, 2} - {across, up})
    dots = ax.scatter(
        points[:, across], points[:, up], c=points[:, third], cmap="viridis", ec="black", lw=0.4
    )
    ax.figure.colorbar(dots, ax=ax, label=style.axis_title(line, third), ticks=MaxNLocator(4))
    if chosen is not None:
        ring = ax.plot(chosen.objectives[across], chosen.objectives[up], label="chosen", **CHOSEN)
        style.legend_above(ax, ring)
    ax.set(xlabel=style.axis_title(line, across), ylabel=style.axis_title(line, up))
    ax.margins(0.07)
    return style.finish(ax, "The front", line)


@style.styled
def compare(
    results: Mapping[str, Result],
    x: str = "learning_time",
    y: str = "cycle_time",
    *,
    ax: Axes | None = None,
) -> Axes:
    """Several fronts in one picture, each under its label."""
    ax, line = style.axes(ax), next(iter(results.values())).line
    across, up = objective_number(x), objective_number(y)
    marks = []
    for number, result in enumerate(results.values()):
        look: dict[str, Any] = {
            "c": style.COLOURS[number % 8],
            "marker": style.MARKERS[number % 8],
            "mew": 1.3,
        }
        marks += ax.plot(*result.points[:, [across, up]].T, ls="", mfc="none", **look)
    ax.legend(marks, list(results), loc="upper left", bbox_to_anchor=(1, 1))
    ax.set(xlabel=style.axis_title(line, across), ylabel=style.axis_title(line, up))
    return style.finish(ax, "Fronts compared", line)


@style.styled
def parallel(result: Result, *, chosen: Plan | None = None, ax: Axes | None = None) -> Axes:
    """Parallel coordinates: a line for each plan. Crossing lines show a trade-off."""
    ax, plans = style.axes(ax), [*result.front, *([chosen] if chosen else [])]
    heights = choice.scaled(plans)
    paths = [list(enumerate(row)) for row in heights[: len(result.front)]]
    ax.add_collection(LineCollection(paths, colors=style.BLUE, alpha=0.45, lw=1.2))
    if chosen is not None:
        style.legend_above(ax, ax.plot(heights[-1], c=style.RED, lw=3, marker="o", label="chosen"))
    ax.vlines(range(3), 0, 1, colors="black", lw=1)
    for place, values in enumerate(np.array([plan.objectives for plan in plans]).T):
        ax.text(place, -0.03, f"{values.min():.5g}", ha="center", va="top", size=9)
        ax.text(place, 1.02, f"{values.max():.5g}", ha="center", va="bottom", size=9)
    ax.set_xticks(
        range(3), [style.axis_title(result.line, place) for place in range(3)], parse_math=False
    )
    ax.set(xlim=(-0.35, 2.35), ylim=(-0.12, 1.12), yticks=[], ylabel="lower is better")
    ax.spines[:].set_visible(False)
    return style.finish(ax, "The front in parallel coordinates", result.line)


@style.styled
def payback(
    plans: Mapping[str, Plan],
    largest_order: float,
    line_rate: float,
    training_rate: float,
    *,
    ax: Axes | None = None,
) -> Axes:
    """What each plan costs beyond the first of them, by order size. Below zero it has paid back."""
    ax, base = style.axes(ax), next(iter(plans.values()))
    orders, rates, marks = (0, largest_order), (line_rate, training_rate), []
    for number, plan in enumerate(plans.values()):
        extra = [
            choice.total_cost(plan, n, *rates) - choice.total_cost(base, n, *rates) for n in orders
        ]
        marks += ax.plot(
            orders, extra, c=style.COLOURS[number % 8], ls=("-", "--", "-.", ":")[number % 4]
        )
    ax.legend(marks, list(plans), loc="upper left", bbox_to_anchor=(1, 1))
    ax.set(xlabel="order size (units)", ylabel="extra cost (currency of the rates)", xlim=orders)
    return style.finish(ax, f"Cost beyond the plan '{next(iter(plans))}'", base.line)
