"""Whales in two dimensions."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from albpkit import whales
from albpkit.model.arrays import Floats
from albpkit.model.errors import InputError
from albpkit.plots import style
from albpkit.solvers.sphere import BOUND, Swim

RULE_COLOURS = dict(zip([*whales.RULES, "own_move"], style.COLOURS, strict=False))
WHALE, LEADER, OTHER = np.array([-3.0, -1.0]), np.array([1.0, 2.0]), np.array([2.0, -2.0])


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
    ax = style.axes(ax, (6.6, 4.2))
    anchor, name = (OTHER, "random whale") if rule == "random_search" else (LEADER, "leader")
    if rule == "spiral":
        landing = whales.spiral(WHALE, anchor, turn, b)
        reach = whales.spiral(WHALE, anchor, np.linspace(-1, 1, 200)[:, None], b)
    elif rule in whales.RULES:
        move = whales.encircle if rule == "encircle" else whales.random_search
        landing = move(WHALE, anchor, A, C)
        span = [-1, 1] if rule == "encircle" else [-2, -1, np.nan, 1, 2]
        reach = move(WHALE, anchor, np.array(span, dtype=float)[:, None], C)
    else:
        raise InputError(f"rule must be one of {', '.join(whales.RULES)}, not {rule!r}.")
    colour = RULE_COLOURS[rule]
    ax.plot(*reach.T, c=colour, lw=5, alpha=0.3, label="within reach")
    _mark(ax, WHALE, "whale", "o", style.GREY)
    _mark(ax, anchor, name, "*", "black", ms=14)
    _mark(ax, landing, "new position", "o", colour)
    ax.annotate(
        "",
        tuple(landing),
        tuple(WHALE),
        arrowprops={"arrowstyle": "->", "shrinkB": 5},
        annotation_clip=False,
    )
    _square(ax, max(8, 1.1 * float(np.abs(landing).max())))
    return style.finish(
        ax, f"{rule.replace('_', ' ')}: lands at ({landing[0]:.2f}, {landing[1]:.2f})"
    )


@style.styled
def swarm(swim: Swim, generation: int = 0, *, ax: Axes | None = None) -> Axes:
    """A swarm after some generations. Each whale has the colour of the rule that moved it."""
    ax = style.axes(ax, (6.6, 4.2))
    now, before = swim.positions[generation, :, :2], swim.positions[max(generation - 1, 0), :, :2]
    ax.add_collection(
        LineCollection(list(np.stack([before, now], 1)), colors="#DDDDDD", lw=0.7, zorder=1)
    )
    if generation == 0:
        _mark(ax, now.T, "start", "o", style.GREY, ms=5)
    for number, rule in enumerate(whales.RULES * (generation > 0)):
        moved = now[swim.rules[generation] == number].T
        _mark(ax, moved, rule.replace("_", " "), style.MARKERS[number], RULE_COLOURS[rule], ms=5)
    _mark(ax, swim.leaders[generation, :2], "leader", "*", "black", ms=11)
    _mark(ax, swim.optimum[:2], "optimum", "o", style.RED, ms=16, mfc="none", mew=1.5)
    _square(ax, 1.05 * BOUND)
    return style.finish(
        ax, f"Generation {generation}: the leader is {swim.errors[generation]:.2g} off"
    )


def _mark(ax: Axes, point: Floats, label: str, marker: str, colour: str, **look: Any) -> None:
    ax.plot(*point, ls="", marker=marker, c=colour, label=label, **{"ms": 8, **look})


def _square(ax: Axes, half: float) -> None:
    ax.axhline(0, c="#CCCCCC", lw=0.6, zorder=0)
    ax.axvline(0, c="#CCCCCC", lw=0.6, zorder=0)
    ax.set(xlim=(-half, half), ylim=(-half, half), xlabel="coordinate 1", ylabel="coordinate 2")
    ax.legend(loc="upper left", bbox_to_anchor=(1, 1), labelspacing=0.9)
