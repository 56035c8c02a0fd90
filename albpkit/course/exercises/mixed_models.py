"""Notebook 9: several models on one line."""

from collections.abc import Callable, Iterator, Mapping, Sequence

import numpy as np

from albpkit.course.kinds import Case, Choice, Code, Exercise, Value
from albpkit.course.samples import whole_numbers

Times = Mapping[str, float]


def weighted_times(models: Mapping[str, Times], demand: Mapping[str, float]) -> dict[str, float]:
    weighted: dict[str, float] = {}
    for model, times in models.items():
        share = demand[model] / sum(demand.values())
        for task, time in times.items():
            weighted[task] = weighted.get(task, 0) + share * time
    return weighted


def _mix_on_paper() -> Value:
    models = {"basic": {"E": 15}, "smart": {"E": 27, "J": 16}}
    weighted = weighted_times(models, {"basic": 150, "smart": 450})
    unweighted = weighted_times(models, {"basic": 1, "smart": 1})
    return Value(
        expected=(weighted["E"], weighted["J"]),
        labels=("The time of E", "The time of J"),
        hint="Multiply each model's time by its share of the demand, and add.",
        slips={
            "The two models are not made equally often.": (unweighted["E"], unweighted["J"]),
            "A basic lamp spends 0 s on J, and that counts.": (weighted["E"], 16),
        },
        reason="Three lamps in four will be smart, and the fourth spends no time on J.",
    )


def _some_times(rng: np.random.Generator) -> dict[str, int]:
    tasks = sorted(rng.choice(list("ABCDE"), 4, replace=False).tolist())
    return dict(zip(tasks, whole_numbers(rng, len(tasks), 5, 30), strict=True))


def _weighted_times() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        yield {"x": {"A": 10}, "y": {"A": 20, "B": 5}}, {"x": 80, "y": 20}
        for names in ("x", "xy", "xyz", "xyz"):
            demand = dict(zip(names, whole_numbers(rng, len(names), 10, 90), strict=True))
            yield {name: _some_times(rng) for name in names}, demand

    def unweighted(models: Mapping[str, Times], demand: Times) -> Times:
        return weighted_times(models, dict.fromkeys(demand, 1))

    return Code(
        kit=weighted_times,
        cases=cases,
        hint="Take every task of every model. A model's share is its demand over the whole demand.",
        slips={"Weigh each model by its demand.": unweighted},
        reason="A layout that fits these times gets through the shift's work in a shift.",
    )


def overloads(layout: Sequence[Sequence[str]], times: Times, takt: float) -> list[float]:
    loads = [sum(times.get(task, 0) for task in tasks) for tasks in layout]
    return [max(load - takt, 0) for load in loads]


def _overloads() -> Code:
    def cases(rng: np.random.Generator) -> Iterator[Case]:
        yield [["A", "B"], ["C"]], {"A": 8, "B": 5, "C": 6}, 10
        for _ in range(6):
            yield [["A", "B"], ["C"], ["D", "E"]], _some_times(rng), int(rng.integers(15, 35))

    def signed(layout: list[list[str]], times: Times, takt: float) -> list[float]:
        return [load - takt for load in overloads(layout, times, 0)]

    return Code(
        kit=overloads,
        cases=cases,
        hint="Give a number for each station. A task that the model lacks takes no time.",
        slips={"A station with time to spare has an overload of 0.": signed},
        reason="This is how far the worker falls behind on one unit of the model.",
    )


def _launch_order() -> Choice:
    return Choice(
        right="c",
        hints={
            "a": "The shift's total is the same. But how far behind is a worker at the worst time?",
            "b": "After 150 smart lamps in a row, the overloads have added up 150 times.",
        },
        reason="The worker falls behind on a smart lamp, and catches up on the basic ones.",
    )


EXERCISES: dict[str, Callable[[], Exercise]] = {
    "mix-on-paper": _mix_on_paper,
    "weighted-times": _weighted_times,
    "overloads": _overloads,
    "launch-order": _launch_order,
}
