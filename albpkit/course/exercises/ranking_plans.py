"""Notebook 4, second part: dominance, layers, crowding, the archive, the leader and the loop."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from albpkit import pareto
from albpkit.course.exercises import find
from albpkit.course.kinds import Case, Choice, Code, Exercise, Value
from albpkit.model.generate import generate_line
from albpkit.model.line import Line
from albpkit.solvers.mowoa import Mowoa

Points = Sequence[tuple[int, ...]]
TEN_POINTS = [(1, 9), (2, 6), (4, 5), (9, 1), (5, 3), (6, 6), (8, 4), (7, 9), (3, 8), (9, 7)]


def _points(rng: np.random.Generator, count: int, values: int = 6) -> Points:
    """Three objectives with few values, so that ties are common."""
    return [tuple(point) for point in rng.integers(values, size=(count, 3)).tolist()]


def _dominates() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        for other in [(3, 7), (6, 6), (8, 4), (2, 6), (1, 5)]:
            yield (2, 6), other
        yield from zip(_points(rng, 40, values=3), _points(rng, 40, values=3), strict=True)

    released = find("4.3")
    assert isinstance(released, Code)
    return replace(released, cases=cases)


def _layers_on_paper() -> Value:
    """The notebook numbers points from 0, so the feedback names them in words."""
    released = find("4.2")
    assert isinstance(released, Value)
    places = ("first", "second", "third", "fourth", "fifth")
    return replace(released, labels=[f"The {place} point's layer" for place in places])


def _layers() -> Code:
    def beaten_by(points: Points) -> list[int]:
        return [sum(pareto.dominates(other, point) for other in points) for point in points]

    return Code(
        kit=pareto.layers,
        cases=lambda rng: [([(3, 3), (1, 2), (2, 1)],), *((_points(rng, n),) for n in (1, 6, 12))],
        hint="Each round, give its number to the undominated rows, and then take those away.",
        slips={
            "Layers are counted from 0.": lambda points: pareto.layers(points) + 1,
            "Count the rounds of crossing out, not the dominating points.": beaten_by,
        },
        reason="Some point is always undominated, so every round crosses one out at least.",
    )


def _crowding_on_paper() -> Value:
    points = np.array([(60, 200), (62, 120), (66, 100), (70, 0)], dtype=float)
    gaps = abs(points[2:] - points[:-2])
    return Value(
        expected=pareto.crowding(points)[1:3],
        labels=("The second's distance", "The third's distance"),
        hint="In each objective, take the gap from one neighbour to the other, over the range.",
        slips={"Divide each gap by the range of its own objective.": gaps.sum(axis=1)},
        tolerance=0.006,
        reason="Dividing by the range lets seconds and minutes count alike.",
    )


def _crowding() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        yield ([(0, 10), (3, 6), (4, 5), (10, 0)],)
        yield ([(4, 50), (10, 0), (0, 100), (3, 60)],)
        for count in (2, 8, 12):
            yield (_points(rng, count, values=30),)

    return Code(
        kit=pareto.crowding,
        cases=cases,
        hint="The neighbours of row ranked[i] are the rows ranked[i - 1] and ranked[i + 1]. "
        "Add to its distance with +=, since every objective has a part in it.",
        reason="A point between close neighbours adds little to the front, and scores low.",
    )


def _archive_on_paper() -> Value:
    layouts = np.arange(len(TEN_POINTS)).reshape(-1, 1)
    return Value(
        expected=set(pareto.update_archive(np.array(TEN_POINTS), layouts, 7).tolist()),
        hint="Take whole layers while they fit. Which points of the next one are least crowded?",
        reason="Layers decide first, and crowding only within the layer that does not fit.",
    )


def _archive() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        yield [(2, 2), (1, 1), (3, 3)], [[0], [1], [2]], 2
        for size in (7, 4, 5, 8, 9):
            yield TEN_POINTS, [[row] for row in range(len(TEN_POINTS))], size
        for size in (2, 4, 6, 9, 12):
            points = _points(rng, 14, values=3)
            yield points, [[*point, int(rng.integers(2))] for point in points], size

    def in_row_order(points: Points, layouts: Sequence[Sequence[int]], size: int) -> list[int]:
        return sorted(by_layer(points, layouts, size))

    def by_layer(points: Points, layouts: Sequence[Sequence[int]], size: int) -> list[int]:
        rows = pareto.update_archive(np.array(points), np.array(layouts), size).tolist()
        layer = pareto.layers(np.array(points))
        return sorted(rows, key=lambda row: layer[row])

    return Code(
        kit=pareto.update_archive,
        cases=cases,
        hint="The last layer is that of the size-th best row, even if it fits exactly. "
        "Only its rows go to `thin`, with the room that the safe rows leave.",
        slips={
            "The right rows, but list the safe ones in the order of `rows`.": by_layer,
            "The right rows, but the last layer's come last, even if it fits exactly. "
            "It is the layer of the size-th best row, and Python counts from 0.": in_row_order,
        },
        reason="A plan never loses its place to one from a later layer.",
    )


def _leader() -> Code:
    def lowest(points: Points, objective: int) -> list[int]:
        values = np.array(points)[:, objective]
        return [row for row, value in enumerate(values) if value == values.min()]

    def may_lead(points: Points, objective: int) -> list[int]:
        candidates = pareto.leader_candidates(np.array(points))
        return [row for row in lowest(points, objective) if candidates[row]]

    def cases(rng: np.random.Generator) -> Iterator[Case]:
        yield [(5, 5), (1, 9), (9, 1)], 1
        yield [(1, 9), (1, 7), (8, 2)], 0
        yield [(1, 4, 2), (3, 3, 3), (1, 2, 4), (1, 4, 2)], 0
        for objective in (0, 1, 2, 0, 1, 2):
            yield _points(rng, 8, values=3), objective

    return Code(
        kit=may_lead,
        cases=cases,
        hint="Find the objective's lowest value, and all the rows that have it.",
        slips={"These tie in the objective, but one dominates another.": lowest},
        reason="Of the whales that tie for best, only those that waste nothing elsewhere lead.",
    )


def _leader_draw() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        for seed in rng.integers(1000, size=20):
            yield _points(rng, 12, values=3), np.random.default_rng(seed)

    return Code(
        kit=pareto.choose_leader,
        cases=cases,
        hint="The kit draws two numbers: one for the objective, then one for the row.",
        reason="With the same random numbers, this cell picks the same leader as the kit.",
        points=0,
    )


def _mowoa() -> Code:
    def mowoa(
        line: Line, seed: int, whales: int, generations: int, archive_size: int
    ) -> list[tuple[float, ...]]:
        run = Mowoa(
            line, seed=seed, whales=whales, generations=generations, archive_size=archive_size
        )
        for _ in range(generations):
            run.step()
        return [plan.objectives for plan in run.result().front]

    def cases(rng: np.random.Generator) -> Iterator[Case]:
        for seed in rng.integers(1000, size=2).tolist():
            yield generate_line(16, 4, seed=seed), seed, 6, 6, 4

    return Code(
        kit=mowoa,
        cases=cases,
        hint="Has a cell above changed since its check? Run the notebook again from the top.",
        reason="On other lines and seeds too, these parts give the kit's front.",
        points=0,
    )


def _setback() -> Choice:
    return Choice(
        right="c",
        hints={
            "a": "Look at your `decode`. Does it draw any random number?",
            "b": "Look at the loop in `mowoa`. Does `best_of` change the population?",
        },
        reason="Nothing holds a good whale in place, which is why there is an archive.",
    )


EXERCISES: dict[str, Callable[[], Exercise]] = {
    "dominates": _dominates,
    "layers-on-paper": _layers_on_paper,
    "layers": _layers,
    "crowding-on-paper": _crowding_on_paper,
    "crowding": _crowding,
    "archive-on-paper": _archive_on_paper,
    "archive": _archive,
    "leader": _leader,
    "leader-draw": _leader_draw,
    "your-move": partial(find, "move-whale"),
    "mowoa": _mowoa,
    "setback": _setback,
}
