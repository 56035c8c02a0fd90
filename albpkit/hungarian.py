"""The Hungarian method as it is done on paper, one function a step. No step changes its input.

`inf` marks a forbidden pair. `solve` counts in exact fractions, so a zero is truly a zero.
"""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from albpkit.model.arrays import Floats, Ints
from albpkit.model.errors import InputError

Matrix = NDArray[Any]
Indices = tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Step:
    """The matrix after a step. An `adjust` step carries the lines that it was based on."""

    kind: str  # pad, reduce_rows, reduce_columns, cover, adjust or assign
    matrix: Floats
    text: str
    covered_rows: Indices = ()
    covered_columns: Indices = ()
    chosen: tuple[tuple[int, int], ...] = ()


@dataclass(frozen=True, eq=False)
class Assignment:
    """Row `rows[i]` gets column `cols[i]`, as in SciPy's `linear_sum_assignment`."""

    rows: Ints
    cols: Ints
    cost: float
    steps: tuple[Step, ...] = field(repr=False)
    shape: tuple[int, int] = field(repr=False)  # before padding


def pad(cost: ArrayLike) -> Matrix:
    """Step 1: add rows (or columns) of zeros until the matrix is square."""
    matrix = np.asarray(cost)
    square = np.zeros((max(matrix.shape),) * 2, dtype=matrix.dtype)
    square[: matrix.shape[0], : matrix.shape[1]] = matrix
    return square


def reduce_rows(matrix: ArrayLike) -> Matrix:
    """Step 1: subtract each row's minimum from that row."""
    matrix = np.asarray(matrix)
    return np.asarray(matrix - _finite(matrix.min(axis=1, keepdims=True)))


def reduce_columns(matrix: ArrayLike) -> Matrix:
    """Step 1: subtract each column's minimum from that column."""
    return reduce_rows(np.transpose(matrix)).T


def cover(matrix: ArrayLike) -> tuple[Indices, Indices]:
    """Step 2: the rows and columns of a smallest set of lines through all zeros (König)."""
    zeros = np.asarray(matrix) == 0
    row_of = _match(zeros)
    unmatched = [row for row in range(len(zeros)) if row not in row_of.values()]
    columns = _reachable_columns(zeros, row_of, unmatched)
    rows = [row for column, row in row_of.items() if column not in columns]
    return tuple(sorted(rows)), tuple(sorted(columns))


def smallest_uncovered(matrix: ArrayLike, rows: Indices, columns: Indices) -> Any:
    """Step 3: the smallest entry that no line passes through."""
    uncovered = np.delete(np.delete(matrix, list(rows), axis=0), list(columns), axis=1)
    if uncovered.size == 0:
        raise InputError("The lines cover every entry: there is nothing to adjust.")
    return _finite(uncovered.min())


def adjust(matrix: ArrayLike, rows: Indices, columns: Indices) -> Matrix:
    """Step 3: take the smallest uncovered entry off uncovered rows, add it to covered columns."""
    matrix = np.asarray(matrix)
    # Lines over each entry: none subtracts, one cancels out, two add.
    lines = np.zeros(matrix.shape, dtype=int)
    lines[list(rows), :] += 1
    lines[:, list(columns)] += 1
    change = (lines - 1).astype(np.result_type(matrix, int))
    return np.asarray(matrix + change * smallest_uncovered(matrix, rows, columns))


def assign(matrix: ArrayLike) -> tuple[tuple[int, int], ...]:
    """Step 4: one zero in every row and column. Pick on the whole square, padding included."""
    zeros = np.asarray(matrix) == 0
    row_of = _match(zeros)
    if len(row_of) < min(zeros.shape):
        raise InputError("There are too few independent zeros: cover and adjust first.")
    return tuple(sorted((row, column) for column, row in row_of.items()))


def solve(cost: ArrayLike) -> Assignment:
    """The cheapest assignment of rows to columns, with every step that led to it."""
    original, scale = _as_whole_numbers(checked(cost))
    height, width = original.shape
    size = max(height, width)
    steps: list[Step] = []

    def record(kind: str, text: str, *marks: Any) -> None:
        steps.append(Step(kind, (matrix / scale).astype(float), text, *marks))

    matrix = pad(original)
    record("pad", _padding_sentence(height, width))
    matrix = reduce_rows(matrix)
    record("reduce_rows", "Subtract each row's smallest entry, so that every row has a zero.")
    idle = " Each has a zero already, so nothing changes." * bool((matrix == 0).any(axis=0).all())
    matrix = reduce_columns(matrix)
    record("reduce_columns", f"Subtract each column's smallest entry.{idle}")
    while True:
        rows, columns = cover(matrix)
        lines = len(rows) + len(columns)
        verdict = "so an assignment exists" if lines == size else "so more zeros are needed"
        text = f"The fewest lines through all zeros: {lines} of {size}, {verdict}."
        record("cover", text, rows, columns)
        if lines == size:
            break
        smallest = smallest_uncovered(matrix, rows, columns) / scale
        matrix = adjust(matrix, rows, columns)
        text = "Subtract it from the uncovered entries, and add it where two lines cross."
        record("adjust", f"The smallest uncovered entry was {smallest:g}. {text}", rows, columns)
    chosen = assign(matrix)
    real = np.array([pair for pair in chosen if pair[0] < height and pair[1] < width], np.int64)
    total = float(sum(original[row, column] for row, column in real) / scale)
    text = "Pick one zero in each row and column" + ", then drop the padding" * (height != width)
    record("assign", f"{text}. In the original matrix they cost {total:.12g}.", (), (), chosen)
    return Assignment(real[:, 0], real[:, 1], total, tuple(steps), (height, width))


def agrees_with_scipy(cost: ArrayLike, found: Assignment) -> bool:
    """Whether `found` is a full assignment as cheap as SciPy's. Ties may pick other pairs."""
    from scipy.optimize import linear_sum_assignment

    matrix = checked(cost)
    rows, cols = linear_sum_assignment(matrix)
    best = math.fsum(matrix[rows, cols])
    noise = 1e-12 * math.fsum(abs(matrix[rows, cols]))
    complete = len(set(found.rows)) == len(set(found.cols)) == len(found.rows) == len(rows)
    costs = (found.cost, math.fsum(matrix[found.rows, found.cols]))
    return complete and all(abs(each - best) <= noise for each in costs)


def greedy(cost: ArrayLike) -> list[int]:
    """For comparison: each row in turn takes its cheapest free column."""
    matrix = checked(cost)
    free, taken = list(range(matrix.shape[1])), []
    for row in matrix[: len(free)]:
        taken.append(free.pop(int(row[free].argmin())))
    return taken


def _match(zeros: Matrix) -> dict[int, int]:
    """As many independent zeros as possible, as {column: row}."""
    row_of: dict[int, int] = {}
    column_of: dict[int, int] = {}
    for start in range(len(zeros)):
        came_from = _reachable_columns(zeros, row_of, [start], stop_at_free=True)
        column = next((column for column in came_from if column not in row_of), None)
        while column is not None:  # each row on the path moves on to the next column
            row = row_of[column] = came_from[column]
            column_of[row], column = column, column_of.get(row)
    return row_of


def _reachable_columns(
    zeros: Matrix, row_of: dict[int, int], starts: list[int], stop_at_free: bool = False
) -> dict[int, int]:
    """Walk from row to column by any zero, and back by a matched one: {column: previous row}."""
    came_from: dict[int, int] = {}
    queue = list(starts)
    for row in queue:
        for column in np.flatnonzero(zeros[row]).tolist():
            if column not in came_from:
                came_from[column] = row
                if column in row_of:
                    queue.append(row_of[column])
                elif stop_at_free:
                    return came_from
    return came_from


def _finite(smallest: Any) -> Any:
    if np.any(smallest == math.inf):
        raise InputError("No assignment is possible: too many pairs are forbidden (inf).")
    return smallest


def checked(cost: ArrayLike) -> Floats:
    try:
        matrix = np.asarray(cost)
    except ValueError:
        raise InputError("The matrix is ragged: give every row the same length.") from None
    if matrix.ndim != 2 or matrix.size == 0:
        raise InputError(f"A cost matrix needs rows and columns; this has shape {matrix.shape}.")
    try:
        matrix = matrix.astype(float, casting="same_kind" if matrix.dtype.kind == "c" else "unsafe")
    except (TypeError, ValueError, OverflowError):
        raise InputError("Every entry of the matrix must be a real number, or inf.") from None
    for row, column in np.argwhere(~((abs(matrix) <= 1e150) | (matrix == math.inf)))[:1]:
        entry = "NaN" if np.isnan(matrix[row, column]) else f"{matrix[row, column]:g}"
        advice = "Use numbers between -1e150 and 1e150, or inf for a forbidden pair."
        raise InputError(f"Row {row + 1}, column {column + 1} is {entry}. {advice}")
    return matrix


def _as_whole_numbers(matrix: Floats) -> tuple[Matrix, int]:
    """The entries as they were typed, times a scale that makes them all whole."""
    allowed = np.isfinite(matrix)
    exact = [Fraction(repr(round(entry, 140))) for entry in matrix[allowed].tolist()]
    scale = math.lcm(*(entry.denominator for entry in exact))
    whole = np.full(matrix.shape, math.inf, dtype=object)
    whole[allowed] = [int(entry * scale) for entry in exact]
    small = all(abs(entry) < 10**12 for entry in whole[allowed])
    return (whole.astype(float) if small else whole), scale  # small ones are exact as floats too


def _padding_sentence(height: int, width: int) -> str:
    if height == width:
        return "The matrix is square, so it needs no padding."
    count, kind = abs(height - width), "row" if height < width else "column"
    return f"Add {count} {kind}{'s' * (count > 1)} of zeros to make the matrix square."
