"""The default solver: beam search shortens the cycle time, and annealing fills in the front.

It works in rounds. A round's jobs each get their own random numbers and their own copy of the
archive, and are merged in a fixed order, so the number of cores does not change the result.
"""

import math
import time
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor

import numpy as np
from loky import cpu_count

from albpkit.model.arrays import Ints
from albpkit.model.bounds import cycle_time_bound
from albpkit.model.errors import whole_number
from albpkit.model.graph import invert, positional_weights
from albpkit.model.line import Line
from albpkit.model.objectives import Layout
from albpkit.model.ticks import from_ticks, ticks_within, to_ticks
from albpkit.pareto import crowding
from albpkit.solvers.control import Control
from albpkit.solvers.reporting import front_of
from albpkit.solvers.result import Result
from albpkit.solvers.search.jobs import Brief, Finding, tighten, wander
from albpkit.solvers.twins.arrays import Numbered
from albpkit.solvers.twins.pareto import layers

JOBS = 8  # in a round
REACH = 1.25  # with no max_cycle_time, look this far above the shortest cycle time
WORK_PER_TASK = 800_000  # one unit of work is about one annealing move


class Search:
    """`work` counts moves, and `threads` defaults to all cores."""

    def __init__(
        self, line: Line, *, seed: int = 0, work: int | None = None, threads: int | None = None
    ) -> None:
        self.line, self.seed = line, whole_number("seed", seed, least=0)
        self.numbered = Numbered(line)
        self.work = None if work is None else whole_number("work", work)
        self.threads = whole_number("threads", cpu_count() if threads is None else threads)
        self.usual_work = WORK_PER_TASK * len(line.tasks)
        self._tails = [
            np.array(list(positional_weights(followers, self.numbered.ticks).values()), np.int64)
            for followers in (invert(line.predecessors), line.predecessors)
        ]
        self._order = self.numbered.order
        self._room = min(max(200_000 // len(line.tasks), 20), 500)  # points on the front
        self._limit: int | None = None
        lower = to_ticks(cycle_time_bound(line), self.numbered.tick)
        self.known = Finding.of_order(self.numbered.arrays, self._order, lower)
        began = time.perf_counter()
        self.numbered.plan(self.known.layouts[0])
        self._time_per_plan = time.perf_counter() - began

    @property
    def cap(self) -> int:
        """The longest cycle time of interest, in ticks."""
        return int(REACH * self.known.shortest) if self._limit is None else self._limit

    @property
    def reporting_time(self) -> float:
        """Seconds to keep in hand for building the plans."""
        return 0.01 + 1.2 * self._time_per_plan * len(self.known.points)

    @property
    def is_ideal(self) -> bool:
        """Whether one plan is as good as can be in all three objectives."""
        n, total = self.line.station_count, int(self.numbered.arrays.times.sum())
        return n == 1 or tuple(self.known.points[0]) == (-(-total // n), -total % n, 0)

    def start_from(self, layout: Layout) -> None:
        order = self._order[self.numbered.station_of(layout)[self._order].argsort(kind="stable")]
        self._merge([Finding.of_order(self.numbered.arrays, order, self.known.lower)])

    def run(self, max_cycle_time: float | None, control: Control) -> Result:
        work = self.work or (math.inf if control.time_limit else self.usual_work)
        self.explore(max_cycle_time, control, work)
        return self.result("search", max_cycle_time, control)

    def explore(
        self, max_cycle_time: float | None, control: Control, work: float, leave: float = 0
    ) -> None:
        """Run ever longer rounds until the work is done, or only `leave` seconds are left."""
        if max_cycle_time is not None:
            self._limit = ticks_within(max_cycle_time, self.numbered.tick)
        jobs = JOBS if work < math.inf else max(JOBS, 2 * self.threads)
        seeds, done, size = np.random.SeedSequence(self.seed), 0, 200 * len(self.line.tasks)
        began = time.perf_counter()

        def should_stop() -> bool:
            return control.should_stop(done / work, leave + self.reporting_time)

        with ThreadPoolExecutor(self.threads) as pool:
            while done < work and not self._is_settled(done) and not should_stop():
                brief = Brief(
                    self.numbered.arrays, self._order, self.known, self.cap, size, control.stop
                )
                self._merge(control.results(self._round(pool, brief, seeds, jobs), should_stop))
                done += jobs * size
                # Rounds double, up to a quarter of the budget, and the last takes what is left.
                affordable = done * (control.remaining - leave) / (time.perf_counter() - began)
                left = max(min(work - done, affordable), 0)
                size = int(min(2 * size, (done + left) / 4 / jobs, left / jobs + 20_000)) + 1
        control.stop[0] = control.interrupted

    def result(
        self, method: str, max_cycle_time: float | None, control: Control, more: Sequence[Ints] = ()
    ) -> Result:
        """Report the archive, together with `more` layouts from elsewhere."""
        plans = front_of(self.numbered, [*self.known.layouts, *more], max_cycle_time)
        notes, limit = control.notes, max_cycle_time
        if max_cycle_time is None:
            reach = int(REACH * to_ticks(plans[0].cycle_time, self.numbered.tick))
            limit = longest = from_ticks(reach, self.numbered.tick)
            plans = tuple(plan for plan in plans if plan.cycle_time <= longest)
            reason = f"{REACH} times the shortest found; max_cycle_time changes this"
            notes += (f"Looked at cycle times up to {limit:.12g} ({reason}).",)
        given = {"max_cycle_time": max_cycle_time, "time_limit": control.time_limit}
        parameters = {**given, "looked_up_to": limit, "work": self.work}
        status = (False, control.interrupted)
        lower = {"cycle_time": from_ticks(self.known.lower, self.numbered.tick)}
        return Result(
            self.line, plans, method, self.seed, *status, parameters, {}, notes, lower_bounds=lower
        )

    def _is_settled(self, done: int) -> bool:
        """True once the ideal plan is found, or a fair try shows the limit to be out of reach."""
        return self.is_ideal or (self.cap < self.known.lower and done > self.usual_work / 4)

    def _round(
        self, pool: ThreadPoolExecutor, brief: Brief, seeds: np.random.SeedSequence, jobs: int
    ) -> list[Future[Finding]]:
        beams = (
            jobs // 4 if self.line.workers and self.known.shortest <= self.cap else 3 * jobs // 4
        )
        beams *= self.known.shortest > self.known.lower
        return [
            pool.submit(tighten, brief, self._tails[job % 2], job % 2 == 1, rng)
            if job < beams
            else pool.submit(wander, brief, 3 * self._room, rng)
            for job, rng in enumerate(map(np.random.default_rng, seeds.spawn(jobs)))
        ]

    def _merge(self, findings: list[Finding]) -> None:
        findings = [*findings, self.known]
        points = np.concatenate([finding.points for finding in findings])
        layouts = np.concatenate([finding.layouts for finding in findings])
        points, rows = np.unique(points, axis=0, return_index=True)
        cap = REACH * points[0, 0] if self._limit is None else max(self._limit, points[0, 0])
        keep = (layers(points) == 0) & (points[:, 0] <= cap)
        points, rows = points[keep], rows[keep]
        keep = np.sort(np.argsort(-crowding(points), kind="stable")[: self._room])
        self.known = Finding(points[keep], layouts[rows[keep]], max(f.lower for f in findings))
