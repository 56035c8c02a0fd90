"""The job that fills in the front: annealing runs, each with its own start, aim and weights."""

import numpy as np

from albpkit.model.arrays import Floats, Ints
from albpkit.solvers.search.anneal import anneal, staffing_work
from albpkit.solvers.search.archive import Archive
from albpkit.solvers.search.chance import Rng, between
from albpkit.solvers.search.finding import Brief, Finding
from albpkit.solvers.search.stations import Stations
from albpkit.solvers.twins.arrays import Arrays, read_only

STAGES = 40  # the weights rise this many times in a run
WORK_TO_START = 3000


def wander(brief: Brief, room: int, rng: Rng) -> Finding:
    """`room` is the most points to keep."""
    line = brief.line
    if line.lessons.size == 0:
        line = line._replace(lessons=read_only(np.zeros((len(line.times), 1))))
    archive = Archive.holding(brief.known.points, brief.known.layouts, room)
    cap = max(brief.cap, brief.known.shortest)
    work = brief.work
    while work > 0 and not brief.stop[0]:
        start, cooling, steps = draw(line, brief, archive, cap, work, rng)
        plan = Stations.room_for(line, start)
        seeds = rng.integers(1, 2**62, STAGES)
        anneal(line, plan, archive, cap, cooling, steps // STAGES + 1, seeds, brief.stop)
        work -= steps + WORK_TO_START + staffing_work(line)
    return Finding(*archive.contents(), brief.known.lower)


def draw(
    line: Arrays, brief: Brief, archive: Archive, cap: int, work: int, rng: Rng
) -> tuple[Ints, Floats, int]:
    tasks = len(line.times)
    lesson = max(float(line.lessons.max(axis=1, initial=0).mean()), 1e-9)
    points, layouts = archive.contents()
    row = int(rng.random() * len(points))
    start, shortest = layouts[row].copy(), points[:, 0].min()
    kind = rng.random()
    if kind < 0.3:
        aim = shortest - (shortest > brief.known.lower and rng.random() < 0.3)
    else:
        aim = shortest + (points[row, 0] + 1 - shortest) * between((0.5, 2), rng)
    target = int(min(aim, cap))
    lesson *= between((1, 300), rng) if kind < 0.12 else 1
    time = max(float(line.times.mean()), 1e-9)
    spread = max(target - line.times.sum() / line.stations, 0.5) * between((0.15, 4), rng)
    last = [12 / lesson, 1 / spread**2, max(between((20, 300), rng) / time, 1 / spread)]
    first = [
        between((0.4, 6), rng) / lesson,
        between((1, 100), rng) / time**2,
        between((1, 20), rng) / time,
    ]
    cooling = np.geomspace(np.minimum(first, last), last, STAGES).astype(np.float32).astype(float)
    cooling = np.column_stack([cooling, np.full(STAGES, target)])
    steps = int(min(work + 100 * tasks, tasks * between((200, 4000), rng) * max(1, tasks / 30)))
    return start, cooling, steps
