"""Whales in two dimensions."""

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.ticker import MaxNLocator

from albpkit import whales
from albpkit.model.arrays import Floats
from albpkit.model.errors import InputError
from albpkit.plots import style
from albpkit.solvers.sphere import BOUND, Swim

RULE_COLOURS = dict(zip([*whales.RULES, "own_move"], style.COLOURS, strict=False))
WHALE, LEADER, OTHER = np.array([-3.0, -1.0]), np.array([1.0, 2.0]), np.array([2.0, -2.0])
# The values of A that choose each rule. NaN breaks the line that is drawn through them.
A_RANGES: dict[str, list[float]] = {"encircle": [-1, 1], "random_search": [-2, -1, np.nan, 1, 2]}
SMALLEST_FIELD = 8  # half its width, so that it holds still under small changes
MARGIN = 1.1
SMALLEST_DISTANCE = 1e-16  # of floats near 1; a logarithm cannot show 0


@style.styled
def whale_move(
    rule: str,
    *,
    A: float = 0.5,
    C: float = 1,
    turn: float = 0.2,
    b: float = 1,
    ax: Axes | None = None,
) -> Axes:
    """One whale's move, and where else it could land: A (or l) varies, and C (or b) is held."""
    if rule not in whales.RULES:
        raise InputError(f"rule must be one of {', '.join(whales.RULES)}, not {rule!r}.")
    anchor = OTHER if rule == "random_search" else LEADER
    if rule == "spiral":
        landing = whales.spiral(WHALE, anchor, turn, b)
        reach = np.array([whales.spiral(WHALE, anchor, t, b) for t in np.linspace(-1, 1, 200)])
        span = "l from -1 to 1"
        possible = abs(turn) <= 1
    else:
        move = whales.encircle if rule == "encircle" else whales.random_search
        landing = move(WHALE, anchor, A, C)
        reach = np.array([move(WHALE, anchor, each, C) for each in A_RANGES[rule]])
        span = "|A| below 1" if rule == "encircle" else "|A| from 1 to 2"
        possible = rule_for(A) == rule and abs(A) <= 2
    ax = style.axes(ax, (6.6, 4.2))
    colour = RULE_COLOURS[rule]
    ax.plot(*reach.T, c=colour, lw=5, alpha=0.3, label=f"within reach:\n{span}")
    _mark(ax, WHALE, "whale", "o", style.GREY)
    if rule == "random_search":
        _mark(ax, anchor, "random whale", "D", "black")
    else:
        _mark(ax, anchor, "leader", "*", "black", ms=14)
    _mark(ax, landing, "new position", "o", colour)
    ax.annotate("", tuple(landing), tuple(WHALE), arrowprops={"arrowstyle": "->", "shrinkB": 5})
    farthest = np.nanmax(np.abs([landing, *reach]))
    _field(ax, max(SMALLEST_FIELD, MARGIN * farthest))
    style.legend_beside(ax, *ax.get_legend_handles_labels())
    title = f"{style.spaced(rule)}: lands at ({landing[0]:.2f}, {landing[1]:.2f})"
    if not possible:
        title += f"\nNo whale does: it needs {span}"
    return style.finish(ax, title)


def rule_for(A: float) -> str:
    """The rule of a whale that does not spiral."""
    picked = whales.pick_rules(np.zeros(1), np.array([A]))
    return whales.RULES[int(picked[0])]


@style.styled
def swarm(swim: Swim, generation: int = 0, *, ax: Axes | None = None) -> Axes:
    """A swarm after some generations. Each whale has the colour of the rule that moved it."""
    if not isinstance(swim, Swim):
        raise InputError(f"Pass a swim, as from ak.sphere.swim(), not this {type(swim).__name__}.")
    count = len(swim.errors)
    if generation not in range(-count, count):
        raise InputError(f"The generations are 0 to {count - 1}, not {generation!r}.")
    generation = int(generation) % count
    ax = style.axes(ax, (6.6, 4.2))
    _draw_swarm(ax, swim, generation, np.zeros(2))
    _field(ax, 1.05 * BOUND)
    style.legend_beside(ax, *ax.get_legend_handles_labels())
    error = swim.errors[generation]
    return style.finish(ax, f"Generation {generation}: the leader is {error:.2g} off")


@style.styled
def close_up(swim: Swim, generation: int, *, ax: Axes | None = None) -> Axes:
    """As `swarm`, magnified about the optimum until the whales just fit."""
    ax = style.axes(ax, (4.6, 4.2))
    _draw_swarm(ax, swim, generation, swim.optimum[:2])
    farthest = np.abs(swim.positions[generation] - swim.optimum)[:, :2].max()
    half = max(MARGIN * farthest, SMALLEST_DISTANCE)
    ax.set(xlim=(-half, half), ylim=(-half, half), xticks=[], yticks=[])
    ax.spines[:].set(visible=True, color=style.GREY)
    ax.set_xlabel(f"this square is {2 * half:.2g} wide")
    return style.finish(ax, "Close up")


@style.styled
def progress(swims: Mapping[str, Swim], generation: int, *, ax: Axes | None = None) -> Axes:
    """The leader's distance from the optimum in each swim, with a dot at one generation."""
    ax = style.axes(ax)
    for (name, swim), colour, dashes in zip(
        swims.items(), (style.RED, style.GREY), style.DASHES, strict=False
    ):
        powers = np.log10(np.maximum(swim.errors, SMALLEST_DISTANCE))
        ax.plot(powers, c=colour, ls=dashes, marker="o", markevery=[generation], label=name)
    ax.yaxis.set_major_locator(MaxNLocator(5, integer=True))
    ax.yaxis.set_major_formatter(lambda power, _: f"{10**power:.3g}")  # quicker than a log axis
    ax.xaxis.set_major_locator(MaxNLocator(4))
    ax.set_xlabel("generation")
    ax.legend(loc="lower left")
    return style.finish(ax, "How far off the leader is")


def _draw_swarm(ax: Axes, swim: Swim, generation: int, origin: Floats) -> None:
    """The leader and the optimum are hollow, and lie beneath the whales."""
    now = swim.positions[generation, :, :2] - origin
    before = swim.positions[max(generation - 1, 0), :, :2] - origin
    trails = list(np.stack([before, now], axis=1))
    ax.add_collection(LineCollection(trails, colors=style.PALE, lw=0.7, zorder=1))
    _mark(ax, swim.optimum[:2] - origin, "optimum", "o", style.RED, ms=19, mfc="none", mew=1.5)
    _mark(ax, swim.leaders[generation, :2] - origin, "leader", "*", "black", ms=16, mfc="none")
    if generation == 0:
        _mark(ax, now.T, "start", "o", style.GREY, ms=5)
        return
    for number, rule in enumerate(whales.RULES):
        moved = now[swim.rules[generation] == number]
        _mark(ax, moved.T, style.spaced(rule), style.MARKERS[number], RULE_COLOURS[rule], ms=5)


def _mark(
    ax: Axes, point: Floats, label: str, marker: str, colour: str, ms: float = 8, **look: Any
) -> None:
    ax.plot(*point, ls="", marker=marker, c=colour, label=label, ms=ms, **look)


def _field(ax: Axes, half: float) -> None:
    ax.axhline(0, c=style.PALE, lw=0.6, zorder=0)
    ax.axvline(0, c=style.PALE, lw=0.6, zorder=0)
    ax.set(xlim=(-half, half), ylim=(-half, half), xlabel="coordinate 1", ylabel="coordinate 2")
    ax.locator_params(nbins=5)
