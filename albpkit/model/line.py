"""A line: the tasks, their order, the stations and the workforce."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from fractions import Fraction
from functools import cached_property
from types import MappingProxyType
from typing import Any

from albpkit.model import graph, ticks
from albpkit.model.errors import InputError, positive_number, raise_all
from albpkit.model.faults import find_faults
from albpkit.model.numbers import Exact, as_typed, simplest, tidy


@dataclass(frozen=True, repr=False, kw_only=True)
class Line:
    """Immutable, and valid once built. Without `skills` it is a plain balancing problem.

    It has a number of `stations`, or a `takt` (the longest cycle that demand allows), or both.

    >>> Line(times={"A": 3, "B": 4}, predecessors={"B": ["A"]}, stations=2)
    """

    times: Mapping[str, float]
    stations: int | None = None
    takt: float | None = None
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
        faults = find_faults(times, before, self.stations, skills, learning, self.takt)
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
        if self.stations is not None:
            object.__setattr__(self, "stations", int(self.stations))
        if self.takt is not None:
            object.__setattr__(self, "takt", tidy(self.takt))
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
        return tidy(sum(self.exact_times.values()))

    @property
    def station_count(self) -> int:
        """`stations`, for whatever cannot do without it."""
        if self.stations is None:
            advice = "Give it with line.replace(stations=...), or let solve(line) find the fewest."
            raise InputError(f"This line has a takt, but no number of stations yet. {advice}")
        return self.stations

    def replace(self, **changes: Any) -> "Line":
        """A copy with some fields changed, such as `line.replace(stations=10)`."""
        return replace(self, **changes)

    def to_dict(self) -> dict[str, Any]:
        """Plain data, from which `Line(**data)` builds the line again."""
        data = {each.name: getattr(self, each.name) for each in fields(self)}
        if self.takt is None:
            del data["takt"]
        for name in ("predecessors", "skills"):
            data[name] = {key: list(ids) for key, ids in data[name].items()}
        return {k: dict(v) if isinstance(v, Mapping) else v for k, v in data.items()}

    def __reduce__(self) -> tuple[Any, ...]:
        return _rebuild, (self.to_dict(),)

    def __hash__(self) -> int:
        return hash((len(self.tasks), self.stations))

    def __repr__(self) -> str:
        facts = [f"{len(self.tasks)} tasks"]
        if self.stations is not None:
            facts.append(f"{self.stations} stations")
        if self.takt is not None:
            facts.append(f"takt {self.takt:.6g} {self.time_unit}".strip())
        facts.append(f"{len(self.workers)} workers" if self.workers else "no workforce")
        head = f"{self.name}: {', '.join(facts)}"
        return f"{head}\n{self.note}" if self.note else head

    @cached_property
    def skill_sets(self) -> Mapping[str, frozenset[str]]:
        """`skills`, quick to look a task up in."""
        return {worker: frozenset(known) for worker, known in self.skills.items()}

    # Floats would make 0.1 + 0.2 longer than 0.3, so sums and comparisons use what follows.

    @cached_property
    def time_step(self) -> Fraction:
        """The largest step of which every task time is a multiple."""
        return ticks.tick_size(self.times.values())

    @cached_property
    def learning_step(self) -> Fraction:
        return ticks.tick_size(self.learning_times.values())

    @cached_property
    def exact_times(self) -> Mapping[str, Exact]:
        return MappingProxyType(ticks.in_whole_ticks(self.times, self.time_step))

    @cached_property
    def exact_learning_times(self) -> Mapping[str, Exact]:
        return MappingProxyType(ticks.in_whole_ticks(self.learning_times, self.learning_step))

    def exact_limit(self, takt: float) -> Exact:
        """A limit on the loads, ready to be compared with sums of `exact_times`."""
        takt = positive_number("takt", takt)
        whole_steps = ticks.ticks_within(takt, self.time_step) * self.time_step
        if whole_steps >= takt * (1 - ticks.NOISE):
            return simplest(whole_steps)
        return as_typed(takt)


def as_line(given: object) -> Line:
    """The line itself, or an error that says what to pass."""
    if isinstance(given, Line):
        return given
    example = "its .line" if hasattr(given, "line") else "one from load or read_line"
    raise InputError(f"Pass a Line, such as {example}, not this {type(given).__name__}.")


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
