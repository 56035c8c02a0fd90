"""The classroom rules. Each fills one station after another, and differs in the task that it picks.

Give a rule a `takt` and it uses as few stations as it can. Without one it uses `stations`, or the
line's own count, and raises the takt from the lower bound until the tasks fit.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from albpkit.model import graph, objectives
from albpkit.model.bounds import cycle_time_bound, station_bound
from albpkit.model.errors import InputError, whole_number
from albpkit.model.line import Line
from albpkit.model.plan import Plan
from albpkit.model.ticks import from_ticks, ticks_within, to_ticks
from albpkit.staffing import staff

Choose = Callable[[Sequence[str]], str]


class Pick(NamedTuple):
    """One row of the table that is written in an exam."""

    station: int
    time_left: float  # before the pick
    ready: tuple[str, ...]
    fitting: tuple[str, ...]
    task: str


@dataclass(frozen=True)
class Balance:
    """`plan` is optimally staffed, or has no workers if the takt needs more than the line has."""

    plan: Plan
    takt: float
    picks: tuple[Pick, ...] = field(repr=False)


def largest_candidate(
    line: Line, takt: float | None = None, stations: int | None = None
) -> Balance:
    """Pick the longest task that fits."""
    return _balance(line, takt, stations, lambda fitting: max(fitting, key=line.times.__getitem__))


def ranked_positional_weight(
    line: Line, takt: float | None = None, stations: int | None = None
) -> Balance:
    """Pick the task with the most work riding on it."""
    weight = positional_weights(line)
    return _balance(line, takt, stations, lambda fitting: max(fitting, key=weight.__getitem__))


def kilbridge_wester(line: Line, takt: float | None = None, stations: int | None = None) -> Balance:
    """Pick from the leftmost column of the precedence diagram, and there the longest task."""
    column = graph.depths(line.predecessors)
    rank = {task: (column[task], -time) for task, time in line.times.items()}
    return _balance(line, takt, stations, lambda fitting: min(fitting, key=rank.__getitem__))


def comsoal(
    line: Line,
    takt: float | None = None,
    stations: int | None = None,
    *,
    trials: int = 100,
    seed: int = 0,
) -> Balance:
    """Pick at random, many times over, and keep the best line."""
    rng = np.random.default_rng(whole_number("seed", seed, least=0))

    def at_random(fitting: Sequence[str]) -> str:
        return fitting[int(rng.random() * len(fitting))]

    return _balance(line, takt, stations, at_random, whole_number("trials", trials))


def positional_weights(line: Line) -> dict[str, float]:
    """Each task's time plus the times of all tasks that follow it, directly or not."""
    ticks = graph.positional_weights(graph.invert(line.predecessors), line._ticks)
    return {task: from_ticks(weight, line._tick) for task, weight in ticks.items()}


def fill(line: Line, takt: int, choose: Choose, stations: int = 0) -> list[Pick]:
    """Pick until no task is left; when nothing fits, open a station. `takt` is in ticks."""
    successors = graph.invert(line.predecessors)
    waiting = {task: len(before) for task, before in line.predecessors.items()}
    ready = [task for task in line.tasks if not waiting[task]]
    picks: list[Pick] = []
    station, left = 1, takt
    while ready:
        fitting = tuple(task for task in ready if line._ticks[task] <= left)
        must_spread = len(line.tasks) - len(picks) <= stations - station  # leave none empty
        if not fitting or must_spread:
            station, left = station + 1, takt
            continue
        task = choose(fitting)
        picks.append(Pick(station, from_ticks(left, line._tick), tuple(ready), fitting, task))
        left -= line._ticks[task]
        for follower in successors[task]:
            waiting[follower] -= 1
        freed = [follower for follower in successors[task] if not waiting[follower]]
        ready = sorted({*ready, *freed} - {task}, key=line._index.__getitem__)  # ties: input order
    return picks


def _balance(
    line: Line, takt: float | None, stations: int | None, choose: Choose, trials: int = 1
) -> Balance:
    if takt is not None and stations is not None:
        raise InputError("Give a takt or a number of stations, not both.")
    if takt is not None:
        station_bound(line, takt)  # refuses a takt that some task cannot meet
        tries = [fill(line, ticks_within(takt, line._tick), choose) for _ in range(trials)]
        return _best(line, takt, tries)
    count = line.stations if stations is None else stations
    room = to_ticks(cycle_time_bound(line.replace(stations=count, skills={})), line._tick)
    while True:
        tries = [fill(line, room, choose, count) for _ in range(trials)]
        if any(picks[-1].station == count for picks in tries):
            return _best(line, from_ticks(room, line._tick), tries)
        room += min(_least_shortfall(line, picks) for picks in tries)


def _least_shortfall(line: Line, picks: list[Pick]) -> int:
    """By how much the takt must rise before any task fits that did not. Less changes nothing."""
    least = math.inf
    for pick, following in pairwise(picks):
        left = to_ticks(pick.time_left, line._tick) - line._ticks[pick.task]
        least = min(
            [least, *(line._ticks[t] - left for t in following.ready if line._ticks[t] > left)]
        )
    return int(least)


def _best(line: Line, takt: float, tries: list[list[Pick]]) -> Balance:
    def layout(picks: list[Pick]) -> list[list[str]]:
        stations: list[list[str]] = [[] for _ in range(picks[-1].station)]
        for pick in picks:
            stations[pick.station - 1].append(pick.task)
        return stations

    def merit(picks: list[Pick]) -> tuple[float, ...]:
        tasks = layout(picks)
        return len(tasks), objectives.cycle_time(line, tasks), objectives.smoothness(line, tasks)

    picks = min(tries, key=merit)
    count = picks[-1].station
    used = line.replace(stations=count, skills=line.skills if len(line.workers) >= count else {})
    return Balance(staff(used, layout(picks)), takt, tuple(picks))
