"""One step of the Hungarian method."""

from collections.abc import Sequence
from dataclasses import replace
from textwrap import fill
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from numpy.typing import ArrayLike

from albpkit import hungarian
from albpkit.model.arrays import Matrix
from albpkit.model.checks import checked_matrix
from albpkit.model.errors import InputError
from albpkit.plots import style
from albpkit.plots.grids import draw_cells

Cover = tuple[Sequence[int], Sequence[int]]
SHADES = {
    "": "white",
    "padding": "#E8E8E8",
    "changed": style.PALE_BLUE,
    "smallest uncovered": style.PALE_ORANGE,
    "chosen": "#8CD3BF",
    "zero with no line": "#F2B8D8",
}
COVER_LINE: dict[str, Any] = {"c": style.RED, "lw": 5, "alpha": 0.35}
CIRCLE: dict[str, Any] = {"ls": "", "marker": "o", "mfc": "none", "mec": style.BLUE, "mew": 1.6}
MARK: dict[str, Any] = {"ls": "", "marker": "*", "c": "black", "ms": 9, "clip_on": False}


@style.styled
def hungarian_step(
    found: hungarian.Assignment | ArrayLike,
    index: int = -1,
    *,
    row_labels: Sequence[object] | None = None,
    column_labels: Sequence[object] | None = None,
    cover: Cover | None = None,
    ax: Axes | None = None,
) -> Axes:
    """The matrix after one step of `hungarian.solve`, or any matrix as it stands.

    A cover step shows König's circles and marks. `cover` draws other lines in place of the
    step's own: (rows, columns), counted from 0. The labels leave out the padding.
    """
    if isinstance(found, hungarian.Assignment):
        index = _step_number(found, index)
        step = found.steps[index]
        before = found.steps[max(index - 1, 0)].matrix
        shape = found.shape
        title = f"{style.spaced(step.kind).capitalize()} ({index + 1}/{len(found.steps)})"
    else:
        step = hungarian.Step("matrix", checked_matrix(found), "")
        before = step.matrix
        shape = (len(before), len(before[0]))
        title = "The matrix"
    if cover is not None:
        step = _with_cover(step, cover)
        before = step.matrix
        title = "The matrix, with lines"
    height, width = step.matrix.shape
    row_names = axis_labels(row_labels, shape[0], "row")
    column_names = axis_labels(column_labels, shape[1], "column")
    ax = style.axes(ax, (max(6.4, 3 + 0.6 * width), 1.6 + 0.45 * height))
    shade = _shades(step, before, shape)
    draw_cells(ax, shade, list(SHADES.values()), "#BBBBBB")
    _write_entries(ax, step.matrix)
    keys: list[Artist] = [
        Patch(fc=colour, label=name)
        for number, (name, colour) in enumerate(SHADES.items())
        if name and number in shade
    ]
    keys += _draw_lines(ax, step)
    if step.kind == "cover":
        keys += _draw_marks(ax, step.matrix)
    keys.append(Patch(fc="none", label=" " * 32))  # keeps the matrix still from step to step
    ax.legend(handles=keys, loc="upper left", bbox_to_anchor=(1.05, 1))
    _label_axis(ax.xaxis, column_names, width)
    _label_axis(ax.yaxis, row_names, height)
    sentence = fill(step.text, int(13 * style.inches(ax)[0]))
    ax.set_xlabel(sentence if "\n" in sentence else f"{sentence}\n", loc="left", size=9)
    style.finish(ax, title)
    ax.set_title(title, loc="left", pad=14)  # above the columns' marks
    return ax


def _step_number(found: hungarian.Assignment, index: int) -> int:
    count = len(found.steps)
    if index not in range(-count, count):
        raise InputError(f"There are {count} steps: give 0 to {count - 1}, not {index!r}.")
    return int(index) % count


def _with_cover(step: hungarian.Step, cover: Cover) -> hungarian.Step:
    """The step, with somebody's own lines."""
    height, width = step.matrix.shape
    try:
        rows, columns = (set(places) for places in cover)
    except (TypeError, ValueError):
        raise InputError(f"A cover is (rows, columns), as in ([0, 2], [1]): {cover!r}.") from None
    if not (rows <= set(range(height)) and columns <= set(range(width))):
        raise InputError(f"Rows count from 0 to {height - 1}, columns to {width - 1}: {cover!r}.")
    lines = len(rows) + len(columns)
    fewest = len(hungarian.marks(step.matrix).matching)
    return replace(
        step,
        kind="own cover",
        text=f"Lines drawn: {lines}. The fewest through all zeros: {fewest}.",
        covered_rows=tuple(sorted(map(int, rows))),
        covered_columns=tuple(sorted(map(int, columns))),
        chosen=(),
    )


def axis_labels(given: Sequence[object] | None, count: int, kind: str) -> list[str]:
    """The names of a matrix's rows or columns: by default, numbers from 1."""
    names = [str(label) for label in (range(1, count + 1) if given is None else given)]
    if len(names) != count:
        raise InputError(f"Give {count} {kind} labels, one for each {kind}, not {len(names)}.")
    return names


def _label_axis(axis: Axis, names: list[str], size: int) -> None:
    short = style.short_ids(names)
    labels = [short[name] for name in names] + ["padding"] * (size - len(names))
    axis.set_ticks(range(size), labels, size=8, **style.plain_text())


def _shades(step: hungarian.Step, before: Matrix, shape: tuple[int, int]) -> Matrix:
    """Each cell's place in SHADES."""
    number = list(SHADES).index
    matrix = step.matrix
    rows, columns = step.covered_rows, step.covered_columns
    shade = np.full(matrix.shape, number("padding"))
    shade[: shape[0], : shape[1]] = number("")
    if before.shape == matrix.shape:
        shade[matrix != before] = number("changed")
    uncovered = np.ones(matrix.shape, dtype=bool)
    uncovered[list(rows), :] = False
    uncovered[:, list(columns)] = False
    if step.kind == "cover" and len(rows) + len(columns) < len(matrix):
        smallest = hungarian.smallest_uncovered(matrix, rows, columns)
        shade[uncovered & (matrix == smallest)] = number("smallest uncovered")
    if step.kind == "own cover":
        shade[uncovered & (matrix == 0)] = number("zero with no line")
    for cell in step.chosen:
        shade[cell] = number("chosen")
    return shade


def _write_entries(ax: Axes, matrix: Matrix) -> None:
    texts = {cell: f"{value:.5g}".replace("inf", "∞") for cell, value in np.ndenumerate(matrix)}
    width, height = _cell_points(ax, matrix)
    longest = max(map(len, texts.values()))
    size = min(12, 1.3 * width / (longest + 1), 0.7 * height)  # a digit is 0.65 of the size wide
    for (row, column), text in texts.items():
        weight = "bold" if text == "0" else "normal"
        style.small_label(ax, column, row, text, size=size, weight=weight)


def _draw_lines(ax: Axes, step: hungarian.Step) -> list[Line2D]:
    """Returns one of them for the legend, if there is any."""
    lines = [ax.axhline(row, label="line", **COVER_LINE) for row in step.covered_rows]
    lines += [ax.axvline(column, label="line", **COVER_LINE) for column in step.covered_columns]
    return lines[:1]


def _draw_marks(ax: Axes, matrix: Matrix) -> list[Line2D]:
    """Circle the matching, and star the marked rows and columns. Returns the legend's keys."""
    marks = hungarian.marks(matrix)
    ax.set_autoscale_on(False)
    rows = [row for row, _ in marks.matching]
    columns = [column for _, column in marks.matching]
    diameter = min(20, 0.9 * min(_cell_points(ax, matrix)))
    ax.plot(columns, rows, ms=diameter, label="circled zero", **CIRCLE)
    keys = [Line2D([], [], ms=11, label="circled zero", **CIRCLE)]
    if marks.rows:
        right = [1.03] * len(marks.rows)
        above = [1 + 0.09 / style.inches(ax)[1]] * len(marks.columns)
        beside, over = ax.get_yaxis_transform(), ax.get_xaxis_transform()
        ax.plot(right, sorted(marks.rows), transform=beside, label="marked rows", **MARK)
        ax.plot(sorted(marks.columns), above, transform=over, label="marked columns", **MARK)
        keys.append(Line2D([], [], label="starred", **MARK))
    return keys


def _cell_points(ax: Axes, matrix: Matrix) -> tuple[float, float]:
    width, height = style.inches(ax)
    return 72 * width / matrix.shape[1], 72 * height / matrix.shape[0]
