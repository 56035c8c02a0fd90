"""Notebook 6: choosing from a front. A point is a row of objectives, and a choice is its number."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from albpkit import pareto
from albpkit.course.kinds import Case, Choice, Code, Exercise, Value
from albpkit.model.arrays import Floats

FOUR_PLANS = np.array([[60.0, 200], [64, 110], [70, 80], [80, 0]])


def scale(points: Floats) -> Floats:
    """`choice` does this and the next two on plans. A test holds the two sets together."""
    span = np.ptp(points, axis=0)
    span[span == 0] = 1
    return np.asarray((points - points.min(axis=0)) / span)


def knee(points: Floats) -> int:
    return int(_squared_distances(points).argmin())


def preferred(points: Floats, weights: Sequence[float], limits: Sequence[float]) -> int:
    return int(_sums(points, weights, limits).argmin())


def _squared_distances(points: Floats) -> Floats:
    return np.asarray((scale(points) ** 2).sum(axis=1))


def _sums(points: Floats, weights: Sequence[float], limits: Sequence[float]) -> Floats:
    within = (points <= np.array(limits)).all(axis=1)
    return np.where(within, scale(points) @ np.array(weights), np.inf)


def _least_of(scores: Callable[..., Floats]) -> Callable[..., str | None]:
    """A judge that takes any row with the least score, as rounding may break a tie either way."""

    def fault(row: Any, *case: Any) -> str | None:
        found = scores(*case)
        if not isinstance(row, int | np.integer) or not 0 <= row < len(found):
            return "Return a row number, counted from 0."
        if not np.isclose(found[row], found.min()):
            return f"Row {row} is not the one."
        return None

    return fault


def _front_on_paper() -> Value:
    plans = {
        "P": (64, 6, 200),
        "Q": (70, 13, 95),
        "R": (64, 7, 170),
        "S": (70, 13, 110),
        "T": (78, 12, 95),
        "U": (66, 8, 180),
    }
    layer = dict(zip(plans, pareto.layers(np.array(list(plans.values()), float)), strict=True))
    front = {name for name in plans if layer[name] == 0}
    return Value(
        expected=front,
        hint="Cross a plan out only if one other plan is no worse in all three objectives.",
        slips={"Those are the dominated ones.": set(plans) - front},
        reason="Q dominates S, and R dominates U. T is slow, but smoother than Q.",
    )


def _fronts(rng: np.random.Generator) -> Iterator[Floats]:
    yield np.array([[40.0, 90], [42, 30], [50, 0]])
    yield np.array([[40.0, 100], [41, 60], [44, 40], [50, 0]])  # its knee is not the least sum
    for plans in (4, 5, 6, 6, 7, 7):
        cycle_times = 40 + np.sort(rng.choice(40, plans, replace=False))
        learning_times = 5 * np.sort(rng.choice(50, plans, replace=False))[::-1]
        smoothness = rng.integers(2, 20, plans)
        yield np.column_stack([cycle_times, smoothness, learning_times]).astype(float)


def _scale() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        for points in _fronts(rng):
            yield (points,)
        yield (np.array([[40.0, 5], [50, 5]]),)

    return Code(
        kit=scale,
        cases=cases,
        hint="In each column the best becomes 0 and the worst 1. A column of equals becomes 0.",
        slips={
            "Subtract the column's best first.": lambda points: points / points.max(axis=0),
            "Scale each column, not each row.": lambda points: scale(points.T).T,
        },
        reason="Seconds and minutes are gone, so the objectives can be compared.",
    )


def _knee_on_paper() -> Value:
    row = knee(FOUR_PLANS)
    squared = float((scale(FOUR_PLANS)[row] ** 2).sum())
    return Value(
        expected=("WXYZ"[row], squared**0.5),
        labels=("The plan", "The distance"),
        hint="Scale both objectives, then use Pythagoras on each plan.",
        slips={"That is the squared distance.": ("WXYZ"[row], squared)},
        tolerance=0.006,
        reason="It gives up a fifth of the range in speed, and saves almost half of the learning.",
    )


def _knee() -> Code:
    return Code(
        kit=knee,
        judge=_least_of(_squared_distances),
        cases=lambda rng: [(points,) for points in _fronts(rng)],
        hint="Scale, add the squares along each row, and give the number of the smallest row.",
        slips={
            "Scale first, or the largest unit decides.": lambda p: (p**2).sum(axis=1).argmin(),
            "Square before you add.": lambda points: scale(points).sum(axis=1).argmin(),
        },
        reason="Squaring punishes a plan that is very bad in one objective.",
    )


def _preferred() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        three_plans = next(_fronts(rng))
        yield three_plans, [1, 1], [50, 90]
        yield three_plans, [0, 1], [42, 90]
        yield three_plans, [1, 0], [50, 10]
        for points in _fronts(rng):
            weights = rng.integers(1, 6, points.shape[1]).tolist()
            limits = points.max(axis=0)
            yield points, weights, limits.tolist()
            limits[0] = points[-2, 0]
            yield points, weights, limits.tolist()

    def unlimited(points: Floats, weights: Sequence[float], limits: Sequence[float]) -> int:
        return preferred(points, weights, points.max(axis=0).tolist())

    return Code(
        kit=preferred,
        judge=_least_of(_sums),
        cases=cases,
        hint="Scale ALL the points first. A plan that just meets a limit is within it.",
        slips={"That plan breaks a limit.": unlimited},
        reason="Limits say what must hold, and weights choose among what is left.",
    )


def _speed_counts_twice() -> Choice:
    return Choice(
        right="c",
        hints={
            "a": "The sum is over scaled objectives, which have no units.",
            "b": "`preferred` tries all 26 plans, so it cannot miss the least sum.",
        },
        reason="CT and SI rise together, so (1, 1, 1) weighs speed against learning as 2 to 1.",
    )


EXERCISES: dict[str, Callable[[], Exercise]] = {
    "front-on-paper": _front_on_paper,
    "knee-on-paper": _knee_on_paper,
    "scale": _scale,
    "knee": _knee,
    "preferred": _preferred,
    "equal-weights": _speed_counts_twice,
}
