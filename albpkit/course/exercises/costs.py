"""Notebook 6: what training costs, and when it pays back."""

from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from albpkit import choice
from albpkit.course.kinds import Case, Choice, Code, Exercise, Value
from albpkit.course.samples import whole_numbers
from albpkit.model.line import Line
from albpkit.model.plan import Plan


def _payback() -> Value:
    extra_cost = (200 - 80) / 60 * 240
    saving = (70 - 64) / 3600 * 360
    units = extra_cost / saving
    return Value(
        expected=units,
        hint="Divide the extra cost of training by what each unit saves.",
        slips={"Learning is in minutes, and the cycle time in seconds.": units / 60},
        tolerance=0.5,
        reason="The extra training costs 480, and each unit saves 0.60.",
    )


def order_cost(
    cycle_time: float, learning_time: float, units: int, line_rate: float, training_rate: float
) -> float:
    """The kit's cost, of a plan with one task and one worker who must learn it."""
    line = Line(
        times={"A": cycle_time},
        stations=1,
        skills={"W": []},
        learning_times={"A": learning_time},
        time_unit="s",
        learning_unit="min",
    )
    return choice.total_cost(Plan(line, [["A"]], ["W"]), units, line_rate, training_rate)


def _order_cost() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        yield 36, 30, 100, 200, 50
        for _ in range(5):
            yield tuple(whole_numbers(rng, 5, 10, 500))

    def unconverted(cycle: float, learning: float, *rest: Any) -> float:
        return order_cost(cycle * 3600, learning * 60, *rest)

    return Code(
        kit=order_cost,
        cases=cases,
        hint="Training is paid once, and the line for every unit. Both rates are for an hour.",
        slips={"Turn the seconds and the minutes into hours.": unconverted},
        reason="The cost is a straight line: it starts at the training, and CT sets its slope.",
    )


def _for_years() -> Choice:
    return Choice(
        right="b",
        hints={
            "a": "The knee knows nothing of costs, or of the order size.",
            "c": "Training is paid once; a slow cycle is paid on every unit.",
        },
        reason="Over years, a second on every unit outweighs any training.",
    )


EXERCISES: dict[str, Callable[[], Exercise]] = {
    "payback": _payback,
    "order-cost": _order_cost,
    "for-years": _for_years,
}
