"""Rounds of jobs on all cores, within a budget of work or time.

Each job gets its own random numbers, and the results come back in a fixed order, so the number
of cores changes nothing unless there is a time limit.
"""

import math
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from typing import NamedTuple, TypeVar

import numpy as np
from loky import cpu_count

from albpkit.model.errors import whole_number
from albpkit.solvers.control import Control
from albpkit.solvers.search.chance import Rng

JOBS = 8  # in a round, so that up to eight cores help
WORK_PER_TASK = 500_000  # by default. One unit is about one annealing move.
MOST_USUAL_WORK = 100_000_000  # a few seconds, however long the line
OPENING = 0.1  # of the usual work, in which most lines give up their optimum
FIRST_WORK_PER_TASK = 200  # for a job of the first round
LEAST_WORK = 20_000  # for a job, below which starting it costs more than it does
FEWEST_ROUNDS = 4  # no round takes more than one part in so many of the budget

T = TypeVar("T")


class Effort(NamedTuple):
    """The options that both questions share, checked."""

    seed: int
    work: int | None
    threads: int

    @classmethod
    def of(cls, seed: int, work: int | None, threads: int | None) -> "Effort":
        return cls(
            whole_number("seed", seed, least=0),
            None if work is None else whole_number("work", work),
            whole_number("threads", cpu_count() if threads is None else threads),
        )

    def budget(self, tasks: int, control: Control) -> float:
        return self.work or (math.inf if control.time_limit else usual_work(tasks))


def usual_work(tasks: int) -> int:
    return min(WORK_PER_TASK * tasks, MOST_USUAL_WORK)


class Rounds:
    """They go on until `work` is done, or only `reserve()` seconds are left."""

    def __init__(
        self,
        tasks: int,
        work: float,
        threads: int,
        seeds: np.random.SeedSequence,
        control: Control,
        reserve: Callable[[], float],
    ) -> None:
        self.jobs = JOBS if work < math.inf else 2 * threads
        self.size = max(FIRST_WORK_PER_TASK * tasks, LEAST_WORK)  # the work of each next job
        self.done = 0
        self._work = work
        self.threads = threads
        self._seeds = seeds
        self._control = control
        self._reserve = reserve
        self._began = control.elapsed

    def are_over(self) -> bool:
        return self.done >= self._work or self.threads == 0 or self._should_stop()

    def run(self, jobs: Sequence[Callable[[Rng], T]]) -> list[T]:
        """One round. If memory or threads run out, it is lost, and the next uses fewer cores."""
        rngs = map(np.random.default_rng, self._seeds.spawn(len(jobs)))
        try:
            with ThreadPoolExecutor(self.threads) as pool:
                running = [_start(pool, job, rng) for job, rng in zip(jobs, rngs, strict=True)]
                results = self._control.results(running, self._should_stop)
        except MemoryError:
            self.threads //= 2
            return []
        self.done += len(jobs) * self.size
        self.size = self._next_size()
        return results

    def _should_stop(self) -> bool:
        return self._control.should_stop(self.done / self._work, self._reserve())

    def _next_size(self) -> int:
        """Rounds double, up to a part of the budget, and the last takes what is left."""
        control = self._control
        speed = self.done / max(control.elapsed - self._began, 1e-9)
        left = min(self._work - self.done, speed * (control.remaining - self._reserve()))
        largest = min((self.done + left) / FEWEST_ROUNDS, left)
        return int(min(2 * self.size, max(largest / self.jobs, 0) + LEAST_WORK))


def _start(pool: ThreadPoolExecutor, job: Callable[[Rng], T], rng: Rng) -> Future[T]:
    try:
        return pool.submit(job, rng)
    except RuntimeError as error:  # there is no room for another thread's stack
        pool.shutdown(wait=False, cancel_futures=True)
        raise MemoryError from error
