"""The whole front, proved: a dynamic programme that looks for what the search has missed.

A pass from the last station back, in which a worker may stand at several stations, bounds every
way to complete a task set. The pass from the first station then obeys eq. 11 and keeps only the
labels that could still beat the search's front.
"""

from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from albpkit.model.arrays import Floats, Ints
from albpkit.model.bounds import cycle_time_bound
from albpkit.model.errors import positive_number
from albpkit.model.line import Line
from albpkit.model.ticks import to_ticks
from albpkit.pareto import layers as pareto_layers
from albpkit.solvers.control import Control
from albpkit.solvers.exact.labels import (
    CYCLE,
    MOST_WORKERS,
    NEXT,
    PARENT,
    SET,
    SQUARES,
    Layer,
    Limits,
    add_station,
)
from albpkit.solvers.exact.lattice import Lattice, closed_sets
from albpkit.solvers.result import Result
from albpkit.solvers.search.search import Search

USUAL_TIME_LIMIT = 300.0
LABEL_BYTES = 8 * (NEXT + 1)


class Unfinished(Exception):
    """The proof met a limit; the message names it."""


class Exact:
    """`work` and `threads` are the opening search's. `memory_limit` is in MB."""

    def __init__(
        self,
        line: Line,
        *,
        seed: int = 0,
        work: int | None = None,
        threads: int | None = None,
        memory_limit: float = 2000,
    ) -> None:
        self.search = Search(line, seed=seed, work=work, threads=threads)
        self.memory_limit = positive_number("memory_limit", memory_limit)

    def run(self, max_cycle_time: float | None, control: Control) -> Result:
        search = self.search
        control.time_limit = control.time_limit or USUAL_TIME_LIMIT
        work = search.work or search.usual_work
        search.explore(max_cycle_time, control, work, leave=control.time_limit / 2)
        notes: tuple[str, ...] = ()
        try:
            missed = Proof(search, control, self.memory_limit * 1e6).missed_layouts()
        except Unfinished as limit:
            missed, notes = [], (f"Not proved: {limit}.",) * (not control.interrupted)
        result = search.result("exact", max_cycle_time, control, missed)
        return replace(
            result,
            proved=not notes and not control.interrupted,
            parameters={**result.parameters, "memory_limit": self.memory_limit},
            notes=result.notes + notes,
        )


class Proof:
    def __init__(self, search: Search, control: Control, memory: float) -> None:
        self.search, self.line, self.control, self.memory = search, search.line, control, memory
        points = search.known.points
        self.front = points[points[:, 2].argsort(kind="stable")]
        lower = to_ticks(cycle_time_bound(self.line), self.line._tick)
        total = sum(self.line._ticks.values())
        self.limits = Limits(self.line.stations, total, lower, min(search.cap, total), False)
        self.steps_done = 0

    def missed_layouts(self) -> list[Ints]:
        """A layout for every non-dominated point that the search's front lacks."""
        if self.search.is_ideal or self.limits.cap < self.limits.lower:
            return []
        if len(self.line.workers) > MOST_WORKERS:
            raise Unfinished(f"the exact method takes at most {MOST_WORKERS} workers")
        lattice, n = self._lattice(), self.line.stations
        behind = [self._origin(lattice, len(lattice.sets) - 1)]
        for k in reversed(range(n)):
            behind.insert(0, self._step(lattice, behind[0], self._even_split(lattice, k), False))
        layers = [self._origin(lattice, 0)]
        for completions in behind[1:]:
            layers.append(self._step(lattice, layers[-1], completions, True))
        ends = layers[-1].labels
        best = np.unique(ends[:, :3], axis=0, return_index=True)[1]
        return [
            self._layout(lattice, layers, row) for row in best[pareto_layers(ends[best, :3]) == 0]
        ]

    def _should_stop(self) -> bool:
        return self.control.should_stop(
            self.steps_done / (2 * self.line.stations), self.search.reporting_time
        )

    def _limit_met(self) -> Unfinished:
        return Unfinished(f"the {'time' if self.control.stop[0] else 'memory'} limit was reached")

    def _lattice(self) -> Lattice:
        # Sorting the links cannot be interrupted, so their number is bounded as well.
        most = min(self.memory, 8e8, 1.5e8 * self.control.remaining)
        lattice = closed_sets(self.line, lambda used: self._should_stop() or used > most)
        if lattice is None:
            raise Unfinished("the line has too many task sets for the time and memory limits")
        self.memory -= 50 * len(lattice.grow.to) + 100 * len(lattice.sets)
        return lattice

    def _origin(self, lattice: Lattice, start: int) -> Layer:
        labels = np.zeros((1, NEXT + 1))
        labels[0, [CYCLE, SET]] = self.limits.lower, start
        return _layer(lattice, labels)

    def _even_split(self, lattice: Lattice, stations: int) -> Layer:
        """A bound for each set on so many stations: equal loads, and nothing to learn."""
        sets = np.flatnonzero(lattice.time <= stations * self.limits.cap) if stations else [0]
        load, heavier = np.divmod(lattice.time[sets], max(stations, 1))
        gap = (load - self.limits.lower).astype(float)
        labels = np.zeros((len(sets), NEXT + 1))
        labels[:, CYCLE], labels[:, SET] = load + (heavier > 0), sets
        labels[:, SQUARES] = heavier * (gap + 1) ** 2 + (stations - heavier) * gap**2
        return _layer(lattice, labels)

    def _step(self, lattice: Lattice, previous: Layer, completions: Layer, forward: bool) -> Layer:
        """The labels for one station more, with the sets shared out among the cores."""
        limits = self.limits._replace(exclusive=forward and bool(self.line.workers))
        links, threads = lattice.shrink if forward else lattice.grow, self.search.threads
        reached = lattice.time[previous.labels[:, SET].astype(int)]
        near = lattice.time <= reached.max(initial=-1) + limits.cap
        near &= lattice.time >= reached.min(initial=limits.total) - limits.cap
        sets = np.flatnonzero(near & (completions.span[:, 1] > completions.span[:, 0]))
        room = max(int(self.memory / LABEL_BYTES / threads / 2), 0)  # half, as labels are copied

        def labels_of(part: int) -> Floats | None:
            out = np.empty((room, NEXT + 1))
            graph = (self.line._arrays.lessons, lattice.time, links, sets[part::threads].copy())
            count = add_station(
                limits, self.front, *graph, previous, completions, out, self.control.stop
            )
            return None if count < 0 else out[:count][out[:count, SET] >= 0]

        with ThreadPoolExecutor(threads) as pool:
            parts = self.control.results(
                [pool.submit(labels_of, part) for part in range(threads)], self._should_stop
            )
        if self.control.stop[0] or any(part is None for part in parts):
            raise self._limit_met()
        layer = _layer(lattice, np.concatenate([part for part in parts if part is not None]))
        self.memory -= layer.labels.nbytes + layer.span.nbytes
        self.steps_done += 1
        return layer

    def _layout(self, lattice: Lattice, layers: list[Layer], row: int) -> Ints:
        station_of = np.full(len(self.line.tasks), self.line.stations, np.int64)
        for layer in reversed(layers[1:]):
            members = lattice.sets[int(layer.labels[row, SET])]
            station_of -= [members >> task & 1 for task in range(len(station_of))]
            row = int(layer.labels[row, PARENT])
        return station_of


def _layer(lattice: Lattice, labels: Floats) -> Layer:
    """Index labels in which each set's rows lie together."""
    sets = labels[:, SET].astype(np.int64)
    starts = np.flatnonzero(np.diff(sets, prepend=-1))
    span = np.zeros((len(lattice.sets), 2), np.int64)
    span[sets[starts], 0], span[sets[starts], 1] = starts, np.append(starts, len(sets))[1:]
    return Layer(span, labels)
