"""The default solver: beam search shortens the cycle time, and annealing fills in the front.

It works in rounds. A round's jobs each get their own random numbers and their own copy of the
archive, and are merged in a fixed order, so the number of cores does not change the result.
"""

import math
import os
import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from albpkit.decoding import cut_order
from albpkit.errors import whole_number
from albpkit.model.arrays import Floats, Ints
from albpkit.model.bounds import cycle_time_bound
from albpkit.model.graph import invert, positional_weights
from albpkit.model.line import Line
from albpkit.model.ticks import from_ticks, ticks_within, to_ticks
from albpkit.pareto import crowding, layers
from albpkit.solvers import beam
from albpkit.solvers.anneal import STAGES, anneal
from albpkit.solvers.archive import Archive
from albpkit.solvers.control import Control
from albpkit.solvers.reporting import front_of
from albpkit.solvers.result import Result
from albpkit.solvers.stations import Stations
from albpkit.staffing import least_learning, staffed_plan

JOBS = 8
REACH = 1.25  # with no max_cycle_time, look this far above the shortest cycle time
WORK_PER_TASK = 1_000_000  # one unit of work is about one annealing move
P = dict(bL0a=1.5, bL0b=6, bL1=12, sa=0.15, sb=4, q0a=1, q0b=100, o0a=1, o0b=20, o1a=20, o1b=300, la=300, lb=5000, pt=0.3, grow=4, beams=2)


class Finding(NamedTuple):
    points: Floats
    layouts: Ints
    lower: int  # no shorter cycle time is possible


class Search:
    def __init__(
        self, line: Line, *, seed: int = 0, work: int | None = None, threads: int | None = None
    ) -> None:
        self.line, self.seed = line, whole_number("seed", seed, least=0)
        self.work = None if work is None else whole_number("work", work)
        self.threads = available_cores() if threads is None else whole_number("threads", threads)
        self.arrays = line._arrays
        self.tails = [
            np.array(list(positional_weights(followers, line._ticks).values()), np.int64)
            for followers in (invert(line.predecessors), line.predecessors)
        ]
        self.order = np.array([line._index[task] for task in line.order], np.int64)
        self.room = min(max(200_000 // len(line.tasks), 20), 500)
        self.lower = to_ticks(cycle_time_bound(line), line._tick)
        self.limit: int | None = None
        self.points, self.layouts, _ = self._finding(cut_order(self.arrays, self.order))

    @property
    def shortest(self) -> int:
        return int(self.points[:, 0].min())

    @property
    def cap(self) -> int:
        """The longest cycle time of interest, in ticks."""
        return int(REACH * self.shortest) if self.limit is None else self.limit

    def run(self, max_cycle_time: float | None, control: Control) -> Result:
        work = self.work or (math.inf if control.time_limit else self.usual_work)
        self.explore(max_cycle_time, control, work)
        return self.result("search", max_cycle_time, control)

    @property
    def usual_work(self) -> int:
        return WORK_PER_TASK * len(self.line.tasks)

    def explore(self, max_cycle_time: float | None, control: Control, work: float, leave: float = 0) -> None:
        """Run ever longer rounds until the work is done, or only `leave` seconds are left."""
        if max_cycle_time is not None:
            self.limit = ticks_within(max_cycle_time, self.line._tick)
        jobs = JOBS if work < math.inf else max(JOBS, 2 * self.threads)
        seeds, done, size = np.random.SeedSequence(self.seed), 0, 200 * len(self.line.tasks)
        began = time.perf_counter()
        staffed_plan(self.line, self.layouts[0])
        self.time_per_plan = time.perf_counter() - began

        def should_stop() -> bool:
            return control.should_stop(done / work, leave + self.reporting_time)

        with ThreadPoolExecutor(self.threads) as pool:
            while done < work and not self._is_settled(done) and not should_stop():
                beams = self._beam_jobs(jobs)
                rngs = map(np.random.default_rng, seeds.spawn(jobs))
                futures = [
                    pool.submit(self._tighten, job % 2, size, rng, control.stop)
                    if job < beams
                    else pool.submit(self._anneal, size, rng, control.stop)
                    for job, rng in enumerate(rngs)
                ]
                self.merge(control.results(futures, should_stop))
                done += jobs * size
                affordable = done * (control.remaining - leave) / (time.perf_counter() - began)
                left = max(min(work - done, affordable), 0)
                size = int(min(2 * size, (done + left) / P["grow"] / jobs, left / jobs + 20_000)) + 1
        control.stop[0] = control.interrupted

    @property
    def reporting_time(self) -> float:
        return 0.01 + 1.2 * self.time_per_plan * len(self.points)

    @property
    def is_ideal(self) -> bool:
        """Whether one plan is as good as can be in all three objectives."""
        n, total = self.line.stations, int(self.arrays.times.sum())
        return n == 1 or tuple(self.points[0]) == (-(-total // n), -total % n, 0)

    def _is_settled(self, done: int) -> bool:
        """True once the ideal plan is found, or a fair try shows the limit to be out of reach."""
        return self.is_ideal or (self.cap < self.lower and done > self.usual_work / 4)

    def _beam_jobs(self, jobs: int) -> int:
        if self.shortest <= self.lower:
            return 0
        return jobs // 4 if self.line.workers and self.shortest <= self.cap else 3 * jobs // 4

    def _tighten(self, backward: int, work: int, rng: np.random.Generator, stop: Ints) -> Finding:
        """Look for a shorter cycle time with ever wider beams, from one end of the line."""
        line = self.arrays.reversed() if backward else self.arrays
        best, lower, found = self.shortest, self.lower, self._finding(self.layouts[0])
        width, step = max(1, work // (1000 * line.stations)), 1
        while work > 0 and best > lower and not stop[0]:
            cycle = max(lower, best - step)
            attempt = beam.fit(line, self.tails[backward], cycle, width, rng, stop)
            work -= attempt.work
            if attempt.station_of is not None:
                stations = attempt.station_of[self.order] * (-1 if backward else 1)
                found = self._finding(cut_order(self.arrays, self.order[stations.argsort(kind="stable")]))
                best = int(found.points[0, 0])
                step = max(1, (best - lower) // 2)
            else:
                lower = cycle + 1 if attempt.exhaustive else lower
                if step == 1:
                    width = max(1, min(int(width * work / attempt.work), 8 * width, 50_000))
                step = max(1, step // 4)
        return found._replace(lower=lower)

    def _anneal(self, work: int, rng: np.random.Generator, stop: Ints) -> Finding:
        """Anneal again and again, each time from an archived plan and with new weights."""
        line, tasks = self.arrays, len(self.arrays.times)
        archive = Archive.holding(self.points, self.layouts, 3 * self.room)
        cap = max(self.cap, self.shortest)
        mean_load = line.times.sum() / line.stations
        task_time = line.times.mean()
        lesson = max(np.mean(list(self.line._learning_ticks.values()) or [1]), 1e-9)

        def between(low: float, high: float) -> float:
            return float(low * (high / low) ** rng.random())

        while work > 0 and not stop[0]:
            points, layouts = archive.contents()
            row = int(rng.random() * len(points))
            cycle, shortest = points[row, 0], points[:, 0].min()
            if rng.random() < P["pt"]:
                target = shortest - (shortest > self.lower and rng.random() < 0.3)
            else:
                target = shortest + (cycle + 1 - shortest) * between(0.5, 2)
            target = int(min(target, cap))
            spread = max(target - mean_load, 0.5) * between(P["sa"], P["sb"])
            last = np.array([P["bL1"] / lesson, 1 / spread**2, between(P["o1a"], P["o1b"]) / task_time])
            last[2] = max(last[2], 1 / spread)
            first = np.array([between(P["bL0a"], P["bL0b"]) / lesson, between(P["q0a"], P["q0b"]) / task_time**2, between(P["o0a"], P["o0b"]) / task_time])
            weights = np.geomspace(np.minimum(first, last), last, STAGES)
            steps = int(min(work + 100 * tasks, tasks * between(P["la"], P["lb"]) * max(1, tasks / 30)))
            start = layouts[row].copy()
            anneal(line, Stations.empty(line), start, archive, target, cap, weights, steps, rng, stop)
            work -= steps + 3000
        return Finding(*archive.contents(), self.lower)

    def _finding(self, layout: Ints) -> Finding:
        n = self.line.stations
        loads = np.bincount(layout, self.arrays.times, n)
        squares = math.fsum((loads.max() - loads) ** 2)
        point = loads.max(), squares, least_learning(self.arrays.lessons, layout, n)
        return Finding(np.array([point]), layout[None], self.lower)

    def merge(self, findings: list[Finding]) -> None:
        self.lower = max(finding.lower for finding in findings)
        points = np.concatenate([*(finding.points for finding in findings), self.points])
        layouts = np.concatenate([*(finding.layouts for finding in findings), self.layouts])
        self.points, rows = np.unique(points, axis=0, return_index=True)
        keep = (layers(self.points) == 0) & (self.points[:, 0] <= max(self.cap, self.shortest))
        points, rows = self.points[keep], rows[keep]
        keep = np.sort(np.argsort(-crowding(points), kind="stable")[: self.room])
        self.points, self.layouts = points[keep], layouts[rows[keep]]

    def result(
        self, method: str, max_cycle_time: float | None, control: Control, more: Sequence[Ints] = ()
    ) -> Result:
        """Report the archive, together with `more` layouts from elsewhere."""
        plans = front_of(self.line, [*self.layouts, *more], max_cycle_time)
        notes = control.notes
        if max_cycle_time is None:
            reach = int(REACH * to_ticks(plans[0].cycle_time, self.line._tick))
            limit = from_ticks(reach, self.line._tick)
            plans = tuple(plan for plan in plans if plan.cycle_time <= limit)
            reason = f"{REACH} times the shortest found; max_cycle_time changes this"
            notes += (f"Looked at cycle times up to {limit:.12g} ({reason}).",)
        given = {"max_cycle_time": max_cycle_time, "time_limit": control.time_limit}
        parameters = {**given, "work": self.work}
        status = (False, control.interrupted)
        return Result(self.line, plans, method, self.seed, *status, parameters, {}, notes)


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
