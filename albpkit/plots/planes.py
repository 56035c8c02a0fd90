"""Dominance, layers, crowding, the archive and the leader, drawn for two objectives.

Each point bears its row number. A picture shows the answer that it is given, right or wrong.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle
from numpy.typing import ArrayLike

from albpkit.model.arrays import Floats
from albpkit.model.errors import InputError
from albpkit.plots import style

SIZE = (7, 4)
DISC = 15  # points across: room for a row number of two digits
MARGIN = 0.14  # of the points' range: room for a note beside the outermost point


@style.styled
def dominance(points: ArrayLike, row: int, *, ax: Axes | None = None) -> Axes:
    """One point splits the plane: what it dominates, what dominates it, and what does neither."""
    ax, xy = _plane(points, ax)
    _check_rows([row], xy)
    x, y = xy[row]
    left, right = ax.get_xlim()
    bottom, top = ax.get_ylim()
    ax.fill_between([x, right], y, top, fc=style.PALE_ORANGE, label=f"dominated by {row}")
    ax.fill_between([left, x], bottom, y, fc=style.PALE_BLUE, label=f"dominates {row}")
    ax.fill_between([left, x], y, top, fc="white", ec=style.GREY, lw=0.5, label="neither")
    _discs(ax, xy, [other for other in range(len(xy)) if other != row], "white")
    _discs(ax, xy, [row], "black")
    return _finish(ax, f"Dominance, seen from point {row}")


@style.styled
def layers(points: ArrayLike, layer: Sequence[int], *, ax: Axes | None = None) -> Axes:
    """A staircase through each layer. All that lies above and to the right of it is dominated."""
    ax, xy = _plane(points, ax)
    _check_one_each(layer, xy)
    for place, number in enumerate(sorted(set(layer))):
        rows = [row for row in range(len(xy)) if layer[row] == number]
        colour = style.COLOURS[place % len(style.COLOURS)]
        across, up = staircase(xy[rows], (ax.get_xlim()[1], ax.get_ylim()[1]))
        ax.step(across, up, where="post", c=colour, lw=1.2)
        _discs(ax, xy, rows, colour, label=f"layer {number:g}")
    return _finish(ax, "Layers")


@style.styled
def crowding(points: ArrayLike, distance: Sequence[float], *, ax: Axes | None = None) -> Axes:
    """Round each point of one layer, the box between its two neighbours: its elbow room."""
    ax, xy = _plane(points, ax)
    _check_one_each(distance, xy)
    order = np.argsort(xy[:, 0], kind="stable").tolist()
    for place in range(1, len(order) - 1):
        previous = xy[order[place - 1]]
        width, height = xy[order[place + 1]] - previous
        colour = style.COLOURS[(place - 1) % len(style.COLOURS)]
        label = f"point {order[place]}'s box"
        ax.add_patch(Rectangle(previous, width, height, fc=(colour, 0.15), ec=colour, label=label))
    _discs(ax, xy, order, "white")
    for point, value in zip(xy, distance, strict=True):
        _note(ax, point, "∞" if np.isinf(value) else f"{value:.2f}")
    return _finish(ax, "Crowding distances")


@style.styled
def archive(
    points: ArrayLike, stored: int, kept: Collection[int], *, ax: Axes | None = None
) -> Axes:
    """One update. The first `stored` rows are the old archive, and the rest the population."""
    ax, xy = _plane(points, ax)
    _check_rows(kept, xy)
    groups = [("archive", "s", range(stored)), ("population", "o", range(stored, len(xy)))]
    for name, marker, rows in groups:
        stay = [row for row in rows if row in kept]
        go = [row for row in rows if row not in kept]
        _discs(ax, xy, stay, style.BLUE, marker=marker, label=f"{name}: kept")
        _discs(ax, xy, go, "white", marker=marker, label=f"{name}: dropped")
    return _finish(ax, f"The archive keeps {len(kept)} of {len(xy)}")


@style.styled
def leaders(points: ArrayLike, drawn: Sequence[int], *, ax: Axes | None = None) -> Axes:
    """How often each point led, given the row that was drawn each time."""
    ax, xy = _plane(points, ax)
    _check_rows(drawn, xy)
    counts = Counter(drawn)
    _discs(ax, xy, sorted(counts), style.RED, label="led")
    _discs(ax, xy, [row for row in range(len(xy)) if row not in counts], "white", label="never led")
    for row, count in counts.items():
        _note(ax, xy[row], f"{count / len(drawn):.0%}")
    return _finish(ax, f"The leader in {len(drawn)} draws")


@style.styled
def hypervolume(points: ArrayLike, corner: Sequence[float], *, ax: Axes | None = None) -> Axes:
    """The area that the points dominate, up to the reference point, in upright strips."""
    xy = _pairs(points)
    ax, _ = _plane(np.vstack([xy, _pairs([corner])]), ax)
    across, up = staircase(xy[(xy < corner).all(axis=1)], corner)
    total = 0.0
    for left, right, bottom in zip(across[1:-1], across[2:], up[1:-1], strict=True):
        width = right - left
        height = corner[1] - bottom
        total += width * height
        ax.add_patch(Rectangle((left, bottom), width, height, fc=style.PALE_BLUE, ec=style.BLUE))
        middle = (left + width / 2, bottom + height / 2)
        ax.text(*middle, f"{width:.3g} × {height:.3g}", ha="center", va="center", size=9)
    _discs(ax, xy, range(len(xy)), "white")
    ax.plot(*corner, "X", c=style.RED, ms=10, label="reference point")
    return _finish(ax, f"Hypervolume {total:.4g}")


def staircase(xy: Floats, corner: Sequence[float]) -> tuple[list[float], list[float]]:
    """The edge of what the points dominate: from the top, step by step, out to the right."""
    across = [float(xy[:, 0].min(initial=corner[0]))]
    up = [corner[1]]
    for x, y in sorted(xy.tolist()):
        if y < up[-1]:
            across.append(x)
            up.append(y)
    return [*across, corner[0]], [*up, up[-1]]


def _pairs(points: ArrayLike) -> Floats:
    try:
        xy = np.array(points, dtype=float)
    except (TypeError, ValueError):
        xy = np.empty(0)
    if xy.ndim != 2 or xy.shape[1] != 2 or len(xy) == 0 or not np.isfinite(xy).all():
        raise InputError("This picture needs points of two objectives, as in [(1, 3), (2, 1)].")
    return xy


def _check_rows(rows: Collection[int], xy: Floats) -> None:
    for row in rows:
        if not isinstance(row, int | np.integer) or not 0 <= row < len(xy):
            raise InputError(f"The points are rows 0 to {len(xy) - 1}; there is no row {row!r}.")


def _check_one_each(values: Collection[float], xy: Floats) -> None:
    if len(values) != len(xy):
        raise InputError(f"Give a value for each of the {len(xy)} points, not {len(values)}.")


def _plane(points: ArrayLike, ax: Axes | None) -> tuple[Axes, Floats]:
    xy = _pairs(points)
    ax = style.axes(ax, SIZE)
    span = np.ptp(xy, axis=0)
    margin = MARGIN * np.where(span > 0, span, 1)
    low = xy.min(axis=0) - margin
    high = xy.max(axis=0) + margin
    ax.set(xlim=(low[0], high[0]), xlabel="objective 1 (lower is better)")
    ax.set(ylim=(low[1], high[1]), ylabel="objective 2 (lower is better)")
    ax.locator_params(integer=True)
    return ax, xy


def _discs(ax: Axes, xy: Floats, rows: Sequence[int], colour: str, **look: Any) -> None:
    look = {"marker": "o", "ms": DISC, "mfc": colour, "mec": "black", "mew": 0.8, **look}
    ax.plot(*xy[list(rows)].T, ls="", **look)
    ink = "black" if colour in ("white", style.ORANGE, style.SKY) else "white"
    for row in rows:
        ax.text(xy[row, 0], xy[row, 1], str(row), c=ink, ha="center", va="center_baseline", size=9)


def _note(ax: Axes, point: Floats, text: str) -> None:
    ax.annotate(text, (point[0], point[1]), (8, 7), textcoords="offset points", weight="bold")


def _finish(ax: Axes, title: str) -> Axes:
    handles, labels = ax.get_legend_handles_labels()
    if handles:
        style.legend_beside(ax, handles, labels)
    return style.finish(ax, title)
