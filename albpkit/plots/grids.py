"""Grids of coloured cells, such as who knows what."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap

from albpkit.model.arrays import Matrix
from albpkit.model.line import Line, as_line
from albpkit.plots import style

MOST_CELLS_RULED = 150  # across; beyond that, the rules would hide the cells


@style.styled
def skills(line: Line, *, ax: Axes | None = None) -> Axes:
    """The skill matrix: a filled cell is a task that the worker knows."""
    line = as_line(line)
    width = style.between(5, 0.27 * len(line.tasks), 16)
    height = min(1.4 + 0.24 * len(line.workers), 12)
    ax = style.axes(ax, (width, height))
    if line.workers:
        known = [set(tasks) for tasks in line.skills.values()]
        grid = np.array([[task in tasks for task in line.tasks] for tasks in known], dtype=int)
        draw_cells(ax, grid, ["#F2F2F2", style.BLUE], "white")
    sides = zip((ax.xaxis, ax.yaxis), (line.tasks, line.workers), style.inches(ax), strict=True)
    for axis, ids, room in sides:
        every = 1 + int(len(ids) * style.LABEL_HEIGHT / room)
        labels = list(style.short_ids(ids).values())
        axis.set_ticks(range(0, len(ids), every), labels[::every], size=8, **style.plain_text())
    if max(map(style.width_of, line.tasks)) > 2:
        ax.tick_params("x", labelrotation=90)
    ax.set(xlabel="task", ylabel="worker")
    return style.finish(ax, "Who knows which task", line)


def draw_cells(ax: Axes, grid: Matrix, colours: Sequence[str], edge: str) -> None:
    rows, columns = (np.arange(count + 1) - 0.5 for count in grid.shape)
    palette = ListedColormap(list(colours))
    rule = 0.6 if max(grid.shape) < MOST_CELLS_RULED else 0
    ax.pcolormesh(
        columns, rows, grid, cmap=palette, vmin=0, vmax=len(colours) - 1, ec=edge, lw=rule
    )
    ax.invert_yaxis()
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
