"""A line as plain integer arrays, which is the form that compiled code reads."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from albpkit.model.arrays import Floats, Ints
from albpkit.model.graph import invert
from albpkit.model.line import Line
from albpkit.model.objectives import Layout
from albpkit.model.plan import Plan
from albpkit.model.ticks import to_ticks
from albpkit.solvers.twins.staffing import cheapest_workers, learning_table


class Arrays(NamedTuple):
    """Tasks and workers are numbered in input order, and times are in ticks.

    Task i's direct successors are `after[after_start[i]:after_start[i + 1]]`; `before` is alike.
    """

    stations: int  # 0 for a line that has only a takt
    times: Ints
    before_start: Ints
    before: Ints
    after_start: Ints
    after: Ints
    lessons: Ints  # [task, worker]: the learning time, or 0 if the worker knows the task

    def reversed(self) -> "Arrays":
        """The same line, seen from its last station."""
        return self._replace(
            before_start=self.after_start,
            before=self.after,
            after_start=self.before_start,
            after=self.before,
        )


class Numbered:
    """What a solver needs of a line, and the way back from its numbers to a plan."""

    def __init__(self, line: Line) -> None:
        self.line = line
        self.tick = line.time_step
        self.learning_tick = line.learning_step
        self.ticks = {task: to_ticks(time, self.tick) for task, time in line.times.items()}
        self.index = {task: number for number, task in enumerate(line.tasks)}
        self.order = np.array(self.numbers(line.order), np.int64)  # a valid working order
        self.arrays = Arrays(
            line.stations or 0,
            read_only(list(self.ticks.values())),
            *pack([self.numbers(tasks) for tasks in line.predecessors.values()]),
            *pack([self.numbers(tasks) for tasks in invert(line.predecessors).values()]),
            read_only(self._lessons()),
        )

    @property
    def units(self) -> Floats:
        """What one tick of CT, SI and WSI is worth."""
        return np.array([self.tick, self.tick, self.learning_tick], dtype=float)

    def numbers(self, tasks: Iterable[str]) -> list[int]:
        return [self.index[task] for task in tasks]

    def station_of(self, layout: Layout) -> Ints:
        """Each task's station number."""
        stations = np.empty(len(self.ticks), np.int64)
        for station, tasks in enumerate(layout):
            stations[self.numbers(tasks)] = station
        return stations

    def layout(self, station_of: Ints) -> list[list[str]]:
        """The task ids at each station, in a working order."""
        layout: list[list[str]] = [[] for _ in range(station_of.max() + 1)]
        for task, station in zip(self.line.order, station_of[self.order].tolist(), strict=True):
            layout[station].append(task)
        return layout

    def plan(self, station_of: Ints) -> Plan:
        """The twin of `staffing.staff`."""
        layout = self.layout(station_of)
        if not self.line.workers:
            return Plan(self.line, layout)
        table = learning_table(self.arrays.lessons, station_of, len(layout))
        return Plan(self.line, layout, [self.line.workers[w] for w in cheapest_workers(table)])

    def _lessons(self) -> Ints:
        line = self.line
        times = [to_ticks(line.learning_times.get(t, 0), self.learning_tick) for t in line.tasks]
        lessons = np.repeat(np.array(times, np.int64)[:, None], len(line.workers), axis=1)
        for worker, known in enumerate(line.skills.values()):
            lessons[self.numbers(known), worker] = 0
        return lessons


def read_only(values: Any) -> Ints:
    array = np.asarray(values, dtype=np.int64)
    array.flags.writeable = False
    return array


def pack(lists: Sequence[Sequence[int]]) -> tuple[Ints, Ints]:
    """Where each list starts, and all the lists end to end."""
    starts = np.cumsum([0, *map(len, lists)])
    return read_only(starts), read_only([item for items in lists for item in items])
