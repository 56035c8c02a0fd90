"""The Hungarian method as it is done on paper, one function a step. No step changes its input.

`inf` marks a forbidden pair. `solve` counts in exact fractions, so a zero is truly a zero.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from albpkit.model.arrays import Floats, Ints, Matrix
from albpkit.model.checks import checked_matrix, not_forbidden
from albpkit.model.errors import InputError
from albpkit.model.numbers import exact_matrix

Indices = tuple[int, ...]
Pairs = tuple[tuple[int, int], ...]


def pad(cost: ArrayLike) -> Matrix:
    """Step 1: add rows (or columns) of zeros until the matrix is square."""
    matrix = np.asarray(cost)
    height, width = matrix.shape
    size = max(height, width)
    square = np.zeros((size, size), dtype=matrix.dtype)
    square[:height, :width] = matrix
    return square


def reduce_rows(matrix: ArrayLike) -> Matrix:
    """Step 1: subtract each row's minimum from that row."""
    return np.array([row - not_forbidden(row.min()) for row in np.asarray(matrix)])


def reduce_columns(matrix: ArrayLike) -> Matrix:
    """Step 1: subtract each column's minimum from that column."""
    return reduce_rows(np.transpose(matrix)).T


def cover(matrix: ArrayLike) -> tuple[Indices, Indices]:
    """Step 2: the fewest lines through all zeros are the unmarked rows and the marked columns."""
    marked = marks(matrix)
    rows = tuple(row for row, _ in marked.matching if row not in marked.rows)
    return rows, marked.columns


def smallest_uncovered(matrix: ArrayLike, rows: Sequence[int], columns: Sequence[int]) -> Any:
    """Step 3: the smallest entry that no line passes through."""
    other_rows = np.delete(matrix, list(rows), axis=0)
    uncovered = np.delete(other_rows, list(columns), axis=1)
    if uncovered.size == 0:
        raise InputError("The lines cover every entry: there is nothing to adjust.")
    return not_forbidden(uncovered.min())


def adjust(matrix: ArrayLike, rows: Sequence[int], columns: Sequence[int]) -> Matrix:
    """Step 3: take the smallest uncovered entry off uncovered rows, add it to covered columns."""
    matrix = np.asarray(matrix)
    smallest = smallest_uncovered(matrix, rows, columns)
    lines = np.zeros(matrix.shape, dtype=int)
    lines[list(rows), :] += 1
    lines[:, list(columns)] += 1
    adjusted = matrix.astype(np.result_type(matrix, int))
    adjusted[lines == 0] -= smallest
    adjusted[lines == 2] += smallest  # under one line, the two changes cancel
    return adjusted


def assign(matrix: ArrayLike) -> Pairs:
    """Step 4: one zero in every row and column. Pick on the whole square, padding included."""
    matching = marks(matrix).matching
    if len(matching) < min(np.shape(matrix)):
        raise InputError("There are too few independent zeros: cover and adjust first.")
    return matching


class Marks(NamedTuple):
    matching: Pairs  # the circled zeros, as (row, column)
    rows: Indices
    columns: Indices


def marks(matrix: ArrayLike) -> Marks:
    """König's theorem. Circle as many independent zeros as possible, and mark the rows with none.

    Then mark the columns with a zero in a marked row, and the rows with a circle in such a column.
    """
    zeros = np.asarray(matrix) == 0
    row_of = circle_zeros(zeros)
    uncircled = [row for row in range(len(zeros)) if row not in row_of.values()]
    columns = [column for column, _ in walk(zeros, row_of, uncircled)]
    rows = uncircled + [row_of[column] for column in columns]
    matching = [(row, column) for column, row in row_of.items()]
    return Marks(tuple(sorted(matching)), tuple(sorted(rows)), tuple(sorted(columns)))


def circle_zeros(zeros: Matrix) -> dict[int, int]:
    """As many zeros as possible with no two in a row or a column, as {column: row}."""
    row_of: dict[int, int] = {}
    for start in range(len(zeros)):
        came_from = {}
        for column, row in walk(zeros, row_of, [start]):
            came_from[column] = row
            if column not in row_of:
                row_of = shift_circles(row_of, came_from, column)
                break
    return row_of


def walk(zeros: Matrix, row_of: dict[int, int], starts: list[int]) -> Iterator[tuple[int, int]]:
    """Go from a row to a column by any zero, and back by a circled one. Yields (column, row)."""
    rows = list(starts)
    seen = set()
    while rows:
        row = rows.pop(0)
        for column in np.flatnonzero(zeros[row]).tolist():
            if column not in seen:
                seen.add(column)
                yield column, row
                if column in row_of:
                    rows.append(row_of[column])


def shift_circles(row_of: dict[int, int], came_from: dict[int, int], free: int) -> dict[int, int]:
    """Each row on the walk to a free column moves its circle one step on, which gains a circle."""
    column_of = {row: column for column, row in row_of.items()}
    shifted = dict(row_of)
    column: int | None = free
    while column is not None:
        shifted[column] = came_from[column]
        column = column_of.get(came_from[column])
    return shifted


@dataclass(frozen=True, eq=False)
class Step:
    """The matrix after a step. An `adjust` step carries the lines that it was based on."""

    kind: str  # convert, pad, reduce_rows, reduce_columns, cover, adjust or assign
    matrix: Floats
    text: str
    covered_rows: Indices = ()
    covered_columns: Indices = ()
    chosen: Pairs = ()


@dataclass(frozen=True, eq=False)
class Assignment:
    """Row `rows[i]` gets column `cols[i]`, as in SciPy's `linear_sum_assignment`."""

    rows: Ints
    cols: Ints
    cost: float  # their total in the given matrix
    steps: tuple[Step, ...] = field(repr=False)
    shape: tuple[int, int] = field(repr=False)  # before padding
    maximize: bool = field(default=False, repr=False)


def solve(cost: ArrayLike, *, maximize: bool = False) -> Assignment:
    """The cheapest assignment of rows to columns, with every step that led to it.

    With `maximize` the entries are profits, and `-inf` marks a forbidden pair.
    """
    given = exact_matrix(checked_matrix(cost, maximize))
    height, width = given.shape
    matrix = given
    steps: list[Step] = []

    def record(kind: str, text: str, *lines: Indices, chosen: Pairs = ()) -> None:
        rows, columns = lines or ((), ())
        steps.append(Step(kind, matrix.astype(float), text, rows, columns, chosen))

    if maximize:
        largest = not_forbidden(given.max())
        matrix = largest - given
        record("convert", f"To maximise, subtract each entry from the largest, {float(largest):g}.")

    matrix = pad(matrix)
    record("pad", _padding_sentence(height, width))
    matrix = reduce_rows(matrix)
    record("reduce_rows", "Subtract each row's smallest entry, so that every row has a zero.")
    text = "Subtract each column's smallest entry."
    if (matrix == 0).any(axis=0).all():
        text += " Each has a zero already, so nothing changes."
    matrix = reduce_columns(matrix)
    record("reduce_columns", text)

    while True:
        rows, columns = cover(matrix)
        count = len(rows) + len(columns)
        text = f"The fewest lines through all zeros: {count} of {len(matrix)}"
        if count == len(matrix):
            record("cover", f"{text}, so an assignment exists.", rows, columns)
            break
        record("cover", f"{text}, so more zeros are needed.", rows, columns)
        smallest = float(smallest_uncovered(matrix, rows, columns))
        matrix = adjust(matrix, rows, columns)
        text = "Subtract it from the uncovered entries, and add it where two lines cross."
        record("adjust", f"The smallest uncovered entry was {smallest:g}. {text}", rows, columns)

    chosen = assign(matrix)
    real = np.array([(row, column) for row, column in chosen if row < height and column < width])
    total = float(sum(given[row, column] for row, column in real))
    text = "Pick one zero in each row and column"
    if height != width:
        text += ", then drop the padding"
    verb = "earn" if maximize else "cost"
    record("assign", f"{text}. In the original matrix they {verb} {total:.12g}.", chosen=chosen)
    return Assignment(real[:, 0], real[:, 1], total, tuple(steps), (height, width), maximize)


def _padding_sentence(height: int, width: int) -> str:
    if height == width:
        return "The matrix is square, so it needs no padding."
    count = abs(height - width)
    kind = "row" if height < width else "column"
    plural = "s" if count > 1 else ""
    return f"Add {count} {kind}{plural} of zeros to make the matrix square."


def agrees_with_scipy(cost: ArrayLike, found: Assignment) -> bool:
    """Whether `found` is a full assignment as good as SciPy's. Ties may pick other pairs."""
    from scipy.optimize import linear_sum_assignment

    matrix = checked_matrix(cost, found.maximize)
    rows, cols = linear_sum_assignment(matrix, maximize=found.maximize)
    best = math.fsum(matrix[rows, cols])
    noise = 1e-12 * math.fsum(abs(matrix[rows, cols]))  # SciPy adds floats
    complete = len(set(found.rows)) == len(set(found.cols)) == len(found.rows) == len(rows)
    totals = (found.cost, math.fsum(matrix[found.rows, found.cols]))
    return complete and all(abs(total - best) <= noise for total in totals)


def greedy(cost: ArrayLike) -> list[int]:
    """For comparison: each row in turn takes its cheapest free column."""
    matrix = checked_matrix(cost)
    free = list(range(matrix.shape[1]))
    taken = []
    for row in matrix[: len(free)]:
        cheapest = free[row[free].argmin()]
        free.remove(cheapest)
        taken.append(cheapest)
    return taken
