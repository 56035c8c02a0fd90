"""The search's two kinds of job. Each reads a snapshot of the search and returns what it found."""

import math
from typing import NamedTuple

import numpy as np

from albpkit.model.arrays import Floats, Ints
from albpkit.solvers.search import beam
from albpkit.solvers.search.anneal import STAGES, anneal
from albpkit.solvers.search.archive import Archive
from albpkit.solvers.search.stations import Stations
from albpkit.solvers.twins.arrays import Arrays
from albpkit.solvers.twins.decoding import cut_order, order_all
from albpkit.solvers.twins.staffing import least_learning

Rng = np.random.Generator


class Finding(NamedTuple):
    points: Floats  # as in `archive`
    layouts: Ints
    lower: int  # no shorter cycle time is possible

    @classmethod
    def of_order(cls, line: Arrays, order: Ints, lower: int) -> "Finding":
        """The best cut of one task order."""
        layout = cut_order(line, order)
        loads = np.bincount(layout, line.times, line.stations)
        squares = math.fsum((loads.max() - loads) ** 2)
        point = loads.max(), squares, least_learning(line.lessons, layout, line.stations)
        return cls(np.array([point]), layout[None], lower)

    @property
    def shortest(self) -> int:
        return int(self.points[:, 0].min())


class Brief(NamedTuple):
    """What every job of a round is told."""

    line: Arrays
    order: Ints  # a valid working order
    known: Finding
    cap: int
    work: int
    stop: Ints


def tighten(brief: Brief, tails: Ints, backward: bool, rng: Rng) -> Finding:
    """Look for a shorter cycle time with ever wider beams, from one end of the line."""
    line = brief.line.reversed() if backward else brief.line
    found, lower, work = brief.known, brief.known.lower, brief.work
    width, step = max(1, work // (1000 * line.stations)), 1
    while work > 0 and found.shortest > lower and not brief.stop[0]:
        cycle = max(lower, found.shortest - step)
        attempt = beam.fit(line, tails, cycle, width, rng, brief.stop)
        work -= attempt.work
        if attempt.station_of is None and brief.stop[0]:
            break
        if attempt.station_of is not None:
            stations = attempt.station_of[brief.order] * (-1 if backward else 1)
            # Cutting the order again leaves no station empty.
            found = Finding.of_order(
                brief.line, brief.order[stations.argsort(kind="stable")], lower
            )
            step = max(1, (found.shortest - lower) // 2)
        else:
            lower = cycle + 1 if attempt.exhaustive else lower
            if step == 1:
                width = max(1, min(int(width * work / attempt.work), 8 * width, 50_000))
            step = max(1, step // 4)
    return found._replace(lower=lower)


def wander(brief: Brief, room: int, rng: Rng) -> Finding:
    """Anneal again and again, mostly from an archived plan, and each time with new weights."""
    line, tasks, work = brief.line, len(brief.line.times), brief.work
    archive = Archive.holding(brief.known.points, brief.known.layouts, room)
    cap = max(brief.cap, brief.known.shortest)
    lesson = max(float(line.lessons.max(axis=1, initial=0).mean()), 1e-9)
    while work > 0 and not brief.stop[0]:
        points, layouts = archive.contents()
        row = int(rng.random() * len(points))
        start, shortest = layouts[row].copy(), points[:, 0].min()
        if rng.random() < 0.2:  # a fresh start reaches plans unlike any archived one
            start = cut_order(line, order_all(line, rng.random((1, tasks)))[0])
        kind = rng.random()
        if kind < 0.3:  # the tight end of the front is the hardest, so it gets extra runs
            aim = shortest - (shortest > brief.known.lower and rng.random() < 0.3)
        else:
            aim = shortest + (points[row, 0] + 1 - shortest) * _between(0.5, 2, rng)
        target = int(min(aim, cap))
        neglect = _between(1, 300, rng) if kind < 0.12 else 1  # some care little for learning
        weights = _cooling(line, target, lesson * neglect, rng)
        steps = int(min(work + 100 * tasks, tasks * _between(200, 4000, rng) * max(1, tasks / 30)))
        plan = Stations.empty(line)
        anneal(line, plan, start, archive, target, cap, weights, steps, rng, brief.stop)
        work -= steps + 3000  # what it costs to start a run
    return Finding(*archive.contents(), brief.known.lower)


def _cooling(line: Arrays, target: int, lesson: float, rng: Rng) -> Floats:
    """Weights of (learning, squares, overload) for each stage, on the line's own scales.

    Wide random ranges serve all lines, and aim each run at another part of the front.
    """
    time = max(float(line.times.mean()), 1e-9)
    spread = max(target - line.times.sum() / line.stations, 0.5) * _between(0.15, 4, rng)
    last = [12 / lesson, 1 / spread**2, max(_between(20, 300, rng) / time, 1 / spread)]
    first = [
        _between(0.4, 6, rng) / lesson,
        _between(1, 100, rng) / time**2,
        _between(1, 20, rng) / time,
    ]
    return np.geomspace(np.minimum(first, last), last, STAGES).astype(np.float32).astype(float)


def _between(low: float, high: float, rng: Rng) -> float:
    """Log-uniform. Single precision hides the last bits, in which processors differ."""
    return float(np.float32(low * (high / low) ** rng.random()))
