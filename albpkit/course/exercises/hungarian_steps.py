"""Notebook 2, in code: the Hungarian method, a function for each step."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import numpy as np
from scipy.optimize import linear_sum_assignment

from albpkit import hungarian
from albpkit.course.kinds import Case, Code, Exercise
from albpkit.model.arrays import Matrix

NEEDS_ADJUSTING = np.array([[0, 2, 5], [0, 4, 3], [1, 0, 0]])


def _costs(rng: np.random.Generator) -> Iterator[Case]:
    """Square ones, and ones with spare workers."""
    yield (np.array([[4, 1], [6, 5]]),)
    yield (np.array([[3, 5, 8], [2, 6, 5], [7, 6, 6]]),)
    yield (np.array([[0, 1, 9], [0, 9, 1]]),)
    yield (np.outer([1, 2, 3, 4], [1, 2, 3, 4]),)  # needs several adjustments
    for shape in [(3, 3), (3, 4), (4, 4), (2, 5), (5, 5), (6, 6)] * 2:
        yield (rng.integers(1, 20, shape),)


def _reduced(rng: np.random.Generator) -> Iterator[Matrix]:
    yield NEEDS_ADJUSTING
    yield np.array(
        [[0, 0, 4, 2], [0, 3, 1, 5], [6, 0, 2, 7], [3, 1, 0, 0]]
    )  # a long chain of marks
    for (cost,) in _costs(rng):
        yield hungarian.reduce_columns(hungarian.reduce_rows(hungarian.pad(cost)))


def _pad() -> Code:
    return Code(
        kit=hungarian.pad,
        cases=_costs,
        hint="The new rows are zeros, and go below the others.",
        reason="It pads as `ak.hungarian.pad` does.",
        points=0,
    )


def _reduce_rows() -> Code:
    def crosswise(matrix: Matrix) -> Any:
        return matrix - np.resize(matrix.min(axis=1), matrix.shape[1])

    return Code(
        kit=hungarian.reduce_rows,
        cases=_costs,
        hint="Each row should end up with a zero, and with no negative entry.",
        slips={
            "That reduces the columns.": hungarian.reduce_columns,
            "NumPy took the rows' minima off down the columns. Loop over the rows.": crosswise,
            "Each row has a smallest entry of its own.": lambda matrix: matrix - matrix.min(),
        },
        reason="Every assignment uses each row once, so all of them fall by the same amount.",
    )


def _reduce_columns() -> Code:
    def still_turned(matrix: Matrix) -> Matrix:
        return hungarian.reduce_rows(matrix.T)

    return Code(
        kit=hungarian.reduce_columns,
        cases=_costs,
        hint="Each column should end up with a zero, and with no negative entry.",
        slips={
            "That reduces the rows. `matrix[:, j]` is column j.": hungarian.reduce_rows,
            "The columns are still rows. Turn the result back with `.T`.": still_turned,
        },
        reason="On a square matrix, every assignment uses each column once too.",
    )


def circle(matrix: Matrix) -> dict[int, int]:
    return {column: row for row, column in hungarian.marks(matrix).matching}


def _circles_fault(circles: Any, matrix: Matrix) -> str | None:
    if any(matrix[row, column] != 0 for column, row in circles.items()):
        return "A circle is not on a zero."
    if len(set(circles.values())) < len(circles):
        return "A row has two circles."
    if len(circles) < len(circle(matrix)):
        return "More zeros can be circled."
    return None


def _circle() -> Code:
    return Code(
        kit=circle,
        cases=lambda rng: [(matrix,) for matrix in _reduced(rng)],
        judge=_circles_fault,
        hint="The circles are {column: row}.",
        reason="It circles as many zeros as `ak.hungarian.marks` does.",
        points=0,
    )


def mark(matrix: Matrix, circles: Mapping[int, int]) -> tuple[set[int], set[int]]:
    """The marks are the same for every largest set of circles."""
    marks = hungarian.marks(matrix)
    return set(marks.rows), set(marks.columns)


def _mark() -> Code:
    return Code(
        kit=mark,
        cases=lambda rng: [(matrix, circle(matrix)) for matrix in _reduced(rng)],
        labels=("The list of rows", "The list of columns"),
        hint="A newly starred row may star more columns, so it needs a visit. Any order will do.",
        slips={"Those are the lines. Give the starred rows.": lambda m, _: hungarian.cover(m)},
        reason="Every zero now lies in a starred column or in a row without a star.",
        points=3,
    )


def _adjust() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        for matrix in _reduced(rng):
            rows, columns = hungarian.cover(matrix)
            if len(rows) + len(columns) < len(matrix):
                yield matrix, list(rows), list(columns)

    def only_down(matrix: Matrix, rows: list[int], columns: list[int]) -> Any:
        return np.minimum(matrix, hungarian.adjust(matrix, rows, columns))

    return Code(
        kit=hungarian.adjust,
        cases=cases,
        hint="Uncovered entries fall, those under two lines rise, and the others stay.",
        slips={"Entries where two lines cross must rise.": only_down},
        reason="Only whole rows and columns change, so the best assignment stays the best.",
    )


def hungarian_method(cost: Matrix) -> list[int]:
    return [int(column) for column in hungarian.solve(cost).cols]


def _assignment_fault(columns: Any, cost: Matrix) -> str | None:
    columns = list(columns)
    if len(columns) != len(cost):
        return f"There should be a column for each of the {len(cost)} real rows."
    if len(set(columns)) < len(columns) or not set(columns) <= set(range(cost.shape[1])):
        return "Each row needs a column of its own, counted from 0."
    total = cost[range(len(cost)), columns].sum()
    least = cost[linear_sum_assignment(cost)].sum()
    if total > least:
        return f"Your assignment costs {total}, and SciPy's {least}."
    return None


def _hungarian_method() -> Code:
    return Code(
        kit=hungarian_method,
        cases=_costs,
        judge=_assignment_fault,
        hint="Pad, reduce, and adjust for as long as there are too few lines. Then assign.",
        reason="Its assignments cost just what SciPy's do.",
        points=3,
    )


def as_costs(profit: Matrix) -> Any:
    return hungarian.solve(profit, maximize=True).steps[0].matrix


def _conversion_fault(cost: Any, profit: Matrix) -> str | None:
    if np.shape(cost) != profit.shape:
        return f"The costs should have the shape of the profits, {profit.shape}."
    earned = profit[linear_sum_assignment(cost)].sum()
    most = profit[linear_sum_assignment(profit, maximize=True)].sum()
    if earned < most:
        return f"The cheapest assignment of your costs earns {earned}, but {most} is possible."
    return None


def _as_costs() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        yield (np.array([[9, 4], [4, 1]]),)  # where reciprocals go wrong
        yield from _costs(rng)

    return Code(
        kit=as_costs,
        cases=cases,
        judge=_conversion_fault,
        hint="One more of profit must always be one less of cost.",
        reason="Whatever adds to an assignment's profit takes as much off its cost.",
    )


EXERCISES: dict[str, Callable[[], Exercise]] = {
    "pad": _pad,
    "reduce-rows": _reduce_rows,
    "reduce-columns": _reduce_columns,
    "circle": _circle,
    "stars": _mark,
    "adjust": _adjust,
    "as-costs": _as_costs,
    "hungarian-method": _hungarian_method,
}
