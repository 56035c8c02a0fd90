"""The precedence graph."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgb

from albpkit.model.line import Line
from albpkit.model.plan import Plan
from albpkit.plots import style
from albpkit.plots.layering import Point, arrange
from albpkit.tables import with_unit

LETTER, PADDING, GAP, ROW = 0.073, 0.07, 0.18, 0.5  # inches, at 8 points
SMALLEST_LEGIBLE = 4.5  # points
MOST_TASKS_DRAWN = 150  # in reports and widgets


def precedence_size(line: Line) -> tuple[float, float]:
    """The figure size, in inches, at which the graph reads well."""
    columns, rows = _extent(*arrange(line))
    width, height = columns * _column_width(line) + 0.3, rows * ROW + 0.7
    return min(max(width, 7), 22), min(max(height, 2.8), 16)


@style.styled
def precedence(subject: Line | Plan, *, ax: Axes | None = None) -> Axes:
    """Each task's id over its time. Given a plan, tasks also show their station."""
    line = subject.line if isinstance(subject, Plan) else subject
    ax = style.axes(ax, precedence_size(line) if ax is None else (0, 0))
    places, paths = arrange(line)
    columns, rows = _extent(places, paths)
    width, height = (side / ax.figure.dpi for side in ax.figure.bbox.size)
    if len(ax.figure.axes) > 1:
        width, height = style.inches(ax)
    scale = min((width - 0.3) / columns / _column_width(line), (height - 0.7) / rows / ROW, 1.3)
    labelled = bool(8 * scale >= SMALLEST_LEGIBLE)
    # Arcs leave and enter at a box's sides, so that none passes behind a neighbour.
    per_inch = labelled * scale * columns / (width - 0.3)
    labels = _labels(line)
    halves = {places[task]: _box_width(label) / 2 * per_inch for task, label in labels.items()}
    widest = max(halves.values())
    routes = [_routed(path, widest, halves[path[-1]]) for path in paths]
    ax.add_collection(LineCollection(routes, colors=style.GREY, lw=0.8 if labelled else 0.3))
    layout = subject.layout if isinstance(subject, Plan) else ()
    station = {task: k for k, tasks in enumerate(layout, 1) for task in tasks}
    colours = [_tint(station.get(task, 1)) for task in line.tasks]
    if labelled:
        ends = np.array([route[-1] for route in routes]).reshape(-1, 2)
        ax.plot(*ends.T, ls="", marker=5, ms=4.5 * scale, c=style.GREY, mew=0)
        for task, colour in zip(line.tasks, colours, strict=True):
            box = {"boxstyle": "round,pad=0.25", "fc": colour, "ec": style.GREY, "lw": 0.6}
            text: dict[str, Any] = {"ha": "center", "va": "center", "in_layout": False}
            ax.text(
                *places[task],
                labels[task],
                size=8 * scale,
                bbox=box,
                **text,
            )
            if station:
                above: dict[str, Any] = {"textcoords": "offset points", "size": 6 * scale, **text}
                ax.annotate(f"S{station[task]}", places[task], (0, 15.5 * scale), **above)
    else:
        across, down = zip(*places.values(), strict=True)
        ax.scatter(across, down, s=9, c=colours, ec=style.GREY, lw=0.3, zorder=3)
    lowest = min(y for path in [*paths, places.values()] for _, y in path)
    ax.set(
        xlim=(-0.5, columns - 0.5), ylim=(lowest + rows - 0.5, lowest - 0.6), xticks=[], yticks=[]
    )
    ax.spines[:].set_visible(False)
    key = with_unit(": task over its time", style.legible(line.time_unit, "")) * labelled
    return style.finish(
        ax, f"Precedence graph{key}{', under its station' * bool(station and labelled)}", line
    )


def _extent(places: dict[str, Point], paths: list[list[Point]]) -> tuple[float, float]:
    columns, rows = np.ptp([*places.values(), *(point for path in paths for point in path)], axis=0)
    return float(columns) + 1, float(rows) + 1


def _labels(line: Line) -> dict[str, str]:
    ids = style.short_ids(line.tasks)
    return {task: f"{ids[task]}\n{time:.6g}" for task, time in line.times.items()}


def _box_width(label: str) -> float:
    return PADDING + LETTER * max(map(style.width_of, label.split("\n")))


def _column_width(line: Line) -> float:
    return GAP + max(map(_box_width, _labels(line).values()))


def _routed(path: list[Point], widest: float, last: float) -> list[Point]:
    """Level across each column, sloping only between columns, and ending at the last box's side."""
    edges = [(x + shift, y) for x, y in path for shift in (-widest, widest)]
    return [path[0], *edges[1:-1], (path[-1][0] - last, path[-1][1])]


def _tint(station: int) -> tuple[float, ...]:
    return tuple(0.65 + 0.35 * part for part in to_rgb(style.COLOURS[(station - 1) % 6]))
