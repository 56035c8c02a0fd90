"""Seeded lines, and a seeded workforce for any line."""

import numpy as np

from albpkit.model.errors import number_between, whole_number
from albpkit.model.graph import working_order
from albpkit.model.line import Line
from albpkit.model.numbers import divide_rounding_up


def generate_line(
    tasks: int, stations: int, *, seed: int = 0, sequence: float = 0.6, workers: int | None = None
) -> Line:
    """A random line with times of 5 to 30 s, and a workforce unless `workers` is 0.

    `sequence` is the chance that a task directly follows the one listed before it. The others
    branch off one of the ten tasks before them, and a third of all tasks join a second branch.
    """
    rng = np.random.default_rng([whole_number("seed", seed, least=0), 0])
    sequence = number_between("sequence", sequence, 0, 1)
    times = {}
    predecessors = {}
    for number in range(1, whole_number("tasks", tasks) + 1):
        time, follows, joins, first, second = rng.random(5)
        recent = range(max(1, number - 10), number + 1)  # picking itself starts a new branch
        picks = [number - 1 if follows < sequence else recent[int(first * len(recent))]]
        if joins < 1 / 3:
            picks.append(recent[int(second * len(recent))])
        times[str(number)] = 5 + int(26 * time)
        predecessors[str(number)] = [str(pick) for pick in picks if 0 < pick < number]
    line = Line(
        times=times,
        predecessors=predecessors,
        stations=stations,
        time_unit="s",
        name=f"generated-{tasks}-{stations}-{seed}",
    )
    return line if workers == 0 else add_workforce(line, workers, seed=seed)


def add_workforce(
    line: Line, workers: int | None = None, *, seed: int = 0, extra_skills: float = 0.1
) -> Line:
    """The line with workers who learned their trade on a random earlier layout of it.

    Each knows one station of that layout, and any other task with chance `extra_skills`. There is
    a spare worker for every five stations by default. A task takes 10 to 60 min to learn.
    """
    rng = np.random.default_rng([whole_number("seed", seed, least=0), 1])
    n = line.station_count
    tasks = line.tasks
    if workers is None:
        workers = n + divide_rounding_up(n, 5)
    workers = whole_number("workers", workers, least=n)
    extra_skills = number_between("extra_skills", extra_skills, 0, 1)
    shuffled = [tasks[index] for index in rng.random(len(tasks)).argsort()]
    order = working_order({task: line.predecessors[task] for task in shuffled})
    times = np.array([line.exact_times[task] / line.time_step for task in order], dtype=float)
    midpoints = times.cumsum() - times / 2
    total = times.sum() + 1e-6  # a hair more, so that no task falls beyond the last station
    earlier_station = n * midpoints // total
    skills = {}
    for number, post in enumerate(rng.random(workers).argsort(), 1):
        station = post if post < n else int(rng.random() * n)
        knows = (earlier_station == station) | (rng.random(len(order)) < extra_skills)
        skills[f"W{number}"] = [order[index] for index in np.flatnonzero(knows)]
    learning = {task: 10 + 5 * int(11 * rng.random()) for task in tasks}
    return line.replace(skills=skills, learning_times=learning, learning_unit="min")
