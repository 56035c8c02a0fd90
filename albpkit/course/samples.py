"""Small random inputs for exercises: small enough to follow by eye in a check's feedback."""

from collections.abc import Iterator
from string import ascii_uppercase

import numpy as np

from albpkit.model.generate import generate_line
from albpkit.model.line import Line

FORK = Line(
    times={"A": 4, "B": 3, "C": 6, "D": 2},
    predecessors={"B": ["A"], "C": ["A"], "D": ["B", "C"]},
    stations=1,
)


def small_lines(rng: np.random.Generator, count: int = 8, tasks: int = 7) -> Iterator[Line]:
    """Lines with times of 5 to 30, whose tasks are not listed in working order."""
    for seed in rng.integers(2**31, size=count).tolist():
        line = generate_line(tasks, 1, seed=seed, sequence=0.3, workers=0)
        letters = rng.permutation(list(ascii_uppercase[:tasks])).tolist()
        letter = dict(zip(line.tasks, letters, strict=True))
        times = {letter[task]: time for task, time in line.times.items()}
        before = {letter[t]: [letter[other] for other in line.predecessors[t]] for t in line.tasks}
        yield Line(times=dict(sorted(times.items())), predecessors=before, stations=1)


def whole_numbers(rng: np.random.Generator, count: int, least: int, most: int) -> list[int]:
    return [int(number) for number in rng.integers(least, most + 1, count)]
