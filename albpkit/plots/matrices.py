"""Matrices: who knows what, and one step of the Hungarian method."""

from collections.abc import Sequence
from textwrap import fill

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from albpkit import hungarian
from albpkit.model.line import Line
from albpkit.plots import style

SHADES = {"": "white", "padding": "#E8E8E8", "changed": style.PALE_BLUE}
SHADES |= {"smallest uncovered": style.PALE_ORANGE, "chosen": "#8CD3BF"}


@style.styled
def skills(line: Line, *, ax: Axes | None = None) -> Axes:
    """The skill matrix: a filled cell is a task that the worker knows."""
    size = (min(max(0.27 * len(line.tasks), 5), 16), min(1.4 + 0.24 * len(line.workers), 12))
    ax = style.axes(ax, size)
    knows = [[task in line._knows[worker] for task in line.tasks] for worker in line.workers]
    grid = np.array(knows, dtype=int).reshape(-1, len(line.tasks))
    if line.workers:
        _cells(ax, grid, ["#F2F2F2", style.BLUE], "white")
    for axis, ids, room in zip(
        (ax.xaxis, ax.yaxis), (line.tasks, line.workers), style.inches(ax), strict=True
    ):
        places, labels = range(0, len(ids), 1 + int(len(ids) * 0.13 / room)), style.short_ids(ids)
        axis.set_ticks(
            places, [labels[ids[p]] for p in places], size=8, parse_math=False, family=style.fonts()
        )
    if max(map(style.width_of, line.tasks)) > 2:
        ax.tick_params("x", labelrotation=90)
    ax.set(xlabel="task", ylabel="worker")
    return style.finish(ax, "Who knows which task", line)


@style.styled
def hungarian_step(found: hungarian.Assignment, index: int = -1, *, ax: Axes | None = None) -> Axes:
    """The matrix after one step, with its lines and what it changed."""
    index = range(len(found.steps))[index]
    step, size = found.steps[index], len(found.steps[0].matrix)
    ax = style.axes(ax, (max(6.4, 2.6 + 0.5 * size), 1.5 + 0.45 * size))
    shade = _shades(found, index)
    _cells(ax, shade, list(SHADES.values()), "#BBBBBB")
    texts = [["∞" if np.isinf(v) else f"{v:.5g}" for v in row] for row in step.matrix.tolist()]
    longest = max(len(text) for row in texts for text in row)
    points = min(
        12, 95 * style.inches(ax)[0] / size / (longest + 1), 55 * style.inches(ax)[1] / size
    )
    for (row, column), value in np.ndenumerate(step.matrix):
        weight = "bold" if value == 0 else "normal"
        ax.text(
            column,
            row,
            texts[row][column],
            ha="center",
            va="center",
            size=points,
            weight=weight,
            family=style.fonts()[0],
            in_layout=False,
        )
    for draw, covered in ((ax.axhline, step.covered_rows), (ax.axvline, step.covered_columns)):
        for place in covered:
            draw(place, c=style.RED, lw=5, alpha=0.35)
    numbers = [str(place + 1) for place in range(size)]
    ax.set_xticks(range(size), numbers, size=8)
    ax.set_yticks(range(size), numbers, size=8)
    names = list(SHADES)
    keys: list[Patch | Line2D] = [
        Patch(fc=SHADES[names[s]], label=names[s]) for s in np.unique(shade) if s
    ]
    if step.covered_rows or step.covered_columns:
        keys.append(Line2D([], [], c=style.RED, lw=5, alpha=0.35, label="line"))
    keys.append(Patch(fc="none", label=" " * 32))  # keeps the matrix still from step to step
    ax.legend(handles=keys, loc="upper left", bbox_to_anchor=(1, 1))
    sentence = fill(step.text, int(13 * style.inches(ax)[0]))
    ax.set_xlabel(sentence if "\n" in sentence else f"{sentence}\n", loc="left", size=9)
    return style.finish(
        ax, f"{step.kind.replace('_', ' ').capitalize()} ({index + 1}/{len(found.steps)})"
    )


def _shades(found: hungarian.Assignment, index: int) -> hungarian.Matrix:
    """Each cell's place in SHADES."""
    step, (height, width) = found.steps[index], found.shape
    shade = np.ones(step.matrix.shape, dtype=int)
    shade[:height, :width] = 0
    shade[step.matrix != found.steps[max(index - 1, 0)].matrix] = 2
    lines = step.covered_rows, step.covered_columns
    if step.kind == "cover" and sum(map(len, lines)) < len(shade):
        smallest = step.matrix == hungarian.smallest_uncovered(step.matrix, *lines)
        smallest[list(lines[0]), :] = smallest[:, list(lines[1])] = False
        shade[smallest] = 3
    for cell in step.chosen:
        shade[cell] = 4
    return shade


def _cells(ax: Axes, grid: hungarian.Matrix, colours: Sequence[str], edge: str) -> None:
    rows, columns = (np.arange(count + 1) - 0.5 for count in grid.shape)
    palette, width = ListedColormap(list(colours)), 0.6 * (max(grid.shape) < 150)
    ax.pcolormesh(
        columns, rows, grid, cmap=palette, vmin=0, vmax=len(colours) - 1, ec=edge, lw=width
    )
    ax.invert_yaxis()
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
