"""The paper's multi-objective whale optimisation algorithm (Figure 3), with no improvements.

The loop is handed its parts. As it stands here they are the lesson's, which are slow. `ak.Mowoa`
is this same loop with compiled twins of them, or with your own.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from albpkit import decoding, pareto
from albpkit.model.arrays import Floats, Ints
from albpkit.model.errors import InputError
from albpkit.model.line import Line
from albpkit.model.plan import Plan
from albpkit.whales import convergence_factor, swim


class Pod(NamedTuple):
    """A row for each whale: its weights, each task's station number, and (CT, SI, WSI)."""

    positions: Floats
    layouts: Ints
    points: Floats

    def merged(self, other: "Pod") -> "Pod":
        return Pod(
            np.concatenate([self.positions, other.positions]),
            np.concatenate([self.layouts, other.layouts]),
            np.concatenate([self.points, other.points]),
        )

    def rows(self, rows: Ints) -> "Pod":
        return Pod(self.positions[rows], self.layouts[rows], self.points[rows])


def evaluate(line: Line, positions: Floats) -> Pod:
    """Decode every whale into a plan, and score the plan."""
    plans = [decoding.decode(line, weights) for weights in positions]
    layouts = np.array([station_numbers(plan) for plan in plans], np.int64)
    points = np.array([plan.objectives for plan in plans], dtype=float)
    return Pod(positions, layouts, points)


def station_numbers(plan: Plan) -> list[int]:
    """The station of each task, counted from 0."""
    station_of = {task: k for k, tasks in enumerate(plan.layout) for task in tasks}
    return [station_of[task] for task in plan.line.tasks]


def move(positions: Floats, leader: Floats, a: float, rng: np.random.Generator) -> Floats:
    """Eqs. 12-21: every whale's next position."""
    moved, _rules_taken = swim(positions, leader, a, rng)
    return moved


class Parts(NamedTuple):
    leader: Callable[[Floats, np.random.Generator], int] = pareto.choose_leader
    move: Callable[[Floats, Floats, float, np.random.Generator], Floats] = move
    evaluate: Callable[[Line, Floats], Pod] = evaluate
    archive: Callable[[Floats, Ints, int], Ints] = pareto.update_archive


class Mowoa:
    """One run, which `step` advances by a generation. [ours] The default parameters."""

    def __init__(
        self,
        line: Line,
        parts: Parts | None = None,
        *,
        seed: int = 0,
        whales: int = 100,
        generations: int = 500,
        archive_size: int = 50,
    ) -> None:
        self.line = line
        self.parts = parts or Parts()
        self.generations = generations
        self.archive_size = archive_size
        self.generation = 0
        self.rng = np.random.default_rng(seed)
        self.population = self.parts.evaluate(line, self.rng.random((whales, len(line.tasks))))
        self.archive = self.best_of(self.population)
        self.best_in_population = [self.population.points.min(axis=0)]  # Figures 6-8
        self.best_in_archive = [self.archive.points.min(axis=0)]

    def step(self) -> None:
        """Figure 3's loop, once: choose a leader, move, decode, update the archive."""
        if self.generation >= self.generations:
            raise InputError(f"All {self.generations} generations have been run.")
        everyone = self.archive.merged(self.population)
        leader = everyone.positions[self.parts.leader(everyone.points, self.rng)]

        a = convergence_factor(self.generation, self.generations)
        moved = self.parts.move(self.population.positions, leader, a, self.rng)
        self.population = self.parts.evaluate(self.line, moved.clip(0, 1))
        self.archive = self.best_of(self.archive.merged(self.population))

        self.generation += 1
        self.best_in_population.append(self.population.points.min(axis=0))
        self.best_in_archive.append(self.archive.points.min(axis=0))

    def best_of(self, pod: Pod) -> Pod:
        """The whales that get a place in the archive."""
        return pod.rows(self.parts.archive(pod.points, pod.layouts, self.archive_size))
