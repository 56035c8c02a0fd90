"""The paper's multi-objective whale optimisation algorithm (Figure 3), with no improvements."""

from collections.abc import Callable, Collection
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np

from albpkit import decoding, pareto
from albpkit import whales as moves
from albpkit.model.arrays import Floats, Ints
from albpkit.model.errors import InputError, number_between, whole_number
from albpkit.model.line import Line
from albpkit.solvers.control import Control
from albpkit.solvers.reporting import front_of
from albpkit.solvers.result import OBJECTIVES, Result
from albpkit.solvers.twins.compiling import announcing_compilation

Move = Callable[[Floats, Floats, float, np.random.Generator], Floats]
LeaderRule = Callable[[Floats, np.random.Generator], int]

EQUAL_PLANS_REPORTED = 3


class Pod(NamedTuple):
    """A row for each whale: its weights, each task's station number, and (CT, SI, WSI)."""

    positions: Floats
    layouts: Ints
    points: Floats

    def merged(self, other: "Pod") -> "Pod":
        return Pod._make(map(np.concatenate, zip(self, other, strict=True)))

    def rows(self, rows: Ints) -> "Pod":
        return Pod._make(array.take(rows, axis=0) for array in self)


class Mowoa:
    """One run, which `step` advances by a generation.

    `rules` lists the whale moves that are switched on. `move(positions, leader, a, rng)` replaces
    them all, and returns the new positions. `leader(points, rng)` returns the leader's row.
    """

    def __init__(
        self,
        line: Line,
        *,
        seed: int = 0,
        whales: int = 100,
        generations: int = 500,
        archive_size: int = 50,
        b: float = 1.0,
        spiral_probability: float = 0.5,
        rules: Collection[str] = moves.RULES,
        move: Move | None = None,
        leader: LeaderRule | None = None,
    ) -> None:
        self.line, self.seed, self.generation = line, whole_number("seed", seed, least=0), 0
        self.generations = whole_number("generations", generations)
        self.archive_size = whole_number("archive_size", archive_size)
        self._move, self._leader = move, leader or pareto.choose_leader
        self._move_options: dict[str, Any] = {
            "b": number_between("b", b, -50, 50),
            "spiral_probability": number_between("spiral_probability", spiral_probability, 0, 1),
            "rules": moves.checked_rules(rules),
        }
        if not callable(self._leader) or not (move is None or callable(move)):
            raise InputError("move and leader must be functions.")
        self._rng = np.random.default_rng(self.seed)
        self._units = np.array([line._tick, line._tick, line._learning_tick], dtype=float)
        start = self._rng.random((whole_number("whales", whales), len(line.tasks)))
        with announcing_compilation():
            self.population = self._evaluated(start)
        self.archive = self._kept(self.population)
        self._log: list[Floats] = []
        self._record(np.zeros(0, np.int64))

    def step(self) -> None:
        """Figure 3's loop, once: choose a leader, move, decode, update the archive."""
        if self.generation >= self.generations:
            raise InputError(f"All {self.generations} generations have been run.")
        a = moves.convergence_factor(self.generation, self.generations)
        positions, rule_taken = self._moved(self._chosen_leader(), a)
        self.population = self._evaluated(positions.clip(0, 1, out=positions))
        self.archive = self._kept(self.archive.merged(self.population))
        self.generation += 1
        self._record(rule_taken)

    def run(self, max_cycle_time: float | None, control: Control) -> Result:
        """Step to the last generation, or until `control` says stop."""
        reserve = 2e-6 * len(self.line.tasks) * self.archive_size  # to build the plans
        while self.generation < self.generations:
            if control.should_stop(self.generation / self.generations, reserve):
                break
            self.step()
        return self._result(max_cycle_time, control)

    def result(self) -> Result:
        """The archive's non-dominated plans as they stand, with the history so far."""
        return self._result(None, Control())

    def _evaluated(self, positions: Floats) -> Pod:
        layouts, ticks = decoding.evaluate(self.line._arrays, positions)
        return Pod(positions, layouts, ticks * self._units)

    def _kept(self, pod: Pod) -> Pod:
        return pod.rows(pareto.update_archive(pod.points, pod.layouts, self.archive_size))

    def _chosen_leader(self) -> Floats:
        points = np.concatenate([self.archive.points, self.population.points])
        row, stored = self._leader(points, self._rng), len(self.archive.points)
        if not isinstance(row, Integral) or not 0 <= row < len(points):
            raise InputError(f"leader must return a row from 0 to {len(points) - 1}, not {row!r}.")
        pod, row = (self.archive, row) if row < stored else (self.population, row - stored)
        return np.array(pod.positions[row])

    def _moved(self, leader: Floats, a: float) -> tuple[Floats, Ints]:
        positions = self.population.positions
        if self._move is None:
            return moves.swim(positions, leader, a, self._rng, **self._move_options)
        moved = np.asarray(self._move(positions.copy(), leader, a, self._rng))
        if (
            moved.shape != positions.shape
            or moved.dtype.kind not in "fiub"
            or np.isnan(moved).any()
        ):
            raise InputError(f"move must return numbers, none NaN, in shape {positions.shape}.")
        return np.array(moved, float, order="C"), np.full(len(moved), len(moves.RULES))

    def _record(self, rule_taken: Ints) -> None:
        best = [pod.points.min(axis=0) for pod in (self.population, self.archive)]
        self._log.append(np.concatenate([*best, np.bincount(rule_taken, minlength=4)]))

    def _result(self, max_cycle_time: float | None, control: Control) -> Result:
        log = np.array(self._log).T
        names = [f"{pod}_{name}" for pod in ("population", "archive") for name in OBJECTIVES]
        history = {
            name: [float(f"{value:.14g}") for value in values.tolist()]  # without scaling noise
            for name, values in zip(names, log[:6], strict=True)
        }
        history |= zip([*moves.RULES, "own_move"], log[6:].astype(int).tolist(), strict=True)
        parameters = {
            "whales": len(self.population.points),
            "generations": self.generations,
            "archive_size": self.archive_size,
            **self._move_options,
            "move": getattr(self._move, "__name__", "own") if self._move else None,
            "leader": getattr(self._leader, "__name__", "own"),
            "max_cycle_time": max_cycle_time,
            "time_limit": control.time_limit,
        }
        notes = control.notes
        if control.stop[0] and not control.interrupted:
            notes = (f"The time limit ended the run at generation {self.generation}.",)
        best = self.archive.layouts[pareto.layers(self.archive.points) == 0]
        plans = front_of(self.line, best, max_cycle_time, EQUAL_PLANS_REPORTED)
        status = (False, control.interrupted)
        return Result(self.line, plans, "mowoa", self.seed, *status, parameters, history, notes)
