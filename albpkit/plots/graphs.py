"""The precedence graph."""

from collections.abc import Collection

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.colors import to_rgb
from matplotlib.markers import CARETRIGHT

from albpkit.model.errors import InputError
from albpkit.model.line import Line, as_line
from albpkit.model.objectives import Layout
from albpkit.model.plan import Plan
from albpkit.plots import style
from albpkit.plots.layering import Point, arrange

Colour = tuple[float, ...]
HIGHLIGHT = "#FFC933"
FONT = 8  # points, at which the next four are measured in inches
LETTER, PADDING, GAP, ROW = 0.078, 0.1, 0.2, 0.5
FRAME_WIDTH, FRAME_HEIGHT = 0.3, 0.7  # inches around the graph, for its title and the line's note
SMALLEST_LEGIBLE = 4.5  # points
LARGEST_SCALE = 1.3
MOST_TASKS_DRAWN = 150  # in reports and widgets
TINTS = style.COLOURS[:6]  # not grey and black


def precedence_size(line: Line) -> tuple[float, float]:
    """The figure size, in inches, at which the graph reads well."""
    width, height = graph_size(as_line(line))
    return style.between(7, width + FRAME_WIDTH, 22), style.between(2.8, height + FRAME_HEIGHT, 16)


def graph_size(line: Line) -> tuple[float, float]:
    """The inches that the tasks and arcs themselves need."""
    drawing = arrange(line)
    return drawing.columns * _column_width(line), drawing.rows * ROW


@style.styled
def precedence(
    subject: Line | Plan,
    *,
    layout: Layout | None = None,
    highlight: Collection[str] = (),
    ax: Axes | None = None,
) -> Axes:
    """Each task's id in a box, with its time beneath.

    Given a plan or a `layout`, tasks show their station, and an arc that runs back is red.
    The tasks in `highlight` stand out.
    """
    line = as_line(subject.line if isinstance(subject, Plan) else subject)
    if layout is None:
        layout = subject.layout if isinstance(subject, Plan) else []
    station = {task: k for k, tasks in enumerate(layout, 1) for task in tasks}
    ax = style.axes(ax, precedence_size(line))
    drawing = arrange(line)
    width, height = _room(ax)
    needed = graph_size(line)
    scale = min(width / needed[0], height / needed[1], LARGEST_SCALE)
    fills = {task: _tint(station.get(task, 1)) for task in line.tasks}
    for task in highlight:
        if task not in fills:
            raise InputError(f"{task!r} is not a task of this line, so it cannot be highlighted.")
        fills[task] = to_rgb(HIGHLIGHT)
    title = "Precedence graph"
    if FONT * scale >= SMALLEST_LEGIBLE:
        _draw_arcs(ax, line, station, scale, columns_per_inch=drawing.columns / width)
        _draw_tasks(ax, line, station, fills, scale)
        title += ", with each task's station and time" if station else ", with each task's time"
    else:
        ax.add_collection(LineCollection(list(drawing.paths.values()), colors=style.GREY, lw=0.3))
        across, down = np.transpose([drawing.places[task] for task in line.tasks])
        ax.scatter(across, down, s=9, c=list(fills.values()), ec=style.GREY, lw=0.3, zorder=3)
    ax.set_xlim(-0.5, drawing.columns - 0.5)
    ax.set_ylim(drawing.top + drawing.rows - 0.45, drawing.top - 0.55)
    ax.set(xticks=[], yticks=[])
    ax.spines[:].set_visible(False)
    return style.finish(ax, title, line)


def _room(ax: Axes) -> tuple[float, float]:
    """In inches. Axes that are alone in their figure will grow to fill it."""
    if len(ax.figure.axes) > 1 or ax.get_subplotspec() is None:
        return style.inches(ax)
    width, height = (side / ax.figure.dpi for side in ax.figure.bbox.size)
    return width - FRAME_WIDTH, height - FRAME_HEIGHT


def _draw_arcs(
    ax: Axes, line: Line, station: dict[str, int], scale: float, columns_per_inch: float
) -> None:
    """Arcs leave and enter at a box's sides, so that none passes behind a neighbour."""
    half_per_inch = scale * columns_per_inch / 2
    ids = style.short_ids(line.tasks)
    widest = (_column_width(line) - GAP) * half_per_inch
    routes = []
    colours = []
    for (before, task), path in arrange(line).paths.items():
        routes.append(_routed(path, widest, _width(ids[task]) * half_per_inch))
        runs_back = task in station and station.get(before, 0) > station[task]
        colours.append(style.RED if runs_back else style.GREY)
    widths = [2 if colour == style.RED else 0.8 for colour in colours]
    ax.add_collection(LineCollection(routes, colors=colours, linewidths=widths))
    across, down = np.reshape([route[-1] for route in routes], (-1, 2)).T
    ax.plot(across, down, ls="", marker=CARETRIGHT, ms=4.5 * scale, c=style.GREY, mew=0)


def _draw_tasks(
    ax: Axes, line: Line, station: dict[str, int], fills: dict[str, Colour], scale: float
) -> None:
    ids = style.short_ids(line.tasks)
    times = _times(line)
    size = FONT * scale
    small = 0.85 * size
    above = style.shifted(ax, 1.35 * size)
    below = style.shifted(ax, -1.5 * size)
    for task, (x, y) in arrange(line).places.items():
        box = {"boxstyle": "round,pad=0.3", "fc": fills[task], "ec": style.GREY, "lw": 0.6}
        style.small_label(ax, x, y, ids[task], size=size, weight="bold", bbox=box)
        style.small_label(ax, x, y, times[task], transform=below, c=style.BLUE, size=small)
        if task in station:
            style.small_label(ax, x, y, f"S{station[task]}", transform=above, size=small)


def _times(line: Line) -> dict[str, str]:
    unit = style.clipped(style.legible(line.time_unit, ""), 4)
    return {task: f"{time:.6g} {unit}".strip() for task, time in line.times.items()}


def _width(label: str) -> float:
    return PADDING + LETTER * style.width_of(label)


def _column_width(line: Line) -> float:
    widest_id = max(map(_width, style.short_ids(line.tasks).values()))
    widest_time = 0.7 * max(map(_width, _times(line).values()))  # smaller, and with no box
    return GAP + max(widest_id, widest_time)


def _routed(path: list[Point], widest: float, last: float) -> list[Point]:
    """Level across each column, sloping only between columns, and ending at the last box's side."""
    edges = [(x + shift, y) for x, y in path for shift in (-widest, widest)]
    end_x, end_y = path[-1]
    return [path[0], *edges[1:-1], (end_x - last, end_y)]


def _tint(station: int) -> Colour:
    """The station's colour, mixed with white."""
    colour = TINTS[(station - 1) % len(TINTS)]
    return tuple(0.65 + 0.35 * part for part in to_rgb(colour))
