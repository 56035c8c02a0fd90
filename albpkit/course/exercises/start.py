"""Notebook 0: a check to try out, which carries no marks."""

from collections.abc import Callable

from albpkit.course.kinds import Code, Exercise
from albpkit.course.samples import whole_numbers


def _warm_up() -> Code:
    return Code(
        kit=lambda loads: max(loads),
        cases=lambda rng: [([39, 42, 36],), (whole_numbers(rng, 5, 10, 60),)],
        hint="A unit can move on only when every station is done.",
        reason="The line moves at the pace of its slowest station.",
        points=0,
    )


EXERCISES: dict[str, Callable[[], Exercise]] = {"warm-up": _warm_up}
