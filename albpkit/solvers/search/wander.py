"""The job that fills in the front: annealing runs, each with its own start, aim and weights."""

import numpy as np

from albpkit.model.arrays import Ints
from albpkit.solvers.search.anneal import anneal, staffing_work
from albpkit.solvers.search.archive import Archive
from albpkit.solvers.search.chance import Rng, between
from albpkit.solvers.search.finding import Brief, Finding
from albpkit.solvers.search.stations import Stations
from albpkit.solvers.twins.arrays import read_only

STAGES = 40  # the weights rise this many times in a run
WORK_TO_START = 3000
STEPS_PER_TASK = (150, 3000)
RUNS_IN_A_LONG_JOB = 10  # at least; with much work to do, runs may be longer than the above

# The shares of runs that...
TIGHT = 0.25  # aim at the shortest cycle time, which is the hardest end of the front
TIGHTER = 0.3  # (of those) aim one tick below it
CARELESS = 0.25  # (of those) care little for learning
LOOSE = 0.12  # aim anywhere up to the cap. The others aim near the plan that they start from.
FRESH = 0.1  # begin with a random walk, to reach plans unlike any archived one

# Wide ranges serve all lines, and send each run to another part of the front.
NEAR = (0.4, 2)  # times the start's distance from the shortest cycle time
ANYWHERE = (0.03, 1)  # times the cap's distance
NEGLECT = (1, 100)
# Weights at the first and the last stage, for a task's mean learning time and mean time.
FIRST_LEARNING = (0.7, 6)
LAST_LEARNING = (8, 25)
FIRST_SQUARES = (0.5, 100)
FIRST_OVERLOAD = (2, 30)
LAST_OVERLOAD = (30, 400)
SPREAD = (0.15, 4)  # that the loads end with, for the mean idle time at the aim

# A hot run finds a new crew, which deserves some short cool runs even if it is not yet archived.
HOT = 2.5
FOLLOW_UPS = 3
COOL_LEARNING = (3, 10)

LEAST_IDLE = 0.5  # ticks, so that an aim with no idle time has finite weights


def wander(brief: Brief, room: int, rng: Rng) -> Finding:
    """`room` is the most points to keep."""
    wanderer = Wanderer(brief, room, rng)
    while wanderer.has_work:
        wanderer.set_out()
    return Finding(*wanderer.archive.contents(), brief.known.lower)


class Wanderer:
    def __init__(self, brief: Brief, room: int, rng: Rng) -> None:
        self.brief = brief
        self.rng = rng
        self.work = brief.work
        self.cap = max(brief.cap, brief.known.shortest)
        self.archive = Archive.holding(brief.known.points, brief.known.layouts, room)
        self.line = line = brief.line
        if line.lessons.size == 0:
            self.line = line._replace(lessons=read_only(np.zeros((len(line.times), 1))))
        self.mean_lesson = float(self.line.lessons.max(axis=1).mean()) or 1.0
        self.mean_time = float(line.times.mean()) or 1.0
        self.mean_load = float(line.times.sum()) / line.stations

    @property
    def has_work(self) -> bool:
        return self.work > 0 and not self.brief.stop[0]

    def set_out(self) -> None:
        """One run from an archived plan, and the runs that follow it up."""
        rng = self.rng
        points, layouts = self.archive.contents()
        row = rng.integers(len(points))
        shortest = int(points[:, 0].min())
        care = 1.0
        kind = rng.random()
        if kind < TIGHT:
            aim = shortest
            if shortest > self.brief.known.lower and rng.random() < TIGHTER:
                aim -= 1
            if rng.random() < CARELESS:
                care /= between(NEGLECT, rng)
        elif kind < TIGHT + LOOSE:
            aim = self._aim(shortest, self.cap, ANYWHERE)
        else:
            aim = self._aim(shortest, int(points[row, 0]), NEAR)

        fewest, most = (steps * len(self.line.times) for steps in STEPS_PER_TASK)
        steps = int(between((fewest, max(most, self.brief.work // RUNS_IN_A_LONG_JOB)), rng))
        steps = min(steps, max(self.work, fewest))
        learning = between(FIRST_LEARNING, rng)
        fresh = rng.random() < FRESH
        layout = self._run(layouts[row], aim, learning, care, steps, fresh)
        for _ in range(FOLLOW_UPS):
            if (fresh or learning < HOT) and self.has_work:
                aim = self._aim(shortest, aim, NEAR)
                cool = between(COOL_LEARNING, rng)
                layout = self._run(layout, aim, cool, care, steps // FOLLOW_UPS)

    def _aim(self, shortest: int, landmark: int, factors: tuple[float, float]) -> int:
        distance = (landmark + 1 - shortest) * between(factors, self.rng)
        return min(shortest + int(distance), self.cap)

    def _run(
        self, start: Ints, aim: int, learning: float, care: float, steps: int, fresh: bool = False
    ) -> Ints:
        """Anneal, and return the layout at which the run ends."""
        rng = self.rng
        per_lesson = care / self.mean_lesson
        spread = max(aim - self.mean_load, LEAST_IDLE) * between(SPREAD, rng)
        first = [
            learning * per_lesson,
            between(FIRST_SQUARES, rng) / self.mean_time**2,
            between(FIRST_OVERLOAD, rng) / self.mean_time,
        ]
        last = [
            between(LAST_LEARNING, rng) * per_lesson,
            1 / spread**2,
            max(between(LAST_OVERLOAD, rng) / self.mean_time, 1 / spread),
        ]
        weights = np.geomspace(np.minimum(first, last), last, STAGES).astype(np.float32)
        if fresh:
            weights[0] = 0
        cooling = np.column_stack([weights, np.full(STAGES, float(aim))])
        seeds = rng.integers(1, 2**62, STAGES)
        plan = Stations.room_for(self.line, start)
        each = steps // STAGES
        anneal(self.line, plan, self.archive, self.cap, cooling, each, seeds, self.brief.stop)
        self.work -= steps + WORK_TO_START + staffing_work(self.line)
        return plan.station_of
