"""A line: the tasks, their order, the stations and the workforce."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType
from typing import Any

import numpy as np

from albpkit.model import graph
from albpkit.model.arrays import Arrays, pack, read_only
from albpkit.model.errors import InputError, raise_all
from albpkit.model.faults import find_faults
from albpkit.model.ticks import from_ticks, tick_size, tidy, to_ticks


@dataclass(frozen=True, repr=False, kw_only=True)
class Line:
    """Immutable, and valid once built. Without `skills` it is a plain balancing problem.

    >>> Line(times={"A": 3, "B": 4}, predecessors={"B": ["A"]}, stations=2)
    """

    times: Mapping[str, float]
    stations: int
    predecessors: Mapping[str, Sequence[str]] = field(default_factory=dict)
    skills: Mapping[str, Sequence[str]] = field(default_factory=dict)
    learning_times: Mapping[str, float] = field(default_factory=dict)
    names: Mapping[str, str] = field(default_factory=dict)
    time_unit: str = ""
    learning_unit: str = ""
    name: str = field(default="line", compare=False)
    note: str = field(default="", compare=False)  # provenance, shown wherever the line is

    def __post_init__(self) -> None:
        times = _by_id("times", self.times)
        learning = _by_id("learning_times", self.learning_times)
        before = {k: _ids(v) for k, v in _by_id("predecessors", self.predecessors).items()}
        skills = {k: _ids(v) for k, v in _by_id("skills", self.skills).items()}
        names = _by_id("names", self.names)
        faults = find_faults(times, before, self.stations, skills, learning)
        raise_all([fault.message for fault in faults])
        # Sorted copies: equal lines then compare equal, and the caller's dicts stay theirs.
        position = {task: index for index, task in enumerate(times)}.__getitem__
        tidied: dict[str, dict[str, Any]] = {
            "times": {task: tidy(time) for task, time in times.items()},
            "learning_times": {task: tidy(learning[task]) for task in times if task in learning},
            "predecessors": {t: tuple(sorted(before.get(t, ()), key=position)) for t in times},
            "skills": {who: tuple(sorted(known, key=position)) for who, known in skills.items()},
            "names": {task: str(names[task]) for task in times if names.get(task)},
        }
        for name, mapping in tidied.items():
            object.__setattr__(self, name, MappingProxyType(mapping))
        object.__setattr__(self, "stations", int(self.stations))
        for name in ("time_unit", "learning_unit", "name", "note"):
            object.__setattr__(self, name, str(getattr(self, name) or ""))

    @cached_property
    def tasks(self) -> tuple[str, ...]:
        return tuple(self.times)

    @cached_property
    def workers(self) -> tuple[str, ...]:
        return tuple(self.skills)

    @cached_property
    def order(self) -> tuple[str, ...]:
        """The tasks in a valid working order."""
        return graph.working_order(self.predecessors)

    @property
    def work_content(self) -> float:
        """The sum of all task times."""
        return from_ticks(sum(self._ticks.values()), self._tick)

    def replace(self, **changes: Any) -> "Line":
        """A copy with some fields changed, such as `line.replace(stations=10)`."""
        return replace(self, **changes)

    def to_dict(self) -> dict[str, Any]:
        """Plain data, from which `Line(**data)` builds the line again."""
        data = {each.name: getattr(self, each.name) for each in fields(self)}
        for name in ("predecessors", "skills"):
            data[name] = {key: list(ids) for key, ids in data[name].items()}
        return {k: dict(v) if isinstance(v, Mapping) else v for k, v in data.items()}

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuild, (self.to_dict(),)

    def __hash__(self) -> int:
        return hash((len(self.tasks), self.stations))

    def __repr__(self) -> str:
        size = f"{len(self.tasks)} tasks, {self.stations} stations"
        crew = f"{len(self.workers)} workers" if self.workers else "no workforce"
        return f"{self.name}: {size}, {crew}" + (f"\n{self.note}" if self.note else "")

    # What follows is for the package's own use: the line in ticks and numbers.

    @cached_property
    def _tick(self) -> Fraction:
        return tick_size(self.times.values())

    @cached_property
    def _ticks(self) -> Mapping[str, int]:
        return {task: to_ticks(time, self._tick) for task, time in self.times.items()}

    @cached_property
    def _learning_tick(self) -> Fraction:
        return tick_size(self.learning_times.values())

    @cached_property
    def _learning_ticks(self) -> Mapping[str, int]:
        return {t: to_ticks(time, self._learning_tick) for t, time in self.learning_times.items()}

    @cached_property
    def _index(self) -> Mapping[str, int]:
        return {task: index for index, task in enumerate(self.tasks)}

    @cached_property
    def _rank(self) -> Mapping[str, int]:
        return {task: rank for rank, task in enumerate(self.order)}

    @cached_property
    def _knows(self) -> Mapping[str, frozenset[str]]:
        return {worker: frozenset(known) for worker, known in self.skills.items()}

    @cached_property
    def _arrays(self) -> Arrays:
        def numbered(lists: Iterable[Sequence[str]]) -> list[list[int]]:
            return [[self._index[task] for task in tasks] for tasks in lists]

        learning = np.array([self._learning_ticks.get(task, 0) for task in self.tasks])
        lessons = np.repeat(learning[:, None], len(self.workers), axis=1)
        for worker, known in enumerate(numbered(self.skills.values())):
            lessons[known, worker] = 0
        return Arrays(
            self.stations,
            read_only(list(self._ticks.values())),
            *pack(numbered(self.predecessors.values())),
            *pack(numbered(graph.invert(self.predecessors).values())),
            read_only(lessons),
        )


def _rebuild(data: dict[str, Any]) -> Line:
    return Line(**data)


def _by_id(name: str, mapping: Mapping[str, Any]) -> dict[str, Any]:
    if not isinstance(mapping, Mapping):
        raise InputError(f"{name} must be a dict keyed by id, not a {type(mapping).__name__}.")
    by_id = {str(key): value for key, value in mapping.items()}
    if len(by_id) < len(mapping) or not all(key.strip() for key in by_id):
        raise InputError(f"{name} has an empty id, or the same id as a number and as text.")
    return by_id


def _ids(ids: Iterable[str]) -> list[str]:
    if isinstance(ids, str) or not isinstance(ids, Iterable):
        raise InputError(f"Give task ids as a list, such as ['A', 'B'], not as {ids!r}.")
    return list(dict.fromkeys(map(str, ids)))
