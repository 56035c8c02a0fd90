"""Notebook 3: the three moves, the choice among them, and their pull to the origin."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from albpkit import whales
from albpkit.course.exercises import find
from albpkit.course.kinds import Case, Choice, Code, Exercise, Value
from albpkit.model.arrays import Floats

WHALE = np.array([4.0, 1.0])
LEADER = np.array([2.0, 3.0])
OTHER = np.array([-1.0, 5.0])
ABSOLUTE = "The distance is an absolute value in each coordinate."


def move_whale(
    x: Floats, leader: Floats, other: Floats, A: float, C: float, p: float, turn: float
) -> Floats:
    rule = whales.pick_rules(np.array([p]), np.array([A]))[0]
    return _by_rule(rule, x, leader, other, A, C, p, turn)


def _by_rule(
    rule: int, x: Floats, leader: Floats, other: Floats, A: float, C: float, p: float, turn: float
) -> Floats:
    if rule == whales.SPIRAL:
        return whales.spiral(x, leader, turn)
    if rule == whales.ENCIRCLE:
        return whales.encircle(x, leader, A, C)
    return whales.random_search(x, other, A, C)


def _positions(rng: np.random.Generator, count: int) -> Floats:
    return rng.integers(-9, 10, (count, 3)).astype(float)


def _number(rng: np.random.Generator, low: float, high: float) -> float:
    return round(rng.uniform(low, high), 2)


def _encircle() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        yield WHALE, LEADER, 0.5, 1
        for _ in range(5):
            yield *_positions(rng, 2), _number(rng, -1, 1), _number(rng, 0, 2)

    return Code(
        kit=whales.encircle,
        cases=cases,
        hint="First the distance D, with C on the leader alone. Then take A times D from it.",
        slips={
            ABSOLUTE: lambda x, leader, A, C: leader - A * (C * leader - x),
            "The step starts at the leader.": lambda x, leader, A, C: x - A * abs(C * leader - x),
        },
        reason="The smaller A is, the nearer to the leader the whale lands.",
    )


def _coefficients() -> Code:
    return Code(
        kit=whales.coefficients,
        cases=lambda rng: [(2 * a, r1, r2) for a, r1, r2 in rng.random((5, 3)).round(2)],
        labels=("A", "C"),
        hint="Compare it with eqs. 15-16.",
        reason="This cell gives the same as the kit's `whales.coefficients`.",
        points=0,
    )


def _last_search() -> Value:
    generations = 500
    possible = [t for t in range(generations) if whales.convergence_factor(t, generations) >= 1]
    return Value(
        expected=possible[-1],
        hint="How large can A be, for a given a? When is that no longer enough?",
        tolerance=1,  # at a = 1 it takes r1 = 0 exactly, so a generation either way is right
        reason="A lies between -a and a, and a is below 1 in the second half of a run.",
    )


def _spiral() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        yield WHALE, LEADER, 0, 1
        for _ in range(5):
            yield *_positions(rng, 2), _number(rng, -1, 1), _number(rng, 0.5, 1.5)

    return Code(
        kit=whales.spiral,
        cases=cases,
        hint="Multiply the distance by the exponential and the cosine, then add the leader.",
        slips={"b belongs in the exponent.": lambda x, best, turn, b: whales.spiral(x, best, turn)},
        reason="The cosine picks the side of the leader, and the exponential how far out.",
    )


def _on_the_leader() -> Value:
    return Value(
        expected=(0, 1 / 4),
        labels=("A", "l"),
        hint="In each formula, which factor can make the step from the leader zero?",
        slips={"That l works too, but there is a smaller one.": (0, 3 / 4)},
        tolerance=0.006,
        reason="The cosine is zero after a quarter of a turn.",
    )


def _move_whale() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        for A, p in ((0.5, 0.2), (1.5, 0.2), (0.5, 0.8), (-1.5, 0.2), (1.5, 0.5), (1, 0.2)):
            yield WHALE, LEADER, OTHER, A, 1.5, p, 0.1
        for p, turn in rng.random((12, 2)).round(2):
            yield *_positions(rng, 3), _number(rng, -2, 2), _number(rng, 0, 2), p, turn

    slips = {}
    for rule, name in enumerate(whales.RULES):
        slips[f"That is the move '{name}'. Which is due at this p and A?"] = partial(_by_rule, rule)
    return Code(
        kit=move_whale,
        cases=cases,
        hint="Find this p and A in the table. The random search is measured from `other`.",
        slips=slips,
        reason="Half the whales spiral, and the size of A sends the others near or far.",
    )


def _swim() -> Code:
    def swim(positions: Floats, leader: Floats, a: float, rng: np.random.Generator) -> Floats:
        return whales.swim(positions, leader, a, rng)[0]

    return Code(
        kit=swim,
        cases=lambda rng: [(_positions(rng, 8), _positions(rng, 1)[0], a, rng) for a in (2, 0.5)],
        hint="The kit draws r1, r2, p, u and the companion in that order.",
        reason="With the same random numbers, this cell moves a swarm as the kit does.",
        points=0,
    )


def _restless() -> Value:
    leaders = np.array([0.04, 8])
    return Value(
        expected=abs(whales.encircle(leaders, leaders, 0.5, 1.5) - leaders),
        labels=("The distance at 0.04", "The distance at 8"),
        hint="Put X = X* into eqs. 12-13. Give the length of the step, not where it ends.",
        slips={"D would be 0 if C were 1. Here it is 1.5.": (0, 0)},
        tolerance=0.0006,
        reason="The same move is 200 times as long, 200 times as far from the origin.",
    )


def _fair_move() -> Code:
    def fair_move(
        x: Floats, leader: Floats, other: Floats, A: float, C: float, p: float, turn: float
    ) -> Floats:
        return leader + move_whale(x - leader, leader - leader, other - leader, A, C, p, turn)

    return replace(
        _move_whale(),
        kit=fair_move,
        hint="Subtract the leader from x, from `other` and from itself. Add it again at the end.",
        slips={
            "That is the paper's move still.": move_whale,
            "Add the leader back at the end.": lambda *case: fair_move(*case) - case[1],
        },
        reason="Shift all the whales, and the landing place now shifts by just as much.",
    )


def _origin() -> Choice:
    return Choice(
        right="b",
        hints={
            "a": "Look at the second table's errors in 30 dimensions. Are they near 0?",
            "c": "Divide one table by the other, at shift 0 and at shift 4.",
        },
        reason="Without the pull, the origin is about as hard to find as any other point.",
    )


EXERCISES: dict[str, Callable[[], Exercise]] = {
    "landing": partial(find, "3.1"),
    "encircle": _encircle,
    "coefficients": _coefficients,
    "last-search": _last_search,
    "spiral": _spiral,
    "on-the-leader": _on_the_leader,
    "move-whale": _move_whale,
    "swim": _swim,
    "restless": _restless,
    "fair-move": _fair_move,
    "origin": _origin,
}
