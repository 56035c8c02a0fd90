"""Notebook 7, second part: scoring fronts, comparing runs, and parts of the student's own."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import moocore
import numpy as np

from albpkit import decoding
from albpkit.course.comparing import shown
from albpkit.course.exercises import find
from albpkit.course.kinds import Case, Choice, Code, Exercise, Open
from albpkit.course.running import call
from albpkit.files.bundled import load
from albpkit.model.arrays import Floats
from albpkit.model.errors import InputError
from albpkit.model.plan import Plan

Point = tuple[int, int]


def _hypervolume() -> Code:
    def hypervolume(front: Sequence[Point], corner: Point) -> float:
        return float(moocore.hypervolume(front, ref=corner))

    def rectangles(front: Sequence[Point], corner: Point) -> int:
        return sum((corner[0] - x) * (corner[1] - y) for x, y in front)

    def cases(rng: np.random.Generator) -> Iterator[Case]:
        yield [(1, 3), (2, 1)], (4, 4)
        yield [(2, 1), (1, 3)], (4, 6)
        for count in (1, 3, 5):
            across = np.sort(rng.choice(9, count, replace=False)).tolist()
            up = np.sort(rng.choice(9, count, replace=False))[::-1].tolist()
            yield [(across[row], up[row]) for row in rng.permutation(count)], (10, 12)

    return Code(
        kit=hypervolume,
        cases=cases,
        hint="Sort the points. A strip is as wide as the way to the next point, or to the corner.",
        slips={"The rectangles overlap. End each strip at the next point.": rectangles},
        reason="The strips cover all that the front dominates, and nothing twice.",
    )


def _win_rate() -> Code:
    def outright(first: Sequence[float], second: Sequence[float]) -> float:
        return float(np.greater.outer(first, second).mean())

    def win_rate(first: Sequence[float], second: Sequence[float]) -> float:
        return outright(first, second) + float(np.equal.outer(first, second).mean()) / 2

    def cases(rng: np.random.Generator) -> Iterator[Case]:
        yield [0.5, 0.7], [0.4, 0.6]
        yield [0.5], [0.5, 0.9]
        for count in (2, 4, 7):
            yield rng.random(count).round(1).tolist(), rng.random(5).round(1).tolist()

    return Code(
        kit=win_rate,
        cases=cases,
        hint="Every score of `first` meets every score of `second`. Divide by all those meetings.",
        slips={"A draw counts as half a win.": outright},
        reason="Before the division, that is the U of the Mann-Whitney test.",
    )


def _p_value() -> Choice:
    return Choice(
        right="a",
        hints={
            "b": "With enough runs, the tiniest difference gets a small p.",
            "c": "On how many lines were the runs?",
        },
        reason="The test speaks of chance alone. For the size, look at the spread.",
    )


def _scatter() -> Open:
    def scatter(positions: Floats, leader: Floats, a: float, rng: np.random.Generator) -> Floats:
        return leader + rng.normal(0, a / 4, positions.shape)

    released = find("7.2")
    assert isinstance(released, Open)
    return replace(released, kit=scatter)


def _decoder_fault(decode: Any, rng: np.random.Generator) -> str | None:
    line = load("connector")
    # Clipping leaves many weights at 0 or 1, so a decoder must cope with ties.
    whales = [*rng.uniform(-0.2, 1.2, (12, len(line.tasks))).clip(0, 1).round(2)]
    whales += [np.zeros(len(line.tasks)), np.ones(len(line.tasks))]
    plans = []
    for weights in whales:
        given = f"\n  given:    the connector, and weights = {shown(weights)}"
        try:
            plan = call(decode, line, weights.copy())
        except InputError as error:
            return f"Its layout is not a plan. {error}{given}"
        if not isinstance(plan, Plan) or plan.line != line:
            wanted = "a Plan for this line, as from ak.staffing.staff(line, layout)"
            return f"It should return {wanted}.{given}\n  yours:    {shown(plan)}"
        if call(decode, line, weights.copy()) != plan:
            return f"The same weights gave two different plans. Draw no random numbers.{given}"
        plans.append(plan)
    if len({plan.layout for plan in plans}) == 1:
        return "Every whale gives the same plan, so the search would have nothing to choose from."
    if plans == [decoding.decode(line, weights) for weights in whales]:
        return "It gives the same plans as the kit's decoder. Change the order, or the cut."
    return None


def _own_decoder() -> Open:
    reason = "It is a decoder, and your own. Whether it is a better one, the contest will tell."
    return Open(judge=_decoder_fault, kit=decoding.decode, reason=reason)


EXERCISES: dict[str, Callable[[], Exercise]] = {
    "area-on-paper": partial(find, "7.1"),
    "hypervolume": _hypervolume,
    "win-rate": _win_rate,
    "p-value": _p_value,
    "scatter": _scatter,
    "own-decoder": _own_decoder,
}
